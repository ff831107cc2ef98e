/* A lane's stock and goods under way: what they leave to bring, and whether some may be left. */
#include "policies/planners/lane/parts.h"

/* Whether the time at which units leave can be worth bringing some that are under way already. */
static bool minds_dispatch_times(const lc_lane_source *source, const lc_product *product)
{
    return source->has_soft_windows || source->instance->whole_orders ||
           product->terms.dispatch_cost > 0 || product->overrides.count > 0;
}

/* Sets `unsupplied` to the greatest lack at a deadline. True if some stock may be left. */
static bool net_off(const lc_lane *lane, const lc_lane_source *source, lc_lane_product *product)
{
    const lc_shipment *next = product->supplies, *end = next + product->supply_count;
    int64_t lacking = 0;
    product->unsupplied = 0;
    for (int32_t i = 0; i < product->order_count; i++) {
        const lc_demand *order = &lane->orders[product->first_order + i];
        while (next < end && next->period <= order->latest)
            lacking -= next++->units;
        lacking += order->quantity;
        product->unsupplied = lc_max(product->unsupplied, lacking);
    }
    bool has_surplus = next < end || lacking < product->unsupplied;
    return has_surplus || (source->horizon > 0 && end[-1].period > source->first_period &&
                           minds_dispatch_times(source, product->given));
}

/* A plan for narrower windows may bring units that a supply came too late for. */
static bool brings_surplus(const lc_lane *lane, const lc_plan *plan)
{
    int64_t surplus = 0;
    for (size_t i = 0; i < plan->shipments.count; i++)
        surplus += plan->shipments.items[i].units;
    for (int32_t i = 0; i < lane->product_count; i++)
        surplus -= lane->products[i].unsupplied;
    return surplus > 0;
}

lc_status lc_lane_add_supplies(lc_lane *lane, lc_lane_product *products,
                               const lc_lane_source *source, lc_shipment *supplies, lc_error *error)
{
    lc_sort(supplies, source->supply_count, sizeof *supplies, lc_shipments_by_product);
    size_t kept = 0;
    for (size_t i = 0; i < source->supply_count; i++) {
        lc_shipment supply = {.period = (int32_t)lc_max(supplies[i].period, source->first_period),
                              .product = lc_lane_product_of(lane, supplies[i].product),
                              .units = supplies[i].units};
        if (supply.units == 0)
            continue;
        if (supply.product < 0)
            return lc_fail(error, LC_FAILED, "internal error: no order can use a supply of %s",
                           lane->instance->products.items[supplies[i].product].name);
        if (kept > 0 && lc_shipments_by_product(&supplies[kept - 1], &supply) == 0) {
            supplies[kept - 1].units += supply.units;
            continue;
        }
        if (products[supply.product].supply_count++ == 0)
            products[supply.product].supplies = &supplies[kept];
        supplies[kept++] = supply;
        lane->features |= LC_HAS_SUPPLIES;
    }
    for (size_t i = kept; i < source->supply_count; i++)
        supplies[i] = (lc_shipment){0};
    for (int32_t i = 0; i < lane->product_count; i++)
        if (products[i].supply_count > 0 && net_off(lane, source, &products[i]))
            lane->features |= LC_HAS_LEFTOVERS;
    if (kept > 0 && source->start && brings_surplus(lane, source->start))
        lane->features |= LC_HAS_LEFTOVERS;
    return LC_OK;
}
