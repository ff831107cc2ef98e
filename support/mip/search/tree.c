#include "support/mip/search/tree.h"

#include "support/heap.h"
#include "support/mip/search/forest.h"

#include <assert.h>

/* Past the first, fixings are no longer recorded. Past the second, the tree stops growing. */
enum { MANY_CHANGES = 1500000, MOST_CHANGES = 3000000 };

void lc_tree_open(lc_tree *tree, const lc_problem *problem, const lc_strategy *strategy,
                  lc_mip_meter *meter, lc_arena *arena)
{
    *tree = (lc_tree){problem,
                      strategy,
                      meter,
                      arena,
                      .cutoff = INFINITY,
                      .has_node = true,
                      .given_up = INFINITY};
    tree->best = lc_incumbent_none(problem, arena);
    tree->scratch = LC_NEW(arena, double, lc_problem_width(problem));
    tree->pool.lp = &tree->lp;
    tree->node.bound = problem->mip.constant;
    for (int32_t at = 0; at < lc_problem_width(problem); at++) {
        const lc_column *column = &problem->mip.columns.items[at];
        tree->node.bound += column->cost * (column->cost < 0 ? column->upper : column->lower);
        if (column->integer)
            *(lc_is_linking(problem, at) ? &tree->has_linking : &tree->has_others) = true;
    }
    tree->best.bound = tree->node.bound;
}

void lc_tree_close(lc_tree *tree)
{
    tree->finished = true;
}

static double rounded_up(const lc_tree *tree, double bound)
{
    double step = tree->problem->mip.step;
    return step > 0
               ? fmax(bound, step * ceil(lc_nudged(bound, -tree->problem->precision) / step - 1e-6))
               : bound;
}

/* The bound from which a node holds nothing of use. */
static double threshold(const lc_tree *tree)
{
    double cutoff = fmin(tree->cutoff, tree->best.cost), step = tree->problem->mip.step;
    double close_enough = lc_nudged(cutoff, -2 * tree->problem->precision);
    if (step == 0 || !isfinite(cutoff))
        return close_enough;
    double step_below = step * (ceil(cutoff / step - 1e-6) - 1);
    return fmin(close_enough, lc_nudged(step_below, 10 * tree->problem->precision) + 1e-3 * step);
}

static bool precedes(const void *one, const void *other)
{
    const lc_node *a = one, *b = other;
    return a->bound != b->bound ? a->bound < b->bound : a->depth > b->depth;
}

static void postpone(lc_tree *tree, lc_node *node)
{
    node->basis = node->bound < threshold(tree) ? lc_relaxation_keep_basis(&tree->lp) : NULL;
    LC_HEAP_PUSH(tree->arena, &tree->waiting, node, precedes);
}

/* Whatever leaves the tree unsearched passes through here, so that the tree's bound stays true. */
static void give_up(lc_tree *tree, double bound)
{
    tree->given_up = fmin(tree->given_up, bound);
}

static void close_node(lc_tree *tree, double bound)
{
    give_up(tree, bound);
    tree->has_node = false;
    tree->node_count++;
}

static void apply(lc_bounds bounds, const lc_bound_change *change)
{
    if (change->raises)
        bounds.lower[change->column] = fmax(bounds.lower[change->column], change->to);
    else
        bounds.upper[change->column] = fmin(bounds.upper[change->column], change->to);
}

static void narrow(lc_tree *tree, lc_node *node, int32_t column, bool raises, double to)
{
    lc_bound_change change = {node->changes, column, raises, to};
    node->changes = LC_COPY(tree->arena, &change, 1);
    tree->change_count++;
}

static void visit(lc_tree *tree, lc_node node)
{
    lc_bounds bounds = tree->lp.bounds;
    for (int32_t column = 0; column < lc_problem_width(tree->problem); column++) {
        bounds.lower[column] = tree->problem->mip.columns.items[column].lower;
        bounds.upper[column] = tree->problem->mip.columns.items[column].upper;
    }
    for (const lc_bound_change *change = node.changes; change; change = change->before)
        apply(bounds, change);
    if (node.basis)
        lc_relaxation_restore_basis(&tree->lp, node.basis);
    tree->node = node;
    tree->has_node = true;
    tree->rounds = tree->stalls = 0;
}

/* Integers mostly buy capacity, so rounding them up often gives a solution. */
static void offer_rounded(lc_tree *tree)
{
    const lc_problem *problem = tree->problem;
    for (int32_t column = 0; column < lc_problem_width(problem); column++) {
        double value = tree->lp.values[column];
        tree->scratch[column] =
            problem->mip.columns.items[column].integer ? ceil(value - 1e-6) : value;
    }
    if (lc_incumbent_offer(&tree->best, problem, tree->scratch))
        lc_problem_trim(problem, tree->scratch);
    lc_incumbent_offer(&tree->best, problem, tree->scratch);
    lc_mip_meter_count(tree->meter, 2 * (double)problem->mip.terms.count);
}

static void fix_by_reduced_costs(lc_tree *tree)
{
    const lc_relaxation *lp = &tree->lp;
    double room = threshold(tree) - lp->bound;
    for (int32_t column = 0; column < lc_problem_width(tree->problem); column++) {
        double rate = fabs(lp->reduced_costs[column]);
        double lower = lp->bounds.lower[column], upper = lp->bounds.upper[column];
        if (!tree->problem->mip.columns.items[column].integer || rate * (upper - lower) <= room ||
            tree->change_count > MANY_CHANGES)
            continue;
        double moves = floor(room / rate);
        assert(moves >= 0 && moves <= upper - lower);
        bool raises = lp->reduced_costs[column] < 0;
        give_up(tree, lp->bound + rate * (moves + 1));
        narrow(tree, &tree->node, column, raises, raises ? upper - moves : lower + moves);
        if (tree->node.changes)
            apply(lp->bounds, tree->node.changes);
    }
}

static bool cuts_still_pay(lc_tree *tree)
{
    const lc_strategy *strategy = tree->strategy;
    double bound = tree->lp.bound, gain = bound - tree->last_bound;
    if (tree->rounds == 0)
        tree->first_bound = bound;
    else if (gain < strategy->least_gain * (bound - tree->first_bound) + 1e-9 * bound)
        tree->stalls++;
    tree->last_bound = bound;
    int32_t most_rounds = tree->node.depth == 0 ? strategy->root_rounds
                          : tree->has_linking   ? 3
                                                : strategy->node_rounds;
    return tree->rounds++ < most_rounds && tree->stalls < strategy->stalls;
}

/* Adds a round of cuts, if there are any to be had. */
static bool add_cuts(lc_tree *tree)
{
    const lc_strategy *strategy = tree->strategy;
    bool at_root = tree->node.depth == 0;
    size_t height = tree->problem->mip.rows.count, period = strategy->cut_period;
    lc_relaxation_age_cuts(&tree->lp, at_root ? 1 : 8);
    if (!cuts_still_pay(tree))
        return false;
    lc_cut_pool_add_known(&tree->pool);
    /* The parts that linking columns leave get their own, far shorter, cuts. */
    if (strategy->separate && !tree->has_linking &&
        (at_root || (period > 0 && tree->node_count % period == 0)))
        strategy->separate(&tree->pool, at_root, lc_hash(tree->node_count, (uint64_t)tree->rounds));
    size_t most = tree->has_linking ? 200 + height / 4
                  : at_root         ? 20 + height / 5
                                    : strategy->node_cuts;
    size_t added = lc_cut_pool_enforce(&tree->pool, most, strategy->least_depth);
    assert(tree->best.cost == INFINITY || lc_relaxation_cuts_admit(&tree->lp, tree->best.values));
    return added > 0;
}

static int32_t unfixed_linking_column(const lc_tree *tree)
{
    for (int32_t column = 0; column < lc_problem_width(tree->problem); column++)
        if (lc_is_linking(tree->problem, column) &&
            tree->lp.bounds.lower[column] < tree->lp.bounds.upper[column])
            return column;
    return LC_MIP_NONE;
}

/* With its linking columns fixed, a node gets a search of its own, a longer one at each visit. */
static void search_apart(lc_tree *tree)
{
    lc_forest forest;
    lc_forest_open(&forest, tree->problem, tree->lp.bounds, tree->strategy, tree->meter);
    lc_forest_offer(&forest, &tree->best);
    double work = (0.01 + tree->root_work) * pow(3, fmin(tree->node.visits++, 6));
    lc_forest_run(&forest, fmin(tree->cutoff, tree->best.cost), tree->meter->work + work);
    lc_forest_improve(&forest, &tree->best);
    tree->node.bound = fmax(tree->node.bound, lc_forest_bound(&forest));
    if (!forest.finished)
        postpone(tree, &tree->node);
    close_node(tree, forest.finished ? tree->node.bound : INFINITY);
    lc_forest_close(&forest);
}

/* Where a huge capacity lets a flow through a gate that is all but shut. */
static lc_branch branch_on_a_sliver(const lc_tree *tree)
{
    lc_branch branch = {.column = LC_MIP_NONE};
    for (int32_t column = 0; column < lc_problem_width(tree->problem); column++) {
        double value = tree->lp.values[column], sliver = fabs(value - round(value));
        if (tree->problem->mip.columns.items[column].integer && sliver > branch.score)
            branch = (lc_branch){column, value, sliver, .bound = {-INFINITY, -INFINITY}};
    }
    return branch;
}

static bool has_fractional_linking_column(const lc_tree *tree)
{
    for (int32_t column = 0; column < lc_problem_width(tree->problem); column++)
        if (lc_is_linking(tree->problem, column) && lc_is_fractional(tree->lp.values[column]))
            return true;
    return false;
}

static lc_branch choose_branch(lc_tree *tree)
{
    /* Linking columns are fixed first, even at the values they have, so that the rest splits. */
    int32_t linking =
        tree->has_linking && tree->has_others ? unfixed_linking_column(tree) : LC_MIP_NONE;
    if (linking != LC_MIP_NONE && !has_fractional_linking_column(tree))
        return (lc_branch){linking, tree->lp.values[linking] > 0.5 ? 1 - 1e-5 : 1e-5,
                           .bound = {-INFINITY, -INFINITY}};
    lc_branch branch = lc_brancher_choose(&tree->brancher, threshold(tree));
    return branch.column != LC_MIP_NONE ? branch : branch_on_a_sliver(tree);
}

static void branch_out(lc_tree *tree)
{
    double bound = tree->lp.bound;
    lc_branch branch = choose_branch(tree);
    close_node(tree, branch.column == LC_MIP_NONE ? tree->node.bound : INFINITY);
    if (branch.column == LC_MIP_NONE)
        return;
    /* Between them, the children hold every solution of the node, and each holds fewer. */
    assert(tree->problem->mip.columns.items[branch.column].integer);
    assert(tree->lp.bounds.lower[branch.column] < branch.value &&
           branch.value < tree->lp.bounds.upper[branch.column]);
    double above = branch.value - floor(branch.value);
    lc_node children[2];
    for (lc_side side = LC_DOWN; side <= LC_UP; side++) {
        children[side] = (lc_node){
            .changes = tree->node.changes,
            .bound = fmax(tree->node.bound, branch.bound[side]),
            .parent_bound = bound,
            .distance = side == LC_UP ? 1 - above : above,
            .depth = tree->node.depth + 1,
        };
        narrow(tree, &children[side], branch.column, side == LC_UP,
               floor(branch.value) + (side == LC_UP));
    }
    double limit = threshold(tree);
    lc_side first = tree->strategy->dive_by_pseudocosts ? branch.cheaper : above > 0.3;
    if (children[first].bound >= limit)
        first = !first;
    postpone(tree, &children[!first]);
    /* Diving keeps the basis warm and finds solutions, but only the lowest node lifts the bound. */
    double lowest = tree->best.bound;
    if (children[first].bound - lowest <= tree->strategy->dive_depth * (limit - lowest))
        visit(tree, children[first]);
    else
        postpone(tree, &children[first]);
}

static void solve_node(lc_tree *tree, double until)
{
    lc_node *node = &tree->node;
    double start = tree->meter->work;
    lc_lp_state state = lc_relaxation_solve(&tree->lp, threshold(tree), until);
    tree->root_work += node->depth == 0 ? tree->meter->work - start : 0;
    node->bound = fmax(node->bound, tree->lp.bound);
    if (state == LC_LP_STOPPED)
        return;
    if (node->distance > 0 && node->changes)
        lc_brancher_learn(&tree->brancher, node->changes->column, node->changes->raises,
                          node->distance, tree->lp.bound - node->parent_bound);
    node->distance = 0;
    if (state == LC_LP_SOLVED)
        offer_rounded(tree);
    if (state != LC_LP_SOLVED || node->bound >= threshold(tree)) {
        close_node(tree, node->bound);
        return;
    }
    fix_by_reduced_costs(tree);
    if (add_cuts(tree))
        return;
    if (tree->strategy->heuristic)
        tree->strategy->heuristic(tree);
    branch_out(tree);
}

static size_t deepest_waiting(const lc_tree *tree)
{
    size_t deepest = 0;
    for (size_t place = 1; place < tree->waiting.count; place++)
        if (tree->waiting.items[place].depth > tree->waiting.items[deepest].depth)
            deepest = place;
    return deepest;
}

static void take_node(lc_tree *tree)
{
    while (!tree->has_node && tree->waiting.count > 0) {
        /* Until there is a solution, most steps go back no further than they must. */
        bool backtrack = threshold(tree) == INFINITY && tree->node_count % 50 != 0 &&
                         tree->waiting.count < 2000 && !tree->has_linking;
        size_t place = backtrack ? deepest_waiting(tree) : 0;
        lc_node node = tree->waiting.items[place];
        LC_HEAP_REMOVE(&tree->waiting, place, precedes);
        if (node.bound >= threshold(tree))
            give_up(tree, node.bound);
        else
            visit(tree, node);
        if (node.basis)
            lc_relaxation_recycle_basis(&tree->lp, node.basis);
    }
}

void lc_tree_step(lc_tree *tree, double until)
{
    if (!tree->lp.problem) {
        lc_relaxation_open(&tree->lp, tree->problem, tree->meter, tree->arena);
        tree->brancher = lc_brancher_new(&tree->lp, tree->strategy->trials);
    }
    if (lc_mip_meter_fails(tree->meter, tree->arena->failed))
        return;
    if (tree->node.bound >= threshold(tree))
        close_node(tree, tree->node.bound);
    else if (tree->has_linking && tree->has_others && unfixed_linking_column(tree) == LC_MIP_NONE)
        search_apart(tree);
    else
        solve_node(tree, until);
    take_node(tree);
    if (lc_mip_meter_fails(tree->meter, tree->arena->failed))
        return;

    assert(tree->has_node || tree->waiting.count == 0); /* a tree ends with no node left over */
    double bound = fmin(tree->given_up, tree->has_node ? tree->node.bound : INFINITY);
    if (tree->waiting.count > 0)
        bound = fmin(bound, tree->waiting.items[0].bound);
    tree->best.bound = fmin(tree->best.cost, fmax(tree->best.bound, rounded_up(tree, bound)));
    if (!tree->has_node || tree->change_count > MOST_CHANGES)
        lc_tree_close(tree);
}
