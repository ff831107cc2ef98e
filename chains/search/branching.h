/*
 * Chooses the column to branch on by what branching has gained so far, and by trial where that is
 * unknown, after Achterberg, Koch & Martin, "Branching rules revisited".
 */
#ifndef LC_CHAINS_SEARCH_BRANCHING_H
#define LC_CHAINS_SEARCH_BRANCHING_H

#include "chains/search/relaxation.h"

typedef enum { LC_DOWN, LC_UP } lc_side;

typedef struct {
    double gain[2], count[2]; /* on each side, for a move of one unit */
} lc_gains;

typedef struct {
    int32_t column;
    double value;
    double score;
    double bound[2]; /* that are known for the two sides */
} lc_fork;

typedef struct {
    lc_relaxation *lp;
    int trials; /* the most at one node */
    lc_gains *columns, all;
    lc_fork *candidates;
} lc_brancher;

lc_brancher lc_brancher_new(lc_relaxation *lp, int trials);

/* Records that moving a column by `distance` raised the bound by `gain`. */
void lc_brancher_learn(lc_brancher *brancher, int32_t column, lc_side side, double distance,
                       double gain);

/*
 * For a solved relaxation, whose bound and reduced costs it spoils. Openings go first. The column
 * is LC_MIP_NONE if none is fractional.
 */
lc_fork lc_brancher_choose(lc_brancher *brancher, double cutoff);

#endif
