/* Which periods a lane keeps as steps. lane.h says why the others can go. */
#include "policies/planners/lane/parts.h"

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

static void keep_changes(period_set *set, const lc_lane *lane)
{
    const lc_instance *instance = lane->instance;
    for (int32_t i = 0; i < lane->product_count; i++) {
        const lc_product *product = &instance->products.items[lane->products[i].product];
        for (size_t row = 0; row < product->overrides.count; row++)
            keep_change(set, product->overrides.items[row].period);
    }
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        for (size_t row = 0; row < vehicle->overrides.count; row++) {
            const lc_vehicle_override *change = &vehicle->overrides.items[row];
            bool applies = change->customer == LC_ANY ||
                           (change->customer == lane->index && !instance->pooled);
            if (applies && change->period != LC_ANY)
                keep_change(set, change->period);
        }
    }
}

static void keep_given(period_set *set, const lc_lane_source *source)
{
    for (size_t i = 0; i < source->supply_count; i++)
        keep(set, lc_max(source->supplies[i].period, set->first));
    if (!source->start)
        return;
    for (size_t i = 0; i < source->start->shipments.count; i++)
        keep(set, source->start->shipments.items[i].period);
    for (size_t i = 0; i < source->start->dispatches.count; i++)
        keep(set, source->start->dispatches.items[i].period);
}

/* Limited trucks spread a load over neighbouring periods, at least a pallet in each. */
static int64_t reach_of_limits(const lc_lane *lane)
{
    for (size_t i = 0; i < lane->instance->vehicles.count; i++) {
        /* Period 0 has no row of its own, so it has the usual terms. */
        int64_t available = lc_truck_terms(lane->instance, (int32_t)i, lane->index, 0).available;
        if (available != 0 && available != LC_UNLIMITED)
            return lc_lane_most_pallets(lane);
    }
    return 0;
}

lc_status lc_lane_choose_steps(lc_lane *lane, const lc_lane_source *source, lc_arena *arena,
                               lc_error *error)
{
    period_set set = {.first = source->first_period, .last = source->first_period};
    for (int32_t i = 0; i < lane->order_count; i++)
        set.last = (int32_t)lc_max(set.last, lane->orders[i].latest);
    set.bits = LC_NEW(arena, uint64_t, (set.last - set.first) / 64 + 1);
    if (!set.bits)
        return lc_fail_memory(error);
    for (int32_t i = 0; i < lane->order_count; i++) {
        keep(&set, lane->orders[i].earliest);
        keep(&set, lane->orders[i].latest);
    }
    keep_changes(&set, lane);
    keep_given(&set, source);

    LC_LIST(int32_t) periods = {0};
    int64_t reach = reach_of_limits(lane), next = set.first;
    for (int32_t kept = next_kept(&set, set.first); kept <= set.last;
         kept = next_kept(&set, kept + 1))
        for (next = lc_max(next, kept - reach); next <= lc_min(set.last, kept + reach); next++)
            LC_PUSH(arena, &periods, (int32_t)next);
    LC_PUSH(arena, &periods, set.last + 1);
    if (arena->failed)
        return lc_fail_memory(error);
    lane->steps = (int32_t)periods.count - 1;
    lane->periods = periods.items;
    return LC_OK;
}
