/*
 * A plan as lots that are allocated to orders, so that no change can leave an order short. It
 * knows its exact cost, and can take back any number of changes.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_ANNEAL_ALLOCATIONS_H
#define LC_POLICIES_PLANNERS_LARGE_ANNEAL_ALLOCATIONS_H

#include "policies/planners/large/anneal/freight.h"

/* Where a product's units come from: a step's trucks, or its supply in that step. */
typedef struct {
    int32_t step;
    bool is_supply;
} lc_inflow;

typedef struct lc_arrival lc_arrival;
typedef struct lc_allocation lc_allocation;

/* Units of one order that share a lot and a dispatch. */
struct lc_allocation {
    int64_t units;
    int32_t order, dispatch;
    lc_arrival *lot;
    lc_allocation *next, **link; /* in the lot; `link` is what points to this one */
    lc_allocation *sibling;      /* the order's next */
};

/* A product's units from one source. A supply's lot lasts, and any other ends with its parcels. */
struct lc_arrival {
    int64_t units;    /* in its parcels */
    int64_t supplied; /* what the parcels leave of this is left over */
    lc_inflow source;
    int32_t product;
    int32_t place; /* among its step's lots */
    lc_allocation *parcels;
    lc_arrival *earlier, *later; /* of the same product */
};

/* All that arrives in a step. */
typedef struct {
    LC_LIST(lc_arrival *) lots; /* the supplies first */
    size_t supplies;
    lc_cargo cargo;
    lc_money freight;  /* as of the last lc_allocations_cost; LC_MONEY_INFINITE if overloaded */
    lc_carriage fleet; /* read it through lc_allocations_fleet */
    bool is_unpriced, knows_fleet;
} lc_arrivals;

typedef struct {
    lc_allocation *parcels;
    int32_t worthwhile; /* as lc_lane_first_worthwhile */
    int64_t *leaving;   /* its product's units by step, from its earliest; NULL unless timed */
} lc_allocated_order;

typedef struct {
    bool is_timed;  /* a later dispatch than the first worthwhile one may be cheaper */
    lc_money *held; /* if terms vary: a unit's holding before each step */
    int64_t *stock; /* if holding has discounts: by step */
} lc_allocated_product;

typedef struct {
    int64_t units;
    int32_t order;
    int32_t old_dispatch, new_dispatch;
    lc_inflow old_source, new_source;
} lc_shift;

typedef struct {
    const lc_lane *lane;
    lc_arena *arena;
    lc_allocated_order *orders;
    lc_allocated_product *products;
    lc_arrivals *arrivals; /* by step */
    uint64_t *has_trucks;  /* a bit a step */
    LC_LIST(int32_t) unpriced;
    LC_LIST(lc_shift) journal;
    lc_allocation *free_parcels;
    lc_arrival *free_lots;
    lc_fleet_memo *memo;
    lc_money cost;      /* with freight as of the last lc_allocations_cost */
    int32_t overloaded; /* steps */
    int64_t work;
} lc_allocations;

/* Out of memory, all of these set the arena's `failed`, and the allocations are of no more use. */
lc_allocations lc_allocations_of(const lc_lane *lane, const lc_plan *plan, lc_arena *arena);
lc_plan lc_allocations_plan(const lc_allocations *all, lc_arena *arena);

/* For lc_allocations_of: a lot with no parcels, between two others that may be NULL. */
lc_arrival *lc_allocations_add_lot(lc_allocations *all, int32_t product, lc_inflow source,
                                   lc_arrival *earlier, lc_arrival *later);
/* For the same: allocates units of a lot, which leave in `step`. */
void lc_allocations_add(lc_allocations *all, lc_arrival *lot, int32_t order, int32_t step,
                        int64_t units);

/* Gives units of a parcel another source or dispatch. The caller minds the rules. */
void lc_allocations_shift(lc_allocations *all, lc_allocation *parcel, int64_t units,
                          lc_inflow source, int32_t dispatch);

/* Takes back the shifts since the journal had `count`. */
void lc_allocations_undo(lc_allocations *all, size_t count);

/* Up to a constant. LC_MONEY_INFINITE while some delivery has too few trucks. */
lc_money lc_allocations_cost(lc_allocations *all);

/* Takes those shifts back if they lack trucks, or cost over `threshold` more than `before`. */
void lc_allocations_settle(lc_allocations *all, size_t count, lc_money before, double threshold);

/* The cheapest trucks for a step's cargo. */
lc_carriage lc_allocations_fleet(lc_allocations *all, int32_t step);

/* The nearest step with trucks after `step`, or before it if `way` is -1. If none, -1. */
int32_t lc_next_delivery(const lc_allocations *all, int32_t step, int way);

/* The lot of the same product as `near` that has this source, or NULL. */
lc_arrival *lc_lot_from(lc_arrival *near, lc_inflow source);

static inline bool lc_same_source(lc_inflow a, lc_inflow b)
{
    return a.step == b.step && a.is_supply == b.is_supply;
}

/* Of one unit between two steps, before discounts. It is negative if `to` comes first. */
static inline lc_money lc_unit_holding(const lc_allocations *all, int32_t product, int32_t from,
                                       int32_t to)
{
    const lc_lane *lane = all->lane;
    const lc_money *held = all->products[product].held;
    return held
               ? held[to] - held[from]
               : lc_lane_holding(lane, product, 0).rate * (lane->periods[to] - lane->periods[from]);
}

/* A supply is held to the end unless it leaves, so taking a unit of it adds stock from then on. */
static inline int32_t lc_held_from(const lc_lane *lane, lc_inflow source)
{
    return source.is_supply ? lane->steps : source.step;
}

#endif
