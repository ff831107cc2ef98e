/* One product whose arrivals are settled, and the two ways to dispatch it. */
#ifndef LC_POLICIES_PLANNERS_LANE_DISPATCH_GOODS_H
#define LC_POLICIES_PLANNERS_LANE_DISPATCH_GOODS_H

#include "policies/planners/lane/costs.h"

typedef struct {
    const lc_lane *lane;
    int32_t product;
    const lc_shipment *arrivals, *arrivals_end; /* by step, supplies included */
} lc_arrived_goods;

typedef LC_LIST(lc_dispatch) lc_dispatches;

/*
 * Appends the dispatches that keep least stock, but send nothing early where that costs more than
 * holding it. False if the arrivals do not fit the orders, or memory ran out.
 */
bool lc_dispatch_earliest(const lc_arrived_goods *goods, lc_dispatches *rows, lc_arena *arena);

/*
 * Replaces `rows`, which lc_dispatch_earliest gave, if it finds cheaper ones. `slot_of` is scratch
 * with an entry a step, and is all zero before and after. Out of memory, it sets `failed`.
 */
void lc_dispatch_cheapest(const lc_arrived_goods *goods, int32_t *slot_of, lc_dispatches *rows,
                          lc_arena *arena);

#endif
