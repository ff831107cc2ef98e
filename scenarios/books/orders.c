/* From the rows of orders.csv to the instance's orders. */
#include "scenarios/books/reader.h"
#include "support/input/spelling.h"
#include "support/limits.h"

static void check_sequence(lc_input_table *table, size_t row, size_t first, size_t second)
{
    if (lc_row_has_value(table, row, first) && lc_row_has_value(table, row, second) &&
        lc_row_value(table, row, first, 0) > lc_row_value(table, row, second, 0))
        lc_row_fault(table, row, "%s is after %s; keep earliest <= due <= latest",
                     lc_row_cite(table, row, first), lc_row_cite(table, row, second));
}

void lc_book_check_orders(lc_book_reader *reader)
{
    lc_input_table *table = &reader->input.tables[BOOK_ORDERS];
    bool takes_any = lc_book_takes_any_product(reader);
    /* Bad rows too, so that all their faults are told at once. */
    for (size_t row = 0; row < table->rows; row++) {
        int32_t product =
            lc_row_has(table, row, ORDER_PRODUCT)
                ? lc_roster_find(&reader->products, lc_row_name(table, row, ORDER_PRODUCT))
                : 0;
        if (product == LC_NO_NAME && takes_any)
            lc_book_check_stand_ins(reader, row);
        else if (product < 0)
            lc_book_find(reader, &reader->products, table, row, ORDER_PRODUCT);
        check_sequence(table, row, ORDER_EARLIEST, ORDER_DUE);
        check_sequence(table, row, ORDER_DUE, ORDER_LATEST);
    }
}

/* Plans refer to orders by name, so the second line of invoice 536 becomes 536#2. */
typedef struct {
    bool is_claimed;
    int32_t repeats; /* with the suffixes that were passed over */
} name_use;

/* A row's number stands in for a blank, but never takes a name that the file gives. */
static const char *unique_name(const lc_names *given, name_use *uses, const char *written,
                               size_t number)
{
    const char *base = *written ? written : lc_format(given->arena, "%zu", number), *name;
    int32_t index = lc_names_find(given, base);
    if (index == LC_NO_NAME)
        return base;
    if (*written && !uses[index].is_claimed) {
        uses[index].is_claimed = true;
        return base;
    }
    do
        name = lc_format(given->arena, "%s#%d", base, 2 + uses[index].repeats++);
    while (!given->arena->failed && lc_names_find(given, name) != LC_NO_NAME);
    return name;
}

static void name_orders(lc_book_reader *reader)
{
    const lc_input_table *table = &reader->input.tables[BOOK_ORDERS];
    lc_arena *arena = reader->arena;
    lc_order *order = reader->instance->orders.items;
    if (!lc_has_column(table, ORDER_NAME)) {
        LC_EACH_ROW (table, row) {
            size_t number = lc_row_number(table, row);
            if ((size_t)(order - reader->instance->orders.items) + 1 != number)
                order->name = lc_format(arena, "%zu", number);
            order++;
        }
        return;
    }
    bool are_unique = lc_cells_all_differ(table, ORDER_NAME);
    LC_EACH_ROW (table, row) {
        const char *written = lc_row_name(table, row, ORDER_NAME);
        order->name = lc_trimmed(arena, written);
        are_unique &= order++->name == written;
    }
    if (are_unique)
        return;
    lc_names given = {.arena = arena};
    order = reader->instance->orders.items;
    for (size_t i = 0; i < reader->instance->orders.count; i++)
        lc_names_add(&given, order[i].name);
    name_use *uses = LC_NEW(arena, name_use, given.list.count);
    if (arena->failed)
        return;
    LC_EACH_ROW (table, row) {
        order->name = unique_name(&given, uses, order->name, lc_row_number(table, row));
        order++;
    }
}

static int32_t product_of(lc_book_reader *reader, const lc_input_table *table, size_t row)
{
    const char *name = lc_row_name(table, row, ORDER_PRODUCT);
    int32_t product = lc_roster_enrol(&reader->products, name);
    if (product == (int32_t)reader->instance->products.count)
        LC_PUSH(reader->arena, &reader->instance->products,
                (lc_product){.terms = lc_book_product_stand_ins(reader, name).product});
    return product;
}

static void warn_of_blank_customers(const lc_book_reader *reader, const lc_input_table *table)
{
    lc_row_tally blanks = {0};
    LC_EACH_ROW (table, row)
        if (!lc_row_has(table, row, ORDER_CUSTOMER))
            lc_row_tally_add(&blanks, row);
    if (reader->customers.names.count > 1)
        lc_warn_of_rows(table, blanks,
                        "no customer; such orders (%zu in all) form one lane of their own%s",
                        blanks.count,
                        reader->input.options.selection.fill_down
                            ? ""
                            : "; pass --fill-down if they are for the customer above");
}

/* No table defines them, so a slip of the keyboard would quietly make a new one. */
void lc_book_warn_of_twins(const lc_book_reader *reader, const lc_input_table *table,
                           const lc_words *names, const char *what, const char *own)
{
    lc_names keys = {.arena = reader->arena};
    lc_buffer key = {.arena = reader->arena};
    for (size_t i = 0; i < names->count; i++) {
        int32_t twin = lc_names_add(&keys, lc_heading_key(&key, names->items[i]));
        if (twin == (int32_t)i)
            continue;
        if (twin != LC_NO_NAME)
            lc_warn(&reader->input.options.warnings,
                    "%s: %s %s and %s differ only in punctuation or spaces, yet each has its own "
                    "%s; write them alike if they are one",
                    table->label, what, lc_quote(names->items[twin]).text,
                    lc_quote(names->items[i]).text, own);
        return;
    }
}

void lc_book_add_orders(lc_book_reader *reader)
{
    const lc_input_table *table = &reader->input.tables[BOOK_ORDERS];
    lc_instance *instance = reader->instance;
    if (!LC_RESERVE(reader->arena, &instance->orders, table->rows))
        return;
    int64_t blanks[ORDER_COLUMNS];
    for (size_t i = 0; i < ORDER_COLUMNS; i++)
        blanks[i] = lc_order_columns[i].blank;
    blanks[ORDER_EARLINESS_COST] = reader->options->earliness_cost;
    blanks[ORDER_TARDINESS_COST] = reader->options->tardiness_cost;
    LC_EACH_ROW (table, row) {
        lc_order order = {0};
        for (size_t i = ORDER_QUANTITY; i < ORDER_COLUMNS; i++) {
            int64_t blank = blanks[i];
            lc_field_set(&order, &lc_order_columns[i],
                         lc_row_value(table, row, i, blank == LC_AS_DUE ? order.due : blank));
        }
        /* A window that opens on a weekend may end up after its due Friday. */
        order.earliest = (int32_t)lc_min(order.earliest, order.due);
        order.product = product_of(reader, table, row);
        order.customer =
            lc_roster_enrol(&reader->customers, lc_row_name(table, row, ORDER_CUSTOMER));
        instance->orders.items[instance->orders.count++] = order;
        instance->periods = (int32_t)lc_max(instance->periods, order.latest);
    }
    if (instance->products.count > LC_MAX_PRODUCTS)
        reader->status = lc_fail(reader->error, LC_BAD_INPUT,
                                 "%s: over the limit of %s different products; leave some out",
                                 table->label, lc_grouped_text(LC_MAX_PRODUCTS, 0).text);
    name_orders(reader);
    warn_of_blank_customers(reader, table);
    lc_book_warn_of_twins(reader, table, &reader->customers.names, "customers", "lane");
}
