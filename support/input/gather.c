#include "support/input/gather.h"

#include "support/input/delimited.h"
#include "support/input/profile.h"
#include "support/input/row_kinds.h"
#include "support/input/spelling.h"
#include "support/limits.h"

#include <string.h>

/* A key or a filter is often one of our columns, whose cells need not be stored twice. */
static void share_cells(lc_input_table *table, lc_input_column *named)
{
    named->same = NULL;
    for (lc_input_column *column = table->columns; column < named && !named->same; column++)
        if (column->heading && column->position == named->position &&
            column->spec->kind == LC_COLUMN_NAME)
            named->same = column;
}

static lc_status settle_header(lc_gatherer *gatherer)
{
    lc_input_table *table = gatherer->table;
    lc_arena *arena = table->input->arena;
    const lc_record *record = lc_header_settle(&gatherer->header);
    if (arena->failed)
        return lc_fail_memory(gatherer->error);
    LC_TRY(lc_header_check(&gatherer->header, gatherer->error));
    gatherer->headings = *record;
    gatherer->named = record->count;
    while (gatherer->named > 0 && lc_is_blank(record->cells[gatherer->named - 1]))
        gatherer->named--;
    LC_EACH_COLUMN (table, column)
        if (column->spec->role == LC_ROLE_NAMED)
            share_cells(table, column);
    /* A sort in a spreadsheet can carry the header down among the rows. */
    for (const lc_record *above = gatherer->header.tried.items; above < record; above++)
        if (lc_looks_like_data(gatherer, above))
            return lc_fail(gatherer->error, LC_BAD_INPUT,
                           "%s:%d: a row of data (%s) stands above the header on line %d; move the "
                           "header up, or remove the row",
                           table->label, above->line, lc_record_text(above, arena), record->line);
    return LC_OK;
}

static lc_status seek_header(lc_gatherer *gatherer, const lc_record *record)
{
    gatherer->headings = (lc_record){0};
    bool is_over = lc_header_seek(&gatherer->header, record);
    if (gatherer->scratch.arena->failed)
        return lc_fail_memory(gatherer->error);
    return is_over ? settle_header(gatherer) : LC_OK;
}

static void single_out(lc_odd_rows *rows, const lc_record *record, lc_arena *arena)
{
    if (rows->count++ > 0)
        return;
    rows->first_line = record->line;
    rows->last_line = record->line + record->extra_lines;
    rows->first_text = lc_record_text(record, arena);
}

/* Undoes ="007", by which exports keep a spreadsheet from dropping zeros. */
static const char *unwrapped(const char *cell, lc_buffer *scratch)
{
    const char *end = cell[0] == '=' && cell[1] == '"' ? strchr(cell + 2, '"') : NULL;
    if (!end || end[1] != '\0')
        return cell;
    scratch->bytes.count = 0;
    lc_buffer_add_bytes(scratch, cell + 2, (size_t)(end - cell) - 2);
    return lc_buffer_text(scratch);
}

static const char *narrowed(const char *cell, lc_buffer *scratch)
{
    if (!strchr(cell, 0xEF)) /* the first byte of every full-width form */
        return cell;
    scratch->bytes.count = 0;
    while (*cell)
        lc_utf8_add(scratch, lc_narrow(lc_utf8_next(&cell)));
    return lc_buffer_text(scratch);
}

static const char *cell_text(lc_gatherer *gatherer, const lc_column_spec *spec, const char *cell)
{
    if (spec->kind == LC_COLUMN_NAME)
        return lc_untagged(unwrapped(cell, &gatherer->scratch));
    cell = *cell == '=' ? unwrapped(cell, &gatherer->scratch) : narrowed(cell, &gatherer->scratch);
    cell = lc_skip_spaces(cell);
    bool is_null = lc_holds_times(spec) && spec->optional && !lc_is_digit(*cell) &&
                   lc_is_among(cell, "NULL,null,NA,N/A,n/a,NaN,nan,NaT,None,\\N,-");
    return is_null ? "" : cell;
}

static void check_width(lc_gatherer *gatherer, const lc_record *record, size_t row)
{
    lc_input_table *table = gatherer->table;
    for (size_t i = gatherer->headings.count; table->separator && i < record->count; i++) {
        if (lc_is_blank(record->cells[i]))
            continue;
        lc_row_fault(table, row,
                     "%s lies beyond the header's %zu columns; put quotes around a cell that holds "
                     "the separator",
                     lc_quote(record->cells[i]).text, gatherer->headings.count);
        return;
    }
    if (lc_looks_shifted(gatherer, record))
        single_out(&gatherer->shifted, record, table->input->arena);
}

/* Equal texts are converted once. Among timestamps, finding the equal ones costs more than that. */
static int32_t store_text(lc_input_column *column, const char *cell)
{
    enum { MOST_INDEXED = 16 * 1024 };
    lc_names *texts = &column->texts;
    if (column->spec->kind == LC_COLUMN_NAME || texts->list.count < MOST_INDEXED)
        return lc_names_add(texts, cell);
    int32_t known = lc_names_find(texts, cell);
    if (known != LC_NO_NAME)
        return known;
    LC_PUSH(texts->arena, &texts->list, lc_text_copy(texts->arena, cell));
    return (int32_t)texts->list.count - 1;
}

static lc_status add_row(lc_gatherer *gatherer, const lc_record *record)
{
    lc_input_table *table = gatherer->table;
    lc_arena *arena = table->input->arena;
    if (table->rows == LC_MAX_ORDERS)
        return lc_fail_many_rows(table->label, gatherer->error);
    LC_PUSH(arena, &table->facts,
            (lc_row_facts){record->line, (int32_t)table->rows + 1, .is_hidden = record->is_hidden});
    if (arena->failed)
        return lc_fail_memory(gatherer->error);
    size_t row = table->rows++;
    lc_profile_add(table, record);
    check_width(gatherer, record, row);
    for (size_t i = 0; i < table->spec->column_count; i++) {
        lc_input_column *column = &table->columns[i];
        if (!column->heading || column->same)
            continue;
        const char *cell =
            cell_text(gatherer, column->spec, lc_cell_under(&gatherer->header, record, i));
        int32_t text = lc_is_blank(cell) ? LC_NO_NAME : store_text(column, cell);
        LC_PUSH(arena, &column->cells, text);
        int64_t most = column->spec->kind == LC_COLUMN_NAME ? column->spec->most : 0;
        if (most > 0 && text >= most)
            return lc_fail(gatherer->error, LC_BAD_INPUT,
                           "%s:%d: %s is over the limit of %s different %ss; leave some out",
                           table->label, record->line, lc_quote(cell).text,
                           lc_grouped_text((double)most, 0).text, column->spec->name);
    }
    return arena->failed ? lc_fail_memory(gatherer->error) : LC_OK;
}

static lc_status take(void *context, const lc_record *record)
{
    lc_gatherer *gatherer = context;
    if (record->count > LC_MOST_COLUMNS + 1) /* a separator may end the line */
        return lc_fail_many_columns(gatherer->table->label, record->line, gatherer->error);
    if (lc_record_is_empty(record))
        return LC_OK;
    if (!gatherer->headings.cells)
        return seek_header(gatherer, record);
    if (lc_swallows_rows(gatherer, record))
        single_out(&gatherer->swallowing, record, gatherer->scratch.arena);
    gatherer->after_gap |= gatherer->table->rows > 0 && record->line > gatherer->last_line + 1;
    lc_row_kind kind = lc_row_kind_of(gatherer, record);
    /* Headings that are merged over two rows may have others beside them, in the lower row. */
    if (record->is_merged && kind == LC_ROW_HEADER && gatherer->table->rows == 0)
        return seek_header(gatherer, record);
    if (lc_continues_row(gatherer, record)) {
        gatherer->last_line = record->line;
        return LC_OK;
    }
    if (kind == LC_ROW_DATA) {
        gatherer->left_out[LC_ROW_NOTE].count = 0;
        gatherer->after_gap = false;
    } else {
        single_out(&gatherer->left_out[kind], record, gatherer->scratch.arena);
    }
    if (kind != LC_ROW_DATA && kind != LC_ROW_NOTE)
        return LC_OK;
    gatherer->last_line = record->line;
    return add_row(gatherer, record);
}

static size_t recognise(void *context, const lc_record *record)
{
    lc_gatherer *gatherer = context;
    lc_header_match(&gatherer->header, record);
    return gatherer->header.found;
}

static void warn_of(const lc_input_table *table, const lc_odd_rows *rows, const char *what)
{
    if (rows->count == 0)
        return;
    const char *others =
        rows->count > 1 ? lc_format(table->input->arena, ", with %zu more", rows->count - 1) : "";
    lc_warn(&table->input->options.warnings, "%s:%d: left out as %s (%s)%s", table->label,
            rows->first_line, what, rows->first_text, others);
}

static lc_status finish(lc_gatherer *gatherer)
{
    static const char *const KINDS[] = {"a row of units", "a totals row", "a repeat of the header",
                                        "a comment", "a note below the table"};
    lc_input_table *table = gatherer->table;
    bool has_header = gatherer->headings.cells;
    if (!has_header && gatherer->header.tried.count > 0)
        return settle_header(gatherer);
    lc_rows_truncate(table, table->rows - gatherer->left_out[LC_ROW_NOTE].count);
    for (lc_row_kind kind = 0; kind < LC_ROW_DATA; kind++)
        warn_of(table, &gatherer->left_out[kind], KINDS[kind]);
    const lc_odd_rows *shifted = &gatherer->shifted;
    if (shifted->count > 0 && shifted->count < table->rows)
        lc_warn(&table->input->options.warnings,
                "%s:%d: more cells than there are headings (%s); if a number holds a comma, put "
                "quotes around it",
                table->label, shifted->first_line, shifted->first_text);
    const lc_odd_rows *swallowing = &gatherer->swallowing;
    if (swallowing->count > 0)
        lc_warn(&table->input->options.warnings,
                "%s:%d: a quoted cell spans lines %d to %d, which look like rows but are read as "
                "one (%zu such cell%s); if they are rows, remove the quotes or double them",
                table->label, swallowing->first_line, swallowing->first_line, swallowing->last_line,
                swallowing->count, swallowing->count > 1 ? "s" : "");
    if (table->rows == 0 && !table->may_be_empty)
        return lc_fail(gatherer->error, LC_BAD_INPUT, "%s: %s; add at least one row below %s",
                       table->label, has_header ? "no rows" : "empty, with no rows",
                       has_header ? "the header" : "a header");
    return LC_OK;
}

lc_status lc_gather(lc_input_table *table, const lc_column_map *map, const lc_file *file,
                    const lc_workbook *workbook, const lc_worksheet *sheet, lc_error *error)
{
    lc_gatherer gatherer = {.table = table, .error = error, .header = lc_header_start(table, map)};
    gatherer.scratch.arena = gatherer.recut.text.arena = table->input->arena;
    if (table->input->arena->failed)
        return lc_fail_memory(error);
    lc_record_sink sink = {take, recognise, &gatherer};
    LC_TRY(sheet ? lc_worksheet_read(workbook, sheet, &sink, error)
                 : lc_delimited_read(file, file->encoding, &sink, &table->separator, error));
    return finish(&gatherer);
}
