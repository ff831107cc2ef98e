/* Products and vehicles without a general row. Their overrides are already in order. */
#include "scenarios/books/reader.h"

#include "sim/model/trucks.h"

static void refuse(lc_book_reader *reader, size_t table, const lc_piecemeal *defined,
                   const char *fault)
{
    const lc_input_table *from = &reader->input.tables[table];
    reader->status =
        lc_fail(reader->error, LC_BAD_INPUT,
                "%s:%d: %s has no general row, and %s; add a row with no period%s", from->label,
                lc_row_line(from, defined->row), lc_row_cite(from, defined->row, TERMS_NAME), fault,
                lc_book_other_keys(from));
}

/* False if a blank remains. */
static bool fill_blanks(lc_any_terms *terms, const lc_piecemeal *defined, lc_catalogue_kind kind)
{
    bool is_complete = true;
    for (size_t i = 0; i < lc_catalogues[kind].term_count; i++) {
        /* Stored checkpoints have hashed the later terms as blanks. */
        if (!lc_catalogues[kind].terms[i].is_original)
            continue;
        if (terms->values[i] == LC_INHERIT)
            terms->values[i] = defined->blanks.values[i];
        is_complete &= terms->values[i] != LC_INHERIT;
    }
    return is_complete;
}

/* It needs a row for every period, and the last of them holds in those that --late adds. */
static void complete_product(lc_book_reader *reader, const lc_piecemeal *defined)
{
    lc_product *product = &reader->instance->products.items[defined->member];
    int32_t covered = 0;
    for (size_t i = 0; i < product->overrides.count; i++) {
        lc_product_override *row = &product->overrides.items[i];
        lc_any_terms terms = {.product = row->terms};
        if (fill_blanks(&terms, defined, LC_PRODUCTS) && row->period == covered + 1) {
            product->terms = row->terms = terms.product;
            covered++;
        }
    }
    if (covered < reader->instance->periods)
        refuse(reader, BOOK_PRODUCTS, defined,
               lc_format(reader->arena, "no complete row for %s",
                         lc_period_label(&reader->instance->dating, covered + 1).text));
}

enum { PERIOD = 1, SUPPLIER = 2, CUSTOMER = 4 };

static unsigned keys_of(const lc_vehicle_override *row)
{
    return (row->period != LC_ANY ? PERIOD : 0) | (row->supplier != LC_ANY ? SUPPLIER : 0) |
           (row->customer != LC_ANY ? CUSTOMER : 0);
}

/* Whether a row with only some of its keys fills its blanks. */
static bool refines_another(const lc_vehicle *vehicle, const lc_vehicle_override *row)
{
    unsigned keys = keys_of(row);
    for (unsigned fewer = (keys - 1) & keys; fewer > 0; fewer = (fewer - 1) & keys)
        if (lc_vehicle_row(vehicle, fewer & CUSTOMER ? row->customer : LC_ANY,
                           fewer & SUPPLIER ? row->supplier : LC_ANY,
                           fewer & PERIOD ? row->period : LC_ANY))
            return true;
    return false;
}

static const char *subject_of(const lc_book_reader *reader, const lc_vehicle_override *row)
{
    if (row->period != LC_ANY)
        return lc_text_copy(reader->arena,
                            lc_period_label(&reader->instance->dating, row->period).text);
    return row->customer != LC_ANY ? reader->customers.names.items[row->customer]
                                   : reader->suppliers.names.items[row->supplier];
}

/* It runs only where a row says so. */
static void complete_vehicle(lc_book_reader *reader, const lc_piecemeal *defined)
{
    lc_vehicle *vehicle = &reader->instance->vehicles.items[defined->member];
    lc_vehicle_terms first = vehicle->terms;
    vehicle->terms =
        (lc_vehicle_terms){first.pallets, first.cost, first.cost_per_pallet, .available = 0};
    unsigned lone_keys = 0;
    const lc_vehicle_override *lacking = NULL;
    for (size_t i = 0; i < vehicle->overrides.count; i++) {
        lc_vehicle_override *row = &vehicle->overrides.items[i];
        lone_keys |= __builtin_popcount(keys_of(row)) == 1 ? keys_of(row) : 0;
        if (refines_another(vehicle, row))
            continue;
        lc_any_terms terms = {.vehicle = row->terms};
        if (!fill_blanks(&terms, defined, LC_VEHICLES) && terms.vehicle.available != 0)
            lacking = row;
        row->terms = terms.vehicle;
    }
    const lc_input_table *table = &reader->input.tables[BOOK_VEHICLES];
    if (__builtin_popcount(lone_keys) > 1)
        refuse(reader, BOOK_VEHICLES, defined,
               lc_format(reader->arena, "some of its rows are for a %s, others for a %s",
                         lone_keys & CUSTOMER ? "customer" : "supplier",
                         lone_keys & PERIOD ? "period" : "supplier"));
    else if (lacking)
        refuse(reader, BOOK_VEHICLES, defined,
               lc_format(reader->arena, "no complete row for %s", subject_of(reader, lacking)));
    else if (lone_keys != SUPPLIER) /* a supplier's own truck is no surprise */
        lc_warn(&reader->input.options.warnings,
                "%s:%d: %s has no general row, so it runs only %s that its rows name%s",
                table->label, lc_row_line(table, defined->row),
                lc_row_cite(table, defined->row, TERMS_NAME),
                lone_keys == PERIOD ? "in the periods" : "for the customers",
                lone_keys == PERIOD ? "" : ", and not under --pool");
}

void lc_book_complete_piecemeal(lc_book_reader *reader)
{
    if (reader->arena->failed)
        return;
    for (size_t i = 0; i < reader->piecemeal[LC_PRODUCTS].count; i++)
        complete_product(reader, &reader->piecemeal[LC_PRODUCTS].items[i]);
    for (size_t i = 0; i < reader->piecemeal[LC_VEHICLES].count; i++)
        complete_vehicle(reader, &reader->piecemeal[LC_VEHICLES].items[i]);
}
