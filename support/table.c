#include "support/table.h"

#include <math.h>
#include <string.h>

lc_cell lc_cell_blank(void)
{
    return (lc_cell){.kind = LC_CELL_BLANK};
}

lc_cell lc_cell_text(const char *text)
{
    return text && *text ? (lc_cell){.kind = LC_CELL_TEXT, .text = text} : lc_cell_blank();
}

lc_cell lc_cell_integer(int64_t integer)
{
    return (lc_cell){.kind = LC_CELL_INTEGER, .integer = integer};
}

lc_cell lc_cell_money(lc_money money)
{
    return (lc_cell){.kind = LC_CELL_MONEY, .money = money};
}

lc_cell lc_cell_real(double real)
{
    return isfinite(real) ? (lc_cell){.kind = LC_CELL_REAL, .real = real} : lc_cell_blank();
}

lc_cell lc_cell_date(lc_day day)
{
    return (lc_cell){.kind = LC_CELL_DATE, .day = day};
}

double lc_cell_number(lc_cell cell)
{
    switch (cell.kind) {
    case LC_CELL_INTEGER:
        return (double)cell.integer;
    case LC_CELL_MONEY:
        return lc_money_to_double(cell.money);
    case LC_CELL_REAL:
        return cell.real;
    default:
        return NAN;
    }
}

void lc_table_add_columns(lc_table *table, const char *names)
{
    lc_words words = lc_text_split(table->arena, names, ',');
    for (size_t i = 0; i < words.count; i++)
        LC_PUSH(table->arena, &table->columns, words.items[i]);
}

void lc_table_add_cells(lc_table *table, const lc_cell *cells, size_t count)
{
    for (size_t i = 0; i < count; i++)
        LC_PUSH(table->arena, &table->cells, cells[i]);
}

size_t lc_table_rows(const lc_table *table)
{
    return table->columns.count > 0 ? table->cells.count / table->columns.count : 0;
}

const lc_cell *lc_table_row(const lc_table *table, size_t row)
{
    return table->cells.items + row * table->columns.count;
}

lc_cell lc_table_cell(const lc_table *table, size_t row, const char *column)
{
    for (size_t i = 0; i < table->columns.count; i++)
        if (strcmp(table->columns.items[i], column) == 0)
            return lc_table_row(table, row)[i];
    return lc_cell_blank();
}
