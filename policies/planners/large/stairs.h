/*
 * A product's needs, in terms of its position: the units that trucks have brought so far.
 *
 * In each step the position has a floor, and each unit above it has a cost of being in by then:
 * its holding if no order is open for it, and less, or even a gain, if it can leave. The cheapest
 * units are taken to be the ones that are in, step by step. That is exact unless the orders change
 * places, as nested windows do, and otherwise it can only lower the cost.
 *
 * The cost is convex and piecewise linear, so with the pallets of each step fixed, some cheapest
 * plan has only positions that lie whole pallets from a corner.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_STAIRS_H
#define LC_POLICIES_PLANNERS_LARGE_STAIRS_H

#include "policies/planners/lane/costs.h"

enum { LC_WORK_PER_WINDOW_STEP = 200 };

/* The units up to `end`, from the last run's end on. */
typedef struct {
    int64_t end;
    double slope;
} lc_stair_run;

typedef struct {
    int32_t floor;     /* the least position after this step, as an index */
    int32_t first_run; /* the next step's is the end */
    int64_t opened;    /* units beyond this have only ever paid holding */
    int64_t gaining;   /* units beyond this have never gained by being in */
    double stay;       /* the slope beyond the last run */
} lc_stair;

typedef struct {
    const lc_lane *lane;
    int32_t product, steps;
    lc_stair *stairs; /* by step, and one more */
    lc_stair_run *runs;
    double constant; /* the cost of keeping to the floor, apart from arrivals */
    int64_t work;    /* of laying them */

    int64_t pallet;    /* in units: the largest, if it varies */
    bool is_loose;     /* its pallets are counted as fractions */
    double *positions; /* in units */
    int32_t position_count;
    int32_t
        row; /* positions this far apart differ by a pallet; if loose, none are that far apart */
} lc_stairs;

/*
 * For the product's orders that open before step `cut`. Any others are taken to have no use for its
 * supplies. Out of memory, it sets the arena's `failed`.
 */
lc_stairs lc_stairs_of(const lc_lane *lane, int32_t product, int32_t cut, bool is_loose,
                       lc_arena *arena);

/* The step's costs for `count` positions from its floor on, with `tilt` more for each unit. */
void lc_stairs_costs(const lc_stairs *stairs, int32_t step, double tilt, int32_t count,
                     double *costs);

/* What some units cost beyond their lowest rate. It never falls as they rise. */
static inline double lc_premium(lc_cost_function cost, int64_t units)
{
    return lc_money_to_double(lc_cost_of(cost, units) - lc_lowest_rate(cost) * units);
}

/* The cost of a unit's stay from one step to the next, at its lowest rate. */
static inline double lc_stay_cost(const lc_lane *lane, int32_t product, int32_t step)
{
    return lc_money_to_double(lc_lowest_rate(lc_lane_holding(lane, product, step))) *
           lc_lane_span(lane, step);
}

/*
 * The least that a unit of an order still costs once it is in, given that for the step after, and
 * its `share` of a dispatch in this one.
 */
double lc_cost_once_in(const lc_lane *lane, int32_t order, int32_t step, double share,
                       double later);

#endif
