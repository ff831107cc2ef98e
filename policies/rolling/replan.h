/* One plan of a rolling policy, from what it knows at a review. */
#ifndef LC_POLICIES_ROLLING_REPLAN_H
#define LC_POLICIES_ROLLING_REPLAN_H

#include "policies/rolling/remainder.h"

/* `last` has the shipments and dispatches that are left of the last plan. */
lc_status lc_replan(lc_outlook *outlook, lc_sim *sim, const lc_plan *last, lc_arena *arena,
                    lc_plan *plan, lc_error *error);

#endif
