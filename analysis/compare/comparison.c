#include "analysis/compare/comparison.h"

#include "policies/follow_plan.h"
#include "sim/model/shortages.h"

#include <math.h>

typedef struct {
    const lc_instance *instance;
    const lc_compare_settings *settings;
    lc_comparison *comparison;
} comparing;

/* One thread's memory and faults. */
typedef struct {
    lc_arena *results;
    lc_arena scratch;
    lc_error *error;
} worker;

static const lc_lane_outcome *cheaper(const lc_lane_outcome *best, const lc_outcome *other,
                                      int32_t lane)
{
    if (!other->lanes)
        return best;
    const lc_lane_outcome *found = &other->lanes[lane];
    return best && lc_ledger_total(&best->ledger) <= lc_ledger_total(&found->ledger) ? best : found;
}

/* The cheapest known plan that keeps the rule, or NULL. */
static const lc_plan *start_for(const comparing *job, int32_t lane, lc_dispatch_rule rule)
{
    const lc_lane_outcome *best = NULL;
    if (rule == LC_WINDOW)
        best = cheaper(best, &job->comparison->of[LC_ON_TIME], lane);
    for (size_t i = 0; i < job->settings->start_count; i++)
        for (lc_dispatch_rule stricter = LC_ON_TIME; stricter <= rule; stricter++)
            best = cheaper(best, &job->settings->starts[i]->of[stricter], lane);
    return best ? &best->plan : NULL;
}

/* The simulator has the last word on every plan, and so checks every planner on every run. */
static lc_status simulate(const comparing *job, int32_t lane, lc_dispatch_rule rule,
                          const lc_solution *solution, worker *self, lc_ledger *ledger)
{
    const char *label = lc_lane_label(job->instance, lane);
    lc_status status = lc_follow_plan(job->instance, lane, rule, &solution->plan, NULL,
                                      &self->scratch, ledger, self->error);
    if (status == LC_INFEASIBLE) {
        self->error->status = LC_FAILED;
        return lc_fail(self->error, LC_FAILED, "internal error: planner %s broke a rule for %s",
                       solution->planner, label);
    }
    if (status == LC_OK && lc_ledger_total(ledger) != solution->cost)
        return lc_fail(self->error, LC_FAILED,
                       "internal error: planner %s prices %s at %s, and the simulator at %s",
                       solution->planner, label, lc_money_text(solution->cost).text,
                       lc_money_text(lc_ledger_total(ledger)).text);
    return status;
}

static lc_status plan_under(const comparing *job, int32_t index, lc_dispatch_rule rule,
                            lc_effort effort, worker *self)
{
    lc_arena_reset(&self->scratch);
    const lc_plan *start = start_for(job, index, rule);
    lc_lane lane;
    LC_TRY(lc_lane_of(job->instance, index, rule, start, &self->scratch, &lane, self->error));
    lc_gauge gauge = {.whole = effort.gauge};
    effort.gauge = gauge.whole ? &gauge : NULL;
    lc_task task = {.lane = &lane,
                    .planning = &job->settings->planning,
                    .effort = effort,
                    .arena = &self->scratch,
                    .error = self->error};
    lc_solution solution;
    LC_TRY(lc_plan_lane(&task, start, &solution));
    lc_gauge_add(gauge.whole, effort.work - gauge.done); /* what it had no need of */
    lc_lane_outcome *outcome = &job->comparison->of[rule].lanes[index];
    LC_TRY(simulate(job, index, rule, &solution, self, &outcome->ledger));
    outcome->plan = lc_plan_copy(&solution.plan, self->results);
    outcome->bound = solution.bound;
    outcome->planner = solution.planner;
    return self->results->failed ? lc_fail_memory(self->error) : LC_OK;
}

/* Each of a lane's plans gets work by the lane's share of the orders. */
static double work_for(const comparing *job, int32_t lane)
{
    return job->settings->effort.work * (double)job->instance->lanes[lane].count /
           (double)job->instance->orders.count;
}

static double expected_work(const comparing *job)
{
    bool plans_both = !job->settings->skip[LC_ON_TIME] && !job->settings->skip[LC_WINDOW];
    double work = 0;
    for (int32_t lane = 0; lane < job->instance->lane_count; lane++)
        work +=
            work_for(job, lane) * (plans_both && lc_lane_has_windows(job->instance, lane) ? 2 : 1);
    return work;
}

/* The lane gets `time_share` of the time that is left. */
static lc_status compare_lane(const comparing *job, int32_t lane, double time_share, int jobs,
                              worker *self)
{
    const lc_compare_settings *settings = job->settings;
    size_t orders = job->instance->lanes[lane].count;
    LC_TRY(lc_effort_check(&settings->effort, self->error));
    if (orders == 0)
        return LC_OK;
    lc_effort effort = lc_effort_share(&settings->effort, time_share);
    effort.work = work_for(job, lane);
    effort.jobs = jobs;
    if (settings->skip[LC_ON_TIME] || settings->skip[LC_WINDOW])
        return plan_under(job, lane, settings->skip[LC_WINDOW] ? LC_ON_TIME : LC_WINDOW, effort,
                          self);

    lc_lane_outcome *on_time = &job->comparison->of[LC_ON_TIME].lanes[lane];
    lc_lane_outcome *window = &job->comparison->of[LC_WINDOW].lanes[lane];
    if (!lc_lane_has_windows(job->instance, lane)) {
        LC_TRY(plan_under(job, lane, LC_ON_TIME, effort, self));
        *window = *on_time;
        return LC_OK;
    }
    lc_effort first_half = effort;
    first_half.deadline = lc_effort_share(&effort, 0.5).deadline;
    LC_TRY(plan_under(job, lane, LC_ON_TIME, first_half, self));
    LC_TRY(plan_under(job, lane, LC_WINDOW, effort, self));
    on_time->bound = lc_max(on_time->bound, window->bound);
    return LC_OK;
}

/* A lane this large keeps all threads busy by itself. */
static bool wants_all_threads(const comparing *job, int32_t lane)
{
    size_t orders = job->instance->lanes[lane].count;
    return orders * (size_t)job->settings->effort.jobs > job->instance->orders.count;
}

/* Plans the other lanes, one to a thread. Of several faults, the first lane's is reported. */
static lc_status compare_side_by_side(const comparing *job, size_t *orders_left, worker *owner)
{
    const lc_instance *instance = job->instance;
    int32_t failed_lane = instance->lane_count;
    int threads = (int)lc_min(job->settings->effort.jobs, instance->lane_count);
    lc_error first_fault = {0};
#pragma omp parallel num_threads(threads)
    {
        lc_arena results = {0};
        lc_error error = {0};
        worker self = {.results = &results, .error = &error};
#pragma omp for schedule(dynamic)
        for (int32_t lane = 0; lane < instance->lane_count; lane++) {
            size_t orders = instance->lanes[lane].count, left;
            if (error.faults > 0 || orders == 0 || wants_all_threads(job, lane))
                continue;
#pragma omp atomic capture
            left = *orders_left -= orders;
            double time_share = fmin(1, (double)orders * threads / (double)(left + orders));
            if (compare_lane(job, lane, time_share, 1, &self) == LC_OK)
                continue;
#pragma omp critical(lc_comparison)
            if (lane < failed_lane) {
                failed_lane = lane;
                first_fault = error;
            }
        }
        lc_arena_free(&self.scratch);
#pragma omp critical(lc_comparison)
        lc_arena_adopt(owner->results, &results);
    }
    return lc_error_merge(owner->error, &first_fault);
}

static lc_status compare_lanes(const comparing *job, worker *self)
{
    const lc_instance *instance = job->instance;
    int jobs = job->settings->effort.jobs;
    size_t orders_left = instance->orders.count;
    bool side_by_side = jobs > 1 && instance->lane_count > 1;
    if (side_by_side)
        LC_TRY(compare_side_by_side(job, &orders_left, self));
    for (int32_t lane = 0; lane < instance->lane_count && orders_left > 0; lane++) {
        if (side_by_side && !wants_all_threads(job, lane))
            continue;
        size_t orders = instance->lanes[lane].count;
        LC_TRY(compare_lane(job, lane, (double)orders / (double)orders_left, jobs, self));
        orders_left -= orders;
    }
    return lc_effort_check(&job->settings->effort, self->error);
}

/* Lists every lane that has no plan, before any time goes into planning the others. */
static lc_status check_lanes(const comparing *job, worker *self)
{
    const lc_instance *instance = job->instance;
    bool may_be_limited = false;
    for (size_t i = 0; i < instance->vehicles.count; i++)
        may_be_limited |= instance->vehicles.items[i].terms.available != LC_UNLIMITED ||
                          instance->vehicles.items[i].overrides.count > 0;
    lc_dispatch_rule strictest = job->settings->skip[LC_ON_TIME] ? LC_WINDOW : LC_ON_TIME;
    lc_status status = LC_OK;
    bool windows_help = strictest == LC_ON_TIME;
    for (int32_t i = 0; i < instance->lane_count && may_be_limited; i++) {
        lc_lane lane;
        lc_arena_reset(&self->scratch);
        if (instance->lanes[i].count == 0)
            continue;
        lc_status built =
            lc_lane_of(instance, i, strictest, NULL, &self->scratch, &lane, self->error);
        if (built == LC_OK)
            continue;
        if (built != LC_INFEASIBLE)
            return built;
        status = built;
        windows_help &= lc_lane_of(instance, i, LC_WINDOW, NULL, &self->scratch, &lane,
                                   &(lc_error){0}) == LC_OK;
    }
    if (status == LC_INFEASIBLE && windows_help)
        return lc_fail(self->error, status,
                       "only the on-time policy falls short; --policy window has a plan");
    return status;
}

lc_status lc_outcome_total(lc_outcome *outcome, int32_t lane_count, lc_error *error)
{
    for (int32_t lane = 0; lane < lane_count; lane++) {
        LC_TRY(lc_ledger_add(&outcome->ledger, &outcome->lanes[lane].ledger, error));
        outcome->bound += outcome->lanes[lane].bound;
    }
    outcome->cost = lc_ledger_total(&outcome->ledger);
    return LC_OK;
}

lc_status lc_compare(const lc_instance *instance, const lc_compare_settings *settings,
                     lc_arena *arena, lc_comparison *comparison, lc_error *error)
{
    *comparison = (lc_comparison){0};
    if (instance->today > 0)
        LC_TRY(lc_refuse_shortages(instance, error));
    for (int rule = 0; rule < LC_RULE_COUNT; rule++)
        if (!settings->skip[rule])
            comparison->of[rule].lanes = LC_NEW(arena, lc_lane_outcome, instance->lane_count);
    if (arena->failed)
        return lc_fail_memory(error);
    comparing job = {instance, settings, comparison};
    worker self = {.results = arena, .error = error};
    if (settings->effort.gauge)
        settings->effort.gauge->expected = expected_work(&job);
    lc_status status = check_lanes(&job, &self);
    if (status == LC_OK)
        status = compare_lanes(&job, &self);
    lc_arena_free(&self.scratch);
    for (int rule = 0; rule < LC_RULE_COUNT && status == LC_OK; rule++)
        if (!settings->skip[rule])
            status = lc_outcome_total(&comparison->of[rule], instance->lane_count, error);
    return status;
}
