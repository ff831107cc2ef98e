/* A column inside the reader. Each distinct text is kept, and converted, only once. */
#ifndef LC_SUPPORT_INPUT_COLUMN_H
#define LC_SUPPORT_INPUT_COLUMN_H

#include "support/input/input.h"

#define LC_NO_POSITION (-1)
#define LC_NO_ROW (-1)

typedef struct {
    union {
        int64_t integer;
        double real;
    };
    bool is_day; /* in a column of times, until the periods are set */
    bool is_bad, is_rounded;
} lc_input_value;

/* What a heading was found by. A later way beats an earlier one. */
typedef enum { LC_BY_NOTHING, LC_BY_NAME, LC_BY_MAP, LC_BY_OPTION } lc_found_by;

struct lc_input_column {
    const lc_column_spec *spec;
    bool is_required; /* in this table's own file */
    bool is_needed;   /* in every row */
    bool is_passed_over;
    bool is_switched_off; /* by --map COLUMN= */
    const char *heading;  /* NULL if the table lacks the column */
    lc_found_by found_by;
    lc_input_table *home;  /* whose file has it: its own table, or a joined one */
    int32_t position;      /* there */
    int32_t twin;          /* a second position that fits as well, or LC_NO_POSITION */
    lc_input_column *same; /* an earlier column at that position, which holds the cells of both */
    lc_names texts;
    LC_LIST(int32_t) cells; /* for each row, one of the texts, or LC_NO_NAME if blank */
    lc_input_value *values; /* for each text, unless they are names */
    lc_words complaints;    /* for each text that is bad, and not yet blamed on its rows */
};

/* Check the arena's `failed`. */
void lc_table_start(lc_input_table *table, lc_input *input, const lc_table_spec *spec);

static inline bool lc_fills_down(const lc_column_spec *spec)
{
    return spec->role >= LC_ROLE_ORDER && spec->role <= LC_ROLE_DUE;
}

static inline bool lc_holds_times(const lc_column_spec *spec)
{
    return spec->kind == LC_COLUMN_TIME || spec->kind == LC_COLUMN_DATE;
}

static inline bool lc_holds_numbers(const lc_column_spec *spec)
{
    return spec->kind != LC_COLUMN_NAME && !lc_holds_times(spec);
}

#define LC_EACH_TABLE(input, table)                  \
    for (lc_input_table * (table) = (input)->tables; \
         (table) < (input)->tables + (input)->table_count; (table)++)

#define LC_EACH_COLUMN(table, column)                   \
    for (lc_input_column * (column) = (table)->columns; \
         (column) < (table)->columns + (table)->spec->column_count; (column)++)

/* The input's own tables, and after them the joined ones. */
static inline size_t lc_tables_and_joins(const lc_input *input)
{
    return input->table_count + input->tables[0].join_count;
}

/*
 * As "in orders.csv: sku, qty; in products.csv: sku, size", for the files that may hold our column
 * `name`. NULL stands for any heading of the order lines.
 */
const char *lc_headings_found(const lc_input *input, const char *name);

/* The table's own file and those joined to it, for `index` from 0 to `join_count`. */
static inline lc_input_table *lc_source_of(lc_input_table *table, size_t index)
{
    return index == 0 ? table : &table->joins[index - 1];
}

/* False for a joined column in a row that found no partner, where the cell is unknown, not blank.
 */
static inline bool lc_has_source(const lc_input_table *table, const lc_input_column *column,
                                 size_t row)
{
    return column->home == table || column->home->partners[row] != LC_NO_ROW;
}

/* As if the file had lacked it. */
void lc_column_drop(lc_input_column *column);
/* NULL if the table has no such column. */
lc_input_column *lc_column_in_role(const lc_input_table *table, lc_selection_role role);
/* For each text, whether a row holds it that is not left out. NULL if out of memory. */
bool *lc_texts_in_use(const lc_input_table *table, const lc_input_column *column);

#define LC_NO_SAVED_VALUE \
    "holds a formula with no saved value (a script's 0 counts as none); " LC_RECALCULATE

/* Says what is wrong with a text, after its heading and itself: "is not a number; fix it". */
void lc_column_complain(lc_input_column *column, size_t text, const char *complaint);
/* Makes each complaint a fault of the rows that hold its text. */
void lc_column_blame(lc_input_table *table, lc_input_column *column);

/* As in: orders.csv:14: Due "3/4/2026", for the first row that holds the text. */
const char *lc_column_cite(const lc_input_table *table, const lc_input_column *column, size_t text);

const char *lc_why_blank_is_bad(const lc_input_table *table, const lc_input_column *column);
/* Makes a fault of each blank where a value is needed. */
void lc_blame_blanks(lc_input_table *table);

/* Like lc_row_fault, for a reason that outlives the table. */
void lc_row_blame(lc_input_table *table, size_t row, const char *reason);
/* Forgets the rows from `count` on, with their faults. They were no data. */
void lc_rows_truncate(lc_input_table *table, size_t count);
/* Forgets the rows that are left out. Call it only once. */
void lc_rows_compact(lc_input_table *table);

/* Each decides its conventions from all the values, and converts the texts. */
lc_status lc_numbers_convert(lc_input_table *table, lc_error *error);
lc_status lc_times_convert(lc_input *input, lc_error *error);

/* The decimal mark that goes with the table's separator, if any. */
lc_decimal_mark lc_customary_mark(const lc_input_table *table);

#endif
