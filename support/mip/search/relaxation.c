#include "support/mip/search/relaxation.h"

#include <assert.h>

static const double BEYOND_ANY_COST = 1e40;

/* In the scaled program. */
static const double TOLERANCE = 1e-9, WIDEST_TOLERANCE = 1e-4, LEAST_COST = 1e-10;
static const double PERTURBATION = 1e-7;

enum { PIVOTS_BETWEEN_CHECKS = 50 };

static int32_t row_count(const lc_relaxation *lp)
{
    return lp->problem->core_height + (int32_t)lp->cuts.count;
}

static double term_count(const lc_relaxation *lp)
{
    return (double)lp->simplex.rows.entries.count;
}

void lc_relaxation_load_row(lc_relaxation *lp, int32_t count, lc_sense sense, double limit)
{
    double largest = 0, least = 0, most = 0;
    for (lc_nonzero *entry = lp->entries; entry < lp->entries + count; entry++) {
        const lc_column *column = &lp->problem->mip.columns.items[entry->index];
        least += entry->value * (entry->value > 0 ? column->lower : column->upper);
        most += entry->value * (entry->value > 0 ? column->upper : column->lower);
        entry->value *= lp->scaling.units[entry->index];
        largest = fabs(entry->value) > largest ? fabs(entry->value) : largest;
    }
    double unit = lc_power_below(largest), margin = unit + (most - least);
    for (lc_nonzero *entry = lp->entries; entry < lp->entries + count; entry++)
        entry->value /= unit;
    /* The side that the row leaves open gets a bound that no values reach. */
    double lower = sense == LC_AT_MOST ? fmin(limit, least) - margin : limit;
    double upper = sense == LC_AT_LEAST ? fmax(limit, most) + margin : limit;
    lc_simplex_add_row(&lp->simplex, lp->entries, count, lower / unit, upper / unit);
    LC_PUSH(lp->arena, &lp->row_units, unit);
    lc_mip_meter_count(lp->meter, 20 + 3 * count);
}

void lc_relaxation_open(lc_relaxation *lp, const lc_problem *problem, lc_mip_meter *meter,
                        lc_arena *arena)
{
    int32_t width = lc_problem_width(problem);
    *lp = (lc_relaxation){.problem = problem, .meter = meter, .arena = arena};
    lp->bounds = lc_problem_bounds(problem, arena);
    lp->values = LC_NEW(arena, double, width);
    lp->reduced_costs = LC_NEW(arena, double, width);
    lp->entries = LC_NEW(arena, lc_nonzero, width);
    lp->scaling = lc_scale_problem(problem, arena);
    lc_simplex_open(&lp->simplex, width, arena);
    if (lc_mip_meter_fails(meter, arena->failed))
        return;
    lp->simplex.least_cost = LEAST_COST;
    for (int32_t column = 0; column < width; column++)
        lp->simplex.variables.items[column].cost =
            problem->mip.columns.items[column].cost * lp->scaling.units[column] / lp->scaling.money;
    lc_simplex_perturb(&lp->simplex, PERTURBATION);
    for (int32_t at = 0; at < problem->core_height; at++) {
        int32_t count = 0;
        LC_EACH_TERM (problem->by_row, at, term)
            lp->entries[count++] = (lc_nonzero){term->column, term->coefficient};
        lc_relaxation_load_row(lp, count, problem->mip.rows.items[at].sense,
                               problem->mip.rows.items[at].limit);
    }
    lc_mip_meter_count(meter, 10 * term_count(lp));
}

/* False if the search has broken down. */
static bool load_bounds(lc_relaxation *lp)
{
    if (lc_mip_meter_fails(lp->meter, lp->arena->failed ||
                                          !LC_RESERVE(lp->arena, &lp->duals, row_count(lp) + 1)))
        return false;
    for (int32_t column = 0; column < lc_problem_width(lp->problem); column++) {
        double lower = lp->bounds.lower[column], upper = lp->bounds.upper[column];
        assert(lower <= upper && isfinite(upper - lower)); /* or the duals would give no bound */
        double unit = lp->scaling.units[column];
        const lc_variable *loaded = &lp->simplex.variables.items[column];
        if (loaded->lower * unit != lower || loaded->upper * unit != upper)
            lc_simplex_set_bounds(&lp->simplex, column, lower / unit, upper / unit);
    }
    return true;
}

double lc_price_rows(const lc_problem *problem, const double *duals, double *reduced_costs)
{
    double bound = problem->mip.constant;
    for (int32_t column = 0; column < lc_problem_width(problem); column++)
        reduced_costs[column] = problem->mip.columns.items[column].cost;
    for (int32_t at = 0; at < problem->core_height; at++) {
        const lc_row *row = &problem->mip.rows.items[at];
        double dual = duals[at];
        if (dual == 0 || (row->sense != LC_EQUAL && (row->sense == LC_AT_MOST) == (dual > 0)))
            continue;
        bound += dual * row->limit;
        LC_EACH_TERM (problem->by_row, at, term)
            reduced_costs[term->column] -= dual * term->coefficient;
    }
    return bound;
}

double lc_price_columns(const lc_problem *problem, lc_bounds bounds, const double *reduced_costs)
{
    double bound = 0;
    for (int32_t column = 0; column < lc_problem_width(problem); column++)
        bound += reduced_costs[column] *
                 (reduced_costs[column] > 0 ? bounds.lower : bounds.upper)[column];
    return bound;
}

/* The bound from `duals`, which are the scaled program's. It sets the reduced costs. */
static double price(lc_relaxation *lp, double times)
{
    double *duals = lp->duals.items;
    for (int32_t row = 0; row < row_count(lp); row++)
        duals[row] *= times * lp->scaling.money / lp->row_units.items[row];
    lc_mip_meter_count(lp->meter, (double)lp->simplex.variables.count + 0.3 * term_count(lp));
    double bound = lc_price_rows(lp->problem, duals, lp->reduced_costs);
    for (size_t index = 0; index < lp->cuts.count; index++) {
        const lc_cut *cut = lp->cuts.items[index];
        double dual = duals[(size_t)lp->problem->core_height + index];
        if (dual <= 0)
            continue;
        bound += dual * cut->limit;
        for (int32_t at = 0; at < cut->count; at++)
            lp->reduced_costs[cut->columns[at]] -= dual * cut->coefficients[at];
    }
    return bound + lc_price_columns(lp->problem, lp->bounds, lp->reduced_costs);
}

/* Farkas's lemma: duals far out along the ray give a bound beyond any cost, and beyond rounding. */
static bool proves_infeasible(lc_relaxation *lp)
{
    lc_simplex_ray(&lp->simplex, lp->duals.items);
    double bound = price(lp, BEYOND_ANY_COST * BEYOND_ANY_COST), size = 0;
    const lc_variable *columns = lp->simplex.variables.items;
    const lc_variable *rows = columns + lp->simplex.width;
    for (int32_t row = 0; row < row_count(lp); row++)
        size += fabs(lp->duals.items[row] * rows[row].value * lp->row_units.items[row]);
    for (int32_t at = 0; at < lp->simplex.width; at++)
        size += fabs(lp->reduced_costs[at] * columns[at].value * lp->scaling.units[at]);
    return bound > BEYOND_ANY_COST + 1e-13 * size;
}

/* Runs some pivots, and counts their work. */
static lc_simplex_state run_simplex(lc_relaxation *lp, double cutoff, int pivots)
{
    lc_simplex *simplex = &lp->simplex;
    lc_simplex_state state =
        lc_simplex_run(simplex, (cutoff - lp->problem->mip.constant) / lp->scaling.money, pivots);
    lc_mip_meter_count(lp->meter, 0.42 * (double)(simplex->steps + simplex->lu.steps));
    simplex->steps = simplex->lu.steps = 0;
    lc_mip_meter_fails(lp->meter, lp->arena->failed);
    return state;
}

static void find_bound(lc_relaxation *lp, lc_simplex_state state)
{
    if (lp->arena->failed)
        return;
    if (state == LC_SIMPLEX_INFEASIBLE && proves_infeasible(lp)) {
        lp->bound = INFINITY;
        return;
    }
    lc_simplex_duals(&lp->simplex, lp->duals.items);
    double bound = price(lp, 1);
    lp->bound = isfinite(bound) ? bound : -INFINITY;
}

/* Returns their cost. */
static double read_values(lc_relaxation *lp)
{
    double cost = lp->problem->mip.constant;
    for (int32_t at = 0; at < lp->simplex.width; at++) {
        double value = lp->simplex.variables.items[at].value * lp->scaling.units[at];
        double lower = lp->bounds.lower[at], upper = lp->bounds.upper[at];
        lp->values[at] = value > upper ? upper : value > lower ? value : lower;
        cost += lp->problem->mip.columns.items[at].cost * lp->values[at];
    }
    lc_mip_meter_count(lp->meter, 1.5 * lp->simplex.width);
    return cost;
}

/* So many pivots mean a cycle. */
static int64_t most_pivots(const lc_relaxation *lp)
{
    return 1000 + 20 * (int64_t)lp->simplex.variables.count;
}

static lc_lp_state solve(lc_relaxation *lp, double cutoff, double until, int64_t pivots)
{
    double sought = cutoff;
    lp->simplex.tolerance = TOLERANCE;
    for (;;) {
        lc_simplex_state state = run_simplex(lp, sought, PIVOTS_BETWEEN_CHECKS);
        pivots -= PIVOTS_BETWEEN_CHECKS;
        bool may_go_on = lc_mip_meter_may_go_on(lp->meter, until);
        if (state == LC_SIMPLEX_GOING && may_go_on && pivots > 0)
            continue;
        find_bound(lp, state);
        if (lp->bound >= cutoff)
            return LC_LP_CUT_OFF;
        if (state == LC_SIMPLEX_OPTIMAL)
            return LC_LP_SOLVED;
        if (state == LC_SIMPLEX_CUT_OFF) { /* the shifts made it seem so */
            sought = INFINITY;
        } else if (state == LC_SIMPLEX_INFEASIBLE && lp->simplex.tolerance < WIDEST_TOLERANCE) {
            lp->simplex.tolerance *= 10; /* a refusal without proof may be rounding */
            lp->simplex.stale_factor = true;
        } else {
            return state == LC_SIMPLEX_GOING && !may_go_on ? LC_LP_STOPPED : LC_LP_STUCK;
        }
    }
}

/* Whether the shifts hide a part of the bound that matters, as any does for whole values. */
static bool needs_true_costs(const lc_relaxation *lp, double cost, double cutoff)
{
    double hidden = (cost - lp->bound) / (1 + fabs(cost));
    if (hidden <= lp->problem->precision / 10)
        return false;
    if (hidden > 1e-6 || cost >= cutoff)
        return true;
    for (int32_t at = 0; at < lp->simplex.width; at++)
        if (lp->problem->mip.columns.items[at].integer && lc_is_fractional(lp->values[at]))
            return false;
    return true;
}

lc_lp_state lc_relaxation_solve(lc_relaxation *lp, double cutoff, double until)
{
    lp->bound = -INFINITY;
    lc_lp_state state = load_bounds(lp) ? solve(lp, cutoff, until, most_pivots(lp)) : LC_LP_STOPPED;
    if (state != LC_LP_SOLVED || !needs_true_costs(lp, read_values(lp), cutoff))
        return state;
    lc_simplex_perturb(&lp->simplex, 0);
    state = solve(lp, cutoff, INFINITY, most_pivots(lp) / 20);
    lc_simplex_perturb(&lp->simplex, PERTURBATION);
    if (state == LC_LP_SOLVED)
        read_values(lp);
    return state == LC_LP_STUCK ? LC_LP_SOLVED : state; /* the first values will do */
}

double lc_relaxation_probe(lc_relaxation *lp, int32_t column, double lower, double upper,
                           double cutoff, int pivots)
{
    lp->bound = -INFINITY;
    if (!load_bounds(lp) || !lc_simplex_begin_trial(&lp->simplex))
        return lp->bound;
    double kept_lower = lp->bounds.lower[column], kept_upper = lp->bounds.upper[column];
    double unit = lp->scaling.units[column];
    lp->bounds.lower[column] = lower;
    lp->bounds.upper[column] = upper;
    lc_simplex_set_bounds(&lp->simplex, column, lower / unit, upper / unit);
    find_bound(lp, run_simplex(lp, cutoff, pivots));
    lc_simplex_end_trial(&lp->simplex);
    lp->bounds.lower[column] = kept_lower;
    lp->bounds.upper[column] = kept_upper;
    return lp->bound;
}
