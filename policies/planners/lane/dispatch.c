/*
 * Dispatching for the least stock. Whenever goods arrive or a window opens, open orders are served
 * in order of their deadlines, each with as much as leaves enough for the more urgent ones.
 */
#include "policies/planners/lane/plan.h"

/* One product, part way through time. */
typedef struct {
    const lc_lane *lane;
    const lc_demand *orders;
    int32_t first, end; /* the orders that are not yet filled lie between these */
    int32_t widest;     /* window, in steps */
    int64_t *owed;
    const lc_shipment *arrival, *arrivals_end; /* those still to come */
    int64_t stock;
} product_state;

/* Serves the open orders at `step`. Returns a later step before which no further unit can leave. */
static int32_t serve(product_state *state, int32_t step, lc_plan *plan, lc_arena *arena)
{
    const lc_shipment *coming = state->arrival;
    int32_t next = coming < state->arrivals_end ? coming->period : INT32_MAX;
    int64_t spare = state->stock; /* that can leave now, with every earlier deadline still met */
    int64_t balance = spare;      /* at the order's deadline, if no later one is served */
    for (int32_t i = state->first; i < state->end && spare > 0; i++) {
        const lc_demand *order = &state->orders[i];
        if (order->latest - state->widest > step)
            return (int32_t)lc_min(next, order->latest - state->widest);
        while (coming < state->arrivals_end && coming->period <= order->latest)
            balance += coming++->units;
        balance -= state->owed[i];
        int32_t opens = lc_lane_first_worthwhile(state->lane, i);
        bool must_wait = (state->lane->features & LC_HAS_WHOLE_ORDERS) && spare < state->owed[i];
        if (opens > step) {
            next = (int32_t)lc_min(next, opens);
        } else if (state->owed[i] > 0 && !must_wait) {
            int64_t units = lc_min(state->owed[i], spare);
            LC_PUSH(arena, &plan->dispatches, (lc_dispatch){step, i, units});
            state->owed[i] -= units;
            state->stock -= units;
            spare -= units;
        }
        spare = lc_min(spare, balance);
    }
    return next;
}

static bool dispatch_product(product_state *state, lc_plan *plan, lc_arena *arena)
{
    for (int32_t i = state->first; i < state->end; i++) {
        const lc_demand *order = &state->orders[i];
        state->owed[i] = order->quantity;
        state->widest = (int32_t)lc_max(state->widest, order->latest - order->earliest);
    }
    for (int32_t step = 0; state->first < state->end;) {
        if (step > state->orders[state->first].latest)
            return false;
        while (!lc_lane_may_dispatch(state->lane, step))
            step++;
        while (state->arrival < state->arrivals_end && state->arrival->period <= step)
            state->stock += state->arrival++->units;
        step = serve(state, step, plan, arena);
        while (state->first < state->end && state->owed[state->first] == 0)
            state->first++;
    }
    return (state->lane->features & LC_HAS_LEFTOVERS) ||
           (state->stock == 0 && state->arrival == state->arrivals_end);
}

lc_status lc_plan_dispatch(const lc_lane *lane, lc_plan *plan, lc_arena *arena, lc_error *error)
{
    lc_plan inflow = {.shipments = plan->shipments};
    LC_UNSHARE(arena, &inflow.shipments);
    for (int32_t i = 0; i < lane->product_count; i++)
        for (int32_t supply = 0; supply < lane->products[i].supply_count; supply++)
            LC_PUSH(arena, &inflow.shipments, lane->products[i].supplies[supply]);
    int64_t *owed = LC_NEW(arena, int64_t, lane->order_count);
    plan->dispatches = (lc_plan){0}.dispatches;
    if (!LC_RESERVE(arena, &plan->dispatches, (size_t)lane->order_count + inflow.shipments.count) ||
        arena->failed)
        return lc_fail_memory(error);
    LC_SORT(&inflow.shipments, lc_shipments_by_product);

    const lc_shipment *arrival = inflow.shipments.items, *end = arrival + inflow.shipments.count;
    for (int32_t i = 0; i < lane->product_count; i++) {
        const lc_lane_product *product = &lane->products[i];
        product_state state = {.lane = lane,
                               .orders = lane->orders,
                               .first = product->first_order,
                               .end = product->first_order + product->order_count,
                               .owed = owed,
                               .arrival = arrival};
        while (arrival < end && arrival->product == i)
            arrival++;
        state.arrivals_end = arrival;
        if (!dispatch_product(&state, plan, arena))
            return lc_fail(error, LC_FAILED,
                           "internal error: a plan's arrivals of %s do not fit the orders of %s",
                           lane->instance->products.items[product->product].name,
                           lc_lane_label(lane->instance, lane->index));
    }
    if (arena->failed)
        return lc_fail_memory(error);
    lc_plan_tidy(plan);
    return LC_OK;
}
