/* Where an input's tables are: files in a folder, sheets in a workbook, or one file. */
#ifndef LC_SUPPORT_INPUT_SOURCE_H
#define LC_SUPPORT_INPUT_SOURCE_H

#include "support/input/column_map.h"

/* Gathers the text of every table that is there, and refuses the lack of one that must be. */
lc_status lc_source_read(const char *path, lc_input *input, const lc_column_map *map,
                         lc_error *error);

#endif
