/* Which of a record's cells are the headings of a table's columns. */
#ifndef LC_SUPPORT_INPUT_HEADER_H
#define LC_SUPPORT_INPUT_HEADER_H

#include "support/input/column_map.h"
#include "support/input/record.h"

#define LC_NO_POSITION (-1)
#define LC_MOST_TITLE_ROWS 50

typedef struct {
    int32_t position; /* among the cells, or LC_NO_POSITION */
    int32_t twin;     /* a second cell with the same heading, or LC_NO_POSITION */
    bool is_mapped;
} lc_heading;

/* Start it with lc_header_start, and check the arena's `failed`. */
typedef struct {
    const lc_input_table *table;
    const lc_column_map *map;
    lc_heading *headings;  /* for each column, as of the last match */
    size_t found, missing; /* the missing are those that must be there */
    lc_words own_keys, mapped_keys;
    lc_buffer key;
} lc_header;

lc_header lc_header_start(const lc_input_table *table, const lc_column_map *map);

void lc_header_match(lc_header *header, const lc_record *record);

/* "" if the table lacks the column, or the record is too short. */
const char *lc_cell_under(const lc_header *header, const lc_record *record, size_t column);

/*
 * For the record that was matched last: refuses missing and repeated columns, and warns of a
 * heading that is nearly an optional column's.
 */
lc_status lc_header_check(lc_header *header, const lc_record *record, lc_error *error);

/* As in "sku, qty, date". */
const char *lc_record_text(const lc_record *record, lc_arena *arena);

#endif
