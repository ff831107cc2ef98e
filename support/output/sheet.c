#include "support/output/sheet.h"

#include "support/output/csv.h"
#include "support/output/display.h"

#include <string.h>

/* Spreadsheets count days from 30 December 1899, and get the first two months of 1900 wrong. */
enum { SERIAL_OF_1970 = 25569, FIRST_TRUE_SERIAL = 61, MOST_CELL_COLUMNS = 2500 };

void lc_sheet_check(lc_sheet_writer *writer, lxw_error outcome)
{
    if (!writer->fault)
        writer->fault = outcome;
}

bool lc_sheet_start(lc_sheet_writer *writer, const char *name)
{
    if (!writer->fault && !(writer->sheet = workbook_add_worksheet(writer->workbook, name)))
        writer->fault = LXW_ERROR_CREATING_TMPFILE;
    return !writer->fault;
}

void lc_sheet_set_width(lc_sheet_writer *writer, size_t column, size_t characters)
{
    if (!writer->fault)
        writer->fault = worksheet_set_column(writer->sheet, (lxw_col_t)column, (lxw_col_t)column,
                                             (double)characters, NULL);
}

/* In a workbook, _x0041_ stands for "A", unless its first underscore is itself so written. */
static const char *without_codes(const char *text, lc_arena *arena)
{
    lc_buffer escaped = {.arena = arena};
    const char *rest = text;
    for (const char *code = text; (code = strstr(code, "_x")); code++) {
        if (strspn(code + 2, "0123456789abcdefABCDEF") == 4 && code[6] == '_') {
            lc_buffer_add(&escaped, "%.*s_x005F", (int)(code - rest), rest);
            rest = code;
        }
    }
    return escaped.bytes.count > 0 ? lc_format(arena, "%s%s", escaped.bytes.items, rest) : text;
}

static void write_text(lc_sheet_writer *writer, size_t row, size_t column, const char *text,
                       lxw_format *format)
{
    lc_arena_reset(&writer->scratch);
    const char *valid =
        without_codes(lc_printable(&writer->scratch, text, MOST_CELL_COLUMNS), &writer->scratch);
    if (writer->scratch.failed)
        lc_sheet_check(writer, LXW_ERROR_MEMORY_MALLOC_FAILED);
    if (!writer->fault)
        writer->fault =
            worksheet_write_string(writer->sheet, (lxw_row_t)row, (lxw_col_t)column, valid, format);
}

static void write_number(lc_sheet_writer *writer, size_t row, size_t column, double number,
                         lxw_format *format)
{
    if (!writer->fault)
        writer->fault = worksheet_write_number(writer->sheet, (lxw_row_t)row, (lxw_col_t)column,
                                               number, format);
}

void lc_sheet_write_heading(lc_sheet_writer *writer, size_t row, size_t column, const char *text)
{
    write_text(writer, row, column, text, writer->heading);
}

void lc_sheet_write_as(lc_sheet_writer *writer, size_t row, size_t column, lc_cell cell,
                       lxw_format *format)
{
    switch (cell.kind) {
    case LC_CELL_BLANK:
        if (format && !writer->fault)
            writer->fault =
                worksheet_write_blank(writer->sheet, (lxw_row_t)row, (lxw_col_t)column, format);
        break;
    case LC_CELL_TEXT:
        write_text(writer, row, column, cell.text, format);
        break;
    case LC_CELL_INTEGER:
    case LC_CELL_MONEY:
        write_number(writer, row, column, lc_cell_number(cell), format);
        break;
    case LC_CELL_REAL:
        write_number(writer, row, column, lc_csv_rounded(cell.real), format);
        break;
    case LC_CELL_DATE:
        if (cell.day + SERIAL_OF_1970 >= FIRST_TRUE_SERIAL)
            write_number(writer, row, column, cell.day + SERIAL_OF_1970, format);
        else
            write_text(writer, row, column, lc_day_text(cell.day).text, writer->text);
        break;
    }
}

void lc_sheet_write_cell(lc_sheet_writer *writer, size_t row, size_t column, lc_cell cell)
{
    lc_sheet_write_as(writer, row, column, cell,
                      cell.kind == LC_CELL_TEXT   ? writer->text
                      : cell.kind == LC_CELL_DATE ? writer->date
                                                  : NULL);
}
