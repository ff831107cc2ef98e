/*
 * Branch and cut (Padberg & Rinaldi, "A branch-and-cut algorithm for the resolution of large-scale
 * symmetric traveling salesman problems"). What is known of a model's
 * structure comes in through a separator and two heuristics. docs/solvers.md has the outline.
 */
#ifndef LC_SUPPORT_MIP_SEARCH_SEARCH_H
#define LC_SUPPORT_MIP_SEARCH_SEARCH_H

#include "support/error.h"
#include "support/mip/search/tree.h"

/* Any function may be NULL. */
typedef struct {
    /* Offers first solutions and bounds. To have a region searched first, it narrows `region`. */
    bool (*start)(const lc_problem *problem, lc_bounds region, lc_mip_meter *meter,
                  lc_incumbent *best);
    const lc_strategy *region_strategy; /* for when `start` returns true */

    /* Runs beside the tree, on a second thread if the effort allows, until the meter says so. */
    void (*improve)(void *context, lc_mip_meter *meter, double until, lc_incumbent *best);
    void *context;

    double cutoff; /* unless 0, solutions that cost this much are of no use */
    /* Is asked between rounds, once there is a solution, whether the search may stop. */
    bool (*suffices)(void *context, const lc_incumbent *best);
} lc_heuristics;

/* Improves the solution and the bound of `best`, which hold even if the search breaks down. */
void lc_branch_and_cut(const lc_problem *problem, const lc_strategy *strategy,
                       const lc_heuristics *heuristics, lc_mip_meter *meter, lc_incumbent *best);

/* Adds to `mip`, which has the problem's columns, the cuts that bind its relaxation. */
void lc_add_root_cuts(const lc_problem *problem, const lc_strategy *strategy, lc_mip_meter *meter,
                      lc_mip *mip);

/* LC_FAILED if a search broke down. Running out of effort is no failure. */
lc_status lc_breakdown_status(const lc_breakdown *breakdown, lc_error *error);

#endif
