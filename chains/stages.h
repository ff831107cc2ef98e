/*
 * Sequential planning. The first stage plans the downstream columns as if those upstream were free
 * of cost and need not be whole. The second plans the upstream ones for what the first chose.
 */
#ifndef LC_CHAINS_STAGES_H
#define LC_CHAINS_STAGES_H

#include "chains/solving.h"

typedef struct {
    lc_incumbent whole; /* its bound is INFINITY if the first stage leaves the second no solution */
    double first_bound; /* the first stage is a relaxation, so this holds for the whole problem */
    bool proven;        /* both stages are optimal */
} lc_staged;

/* `staged->whole` comes in as lc_incumbent_none. */
lc_status lc_solve_in_stages(const lc_problem *problem, const lc_solving *solving,
                             lc_staged *staged);

#endif
