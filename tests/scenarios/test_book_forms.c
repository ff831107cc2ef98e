/* One book in the many ways that people save it, and the conventions that a file may leave open. */
#include "kit/reading.h"

#include <string.h>

#define DEFAULTS ((lc_input_options){0})
#define HEADER "product,quantity,due\n"

static const char PLAIN[] = "P1,1200,1,1,1 P2,7,3,3,3";

static void layouts_read_alike(void **state)
{
    (void)state;
    static const struct {
        const char *orders;
        size_t warnings;
    } FORMS[] = {
        {HEADER "P1,1200,1\nP2,7,3", 0},
        {"\uFEFFsep=;\r\nDue; PRODUCT ;Quantity\r\n1;P1;1.200\r\n3;P2;7\r\n\x1A", 0},
        {"product\tquantity\tdue\rP1\t1,200.0\t1.0\rP2\t7.0\t3.0\r", 0},
        {"\"Orders, "
         "March\"\nPrinted,2026-03-01\n\n,product,quantity,due,,\n0,P1,\"1,200\",1,,\n,,,\n"
         "1,P2,7,3,,rush\n,,,,,\n",
         0},
        {"product|quantity|due\n-------+--------+---\nP1|1 200|1\nP2|=\"7\"|3\n", 0},
        {HEADER "P1,1200,1\nP2,7,3\nGrand Total:,1207,\n", 1},
        {HEADER "P1,1200,1\nP2,7,3\nSumme,1207,4\n", 1},
        {HEADER "P1,1200,1\nP2,7,3\n,1207,\n", 1},
        {HEADER "P1,1200,1\nP1 Total,1200,\nP2,7,3\nP2 Total,7,\n합계,1207,\n", 1},
        {HEADER "P1,1200,1\n\uFEFF" HEADER "P2,7,3\n", 1},
        {HEADER "P1,1200,1\n# by phone\nP2,7,3\n\n(2 rows affected)\nPage 1 of 1,,\n", 2},
        {"product,quantity,due,latest\nP1,1200,2026-03-13,NULL\nP2,7,15 March 2026 08:30\n", 0},
        {HEADER ",pcs,\nP1,１，２００,２０２６／３／１３\nＰ2,7,2026-03-15\n", 2},
        {HEADER "P1,1200,20260313\nP2,7,20260315\n", 0},
        {HEADER "P1,1200,20260313083000\nP2,7,20260315 0830\n", 0},
        {HEADER "P1,1200,13032026\nP2,7,15032026\n", 0},
        {HEADER "P1,1200,02282026\nP2,7,03022026\n", 0},
        {HEADER "P1,1200,2026-03-13 08:30 Europe/Berlin\nP2,7,2026-03-15+01:00\n", 0},
        {"product~quantity~due\nP1~1200~#3/13/2026#\nP2~7~3\\15\\2026\n", 0},
        {"product quantity due\n\"P1\" 1200 1\nP2 7 3\n", 0},
        {HEADER "P1,1200,46094.75\nP2,7,46096\n", 1},
        {HEADER "P1,1200,2026-03-13\nP2,7,46096\n", 1},
        {HEADER "P1,1200,2026-W11\nP2,7,2026-W13\n", 0},
        {HEADER "P1,1200,Nov 2025\nP2,7,Jan 2026\n", 0},
        {HEADER " p1,1200,1\nP2\u00A0,7,3\n", 1},
    };
    for (size_t i = 0; i < LC_COUNT(FORMS); i++) {
        reading read = assert_read(read_orders(FORMS[i].orders, DEFAULTS));
        assert_string_equal(text("%zu: %s, %zu", i, read.orders, read.warning_count),
                            text("%zu: %s, %zu", i, PLAIN, FORMS[i].warnings));
    }
}

static void data_is_never_taken_for_decoration(void **state)
{
    (void)state;
    const char *orders = "customer," HEADER "Total,P1,5,1\nTotal,P2,5,2\n";
    assert_string_equal(assert_read(read_orders(orders, DEFAULTS)).orders,
                        "Total,P1,5,1,1,1 Total,P2,5,2,2,2");
    assert_refused(read_orders("customer," HEADER "A,P1,5,1\nTotal,P2,5,\n", DEFAULTS),
                   ":3: due is blank");
    assert_refused(read_orders(HEADER "P1,5,1\n,6,\n", DEFAULTS), ":3: product is blank");
    assert_refused(read_orders(HEADER "P1,5,1\nask Sam first\nP2,6,1\n", DEFAULTS),
                   ":3: quantity is blank");
    assert_refused(read_orders(HEADER "P1,5,1\nP2", DEFAULTS), ":3: quantity is blank");
    assert_refused(read_orders("P1,5,1\n" HEADER "P2,6,1\n", DEFAULTS), "above the header");
    assert_refused(read_orders(HEADER "P1,1,200,3\n", DEFAULTS), ":2: \"3\" lies beyond");
    assert_refused(read_orders(HEADER "\"P1,5,1\nP1,6,2\n\"P2\",7,3\n", DEFAULTS),
                   ":2: unclosed quote");
    assert_refused(read_orders("customer," HEADER "#N/A,P1,5,1\n", DEFAULTS), "formula's error");
    assert_contains(
        read_orders("product,due,quantity,note\nP1,1,5,\nP1,1,1,200,\n", DEFAULTS).warnings,
        ":3: more cells");
    assert_contains(
        read_orders("product,due,quantity,,\nP1,1,5,,\nP1,1,1,200,\n", DEFAULTS).warnings,
        ":3: more cells");
    assert_contains(assert_read(read_orders("lastest," HEADER "4,P1,5,1\n", DEFAULTS)).warnings,
                    "--map latest=lastest");
}

static reading read_vehicles(const char *vehicles, lc_decimal_mark decimal)
{
    return read_book(write_book(HEADER "P1,5,1\n", PLAIN_PRODUCTS, vehicles),
                     (lc_book_options){.input = {.decimal = decimal}});
}

static void a_file_settles_its_decimal_mark(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"vehicle,pallets,cost\na,1,1.234\n", "a,1,1.234"},
        {"vehicle;pallets;cost\na;1;1,234\n", "a,1,1.234"},
        {"vehicle;pallets;cost\na;1;1.234\nb;2;5,5\n", "a,1,1234 b,2,5.5"},
        {"vehicle;pallets;cost\na;1;1,234\nb;2;5.5\n", "a,1,1234 b,2,5.5"},
        {"vehicle,pallets,cost\na,1,1.234\nb,2,\"5,5\"\n", "a,1,1234 b,2,5.5"},
        {"vehicle\tpallets\tcost\na\t1,0\t1.234\n", "a,1,1234"},
        {"vehicle\tpallets\tcost\ttonnes\na\t1\t1,234\t7.5\n", "a,1,1234"},
        {"vehicle,pallets,cost\na,1,\"$1,234\"\n", "a,1,1234"},
        {"vehicle,pallets,cost\na,1,\"215,500원\"\n", "a,1,215500"},
        {"vehicle,pallets,cost\na,1,\"\\215,500\"\n", "a,1,215500"},
        {"vehicle,pallets,cost\na,12.000,7.500\nb,2.000,0.250\n", "a,12,7.5 b,2,0.25"},
        {"vehicle,pallets,cost\na,1,2\nb,3,4\nTotal,4,6\n", "a,1,2 b,3,4"},
        {"vehicle,pallets,cost\na,1,2\nTotal,5,6\n", "a,1,2 Total,5,6"},
    };
    for (size_t i = 0; i < LC_COUNT(CASES); i++)
        assert_string_equal(assert_read(read_vehicles(CASES[i][0], 0)).vehicles, CASES[i][1]);
}

static void two_readings_are_refused(void **state)
{
    (void)state;
    static const char *const OPEN[][3] = {
        {"vehicle\tpallets\tcost\na\t1\t1.234\n", "a,1,1.234", "a,1,1234"},
        {"vehicle;pallets;cost\na;1;1.234\n", "a,1,1.234", "a,1,1234"},
        {"vehicle,pallets,cost\na,1,\"1,234\"\n", "a,1,1234", "a,1,1.234"},
        {"vehicle,pallets,cost\na,1,1.234 €\n", "a,1,1.234", "a,1,1234"},
        {"vehicle;pallets;cost\na;1;$1,234\n", "a,1,1234", "a,1,1.234"},
        {"vehicle,pallets,cost\na,2.000,5\n", "a,2,5", "a,2000,5"},
    };
    for (size_t i = 0; i < LC_COUNT(OPEN); i++) {
        assert_refused(read_vehicles(OPEN[i][0], 0), "--decimal");
        assert_string_equal(read_vehicles(OPEN[i][0], LC_DECIMAL_POINT).vehicles, OPEN[i][1]);
        assert_string_equal(read_vehicles(OPEN[i][0], LC_DECIMAL_COMMA).vehicles, OPEN[i][2]);
    }
    assert_refused(read_vehicles("vehicle;pallets;cost\na;1;1,5\nb;2;2,5\nc;3;3.5\n", 0),
                   ":4: cost \"3.5\" has a decimal point");
    assert_contains(read_vehicles("vehicle;pallets;cost\na;1;1,234\n", 0).warnings,
                    "read as 1.234");
    assert_refused(read_vehicles("vehicle,pallets,cost\na,1,$5\nb,2,€6\n", 0), "is not in $");
    assert_contains(read_vehicles("vehicle,pallets,cost\na,1,0.0000004\n", 0).warnings,
                    "rounded to 0,");
}

static void all_dates_settle_their_order(void **state)
{
    (void)state;
    const char *open = HEADER "P1,5,01/02/2026\nP2,6,02/02/2026\n";
    assert_refused(read_orders(open, DEFAULTS), "--date-order");
    assert_string_equal(read_orders(open, (lc_input_options){.date_order = LC_DATES_DMY}).orders,
                        "P1,5,1,1,1 P2,6,2,2,2");
    assert_string_equal(read_orders(open, (lc_input_options){.date_order = LC_DATES_MDY}).orders,
                        "P1,5,1,1,1 P2,6,32,32,32");
    assert_string_equal(read_orders("latest," HEADER "2/13/26,P1,5,2/11/26\n", DEFAULTS).orders,
                        "P1,5,1,1,3");
    assert_refused(read_orders(HEADER "P1,5,13/02/2026\nP2,6,02/14/2026\n", DEFAULTS),
                   "day first, but");
    const char *short_years = HEADER "P1,5,26-03-13\nP2,6,26-03-14\n";
    assert_refused(read_orders(short_years, DEFAULTS), "--date-order ymd");
    assert_string_equal(
        read_orders(short_years, (lc_input_options){.date_order = LC_DATES_YMD}).orders,
        "P1,5,1,1,1 P2,6,2,2,2");
    assert_string_equal(read_orders(HEADER "P1,5,31.12.25\nP2,6,01.01.26\n", DEFAULTS).orders,
                        "P1,5,1,1,1 P2,6,2,2,2");
}

static void calendars(void **state)
{
    (void)state;
    /* A Friday, a Sunday with a Saturday's opening, and a Wednesday with a Sunday's. */
    const char *orders = "earliest," HEADER ",P1,1,2026-03-27\n2026-03-28,P1,2,2026-03-29\n"
                         "2026-03-29,P1,3,2026-04-01\n";
    static const struct {
        lc_period_unit unit;
        const char *start, *first_day, *orders;
    } CASES[] = {
        {LC_PERIOD_DAY, NULL, "2026-03-27", "P1,1,1,1,1 P1,2,3,2,3 P1,3,6,3,6"},
        {LC_PERIOD_DAY, "25.3.2026", "2026-03-25", "P1,1,3,3,3 P1,2,5,4,5 P1,3,8,5,8"},
        {LC_PERIOD_WORKDAY, NULL, "2026-03-27", "P1,1,1,1,1 P1,2,1,1,1 P1,3,4,2,4"},
        {LC_PERIOD_WEEK, NULL, "2026-03-23", "P1,1,1,1,1 P1,2,1,1,1 P1,3,2,1,2"},
        {LC_PERIOD_WEEK, "2026-03-22", "2026-03-22", "P1,1,1,1,1 P1,2,2,1,2 P1,3,2,2,2"},
        {LC_PERIOD_MONTH, NULL, "2026-03-01", "P1,1,1,1,1 P1,2,1,1,1 P1,3,2,1,2"},
    };
    for (size_t i = 0; i < LC_COUNT(CASES); i++) {
        lc_input_options options = {.period = CASES[i].unit, .start = CASES[i].start};
        reading read = assert_read(read_orders(orders, options));
        assert_string_equal(read.orders, CASES[i].orders);
        assert_string_equal(lc_day_text(read.book.instance.dating.start).text, CASES[i].first_day);
        assert_int_equal(read.warning_count, CASES[i].unit == LC_PERIOD_WORKDAY);
    }
    assert_string_equal(
        read_orders(orders, DEFAULTS).book.summary,
        "Read 3 rows: 6 units of 1 product, 2026-03-27 to 2026-04-01, in 6 periods of a day.");
    assert_refused(read_orders(orders, (lc_input_options){.start = "2026-03-28"}),
                   ":2: due \"2026-03-27\" is before");
    assert_refused(read_orders(orders, (lc_input_options){.start = "1/2/2026"}), "--start");
}

static void bare_numbers_are_periods_or_serials(void **state)
{
    (void)state;
    const char *orders = HEADER "P1,5,46094\n";
    assert_contains(read_orders(orders, DEFAULTS).warnings, "2026-03-13");
    assert_int_equal(read_orders(orders, (lc_input_options){.times = LC_TIMES_DATES}).warning_count,
                     0);
    assert_string_equal(read_orders(orders, (lc_input_options){.times = LC_TIMES_PERIODS}).orders,
                        "P1,5,46094,46094,46094");
    assert_contains(read_orders(HEADER "P1,5,202611\n", DEFAULTS).warnings, "a week as 2026-W11");
    assert_contains(read_orders(HEADER "P1,5,46094\nP1,5,3\n", DEFAULTS).orders, "46094");
    assert_contains(read_orders(HEADER "P1,5,3\n",
                                (lc_input_options){.start = "2026-03-02", .period = LC_PERIOD_WEEK})
                        .book.summary,
                    "3 periods of a week from 2026-03-02");
}

static void a_mistyped_year_is_named(void **state)
{
    (void)state;
    const char *usual =
        HEADER "P1,5,2026-01-13\nP1,5,2026-03-14\nP1,5,2026-06-15\nP1,5,2026-09-16\n";
    assert_int_equal(assert_read(read_orders(usual, DEFAULTS)).warning_count, 0);
    assert_contains(read_orders(text("%sP2,1,2062-03-13\n", usual), DEFAULTS).warnings,
                    "orders.csv:6: due \"2062-03-13\" lies far");
    assert_contains(read_orders(text("%sP2,1,2016-03-13\n", usual), DEFAULTS).warnings,
                    "orders.csv:6:");
    assert_contains(
        read_orders("latest," HEADER ",P1,5,2026-01-13\n2062-01-15,P1,5,2026-01-14\n", DEFAULTS)
            .warnings,
        "orders.csv:3: latest");
}

static void files_in_any_case_share_one_code_page(void **state)
{
    (void)state;
    const char *folder = scratch_folder();
    write_encoded(folder, "ORDERS.CSV",
                  "customer," HEADER "인천 대리점,쌀,5,1\n부산 물류센터,쌀,6,2\n", "CP949");
    write_encoded(folder, "Products .txt", "Product\tUnits per pallet\tHolding-Cost\n쌀\t10\t1\n",
                  "CP949");
    write_encoded(folder, "vehicles.csv.csv", "vehicle,pallets,cost\n트럭,7,200\n", "UTF-16");
    write_file(folder, "~$orders.csv", "a lock");
    reading read = assert_read(read_book(folder, (lc_book_options){0}));
    assert_string_equal(read.orders, "인천 대리점,쌀,5,1,1,1 부산 물류센터,쌀,6,2,2,2");
    assert_string_equal(read.vehicles, "트럭,7,200");
    assert_contains(read.book.summary, "CP949");
    write_file(folder, "orders.csv", HEADER);
    assert_refused(read_book(folder, (lc_book_options){0}), "both ORDERS.CSV and orders.csv");
}

static void a_given_encoding_leaves_utf8_alone(void **state)
{
    (void)state;
    const char *folder =
        write_book("", "product,units_per_pallet,holding_cost\nKäse,10,1\n", PLAIN_VEHICLES);
    write_encoded(folder, "orders.csv", HEADER "Käse,5,1\n", "MACINTOSH");
    reading read = read_book(folder, (lc_book_options){.input = {.encoding = "mac_roman"}});
    assert_string_equal(assert_read(read).orders, "Käse,5,1,1,1");
}

static void columns_have_a_limit(void **state)
{
    (void)state;
    static char commas[20000];
    memset(commas, ',', sizeof commas - 1);
    assert_read(read_orders(text("product,quantity,due%.16381s\nP1,5,1\n", commas), DEFAULTS));
    assert_refused(read_orders(text("product,quantity,due%s\nP1,5,1\n", commas), DEFAULTS),
                   ":1: over the limit of 16,384 columns");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(layouts_read_alike),
        cmocka_unit_test(data_is_never_taken_for_decoration),
        cmocka_unit_test(a_file_settles_its_decimal_mark),
        cmocka_unit_test(two_readings_are_refused),
        cmocka_unit_test(all_dates_settle_their_order),
        cmocka_unit_test(calendars),
        cmocka_unit_test(bare_numbers_are_periods_or_serials),
        cmocka_unit_test(a_mistyped_year_is_named),
        cmocka_unit_test(files_in_any_case_share_one_code_page),
        cmocka_unit_test(a_given_encoding_leaves_utf8_alone),
        cmocka_unit_test(columns_have_a_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
