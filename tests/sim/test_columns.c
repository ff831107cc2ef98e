/* No field of the model may escape the table of columns. */
#include "kit/reading.h"
#include "sim/model/columns.h"
#include "sim/model/trucks.h"

static lc_instance stored_book(void)
{
    return assert_read(read_book(SOURCE_DIR "/tests/compat/1.0/book", (lc_book_options){0}))
        .book.instance;
}

static void assert_each_byte_counts(const lc_instance *book, void *fields, size_t size)
{
    uint64_t before = lc_instance_hash(book);
    for (unsigned char *byte = fields; byte < (unsigned char *)fields + size; byte++) {
        *byte ^= 1;
        assert_int_not_equal(lc_instance_hash(book), before);
        *byte ^= 1;
    }
}

static void every_field_enters_the_hash(void **state)
{
    (void)state;
    lc_instance book = stored_book();
    lc_order *order = &book.orders.items[0];
    assert_each_byte_counts(&book, (char *)order + sizeof order->name,
                            sizeof *order - sizeof order->name);
    assert_each_byte_counts(&book, &book.products.items[0].terms, sizeof(lc_product_terms));
    assert_each_byte_counts(&book, &book.vehicles.items[0].terms, sizeof(lc_vehicle_terms));
}

static void the_depot_enters_the_hash(void **state)
{
    (void)state;
    lc_instance book = assert_read(read_book(SOURCE_DIR "/examples/wholesaler",
                                             (lc_book_options){.plans_ahead = true}))
                           .book.instance;
    lc_product *product = book.products.items;
    lc_vehicle *card = book.vehicles.items;
    while (card->bands.count == 0)
        card++;
    lc_band *band = card->bands.items;
    assert_each_byte_counts(&book, &product->supplier,
                            sizeof product->supplier + sizeof product->is_mixed);
    assert_each_byte_counts(&book, &product->weight, sizeof product->weight);
    assert_each_byte_counts(&book, &band->supplier, sizeof band->supplier);
    assert_each_byte_counts(&book, &band->pallets, sizeof *band - offsetof(lc_band, pallets));
    assert_each_byte_counts(&book, book.stock.items,
                            offsetof(lc_stock_row, period) + sizeof(int32_t));
    assert_each_byte_counts(&book, &book.stock.items->quantity, sizeof(int64_t));
    assert_each_byte_counts(&book, book.closures.items, sizeof(lc_closure));
    assert_each_byte_counts(&book, &book.vehicles.items->overrides.items->supplier,
                            sizeof(int32_t));
    assert_each_byte_counts(&book, &book.dating.start, sizeof book.dating.start);
    assert_each_byte_counts(&book, &book.today, sizeof book.today);
    assert_each_byte_counts(&book, &book.whole_orders, sizeof book.whole_orders);
}

/* Release 1.0 gave this, and its checkpoints resume only while it holds. */
static void a_stored_book_keeps_its_hash(void **state)
{
    (void)state;
    lc_instance book = stored_book();
    assert_int_equal(lc_instance_hash(&book), UINT64_C(0x1b6808a40daf45bd));
}

static void every_term_is_read_overridden_and_written(void **state)
{
    (void)state;
    static const char *const PLAIN[] = {
        "product,units_per_pallet,holding_cost,weight\nP1,10,0.5,1\n", PLAIN_VEHICLES};
    for (lc_catalogue_kind kind = 0; kind < LC_CATALOGUES; kind++) {
        const lc_catalogue *catalogue = &lc_catalogues[kind];
        const char *name = kind == LC_PRODUCTS ? "P1" : "van";
        const char *header = text("%s,period", catalogue->name.name);
        const char *general = text("%s,", name), *override = text("%s,2", name);
        for (size_t i = 0; i < catalogue->term_count; i++) {
            header = text("%s,%s", header, catalogue->terms[i].spec.name);
            general = text("%s,%zu", general, 10 + i);
            override = text("%s,%zu", override, 50 + i);
        }
        const char *tables[] = {PLAIN[0], PLAIN[1]};
        tables[kind] = text("%s\n%s\n%s\n", header, general, override);
        reading read = assert_read(
            read_book(write_book("product,quantity,due\nP1,1,2\n", tables[0], tables[1]),
                      (lc_book_options){.plans_ahead = true}));
        assert_string_equal(kind == LC_PRODUCTS ? read.products : read.vehicles,
                            text("%s %s", general, override));
        for (int32_t period = 1; period <= 2; period++) {
            lc_any_terms terms = {
                .product = lc_product_terms_in(read.book.instance.products.items, period)};
            if (kind == LC_VEHICLES)
                terms.vehicle = lc_truck_terms(&read.book.instance, 0, 0, period);
            for (size_t i = 0; i < catalogue->term_count; i++) {
                int64_t unit = catalogue->terms[i].spec.kind == LC_COLUMN_MONEY ? LC_MONEY_UNIT : 1;
                assert_int_equal(terms.values[i], ((period == 1 ? 10 : 50) + (int64_t)i) * unit);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_field_enters_the_hash),
        cmocka_unit_test(the_depot_enters_the_hash),
        cmocka_unit_test(a_stored_book_keeps_its_hash),
        cmocka_unit_test(every_term_is_read_overridden_and_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
