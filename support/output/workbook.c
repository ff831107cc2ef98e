#include "support/output/workbook.h"

#include "support/output/muted.h"
#include "support/output/stream.h"

#include <errno.h>
#include <locale.h>
#include <string.h>

enum { LONGEST_NAME = 31, NARROWEST_COLUMN = 13, WIDEST_COLUMN = 50, FILTER_BUTTON = 4 };

/* The start of 2000. Any fixed date of writing lets equal runs give equal bytes. */
static const time_t CREATED = 946684800;

static bool is_taken(const lc_words *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++)
        if (lc_text_equal_folded(names->items[i], name))
            return true;
    return false;
}

/* "multi-vehicle/by_periods" becomes "multi by_periods", cut to fit and numbered if need be. */
static const char *sheet_name(const char *table, const lc_words *taken, lc_arena *arena)
{
    const char *slash = strrchr(table, '/');
    const char *full =
        slash ? lc_format(arena, "%.*s %s", (int)strcspn(table, "-/"), table, slash + 1) : table;
    const char *name = lc_format(arena, "%.*s", LONGEST_NAME, full);
    for (int number = 2; is_taken(taken, name) && !arena->failed; number++)
        name = lc_format(arena, "%.*s %d", LONGEST_NAME - 4, full, number);
    return name;
}

static lc_status add_table(lc_sheet_writer *writer, const lc_stream *table, const char *name)
{
    if (!lc_sheet_start(writer, name))
        return LC_OK;
    for (size_t i = 0; i < table->columns.count; i++) {
        int64_t width = lc_max((int64_t)strlen(table->columns.items[i]) + FILTER_BUTTON,
                               (int64_t)table->text_widths[i] + 1);
        lc_sheet_set_width(writer, i,
                           (size_t)lc_max(NARROWEST_COLUMN, lc_min(width, WIDEST_COLUMN)));
        lc_sheet_write_heading(writer, 0, i, table->columns.items[i]);
    }
    worksheet_freeze_panes(writer->sheet, 1, 0);
    lc_sheet_check(writer, worksheet_autofilter(writer->sheet, 0, 0, (lxw_row_t)table->rows,
                                                (lxw_col_t)(table->columns.count - 1)));
    LC_TRY(lc_stream_fill_sheet(table, writer));
    /* The rows wait in this file, and a cut between two of them would leave the sheet well formed.
     */
    FILE *rows = writer->sheet->optimize_tmpfile;
    if (rows && (fflush(rows) != 0 || ferror(rows)))
        lc_sheet_check(writer, LXW_ERROR_CREATING_TMPFILE);
    return LC_OK;
}

static void add_contents(lc_sheet_writer *writer, const lc_results *results, const lc_words *names,
                         const char *provenance)
{
    static const char *const HEADINGS[] = {"sheet", "file", "rows", "note"};
    if (!lc_sheet_start(writer, "about"))
        return;
    size_t row = 0;
    lc_sheet_write_cell(writer, row++, 0, lc_cell_text(results->report.headline));
    lc_words lines = lc_text_split(results->arena, provenance, '\n');
    for (size_t i = 0; i < lines.count; i++)
        lc_sheet_write_cell(writer, row++, 0, lc_cell_text(lines.items[i]));
    for (size_t column = 0; column < LC_COUNT(HEADINGS); column++) {
        lc_sheet_set_width(writer, column, column == 2 ? NARROWEST_COLUMN : WIDEST_COLUMN);
        lc_sheet_write_heading(writer, row, column, HEADINGS[column]);
    }
    for (size_t i = 0; i < names->count; i++) {
        const lc_stream *table = results->tables.items[i];
        bool has_sheet = lc_stream_has_sheet(table);
        const lc_cell cells[] = {
            lc_cell_text(has_sheet ? names->items[i] : NULL),
            lc_cell_text(lc_format(results->arena, "%s.csv", table->name)),
            lc_cell_integer((int64_t)table->rows),
            lc_cell_text(has_sheet ? NULL : "too long for a sheet; see its CSV file"),
        };
        for (size_t column = 0; column < LC_COUNT(cells); column++)
            lc_sheet_write_cell(writer, row + 1 + i, column, cells[column]);
    }
}

static void add_formats(lc_sheet_writer *writer)
{
    writer->heading = workbook_add_format(writer->workbook);
    writer->date = workbook_add_format(writer->workbook);
    writer->text = workbook_add_format(writer->workbook);
    if (!writer->heading || !writer->date || !writer->text) {
        writer->fault = LXW_ERROR_MEMORY_MALLOC_FAILED;
        return;
    }
    format_set_bold(writer->heading);
    format_set_bg_color(writer->heading, 0xE6EDF3);
    format_set_bottom(writer->heading, LXW_BORDER_THIN);
    format_set_num_format(writer->date, "yyyy-mm-dd");
    format_set_num_format(writer->text, "@"); /* stays text even when the cell is edited */
}

static lc_status add_sheets(lc_sheet_writer *writer, lc_results *results, const char *provenance)
{
    lxw_doc_properties properties = {.created = CREATED};
    lc_sheet_check(writer, workbook_set_properties(writer->workbook, &properties));
    add_formats(writer);
    for (size_t i = 0; i < results->printouts.count; i++)
        lc_sheet_add_printout(writer, &results->printouts.items[i]);
    lc_words names = {0};
    for (size_t i = 0; i < results->tables.count; i++) {
        const lc_stream *table = results->tables.items[i];
        const char *name = sheet_name(table->name, &names, results->arena);
        LC_PUSH(results->arena, &names, name);
        if (results->arena->failed)
            return lc_fail_memory(results->error);
        if (lc_stream_has_sheet(table))
            LC_TRY(add_table(writer, table, name));
    }
    lc_sheet_add_charts(writer, &results->report);
    add_contents(writer, results, &names, provenance);
    return LC_OK;
}

/* The library's other faults are failed writes, in a folder that is known to be writable. */
static int reason_of(lxw_error fault)
{
    return fault == LXW_ERROR_MEMORY_MALLOC_FAILED ? ENOMEM : ENOSPC;
}

static lc_status write_workbook(lc_results *results, const lc_staged_file *file,
                                const char *provenance)
{
    lxw_workbook_options options = {.constant_memory = LXW_TRUE,
                                    .tmpdir = (char *)results->folder->journal.staging};
    lc_sheet_writer writer = {.workbook = workbook_new_opt(file->staged, &options)};
    if (!writer.workbook)
        return lc_fail_memory(results->error);
    lc_status status = add_sheets(&writer, results, provenance);
    lc_sheet_check(&writer, workbook_close(writer.workbook));
    errno = writer.fault ? reason_of(writer.fault) : lc_workbook_fault(file->staged);
    if (status == LC_OK && errno != 0)
        status = lc_fail_writing(results->error, file->target);
    lc_arena_free(&writer.scratch);
    return status;
}

typedef struct {
    lc_results *results;
    lc_staged_file *file;
    const char *provenance;
    lc_status status;
} workbook_job;

/* libxlsxwriter prints numbers in the locale of the thread. */
static void write_in_plain_locale(void *context)
{
    workbook_job *job = context;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        job->status = lc_fail_memory(job->results->error);
        return;
    }
    locale_t host = uselocale(plain);
    job->status = write_workbook(job->results, job->file, job->provenance);
    uselocale(host);
    freelocale(plain);
}

lc_status lc_workbook_write(lc_results *results, const char *provenance)
{
    workbook_job job = {.results = results, .provenance = provenance};
    LC_TRY(lc_folder_create(results->folder, "results.xlsx", &job.file));
    /* libxlsxwriter writes each of its faults to standard error. */
    return lc_run_muted(write_in_plain_locale, &job) ? job.status : lc_fail_memory(results->error);
}
