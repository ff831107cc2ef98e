/* The evaluator's lower bounds, from which planners build theirs. Each takes one pass. */
#ifndef LC_POLICIES_PLANNERS_LANE_BOUNDS_H
#define LC_POLICIES_PLANNERS_LANE_BOUNDS_H

#include "policies/planners/lane/costs.h"

/* No load costs less a pallet than this. Zero if there are no trucks. */
lc_money lc_least_pallet_rate(const lc_tariff *tariff);

/* No plan pays less for a product, freight aside, or brings less `cargo` of it. */
lc_money lc_least_goods_cost(const lc_lane *lane, int32_t product, lc_cargo *cargo);

/* Up to a multiple of the prices' greatest common divisor, since every plan's cost is one. */
lc_money lc_round_bound_up(const lc_lane *lane, lc_money bound);

#endif
