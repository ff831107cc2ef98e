/*
 * The form that both chains take for planning: a MIP that knows it is a network over time.
 *
 * Its balances say that what enters a site in a period, less what leaves, is the demand there. A
 * flow may pass a gate, an integer column such as a number of trucks or a setup, which lets
 * through so much for each unit. Every column has finite bounds and no negative cost or value.
 */
#ifndef LC_CHAINS_PROBLEM_H
#define LC_CHAINS_PROBLEM_H

#include "support/mip/model.h"

typedef struct {
    int32_t site, other; /* where it happens, and the far end of a link or else the same site */
    int32_t product;     /* LC_MIP_NONE if it serves all */
    int32_t period;      /* 0 if it holds for the whole horizon */
    bool upstream;       /* planning in stages leaves it to the second */
    bool opening;        /* once these are settled, the rest tends to fall apart */

    /* Set by lc_problem_gate: column <= capacity * gate. */
    int32_t gate;
    double capacity;
} lc_column_role;

typedef struct {
    bool balance;
    bool upstream;           /* the first stage ignores it */
    bool gating;             /* it is a gate's own row */
    bool quota;              /* it asks for a least amount of its flows */
    int32_t product, period; /* of a balance; no flow leads to an earlier period */
} lc_row_role;

typedef struct {
    lc_mip mip;
    LC_LIST(lc_column_role) columns;
    LC_LIST(lc_row_role) rows;
    double step; /* 0, or the cost of an optimum is a multiple of this, whatever the gates are */
    lc_mip_matrix by_row, by_column; /* once it is finished */
} lc_problem;

/* Give the column or the row that was just added to `mip` its role, and pass its index on. */
int32_t lc_problem_column(lc_problem *problem, lc_column_role role, int32_t column);
int32_t lc_problem_row(lc_problem *problem, lc_row_role role, int32_t row);

/* Notes that flow <= capacity * gate, which the rows must imply for whole values of the gate. */
void lc_problem_imply_gate(lc_problem *problem, int32_t flow, int32_t gate, double capacity);
/* The same with a row of its own. */
void lc_problem_gate(lc_problem *problem, int32_t flow, int32_t gate, double capacity);

/* Indexes the terms. Check the arena's `failed` afterwards. */
void lc_problem_finish(lc_problem *problem);

/* A finished problem whose columns, rows and roles can be edited. It shares the terms. */
lc_problem lc_problem_copy(const lc_problem *problem, lc_arena *arena);

static inline int32_t lc_problem_width(const lc_problem *problem)
{
    return (int32_t)problem->mip.columns.count;
}

static inline int32_t lc_problem_height(const lc_problem *problem)
{
    return (int32_t)problem->mip.rows.count;
}

/* Visits the terms of one row or column of a matrix. */
#define LC_EACH_TERM(matrix, index, term)                                 \
    for (const lc_term *(term) = (matrix).terms + (matrix).starts[index]; \
         (term) < (matrix).terms + (matrix).starts[(index) + 1]; (term)++)

/* By how much `activity` breaks a row: zero or less if it does not. */
static inline double lc_row_excess(const lc_row *row, double activity)
{
    double excess = activity - row->limit;
    return row->sense == LC_AT_MOST ? excess : row->sense == LC_AT_LEAST ? -excess : fabs(excess);
}

static inline bool lc_is_fractional(double value)
{
    return fabs(value - floor(value + 0.5)) > 1e-6;
}

double lc_problem_activity(const lc_problem *problem, int32_t row, const double *values);

/* Whether the values keep every bound and row, more strictly than solvers ask. */
bool lc_problem_admits(const lc_problem *problem, const double *values);

/* Lowers each integer column as far as its rows allow, such as a truck that would run empty. */
void lc_problem_trim(const lc_problem *problem, double *values);

typedef struct {
    double *lower, *upper;
} lc_bounds;

/* A copy of the columns' bounds, to be narrowed. */
lc_bounds lc_problem_bounds(const lc_problem *problem, lc_arena *arena);

/* The best that is known for a problem. */
typedef struct {
    double *values; /* room for a value a column */
    double cost;    /* INFINITY while there is no solution */
    double bound;   /* no solution costs less; INFINITY if none exists */
} lc_incumbent;

lc_incumbent lc_incumbent_none(const lc_problem *problem, lc_arena *arena);
/* Keeps the values, and says so, if they are a solution and cheaper. */
bool lc_incumbent_offer(lc_incumbent *best, const lc_problem *problem, const double *values);
/* True once the solution is proven optimal, or it is proven that there is none. */
bool lc_incumbent_is_final(const lc_incumbent *best);

#endif
