/* Plans an instance under `on-time` and `window`, and runs the plans through the simulator. */
#ifndef LC_ANALYSIS_COMPARE_COMPARISON_H
#define LC_ANALYSIS_COMPARE_COMPARISON_H

#include "policies/planners/planner.h"
#include "sim/engine/ledger.h"

enum { LC_RULE_COUNT = LC_WINDOW + 1 };

typedef struct {
    lc_plan plan; /* in the instance's periods and indices */
    lc_ledger ledger;
    lc_money cost; /* as its planner prices it; LC_MONEY_INFINITE while there is no plan */
    lc_money bound;
    const char *planner;
    bool may_improve;     /* its planner stopped for lack of effort, or at the gap */
    double effort_needed; /* as in lc_solution */
    bool is_shared; /* it is the on-time outcome, since the lane's windows allow nothing else */
} lc_lane_outcome;

/* The money in doubt that both policies have in common, and that so cancels out of the saving. */
static inline lc_money lc_shared_doubt(const lc_lane_outcome *lane)
{
    return lane->is_shared ? lc_ledger_total(&lane->ledger) - lane->bound : 0;
}

/* Why an unproven policy was planned no further. */
typedef enum { LC_PLANNERS_DONE, LC_GAP_MET, LC_EFFORT_SPENT } lc_ending;

/* One policy over the whole instance. */
typedef struct {
    lc_lane_outcome *lanes; /* NULL if the policy was not run */
    lc_ledger ledger;
    lc_money cost, bound; /* the ledger's total; optimal if the two are equal */
    lc_money shared_doubt;
    lc_ending ending;
} lc_outcome;

typedef struct {
    lc_outcome of[LC_RULE_COUNT];
    double effort_used; /* the part of the counted work that it needed */
} lc_comparison;

typedef struct {
    bool skip[LC_RULE_COUNT];
    lc_planning planning;
    lc_effort effort; /* for all lanes and both policies together */
    /*
     * Comparisons on the same orders and lanes whose plans are still legal here, such as those for
     * narrower windows or fewer vehicle types. No lane will cost more than their plans do.
     */
    const lc_comparison *const *starts;
    size_t start_count;
    /* NULL, or on-time plans for this instance to use as they are. They must outlive the result. */
    const lc_outcome *on_time;
} lc_compare_settings;

/*
 * Both policies get effort by the same rule, and `window` never costs more than `on-time`.
 * LC_INFEASIBLE names the lane, the period and the shortfall.
 */
lc_status lc_compare(const lc_instance *instance, const lc_compare_settings *settings,
                     lc_arena *arena, lc_comparison *comparison, lc_error *error);

/* Adds up the lanes of an outcome whose totals are still zero. */
lc_status lc_outcome_total(lc_outcome *outcome, int32_t lane_count, lc_error *error);

#endif
