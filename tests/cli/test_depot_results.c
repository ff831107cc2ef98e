/* What compare, replay and sweep write for a book with the rules of a working depot. */
#include "kit/kit.h"

#include <math.h>
#include <string.h>

#define assert_near(found, wanted) assert_true(fabs((found) - (wanted)) < 1e-6)

static const char *run_to_folder(const char *command, const char *book, const char *options)
{
    const char *out = scratch_folder();
    assert_exit(laycan("%s %s %s --out %s", command, book, options, out), 0);
    return out;
}

/* Two customers and two suppliers, under every rule. */
#define DEPOT_OPTIONS "--by-supplier --today 1 --whole"

static const char *depot_of(const char *orders)
{
    const char *book = write_book(
        text(
            "order,customer,product,quantity,due,earliest,latest,earliness_cost,tardiness_cost\n%s",
            orders),
        "product,supplier,units_per_pallet,mixed,weight,holding_cost\n"
        "tea,North,10,yes,2,1\njam,North,3,yes,1,0.5\noil,South,5,no,4,2\n",
        "vehicle,pallets,cost,max_weight,co2,lead_time,available\n"
        "van,4,100,100,12.5,1,\npost,,,,,1,2\n");
    write_file(book, "rates.csv",
               "vehicle,pallets,cost,max_weight,co2\npost,1,30,22,2\npost,2,50,60,3.5\n");
    write_file(book, "stock.csv", "customer,product,quantity,period\nAnn,tea,25,\nBob,oil,4,3\n");
    write_file(book, "closed.csv", "period\n4\n");
    return book;
}

static const char *small_depot(void)
{
    return depot_of("A1,Ann,tea,20,1,1,1,,\nA2,Ann,tea,12,5,3,6,0.25,0.5\nA3,Ann,jam,2,3,2,3,,\n"
                    "A4,Ann,oil,6,3,3,3,,\nB1,Bob,oil,9,5,3,5,,\nB2,Bob,tea,4,2,2,3,0.25,0.5\n");
}

/* A plan for it that keeps every rule, and whose figures are worked out below. */
static const char *small_plan(void)
{
    const char *plan = scratch_folder();
    write_file(plan, "shipments.csv",
               "policy,period,customer,supplier,product,units\n"
               "window,2,Ann,North,tea,7\nwindow,2,Ann,North,jam,2\nwindow,2,Bob,North,tea,4\n"
               "window,2,Ann,South,oil,6\nwindow,5,Bob,South,oil,5\n");
    write_file(plan, "trucks.csv",
               "policy,period,customer,supplier,vehicle,band,count,pallets\n"
               "window,2,Ann,North,post,2,1,2\nwindow,2,Bob,North,post,1,1,1\n"
               "window,2,Ann,South,post,1,2,2\nwindow,5,Bob,South,van,,1,1\n");
    write_file(plan, "dispatches.csv",
               "policy,period,order,units\nwindow,1,A1,20\nwindow,3,A2,12\nwindow,3,A3,2\n"
               "window,3,A4,6\nwindow,5,B1,9\nwindow,3,B2,4\n");
    return plan;
}

static const char *text_of_report(const char *folder)
{
    return shell("sed 's/<[^>]*>/ /g' %s/report.html | tr -s ' \\n' ' '", folder).out;
}

static void a_worked_plan_has_its_figures_in_every_result(void **state)
{
    (void)state;
    const char *out = scratch_folder();
    run_result run =
        laycan("replay %s " DEPOT_OPTIONS " --plan %s --out %s", small_depot(), small_plan(), out);
    assert_exit(run, 0);
    const struct {
        const char *file;
        size_t row;
        const char *column;
        double value;
    } figures[] = {
        {"costs.csv", 0, "freight_cost", 50 + 30 + 2 * 30 + 100},
        {"costs.csv", 0, "holding_cost", 5 + (12 + 1 + 12 + 4) + 2 * 8},
        {"costs.csv", 0, "earliness_cost", 12 * 2 * 0.25},
        {"costs.csv", 0, "tardiness_cost", 4 * 0.5},
        {"costs.csv", 0, "total_cost", 298},
        {"costs.csv", 0, "weight", 16 + 8 + 24 + 20},
        {"costs.csv", 0, "co2", 3.5 + 3 * 2 + 12.5},
        {"costs.csv", 0, "utilisation_pct", 100.0 * 6 / 9},
        {"by_customer.csv", 0, "window_cost", 110 + 30 + 6},
        {"by_customer.csv", 0, "orders", 4},
        {"by_customer.csv", 1, "window_cost", 130 + 20 + 2},
        {"by_customer.csv", 1, "units", 13},
        {"by_supplier.csv", 0, "window_cost", 80 + 22 + 8},
        {"by_supplier.csv", 0, "units", 38},
        {"by_supplier.csv", 1, "window_cost", 160 + 28},
        {"by_supplier.csv", 1, "orders", 2},
    };
    for (size_t i = 0; i < LC_COUNT(figures); i++) {
        csv_file csv = read_csv(out, figures[i].file);
        assert_near(csv_number(&csv, figures[i].row, figures[i].column), figures[i].value);
    }
    const char *rules = "Rules in force: suppliers, stock, lead times, closed days, mixed pallets,";
    const char *report = text_of_report(out);
    assert_contains(run.out, rules);
    assert_contains(run.out, "rate cards,\nsoft windows, whole orders and emissions.\n");
    assert_contains(report, rules);
    assert_contains(run.out, "South     188.00       2     15\n");
    assert_contains(report, "window 298.00 240.00 50.00 6.00 2.00 5 6 66.67 68.00 22.00 ");
    /* In period 2: 1.2 + 0.67 + 0.4 mixed pallets and two of oil, after four consignments. */
    assert_contains(report, "deliveries window 5 2 4 2 4 ");
    const char *stock = read_file(out, "charts/stock_window.svg");
    const int units[] = {5, 24, 4, 4};
    for (size_t i = 0; i < LC_COUNT(units); i++)
        assert_contains(stock, text("<title>%zu: %d<", i + 1, units[i]));
}

static void replay_names_each_break(void **state)
{
    (void)state;
    const char *const breaks[][2] = {
        {"s/^window,5,Bob/window,4,Bob/", "closed for arrivals"},
        {"s/^window,3,A2/window,4,A2/", "closed for dispatches"},
        {"s/^window,2,Bob/window,1,Bob/", "too soon"},
        {"s/^window,3,A2,12/window,3,A2,5\\nwindow,5,A2,7/", "order A2 must leave whole"},
        {"s/North,post,2,1,2/North,post,2,1,1/", "the shipments make 2 pallets"},
        {"s/South,post,1,2,2/South,post,1,2,2\\nwindow,2,Ann,South,post,2,1,0/", "overbooked"},
        {"s/^window,5,B1/window,3,B1/", "the stock of oil falls 5 units below zero"},
        {"s/Bob,South,oil,5/Bob,South,oil,9/; s/van,,1,1/post,1,1,2/", "overweight"},
    };
    const char *book = small_depot();
    for (size_t i = 0; i < LC_COUNT(breaks); i++) {
        const char *plan = small_plan();
        run_result run =
            shell("sed -i '%s' %s/*.csv && laycan replay %s " DEPOT_OPTIONS " --plan %s",
                  breaks[i][0], plan, book, plan);
        assert_exit(run, 3);
        assert_contains(run.err, breaks[i][1]);
    }
}

static void a_column_is_written_only_under_its_rule(void **state)
{
    (void)state;
    const struct {
        const char *options, *vehicles, *rates, *costs, *shipments, *trucks;
    } cases[] = {
        {"--whole --mix-pallets --today 1", "vehicle,pallets,cost\nvan,4,9\n", NULL, "", "", ""},
        {"--by-supplier", "vehicle,pallets,cost\nvan,4,9\n", NULL, "", ",supplier", ",supplier"},
        {"--tardiness-cost 1", "vehicle,pallets,cost\nvan,4,9\n", NULL,
         ",earliness_cost,tardiness_cost", "", ""},
        {"", "vehicle,pallets,cost,max_weight\nvan,4,9,50\n", NULL, ",weight", "", ""},
        {"", "vehicle,pallets,cost,co2\nvan,4,9,3\n", NULL, ",co2", "", ""},
        {"", "vehicle,pallets,cost\nvan,4,9\n", "vehicle,pallets,cost\npost,1,4\n", "", "",
         ",band,cost"},
    };
    for (size_t i = 0; i < LC_COUNT(cases); i++) {
        const char *book =
            write_book("product,quantity,due,latest\ntea,7,2,3\n",
                       "product,units_per_pallet,holding_cost,supplier,weight\ntea,10,1,North,2\n",
                       cases[i].vehicles);
        if (cases[i].rates)
            write_file(book, "rates.csv", cases[i].rates);
        const char *out = run_to_folder("compare --no-report", book, cases[i].options);
        assert_string_equal(strstr(csv_header(out, "costs.csv"), "gap_pct"),
                            text("gap_pct%s", cases[i].costs));
        assert_string_equal(
            csv_header(out, "shipments.csv"),
            text("policy,period,customer,product,units,pallets%s", cases[i].shipments));
        assert_string_equal(
            csv_header(out, "trucks.csv"),
            text("policy,period,customer,vehicle,count,pallets%s", cases[i].trucks));
        assert_int_equal(file_exists(out, "by_supplier.csv"), *cases[i].shipments != '\0');
    }
}

static const char *delivery_of(const csv_file *csv, size_t row)
{
    return text("%s %s %s %s", csv_text(csv, row, "policy"), csv_text(csv, row, "period"),
                csv_text(csv, row, "customer"), csv_text(csv, row, "supplier"));
}

static double pallets_of(const csv_file *csv, const char *delivery)
{
    double pallets = 0;
    for (size_t row = 0; row < csv->rows; row++)
        if (strcmp(delivery_of(csv, row), delivery) == 0)
            pallets += csv_number(csv, row, "pallets");
    return pallets;
}

/* Ann has 25 of tea in stock, and it is hers to use in period 1. */
static const char *random_depot(uint64_t seed, int orders, int periods)
{
    static const char *const PRODUCTS[] = {"tea", "jam", "oil"};
    lc_buffer rows = {.arena = &test_arena};
    lc_buffer_add(&rows, "first,Ann,tea,6,1,1,2,,\nother,Bob,oil,2,3,3,3,,\n");
    for (int i = 0; i < orders; i++) {
        uint64_t bits = lc_hash(seed, (uint64_t)i);
        int due = 2 + (int)((bits >> 16) % (uint64_t)periods);
        lc_buffer_add(&rows, "o%d,%s,%s,%d,%d,%d,%d,0.%d,0.%d\n", i, bits >> 7 & 1 ? "Bob" : "Ann",
                      PRODUCTS[bits % 3], 1 + (int)(bits >> 8 & 15), due,
                      (int)lc_max(1, due - (int)(bits >> 32 & 3)), due + (int)(bits >> 36 & 1),
                      (int)(bits >> 40 & 7), (int)(bits >> 44 & 7));
    }
    return depot_of(lc_buffer_text(&rows));
}

static void the_tables_of_a_comparison_add_up(void **state)
{
    (void)state;
    const char *out = run_to_folder("compare --no-report", random_depot(1, 12, 6), DEPOT_OPTIONS);
    csv_file costs = read_csv(out, "costs.csv"), shipments = read_csv(out, "shipments.csv");
    csv_file trucks = read_csv(out, "trucks.csv"), customers = read_csv(out, "by_customer.csv");
    csv_file suppliers = read_csv(out, "by_supplier.csv");
    assert_int_equal(customers.rows, 2);
    assert_int_equal(suppliers.rows, 2);
    for (size_t row = 0; row < costs.rows; row++) {
        const char *const parts[] = {"freight",  "holding",   "ordering",
                                     "dispatch", "earliness", "tardiness"};
        const char *column = row == 0 ? "on_time_cost" : "window_cost";
        double total = csv_number(&costs, row, "total_cost"), sum = 0;
        for (size_t i = 0; i < LC_COUNT(parts); i++)
            sum += csv_number(&costs, row, text("%s_cost", parts[i]));
        assert_near(sum, total);
        assert_near(csv_sum(&customers, column, NULL, NULL), total);
        assert_near(csv_sum(&suppliers, column, NULL, NULL), total);
        assert_near(csv_sum(&trucks, "cost", "policy", csv_text(&costs, row, "policy")),
                    csv_number(&costs, row, "freight_cost"));
    }
    int fractions = 0;
    for (size_t row = 0; row < shipments.rows; row++) {
        const char *delivery = delivery_of(&shipments, row);
        fractions += strchr(csv_text(&shipments, row, "pallets"), '.') != NULL;
        assert_near(ceil(pallets_of(&shipments, delivery) - 1e-7), pallets_of(&trucks, delivery));
    }
    assert_true(fractions > 0);
}

/* From the CSV files and from the workbook, at the same costs, and with no bound above them. */
static void assert_replays(const char *book, const char *options, const char *planning)
{
    const char *planned = run_to_folder("compare", book, text("%s %s", options, planning));
    csv_file costs = read_csv(planned, "costs.csv");
    for (int form = 0; form < 2; form++) {
        const char *plan = text("%s --plan %s%s", options, planned, form ? "/results.xlsx" : "");
        csv_file again = read_csv(run_to_folder("replay --no-report", book, plan), "costs.csv");
        assert_int_equal(again.rows, costs.rows);
        assert_int_equal(again.columns, costs.columns);
        for (size_t row = 0; row < costs.rows; row++) {
            assert_string_equal(csv_text(&again, row, "total_cost"),
                                csv_text(&costs, row, "total_cost"));
            assert_true(csv_number(&again, row, "lower_bound") <=
                        csv_number(&costs, row, "total_cost"));
        }
    }
}

static void replay_accepts_what_compare_writes(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 6; seed++)
        assert_replays(random_depot(seed, 8, 6),
                       text("--today 1%s%s%s", seed % 2 ? " --whole" : "",
                            seed % 3 ? " --by-supplier" : "", seed / 2 == 1 ? " --pool" : ""),
                       "");
    assert_replays(SOURCE_DIR "/examples/wholesaler", "", "--planner quick");
}

static void replay_accepts_what_compare_writes_for_the_reference_books(void **state)
{
    (void)state;
    const char *cases = shared_path("cases/rules");
    csv_file expected = read_csv(cases, "expected.csv");
    for (size_t row = 0; row < expected.rows; row += 2)
        assert_replays(text("%s/%s", cases, csv_text(&expected, row, "case")),
                       csv_text(&expected, row, "options"), "--planner quick");
}

static const char *point_of(const csv_file *sweep, size_t row)
{
    const char *vehicles = csv_text(sweep, row, "vehicles"),
               *tariff = csv_text(sweep, row, "tariff");
    return text("--early %s --late %s%s%s%s%s", csv_text(sweep, row, "early"),
                csv_text(sweep, row, "late"), *vehicles ? " --vehicles " : "", vehicles,
                *tariff ? " --tariff " : "", tariff);
}

/* `leftover` is what the stock that no order needs pays in a period. */
static void assert_sweep_equals_compare(const char *book, const char *grid, double leftover)
{
    const char *swept = run_to_folder("sweep --no-report " DEPOT_OPTIONS, book, grid);
    csv_file sweep = read_csv(swept, "sweep.csv");
    csv_file by_supplier = read_csv(swept, "sweep_by_supplier.csv");
    csv_file by_customer = read_csv(swept, "sweep_by_customer.csv");
    assert_int_equal(by_customer.rows, 2 * sweep.rows);
    for (size_t row = 0; row < sweep.rows; row++) {
        const char *out =
            run_to_folder("compare --no-report " DEPOT_OPTIONS, book, point_of(&sweep, row));
        csv_file costs = read_csv(out, "costs.csv");
        csv_file suppliers = read_csv(out, "by_supplier.csv");
        csv_file customers = read_csv(out, "by_customer.csv");
        double longer =
            csv_number(&sweep, sweep.rows - 1, "late") - csv_number(&sweep, row, "late");
        assert_string_equal(csv_text(&sweep, row, "status"), "optimal");
        assert_near(csv_number(&sweep, row, "on_time_cost"),
                    csv_number(&costs, 0, "total_cost") + longer * leftover);
        assert_near(csv_number(&sweep, row, "window_cost"),
                    csv_number(&costs, 1, "total_cost") + longer * leftover);
        assert_near(csv_number(&sweep, row, "window_weight"), csv_number(&costs, 1, "weight"));
        /* What is left over is Ann's, and from the North. */
        assert_near(csv_number(&by_customer, 2 * row + 1, "window_cost"),
                    csv_number(&customers, 1, "window_cost"));
        assert_near(csv_number(&by_supplier, 2 * row + 1, "window_cost"),
                    csv_number(&suppliers, 1, "window_cost"));
    }
}

static void each_point_of_a_sweep_equals_compare_but_for_the_horizon(void **state)
{
    (void)state;
    assert_sweep_equals_compare(small_depot(), "--early 0,2 --late 0,1 --vehicles subsets", 0);
    const char *overstocked = depot_of("A1,Ann,tea,18,1,1,1,,\nA2,Ann,jam,5,4,,,0.25,0.5\n"
                                       "A3,Ann,jam,4,6,,,0.25,0.5\nB1,Bob,oil,9,5,,,1,\n");
    assert_sweep_equals_compare(overstocked, "--late 0,1,3 --tariff given,decreasing", 25 - 18);
}

static void a_sweep_gives_the_new_costs_of_its_plans(void **state)
{
    (void)state;
    /* One consignment serves both orders if the second leaves two periods early. */
    const char *book = depot_of("A1,Ann,jam,1,3,,,,\nA2,Ann,jam,2,5,,,0.25,0.125\n");
    csv_file sweep = read_csv(run_to_folder("sweep --no-report", book, "--early 0,2"), "sweep.csv");
    assert_near(csv_number(&sweep, 0, "window_earliness_cost"), 0);
    assert_near(csv_number(&sweep, 1, "window_earliness_cost"), 2 * 2 * 0.25);
    assert_near(csv_number(&sweep, 1, "window_tardiness_cost"), 0);
    assert_near(csv_number(&sweep, 1, "on_time_weight"), 3);
    assert_near(csv_number(&sweep, 1, "window_co2"), 2);
}

static void a_set_that_leaves_goods_short_is_a_row_without_a_plan(void **state)
{
    (void)state;
    const char *book = write_book(
        "product,quantity,due\ntea,5,3\noil,5,3\n",
        "product,supplier,units_per_pallet,holding_cost\ntea,North,10,1\noil,South,10,1\n",
        "vehicle,supplier,pallets,cost,lead_time,available\n"
        "van,,4,100,1,\nship,,9,20,3,\ncart,,2,40,0,\ncart,South,,,,0\n");
    const char *out =
        run_to_folder("sweep", book, "--today 1 --late 0:1 --vehicles van,ship,cart,van+cart");
    csv_file sweep = read_csv(out, "sweep.csv");
    const char *const costs[][2] = {{"200", "200"}, {"200", "200"}, {"", ""},       {"", "40"},
                                    {"", ""},       {"", ""},       {"140", "140"}, {"140", "140"}};
    assert_int_equal(sweep.rows, LC_COUNT(costs));
    for (size_t row = 0; row < sweep.rows; row++) {
        assert_string_equal(csv_text(&sweep, row, "on_time_cost"), costs[row][0]);
        assert_string_equal(csv_text(&sweep, row, "window_cost"), costs[row][1]);
        assert_string_equal(csv_text(&sweep, row, "status"),
                            *costs[row][0] ? "optimal" : "infeasible");
    }
}

static void more_freedom_never_costs_more_under_every_rule(void **state)
{
    (void)state;
    const char *grid = "--early 0:3 --late 0:2 --vehicles van,van+post --planner quick --no-report";
    enum { EARLY = 4, WINDOWS = EARLY * 3 };
    for (uint64_t seed = 0; seed < 2; seed++) {
        const char *command = seed % 2 ? "sweep " DEPOT_OPTIONS : "sweep --pool --today 1";
        csv_file sweep =
            read_csv(run_to_folder(command, random_depot(seed, 60, 20), grid), "sweep.csv");
        assert_int_equal(sweep.rows, 2 * WINDOWS);
        for (size_t row = 0; row < sweep.rows; row++) {
            double cost = csv_number(&sweep, row, "window_cost");
            assert_true(cost <= csv_number(&sweep, row, "on_time_cost"));
            assert_true(row % EARLY == 0 || cost <= csv_number(&sweep, row - 1, "window_cost"));
            assert_true(row % WINDOWS < EARLY ||
                        cost <= csv_number(&sweep, row - EARLY, "window_cost"));
            assert_true(row < WINDOWS || cost <= csv_number(&sweep, row - WINDOWS, "window_cost"));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_worked_plan_has_its_figures_in_every_result),
        cmocka_unit_test(replay_names_each_break),
        cmocka_unit_test(a_column_is_written_only_under_its_rule),
        cmocka_unit_test(the_tables_of_a_comparison_add_up),
        cmocka_unit_test(replay_accepts_what_compare_writes),
        cmocka_unit_test(replay_accepts_what_compare_writes_for_the_reference_books),
        cmocka_unit_test(each_point_of_a_sweep_equals_compare_but_for_the_horizon),
        cmocka_unit_test(a_sweep_gives_the_new_costs_of_its_plans),
        cmocka_unit_test(a_set_that_leaves_goods_short_is_a_row_without_a_plan),
        cmocka_unit_test(more_freedom_never_costs_more_under_every_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
