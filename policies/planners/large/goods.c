#include "policies/planners/large/goods.h"

#include "policies/planners/large/pricing.h"

enum { BYTES_FOR_A_STEP = 90 };

bool lc_goods_outline(lc_goods *goods, lc_reach reach, double most_bytes, lc_meter *meter,
                      lc_arena *arena)
{
    const lc_lane *lane = goods->market->lane;
    double bytes = 0;
    for (int32_t i = 0; i < lane->product_count; i++) {
        if (!lc_suits_parcels(lane, i) && lc_is_bulk(lane, i))
            return false;
        bytes += lc_suits_parcels(lane, i) ? 0 : (double)BYTES_FOR_A_STEP * lane->steps;
    }
    for (int32_t i = 0; i < lane->product_count && bytes <= most_bytes; i++) {
        if (lc_suits_parcels(lane, i))
            continue;
        lc_stairs stairs = lc_stairs_of(lane, i, lane->steps, lc_is_loose(lane, i), arena);
        if (arena->failed || lc_effort_expired(&meter->effort))
            return false;
        lc_item item = lc_item_outline(goods->market, &stairs, reach, arena);
        LC_PUSH(arena, &goods->items, item);
        bytes += (double)(item.states + stairs.position_count) * sizeof(double) +
                 (double)item.sizes * sizeof(lc_lot_size);
        lc_meter_spend(meter, 100 * (int64_t)(lane->steps + lane->products[i].order_count));
    }
    return bytes <= most_bytes && !arena->failed;
}

void lc_goods_furnish(lc_goods *goods, lc_arena *arena)
{
    for (lc_item *item = goods->items.items; item < goods->items.items + goods->items.count;
         item++) {
        lc_item_furnish(item, true, arena);
        if (arena->failed)
            return;
        lc_item_solve(item);
    }
}
