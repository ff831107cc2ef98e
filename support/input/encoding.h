/* Which encoding a text file is in. */
#ifndef LC_SUPPORT_INPUT_ENCODING_H
#define LC_SUPPORT_INPUT_ENCODING_H

#include "support/input/file.h"

/*
 * Sets the encoding of each open text file that has none yet: UTF-8 where the bytes allow it,
 * else `given` if that is not NULL. The rest share one guess, since a small file alone says too
 * little; `guess` is that, or NULL. A doubtful guess draws a warning.
 */
lc_status lc_encodings_decide(lc_file *files, size_t count, const char *given,
                              const lc_warnings *warnings, lc_arena *arena, const char **guess,
                              lc_error *error);

#endif
