/* The rows of a table that has been read: their values, and their faults. */
#include "support/input/column.h"
#include "support/input/record.h"
#include "support/input/spelling.h"

#include <stdarg.h>
#include <stdio.h>

size_t lc_next_row(const lc_input_table *table, size_t row)
{
    while (row < table->rows && table->bad.items[row])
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
    size_t row = 0;
    while (row < table->rows && text_in(table, row, column) == (int32_t)row)
        row++;
    return row == table->rows;
}

bool lc_row_has(const lc_input_table *table, size_t row, size_t column)
{
    return text_in(table, row, column) != LC_NO_NAME;
}

bool lc_row_is_bad(const lc_input_table *table, size_t row)
{
    return table->bad.items[row];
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
    return table->lines.items[row];
}

const char *lc_row_cite(const lc_input_table *table, size_t row, size_t column)
{
    const lc_input_column *cited = &table->columns[column];
    return lc_format(table->input->arena, "%s %s",
                     cited->heading ? cited->heading : cited->spec->name,
                     lc_quote(lc_row_name(table, row, column)).text);
}

const char *lc_column_cite(const lc_input_table *table, const lc_input_column *column, size_t text)
{
    size_t row = 0;
    while (row + 1 < column->cells.count && column->cells.items[row] != (int32_t)text)
        row++;
    return lc_format(table->input->arena, "%s:%d: %s", table->label, lc_row_line(table, row),
                     lc_row_cite(table, row, (size_t)(column - table->columns)));
}

void lc_row_blame(lc_input_table *table, size_t row, const char *reason)
{
    lc_row_reason added = {(int32_t)row, (int32_t)table->reasons.count, reason};
    table->bad.items[row] = true;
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

void lc_rows_truncate(lc_input_table *table, size_t count)
{
    table->rows = table->lines.count = table->bad.count = count;
    LC_EACH_COLUMN (table, column)
        if (column->heading)
            column->cells.count = count;
    size_t kept = 0;
    for (size_t i = 0; i < table->reasons.count; i++)
        if ((size_t)table->reasons.items[i].row < count)
            table->reasons.items[kept++] = table->reasons.items[i];
    table->reasons.count = kept;
}

void lc_column_complain(lc_input_column *column, size_t text, const char *complaint)
{
    lc_arena *arena = column->texts.arena;
    if (column->values)
        column->values[text].is_bad = true;
    if (!LC_RESERVE(arena, &column->complaints, column->texts.list.count))
        return;
    while (column->complaints.count < column->texts.list.count)
        column->complaints.items[column->complaints.count++] = NULL;
    column->complaints.items[text] =
        lc_format(arena, "%s %s %s", column->heading,
                  lc_quote(lc_untagged(column->texts.list.items[text])).text, complaint);
}

void lc_column_blame(lc_input_table *table, lc_input_column *column)
{
    for (size_t row = 0; column->complaints.count > 0 && row < table->rows; row++) {
        int32_t text = column->cells.items[row];
        if (text != LC_NO_NAME && column->complaints.items[text])
            lc_row_blame(table, row, column->complaints.items[text]);
    }
    column->complaints.count = 0;
}
