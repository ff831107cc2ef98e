#include "policies/planners/large/anneal/allocations.h"

enum { FREE_SLOTS = 2 };

/* Units that come into a product's stock, or leave it for an order. */
typedef struct {
    int32_t product, step;
    int32_t tag; /* the order; or 1 for a supply and 0 for a shipment */
    int64_t units;
} transfer;

typedef LC_LIST(transfer) transfers;
typedef LC_LIST(lc_allocation) allocation_list;

static int by_product(const void *left, const void *right)
{
    const transfer *a = left, *b = right;
    if (a->product != b->product)
        return LC_ORDER(a->product, b->product);
    return a->step != b->step ? LC_ORDER(a->step, b->step) : LC_ORDER(a->tag, b->tag);
}

/* Matches arrivals to dispatches, first in, first out. */
static allocation_list allocate_fifo(const lc_lane *lane, const lc_plan *plan, lc_arena *arena)
{
    transfers in = {0}, out = {0};
    for (size_t i = 0; i < plan->shipments.count; i++) {
        const lc_shipment *row = &plan->shipments.items[i];
        LC_PUSH(arena, &in, (transfer){row->product, row->period, 0, row->units});
    }
    for (int32_t product = 0; product < lane->product_count; product++) {
        for (int32_t i = 0; i < lane->products[product].supply_count; i++) {
            const lc_shipment *row = &lane->products[product].supplies[i];
            LC_PUSH(arena, &in, (transfer){product, row->period, 1, row->units});
        }
    }
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        const lc_dispatch *row = &plan->dispatches.items[i];
        LC_PUSH(arena, &out,
                (transfer){lane->orders[row->order].product, row->period, row->order, row->units});
    }
    LC_SORT(&in, by_product);
    LC_SORT(&out, by_product);
    allocation_list all = {0};
    for (size_t i = 0, j = 0; i < in.count && j < out.count;) {
        transfer *arrival = &in.items[i], *dispatch = &out.items[j];
        int64_t units = lc_min(arrival->units, dispatch->units);
        LC_PUSH(arena, &all,
                (lc_allocation){units, dispatch->tag, arrival->step, dispatch->step, arrival->tag});
        i += (arrival->units -= units) == 0;
        j += (dispatch->units -= units) == 0;
    }
    return all;
}

/* `placed` counts each order's allocations so far. */
static void place(lc_allocations *all, lc_allocation part, int32_t *placed)
{
    all->slots[all->first_slots[part.order] + placed[part.order]++] = part;
    lc_flows *flows = lc_allocations_flows(all, all->lane->orders[part.order].product);
    flows[part.arrival].shipped += part.supplied ? 0 : part.units;
    flows[part.dispatch].dispatched += part.units;
    flows[part.arrival].stock += part.units; /* as changes, which the caller adds up */
    flows[part.dispatch].stock -= part.units;
}

lc_allocations lc_allocations_of(const lc_lane *lane, const lc_plan *plan, lc_arena *arena)
{
    allocation_list list = allocate_fifo(lane, plan, arena);
    lc_allocations all = {.lane = lane};
    all.slots = LC_NEW(arena, lc_allocation, list.count + FREE_SLOTS * (size_t)lane->order_count);
    all.first_slots = LC_NEW(arena, int32_t, lane->order_count + 1);
    all.flows = LC_NEW(arena, lc_flows, (size_t)lane->product_count * lane->steps);
    all.loads = LC_NEW(arena, int64_t, lane->steps);
    all.freight = LC_NEW(arena, lc_money, lane->steps);
    int32_t *placed = LC_NEW(arena, int32_t, lane->order_count);
    if (arena->failed)
        return all;
    for (size_t i = 0; i < list.count; i++)
        all.first_slots[list.items[i].order + 1]++;
    for (int32_t order = 0; order < lane->order_count; order++)
        all.first_slots[order + 1] += all.first_slots[order] + FREE_SLOTS;
    for (size_t i = 0; i < list.count; i++)
        place(&all, list.items[i], placed);
    for (int32_t product = 0; product < lane->product_count; product++) {
        lc_flows *flows = lc_allocations_flows(&all, product);
        for (int32_t step = 0; step < lane->steps; step++) {
            flows[step].stock += step > 0 ? flows[step - 1].stock : 0;
            all.loads[step] += lc_lane_pallets(lane, product, step, flows[step].shipped);
        }
    }
    for (int32_t step = 0; step < lane->steps; step++)
        all.freight[step] = lc_tariff_freight(lc_lane_tariff(lane, step), all.loads[step]);
    all.work = 10 * (int64_t)lane->product_count * lane->steps + 500 * (int64_t)list.count;
    return all;
}

lc_plan lc_allocations_plan(const lc_allocations *all, lc_arena *arena)
{
    const lc_lane *lane = all->lane;
    lc_plan plan = {0};
    for (int32_t i = 0; i < all->first_slots[lane->order_count]; i++) {
        const lc_allocation *part = &all->slots[i];
        if (part->units > 0)
            LC_PUSH(arena, &plan.dispatches,
                    (lc_dispatch){part->dispatch, part->order, part->units});
        if (part->units > 0 && !part->supplied)
            LC_PUSH(arena, &plan.shipments,
                    (lc_shipment){part->arrival, lane->orders[part->order].product, part->units});
    }
    return plan;
}

/* Each of these three changes a product's flows, and returns what that costs but for freight. */
static lc_money ship(lc_allocations *all, int32_t product, int32_t step, int64_t more)
{
    const lc_lane *lane = all->lane;
    int64_t *units = &lc_allocations_flows(all, product)[step].shipped, before = *units;
    *units += more;
    all->loads[step] +=
        lc_lane_pallets(lane, product, step, *units) - lc_lane_pallets(lane, product, step, before);
    return lc_lane_arrival_cost(lane, product, step, *units) -
           lc_lane_arrival_cost(lane, product, step, before);
}

static lc_money dispatch(lc_allocations *all, int32_t product, int32_t step, int64_t more)
{
    int64_t *units = &lc_allocations_flows(all, product)[step].dispatched, before = *units;
    *units += more;
    return lc_lane_dispatch_cost(all->lane, product, step, *units) -
           lc_lane_dispatch_cost(all->lane, product, step, before);
}

/* Holds `more` units from step `from` to step `to`, or that many fewer if `to` comes first. */
static lc_money hold(lc_allocations *all, int32_t product, int32_t from, int32_t to, int64_t more)
{
    lc_flows *flows = lc_allocations_flows(all, product);
    int64_t change = from < to ? more : -more;
    lc_money cost = 0;
    for (int32_t step = (int32_t)lc_min(from, to); step < lc_max(from, to); step++) {
        cost -= lc_lane_holding_cost(all->lane, product, step, flows[step].stock);
        flows[step].stock += change;
        cost += lc_lane_holding_cost(all->lane, product, step, flows[step].stock);
        all->work += 8;
    }
    return cost;
}

/* Changes the flows for a shift, or with a `sign` of -1 changes them back. */
static lc_money shift_flows(lc_allocations *all, const lc_shift *shift, int sign)
{
    const lc_allocation *part = shift->part;
    int32_t product = all->lane->orders[part->order].product;
    int64_t units = sign * shift->units;
    lc_money cost = 0;
    if (shift->arrival != part->arrival) {
        cost += ship(all, product, part->arrival, -units);
        cost += ship(all, product, shift->arrival, units);
        cost += hold(all, product, shift->arrival, part->arrival, units);
    }
    if (shift->dispatch != part->dispatch) {
        cost += dispatch(all, product, part->dispatch, -units);
        cost += dispatch(all, product, shift->dispatch, units);
        cost += hold(all, product, part->dispatch, shift->dispatch, units);
    }
    all->work += 45;
    return cost;
}

/* Brings the freight of a move's steps up to date with their loads, and returns the change. */
static lc_money update_freight(lc_allocations *all, const lc_anneal_move *move)
{
    lc_money cost = 0;
    for (int32_t i = 0; i < 2 * move->count; i++) {
        const lc_shift *shift = &move->shifts[i / 2];
        int32_t step = i % 2 == 0 ? shift->arrival : shift->part->arrival;
        const lc_tariff *tariff = lc_lane_tariff(all->lane, step);
        int64_t load = all->loads[step], tries = 0;
        lc_money freight = load < tariff->tabulated
                               ? tariff->freight[load]
                               : lc_tariff_freight_beyond_table(tariff, load, &tries);
        all->work += 25 * tries;
        cost += freight - all->freight[step];
        all->freight[step] = freight;
    }
    return cost;
}

static bool fits_trucks(const lc_allocations *all, const lc_anneal_move *move)
{
    for (int32_t i = 0; i < move->count; i++) {
        int32_t step = move->shifts[i].arrival;
        if (all->loads[step] > lc_lane_tariff(all->lane, step)->capacity)
            return false;
    }
    return true;
}

/* The allocation that the units join, else their own if all of it goes, else a free slot. */
static lc_allocation *destination(const lc_allocations *all, const lc_shift *shift)
{
    const lc_allocation *part = shift->part;
    lc_allocation *found = shift->units == part->units ? shift->part : NULL;
    for (int32_t i = all->first_slots[part->order]; i < all->first_slots[part->order + 1]; i++) {
        lc_allocation *slot = &all->slots[i];
        if (slot->units == 0)
            found = found ? found : slot;
        else if (slot->arrival == shift->arrival && slot->dispatch == shift->dispatch &&
                 slot->supplied == part->supplied)
            return slot;
    }
    return found;
}

static void apply_shift(const lc_allocations *all, const lc_shift *shift)
{
    lc_allocation *slot = destination(all, shift), moved = *shift->part;
    shift->part->units -= shift->units;
    moved.units = slot->units + shift->units;
    moved.arrival = shift->arrival;
    moved.dispatch = shift->dispatch;
    *slot = moved;
}

lc_money lc_allocations_try(lc_allocations *all, const lc_anneal_move *move, lc_money threshold)
{
    for (int32_t i = 0; i < move->count; i++)
        if (!destination(all, &move->shifts[i]))
            return 0;
    lc_money cost = 0;
    for (int32_t i = 0; i < move->count; i++)
        cost += shift_flows(all, &move->shifts[i], 1);
    bool fits = fits_trucks(all, move);
    cost += fits ? update_freight(all, move) : 0;
    if (fits && cost <= threshold) {
        for (int32_t i = 0; i < move->count; i++)
            apply_shift(all, &move->shifts[i]);
        return cost;
    }
    for (int32_t i = move->count - 1; i >= 0; i--)
        shift_flows(all, &move->shifts[i], -1);
    update_freight(all, move);
    return 0;
}
