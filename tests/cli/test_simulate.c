/* `laycan simulate`, as a user runs it. */
#include "kit/kit.h"

#include <math.h>
#include <string.h>

#define TEA "product,units_per_pallet,holding_cost\ntea,10,1\nrice,5,2\n"
#define VANS "vehicle,pallets,cost\nvan,2,100\nlorry,5,180\n"
#define DELAYS "--delay 0.3,3 --late-cost 2"

static const char *small_book(void)
{
    return write_book("customer,product,quantity,due,earliest,latest\n"
                      "Busan,tea,25,2,1,3\nBusan,rice,8,4,2,5\nBusan,tea,14,8,5,8\n"
                      "Seoul,tea,30,3,1,3\nSeoul,tea,7,5,3,6\nSeoul,rice,21,9,6,9\n",
                      TEA, VANS);
}

static const char *small_design(const char *settings)
{
    return write_file(scratch_folder(), "design.ini",
                      text("[design]\nreplications = 4\n[factors]\nperiods = 6, 8\nproducts = 3\n"
                           "customers = 2\nwindow = 50%%\n%s",
                           settings));
}

static const char *simulated(const char *input, const char *options)
{
    const char *out = scratch_folder();
    assert_exit(laycan("simulate %s %s --no-report --out %s", input, options, out), 0);
    return out;
}

static double score(const char *out, const char *policy, const char *column)
{
    csv_file policies = read_csv(out, "policies.csv");
    return csv_number(&policies, csv_find(&policies, "policy", policy), column);
}

static void assert_close(double value, double expected)
{
    if (!(fabs(value - expected) <= 1e-4))
        fail_msg("%f is not %f", value, expected);
}

static void each_simple_policy_follows_its_rule(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due,earliest,latest,known\n"
                                  "tea,20,2,1,3,1\ntea,20,5,2,6,2\ntea,45,9,4,9,4\n"
                                  "tea,10,12,11,14,5\ntea,10,8,8,8,8\n",
                                  TEA, VANS);
    const char *out = simulated(book, "--trace");
    assert_string_equal(events_of(out, "hybrid:3", "announce", "units"),
                        "1:20 2:20 4:45 5:10 8:10 ");
    assert_string_equal(events_of(out, "lot-for-lot", "load", "units"),
                        "2:20 5:20 8:10 9:45 12:10 ");
    assert_string_equal(events_of(out, "periodic:3", "load", "units"),
                        "1:20 4:20 7:45 8:10 13:10 ");
    assert_string_equal(events_of(out, "full-truck", "load", "units"), "3:40 4:45 8:20 ");

    out = simulated(book, "--trace --policy hybrid:2,lot-for-lot --safety 2 --notice 1");
    assert_string_equal(events_of(out, "hybrid:2", "load", "units"), "1:40 3:45 7:10 10:10 ");
    assert_string_equal(events_of(out, "lot-for-lot", "load", "units"), "1:20 3:20 7:55 10:10 ");
    assert_string_equal(events_of(out, "lot-for-lot", "dispatch", "units"),
                        "2:20 5:20 8:10 9:45 12:10 ");
}

/* The first order's last pallet has room for the second, if that is announced in time. */
static void short_notice_costs_a_rolling_policy_its_consolidation(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due\ntea,15,1\ntea,5,3\n", TEA, VANS);
    csv_file policies =
        read_csv(simulated(book, "--notice 1,2 --policy rolling-window"), "policies.csv");
    assert_string_equal(csv_text(&policies, 0, "total_cost"), "200");
    assert_close(csv_number(&policies, 0, "regret_pct"), 100 * 90.0 / 110);
    assert_string_equal(csv_text(&policies, 1, "notice"), "2");
    assert_string_equal(csv_text(&policies, 1, "total_cost"), "110");
}

static void full_notice_costs_the_reference_optima(void **state)
{
    (void)state;
    const char *books = shared_path("cases/books");
    csv_file expected = read_csv(books, "expected.csv");
    for (size_t row = 0; row < expected.rows; row++) {
        const char *policy = text("rolling-%s", csv_text(&expected, row, "policy"));
        const char *out = simulated(text("%s/%s", books, csv_text(&expected, row, "case")),
                                    csv_text(&expected, row, "options"));
        assert_close(score(out, policy, "total_cost"), csv_number(&expected, row, "best_cost"));
        assert_close(score(out, "rolling-window", "regret_pct"), 0);
    }
}

/* Orders far apart never share stock, so each is late by its own truck's delay. */
static void lot_for_lot_is_as_late_as_its_trucks(void **state)
{
    (void)state;
    const char *book =
        write_book("product,quantity,due\ntea,20,1\ntea,50,6\nrice,10,6\n", TEA, VANS);
    const char *out = simulated(book, DELAYS " --policy lot-for-lot --replications 4000");
    double late = 80 * 0.3 * (1 + 3) / 2;
    const struct {
        const char *column;
        double value;
    } expected[] = {
        {"late_unit_periods", late}, {"on_time_pct", 70}, {"total_cost", 380 + 2 * late}};
    for (size_t i = 0; i < LC_COUNT(expected); i++) {
        double low = score(out, "lot-for-lot", text("%s_low", expected[i].column));
        double high = score(out, "lot-for-lot", text("%s_high", expected[i].column));
        assert_true(low < expected[i].value && expected[i].value < high);
        assert_true(high - low < 0.1 * expected[i].value);
    }
    out = simulated(book, "--delay 1,1 --late-cost 2 --safety 1 --replications 2");
    assert_close(score(out, "lot-for-lot", "late_unit_periods"), 20);
}

static void policies_meet_the_same_delays_on_any_threads(void **state)
{
    (void)state;
    const char *book = small_book();
    const char *all = simulated(book, DELAYS " --notice 0 --jobs 1");
    assert_string_equal(
        read_file(simulated(book, DELAYS " --notice 0 --jobs 3"), "replications.csv"),
        read_file(all, "replications.csv"));
    assert_close(score(all, "hybrid:3", "n"), 100);
    const char *alone = simulated(book, DELAYS " --notice 0 --policy hybrid");
    assert_close(score(alone, "hybrid:3", "total_cost"), score(all, "hybrid:3", "total_cost"));
    const char *reseeded = simulated(book, DELAYS " --notice 0 --policy hybrid --seed 1");
    assert_true(score(reseeded, "hybrid:3", "total_cost") != score(all, "hybrid:3", "total_cost"));
}

static void differences_are_paired_by_replication(void **state)
{
    (void)state;
    const char *out =
        simulated(small_book(), DELAYS " --policy lot-for-lot,periodic:4 --replications 30");
    csv_file rows = read_csv(out, "replications.csv"),
             differences = read_csv(out, "differences.csv");
    double sum = 0, squares = 0;
    for (size_t i = 0; i < 30; i++) {
        double gap =
            csv_number(&rows, 2 * i, "total_cost") - csv_number(&rows, 2 * i + 1, "total_cost");
        sum += gap;
        squares += gap * gap;
    }
    double reach = 2.045229642 * sqrt((squares - sum * sum / 30) / 29 / 30); /* t, 29 degrees */
    assert_string_equal(csv_text(&differences, 0, "best"), "periodic:4");
    assert_close(csv_number(&differences, 0, "difference_low"), sum / 30 - reach);
    assert_string_equal(csv_text(&differences, 0, "verdict"), "dearer");
    assert_string_equal(csv_text(&differences, 1, "verdict"), "best");
}

static void assert_reruns_alone(const char *input, const char *options, const char *choice)
{
    const char *alone = simulated(input, text("%s %s --trace", options, choice));
    const char *rows = strchr(read_file(alone, "replications.csv"), '\n');
    assert_contains(read_file(simulated(input, options), "replications.csv"), rows);
    csv_file events = read_csv(alone, "events.csv");
    double cost = 0;
    for (size_t row = 0; row < events.rows; row++)
        if (!strcmp(csv_text(&events, row, "policy"), "rolling-window"))
            cost += csv_number(&events, row, "cost");
    assert_close(cost, score(alone, "rolling-window", "total_cost"));
}

static void one_replication_reruns_alone_with_its_trace(void **state)
{
    (void)state;
    assert_reruns_alone(small_book(), DELAYS " --notice 1", "--replication 37");
    assert_reruns_alone(small_design("notice = 0, 2\n"), DELAYS, "--run 12");
}

static void precision_adds_replications(void **state)
{
    (void)state;
    const char *inputs[] = {small_book(), small_design("")};
    const double percent[] = {1, 15};
    for (size_t i = 0; i < LC_COUNT(inputs); i++) {
        const char *out = simulated(inputs[i], text(DELAYS " --precision %d%%", (int)percent[i]));
        csv_file policies = read_csv(out, "policies.csv");
        double widest = 0;
        for (size_t row = 0; row < policies.rows; row++)
            widest = fmax(widest, csv_number(&policies, row, "total_cost_high") /
                                          csv_number(&policies, row, "total_cost") -
                                      1);
        assert_true(100 * widest <= percent[i] && 100 * widest > 0.7 * percent[i]);
        double count = csv_number(&policies, 0, "n") / (i == 0 ? 1 : 2);
        const char *fixed = simulated(inputs[i], text(DELAYS " --replications %.0f", count));
        assert_close(score(fixed, "hybrid:3", "total_cost"), score(out, "hybrid:3", "total_cost"));
    }
}

static void a_design_compares_notice_and_delay_on_the_same_instances(void **state)
{
    (void)state;
    const char *out = simulated(
        small_design("notice = 0, 99\ndelay = 0, 0.2\nmax_delay = 2\nlate_cost = 10\n"), "");
    csv_file savings = read_csv(out, "savings.csv"), rows = read_csv(out, "replications.csv");
    assert_int_equal(savings.rows, 4);
    assert_string_equal(csv_text(&savings, 2, "notice"), "99");
    assert_close(csv_number(&savings, 2, "remaining_pct_low"), 100);
    assert_true(csv_number(&savings, 0, "remaining_pct") < 100);
    size_t each = read_csv(out, "policies.csv").rows;
    assert_int_equal(read_csv(out, "by_periods.csv").rows, 2 * each);

    const char *planned = scratch_folder();
    assert_exit(laycan("run %s --no-report --out %s", small_design(""), planned), 0);
    csv_file runs = read_csv(planned, "runs.csv");
    assert_int_equal(rows.rows, runs.rows * each);
    for (size_t row = 0; row < rows.rows; row++)
        assert_string_equal(csv_text(&rows, row, "window_cost"),
                            csv_text(&runs, row / each, "window_cost"));
    assert_string_equal(read_file(simulated(text("%s/design.ini", out), ""), "policies.csv"),
                        read_file(out, "policies.csv"));
}

static void limited_trucks_make_short_notice_late(void **state)
{
    (void)state;
    const char *orders = "product,quantity,due\ntea,60,3\n";
    const char *book = write_book(orders, TEA, "vehicle,pallets,cost,available\nvan,2,100,1\n");
    const char *out = scratch_folder();
    run_result result = laycan("simulate %s --notice 0 --out %s", book, out);
    assert_exit(result, 0);
    assert_contains(result.out, "give --late-cost");
    assert_contains(read_file(out, "report.html"), "Cost against service");
    assert_close(score(out, "rolling-window", "late_unit_periods"), 20 * 1 + 20 * 2);
    assert_close(score(out, "lot-for-lot", "late_unit_periods"), 20 * 1 + 20 * 2);
    assert_close(score(simulated(book, "--notice 2"), "lot-for-lot", "total_cost"), 300 + 20 + 40);

    book = write_book(orders, TEA,
                      "vehicle,pallets,cost,available,period\nship,9,100,0,\nship,,,1,2\n");
    assert_close(score(simulated(book, ""), "periodic:3", "on_time_pct"), 100);
    const char *const policies[] = {"rolling-window", "full-truck"};
    for (size_t i = 0; i < LC_COUNT(policies); i++) {
        result = laycan("simulate %s --notice 0 --policy %s", book, policies[i]);
        assert_exit(result, 3);
        assert_contains(result.err,
                        text("%s: the book, period 3: the trucks that are left", policies[i]));
    }
}

static void resume_notices_a_changed_book(void **state)
{
    (void)state;
    const char *book = small_book(), *out = simulated(book, DELAYS);
    assert_contains(laycan("simulate %s " DELAYS " --no-report --resume --out %s", book, out).out,
                    "Nothing to resume");
    write_file(book, "vehicles.csv", "vehicle,pallets,cost\nvan,2,100\nlorry,5,181\n");
    assert_contains(laycan("simulate %s " DELAYS " --no-report --resume --out %s", book, out).out,
                    "costs least");
}

static void bad_options_are_refused(void **state)
{
    (void)state;
    const char *book = small_book(), *design = small_design("");
    const char *const cases[][3] = {
        {book, "--delay 0.1,2", "needs --late-cost"},
        {book, "--delay 1.5,2 --late-cost 1", "--delay \"1.5,2\""},
        {book, "--delay 0.1 --late-cost 1", "as in 0.1,2"},
        {book, "--delay 0.1,0 --late-cost 1", "--delay \"0.1,0\""},
        {book, "--notice -1", "--notice \"-1\""},
        {book, "--notice 1,1", "different"},
        {book, "--policy window", "rolling-window"},
        {book, "--policy periodic:0", "from 1 to"},
        {book, "--policy full-truck:2", "no policy"},
        {book, "--policy hybrid,hybrid:3", "twice"},
        {book, "--precision 1", "such as 1%"},
        {book, "--precision 1% --replication 2", "only one"},
        {book, "--due daily", "read as an order book"},
        {design, "--map due=date", "read as a design"},
        {design, "--delay 0.1,2", "--late-cost"},
        {design, "--set delay=0.1 --late-cost 1", "max_delay"},
        {design, "--run 9", "from 1 to 8"},
    };
    for (size_t i = 0; i < LC_COUNT(cases); i++) {
        run_result result = laycan("simulate %s %s", cases[i][0], cases[i][1]);
        assert_exit(result, 2);
        assert_contains(result.err, cases[i][2]);
    }
    assert_close(score(simulated(book, "--notice 0 --delay 0,2"), "lot-for-lot", "n"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_simple_policy_follows_its_rule),
        cmocka_unit_test(short_notice_costs_a_rolling_policy_its_consolidation),
        cmocka_unit_test(full_notice_costs_the_reference_optima),
        cmocka_unit_test(lot_for_lot_is_as_late_as_its_trucks),
        cmocka_unit_test(policies_meet_the_same_delays_on_any_threads),
        cmocka_unit_test(differences_are_paired_by_replication),
        cmocka_unit_test(one_replication_reruns_alone_with_its_trace),
        cmocka_unit_test(precision_adds_replications),
        cmocka_unit_test(a_design_compares_notice_and_delay_on_the_same_instances),
        cmocka_unit_test(limited_trucks_make_short_notice_late),
        cmocka_unit_test(resume_notices_a_changed_book),
        cmocka_unit_test(bad_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
