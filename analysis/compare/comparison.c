#include "analysis/compare/comparison.h"

#include "analysis/compare/turns.h"
#include "sim/model/shortages.h"

/* In a book of the plain model with unlimited trucks, every lane has a plan. */
static bool may_lack_plans(const lc_instance *instance)
{
    bool is_limited = instance->rules != 0 || instance->today > 0;
    for (size_t i = 0; i < instance->vehicles.count; i++)
        is_limited |= instance->vehicles.items[i].terms.available != LC_UNLIMITED ||
                      instance->vehicles.items[i].overrides.count > 0;
    return is_limited;
}

/* Lists every lane that has no plan, before any time goes into planning the others. */
static lc_status check_lanes(const lc_comparing *job, lc_arena *scratch)
{
    const lc_instance *instance = job->instance;
    lc_dispatch_rule strictest = job->settings->skip[LC_ON_TIME] ? LC_WINDOW : LC_ON_TIME;
    lc_status status = LC_OK;
    bool windows_help = strictest == LC_ON_TIME;
    for (int32_t i = 0; i < instance->lane_count; i++) {
        lc_lane lane;
        lc_arena_reset(scratch);
        if (instance->lanes[i].count == 0)
            continue;
        lc_status built = lc_lane_of(instance, i, strictest, NULL, scratch, &lane, job->error);
        if (built == LC_OK)
            continue;
        if (built != LC_INFEASIBLE)
            return built;
        status = built;
        windows_help &=
            lc_lane_of(instance, i, LC_WINDOW, NULL, scratch, &lane, &(lc_error){0}) == LC_OK;
    }
    if (status == LC_INFEASIBLE && windows_help)
        return lc_fail(job->error, status,
                       "only the on-time policy falls short; --policy window has a plan");
    return status;
}

lc_status lc_outcome_total(lc_outcome *outcome, int32_t lane_count, lc_error *error)
{
    for (int32_t lane = 0; lane < lane_count; lane++) {
        LC_TRY(lc_ledger_add(&outcome->ledger, &outcome->lanes[lane].ledger, error));
        outcome->bound += outcome->lanes[lane].bound;
        outcome->shared_doubt += lc_shared_doubt(&outcome->lanes[lane]);
    }
    outcome->cost = lc_ledger_total(&outcome->ledger);
    return LC_OK;
}

static lc_status start_outcomes(const lc_comparing *job)
{
    const lc_outcome *given = job->settings->on_time;
    lc_outcome *outcomes = job->comparison->of;
    int32_t lanes = job->instance->lane_count;
    for (int rule = 0; rule < LC_RULE_COUNT; rule++)
        if (!job->settings->skip[rule])
            outcomes[rule].lanes = rule == LC_ON_TIME && given
                                       ? LC_COPY(job->results, given->lanes, lanes)
                                       : LC_NEW(job->results, lc_lane_outcome, lanes);
    if (job->results->failed)
        return lc_fail_memory(job->error);
    for (int32_t i = 0; i < lanes && outcomes[LC_ON_TIME].lanes && outcomes[LC_WINDOW].lanes; i++)
        outcomes[LC_WINDOW].lanes[i].is_shared = lc_policies_coincide(job->instance, i);
    return LC_OK;
}

static lc_status finish_outcome(const lc_comparing *job, lc_outcome *outcome)
{
    const lc_instance *instance = job->instance;
    bool may_improve = false;
    for (int32_t i = 0; i < instance->lane_count; i++) {
        lc_lane_outcome *lane = &outcome->lanes[i];
        if (lane->is_shared) {
            *lane = job->comparison->of[LC_ON_TIME].lanes[i];
            lane->is_shared = true;
        }
        may_improve |= lane->may_improve && lane->bound < lane->cost;
    }
    LC_TRY(lc_outcome_total(outcome, instance->lane_count, job->error));
    outcome->ending = lc_is_within_gap(outcome->cost, outcome->bound, job->settings->effort.gap)
                          ? LC_GAP_MET
                      : may_improve ? LC_EFFORT_SPENT
                                    : LC_PLANNERS_DONE;
    return LC_OK;
}

lc_status lc_compare(const lc_instance *instance, const lc_compare_settings *settings,
                     lc_arena *arena, lc_comparison *comparison, lc_error *error)
{
    *comparison = (lc_comparison){0};
    const lc_comparing job = {instance, settings, comparison, arena, error};
    if (instance->today > 0)
        LC_TRY(lc_refuse_shortages(instance, error));
    lc_arena scratch = {0};
    lc_status status = may_lack_plans(instance) ? check_lanes(&job, &scratch) : LC_OK;
    lc_arena_free(&scratch);
    LC_TRY(status);
    LC_TRY(start_outcomes(&job));
    LC_TRY(lc_plan_in_turns(&job));
    for (int rule = 0; rule < LC_RULE_COUNT; rule++)
        if (!settings->skip[rule])
            LC_TRY(finish_outcome(&job, &comparison->of[rule]));
    return LC_OK;
}
