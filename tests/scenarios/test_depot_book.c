/* The columns, tables and options of a working depot, and the books that only seem to have them. */
#include "kit/reading.h"
#include "scenarios/books/plan_reader.h"
#include "scenarios/books/tables.h"
#include "sim/model/closures.h"
#include "sim/model/columns.h"
#include "sim/model/trucks.h"

#include <laycan/laycan.h>

#define ORDERS "customer,product,quantity,due\nA,P1,10,2\nB,P2,20,3\n"
#define DATED "product,quantity,due\nP1,10,2026-03-11\nP2,20,2026-03-17\n"
#define PRODUCTS_WITH(column, first, second) \
    "product,units_per_pallet,holding_cost," column "\nP1,10,0.5," first "\nP2,20,1," second "\n"
#define VAN_WITH(column, cell) "vehicle,pallets,cost," column "\nvan,7,200," cell "\n"
#define SUPPLIED PRODUCTS_WITH("supplier", "Miller", "Dairy")
#define CARD "vehicle,pallets,cost,supplier\ngroupage,1,60,\ngroupage,2,100,\n"
#define UNITS(amount) ((lc_money)((amount)*1e6 + 0.5))

/* The first three default to plain ones, and "" leaves a table out. */
typedef struct {
    const char *orders, *products, *vehicles, *rates, *stock, *closed;
    lc_book_options options;
    const char *says;
} draft;

static const char *write_draft(const draft *book)
{
    const char *folder = scratch_folder();
    const char *files[][2] = {{"orders.csv", book->orders ? book->orders : ORDERS},
                              {"products.csv", book->products ? book->products : PLAIN_PRODUCTS},
                              {"vehicles.csv", book->vehicles ? book->vehicles : PLAIN_VEHICLES},
                              {"rates.csv", book->rates},
                              {"stock.csv", book->stock},
                              {"closed.csv", book->closed}};
    for (size_t i = 0; i < LC_COUNT(files); i++)
        if (files[i][1] && *files[i][1])
            write_file(folder, files[i][0], files[i][1]);
    return folder;
}

static reading read_draft(draft book)
{
    return read_book(write_draft(&book), book.options);
}

#define INSTANCE(...) assert_read(read_draft((draft){__VA_ARGS__})).book.instance

static void what_cannot_apply_is_passed_over_with_its_reason(void **state)
{
    (void)state;
    static const draft BOOKS[] = {
        {.products = PRODUCTS_WITH("weight", "heavy", "3"), .says = "no truck has a max_weight"},
        {.products = PRODUCTS_WITH("weight,Weight", "1,2", "3,4"), .says = "no truck has"},
        {.products = PRODUCTS_WITH("value", "high", "-1"), .says = "--holding-rate is not given"},
        {.products = PRODUCTS_WITH("mixed", "assorted", ""), .says = "is yes or no"},
        {.products = SUPPLIED, .says = "--by-supplier is not given"},
        {.vehicles = VAN_WITH("lead_time", "2 days"), .says = "--today is not given"},
        {.vehicles = VAN_WITH("max_weight", "3500"), .says = "no product has a weight"},
        {.vehicles = VAN_WITH("co2", "Euro 6"), .says = "none of its cells is a number"},
        {.products = SUPPLIED,
         .vehicles = VAN_WITH("supplier", "DHL"),
         .says = "has supplier \"DHL\""},
        {.stock = "product,quantity\nP1,many\n", .says = "pass --pool"},
        {.stock = "product,quantity,customer\nstaples,x,A\n",
         .says = "none of the book's products"},
        {.stock = "ticker;price\nK\xF6ln;3,5\n", .says = "no columns \"product\", \"quantity\""},
        {.rates = "currency,rate\nUSD,1.1\n", .says = "--ignore rates"},
        {.rates = "%PDF-1.4", .says = "a PDF document"},
        {.closed = "order,closed on\n1,2020-01-01\n", .says = "no column \"period\""},
        {.closed = "period,supplier\n2,DHL\n", .says = "no product has supplier"},
    };
    lc_instance plain = INSTANCE(0);
    for (size_t i = 0; i < LC_COUNT(BOOKS); i++) {
        reading read = assert_read(read_draft(BOOKS[i]));
        assert_contains(read.warnings, BOOKS[i].says);
        assert_contains(read.book.unused, "Not used: the ");
        assert_int_equal(read.book.instance.rules, 0);
        assert_int_equal(lc_instance_hash(&read.book.instance), lc_instance_hash(&plain));
    }
}

static void what_applies_is_refused_if_it_is_bad(void **state)
{
    (void)state;
    static const char *SATURDAY = "sat", *NOTHING = "stok";
    const draft BOOKS[] = {
        {.products = SUPPLIED "P1,10,0.5,Dairy\n",
         .options.by_supplier = true,
         .says = "products.csv:4: product \"P1\" has supplier \"Dairy\", but supplier \"Miller\" "
                 "on line 2"},
        {.options.by_supplier = true, .says = "no product has a supplier"},
        {.products = SUPPLIED,
         .vehicles = VAN_WITH("supplier", "Miller"),
         .says = "no vehicle serves supplier \"Dairy\""},
        {.products = SUPPLIED,
         .rates = CARD "groupage,1,70,Miler\n",
         .says = "rates.csv:4: no product has supplier \"Miler\" (did you mean \"Miller\"?)"},
        {.products = PRODUCTS_WITH("mixed", "yes", "maybe"),
         .says = "csv:3: mixed \"maybe\" is neither"},
        {.rates = CARD "groupage,3,,\n", .says = "rates.csv:4: cost is blank"},
        {.rates = CARD "groupage,2,110,\n", .says = "rates.csv:4: the band with pallets \"2\""},
        {.products = PRODUCTS_WITH("weight", "2", ""),
         .vehicles = VAN_WITH("max_weight", "900"),
         .says = "products.csv:3: product \"P2\" has no weight"},
        {.products = PRODUCTS_WITH("weight", "2", "3"),
         .vehicles = VAN_WITH("max_weight", "900"),
         .rates = CARD,
         .says = "rates.csv: \"groupage (1 pallet)\" has no max_weight"},
        {"product,quantity,due\nP1,100000000000,1\n", PRODUCTS_WITH("weight", "11", "3"),
         VAN_WITH("max_weight", "900"), .says = "over the limit of 1,000,000,000,000"},
        {"product,quantity,due,tardiness_cost\nP1,1,1,1000001\n", .says = "limit of 1,000,000;"},
        {.vehicles = VAN_WITH("lead_time", "2 days"),
         .options.plans_ahead = true,
         .says = "lead_time \"2 days\""},
        {.stock = "product,quantity,customer\nP1,1,A\nP9,1,A\n",
         .says = "stock.csv:3: product \"P9\" is unknown"},
        {.stock = "product,quantity,customer\nP1,1,A\nP2,1,\n",
         .says = "stock.csv:3: customer is blank"},
        {.stock = "product,quantity\nP1,100000000000\nP1,1\n",
         .options.pool = true,
         .says = "stock.csv:3: quantity \"1\" takes"},
        {.stock = "product,quantity,customer\nP1,-1,A\n",
         .says = "--skip-invalid or --ignore stock"},
        {.closed = "period\nSaturday\n", .says = "closed.csv:2: period \"Saturday\" is a weekday"},
        {DATED, .closed = "period\nSaturdya\n", .says = "is no period number, date or weekday"},
        {.closed = "period,what\n2,lunch\n", .says = "what \"lunch\" is neither"},
        {.products = SUPPLIED,
         .closed = "period,what,supplier\n2,dispatches,Dairy\n",
         .says = "closes only its arrivals"},
        {.options.closed = {.items = &SATURDAY, .count = 1},
         .says = "--closed \"sat\" is a weekday"},
        {.options.input.today = "2026-03-11", .says = "--today \"2026-03-11\" is a date"},
        {.options.input.ignored = {.items = &NOTHING, .count = 1}, .says = "--ignore \"stok\""},
        {.products = "product,units_per_pallet,value\nP1,10,4\nP2,20,\n",
         .options.has_holding_rate = true,
         .says = "csv:3: product \"P2\" has no holding_cost, and no value"},
        {.vehicles = "",
         .rates = "vehicle,pallets,cost,supplier\ngroupage,1,60,DHL\n",
         .says = "no vehicle applies"},
    };
    for (size_t i = 0; i < LC_COUNT(BOOKS); i++)
        assert_refused(read_draft(BOOKS[i]), BOOKS[i].says);
}

static void a_vehicle_may_be_only_a_card_or_only_a_suppliers(void **state)
{
    (void)state;
    lc_instance book =
        INSTANCE(.products = SUPPLIED, .vehicles = "", .rates = CARD "groupage,2,130,dairy\n");
    assert_int_equal(book.kinds.count, 2);
    assert_int_equal(lc_truck_terms(&book, 1, 0, 2).cost, UNITS(100));
    assert_int_equal(lc_truck_terms(&book, 1, 1, 2).cost, UNITS(130));
    assert_int_equal(lc_truck_terms(&book, 0, 1, 2).available, 0);
    book = INSTANCE(.vehicles = "vehicle,lead_time\ngroupage,2\n", .rates = CARD,
                    .options.plans_ahead = true);
    assert_int_equal(lc_truck_terms(&book, 0, 0, 3).lead_time, 2);
    book = INSTANCE(
            .products = SUPPLIED, .options.plans_ahead = true,
            .vehicles =
                "vehicle,supplier,pallets,cost,lead_time\nvan,Miller,7,200,3\nvan,Dairy,6,150,\n");
    assert_int_equal(lc_truck_terms(&book, 0, 0, 2).lead_time, 3);
    assert_int_equal(lc_truck_terms(&book, 0, 1, 2).lead_time, 0);
    assert_int_equal(lc_truck_terms(&book, 0, 1, 2).cost, UNITS(150));
}

static void a_doubtful_row_draws_a_warning(void **state)
{
    (void)state;
    static const char *FRIDAY = "2026-03-13";
    static const lc_stand_in_vehicle GROUPAGE = {"groupage", 6, 100};
    static const draft BOOKS[] = {
        {DATED,
         .options = {.closed = {.items = &FRIDAY, .count = 1}, .input.period = LC_PERIOD_WEEK},
         .says = "--closed \"2026-03-13\" closes its whole week"},
        {.rates = CARD,
         .options = {.vehicles = &GROUPAGE, .vehicle_count = 1},
         .says = "--vehicle \"groupage\" has no effect"},
        {.products = PRODUCTS_WITH("Lead time", "3", "5"),
         .options.plans_ahead = true,
         .says = "products.csv:1: column \"Lead time\" is ignored; if it is our lead_time"},
        {.rates = "vehicle,pallets,cost,available\npost,1,9,2\n",
         .says = "in a row for the card's vehicle"},
        {.products = PRODUCTS_WITH("weight", "3.5", "25"),
         .vehicles = VAN_WITH("max_weight", "3.5"),
         .says = "products.csv:3: one unit of product \"P2\" weighs 25, and no truck of its lane "
                 "carries more than 3.5 (1 in all)"},
        {.products = PRODUCTS_WITH("weight", "2", "3"),
         .vehicles = VAN_WITH("max_weight", "900"),
         .options.input.map = "weight=",
         .says = "since --map switches weight off"},
        {.rates = CARD "groupage.,3,130,\n", .says = "differ only in punctuation"},
        {.rates = CARD "van,3,130,\n", .says = "pallets \"7\" has no effect"},
        {.stock = "product,quantity,customer\nP1,1,Z\n", .says = "customer \"Z\" has no orders"},
        {DATED, .closed = "period\n2026-03-13\n", .options.input.period = LC_PERIOD_WEEK,
         .says = "closes its whole week"},
        {.products = PRODUCTS_WITH("supplier", "Miller", ""),
         .options.by_supplier = true,
         .says = "\"P2\" has no supplier"},
    };
    for (size_t i = 0; i < LC_COUNT(BOOKS); i++)
        assert_contains(assert_read(read_draft(BOOKS[i])).warnings, BOOKS[i].says);
    reading read = read_draft((draft){.rates = "vehicle,pallets,cost,max_weight\n",
                                      .stock = "product,quantity\n",
                                      .closed = "period\n"});
    assert_string_equal(text("%s%s", assert_read(read).warnings, read.book.unused), "");
    read = read_draft((draft){"product,quantity,due,tardiness_cost\nP1,1,1,2\n",
                              .options.input.map = "tardiness_cost="});
    assert_string_equal(assert_read(read).warnings, "");
}

static void stock_reaches_only_its_own_lane_or_the_pool(void **state)
{
    (void)state;
    const char *stock = "product,quantity,customer\nP1,3,A\nP1,4,Z\n";
    assert_int_equal(INSTANCE(.stock = stock).lanes[0].supplies[0].units, 3);
    assert_int_equal(INSTANCE("customer,product,quantity,due\nA,P1,9,1\n", .stock = stock)
                         .lanes[0]
                         .supplies[0]
                         .units,
                     3);
    assert_int_equal(INSTANCE(.stock = stock, .options.pool = true).lanes[0].supplies[0].units, 7);
    const char *name = "Stock.csv";
    assert_int_equal(
        INSTANCE(.stock = stock, .options.input.ignored = {.items = &name, .count = 1}).rules, 0);
}

static void the_library_pools_stock_too(void **state)
{
    (void)state;
    lc_book *book;
    lc_result *result;
    lc_error error = {0};
    lc_compare_options options = LC_COMPARE_OPTIONS;
    options.pool = true;
    assert_ok(lc_book_open(write_draft(&(draft){.stock = "product,quantity\nP1,10\nP2,20\n"}),
                           &book, &error),
              &error);
    assert_ok(lc_book_compare(book, &options, &result, &error), &error);
    assert_int_equal(lc_result_costs(result, "window")->total, UNITS(10 * 0.5 + 2 * 20));
    lc_result_free(result);
    lc_book_close(book);
    assert_ok(
        lc_book_open(write_draft(&(draft){.stock = "product,quantity\nP1,x\n"}), &book, &error),
        &error);
    assert_int_equal(lc_book_compare(book, &options, &result, &error), LC_BAD_INPUT);
    assert_contains(error.message, "stock.csv:2");
    lc_book_close(book);
}

static void only_orders_and_today_set_period_1(void **state)
{
    (void)state;
    lc_instance book =
        INSTANCE(DATED, .stock = "product,quantity,period\nP1,1,2026-01-05\nP1,2,2026-03-13\n",
                 .closed = "period\nSat\n2025-12-25\n16 March 2026\n");
    assert_string_equal(lc_day_text(book.dating.start).text, "2026-03-11");
    assert_int_equal(book.lanes[0].supplies[0].period, 1);
    assert_int_equal(book.lanes[0].supplies[1].period, 3);
    for (int32_t period = 1; period <= 11; period++)
        assert_int_equal(lc_takes_dispatches(&book, period),
                         period != 4 && period != 6 && period != 11);
    book = INSTANCE(DATED, .options.input = {.today = "2026-03-07", .period = LC_PERIOD_WORKDAY});
    assert_string_equal(lc_day_text(book.dating.start).text, "2026-03-09");
    assert_int_equal(book.today, 1);
    assert_int_equal(INSTANCE(DATED, .options.input.today = "2026-03-13").today, 3);
    book = INSTANCE("product,quantity,due\nP1,1,2026-W11\n",
                    .stock = "product,quantity,period\nP1,1,2026-03-13\n");
    assert_int_equal(book.dating.unit, LC_PERIOD_WEEK);
    book = INSTANCE(.closed = "period\n2026-03-12\nfriday\n", .options.input.start = "2026-03-11");
    assert_int_equal(book.orders.items[1].due, 1);
}

static void holding_follows_from_value_and_storage(void **state)
{
    (void)state;
    static const struct {
        lc_period_unit unit;
        double cost; /* 73 a year for capital, and 73 for storage */
    } PERIODS[] = {{LC_PERIOD_DAY, 0.4},
                   {LC_PERIOD_WORKDAY, 0.56},
                   {LC_PERIOD_WEEK, 2.8},
                   {LC_PERIOD_MONTH, 12.166667}};
    for (size_t i = 0; i < LC_COUNT(PERIODS); i++) {
        lc_instance book =
            INSTANCE(DATED, "product,units_per_pallet,holding_cost,value\nP1,12,,292\nP2,20,3,50\n",
                     .options = {.input.period = PERIODS[i].unit,
                                 .has_holding_rate = true,
                                 .holding_rate = 0.25,
                                 .has_storage_cost = true,
                                 .storage_cost = UNITS(73),
                                 .has_holding_cost = true});
        assert_int_equal(book.products.items[0].terms.holding_cost, UNITS(PERIODS[i].cost));
        assert_int_equal(book.products.items[1].terms.holding_cost, UNITS(3));
        assert_int_equal(book.rules, LC_WITH_VALUE);
    }
}

static void order_lines_may_describe_their_products(void **state)
{
    (void)state;
    lc_instance book =
        INSTANCE("SKU,quantity,due,Vendor,kg,Price,tardiness_cost\ntea,5,1,Miller,2.5,365,\nrice,5,"
                 "2,Dairy,4,730,0\ntea,1,2,,,,\n",
                 "", VAN_WITH("max_weight", "900"), .stock = "SKU,quantity\ntea,2\nsalt,9\n",
                 .options = {.input.map = "product=SKU,supplier=Vendor,weight=kg,value=Price",
                             .units_per_pallet = 5,
                             .has_holding_rate = true,
                             .holding_rate = 0.5,
                             .by_supplier = true,
                             .mix_pallets = true,
                             .tardiness_cost = UNITS(2)});
    assert_string_equal(lc_lane_supplier(&book, 1), "Dairy");
    assert_int_equal(book.products.items[0].weight, UNITS(2.5));
    assert_int_equal(book.products.items[1].terms.holding_cost, UNITS(1));
    assert_true(book.products.items[1].is_mixed);
    assert_int_equal(book.orders.items[0].tardiness_cost, UNITS(2));
    assert_int_equal(book.orders.items[1].tardiness_cost, 0);
    assert_int_equal(book.lanes[0].supplies[0].units, 2);
}

static const char *as_csv(const lc_table *table)
{
    const char *csv = lc_text_join(&test_arena, table->columns.items, table->columns.count, ",");
    for (size_t i = 0; i < table->cells.count; i++) {
        lc_cell cell = table->cells.items[i];
        lc_numeral numeral = cell.kind == LC_CELL_DATE ? lc_day_text(cell.day)
                                                       : lc_decimal_text(lc_cell_number(cell), 6);
        csv = text("%s%s%s", csv, i % table->columns.count ? "," : "\n",
                   cell.kind == LC_CELL_TEXT ? cell.text : numeral.text);
    }
    return csv;
}

static void a_written_depot_reads_back_the_same(void **state)
{
    (void)state;
    lc_book_options options = {.plans_ahead = true};
    lc_instance book =
        assert_read(read_book(SOURCE_DIR "/examples/wholesaler", options)).book.instance;
    lc_book_tables tables;
    lc_error error = {0};
    assert_ok(lc_book_tabulate(&book, &test_arena, &tables, &error), &error);
    const char *folder = scratch_folder();
    for (size_t i = 0; i < tables.count; i++)
        write_file(folder, text("%s.csv", tables.items[i].name), as_csv(&tables.items[i]));
    lc_instance again = assert_read(read_book(folder, options)).book.instance;
    assert_int_equal(again.rules, book.rules);
    assert_int_equal(lc_instance_hash(&again), lc_instance_hash(&book));
}

static lc_status read_trucks(const char *trucks, lc_given_plans *plans, lc_error *error)
{
    lc_instance book =
        INSTANCE(.products = PRODUCTS_WITH("supplier", "Miller", "Dairy") "P3,20,1,Dairy\n",
                 .rates = CARD,
                 .options = {.by_supplier = true, .pool = true, .mix_pallets = true});
    const char *folder = scratch_folder();
    write_file(folder, "shipments.csv", "period,product,units,pallets\n3,P2,10,0.5\n3,P3,10,0.5\n");
    write_file(folder, "trucks.csv", text("period,supplier,vehicle,band,count\n%s\n", trucks));
    write_file(folder, "dispatches.csv", "period,order,units\n3,2,20\n");
    return lc_plan_read(folder, &book, &(lc_input_options){0}, &test_arena, plans, error);
}

static void a_plan_names_suppliers_and_bands(void **state)
{
    (void)state;
    lc_given_plans plans;
    lc_error error = {0};
    assert_ok(read_trucks("3,Dairy,groupage,2,1", &plans, &error), &error);
    const lc_plan *dairy = &plans.lanes[LC_WINDOW][1];
    assert_int_equal(dairy->shipments.count + dairy->dispatches.count, 3);
    assert_int_equal(dairy->trucks.items[0].kind, 2);
    assert_int_equal(dairy->trucks.items[0].pallets, 1);
    assert_int_equal(
        read_trucks("3,,van,,1\n3,Dairy,van,2,1\n3,Dairy,groupage,5,1", &plans, &error),
        LC_BAD_INPUT);
    assert_contains(error.message, "trucks.csv:2: no supplier");
    assert_contains(error.message, "vehicle \"van\" has no rate card");
    assert_contains(error.message, "choose among 1 and 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_cannot_apply_is_passed_over_with_its_reason),
        cmocka_unit_test(what_applies_is_refused_if_it_is_bad),
        cmocka_unit_test(a_vehicle_may_be_only_a_card_or_only_a_suppliers),
        cmocka_unit_test(a_doubtful_row_draws_a_warning),
        cmocka_unit_test(stock_reaches_only_its_own_lane_or_the_pool),
        cmocka_unit_test(the_library_pools_stock_too),
        cmocka_unit_test(only_orders_and_today_set_period_1),
        cmocka_unit_test(holding_follows_from_value_and_storage),
        cmocka_unit_test(order_lines_may_describe_their_products),
        cmocka_unit_test(a_written_depot_reads_back_the_same),
        cmocka_unit_test(a_plan_names_suppliers_and_bands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
