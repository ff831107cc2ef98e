/* The rows of a table that has been read: their values, and their faults. */
#include "support/input/column.h"
#include "support/input/date.h"
#include "support/input/profile.h"
#include "support/input/spelling.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void lc_table_start(lc_input_table *table, lc_input *input, const lc_table_spec *spec)
{
    *table = (lc_input_table){.input = input,
                              .spec = spec,
                              .label = lc_format(input->arena, "%s.csv", spec->name),
                              .is_required = !spec->optional,
                              .may_be_empty = spec->may_be_empty,
                              .columns = LC_NEW(input->arena, lc_input_column, spec->column_count),
                              .headings = "",
                              .serial_epoch = LC_SERIAL_EPOCH};
    for (size_t i = 0; table->columns && i < spec->column_count; i++) {
        const lc_column_spec *column = &spec->columns[i];
        table->columns[i] =
            (lc_input_column){.spec = column,
                              .is_required = !column->optional,
                              .is_needed = !column->optional && !column->may_be_blank,
                              .home = table,
                              .texts = {.arena = input->arena}};
    }
}

size_t lc_next_row(const lc_input_table *table, size_t row)
{
    while (row < table->rows && table->facts.items[row].is_bad)
        row++;
    return row;
}

bool lc_has_column(const lc_input_table *table, size_t column)
{
    return table->columns[column].heading != NULL;
}

static int32_t text_in(const lc_input_table *table, size_t row, size_t column)
{
    return lc_has_column(table, column) ? table->columns[column].cells.items[row] : LC_NO_NAME;
}

bool lc_cells_all_differ(const lc_input_table *table, size_t column)
{
    /* Texts are numbered as they first come. */
    for (size_t row = 0; row < table->rows; row++)
        if (text_in(table, row, column) <= (row > 0 ? text_in(table, row - 1, column) : LC_NO_NAME))
            return false;
    return true;
}

bool lc_row_has(const lc_input_table *table, size_t row, size_t column)
{
    return text_in(table, row, column) != LC_NO_NAME;
}

bool lc_row_is_bad(const lc_input_table *table, size_t row)
{
    return table->facts.items[row].is_bad;
}

bool lc_row_has_value(const lc_input_table *table, size_t row, size_t column)
{
    int32_t text = text_in(table, row, column);
    return text != LC_NO_NAME && !table->columns[column].values[text].is_bad;
}

const char *lc_row_name(const lc_input_table *table, size_t row, size_t column)
{
    int32_t text = text_in(table, row, column);
    return text == LC_NO_NAME ? "" : lc_untagged(table->columns[column].texts.list.items[text]);
}

int64_t lc_row_value(const lc_input_table *table, size_t row, size_t column, int64_t blank)
{
    int32_t text = text_in(table, row, column);
    return text == LC_NO_NAME ? blank : table->columns[column].values[text].integer;
}

double lc_row_real(const lc_input_table *table, size_t row, size_t column, double blank)
{
    int32_t text = text_in(table, row, column);
    return text == LC_NO_NAME ? blank : table->columns[column].values[text].real;
}

int32_t lc_row_line(const lc_input_table *table, size_t row)
{
    return table->facts.items[row].line;
}

size_t lc_row_number(const lc_input_table *table, size_t row)
{
    return (size_t)table->facts.items[row].number;
}

/* As " in headers.csv:3", for a cell that a join brought. */
static const char *origin_of(const lc_input_table *table, size_t row, const lc_input_column *column)
{
    const lc_input_table *home = column->home;
    if (home == table || !lc_has_source(table, column, row))
        return "";
    return lc_format(table->input->arena, " in %s:%d", home->file_name,
                     lc_row_line(home, (size_t)home->partners[row]));
}

const char *lc_row_cite(const lc_input_table *table, size_t row, size_t column)
{
    const lc_input_column *cited = &table->columns[column];
    return lc_format(table->input->arena, "%s %s%s",
                     cited->heading ? cited->heading : cited->spec->name,
                     lc_quote(lc_row_name(table, row, column)).text, origin_of(table, row, cited));
}

const char *lc_column_cite(const lc_input_table *table, const lc_input_column *column, size_t text)
{
    size_t row = 0;
    while (row + 1 < table->rows &&
           (column->cells.items[row] != (int32_t)text || table->facts.items[row].is_left_out))
        row++;
    return lc_format(table->input->arena, "%s:%d: %s", table->label, lc_row_line(table, row),
                     lc_row_cite(table, row, (size_t)(column - table->columns)));
}

void lc_row_blame(lc_input_table *table, size_t row, const char *reason)
{
    lc_row_reason added = {(int32_t)row, (int32_t)table->reasons.count, reason};
    table->facts.items[row].is_bad = true;
    if (!table->facts.items[row].is_left_out)
        LC_PUSH(table->input->arena, &table->reasons, added);
}

void lc_row_fault(lc_input_table *table, size_t row, const char *format, ...)
{
    char reason[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(reason, sizeof reason, format, values);
    va_end(values);
    lc_row_blame(table, row, lc_text_copy(table->input->arena, reason));
}

void lc_warn_of_rows(const lc_input_table *table, lc_row_tally rows, const char *format, ...)
{
    char message[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    if (rows.count > 0)
        lc_warn(&table->input->options.warnings, "%s:%d: %s", table->label,
                lc_row_line(table, rows.first), message);
}

void lc_rows_truncate(lc_input_table *table, size_t count)
{
    table->rows = table->rows_read = table->facts.count = count;
    LC_EACH_COLUMN (table, column)
        if (column->cells.count > count)
            column->cells.count = count;
    size_t kept = 0;
    for (size_t i = 0; i < table->reasons.count; i++)
        if ((size_t)table->reasons.items[i].row < count)
            table->reasons.items[kept++] = table->reasons.items[i];
    table->reasons.count = kept;
}

static size_t close_ranks(const lc_input_table *table, int32_t *cells)
{
    size_t kept = 0;
    for (size_t row = 0; row < table->rows; row++)
        if (!table->facts.items[row].is_left_out)
            cells[kept++] = cells[row];
    return kept;
}

static int by_number(const void *a, const void *b)
{
    return LC_ORDER(((const lc_row_facts *)a)->number, ((const lc_row_facts *)b)->number);
}

void lc_rows_compact(lc_input_table *table)
{
    LC_EACH_COLUMN (table, column)
        if (column->cells.count > 0)
            column->cells.count = close_ranks(table, column->cells.items);
    for (size_t i = 0; i < table->join_count; i++)
        close_ranks(table, table->joins[i].partners);
    size_t kept = 0;
    for (size_t row = 0; row < table->rows; row++)
        if (!table->facts.items[row].is_left_out)
            table->facts.items[kept++] = table->facts.items[row];
    table->rows = table->facts.count = kept;

    size_t faults = 0;
    for (size_t i = 0; i < table->reasons.count; i++) {
        lc_row_reason reason = table->reasons.items[i];
        lc_row_facts sought = {.number = reason.row + 1};
        const lc_row_facts *found =
            bsearch(&sought, table->facts.items, kept, sizeof sought, by_number);
        if (!found)
            continue;
        reason.row = (int32_t)(found - table->facts.items);
        reason.rank = (int32_t)faults;
        table->reasons.items[faults++] = reason;
    }
    table->reasons.count = faults;
}

void lc_column_drop(lc_input_column *column)
{
    if (column->heading)
        column->home->file_columns.items[column->position].readers--;
    column->heading = NULL;
    column->found_by = LC_BY_NOTHING;
    column->texts = (lc_names){.arena = column->texts.arena};
    column->cells.count = 0;
}

lc_input_column *lc_column_in_role(const lc_input_table *table, lc_selection_role role)
{
    LC_EACH_COLUMN (table, column)
        if (column->heading && column->spec->role == role)
            return column;
    return NULL;
}

bool *lc_texts_in_use(const lc_input_table *table, const lc_input_column *column)
{
    bool *is_used = LC_NEW(table->input->arena, bool, column->texts.list.count);
    for (size_t row = 0; is_used && row < column->cells.count; row++)
        if (column->cells.items[row] != LC_NO_NAME && !table->facts.items[row].is_left_out)
            is_used[column->cells.items[row]] = true;
    return is_used;
}

void lc_column_complain(lc_input_column *column, size_t text, const char *complaint)
{
    if (column->values)
        column->values[text].is_bad = true;
    if (!LC_RESERVE(column->texts.arena, &column->complaints, column->texts.list.count))
        return;
    while (column->complaints.count < column->texts.list.count)
        column->complaints.items[column->complaints.count++] = NULL;
    const char *written = lc_untagged(column->texts.list.items[text]);
    /* No cell reads so in the user's spreadsheet, and nothing is wrong with the formula. */
    column->complaints.items[text] =
        strcmp(written, LC_UNCALCULATED) == 0
            ? lc_format(column->texts.arena, "%s " LC_NO_SAVED_VALUE, column->heading)
            : lc_format(column->texts.arena, "%s %s %s", column->heading, lc_quote(written).text,
                        complaint);
}

static void blame_cell(lc_input_table *table, size_t row, const lc_input_column *column,
                       const char *reason)
{
    if (column->home != table && !table->facts.items[row].is_left_out)
        reason =
            lc_format(table->input->arena, "%s, %s", origin_of(table, row, column) + 1, reason);
    lc_row_blame(table, row, reason);
}

void lc_column_blame(lc_input_table *table, lc_input_column *column)
{
    for (size_t row = 0; column->complaints.count > 0 && row < table->rows; row++) {
        int32_t text = column->cells.items[row];
        if (text != LC_NO_NAME && column->complaints.items[text])
            blame_cell(table, row, column, column->complaints.items[text]);
    }
    column->complaints.count = 0;
}

const char *lc_why_blank_is_bad(const lc_input_table *table, const lc_input_column *column)
{
    bool may_fill = (lc_fills_down(column->spec) || column->spec->role == LC_ROLE_NAMED) &&
                    column->home == table && !table->input->options.selection.fill_down;
    return lc_format(table->input->arena, "%s is blank; fill it in%s", column->heading,
                     may_fill ? ", or pass --fill-down" : "");
}

void lc_blame_blanks(lc_input_table *table)
{
    LC_EACH_COLUMN (table, column) {
        const char *reason = NULL;
        for (size_t row = 0; column->is_needed && row < column->cells.count; row++) {
            if (column->cells.items[row] != LC_NO_NAME || !lc_has_source(table, column, row))
                continue;
            reason = reason ? reason : lc_why_blank_is_bad(table, column);
            blame_cell(table, row, column, reason);
        }
    }
}
