/* An instance's fields, reached by their columns. */
#include "sim/model/columns.h"

int64_t lc_field_get(const void *record, const lc_book_column *column)
{
    const void *field = (const char *)record + column->offset;
    return column->size == sizeof(int64_t)   ? *(const int64_t *)field
           : column->size == sizeof(int32_t) ? *(const int32_t *)field
           : column->size == sizeof(bool)    ? *(const bool *)field
                                             : column->blank;
}

void lc_field_set(void *record, const lc_book_column *column, int64_t value)
{
    void *field = (char *)record + column->offset;
    if (column->size == sizeof(int64_t))
        *(int64_t *)field = value;
    else if (column->size == sizeof(int32_t))
        *(int32_t *)field = (int32_t)value;
    else if (column->size == sizeof(bool))
        *(bool *)field = value;
}

lc_any_terms lc_blank_terms(lc_catalogue_kind kind)
{
    lc_any_terms terms = {{0}};
    for (size_t i = 0; i < lc_catalogues[kind].term_count; i++)
        terms.values[i] = lc_catalogues[kind].terms[i].blank;
    return terms;
}

size_t lc_item_count(const lc_instance *instance)
{
    return instance->products.count + instance->vehicles.count;
}

lc_catalogue_item lc_item_at(const lc_instance *instance, size_t index)
{
    if (index < instance->products.count) {
        lc_product *product = &instance->products.items[index];
        return (lc_catalogue_item){LC_PRODUCTS, product, product->name,
                                   1 + product->overrides.count};
    }
    lc_vehicle *vehicle = &instance->vehicles.items[index - instance->products.count];
    return (lc_catalogue_item){LC_VEHICLES, vehicle, vehicle->name, 1 + vehicle->overrides.count};
}

lc_item_row lc_row_of_item(const lc_catalogue_item *item, size_t row)
{
    lc_product *product = item->fields;
    lc_vehicle *vehicle = item->fields;
    if (row == 0)
        return (lc_item_row){LC_ANY, LC_ANY, LC_ANY,
                             item->kind == LC_PRODUCTS ? (int64_t *)&product->terms
                                                       : (int64_t *)&vehicle->terms};
    if (item->kind == LC_PRODUCTS) {
        lc_product_override *override = &product->overrides.items[row - 1];
        return (lc_item_row){LC_ANY, LC_ANY, override->period, (int64_t *)&override->terms};
    }
    lc_vehicle_override *override = &vehicle->overrides.items[row - 1];
    return (lc_item_row){override->customer, override->supplier, override->period,
                         (int64_t *)&override->terms};
}

lc_discount *lc_discount_of_item(const lc_catalogue_item *item, size_t index)
{
    return (void *)((char *)item->fields + lc_catalogues[item->kind].discounts[index].offset);
}

/* A later column counts only where it is given, so a book without it keeps its checkpoints. */
static uint64_t hash_cell(uint64_t hash, const lc_book_column *column, int64_t value, int64_t blank)
{
    if (column->is_original)
        return lc_hash(hash, (uint64_t)value);
    return value == blank ? hash : lc_hash(lc_hash_text(hash, column->spec.name), (uint64_t)value);
}

static uint64_t hash_records(uint64_t hash, const void *records, size_t count, size_t size,
                             const lc_book_column *columns, size_t width)
{
    for (size_t i = 0; i < count; i++)
        for (const lc_book_column *column = columns; column < columns + width; column++)
            hash = hash_cell(hash, column, lc_field_get((const char *)records + i * size, column),
                             column->blank);
    return hash;
}

#define HASH_LIST(hash, list, columns) \
    hash_records(hash, (list).items, (list).count, sizeof *(list).items, columns, LC_COUNT(columns))

static uint64_t hash_setting(uint64_t hash, const char *name, int64_t value)
{
    return value == 0 ? hash : lc_hash(lc_hash_text(hash, name), (uint64_t)value);
}

static int by_offset(const void *a, const void *b)
{
    return LC_ORDER(lc_order_columns[*(const size_t *)a].offset,
                    lc_order_columns[*(const size_t *)b].offset);
}

static uint64_t hash_orders(uint64_t hash, const lc_instance *instance)
{
    size_t fields[ORDER_COLUMNS - 1];
    for (size_t i = 0; i < LC_COUNT(fields); i++)
        fields[i] = ORDER_NAME + 1 + i;
    lc_sort(fields, LC_COUNT(fields), sizeof *fields, by_offset);
    for (size_t i = 0; i < instance->orders.count; i++) {
        const lc_order *order = &instance->orders.items[i];
        for (const size_t *field = fields; field < fields + LC_COUNT(fields); field++) {
            const lc_book_column *column = &lc_order_columns[*field];
            hash = hash_cell(hash, column, lc_field_get(order, column),
                             column->blank == LC_AS_DUE ? order->due : column->blank);
        }
    }
    return hash;
}

static uint64_t hash_item(uint64_t hash, const lc_catalogue_item *item)
{
    const lc_catalogue *catalogue = &lc_catalogues[item->kind];
    for (size_t i = 0; i < item->row_count; i++) {
        lc_item_row row = lc_row_of_item(item, i);
        hash = item->kind == LC_PRODUCTS
                   ? lc_hash(hash, (uint64_t)lc_max(row.period, 0))
                   : lc_hash(lc_hash(hash, (uint64_t)row.customer), (uint64_t)row.period);
        hash = hash_setting(hash, "supplier", row.supplier - LC_ANY);
        for (size_t term = 0; term < catalogue->term_count; term++) {
            const lc_book_column *column = &catalogue->terms[term];
            hash = hash_cell(hash, column, row.terms[term], i > 0 ? LC_INHERIT : column->blank);
        }
    }
    for (size_t i = 0; i < catalogue->discount_count; i++) {
        const lc_discount *discount = lc_discount_of_item(item, i);
        for (size_t j = 0; j < discount->count; j++)
            hash = lc_hash(lc_hash(hash, (uint64_t)discount->items[j].from),
                           (uint64_t)discount->items[j].rate);
        hash = hash_cell(hash, &catalogue->terms[catalogue->discounts[i].term],
                         (int64_t)discount->count, 0);
    }
    if (item->kind == LC_PRODUCTS)
        return hash_records(hash, item->fields, 1, 0, lc_trait_columns, TRAITS);
    return HASH_LIST(hash, ((const lc_vehicle *)item->fields)->bands, lc_band_columns);
}

static uint64_t hash_depot(uint64_t hash, const lc_instance *instance)
{
    for (size_t i = 0; i < instance->suppliers.count; i++)
        hash = lc_hash_text(lc_hash_text(hash, "supplier"), instance->suppliers.items[i]);
    hash = HASH_LIST(hash, instance->stock, lc_stock_columns);
    hash = HASH_LIST(hash, instance->closures, lc_closure_columns);
    if (instance->closures.count > 0) /* the calendar says which periods a weekday closes */
        hash = lc_hash(lc_hash(hash, instance->dating.unit), (uint64_t)instance->dating.start);
    hash = hash_setting(hash, "held to", instance->stock.count > 0 ? instance->least_periods : 0);
    return hash_setting(hash_setting(hash, "today", instance->today), "whole",
                        instance->whole_orders);
}

uint64_t lc_instance_hash(const lc_instance *instance)
{
    uint64_t hash = hash_orders(instance->pooled, instance);
    for (size_t i = 0; i < lc_item_count(instance); i++) {
        lc_catalogue_item item = lc_item_at(instance, i);
        hash = hash_item(hash, &item);
    }
    for (size_t i = 0; i < instance->customers.count; i++)
        hash = lc_hash_text(hash, instance->customers.items[i]);
    return hash_depot(hash, instance);
}
