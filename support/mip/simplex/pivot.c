/* The iterations: dual steepest edge, and a ratio test that flips bounds. */
#include "support/mip/simplex/simplex.h"

#include <math.h>

static const double LEAST_ENTRY = 1e-9, SAFE_ENTRY = 1e-6, LEAST_WEIGHT = 1e-4;

enum { NONE = -1, MOST_REPLACEMENTS = 100 };

static double excess_of(const lc_variable *variable)
{
    return variable->value < variable->lower   ? variable->value - variable->lower
           : variable->value > variable->upper ? variable->value - variable->upper
                                               : 0;
}

/* The place of the basic variable that is furthest out of bounds for its weight, or NONE. */
static int32_t choose_leaving(lc_simplex *lp)
{
    int32_t best = NONE;
    double best_score = 0;
    LC_EACH_MARKED (&lp->suspects, place) {
        const lc_variable *basic = place < lp->height ? lc_simplex_basic(lp, place) : NULL;
        double excess = basic ? excess_of(basic) : 0;
        if (!basic || fabs(excess) <= lp->tolerance * (1 + 1e-2 * fabs(basic->value))) {
            lc_sparse_drop(&lp->suspects, place);
        } else if (excess * excess > best_score * basic->weight) {
            best_score = excess * excess / basic->weight;
            best = place;
        }
        lp->steps += 3;
    }
    return best;
}

/* The place's row of the inverse, and of the tableau, both times `sign`. */
static void compute_pivot_row(lc_simplex *lp, int32_t place, double sign)
{
    lc_sparse_clear(&lp->inverse_row);
    lc_sparse_clear(&lp->pivot_row);
    lc_sparse_add(&lp->inverse_row, place, sign);
    lc_lu_solve_transposed(&lp->lu, &lp->inverse_row);
    LC_EACH_MARKED (&lp->inverse_row, at) {
        int32_t row = lp->lu.pivots.items[at].row;
        double times = lp->inverse_row.at[at];
        lc_sparse_add(&lp->pivot_row, lp->width + row, -times);
        LC_EACH_ENTRY (&lp->rows, row, entry)
            lc_sparse_add(&lp->pivot_row, entry->index, times * entry->value);
        lp->steps += 6 + lp->rows.starts.items[row + 1] - lp->rows.starts.items[row];
    }
}

static int32_t list_breakpoints(lc_simplex *lp)
{
    int32_t count = 0;
    LC_EACH_MARKED (&lp->pivot_row, at) {
        const lc_variable *variable = &lp->variables.items[at];
        double size = variable->standing * lp->pivot_row.at[at];
        lp->breakpoints.items[count] =
            (lc_breakpoint){at, size, variable->standing * variable->reduced_cost};
        count += (size > LEAST_ENTRY) & (variable->lower < variable->upper);
        lp->steps += 4;
    }
    return count;
}

/*
 * Passes breakpoints in groups that tie within the tolerance, while flipping them all would leave
 * some of the excess. Returns the index of the one to enter, or NONE. The first `flips` are passed.
 */
static int32_t choose_entering(lc_simplex *lp, double excess, int32_t *flips)
{
    lc_breakpoint *points = lp->breakpoints.items;
    int32_t count = list_breakpoints(lp), passed = 0, chosen = NONE;
    while (passed < count && excess > lp->tolerance / 2) {
        double reach = INFINITY;
        for (int32_t at = passed; at < count; at++)
            if (points[at].slack + lp->least_cost < reach * points[at].size)
                reach = (points[at].slack + lp->least_cost) / points[at].size;
        reach = reach > 0 ? reach * (1 + 1e-12) : 0;
        int32_t first = passed, largest = passed;
        for (int32_t at = passed; at < count; at++) {
            lc_breakpoint point = points[at];
            if (point.slack > reach * point.size)
                continue;
            points[at] = points[passed];
            points[passed] = point;
            largest = point.size > points[largest].size ? passed : largest;
            passed++;
            const lc_variable *variable = &lp->variables.items[point.variable];
            excess -= point.size * (variable->upper - variable->lower);
        }
        lp->steps += 2 * (count - first);
        if (passed == first) /* only numbers that have overflowed can do this */
            return NONE;
        if (chosen == NONE || points[largest].size >= fmin(SAFE_ENTRY, points[chosen].size)) {
            chosen = largest;
            *flips = first;
        }
    }
    return excess > lp->tolerance / 2 ? NONE : chosen;
}

/* Takes a multiple of a solved column from the basic variables. */
static void move_basics(lc_simplex *lp, const lc_sparse *column, double times)
{
    LC_EACH_MARKED (column, place) {
        lc_variable *basic = lc_simplex_basic(lp, place);
        basic->value -= times * column->at[place];
        uint64_t is_out = (basic->value < basic->lower) | (basic->value > basic->upper);
        lp->suspects.marks[place >> 6] |= is_out << (place & 63);
        lp->steps += 6;
    }
}

static void move_duals(lc_simplex *lp, lc_breakpoint entering, double excess)
{
    lc_variable *variables = lp->variables.items;
    if (entering.slack < 0) { /* a step backwards could cycle */
        variables[entering.variable].shift -= variables[entering.variable].reduced_cost;
        variables[entering.variable].reduced_cost = 0;
        return;
    }
    double length = entering.slack / entering.size;
    LC_EACH_MARKED (&lp->pivot_row, at)
        variables[at].reduced_cost -= length * lp->pivot_row.at[at];
    variables[entering.variable].reduced_cost = 0;
    lp->objective += length * excess;
}

static void flip_bounds(lc_simplex *lp, int32_t flips)
{
    for (int32_t at = 0; at < flips; at++) {
        int32_t index = lp->breakpoints.items[at].variable;
        lc_variable *variable = &lp->variables.items[index];
        double move = variable->standing * (variable->upper - variable->lower);
        variable->standing = -variable->standing;
        variable->value = variable->standing == LC_AT_LOWER ? variable->lower : variable->upper;
        lp->objective += move * variable->reduced_cost;
        lc_simplex_add_column(lp, index, move, &lp->scratch);
    }
    lc_lu_solve(&lp->lu, &lp->scratch);
    move_basics(lp, &lp->scratch, 1);
    lc_sparse_clear(&lp->scratch);
}

/* Forrest & Goldfarb, "Steepest-edge simplex algorithms for linear programming". */
static void update_weights(lc_simplex *lp, int32_t place, double sign, lc_variable *entering)
{
    const lc_sparse *column = &lp->pivot_column;
    lc_sparse *products = &lp->inverse_row;
    double own = 0, inverse = 1 / column->at[place];
    LC_EACH_MARKED (products, at)
        own += products->at[at] * products->at[at];
    lc_lu_solve(&lp->lu, products);
    LC_EACH_MARKED (column, at) {
        lc_variable *basic = lc_simplex_basic(lp, at);
        double ratio = column->at[at] * inverse;
        double weight = basic->weight + ratio * (ratio * own - 2 * sign * products->at[at]);
        basic->weight = weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT;
    }
    entering->weight = fmax(LEAST_WEIGHT, own * inverse * inverse);
}

/* False if the variable in this place cannot be brought within its bounds. */
static bool pivot(lc_simplex *lp, int32_t place)
{
    lc_variable *leaving = lc_simplex_basic(lp, place);
    double excess = excess_of(leaving), sign = excess > 0 ? 1 : -1;
    compute_pivot_row(lp, place, sign);
    int32_t flips = 0, chosen = choose_entering(lp, fabs(excess), &flips);
    if (chosen == NONE)
        return false;
    lc_breakpoint point = lp->breakpoints.items[chosen];
    lc_sparse *column = &lp->pivot_column;
    lc_sparse_clear(column);
    lc_simplex_add_column(lp, point.variable, 1, column);
    lc_lu_solve(&lp->lu, column);
    /* The pivot is known from its row and from its column. If they differ, errors have grown. */
    double by_row = sign * lp->pivot_row.at[point.variable];
    lp->stale_factor = !(fabs(column->at[place] - by_row) <= 1e-7 * fabs(by_row));
    if (lp->stale_factor && (lp->lu.eta_pivots.count > 0 || !(column->at[place] * by_row > 0)))
        return true;

    lc_variable *entering = &lp->variables.items[point.variable];
    leaving->reduced_cost = 0;
    move_duals(lp, point, fabs(excess));
    if (flips > 0)
        flip_bounds(lp, flips);
    update_weights(lp, place, sign, entering);
    double bound = sign > 0 ? leaving->upper : leaving->lower;
    double move = (leaving->value - bound) / column->at[place];
    move_basics(lp, column, move);
    leaving->value = bound;
    leaving->standing = sign > 0 ? LC_AT_UPPER : LC_AT_LOWER;
    entering->value += move;
    entering->standing = LC_BASIC;
    lc_sparse_add(&lp->suspects, place, 0);
    lc_lu_replace(&lp->lu, place, point.variable, column);
    lp->steps += 100 + 10 * lp->pivot_row.words;
    return true;
}

/* Whether the replacements now slow the solves by more than factoring again would cost. */
static bool is_worn(const lc_simplex *lp)
{
    size_t count = lp->lu.eta_pivots.count;
    return count >= MOST_REPLACEMENTS + (size_t)lp->height / 100 ||
           count * lp->lu.etas.entries.count >
               12 * (lp->columns.entries.count + lp->lu.upper.entries.count);
}

lc_simplex_state lc_simplex_run(lc_simplex *lp, double cutoff, int pivots)
{
    for (;; pivots--) {
        if (lp->in_trial && lp->stale_factor) /* it could not be undone */
            return LC_SIMPLEX_GOING;
        lp->stale_factor |= !lp->in_trial && is_worn(lp);
        if (!lc_simplex_refresh(lp))
            return LC_SIMPLEX_GOING;
        int32_t place = choose_leaving(lp);
        if (place == NONE)
            return LC_SIMPLEX_OPTIMAL;
        if (lp->objective >= cutoff)
            return LC_SIMPLEX_CUT_OFF;
        if (pivots == 0)
            return LC_SIMPLEX_GOING;
        if (!pivot(lp, place))
            return LC_SIMPLEX_INFEASIBLE;
    }
}
