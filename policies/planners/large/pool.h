/*
 * A bound from the trucks' side, with all goods pooled as parcels. It is a shortest path from one
 * delivery to the next, which pays for whole trucks, and for the gaps as in gaps.h.
 *
 * Its state is the room that has been brought so far, rounded up to whole cells. A delivery takes
 * at least as many cells as that rises, and at least one, so rounding loses no room over time.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_POOL_H
#define LC_POLICIES_PLANNERS_LARGE_POOL_H

#include "policies/planners/large/meter.h"
#include "policies/planners/large/parcels.h"

/* For sorted parcels. 0 if it would take more than the meter has left, and NAN if out of memory. */
double lc_pooled_bound(const lc_market *market, const lc_parcels *parcels, lc_meter *meter);

#endif
