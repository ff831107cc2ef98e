#include "analysis/compare/lane_work.h"

#include "policies/follow_plan.h"
#include "sim/model/closures.h"
#include "support/radix.h"

bool lc_policies_coincide(const lc_instance *instance, int32_t lane)
{
    for (size_t i = 0; i < instance->lanes[lane].count; i++) {
        const lc_order *order = &instance->orders.items[instance->lanes[lane].items[i]];
        if (lc_find_dispatch_period(instance, order->earliest, order->due) != order->due ||
            lc_find_dispatch_period(instance, order->latest, order->due) != order->due)
            return false;
    }
    return true;
}

static const lc_lane_outcome *cheaper(const lc_lane_outcome *best, const lc_lane_outcome *other)
{
    return other && other->cost < best->cost ? other : best;
}

/* The cheapest known plan that keeps the rule, or NULL. */
static const lc_plan *start_for(const lc_comparing *job, int32_t lane, lc_dispatch_rule rule,
                                const lc_lane_outcome *stricter)
{
    const lc_lane_outcome *best = cheaper(&job->comparison->of[rule].lanes[lane], stricter);
    for (size_t i = 0; i < job->settings->start_count; i++) {
        const lc_outcome *others = job->settings->starts[i]->of;
        for (const lc_outcome *other = others; other <= others + rule; other++)
            best = cheaper(best, other->lanes ? &other->lanes[lane] : NULL);
    }
    return best->cost < LC_MONEY_INFINITE ? &best->plan : NULL;
}

static lc_status keep_if_cheaper(const lc_comparing *job, const lc_solution *solution,
                                 lc_lane_outcome *outcome)
{
    if (solution->cost >= outcome->cost)
        return LC_OK;
    outcome->plan = lc_plan_copy(&solution->plan, job->results);
    outcome->cost = solution->cost;
    outcome->planner = solution->planner;
    return job->results->failed ? lc_fail_memory(job->error) : LC_OK;
}

lc_status lc_improve_outcome(const lc_comparing *job, int32_t lane, lc_dispatch_rule rule,
                             const lc_lane_outcome *stricter, lc_effort effort, lc_arena *scratch)
{
    lc_lane_outcome *outcome = &job->comparison->of[rule].lanes[lane];
    const lc_plan *start = start_for(job, lane, rule, stricter);
    lc_lane view;
    lc_arena_reset(scratch);
    LC_TRY(lc_lane_of(job->instance, lane, rule, start, scratch, &view, job->error));
    lc_task task = {&view, &job->settings->planning, effort, scratch, job->error};
    lc_solution solution = LC_NO_SOLUTION;
    solution.bound = outcome->bound;
    solution.planner = outcome->planner;
    LC_TRY(lc_improve_lane(&task, start, &solution));
    LC_TRY(keep_if_cheaper(job, &solution, outcome));
    outcome->bound = solution.bound;
    outcome->planner = solution.planner;
    outcome->effort_needed = solution.effort_needed;
    outcome->may_improve = solution.is_cut_short || lc_solution_suffices(&task, &solution);
    return LC_OK;
}

/* Whether the arrivals, with the lane's stock, cover each order when it is due, and none comes
 * later. */
static bool serves_on_time(const lc_instance *instance, int32_t lane, const lc_plan *plan,
                           lc_arena *scratch)
{
    const lc_lane_orders *orders = &instance->lanes[lane];
    int32_t *last_due = LC_NEW(scratch, int32_t, instance->products.count);
    lc_plan moves = {.shipments = plan->shipments};
    LC_UNSHARE(scratch, &moves.shipments);
    for (size_t i = 0; i < orders->supply_count; i++)
        LC_PUSH(scratch, &moves.shipments, orders->supplies[i]);
    for (size_t i = 0; i < orders->count && last_due; i++) {
        const lc_order *order = &instance->orders.items[orders->items[i]];
        LC_PUSH(scratch, &moves.shipments,
                (lc_shipment){order->due, order->product, -order->quantity});
        last_due[order->product] = (int32_t)lc_max(last_due[order->product], order->due);
    }
    if (scratch->failed)
        return false;
    for (size_t i = 0; i < plan->shipments.count; i++)
        if (plan->shipments.items[i].period > last_due[plan->shipments.items[i].product])
            return false;
    LC_RADIX_SORT(moves.shipments.items, moves.shipments.count, lc_shipment, product, period,
                  lc_shipments_by_product);
    const lc_shipment *move = moves.shipments.items, *end = move + moves.shipments.count;
    for (int64_t stock = 0; move < end; move++) {
        stock += move->units;
        if (stock < 0 && (move + 1 == end || lc_shipments_by_product(move, move + 1) != 0))
            return false;
        if (move + 1 < end && move[1].product != move->product)
            stock = 0;
    }
    return true;
}

/* Offers a plan that the named planner made for the other policy. */
static lc_status borrow(const lc_comparing *job, int32_t lane, lc_dispatch_rule rule,
                        const lc_plan *plan, const char *planner, lc_arena *scratch)
{
    lc_lane view;
    lc_arena_reset(scratch);
    LC_TRY(lc_lane_of(job->instance, lane, rule, plan, scratch, &view, job->error));
    lc_task task = {&view, &job->settings->planning, job->settings->effort, scratch, job->error};
    lc_solution solution = LC_NO_SOLUTION;
    solution.planner = planner;
    LC_TRY(lc_solution_offer_start(&task, plan, &solution));
    lc_plan_to_instance(&view, &solution.plan);
    return keep_if_cheaper(job, &solution, &job->comparison->of[rule].lanes[lane]);
}

static bool could_use(const lc_lane_outcome *outcome, const lc_lane_outcome *other)
{
    return other->cost < LC_MONEY_INFINITE && outcome->cost > outcome->bound;
}

lc_status lc_exchange_outcomes(const lc_comparing *job, int32_t lane, lc_arena *scratch)
{
    lc_lane_outcome *on_time = &job->comparison->of[LC_ON_TIME].lanes[lane];
    const lc_lane_outcome *window = &job->comparison->of[LC_WINDOW].lanes[lane];
    on_time->bound = lc_max(on_time->bound, window->bound);
    if (could_use(on_time, window) && !job->settings->on_time) {
        lc_plan arrivals = {.shipments = window->plan.shipments};
        lc_arena_reset(scratch);
        bool serves = serves_on_time(job->instance, lane, &arrivals, scratch);
        if (scratch->failed)
            return lc_fail_memory(job->error);
        if (serves)
            LC_TRY(borrow(job, lane, LC_ON_TIME, &arrivals, window->planner, scratch));
    }
    /* Even a dearer plan may win once its goods leave sooner, if there is time to see. */
    bool is_dearer = window->cost > on_time->cost;
    if (could_use(window, on_time) && (is_dearer || !lc_effort_expired(&job->settings->effort)))
        return borrow(job, lane, LC_WINDOW, &on_time->plan, on_time->planner, scratch);
    return LC_OK;
}

lc_status lc_simulate_outcome(const lc_comparing *job, int32_t lane, lc_dispatch_rule rule,
                              lc_arena *scratch)
{
    lc_lane_outcome *outcome = &job->comparison->of[rule].lanes[lane];
    const char *label = lc_lane_label(job->instance, lane);
    lc_solution claimed = {
        .cost = outcome->cost, .bound = outcome->bound, .planner = outcome->planner};
    LC_TRY(lc_solution_check(&claimed, label, job->error));
    lc_arena_reset(scratch);
    lc_status status = lc_follow_plan(job->instance, lane, rule, &outcome->plan, NULL, scratch,
                                      &outcome->ledger, job->error);
    if (status == LC_INFEASIBLE) {
        job->error->status = LC_FAILED;
        return lc_fail(job->error, LC_FAILED, "internal error: planner %s broke a rule for %s",
                       outcome->planner, label);
    }
    if (status == LC_OK && lc_ledger_total(&outcome->ledger) != outcome->cost)
        return lc_fail(job->error, LC_FAILED,
                       "internal error: planner %s prices %s at %s, and the simulator at %s",
                       outcome->planner, label, lc_money_text(outcome->cost).text,
                       lc_money_text(lc_ledger_total(&outcome->ledger)).text);
    return status;
}
