/* A MIP as the search takes it, with finite bounds and indexed terms, and its best solution. */
#ifndef LC_SUPPORT_MIP_SEARCH_PROBLEM_H
#define LC_SUPPORT_MIP_SEARCH_PROBLEM_H

#include "support/mip/model.h"

typedef struct {
    lc_mip mip;
    double precision; /* the share of a cost or a bound that may be rounding */
    void *context;    /* for plug-ins; the parts of a problem share it */
    /* Also for them, unless NULL: by origin, the value of each column that is fixed, else NAN. */
    const double *settled;
    size_t origin_count;

    /* Once it is finished. */
    lc_mip_matrix by_row, by_column;
    int32_t core_height; /* the rows from here on are cuts */
} lc_problem;

/* Notes that flow <= capacity * gate, which the rows must imply for whole values of the gate. */
void lc_problem_imply_gate(lc_problem *problem, int32_t flow, int32_t gate, double capacity);

/* Indexes the terms. Check the arena's `failed` afterwards. */
void lc_problem_finish(lc_problem *problem);

/* A problem whose columns and rows can be edited. It shares the terms. */
lc_problem lc_problem_copy(const lc_problem *problem, lc_arena *arena);

static inline int32_t lc_problem_width(const lc_problem *problem)
{
    return (int32_t)problem->mip.columns.count;
}

static inline int32_t lc_problem_height(const lc_problem *problem)
{
    return (int32_t)problem->mip.rows.count;
}

static inline bool lc_is_linking(const lc_problem *problem, int32_t column)
{
    return problem->mip.columns.items[column].priority == LC_LINKING;
}

/* A cost of either sign, raised by a share of its size. */
static inline double lc_nudged(double cost, double share)
{
    return cost * (1 + (cost < 0 ? -share : share));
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

/* Whether lowering a column with this coefficient can break the row: a down-lock. */
static inline bool lc_row_holds_up(const lc_row *row, double coefficient)
{
    return row->sense == LC_EQUAL || (row->sense == LC_AT_MOST) == (coefficient < 0);
}

static inline bool lc_is_fractional(double value)
{
    return fabs(value - floor(value + 0.5)) > 1e-6;
}

double lc_problem_activity(const lc_problem *problem, int32_t row, const double *values);

/* Whether the values keep every bound and row, more strictly than solvers ask. */
bool lc_problem_admits(const lc_problem *problem, const double *values);

/* Lowers each integer column as far as its rows allow. */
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

/* With a bound of 0, which is for the caller to lower if costs can be negative. */
lc_incumbent lc_incumbent_none(const lc_problem *problem, lc_arena *arena);
/* Keeps the values, and says so, if they are a solution and cheaper. */
bool lc_incumbent_offer(lc_incumbent *best, const lc_problem *problem, const double *values);
/* True once the solution is proven optimal, or it is proven that there is none. */
bool lc_incumbent_is_final(const lc_incumbent *best, const lc_problem *problem);

#endif
