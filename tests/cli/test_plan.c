/* `laycan plan` as a planner runs it. Each expected figure is worked out in a comment. */
#include "kit/kit.h"

#include <math.h>
#include <string.h>

#define WHOLESALER SOURCE_DIR "/examples/wholesaler"
#define TEA "product,units_per_pallet,holding_cost\ntea,10,1\n"
#define VAN "vehicle,pallets,cost,lead_time\nvan,6,100,2\n"
#define BOOKINGS "book_period,period,supplier,customer,vehicle,band,count,pallets,weight,cost"
#define SHORTAGES "order,product,units,latest,possible\n"

static const char *with_stock(const char *book, const char *rows)
{
    write_file(book, "stock.csv", text("product,quantity,period\n%s", rows));
    return book;
}

static const char *short_of_tea(void)
{
    return with_stock(write_book("order,product,quantity,due\nA,tea,20,1\nB,tea,30,5\n", TEA, VAN),
                      "tea,15,\n");
}

static double total_in(const char *out)
{
    csv_file costs = read_csv(out, "costs.csv");
    assert_int_equal(costs.rows, 1);
    return csv_number(&costs, 0, "total_cost");
}

/* Returns the results of a plan that `replay` accepts at the same cost. */
static const char *planned(const char *book, const char *today, const char *options)
{
    const char *out = scratch_folder(), *again = scratch_folder();
    const char *given = today ? text("--today %s", today) : "";
    assert_exit(laycan("plan %s %s %s --out %s", book, given, options, out), 0);
    assert_exit(laycan("replay %s --plan %s --today %s %s --no-report --out %s", book, out,
                       today ? today : "1", options, again),
                0);
    assert_true(total_in(again) == total_in(out));
    return out;
}

/* One van for 100, and 30 units that wait from period 3 to 5. */
static void five_units_are_short_until_the_van_comes(void **state)
{
    (void)state;
    const char *out = planned(short_of_tea(), NULL, "");
    assert_true(total_in(out) == 160);
    assert_string_equal(read_file(out, "bookings.csv"), BOOKINGS "\n1,3,,,van,,1,4,0,100\n");
    assert_string_equal(read_file(out, "shortages.csv"), SHORTAGES "A,tea,5,1,3\n");
    assert_contains(read_file(out, "loads.csv"), "\n1,3,,,van,,tea,35,4,0\n");
    assert_contains(read_file(out, "dispatches.csv"),
                    "window,1,A,,tea,15\nwindow,3,A,,tea,5\nwindow,5,B,,tea,30\n");
    assert_contains(read_file(out, "costs.csv"), ",earliness_cost,tardiness_cost,weight,co2\n");
    assert_contains(read_file(out, "shipments.csv"), ",pallets,supplier\n");
    assert_contains(read_file(out, "trucks.csv"), ",pallets,supplier,band,cost\n");
    assert_contains(read_file(out, "report.html"), "<h1>Book 1 truck today, in period 1.</h1>");
    assert_exit(laycan("replay %s --plan %s/results.xlsx --today 1", short_of_tea(), out), 0);
}

static void compare_refuses_a_shortage_and_points_to_plan(void **state)
{
    (void)state;
    run_result run = laycan("compare %s --today 1", short_of_tea());
    assert_exit(run, 3);
    assert_contains(run.err, "order A is 5 units of tea short in period 1");
    assert_contains(run.err, "before period 3; \"laycan plan\"");
    run_result exported = laycan("export %s --today 1", short_of_tea());
    assert_exit(exported, 3);
    assert_string_equal(exported.err, run.err);
}

static void the_summary_counts_overdue_lines(void **state)
{
    (void)state;
    const char *book = short_of_tea(), *out = scratch_folder();
    assert_contains(laycan("plan %s --today 5 --out %s", book, out).out,
                    "1 overdue line counts as due");
    assert_null(strstr(laycan("plan %s --out %s", book, out).out, "overdue"));
}

static void too_few_trucks_are_no_shortage(void **state)
{
    (void)state;
    for (int available = 0; available <= 1; available++) {
        const char *book = write_book(
            "product,quantity,due\ntea,70,3\n", TEA,
            text("vehicle,pallets,cost,lead_time,available\nvan,6,100,2,%d\n", available));
        run_result run = laycan("plan %s", book);
        assert_exit(run, 3);
        assert_contains(run.err, "period 3");
        assert_contains(run.err, "make more trucks available");
        assert_exit(laycan("compare %s --today 1", book), 3);
    }
}

static void replay_refuses_lateness_that_is_no_shortage(void **state)
{
    (void)state;
    const char *book = short_of_tea(), *plan = planned(book, NULL, "");
    const char *const dispatches[][2] = {
        {"1,A,15\n4,A,5\n5,B,30\n", "order A sends 5 units 1 period too late"},
        {"1,A,14\n3,A,6\n5,B,30\n", "order A gets 1 unit more than its 5"},
        {"1,A,15\n3,A,5\n6,B,30\n", "order B is left 30 units short"},
        {"1,A,15\n5,B,30\n", "order A"},
    };
    for (size_t i = 0; i < LC_COUNT(dispatches); i++) {
        write_file(plan, "dispatches.csv", text("period,order,units\n%s", dispatches[i][0]));
        run_result run = laycan("replay %s --plan %s --today 1", book, plan);
        assert_exit(run, 3);
        assert_contains(run.err, dispatches[i][1]);
    }
}

/*
 * 4 units leave on time. 6 arrive on the closed day 3 and wait a day, for 6, and the van for 100
 * brings 10 in period 7. The 16 late ones pay 2 for the one period from `due` to `latest`.
 */
static void a_whole_line_leaves_in_parts_beyond_the_horizon(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due,latest,tardiness_cost\ntea,20,1,2,2\n", TEA,
                                  "vehicle,pallets,cost,lead_time\nvan,6,100,6\n");
    write_file(book, "closed.csv", "period\n3\n");
    const char *out = planned(with_stock(book, "tea,4,\ntea,6,3\n"), NULL, "--whole");
    assert_string_equal(read_file(out, "shortages.csv"), SHORTAGES "1,tea,6,2,4\n1,tea,10,2,7\n");
    assert_true(total_in(out) == 138);
}

/* Overdue on Friday, the order waits for a van that cannot come at the weekend. */
static void a_book_with_dates_gets_dates(void **state)
{
    (void)state;
    const char *book = write_book(
        "order,product,quantity,due\nA,tea,20,2026-03-02\nB,tea,5,2026-03-10\n", TEA, VAN);
    const char *out = planned(book, "2026-03-06", "--closed sat,sun");
    assert_string_equal(read_file(out, "bookings.csv"),
                        BOOKINGS ",book_date,date\n6,8,,,van,,1,3,0,100,2026-03-07,2026-03-09\n");
    assert_string_equal(read_file(out, "shortages.csv"), SHORTAGES "A,tea,20,5,8\n");
    assert_contains(read_file(out, "report.html"), "nothing to book today, on Fri 2026-03-06");
}

static void stock_alone_needs_no_booking(void **state)
{
    (void)state;
    const char *out = planned(with_stock(short_of_tea(), "tea,50,\n"), NULL, "");
    assert_string_equal(read_file(out, "bookings.csv"), BOOKINGS "\n");
    assert_string_equal(read_file(out, "shortages.csv"), SHORTAGES);
    assert_contains(read_file(out, "report.html"), "There is nothing to book:");
}

/* Only the lorry can take the salt, and the van, which is booked later, takes the tea. */
static void a_delivery_booked_in_stages_says_what_goes_today(void **state)
{
    (void)state;
    const char *out = planned(
        write_book(
            "product,quantity,due\nsalt,40,4\ntea,20,4\n",
            "product,units_per_pallet,holding_cost,weight\ntea,10,9,1\nsalt,10,9,100\n",
            "vehicle,pallets,cost,lead_time,max_weight\nvan,2,50,1,500\nlorry,4,90,3,4000\n"),
        NULL, "");
    assert_string_equal(read_file(out, "bookings.csv"),
                        BOOKINGS "\n1,4,,,lorry,,1,4,4000,90\n3,4,,,van,,1,2,20,50\n");
    const char *report = read_file(out, "report.html");
    assert_contains(report, "<td>staged</td>");
    assert_contains(report, "<td>salt</td>");
    assert_null(strstr(report, "<td>tea</td>"));
}

/* One pallet of 1,500 needs both trucks. The van's 500 are five of its fifteen units. */
static void a_pallet_too_heavy_for_one_truck_is_split(void **state)
{
    (void)state;
    const char *out =
        planned(write_book("product,quantity,due\nsalt,15,1\n",
                           "product,units_per_pallet,holding_cost,weight\nsalt,15,1,100\n",
                           "vehicle,pallets,cost,max_weight\nvan,1,50,500\nlorry,1,90,1000\n"),
                NULL, "");
    assert_contains(read_file(out, "loads.csv"),
                    "van,,salt,5,1,500\n1,1,,,lorry,,salt,10,1,1000\n");
    assert_contains(read_file(out, "report.html"), "<td>split</td>");
}

static double sum_of(const char *out, const char *file, const char *column)
{
    csv_file csv = read_csv(out, file);
    return csv_sum(&csv, column, NULL, NULL);
}

static void the_wholesalers_bookings_add_up_to_its_plan(void **state)
{
    (void)state;
    const char *out = scratch_folder();
    assert_exit(laycan("plan " WHOLESALER " --planner quick --out %s", out), 0);
    assert_exit(laycan("replay " WHOLESALER " --plan %s --today 2027-03-01 --no-report", out), 0);
    const char *const sums[][3] = {
        {"bookings.csv", "cost", "freight_cost"}, {"bookings.csv", "count", "trucks"},
        {"bookings.csv", "pallets", "pallets"},   {"bookings.csv", "weight", "weight"},
        {"loads.csv", "weight", "weight"},
    };
    for (size_t i = 0; i < LC_COUNT(sums); i++)
        assert_true(fabs(sum_of(out, sums[i][0], sums[i][1]) -
                         sum_of(out, "costs.csv", sums[i][2])) < 1e-6);
    assert_true(sum_of(out, "loads.csv", "units") == sum_of(out, "shipments.csv", "units"));
    csv_file bookings = read_csv(out, "bookings.csv");
    for (size_t row = 1; row < bookings.rows; row++)
        assert_true(csv_number(&bookings, row - 1, "book_period") <=
                    csv_number(&bookings, row, "book_period"));
}

static void the_workbook_opens_on_a_sheet_to_print(void **state)
{
    (void)state;
    const char *out = planned(short_of_tea(), NULL, "");
    assert_exit(shell("cd %s && cmake -E tar xf results.xlsx", out), 0);
    const char *contents = read_file(out, "xl/workbook.xml");
    assert_contains(contents, "<sheets><sheet name=\"to book\"");
    assert_contains(contents, "_xlnm.Print_Titles");
    const char *sheet = read_file(out, "xl/worksheets/sheet1.xml");
    const char *const parts[] = {"tabSelected=\"1\"",  "fitToPage=\"1\"", "landscape",
                                 "Book 1 truck today", "<t>van</t>",      "<t>tea</t>"};
    for (size_t i = 0; i < LC_COUNT(parts); i++)
        assert_contains(sheet, parts[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(five_units_are_short_until_the_van_comes),
        cmocka_unit_test(compare_refuses_a_shortage_and_points_to_plan),
        cmocka_unit_test(the_summary_counts_overdue_lines),
        cmocka_unit_test(too_few_trucks_are_no_shortage),
        cmocka_unit_test(replay_refuses_lateness_that_is_no_shortage),
        cmocka_unit_test(a_whole_line_leaves_in_parts_beyond_the_horizon),
        cmocka_unit_test(a_book_with_dates_gets_dates),
        cmocka_unit_test(stock_alone_needs_no_booking),
        cmocka_unit_test(a_delivery_booked_in_stages_says_what_goes_today),
        cmocka_unit_test(a_pallet_too_heavy_for_one_truck_is_split),
        cmocka_unit_test(the_wholesalers_bookings_add_up_to_its_plan),
        cmocka_unit_test(the_workbook_opens_on_a_sheet_to_print),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
