/* From a plan to allocations, and back. */
#include "policies/planners/large/anneal/allocations.h"

enum { LOADING_WORK = 400, CELL_WORK = 5 };

/* Units that come into a product's stock, or leave it for an order. */
typedef struct {
    int32_t product, step;
    int32_t tag; /* the order; or 1 for a supply and 0 for a shipment */
    int64_t units;
} flow;

typedef LC_LIST(flow) flows;

static int by_product(const void *left, const void *right)
{
    const flow *a = left, *b = right;
    if (a->product != b->product)
        return LC_ORDER(a->product, b->product);
    return a->step != b->step ? LC_ORDER(a->step, b->step) : LC_ORDER(a->tag, b->tag);
}

static flows inflows(const lc_lane *lane, const lc_plan *plan, lc_arena *arena)
{
    flows in = {0};
    for (size_t i = 0; i < plan->shipments.count; i++) {
        const lc_shipment *row = &plan->shipments.items[i];
        LC_PUSH(arena, &in, (flow){row->product, row->period, 0, row->units});
    }
    for (int32_t product = 0; product < lane->product_count; product++) {
        for (int32_t i = 0; i < lane->products[product].supply_count; i++) {
            const lc_shipment *row = &lane->products[product].supplies[i];
            flow *last = in.count > 0 ? &in.items[in.count - 1] : NULL;
            if (i > 0 && last && last->step == row->period)
                last->units += row->units;
            else
                LC_PUSH(arena, &in, (flow){product, row->period, 1, row->units});
        }
    }
    LC_SORT(&in, by_product);
    return in;
}

static flows outflows(const lc_lane *lane, const lc_plan *plan, lc_arena *arena)
{
    flows out = {0};
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        const lc_dispatch *row = &plan->dispatches.items[i];
        LC_PUSH(arena, &out,
                (flow){lane->orders[row->order].product, row->period, row->order, row->units});
    }
    LC_SORT(&out, by_product);
    return out;
}

/* Orders whose windows overlap count on the same cells, and no cell lies outside every window. */
static void count_dispatches(lc_allocations *all, const lc_lane_product *goods)
{
    const lc_demand *orders = all->lane->orders;
    for (int32_t end = goods->first_order + goods->order_count; end > goods->first_order;) {
        int32_t first = end - 1, earliest = orders[first].earliest;
        while (first > goods->first_order && orders[first - 1].latest >= earliest) {
            first--;
            earliest = (int32_t)lc_min(earliest, orders[first].earliest);
        }
        int64_t *cells = LC_NEW(all->arena, int64_t, orders[end - 1].latest - earliest + 1);
        for (int32_t i = first; cells && i < end; i++)
            all->orders[i].leaving = &cells[orders[i].earliest - earliest];
        end = first;
    }
}

static void describe_product(lc_allocations *all, int32_t product)
{
    const lc_lane *lane = all->lane;
    const lc_lane_product *goods = &lane->products[product];
    lc_allocated_product *own = &all->products[product];
    bool has_discounts = lc_lane_holding(lane, product, 0).discount->count > 0;
    own->is_timed = goods->varies || has_discounts || lc_lane_dispatch(lane, product, 0).setup > 0;
    if (own->is_timed)
        count_dispatches(all, goods);
    if (has_discounts)
        own->stock = LC_NEW(all->arena, int64_t, lane->steps + 1);
    if (goods->varies)
        own->held = LC_NEW(all->arena, lc_money, lane->steps + 1);
    for (int32_t step = 0; own->held && step < lane->steps; step++)
        own->held[step + 1] =
            own->held[step] + lc_lane_holding(lane, product, step).rate * lc_lane_span(lane, step);
    all->work += own->held || own->stock ? CELL_WORK * (int64_t)lane->steps : 0;
    for (int32_t i = goods->first_order; i < goods->first_order + goods->order_count; i++)
        all->orders[i].worthwhile = lc_lane_first_worthwhile(lane, i);
}

static void count_stock(lc_allocations *all)
{
    for (int32_t step = 0; step < all->lane->steps; step++) {
        for (size_t i = 0; i < all->arrivals[step].lots.count; i++) {
            const lc_arrival *lot = all->arrivals[step].lots.items[i];
            int64_t *changes = all->products[lot->product].stock;
            if (!changes)
                continue;
            changes[step] += lc_max(lot->units, lot->supplied);
            for (const lc_allocation *parcel = lot->parcels; parcel; parcel = parcel->next)
                changes[parcel->dispatch] -= parcel->units;
        }
    }
    for (int32_t product = 0; product < all->lane->product_count; product++) {
        int64_t *stock = all->products[product].stock;
        for (int32_t step = 1; stock && step < all->lane->steps; step++)
            stock[step] += stock[step - 1];
    }
}

/* First in, first out. Shipped units that no order is left for are dropped. */
static void allocate(lc_allocations *all, flows in, flows out)
{
    lc_arrival *lot = NULL;
    size_t next = 0;
    for (const flow *arrival = in.items; arrival < in.items + in.count; arrival++) {
        int32_t product = arrival->product;
        if (!arrival->tag && (next == out.count || out.items[next].product != product))
            continue;
        lot = lc_allocations_add_lot(all, product, (lc_inflow){arrival->step, arrival->tag},
                                     lot && lot->product == product ? lot : NULL, NULL);
        if (!lot)
            return;
        lot->supplied = arrival->tag ? arrival->units : 0;
        while (lot->units < arrival->units && next < out.count &&
               out.items[next].product == product) {
            flow *dispatch = &out.items[next];
            int64_t units = lc_min(arrival->units - lot->units, dispatch->units);
            lc_allocations_add(all, lot, dispatch->tag, dispatch->step, units);
            dispatch->units -= units;
            next += dispatch->units == 0;
        }
    }
}

lc_allocations lc_allocations_of(const lc_lane *lane, const lc_plan *plan, lc_arena *arena)
{
    lc_allocations all = {.lane = lane, .arena = arena};
    all.orders = LC_NEW(arena, lc_allocated_order, lane->order_count);
    all.products = LC_NEW(arena, lc_allocated_product, lane->product_count);
    all.arrivals = LC_NEW(arena, lc_arrivals, lane->steps);
    all.has_trucks = LC_NEW(arena, uint64_t, lane->steps / 64 + 1);
    all.memo = LC_NEW(arena, lc_fleet_memo, 1);
    if (!LC_RESERVE(arena, &all.unpriced, lane->steps) || arena->failed)
        return all;
    for (int32_t product = 0; product < lane->product_count; product++)
        describe_product(&all, product);
    lc_arena scratch = {0};
    flows in = inflows(lane, plan, &scratch), out = outflows(lane, plan, &scratch);
    arena->failed |= scratch.failed;
    if (!arena->failed) {
        allocate(&all, in, out);
        count_stock(&all);
        lc_allocations_cost(&all);
    }
    all.work += LOADING_WORK * (int64_t)(in.count + out.count);
    lc_arena_free(&scratch);
    return all;
}

lc_plan lc_allocations_plan(const lc_allocations *all, lc_arena *arena)
{
    lc_plan plan = {0};
    for (int32_t step = 0; step < all->lane->steps; step++) {
        const lc_arrivals *arrivals = &all->arrivals[step];
        for (size_t i = 0; i < arrivals->lots.count; i++) {
            const lc_arrival *lot = arrivals->lots.items[i];
            if (!lot->source.is_supply)
                LC_PUSH(arena, &plan.shipments, (lc_shipment){step, lot->product, lot->units});
            for (const lc_allocation *parcel = lot->parcels; parcel; parcel = parcel->next)
                LC_PUSH(arena, &plan.dispatches,
                        (lc_dispatch){parcel->dispatch, parcel->order, parcel->units});
        }
    }
    return plan;
}
