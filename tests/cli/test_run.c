#include "kit/kit.h"

#include <math.h>
#include <string.h>

#define SMALL                                                           \
    "[design]\nreplications = 2\nseed = 5\n[factors]\nperiods = 6, 8\n" \
    "products = 2\ncustomers = 2\nwindow = 50%, 2\n"

static const char *design_file(const char *content)
{
    return write_file(scratch_folder(), "design.ini", content);
}

static const char *run_into_folder(const char *design, const char *options)
{
    const char *out = scratch_folder();
    assert_exit(laycan("run %s --out %s %s", design, out, options), 0);
    return out;
}

static csv_file runs_of(const char *design, const char *options)
{
    return read_csv(run_into_folder(design, text("--no-report %s", options)), "runs.csv");
}

static bool agree(double written, double computed)
{
    return fabs(written - computed) < 1e-6;
}

static void check_study(const char *out, const char *design, size_t rows)
{
    csv_file runs = read_csv(out, text("%s/runs.csv", design));
    assert_int_equal(runs.rows, rows);
    for (size_t row = 0; row < rows; row++) {
        double on_time = csv_number(&runs, row, "on_time_cost");
        double window = csv_number(&runs, row, "window_cost");
        assert_int_equal(csv_number(&runs, row, "run"), row + 1);
        assert_string_equal(csv_text(&runs, row, "status"), "optimal");
        assert_true(window <= on_time);
        assert_true(agree(csv_number(&runs, row, "gap_pct"), 100 * (on_time / window - 1)));
        assert_true(agree(csv_number(&runs, row, "saving_pct"), 100 * (1 - window / on_time)));
    }
}

static void check_means(const char *out, const char *design, const char *due)
{
    csv_file theirs = read_csv(shared_path("cases"), "means.csv");
    csv_file ours = read_csv(out, text("%s/by_window.csv", design));
    int compared = 0;
    for (size_t row = 0; row < theirs.rows; row++) {
        if (strcmp(csv_text(&theirs, row, "design"), design) != 0 ||
            strcmp(csv_text(&theirs, row, "due"), due) != 0)
            continue;
        size_t level = csv_find(&ours, "window", csv_text(&theirs, row, "window"));
        double mean = csv_number(&ours, level, "gap_pct");
        double error = (csv_number(&ours, level, "gap_pct_high") - mean) / 1.96;
        assert_true(fabs(mean - csv_number(&theirs, row, "gap_pct")) <=
                    4 * hypot(error, csv_number(&theirs, row, "standard_error")));
        compared++;
    }
    assert_int_equal(compared, 3);
}

static const char *reproduced(const char *due)
{
    const char *out = scratch_folder();
    assert_exit(laycan("reproduce --due %s --no-report --out %s", due, out), 0);
    return out;
}

static const char *deadline_study(void)
{
    static const char *out;
    return out = out ? out : reproduced("deadline");
}

static void reproduce_proves_both_experiments(void **state)
{
    (void)state;
    check_study(deadline_study(), "single-vehicle", 540);
    check_study(deadline_study(), "multi-vehicle", 4860);
    assert_true(read_csv(deadline_study(), "claims.csv").rows > 0);
    assert_string_equal(read_file(run_into_folder("single-vehicle", "--no-report"), "runs.csv"),
                        read_file(deadline_study(), "single-vehicle/runs.csv"));
}

static void means_agree_with_an_independent_program(void **state)
{
    (void)state;
    check_means(deadline_study(), "single-vehicle", "deadline");
    check_means(deadline_study(), "multi-vehicle", "deadline");
    const char *random = reproduced("random");
    check_means(random, "single-vehicle", "random");
    check_means(random, "multi-vehicle", "random");
}

static void threads_and_the_resolved_design_give_the_same_bytes(void **state)
{
    (void)state;
    const char *options = "--seed 9 --due all --set rate=20,30 --early 1 --effort 2";
    const char *first = run_into_folder(design_file(SMALL), text("%s --jobs 1", options));
    const char *second = run_into_folder(design_file(SMALL), text("%s --jobs 7", options));
    const char *again = run_into_folder(text("%s/design.ini", first), "");
    assert_exit(shell("diff -r %s %s && diff -r %s %s", first, second, first, again), 0);
    assert_exit(laycan("run %s/design.ini --out %s", first, first), 0);
    assert_exit(shell("diff -r %s %s", first, second), 0);
}

static void more_levels_and_replications_leave_rows_alone(void **state)
{
    (void)state;
    const char *few = run_into_folder(design_file(SMALL), "--no-report");
    const char *more = run_into_folder(
        design_file(SMALL), "--no-report --replications 3 --due all --set periods=8,7,6");
    run_result lost = shell("cut -d, -f2- %s/runs.csv >more && cut -d, -f2- %s/runs.csv | "
                            "grep -cvxFf more",
                            more, few);
    assert_string_equal(lost.out, "0\n");
    assert_int_equal(read_csv(more, "runs.csv").rows, 3 * 2 * 4 * 3);
}

static void check_generated(const char *design, const char *options, size_t every)
{
    csv_file runs = runs_of(design, options);
    for (size_t row = 0; row < runs.rows; row += every) {
        const char *book = scratch_folder(), *out = scratch_folder();
        assert_exit(laycan("generate %s %s --run %zu --out %s && laycan compare %s --no-report "
                           "--out %s",
                           design, options, row + 1, book, book, out),
                    0);
        csv_file costs = read_csv(out, "costs.csv");
        assert_string_equal(csv_text(&costs, csv_find(&costs, "policy", "on-time"), "total_cost"),
                            csv_text(&runs, row, "on_time_cost"));
        assert_string_equal(csv_text(&costs, csv_find(&costs, "policy", "window"), "total_cost"),
                            csv_text(&runs, row, "window_cost"));
    }
}

static void a_generated_row_compares_to_its_costs(void **state)
{
    (void)state;
    const char *design = design_file(SMALL "vehicle_types = 3\ntariff = decreasing\n");
    check_generated(design, "--due all --jobs 2 --effort 2 --time-limit 1000", 9);
    check_generated(design, "--pool --early 1 --late 1 --vehicles V10+V30 --scale-holding 0.5", 7);
    check_generated("setups-quick",
                    "--planner auto --policy both --set periods=6 --set orders=1 "
                    "--set products=2",
                    4);
}

static void check_chain(const char *model, const char *sizes)
{
    const char *options = text("--set size=%s --replications 2", sizes);
    const char *out = run_into_folder(model, options), *costs_out = scratch_folder();
    csv_file runs = read_csv(out, "runs.csv"), by_size = read_csv(out, "by_size.csv");
    double mean_saving = 0;
    for (size_t row = 0; row < 2; row++) {
        double saving = 100 * (1 - csv_number(&runs, row, "integrated_cost") /
                                       csv_number(&runs, row, "sequential_cost"));
        assert_true(saving >= 0 && agree(csv_number(&runs, row, "saving_pct"), saving));
        assert_string_equal(csv_text(&runs, row, "status"), "optimal");
        mean_saving += saving / 2;
    }
    assert_true(agree(csv_number(&by_size, 0, "saving_pct"), mean_saving));

    assert_exit(laycan("generate %s/design.ini --run 2 --out chain && "
                       "laycan %s chain --method both --no-report --out %s",
                       out, model, costs_out),
                0);
    csv_file costs = read_csv(costs_out, "costs.csv");
    assert_true(agree(csv_number(&costs, csv_find(&costs, "method", "integrated"), "total_cost"),
                      csv_number(&runs, 1, "integrated_cost")));
}

static void the_chains_run_and_generate_too(void **state)
{
    (void)state;
    check_chain("fleet", "F1-W1-R2-T6");
    check_chain("network", "P2-F2-D2-C3-T2");
}

static void settings_are_compared_on_the_same_instances(void **state)
{
    (void)state;
    csv_file runs = runs_of(design_file(SMALL), "--early 0,1,3");
    assert_int_equal(runs.rows, 24);
    for (size_t row = 0; row < runs.rows; row += 3) {
        double on_time = csv_number(&runs, row, "on_time_cost");
        assert_true(csv_number(&runs, row, "window_cost") == on_time);
        for (size_t wider = row + 1; wider < row + 3; wider++) {
            assert_true(csv_number(&runs, wider, "on_time_cost") == on_time);
            assert_true(csv_number(&runs, wider, "window_cost") <=
                        csv_number(&runs, wider - 1, "window_cost"));
        }
    }
}

static void the_events_of_each_run_add_up_to_its_costs(void **state)
{
    (void)state;
    const char *design = design_file(SMALL), *options = "--no-report --trace --planner auto,quick";
    const char *out = run_into_folder(design, text("%s --jobs 3", options));
    csv_file runs = read_csv(out, "runs.csv"), events = read_csv(out, "events.csv");
    double totals[16][2] = {{0}};
    assert_int_equal(runs.rows, LC_COUNT(totals));
    for (size_t row = 0; row < events.rows; row++) {
        bool window = strcmp(csv_text(&events, row, "policy"), "window") == 0;
        totals[(size_t)csv_number(&events, row, "run") - 1][window] +=
            csv_number(&events, row, "cost");
    }
    for (size_t row = 0; row < runs.rows; row++) {
        assert_true(agree(totals[row][0], csv_number(&runs, row, "on_time_cost")));
        assert_true(agree(totals[row][1], csv_number(&runs, row, "window_cost")));
    }
    assert_exit(shell("diff -r %s %s", out, run_into_folder(design, text("%s --jobs 1", options))),
                0);
}

static void all_vehicles_is_a_level(void **state)
{
    (void)state;
    const char *design = design_file(SMALL "vehicle_types = 3\ntariff = decreasing\n");
    csv_file plain = runs_of(design, ""), varied = runs_of(design, "--vehicles V10,All");
    for (size_t row = 0; row < plain.rows; row++) {
        assert_string_equal(csv_text(&varied, 2 * row + 1, "vehicles"), "all");
        assert_string_equal(csv_text(&varied, 2 * row + 1, "window_cost"),
                            csv_text(&plain, row, "window_cost"));
    }
}

static void planners_are_scored_against_each_other(void **state)
{
    (void)state;
    const char *out =
        run_into_folder(design_file(SMALL), "--planner auto,quick --policy on-time --timings");
    csv_file runs = read_csv(out, "runs.csv"), classes = read_csv(out, "planner_classes.csv");
    assert_int_equal(classes.rows, 8);
    assert_string_equal(csv_text(&runs, 0, "window_cost"), "");
    assert_true(csv_number(&runs, 0, "seconds") >= 0);
    double total = 0;
    for (size_t cell = 0; cell < 4; cell++) {
        double above = 0;
        for (size_t row = 4 * cell; row < 4 * cell + 4; row += 2)
            above += 50 * (csv_number(&runs, row + 1, "on_time_cost") /
                               csv_number(&runs, row, "on_time_cost") -
                           1);
        assert_string_equal(csv_text(&classes, 2 * cell, "above_best_pct"), "0");
        assert_true(agree(csv_number(&classes, 2 * cell + 1, "above_best_pct"), above));
        total += above / 4;
    }
    csv_file planners = read_csv(out, "planners.csv");
    assert_true(agree(csv_number(&planners, 1, "above_best_pct"), total));
}

static void no_time_still_gives_plans_and_true_bounds(void **state)
{
    (void)state;
    const char *design = design_file(SMALL "due = daily\n");
    csv_file optima = runs_of(design, ""), hurried = runs_of(design, "--time-limit 0");
    for (size_t row = 0; row < optima.rows; row++) {
        double optimum = csv_number(&optima, row, "on_time_cost");
        double saving = csv_number(&optima, row, "saving_pct");
        assert_true(csv_number(&hurried, row, "on_time_bound") <= optimum);
        assert_true(csv_number(&hurried, row, "on_time_cost") >= optimum);
        assert_true(csv_number(&hurried, row, "saving_pct_min") <= saving);
        assert_true(csv_number(&hurried, row, "saving_pct_max") >= saving);
    }
}

static void a_design_saved_on_windows_runs(void **state)
{
    (void)state;
    const char *plain = design_file(SMALL), *saved = text("%s/DESIGN.INI", scratch_folder());
    assert_exit(shell("sed 's/$/\\r/' %s | tr a-z A-Z | iconv -t UTF-16 >%s", plain, saved), 0);
    assert_exit(shell("diff -r %s %s", run_into_folder(plain, "--no-report"),
                      run_into_folder(saved, "--no-report")),
                0);
}

static void bad_usage_exits_2_and_keeps_earlier_results(void **state)
{
    (void)state;
    const char *design = design_file(SMALL), *out = run_into_folder(design, "--no-report");
    const char *before = shell("cd %s && find . | sort && cat runs.csv", out).out;
    const char *const cases[][2] = {
        {"run single", "one of single-vehicle, multi-vehicle"},
        {"run .", "this is a folder"},
        {"run single-vehicle --due soon", "--due: due \"soon\" is not valid"},
        {"run single-vehicle --replications 0", "from 1 to"},
        {"run single-vehicle --set period=3", "the nearest that model lee-kim has is periods"},
        {"run single-vehicle --set periods", "write KEY=LEVELS"},
        {"run single-vehicle --set notice=1", "use \"laycan simulate\""},
        {"run single-vehicle --vehicles V20", "single-vehicle, run 1 (periods 6, products 2"},
        {"run single-vehicle --planner concave", "concave"},
        {"run fleet --trace", "--trace does not apply to model fleet"},
        {"reproduce --trace --time-limit 5", "with --effort instead"},
        {"run fleet --due all", "--due does not apply to model fleet"},
        {"generate single-vehicle", "has 540 runs"},
        {"generate single-vehicle --run 541", "from 1 to 540"},
    };
    for (size_t i = 0; i < LC_COUNT(cases); i++) {
        run_result result = laycan("%s --out %s", cases[i][0], out);
        assert_exit(result, 2);
        assert_contains(result.err, cases[i][1]);
    }
    assert_string_equal(shell("cd %s && find . | sort && cat runs.csv", out).out, before);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reproduce_proves_both_experiments),
        cmocka_unit_test(means_agree_with_an_independent_program),
        cmocka_unit_test(threads_and_the_resolved_design_give_the_same_bytes),
        cmocka_unit_test(more_levels_and_replications_leave_rows_alone),
        cmocka_unit_test(a_generated_row_compares_to_its_costs),
        cmocka_unit_test(the_chains_run_and_generate_too),
        cmocka_unit_test(settings_are_compared_on_the_same_instances),
        cmocka_unit_test(the_events_of_each_run_add_up_to_its_costs),
        cmocka_unit_test(all_vehicles_is_a_level),
        cmocka_unit_test(planners_are_scored_against_each_other),
        cmocka_unit_test(no_time_still_gives_plans_and_true_bounds),
        cmocka_unit_test(a_design_saved_on_windows_runs),
        cmocka_unit_test(bad_usage_exits_2_and_keeps_earlier_results),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
