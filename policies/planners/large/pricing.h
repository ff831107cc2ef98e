/*
 * The plain Lagrangian relaxation, in which goods pay the market's prices and nothing else. It
 * takes one product at a time, so it suits a lane of any size.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_PRICING_H
#define LC_POLICIES_PLANNERS_LARGE_PRICING_H

#include "policies/planners/large/meter.h"
#include "policies/planners/large/parcels.h"

/* Whether a product's pallets are too many to count one by one. */
bool lc_is_bulk(const lc_lane *lane, int32_t product);
/* Whether they are that, or are not its own. */
bool lc_is_loose(const lc_lane *lane, int32_t product);

/*
 * Raises the prices where limited trucks are scarce, and returns the best bound: 0 if it had to
 * stop before the first, and NAN if out of memory. `target` is about the cost of a good plan.
 *
 * `parcels` has the products that suit them. The others' cheapest lots are added to `lots`.
 */
double lc_find_prices(lc_market *market, const lc_parcels *parcels, double target, lc_meter *meter,
                      lc_arena *arena, lc_plan *lots);

#endif
