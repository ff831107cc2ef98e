#include "analysis/compare/ruled_columns.h"

#include "sim/model/instance.h"

static bool is_in_force(const lc_ruled_column *column, unsigned rules)
{
    return (column->rule & ~rules) == 0;
}

void lc_add_ruled_columns(lc_table *table, const char *prefix, const lc_ruled_column *columns,
                          unsigned rules)
{
    for (const lc_ruled_column *column = columns; column->name; column++)
        if (is_in_force(column, rules))
            lc_table_add_columns(table, lc_format(table->arena, "%s%s", prefix, column->name));
}

void lc_add_ruled_cells(lc_table *table, const lc_ruled_column *columns, unsigned rules,
                        const lc_cell *cells)
{
    for (size_t i = 0; columns[i].name; i++)
        if (is_in_force(&columns[i], rules))
            LC_TABLE_ADD(table, cells[i]);
}

const lc_ruled_column lc_ledger_columns[] = {
    {"earliness_cost", LC_WITH_SOFT_WINDOWS},
    {"tardiness_cost", LC_WITH_SOFT_WINDOWS},
    {"weight", LC_WITH_WEIGHT},
    {"co2", LC_WITH_EMISSIONS},
    {0},
};

void lc_add_ledger_cells(lc_table *table, const lc_ledger *ledger, unsigned rules)
{
    static const lc_cell BLANKS[LC_COUNT(lc_ledger_columns)];
    /* Weights and emissions count in millionths, as money does. */
    lc_add_ruled_cells(
        table, lc_ledger_columns, rules,
        ledger ? (lc_cell[]){lc_cell_money(ledger->earliness), lc_cell_money(ledger->tardiness),
                             lc_cell_money(ledger->weight), lc_cell_money(ledger->co2)}
               : BLANKS);
}
