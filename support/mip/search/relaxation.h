/* A problem's linear relaxation, kept warm while bounds change and cuts come and go. */
#ifndef LC_SUPPORT_MIP_SEARCH_RELAXATION_H
#define LC_SUPPORT_MIP_SEARCH_RELAXATION_H

#include "support/mip/search/meter.h"
#include "support/mip/search/scaling.h"
#include "support/mip/simplex/simplex.h"

/* The sum of coefficient * column is at least `limit` in every solution. */
typedef struct {
    int32_t count;
    int32_t *columns;
    double *coefficients;
    double limit;
    bool in_force; /* it is a row of the relaxation */
    int32_t idle;  /* the solves in a row that found it slack */
} lc_cut;

typedef enum {
    LC_LP_SOLVED,
    LC_LP_CUT_OFF, /* the bound reached the cutoff, or there is no solution */
    LC_LP_STOPPED, /* at a limit */
    LC_LP_STUCK    /* in numerical trouble */
} lc_lp_state;

/* The simplex method's basis at some time, with the cuts that bound then. */
typedef struct lc_basis lc_basis;

typedef struct {
    const lc_problem *problem;
    lc_mip_meter *meter;
    lc_arena *arena;
    lc_bounds bounds;       /* within the problem's; change them freely between solves */
    LC_LIST(lc_cut *) cuts; /* those in force */

    /* From the last solve. The bound follows from the duals alone, so it holds in every state. */
    double bound;
    double *values, *reduced_costs;

    lc_simplex simplex; /* has the problem's rows and then the cuts, all scaled */
    lc_scaling scaling;
    LC_LIST(double) row_units;
    lc_basis *spare_bases;
    size_t basis_bytes;

    lc_nonzero *entries; /* scratch */
    LC_LIST(double) duals;
    LC_LIST(bool) kept;
} lc_relaxation;

void lc_relaxation_open(lc_relaxation *lp, const lc_problem *problem, lc_mip_meter *meter,
                        lc_arena *arena);

/* Runs the dual simplex method until the meter's count of work is about `until`. */
lc_lp_state lc_relaxation_solve(lc_relaxation *lp, double cutoff, double until);

/* Strong branching: the bound after a few pivots, were a column's bounds these. */
double lc_relaxation_probe(lc_relaxation *lp, int32_t column, double lower, double upper,
                           double cutoff, int pivots);

/* NULL once the bases that are kept take too much memory. */
lc_basis *lc_relaxation_keep_basis(lc_relaxation *lp);
void lc_relaxation_restore_basis(lc_relaxation *lp, const lc_basis *basis);
void lc_relaxation_recycle_basis(lc_relaxation *lp, lc_basis *basis);

/* For the relaxation's own files: adds the first `count` of `entries` to the scaled program. */
void lc_relaxation_load_row(lc_relaxation *lp, int32_t count, lc_sense sense, double limit);

void lc_relaxation_add_cut(lc_relaxation *lp, lc_cut *cut);
/* Whether the values keep the cuts in force, as every solution must. */
bool lc_relaxation_cuts_admit(const lc_relaxation *lp, const double *values);
/* After a solve: drops the cuts that were slack more than `patience` times in a row. */
void lc_relaxation_age_cuts(lc_relaxation *lp, int32_t patience);

/*
 * The two parts of the Lagrangian bound that any duals give (Neumaier & Shcherbina, "Safe bounds in
 * linear and mixed-integer linear programming"). The first sets the reduced costs, and takes a dual
 * of the wrong sign for zero.
 */
double lc_price_rows(const lc_problem *problem, const double *duals, double *reduced_costs);
double lc_price_columns(const lc_problem *problem, lc_bounds bounds, const double *reduced_costs);

#endif
