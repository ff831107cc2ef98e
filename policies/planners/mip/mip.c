/* The planner `mip`: any lane, as one model for the user's choice of solver. */
#include "policies/planners/mip/outline.h"
#include "policies/planners/mip/translation.h"
#include "policies/planners/planner.h"
#include "support/mip/solver.h"

static const double FULL_WORK = 10 * LC_MIP_WORK_PER_SECOND;

/* Building a model and starting a solver cannot be interrupted, so they wait for time enough. */
static const double LEAST_SECONDS_PER_CELL = 2e-5, BUILDS_TO_START = 8;

enum { FEW_ORDERS = 80, CELLS_AT_FULL_WORK = 1000 };

/* One solve, of the lane's outline as it stands. */
typedef struct {
    const lc_task *task;
    lc_solution *best;
    lc_outline *outline;
    lc_arena *arena;
    lc_mip mip;
    lc_lane_model model;
    double work;      /* that it spent, in the units of an effort */
    bool has_refined; /* the outline, which is then worth another solve */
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
static lc_money exact_bound(const lc_lane_model *model, double bound)
{
    double rest = bound - noise_at(bound) - lc_money_to_double(model->constant);
    double grains = ceil(rest / lc_money_to_double(lc_max(1, model->grain)));
    return model->constant + (grains > 0 ? (lc_money)grains * model->grain : 0);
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
    lc_plan own = lc_plan_copy(plan, self->arena);
    if (self->arena->failed)
        return lc_fail_memory(self->task->error);
    lc_outline_translate(self->outline->own_steps, &own);
    lc_model_fix_to_plan(&self->model, &own, fixed.columns.items);
    lc_mip_request request = request_for(&self->task->effort, 0.15);
    lc_mip_result result;
    LC_TRY(lc_mip_solve(&lc_solver_builtin, &fixed, &request, self->arena, &result,
                        self->task->error));
    *values = result.values;
    self->work += result.work / FULL_WORK;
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
    LC_TRY(
        lc_mip_solve(&lc_solver_builtin, &core, &request, self->arena, &result, self->task->error));
    *values = result.values;
    return LC_OK;
}

/* Offers the plan in the values, if there is one. Their cost is not trusted: it is priced anew. */
static lc_status offer(attempt *self, const double *values)
{
    lc_plan plan;
    if (!values || !lc_model_read_plan(&self->model, values, self->arena, &plan))
        return self->arena->failed ? lc_fail_memory(self->task->error) : LC_OK;
    self->has_refined |= lc_outline_refine(self->outline, &plan);
    lc_outline_translate(self->outline->full_steps, &plan);
    return lc_plan_fits_trucks(self->task->lane, &plan)
               ? lc_solution_offer(self->task, &plan, self->best)
               : LC_OK;
}

/* There is no use in going on once the gap will do, or the best values count on a lifted limit. */
static bool suffices(void *context, const double *values, double objective, double bound)
{
    attempt *self = context;
    lc_arena scratch = {0};
    lc_plan plan;
    if (self->outline->lane.steps < self->task->lane->steps &&
        lc_model_read_plan(&self->model, values, &scratch, &plan))
        self->has_refined |= lc_outline_refine(self->outline, &plan);
    lc_arena_free(&scratch);
    bound = fmax(bound, lc_money_to_double(self->best->bound));
    return self->has_refined || objective - bound < self->task->effort.gap * bound;
}

static double separate(void *context, const double *values, lc_mip *cuts)
{
    return lc_model_separate(&((attempt *)context)->model, values, cuts);
}

static lc_status take_result(attempt *self, const lc_mip_result *result)
{
    const lc_lane *lane = self->task->lane;
    const double *values = result->values;
    LC_TRY(offer(self, values));
    if (values && !self->has_refined &&
        lc_money_to_double(self->best->cost) > result->objective + noise_at(result->objective)) {
        LC_TRY(whole_values(self, &values));
        LC_TRY(offer(self, values));
    }
    /* A bound above a plan in hand shows that the solver lost its footing, so it is dropped. */
    lc_money bound = exact_bound(&self->model, result->bound);
    if (result->state == LC_MIP_INFEASIBLE && lc_lane_may_lack_plan(lane))
        bound = LC_MONEY_INFINITE;
    if (bound <= self->best->cost && has_trusted_sizes(lane))
        lc_solution_raise_bound(self->best, bound);
    return LC_OK;
}

static lc_status solve(attempt *self, const lc_solver *solver)
{
    const lc_task *task = self->task;
    lc_solution *best = self->best;
    lc_outline_draw(self->outline, self->arena);
    const lc_lane *lane = &self->outline->lane;
    bool is_traced = !solver->source && !self->arena->failed && lc_lane_model_traces(lane);
    if (!is_traced) { /* the other solves need a start */
        lc_outline_keep_steps(self->outline, &best->plan);
        lc_outline_draw(self->outline, self->arena);
    }
    if (self->arena->failed)
        return lc_fail_memory(task->error);
    double seconds = lc_effort_seconds_left(&task->effort);
    if (seconds < LEAST_SECONDS_PER_CELL * lane->product_count * lane->steps)
        return LC_OK;
    LC_TRY((is_traced ? lc_lane_model_trace : lc_lane_model_build)(lane, &self->mip, &self->model,
                                                                   task->error));
    if (is_traced)
        lc_model_add_dominance(&self->model, self->outline);
    double left = lc_effort_seconds_left(&task->effort);
    if (task->effort.deadline > 0 && left < BUILDS_TO_START * (seconds - left))
        return LC_OK;
    self->mip.step = lc_money_to_double(self->model.grain);

    lc_mip_request request = request_for(&task->effort, 1);
    request.cutoff = best->cost < LC_MONEY_INFINITE ? lc_money_to_double(best->cost) : 0;
    if (best->cost < LC_MONEY_INFINITE && lc_outline_has_steps(self->outline, &best->plan))
        LC_TRY(values_for(self, &best->plan, &request.start));
    request.gap = fmax(allowed_gap(self->model.grain, best->cost),
                       task->effort.gap * lc_money_to_double(best->bound));
    request.separate = is_traced ? separate : NULL;
    request.suffices = suffices;
    request.context = self;
    lc_mip_result result;
    LC_TRY(lc_mip_solve(solver, &self->mip, &request, self->arena, &result, task->error));
    bool is_spent = solver->source && result.state == LC_MIP_STOPPED; /* programs do not count */
    self->work += (is_spent ? request.work : result.work) / FULL_WORK;
    if (result.lapse)
        lc_warn(&task->planning->warnings, "the solver %s %s, so %s keeps the best plan so far",
                solver->name, result.lapse, lc_lane_label(lane->instance, lane->index));
    return take_result(self, &result);
}

static lc_status solve_outlines(const lc_task *task, const lc_solver *solver, lc_arena *scratch,
                                lc_solution *best)
{
    lc_outline outline = lc_outline_start(task->lane, scratch);
    if (scratch->failed)
        return lc_fail_memory(task->error);
    lc_task rest = *task;
    while (!lc_effort_expired(&task->effort)) {
        lc_arena arena = {0};
        attempt round = {&rest, best, &outline, &arena, .mip.arena = &arena};
        lc_status status = solve(&round, solver);
        lc_arena_free(&arena);
        LC_TRY(status);
        lc_gauge_add(task->effort.gauge, round.work);
        rest.effort.work -= round.work;
        outline.refinements++;
        if (!round.has_refined || lc_solution_suffices(task, best) ||
            (task->effort.deadline == 0 && rest.effort.work <= 0))
            break;
    }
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

    LC_TRY(solve_outlines(task, solver, scratch, best));
    best->is_cut_short |= task->effort.deadline > 0; /* even if it had too little to start */
    if (!lc_solution_is_optimal(best))
        lc_solution_raise_bound(best, quick.bound);
    return LC_OK;
}

/*
 * Most lanes of a few dozen orders are proven, and sooner than a heuristic would end. A larger one
 * gets what the others leave, if the effort is enough for its relaxation.
 */
static lc_proof_shares shares(const lc_task *task)
{
    const lc_lane *lane = task->lane;
    if (lane->order_count <= FEW_ORDERS)
        return (lc_proof_shares){.first = 0.08, .last = 8};
    if (lc_lane_model_traces(lane))
        return (lc_proof_shares){.first = 0.02, .last = 0.5};
    double work = task->effort.deadline > 0
                      ? lc_effort_seconds_left(&task->effort) * LC_MIP_WORK_PER_SECOND / FULL_WORK
                      : task->effort.work;
    double cells = (double)lane->product_count * lane->steps;
    return (lc_proof_shares){.last = cells <= CELLS_AT_FULL_WORK * sqrt(work) ? 0.01 : 0};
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
