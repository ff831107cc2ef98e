/* The steps of reading a book. Bad rows are marked in their tables, and do not fail a step. */
#ifndef LC_SCENARIOS_BOOK_READER_H
#define LC_SCENARIOS_BOOK_READER_H

#include "scenarios/book.h"
#include "scenarios/book_columns.h"
#include "support/input/roster.h"

/* A product or vehicle with no general row, but only rows for periods or customers. */
typedef struct {
    int32_t member;
    size_t row;          /* the first that is complete */
    lc_any_terms blanks; /* what they mean, or LC_INHERIT where a value is needed */
} lc_piecemeal;

typedef struct {
    const lc_book_options *options;
    lc_arena *arena;
    lc_instance *instance;
    lc_input input;
    lc_roster products, vehicles, customers;
    LC_LIST(lc_piecemeal) piecemeal_products, piecemeal_vehicles;
    lc_error *error;
    lc_status status; /* of the conflicts so far, which no skipping can settle */
} lc_book_reader;

/* Before the periods are set. */
void lc_book_define_terms(lc_book_reader *reader);
void lc_book_check_orders(lc_book_reader *reader);

/* After, in this order. */
void lc_book_add_orders(lc_book_reader *reader);
void lc_book_add_overrides(lc_book_reader *reader);
void lc_book_complete_piecemeal(lc_book_reader *reader);
void lc_book_add_discounts(lc_book_reader *reader);

/* Whether the options stand in for all that a product needs. */
static inline bool lc_book_takes_any_product(const lc_book_options *options)
{
    return options->units_per_pallet > 0 && options->has_holding_cost;
}

/* The member that a row names in a column. If there is none, the row is bad. */
int32_t lc_book_find(lc_book_reader *reader, lc_roster *roster, lc_input_table *table, size_t row,
                     size_t column);

/* Refuses a row for contradicting an earlier one. `what` is as in: product "P1". */
void lc_book_conflict(lc_book_reader *reader, const lc_input_table *table, size_t row,
                      size_t earlier_row, const char *what);

#endif
