/* Writes the cells of a workbook. After a failure, further calls do nothing. */
#ifndef LC_SUPPORT_OUTPUT_SHEET_H
#define LC_SUPPORT_OUTPUT_SHEET_H

#include "support/output/printout.h"
#include "support/output/report.h"

#include <xlsxwriter.h>

typedef struct {
    lxw_workbook *workbook;
    lxw_format *heading, *date, *text;
    lxw_worksheet *sheet; /* the one being written, row after row */
    lxw_error fault;
    lc_arena scratch;
} lc_sheet_writer;

/* Keeps the first fault. */
void lc_sheet_check(lc_sheet_writer *writer, lxw_error outcome);

bool lc_sheet_start(lc_sheet_writer *writer, const char *name);
void lc_sheet_set_width(lc_sheet_writer *writer, size_t column, size_t characters);
void lc_sheet_write_heading(lc_sheet_writer *writer, size_t row, size_t column, const char *text);
void lc_sheet_write_cell(lc_sheet_writer *writer, size_t row, size_t column, lc_cell cell);
void lc_sheet_write_as(lc_sheet_writer *writer, size_t row, size_t column, lc_cell cell,
                       lxw_format *format);

void lc_sheet_add_printout(lc_sheet_writer *writer, const lc_printout *printout);

/* Adds the sheet "charts": each chart of the report as a native one, beside its numbers. */
void lc_sheet_add_charts(lc_sheet_writer *writer, const lc_report *report);

#endif
