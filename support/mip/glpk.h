/* One call of GLPK: what the files that drive it share. GLPK counts rows and columns from 1. */
#ifndef LC_SUPPORT_MIP_GLPK_H
#define LC_SUPPORT_MIP_GLPK_H

#include "support/mip/solver.h"

#include <glpk.h>

typedef struct {
    const lc_mip *mip;
    const lc_mip_request *request;
    bool relaxed;
    lc_mip_result *result; /* true at every moment, since GLPK may be left at any */
    lc_arena *arena;       /* for the result */
    lc_arena scratch;
    glp_prob *problem;
    double side_work; /* beyond the iterations that `problem` counts */
} lc_glpk;

/* Solves the relaxation, or the whole model, into a result that already holds any start. */
lc_status lc_glpk_run(lc_glpk *glpk, lc_error *error);

/* Branch and bound, from a solved relaxation. */
void lc_glpk_search(lc_glpk *glpk);

/* The work of one simplex iteration. */
static inline double lc_glpk_iteration_work(glp_prob *problem)
{
    return glp_get_num_rows(problem) + glp_get_num_cols(problem);
}

/* Brings the result's work up to date, and says whether a limit has been reached. */
bool lc_glpk_must_stop(lc_glpk *glpk);

/* The time that is left, as GLPK takes it. */
int lc_glpk_milliseconds(const lc_glpk *glpk);

void lc_glpk_set_bounds(glp_prob *problem, int column, double lower, double upper);

#endif
