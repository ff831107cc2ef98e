#include "policies/planners/quick/bound.h"

lc_money lc_least_pallet_rate(const lc_tariff *tariff)
{
    /* Costs within a truck are concave, so a full one is the cheapest way to carry a pallet. */
    return tariff->type_count > 0 ? tariff->types[0].full_cost / tariff->types[0].terms.pallets : 0;
}

/* Each of a product's terms at its kindest over a run of steps. */
static lc_product_terms kindest_terms(const lc_lane *lane, int32_t product, int32_t first,
                                      int32_t last)
{
    lc_product_terms kindest = *lc_lane_terms(lane, product, first);
    for (int32_t step = first + 1; lane->products[product].varies && step <= last; step++) {
        const lc_product_terms *terms = lc_lane_terms(lane, product, step);
        kindest.units_per_pallet = lc_max(kindest.units_per_pallet, terms->units_per_pallet);
        kindest.order_cost = lc_min(kindest.order_cost, terms->order_cost);
        kindest.unit_cost = lc_min(kindest.unit_cost, terms->unit_cost);
        kindest.dispatch_cost = lc_min(kindest.dispatch_cost, terms->dispatch_cost);
        kindest.dispatch_unit_cost = lc_min(kindest.dispatch_unit_cost, terms->dispatch_unit_cost);
    }
    return kindest;
}

lc_money lc_least_dispatch_setups(const lc_lane *lane, int32_t product)
{
    const lc_lane_product *goods = &lane->products[product];
    lc_money cost = 0;
    int32_t covered = -1;
    for (int32_t i = 0; i < goods->order_count; i++) {
        const lc_demand *order = &lane->orders[goods->first_order + i];
        /* Windows that do not overlap need a dispatch each. */
        if (order->earliest > covered) {
            cost += kindest_terms(lane, product, order->earliest, order->latest).dispatch_cost;
            covered = order->latest;
        }
    }
    return cost;
}

lc_money lc_least_dispatch_unit_costs(const lc_lane *lane, int32_t product)
{
    const lc_lane_product *goods = &lane->products[product];
    lc_money cost = 0;
    for (int32_t i = 0; i < goods->order_count; i++) {
        const lc_demand *order = &lane->orders[goods->first_order + i];
        cost += order->quantity *
                kindest_terms(lane, product, order->earliest, order->latest).dispatch_unit_cost;
    }
    return cost;
}

static lc_money least_freight(const lc_lane *lane, int64_t pallets)
{
    /* Trucks that are always to be had could as well all come at once. */
    if (!(lane->features & (LC_HAS_VARYING_TARIFF | LC_HAS_TRUCK_LIMITS)))
        return lc_tariff_freight(lc_lane_tariff(lane, 0), pallets);
    lc_money rate = LC_MONEY_INFINITE;
    for (int32_t step = 0; step < lane->steps; step++) {
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        if (tariff->type_count > 0)
            rate = lc_min(rate, lc_least_pallet_rate(tariff));
    }
    return rate < LC_MONEY_INFINITE ? rate * pallets : 0;
}

lc_money lc_quick_bound(const lc_lane *lane)
{
    lc_money cost = 0;
    int64_t pallets = 0;
    for (int32_t product = 0; product < lane->product_count; product++) {
        const lc_lane_product *goods = &lane->products[product];
        cost += lc_least_dispatch_setups(lane, product);
        cost += lc_least_dispatch_unit_costs(lane, product);
        int64_t units = goods->quantity;
        for (int32_t i = 0; i < goods->supply_count; i++)
            units -= goods->supplies[i].units;
        if (units <= 0)
            continue;
        int32_t last = lane->orders[goods->first_order + goods->order_count - 1].latest;
        lc_product_terms kindest = kindest_terms(lane, product, 0, last);
        pallets += lc_ceil_div(units, kindest.units_per_pallet);
        cost += kindest.order_cost;
        /* A step's own rate may lie below the breaks' rates, so charge those only if it is fixed. */
        const lc_discount *discount = goods->unit_discount;
        if (goods->varies && discount->count > 0)
            cost += units * lc_min(kindest.unit_cost, discount->items[discount->count - 1].rate);
        else
            cost += lc_discounted(kindest.unit_cost, discount, units);
    }
    return cost + least_freight(lane, pallets);
}
