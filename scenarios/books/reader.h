/* The steps of reading a book. Bad rows are marked in their tables, and do not fail a step. */
#ifndef LC_SCENARIOS_BOOKS_READER_H
#define LC_SCENARIOS_BOOKS_READER_H

#include "scenarios/books/book.h"
#include "scenarios/books/columns.h"
#include "support/input/input.h"
#include "support/input/roster.h"

/* A product or vehicle with no general row, but only overrides. */
typedef struct {
    int32_t member;
    size_t row;          /* the first that is complete */
    lc_any_terms blanks; /* what they mean, or LC_INHERIT where a value is needed */
} lc_piecemeal;

/* For each term of a product, the first order line that gives it, from 1, or else 0. */
typedef struct {
    int32_t rows[LC_PRODUCT_TERMS];
    bool disagree;
} lc_term_rows;

/* Where the products' cells for one trait are: in their own table, or on the order lines. */
typedef struct {
    lc_input_table *table;
    size_t column, product_column;
} lc_trait_source;

/* For each trait of a product, the first row that gives it, from 1, or else 0. */
typedef struct {
    int32_t rows[TRAITS];
    bool disagree;
} lc_trait_rows;

/* As a product's holding cost, until lc_book_hold_by_value works it out. */
#define LC_BY_VALUE (-2)

typedef struct {
    const lc_book_options *options;
    lc_arena *arena;
    lc_instance *instance;
    lc_input input;
    lc_roster products, vehicles, customers;
    lc_roster suppliers; /* those of the products, whether or not lanes go by them */
    lc_roster carded;    /* the vehicles that have a rate card */
    bool by_supplier, has_unpooled_stock;
    lc_trait_source traits[TRAITS];
    lc_roster described; /* the products that have some trait */
    LC_LIST(lc_trait_rows) trait_rows;
    LC_LIST(lc_piecemeal) piecemeal[LC_CATALOGUES];
    lc_roster line_products; /* if the order lines have a column for some term */
    LC_LIST(lc_term_rows) line_terms;
    lc_error *error;
    lc_status status; /* of the conflicts so far, which no skipping can settle */
} lc_book_reader;

/* While cells are still text: passes over the columns and tables that do not apply. */
lc_status lc_book_sift(lc_book_reader *reader);

/* Before the periods are set. */
void lc_book_check_suppliers(lc_book_reader *reader);
void lc_book_gather_traits(lc_book_reader *reader);
void lc_book_gather_line_terms(lc_book_reader *reader);
void lc_book_define_terms(lc_book_reader *reader);
void lc_book_check_orders(lc_book_reader *reader);

/* After, in this order. */
void lc_book_add_orders(lc_book_reader *reader);
void lc_book_add_traits(lc_book_reader *reader);
void lc_book_add_bands(lc_book_reader *reader);
void lc_book_add_overrides(lc_book_reader *reader);
void lc_book_complete_piecemeal(lc_book_reader *reader);
void lc_book_hold_by_value(lc_book_reader *reader);
void lc_book_add_discounts(lc_book_reader *reader);
void lc_book_add_stock(lc_book_reader *reader);
lc_status lc_book_add_closures(lc_book_reader *reader);

/* Once the instance is indexed: that each lane has trucks, and the weights that they ask for. */
lc_status lc_book_check_lanes(lc_book_reader *reader);

/* Passes over suppliers that no lane goes by, and sets `suppliers` and `by_supplier`. */
lc_status lc_book_sift_suppliers(lc_book_reader *reader);
/* The supplier that a row names: LC_ANY for none, or LC_NO_SUPPLIER if no product has it. */
int32_t lc_book_supplier_in(lc_book_reader *reader, const lc_input_table *table, size_t row,
                            size_t column);
#define LC_NO_SUPPLIER (-2)

/* The row of the trait's source that gives it for a product, or -1. */
int32_t lc_book_trait_row(lc_book_reader *reader, const char *product, size_t trait);
/* 1 for "yes" and its like, 0 for "no", and otherwise -1. */
int lc_yes_or_no(const char *cell);
/* Whether --holding-rate or --storage-cost gives the product a holding cost. */
bool lc_book_can_value(lc_book_reader *reader, const char *product);

/* Warns of two names that differ only in punctuation. As in: "customers", each with its own "lane".
 */
void lc_book_warn_of_twins(const lc_book_reader *reader, const lc_input_table *table,
                           const lc_words *names, const char *what, const char *own);

/* Whether the order lines and the options stand in for all that a product needs. */
bool lc_book_takes_any_product(const lc_book_reader *reader);
/* What they give a product; LC_INHERIT where that is nothing, yet a value is needed. */
lc_any_terms lc_book_product_stand_ins(lc_book_reader *reader, const char *name);
/* Makes a fault of an order line whose product is in no table, and lacks such a value. */
void lc_book_check_stand_ins(lc_book_reader *reader, size_t row);
/* `name` is the table's column of products or vehicles. */
void lc_book_blame_blank_term(const lc_book_reader *reader, lc_input_table *table, size_t row,
                              size_t name, lc_catalogue_kind kind, size_t term);

/* What follows "a row with no period" for the table of products or of vehicles. */
const char *lc_book_other_keys(const lc_input_table *table);

/* The member that a row names in a column. If there is none, the row is bad. */
int32_t lc_book_find(lc_book_reader *reader, lc_roster *roster, lc_input_table *table, size_t row,
                     size_t column);

/* Refuses a row for contradicting an earlier one. `what` is as in: product "P1". */
void lc_book_conflict(lc_book_reader *reader, const lc_input_table *table, size_t row,
                      size_t earlier_row, const char *what);

#endif
