/* Faults of real exports: each is read right, refused or warned of, and never misread in silence.
 */
#include "kit/workbooks.h"

#include "sim/model/trucks.h"

#include <string.h>

static reading read_export(const char *content, lc_input_options input)
{
    lc_book_options options = STAND_INS;
    options.input = input;
    return read_book(write_file(scratch_folder(), "export.csv", content), options);
}

static reading read_plainly(const char *content)
{
    return read_export(content, (lc_input_options){0});
}

static reading read_sheet(const char *rows)
{
    const char *const sheets[][2] = {{"Export", rows}};
    return read_book(write_workbook(scratch_folder(), "export.xlsx", sheets, 1), STAND_INS);
}

static void assert_warns(reading read, const char *warning)
{
    if (warning)
        assert_contains(assert_read(read).warnings, warning);
    else
        assert_string_equal(assert_read(read).warnings, "");
}

static void counts_with_three_digits_after_a_mark(void **state)
{
    (void)state;
    static const char *const OPEN[] = {
        "item;product;quantity;due\n1.1;a;4.000;1\n1.2;a;500;1\n",
        "item,product,quantity,due\n1.1,a,4.000,1\n1.2,a,500,1\n",
        "item\tproduct\tquantity\tdue\n1.1\ta\t4.000\t1\n",
        "product\tquantity\tdue\na\t40.000\t1\na\t1.500\t1\n",
        "item,product,quantity,due\n1.1,a,4.000,1\n1.2,a,5.000,1\n",
        "product\tquantity\tdue\na\t1.500\t1\na\t3 pcs\t1\n",
        "product|quantity|due\na|4,250|1\na|1,500|1\n",
        "product;quantity;due\na;40.000;1\na;1.500;1\n",
        "product\tquantity\tdue\na\t1.500\t1\na\t0\t1\n",
    };
    for (size_t i = 0; i < LC_COUNT(OPEN); i++)
        assert_refused(read_plainly(OPEN[i]), "pass --decimal point");
    static const char *const SETTLED[][3] = {
        {"product\tquantity\tdue\na\t1.500\t1\na\t40\t1\n", "1,540 units", NULL},
        {"product,quantity,due\na,\"1,500\",1\n", "1,500 units", NULL},
        {"product;quantity;due;price\na;4.000;1;2,55\n", "4,000 units", NULL},
        {"product;quantity;due\na;1.500;1\n", "1,500 units", "was read as 1500, since semicolons"},
        {"item;product;quantity;due\n1.1;a;4,000;1\n", "4,000 units",
         "pass --decimal point to confirm"},
    };
    for (size_t i = 0; i < LC_COUNT(SETTLED); i++) {
        reading read = read_plainly(SETTLED[i][0]);
        assert_warns(read, SETTLED[i][2]);
        assert_contains(read.book.summary, SETTLED[i][1]);
    }
}

static void rows_inside_a_quote_are_told_from_notes(void **state)
{
    (void)state;
    assert_warns(
        read_plainly("product,quantity,due,note\na,1,1,\"rush\nb,2,1,ok\nc,3,1,size 9\"\nd,4,1,\n"),
        ":2: a quoted cell spans lines 2 to 4");
    assert_warns(read_plainly("note;product;quantity;due\r\nx;a;1;1\r\n\";b;2;1\r\n\";c;3;1\r\n"),
                 ":3: a quoted cell spans lines 3 to 4");
    assert_warns(
        read_plainly(
            "product,quantity,due,note\na,1,1,\"ring, wait\nthen go in, by the side, quietly\"\n"),
        NULL);
    assert_warns(
        read_plainly("customer,product,quantity,due\n\"Unit 4\nHigh St, 12\nYork\",a,1,1\n"), NULL);
}

static void codes_that_a_spreadsheet_cut(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"7.61234E+12", "last digits a spreadsheet cut"},
        {"\"7,61234E+12\"", "last digits a spreadsheet cut"},
        {"340123456789012000", "last digits a spreadsheet cut"},
        {"340123456789012000,1,1\n340123456789012345", NULL},
        {"7.612345678901E+12", NULL},
        {"7612345000000", NULL},
        {"2E+3", NULL},
    };
    for (size_t i = 0; i < LC_COUNT(CASES); i++)
        assert_warns(read_plainly(text("product,quantity,due\n%s,1,1\n", CASES[i][0])),
                     CASES[i][1]);
}

static void dates_that_a_spreadsheet_half_converted(void **state)
{
    (void)state;
    /* 46115 is 3 April 2026, and 46130 is 18 April. */
    assert_warns(read_sheet("product,quantity,due\na,1,@46115\na,1,17/03/2026"),
                 ":4: due \"2026-04-03\" is a date cell");
    assert_warns(read_sheet("product,quantity,due\na,1,@46115\na,1,3/17/2026"),
                 "swapped day and month");
    assert_warns(read_sheet("product,quantity,due\na,1,@46115\na,1,@46130\na,1,17/03/2026"), NULL);
    assert_warns(read_sheet("product,quantity,due\na,1,@46115\na,1,2026-03-17"), NULL);
    const char *const sheets[][2] = {
        {"Export", "product,quantity,due\na,1,@46115\na,1,17/03/2026"}};
    lc_book_options march = STAND_INS;
    march.input.selection.to = "2026-03";
    assert_warns(read_book(write_workbook(scratch_folder(), "march.xlsx", sheets, 1), march),
                 "swapped day and month");
}

static void formulas_without_a_value_say_how_to_get_one(void **state)
{
    (void)state;
    static const char *const ROWS[] = {"=A1,1,1,1", "a,=1+1,1,1", "a,1,=1+1,1", "a,1,1,=1+0"};
    for (size_t i = 0; i < LC_COUNT(ROWS); i++)
        assert_refused(read_sheet(text("product,quantity,due,earliest\n%s", ROWS[i])),
                       "holds a formula with no saved value (a script's 0 counts as none); open "
                       "the workbook in a spreadsheet, recalculate it all (Ctrl+Alt+F9 in Excel, "
                       "Ctrl+Shift+F9 in LibreOffice) and save it");
}

static void each_file_has_its_own_epoch(void **state)
{
    (void)state;
    const char *folder = scratch_folder();
    write_file(folder, "orders.csv", "product,quantity,due\ntea,5,46023\n");
    const char *const parts[][2] = {
        {"_rels/.rels", "<Relationships><Relationship Id='b' Type='x/officeDocument' "
                        "Target='xl/workbook.xml'/></Relationships>"},
        {"xl/workbook.xml", "<workbook><workbookPr date1904=\"1\"/><sheets><sheet "
                            "name=\"products\" id=\"s\"/></sheets></workbook>"},
        {"xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id=\"s\" Type=\"x/worksheet\" "
                                       "Target=\"s.xml\"/></Relationships>"},
        {"xl/s.xml", "<worksheet><sheetData><row><c t=\"str\"><v>product</v></c></row><row><c "
                     "t=\"str\"><v>tea</v></c></row></sheetData></worksheet>"}};
    assert_exit(shell("mv %s %s", write_archive("products.xlsx", parts, LC_COUNT(parts)), folder),
                0);
    assert_contains(assert_read(read_book(folder, STAND_INS)).book.summary,
                    "2026-01-01 to 2026-01-01");
}

static void a_bad_first_row_has_no_second_fault(void **state)
{
    (void)state;
    reading read = read_plainly("product,quantity,due\na,x,2026-03-02\na,1,2026-03-09\n");
    assert_refused(read, ":2: quantity");
    assert_null(strstr(read.message, "before period 1"));
}

static void short_months_need_the_period(void **state)
{
    (void)state;
    static const char *const MONTHS[][2] = {
        {"Dec-26", "Jan-27"}, {"12/26", "01/27"}, {"Dez 26", "Jan 27"}};
    for (size_t i = 0; i < LC_COUNT(MONTHS); i++) {
        const char *orders =
            text("product,quantity,due\na,1,%s\na,2,%s\n", MONTHS[i][0], MONTHS[i][1]);
        assert_refused(read_plainly(orders), "or pass --period month");
        assert_contains(
            assert_read(read_export(orders, (lc_input_options){.period = LC_PERIOD_MONTH}))
                .book.summary,
            "2026-12-01 to 2027-01-01, in 2 periods");
    }
    assert_contains(assert_read(read_export("product;quantity;due\na;1;03.2026\na;1;04.26\n",
                                            (lc_input_options){.period = LC_PERIOD_MONTH}))
                        .book.summary,
                    "2026-03-01 to 2026-04-01");
    assert_refused(read_export("product,quantity,due\na,1,26-Mar\n",
                               (lc_input_options){.period = LC_PERIOD_MONTH}),
                   "\"26-Mar\"");
}

static void a_code_is_the_same_with_a_final_zero(void **state)
{
    (void)state;
    const char *book = write_book("customer,product,quantity,due\n77.0,5.0,1,1\n77.5,5,1,1\n",
                                  "product,units_per_pallet,holding_cost\n5,10,1\n",
                                  "vehicle,pallets,cost,customer\nvan,6,10,\nvan,,99,77\n");
    lc_instance read = assert_read(read_book(book, (lc_book_options){0})).book.instance;
    assert_int_equal(lc_truck_terms(&read, 0, 0, 1).cost, 99 * LC_MONEY_UNIT);
    assert_int_equal(lc_truck_terms(&read, 0, 1, 1).cost, 10 * LC_MONEY_UNIT);
}

static void hints_are_good_or_absent(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"orderDate,requiredDate,productID,Qty\n2026-03-01,2026-03-09,7,5\n",
         "product=productID,quantity=Qty,due=requiredDate"},
        {"Product Category,Product Name,Order Quantity,Ship Mode,Ship "
         "Date\nDry,tea,5,Air,2026-03-01\n",
         "\"product=Product Name,quantity=Order Quantity,due=Ship Date\""},
        {"Item,Material,Qty,Deliv. date,Sold-to party\n10,A7,5,01.03.2026,York\n",
         "\"product=Material,quantity=Qty,due=Deliv. date,customer=Sold-to party\""},
        {"SKU,Description,Qty,Due Date,Date\n,tea,5,,2026-03-01\n",
         "product=Description,quantity=Qty,due=Date"},
        {"lines/order_id/customer_reference,lines/product_id/categ_id/name,lines/product_id/"
         "name,lines/product_uom_qty,due\nPO1,Dry,tea,5,1\n",
         "product=lines/product_id/name,quantity=lines/product_uom_qty"},
        {"Invoice,StockCode,Quantity,InvoiceDate\n489434,7A,5,2026-03-01\n",
         "product=StockCode,due=InvoiceDate"},
        {"Line Item,Part Number,Qty Pallets,Cases,Delivery,Order "
         "Date,ETA\n1,7A,1,5,800123,2026-03-01,2026-03-09\n",
         "\"product=Part Number,quantity=Cases,due=ETA\""},
        {"SKU,quantity,Order Date,Wunsch,Sell-to Customer No.\n7A,5,2026-03-01,2026-03-09,C7\n",
         "\"product=SKU,due=COLUMN,customer=Sell-to Customer No.\""},
        {"Item Group,Units,Amount,Payment Due,Delivery\nDry,kg,5,2026-03-01,Express\n",
         "product=COLUMN,quantity=COLUMN,due=COLUMN"},
    };
    for (size_t i = 0; i < LC_COUNT(CASES); i++) {
        reading read = read_plainly(CASES[i][0]);
        assert_refused(read, "try --map ");
        assert_string_equal(strstr(read.message, "try --map ") + strlen("try --map "), CASES[i][1]);
    }
    static const char *const PALLETS[][2] = {
        {"supplierID,Pallet Height,Pallet Type,Units In Stock", "COLUMN"},
        {"Pallet_Weight,Layers,Height,Cases/Pallet", "Cases/Pallet"}};
    for (size_t i = 0; i < LC_COUNT(PALLETS); i++) {
        const char *products = text("product,holding_cost,%s\nP1,1,2,3,4,5\n", PALLETS[i][0]);
        assert_refused(
            read_book(write_book("product,quantity,due\nP1,1,1\n", products, PLAIN_VEHICLES),
                      (lc_book_options){0}),
            text("try --map units_per_pallet=%s", PALLETS[i][1]));
    }
    assert_warns(read_plainly("Consignee,product,quantity,due\nYork,a,1,1\n"),
                 "if it is our customer, pass --map customer=Consignee");
    assert_warns(
        read_plainly("Ship To,Order Date,Customer PO,product,quantity,due\n,2026-03-01,7,a,1,1\n"),
        NULL);
}

static void the_hint_is_for_the_likeliest_sheet(void **state)
{
    (void)state;
    static const char *const SHEETS[][2] = {{"Pivot", "Product,North,South\ntea,1,2"},
                                            {"Raw data", "SKU,Qty,Ship Date\ntea,3,@46115"}};
    assert_refused(
        read_book(write_workbook(scratch_folder(), "book.xlsx", SHEETS, 2), STAND_INS),
        "[Raw data]:3: no columns \"product\", \"quantity\", \"due\" (found: SKU, Qty, Ship Date); "
        "try --sheet \"Raw data\" --map \"product=SKU,quantity=Qty,due=Ship Date\"");
}

static void a_column_may_have_a_heading_in_each_table(void **state)
{
    (void)state;
    static const char PRODUCTS[] = "Material,units_per_pallet,holding_cost\nA,5,1\n";
    lc_book_options options = {.input.map = "product=Item,product=Material"};
    assert_string_equal(
        assert_read(
            read_book(write_book("Item,quantity,due\nA,3,1\n", PRODUCTS, PLAIN_VEHICLES), options))
            .orders,
        "A,3,1,1,1");
    assert_refused(
        read_book(write_book("Item,Material,quantity,due\n10,A,3,1\n", PRODUCTS, PLAIN_VEHICLES),
                  options),
        "--map gives product both \"Item\" and \"Material\"");
    options.input.map = "product=Item,product=products.Material,unit_cost=Price";
    assert_read(read_book(write_book("Item,Material,quantity,due,Price,Price\nA,x,3,1,1,2\n",
                                     "Material,units_per_pallet,holding_cost,Price\nA,5,1,2\n",
                                     PLAIN_VEHICLES),
                          options));
}

static reading read_terms(const char *orders, const char *products, lc_book_options options)
{
    const char *folder = scratch_folder();
    write_file(folder, "orders.csv", orders);
    write_file(folder, "vehicles.csv", PLAIN_VEHICLES);
    if (products)
        write_file(folder, "products.csv", products);
    return read_book(folder, options);
}

static void lines_give_their_products_terms(void **state)
{
    (void)state;
    static const char LINES[] =
        "product,quantity,due,Per Pal\na,1,1,\na,1,2,24\nb,1,1,30\nb,1,2,30.0\n";
    lc_book_options options = {.input.map = "units_per_pallet=Per Pal", .has_holding_cost = true};
    assert_string_equal(assert_read(read_terms(LINES, NULL, options)).products, "a,24,0 b,30,0");
    assert_refused(read_terms(text("%sa,1,3,25\n", LINES), NULL, options),
                   ":6: product \"a\" has Per Pal \"25\", but Per Pal \"24\" on line 3");
    assert_refused(read_terms(text("%sc,1,3,\n", LINES), NULL, options),
                   ":6: units_per_pallet is blank for product \"c\"");
    /* A table beats the lines, and they beat an option. */
    options.units_per_pallet = 7;
    assert_string_equal(assert_read(read_terms(text("%sc,1,3,\n", LINES),
                                               "product,units_per_pallet\nb,9\n", options))
                            .products,
                        "b,9,0 a,24,0 c,7,0");
    options = (lc_book_options){.input.map = "units_per_pallet=Per Pal"};
    assert_string_equal(
        assert_read(read_terms(LINES, "product,holding_cost\na,2\nb,3\nidle,4\n", options))
            .products,
        "a,24,2 b,30,3 idle,1,4");

    static const char OWN_NAMES[] =
        "product,quantity,due,units_per_pallet,holding_cost,unit_cost\nP1,1,1,3,4,5\n";
    assert_string_equal(assert_read(read_terms(OWN_NAMES, NULL, (lc_book_options){0})).products,
                        "P1,3,4");
    reading read = assert_read(
        read_terms(text("%sP1,1,1,x,9,9\n", OWN_NAMES), PLAIN_PRODUCTS, (lc_book_options){0}));
    assert_string_equal(read.products, "P1,10,0.5 P2,20,1");
    assert_contains(read.book.unused, "units_per_pallet, holding_cost and unit_cost of orders.csv");
}

static void a_vehicle_option_fills_a_missing_column(void **state)
{
    (void)state;
    static const lc_stand_in_vehicle VAN = {"van", 9, 70 * LC_MONEY_UNIT};
    lc_book_options options = {.vehicles = &VAN, .vehicle_count = 1};
    static const char ORDER[] = "product,quantity,due\nP1,1,1\n";
    assert_string_equal(
        assert_read(
            read_book(write_book(ORDER, PLAIN_PRODUCTS, "vehicle,pallets\nvan,9\n"), options))
            .vehicles,
        "van,9,70");
    assert_refused(
        read_book(write_book(ORDER, PLAIN_PRODUCTS, "vehicle,pallets\nvan,9\nrigid,15\n"), options),
        ":3: cost is blank for vehicle \"rigid\"");
}

static void what_is_not_used_is_named_briefly(void **state)
{
    (void)state;
    const char *book =
        write_book("product,quantity,due,a,b,c,d,e,f,g,h,i,j,\nP1,1,1\n",
                   "product,units_per_pallet,holding_cost,on_hand\nP1,1,1,4\n", PLAIN_VEHICLES);
    write_file(book, "suppliers.csv", "supplier,lead_time\nMill,3\n");
    write_file(book, "README.md", "Notes\n");
    assert_string_equal(assert_read(read_book(book, (lc_book_options){0})).book.unused,
                        "Not used: the columns a, b, c, d, e, f, g, h and 2 more of orders.csv; "
                        "the column on_hand of products.csv; the table suppliers.csv.");
    const char *orders = "product,quantity,due\n";
    for (int i = 0; i < 40; i++)
        orders = text("%sP%d,1,1\np%d,1,1\n", orders, i, i);
    assert_warns(read_plainly(orders), "\"p4\" as \"P4\" and 35 more");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counts_with_three_digits_after_a_mark),
        cmocka_unit_test(rows_inside_a_quote_are_told_from_notes),
        cmocka_unit_test(codes_that_a_spreadsheet_cut),
        cmocka_unit_test(dates_that_a_spreadsheet_half_converted),
        cmocka_unit_test(formulas_without_a_value_say_how_to_get_one),
        cmocka_unit_test(each_file_has_its_own_epoch),
        cmocka_unit_test(a_bad_first_row_has_no_second_fault),
        cmocka_unit_test(short_months_need_the_period),
        cmocka_unit_test(a_code_is_the_same_with_a_final_zero),
        cmocka_unit_test(hints_are_good_or_absent),
        cmocka_unit_test(the_hint_is_for_the_likeliest_sheet),
        cmocka_unit_test(a_column_may_have_a_heading_in_each_table),
        cmocka_unit_test(lines_give_their_products_terms),
        cmocka_unit_test(a_vehicle_option_fills_a_missing_column),
        cmocka_unit_test(what_is_not_used_is_named_briefly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
