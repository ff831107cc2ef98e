#include "policies/planners/large/goods.h"

#include "policies/planners/large/pricing.h"

/* For each of two plans that are made side by side. A step of an item takes as much as so many. */
enum { MOST_STATES = 13000000, STATES_FOR_A_STEP = 15 };

bool lc_goods_outline(lc_goods *goods, lc_reach reach, double passes, lc_meter *meter,
                      lc_arena *arena)
{
    const lc_lane *lane = goods->market->lane;
    double states = 0, work = 0;
    for (int32_t i = 0; i < lane->product_count; i++) {
        if (!lc_suits_parcels(lane, i) && lc_is_loose(lane, i))
            return false;
        states += lc_suits_parcels(lane, i) ? 0 : (double)STATES_FOR_A_STEP * lane->steps;
    }
    for (int32_t i = 0;
         i < lane->product_count && states <= MOST_STATES && lc_meter_affords(meter, passes * work);
         i++) {
        if (lc_suits_parcels(lane, i))
            continue;
        lc_stairs stairs = lc_stairs_of(lane, i, lane->steps, false, arena);
        if (arena->failed || stairs.is_loose)
            return false;
        lc_item item = lc_item_outline(goods->market, &stairs, reach, arena);
        LC_PUSH(arena, &goods->items, item);
        states += (double)(item.states + stairs.position_count);
        work += (double)item.work;
    }
    return states <= MOST_STATES && lc_meter_affords(meter, passes * work) && !arena->failed;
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
