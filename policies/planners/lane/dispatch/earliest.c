/*
 * Dispatching for the least stock. Whenever goods arrive or a window opens, open orders are served
 * in order of their deadlines, each with as much as leaves enough for the more urgent ones.
 */
#include "policies/planners/lane/dispatch/goods.h"

/* One product, part way through time. */
typedef struct {
    const lc_lane *lane;
    const lc_demand *orders; /* the product's */
    int32_t first_order;     /* of those, in the lane */
    int32_t first, end;      /* the orders that are not yet filled lie between these */
    int32_t widest;          /* window, in steps */
    int64_t *owed;
    int32_t *opens;                            /* each order's first worthwhile step */
    const lc_shipment *arrival, *arrivals_end; /* those still to come */
    int64_t stock;
} product_state;

/* Serves the open orders at `step`. Returns a later step before which no further unit can leave. */
static int32_t serve(product_state *state, int32_t step, lc_dispatches *rows, lc_arena *arena)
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
        int32_t opens = state->opens[i];
        bool must_wait = (state->lane->features & LC_HAS_WHOLE_ORDERS) && spare < state->owed[i];
        if (opens > step) {
            next = (int32_t)lc_min(next, opens);
        } else if (state->owed[i] > 0 && !must_wait) {
            int64_t units = lc_min(state->owed[i], spare);
            LC_PUSH(arena, rows, (lc_dispatch){step, state->first_order + i, units});
            state->owed[i] -= units;
            state->stock -= units;
            spare -= units;
        }
        spare = lc_min(spare, balance);
    }
    return next;
}

static bool serve_all(product_state *state, lc_dispatches *rows, lc_arena *arena)
{
    for (int32_t step = 0; state->first < state->end;) {
        if (step > state->orders[state->first].latest)
            return false;
        while (!lc_lane_may_dispatch(state->lane, step))
            step++;
        while (state->arrival < state->arrivals_end && state->arrival->period <= step)
            state->stock += state->arrival++->units;
        step = serve(state, step, rows, arena);
        while (state->first < state->end && state->owed[state->first] == 0)
            state->first++;
    }
    return (state->lane->features & LC_HAS_LEFTOVERS) ||
           (state->stock == 0 && state->arrival == state->arrivals_end);
}

bool lc_dispatch_earliest(const lc_arrived_goods *goods, lc_dispatches *rows, lc_arena *arena)
{
    const lc_lane_product *product = &goods->lane->products[goods->product];
    product_state state = {.lane = goods->lane,
                           .orders = goods->lane->orders + product->first_order,
                           .first_order = product->first_order,
                           .end = product->order_count,
                           .owed = LC_NEW(arena, int64_t, product->order_count),
                           .opens = LC_NEW(arena, int32_t, product->order_count),
                           .arrival = goods->arrivals,
                           .arrivals_end = goods->arrivals_end};
    if (arena->failed)
        return false;
    for (int32_t i = 0; i < state.end; i++) {
        const lc_demand *order = &state.orders[i];
        state.owed[i] = order->quantity;
        state.opens[i] = lc_lane_first_worthwhile(goods->lane, state.first_order + i);
        state.widest = (int32_t)lc_max(state.widest, order->latest - order->earliest);
    }
    return serve_all(&state, rows, arena) && !arena->failed;
}
