/* Guesses the legacy code page of a few names. */
#ifndef LC_SUPPORT_INPUT_CODE_PAGE_H
#define LC_SUPPORT_INPUT_CODE_PAGE_H

#include "support/text.h"

typedef struct {
    const char *name; /* for iconv, or NULL if none fits */
    const char *text; /* the sample as UTF-8 */
    bool is_doubtful;
} lc_code_page;

/* Out of memory, it sets the arena's `failed`. */
lc_code_page lc_code_page_guess(const char *sample, lc_arena *arena);

#endif
