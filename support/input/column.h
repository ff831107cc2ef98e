/* A column inside the reader. Each distinct text is kept, and converted, only once. */
#ifndef LC_SUPPORT_INPUT_COLUMN_H
#define LC_SUPPORT_INPUT_COLUMN_H

#include "support/input/input.h"

typedef struct {
    union {
        int64_t integer;
        double real;
    };
    bool is_day; /* in a column of times, until the periods are set */
    bool is_bad;
} lc_input_value;

struct lc_input_column {
    const lc_column_spec *spec;
    const char *heading; /* NULL if the table lacks the column */
    lc_names texts;
    LC_LIST(int32_t) cells; /* for each row, one of the texts, or LC_NO_NAME if blank */
    lc_input_value *values; /* for each text, unless they are names */
    lc_words complaints;    /* for each text that is bad, and not yet blamed on its rows */
};

static inline bool lc_holds_times(const lc_column_spec *spec)
{
    return spec->kind == LC_COLUMN_TIME || spec->kind == LC_COLUMN_DATE;
}

static inline bool lc_holds_numbers(const lc_column_spec *spec)
{
    return spec->kind != LC_COLUMN_NAME && !lc_holds_times(spec);
}

#define LC_EACH_COLUMN(table, column)                   \
    for (lc_input_column * (column) = (table)->columns; \
         (column) < (table)->columns + (table)->spec->column_count; (column)++)

/* Says what is wrong with a text, after its heading and itself: "is not a number; fix it". */
void lc_column_complain(lc_input_column *column, size_t text, const char *complaint);
/* Makes each complaint a fault of the rows that hold its text. */
void lc_column_blame(lc_input_table *table, lc_input_column *column);

/* As in: orders.csv:14: Due "3/4/2026", for the first row that holds the text. */
const char *lc_column_cite(const lc_input_table *table, const lc_input_column *column, size_t text);

/* Like lc_row_fault, for a reason that outlives the table. */
void lc_row_blame(lc_input_table *table, size_t row, const char *reason);
/* Forgets the rows from `count` on, with their faults. */
void lc_rows_truncate(lc_input_table *table, size_t count);

/* Each decides its conventions from all the values, and converts the texts. */
lc_status lc_numbers_convert(lc_input_table *table, lc_error *error);
lc_status lc_times_convert(lc_input *input, lc_error *error);

/* The decimal mark that goes with the table's separator, if any. */
lc_decimal_mark lc_customary_mark(const lc_input_table *table);

#endif
