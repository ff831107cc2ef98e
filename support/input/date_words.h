/* The words in dates, in the main European and East Asian languages. Give them in small letters. */
#ifndef LC_SUPPORT_INPUT_DATE_WORDS_H
#define LC_SUPPORT_INPUT_DATE_WORDS_H

#include "support/arena.h"

/* 1 to 12 for a month's name or its first three or more letters, else 0. */
int32_t lc_month_named(const char *word);

/* 1 for Monday to 7 for Sunday, or their first two or more letters, else 0. In any letter case. */
int32_t lc_weekday_named(const char *text, lc_arena *arena);

/* A weekday, an ordinal's ending, "of", "pm" and the like. */
bool lc_is_date_filler(const char *word);

#endif
