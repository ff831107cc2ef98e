/*
 * Writes CSV as in RFC 4180, with plain decimal numbers and ISO dates.
 *
 * A spreadsheet runs text that starts with = + - @, a tab or a return as a formula. Such text, with
 * or without apostrophes before it, is written with one more apostrophe, which readers take off.
 */
#ifndef LC_SUPPORT_OUTPUT_CSV_H
#define LC_SUPPORT_OUTPUT_CSV_H

#include "support/table.h"

typedef enum {
    LC_CSV_PLAIN,
    LC_CSV_LOCALE /* semicolons, decimal commas and a byte order mark */
} lc_csv_style;

void lc_csv_add_header(lc_buffer *csv, lc_csv_style style, const lc_words *columns);
void lc_csv_add_row(lc_buffer *csv, lc_csv_style style, const lc_cell *cells, size_t count);

/* A real as result files hold it: to ten significant digits, or four decimals if that is finer. */
double lc_csv_rounded(double real);

#endif
