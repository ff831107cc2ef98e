/* The one form of every result. CSV files, the workbook and the report are writers over it. */
#ifndef LC_SUPPORT_TABLE_H
#define LC_SUPPORT_TABLE_H

#include "support/dates.h"
#include "support/text.h"

typedef enum {
    LC_CELL_BLANK,
    LC_CELL_TEXT,
    LC_CELL_INTEGER,
    LC_CELL_MONEY,
    LC_CELL_REAL,
    LC_CELL_DATE
} lc_cell_kind;

typedef struct {
    lc_cell_kind kind;
    union {
        const char *text; /* not copied, so it must outlive the table */
        int64_t integer;
        lc_money money;
        double real;
        lc_day day;
    };
} lc_cell;

lc_cell lc_cell_blank(void);
lc_cell lc_cell_text(const char *text); /* blank for NULL and "" */
lc_cell lc_cell_integer(int64_t integer);
lc_cell lc_cell_money(lc_money money);
lc_cell lc_cell_real(double real); /* blank for a NaN or an infinity */
lc_cell lc_cell_date(lc_day day);

/* The value of an integer, money or real cell, else NaN. */
double lc_cell_number(lc_cell cell);

/* Start it as {.arena = arena, .name = "costs"}, and check the arena's `failed` when it is full. */
typedef struct {
    lc_arena *arena;
    const char *name; /* of the file, less ".csv", and of the sheet */
    lc_words columns;
    LC_LIST(lc_cell) cells; /* row after row */
} lc_table;

/* Appends the columns in a list such as "policy,period". */
void lc_table_add_columns(lc_table *table, const char *names);
/* Appends cells, left to right. A row ends when it is full. */
void lc_table_add_cells(lc_table *table, const lc_cell *cells, size_t count);
#define LC_TABLE_ADD(table, ...)                           \
    do {                                                   \
        const lc_cell added[] = {__VA_ARGS__};             \
        lc_table_add_cells(table, added, LC_COUNT(added)); \
    } while (0)

size_t lc_table_rows(const lc_table *table);
const lc_cell *lc_table_row(const lc_table *table, size_t row);
/* The cell under the named column, blank if there is no such column. */
lc_cell lc_table_cell(const lc_table *table, size_t row, const char *column);

#endif
