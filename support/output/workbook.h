/* results.xlsx: a sheet per table, then the report's charts, then a list of the sheets. */
#ifndef LC_SUPPORT_OUTPUT_WORKBOOK_H
#define LC_SUPPORT_OUTPUT_WORKBOOK_H

#include "support/output/results.h"

enum { LC_SHEET_ROWS = 1048575 /* under the header */ };

/* Stages the workbook. The results' streams must be flushed. */
lc_status lc_workbook_write(lc_results *results, const char *provenance);

/* 0 if every part of the written workbook is whole, and otherwise the likely errno. */
int lc_workbook_fault(const char *path);

#endif
