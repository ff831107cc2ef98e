/*
 * The evaluator: what a product's loads, stock and dispatches cost on a lane. Searches ask here and
 * do not read a product's terms, so a rule is priced in one place. Freight is the step's tariff's.
 *
 * Zero units cost nothing, and each cost is concave in the units. All is inline, for inner loops.
 */
#ifndef LC_POLICIES_PLANNERS_LANE_COSTS_H
#define LC_POLICIES_PLANNERS_LANE_COSTS_H

#include "policies/planners/lane/lane.h"
#include "sim/model/cargo.h"

#include <assert.h>

static inline int64_t lc_lane_pallet_size(const lc_lane *lane, int32_t product, int32_t step)
{
    return lc_lane_terms(lane, product, step)->units_per_pallet;
}

/* If it has them to itself. */
static inline int64_t lc_lane_pallets(const lc_lane *lane, int32_t product, int32_t step,
                                      int64_t units)
{
    return lc_ceil_div(units, lc_lane_pallet_size(lane, product, step));
}

static inline lc_cargo lc_lane_cargo(const lc_lane *lane, int32_t product, int32_t step,
                                     int64_t units)
{
    return lc_cargo_of(lane->products[product].given, lc_lane_pallet_size(lane, product, step),
                       units);
}

/* Of the cheapest trucks for a step's whole cargo, or LC_MONEY_INFINITE if there are too few. */
static inline lc_money lc_lane_freight(const lc_lane *lane, int32_t step, lc_cargo cargo)
{
    return lc_tariff_book(lc_lane_tariff(lane, step), lc_cargo_pallets(cargo), cargo.weight, NULL);
}

/* No deliveries hold this cargo on fewer, though each may round every share down. */
static inline int64_t lc_lane_least_pallets(const lc_lane *lane, lc_cargo cargo)
{
    int64_t shares = cargo.shares;
    if (lane->features & LC_HAS_MIXED_PALLETS)
        shares -= (int64_t)lane->product_count * lane->steps;
    return lc_max(0,
                  cargo.own_pallets + shares / LC_PALLET_SHARES + (shares % LC_PALLET_SHARES > 0));
}

/* A cost as a function of the units, for a search that needs its shape and not just its values. */
typedef struct {
    lc_money setup; /* for any units at all */
    lc_money rate;  /* a unit, up to the first break */
    const lc_discount *discount;
} lc_cost_function;

static inline lc_money lc_cost_of(lc_cost_function cost, int64_t units)
{
    return (units > 0 ? cost.setup : 0) + (cost.discount->count > 0
                                               ? lc_discounted(cost.rate, cost.discount, units)
                                               : cost.rate * units);
}

/* No unit costs less. */
static inline lc_money lc_lowest_rate(lc_cost_function cost)
{
    size_t breaks = cost.discount->count;
    assert(breaks == 0 || cost.discount->items[0].rate <= cost.rate);
    return breaks > 0 ? cost.discount->items[breaks - 1].rate : cost.rate;
}

/* Of the units that arrive in a step. */
static inline lc_cost_function lc_lane_arrival(const lc_lane *lane, int32_t product, int32_t step)
{
    const lc_product_terms *terms = lc_lane_terms(lane, product, step);
    return (lc_cost_function){terms->order_cost, terms->unit_cost,
                              lane->products[product].unit_discount};
}

/* Of the units left after a step, for one period. */
static inline lc_cost_function lc_lane_holding(const lc_lane *lane, int32_t product, int32_t step)
{
    return (lc_cost_function){0, lc_lane_terms(lane, product, step)->holding_cost,
                              lane->products[product].holding_discount};
}

/* Of the units that leave in a step, for all orders together. */
static inline lc_cost_function lc_lane_dispatch(const lc_lane *lane, int32_t product, int32_t step)
{
    static const lc_discount NONE = {0};
    const lc_product_terms *terms = lc_lane_terms(lane, product, step);
    return (lc_cost_function){terms->dispatch_cost, terms->dispatch_unit_cost, &NONE};
}

static inline lc_money lc_lane_arrival_cost(const lc_lane *lane, int32_t product, int32_t step,
                                            int64_t units)
{
    return lc_cost_of(lc_lane_arrival(lane, product, step), units);
}

/* Until the next step. */
static inline lc_money lc_lane_holding_cost(const lc_lane *lane, int32_t product, int32_t step,
                                            int64_t units)
{
    return lc_lane_span(lane, step) * lc_cost_of(lc_lane_holding(lane, product, step), units);
}

/* From step `from` until step `to`. */
static inline lc_money lc_lane_holding_between(const lc_lane *lane, int32_t product, int32_t from,
                                               int32_t to, int64_t units)
{
    if (units == 0 || !lane->products[product].varies)
        return (lane->periods[to] - lane->periods[from]) *
               lc_cost_of(lc_lane_holding(lane, product, 0), units);
    lc_money cost = 0;
    for (int32_t step = from; step < to; step++)
        cost += lc_lane_holding_cost(lane, product, step, units);
    return cost;
}

static inline lc_money lc_lane_dispatch_cost(const lc_lane *lane, int32_t product, int32_t step,
                                             int64_t units)
{
    return lc_cost_of(lc_lane_dispatch(lane, product, step), units);
}

/* For each unit of one of the lane's orders that leaves in a step: its earliness or tardiness. */
static inline lc_money lc_lane_penalty(const lc_lane *lane, int32_t order, int32_t step)
{
    return lane->features & LC_HAS_SOFT_WINDOWS
               ? lc_order_penalty(&lane->instance->orders.items[lane->orders[order].order],
                                  lane->periods[step])
               : 0;
}

/* The first step in which an order's units had better leave than wait: its due one, if need be. */
static inline int32_t lc_lane_first_worthwhile(const lc_lane *lane, int32_t order)
{
    const lc_demand *demand = &lane->orders[order];
    if (!(lane->features & LC_HAS_SOFT_WINDOWS))
        return demand->earliest;
    const lc_order *given = &lane->instance->orders.items[demand->order];
    if (given->earliness_cost <= lc_lane_holding(lane, demand->product, demand->earliest).rate)
        return demand->earliest;
    return (int32_t)lc_max(demand->earliest,
                           lc_min(demand->latest, lc_lane_step_of(lane, given->due)));
}

#endif
