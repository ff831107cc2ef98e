/* The bound at the auctions' prices, with true minima, and with all the freedom that goods have. */
#include "policies/planners/large/exchange.h"

enum { MOST_SIZES = 1 << 22 };

/* Each parcel of a bundle pays by its size, so that the bound holds if they part company. */
static double freight_of(const lc_exchange_step *here, const double *shares,
                         const lc_parcel *parcel, double part_of_bundle)
{
    double least = LC_FAR, pallets = lc_parcel_room((lc_yardstick){.per_pallet = 1}, parcel);
    for (int32_t kind = 0; kind < here->offers.count; kind++)
        least = lc_lesser(least, (shares ? shares[kind] * part_of_bundle : 0) +
                                     lc_freight_at(lc_rates_of(&here->offers.items[kind]), pallets,
                                                   parcel->weight));
    return least;
}

static double least_of_parcel(const lc_exchange *exchange, int32_t bundle, const lc_parcel *parcel,
                              const double *parts, int64_t *work)
{
    const lc_goods *goods = exchange->goods;
    const lc_parcel *whole = &goods->parcels.all.items[bundle];
    double least = LC_FAR, part = parcel->pallets / (whole->pallets * (double)whole->count);
    for (int32_t step = parcel->latest; step >= 0; step--) {
        const lc_exchange_step *here = &exchange->steps[step];
        double cost = lc_parcel_cost(goods->market->lane, parcel, step);
        if (step < parcel->opens && cost >= least)
            break;
        size_t berth = LC_FIRST_FROM(here->berths, here->berth_count, lc_berth, parcel, bundle);
        bool has_berth = berth < (size_t)here->berth_count && here->berths[berth].parcel == bundle;
        const double *shares =
            has_berth ? here->shares + (goods->items.count + berth) * here->offers.count : NULL;
        least = lc_lesser(least, cost + parts[step] * freight_of(here, shares, parcel, part));
        *work += 20 + 3 * here->offers.count;
    }
    return least * (double)parcel->count;
}

/* A lot pays no more than it would on the first kind of truck, which is the best for large ones. */
static lc_reach reach_of(const lc_exchange *exchange, size_t index, lc_arena *arena)
{
    const lc_stairs *stairs = &exchange->goods->items.items[index].stairs;
    double *shares = LC_NEW(arena, double, stairs->steps),
           *rates = LC_NEW(arena, double, stairs->steps);
    double weight =
        (double)stairs->lane->products[stairs->product].given->weight * (double)stairs->pallet;
    for (int32_t step = 0; step < stairs->steps && !arena->failed; step++) {
        const lc_exchange_step *here = &exchange->steps[step];
        if (here->offers.count == 0)
            continue;
        shares[step] = here->shares[index * here->offers.count];
        rates[step] = lc_freight_at(lc_rates_of(here->offers.items), 1, weight);
    }
    return (lc_reach){LC_AT_AUCTION, .pays_by_lot = true, .shares = shares, .rates = rates};
}

static double least_of_item(const lc_exchange *exchange, size_t index, const double *parts,
                            lc_meter *meter, lc_arena *arena)
{
    const lc_item *narrow = &exchange->goods->items.items[index];
    lc_reach reach = reach_of(exchange, index, arena);
    if (arena->failed)
        return NAN;
    lc_item item = lc_item_outline(narrow->market, &narrow->stairs, reach, arena);
    if (item.sizes > MOST_SIZES || !lc_meter_affords(meter, (double)item.work))
        return -INFINITY;
    if (!arena->failed)
        lc_item_furnish(&item, false, arena);
    if (arena->failed)
        return NAN;
    for (int32_t step = 0; step < item.stairs.steps; step++)
        lc_exchange_charge(exchange, index, &item, step, (lc_softness){0}, parts[step]);
    lc_meter_spend(meter, item.work);
    return lc_item_solve(&item);
}

double lc_exchange_bound(const lc_exchange *exchange, lc_meter *meter)
{
    const lc_goods *goods = exchange->goods;
    const lc_lane *lane = goods->market->lane;
    lc_arena arena = {0}, scratch = {0};
    double *parts = LC_NEW(&arena, double, lane->steps),
           bound = parts ? goods->parcels.constant : NAN;
    for (int32_t step = 0; step < lane->steps && isfinite(bound); step++) {
        parts[step] =
            lc_offers_safe_part(&exchange->steps[step].offers, lc_lane_tariff(lane, step), meter);
        bound -=
            lc_meter_is_overdrawn(meter) ? INFINITY : lc_offers_rent(&exchange->steps[step].offers);
    }
    for (size_t i = 0; i < goods->items.count && isfinite(bound); i++) {
        bound += least_of_item(exchange, i, parts, meter, &scratch);
        lc_arena_reset(&scratch);
    }
    int64_t work = 0;
    for (int32_t i = 0; i < (int32_t)goods->parcels.all.count && isfinite(bound); i++) {
        const lc_parcel *bundle = &goods->parcels.all.items[i];
        for (int32_t member = 0; member < lc_max(1, bundle->member_count); member++)
            bound += least_of_parcel(
                exchange, i, bundle->members ? &bundle->members[member] : bundle, parts, &work);
        bound = lc_meter_keep_up(meter, &work) ? bound : -INFINITY;
    }
    lc_arena_free(&arena);
    lc_arena_free(&scratch);
    return bound < 0 ? 0 : bound;
}
