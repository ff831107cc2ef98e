/* How to read text, numbers, times and columns. A zeroed struct lets the files decide. */
#ifndef LC_SUPPORT_INPUT_OPTIONS_H
#define LC_SUPPORT_INPUT_OPTIONS_H

#include "support/dates.h"
#include "support/error.h"

typedef enum { LC_DATES_DETECTED, LC_DATES_DMY, LC_DATES_MDY, LC_DATES_YMD } lc_date_order;
typedef enum { LC_DECIMAL_DETECTED, LC_DECIMAL_POINT, LC_DECIMAL_COMMA } lc_decimal_mark;
/* What a bare number in a column of times is. */
typedef enum { LC_TIMES_DETECTED, LC_TIMES_PERIODS, LC_TIMES_DATES } lc_times;

typedef struct {
    const char *map;      /* as "product=StockCode,due=InvoiceDate" */
    const char *encoding; /* any name that iconv knows */
    lc_decimal_mark decimal;
    lc_date_order date_order;
    lc_times times;
    lc_period_unit period; /* LC_PERIOD_NUMBERED means days, if there are dates */
    const char *start;     /* the date of period 1 */
    bool skip_invalid;
    lc_warnings warnings;
} lc_input_options;

#endif
