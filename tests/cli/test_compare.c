#include "kit/kit.h"

#include <math.h>
#include <string.h>

static const char PRODUCTS[] = "product,units_per_pallet,holding_cost\ntea,10,2\n";
static const char VEHICLES[] = "vehicle,pallets,cost\nvan,4,100\nlorry,10,180\n";

/*
 * On time, Busan takes two vans, 200, since one van and 20 units held for 3 periods is 220. Within
 * the windows one van does, 100. Seoul takes one van either way. Pooled, a lorry in period 2 holds
 * all 7 pallets, 180; on time it would add 120 of holding, so a lorry and a van, 280, is cheaper.
 */
static const char ORDERS[] = "customer,product,quantity,due,earliest,latest\n"
                             "Busan,tea,20,2,1,2\n"
                             "Busan,tea,20,5,2,5\n"
                             "Seoul,tea,30,2,2,2\n";

static const char *compare(const char *book, const char *options)
{
    const char *out = scratch_folder();
    assert_exit(laycan("compare %s --out %s %s", book, out, options), 0);
    return out;
}

static void assert_costs(const char *out, const char *on_time, const char *window)
{
    csv_file costs = read_csv(out, "costs.csv");
    assert_string_equal(csv_text(&costs, csv_find(&costs, "policy", "on-time"), "total_cost"),
                        on_time);
    assert_string_equal(csv_text(&costs, csv_find(&costs, "policy", "window"), "total_cost"),
                        window);
}

static void the_tables_hold_the_worked_example(void **state)
{
    (void)state;
    const char *out = compare(write_book(ORDERS, PRODUCTS, VEHICLES), "");
    assert_costs(out, "300", "200");
    csv_file costs = read_csv(out, "costs.csv"), customers = read_csv(out, "by_customer.csv");
    assert_string_equal(csv_text(&costs, 1, "status"), "optimal");
    assert_string_equal(csv_text(&costs, 1, "lower_bound"), "200");
    assert_string_equal(csv_text(&costs, 1, "utilisation_pct"), "87.5");
    assert_string_equal(csv_text(&costs, 1, "gap_pct"), "50");
    assert_string_equal(csv_text(&customers, 0, "saving_pct"), "50");
    assert_string_equal(csv_text(&customers, 1, "saving_pct"), "0");
    csv_file trucks = read_csv(out, "trucks.csv");
    size_t row = csv_find(&trucks, "policy", "window");
    assert_int_equal(trucks.rows, row + 2);
    assert_string_equal(csv_text(&trucks, row, "period"), "2");
    assert_string_equal(csv_text(&trucks, row, "vehicle"), "van");
    assert_string_equal(csv_text(&trucks, row, "pallets"), "4");
}

static void options_vary_the_book(void **state)
{
    (void)state;
    const char *book = write_book(ORDERS, PRODUCTS, VEHICLES);
    assert_costs(compare(book, "--pool"), "280", "180");
    assert_costs(compare(book, "--early 0"), "300", "300");
    assert_costs(compare(book, "--early 2"), "300", "240"); /* 20 units wait one period */
    assert_costs(compare(book, "--late 3"), "300", "200");
    assert_costs(compare(book, "--vehicles Lorry"), "480", "360");
    assert_costs(compare(book, "--scale-holding 0.5"), "260", "200");
    assert_costs(compare(book, "--scale-freight 2"), "520", "400");
    assert_costs(compare(book, "--vehicles lorry --tariff uniform"), "620", "500");
    assert_costs(compare(book, "--vehicles lorry --tariff increasing"), "670", "550");
    assert_costs(compare(book, "--vehicles lorry --tariff decreasing"), "570", "450");
}

static void a_customers_row_beats_a_periods(void **state)
{
    (void)state;
    const char *book = write_book(ORDERS, PRODUCTS,
                                  "vehicle,pallets,cost,customer,period\n"
                                  "van,4,100,,\nvan,,60,,2\nvan,,90,Seoul,\n");
    assert_costs(compare(book, ""), "250", "150");
    assert_contains(laycan("compare %s --pool", book).err, "rows for single customers");
}

static void the_trace_adds_up_to_the_costs(void **state)
{
    (void)state;
    const char *out = compare(write_book(ORDERS, PRODUCTS, VEHICLES), "--early 2 --trace");
    csv_file events = read_csv(out, "events.csv");
    double total = 0;
    for (size_t row = 0; row < events.rows; row++)
        total += *csv_text(&events, row, "cost") ? csv_number(&events, row, "cost") : 0;
    assert_true(fabs(total - 540) < 1e-9);
}

static void replay_prices_a_plan_and_lists_its_breaks(void **state)
{
    (void)state;
    const char *book = write_book(ORDERS, PRODUCTS, VEHICLES);
    const char *plan = compare(book, ""), *out = scratch_folder();
    assert_exit(laycan("replay %s --plan %s --out %s", book, plan, out), 0);
    assert_costs(out, "300", "200");

    assert_exit(shell("sed -i 's/^window,2,Seoul,van/window,2,Seoul,lorry/' %s/trucks.csv", plan),
                0);
    assert_exit(laycan("replay %s --plan %s --out %s", book, plan, out), 0);
    assert_costs(out, "300", "280");
    assert_contains(read_file(out, "costs.csv"), "window,given,feasible");

    assert_exit(shell("sed -i '/^window/d' %s/trucks.csv", plan), 0);
    run_result broken = laycan("replay %s --plan %s --out %s", book, plan, out);
    assert_exit(broken, 3);
    assert_contains(broken.err, "Busan");
    assert_contains(broken.err, "Seoul");
    assert_costs(out, "300", "280");
    assert_exit(laycan("replay %s --plan %s --policy on-time", book, plan), 0);
}

static void an_infeasible_book_names_each_lane(void **state)
{
    (void)state;
    const char *book =
        write_book(ORDERS, PRODUCTS, "vehicle,pallets,cost,available\nvan,1,100,1\n");
    run_result result = laycan("compare %s", book);
    assert_exit(result, 3);
    assert_contains(result.err, "Seoul needs 3 pallets by period 2, and its trucks hold 2");
    result = laycan("compare %s --late 1", book);
    assert_exit(result, 3);
    assert_contains(result.err, "--policy window has a plan");
    assert_exit(laycan("compare %s --late 1 --policy window", book), 0);
}

static void huge_quantities_and_distant_periods_are_proven(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due,earliest\ntea,1000000000,100000,99990\n"
                                  "tea,5,1,1\n",
                                  "product,units_per_pallet,holding_cost\ntea,10,0.01\n", VEHICLES);
    const char *out = compare(book, "");
    assert_costs(out, "1800000100", "1800000100");
    assert_null(strstr(read_file(out, "costs.csv"), "feasible"));
}

static void threads_change_no_byte(void **state)
{
    (void)state;
    const char *one = compare(SOURCE_DIR "/examples/book", "--jobs 1 --trace");
    const char *seven = compare(SOURCE_DIR "/examples/book", "--jobs 7 --trace");
    assert_exit(shell("diff -r %s %s", one, seven), 0);
}

static void no_time_at_all_still_gives_a_plan(void **state)
{
    (void)state;
    const char *plan = compare(SOURCE_DIR "/examples/book", "--pool --time-limit 0");
    assert_exit(laycan("replay " SOURCE_DIR "/examples/book --pool --plan %s", plan), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tables_hold_the_worked_example),
        cmocka_unit_test(options_vary_the_book),
        cmocka_unit_test(a_customers_row_beats_a_periods),
        cmocka_unit_test(the_trace_adds_up_to_the_costs),
        cmocka_unit_test(replay_prices_a_plan_and_lists_its_breaks),
        cmocka_unit_test(an_infeasible_book_names_each_lane),
        cmocka_unit_test(huge_quantities_and_distant_periods_are_proven),
        cmocka_unit_test(threads_change_no_byte),
        cmocka_unit_test(no_time_at_all_still_gives_a_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
