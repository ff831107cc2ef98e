/*
 * A bound that sees whole trucks.
 *
 * Freight exceeds its price by an amount that depends on the load's remainder by the size of a
 * truck. A product's arc has a load, its nodes have levels, and its drift is defined by
 *
 *     load = level of the node it leaves - level of the node it reaches + drift.
 *
 * So the totals over all products obey the same equation, which chains the steps together. The
 * bound lets the trucks choose each product's load, level and drift for themselves, subject only to
 * that chain, while each product chooses its own path. A toll on each value is charged to the
 * product and paid to the trucks, so any tolls give a true bound, and good ones make the two agree.
 */
#ifndef LC_POLICIES_LARGE_TOLLS_H
#define LC_POLICIES_LARGE_TOLLS_H

#include "policies/planners/large/graphs.h"
#include "policies/planners/large/residues.h"

typedef enum { LC_LOAD, LC_DRIFT, LC_LEVEL, LC_TALLIES } lc_tally;

/* One product's tolls in one step, by the remainder of the value above its least. */
typedef struct {
    int32_t first[LC_TALLIES];
    uint8_t count[LC_TALLIES];
} lc_booth;

typedef struct {
    const lc_graph *graph;
    lc_booth *booths; /* by step */
    float *tolls;
    uint8_t (*arc_values)[2]; /* the load and the drift, as indices of their tolls */
    uint8_t *node_values;     /* the level, likewise */
    float *above;             /* by node: the cost from the last step to it, without its own toll */
    float *below;             /* and from it to the first step, with that toll */
    float *seam;              /* in place of `below`, for the step after a cut */
} lc_tolled_graph;

/* The trucks' side of one step. Each array is by remainder. */
typedef struct {
    int64_t least[LC_TALLIES];   /* totals of the products' least values */
    float *tally[LC_TALLIES];    /* of each total, with the tolls as income */
    float *excess;               /* of each load */
    float *above, *below, *seam; /* of each total level, as for a product's nodes */
    bool cut; /* from the step before, so that both sides can be worked at once */
} lc_link;

typedef struct {
    const lc_graphs *graphs;
    lc_ring ring;
    lc_tolled_graph *products;
    lc_link *links;     /* by step, from -1 */
    int64_t sweep_work; /* of lc_tolls_balance for a single sweep */
} lc_tolls;

/* The modulus for a lane, or 0 if its trucks are too large or too small to need one. */
int32_t lc_tolls_modulus(const lc_prices *prices);

/* Starts with no tolls. Out of memory, it sets the arena's `failed`. */
lc_tolls lc_tolls_start(const lc_graphs *graphs, int32_t modulus, lc_arena *arena);

/* Improves the tolls in about so many sweeps, or fewer if the meter ends. False if out of memory.
 */
bool lc_tolls_balance(lc_tolls *tolls, double sweeps, lc_meter *meter);

/* Rounds the tolls to whole ticks. No schedule in the graphs costs fewer ticks than it returns. */
int64_t lc_tolls_bound(lc_tolls *tolls, lc_meter *meter);

/* Leaves in each `below` the cost ahead without the tolls on levels, for a search to steer by. */
void lc_tolls_look_ahead(lc_tolls *tolls, lc_meter *meter);

#endif
