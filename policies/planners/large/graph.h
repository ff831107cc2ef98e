/*
 * An item's paths, arc by arc, with the tolls of tolls.h.
 *
 * A node's level is the pallets on the cheapest path to it, above the fewest in its step. Most good
 * paths then have the same drifts, so the trucks cannot make up a load out of drifts for nothing.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_GRAPH_H
#define LC_POLICIES_PLANNERS_LARGE_GRAPH_H

#include "policies/planners/large/item.h"
#include "policies/planners/large/tolls.h"

typedef struct {
    uint16_t from, to;
    uint16_t kind; /* its load and its drift, as an index into a table of the two */
} lc_arc;

typedef struct {
    int32_t node_count, arc_count;
    const lc_arc *arcs;
    double *held;     /* by node */
    uint16_t *levels; /* likewise */
    double *values;   /* likewise, as for an item; with the level's toll after a pass forwards */
    double *prices;   /* by load */
    lc_tolls tolls[LC_COUPLINGS];
} lc_layer;

typedef struct {
    lc_layer *layers; /* by step, from -1 */
    int32_t steps;
    double constant;
    int64_t arc_count, node_count;
    /* For the step in hand. */
    double *carried, *ahead; /* by node */
    double *kinds;
    int32_t most_values; /* of any coupling */
} lc_graph;

/*
 * For a furnished item on whole pallets. False if it would have more than `most_arcs`, or if the
 * arena has failed.
 */
bool lc_graph_of(const lc_item *item, int64_t most_arcs, lc_arena *arena, lc_graph *graph);

/* A pass forwards with true minima. Returns the least cost. */
double lc_graph_solve(const lc_graph *graph);

/*
 * A sweep starts from the values that a pass in the other direction left. In each step it takes
 * the couplings in their order, or in reverse if it goes backwards. For each, it asks for the least
 * `costs` with each value, without the toll, and may then change the tolls.
 */
void lc_graph_bid(const lc_graph *graph, int32_t step, bool forwards, lc_coupling coupling,
                  lc_softness soft, double *costs);
void lc_graph_leave(const lc_graph *graph, int32_t step, bool forwards, lc_softness soft);

#endif
