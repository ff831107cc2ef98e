/* From the rows of products.csv and vehicles.csv to their general terms and overrides. */
#include "scenarios/books/reader.h"
#include "support/input/spelling.h"
#include "support/limits.h"

#include <string.h>

/* One of the two tables. */
typedef struct {
    lc_book_reader *reader;
    lc_input_table *table;
    lc_roster *roster;
    lc_catalogue_kind kind;
} catalogue;

static catalogue catalogue_of(lc_book_reader *reader, lc_catalogue_kind kind)
{
    return (catalogue){reader, &reader->input.tables[BOOK_PRODUCTS + kind],
                       kind == LC_VEHICLES ? &reader->vehicles : &reader->products, kind};
}

static bool has_customer(const catalogue *from, size_t row)
{
    return from->kind == LC_VEHICLES && lc_row_has(from->table, row, VEHICLE_CUSTOMER);
}

static int32_t supplier_of(const catalogue *from, size_t row)
{
    return from->kind == LC_VEHICLES
               ? lc_book_supplier_in(from->reader, from->table, row, VEHICLE_SUPPLIER)
               : LC_ANY;
}

static bool is_override(const catalogue *from, size_t row)
{
    return lc_row_has(from->table, row, TERMS_PERIOD) || has_customer(from, row) ||
           supplier_of(from, row) != LC_ANY;
}

static lc_any_terms terms_in(const catalogue *from, size_t row, lc_any_terms blanks)
{
    for (size_t i = 0; i < lc_catalogues[from->kind].term_count; i++)
        blanks.values[i] = lc_row_value(from->table, row, TERMS_FIRST + i, blanks.values[i]);
    return blanks;
}

static lc_any_terms stand_in_vehicle(const lc_stand_in_vehicle *vehicle)
{
    lc_any_terms terms = lc_blank_terms(LC_VEHICLES);
    terms.vehicle.pallets = vehicle->pallets;
    terms.vehicle.cost = vehicle->cost;
    return terms;
}

/* Its bands have the sizes and prices, so these two are never used. */
static const lc_stand_in_vehicle CARDED = {.pallets = 1};

/* What the blanks of a general row mean; LC_INHERIT where there is nothing to fill them. */
static lc_any_terms stand_ins(const catalogue *from, const char *name)
{
    const lc_book_options *options = from->reader->options;
    if (from->kind == LC_PRODUCTS)
        return lc_book_product_stand_ins(from->reader, name);
    if (lc_roster_find(&from->reader->carded, name) != LC_NO_NAME)
        return stand_in_vehicle(&CARDED);
    for (size_t i = 0; i < options->vehicle_count; i++)
        if (lc_text_equal_folded(options->vehicles[i].name, lc_trimmed(from->reader->arena, name)))
            return stand_in_vehicle(&options->vehicles[i]);
    return lc_blank_terms(LC_VEHICLES);
}

static lc_any_terms general_terms(const catalogue *from, size_t row)
{
    return terms_in(from, row, stand_ins(from, lc_row_name(from->table, row, TERMS_NAME)));
}

static void add_member(const catalogue *from, lc_any_terms terms)
{
    lc_book_reader *reader = from->reader;
    if (from->kind == LC_VEHICLES)
        LC_PUSH(reader->arena, &reader->instance->vehicles, (lc_vehicle){.terms = terms.vehicle});
    else
        LC_PUSH(reader->arena, &reader->instance->products, (lc_product){.terms = terms.product});
}

static void define_members(const catalogue *from)
{
    lc_book_reader *reader = from->reader;
    lc_input_table *table = from->table;
    LC_LIST(size_t) defining_rows = {0};
    for (size_t row = 0; row < table->rows && !reader->arena->failed; row++) {
        if (is_override(from, row) || !lc_row_has(table, row, TERMS_NAME))
            continue;
        lc_any_terms terms = general_terms(from, row);
        for (size_t i = 0; i < BOOK_REQUIRED_TERMS; i++)
            if (terms.values[i] == LC_INHERIT && !lc_row_has(table, row, TERMS_FIRST + i))
                lc_book_blame_blank_term(reader, table, row, TERMS_NAME, from->kind, i);
        /* A bad row that will be refused still defines its name, or every order would be too. */
        if (lc_row_is_bad(table, row) && reader->options->input.skip_invalid)
            continue;
        int32_t member = lc_roster_define(from->roster, lc_row_name(table, row, TERMS_NAME));
        if (member == (int32_t)defining_rows.count) {
            LC_PUSH(reader->arena, &defining_rows, row);
            add_member(from, terms);
        } else if (member >= 0 && defining_rows.items && !lc_row_is_bad(table, row)) {
            size_t earlier = defining_rows.items[member];
            lc_any_terms defined = general_terms(from, earlier);
            if (!lc_row_is_bad(table, earlier) &&
                memcmp(defined.values, terms.values, sizeof terms.values) != 0)
                lc_book_conflict(reader, table, row, earlier, lc_row_cite(table, row, TERMS_NAME));
        }
    }
}

static void add_stand_in_vehicles(const catalogue *from)
{
    lc_book_reader *reader = from->reader;
    for (size_t i = 0; i < reader->options->vehicle_count; i++) {
        const lc_stand_in_vehicle *given = &reader->options->vehicles[i];
        size_t count = reader->instance->vehicles.count;
        int32_t member = lc_roster_enrol(from->roster, given->name);
        if (member == (int32_t)count)
            add_member(from, stand_in_vehicle(given));
        if (member < 0 || (size_t)member >= count)
            continue;
        const lc_vehicle_terms *terms = &reader->instance->vehicles.items[member].terms;
        if (terms->pallets != given->pallets || terms->cost != given->cost)
            lc_warn(&reader->options->input.warnings,
                    "--vehicle %s only fills blanks, so the values in %s hold",
                    lc_quote(given->name).text, from->table->label);
    }
}

static void list_carded_vehicles(lc_book_reader *reader)
{
    const lc_input_table *rates = &reader->input.tables[BOOK_RATES];
    /* A bad row that will be refused still counts, or its vehicle's row would be too. */
    for (size_t row = 0; row < rates->rows; row++)
        if (lc_row_has(rates, row, BAND_VEHICLE) &&
            !(lc_row_is_bad(rates, row) && reader->options->input.skip_invalid) &&
            lc_book_supplier_in(reader, rates, row, BAND_SUPPLIER) != LC_NO_SUPPLIER)
            lc_roster_enrol(&reader->carded, lc_row_name(rates, row, BAND_VEHICLE));
}

static void add_carded_vehicles(const catalogue *from)
{
    lc_book_reader *reader = from->reader;
    for (size_t i = 0; i < reader->carded.names.count; i++)
        if (lc_roster_enrol(from->roster, reader->carded.names.items[i]) ==
            (int32_t)reader->instance->vehicles.count)
            add_member(from, stand_in_vehicle(&CARDED));
}

/* A carrier may have a row for each customer, and a price list one for each period. */
static void define_by_overrides(const catalogue *from)
{
    lc_book_reader *reader = from->reader;
    if (from->kind == LC_PRODUCTS && lc_book_takes_any_product(reader))
        return;
    LC_EACH_ROW (from->table, row) {
        const char *name = lc_row_name(from->table, row, TERMS_NAME);
        if (!is_override(from, row) || supplier_of(from, row) == LC_NO_SUPPLIER ||
            lc_roster_find(from->roster, name) != LC_NO_NAME)
            continue;
        lc_any_terms terms = general_terms(from, row);
        if (terms.values[0] == LC_INHERIT || terms.values[1] == LC_INHERIT)
            continue;
        lc_piecemeal defined = {lc_roster_define(from->roster, name), row, stand_ins(from, name)};
        add_member(from, terms);
        LC_PUSH(reader->arena, &reader->piecemeal[from->kind], defined);
    }
}

static void check_overrides(const catalogue *from)
{
    lc_input_table *table = from->table;
    bool takes_any = from->kind == LC_PRODUCTS && lc_book_takes_any_product(from->reader);
    LC_EACH_ROW (table, row) {
        if (!is_override(from, row) || supplier_of(from, row) == LC_NO_SUPPLIER)
            continue;
        const char *name = lc_row_name(table, row, TERMS_NAME);
        int32_t member = lc_roster_find(from->roster, name);
        if (member == LC_AMBIGUOUS_NAME)
            lc_book_find(from->reader, from->roster, table, row, TERMS_NAME);
        else if (member == LC_NO_NAME && !takes_any)
            lc_row_fault(table, row,
                         "%s has no general row to override%s; add one with no period%s",
                         lc_row_cite(table, row, TERMS_NAME), lc_roster_hint(from->roster, name),
                         lc_book_other_keys(table));
    }
}

const char *lc_book_other_keys(const lc_input_table *table)
{
    if (table != &table->input->tables[BOOK_VEHICLES])
        return "";
    return lc_has_column(table, VEHICLE_SUPPLIER) ? ", customer or supplier" : " and no customer";
}

void lc_book_define_terms(lc_book_reader *reader)
{
    catalogue products = catalogue_of(reader, LC_PRODUCTS);
    catalogue vehicles = catalogue_of(reader, LC_VEHICLES);
    list_carded_vehicles(reader);
    define_members(&products);
    define_members(&vehicles);
    add_stand_in_vehicles(&vehicles);
    add_carded_vehicles(&vehicles);
    define_by_overrides(&products);
    define_by_overrides(&vehicles);
    check_overrides(&products);
    check_overrides(&vehicles);
    size_t types = reader->instance->vehicles.count;
    if (types > LC_MAX_VEHICLES)
        reader->status = lc_fail(reader->error, LC_BAD_INPUT,
                                 "%s: %zu vehicles are over the limit of %d vehicle types; leave "
                                 "some out",
                                 vehicles.table->label, types, LC_MAX_VEHICLES);
}

typedef struct {
    int32_t member, customer, supplier, period, row;
} override_row;

typedef LC_LIST(override_row) override_rows;

static int by_subject(const override_row *a, const override_row *b)
{
    return a->member != b->member       ? LC_ORDER(a->member, b->member)
           : a->customer != b->customer ? LC_ORDER(a->customer, b->customer)
           : a->supplier != b->supplier ? LC_ORDER(a->supplier, b->supplier)
                                        : LC_ORDER(a->period, b->period);
}

static int by_subject_then_row(const void *left, const void *right)
{
    const override_row *a = left, *b = right;
    return by_subject(a, b) != 0 ? by_subject(a, b) : LC_ORDER(a->row, b->row);
}

/* Leaves out those that can have no effect: for a day in no period, or for no order. */
static override_rows list_overrides(const catalogue *from)
{
    lc_book_reader *reader = from->reader;
    const lc_input_table *table = from->table;
    override_rows rows = {0};
    lc_row_tally strangers = {0};
    LC_EACH_ROW (table, row) {
        if (!is_override(from, row))
            continue;
        override_row listed = {lc_roster_find(from->roster, lc_row_name(table, row, TERMS_NAME)),
                               LC_ANY, supplier_of(from, row),
                               (int32_t)lc_row_value(table, row, TERMS_PERIOD, LC_ANY),
                               (int32_t)row};
        if (has_customer(from, row)) {
            listed.customer =
                lc_roster_find(&reader->customers, lc_row_name(table, row, VEHICLE_CUSTOMER));
            if (listed.customer < 0) {
                lc_row_tally_add(&strangers, row);
                continue;
            }
        }
        if (listed.member >= 0 && listed.period != 0 && listed.supplier != LC_NO_SUPPLIER)
            LC_PUSH(reader->arena, &rows, listed);
    }
    if (strangers.count > 0)
        lc_warn_of_rows(table, strangers,
                        "%s has no orders%s; such rows (%zu in all) have no effect",
                        lc_row_cite(table, strangers.first, VEHICLE_CUSTOMER),
                        lc_roster_hint(&reader->customers,
                                       lc_row_name(table, strangers.first, VEHICLE_CUSTOMER)),
                        strangers.count);
    LC_SORT(&rows, by_subject_then_row);
    return rows;
}

static void add_override(const catalogue *from, const override_row *subject, lc_any_terms terms)
{
    lc_instance *instance = from->reader->instance;
    if (from->kind == LC_VEHICLES)
        LC_PUSH(from->reader->arena, &instance->vehicles.items[subject->member].overrides,
                (lc_vehicle_override){subject->customer, subject->supplier, subject->period,
                                      terms.vehicle});
    else
        LC_PUSH(from->reader->arena, &instance->products.items[subject->member].overrides,
                (lc_product_override){subject->period, terms.product});
}

/* Rows for one subject may each give other cells, but must agree where they overlap. */
static lc_any_terms merge_rows(const catalogue *from, const override_row *rows, size_t count)
{
    const lc_input_table *table = from->table;
    lc_any_terms terms = {{0}};
    for (size_t term = 0; term < lc_catalogues[from->kind].term_count; term++) {
        size_t giver = 0;
        terms.values[term] = LC_INHERIT;
        for (size_t i = 0; i < count; i++) {
            size_t row = (size_t)rows[i].row;
            int64_t value = lc_row_value(table, row, TERMS_FIRST + term, terms.values[term]);
            if (terms.values[term] == LC_INHERIT) {
                terms.values[term] = value;
                giver = row;
            } else if (value != terms.values[term]) {
                lc_book_conflict(from->reader, table, row, giver,
                                 lc_format(from->reader->arena, "the %s of %s",
                                           table->spec->columns[TERMS_FIRST + term].name,
                                           lc_row_cite(table, row, TERMS_NAME)));
            }
        }
    }
    return terms;
}

void lc_book_add_overrides(lc_book_reader *reader)
{
    for (lc_catalogue_kind kind = 0; kind < LC_CATALOGUES; kind++) {
        catalogue from = catalogue_of(reader, kind);
        override_rows rows = list_overrides(&from);
        for (size_t first = 0, end = 0; first < rows.count && !reader->arena->failed; first = end) {
            while (end < rows.count && by_subject(&rows.items[first], &rows.items[end]) == 0)
                end++;
            add_override(&from, &rows.items[first],
                         merge_rows(&from, rows.items + first, end - first));
        }
    }
}
