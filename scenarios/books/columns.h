/* The tables of an instance folder, for its reader and its writer. */
#ifndef LC_SCENARIOS_BOOKS_COLUMNS_H
#define LC_SCENARIOS_BOOKS_COLUMNS_H

#include "sim/model/columns.h"

/* A catalogue's table is BOOK_PRODUCTS plus its kind. */
enum {
    BOOK_ORDERS,
    BOOK_RATES,
    BOOK_PRODUCTS,
    BOOK_VEHICLES,
    BOOK_DISCOUNTS,
    BOOK_STOCK,
    BOOK_CLOSED,
    BOOK_TABLES
};

/* Products and vehicles start alike, and go on with their terms. */
enum { TERMS_NAME, TERMS_PERIOD, TERMS_FIRST };
enum { PRODUCT_TRAITS = TERMS_FIRST + LC_PRODUCT_TERMS, PRODUCT_COLUMNS = PRODUCT_TRAITS + TRAITS };
enum { VEHICLE_CUSTOMER = TERMS_FIRST + LC_VEHICLE_TERMS, VEHICLE_SUPPLIER, VEHICLE_COLUMNS };
#define VEHICLE_COLUMN(term) (TERMS_FIRST + offsetof(lc_vehicle_terms, term) / sizeof(int64_t))

/* The order lines may go on with their products' terms and traits. */
enum { LINE_TRAITS = ORDER_COLUMNS + LC_PRODUCT_TERMS, LINE_COLUMNS = LINE_TRAITS + TRAITS };
enum { BOOK_REQUIRED_TERMS = 2 }; /* the first of either table */

enum { DISCOUNT_COST, DISCOUNT_NAME, DISCOUNT_FROM, DISCOUNT_RATE, DISCOUNT_COLUMNS };

/* It points into itself, so it must not move. */
typedef struct {
    lc_table_spec tables[BOOK_TABLES];
    lc_column_spec columns[BOOK_TABLES][LINE_COLUMNS]; /* no table is wider */
} lc_book_layout;

void lc_book_lay_out(lc_book_layout *layout);

/* For the `what` of a closure that is LC_NO_ARRIVALS or LC_NO_DISPATCHES alone. */
static inline const char *lc_closure_word(unsigned what)
{
    return what == LC_NO_ARRIVALS ? "arrivals" : "dispatches";
}

#endif
