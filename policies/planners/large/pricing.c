/*
 * The prices follow subgradient steps along a running average of the loads (Barahona & Anbil, "The
 * volume algorithm: producing primal solutions with a subgradient method").
 */
#include "policies/planners/large/pricing.h"

#include "policies/planners/large/item.h"

#include <string.h>

enum { MOST_PALLETS_IN_ORDER = 12, MOST_STATES = 1 << 22, MOST_ROUNDS = 300, PATIENCE = 5 };

static const double NEWEST_WEIGHT = 0.15, SHORTEST_STRIDE = 1e-3;

typedef struct {
    lc_market *market;
    const lc_parcels *parcels;
    lc_meter *meter;
    double *loads; /* by step: the room that the goods take, less that of the trucks that pay */
    lc_plan lots;
    lc_arena *arena;
    lc_arena scratch;
} pricing;

bool lc_is_bulk(const lc_lane *lane, int32_t product)
{
    const lc_lane_product *goods = &lane->products[product];
    return goods->quantity / goods->order_count / lc_lane_pallet_size(lane, product, 0) >=
           MOST_PALLETS_IN_ORDER;
}

bool lc_is_loose(const lc_lane *lane, int32_t product)
{
    return (lane->products[product].given->is_mixed && (lane->features & LC_HAS_MIXED_PALLETS)) ||
           lc_is_bulk(lane, product);
}

static double price_product(pricing *self, int32_t product, bool is_loose)
{
    const lc_lane *lane = self->market->lane;
    lc_arena *arena = &self->scratch;
    lc_arena_reset(arena);
    lc_stairs stairs = lc_stairs_of(lane, product, lane->steps, is_loose, arena);
    if (arena->failed)
        return NAN;
    lc_item item = lc_item_outline(self->market, &stairs, (lc_reach){.kind = LC_AT_MARKET}, arena);
    if (!stairs.is_loose && (item.states > MOST_STATES || item.work > 30 * (int64_t)MOST_STATES))
        return price_product(self, product, true);
    if (item.states > 4 * (int64_t)MOST_STATES)
        return -INFINITY;
    lc_lot_origin *origins = LC_NEW(arena, lc_lot_origin, item.widest + 1);
    double *units = LC_NEW(arena, double, lane->steps);
    if (!arena->failed)
        lc_item_furnish(&item, true, arena);
    if (arena->failed)
        return NAN;
    double cost = lc_item_solve(&item);
    lc_item_best_path(&item, origins, units);
    for (int32_t step = 0; step < lane->steps; step++) {
        double pallets = units[step] / (double)stairs.pallet;
        self->loads[step] += stairs.is_loose ? pallets : ceil(pallets);
        if (units[step] > 0)
            LC_PUSH(self->arena, &self->lots.shipments,
                    (lc_shipment){step, product, (int64_t)units[step]});
    }
    lc_meter_spend(self->meter, item.work + 150 * (int64_t)lane->steps + stairs.work);
    return cost;
}

/* The bound at the market's prices. It is not finite if it could not be found. */
static double price_all(pricing *self)
{
    const lc_lane *lane = self->market->lane;
    memset(self->loads, 0, (size_t)lane->steps * sizeof *self->loads);
    self->lots.shipments.count = 0;
    double bound = lc_parcels_price(self->parcels, self->market, self->loads, self->meter);
    lc_meter_spend(self->meter, 50 * (int64_t)lane->steps);
    for (int32_t i = 0; i < lane->product_count && isfinite(bound); i++)
        if (!lc_suits_parcels(lane, i))
            bound += lc_effort_expired(&self->meter->effort)
                         ? -INFINITY
                         : price_product(self, i, lc_is_loose(lane, i));
    for (int32_t step = 0; step < lane->steps; step++) {
        double room;
        bound -= lc_market_rent(self->market, step, &room);
        self->loads[step] -= room;
    }
    return self->arena->failed ? NAN : bound;
}

/* Sets the prices a step away from `best`. False if no price has a reason to move. */
static bool move_prices(lc_market *market, const double *best, const double *excess, double reach)
{
    double norm = 0;
    for (int32_t step = 0; step < market->lane->steps; step++) {
        bool is_free =
            excess[step] > 0 ? best[step] < market->most[step] : best[step] > market->least[step];
        norm += is_free ? excess[step] * excess[step] : 0;
    }
    for (int32_t step = 0; step < market->lane->steps && norm > 0; step++)
        market->prices[step] =
            fmax(market->least[step],
                 fmin(market->most[step], best[step] + reach * excess[step] / norm));
    return norm > 0 && reach > 0;
}

double lc_find_prices(lc_market *market, const lc_parcels *parcels, double target, lc_meter *meter,
                      lc_arena *arena, lc_plan *lots)
{
    size_t steps = (size_t)market->lane->steps;
    pricing self = {market, parcels, meter, LC_NEW(arena, double, steps), .arena = arena};
    double *excess = LC_NEW(arena, double, steps), *prices = LC_COPY(arena, market->prices, steps);
    double best = arena->failed ? NAN : -INFINITY, stride = 0.1, before = meter->spent;
    for (int32_t round = 0, idle = 0;
         round < MOST_ROUNDS && stride > SHORTEST_STRIDE && !isnan(best); round++) {
        double bound = price_all(&self);
        if (!isfinite(bound)) {
            best = isnan(bound) ? bound : best;
            break;
        }
        for (size_t step = 0; step < steps; step++)
            excess[step] += (round > 0 ? NEWEST_WEIGHT : 1) * (self.loads[step] - excess[step]);
        if (bound > best) {
            lc_plan spare = *lots;
            *lots = self.lots;
            self.lots = spare;
            memcpy(prices, market->prices, steps * sizeof *prices);
            best = bound;
            stride = fmin(2, 1.5 * stride);
            idle = 0;
        } else if (++idle % PATIENCE == 0) {
            stride /= 2;
        }
        if (lc_meter_left(meter) < (meter->spent - before) / (round + 1) ||
            !move_prices(market, prices, excess, stride * (target - best)))
            break;
    }
    if (prices)
        memcpy(market->prices, prices, steps * sizeof *prices);
    lc_arena_free(&self.scratch);
    return best < 0 ? 0 : best;
}
