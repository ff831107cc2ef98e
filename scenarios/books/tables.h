/* An instance as the tables of an instance folder, which read back as the same instance. */
#ifndef LC_SCENARIOS_BOOKS_TABLES_H
#define LC_SCENARIOS_BOOKS_TABLES_H

#include "sim/model/instance.h"
#include "support/table.h"

typedef struct {
    lc_table items[7]; /* orders, products, vehicles; then of discounts, rates, stock and closed,
                          those that have rows */
    size_t count;
} lc_book_tables;

/*
 * Optional columns that would say nothing are left out. No table can say what options do: read them
 * back with the same --pool, --whole, --by-supplier and --today.
 */
lc_status lc_book_tabulate(const lc_instance *instance, lc_arena *arena, lc_book_tables *tables,
                           lc_error *error);

#endif
