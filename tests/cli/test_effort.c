/* --gap, the advice on effort, and the range of a saving where the policies are the same. */
#include "kit/kit.h"

#include <string.h>

static const char PRODUCTS[] = "product,units_per_pallet,holding_cost\ntea,10,2\n";
static const char VEHICLES[] = "vehicle,pallets,cost\nvan,4,100\n";

/*
 * Each customer has the book of docs/planners.md, for which `quick` pays 308 with a bound of 200.
 * Busan's last order may leave in period 5 or 6, and Seoul's are without windows.
 */
static const char *book(void)
{
    return write_book("customer,product,quantity,due,latest\n"
                      "Busan,tea,14,1,1\nBusan,tea,4,2,2\nBusan,tea,12,4,4\nBusan,tea,18,5,6\n"
                      "Seoul,tea,14,1,1\nSeoul,tea,4,2,2\nSeoul,tea,12,4,4\nSeoul,tea,18,5,5\n",
                      PRODUCTS, VEHICLES);
}

static void assert_no_saving(const char *out, const char *file, size_t row)
{
    csv_file table = read_csv(out, file);
    assert_string_equal(csv_text(&table, row, "status"), "feasible");
    assert_string_equal(csv_text(&table, row, "saving_pct"), "0");
    assert_string_equal(csv_text(&table, row, "saving_pct_min"), "0");
    assert_string_equal(csv_text(&table, row, "saving_pct_max"), "0");
}

static void the_same_problem_saves_exactly_nothing(void **state)
{
    (void)state;
    static const char *const WAYS[] = {"--late 0", "--closed 6"};
    for (size_t i = 0; i < LC_COUNT(WAYS); i++) {
        const char *out = scratch_folder();
        assert_exit(laycan("compare %s --planner quick %s --out %s", book(), WAYS[i], out), 0);
        assert_contains(read_file(out, "report.html"), "the saving is exactly zero");
        assert_no_saving(out, "costs.csv", 1);
        assert_no_saving(out, "by_customer.csv", 0);
    }
    const char *out = scratch_folder();
    const char *folder =
        write_book("product,quantity,due,earliest\ntea,14,3,1\ntea,4,4,4\ntea,12,6,6\ntea,18,7,7\n",
                   "product,units_per_pallet,holding_cost,supplier\ntea,10,2,Ceylon\n", VEHICLES);
    assert_exit(laycan("compare %s --planner quick --today 3 --by-supplier --out %s", folder, out),
                0);
    assert_no_saving(out, "costs.csv", 1);
    assert_no_saving(out, "by_supplier.csv", 0);
}

static void a_lane_without_windows_adds_nothing_to_the_range(void **state)
{
    (void)state;
    const char *out = scratch_folder(), *swept = scratch_folder();
    assert_exit(laycan("compare %s --planner quick --out %s", book(), out), 0);
    assert_no_saving(out, "by_customer.csv", 1);
    /* At most, Busan's 308 falls to 200, beside the least that Seoul can cost. */
    csv_file costs = read_csv(out, "costs.csv");
    assert_float_equal(csv_number(&costs, 1, "saving_pct_max"), 100.0 * 108 / (308 + 200), 1e-4);

    assert_exit(laycan("sweep %s --planner quick --late 0:1 --closed 6 --out %s", book(), swept),
                0);
    assert_no_saving(swept, "sweep.csv", 0);
    csv_file sweep = read_csv(swept, "sweep.csv");
    assert_true(csv_number(&sweep, 1, "saving_pct_max") > 0);
    assert_no_saving(swept, "sweep_by_customer.csv", 0);
}

static void designs_without_windows_have_no_range_either(void **state)
{
    (void)state;
    const char *options = "single-vehicle --set periods=8 --set products=3 --set customers=2 "
                          "--set window=50% --replications 2 --planner quick --early 0 --late 0";
    const char *out = scratch_folder(), *swept = scratch_folder();
    assert_exit(laycan("run %s --out %s", options, out), 0);
    assert_no_saving(out, "runs.csv", 0);
    assert_exit(laycan("sweep %s --out %s", options, swept), 0);
    csv_file sweep = read_csv(swept, "sweep.csv");
    assert_string_equal(csv_text(&sweep, 0, "unproven"), "2");
    assert_string_equal(csv_text(&sweep, 0, "saving_pct_max"), "0");
}

static void effort_is_advised_only_where_it_ran_out(void **state)
{
    (void)state;
    const char *folder = book();
    run_result done = laycan("compare %s --planner quick", folder);
    assert_contains(done.out, "spare");
    assert_null(strstr(done.out, "--effort"));
    assert_contains(laycan("compare %s --planner ga1 --effort 0.000001", folder).out, "--effort");
    assert_contains(laycan("compare %s --planner mip --time-limit 0", folder).out, "--effort");
    run_result met = laycan("compare %s --planner quick --gap 55%%", folder);
    assert_contains(met.out, "--gap");
    assert_null(strstr(laycan("compare %s --planner quick --gap 53%%", folder).out, "--gap"));
}

static void every_command_that_plans_a_book_takes_a_gap(void **state)
{
    (void)state;
    static const char *const COMMANDS[] = {"compare", "plan", "sweep", "simulate"};
    static const char *const WRONG[] = {"0.5", "-1%", "101%", "%", "1%%", "1%x", "nan%", "0%0"};
    const char *folder = book();
    for (size_t i = 0; i < LC_COUNT(COMMANDS); i++)
        assert_exit(laycan("%s %s --gap 0.5%% --no-report", COMMANDS[i], folder), 0);
    assert_exit(laycan("compare %s --gap 0", folder), 0);
    for (size_t i = 0; i < LC_COUNT(WRONG); i++) {
        run_result run = laycan("compare %s --gap=%s", folder, WRONG[i]);
        assert_exit(run, 2);
        assert_contains(run.err, text("--gap \"%s\" is not valid", WRONG[i]));
    }
}

static void closed_days_list_every_lane_without_a_plan(void **state)
{
    (void)state;
    const char *folder = book();
    write_file(folder, "closed.csv", "period,what\n1,arrivals\n");
    run_result run = laycan("compare %s", folder);
    assert_exit(run, 3);
    assert_contains(run.err, "Busan needs 14 more units");
    assert_contains(run.err, "Seoul needs 14 more units");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_same_problem_saves_exactly_nothing),
        cmocka_unit_test(a_lane_without_windows_adds_nothing_to_the_range),
        cmocka_unit_test(designs_without_windows_have_no_range_either),
        cmocka_unit_test(effort_is_advised_only_where_it_ran_out),
        cmocka_unit_test(every_command_that_plans_a_book_takes_a_gap),
        cmocka_unit_test(closed_days_list_every_lane_without_a_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
