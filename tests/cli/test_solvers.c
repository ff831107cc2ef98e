/* --solver with programs that are missing or misbehave, played by scripts on PATH. */
#include "kit/chain_folder.h"

#include <signal.h>

/* One step, so the model is arrive (c0), pallets (c1) and trucks (c2): 25, 13 and 2 at best. */
static const char *small_book(void)
{
    return write_book("product,quantity,due\nP,25,1\n",
                      "product,units_per_pallet,holding_cost\nP,2,1\n",
                      "vehicle,pallets,cost\nvan,10,300\n");
}

typedef struct {
    run_result run;
    const char *home; /* of the script, which may leave notes there */
} mock_run;

static void assert_comes_true(const char *condition)
{
    assert_exit(shell("for try in $(seq 300); do %s && exit 0; sleep 0.1; done; exit 1", condition),
                0);
}

/* Checks that neither a temporary file nor a process that noted its number is left. */
static mock_run run_with_mock(const char *command, const char *solver, const char *script)
{
    mock_run mock = {.home = scratch_folder()};
    const char *temporary = scratch_folder();
    write_file(mock.home, solver, text("#!/bin/sh\nhome='%s'\n%s\n", mock.home, script));
    mock.run = shell("chmod +x %s/%s && PATH=%s:$PATH TMPDIR=%s laycan %s --solver %s --out %s/out",
                     mock.home, solver, mock.home, temporary, command, solver, mock.home);
    if (mock.run.status == 128 + SIGKILL)
        assert_comes_true(text("[ -z \"$(ls -A %s)\" ]", temporary));
    assert_string_equal(shell("ls -A %s", temporary).out, "");
    if (file_exists(mock.home, "pid"))
        assert_comes_true(text("! grep -qs '^State:.[RS]' /proc/$(cat %s/pid)/status", mock.home));
    return mock;
}

static mock_run run_mock(const char *solver, const char *script, const char *options)
{
    return run_with_mock(
        text("compare %s --policy on-time --planner mip %s", small_book(), options), solver,
        script);
}

static void assert_fails_with(mock_run mock, const char *message)
{
    assert_exit(mock.run, 1);
    assert_contains(mock.run.err, message);
    assert_false(file_exists(mock.home, "out/costs.csv"));
}

static void assert_keeps_a_plan(mock_run mock)
{
    assert_exit(mock.run, 0);
    csv_file costs = read_csv(mock.home, "out/costs.csv");
    assert_true(csv_number(&costs, 0, "total_cost") == 600);
}

#define SLEEP "sleep 100 & echo $! > $home/pid; "

static void an_unknown_or_missing_solver_is_bad_usage(void **state)
{
    (void)state;
    run_result run = laycan("compare %s --planner mip --solver cplex", small_book());
    assert_exit(run, 2);
    assert_contains(run.err, "builtin, cbc, highs");
    run = shell("program=$(command -v laycan); PATH=%s $program compare %s --planner mip "
                "--solver cbc",
                scratch_folder(), small_book());
    assert_exit(run, 2);
    assert_contains(run.err, "coinor-cbc");
}

static void a_crash_is_named(void **state)
{
    (void)state;
    assert_fails_with(run_mock("cbc", SLEEP "kill -KILL $$", ""), "cbc crashed with signal 9");
    assert_fails_with(run_mock("highs", "mkdir junk; echo no licence; exit 7", ""),
                      "status 7 (its last line: \"no licence\")");
}

static void nonsense_is_not_believed(void **state)
{
    (void)state;
    assert_fails_with(run_mock("cbc", "echo hello", ""), "wrote no solution");
    assert_fails_with(run_mock("cbc", "echo bananas > solution.txt", ""), "cannot be read");
    assert_fails_with(run_mock("highs", "echo Model status > solution.txt", ""), "cannot be read");
    assert_fails_with(run_mock("cbc", "echo Optimal - objective value 0 > solution.txt", ""),
                      "does not fit the model");
    assert_fails_with(run_mock("cbc", "echo $$ > $home/pid; exec yes", ""), "printed without end");
    assert_keeps_a_plan(run_mock("cbc", "echo Infeasible > solution.txt", ""));
}

static void a_solver_that_outstays_the_limit_is_ended(void **state)
{
    (void)state;
    assert_fails_with(run_mock("cbc", SLEEP "wait", "--time-limit 1"), "hung");
    mock_run mock = run_mock("cbc", "echo working; " SLEEP "wait", "--time-limit 1");
    assert_keeps_a_plan(mock);
    assert_contains(mock.run.err, "best plan so far");
}

static void an_interruption_ends_the_solver_too(void **state)
{
    (void)state;
    assert_int_not_equal(run_mock("cbc", SLEEP "kill -TERM $PPID; wait", "").run.status, 0);
}

static void a_solver_and_its_children_die_with_a_killed_laycan(void **state)
{
    (void)state;
    static const char *const SCRIPTS[] = {
        "echo $$ > $home/pid; kill -KILL $PPID; exec sleep 100",
        "trap '' HUP TERM; " SLEEP "kill -KILL $PPID; wait",
    };
    for (size_t at = 0; at < LC_COUNT(SCRIPTS); at++)
        assert_exit(run_mock("highs", SCRIPTS[at], "").run, 128 + SIGKILL);
}

#define TIME_OUT_IN_READING \
    "echo 'ERROR:   Parser reached timeout'; echo Error loading file; exit 255"

static void highs_may_run_out_of_time_in_reading_or_fail_its_own_check(void **state)
{
    (void)state;
    mock_run mock = run_mock("highs", TIME_OUT_IN_READING, "");
    assert_keeps_a_plan(mock);
    assert_contains(mock.run.err, "highs overran its time while reading the model");
    mock = run_mock("highs", "echo 'ERROR:   Setting model status to Solve error'; exit 255", "");
    assert_keeps_a_plan(mock);
    assert_contains(mock.run.err, "highs met numerical trouble");
    assert_fails_with(run_mock("highs", "echo Error loading file; exit 255", ""), "status 255");
}

static void a_chain_warns_once_of_a_solver_that_overran(void **state)
{
    (void)state;
    static const char *const KINDS[] = {"fleet", "network"};
    for (size_t at = 0; at < LC_COUNT(KINDS); at++) {
        const char *command =
            text("%s %s/examples/%s --effort 0.000001 --quiet", KINDS[at], SOURCE_DIR, KINDS[at]);
        mock_run mock = run_with_mock(command, "highs", TIME_OUT_IN_READING);
        assert_exit(mock.run, 0);
        assert_string_equal(mock.run.err,
                            "warning: the solver highs overran its time while reading "
                            "the model, so the best plan so far stands\n");
        assert_true(cost_of(text("%s/out", mock.home), "integrated", "total_cost") > 0);
    }
}

static void a_failure_among_huge_numbers_leaves_the_plan_in_hand(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due\nP,2500000000,1\n",
                                  "product,units_per_pallet,holding_cost\nP,200000000,1\n",
                                  "vehicle,pallets,cost\nvan,10,300\n");
    mock_run mock = run_with_mock(text("compare %s --planner mip", book), "cbc", "kill -KILL $$");
    assert_keeps_a_plan(mock);
    assert_contains(mock.run.err,
                    "crashed with signal 9, perhaps because the quantities are so large");
}

static void highs_is_asked_and_understood_in_its_own_formats(void **state)
{
    (void)state;
    mock_run mock = run_mock("highs",
                             "echo \"$@\" > $home/call; cat options.txt start.txt >> $home/call\n"
                             "printf 'Model status\\nOptimal\\n\\n# Primal solution values\\n"
                             "Feasible\\nObjective 600\\n# Columns 3\\nc0 25\\nc1 13\\nc2 2\\n"
                             "# Rows 0\\n' > solution.txt",
                             "");
    assert_keeps_a_plan(mock);
    const char *call = read_file(mock.home, "call");
    assert_contains(call, "--model_file model.mps --options_file options.txt");
    assert_contains(call, "mip_rel_gap = 0\n");
    assert_contains(call, "# Columns 3\nc0 25\n");

    assert_keeps_a_plan(run_mock("highs",
                                 "printf 'Model status\\nTime limit reached\\n\\n"
                                 "# Primal solution values\\nNone\\n' > solution.txt; exit 1",
                                 ""));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unknown_or_missing_solver_is_bad_usage),
        cmocka_unit_test(a_crash_is_named),
        cmocka_unit_test(nonsense_is_not_believed),
        cmocka_unit_test(a_solver_that_outstays_the_limit_is_ended),
        cmocka_unit_test(an_interruption_ends_the_solver_too),
        cmocka_unit_test(a_solver_and_its_children_die_with_a_killed_laycan),
        cmocka_unit_test(highs_may_run_out_of_time_in_reading_or_fail_its_own_check),
        cmocka_unit_test(a_chain_warns_once_of_a_solver_that_overran),
        cmocka_unit_test(a_failure_among_huge_numbers_leaves_the_plan_in_hand),
        cmocka_unit_test(highs_is_asked_and_understood_in_its_own_formats),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
