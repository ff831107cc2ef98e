/* Whether a lane's trucks can bring its goods in time. */
#include "policies/planners/lane/parts.h"

#include <inttypes.h>

bool lc_lane_may_lack_plan(const lc_lane *lane)
{
    if (!(lane->features & (LC_HAS_VARYING_PALLETS | LC_HAS_MIXED_PALLETS | LC_HAS_WEIGHTS)))
        return false;
    /* From the first step with unlimited trucks on, anything can be brought. */
    for (int32_t step = 0; step < lane->steps; step++)
        if (lc_lane_tariff(lane, step)->capacity > 0)
            return lc_lane_tariff(lane, step)->capacity != LC_UNLIMITED;
    return false;
}

/* The first units that supplies do not cover. */
typedef struct {
    int32_t product, step;
    int64_t units;
} first_lack;

/* Adds, at each step, the further cargo of a product that must have arrived by then. */
static first_lack add_cargo_due(const lc_lane *lane, int32_t index, lc_cargo *due)
{
    const lc_lane_product *product = &lane->products[index];
    first_lack first = {index, lane->steps, 0};
    lc_cargo counted = {0};
    int64_t largest = 1, lacking = 0, most = 0;
    int32_t step = 0, supply = 0;
    for (int32_t i = 0; i < product->order_count; i++) {
        const lc_demand *order = &lane->orders[product->first_order + i];
        for (; step <= (product->varies ? order->latest : 0); step++)
            largest = lc_max(largest, lc_lane_pallet_size(lane, index, step));
        while (supply < product->supply_count && product->supplies[supply].period <= order->latest)
            lacking -= product->supplies[supply++].units;
        lacking += order->quantity;
        if (lacking <= most)
            continue;
        most = lacking;
        if (order->latest <= first.step)
            first = (first_lack){index, order->latest, lacking};
        lc_cargo needed = lc_cargo_of(product->given, largest, lacking);
        if (!product->given->is_mixed)
            needed.own_pallets = lc_max(needed.own_pallets, counted.own_pallets);
        due[order->latest].own_pallets += needed.own_pallets - counted.own_pallets;
        due[order->latest].shares += needed.shares - counted.shares;
        due[order->latest].weight += needed.weight - counted.weight;
        counted = needed;
    }
    return first;
}

static const char *const MORE_TRUCKS = "make more trucks available, or move orders later";

static lc_status fail_too_soon(const lc_lane *lane, first_lack lack, lc_error *error)
{
    const lc_instance *instance = lane->instance;
    return lc_fail(error, LC_INFEASIBLE,
                   "infeasible: %s needs %" PRId64 " more unit%s of %s by %s, and no truck can "
                   "arrive by then; %s",
                   lc_lane_label(instance, lane->index), lack.units, lack.units == 1 ? "" : "s",
                   lane->products[lack.product].given->name,
                   lc_period_label(&instance->dating, lane->periods[lack.step]).text, MORE_TRUCKS);
}

static lc_status fail_too_few(const lc_lane *lane, int32_t step, int64_t needed, int64_t held,
                              lc_error *error)
{
    return lc_fail(error, LC_INFEASIBLE,
                   "infeasible: %s needs %" PRId64 " pallet%s by %s, and its trucks hold "
                   "%" PRId64 ", which is %" PRId64 " short; %s",
                   lc_lane_label(lane->instance, lane->index), needed, needed == 1 ? "" : "s",
                   lc_period_label(&lane->instance->dating, lane->periods[step]).text, held,
                   needed - held, MORE_TRUCKS);
}

static lc_status fail_too_heavy(const lc_lane *lane, int32_t step, int64_t needed, int64_t carried,
                                lc_error *error)
{
    return lc_fail(error, LC_INFEASIBLE,
                   "infeasible: %s needs a weight of %s by %s, and its trucks carry %s; %s",
                   lc_lane_label(lane->instance, lane->index), lc_money_text(needed).text,
                   lc_period_label(&lane->instance->dating, lane->periods[step]).text,
                   lc_money_text(carried).text, MORE_TRUCKS);
}

lc_status lc_lane_check_capacity(const lc_lane *lane, lc_arena *arena, lc_error *error)
{
    /* A feature that is added after these might make room. */
    if (!(lane->features & LC_HAS_TRUCK_LIMITS) || lane->features >= 2 * LC_HAS_WHOLE_ORDERS)
        return LC_OK;
    lc_cargo *due = LC_NEW(arena, lc_cargo, lane->steps), needed = {0};
    if (!due)
        return lc_fail_memory(error);
    first_lack first = {.step = lane->steps};
    for (int32_t i = 0; i < lane->product_count; i++) {
        first_lack lack = add_cargo_due(lane, i, due);
        first = lack.step < first.step ? lack : first;
    }
    bool names_product = lane->instance->today > 0 || lane->instance->rules != 0;
    int64_t held = 0, carried = 0;
    for (int32_t step = 0; step < lane->steps; step++) {
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        held += lc_min(tariff->capacity, LC_UNLIMITED - held);
        carried += tariff->capacity > 0 ? lc_min(tariff->payload, LC_UNLIMITED - carried) : 0;
        needed = lc_cargo_sum(needed, due[step]);
        if (held == 0 && step == first.step && names_product)
            return fail_too_soon(lane, first, error);
        if (lc_lane_least_pallets(lane, needed) > held)
            return fail_too_few(lane, step, lc_lane_least_pallets(lane, needed), held, error);
        if (needed.weight > carried)
            return fail_too_heavy(lane, step, needed.weight, carried, error);
    }
    return LC_OK;
}
