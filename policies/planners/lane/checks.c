/* What must hold of a lane before any planner sees it. */
#include "policies/planners/lane/parts.h"

#include "sim/model/trucks.h"
#include "support/limits.h"

#include <inttypes.h>
#include <math.h>

static int64_t smallest_pallet(const lc_product *product)
{
    int64_t units = product->terms.units_per_pallet;
    for (size_t i = 0; i < product->overrides.count; i++)
        if (product->overrides.items[i].terms.units_per_pallet != LC_INHERIT)
            units = lc_min(units, product->overrides.items[i].terms.units_per_pallet);
    return units;
}

int64_t lc_lane_most_pallets(const lc_lane *lane)
{
    int64_t pallets = lane->order_count;
    for (int32_t i = 0; i < lane->product_count; i++) {
        const lc_lane_product *product = &lane->products[i];
        pallets +=
            product->quantity / smallest_pallet(&lane->instance->products.items[product->product]);
    }
    return pallets;
}

/* All units arrive in the first step and leave in the last, yet every step pays its setups. */
static double worst_product_cost(const lc_lane *lane, int32_t index)
{
    const lc_lane_product *product = &lane->products[index];
    int32_t last = lane->orders[product->first_order + product->order_count - 1].latest;
    double holding = 0;
    lc_money per_unit = 0, per_step = 0;
    for (int32_t step = 0; step < (product->varies ? lane->steps : 1); step++) {
        const lc_product_terms *terms = &product->terms[step];
        int32_t span =
            product->varies ? lc_lane_span(lane, step) : lane->periods[last] - lane->periods[0] + 1;
        holding += (double)terms->holding_cost * span;
        per_unit = lc_max(per_unit, terms->unit_cost + terms->dispatch_unit_cost);
        per_step = lc_max(per_step, terms->order_cost + terms->dispatch_cost);
    }
    return (double)product->quantity * (holding + (double)per_unit) +
           (double)per_step * lane->steps;
}

static double worst_freight(const lc_lane *lane)
{
    const lc_instance *instance = lane->instance;
    double per_pallet = 0, per_truck = 0;
    for (int32_t i = 0; i < (int32_t)instance->vehicles.count; i++) {
        int32_t steps = instance->vehicles.items[i].overrides.count > 0 ? lane->steps : 1;
        for (int32_t step = 0; step < steps; step++) {
            lc_vehicle_terms terms = lc_truck_terms(instance, i, lane->index, lane->periods[step]);
            if (terms.available == 0)
                continue;
            double full =
                (double)terms.cost + (double)terms.cost_per_pallet * (double)terms.pallets;
            per_truck = fmax(per_truck, full);
            per_pallet = fmax(per_pallet, full / (double)terms.pallets);
        }
    }
    return per_pallet * (double)lc_lane_most_pallets(lane) + per_truck * lane->steps;
}

lc_status lc_lane_check_money(const lc_lane *lane, lc_error *error)
{
    double worst = worst_freight(lane);
    for (int32_t i = 0; i < lane->product_count; i++)
        worst += worst_product_cost(lane, i);
    if (worst < (double)LC_MAX_LANE_COST)
        return LC_OK;
    return lc_fail(error, LC_BAD_INPUT,
                   "a plan for %s could cost more than the limit of %s; "
                   "give the costs in a larger unit, such as thousands",
                   lc_lane_label(lane->instance, lane->index),
                   lc_grouped_text(lc_money_to_double(LC_MAX_LANE_COST), 0).text);
}

/* Adds, at each step, the further pallets of a product that must have arrived by then. */
static void add_pallets_due(const lc_lane *lane, int32_t index, int64_t *due)
{
    const lc_lane_product *product = &lane->products[index];
    int64_t largest = 1, lacking = 0, pallets = 0;
    int32_t step = 0, supply = 0;
    for (int32_t i = 0; i < product->order_count; i++) {
        const lc_demand *order = &lane->orders[product->first_order + i];
        for (; step <= (product->varies ? order->latest : 0); step++)
            largest = lc_max(largest, lc_lane_pallet_size(lane, index, step));
        while (supply < product->supply_count && product->supplies[supply].period <= order->latest)
            lacking -= product->supplies[supply++].units;
        lacking += order->quantity;
        int64_t needed = lc_max(pallets, lc_ceil_div(lc_max(0, lacking), largest));
        due[order->latest] += needed - pallets;
        pallets = needed;
    }
}

lc_status lc_lane_check_capacity(const lc_lane *lane, lc_arena *arena, lc_error *error)
{
    /* A feature that is added after these, such as shared pallets, might make room. */
    if (!(lane->features & LC_HAS_TRUCK_LIMITS) || lane->features >= 2 * LC_HAS_SUPPLIES)
        return LC_OK;
    int64_t *due = LC_NEW(arena, int64_t, lane->steps);
    if (!due)
        return lc_fail_memory(error);
    for (int32_t i = 0; i < lane->product_count; i++)
        add_pallets_due(lane, i, due);
    int64_t needed = 0, held = 0;
    for (int32_t step = 0; step < lane->steps; step++) {
        needed += due[step];
        held += lc_min(lc_lane_tariff(lane, step)->capacity, LC_UNLIMITED - held);
        if (needed > held)
            return lc_fail(error, LC_INFEASIBLE,
                           "infeasible: %s needs %" PRId64 " pallet%s by %s, and its trucks hold "
                           "%" PRId64 ", which is %" PRId64 " short; "
                           "make more trucks available, or move orders later",
                           lc_lane_label(lane->instance, lane->index), needed,
                           needed == 1 ? "" : "s",
                           lc_period_label(&lane->instance->dating, lane->periods[step]).text, held,
                           needed - held);
    }
    return LC_OK;
}
