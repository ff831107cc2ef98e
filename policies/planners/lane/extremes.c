/* The most that a sensible plan of a lane brings and costs, which rules out overflow. */
#include "policies/planners/lane/parts.h"

#include "sim/model/trucks.h"
#include "support/limits.h"

#include <math.h>

static int64_t smallest_pallet(const lc_product *product)
{
    int64_t units = product->terms.units_per_pallet;
    for (size_t i = 0; i < product->overrides.count; i++)
        if (product->overrides.items[i].terms.units_per_pallet != LC_INHERIT)
            units = lc_min(units, product->overrides.items[i].terms.units_per_pallet);
    return units;
}

static double total_weight(const lc_lane *lane)
{
    double weight = 0;
    for (int32_t i = 0; i < lane->product_count; i++)
        weight += (double)lane->products[i].quantity * (double)lane->products[i].given->weight;
    return weight;
}

/* Weight may split pallets over the smallest trucks, which whole units can leave half empty. */
static int64_t pallets_split_by_weight(const lc_lane *lane)
{
    int64_t payload = INT64_MAX;
    for (int32_t kind = 0; kind < (int32_t)lane->instance->kinds.count; kind++) {
        int64_t limit = lc_truck_terms(lane->instance, kind, lane->index, 0).max_weight;
        payload = limit > 0 ? lc_min(payload, limit) : payload;
    }
    return (int64_t)fmin(2 * total_weight(lane) / (double)payload, LC_MAX_PERIODS);
}

int64_t lc_lane_most_pallets(const lc_lane *lane)
{
    int64_t pallets = lane->order_count;
    if (lane->instance->rules & LC_WITH_WEIGHT)
        pallets += pallets_split_by_weight(lane);
    for (int32_t i = 0; i < lane->product_count; i++) {
        const lc_lane_product *product = &lane->products[i];
        pallets += product->quantity / smallest_pallet(product->given);
    }
    return pallets;
}

/* All units arrive in the first step and leave in the last, yet every step pays its setups. */
static double worst_product_cost(const lc_lane *lane, int32_t index)
{
    const lc_lane_product *product = &lane->products[index];
    int32_t last = lane->orders[product->first_order + product->order_count - 1].latest;
    double units = (double)product->quantity, holding = 0, penalties = 0;
    if (lane->features & LC_HAS_LEFTOVERS) {
        last = lane->steps;
        for (int32_t i = 0; i < product->supply_count; i++)
            units += (double)product->supplies[i].units;
    }
    for (int32_t i = 0; i < product->order_count && (lane->features & LC_HAS_SOFT_WINDOWS); i++) {
        const lc_order *order =
            &lane->instance->orders.items[lane->orders[product->first_order + i].order];
        penalties += (double)order->quantity *
                     fmax((double)order->earliness_cost * (order->due - order->earliest),
                          (double)order->tardiness_cost * (order->latest - order->due));
    }
    lc_money per_unit = 0, per_step = 0;
    for (int32_t step = 0; step < (product->varies ? lane->steps : 1); step++) {
        const lc_product_terms *terms = &product->terms[step];
        int32_t span =
            product->varies ? lc_lane_span(lane, step) : lane->periods[last] - lane->periods[0] + 1;
        holding += (double)terms->holding_cost * span;
        per_unit = lc_max(per_unit, terms->unit_cost + terms->dispatch_unit_cost);
        per_step = lc_max(per_step, terms->order_cost + terms->dispatch_cost);
    }
    return units * (holding + (double)per_unit) + penalties + (double)per_step * lane->steps;
}

static double worst_freight(const lc_lane *lane)
{
    const lc_instance *instance = lane->instance;
    double per_pallet = 0, per_truck = 0, per_weight = 0;
    for (int32_t i = 0; i < (int32_t)instance->kinds.count; i++) {
        int32_t steps = lc_vehicle_of(instance, i)->overrides.count > 0 ? lane->steps : 1;
        for (int32_t step = 0; step < steps; step++) {
            lc_vehicle_terms terms = lc_truck_terms(instance, i, lane->index, lane->periods[step]);
            if (terms.available == 0)
                continue;
            double full =
                (double)terms.cost + (double)terms.cost_per_pallet * (double)terms.pallets;
            per_truck = fmax(per_truck, full);
            per_pallet = fmax(per_pallet, full / (double)terms.pallets);
            if (terms.max_weight > 0)
                per_weight = fmax(per_weight, full / (double)terms.max_weight);
        }
    }
    return per_pallet * (double)lc_lane_most_pallets(lane) + per_truck * lane->steps +
           (per_weight > 0 ? per_weight * total_weight(lane) : 0);
}

lc_status lc_lane_check_money(const lc_lane *lane, lc_error *error)
{
    if ((lane->instance->rules & LC_WITH_WEIGHT) && total_weight(lane) >= (double)LC_MAX_LANE_COST)
        return lc_fail(error, LC_BAD_INPUT,
                       "the goods of %s weigh more than the limit of %s; give the weights in a "
                       "larger unit, such as tonnes",
                       lc_lane_label(lane->instance, lane->index),
                       lc_grouped_text(lc_money_to_double(LC_MAX_LANE_COST), 0).text);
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
