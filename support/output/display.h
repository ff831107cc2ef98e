/* Tables and numbers as people read them, on a terminal or in the report. */
#ifndef LC_SUPPORT_OUTPUT_DISPLAY_H
#define LC_SUPPORT_OUTPUT_DISPLAY_H

#include "support/table.h"

/*
 * Some of a table's columns, in the order of a list such as "policy,total_cost=total cost", where
 * = gives a column another heading.
 */
lc_table lc_table_select(const lc_table *table, const char *columns);

typedef struct {
    bool is_numeric; /* and so set flush right */
    int decimals;    /* for money and reals: two, or four if all its reals are under 1 */
} lc_column_style;

lc_column_style lc_column_style_of(const lc_table *table, size_t column);
const char *lc_cell_display(lc_cell cell, lc_column_style style, lc_arena *arena);

/* Appends the table in aligned columns. Rows past `most_rows` are only counted. */
void lc_display_table(lc_buffer *text, const lc_table *table, size_t most_rows);
/* Appends a paragraph, broken into lines that fit a terminal. */
void lc_display_paragraph(lc_buffer *text, const char *paragraph);
/* Likewise a list with commas, whose items stay whole, so that a search finds them. */
void lc_display_list(lc_buffer *text, const char *sentence);

/* As "1 truck" or "1,200 trucks", for a noun whose plural adds an s. */
const char *lc_counted(lc_arena *arena, int64_t count, const char *noun);

/* As 12.3%, with a second decimal for a share under 1%. */
const char *lc_percent(lc_arena *arena, double percent);
/* As "from 12.3% to 12.5%", rounded outwards so that it still holds. */
const char *lc_percent_range(lc_arena *arena, double least, double most);
/* As 27,723.28. */
const char *lc_figure(lc_arena *arena, double value, int decimals);

/* Valid UTF-8 with no control characters, cut with an ellipsis to `most_columns`. */
const char *lc_printable(lc_arena *arena, const char *text, size_t most_columns);
/* The columns that text fills on a terminal: two for a Korean letter, none for an accent. */
size_t lc_display_width(const char *text);

#endif
