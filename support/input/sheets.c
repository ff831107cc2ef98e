#include "support/input/sheets.h"

#include "support/input/header.h"
#include "support/input/hints.h"
#include "support/input/row_kinds.h"
#include "support/input/spelling.h"

#include <string.h>

/* Whether --sheet is for this table. */
static bool holds_order_lines(const lc_input_table *table)
{
    bool has_due = false;
    LC_EACH_COLUMN (table, column)
        has_due |= column->spec->role == LC_ROLE_DUE;
    return has_due && !table->path;
}

bool lc_names_table(const char *name, const lc_input_table *table)
{
    lc_arena *arena = table->input->arena;
    const char *key = lc_heading_key(&(lc_buffer){.arena = arena}, name);
    const char *wanted = lc_heading_key(&(lc_buffer){.arena = arena}, table->spec->name);
    size_t length = strlen(wanted);
    /* A sheet may be named after its file, and Windows hides the .csv that it adds. */
    return strncmp(key, wanted, length) == 0 &&
           (key[length] == '\0' || strcmp(key + length, "csv") == 0);
}

static bool is_called(const lc_worksheet *sheet, const char *name, lc_arena *arena)
{
    return name && strcmp(lc_name_key(&(lc_buffer){.arena = arena}, sheet->name),
                          lc_name_key(&(lc_buffer){.arena = arena}, name)) == 0;
}

static lc_status find_given(const lc_workbook *workbook, const lc_input_table *table,
                            const lc_worksheet **sheet, lc_error *error)
{
    enum { SHOWN = 20 };
    lc_arena *arena = table->input->arena;
    lc_words names = {0};
    for (size_t i = 0; i < workbook->sheets.count; i++) {
        *sheet = &workbook->sheets.items[i];
        if (is_called(*sheet, table->sheet, arena))
            return LC_OK;
        LC_PUSH(arena, &names, (*sheet)->name);
    }
    *sheet = NULL;
    return lc_fail(error, LC_BAD_INPUT, "%s: no sheet %s (found: %s); fix its spelling",
                   workbook->label, lc_quote(table->sheet).text,
                   lc_text_some(arena, &names, SHOWN));
}

/* Stops the reading as soon as it knows. */
static lc_status probe_row(void *header, const lc_record *record)
{
    return !lc_record_is_empty(record) && lc_header_seek(header, record) ? LC_BAD_INPUT : LC_OK;
}

#define FITS SIZE_MAX

/* FITS, or else the more, the more of the table's columns the sheet seems to have. */
static size_t fitness(const lc_workbook *workbook, const lc_worksheet *sheet, lc_input_table *table,
                      const lc_column_map *map)
{
    lc_arena *arena = table->input->arena;
    table->file_name = sheet->name;
    lc_header header = lc_header_start(table, map);
    lc_record_sink sink = {.take = probe_row, .context = &header};
    if (arena->failed || lc_worksheet_read(workbook, sheet, &sink, &(lc_error){0}) == LC_FAILED)
        arena->failed = true;
    if (arena->failed || header.tried.count == 0)
        return 0;
    if (header.missing == 0)
        return FITS;
    lc_header_settle(&header);
    return arena->failed ? 0 : 1 + lc_columns_in_sight(table);
}

static bool is_spare(const lc_worksheet *sheet, const lc_input_table *table)
{
    const lc_input *input = table->input;
    bool is_taken = sheet->is_hidden;
    /* Order headers may well be on a sheet named Orders. */
    for (size_t i = table->path ? 1 : 0; i < input->table_count; i++)
        is_taken |=
            !input->tables[i].spec->is_tentative && lc_names_table(sheet->name, &input->tables[i]);
    return !is_taken && !(table->path && is_called(sheet, input->tables[0].sheet, input->arena));
}

/* A raw export has its rows on a sheet of any name: the first that fits, or else the nearest. */
static const lc_worksheet *spare_sheet(const lc_workbook *workbook, lc_input_table *table,
                                       const lc_column_map *map)
{
    const lc_worksheet *best = NULL;
    size_t best_fitness = 0, candidates = 0;
    for (size_t i = 0; i < workbook->sheets.count; i++) {
        const lc_worksheet *sheet = &workbook->sheets.items[i];
        if (!is_spare(sheet, table))
            continue;
        size_t fit = fitness(workbook, sheet, table, map);
        candidates += fit > 0;
        if (best && fit == FITS && best_fitness == FITS) {
            lc_warn(&table->input->options.warnings, "%s: read the sheet %s and ignored %s; %s",
                    workbook->label, lc_quote(best->name).text, lc_quote(sheet->name).text,
                    table->path ? "write --join FILE[SHEET]:KEY to choose"
                                : lc_format(table->input->arena, "name the one to read \"%s\"%s",
                                            table->spec->name,
                                            holds_order_lines(table) ? ", or pass --sheet" : ""));
            break;
        }
        if (!best || fit > best_fitness) {
            best = sheet;
            best_fitness = fit;
        }
    }
    if (candidates > 1 && holds_order_lines(table))
        table->likely_sheet = best->name;
    return best;
}

lc_status lc_sheet_for(const lc_workbook *workbook, lc_input_table *table, bool takes_any,
                       const lc_column_map *map, const lc_worksheet **sheet, lc_error *error)
{
    if (table->sheet)
        return find_given(workbook, table, sheet, error);
    for (size_t i = 0; !table->path && i < workbook->sheets.count; i++) {
        *sheet = &workbook->sheets.items[i];
        if (lc_names_table((*sheet)->name, table))
            return LC_OK;
    }
    *sheet = takes_any ? spare_sheet(workbook, table, map) : NULL;
    if (!*sheet && table->path)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: no sheet is left to join; write --join FILE[SHEET]:KEY",
                       workbook->label);
    return LC_OK;
}
