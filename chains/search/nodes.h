/* The open nodes of a branching tree, lowest bound first. */
#ifndef LC_CHAINS_SEARCH_NODES_H
#define LC_CHAINS_SEARCH_NODES_H

#include "support/arena.h"

/* One narrowed column. Nodes share the tails of their lists. */
typedef struct lc_narrowing {
    const struct lc_narrowing *before;
    int32_t column;
    bool raises; /* its lower bound, rather than lowering the upper */
    double to;
} lc_narrowing;

typedef struct {
    const lc_narrowing *narrowings;
    double bound;
    double parent_bound, distance; /* for the brancher to learn from; the distance is 0 if not */
    int32_t depth;
    int32_t visits; /* of a node that is searched as a problem of its own */
} lc_node;

typedef LC_LIST(lc_node) lc_nodes;

void lc_nodes_push(lc_nodes *nodes, lc_node node, lc_arena *arena);
/* Takes out the node at `place`, where 0 has the lowest bound. */
lc_node lc_nodes_take(lc_nodes *nodes, size_t place);
size_t lc_nodes_deepest(const lc_nodes *nodes);

#endif
