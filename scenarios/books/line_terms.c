/* What stands in for a product's blank or missing terms: its order lines, and then the options. */
#include "scenarios/books/reader.h"
#include "support/input/spelling.h"

static lc_any_terms terms_by_options(const lc_book_options *options)
{
    lc_any_terms terms = lc_blank_terms(LC_PRODUCTS);
    if (options->units_per_pallet > 0)
        terms.product.units_per_pallet = options->units_per_pallet;
    if (options->has_holding_cost)
        terms.product.holding_cost = options->holding_cost;
    return terms;
}

static bool lines_have(const lc_book_reader *reader, size_t term)
{
    return lc_has_column(&reader->input.tables[BOOK_ORDERS], ORDER_COLUMNS + term);
}

static bool lines_have_any(const lc_book_reader *reader)
{
    bool has_any = false;
    for (size_t term = 0; term < LC_PRODUCT_TERMS; term++)
        has_any |= lines_have(reader, term);
    return has_any;
}

bool lc_book_takes_any_product(const lc_book_reader *reader)
{
    lc_any_terms given = terms_by_options(reader->options);
    lc_trait_source value = reader->traits[TRAIT_VALUE];
    if (reader->options->has_storage_cost || (value.table == &reader->input.tables[BOOK_ORDERS] &&
                                              lc_has_column(value.table, value.column)))
        given.product.holding_cost = LC_BY_VALUE;
    for (size_t term = 0; term < BOOK_REQUIRED_TERMS; term++)
        if (given.values[term] == LC_INHERIT && !lines_have(reader, term))
            return false;
    return true;
}

static void note_term(lc_book_reader *reader, lc_term_rows *givers, size_t term, size_t row)
{
    const lc_input_table *lines = &reader->input.tables[BOOK_ORDERS];
    size_t column = ORDER_COLUMNS + term;
    if (!lc_row_has_value(lines, row, column))
        return;
    if (givers->rows[term] == 0)
        givers->rows[term] = (int32_t)row + 1;
    size_t earlier = (size_t)givers->rows[term] - 1;
    if (givers->disagree ||
        lc_row_value(lines, row, column, 0) == lc_row_value(lines, earlier, column, 0))
        return;
    givers->disagree = true;
    reader->status =
        lc_fail(reader->error, LC_BAD_INPUT,
                "%s:%d: %s has %s, but %s on line %d; make its lines agree, or take this from "
                "products.csv alone",
                lines->label, lc_row_line(lines, row), lc_row_cite(lines, row, ORDER_PRODUCT),
                lc_row_cite(lines, row, column), lc_row_cite(lines, earlier, column),
                lc_row_line(lines, earlier));
}

/* Perhaps the line that had it was left out. */
static void warn_of_missing_terms(const lc_book_reader *reader, size_t term)
{
    const lc_input_table *lines = &reader->input.tables[BOOK_ORDERS];
    lc_row_tally products = {0};
    for (size_t i = 0; i < reader->line_terms.count; i++)
        if (reader->line_terms.items[i].rows[term] == 0)
            lc_row_tally_add(&products, i);
    if (products.count > 0 && lines->rows < lines->rows_read)
        lc_warn(&reader->input.options.warnings,
                "%s: no line that is kept gives the %s of %s (%zu such products); it comes from "
                "products.csv or an option",
                lines->label, lc_catalogues[LC_PRODUCTS].terms[term].spec.name,
                lc_quote(reader->line_products.names.items[products.first]).text, products.count);
}

void lc_book_gather_line_terms(lc_book_reader *reader)
{
    const lc_input_table *lines = &reader->input.tables[BOOK_ORDERS];
    if (!lines_have_any(reader))
        return;
    LC_EACH_ROW (lines, row) {
        int32_t product =
            lc_roster_enrol(&reader->line_products, lc_row_name(lines, row, ORDER_PRODUCT));
        if (product == (int32_t)reader->line_terms.count)
            LC_PUSH(reader->arena, &reader->line_terms, (lc_term_rows){0});
        if (reader->arena->failed)
            return;
        for (size_t term = 0; term < LC_PRODUCT_TERMS; term++)
            note_term(reader, &reader->line_terms.items[product], term, row);
    }
    for (size_t term = 0; term < LC_PRODUCT_TERMS; term++)
        if (lines_have(reader, term))
            warn_of_missing_terms(reader, term);
}

lc_any_terms lc_book_product_stand_ins(lc_book_reader *reader, const char *name)
{
    static const lc_any_terms IDLE = {{1, 0}}; /* for a product that no line orders */
    const lc_input_table *lines = &reader->input.tables[BOOK_ORDERS];
    lc_any_terms terms = terms_by_options(reader->options);
    if (lc_book_can_value(reader, name))
        terms.product.holding_cost = LC_BY_VALUE;
    if (!lines_have_any(reader))
        return terms;
    int32_t product = lc_roster_find(&reader->line_products, name);
    for (size_t term = 0; term < LC_PRODUCT_TERMS; term++) {
        int32_t giver = product >= 0 ? reader->line_terms.items[product].rows[term] : 0;
        if (giver > 0)
            terms.values[term] = lc_row_value(lines, (size_t)giver - 1, ORDER_COLUMNS + term, 0);
        else if (product < 0 && lines_have(reader, term) && terms.values[term] == LC_INHERIT)
            terms.values[term] = IDLE.values[term];
    }
    return terms;
}

void lc_book_blame_blank_term(const lc_book_reader *reader, lc_input_table *table, size_t row,
                              size_t name, lc_catalogue_kind kind, size_t term)
{
    static const char *const OPTIONS[BOOK_REQUIRED_TERMS] = {"--units-per-pallet",
                                                             "--holding-cost"};
    if (kind == LC_PRODUCTS && term == 1 && reader->options->has_holding_rate) {
        lc_row_fault(table, row,
                     "%s has no holding_cost, and no value for --holding-rate; fill in one of "
                     "them, or give --holding-cost",
                     lc_row_cite(table, row, name));
        return;
    }
    lc_row_fault(table, row, "%s is blank for %s; fill it in or give %s",
                 lc_catalogues[kind].terms[term].spec.name, lc_row_cite(table, row, name),
                 kind == LC_PRODUCTS ? OPTIONS[term] : "--vehicle with that name");
}

void lc_book_check_stand_ins(lc_book_reader *reader, size_t row)
{
    lc_input_table *lines = &reader->input.tables[BOOK_ORDERS];
    lc_any_terms terms = lc_book_product_stand_ins(reader, lc_row_name(lines, row, ORDER_PRODUCT));
    for (size_t term = 0; term < BOOK_REQUIRED_TERMS; term++)
        if (terms.values[term] == LC_INHERIT && !lc_row_has(lines, row, ORDER_COLUMNS + term))
            lc_book_blame_blank_term(reader, lines, row, ORDER_PRODUCT, LC_PRODUCTS, term);
}
