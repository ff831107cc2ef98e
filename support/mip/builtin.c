/* The linked solver: our own branch and cut. */
#include "support/mip/search/propagate.h"
#include "support/mip/search/rins.h"
#include "support/mip/search/search.h"
#include "support/mip/solver.h"

#include <string.h>

typedef struct {
    const lc_mip_request *request;
    lc_problem problem;
    lc_mip_meter meter;
    lc_incumbent best;
    lc_arena scratch; /* for one round of cuts */
} call;

/* Restates a cut for a part of the model, whose column for each origin is in `columns`. */
static void add_cut(lc_cut_pool *pool, const int32_t *columns, lc_term *terms, size_t count,
                    double limit)
{
    const double *settled = pool->lp->problem->settled;
    size_t kept = 0;
    for (size_t at = 0; at < count; at++) {
        lc_term term = terms[at];
        if (columns[term.column] != LC_MIP_NONE)
            terms[kept++] = (lc_term){term.row, columns[term.column], term.coefficient};
        else
            limit -= term.coefficient * settled[term.column];
    }
    if (!isnan(limit)) /* or it reaches into another part */
        lc_cut_pool_add(pool, terms, kept, limit);
}

/* Passes the relaxation's values to the request's separator, as values of the whole model. */
static void separate(lc_cut_pool *pool, bool at_root, uint64_t seed)
{
    (void)at_root, (void)seed;
    const lc_problem *part = pool->lp->problem;
    call *self = part->context;
    lc_arena_reset(&self->scratch);
    double *values = LC_NEW(&self->scratch, double, part->origin_count);
    int32_t *columns = LC_NEW(&self->scratch, int32_t, part->origin_count);
    if (lc_mip_meter_fails(&self->meter, self->scratch.failed))
        return;
    for (size_t origin = 0; origin < part->origin_count; origin++) {
        values[origin] = isnan(part->settled[origin]) ? 0 : part->settled[origin];
        columns[origin] = LC_MIP_NONE;
    }
    for (int32_t column = 0; column < lc_problem_width(part); column++) {
        values[part->mip.columns.items[column].origin] = pool->lp->values[column];
        columns[part->mip.columns.items[column].origin] = column;
    }
    lc_mip cuts = {.arena = &self->scratch};
    double steps = self->request->separate(self->request->context, values, &cuts);
    lc_mip_meter_count(&self->meter, 0.4 * steps + (double)part->origin_count);
    if (lc_mip_meter_fails(&self->meter, self->scratch.failed))
        return;
    for (size_t first = 0, end = 0; first < cuts.terms.count; first = end) {
        int32_t row = cuts.terms.items[first].row;
        while (end < cuts.terms.count && cuts.terms.items[end].row == row)
            end++;
        add_cut(pool, columns, cuts.terms.items + first, end - first, cuts.rows.items[row].limit);
    }
}

static lc_strategy strategy_for(const lc_mip_request *request)
{
    return (lc_strategy){
        .separate = request->separate ? separate : NULL,
        .cut_period = 4,
        .heuristic = lc_search_rins,
        .root_rounds = 100,
        .node_rounds = 2,
        .node_cuts = 40,
        .stalls = 4,
        .least_gain = 0.003,
        .least_depth = 1e-6,
        .trials = 8,
        .dive_depth = 0.5,
        .dive_by_pseudocosts = true,
    };
}

static bool suffices(void *context, const lc_incumbent *best)
{
    const lc_mip_request *request = ((call *)context)->request;
    return request->suffices(request->context, best->values, best->cost, best->bound);
}

static void let_separator_in(call *self, lc_arena *arena)
{
    lc_problem *problem = &self->problem;
    double *settled = LC_NEW(arena, double, problem->mip.columns.count);
    for (size_t at = 0; settled && at < problem->mip.columns.count; at++)
        settled[at] = NAN;
    problem->context = self;
    problem->settled = settled;
    problem->origin_count = problem->mip.columns.count;
}

/* False if some column's bounds leave it no value. */
static bool round_bounds(lc_mip *mip)
{
    for (size_t at = 0; at < mip->columns.count; at++) {
        lc_column *column = &mip->columns.items[at];
        if (column->integer) {
            column->lower = ceil(column->lower - 1e-9);
            column->upper = floor(column->upper + 1e-9);
        }
        if (column->lower > column->upper)
            return false;
    }
    return true;
}

static lc_status solve_in(lc_arena *scratch, const lc_mip *mip, const lc_mip_request *request,
                          lc_arena *arena, lc_mip_result *result, lc_error *error)
{
    lc_breakdown breakdown = {0};
    double most_work = request->work > 0 ? request->work / LC_MIP_WORK_PER_SECOND : INFINITY;
    call self = {
        .request = request,
        .problem = lc_problem_copy(&(lc_problem){*mip, .precision = LC_MIP_PRECISION}, scratch),
        .meter = {.effort = &request->effort, .most_work = most_work, .breakdown = &breakdown},
    };
    lc_problem_finish(&self.problem);
    if (request->separate)
        let_separator_in(&self, scratch);
    self.best = lc_incumbent_none(&self.problem, scratch);
    if (scratch->failed)
        return lc_fail_memory(error);
    if (!round_bounds(&self.problem.mip)) {
        result->state = LC_MIP_INFEASIBLE;
        return LC_OK;
    }
    if (!lc_make_bounds_finite(&self.problem))
        return lc_fail(error, LC_FAILED, "the model has a column without bounds; try --solver cbc");
    self.best.bound = -INFINITY;
    if (result->values) {
        memcpy(self.best.values, result->values, mip->columns.count * sizeof *result->values);
        self.best.cost = result->objective;
    }
    lc_strategy strategy = strategy_for(request);
    lc_heuristics heuristics = {.suffices = request->suffices ? suffices : NULL,
                                .context = &self,
                                .cutoff = request->cutoff};
    lc_branch_and_cut(&self.problem, &strategy, &heuristics, &self.meter, &self.best);
    lc_arena_free(&self.scratch);

    if (self.best.cost < result->objective)
        lc_mip_keep_better(mip, self.best.values, arena, result);
    result->bound = self.best.bound;
    result->work = self.meter.work * LC_MIP_WORK_PER_SECOND;
    if (lc_incumbent_is_final(&self.best, &self.problem))
        result->state = self.best.cost < INFINITY ? LC_MIP_OPTIMAL : LC_MIP_INFEASIBLE;
    return lc_breakdown_status(&breakdown, error);
}

static lc_status solve(const lc_mip *mip, const lc_mip_request *request, lc_arena *arena,
                       lc_mip_result *result, lc_error *error)
{
    lc_arena scratch = {0};
    lc_status status = solve_in(&scratch, mip, request, arena, result, error);
    lc_arena_free(&scratch);
    return status;
}

const lc_solver lc_solver_builtin = {.name = "builtin", .alias = "glpk", .solve = solve};
