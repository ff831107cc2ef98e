#include "kit/kit.h"

#include <math.h>
#include <string.h>

static const char PRODUCTS[] = "product,units_per_pallet,holding_cost\na,10,2.5\nb,8,1.75\nc,5,4\n";
static const char VEHICLES[] =
    "vehicle,pallets,cost\nvan,4,90.50\nrigid,9,160\ntrailer,17,251.25\n";

static const char *book_of(int orders, const char *vehicles)
{
    lc_buffer rows = {.arena = &test_arena};
    lc_buffer_add(&rows, "customer,product,quantity,due\n");
    for (int i = 0; i < orders; i++) {
        uint64_t bits = lc_hash(7, (uint64_t)i);
        lc_buffer_add(&rows, "%s,%c,%d,%d\n", i % 2 ? "Busan" : "Ulsan", 'a' + (int)(bits % 3),
                      5 + (int)(bits >> 8 & 31), 1 + (int)((bits >> 16) % (uint64_t)orders));
    }
    return write_book(lc_buffer_text(&rows), PRODUCTS, vehicles);
}

static const char *results_of(const char *command, const char *input, const char *options)
{
    const char *out = scratch_folder();
    assert_exit(laycan("%s %s %s --no-report --out %s", command, input, options, out), 0);
    return out;
}

static const char *options_of_row(const csv_file *sweep, size_t row)
{
    const char *const names[][2] = {{"early", "early"},
                                    {"late", "late"},
                                    {"vehicles", "vehicles"},
                                    {"tariff", "tariff"},
                                    {"holding_scale", "scale-holding"},
                                    {"freight_scale", "scale-freight"}};
    lc_buffer options = {.arena = &test_arena};
    for (size_t i = 0; i < LC_COUNT(names); i++)
        if (*csv_text(sweep, row, names[i][0]))
            lc_buffer_add(&options, " --%s %s", names[i][1], csv_text(sweep, row, names[i][0]));
    return lc_buffer_text(&options);
}

static void assert_rows_equal_compare(const char *book, const char *options, size_t rows)
{
    csv_file sweep = read_csv(results_of("sweep", book, options), "sweep.csv");
    assert_int_equal(sweep.rows, rows);
    for (size_t row = 0; row < sweep.rows; row++) {
        const char *pool = strstr(options, "--pool") ? " --pool" : "";
        csv_file costs =
            read_csv(results_of("compare", book, text("%s%s", options_of_row(&sweep, row), pool)),
                     "costs.csv");
        assert_string_equal(csv_text(&sweep, row, "status"), "optimal");
        assert_string_equal(csv_text(&sweep, row, "on_time_cost"),
                            csv_text(&costs, 0, "total_cost"));
        assert_string_equal(csv_text(&sweep, row, "window_cost"),
                            csv_text(&costs, 1, "total_cost"));
    }
}

static void each_row_equals_compare(void **state)
{
    (void)state;
    const char *book = book_of(8, VEHICLES);
    assert_rows_equal_compare(book, "--early 0,2 --late 0:1 --vehicles rigid+van,van", 8);
    assert_rows_equal_compare(book, "--late 1:3:2 --tariff given,decreasing --scale-holding 3,0.5",
                              8);
    assert_rows_equal_compare(book, "--scale-freight 0.5,2 --pool", 2);
}

static void each_row_equals_compare_on_a_reference_book(void **state)
{
    (void)state;
    assert_rows_equal_compare(shared_path("cases/books/book-3"), "--early 0:3", 4);
}

static bool is_inside(const char *set, const char *other)
{
    lc_words names = lc_text_split(&test_arena, set, '+');
    bool inside = true;
    for (size_t i = 0; i < names.count; i++)
        inside &= strstr(other, names.items[i]) != NULL;
    return inside;
}

static void more_freedom_never_costs_more_even_unproven(void **state)
{
    (void)state;
    const char *options = "--early 0:3 --late 0:1 --vehicles subsets --planner quick";
    csv_file sweep = read_csv(results_of("sweep", book_of(60, VEHICLES), options), "sweep.csv");
    assert_int_equal(sweep.rows, 56);
    csv_find(&sweep, "status", "feasible");
    for (size_t a = 0; a < sweep.rows; a++) {
        assert_true(csv_number(&sweep, a, "saving_pct_min") <= csv_number(&sweep, a, "saving_pct"));
        assert_true(csv_number(&sweep, a, "saving_pct_max") >= csv_number(&sweep, a, "saving_pct"));
        for (size_t b = 0; b < sweep.rows; b++) {
            if (!is_inside(csv_text(&sweep, a, "vehicles"), csv_text(&sweep, b, "vehicles")))
                continue;
            assert_true(csv_number(&sweep, b, "on_time_cost") <=
                        csv_number(&sweep, a, "on_time_cost"));
            if (csv_number(&sweep, a, "early") <= csv_number(&sweep, b, "early") &&
                csv_number(&sweep, a, "late") <= csv_number(&sweep, b, "late"))
                assert_true(csv_number(&sweep, b, "window_cost") <=
                            csv_number(&sweep, a, "window_cost"));
        }
    }
}

/* A truck costs 100, and holding a customer's second order of ten costs 10 or 20 a period. */
static void it_finds_the_width_and_worth_of_a_worked_example(void **state)
{
    (void)state;
    const char *book = write_book("customer,product,quantity,due\nnear,a,10,1\nnear,a,10,3\n"
                                  "far,b,30,1\nfar,b,10,5\n",
                                  "product,units_per_pallet,holding_cost\na,10,1\nb,10,2\n",
                                  "vehicle,pallets,cost\nvan,4,100\n");
    const char *out = results_of("sweep", book, "");
    csv_file sweep = read_csv(out, "sweep.csv"), widths = read_csv(out, "widths.csv");
    const char *const further[] = {"", "30", "30", "20", "20", "0", "0"};
    assert_int_equal(sweep.rows, LC_COUNT(further));
    for (size_t row = 0; row < sweep.rows; row++)
        assert_string_equal(csv_text(&sweep, row, "marginal_saving"), further[row]);
    assert_string_equal(csv_text(&widths, 0, "enough_early"), "4");

    csv_file worth = read_csv(out, "by_customer.csv");
    size_t near = csv_find(&worth, "customer", "near"), far = csv_find(&worth, "customer", "far");
    assert_string_equal(csv_text(&worth, near, "worth_per_unit"), "1");
    assert_string_equal(csv_text(&worth, near, "enough_early"), "2");
    assert_string_equal(csv_text(&worth, far, "worth_per_unit"), "2");
    assert_int_equal(read_csv(out, "sweep_by_customer.csv").rows, 14);
    assert_contains(laycan("sweep %s", book).out,
                    "4 periods early saves 33.3%, and one of 6 periods early saves no more.");
}

/* A genetic planner proves nothing, so its bounds leave the saving open. */
static void every_table_gives_the_range_of_an_unproven_saving(void **state)
{
    (void)state;
    const char *book = book_of(8, VEHICLES), *swept = scratch_folder(), *out = scratch_folder();
    const char *options = "--planner ga1 --generations 2 --early";
    run_result run = laycan("sweep %s %s 1:2 --out %s", book, options, swept);
    csv_file sweep = read_csv(swept, "sweep.csv"), widths = read_csv(swept, "widths.csv");
    assert_string_equal(csv_text(&widths, 0, "status"), "feasible");
    assert_true(csv_number(&sweep, 1, "saving_pct_min") < csv_number(&sweep, 1, "saving_pct_max"));
    assert_string_equal(csv_text(&widths, 0, "saving_pct_min"),
                        csv_text(&sweep, 1, "saving_pct_min"));
    assert_string_equal(csv_text(&widths, 0, "saving_pct_max"),
                        csv_text(&sweep, 1, "saving_pct_max"));
    csv_file worth = read_csv(swept, "by_customer.csv");
    assert_contains(run.out, text(" %.2f ", csv_number(&worth, 0, "saving_pct_max")));

    assert_exit(laycan("compare %s %s 2 --out %s", book, options, out), 0);
    csv_file customers = read_csv(out, "by_customer.csv");
    assert_contains(read_file(out, "report.html"),
                    text(">%.2f<", csv_number(&customers, 0, "saving_pct_max")));
}

static void pooling_warns_of_the_rows_that_it_cannot_use(void **state)
{
    (void)state;
    const char *book = book_of(4, "vehicle,pallets,cost,customer\nvan,4,100,\nvan,,90,Busan\n");
    assert_contains(laycan("sweep %s --pool", book).err, "rows for single customers");
    assert_string_equal(laycan("sweep %s", book).err, "");
}

static void a_combination_without_a_plan_is_a_row_like_any_other(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due\na,80,1\n", PRODUCTS,
                                  "vehicle,pallets,cost,available\nvan,4,90,1\nrigid,9,160,\n");
    const char *out = scratch_folder();
    assert_exit(laycan("sweep %s --late 0:1 --vehicles van,rigid --out %s", book, out), 0);
    csv_file sweep = read_csv(out, "sweep.csv");
    assert_string_equal(csv_text(&sweep, 0, "window_cost"), "");
    assert_string_equal(csv_text(&sweep, 1, "status"), "infeasible");
    assert_string_equal(csv_text(&sweep, 1, "window_cost"), "180");
    assert_string_equal(csv_text(&sweep, 2, "status"), "optimal");
    assert_exit(laycan("sweep %s --late 0:1 --vehicles van", book), 0);
    assert_exit(laycan("sweep %s --early 0:1 --vehicles van", book), 3);
}

static void a_designs_rows_are_the_means_of_its_runs(void **state)
{
    (void)state;
    const char *design =
        write_file(scratch_folder(), "small.ini",
                   "[design]\nreplications = 3\n[factors]\nperiods = 6, 8\n"
                   "products = 3\ncustomers = 2\nwindow = 50%\nvehicle_types = 3, 2\n");
    const char *options = "--early 0:2 --vehicles subsets";
    const char *out = results_of("sweep", design, text("%s --jobs 1", options));
    assert_exit(
        shell("diff -r %s %s", out, results_of("sweep", design, text("%s --jobs 3", options))), 0);
    csv_file sweep = read_csv(out, "sweep.csv");
    assert_int_equal(sweep.rows, 9);
    const char *run =
        results_of("run", design, text("--early 2 --vehicles %s", csv_text(&sweep, 5, "vehicles")));
    csv_file means = read_csv(run, "overall.csv");
    const char *const columns[] = {"n", "on_time_cost", "window_cost", "saving_pct_low",
                                   "gap_pct_high"};
    for (size_t i = 0; i < LC_COUNT(columns); i++)
        assert_string_equal(csv_text(&sweep, 5, columns[i]), csv_text(&means, 0, columns[i]));
    double step = csv_number(&sweep, 5, "saving_pct") - csv_number(&sweep, 4, "saving_pct");
    assert_true(fabs(csv_number(&sweep, 5, "marginal_saving_pct") - step) < 1e-6);
}

static void bad_lists_are_refused_by_name(void **state)
{
    (void)state;
    const char *book = book_of(4, VEHICLES);
    const char *const cases[][2] = {
        {"--early 6:0", "\"6:0\""},
        {"--early 0:4:0", "\"0:4:0\""},
        {"--late 1,,2", "--late \"\""},
        {"--early 1:2:3:4", "\"1:2:3:4\""},
        {"--early 0:200 --late 0:200", "10,000"},
        {"--vehicles van,ship", "\"ship\""},
        {"--vehicles van+rigid,rigid+van", "one set"},
        {"--tariff flat", "\"flat\""},
        {"--scale-holding 1,-1", "\"-1\""},
        {"--scale-freight 2,2.0", "twice"},
        {"--replications 2", "a design"},
    };
    for (size_t i = 0; i < LC_COUNT(cases); i++) {
        run_result run = laycan("sweep %s %s", book, cases[i][0]);
        assert_exit(run, 2);
        assert_contains(run.err, cases[i][1]);
    }
    assert_contains(laycan("sweep single-vehicle --skip-invalid").err, "an order book");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_row_equals_compare),
        cmocka_unit_test(each_row_equals_compare_on_a_reference_book),
        cmocka_unit_test(more_freedom_never_costs_more_even_unproven),
        cmocka_unit_test(it_finds_the_width_and_worth_of_a_worked_example),
        cmocka_unit_test(every_table_gives_the_range_of_an_unproven_saving),
        cmocka_unit_test(pooling_warns_of_the_rows_that_it_cannot_use),
        cmocka_unit_test(a_combination_without_a_plan_is_a_row_like_any_other),
        cmocka_unit_test(a_designs_rows_are_the_means_of_its_runs),
        cmocka_unit_test(bad_lists_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
