/* A printout as a sheet: one page wide, with its headings on every page. */
#include "support/output/display.h"
#include "support/output/sheet.h"

enum { A4 = 9, DATE_WIDTH = 15, PADDING = 3, WIDEST_COLUMN = 44, LINE_POINTS = 15 };
enum { TITLE_POINTS = 14, LAST_COLUMN_WIDTH = 22 };

typedef enum { HEADING, ENTRY, BOLD_ENTRY, DETAIL, ROLE_COUNT } row_role;
typedef enum { WORDS, DATE, WHOLE, DECIMAL, SHAPE_COUNT } cell_shape;

typedef struct {
    lxw_format *title, *note, *cells[ROLE_COUNT][SHAPE_COUNT];
} page_formats;

static lxw_format *new_format(lc_sheet_writer *writer)
{
    lxw_format *format = workbook_add_format(writer->workbook);
    if (!format) {
        lc_sheet_check(writer, LXW_ERROR_MEMORY_MALLOC_FAILED);
        return writer->text; /* for the callers to set, though the workbook is lost */
    }
    format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
    return format;
}

static lxw_format *cell_format(lc_sheet_writer *writer, row_role role, cell_shape shape)
{
    static const char *const NUMBERS[SHAPE_COUNT] = {"@", "ddd yyyy-mm-dd", "#,##0", "#,##0.00"};
    lxw_format *format = new_format(writer);
    format_set_num_format(format, NUMBERS[shape]);
    format_set_align(format, shape < WHOLE ? LXW_ALIGN_LEFT : LXW_ALIGN_RIGHT);
    format_set_indent(format, 1);
    if (role == HEADING || role == BOLD_ENTRY)
        format_set_bold(format);
    if (role == HEADING)
        format_set_bg_color(format, 0xE6EDF3);
    if (role != DETAIL)
        format_set_top(format, LXW_BORDER_THIN);
    return format;
}

static page_formats add_formats(lc_sheet_writer *writer)
{
    page_formats formats = {.title = new_format(writer)};
    format_set_bold(formats.title);
    format_set_font_size(formats.title, TITLE_POINTS);
    format_set_text_wrap(formats.title);
    formats.note = new_format(writer);
    format_set_text_wrap(formats.note);
    for (row_role role = HEADING; role < ROLE_COUNT; role++)
        for (cell_shape shape = WORDS; shape < SHAPE_COUNT; shape++)
            formats.cells[role][shape] = cell_format(writer, role, shape);
    return formats;
}

static cell_shape shape_of(lc_cell cell)
{
    switch (cell.kind) {
    case LC_CELL_BLANK:
    case LC_CELL_TEXT:
        return WORDS;
    case LC_CELL_DATE:
        return DATE;
    default:
        return cell.kind == LC_CELL_INTEGER ? WHOLE : DECIMAL;
    }
}

/* The last column leaves room for a pen. */
static int64_t width_of(lc_sheet_writer *writer, const lc_table *table, size_t column)
{
    int64_t width = (int64_t)lc_display_width(table->columns.items[column]);
    for (size_t row = 0; row < lc_table_rows(table); row++) {
        lc_cell cell = lc_table_row(table, row)[column];
        lc_arena_reset(&writer->scratch);
        const char *text =
            lc_cell_display(cell, (lc_column_style){.decimals = 2}, &writer->scratch);
        width =
            lc_max(width, cell.kind == LC_CELL_DATE ? DATE_WIDTH : (int64_t)lc_display_width(text));
    }
    if (column + 1 == table->columns.count)
        width = lc_max(width, LAST_COLUMN_WIDTH);
    return lc_min(width, WIDEST_COLUMN) + PADDING;
}

/* Across all columns. Spreadsheets do not fit such a row's height to its text. */
static void write_banner(lc_sheet_writer *writer, size_t row, size_t columns, int64_t lines,
                         const char *text, lxw_format *format)
{
    lc_sheet_check(writer, worksheet_set_row(writer->sheet, (lxw_row_t)row,
                                             (double)(lines * LINE_POINTS), NULL));
    lc_sheet_check(writer, worksheet_merge_range(writer->sheet, (lxw_row_t)row, 0, (lxw_row_t)row,
                                                 (lxw_col_t)(columns - 1), "", format));
    lc_sheet_write_as(writer, row, 0, lc_cell_text(text), format);
}

static bool is_detail(const lc_table *table, size_t row)
{
    return row < lc_table_rows(table) && lc_table_row(table, row)->kind == LC_CELL_BLANK;
}

static void write_table(lc_sheet_writer *writer, const lc_table *table, size_t top,
                        const page_formats *formats)
{
    for (size_t i = 0; i < table->columns.count; i++)
        lc_sheet_write_as(
            writer, top, i, lc_cell_text(table->columns.items[i]),
            formats->cells[HEADING][lc_column_style_of(table, i).is_numeric ? WHOLE : WORDS]);
    for (size_t row = 0; row < lc_table_rows(table); row++) {
        row_role role = is_detail(table, row)       ? DETAIL
                        : is_detail(table, row + 1) ? BOLD_ENTRY
                                                    : ENTRY;
        for (size_t i = 0; i < table->columns.count; i++) {
            lc_cell cell = lc_table_row(table, row)[i];
            lc_sheet_write_as(writer, top + 1 + row, i, cell, formats->cells[role][shape_of(cell)]);
        }
    }
}

static void set_up_pages(lc_sheet_writer *writer, size_t heading_row)
{
    lxw_worksheet *sheet = writer->sheet;
    worksheet_set_landscape(sheet);
    worksheet_set_paper(sheet, A4);
    worksheet_fit_to_pages(sheet, 1, 0);
    worksheet_set_margins(sheet, 0.5, 0.5, 0.6, 0.7);
    worksheet_gridlines(sheet, LXW_HIDE_ALL_GRIDLINES);
    worksheet_freeze_panes(sheet, (lxw_row_t)heading_row + 1, 0);
    lc_sheet_check(writer,
                   worksheet_repeat_rows(sheet, (lxw_row_t)heading_row, (lxw_row_t)heading_row));
    lc_sheet_check(writer, worksheet_set_footer(sheet, "&L&A&RPage &P of &N"));
}

void lc_sheet_add_printout(lc_sheet_writer *writer, const lc_printout *printout)
{
    const lc_table *table = &printout->table;
    if (!lc_sheet_start(writer, table->name))
        return;
    page_formats formats = add_formats(writer);
    int64_t page_width = 1;
    for (size_t i = 0; i < table->columns.count; i++) {
        int64_t width = width_of(writer, table, i);
        lc_sheet_set_width(writer, i, (size_t)width);
        page_width += width;
    }
    size_t row = 0;
    write_banner(writer, row++, table->columns.count, 2, printout->title, formats.title);
    for (size_t i = 0; i < printout->notes.count; i++) {
        const char *note = printout->notes.items[i];
        write_banner(writer, row++, table->columns.count,
                     lc_ceil_div((int64_t)lc_display_width(note), page_width), note, formats.note);
    }
    write_table(writer, table, row + 1, &formats);
    set_up_pages(writer, row + 1);
}
