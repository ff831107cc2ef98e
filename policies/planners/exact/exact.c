/* The planner `exact`: picks the search that suits a lane, and hands in what it found. */
#include "policies/planners/exact/search.h"
#include "policies/planners/planner.h"

enum { WORK_BETWEEN_CHECKS = 1 << 16 };

static const double WORK_PER_EFFORT = 2e9;

void lc_exact_check_effort(lc_exact_search *search)
{
    const lc_effort *effort = search->effort;
    bool counts_work = effort->deadline <= 0;
    search->exhausted |= lc_effort_expired(effort) ||
                         (counts_work && (double)search->work > effort->work * WORK_PER_EFFORT);
    search->next_check = search->work + WORK_BETWEEN_CHECKS;
}

static bool fits(const lc_lane *lane)
{
    return lc_flow_accepts(lane) || lc_labelling_accepts(lane);
}

/* What every plan pays for the units themselves. */
static lc_money unit_costs(const lc_lane *lane)
{
    lc_money cost = 0;
    for (int32_t i = 0; i < lane->product_count; i++)
        cost += lane->products[i].unsupplied * lc_lane_arrival(lane, i, 0).rate +
                lane->products[i].quantity * lc_lane_dispatch(lane, i, 0).rate;
    return cost;
}

static lc_status plan_lane(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    lc_money fixed = unit_costs(task->lane);
    lc_money to_beat = best->cost < LC_MONEY_INFINITE ? best->cost - fixed : LC_MONEY_INFINITE;
    lc_exact_search search = {
        .lane = task->lane,
        .effort = &task->effort,
        .arena = scratch,
        .cost = to_beat,
        .bound = lc_max(0, best->bound - fixed),
    };
    if (lc_flow_accepts(task->lane))
        lc_flow_search(&search);
    else
        lc_labelling_search(&search);
    lc_gauge_add(task->effort.gauge, (double)search.work / WORK_PER_EFFORT);
    if (scratch->failed)
        return lc_fail_memory(task->error);
    if (search.cost < to_beat)
        LC_TRY(lc_solution_offer(task, &search.plan, best));
    lc_solution_raise_bound(best, search.bound + fixed);
    return LC_OK;
}

/* With more than a dozen products, a proof that does not come at once seldom comes at all. */
static lc_proof_shares shares(const lc_task *task)
{
    return (lc_proof_shares){.first = 0.02, .last = task->lane->product_count <= 12 ? 1.5 : 0};
}

const lc_planner lc_planner_exact = {
    .name = "exact",
    .summary = "special-purpose search that proves small lanes optimal",
    .supports = LC_HAS_WINDOWS | LC_HAS_ORDER_COSTS | LC_HAS_UNIT_COSTS | LC_HAS_PALLET_COSTS |
                LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_COSTS | LC_HAS_VARYING_TARIFF |
                LC_HAS_SUPPLIES,
    .fits = fits,
    .needs = "small lanes whose products keep their unit costs in all periods",
    .roles = LC_PROVER,
    .priority = 30,
    .shares = shares,
    .plan = plan_lane,
};
