/* Plans in a lane's own steps and indices: finishing, pricing and translating them. */
#ifndef LC_POLICIES_PLANNERS_LANE_PLAN_H
#define LC_POLICIES_PLANNERS_LANE_PLAN_H

#include "policies/planners/lane/costs.h"

/* The features under which the earliest dispatch may not be the best. */
#define LC_TIMED_DISPATCHES \
    (LC_HAS_DISPATCH_COSTS | LC_HAS_VARYING_COSTS | LC_HAS_SOFT_WINDOWS | LC_HAS_WHOLE_ORDERS)

/*
 * Replaces the dispatches by the cheapest for the plan's shipments and the lane's supplies, which
 * must bring what is needed, in time. That is proven without LC_TIMED_DISPATCHES, and
 * dispatch/rota.h says how near it comes with them.
 */
lc_status lc_plan_dispatch(const lc_lane *lane, lc_plan *plan, lc_arena *arena, lc_error *error);

/* The cargo of the step of shipment `*at` in a tidy plan. Moves on to the next step's. */
lc_cargo lc_plan_take_delivery(const lc_lane *lane, const lc_plan *plan, size_t *at);

/* Whether each delivery of a tidy plan fits on the trucks that there are. */
bool lc_plan_fits_trucks(const lc_lane *lane, const lc_plan *plan);

/* Tidies the plan, and gives it the cheapest trucks for its shipments, which must fit the limits.
 */
lc_status lc_plan_book_trucks(const lc_lane *lane, lc_plan *plan, lc_arena *arena, lc_error *error);

/* The cost of a tidy plan that keeps the rules. Reported costs come from the simulator instead. */
lc_status lc_plan_price(const lc_lane *lane, const lc_plan *plan, lc_arena *arena, lc_money *cost,
                        lc_error *error);

/* Translate in place, and leave the plan tidy. */
void lc_plan_to_instance(const lc_lane *lane, lc_plan *plan);
/* The plan must be the one that the lane was built to start from. */
lc_status lc_plan_to_lane(const lc_lane *lane, lc_plan *plan, lc_arena *arena, lc_error *error);

#endif
