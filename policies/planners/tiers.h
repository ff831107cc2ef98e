/* A discounted cost as straight lines, which suits planners that work with linear costs. */
#ifndef LC_POLICIES_PLANNERS_TIERS_H
#define LC_POLICIES_PLANNERS_TIERS_H

#include "sim/terms.h"

/* A concave cost is the least of its tiers' lines. Tier 0 is the one before the first break. */
typedef struct {
    int64_t from, to;
    lc_money intercept, rate;
} lc_tier;

/* False once there is no such tier below `most` units. */
bool lc_discount_tier(lc_money rate, const lc_discount *discount, int64_t most, size_t index,
                      lc_tier *tier);

#endif
