#include "chains/solving.h"

#include "chains/search/search.h"

/* Another solver's flows are only as exact as it prints them, so they are worked out again. */
static lc_status adopt(const lc_problem *problem, const double *values, const lc_solving *solving,
                       lc_arena *arena, lc_incumbent *best)
{
    lc_problem fixed = lc_problem_copy(problem, arena);
    lc_incumbent flows = lc_incumbent_none(problem, arena);
    if (arena->failed)
        return lc_fail_memory(solving->error);
    for (int32_t at = 0; at < lc_problem_width(problem); at++) {
        lc_column *column = &fixed.mip.columns.items[at];
        if (column->integer)
            column->lower = column->upper = values[at];
    }
    lc_effort effort = {.work = 0.05, .jobs = 1, .stop = solving->effort.stop};
    LC_TRY(lc_search_chain(&fixed, &effort, &flows, solving->error));
    if (flows.cost < INFINITY)
        lc_incumbent_offer(best, problem, flows.values);
    return LC_OK;
}

static lc_status solve_outside(const lc_problem *problem, const lc_solving *solving,
                               lc_arena *arena, lc_incumbent *best)
{
    lc_mip mip = {.arena = arena};
    lc_effort for_cuts = lc_effort_share(&solving->effort, 0.1);
    LC_TRY(lc_tighten_chain(problem, &for_cuts, &mip, solving->error));
    lc_mip_request request = {.effort = solving->effort};
    if (solving->effort.deadline == 0)
        request.work = 20 * LC_MIP_WORK_PER_SECOND * solving->effort.work;
    if (best->cost < INFINITY)
        request.start = best->values;
    lc_mip_result result;
    LC_TRY(lc_mip_solve(solving->solver, &mip, &request, arena, &result, solving->error));
    if (result.lapse && !*solving->warned)
        lc_warn(solving->warnings, "the solver %s %s, so the best plan so far stands",
                solving->solver->name, result.lapse);
    *solving->warned |= result.lapse != NULL;
    if (result.values && result.objective < best->cost)
        LC_TRY(adopt(problem, result.values, solving, arena, best));
    double bound = result.state == LC_MIP_INFEASIBLE ? INFINITY : result.bound;
    /* A bound above a known solution shows that the solver went wrong, and counts for nothing. */
    if (solving->trusted && bound <= best->cost * (1 + 1e-6))
        best->bound = fmin(best->cost, fmax(best->bound, bound));
    return LC_OK;
}

lc_status lc_solve_problem(const lc_problem *problem, const lc_solving *solving, lc_incumbent *best)
{
    if (best->cost < INFINITY && lc_effort_seconds_left(&solving->effort) == 0)
        return LC_OK;
    bool outside = solving->solver != &lc_solver_builtin;
    lc_effort own = lc_effort_share(&solving->effort, !outside ? 1 : solving->trusted ? 0.15 : 0.7);
    if (!lc_incumbent_is_final(best, problem))
        LC_TRY(lc_search_chain(problem, &own, best, solving->error));
    if (!outside || lc_incumbent_is_final(best, problem) || lc_effort_expired(&solving->effort))
        return LC_OK;
    lc_arena arena = {0};
    lc_status status = solve_outside(problem, solving, &arena, best);
    lc_arena_free(&arena);
    return status;
}
