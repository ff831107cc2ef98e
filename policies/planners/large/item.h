/*
 * One product as a shortest path through its positions, step by step. It pays a price for each size
 * of lot, and is otherwise free of the trucks.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_ITEM_H
#define LC_POLICIES_PLANNERS_LARGE_ITEM_H

#include "policies/planners/large/market.h"
#include "policies/planners/large/softness.h"
#include "policies/planners/large/stairs.h"

/*
 * Lots that pay the same. They end in `count` positions from `first`, above the floor before the
 * step, and each starts a row and `offset` further down. A topper's may start higher.
 */
typedef struct {
    int32_t offset, first, count;
    double pallets, weight; /* at least */
    double setup;           /* with what its units surely cost above the lowest price */
    double freight;
} lc_lot_size;

typedef struct {
    int32_t low, high; /* the positions that it may have after the step */
    int32_t toppers;   /* how many of those before it may start a lot that is part-filled */
    int32_t fewest;    /* rows that a lot spans */
    int32_t size_count;
    /*
     * One for each number of pallets. A loose item has just one, whose freight is in the unit
     * price, unless it lists each lot.
     */
    lc_lot_size *sizes;
    double unit_price; /* the lowest */
    /*
     * By position, from `low`. After a pass forwards, the cost up to the end of this step. After a
     * pass backwards, that of the later steps.
     */
    double *values;
} lc_item_step;

typedef struct {
    const lc_market *market;
    lc_stairs stairs;
    bool lists_lots;
    double constant;             /* what all its paths pay, beside their values */
    lc_item_step *steps;         /* from -1 to the one after the last */
    int64_t states, sizes, work; /* of one pass */
    int32_t widest;              /* step, from the floor before it to its top */
    double *rows[4];             /* for the step in hand */
} lc_item;

/* How far ahead of its orders an item may run: no cheapest plan of some kind runs further. */
typedef struct {
    enum {
        LC_AT_MARKET,   /* at the market's prices, with the `surcharge` on each lot */
        LC_AT_AUCTION,  /* if no lot pays more than the `shares` and `rates`, by step */
        LC_AT_ANY_LOAD, /* at true freights, whatever else is loaded, and with the overflow */
    } kind;
    double surcharge;
    bool pays_by_lot; /* so that a loose item must list them */
    const double *shares, *rates;
} lc_reach;

/* Sets the ranges and `work`, but makes no room for values. The market must count only pallets. */
lc_item lc_item_outline(const lc_market *market, const lc_stairs *stairs, lc_reach reach,
                        lc_arena *arena);

/*
 * With freights at the market's prices. Unless it `keeps_values`, it is good only for
 * lc_item_solve. Out of memory, either of these sets the arena's `failed`.
 */
void lc_item_furnish(lc_item *item, bool keeps_values, lc_arena *arena);

/* A pass forwards. Returns the least cost, which may be LC_FAR. */
double lc_item_solve(const lc_item *item);
void lc_item_solve_backwards(const lc_item *item);

/*
 * The cost of each position after a step. It has the units' price too: a unit pays, in each step
 * that it is in, the fall in that price to the next step.
 */
void lc_item_holding(const lc_item *item, int32_t step, double *costs);

/*
 * A sweep starts from the values that a pass in the other direction left. In each step it asks for
 * the least `costs` with each size of lot, before freight, and is returned that with none. It may
 * then change the freights before it leaves.
 */
double lc_item_bid(const lc_item *item, int32_t step, bool forwards, lc_softness soft,
                   double *costs);
void lc_item_leave(const lc_item *item, int32_t step, bool forwards, lc_softness soft);

/* A way to have reached a position in a step. */
typedef struct {
    int32_t from;
    double value; /* of the steps before it */
} lc_lot_origin;

/*
 * After a pass forwards: the best origin with no lot, and then with each number of pallets, or for
 * a loose item each position. Returns how many there are, which is at most `widest`.
 */
int32_t lc_item_origins(const lc_item *item, int32_t step, int32_t position,
                        lc_lot_origin *origins);

/* After a pass forwards: the cheapest position to end in. */
int32_t lc_item_best_end(const lc_item *item);

/* After a pass forwards at the market's prices: the units that a cheapest path brings by step. */
void lc_item_best_path(const lc_item *item, lc_lot_origin *origins, double *units);

#endif
