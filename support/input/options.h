/* How to read text, numbers, times and columns. A zeroed struct lets the files decide. */
#ifndef LC_SUPPORT_INPUT_OPTIONS_H
#define LC_SUPPORT_INPUT_OPTIONS_H

#include "support/dates.h"
#include "support/error.h"

typedef enum { LC_DATES_DETECTED, LC_DATES_DMY, LC_DATES_MDY, LC_DATES_YMD } lc_date_order;
typedef enum { LC_DECIMAL_DETECTED, LC_DECIMAL_POINT, LC_DECIMAL_COMMA } lc_decimal_mark;
/* What a bare number in a column of times is. */
typedef enum { LC_TIMES_DETECTED, LC_TIMES_PERIODS, LC_TIMES_DATES } lc_times;

/* Which rows make up the first table, and what completes them. Each is written as its option is. */
typedef struct {
    const char *sheet;
    lc_words joins;   /* as "headers.csv:order" */
    lc_words filters; /* as "status=Open,Released" */
    const char *from, *to;
    bool fill_down, round_up;
} lc_selection_options;

/* The file that one of the joins names, or "". */
const char *lc_joined_path(const char *join, lc_arena *arena);

typedef struct {
    const char *map;      /* as "product=StockCode,due=InvoiceDate" */
    const char *encoding; /* any name that iconv knows */
    lc_decimal_mark decimal;
    lc_date_order date_order;
    lc_times times;
    lc_period_unit period; /* LC_PERIOD_NUMBERED means days, if there are dates */
    const char *start;     /* the date of period 1 */
    const char *today;     /* a date or a period number */
    lc_words ignored;      /* optional tables that are not to be read */
    bool period_has_use;   /* even among period numbers, so that it draws no warning */
    bool skip_invalid, skip_hidden;
    lc_selection_options selection;
    lc_warnings warnings;
} lc_input_options;

#endif
