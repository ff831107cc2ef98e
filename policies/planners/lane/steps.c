/* Which periods a lane keeps as steps. lane.h says why the others can go. */
#include "policies/planners/lane/parts.h"

#include "sim/model/closures.h"
#include "sim/model/trucks.h"

typedef struct {
    int32_t first, last;
    uint64_t *bits; /* one a period, from `first` */
} period_set;

static void keep(period_set *set, int64_t period)
{
    int64_t bit = period - set->first;
    if (bit >= 0 && period <= set->last)
        set->bits[bit / 64] |= UINT64_C(1) << (bit % 64);
}

static bool is_kept(const period_set *set, int32_t period)
{
    int32_t bit = period - set->first;
    return set->bits[bit / 64] >> (bit % 64) & 1;
}

/* The first kept period from `period` on, or one past the last. */
static int32_t next_kept(const period_set *set, int32_t period)
{
    while (period <= set->last) {
        int32_t bit = period - set->first;
        uint64_t word = set->bits[bit / 64] >> (bit % 64);
        if (word != 0)
            return period + __builtin_ctzll(word);
        period += 64 - bit % 64;
    }
    return set->last + 1;
}

/* A period with terms of its own, and both neighbours, since they end runs of the usual terms. */
static void keep_change(period_set *set, int32_t period)
{
    for (int32_t offset = -1; offset <= 1; offset++)
        keep(set, period + offset);
}

/* The periods in which the stock or its cost changes. They are steps even if they are closed. */
static void keep_goods(period_set *set, const lc_lane *lane)
{
    for (const lc_lane_product *product = lane->products;
         product < lane->products + lane->product_count; product++) {
        for (size_t row = 0; row < product->given->overrides.count; row++)
            keep_change(set, product->given->overrides.items[row].period);
        for (int32_t i = 0; i < product->supply_count; i++)
            keep(set, product->supplies[i].period);
    }
}

static void keep_orders(period_set *set, const lc_lane *lane, const lc_plan *start)
{
    for (const lc_demand *order = lane->orders; order < lane->orders + lane->order_count; order++) {
        keep(set, order->earliest);
        keep(set, order->latest);
        if (lane->features & LC_HAS_SOFT_WINDOWS)
            keep(set, lane->instance->orders.items[order->order].due);
    }
    for (size_t i = 0; start && i < start->shipments.count; i++)
        keep(set, start->shipments.items[i].period);
    for (size_t i = 0; start && i < start->dispatches.count; i++)
        keep(set, start->dispatches.items[i].period);
}

static void keep_trucks(period_set *set, const lc_lane *lane)
{
    const lc_instance *instance = lane->instance;
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        for (size_t row = 0; row < vehicle->overrides.count; row++) {
            const lc_vehicle_override *change = &vehicle->overrides.items[row];
            if (change->period != LC_ANY &&
                lc_vehicle_row_is_for(change, &instance->lanes[lane->index]))
                keep_change(set, change->period);
        }
    }
    if (instance->rules & LC_WITH_LEAD_TIMES)
        for (int32_t kind = 0; kind < (int32_t)instance->kinds.count; kind++)
            keep(set, set->first + lc_truck_terms(instance, kind, lane->index, 0).lead_time);
    /* Goods that arrive when nothing may leave must wait, so the cost is not linear there. */
    for (int32_t period = set->first; instance->closures.count > 0 && period <= set->last; period++)
        if (!lc_takes_dispatches(instance, period) &&
            lc_takes_arrivals(instance, lane->index, period))
            keep_change(set, period);
}

/* Limited trucks spread a load over neighbouring periods, at least a pallet in each. */
static int64_t reach_of_limits(const lc_lane *lane)
{
    for (int32_t kind = 0; kind < (int32_t)lane->instance->kinds.count; kind++) {
        int64_t available = lc_truck_terms(lane->instance, kind, lane->index, 0).available;
        if (available != 0 && available != LC_UNLIMITED)
            return lc_lane_most_pallets(lane);
    }
    return 0;
}

/* Goes from a period towards `limit`, until it has seen `reach` + 1 that take arrivals. */
static int32_t reach_out(const lc_lane *lane, int32_t period, int32_t limit, int64_t reach)
{
    while (period != limit &&
           (reach -= lc_takes_arrivals(lane->instance, lane->index, period)) >= 0)
        period += period < limit ? 1 : -1;
    return period;
}

static bool is_idle(const lc_lane *lane, const period_set *goods, int32_t period)
{
    return !lc_takes_dispatches(lane->instance, period) &&
           !lc_takes_arrivals(lane->instance, lane->index, period) && !is_kept(goods, period);
}

lc_status lc_lane_choose_steps(lc_lane *lane, const lc_lane_source *source, lc_arena *arena,
                               lc_error *error)
{
    period_set set = {.first = source->first_period, .last = source->first_period};
    for (int32_t i = 0; i < lane->order_count; i++)
        set.last = (int32_t)lc_max(set.last, lane->orders[i].latest);
    if (lane->features & LC_HAS_LEFTOVERS)
        set.last = (int32_t)lc_max(set.last, source->horizon);
    for (size_t i = 0; i < source->supply_count; i++)
        set.last = (int32_t)lc_max(set.last, source->supplies[i].period);
    period_set goods = set;
    int32_t words = (set.last - set.first) / 64 + 1;
    goods.bits = LC_NEW(arena, uint64_t, words);
    if (goods.bits)
        keep_goods(&goods, lane);
    set.bits = goods.bits ? LC_COPY(arena, goods.bits, words) : NULL;
    if (!set.bits)
        return lc_fail_memory(error);
    keep_orders(&set, lane, source->start);
    keep_trucks(&set, lane);

    LC_LIST(int32_t) periods = {0};
    int64_t reach = reach_of_limits(lane);
    for (int32_t next = set.first, kept = next_kept(&set, next); kept <= set.last;) {
        int32_t after = next_kept(&set, kept + 1), last = reach_out(lane, kept, after - 1, reach);
        for (next = reach_out(lane, kept, next, reach); next <= last; next++)
            if (!is_idle(lane, &goods, next))
                LC_PUSH(arena, &periods, next);
        kept = after;
    }
    LC_PUSH(arena, &periods, set.last + 1);
    if (arena->failed)
        return lc_fail_memory(error);
    lane->steps = (int32_t)periods.count - 1;
    lane->periods = periods.items;
    return LC_OK;
}
