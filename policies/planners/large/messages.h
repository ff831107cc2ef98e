/* Cheapest costs along the tolled graphs and the trucks' chain, one step at a time. */
#ifndef LC_POLICIES_LARGE_MESSAGES_H
#define LC_POLICIES_LARGE_MESSAGES_H

#include "policies/planners/large/tolls.h"

static inline float *lc_tolls_at(const lc_tolled_graph *product, int32_t step, lc_tally tally)
{
    return &product->tolls[product->booths[step].first[tally]];
}

/* Sets `above` for the step before. */
void lc_product_pass_down(const lc_tolls *tolls, const lc_tolled_graph *product, int32_t step);
void lc_trucks_pass_down(const lc_tolls *tolls, int32_t step);

/* Sets `below` for the step, less its least, which is returned. */
float lc_product_pass_up(const lc_tolls *tolls, const lc_tolled_graph *product, int32_t step);
float lc_trucks_pass_up(const lc_tolls *tolls, int32_t step);

/* The product's cheapest path with each value. */
void lc_product_costs(const lc_tolls *tolls, const lc_tolled_graph *product, int32_t step,
                      lc_tally tally, float *costs);

/* The trucks' cheapest chain with each total, but for that tally's own tolls. */
void lc_trucks_costs(const lc_tolls *tolls, int32_t step, lc_tally tally, float *costs);

/* What the trucks forgo with each value, against the highest toll, which is returned. */
float lc_forgone_tolls(const lc_tolled_graph *product, int32_t step, lc_tally tally, float *costs);

/* Sets a step's tally from the tolls. Returns what was left out of every entry. */
double lc_trucks_tally(const lc_tolls *tolls, int32_t step, lc_tally tally);

#endif
