#include "support/mip/search/rins.h"

#include "support/mip/search/forest.h"

/* After its root, a tree gets no help before the first. Each miss lengthens the pause, up to the
 * second. */
enum { FIRST_NODE = 20, LONGEST_PAUSE = 60 };

/* Shuts the binaries that the relaxation leaves unused (Berthold, "RENS: the optimal rounding"). */
static void keep_to_relaxation(const lc_tree *tree, lc_bounds bounds)
{
    for (int32_t at = 0; at < lc_problem_width(tree->problem); at++)
        if (tree->problem->mip.columns.items[at].integer && bounds.upper[at] == 1 &&
            tree->lp.values[at] < bounds.lower[at] + 1e-6)
            bounds.upper[at] = bounds.lower[at];
}

static void keep_agreement(const lc_tree *tree, lc_bounds bounds)
{
    for (int32_t at = 0; at < lc_problem_width(tree->problem); at++)
        if (tree->problem->mip.columns.items[at].integer &&
            fabs(tree->lp.values[at] - tree->best.values[at]) < 0.1)
            bounds.lower[at] = bounds.upper[at] = tree->best.values[at];
}

static void search_within(lc_tree *tree, lc_bounds bounds)
{
    const lc_problem *problem = tree->problem;
    lc_strategy diving = *tree->strategy;
    diving.heuristic = NULL;
    diving.trials = 0;
    diving.cut_period = 0;
    diving.root_rounds = 8;
    diving.dive_depth = 1;
    double until = tree->meter->work + fmin(0.02 + 3 * tree->root_work, 1);
    lc_forest forest;
    lc_forest_open(&forest, problem, bounds, &diving, tree->meter);
    lc_forest_offer(&forest, &tree->best);
    lc_forest_run(&forest, fmin(tree->cutoff, tree->best.cost),
                  fmin(until, tree->meter->most_work));
    lc_forest_improve(&forest, &tree->best);
    lc_forest_close(&forest);
}

void lc_search_rins(lc_tree *tree)
{
    lc_mip_meter *meter = tree->meter;
    double start = meter->work, before = tree->best.cost;
    if (start < tree->heuristic_due || (tree->node_count > 0 && tree->node_count < FIRST_NODE))
        return;
    lc_arena arena = {0};
    lc_bounds bounds = lc_problem_bounds(tree->problem, &arena);
    if (!lc_mip_meter_fails(meter, arena.failed)) {
        bool has_guide =
            before < INFINITY && tree->node_count > 0 && tree->heuristic_misses % 3 != 2;
        (has_guide ? keep_agreement : keep_to_relaxation)(tree, bounds);
        search_within(tree, bounds);
    }
    lc_arena_free(&arena);
    tree->heuristic_misses = tree->best.cost < before ? 0 : tree->heuristic_misses + 1;
    tree->heuristic_due =
        meter->work + (meter->work - start) * fmin(3 * tree->heuristic_misses, LONGEST_PAUSE);
}
