#include "policies/planners/lane/dispatch/rota.h"

typedef struct {
    int32_t *slot_of; /* by step; not zero for those in the list */
    LC_LIST(int32_t) steps;
    lc_arena *arena;
} step_set;

static void keep(step_set *set, int32_t step)
{
    if (set->slot_of[step] || !LC_RESERVE(set->arena, &set->steps, set->steps.count + 1))
        return;
    set->slot_of[step] = 1;
    set->steps.items[set->steps.count++] = step;
}

static void keep_next_open(step_set *set, const lc_lane *lane, int32_t step)
{
    while (step < lane->steps && !lc_lane_may_dispatch(lane, step))
        step++;
    if (step < lane->steps)
        keep(set, step);
}

static int by_step(const void *left, const void *right)
{
    return LC_ORDER(*(const int32_t *)left, *(const int32_t *)right);
}

static void find_steps(step_set *set, const lc_arrived_goods *goods, const lc_dispatches *earliest)
{
    const lc_lane *lane = goods->lane;
    const lc_lane_product *product = &lane->products[goods->product];
    for (int32_t step = 0; product->varies && step < lane->steps; step++)
        if (lc_lane_may_dispatch(lane, step))
            keep(set, step);
    for (int32_t i = 0; i < product->order_count; i++) {
        const lc_demand *order = &lane->orders[product->first_order + i];
        keep(set, order->earliest);
        keep(set, order->latest);
        if (lane->features & LC_HAS_SOFT_WINDOWS)
            keep_next_open(set, lane,
                           lc_lane_step_of(lane, lane->instance->orders.items[order->order].due));
    }
    for (const lc_shipment *arrival = goods->arrivals; arrival < goods->arrivals_end; arrival++)
        keep_next_open(set, lane, arrival->period);
    for (size_t i = 0; i < earliest->count; i++)
        keep(set, earliest->items[i].period);
    LC_SORT(&set->steps, by_step);
}

static void fill_slots(lc_rota *rota, const lc_arrived_goods *goods, const step_set *set)
{
    const lc_shipment *arrival = goods->arrivals;
    int64_t arrived = 0;
    lc_money held = 0;
    for (int32_t i = 0; i < rota->slot_count; i++) {
        int32_t step = set->steps.items[i];
        for (; arrival < goods->arrivals_end && arrival->period <= step; arrival++)
            arrived += arrival->units;
        if (i > 0)
            held += lc_lane_holding_between(goods->lane, goods->product, set->steps.items[i - 1],
                                            step, 1);
        lc_cost_function leaving = lc_lane_dispatch(goods->lane, goods->product, step);
        rota->slots[i] = (lc_slot){step, true, arrived, leaving.setup, held + leaving.rate};
        set->slot_of[step] = i;
    }
}

/* A narrowed window ends no sooner than the order has left under `earliest`, so the stock lasts. */
static bool fill_requests(lc_rota *rota, const lc_arrived_goods *goods, const int32_t *slot_of,
                          const lc_dispatches *earliest, lc_arena *arena)
{
    const lc_lane *lane = goods->lane;
    int32_t first_order = lane->products[goods->product].first_order;
    for (const lc_dispatch *row = earliest->items; row < earliest->items + earliest->count; row++)
        rota->requests[row->order - first_order].best = slot_of[row->period];
    for (int32_t i = 0; i < rota->request_count; i++) {
        const lc_demand *order = &lane->orders[first_order + i];
        int32_t first = slot_of[order->earliest], last = slot_of[order->latest];
        last = (int32_t)lc_min(last, lc_max(first + LC_WIDEST_WINDOW - 1,
                                            rota->requests[i].best + LC_WIDEST_WINDOW / 2));
        first = (int32_t)lc_max(first, last - LC_WIDEST_WINDOW + 1);
        lc_money *costs = LC_NEW(arena, lc_money, last - first + 1);
        if (!costs)
            return false;
        for (int32_t slot = first; slot <= last; slot++)
            costs[slot - first] = rota->slots[slot].rate +
                                  lc_lane_penalty(lane, first_order + i, rota->slots[slot].step);
        rota->requests[i] =
            (lc_request){first_order + i, first, last, first, order->quantity, costs};
        rota->widest = (int32_t)lc_max(rota->widest, last - first + 1);
    }
    return true;
}

lc_rota lc_rota_of(const lc_arrived_goods *goods, int32_t *slot_of, const lc_dispatches *earliest,
                   lc_arena *arena)
{
    step_set set = {.slot_of = slot_of, .arena = arena};
    find_steps(&set, goods, earliest);
    lc_rota rota = {.slot_count = (int32_t)set.steps.count,
                    .request_count = goods->lane->products[goods->product].order_count,
                    .is_whole = goods->lane->features & LC_HAS_WHOLE_ORDERS};
    rota.slots = LC_NEW(arena, lc_slot, rota.slot_count);
    rota.requests = LC_NEW(arena, lc_request, rota.request_count);
    if (arena->failed)
        return rota;
    fill_slots(&rota, goods, &set);
    if (fill_requests(&rota, goods, slot_of, earliest, arena))
        lc_rota_choose(&rota);
    return rota;
}

void lc_rota_choose(lc_rota *rota)
{
    for (int32_t i = 0; i < rota->request_count; i++) {
        lc_request *request = &rota->requests[i];
        lc_money least = INT64_MAX;
        for (int32_t slot = request->first; slot <= request->last; slot++)
            if (rota->slots[slot].is_open && lc_request_cost(request, slot) < least) {
                least = lc_request_cost(request, slot);
                request->best = slot;
            }
    }
}
