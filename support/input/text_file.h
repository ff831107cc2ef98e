/* Small text files, such as designs, in whatever encoding they were saved. */
#ifndef LC_SUPPORT_INPUT_TEXT_FILE_H
#define LC_SUPPORT_INPUT_TEXT_FILE_H

#include "support/error.h"
#include "support/text.h"

/*
 * The whole file as UTF-8, without a byte-order mark, and with "\n" for every kind of line end.
 * `encoding` is NULL to detect it, and "-" is standard input. Refuses a binary file, and a line
 * longer than LC_MAX_LINE_BYTES.
 */
lc_status lc_text_file_load(const char *path, const char *encoding, lc_arena *arena,
                            const char **text, lc_error *error);

#endif
