/* The table of solvers, and the checks that hold whichever of them answers. */
#include "support/mip/solver.h"

#include "support/mip/process.h"

#include <string.h>

const lc_solver *const lc_solvers[] = {&lc_solver_builtin, &lc_solver_cbc, &lc_solver_highs, NULL};

lc_status lc_solver_find(const char *name, const lc_solver **solver, lc_error *error)
{
    lc_arena arena = {0};
    lc_buffer names = {.arena = &arena};
    for (size_t i = 0; (*solver = lc_solvers[i]); i++) {
        if (!name || lc_text_equal_folded(name, lc_solvers[i]->name) ||
            (lc_solvers[i]->alias && lc_text_equal_folded(name, lc_solvers[i]->alias)))
            break;
        lc_buffer_add(&names, "%s%s", i > 0 ? ", " : "", lc_solvers[i]->name);
    }
    lc_status status = LC_OK;
    if (!*solver)
        status = lc_fail(error, LC_BAD_INPUT, "no solver \"%s\"; choose one of %s", name,
                         lc_buffer_text(&names));
    else if ((*solver)->source && !lc_program_path((*solver)->name, &arena))
        status = arena.failed ? lc_fail_memory(error)
                              : lc_fail(error, LC_BAD_INPUT,
                                        "the solver %s is not on PATH; install %s, or use "
                                        "--solver builtin",
                                        (*solver)->name, (*solver)->source);
    lc_arena_free(&arena);
    return status;
}

bool lc_mip_keep_better(const lc_mip *mip, const double *values, lc_arena *arena,
                        lc_mip_result *result)
{
    lc_arena scratch = {0};
    size_t count = mip->columns.count;
    double *whole = LC_COPY(&scratch, values, count);
    for (size_t i = 0; whole && i < count; i++)
        if (mip->columns.items[i].integer && fabs(whole[i] - round(whole[i])) < 1e-4)
            whole[i] = round(whole[i]);
    bool valid = whole && lc_mip_is_solution(mip, whole, 0, &scratch);
    if (valid && lc_mip_objective(mip, whole) < result->objective) {
        if (!result->values)
            result->values = LC_NEW(arena, double, count);
        if (result->values) {
            memcpy(result->values, whole, count * sizeof *whole);
            result->objective = lc_mip_objective(mip, whole);
        }
    }
    arena->failed |= scratch.failed;
    lc_arena_free(&scratch);
    return valid;
}

/* Withdraws any claim that the checked solution does not bear out. */
static void reconcile(const lc_mip_request *request, lc_mip_result *result)
{
    double slack = 1e-6 * (1 + fabs(result->objective));
    if (result->values &&
        (result->state == LC_MIP_INFEASIBLE || result->bound > result->objective + slack)) {
        result->state = LC_MIP_STOPPED;
        result->bound = -INFINITY;
    }
    if (result->state == LC_MIP_OPTIMAL &&
        (!result->values || result->objective - result->bound > request->gap + slack))
        result->state = LC_MIP_STOPPED;
    result->bound = fmin(result->bound, result->objective);
}

/*
 * Programs take a reduced cost under 1e-7 for zero, and a unit's cost can reach them divided by a
 * pallet of a million. They then prove dearer plans optimal. This power of two prevents that.
 */
static double cost_factor(const lc_mip *mip)
{
    const double LEAST_RATE = 1e-6, MOST_COST = 1e9;
    double least = INFINITY, most = 0, factor = 1;
    for (size_t i = 0; i < mip->columns.count; i++) {
        double cost = fabs(mip->columns.items[i].cost);
        least = cost > 0 ? fmin(least, cost) : least;
        most = fmax(most, cost);
    }
    double wanted = LEAST_RATE * lc_mip_largest_number(mip);
    while (least * factor < wanted && 2 * most * factor <= MOST_COST)
        factor *= 2;
    return factor;
}

static lc_status solve_as_given(const lc_solver *solver, const lc_mip *mip,
                                const lc_mip_request *request, lc_arena *arena,
                                lc_mip_result *result, lc_error *error)
{
    if (request->start)
        lc_mip_keep_better(mip, request->start, arena, result);
    if (mip->rows.count == 0 || mip->columns.count == 0)
        solver = &lc_solver_builtin; /* the programs stumble over such files */
    if (!arena->failed && !lc_effort_expired(&request->effort))
        LC_TRY(solver->solve(mip, request, arena, result, error));
    reconcile(request, result);
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

lc_status lc_mip_solve(const lc_solver *solver, const lc_mip *mip, const lc_mip_request *request,
                       lc_arena *arena, lc_mip_result *result, lc_error *error)
{
    *result = (lc_mip_result){.objective = INFINITY, .bound = -INFINITY};
    if (mip->arena->failed)
        return lc_fail_memory(error);
    double factor = solver->source ? cost_factor(mip) : 1; /* the linked one scales for itself */
    if (factor == 1)
        return solve_as_given(solver, mip, request, arena, result, error);

    lc_mip dearer = *mip;
    dearer.columns.items = LC_COPY(arena, mip->columns.items, mip->columns.count);
    if (arena->failed)
        return lc_fail_memory(error);
    for (size_t i = 0; i < dearer.columns.count; i++)
        dearer.columns.items[i].cost *= factor;
    dearer.constant *= factor;
    dearer.step *= factor;
    lc_mip_request asked = *request;
    asked.gap *= factor;
    lc_status status = solve_as_given(solver, &dearer, &asked, arena, result, error);
    result->objective /= factor;
    result->bound /= factor;
    return status;
}
