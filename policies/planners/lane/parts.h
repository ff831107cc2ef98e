/* The stages of lc_lane_build that have files of their own. */
#ifndef LC_POLICIES_PLANNERS_LANE_PARTS_H
#define LC_POLICIES_PLANNERS_LANE_PARTS_H

#include "policies/planners/lane/costs.h"

/* No sensible plan brings more: the full pallets, and a partial one for each order. */
int64_t lc_lane_most_pallets(const lc_lane *lane);

/* Deals out `supplies`, a copy of the source's, while the orders are still in periods. */
lc_status lc_lane_add_supplies(lc_lane *lane, lc_lane_product *products,
                               const lc_lane_source *source, lc_shipment *supplies,
                               lc_error *error);

/* Sets `steps` and `periods`, for a lane whose orders are still in the instance's periods. */
lc_status lc_lane_choose_steps(lc_lane *lane, const lc_lane_source *source, lc_arena *arena,
                               lc_error *error);

/* Sets `tariffs`, as they can be booked from period `now` on, and their features. */
lc_status lc_lane_build_tariffs(lc_lane *lane, int32_t now, lc_arena *arena, lc_error *error);

/* Refuses a lane, as yet without tariffs, whose costs could overflow. */
lc_status lc_lane_check_money(const lc_lane *lane, lc_error *error);

/* Refuses a lane whose trucks cannot bring its goods in time. */
lc_status lc_lane_check_capacity(const lc_lane *lane, lc_arena *arena, lc_error *error);

#endif
