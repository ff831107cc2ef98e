#include "support/input/row_kinds.h"

#include "support/input/number.h"
#include "support/input/profile.h"
#include "support/input/spelling.h"
#include "support/input/totals.h"

#include <string.h>

static bool lacks_a_cell(const lc_gatherer *gatherer, const lc_record *record)
{
    const lc_input_table *table = gatherer->table;
    for (size_t i = 0; i < table->spec->column_count; i++)
        if (table->columns[i].is_needed && table->columns[i].heading &&
            lc_is_blank(lc_cell_under(&gatherer->header, record, i)))
            return true;
    return false;
}

static bool is_ours(const lc_gatherer *gatherer, size_t position)
{
    return gatherer->table->file_columns.items[position].shapes_rows;
}

static size_t numbers_in(const lc_gatherer *gatherer, const lc_record *record)
{
    const lc_table_spec *spec = gatherer->table->spec;
    size_t count = 0;
    for (size_t i = 0; i < spec->column_count; i++) {
        if (!lc_holds_numbers(&spec->columns[i]) || spec->columns[i].is_tentative)
            continue;
        lc_readings readings =
            lc_number_readings(lc_untagged(lc_cell_under(&gatherer->header, record, i)));
        count += readings.valid[LC_DECIMAL_POINT] || readings.valid[LC_DECIMAL_COMMA];
    }
    return count;
}

/* Blank, or a ruled line such as -----|-----. */
bool lc_record_is_empty(const lc_record *record)
{
    size_t ruled = 0;
    for (size_t i = 0; i < record->count; i++) {
        const char *cell = lc_skip_spaces(record->cells[i]);
        size_t length = *cell ? strspn(cell, "-=_+:`") : 0;
        if (!lc_is_blank(cell + length))
            return false;
        ruled += length;
    }
    return ruled == 0 || ruled >= 3;
}

static bool repeats_header(const lc_gatherer *gatherer, const lc_record *record)
{
    const lc_record *headings = &gatherer->headings;
    for (size_t i = 0; i < headings->count; i++)
        if (is_ours(gatherer, i) &&
            (i >= record->count || strcmp(record->cells[i], headings->cells[i]) != 0))
            return false;
    return true;
}

/* A customer may be called Total, but its rows name a product too, and lack nothing. */
static bool is_totals(lc_gatherer *gatherer, const lc_record *record)
{
    const lc_table_spec *spec = gatherer->table->spec;
    size_t label = 0;
    while (label < record->count && !lc_is_totals_label(record->cells[label], &gatherer->scratch))
        label++;
    bool fills_down = gatherer->table->input->options.selection.fill_down && !gatherer->table->path;
    for (size_t i = 0; label < record->count && i < spec->column_count; i++) {
        const char *cell = lc_cell_under(&gatherer->header, record, i);
        if (spec->columns[i].kind == LC_COLUMN_NAME && !spec->columns[i].optional &&
            !lc_is_blank(cell) &&
            (cell != record->cells[label] ||
             (fills_down && !lc_is_bare_totals_label(cell, &gatherer->scratch))))
            return false;
    }
    return label < record->count;
}

/* Such as "Printed on 3 March", which is left out only if no data follows. */
static bool is_note(const lc_gatherer *gatherer, const lc_record *record, size_t filled)
{
    if (filled > 2 || numbers_in(gatherer, record) > 0)
        return false;
    size_t first = 0;
    while (lc_is_blank(record->cells[first]))
        first++;
    bool is_phrase = strpbrk(lc_trimmed(gatherer->scratch.arena, record->cells[first]), " :");
    return filled == 1 ? is_phrase || gatherer->after_gap
                       : gatherer->after_gap && lacks_a_cell(gatherer, record) && is_phrase;
}

/* Such as ",,pcs,EUR", directly under the header. */
static bool gives_units(const lc_gatherer *gatherer, const lc_record *record)
{
    const lc_table_spec *spec = gatherer->table->spec;
    for (size_t i = 0; i < spec->column_count; i++) {
        const char *cell = lc_skip_spaces(lc_cell_under(&gatherer->header, record, i));
        bool is_name = spec->columns[i].kind == LC_COLUMN_NAME && *cell && !strchr("-([", *cell);
        if (!spec->columns[i].is_tentative && (is_name || strpbrk(cell, "0123456789")))
            return false;
    }
    return record->line == gatherer->headings.line + 1;
}

/* An unquoted 1,200 or 215,50 shifts a row, which blanks or unnamed columns at its end can hide. */
bool lc_looks_shifted(const lc_gatherer *gatherer, const lc_record *record)
{
    const lc_record *headings = &gatherer->headings;
    size_t named = gatherer->named;
    return gatherer->table->separator == ',' && record->count > named &&
           (record->count > headings->count || lc_is_digit(*record->cells[named]));
}

bool lc_continues_row(const lc_gatherer *gatherer, const lc_record *record)
{
    bool continues = false;
    for (size_t i = 0; record->is_merged && i < record->count && i < gatherer->headings.count;
         i++) {
        if (!is_ours(gatherer, i) || lc_is_blank(record->cells[i]))
            continue;
        if (!record->is_merged[i])
            return false;
        continues = true;
    }
    return continues;
}

bool lc_looks_like_data(const lc_gatherer *gatherer, const lc_record *record)
{
    return numbers_in(gatherer, record) > 0 && !lacks_a_cell(gatherer, record) &&
           2 * lc_filled_cells(record) > lc_filled_cells(&gatherer->headings);
}

static bool could_be_row(const lc_gatherer *gatherer, const lc_record *line)
{
    bool has_numbers = false;
    LC_EACH_COLUMN (gatherer->table, column)
        has_numbers |= column->heading && lc_holds_numbers(column->spec);
    return has_numbers ? 2 * line->count > gatherer->named && numbers_in(gatherer, line) > 0
                       : line->count >= gatherer->named;
}

/* Cuts the record's lines again, as if it had no quotes. A note or an address leaves one row. */
bool lc_swallows_rows(lc_gatherer *gatherer, const lc_record *record)
{
    const char breaks[] = {'\n', '\r', gatherer->table->separator, '\0'};
    size_t rows = 0;
    for (size_t i = 0; record->extra_lines > 0 && i < record->count; i++) {
        for (const char *at = record->cells[i];; at++) {
            size_t length = strcspn(at, breaks);
            lc_record_add(&gatherer->recut, at, length);
            at += length;
            if (*at == '\n' || *at == '\r' || (*at == '\0' && i + 1 == record->count)) {
                lc_record line = lc_record_finish(&gatherer->recut, 0);
                rows += could_be_row(gatherer, &line);
            }
            if (*at == '\0')
                break;
        }
    }
    return rows > 1;
}

/* In a list of days, "Saturday" alone is a row, and neither a unit nor a note. */
static bool needs_only_a_time(const lc_input_table *table)
{
    LC_EACH_COLUMN (table, column)
        if (column->is_needed != column->spec->takes_weekdays)
            return false;
    return table->spec->is_tentative;
}

lc_row_kind lc_row_kind_of(lc_gatherer *gatherer, const lc_record *record)
{
    size_t filled = lc_filled_cells(record);
    if (repeats_header(gatherer, record))
        return LC_ROW_HEADER;
    if (filled > 1 && !lacks_a_cell(gatherer, record))
        return LC_ROW_DATA;
    bool is_comment = strncmp(record->cells[0], "# ", 2) == 0;
    if (!is_comment && needs_only_a_time(gatherer->table) && !lacks_a_cell(gatherer, record))
        return LC_ROW_DATA;
    if (gives_units(gatherer, record))
        return LC_ROW_UNITS;
    if (is_totals(gatherer, record))
        return LC_ROW_TOTALS;
    if (is_comment)
        return LC_ROW_COMMENT;
    return is_note(gatherer, record, filled) ? LC_ROW_NOTE : LC_ROW_DATA;
}
