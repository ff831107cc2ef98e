/*
 * Shares of a product's dispatch setups, which the orders pay in their place. Those of one step add
 * up to its setup, so no plan pays less for them than it really does. They come from dual ascent
 * (Erlenkotter, "A dual-based procedure for uncapacitated facility location"), so they pay in full
 * for the fewest dispatches that there can be.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_DISPATCH_SHARES_H
#define LC_POLICIES_PLANNERS_LARGE_DISPATCH_SHARES_H

#include "policies/planners/lane/costs.h"

/* An order that leaves in a step pays both. Each is NULL if the product has no setups. */
typedef struct {
    double *by_order; /* from the product's first */
    double *by_step;
} lc_dispatch_shares;

/* Out of memory, it sets the arena's `failed`. */
lc_dispatch_shares lc_share_dispatches(const lc_lane *lane, int32_t product, lc_arena *arena);

#endif
