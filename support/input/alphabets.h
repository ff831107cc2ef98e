/* Whether letters are those that a language would use, which tells similar code pages apart. */
#ifndef LC_SUPPORT_INPUT_ALPHABETS_H
#define LC_SUPPORT_INPUT_ALPHABETS_H

#include "support/base.h"

/* The words whose accented letters belong to no one European language. */
size_t lc_words_of_no_language(const char *text);
bool lc_is_one_language(const char *text);

/* By how many the rare Korean syllables outnumber the common ones, beyond the first. */
size_t lc_excess_of_rare_hangul(const char *text);

#endif
