/*
 * Reliability branching (Achterberg, Koch & Martin, "Branching rules revisited") for GLPK, whose
 * own pseudocosts know no priorities, count no work and cannot be interrupted.
 */
#ifndef LC_SUPPORT_MIP_BRANCHING_H
#define LC_SUPPORT_MIP_BRANCHING_H

#include "support/mip/glpk.h"

/* What pushing a column down, [0], and up, [1], has cost per unit of change. */
typedef struct {
    double sum[2];
    int32_t count[2];
} lc_pseudocost;

/* The search keeps one of these with each node, through glp_iocp's cb_size. */
typedef struct {
    int column; /* that the node was split on, or 0 */
    double value, objective;
    bool seen;
} lc_branch;

typedef struct {
    lc_glpk *glpk;
    lc_pseudocost *columns; /* from 1; [0] is all of them together */
} lc_branching;

/* Learns from the current node's solved relaxation. */
void lc_branching_observe(lc_branching *branching, glp_tree *tree);

/* Answers GLP_IBRANCH. */
void lc_branching_choose(lc_branching *branching, glp_tree *tree);

#endif
