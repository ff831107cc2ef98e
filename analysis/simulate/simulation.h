/* One instance under several policies, with all the work that its replications have in common. */
#ifndef LC_ANALYSIS_SIMULATE_SIMULATION_H
#define LC_ANALYSIS_SIMULATE_SIMULATION_H

#include "analysis/compare/comparison.h"
#include "policies/follow_plan.h"
#include "policies/policy.h"
#include "policies/review/carrier.h"

enum { LC_DEFAULT_REPLICATIONS = 100 };

/* The plans with full knowledge and no delays, against which regret is measured. */
typedef struct {
    const lc_instance *instance;
    lc_planning planning;
    lc_comparison comparison; /* without `on-time` if the trucks leave it no plan */
    int64_t short_units;      /* that nothing can supply in time; the plan lets them leave late */
    const lc_carrier **carriers;
    bool holds_under_way;
} lc_foresight;

/* LC_INFEASIBLE if the instance has no plan even with its windows. */
lc_status lc_foresee(const lc_instance *instance, const lc_planning *planning,
                     const lc_effort *effort, lc_arena *arena, lc_foresight *foresight,
                     lc_error *error);

/* A lane under one rule. */
typedef struct {
    lc_agenda agenda;
    lc_timetable decisions; /* of the rolling policy, if it runs */
} lc_prepared_lane;

/* Read-only once prepared, so threads may share it. */
typedef struct {
    const lc_foresight *foresight;
    const lc_policies *policies;
    lc_conditions conditions;
    lc_prepared_lane *lanes[LC_RULE_COUNT]; /* NULL for a rule that no policy has */
    uint64_t *lane_keys;
} lc_simulation;

/* Runs the rolling policies' planners, once for all replications. The pointers are kept. */
lc_status lc_simulation_prepare(const lc_foresight *foresight, const lc_policies *policies,
                                const lc_conditions *conditions, const lc_effort *effort,
                                lc_arena *arena, lc_simulation *simulation, lc_error *error);

/* What one replication gives. It has no pointers, so it can be saved and sent. */
typedef struct {
    lc_money planned[LC_RULE_COUNT]; /* the foresight's costs, or -1 */
    lc_money window_bound;
    int64_t events;
    lc_ledger ledgers[]; /* one for each policy */
} lc_replication;

static inline size_t lc_replication_size(const lc_policies *policies)
{
    return sizeof(lc_replication) + policies->count * sizeof(lc_ledger);
}

/* A lane's delays and charges. The delays depend only on `number`, the seed and the lane's names.
 */
lc_sim_setup lc_replication_setup(const lc_simulation *simulation, int64_t number, int32_t lane);

/* Runs every policy on those delays. `trace` may be NULL. `scratch` is reset again and again. */
lc_status lc_replicate(const lc_simulation *simulation, int64_t number, lc_trace *trace,
                       lc_arena *scratch, lc_replication *replication, lc_error *error);

/* The same in scratch memory of its own. `events` is NULL, or gets the event log in `arena`. */
lc_status lc_replicate_and_log(const lc_simulation *simulation, int64_t number, lc_arena *arena,
                               lc_table *events, lc_replication *replication, lc_error *error);

/* Whether replications can differ at all. */
static inline bool lc_conditions_are_random(const lc_conditions *conditions)
{
    return conditions->delay > 0 && (conditions->delay < 1 || conditions->max_delay > 1);
}

static inline int64_t lc_conditions_replications(const lc_conditions *conditions)
{
    if (conditions->replications > 0)
        return conditions->replications;
    return conditions->delay > 0 ? LC_DEFAULT_REPLICATIONS : 1;
}

#endif
