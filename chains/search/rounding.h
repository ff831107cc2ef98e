/*
 * Cuts from a cut-set: some balances added up, so that what enters them must cover their demand.
 * Each flow counts as itself or as its gate's capacity, and the sum is rounded as in Marchand &
 * Wolsey, "Aggregation and mixed integer rounding to solve MIPs". For trucks this gives the
 * residual capacity inequalities, and for setups flow covers and the (l,S) inequalities.
 */
#ifndef LC_CHAINS_SEARCH_ROUNDING_H
#define LC_CHAINS_SEARCH_ROUNDING_H

#include "chains/problem.h"

/* A flow that crosses the set's border. */
typedef struct {
    int32_t column;
    double weight; /* positive if it enters */
    double reach;  /* of one that enters: the demand in the set that it is in time for */
} lc_crossing;

typedef struct {
    const lc_problem *problem;
    const double *values; /* to cut off */
    const lc_crossing *crossings;
    size_t count;
    double demand;
} lc_cut_set;

typedef enum {
    LC_INFLOWS,    /* what leaves is ignored, so a gate counts for no more than its reach */
    LC_BOTH_WAYS,  /* trucks that leave count too */
    LC_FROM_ABOVE, /* and columns near their upper bounds are measured from there */
} lc_cut_form;

typedef struct {
    lc_cut_form form;
    double divisor;
    double depth; /* how far the values break the cut, in gates; 0 if they do not */
} lc_rounding_cuts;

/* The deepest way to round. Flows at zero have no say, so they may be left out of the set. */
lc_rounding_cuts lc_choose_rounding(const lc_cut_set *set);

/*
 * Writes the cut's terms, at most two for each crossing, of which several may share a column.
 * Returns the least that they add up to.
 */
double lc_round_cut_set(const lc_cut_set *set, lc_rounding_cuts rounding, lc_term *terms,
                        size_t *count);

#endif
