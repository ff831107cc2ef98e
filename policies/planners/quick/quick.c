/*
 * A plan for any lane in O(n log n). Orders are joined into lots by a part-period rule, and trucks
 * are loaded by backward scheduling: from the last step to the first, a lot goes once going sooner
 * would cost holding, and others fill the room.
 */
#include "policies/planners/lane/bounds.h"
#include "policies/planners/planner.h"
#include "policies/planners/quick/lots.h"
#include "support/heap.h"
#include "support/limits.h"
#include "support/radix.h"

#include <assert.h>

typedef struct {
    double priority;
    lc_lot lot;
} queued_lot;

/* A heap, with the highest priority on top. */
typedef LC_LIST(queued_lot) queue;

/* Lots that may go at the current step. */
typedef struct {
    const lc_lane *lane;
    queue open;     /* those that could go earlier at no cost, by `earliest` */
    queue pressing; /* the others, by the holding cost of a pallet */
    lc_plan plan;
    lc_arena *arena;
} loading_bay;

static bool outranks(const void *left, const void *right)
{
    const queued_lot *a = left, *b = right;
    return a->priority > b->priority;
}

static void enqueue(loading_bay *bay, queue *lots, double priority, lc_lot lot)
{
    queued_lot item = {priority, lot};
    LC_HEAP_PUSH(bay->arena, lots, &item, outranks);
}

static void find_pressing_lots(loading_bay *bay, int32_t step)
{
    while (bay->open.count > 0 && bay->open.items[0].lot.earliest >= step) {
        lc_lot lot = bay->open.items[0].lot;
        LC_HEAP_REMOVE(&bay->open, 0, outranks);
        lc_money rate = lc_lane_holding(bay->lane, lot.product, step).rate;
        int64_t on_a_pallet = lc_min(lot.units, lc_lane_pallet_size(bay->lane, lot.product, step));
        enqueue(bay, &bay->pressing, (double)rate * (double)on_a_pallet, lot);
    }
}

/* What trucks can still take. */
typedef struct {
    int64_t pallets; /* that are empty */
    int64_t shares;  /* on the last mixed one */
    int64_t weight;
} room;

/* Puts as much of a lot in the room as fits, and returns the units. */
static int64_t stow(const lc_lane *lane, const lc_lot *lot, int32_t step, room *left)
{
    const lc_product *product = lane->products[lot->product].given;
    int64_t size = lc_lane_pallet_size(lane, lot->product, step);
    int64_t units = lc_min(left->pallets, lc_ceil_div(lot->units, size)) * size;
    if (product->is_mixed)
        units += ((left->shares + 1) * size - 1) / LC_PALLET_SHARES;
    units = lc_min(lot->units,
                   product->weight > 0 ? lc_min(units, left->weight / product->weight) : units);
    lc_cargo cargo = lc_lane_cargo(lane, lot->product, step, units);
    bool opens_pallet = cargo.shares > left->shares;
    left->pallets -= cargo.own_pallets + opens_pallet;
    left->shares += (opens_pallet ? LC_PALLET_SHARES : 0) - cargo.shares;
    left->weight -= cargo.weight;
    return units;
}

/* Loads from the queue, until a lot does not fit. */
static void load(loading_bay *bay, queue *lots, int32_t step, room *left)
{
    while (lots->count > 0) {
        lc_lot *lot = &lots->items[0].lot;
        int64_t units = stow(bay->lane, lot, step, left);
        if (units > 0)
            LC_PUSH(bay->arena, &bay->plan.shipments, (lc_shipment){step, lot->product, units});
        lot->units -= units;
        if (lot->units > 0)
            return;
        LC_HEAP_REMOVE(lots, 0, outranks);
    }
}

static room all_room(const lc_tariff *tariff)
{
    return (room){.pallets = tariff->capacity, .weight = tariff->payload};
}

/* Of the room that is `left` on all trucks, the part on the cheapest that hold the load. */
static room spare_room(const lc_tariff *tariff, room left)
{
    int64_t pallets = tariff->capacity - left.pallets, weight = tariff->payload - left.weight;
    lc_truck_load loads[LC_MAX_TRUCK_KINDS];
    if (lc_tariff_book(tariff, pallets, weight, loads) >= LC_MONEY_INFINITE)
        return (room){0};
    room spare = {-pallets, left.shares, tariff->has_weight_limits ? -weight : left.weight};
    for (int32_t i = 0; i < tariff->type_count; i++) {
        spare.pallets += loads[i].count * tariff->types[i].terms.pallets;
        spare.weight += loads[i].count * tariff->types[i].terms.max_weight;
    }
    spare.weight = lc_max(0, spare.weight);
    return spare;
}

static int by_latest(const void *left, const void *right)
{
    const lc_lot *a = left, *b = right;
    if (a->latest != b->latest)
        return LC_ORDER(a->latest, b->latest);
    if (a->product != b->product)
        return LC_ORDER(a->product, b->product);
    return a->earliest != b->earliest ? LC_ORDER(a->earliest, b->earliest)
                                      : LC_ORDER(a->units, b->units);
}

/* Offers a plan if the lots fit. An `eager` loader never leaves one behind while there is room. */
static lc_status ship(const lc_task *task, lc_lots lots, bool eager, lc_arena *arena,
                      lc_solution *best)
{
    const lc_lane *lane = task->lane;
    loading_bay bay = {.lane = lane, .arena = arena};
    LC_RADIX_SORT(lots.items, lots.count, lc_lot, latest, product, by_latest);
    for (int32_t step = lane->steps - 1; step >= 0; step--) {
        for (; lots.count > 0 && lots.items[lots.count - 1].latest == step; lots.count--)
            enqueue(&bay, &bay.open, lots.items[lots.count - 1].earliest,
                    lots.items[lots.count - 1]);
        find_pressing_lots(&bay, step);
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        room left = all_room(tariff);
        load(&bay, &bay.pressing, step, &left);
        if (bay.open.count > 0 && !eager)
            left = spare_room(tariff, left);
        load(&bay, &bay.open, step, &left);
    }
    if (arena->failed)
        return lc_fail_memory(task->error);
    assert(lots.count == 0 && bay.open.count == 0); /* so what is not pressing has been shipped */
    lc_plan_tidy(&bay.plan);
    /* The largest trucks may not be the strongest, and lots of a product round down only once. */
    bool fits = !(lane->features & (LC_HAS_WEIGHTS | LC_HAS_MIXED_PALLETS)) ||
                lc_plan_fits_trucks(lane, &bay.plan);
    return bay.pressing.count == 0 && fits ? lc_solution_offer(task, &bay.plan, best) : LC_OK;
}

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
    lc_lots needed = lc_lots_needed(lane, arena);
    LC_TRY(ship(task, lc_lots_joined(lane, &needed, arena), false, arena, best));
    /* The fewest pallets, each as late as there is room, fit the limits if anything does. */
    if (lane->features & (LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_TARIFF))
        LC_TRY(ship(task, lc_lots_palletised(lane, &needed, arena), true, arena, best));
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
