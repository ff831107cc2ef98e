/* The records of a CSV file, whatever its separator. */
#ifndef LC_SUPPORT_INPUT_DELIMITED_H
#define LC_SUPPORT_INPUT_DELIMITED_H

#include "support/input/file.h"
#include "support/input/record.h"

/*
 * The separator is the one in a first line such as "sep=;". Otherwise it is the comma, semicolon,
 * tab or bar under which the sink finds most of its headings, and then most lines are split.
 */
lc_status lc_delimited_read(const lc_file *file, const char *encoding, const lc_record_sink *sink,
                            char *separator, lc_error *error);

#endif
