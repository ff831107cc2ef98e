/* The work on one lane of a comparison: improving a plan, and passing on what the other policy
 * found. */
#ifndef LC_ANALYSIS_COMPARE_LANE_WORK_H
#define LC_ANALYSIS_COMPARE_LANE_WORK_H

#include "analysis/compare/comparison.h"

/* A comparison under way, as one thread sees it. */
typedef struct {
    const lc_instance *instance;
    const lc_compare_settings *settings;
    lc_comparison *comparison;
    lc_arena *results;
    lc_error *error;
} lc_comparing;

/* Whether each order's due period is the only one of its window in which it can leave. */
bool lc_policies_coincide(const lc_instance *instance, int32_t lane);

/*
 * Runs the planner from the best that is known, which may be `stricter`: NULL, or the lane's
 * on-time outcome while no other thread works on it. Finding no plan is no failure yet.
 */
lc_status lc_improve_outcome(const lc_comparing *job, int32_t lane, lc_dispatch_rule rule,
                             const lc_lane_outcome *stricter, lc_effort effort, lc_arena *scratch);

/* Gives each policy what it can use of the other's plan and bound. Both must have been run. */
lc_status lc_exchange_outcomes(const lc_comparing *job, int32_t lane, lc_arena *scratch);

/* Fills the ledger. The simulator has the last word on every plan, and so checks every planner. */
lc_status lc_simulate_outcome(const lc_comparing *job, int32_t lane, lc_dispatch_rule rule,
                              lc_arena *scratch);

#endif
