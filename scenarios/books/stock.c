/* From the rows of stock.csv to the goods that are on hand or under way. */
#include "scenarios/books/reader.h"
#include "support/limits.h"

/* The rows that no lane can take. */
typedef struct {
    lc_row_tally products, customers;
} strangers;

/* Without a table of all products, one that is not ordered cannot be told from a misspelt one. */
static bool find_product(lc_book_reader *reader, size_t row, lc_stock_row *goods, strangers *left)
{
    lc_input_table *table = &reader->input.tables[BOOK_STOCK];
    goods->product = lc_roster_find(&reader->products, lc_row_name(table, row, STOCK_PRODUCT));
    if (goods->product == LC_NO_NAME && lc_book_takes_any_product(reader))
        lc_row_tally_add(&left->products, row);
    else if (goods->product < 0)
        lc_book_find(reader, &reader->products, table, row, STOCK_PRODUCT);
    return goods->product >= 0;
}

static bool find_customer(lc_book_reader *reader, size_t row, lc_stock_row *goods, strangers *left)
{
    lc_input_table *table = &reader->input.tables[BOOK_STOCK];
    const lc_words *customers = &reader->customers.names;
    bool is_named = lc_row_has(table, row, STOCK_CUSTOMER);
    bool is_one_lane =
        reader->options->pool || (customers->count == 1 && (!is_named || !*customers->items[0]));
    int32_t customer = lc_roster_find(&reader->customers, lc_row_name(table, row, STOCK_CUSTOMER));
    goods->customer = customer >= 0 && (is_named || !is_one_lane) ? customer : LC_ANY;
    if (customer >= 0 || is_one_lane)
        return true;
    reader->has_unpooled_stock = true;
    if (is_named)
        lc_row_tally_add(&left->customers, row);
    else
        lc_row_fault(table, row,
                     "customer is blank, and each has a lane and stock of its own; fill it in, or "
                     "pass --pool");
    return false;
}

static void warn_of_strangers(lc_book_reader *reader, lc_row_tally rows, lc_roster *roster,
                              size_t column)
{
    const lc_input_table *table = &reader->input.tables[BOOK_STOCK];
    if (rows.count > 0)
        lc_warn_of_rows(table, rows, "%s has no orders%s; such rows (%zu in all) have no effect",
                        lc_row_cite(table, rows.first, column),
                        lc_roster_hint(roster, lc_row_name(table, rows.first, column)), rows.count);
}

void lc_book_add_stock(lc_book_reader *reader)
{
    lc_input_table *table = &reader->input.tables[BOOK_STOCK];
    lc_instance *instance = reader->instance;
    int64_t *totals =
        LC_NEW(reader->arena, int64_t, table->rows > 0 ? instance->products.count : 0);
    if (reader->arena->failed)
        return;
    strangers left = {0};
    LC_EACH_ROW (table, row) {
        lc_stock_row goods = {.period = (int32_t)lc_row_value(table, row, STOCK_PERIOD, 0),
                              .quantity = lc_row_value(table, row, STOCK_QUANTITY, 0)};
        if (!find_product(reader, row, &goods, &left) || !find_customer(reader, row, &goods, &left))
            continue;
        if (goods.quantity > LC_MAX_QUANTITY - totals[goods.product]) {
            lc_row_fault(
                table, row,
                "%s takes the stock of %s over the limit of %s units; count in larger units",
                lc_row_cite(table, row, STOCK_QUANTITY), lc_row_cite(table, row, STOCK_PRODUCT),
                lc_grouped_text(LC_MAX_QUANTITY, 0).text);
            continue;
        }
        totals[goods.product] += goods.quantity;
        LC_PUSH(reader->arena, &instance->stock, goods);
    }
    warn_of_strangers(reader, left.products, &reader->products, STOCK_PRODUCT);
    warn_of_strangers(reader, left.customers, &reader->customers, STOCK_CUSTOMER);
}
