/*
 * The dual simplex method, for a search that solves one program again and again after small
 * changes:
 *
 *     min c·x   subject to   Ax = r,   with finite bounds on each of x and r
 *
 * So any basis is dual feasible once each variable is at the right bound, and there is no first
 * phase. The parts are those of Koberstein, "The dual simplex method, techniques for a fast and
 * stable implementation". The numbers must be well scaled. Check the arena's `failed` after a call.
 */
#ifndef LC_SUPPORT_MIP_SIMPLEX_SIMPLEX_H
#define LC_SUPPORT_MIP_SIMPLEX_SIMPLEX_H

#include "support/mip/simplex/lu.h"

/* As a number, the direction in which a variable can leave its bound. */
enum { LC_AT_UPPER = -1, LC_BASIC, LC_AT_LOWER };
typedef int lc_standing;

typedef struct {
    double value, lower, upper;
    double reduced_cost;
    double cost, shift; /* the method works with their sum, so that ties do not stall it */
    double weight;      /* of a basic one: the squared length of its row of the inverse */
    lc_standing standing;
} lc_variable;

typedef enum {
    LC_SIMPLEX_OPTIMAL,
    LC_SIMPLEX_INFEASIBLE,
    LC_SIMPLEX_CUT_OFF,
    LC_SIMPLEX_GOING /* it ran out of pivots */
} lc_simplex_state;

typedef struct {
    int32_t variable;
    double size, slack; /* of its entry in the pivot row, and of its reduced cost */
} lc_breakpoint;

typedef struct {
    lc_arena *arena;
    int32_t width, height;
    LC_LIST(lc_variable) variables; /* the columns, and then each row's activity */
    lc_lines rows, columns;         /* the second has a column for each activity too */
    lc_lu lu;
    double objective;  /* with the shifts */
    double tolerance;  /* on bounds */
    double least_cost; /* under which a reduced cost counts as zero */
    int64_t steps;     /* of work so far, beside the factor's */

    /* What changes have put out of date. Each implies those after it. */
    bool stale_columns, stale_factor, stale_duals, stale_values;

    lc_sparse suspects; /* the places of the basic variables that may be out of bounds */
    lc_sparse inverse_row, pivot_row, pivot_column, scratch;
    LC_LIST(lc_breakpoint) breakpoints;
    LC_LIST(int32_t) basics;

    bool in_trial; /* the rest is what a trial goes back to */
    LC_LIST(lc_variable) kept_variables;
    LC_LIST(lc_pivot) kept_pivots;
    size_t kept_replacements;
} lc_simplex;

/* Set the columns' costs and bounds in `variables` before the first run. */
void lc_simplex_open(lc_simplex *lp, int32_t width, lc_arena *arena);

/* Its activity is basic. */
void lc_simplex_add_row(lc_simplex *lp, const lc_nonzero *entries, int32_t count, double lower,
                        double upper);
/* Keeps, of the rows from `first` on, those whose entry in `kept` is true. */
void lc_simplex_keep_rows(lc_simplex *lp, int32_t first, const bool *kept);

void lc_simplex_set_bounds(lc_simplex *lp, int32_t column, double lower, double upper);

/* Any standings will do: a set that is no basis is mended. */
static inline void lc_simplex_set_standing(lc_simplex *lp, int32_t variable, lc_standing standing)
{
    lp->variables.items[variable].standing = standing;
    lp->stale_factor = true;
}

/* Shifts each column's cost at random, by about this part of it. 0 takes all shifts away. */
void lc_simplex_perturb(lc_simplex *lp, double share);

/* Brings all up to date. False if out of memory. */
bool lc_simplex_refresh(lc_simplex *lp);

lc_simplex_state lc_simplex_run(lc_simplex *lp, double cutoff, int pivots);

/* Both give a number for each row. The duals are the basis's own, without the shifts. */
void lc_simplex_duals(lc_simplex *lp, double *duals);
/* After LC_SIMPLEX_INFEASIBLE: the direction in which the duals can rise for ever. */
void lc_simplex_ray(const lc_simplex *lp, double *ray);

/* Bounds that are set and pivots that are made between these two are undone. Rows must stay. The
 * first is false if out of memory. */
bool lc_simplex_begin_trial(lc_simplex *lp);
void lc_simplex_end_trial(lc_simplex *lp);

/* For the method's own files: adds a multiple of a variable's column to a vector by place. */
static inline void lc_simplex_add_column(lc_simplex *lp, int32_t variable, double times,
                                         lc_sparse *vector)
{
    LC_EACH_ENTRY (&lp->columns, variable, entry)
        lc_sparse_add(vector, lp->lu.places.items[entry->index], times * entry->value);
}

static inline lc_variable *lc_simplex_basic(const lc_simplex *lp, int32_t place)
{
    return &lp->variables.items[lp->lu.pivots.items[place].column];
}

#endif
