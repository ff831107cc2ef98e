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
                table == BOOK_VEHICLES ? " and no customer" : "");
}

/* False if a blank remains. */
static bool fill_blanks(lc_any_terms *terms, const lc_piecemeal *defined, size_t count)
{
    bool is_complete = true;
    for (size_t i = 0; i < count; i++) {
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
        if (fill_blanks(&terms, defined, LC_PRODUCT_TERMS) && row->period == covered + 1) {
            product->terms = row->terms = terms.product;
            covered++;
        }
    }
    if (covered < reader->instance->periods)
        refuse(reader, BOOK_PRODUCTS, defined,
               lc_format(reader->arena, "no complete row for %s",
                         lc_period_label(&reader->instance->dating, covered + 1).text));
}

/* It runs only where a row says so. */
static void complete_vehicle(lc_book_reader *reader, const lc_piecemeal *defined)
{
    const lc_instance *instance = reader->instance;
    lc_vehicle *vehicle = &instance->vehicles.items[defined->member];
    vehicle->terms.available = 0;
    size_t customers = 0, periods = 0;
    const lc_vehicle_override *lacking = NULL;
    for (size_t i = 0; i < vehicle->overrides.count; i++) {
        lc_vehicle_override *row = &vehicle->overrides.items[i];
        customers += row->period == LC_ANY;
        periods += row->customer == LC_ANY;
        if (row->period != LC_ANY && row->customer != LC_ANY &&
            (lc_vehicle_row(vehicle, row->customer, LC_ANY, LC_ANY) ||
             lc_vehicle_row(vehicle, LC_ANY, LC_ANY, row->period)))
            continue;
        lc_any_terms terms = {.vehicle = row->terms};
        if (!fill_blanks(&terms, defined, LC_VEHICLE_TERMS) && terms.vehicle.available != 0)
            lacking = row;
        row->terms = terms.vehicle;
    }
    const lc_input_table *table = &reader->input.tables[BOOK_VEHICLES];
    if (customers > 0 && periods > 0)
        refuse(reader, BOOK_VEHICLES, defined,
               "some of its rows are for a customer, others for a period");
    else if (lacking)
        refuse(reader, BOOK_VEHICLES, defined,
               lc_format(reader->arena, "no complete row for %s",
                         lacking->period == LC_ANY
                             ? reader->customers.names.items[lacking->customer]
                             : lc_period_label(&instance->dating, lacking->period).text));
    else
        lc_warn(&reader->input.options.warnings,
                "%s:%d: %s has no general row, so it runs only %s that its rows name%s",
                table->label, lc_row_line(table, defined->row),
                lc_row_cite(table, defined->row, TERMS_NAME),
                periods > 0 ? "in the periods" : "for the customers",
                periods > 0 ? "" : ", and not under --pool");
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
