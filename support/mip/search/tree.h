/* Branch and cut on one connected problem, in steps that can be taken up again. */
#ifndef LC_SUPPORT_MIP_SEARCH_TREE_H
#define LC_SUPPORT_MIP_SEARCH_TREE_H

#include "support/mip/search/branching.h"
#include "support/mip/search/cut_pool.h"

/* Nodes share the tails of their lists. */
typedef struct lc_bound_change {
    const struct lc_bound_change *before;
    int32_t column;
    bool raises; /* its lower bound, rather than lowering the upper */
    double to;
} lc_bound_change;

typedef struct {
    const lc_bound_change *changes;
    lc_basis *basis; /* its parent's while it waits, or NULL */
    double bound;
    double parent_bound, distance; /* for the brancher to learn from; the distance is 0 if not */
    int32_t depth;
    int32_t visits; /* of a node that is searched as a problem of its own */
} lc_node;

typedef struct lc_tree lc_tree;

/* A tree's plug-ins, which may be NULL, and how much goes into bounds rather than solutions. */
typedef struct {
    lc_separator *separate;
    size_t cut_period;                /* it runs at one node in so many; 0 for the root alone */
    void (*heuristic)(lc_tree *tree); /* may offer solutions at each node, before it branches */

    int32_t root_rounds, node_rounds; /* of cuts, at most */
    size_t node_cuts;                 /* in a round */
    int32_t stalls;                   /* the most rounds that gain under `least_gain` */
    double least_gain;                /* as a share of all that cuts have gained */
    double least_depth;               /* of a cut that is worth a row */

    int trials;               /* of strong branching at a node */
    double dive_depth;        /* a dive goes on within this share of the gap */
    bool dive_by_pseudocosts; /* into the cheaper child, rather than mostly upwards */
} lc_strategy;

struct lc_tree {
    const lc_problem *problem;
    const lc_strategy *strategy;
    lc_mip_meter *meter;
    lc_arena *arena;
    lc_incumbent best; /* may be offered solutions between runs */
    double cutoff;     /* solutions that cost this much are of no use */
    bool finished;

    lc_relaxation lp;
    lc_cut_pool pool;
    lc_brancher brancher;
    double *scratch;
    bool has_linking, has_others; /* among the integer columns */

    LC_LIST(lc_node) waiting; /* a heap, with the lowest bound first */
    lc_node node;             /* the one at hand */
    bool has_node;
    int32_t rounds, stalls; /* of cuts at that node */
    double root_work;
    double first_bound, last_bound;
    double given_up; /* the lowest bound of any node that was closed without a solution */
    size_t node_count, change_count;

    double heuristic_due; /* these two are for the heuristic to pace itself */
    int32_t heuristic_misses;
};

/* The tree must stay where it is until it is closed. */
void lc_tree_open(lc_tree *tree, const lc_problem *problem, const lc_strategy *strategy,
                  lc_mip_meter *meter, lc_arena *arena);
void lc_tree_close(lc_tree *tree);

/* One relaxation, and the cuts or the branching that follow. It keeps `best.bound` true. */
void lc_tree_step(lc_tree *tree, double until);

/* False while it is still adding cuts to the first node. */
static inline bool lc_tree_has_branched(const lc_tree *tree)
{
    return tree->finished || tree->node_count > 0;
}

#endif
