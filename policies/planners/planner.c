#include "policies/planners/planner.h"

#include <assert.h>

/* A planner gives its stages shares of the effort, so one may run out with the rest unspent. */
static const double SHARE_THAT_SHOWS_A_LACK = 0.5;

bool lc_planner_takes(const lc_planner *planner, const lc_lane *lane)
{
    return !(lane->features & ~planner->supports) && (!planner->fits || planner->fits(lane));
}

static const char *first_feature(unsigned features)
{
#define WORDS(flag, words) words,
    static const char *const NAMES[] = {LC_FEATURES(WORDS) "an unknown feature"};
    return NAMES[lc_min(__builtin_ctz(features), LC_FEATURE_COUNT)];
}

lc_status lc_planner_require(const lc_planner *planner, const lc_lane *lane, const char *way_out,
                             lc_error *error)
{
    if (lc_planner_takes(planner, lane))
        return LC_OK;
    unsigned lacking = lane->features & ~planner->supports;
    return lc_fail(error, LC_BAD_INPUT, "planner %s %s %s, so it cannot plan %s; %s", planner->name,
                   lacking ? "does not support" : "takes only",
                   lacking ? first_feature(lacking) : planner->needs,
                   lc_lane_label(lane->instance, lane->index), way_out);
}

lc_status lc_planner_run(const lc_planner *planner, const lc_task *task, lc_solution *best)
{
    if (lc_solution_suffices(task, best) || !lc_planner_takes(planner, task->lane))
        return LC_OK;
    lc_arena scratch = {0};
    lc_gauge gauge = {.whole = task->effort.gauge};
    lc_task gauged = *task;
    gauged.effort.gauge = &gauge;
    lc_effort most = lc_effort_share(&task->effort, SHARE_THAT_SHOWS_A_LACK);
    lc_status status = planner->plan(&gauged, &scratch, best);
    lc_arena_free(&scratch);
    if (planner != &lc_planner_quick)
        best->is_cut_short |=
            most.deadline > 0 ? lc_effort_expired(&most) : gauge.done >= most.work;
    return status;
}

lc_status lc_planner_run_for_credit(const lc_planner *planner, const lc_task *task,
                                    lc_solution *best)
{
    if (lc_solution_suffices(task, best))
        return LC_OK;
    lc_solution before = *best;
    best->planner = NULL;
    lc_status status = lc_planner_run(planner, task, best);
    assert(best->cost <= before.cost && best->bound >= before.bound);
    /* A planner that runs others, as `auto` does, leaves the credit with them. */
    if (!best->planner)
        best->planner = best->cost < before.cost || lc_solution_is_optimal(best) || !before.planner
                            ? planner->name
                            : before.planner;
    return status;
}

static lc_status finish_and_keep(const lc_task *task, lc_plan *plan, lc_arena *scratch,
                                 lc_solution *best)
{
    if (scratch->failed)
        return lc_fail_memory(task->error);
    if (plan->trucks.count > 0)
        lc_plan_tidy(plan);
    else
        LC_TRY(lc_plan_book_trucks(task->lane, plan, scratch, task->error));
    if (plan->dispatches.count == 0)
        LC_TRY(lc_plan_dispatch(task->lane, plan, scratch, task->error));
    lc_money cost;
    LC_TRY(lc_plan_price(task->lane, plan, scratch, &cost, task->error));
    if (cost >= best->cost)
        return LC_OK;
    lc_plan kept = lc_plan_copy(plan, task->arena);
    if (task->arena->failed)
        return lc_fail_memory(task->error);
    best->plan = kept;
    best->cost = cost;
    return LC_OK;
}

lc_status lc_solution_offer(const lc_task *task, const lc_plan *plan, lc_solution *best)
{
    lc_arena scratch = {0};
    lc_plan copy = lc_plan_copy(plan, &scratch);
    lc_status status = finish_and_keep(task, &copy, &scratch, best);
    lc_arena_free(&scratch);
    return status;
}

void lc_solution_raise_bound(lc_solution *best, lc_money bound)
{
    best->bound = lc_max(best->bound, bound);
}

/* Trucks and dispatches are chosen again, since the lane may allow more than the start's did. */
lc_status lc_solution_offer_start(const lc_task *task, const lc_plan *start, lc_solution *best)
{
    lc_plan kept = {.shipments = start->shipments};
    if (task->lane->features & LC_TIMED_DISPATCHES)
        kept.dispatches = start->dispatches;
    lc_plan plan = lc_plan_copy(&kept, task->arena);
    if (task->arena->failed)
        return lc_fail_memory(task->error);
    LC_TRY(lc_plan_to_lane(task->lane, &plan, task->arena, task->error));
    if (plan.dispatches.count > 0)
        LC_TRY(lc_solution_offer(task, &(lc_plan){.shipments = plan.shipments}, best));
    return finish_and_keep(task, &plan, task->arena, best);
}

lc_status lc_solution_check(const lc_solution *solution, const char *label, lc_error *error)
{
    if (solution->cost == LC_MONEY_INFINITE)
        return lc_fail(error, LC_FAILED,
                       "found no plan for %s within its truck limits; try a longer --time-limit",
                       label);
    if (solution->bound > solution->cost)
        return lc_fail(error, LC_FAILED,
                       "internal error: planner %s bounds %s at %s, above its plan's cost of %s",
                       solution->planner, label, lc_money_text(solution->bound).text,
                       lc_money_text(solution->cost).text);
    return LC_OK;
}

lc_status lc_improve_lane(const lc_task *task, const lc_plan *start, lc_solution *solution)
{
    const lc_lane *lane = task->lane;
    const lc_planner *planner =
        task->planning->planner ? task->planning->planner : &lc_planner_auto;
    const char *way_out = planner == &lc_planner_auto ? "simplify the book" : "try --planner auto";
    LC_TRY(lc_planner_require(planner, lane, way_out, task->error));
    if (start)
        LC_TRY(lc_solution_offer_start(task, start, solution));
    LC_TRY(lc_planner_run_for_credit(planner, task, solution));
    if (solution->cost == LC_MONEY_INFINITE)
        LC_TRY(lc_planner_run_for_credit(&lc_planner_quick, task, solution));
    if (solution->cost == LC_MONEY_INFINITE && solution->bound >= LC_MONEY_INFINITE)
        return lc_fail(task->error, LC_INFEASIBLE,
                       "infeasible: however they are packed, the trucks of %s cannot "
                       "bring its goods in time; make more trucks available, or move orders later",
                       lc_lane_label(lane->instance, lane->index));
    if (!solution->planner)
        solution->planner = planner->name;
    lc_plan_to_instance(lane, &solution->plan);
    return LC_OK;
}

lc_status lc_plan_lane(const lc_task *task, const lc_plan *start, lc_solution *solution)
{
    *solution = LC_NO_SOLUTION;
    LC_TRY(lc_improve_lane(task, start, solution));
    return lc_solution_check(solution, lc_lane_label(task->lane->instance, task->lane->index),
                             task->error);
}
