/* From the rows of rates.csv to the bands of rate cards. */
#include "scenarios/books/reader.h"
#include "support/input/spelling.h"

typedef struct {
    int32_t vehicle;
    lc_band band;
    size_t row;
} band_row;

static int by_band(const band_row *a, const band_row *b)
{
    return a->vehicle != b->vehicle               ? LC_ORDER(a->vehicle, b->vehicle)
           : a->band.supplier != b->band.supplier ? LC_ORDER(a->band.supplier, b->band.supplier)
                                                  : LC_ORDER(a->band.pallets, b->band.pallets);
}

static int by_band_then_row(const void *left, const void *right)
{
    const band_row *a = left, *b = right;
    return by_band(a, b) != 0 ? by_band(a, b) : LC_ORDER(a->row, b->row);
}

static bool have_same_terms(const lc_band *a, const lc_band *b)
{
    for (const lc_book_column *column = lc_band_columns; column < lc_band_columns + BAND_COLUMNS;
         column++)
        if (lc_field_get(a, column) != lc_field_get(b, column))
            return false;
    return true;
}

static void warn_of_unused_terms(lc_book_reader *reader)
{
    static const size_t UNUSED[] = {VEHICLE_COLUMN(pallets), VEHICLE_COLUMN(cost),
                                    VEHICLE_COLUMN(max_weight), VEHICLE_COLUMN(co2)};
    const lc_input_table *table = &reader->input.tables[BOOK_VEHICLES];
    LC_EACH_ROW (table, row) {
        if (lc_roster_find(&reader->carded, lc_row_name(table, row, TERMS_NAME)) == LC_NO_NAME)
            continue;
        for (size_t i = 0; i < LC_COUNT(UNUSED); i++) {
            if (!lc_row_has(table, row, UNUSED[i]))
                continue;
            lc_warn(&reader->input.options.warnings,
                    "%s:%d: %s has no effect, since %s goes by its bands in %s; clear it, or give "
                    "the card another name",
                    table->label, lc_row_line(table, row), lc_row_cite(table, row, UNUSED[i]),
                    lc_row_cite(table, row, TERMS_NAME), reader->input.tables[BOOK_RATES].label);
            return;
        }
    }
}

static void warn_of_unused_stand_ins(lc_book_reader *reader)
{
    for (size_t i = 0; i < reader->options->vehicle_count; i++) {
        const char *name = reader->options->vehicles[i].name;
        if (lc_roster_find(&reader->carded, name) != LC_NO_NAME)
            lc_warn(&reader->input.options.warnings,
                    "--vehicle %s has no effect, since it goes by its bands in %s; give it another "
                    "name",
                    lc_quote(name).text, reader->input.tables[BOOK_RATES].label);
    }
}

void lc_book_add_bands(lc_book_reader *reader)
{
    lc_input_table *table = &reader->input.tables[BOOK_RATES];
    LC_LIST(band_row) rows = {0};
    LC_EACH_ROW (table, row) {
        band_row read = {.band.supplier = lc_book_supplier_in(reader, table, row, BAND_SUPPLIER),
                         .row = row};
        if (read.band.supplier == LC_NO_SUPPLIER)
            continue;
        for (size_t i = BAND_PALLETS; i < BAND_SUPPLIER; i++)
            lc_field_set(&read.band, &lc_band_columns[i], lc_row_value(table, row, i, 0));
        read.vehicle = lc_book_find(reader, &reader->vehicles, table, row, BAND_VEHICLE);
        if (read.vehicle >= 0)
            LC_PUSH(reader->arena, &rows, read);
    }
    LC_SORT(&rows, by_band_then_row);
    for (size_t i = 0; i < rows.count && !reader->arena->failed; i++) {
        const band_row *read = &rows.items[i];
        if (i == 0 || by_band(read - 1, read) != 0)
            LC_PUSH(reader->arena, &reader->instance->vehicles.items[read->vehicle].bands,
                    read->band);
        else if (!have_same_terms(&read[-1].band, &read->band))
            lc_book_conflict(reader, table, read->row, read[-1].row,
                             lc_format(reader->arena, "the band with %s of %s",
                                       lc_row_cite(table, read->row, BAND_PALLETS),
                                       lc_row_cite(table, read->row, BAND_VEHICLE)));
    }
    if (rows.count == 0)
        return;
    warn_of_unused_terms(reader);
    warn_of_unused_stand_ins(reader);
    lc_book_warn_of_twins(reader, table, &reader->vehicles.names, "vehicles", "terms");
}
