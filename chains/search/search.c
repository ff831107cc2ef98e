#include "chains/search/search.h"

#include "chains/search/estimate.h"
#include "chains/search/forest.h"
#include "chains/search/greedy.h"
#include "chains/search/neighbourhoods.h"
#include "chains/search/propagate.h"

#include <omp.h>

/* The work of each of the two workers, for an effort of 1. */
static const double FULL_WORK = 12;
/* From this many columns on, the simplex method may not finish even once. */
enum { HUGE_WIDTH = 15000 };

typedef struct {
    const lc_problem *problem;
    const lc_effort *effort;
    lc_arena arena;
    atomic_bool broken;
    lc_worker prover, improver;
    double most_work;
    lc_bounds bounds;
    lc_incumbent *best, improved; /* the second is the improver's copy */
} search;

static void try_greedy(search *state)
{
    static const double LOTS[] = {1e9, 8, 2};
    for (size_t at = 0; at < LC_COUNT(LOTS); at++)
        if (state->best->cost == INFINITY ||
            lc_worker_may_go_on(&state->prover, state->most_work / 10))
            lc_greedy(state->problem, state->bounds, LOTS[at], &state->prover, state->best);
}

/* Opens what the relaxation opens most, one more at a time, while that is of any use. */
static void try_openings(search *state, const double *relaxed, const lc_effort *effort)
{
    const lc_problem *problem = state->problem;
    lc_bounds bounds = state->bounds;
    bounds.upper = LC_COPY(&state->arena, bounds.upper, lc_problem_width(problem));
    if (!bounds.upper)
        return;
    double wanted = 0;
    for (int32_t column = 0; column < lc_problem_width(problem); column++) {
        if (problem->columns.items[column].opening) {
            wanted += relaxed[column] - bounds.lower[column];
            bounds.upper[column] = bounds.lower[column];
        }
    }
    for (int opened = 0, misses = 0; misses < 3 && !lc_effort_expired(effort); opened++) {
        double before = state->best->cost;
        if (opened >= wanted - 0.5) {
            lc_greedy(problem, bounds, 1e9, &state->prover, state->best);
            misses = state->best->cost < before ? 0 : misses + 1;
        }
        int32_t next = LC_MIP_NONE;
        for (int32_t column = 0; column < lc_problem_width(problem); column++)
            if (bounds.upper[column] < state->bounds.upper[column] &&
                (next == LC_MIP_NONE || relaxed[column] > relaxed[next]))
                next = column;
        if (next == LC_MIP_NONE)
            break;
        bounds.upper[next] = 1;
    }
}

static void estimate(search *state)
{
    double *relaxed = LC_NEW(&state->arena, double, lc_problem_width(state->problem));
    if (!relaxed)
        return;
    lc_effort part = lc_effort_share(state->effort, 0.25);
    state->prover.effort = &part;
    double until = fmin(state->most_work / 4, FULL_WORK);
    double bound =
        lc_estimate_relaxation(state->problem, state->bounds, &state->prover, until, relaxed);
    state->prover.effort = state->effort;
    state->best->bound = fmax(state->best->bound, bound);
    part = lc_effort_share(state->effort, 0.5);
    try_openings(state, relaxed, &part);
}

static void improve(lc_improver *improver, lc_incumbent *best, double until)
{
    bool entered = lc_glpk_enter();
    lc_improver_run(improver, best, until);
    lc_glpk_leave(entered);
}

/*
 * The two workers trade solutions only when both have done a set amount of work, so it makes no
 * difference whether they run side by side or in turn.
 */
static void run_workers(search *state, lc_forest *forest)
{
    const lc_problem *problem = state->problem;
    lc_incumbent *best = state->best;
    lc_improver improver = lc_improver_new(problem, &state->improver);
    state->improver.work = state->prover.work;
    double start = state->prover.work, until = start;
    do {
        lc_forest_offer(forest, best);
        lc_incumbent_offer(&state->improved, problem, best->values);
        /* The prover has the first round to itself, which is all that a small problem needs. */
        double improver_until = until > start ? -1 : 0;
        until = fmin(state->most_work, until + fmin(0.05 + 0.25 * (until - start), 1));
        if (improver_until < 0)
            improver_until = until;
#pragma omp parallel num_threads(2) if (state->effort->jobs > 1 && improver_until > 0)
        {
            if (omp_get_thread_num() == 0)
                lc_forest_run(forest, best->cost, until);
            if (omp_get_thread_num() == omp_get_num_threads() - 1)
                improve(&improver, &state->improved, improver_until);
        }
        lc_forest_improve(forest, best);
        if (state->improved.cost < best->cost)
            lc_incumbent_offer(best, problem, state->improved.values);
        best->bound = fmax(best->bound, lc_forest_bound(forest));
    } while (!lc_incumbent_is_final(best) && !forest->finished && until < state->most_work &&
             lc_worker_may_go_on(&state->prover, INFINITY));
}

static void run_search(search *state)
{
    const lc_problem *problem = state->problem;
    state->bounds = lc_problem_bounds(problem, &state->arena);
    state->improved = lc_incumbent_none(problem, &state->arena);
    if (state->arena.failed)
        return;
    try_greedy(state);
    if (lc_problem_width(problem) > HUGE_WIDTH)
        estimate(state);
    lc_forest forest;
    lc_forest_open(&forest, problem, state->bounds, LC_SEARCH_THOROUGH, &state->prover);
    run_workers(state, &forest);
    lc_forest_close(&forest);
}

lc_status lc_search(const lc_problem *problem, const lc_effort *effort, lc_incumbent *best,
                    lc_error *error)
{
    search state = {.problem = problem, .effort = effort, .best = best};
    state.prover = state.improver = (lc_worker){.effort = effort, .broken = &state.broken};
    state.most_work = effort->deadline > 0 ? INFINITY : FULL_WORK * effort->work;
    bool entered = lc_glpk_enter();
    run_search(&state);
    lc_glpk_leave(entered);
    best->bound = fmin(best->bound, best->cost);
    bool broken = lc_worker_fails(&state.prover, state.arena.failed);
    lc_arena_free(&state.arena);
    if (broken)
        return lc_fail_memory(error);
    return lc_effort_stopped(effort) ? lc_fail(error, LC_FAILED, "interrupted") : LC_OK;
}

static void copy_mip(const lc_mip *from, lc_mip *to)
{
    to->constant = from->constant;
    for (size_t at = 0; at < from->columns.count; at++)
        LC_PUSH(to->arena, &to->columns, from->columns.items[at]);
    for (size_t at = 0; at < from->rows.count; at++)
        LC_PUSH(to->arena, &to->rows, from->rows.items[at]);
    for (size_t at = 0; at < from->terms.count; at++)
        LC_PUSH(to->arena, &to->terms, from->terms.items[at]);
}

lc_status lc_search_tighten(const lc_problem *problem, const lc_effort *effort, lc_mip *mip,
                            lc_error *error)
{
    copy_mip(&problem->mip, mip);
    if (lc_problem_width(problem) == 0)
        return LC_OK;
    atomic_bool broken = false;
    lc_worker worker = {.effort = effort, .broken = &broken};
    lc_arena arena = {0};
    bool entered = lc_glpk_enter();
    lc_tree tree;
    lc_tree_open(&tree, problem, LC_SEARCH_THOROUGH, &worker, &arena);
    double until = FULL_WORK * effort->work;
    while (!lc_tree_has_branched(&tree) && lc_worker_may_go_on(&worker, until))
        lc_tree_step(&tree, until);
    for (size_t index = 0; index < tree.lp.cuts.count; index++) {
        const lc_cut *cut = tree.lp.cuts.items[index];
        int32_t row = lc_mip_row(mip, LC_AT_LEAST, cut->limit, "cut(%zu)", index + 1);
        for (int32_t at = 0; at < cut->count; at++)
            lc_mip_term(mip, row, cut->columns[at], cut->coefficients[at]);
    }
    lc_tree_close(&tree);
    lc_glpk_leave(entered);
    bool failed = lc_worker_fails(&worker, arena.failed || mip->arena->failed);
    lc_arena_free(&arena);
    return failed ? lc_fail_memory(error) : LC_OK;
}
