/*
 * A plan for any lane in O(n log n). Orders are joined into lots by a part-period rule, and the
 * lots are loaded on trucks in up to three ways.
 */
#include "policies/planners/lane/bounds.h"
#include "policies/planners/quick/loading.h"

static lc_money least_freight(const lc_lane *lane, int64_t pallets, int64_t weight)
{
    /* Trucks that are always to be had could as well all come at once. */
    if (!(lane->features & (LC_HAS_VARYING_TARIFF | LC_HAS_TRUCK_LIMITS)))
        return lc_tariff_book(lc_lane_tariff(lane, 0), pallets, weight, NULL);
    lc_money rate = LC_MONEY_INFINITE, cheapest_truck = LC_MONEY_INFINITE;
    int64_t largest_truck = 0;
    int32_t steps = lane->features & LC_HAS_VARYING_TARIFF ? lane->steps : 1;
    for (int32_t step = 0; step < steps; step++) {
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        if (tariff->type_count > 0)
            rate = lc_min(rate, lc_least_pallet_rate(tariff));
        for (int32_t i = 0; i < tariff->type_count; i++) {
            cheapest_truck = lc_min(cheapest_truck, tariff->types[i].terms.cost);
            largest_truck = lc_max(largest_truck, tariff->types[i].terms.pallets);
        }
    }
    if (largest_truck == 0)
        return 0;
    return lc_max(rate * pallets, cheapest_truck * lc_ceil_div(pallets, largest_truck));
}

/* The fewest pallets at the best rate, and each other cost at its own least. */
static lc_money lower_bound(const lc_lane *lane)
{
    lc_money cost = 0;
    lc_cargo all = {0};
    for (int32_t product = 0; product < lane->product_count; product++) {
        lc_cargo cargo;
        cost += lc_least_goods_cost(lane, product, &cargo);
        all = lc_cargo_sum(all, cargo);
    }
    return cost + least_freight(lane, lc_lane_least_pallets(lane, all), all.weight);
}

static lc_status plan_lane(const lc_task *task, lc_arena *arena, lc_solution *best)
{
    const lc_lane *lane = task->lane;
    lc_arena brief = {0};
    lc_lots needed = lc_lots_needed(lane, &brief);
    lc_lots joined = lc_lots_joined(lane, &needed, arena);
    /* The fewest pallets, each as late as there is room, fit the limits if anything does. */
    bool may_not_fit = lane->features & (LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_TARIFF);
    lc_lots palletised = may_not_fit ? lc_lots_palletised(lane, &needed, arena) : (lc_lots){0};
    arena->failed |= brief.failed;
    lc_arena_free(&brief);
    if (arena->failed)
        return lc_fail_memory(task->error);
    LC_TRY(lc_offer_loaded(task, joined, LC_LOAD_PROMPTLY, best));
    /* Mixed lots save no pallet by joining, so only the trucks can bring them together. */
    if (lane->features & LC_HAS_MIXED_PALLETS)
        LC_TRY(lc_offer_loaded(task, joined, LC_LOAD_PATIENTLY, best));
    if (may_not_fit)
        LC_TRY(lc_offer_loaded(task, palletised, LC_LOAD_EAGERLY, best));
    lc_solution_raise_bound(best, lower_bound(lane));
    return LC_OK;
}

const lc_planner lc_planner_quick = {
    .name = "quick",
    .summary = "a fair plan and a simple bound, at once",
    .supports = LC_HAS_WINDOWS | LC_HAS_ORDER_COSTS | LC_HAS_DISPATCH_COSTS | LC_HAS_UNIT_COSTS |
                LC_HAS_PALLET_COSTS | LC_HAS_TRUCK_LIMITS | LC_HAS_DISCOUNTS |
                LC_HAS_VARYING_COSTS | LC_HAS_VARYING_TARIFF | LC_HAS_VARYING_PALLETS |
                LC_HAS_SUPPLIES | LC_HAS_LEFTOVERS | LC_HAS_CLOSED_DISPATCHES |
                LC_HAS_MIXED_PALLETS | LC_HAS_WEIGHTS | LC_HAS_SHARED_LIMITS | LC_HAS_SOFT_WINDOWS |
                LC_HAS_WHOLE_ORDERS,
    .roles = LC_HEURISTIC,
    .plan = plan_lane,
};
