/*
 * The search for the tolls of tolls.h, by block coordinate ascent. It suits lanes with a truck in
 * most steps, so that what counts is how well the loads fit them.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_DECOMPOSITION_H
#define LC_POLICIES_PLANNERS_LARGE_DECOMPOSITION_H

#include "policies/planners/large/market.h"
#include "policies/planners/large/meter.h"

/*
 * For a lane with no loose product, after about so many sweeps. 0 if the meter or the memory allows
 * too few, and NAN if out of memory.
 */
double lc_decomposition_bound(const lc_market *market, double sweeps, double most_bytes,
                              lc_meter *meter);

#endif
