#include "support/mip/search/search.h"

#include "support/mip/search/forest.h"

#include <omp.h>

/* A part wider than this would only fill the memory. */
enum { WIDEST_PART = 400000 };

typedef struct {
    const lc_problem *problem;
    const lc_heuristics *heuristics;
    lc_mip_meter *prover, improver;
    lc_incumbent *best, improved; /* the second is the improver's copy */
} search;

static double cutoff_of(const search *state)
{
    double given = state->heuristics->cutoff;
    return given != 0 ? fmin(given, state->best->cost) : state->best->cost;
}

static void improve(search *state, double until, lc_incumbent *best)
{
    state->heuristics->improve(state->heuristics->context, &state->improver, until, best);
}

/*
 * The two threads trade solutions only when both have done a set amount of work, so it makes no
 * difference whether they run side by side or in turn.
 */
static void run_round(search *state, lc_forest *forest, double work, bool with_improver)
{
    lc_incumbent *best = state->best;
    lc_forest_offer(forest, best);
    if (best->cost < state->improved.cost)
        lc_incumbent_offer(&state->improved, state->problem, best->values);
    state->improver.work = fmax(state->improver.work, state->prover->work);
    double until = state->prover->work + work;
#pragma omp parallel num_threads(2) if (state->prover->effort->jobs > 1 && with_improver)
    {
        if (omp_get_thread_num() == 0)
            lc_forest_run(forest, cutoff_of(state), until);
        if (omp_get_thread_num() == omp_get_num_threads() - 1 && with_improver)
            improve(state, until, &state->improved);
    }
    lc_forest_improve(forest, best);
    if (state->improved.cost < best->cost)
        lc_incumbent_offer(best, state->problem, state->improved.values);
}

static bool may_go_on(const search *state)
{
    const lc_heuristics *heuristics = state->heuristics;
    return !lc_incumbent_is_final(state->best, state->problem) &&
           lc_mip_meter_may_go_on(state->prover, INFINITY) &&
           !(heuristics->suffices && state->best->cost < INFINITY &&
             heuristics->suffices(heuristics->context, state->best));
}

static bool is_within_reach(const lc_forest *forest)
{
    for (int32_t part = 0; part < forest->split.part_count; part++)
        if (lc_problem_width(&forest->split.parts[part].problem) > WIDEST_PART)
            return false;
    return true;
}

/* Only a search of the whole problem gives a bound. */
static void search_within(search *state, lc_bounds bounds, const lc_strategy *strategy, bool whole)
{
    lc_forest forest;
    lc_forest_open(&forest, state->problem, bounds, strategy, state->prover);
    double start = state->prover->work;
    /* The prover has the first round to itself, which is all that a small problem needs. */
    for (int round = 0; is_within_reach(&forest); round++) {
        double work = fmin(0.1 + 0.25 * (state->prover->work - start), 1);
        if (!state->heuristics->improve) /* only two threads must finish their round */
            work = fmin(work, state->prover->most_work - state->prover->work);
        run_round(state, &forest, work, round > 0 && state->heuristics->improve);
        if (whole)
            state->best->bound = fmax(state->best->bound, lc_forest_bound(&forest));
        if (forest.finished || !may_go_on(state))
            break;
    }
    lc_forest_close(&forest);
}

static void run_search(search *state, const lc_strategy *strategy, lc_arena *arena)
{
    const lc_problem *problem = state->problem;
    const lc_heuristics *heuristics = state->heuristics;
    lc_incumbent *best = state->best;
    lc_bounds all = lc_problem_bounds(problem, arena), region = lc_problem_bounds(problem, arena);
    state->improved = lc_incumbent_none(problem, arena);
    if (lc_mip_meter_fails(state->prover, arena->failed))
        return;
    bool has_region = heuristics->start && heuristics->start(problem, region, state->prover, best);
    if (has_region && may_go_on(state))
        search_within(state, region, heuristics->region_strategy, false);
    if (!has_region || may_go_on(state))
        search_within(state, all, strategy, true);
    /* Where branching had to stop for want of memory, the heuristic goes on alone. */
    if (heuristics->improve && best->bound < lc_nudged(best->cost, -1e-5) && may_go_on(state)) {
        state->improver.work = state->prover->work;
        improve(state, INFINITY, best);
    }
}

void lc_branch_and_cut(const lc_problem *problem, const lc_strategy *strategy,
                       const lc_heuristics *heuristics, lc_mip_meter *meter, lc_incumbent *best)
{
    search state = {problem, heuristics, meter, *meter, .best = best};
    lc_arena arena = {0};
    run_search(&state, strategy, &arena);
    best->bound = fmin(best->bound, cutoff_of(&state));
    lc_arena_free(&arena);
}

void lc_add_root_cuts(const lc_problem *problem, const lc_strategy *strategy, lc_mip_meter *meter,
                      lc_mip *mip)
{
    lc_arena arena = {0};
    bool fits = lc_problem_width(problem) > 0 && lc_problem_width(problem) <= WIDEST_PART;
    lc_tree tree;
    lc_tree_open(&tree, problem, strategy, meter, &arena);
    while (fits && !lc_tree_has_branched(&tree) && lc_mip_meter_may_go_on(meter, INFINITY))
        lc_tree_step(&tree, meter->work + 1);
    for (size_t index = 0; index < tree.lp.cuts.count; index++) {
        const lc_cut *cut = tree.lp.cuts.items[index];
        int32_t row = lc_mip_row(mip, LC_AT_LEAST, cut->limit, "cut(%zu)", index + 1);
        for (int32_t at = 0; at < cut->count; at++)
            lc_mip_term(mip, row, cut->columns[at], cut->coefficients[at]);
    }
    lc_tree_close(&tree);
    lc_mip_meter_fails(meter, arena.failed || mip->arena->failed);
    lc_arena_free(&arena);
}

lc_status lc_breakdown_status(const lc_breakdown *breakdown, lc_error *error)
{
    return atomic_load(&breakdown->broken) ? lc_fail_memory(error) : LC_OK;
}
