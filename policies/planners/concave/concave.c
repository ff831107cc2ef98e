/* The planner `concave`: exact lot sizing for one product. */
#include "policies/planners/concave/concave.h"

static bool has_one_product_and_no_windows(const lc_lane *lane)
{
    return lane->product_count == 1 && !(lane->features & LC_HAS_WINDOWS);
}

/* Returns the cost of the dispatches, which leave no choice, and lists them. */
static lc_money tally(const lc_lane *lane, int64_t *owed, int64_t *need, lc_dispatch *dispatches)
{
    for (int32_t i = 0; i < lane->order_count; i++) {
        dispatches[i] = (lc_dispatch){lane->orders[i].latest, i, lane->orders[i].quantity};
        owed[dispatches[i].period] += dispatches[i].units;
    }
    lc_money cost = 0;
    for (int32_t step = 0; step < lane->steps; step++)
        cost += lc_lane_dispatch_cost(lane, 0, step, owed[step]);
    for (int32_t i = 0; i < lane->products->supply_count; i++)
        owed[lane->products->supplies[i].period] -= lane->products->supplies[i].units;
    for (int32_t step = 0; step < lane->steps; step++) {
        owed[step] += step > 0 ? owed[step - 1] : 0;
        need[step] = lc_max(owed[step], step > 0 ? need[step - 1] : 0);
    }
    return cost;
}

static lc_status solve(const lc_task *task, lc_arena *arena, lc_solution *best)
{
    const lc_lane *lane = task->lane;
    int64_t *owed = LC_NEW(arena, int64_t, lane->steps),
            *need = LC_NEW(arena, int64_t, lane->steps);
    lc_lots_optimum optimum = {.levels = LC_NEW(arena, int64_t, lane->steps)};
    lc_plan plan = {0};
    if (!LC_RESERVE(arena, &plan.dispatches, lane->order_count) || arena->failed)
        return lc_fail_memory(task->error);
    plan.dispatches.count = (size_t)lane->order_count;
    lc_money dispatching = tally(lane, owed, need, plan.dispatches.items);

    lc_lots lots = {.lane = lane, .owed = owed, .need = need};
    if (lc_lots_are_classic(&lots)) {
        lc_lots_solve_classic(&lots, arena, &optimum);
    } else {
        if (best->cost == LC_MONEY_INFINITE)
            LC_TRY(lc_planner_quick.plan(task, best));
        lc_lots_solve(&lots, best->cost - dispatching, &task->effort, arena, &optimum);
    }
    bool found = optimum.known && optimum.cost < LC_MONEY_INFINITE;
    for (int32_t step = 0; found && step < lane->steps; step++) {
        int64_t units = optimum.levels[step] - (step > 0 ? optimum.levels[step - 1] : 0);
        if (units > 0)
            LC_PUSH(arena, &plan.shipments, (lc_shipment){step, 0, units});
    }
    if (arena->failed)
        return lc_fail_memory(task->error);
    if (optimum.known)
        lc_solution_raise_bound(best, found ? optimum.cost + dispatching : LC_MONEY_INFINITE);
    return found ? lc_solution_offer(task, &plan, best) : LC_OK;
}

static lc_status plan_lane(const lc_task *task, lc_solution *best)
{
    lc_arena arena = {0};
    lc_status status = solve(task, &arena, best);
    lc_arena_free(&arena);
    return status;
}

const lc_planner lc_planner_concave = {
    .name = "concave",
    .summary = "exact recursion for one product, with limited vehicles and discounts",
    .needs = "lanes of one product whose orders have no windows",
    .accepts = has_one_product_and_no_windows,
    .plan = plan_lane,
};
