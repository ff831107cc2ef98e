#include "scenarios/books/tables.h"

#include "scenarios/books/columns.h"

static lc_cell time_cell(const lc_instance *instance, int32_t period)
{
    if (period < 1)
        return lc_cell_blank();
    return instance->dating.unit == LC_PERIOD_NUMBERED
               ? lc_cell_integer(period)
               : lc_cell_date(lc_period_start(&instance->dating, period));
}

static lc_cell value_cell(const lc_instance *instance, const lc_column_spec *spec, int64_t value)
{
    if (spec->kind == LC_COLUMN_TIME)
        return time_cell(instance, (int32_t)value);
    return spec->kind == LC_COLUMN_MONEY ? lc_cell_money(value) : lc_cell_integer(value);
}

static lc_cell field_cell(const lc_instance *instance, const void *record,
                          const lc_book_column *column)
{
    int64_t value = lc_field_get(record, column);
    return value == column->blank ? lc_cell_blank() : value_cell(instance, &column->spec, value);
}

static lc_cell name_cell(const lc_words *names, int32_t index)
{
    return lc_cell_text(index == LC_ANY || names->count == 0 ? NULL : names->items[index]);
}

static void add_orders(lc_table *table, const lc_instance *instance)
{
    bool has_names = false;
    for (size_t i = 0; i < instance->orders.count; i++)
        has_names |= instance->orders.items[i].name != NULL;
    for (size_t i = 0; i < instance->orders.count; i++) {
        const lc_order *order =
            &(instance->orders_as_given ? instance->orders_as_given : instance->orders.items)[i];
        const char *name = has_names ? lc_order_name(instance, (int32_t)i, table->arena) : NULL;
        LC_TABLE_ADD(table, lc_cell_text(name),
                     lc_cell_text(instance->customers.items[order->customer]),
                     lc_cell_text(instance->products.items[order->product].name));
        for (size_t j = ORDER_QUANTITY; j < ORDER_COLUMNS; j++)
            LC_TABLE_ADD(table, field_cell(instance, order, &lc_order_columns[j]));
    }
}

static void add_traits(lc_table *table, const lc_instance *instance, const lc_product *product)
{
    bool has_weights = instance->rules & LC_WITH_WEIGHT;
    LC_TABLE_ADD(table, name_cell(&instance->suppliers, product->supplier),
                 lc_cell_text(product->is_mixed ? "yes" : NULL),
                 has_weights ? lc_cell_money(product->weight) : lc_cell_blank(), lc_cell_blank());
}

static void add_bands(lc_table *table, const lc_instance *instance, const lc_vehicle *vehicle)
{
    for (size_t i = 0; i < vehicle->bands.count; i++) {
        const lc_band *band = &vehicle->bands.items[i];
        LC_TABLE_ADD(table, lc_cell_text(vehicle->name));
        for (size_t j = BAND_PALLETS; j < BAND_SUPPLIER; j++)
            LC_TABLE_ADD(table, field_cell(instance, band, &lc_band_columns[j]));
        LC_TABLE_ADD(table, name_cell(&instance->suppliers, band->supplier));
    }
}

static void add_stock(lc_table *table, const lc_instance *instance)
{
    for (size_t i = 0; i < instance->stock.count; i++) {
        const lc_stock_row *row = &instance->stock.items[i];
        LC_TABLE_ADD(table, lc_cell_text(instance->products.items[row->product].name),
                     lc_cell_integer(row->quantity), time_cell(instance, row->period),
                     name_cell(&instance->customers, row->customer));
    }
}

static void add_closures(lc_table *table, const lc_instance *instance)
{
    static const char *const WEEKDAYS[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    for (size_t i = 0; i < instance->closures.count; i++) {
        const lc_closure *row = &instance->closures.items[i];
        bool is_both = row->what == lc_closure_columns[CLOSED_WHAT].blank;
        LC_TABLE_ADD(table,
                     row->period < 0 ? lc_cell_text(WEEKDAYS[LC_EVERY(0) - row->period])
                                     : time_cell(instance, row->period),
                     lc_cell_text(is_both ? NULL : lc_closure_word(row->what)),
                     name_cell(&instance->suppliers, row->supplier));
    }
}

static void add_item(lc_table *tables, const lc_instance *instance, const lc_catalogue_item *item)
{
    const lc_catalogue *catalogue = &lc_catalogues[item->kind];
    lc_table *table = &tables[BOOK_PRODUCTS + item->kind];
    for (size_t i = 0; i < item->row_count; i++) {
        lc_item_row row = lc_row_of_item(item, i);
        LC_TABLE_ADD(table, lc_cell_text(item->name), time_cell(instance, row.period));
        for (size_t term = 0; term < catalogue->term_count; term++) {
            const lc_book_column *column = &catalogue->terms[term];
            bool is_blank = row.terms[term] == (i > 0 ? LC_INHERIT : column->blank);
            LC_TABLE_ADD(table, is_blank ? lc_cell_blank()
                                         : value_cell(instance, &column->spec, row.terms[term]));
        }
        if (item->kind == LC_VEHICLES)
            LC_TABLE_ADD(table, name_cell(&instance->customers, row.customer),
                         name_cell(&instance->suppliers, row.supplier));
        else
            add_traits(table, instance, item->fields);
    }
    if (item->kind == LC_VEHICLES)
        add_bands(&tables[BOOK_RATES], instance, item->fields);
    for (size_t i = 0; i < catalogue->discount_count; i++) {
        const lc_discount *discount = lc_discount_of_item(item, i);
        const char *cost = catalogue->terms[catalogue->discounts[i].term].spec.name;
        for (size_t j = 0; j < discount->count; j++)
            LC_TABLE_ADD(&tables[BOOK_DISCOUNTS], lc_cell_text(cost), lc_cell_text(item->name),
                         lc_cell_integer(discount->items[j].from),
                         lc_cell_money(discount->items[j].rate));
    }
}

/* The table has every column's cells, and no names for them yet. */
static void keep_used_columns(lc_table *table, const lc_table_spec *spec)
{
    size_t width = spec->column_count, kept = 0;
    bool *is_used = LC_NEW(table->arena, bool, width);
    if (!is_used)
        return;
    for (size_t i = 0; i < table->cells.count; i++)
        is_used[i % width] |= table->cells.items[i].kind != LC_CELL_BLANK;
    for (size_t i = 0; i < width; i++)
        if (is_used[i])
            LC_PUSH(table->arena, &table->columns, spec->columns[i].name);
    for (size_t i = 0; i < table->cells.count; i++)
        if (is_used[i % width])
            table->cells.items[kept++] = table->cells.items[i];
    table->cells.count = kept;
}

lc_status lc_book_tabulate(const lc_instance *instance, lc_arena *arena, lc_book_tables *tables,
                           lc_error *error)
{
    static const size_t SEQUENCE[] = {BOOK_ORDERS, BOOK_PRODUCTS, BOOK_VEHICLES, BOOK_DISCOUNTS,
                                      BOOK_RATES,  BOOK_STOCK,    BOOK_CLOSED};
    _Static_assert(LC_COUNT(SEQUENCE) == BOOK_TABLES && LC_COUNT(tables->items) == BOOK_TABLES,
                   "each table needs its place");
    lc_book_layout layout;
    lc_book_lay_out(&layout);
    lc_table all[BOOK_TABLES];
    for (size_t i = 0; i < BOOK_TABLES; i++)
        all[i] = (lc_table){.arena = arena, .name = layout.tables[i].name};
    add_orders(&all[BOOK_ORDERS], instance);
    for (size_t i = 0; i < lc_item_count(instance); i++) {
        lc_catalogue_item item = lc_item_at(instance, i);
        add_item(all, instance, &item);
    }
    add_stock(&all[BOOK_STOCK], instance);
    add_closures(&all[BOOK_CLOSED], instance);
    *tables = (lc_book_tables){0};
    for (const size_t *table = SEQUENCE; table < SEQUENCE + BOOK_TABLES; table++) {
        if (layout.tables[*table].optional && all[*table].cells.count == 0)
            continue;
        keep_used_columns(&all[*table], &layout.tables[*table]);
        tables->items[tables->count++] = all[*table];
    }
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}
