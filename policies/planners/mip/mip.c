/* The planner `mip`: any lane, as one model for the user's choice of solver. */
#include "policies/planners/mip/translation.h"
#include "policies/planners/planner.h"
#include "support/mip/solver.h"

static const double FULL_WORK = 10 * LC_MIP_WORK_PER_SECOND;

/* Building a model and starting a solver cannot be interrupted, so they wait for time enough. */
static const double LEAST_SECONDS_PER_CELL = 2e-5, BUILDS_TO_START = 8;

typedef struct {
    const lc_task *task;
    lc_arena *arena;
    lc_mip mip;
    lc_lane_model model;
} attempt;

static lc_mip_request request_for(const lc_effort *effort, double share)
{
    lc_mip_request request = {.effort = lc_effort_share(effort, share)};
    if (effort->deadline == 0)
        request.work = fmax(1, request.effort.work * FULL_WORK);
    return request;
}

/* How far a solver's sums may be off at a cost of this size. */
static double noise_at(double cost)
{
    return 2 * LC_MIP_PRECISION * (1 + fabs(cost));
}

/* A true bound from a solver's: less its noise, then up to the next cost that a plan can have. */
static lc_money exact_bound(double bound, lc_money grain)
{
    double grains = ceil((bound - noise_at(bound)) / lc_money_to_double(lc_max(1, grain)));
    return grains > 0 ? (lc_money)grains * grain : 0;
}

static bool has_trusted_sizes(const lc_lane *lane)
{
    for (int32_t i = 0; i < lane->product_count; i++)
        if (lane->products[i].quantity > LC_MIP_TRUSTED_SIZE)
            return false;
    return true;
}

/* The widest gap that exact_bound still closes. */
static double allowed_gap(lc_money grain, lc_money cost)
{
    double step = lc_money_to_double(grain);
    if (cost == LC_MONEY_INFINITE)
        return step / 2;
    return fmax(0, 0.95 * step - 2 * noise_at(lc_money_to_double(cost)));
}

/* Values for every column that cost no more than the plan does, or NULL if effort runs out. */
static lc_status values_for(attempt *self, const lc_plan *plan, const double **values)
{
    lc_mip fixed = self->mip;
    fixed.columns.items = LC_COPY(self->arena, fixed.columns.items, fixed.columns.count);
    if (self->arena->failed)
        return lc_fail_memory(self->task->error);
    lc_model_fix_to_plan(&self->model, plan, fixed.columns.items);
    lc_mip_request request = request_for(&self->task->effort, 0.15);
    lc_mip_result result;
    LC_TRY(
        lc_mip_solve(&lc_solver_glpk, &fixed, &request, self->arena, &result, self->task->error));
    *values = result.values;
    return LC_OK;
}

/* With its integers fixed, the core is a flow, so the simplex method ends on whole units. */
static lc_status whole_values(attempt *self, const double **values)
{
    lc_mip core = self->mip;
    core.columns.count = self->model.core_columns;
    core.rows.count = self->model.core_rows;
    core.terms.count = self->model.core_terms;
    core.columns.items = LC_COPY(self->arena, core.columns.items, core.columns.count);
    if (self->arena->failed)
        return lc_fail_memory(self->task->error);
    for (size_t i = 0; i < core.columns.count; i++)
        if (core.columns.items[i].integer)
            core.columns.items[i].lower = core.columns.items[i].upper = (*values)[i];
    lc_mip_request request = {.effort.stop = self->task->effort.stop, .work = FULL_WORK / 20};
    lc_mip_result result;
    LC_TRY(lc_mip_solve(&lc_solver_glpk, &core, &request, self->arena, &result, self->task->error));
    *values = result.values;
    return LC_OK;
}

/* Offers the plan in the values, if there is one. Their cost is not trusted: it is priced anew. */
static lc_status offer(attempt *self, const double *values, lc_solution *best)
{
    lc_plan plan;
    if (values && lc_model_read_plan(&self->model, values, self->arena, &plan))
        return lc_solution_offer(self->task, &plan, best);
    return self->arena->failed ? lc_fail_memory(self->task->error) : LC_OK;
}

static lc_status solve(attempt *self, const lc_solver *solver, lc_solution *best)
{
    const lc_task *task = self->task;
    const lc_lane *lane = task->lane;
    double seconds = lc_effort_seconds_left(&task->effort);
    if (seconds < LEAST_SECONDS_PER_CELL * lane->product_count * lane->steps)
        return LC_OK;
    LC_TRY(lc_lane_model_build(lane, &self->mip, &self->model, task->error));
    double left = lc_effort_seconds_left(&task->effort);
    if (task->effort.deadline > 0 && left < BUILDS_TO_START * (seconds - left))
        return LC_OK;
    self->mip.step = lc_money_to_double(self->model.grain);
    const double *start = NULL;
    if (best->cost < LC_MONEY_INFINITE)
        LC_TRY(values_for(self, &best->plan, &start));

    lc_mip_request request = request_for(&task->effort, 1);
    request.start = start;
    request.gap = allowed_gap(self->model.grain, best->cost);
    lc_mip_result result;
    LC_TRY(lc_mip_solve(solver, &self->mip, &request, self->arena, &result, task->error));
    lc_gauge_add(task->effort.gauge,
                 (result.state == LC_MIP_STOPPED ? request.work : result.work) / FULL_WORK);
    if (result.lapse)
        lc_warn(&task->planning->warnings, "the solver %s %s, so %s keeps the best plan so far",
                solver->name, result.lapse, lc_lane_label(lane->instance, lane->index));

    const double *values = result.values;
    LC_TRY(offer(self, values, best));
    if (values && lc_money_to_double(best->cost) > result.objective + noise_at(result.objective)) {
        LC_TRY(whole_values(self, &values));
        LC_TRY(offer(self, values, best));
    }
    /* A bound above a plan in hand shows that the solver lost its footing, so it is dropped. */
    lc_money bound = exact_bound(result.bound, self->model.grain);
    if (result.state == LC_MIP_INFEASIBLE && lc_lane_may_lack_plan(lane))
        bound = LC_MONEY_INFINITE;
    if (bound <= best->cost && has_trusted_sizes(lane))
        lc_solution_raise_bound(best, bound);
    return LC_OK;
}

static lc_status plan_lane(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    const lc_solver *solver;
    LC_TRY(lc_solver_find(task->planning->solver, &solver, task->error));

    /* The quick plan is a start, but its bound only a fallback, so that proofs are the solver's. */
    lc_solution quick = LC_NO_SOLUTION;

    LC_TRY(lc_planner_run(&lc_planner_quick, task, &quick));
    if (quick.cost < LC_MONEY_INFINITE)
        LC_TRY(lc_solution_offer(task, &quick.plan, best));

    if (!lc_effort_expired(&task->effort))
        LC_TRY(
            solve(&(attempt){.task = task, .arena = scratch, .mip.arena = scratch}, solver, best));
    best->is_cut_short |= task->effort.deadline > 0; /* even if it had too little to start */
    if (!lc_solution_is_optimal(best))
        lc_solution_raise_bound(best, quick.bound);
    return LC_OK;
}

/*
 * Past 150 products times steps, a proof seldom comes within the effort that is left for it. The
 * detailed model proves most lanes of a few dozen orders, and sooner than a heuristic would end.
 */
static lc_proof_shares shares(const lc_lane *lane)
{
    if (lc_lane_model_is_detailed(lane) && lane->order_count <= 40)
        return (lc_proof_shares){.first = 0.3, .last = 0.4};
    bool small = (int64_t)lane->product_count * lane->steps <= 150;
    return small ? (lc_proof_shares){.first = 0.005, .last = 0.15} : (lc_proof_shares){0};
}

const lc_planner lc_planner_mip = {
    .name = "mip",
    .summary = "a mixed-integer program, for the solver that --solver names",
    .supports = LC_HAS_WINDOWS | LC_HAS_ORDER_COSTS | LC_HAS_DISPATCH_COSTS | LC_HAS_UNIT_COSTS |
                LC_HAS_PALLET_COSTS | LC_HAS_TRUCK_LIMITS | LC_HAS_DISCOUNTS |
                LC_HAS_VARYING_COSTS | LC_HAS_VARYING_TARIFF | LC_HAS_VARYING_PALLETS |
                LC_HAS_SUPPLIES | LC_HAS_LEFTOVERS | LC_HAS_CLOSED_DISPATCHES |
                LC_HAS_MIXED_PALLETS | LC_HAS_WEIGHTS | LC_HAS_SHARED_LIMITS | LC_HAS_SOFT_WINDOWS |
                LC_HAS_WHOLE_ORDERS,
    .fits = lc_lane_model_fits,
    .needs = "lanes of up to 2,000,000 products or orders times periods",
    .roles = LC_PROVER | LC_LAST_RESORT,
    .priority = 10,
    .shares = shares,
    .plan = plan_lane,
};
