/* A plan as allocations of arrivals to orders, so that any move of one keeps the rules. */
#ifndef LC_POLICIES_PLANNERS_LARGE_ANNEAL_ALLOCATIONS_H
#define LC_POLICIES_PLANNERS_LARGE_ANNEAL_ALLOCATIONS_H

#include "policies/planners/lane/costs.h"

/* Units of an order. */
typedef struct {
    int64_t units; /* 0 in a free slot */
    int32_t order;
    int32_t arrival, dispatch;
    bool supplied; /* so its arrival is fixed */
} lc_allocation;

/* A product's units in one step. */
typedef struct {
    int64_t shipped, dispatched, stock;
} lc_flows;

/* Part of an allocation, and where it is to go. */
typedef struct {
    lc_allocation *part;
    int64_t units;
    int32_t arrival, dispatch;
} lc_shift;

enum { LC_MOST_SHIFTS = 16 };

/* Shifts of allocations that belong to different orders. */
typedef struct {
    lc_shift shifts[LC_MOST_SHIFTS];
    int32_t count;
} lc_anneal_move;

typedef struct {
    const lc_lane *lane;
    lc_allocation *slots; /* by order, with some free ones for each */
    int32_t *first_slots; /* of each order, and the end of the last */
    lc_flows *flows;      /* read them through lc_allocations_flows */
    int64_t *loads;       /* by step */
    lc_money *freight;    /* by step */
    int64_t work;
} lc_allocations;

static inline lc_flows *lc_allocations_flows(const lc_allocations *all, int32_t product)
{
    return &all->flows[(size_t)product * all->lane->steps];
}

/* Out of memory, these two set the arena's `failed`. */
lc_allocations lc_allocations_of(const lc_lane *lane, const lc_plan *plan, lc_arena *arena);
lc_plan lc_allocations_plan(const lc_allocations *all, lc_arena *arena);

/* Makes the move if it fits and costs no more than `threshold`. Returns its cost, or 0. */
lc_money lc_allocations_try(lc_allocations *all, const lc_anneal_move *move, lc_money threshold);

#endif
