/* What a rolling policy plans for when the trucks cannot bring its orders in time. */
#ifndef LC_POLICIES_ROLLING_POSTPONE_H
#define LC_POLICIES_ROLLING_POSTPONE_H

#include "policies/rolling/remainder.h"

/*
 * Gives the trucks that can still be booked to the demands by deadline, and moves each deadline to
 * when its goods can come. The demands get sorted, and `start` gets a plan that meets them.
 * False if the trucks end first, or if out of memory.
 */
bool lc_postpone(const lc_roller *roller, const lc_sim *sim, lc_remainder *left, lc_arena *arena,
                 lc_plan *start);

#endif
