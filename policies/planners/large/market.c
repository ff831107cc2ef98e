#include "policies/planners/large/market.h"

#include "policies/planners/lane/bounds.h"

#include <math.h>

static const double OVERFLOW_RATES = 8;

/* What sums in doubles may lose, as parts of a plan's cost and of the terms that cancel. */
static const double ROUNDING = 1e-10, CANCELLATION = 1e-13;

static double cost_per_pallet(const lc_truck_type *type)
{
    return lc_money_to_double(type->full_cost) / (double)type->terms.pallets;
}

static const lc_truck_type *find_workhorse(const lc_lane *lane)
{
    const lc_truck_type *best = NULL;
    for (int32_t step = 0; step < lane->steps; step++) {
        const lc_truck_type *type = lc_lane_tariff(lane, step)->types;
        if (lc_has_trucks(lane, step) && (!best || cost_per_pallet(type) < cost_per_pallet(best)))
            best = type;
    }
    return best;
}

/* One way to use a truck. Its cost is concave in its pallets, so it is best full or with none. */
typedef struct {
    double cost, room;
} truck_use;

static truck_use use_of(const lc_market *market, const lc_truck_type *type, bool is_full)
{
    return (truck_use){lc_money_to_double(is_full ? type->full_cost : type->terms.cost),
                       lc_room_of(market->yardstick, is_full ? (double)type->terms.pallets : 0,
                                  (double)type->terms.max_weight)};
}

static void set_price_range(lc_market *market, int32_t step)
{
    const lc_tariff *tariff = lc_lane_tariff(market->lane, step);
    double least = INFINITY, most = INFINITY;
    for (int32_t i = 0; i < 2 * tariff->type_count; i++) {
        truck_use use = use_of(market, &tariff->types[i / 2], i % 2);
        double rate = use.room > 0 ? use.cost / use.room : INFINITY;
        least = fmin(least, rate);
        most = tariff->types[i / 2].terms.available == LC_UNLIMITED ? fmin(most, rate) : most;
    }
    market->prices[step] = market->least[step] = isinf(least) ? 0 : least;
    market->cheapest = fmin(market->cheapest, least);
    market->most[step] = isinf(least) ? 0 : most;
    market->overflow[step] =
        isinf(least) || !isinf(most)
            ? INFINITY
            : fmax(OVERFLOW_RATES * least, lc_money_to_double(lc_tariff_freight(tariff, 1)));
}

lc_market lc_market_open(const lc_lane *lane, double heaviness, lc_arena *arena)
{
    lc_market market = {.lane = lane,
                        .yardstick = {.per_pallet = 1},
                        .prices = LC_NEW(arena, double, lane->steps),
                        .least = LC_NEW(arena, double, lane->steps),
                        .most = LC_NEW(arena, double, lane->steps),
                        .overflow = LC_NEW(arena, double, lane->steps),
                        .cheapest = INFINITY,
                        .workhorse = find_workhorse(lane)};
    if (!market.workhorse || arena->failed)
        return market;
    bool all_are_weighed = true;
    for (int32_t step = 0; step < lane->steps; step++)
        all_are_weighed &=
            !lc_has_trucks(lane, step) || lc_lane_tariff(lane, step)->has_weight_limits;
    if (all_are_weighed) {
        const lc_vehicle_terms *terms = &market.workhorse->terms;
        market.yardstick = (lc_yardstick){1 - heaviness, heaviness * (double)terms->pallets /
                                                             (double)terms->max_weight};
    }
    for (int32_t step = 0; step < lane->steps; step++)
        set_price_range(&market, step);
    return market;
}

/* The bands of a rate card share a limit. Giving it to each of them can only raise the rent. */
double lc_market_rent(const lc_market *market, int32_t step, double *room)
{
    const lc_tariff *tariff = lc_lane_tariff(market->lane, step);
    double rent = 0, price = market->prices[step];
    *room = 0;
    for (const lc_truck_type *type = tariff->types; type < tariff->types + tariff->type_count;
         type++) {
        truck_use full = use_of(market, type, true), bare = use_of(market, type, false);
        truck_use best =
            price * bare.room - bare.cost > price * full.room - full.cost ? bare : full;
        if (type->terms.available == LC_UNLIMITED || price * best.room < best.cost * (1 - 1e-12))
            continue;
        rent += (double)type->terms.available * fmax(0, price * best.room - best.cost);
        *room += (double)type->terms.available * best.room;
    }
    return rent;
}

/* All units at the dearest terms. A prohibitive price is added and taken off again in the sums. */
static double largest_terms(const lc_market *market)
{
    const lc_lane *lane = market->lane;
    double sum = 0, price = 0, periods = lane->periods[lane->steps] - lane->periods[0];
    for (int32_t step = 0; step < lane->steps; step++)
        price = fmax(price, market->prices[step]);
    for (int32_t i = 0; i < lane->product_count; i++) {
        double units = (double)lane->products[i].quantity, dearest = 0;
        for (int32_t step = 0; step < (lane->products[i].varies ? lane->steps : 1); step++) {
            lc_cost_function dispatch = lc_lane_dispatch(lane, i, step);
            lc_money handling = lc_lane_arrival(lane, i, step).rate + dispatch.rate;
            double unit = lc_money_to_double(handling) +
                          periods * lc_money_to_double(lc_lane_holding(lane, i, step).rate) +
                          price / (double)lc_lane_pallet_size(lane, i, step);
            dearest = fmax(dearest, units * unit + lc_money_to_double(dispatch.setup) *
                                                       lane->products[i].order_count);
        }
        sum += dearest;
    }
    for (int32_t i = 0; i < lane->order_count; i++)
        sum += (double)lane->orders[i].quantity *
               lc_money_to_double(lc_lane_penalty(lane, i, lane->orders[i].latest));
    return sum;
}

lc_money lc_sure_bound(const lc_market *market, double bound, double target)
{
    double doubt =
        ROUNDING * (target + lc_truck_cost(market)) + CANCELLATION * largest_terms(market);
    double money = (bound - doubt) * LC_MONEY_UNIT;
    return money > 0 && money < (double)LC_MONEY_INFINITE
               ? lc_round_bound_up(market->lane, (lc_money)money)
               : 0;
}
