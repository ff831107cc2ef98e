/* What a book's tables mean: names, overrides, discounts, stand-ins and skipped rows. */
#include "kit/oracle.h"
#include "kit/reading.h"
#include "scenarios/books/tables.h"
#include "sim/model/trucks.h"
#include "support/output/csv.h"

#include <string.h>

#define DEFAULTS ((lc_book_options){0})
#define ORDERS "customer,product,quantity,due\nA,P1,5,1\nB,P2,6,3\n"

static void overrides_apply_in_order(void **state)
{
    (void)state;
    const char *folder =
        write_book(ORDERS,
                   "product,period,units_per_pallet,holding_cost,order_cost\n"
                   "p1,2,,0,\nP1,,10,1,30\nP1,2,,,40\nP2,,20,2,\nP2,,20,2.0,0\n",
                   "vehicle,pallets,cost,available,period,customer\n"
                   "van,7,100,,,\nvan,,110,0,2,\nvan,,120,,,b\nvan,9,,,3,B\nvan,,1,,,Z\n");
    reading read = assert_read(read_book(folder, DEFAULTS));
    assert_string_equal(read.products, "P1,,10,1,30 P1,2,,0,40 P2,,20,2,");
    assert_contains(read.warnings, ":6: customer \"Z\" has no orders");
    static const int64_t EXPECTED[][5] = {{0, 1, 7, 100, LC_UNLIMITED},
                                          {0, 2, 7, 110, 0},
                                          {1, 2, 7, 120, 0},
                                          {1, 3, 9, 120, LC_UNLIMITED}};
    for (size_t i = 0; i < LC_COUNT(EXPECTED); i++) {
        lc_vehicle_terms terms = lc_truck_terms(&read.book.instance, 0, (int32_t)EXPECTED[i][0],
                                                (int32_t)EXPECTED[i][1]);
        assert_int_equal(terms.pallets, EXPECTED[i][2]);
        assert_int_equal(terms.cost, EXPECTED[i][3] * LC_MONEY_UNIT);
        assert_int_equal(terms.available, EXPECTED[i][4]);
    }
    write_file(folder, "vehicles.csv",
               "vehicle,pallets,cost,period\nvan,7,1,\nvan,,2,3\nvan,,4,3\nbus,,9,1\n");
    assert_refused(read_book(folder, DEFAULTS), ":4: the cost of vehicle \"van\" is defined twice");
    assert_refused(read_book(folder, DEFAULTS), ":5: vehicle \"bus\" has no general row");
}

static void a_rate_card_needs_no_general_row(void **state)
{
    (void)state;
    const char *folder =
        write_book(ORDERS, PLAIN_PRODUCTS,
                   "vehicle,pallets,cost,cost_per_pallet,available,period,customer\n"
                   "van,7,100,3,2,,A\nvan,8,120,,,,B\nvan,,90,,,2,A\nbus,9,50,,,2,\n");
    reading read = assert_read(read_book(folder, DEFAULTS));
    assert_contains(read.warnings, ":5: vehicle \"bus\" has no general row, so it runs only in");
    /* The vehicle, lane and period, and then the terms. */
    static const int64_t EXPECTED[][7] = {{0, 0, 1, 7, 100, 3, 2},
                                          {0, 0, 2, 7, 90, 3, 2},
                                          {0, 1, 2, 8, 120, 0, LC_UNLIMITED},
                                          {1, 1, 2, 9, 50, 0, LC_UNLIMITED},
                                          {1, 1, 3, 9, 50, 0, 0}};
    for (size_t i = 0; i < LC_COUNT(EXPECTED); i++) {
        const int64_t *row = EXPECTED[i];
        lc_vehicle_terms terms =
            lc_truck_terms(&read.book.instance, (int32_t)row[0], (int32_t)row[1], (int32_t)row[2]);
        lc_vehicle_terms expected = {
            .pallets = row[3], row[4] * LC_MONEY_UNIT, row[5] * LC_MONEY_UNIT, row[6]};
        assert_memory_equal(&terms, &expected, sizeof terms);
    }
    write_file(
        folder, "vehicles.csv",
        "vehicle,pallets,cost,period,customer\nvan,7,1,,A\nvan,,2,,B\nbus,9,9,1,\nbus,9,9,,A\n");
    assert_refused(read_book(folder, DEFAULTS),
                   ":2: vehicle \"van\" has no general row, and no complete row for B");
    assert_refused(read_book(folder, DEFAULTS), "for a customer, others for a period");
}

static void a_price_list_must_cover_every_period(void **state)
{
    (void)state;
    const char *prices = "product,period,units_per_pallet,holding_cost,order_cost\nP2,,20,2,\nP1,1,"
                         "10,1,30\nP1,3,10,3,40\n";
    assert_refused(read_book(write_book(ORDERS, prices, PLAIN_VEHICLES), DEFAULTS),
                   "no complete row for period 2");
    const char *folder = write_book(ORDERS, text("%sP1,2,10,2,\n", prices), PLAIN_VEHICLES);
    assert_string_equal(
        assert_read(read_book(folder, DEFAULTS)).products,
        "P2,,20,2,,,, P1,,10,3,40,,, P1,1,10,1,30,0,0,0 P1,2,10,2,0,0,0,0 P1,3,10,3,40,0,0,0");
}

static void dated_overrides_outside_any_period_are_dropped(void **state)
{
    (void)state;
    const char *folder =
        write_book("product,quantity,due,known\nP1,5,2026-03-16,2026-03-01\n", PLAIN_PRODUCTS,
                   "vehicle,pallets,cost,period\nvan,7,1,\nvan,,2,2026-03-12\n"
                   "van,,3,2026-03-13\nvan,,4,2026-03-14\n");
    lc_book_options options = {.input = {.period = LC_PERIOD_WORKDAY, .start = "2026-03-13"}};
    reading read = assert_read(read_book(folder, options));
    assert_string_equal(read.orders, "P1,5,2,2,2,1");
    assert_string_equal(read.vehicles, "van,,7,1 van,1,,3");
}

static reading read_discounts(const char *products, const char *discounts)
{
    const char *folder =
        write_book("product,quantity,due\nP1,5,2\n",
                   text("product,period,units_per_pallet,holding_cost,unit_cost\n%s", products),
                   "vehicle,pallets,cost,cost_per_pallet\nvan,7,100,3\n");
    write_file(folder, "discounts.csv", text("cost,name,from,rate\n%s", discounts));
    return read_book(folder, DEFAULTS);
}

static void discounts_must_stay_concave(void **state)
{
    (void)state;
    const char *plain = "P1,,10,1,5\n";
    assert_string_equal(
        read_discounts(plain, "Unit Cost,p1,50,3\ncost_per_pallet,van,2,0\nunit_cost,P1,9,4\n")
            .discounts,
        "unit_cost,P1,9,4 unit_cost,P1,50,3 cost_per_pallet,van,2,0");
    assert_read(read_discounts(plain, ""));
    assert_refused(read_discounts(plain, "unit_cost,P1,9,6\n"),
                   ":2: rate \"6\" rises above the rate of 5");
    assert_refused(read_discounts(plain, "unit_cost,P1,50,4\nunit_cost,P1,9,3\n"),
                   ":2: rate \"4\" rises");
    assert_refused(read_discounts("P1,,10,1,5\nP1,2,,,2\n", "unit_cost,P1,9,4\n"), "in period 2");
    assert_refused(read_discounts("P1,,10,1,\nP1,2,,,6\n", "unit_cost,P1,9,4\n"), "general row");
    assert_string_equal(
        read_discounts("P1,,10,1,\nP1,1,,,6\nP1,2,,,7\n", "unit_cost,P1,9,4\n").products,
        "P1,,10,1,4 P1,1,,,6 P1,2,,,7");
    assert_refused(read_discounts(plain, "unit_cost,P1,9,4\nunit_cost,P1,9,3\n"), "defined twice");
    assert_refused(read_discounts(plain, "order_cost,P1,9,0\n"), "takes no discount");
    assert_refused(read_discounts(plain, "cost_per_pallet,P1,9,0\n"), "\"P1\" is unknown");
}

static void names_merge_unless_both_are_defined(void **state)
{
    (void)state;
    const char *products = "product,units_per_pallet,holding_cost\nKäse,1,1\nab,2,2\nAB,3,3\n";
    const char *orders = "customer,product,quantity,due\nΟδός,KÄSE,1,1\nΟΔΌΣ,AB "
                         ",2,1\nStraße,ab,3,1\nSTRASSE,Käse,4,1\n";
    reading read = assert_read(read_book(write_book(orders, products, PLAIN_VEHICLES), DEFAULTS));
    assert_string_equal(read.orders,
                        "Οδός,Käse,1,1,1,1 Οδός,AB,2,1,1,1 Straße,ab,3,1,1,1 Straße,Käse,4,1,1,1");
    assert_int_equal(read.warning_count, 1);
    assert_contains(read.warnings, "\"KÄSE\" as \"Käse\", \"AB \" as \"AB\"");
    assert_refused(
        read_book(write_book("product,quantity,due\nAb,1,1\n", products, PLAIN_VEHICLES), DEFAULTS),
        "fits several spellings");

    orders = "customer,product,quantity,due\nA Ltd,KA\u0308SE,1,1\nA Ltd.,Käse,2,1\n";
    read = assert_read(read_book(write_book(orders, products, PLAIN_VEHICLES), DEFAULTS));
    assert_string_equal(read.orders, "A Ltd,Käse,1,1,1,1 A Ltd.,Käse,2,1,1,1");
    assert_contains(read.warnings, "\"A Ltd\" and \"A Ltd.\" differ only in punctuation");
}

static const char *order_names(const char *orders, bool skip_invalid)
{
    reading read =
        assert_read(read_orders(orders, (lc_input_options){.skip_invalid = skip_invalid}));
    lc_buffer names = {.arena = &test_arena};
    for (size_t i = 0; i < read.book.instance.orders.count; i++)
        lc_buffer_add(&names, "%s ", lc_order_name(&read.book.instance, (int32_t)i, &test_arena));
    return lc_buffer_text(&names);
}

static void order_names_are_unique(void **state)
{
    (void)state;
    assert_string_equal(
        order_names("order,product,quantity,due\n7,P1,1,1\n7,P2,1,1\n7#2,P1,1,1\n,P1,1,1\n"
                    ",P1,1,1\n5,P1,1,1\n7 ,P1,1,1\n",
                    false),
        "7 7#3 7#2 4 5#2 5 7#4 ");
    assert_string_equal(order_names("product,quantity,due\nP1,1,1\nP1,-1,1\nP1,1,1\n", true),
                        "1 3 ");
}

static void options_stand_in_for_tables_and_cells(void **state)
{
    (void)state;
    static const lc_stand_in_vehicle VEHICLES[] = {{"van", 7, 5 * LC_MONEY_UNIT}, {"bus", 9, 0}};
    lc_book_options options = {.input = {.map = "product=Item No,Quantity=\"Qty, net\",order="},
                               .units_per_pallet = 12,
                               .has_holding_cost = true,
                               .vehicles = VEHICLES,
                               .vehicle_count = 2};
    const char *folder = scratch_folder();
    const char *export =
        write_file(folder, "orders.csv", "order,Item No,\"Qty, net\",due\nx,P1,5,1\ny,P9,6,2\n");
    reading read = assert_read(read_book(export, options));
    assert_string_equal(read.orders, "P1,5,1,1,1 P9,6,2,2,2");
    assert_string_equal(read.products, "P1,12,0 P9,12,0");
    write_file(folder, "products.csv", "Item No,holding_cost\nP1,3\nP2,\n");
    write_file(folder, "vehicles.csv", "vehicle,pallets,cost\nvan,7,\n");
    read = assert_read(read_book(folder, options));
    assert_string_equal(read.products, "P1,12,3 P2,12,0 P9,12,0");
    assert_string_equal(read.vehicles, "van,7,5 bus,9,0");
    options.input.map = "product=Item No,quantity=Qty, net,customer=Region";
    assert_refused(read_book(export, options), "no column \"Region\" (found in");
    options.input.map = "Item No=product";
    assert_refused(read_book(export, options), "write OURS=THEIRS");
}

static void skipped_rows_are_listed_and_have_no_say(void **state)
{
    (void)state;
    const char *orders = "customer,product,quantity,due\nA,P1,5,2026-03-13\nB,P3,0,2026-01-01\n"
                         "\"A\n\",P2,6,2026-03-14\nC,P9,1,2026-01-02\n";
    reading read = assert_read(read_orders(orders, (lc_input_options){.skip_invalid = true}));
    assert_string_equal(read.orders, "1,A,P1,5,1,1,1 3,A,P2,6,2,2,2");
    assert_int_equal(read.book.instance.lane_count, 1);
    assert_int_equal(lc_table_rows(&read.book.skipped), 2);
    assert_string_equal(lc_table_cell(&read.book.skipped, 0, "file").text, "orders.csv");
    assert_contains(lc_table_cell(&read.book.skipped, 0, "reason").text, "\"0\" is not above zero");
    assert_contains(lc_table_cell(&read.book.skipped, 0, "reason").text, "\"P3\" is unknown");
    assert_int_equal(lc_table_cell(&read.book.skipped, 1, "line").integer, 6);
    assert_refused(
        read_orders("product,quantity,due\nP1,0,1\n", (lc_input_options){.skip_invalid = true}),
        "no rows are left");
}

static void faults_come_in_one_go(void **state)
{
    (void)state;
    reading read =
        read_book(write_book("product,quantity,due,latest\nP1,5,3,2\nP7,x,1,\nP1,1,0,\n",
                             "product,units_per_pallet,holding_cost\nP1,0,-1\n", PLAIN_VEHICLES),
                  DEFAULTS);
    static const char *const FAULTS[] = {
        ":2: due \"3\" is after", ":3: quantity",    ":3: product", ":4: due",
        ":2: units_per_pallet",   ":2: holding_cost"};
    lc_words lines = lc_text_split(&test_arena, read.message, '\n');
    assert_int_equal(lines.count, LC_COUNT(FAULTS));
    for (size_t i = 0; i < lines.count; i++)
        assert_contains(lines.items[i], FAULTS[i]);

    lc_buffer orders = {.arena = &test_arena};
    lc_buffer_add(&orders, "product,quantity,due\n");
    for (int i = 0; i < 500; i++)
        lc_buffer_add(&orders, "P1,-1,1\n");
    lines = lc_text_split(
        &test_arena, read_orders(lc_buffer_text(&orders), (lc_input_options){0}).message, '\n');
    assert_in_range(lines.count, 5, 25);
    assert_string_equal(lines.items[lines.count - 1], text("... and %zu more", 501 - lines.count));
}

static void assert_same_terms(const lc_instance *a, const lc_instance *b)
{
    for (int32_t period = 1; period <= a->periods; period++) {
        for (size_t i = 0; i < a->products.count; i++) {
            lc_product_terms ours = lc_product_terms_in(&a->products.items[i], period);
            lc_product_terms theirs = lc_product_terms_in(&b->products.items[i], period);
            assert_memory_equal(&ours, &theirs, sizeof ours);
        }
        for (int32_t i = 0; i < (int32_t)a->vehicles.count; i++) {
            lc_vehicle_terms ours = lc_truck_terms(a, i, 0, period);
            lc_vehicle_terms theirs = lc_truck_terms(b, i, 0, period);
            assert_memory_equal(&ours, &theirs, sizeof ours);
        }
    }
}

static void write_table(const char *folder, const lc_table *table, lc_csv_style style)
{
    lc_buffer csv = {.arena = &test_arena};
    lc_csv_add_header(&csv, style, &table->columns);
    for (size_t row = 0; row < lc_table_rows(table); row++)
        lc_csv_add_row(&csv, style, lc_table_row(table, row), table->columns.count);
    write_file(folder, text("%s.csv", table->name), lc_buffer_text(&csv));
}

static void written_books_read_back(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        lc_instance book = random_book(seed, ALL_FEATURES, TINY_BOOK, &test_arena);
        book.vehicles.items[0].terms.cost = 1234000;
        lc_error error = {0};
        lc_book_tables tables;
        assert_ok(lc_book_tabulate(&book, &test_arena, &tables, &error), &error);
        const char *folder = scratch_folder();
        for (size_t i = 0; i < tables.count; i++)
            write_table(folder, &tables.items[i], seed % 2 ? LC_CSV_LOCALE : LC_CSV_PLAIN);
        lc_instance read = assert_read(read_book(folder, DEFAULTS)).book.instance;
        assert_same_terms(&book, &read);
        assert_int_equal(brute_force(&read, LC_WINDOW, NULL), brute_force(&book, LC_WINDOW, NULL));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(overrides_apply_in_order),
        cmocka_unit_test(a_rate_card_needs_no_general_row),
        cmocka_unit_test(a_price_list_must_cover_every_period),
        cmocka_unit_test(dated_overrides_outside_any_period_are_dropped),
        cmocka_unit_test(discounts_must_stay_concave),
        cmocka_unit_test(names_merge_unless_both_are_defined),
        cmocka_unit_test(order_names_are_unique),
        cmocka_unit_test(options_stand_in_for_tables_and_cells),
        cmocka_unit_test(skipped_rows_are_listed_and_have_no_say),
        cmocka_unit_test(faults_come_in_one_go),
        cmocka_unit_test(written_books_read_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
