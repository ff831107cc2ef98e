/* Prices deliveries, and remembers the fleets that took a search to find. */
#ifndef LC_POLICIES_PLANNERS_LARGE_ANNEAL_FREIGHT_H
#define LC_POLICIES_PLANNERS_LARGE_ANNEAL_FREIGHT_H

#include "policies/planners/lane/costs.h"

typedef struct {
    const lc_truck_type *types; /* stand for their tariff */
    int64_t pallets, weight;
    lc_carriage fleet; /* the cheapest for any weight from that one up to its payload */
} lc_known_fleet;

/* Start it zeroed. */
typedef struct {
    lc_known_fleet known[1024];
    int64_t work;
} lc_fleet_memo;

/* As lc_tariff_fleet. */
lc_carriage lc_memo_fleet(lc_fleet_memo *memo, const lc_tariff *tariff, lc_cargo cargo);

/* As lc_lane_freight. */
static inline lc_money lc_memo_freight(lc_fleet_memo *memo, const lc_tariff *tariff, lc_cargo cargo)
{
    int64_t pallets = lc_cargo_pallets(cargo);
    bool weighs = cargo.weight > 0 && (tariff->has_weight_limits || pallets == 0);
    return !weighs && (pallets < tariff->tabulated || tariff->repeats)
               ? lc_tariff_freight(tariff, pallets)
               : lc_memo_fleet(memo, tariff, cargo).cost;
}

/* The part of a cargo that a fleet has no room for. Either is negative if there is room to spare.
 */
typedef struct {
    double pallets, weight;
} lc_overload;

static inline lc_overload lc_overload_of(lc_cargo cargo, lc_carriage fleet)
{
    return (lc_overload){(double)(cargo.own_pallets - fleet.pallets) +
                             (double)cargo.shares / LC_PALLET_SHARES,
                         (double)(cargo.weight - fleet.payload)};
}

static inline bool lc_is_overloaded(lc_overload over)
{
    return over.pallets > 0 || over.weight > 0;
}

#endif
