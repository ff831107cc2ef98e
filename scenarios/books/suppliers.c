/* Whether lanes go by supplier, and the rows of other tables that name one. */
#include "scenarios/books/reader.h"
#include "support/input/spelling.h"
#include "support/input/tentative.h"

static const struct {
    size_t table, column;
} MENTIONS[] = {
    {BOOK_VEHICLES, VEHICLE_SUPPLIER}, {BOOK_RATES, BAND_SUPPLIER}, {BOOK_CLOSED, CLOSED_SUPPLIER}};

int32_t lc_book_supplier_in(lc_book_reader *reader, const lc_input_table *table, size_t row,
                            size_t column)
{
    if (!lc_row_has(table, row, column))
        return LC_ANY;
    int32_t supplier = lc_roster_find(&reader->suppliers, lc_row_name(table, row, column));
    return supplier >= 0 ? supplier : LC_NO_SUPPLIER;
}

/* A table's rows, by whether a product has the supplier that they name. */
typedef struct {
    lc_row_tally known, unknown;
} mentions;

static mentions count_mentions(lc_book_reader *reader, const lc_input_table *table, size_t column)
{
    mentions found = {0};
    for (size_t row = 0; row < table->rows; row++) {
        int32_t supplier = lc_book_supplier_in(reader, table, row, column);
        if (supplier != LC_ANY && !lc_row_is_left_out(table, row))
            lc_row_tally_add(supplier >= 0 ? &found.known : &found.unknown, row);
    }
    return found;
}

static const char *unknown_supplier(lc_book_reader *reader, const lc_input_table *table, size_t row,
                                    size_t column)
{
    return lc_format(reader->arena, "no product has %s%s", lc_row_cite(table, row, column),
                     lc_roster_hint(&reader->suppliers, lc_row_name(table, row, column)));
}

/* A vehicle's supplier may be the firm that runs it, whereas a band or a day is for ours alone. */
static void sift_mentions(lc_book_reader *reader, size_t index, mentions found)
{
    lc_input_table *table = &reader->input.tables[MENTIONS[index].table];
    size_t column = MENTIONS[index].column;
    if (found.known.count > 0 || found.unknown.count == 0)
        return;
    const char *why = unknown_supplier(reader, table, found.unknown.first, column);
    if (MENTIONS[index].table == BOOK_VEHICLES)
        lc_pass_over_column(table, column, why);
    else if (found.unknown.count == table->rows && !reader->by_supplier)
        lc_pass_over_table(table, why);
}

lc_status lc_book_sift_suppliers(lc_book_reader *reader)
{
    const lc_trait_source *source = &reader->traits[TRAIT_SUPPLIER];
    lc_input_table *tables = reader->input.tables;
    size_t merged = reader->input.merged.count;
    /* Lines that are left out count too, so that a filter does not change how a table is read. */
    for (size_t row = 0; lc_has_column(source->table, source->column) && row < source->table->rows;
         row++)
        if (lc_row_has(source->table, row, source->column))
            lc_roster_enrol(&reader->suppliers, lc_row_name(source->table, row, source->column));
    if (reader->options->by_supplier && reader->suppliers.names.count == 0 &&
        !reader->arena->failed)
        return lc_fail(reader->error, LC_BAD_INPUT,
                       "--by-supplier: no product has a supplier; add the column \"supplier\" to "
                       "%s, or name it with --map supplier=COLUMN",
                       tables[BOOK_PRODUCTS].label);
    mentions found[LC_COUNT(MENTIONS)];
    reader->by_supplier = reader->options->by_supplier;
    for (size_t i = 0; i < LC_COUNT(MENTIONS); i++) {
        found[i] = count_mentions(reader, &tables[MENTIONS[i].table], MENTIONS[i].column);
        reader->by_supplier |= found[i].known.count > 0;
    }
    for (size_t i = 0; i < LC_COUNT(MENTIONS); i++)
        sift_mentions(reader, i, found[i]);
    if (reader->by_supplier) {
        lc_book_warn_of_twins(reader, source->table, &reader->suppliers.names, "suppliers", "lane");
        return LC_OK;
    }
    reader->input.merged.count = merged;
    lc_pass_over_column(
        source->table, source->column,
        "--by-supplier is not given, and no vehicle, rate or closed day is for one of them");
    return LC_OK;
}

/* Order lines show only some of the suppliers that there are, while the products' table has all. */
void lc_book_check_suppliers(lc_book_reader *reader)
{
    lc_input_table *tables = reader->input.tables;
    bool knows_all = reader->traits[TRAIT_SUPPLIER].table == &tables[BOOK_PRODUCTS] &&
                     reader->suppliers.names.count > 0;
    for (size_t i = 0; i < LC_COUNT(MENTIONS); i++) {
        lc_input_table *table = &tables[MENTIONS[i].table];
        size_t column = MENTIONS[i].column;
        lc_row_tally unknown = count_mentions(reader, table, column).unknown;
        if (unknown.count > 0 && !knows_all)
            lc_warn_of_rows(table, unknown, "%s; such rows (%zu in all) have no effect",
                            unknown_supplier(reader, table, unknown.first, column), unknown.count);
        for (size_t row = unknown.first; unknown.count > 0 && knows_all && row < table->rows; row++)
            if (lc_book_supplier_in(reader, table, row, column) == LC_NO_SUPPLIER)
                lc_row_fault(table, row, "%s; write it as in %s",
                             unknown_supplier(reader, table, row, column),
                             tables[BOOK_PRODUCTS].label);
    }
}
