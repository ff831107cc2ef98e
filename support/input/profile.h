/* What each column of a file holds, judged by its first rows, whether or not it is one of ours. */
#ifndef LC_SUPPORT_INPUT_PROFILE_H
#define LC_SUPPORT_INPUT_PROFILE_H

#include "support/input/input.h"
#include "support/input/record.h"

struct lc_file_column {
    const char *heading;
    int32_t readers;  /* the columns of ours that it is */
    bool shapes_rows; /* one of those is not tentative */
    size_t blank, filled;
    size_t tasted, numbers, dates;      /* of the first filled cells */
    size_t counters;                    /* those numbers that are whole and under 1,000 */
    size_t marks[LC_DECIMAL_COMMA + 1]; /* cells that are a number under that mark alone */
};

/* Sets the table's `file_columns`. Check the arena's `failed`. */
void lc_profile_start(lc_input_table *table, const lc_record *header);
void lc_profile_add(lc_input_table *table, const lc_record *row);

/* Whether the cells could be those of our column. They could if there are no rows. */
bool lc_profile_suits(const lc_file_column *column, const lc_column_spec *spec);

#endif
