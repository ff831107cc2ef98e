#include "policies/planners/quick/lots.h"

#include "policies/planners/lane/bounds.h"

static lc_lot lot_for(const lc_lane *lane, int32_t index, int64_t units)
{
    const lc_demand *order = &lane->orders[index];
    return (lc_lot){order->product, lc_lane_first_worthwhile(lane, index), order->latest, units};
}

lc_lots lc_lots_needed(const lc_lane *lane, lc_arena *arena)
{
    lc_lots lots = {0};
    for (int32_t product = 0; product < lane->product_count; product++) {
        const lc_lane_product *goods = &lane->products[product];
        int32_t arrived = 0;
        int64_t stock = 0;
        for (int32_t i = 0; i < goods->order_count; i++) {
            const lc_demand *order = &lane->orders[goods->first_order + i];
            while (arrived < goods->supply_count &&
                   goods->supplies[arrived].period <= order->latest)
                stock += goods->supplies[arrived++].units;
            int64_t covered = lc_min(stock, order->quantity);
            stock -= covered;
            if (covered < order->quantity)
                LC_PUSH(arena, &lots,
                        lot_for(lane, goods->first_order + i, order->quantity - covered));
        }
    }
    return lots;
}

static bool worth_joining(const lc_lane *lane, const lc_lot *first, const lc_lot *next)
{
    int64_t size = lc_lane_pallet_size(lane, next->product, next->latest);
    bool shares_pallet = !lane->products[next->product].given->is_mixed &&
                         lc_ceil_div(first->units + next->units, size) <
                             lc_ceil_div(first->units, size) + lc_ceil_div(next->units, size);
    lc_money saved = lc_lane_arrival(lane, next->product, next->latest).setup;
    if (shares_pallet)
        saved += lc_least_pallet_rate(lc_lane_tariff(lane, first->latest));
    int64_t wait = lc_max(0, lane->periods[next->earliest] - lane->periods[first->latest]);
    lc_money rate = lc_lane_holding(lane, next->product, next->latest).rate;
    return (double)rate * (double)next->units * (double)wait < (double)saved;
}

/* Moves `units` from a later lot into `lot`. */
static void bring_forward(lc_lot *lot, lc_lot *later, int64_t units)
{
    lot->earliest = (int32_t)lc_max(lot->earliest, lc_min(later->earliest, lot->latest));
    lot->units += units;
    later->units -= units;
}

/* The last of `lots` if it holds `product`, else NULL. */
static lc_lot *last_lot_of(const lc_lots *lots, int32_t product)
{
    bool found = lots->count > 0 && lots->items[lots->count - 1].product == product;
    return found ? &lots->items[lots->count - 1] : NULL;
}

lc_lots lc_lots_joined(const lc_lane *lane, const lc_lots *needed, lc_arena *arena)
{
    lc_lots lots = {0};
    for (size_t i = 0; i < needed->count; i++) {
        lc_lot next = needed->items[i];
        lc_lot *last = last_lot_of(&lots, next.product);
        if (last && worth_joining(lane, last, &next))
            bring_forward(last, &next, next.units);
        else
            LC_PUSH(arena, &lots, next);
    }
    return lots;
}

lc_lots lc_lots_palletised(const lc_lane *lane, const lc_lots *needed, lc_arena *arena)
{
    lc_lots lots = {0};
    for (size_t i = 0; i < needed->count; i++) {
        lc_lot next = needed->items[i];
        lc_lot *last = last_lot_of(&lots, next.product);
        if (last && !lane->products[last->product].given->is_mixed) {
            int64_t size = lc_lane_pallet_size(lane, last->product, last->latest);
            int64_t room = lc_ceil_div(last->units, size) * size - last->units;
            bring_forward(last, &next, lc_min(room, next.units));
        }
        if (next.units > 0)
            LC_PUSH(arena, &lots, next);
    }
    return lots;
}
