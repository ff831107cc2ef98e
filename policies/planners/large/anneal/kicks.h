/* Changes to a whole delivery, which no short chain of transfers makes. */
#ifndef LC_POLICIES_PLANNERS_LARGE_ANNEAL_KICKS_H
#define LC_POLICIES_PLANNERS_LARGE_ANNEAL_KICKS_H

#include "policies/planners/large/anneal/moves.h"

/*
 * Moves, splits, shrinks or dissolves the delivery in `step`, and repacks its neighbours roughly.
 * The plan may then cost much more, or lack trucks.
 */
void lc_kick(lc_proposal *move, int32_t step, uint64_t *seed);

#endif
