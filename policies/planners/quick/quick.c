/*
 * A plan for any lane in O(n log n). Orders are joined into lots, and trucks are loaded from the
 * last step backwards: a lot goes once waiting longer would cost holding, and others fill the room.
 */
#include "policies/planners/quick/quick.h"

#include "policies/planners/quick/bound.h"
#include "policies/planners/quick/lots.h"
#include "support/limits.h"

/* Lots that may go at the current step, as a heap with the last `earliest` on top. */
typedef struct {
    const lc_lane *lane;
    lc_lot *lots;
    size_t count;
    lc_plan plan;
    lc_arena *arena;
} loading_bay;

static void add_lot(loading_bay *bay, lc_lot lot)
{
    size_t at = bay->count++;
    for (; at > 0 && bay->lots[(at - 1) / 2].earliest < lot.earliest; at = (at - 1) / 2)
        bay->lots[at] = bay->lots[(at - 1) / 2];
    bay->lots[at] = lot;
}

static void drop_top_lot(loading_bay *bay)
{
    lc_lot last = bay->lots[--bay->count];
    size_t at = 0;
    for (size_t child = 1; child < bay->count; at = child, child = 2 * at + 1) {
        if (child + 1 < bay->count && bay->lots[child + 1].earliest > bay->lots[child].earliest)
            child++;
        if (bay->lots[child].earliest <= last.earliest)
            break;
        bay->lots[at] = bay->lots[child];
    }
    bay->lots[at] = last;
}

/* Loads lots whose `earliest` is `from` or later, up to `room` pallets. Returns the pallets. */
static int64_t load(loading_bay *bay, int32_t step, int32_t from, int64_t room)
{
    int64_t loaded = 0;
    while (bay->count > 0 && loaded < room && bay->lots[0].earliest >= from) {
        lc_lot *lot = &bay->lots[0];
        int64_t size = lc_lane_terms(bay->lane, lot->product, step)->units_per_pallet;
        int64_t pallets = lc_min(lc_ceil_div(lot->units, size), room - loaded);
        int64_t units = lc_min(lot->units, pallets * size);
        LC_PUSH(bay->arena, &bay->plan.shipments, (lc_shipment){step, lot->product, units});
        loaded += pallets;
        lot->units -= units;
        if (lot->units == 0)
            drop_top_lot(bay);
    }
    return loaded;
}

/* The room that is left on the cheapest trucks for `pallets`. */
static int64_t spare_room(const lc_tariff *tariff, int64_t pallets)
{
    int64_t loads[LC_MAX_VEHICLES];
    lc_tariff_loads(tariff, pallets, loads);
    int64_t room = 0;
    for (int32_t i = 0; i < tariff->type_count; i++) {
        int64_t size = tariff->types[i].terms.pallets;
        room += lc_ceil_div(loads[i], size) * size - loads[i];
    }
    return room;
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
    loading_bay bay = {.lane = lane, .lots = LC_NEW(arena, lc_lot, lots.count), .arena = arena};
    if (arena->failed)
        return lc_fail_memory(task->error);
    LC_SORT(&lots, by_latest);
    for (int32_t step = lane->steps - 1; step >= 0; step--) {
        while (lots.count > 0 && lots.items[lots.count - 1].latest == step)
            add_lot(&bay, lots.items[--lots.count]);
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        int64_t pallets = load(&bay, step, eager ? 0 : step, tariff->capacity);
        if (pallets > 0 && bay.count > 0)
            load(&bay, step, 0, spare_room(tariff, pallets));
    }
    if (arena->failed)
        return lc_fail_memory(task->error);
    return bay.count == 0 ? lc_solution_offer(task, &bay.plan, best) : LC_OK;
}

static lc_status plan_in(const lc_task *task, lc_arena *arena, lc_solution *best)
{
    const lc_lane *lane = task->lane;
    lc_lots needed = lc_lots_needed(lane, arena);
    LC_TRY(ship(task, lc_lots_joined(lane, &needed, arena), false, arena, best));
    /* The fewest pallets, each as late as there is room, fit the limits if anything does. */
    if (lane->features & (LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_TARIFF))
        LC_TRY(ship(task, lc_lots_palletised(lane, &needed, arena), true, arena, best));
    lc_solution_raise_bound(best, lc_quick_bound(lane));
    return LC_OK;
}

static lc_status plan_lane(const lc_task *task, lc_solution *best)
{
    lc_arena arena = {0};
    lc_status status = plan_in(task, &arena, best);
    lc_arena_free(&arena);
    return status;
}

bool lc_accepts_every_lane(const lc_lane *lane)
{
    (void)lane;
    return true;
}

const lc_planner lc_planner_quick = {
    .name = "quick",
    .summary = "a fair plan and a simple bound, at once",
    .needs = "lanes",
    .accepts = lc_accepts_every_lane,
    .plan = plan_lane,
};
