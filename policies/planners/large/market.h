/*
 * Lagrangian multipliers on the room in each step's trucks (Fisher, "The Lagrangian relaxation
 * method for solving integer programming problems"). Money is in currency units here, as doubles.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_MARKET_H
#define LC_POLICIES_PLANNERS_LARGE_MARKET_H

#include "policies/planners/lane/costs.h"

/*
 * Room is a blend of pallets and weight. Trucks that hold a delivery's pallets and its weight hold
 * any such blend too, so each is a relaxation.
 */
typedef struct {
    double per_pallet, per_weight;
} lc_yardstick;

static inline double lc_room_of(lc_yardstick yardstick, double pallets, double weight)
{
    return yardstick.per_pallet * pallets + yardstick.per_weight * weight;
}

typedef struct {
    const lc_lane *lane;
    lc_yardstick yardstick;
    double *prices;       /* of room, by step */
    double *least, *most; /* by step: prices beyond these bound no better */
    /*
     * By step, where all trucks are limited: a price so high that a relaxation loses little if it
     * offers any more pallets at that. Otherwise infinite.
     */
    double *overflow;
    double cheapest; /* of all `least`, where there are trucks */
    /* The cheapest a pallet. Without any trucks it is NULL, and no price is set. */
    const lc_truck_type *workhorse;
} lc_market;

static inline bool lc_has_trucks(const lc_lane *lane, int32_t step)
{
    return lc_lane_tariff(lane, step)->type_count > 0;
}

/*
 * With each step's price at its best truck's rate. Weight counts for `heaviness`, from 0 to 1, and
 * the workhorse's room is its pallets. Out of memory, it sets the arena's `failed`.
 */
lc_market lc_market_open(const lc_lane *lane, double heaviness, lc_arena *arena);

/* What limited trucks earn beyond their cost, which a bound must give back, and their `room`. */
double lc_market_rent(const lc_market *market, int32_t step, double *room);

/*
 * A relaxation's bound as money that surely is one, whatever its sums in doubles have lost.
 * `target` is about the cost of a good plan.
 */
lc_money lc_sure_bound(const lc_market *market, double bound, double target);

/* The cost of a full workhorse, which sets the scale of a lane's decisions. */
static inline double lc_truck_cost(const lc_market *market)
{
    return lc_money_to_double(market->workhorse->full_cost);
}

static inline double lc_overflow_price(const lc_market *market, int32_t step)
{
    double price = 2 * market->prices[step];
    return price > market->overflow[step] ? price : market->overflow[step];
}

static inline double lc_pallet_rate(const lc_market *market)
{
    return lc_truck_cost(market) / (double)market->workhorse->terms.pallets;
}

#endif
