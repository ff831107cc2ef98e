/* The benchmark must be repeatable, and must not believe a peer. */
#include "kit/kit.h"

#include <string.h>
#include <sys/stat.h>

static lc_words shape_names(void)
{
    run_result listed = shell("laycan-bench book 2>&1 | sed '1,/Shapes:/d' | awk '{print $1}'");
    lc_words names = lc_text_split(&test_arena, listed.out, '\n');
    names.count--;
    assert_true(names.count >= 14);
    return names;
}

/* A warning would mean that a rule was passed over, and a shortage that the book has no plan. */
static void every_shape_is_read_whole_and_has_a_plan(void **state)
{
    (void)state;
    lc_words names = shape_names();
    for (size_t i = 0; i < names.count; i++) {
        const char *folder = scratch_folder();
        run_result run = shell("cd %s && options=$(laycan-bench book %s book --orders 0.03) && "
                               "laycan compare book $options --planner quick --no-report",
                               folder, names.items[i]);
        assert_exit(run, 0);
        assert_string_equal(run.err, "");
    }
}

static void a_seed_names_one_book(void **state)
{
    (void)state;
    const char *write = text("cd %s && laycan-bench book drinks-quarter", scratch_folder());
    assert_exit(shell("%s a --seed 7 && %s b --seed 7 && diff -r a b", write, write), 0);
    assert_exit(shell("%s c --seed 8 && ! cmp a/orders.csv c/orders.csv", write), 0);
    run_result again = shell("%s a", write);
    assert_exit(again, 1);
    assert_contains(again.err, "name a new folder");
}

static void each_factor_scales_its_own_count(void **state)
{
    (void)state;
    const char *book = scratch_folder();
    assert_exit(shell("laycan-bench book month %s --orders 50 --products 3 --periods 2", book), 0);
    csv_file orders = read_csv(book, "orders.csv");
    assert_int_equal(orders.rows, 2000);
    assert_int_equal(read_csv(book, "products.csv").rows, 18);
    int64_t horizon = 0;
    for (size_t row = 0; row < orders.rows; row++)
        horizon = lc_max(horizon, (int64_t)csv_number(&orders, row, "latest"));
    assert_int_equal(horizon, 40);
}

#define TINY_CONTEST "laycan-bench peers --shapes month --scale 0.1"

static void each_installed_peer_proves_our_cost(void **state)
{
    (void)state;
    require_program("cbc");
    run_result run = shell(TINY_CONTEST " --peers highs,scip,cbc,glpsol");
    assert_exit(run, 0);
    assert_contains(run.out, "| Cbc |");
    lc_words rows = lc_text_split(&test_arena, strstr(run.out, "| month |"), '\n');
    const char *ours = strstr(rows.items[0], " MB |");
    assert_contains(ours, "proven");
    for (size_t i = 1; i + 1 < rows.count; i++)
        assert_string_equal(strstr(rows.items[i], " MB |"), ours);
}

/* The row of a stand-in for a peer. */
static const char *row_of(const char *program, const char *script)
{
    const char *folder = scratch_folder();
    assert_int_equal(chmod(write_file(folder, program, text("#!/bin/sh\n%s\n", script)), 0700), 0);
    run_result run =
        shell("PATH=%s:$PATH " TINY_CONTEST " --peers %s | tail -n 1", folder, program);
    return run.out;
}

static void a_peer_is_not_believed(void **state)
{
    (void)state;
    assert_contains(row_of("highs", "echo 'Status            Optimal'\n"
                                    "printf 'Optimal\\nFeasible\\nObjective 1\\n' >solution"),
                    "| invalid plan |");
    assert_contains(row_of("highs", "echo 'Dual bound 1e9'"), "| false bound |");
    assert_contains(row_of("highs", "exit 1"), "| failed |");
}

static void values_are_checked_and_priced_anew(void **state)
{
    (void)state;
    require_program("cbc");
    const char *cbc = "PATH=${PATH#*:} cbc \"$@\" &&";
    const char *honest = strstr(row_of("cbc", text("%s true", cbc)), " MB |");
    assert_contains(honest, "proven");
    assert_contains(row_of("cbc", text("%s sed -i '1s/value.*/value 1/' solution", cbc)), honest);
    assert_contains(row_of("cbc", text("%s sed -i '/ trucks(/d' solution", cbc)), "invalid plan");
    assert_contains(
        row_of("cbc", text("%s sed -Ei 's/( pallets\\([^ ]* +[0-9]+) /\\1.001 /' solution", cbc)),
        "invalid plan");
}

static void a_missing_peer_is_left_out_with_a_note(void **state)
{
    (void)state;
    run_result run = shell("PATH=%s " TINY_CONTEST, BINARY_DIR);
    assert_exit(run, 0);
    assert_contains(run.out, "SCIP is left out");
    assert_contains(run.out, "| month | laycan |");
    assert_contains(run.err, "This takes about");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_is_read_whole_and_has_a_plan),
        cmocka_unit_test(a_seed_names_one_book),
        cmocka_unit_test(each_factor_scales_its_own_count),
        cmocka_unit_test(each_installed_peer_proves_our_cost),
        cmocka_unit_test(a_peer_is_not_believed),
        cmocka_unit_test(values_are_checked_and_priced_anew),
        cmocka_unit_test(a_missing_peer_is_left_out_with_a_note),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
