/* The rows of a table of links or items, where one for a product or a period overrides the rest. */
#ifndef LC_CHAINS_RATES_H
#define LC_CHAINS_RATES_H

#include "support/arena.h"

enum { LC_MAX_RATES = 6, LC_ANY_PRODUCT = -1, LC_ANY_PERIOD = 0 };

typedef struct {
    int32_t from, to; /* an item has its site as both */
    int32_t product, period;
} lc_rate_key;

typedef struct {
    lc_rate_key key;
    double values[LC_MAX_RATES]; /* NaN where the cell is blank */
    size_t row;                  /* in its table */
} lc_rate;

typedef LC_LIST(lc_rate) lc_rates;

/* Orders by the keys' members in turn. The rates must be sorted before they are looked up. */
int lc_rate_key_order(const lc_rate_key *one, const lc_rate_key *other);
void lc_rates_sort(lc_rates *rates);

/*
 * Sets `values` from the rows that apply, and leaves alone those that are blank in all of them. A
 * product's row beats a period's. False if no row applies.
 */
bool lc_rates_find(const lc_rates *rates, lc_rate_key key, double values[LC_MAX_RATES]);

/* The first rate after those with the same two sites as the one at `at`. */
size_t lc_rates_next_pair(const lc_rates *rates, size_t at);

/* Visits the first rate of each pair of sites. */
#define LC_EACH_PAIR(rates, at) \
    for (size_t at = 0; (at) < (rates)->count; (at) = lc_rates_next_pair(rates, at))

#endif
