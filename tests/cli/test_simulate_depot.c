/* `laycan simulate` under the rules of a working depot, as a user runs it. */
#include "kit/kit.h"

#include <math.h>
#include <string.h>

#define TEA "product,units_per_pallet,holding_cost\ntea,10,1\n"
#define VAN "vehicle,pallets,cost,lead_time\nvan,6,100,2\n"
#define ALWAYS_LATE "--delay 1,1 --late-cost 7 --replications 1"

static const char *const POLICIES[] = {"rolling-on-time", "rolling-window", "lot-for-lot",
                                       "periodic:3",      "full-truck",     "hybrid:3"};

static const char *simulated(const char *book, const char *options)
{
    const char *out = scratch_folder();
    assert_exit(laycan("simulate %s %s --trace --no-report --out %s", book, options, out), 0);
    return out;
}

static double score(const char *out, const char *policy, const char *column)
{
    csv_file policies = read_csv(out, "policies.csv");
    return csv_number(&policies, csv_find(&policies, "policy", policy), column);
}

/* The reference costs have three decimals. */
static void assert_score(const char *out, const char *policy, const char *column, double expected)
{
    double found = score(out, policy, column);
    if (!(fabs(found - expected) <= 1e-3))
        fail_msg("%s of %s is %f, not %f", column, policy, found, expected);
}

static void a_truck_arrives_after_its_lead_time_and_its_delay(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due\ntea,20,6\n", TEA, VAN);
    const char *unannounced = simulated(book, "--today 3 --notice 0 " ALWAYS_LATE);
    const char *just_in_time = simulated(book, "--today 3 --notice 2");
    const char *without_today = simulated(book, "--notice 0");
    for (size_t i = 0; i < LC_COUNT(POLICIES); i++) {
        assert_string_equal(events_of(unannounced, POLICIES[i], "depart", "scheduled"), "6:8 ");
        assert_string_equal(events_of(unannounced, POLICIES[i], "arrive", "units"), "9:20 ");
        assert_score(unannounced, POLICIES[i], "total_cost", 100 + 20 * 3 * 7);
        assert_string_equal(events_of(just_in_time, POLICIES[i], "depart", "scheduled"), "4:6 ");
        assert_score(just_in_time, POLICIES[i], "total_cost", 100);
        assert_string_equal(events_of(without_today, POLICIES[i], "arrive", "units"), "6:20 ");
    }
}

static void each_truck_of_a_delivery_has_its_own_lead_time(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due\ntea,70,6\n", TEA,
                                  "vehicle,pallets,cost,lead_time\nlorry,6,100,3\nvan,1,30,1\n");
    const char *out = simulated(book, "--today 1");
    const char *const policies[] = {"rolling-window", "lot-for-lot"};
    for (size_t i = 0; i < LC_COUNT(policies); i++) {
        assert_string_equal(events_of(out, policies[i], "depart", "vehicle"), "3:lorry 5:van ");
        assert_string_equal(events_of(out, policies[i], "arrive", "units"), "6:70 ");
    }
}

/* The goods come in period 6: three after `due`, of which two are within the window. */
static void tardiness_runs_to_latest_and_the_late_cost_after_it(void **state)
{
    (void)state;
    const char *book =
        write_book("product,quantity,due,latest,tardiness_cost\ntea,20,3,5,0.5\n", TEA, VAN);
    const char *out = simulated(book, "--today 3 " ALWAYS_LATE);
    for (size_t i = 0; i < LC_COUNT(POLICIES); i++) {
        bool uses_windows = i != 0 && i != 2;
        assert_string_equal(events_of(out, POLICIES[i], "dispatch", "units"), "6:20 ");
        assert_score(out, POLICIES[i], "tardiness_cost", uses_windows ? 20 * 2 * 0.5 : 0);
        assert_score(out, POLICIES[i], "lateness_cost", 20 * (uses_windows ? 1 : 3) * 7);
    }
}

/* The late truck comes on the closed day 4. Its goods wait for day 5, and so do those in stock. */
static void a_whole_order_waits_for_its_last_unit_and_an_open_day(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due\ntea,20,3\n", TEA, VAN);
    write_file(book, "stock.csv", "product,quantity\ntea,15\n");
    write_file(book, "closed.csv", "period,what\n4,dispatches\n");
    const char *whole = simulated(book, "--today 1 --whole " ALWAYS_LATE);
    const char *split = simulated(book, "--today 1 " ALWAYS_LATE);
    for (size_t i = 0; i < LC_COUNT(POLICIES); i++) {
        assert_string_equal(events_of(whole, POLICIES[i], "dispatch", "units"), "5:20 ");
        assert_score(whole, POLICIES[i], "holding_cost", 15 * 4 + 5);
        assert_string_equal(events_of(split, POLICIES[i], "dispatch", "units"), "3:15 5:5 ");
    }
}

static void units_that_nothing_can_supply_in_time_are_late(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due\ntea,20,1\ntea,30,5\n", TEA, VAN);
    write_file(book, "stock.csv", "product,quantity\ntea,15\n");
    const char *out = scratch_folder();
    run_result run = laycan("simulate %s --today 1 --out %s", book, out);
    assert_exit(run, 0);
    assert_contains(run.out, "can supply 5 units in time");
    assert_score(out, "rolling-window", "total_cost", 160);
    for (size_t i = 0; i < LC_COUNT(POLICIES); i++)
        assert_score(out, POLICIES[i], "late_unit_periods", 5 * 2);
}

/* Every policy sends out all that is ordered, and its log adds up to its cost. */
static void assert_all_policies_finish(const char *book, const char *options)
{
    const char *out = simulated(book, options);
    csv_file events = read_csv(out, "events.csv");
    for (size_t i = 0; i < LC_COUNT(POLICIES); i++) {
        double cost = 0, ordered = 0, sent = 0;
        for (size_t row = 0; row < events.rows; row++) {
            const char *event = csv_text(&events, row, "event");
            if (strcmp(csv_text(&events, row, "policy"), POLICIES[i]) != 0)
                continue;
            cost += csv_number(&events, row, "cost");
            ordered += !strcmp(event, "announce") ? csv_number(&events, row, "units") : 0;
            sent += !strcmp(event, "dispatch") ? csv_number(&events, row, "units") : 0;
        }
        assert_true(ordered > 0 && sent == ordered);
        assert_score(out, POLICIES[i], "total_cost", cost);
    }
}

static void the_wholesaler_runs_under_every_policy(void **state)
{
    (void)state;
    const char *book = SOURCE_DIR "/examples/wholesaler";
    assert_all_policies_finish(book, "--notice 3 --safety 1 " ALWAYS_LATE);
    assert_all_policies_finish(book, "--notice 5 --today 2027-03-08 --whole " ALWAYS_LATE);
}

static void full_notice_costs_the_optima_of_the_reference_cases(void **state)
{
    (void)state;
    const char *folder = shared_path("cases/rules");
    csv_file expected = read_csv(folder, "expected.csv");
    assert_true(expected.rows > 0);
    for (size_t row = 0; row < expected.rows; row++) {
        const char *book = text("%s/%s", folder, csv_text(&expected, row, "case"));
        const char *options = csv_text(&expected, row, "options");
        const char *policy = text("rolling-%s", csv_text(&expected, row, "policy"));
        const char *out = simulated(book, options);
        assert_score(out, policy, "total_cost", csv_number(&expected, row, "best_cost"));
        for (size_t i = 0; i < LC_COUNT(POLICIES); i++) {
            assert_score(out, POLICIES[i], "on_time_pct", 100);
            assert_true(score(out, POLICIES[i], "regret_pct") >= 0);
        }
        assert_all_policies_finish(book, text("%s --notice %zu " ALWAYS_LATE, options, row % 4));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_truck_arrives_after_its_lead_time_and_its_delay),
        cmocka_unit_test(each_truck_of_a_delivery_has_its_own_lead_time),
        cmocka_unit_test(tardiness_runs_to_latest_and_the_late_cost_after_it),
        cmocka_unit_test(a_whole_order_waits_for_its_last_unit_and_an_open_day),
        cmocka_unit_test(units_that_nothing_can_supply_in_time_are_late),
        cmocka_unit_test(the_wholesaler_runs_under_every_policy),
        cmocka_unit_test(full_notice_costs_the_optima_of_the_reference_cases),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
