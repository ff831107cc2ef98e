/*
 * A mixed-integer program that minimises, in a form that no solver owns.
 *
 *     lc_mip mip = {.arena = arena};
 *     int32_t trucks = lc_mip_column(&mip, lc_integer(300, INFINITY), "trucks(%s)", name);
 *     int32_t load = lc_mip_row(&mip, LC_AT_LEAST, 25, "load(%s)", name);
 *     lc_mip_term(&mip, load, trucks, 10);
 *
 * Out of memory, building sets the arena's `failed` and goes on harmlessly; solvers and writers
 * check it. Between solves, edit `columns` and `rows` in place, or add more.
 */
#ifndef LC_SUPPORT_MIP_MODEL_H
#define LC_SUPPORT_MIP_MODEL_H

#include "support/text.h"

#include <math.h>

/* In place of a row or a column that the model does not have. */
#define LC_MIP_NONE (-1)

/* The linked solver branches on the highest first. */
enum {
    LC_BRANCH_LAST = -2,
    LC_BRANCH_LATE,
    LC_BRANCH_FIRST = 1,
    LC_BRANCH_TOTAL, /* for sums of those, which no like column can stand in for */
    LC_LINKING       /* for binaries without which the model tends to fall into independent parts */
};

typedef struct {
    double cost;
    double lower, upper; /* either may be infinite; make them equal to fix the column */
    bool integer;
    int8_t priority;
    int32_t origin; /* its index in the model that it was first added to */
    /* A variable upper bound that whole solutions keep, or LC_MIP_NONE: column <= capacity * gate.
     */
    int32_t gate;
    double capacity;
    const char *name;
} lc_column;

typedef enum { LC_AT_MOST, LC_EQUAL, LC_AT_LEAST } lc_sense;

typedef struct {
    lc_sense sense;
    double limit;
    int32_t origin; /* its index in the model that it was first added to */
    bool gating;    /* it states a variable upper bound */
    bool cut;       /* whole solutions keep it anyway, so it can wait until values break it */
    const char *name;
} lc_row;

typedef struct {
    int32_t row, column;
    double coefficient;
} lc_term;

typedef struct {
    lc_arena *arena;
    bool named;      /* keep names, which only people need; they may hold any text, and repeat */
    double constant; /* part of every objective and bound */
    double step; /* 0, or in some optimum, whatever the integers, each cost is a multiple of this */
    LC_LIST(lc_column) columns;
    LC_LIST(lc_row) rows;
    LC_LIST(lc_term) terms; /* in any order; those of the same row and column add up */
} lc_mip;

/* Columns from 0 to `upper`. */
static inline lc_column lc_continuous(double cost, double upper)
{
    return (lc_column){.cost = cost, .upper = upper};
}

static inline lc_column lc_integer(double cost, double upper)
{
    return (lc_column){.cost = cost, .upper = upper, .integer = true};
}

/* These two return the new index, from 0. Names such as "trucks(Busan,3)" read best in files. */
int32_t lc_mip_column(lc_mip *mip, lc_column column, const char *name, ...) LC_PRINTF(3, 4);
int32_t lc_mip_row(lc_mip *mip, lc_sense sense, double limit, const char *name, ...)
    LC_PRINTF(4, 5);

/* Marks an inequality as a cut, and passes its index on. */
int32_t lc_mip_cut(lc_mip *mip, int32_t row);

/* Does nothing if the row or the column is LC_MIP_NONE. */
void lc_mip_term(lc_mip *mip, int32_t row, int32_t column, double coefficient);

/* The cost of a value for each column, with the constant. */
double lc_mip_objective(const lc_mip *mip, const double *values);

/*
 * Whether the values keep every bound, row and integer, within the solvers' tolerances. Each row
 * may also count on its integer columns being `play` off their values.
 */
bool lc_mip_is_solution(const lc_mip *mip, const double *values, double play, lc_arena *scratch);

/* The greatest size of a coefficient or a row's limit. */
double lc_mip_largest_number(const lc_mip *mip);

/* The terms by row or by column, sorted, added up and without zeros. */
typedef struct {
    lc_term *terms;
    size_t *starts; /* of each row's or column's run, and the end of the last */
} lc_mip_matrix;

/* O(size). Out of memory, they set the arena's `failed`. */
lc_mip_matrix lc_mip_by_row(const lc_mip *mip, lc_arena *arena);
lc_mip_matrix lc_mip_by_column(const lc_mip *mip, lc_arena *arena);

#endif
