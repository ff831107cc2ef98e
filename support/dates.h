/* Calendar dates, and how a book's periods map onto them. */
#ifndef LC_SUPPORT_DATES_H
#define LC_SUPPORT_DATES_H

#include "support/text.h"

/* Days since 1 January 1970. */
typedef int32_t lc_day;

typedef enum {
    LC_PERIOD_NUMBERED, /* the book has no dates */
    LC_PERIOD_DAY,
    LC_PERIOD_WORKDAY,
    LC_PERIOD_WEEK,
    LC_PERIOD_MONTH
} lc_period_unit;

typedef struct {
    lc_period_unit unit;
    lc_day start; /* the first day of period 1 */
} lc_dating;

/* The first day of `period`, in a book that has dates. */
lc_day lc_period_start(const lc_dating *dating, int32_t period);

/* As 2026-03-13. */
lc_numeral lc_day_text(lc_day day);

#endif
