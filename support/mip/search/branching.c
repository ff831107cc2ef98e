#include "support/mip/search/branching.h"

enum { RELIABLE_COUNT = 1, TRIAL_PIVOTS = 25 };

lc_brancher lc_brancher_new(lc_relaxation *lp, int trials)
{
    lc_brancher brancher = {.lp = lp, .trials = trials};
    brancher.columns = LC_NEW(lp->arena, lc_pseudocost, lc_problem_width(lp->problem));
    brancher.candidates = LC_NEW(lp->arena, lc_branch, lc_problem_width(lp->problem));
    return brancher;
}

void lc_brancher_learn(lc_brancher *brancher, int32_t column, lc_side side, double distance,
                       double gain)
{
    if (!isfinite(gain) || distance < 1e-4)
        return;
    lc_pseudocost *records[] = {&brancher->columns[column], &brancher->all};
    for (size_t at = 0; at < LC_COUNT(records); at++) {
        records[at]->gain[side] += fmax(gain, 0) / distance;
        records[at]->count[side]++;
    }
}

static double distance_of(const lc_branch *branch, lc_side side)
{
    double above = branch->value - floor(branch->value);
    return side == LC_DOWN ? above : 1 - above;
}

static double expected_gain(const lc_brancher *brancher, const lc_branch *branch, lc_side side)
{
    const lc_pseudocost *record = &brancher->columns[branch->column];
    if (record->count[side] == 0)
        record = &brancher->all;
    double rate = record->count[side] > 0 ? record->gain[side] / record->count[side] : 1;
    return rate * distance_of(branch, side);
}

static double score_of(double down, double up)
{
    return (down + 1e-3 * up + 1e-9) * (up + 1e-3 * down + 1e-9);
}

static int best_first(const void *one, const void *other)
{
    const lc_branch *a = one, *b = other;
    return a->score != b->score ? LC_ORDER(b->score, a->score) : LC_ORDER(a->column, b->column);
}

/* The fractional columns of the highest priority, the most promising first. */
static size_t list_candidates(lc_brancher *brancher)
{
    const lc_relaxation *lp = brancher->lp;
    size_t count = 0;
    int8_t priority = INT8_MIN;
    for (int32_t column = 0; column < lc_problem_width(lp->problem); column++) {
        const lc_column *given = &lp->problem->mip.columns.items[column];
        if (!given->integer || given->priority < priority || !lc_is_fractional(lp->values[column]))
            continue;
        if (given->priority > priority)
            count = 0;
        priority = given->priority;
        lc_branch branch = {column, lp->values[column], .bound = {lp->bound, lp->bound}};
        branch.score = score_of(expected_gain(brancher, &branch, LC_DOWN),
                                expected_gain(brancher, &branch, LC_UP));
        brancher->candidates[count++] = branch;
    }
    lc_sort(brancher->candidates, count, sizeof *brancher->candidates, best_first);
    return count;
}

static void try_branch(lc_brancher *brancher, lc_branch *branch, double cutoff)
{
    lc_relaxation *lp = brancher->lp;
    double gain[2];
    for (lc_side side = LC_DOWN; side <= LC_UP; side++) {
        double lower = side == LC_UP ? ceil(branch->value) : lp->bounds.lower[branch->column];
        double upper = side == LC_UP ? lp->bounds.upper[branch->column] : floor(branch->value);
        double base = branch->bound[side];
        branch->bound[side] =
            fmax(base, lc_relaxation_probe(lp, branch->column, lower, upper, cutoff, TRIAL_PIVOTS));
        gain[side] = fmin(branch->bound[side], cutoff) - base;
        lc_brancher_learn(brancher, branch->column, side, distance_of(branch, side), gain[side]);
    }
    bool decisive = fmax(branch->bound[LC_DOWN], branch->bound[LC_UP]) >= cutoff;
    branch->score = decisive ? INFINITY : score_of(gain[LC_DOWN], gain[LC_UP]);
}

lc_branch lc_brancher_choose(lc_brancher *brancher, double cutoff)
{
    size_t count = list_candidates(brancher);
    lc_branch best = {.column = LC_MIP_NONE, .score = -1};
    int trials = count > 1 ? brancher->trials : 0;
    for (size_t at = 0; at < count && best.score < INFINITY; at++) {
        lc_branch *branch = &brancher->candidates[at];
        const double *seen = brancher->columns[branch->column].count;
        if (fmin(seen[LC_DOWN], seen[LC_UP]) < RELIABLE_COUNT && trials-- > 0 &&
            lc_mip_meter_may_go_on(brancher->lp->meter, INFINITY))
            try_branch(brancher, branch, cutoff);
        if (branch->score > best.score)
            best = *branch;
    }
    if (best.column != LC_MIP_NONE)
        best.cheaper =
            expected_gain(brancher, &best, LC_UP) <= expected_gain(brancher, &best, LC_DOWN);
    return best;
}
