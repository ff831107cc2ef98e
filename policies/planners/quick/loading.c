#include "policies/planners/quick/loading.h"

#include "support/heap.h"
#include "support/limits.h"
#include "support/radix.h"

#include <assert.h>
#include <math.h>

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
    lc_cargo cargo; /* of the pressing lots */
    lc_money rate;  /* their holding for a period */
    double held;    /* and so far, since the last trucks */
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

/* Keeps the totals as a pressing lot goes from `before` to its present units. */
static void recount(loading_bay *bay, const lc_lot *lot, int64_t before)
{
    const lc_lane *lane = bay->lane;
    bay->cargo =
        lc_cargo_replace(bay->cargo, lc_lane_cargo(lane, lot->product, lot->latest, before),
                         lc_lane_cargo(lane, lot->product, lot->latest, lot->units));
    bay->rate += lc_lane_holding(lane, lot->product, lot->latest).rate * (lot->units - before);
}

static void find_pressing_lots(loading_bay *bay, int32_t step)
{
    while (bay->open.count > 0 && bay->open.items[0].lot.earliest >= step) {
        lc_lot lot = bay->open.items[0].lot;
        LC_HEAP_REMOVE(&bay->open, 0, outranks);
        lc_money rate = lc_lane_holding(bay->lane, lot.product, step).rate;
        int64_t on_a_pallet = lc_min(lot.units, lc_lane_pallet_size(bay->lane, lot.product, step));
        enqueue(bay, &bay->pressing, (double)rate * (double)on_a_pallet, lot);
        recount(bay, &lot, 0);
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
        if (lots == &bay->pressing)
            recount(bay, lot, lot->units + units);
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

/* What the cargo's trucks cost beyond its share of the best full ones. */
static double waste_of(const lc_lane *lane, int32_t step, lc_cargo cargo)
{
    const lc_tariff *tariff = lc_lane_tariff(lane, step);
    lc_money freight = lc_lane_freight(lane, step, cargo);
    if (freight >= LC_MONEY_INFINITE)
        return 0;
    double pallets = (double)cargo.own_pallets + (double)cargo.shares / (double)LC_PALLET_SHARES;
    double least = (double)freight;
    for (const lc_truck_type *type = tariff->types; type < tariff->types + tariff->type_count;
         type++) {
        double trucks = pallets / (double)type->terms.pallets;
        if (tariff->has_weight_limits)
            trucks = fmax(trucks, (double)cargo.weight / (double)type->terms.max_weight);
        least = fmin(least, trucks * (double)type->full_cost);
    }
    return (double)freight - least;
}

/* The part-period rule for trucks: whether the pressing lots had better go with earlier ones. */
static bool can_wait(loading_bay *bay, int32_t step)
{
    const lc_lane *lane = bay->lane;
    int32_t earlier = step - 1;
    while (earlier >= 0 && lc_lane_tariff(lane, earlier)->type_count == 0)
        earlier--;
    if (earlier < 0)
        return false;
    bay->held += (double)bay->rate * (lane->periods[step] - lane->periods[earlier]);
    return bay->held < waste_of(lane, step, bay->cargo);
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

static lc_status ship(const lc_task *task, lc_lots lots, lc_loading_rule loader, lc_arena *arena,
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
        if (tariff->type_count == 0 || (loader == LC_LOAD_PATIENTLY && can_wait(&bay, step)))
            continue;
        bay.held = 0;
        room left = all_room(tariff);
        load(&bay, &bay.pressing, step, &left);
        if (bay.open.count > 0 && loader != LC_LOAD_EAGERLY)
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

lc_status lc_offer_loaded(const lc_task *task, lc_lots lots, lc_loading_rule loader,
                          lc_solution *best)
{
    lc_arena scratch = {0};
    lc_status status = ship(task, lots, loader, &scratch, best);
    lc_arena_free(&scratch);
    return status;
}
