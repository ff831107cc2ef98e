/* Rows of text cells, on their way from a CSV file or a worksheet to a table. */
#ifndef LC_SUPPORT_INPUT_RECORD_H
#define LC_SUPPORT_INPUT_RECORD_H

#include "support/text.h"

enum { LC_MOST_COLUMNS = 16384 }; /* as in a spreadsheet, A to XFD */

/* No UTF-8 holds this byte. It leads a worksheet's numbers, whose decimal mark is always a point.
 */
#define LC_NUMBER_TAG '\xFF'

static inline const char *lc_untagged(const char *cell)
{
    return cell + (*cell == LC_NUMBER_TAG);
}

typedef struct {
    const char *const *cells; /* good only while the sink holds them */
    size_t count;
    int32_t line; /* on which it starts */
    const bool
        *is_merged; /* for each cell, whether it continues the one above; NULL if none does */
} lc_record;

size_t lc_filled_cells(const lc_record *record);

typedef struct {
    lc_status (*take)(void *context, const lc_record *record);
    /* How many of the wanted headings are among the cells. It may be NULL. */
    size_t (*recognise)(void *context, const lc_record *record);
    void *context;
} lc_record_sink;

/* Start it as {.text = {.arena = arena}}, and check the arena's `failed`. */
typedef struct {
    lc_buffer text; /* the cells, each with its final zero */
    lc_words cells;
} lc_record_builder;

void lc_record_add(lc_record_builder *builder, const char *cell, size_t length);
/* The record holds until the next cell is added. */
lc_record lc_record_finish(lc_record_builder *builder, int32_t line);

#endif
