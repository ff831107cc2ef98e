#include "analysis/compare/ruled_columns.h"

static bool is_in_force(const lc_ruled_column *column, unsigned rules)
{
    return (column->rule & ~rules) == 0;
}

void lc_add_ruled_columns(lc_table *table, const lc_ruled_column *columns, unsigned rules)
{
    for (const lc_ruled_column *column = columns; column->name; column++)
        if (is_in_force(column, rules))
            lc_table_add_columns(table, column->name);
}

void lc_add_ruled_cells(lc_table *table, const lc_ruled_column *columns, unsigned rules,
                        const lc_cell *cells)
{
    for (size_t i = 0; columns[i].name; i++)
        if (is_in_force(&columns[i], rules))
            LC_TABLE_ADD(table, cells[i]);
}
