/* Result columns that are written only where their rule is in force. */
#ifndef LC_ANALYSIS_COMPARE_RULED_COLUMNS_H
#define LC_ANALYSIS_COMPARE_RULED_COLUMNS_H

#include "support/table.h"

/* In place of an instance's `rules`, for tables that always have all of their columns. */
#define LC_EVERY_RULE (~0u)

/* A list of them ends with one that has no name. */
typedef struct {
    const char *name;
    unsigned rule; /* an LC_WITH_ flag, or 0 for a column that is always there */
} lc_ruled_column;

void lc_add_ruled_columns(lc_table *table, const lc_ruled_column *columns, unsigned rules);
/* Takes a cell for each of the columns, and adds those in force. */
void lc_add_ruled_cells(lc_table *table, const lc_ruled_column *columns, unsigned rules,
                        const lc_cell *cells);

#endif
