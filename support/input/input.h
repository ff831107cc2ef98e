/*
 * The one reader behind every table. Declare the tables, read them together from a folder, a
 * workbook or one file, and take typed values from their rows:
 *
 *     static const lc_column_spec DEMAND[] = {
 *         [SITE] = {"site", LC_COLUMN_NAME},
 *         [PERIOD] = {"period", LC_COLUMN_TIME},
 *         [QUANTITY] = {"quantity", LC_COLUMN_WHOLE, .least = 1},
 *     };
 *     static const lc_table_spec TABLES[] = {{"demand", DEMAND, LC_COUNT(DEMAND)}};
 *
 *     lc_input input;
 *     LC_TRY(lc_input_load(path, TABLES, LC_COUNT(TABLES), options, NULL, arena, &input, error));
 *     LC_TRY(lc_input_set_periods(&input, error));
 *     lc_input_table *demand = &input.tables[0];
 *     LC_EACH_ROW(demand, row)
 *         if (lc_roster_find(&sites, lc_row_name(demand, row, SITE)) < 0)
 *             lc_row_fault(demand, row, "site \"%s\" is not in sites.csv; add it", ...);
 *     return lc_input_finish(&input, error);
 */
#ifndef LC_SUPPORT_INPUT_INPUT_H
#define LC_SUPPORT_INPUT_INPUT_H

#include "support/input/options.h"
#include "support/input/spec.h"
#include "support/names.h"
#include "support/table.h"

typedef struct lc_input lc_input;
typedef struct lc_input_column lc_input_column;

typedef struct lc_input_table lc_input_table;
typedef struct lc_file_column lc_file_column;

typedef struct {
    int32_t line;
    int32_t number; /* from 1, counting the rows that are left out */
    bool is_bad, is_hidden, is_filled_down;
    bool is_left_out; /* it stays until the reading ends, as evidence of how cells are written */
} lc_row_facts;

typedef struct {
    int32_t row, rank;
    const char *reason;
} lc_row_reason;

struct lc_input_table {
    lc_input *input;
    const lc_table_spec *spec;
    bool present;
    const char *label; /* in messages, as "book/orders.csv" or "book.xlsx[orders]" */
    size_t rows;       /* bad ones too */
    size_t rows_read;  /* and those that an option left out */
    char separator;    /* 0 in a workbook */

    /* The reader's own. */
    const char *file_name;    /* the label less its folder, so that results do not depend on that */
    const char *path, *sheet; /* if an option gives them */
    const char *likely_sheet; /* if it is a guess among several */
    bool is_required, may_be_empty, is_ignored;
    bool has_columns; /* a header with all that it needs was found */
    lc_input_column *columns;
    LC_LIST(lc_row_facts) facts;
    LC_LIST(lc_row_reason) reasons;

    int32_t header_line;
    const char *headings;
    LC_LIST(lc_file_column) file_columns;
    lc_decimal_mark mark; /* that of the whole file, if its numbers agree on one */
    lc_day serial_epoch;

    size_t join_count;
    lc_input_table *joins;
    int32_t *partners; /* of a joined table: its row for each of the first's, or LC_NO_ROW */
};

/* Its tables point back to it, so it must not move. */
struct lc_input {
    lc_arena *arena;
    lc_input_options options;
    lc_input_table *tables; /* in the order of the specs */
    size_t table_count;
    lc_dating dating;
    int32_t today;              /* the period that the option names, or 0 */
    lc_day first_day, last_day; /* of the good rows, if `has_dates` */
    bool has_dates;
    const char *encoding;  /* of the files that were not Unicode, or NULL */
    lc_words merged;       /* for rosters to note spellings in; lc_input_finish warns of them */
    lc_table skipped;      /* file, line, reason; filled by lc_input_finish */
    bool needs_date_order; /* the reading failed for want of it */

    /* The reader's own. */
    bool dating_is_given;
    lc_words offered;            /* the files and sheets that might hold a table */
    lc_words deeds;              /* of the options, as "--round-up changed 3" */
    lc_period_unit written_unit; /* the shortest span that a date names */
};

/*
 * `path` is a folder, a workbook, or a file that holds the first table; "-" is standard input.
 * It fails for a fault of a whole file or column. Bad rows wait for lc_input_finish, so that the
 * caller's own findings are reported with them.
 *
 * Until lc_input_set_periods, times are days or period numbers as written, and a row that is found
 * bad has no say in when period 1 is. `dating` is NULL, or that of the instance that the tables
 * refer to, in which case period numbers and dates may mix.
 */
lc_status lc_input_load(const char *path, const lc_table_spec *specs, size_t count,
                        const lc_input_options *options, const lc_dating *dating, lc_arena *arena,
                        lc_input *input, lc_error *error);
lc_status lc_input_set_periods(lc_input *input, lc_error *error);

/* The two halves of lc_input_load. Between them, cells are only text. */
lc_status lc_input_gather(const char *path, const lc_table_spec *specs, size_t count,
                          const lc_input_options *options, const lc_dating *dating, lc_arena *arena,
                          lc_input *input, lc_error *error);
lc_status lc_input_convert(lc_input *input, lc_error *error);

/* The length of a period, even before they are set. Period numbers count as days by default. */
lc_period_unit lc_input_period_unit(const lc_input *input);

/*
 * Once the periods are set: the one that an option's value names, as a date or a number. It is 0
 * for a date in none, unless `stray` moves that.
 */
lc_status lc_input_period_named(const lc_input *input, const char *option, const char *text,
                                lc_stray_date stray, int32_t *period, lc_error *error);

/* Refuses the bad rows in the order of their lines, or with --skip-invalid lists them. */
lc_status lc_input_finish(lc_input *input, lc_error *error);

/* Sentences for a summary, or "". The first counts the rows that options left out or changed. */
const char *lc_input_account(const lc_input *input);
/* Names the columns, files and sheets that were passed over. */
const char *lc_input_unused(const lc_input *input);

/* Visits the rows that have no fault so far. */
#define LC_EACH_ROW(table, row)                                     \
    for (size_t row = lc_next_row(table, 0); (row) < (table)->rows; \
         (row) = lc_next_row(table, (row) + 1))
size_t lc_next_row(const lc_input_table *table, size_t row);

bool lc_row_is_bad(const lc_input_table *table, size_t row);
/* Whether the cell is there and readable, for checks that go on in a bad row. */
bool lc_row_has_value(const lc_input_table *table, size_t row, size_t column);

bool lc_has_column(const lc_input_table *table, size_t column);
/* True only if no cell of the column is blank, and no two are written alike. It may miss that. */
bool lc_cells_all_differ(const lc_input_table *table, size_t column);
bool lc_row_has(const lc_input_table *table, size_t row, size_t column);
/* The cell as written, outer spaces too, for a roster to match. "" if blank. */
const char *lc_row_name(const lc_input_table *table, size_t row, size_t column);
/* A whole number, money or a period; `blank` if the cell is. */
int64_t lc_row_value(const lc_input_table *table, size_t row, size_t column, int64_t blank);
double lc_row_real(const lc_input_table *table, size_t row, size_t column, double blank);
int32_t lc_row_line(const lc_input_table *table, size_t row);
/* Its place among the file's rows, from 1, whichever of those are left out. */
size_t lc_row_number(const lc_input_table *table, size_t row);

/* The rows that one warning is about. Start it as {0}. */
typedef struct {
    size_t count, first;
} lc_row_tally;

static inline void lc_row_tally_add(lc_row_tally *tally, size_t row)
{
    if (tally->count++ == 0)
        tally->first = row;
}

/* Warns once, unless there are no such rows. The file and the first one's line are put in front. */
void lc_warn_of_rows(const lc_input_table *table, lc_row_tally rows, const char *format, ...)
    LC_PRINTF(3, 4);

/* For messages: the heading and the cell as they stand in the file, as in: Due "13.03.2026". */
const char *lc_row_cite(const lc_input_table *table, size_t row, size_t column);

/* Marks a row as bad. Give the value and the way out; the file and line are put in front. */
void lc_row_fault(lc_input_table *table, size_t row, const char *format, ...) LC_PRINTF(3, 4);

#endif
