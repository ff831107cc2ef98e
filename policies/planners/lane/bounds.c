#include "policies/planners/lane/bounds.h"

#include "sim/model/columns.h"

#include <assert.h>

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

/* More than nothing only if the order is overdue, or is to leave before it is due. */
static lc_money least_penalty(const lc_lane *lane, int32_t index)
{
    const lc_demand *order = &lane->orders[index];
    int32_t due = lane->instance->orders.items[order->order].due;
    if (due > lane->periods[order->latest])
        return lc_lane_penalty(lane, index, order->latest);
    return due < lane->periods[order->earliest] ? lc_lane_penalty(lane, index, order->earliest) : 0;
}

/* It is exact for a product without windows. */
static lc_money least_dispatch_costs(const lc_lane *lane, int32_t product)
{
    const lc_lane_product *goods = &lane->products[product];
    lc_money cost = 0;
    int32_t covered = -1;
    for (int32_t i = 0; i < goods->order_count; i++) {
        const lc_demand *order = &lane->orders[goods->first_order + i];
        assert(order->latest >= covered);
        lc_product_terms kindest = kindest_terms(lane, product, order->earliest, order->latest);
        cost += order->quantity *
                (kindest.dispatch_unit_cost + least_penalty(lane, goods->first_order + i));
        /* Disjoint windows need a dispatch each, and earliest deadline first finds the most. */
        if (order->earliest > covered) {
            cost += kindest.dispatch_cost;
            covered = order->latest;
        }
    }
    return cost;
}

lc_money lc_least_goods_cost(const lc_lane *lane, int32_t product, lc_cargo *cargo)
{
    const lc_lane_product *goods = &lane->products[product];
    int64_t units = goods->unsupplied;
    assert(units >= 0);
    int32_t last = lane->orders[goods->first_order + goods->order_count - 1].latest;
    lc_product_terms kindest = kindest_terms(lane, product, 0, last);
    *cargo = lc_cargo_of(goods->given, kindest.units_per_pallet, units);
    return least_dispatch_costs(lane, product) + (units > 0 ? kindest.order_cost : 0) +
           lc_discounted(kindest.unit_cost, goods->unit_discount, units);
}

/* These two go by the tables of columns, since a price left out could lift a bound too far. */
static lc_money divide_terms(lc_money grain, lc_catalogue_kind kind, const void *terms)
{
    for (size_t i = 0; i < lc_catalogues[kind].term_count; i++)
        if (lc_catalogues[kind].terms[i].spec.kind == LC_COLUMN_MONEY)
            grain = lc_gcd(grain, ((const int64_t *)terms)[i]);
    return grain;
}

static lc_money divide_breaks(lc_money grain, const lc_instance *instance, size_t index)
{
    lc_catalogue_item item = lc_item_at(instance, index);
    for (size_t i = 0; i < lc_catalogues[item.kind].discount_count; i++)
        for (size_t j = 0; j < lc_discount_of_item(&item, i)->count; j++)
            grain = lc_gcd(grain, lc_discount_of_item(&item, i)->items[j].rate);
    return grain;
}

lc_money lc_round_bound_up(const lc_lane *lane, lc_money bound)
{
    lc_money grain = 0;
    for (const lc_lane_product *goods = lane->products;
         goods < lane->products + lane->product_count; goods++) {
        grain = divide_breaks(grain, lane->instance, (size_t)goods->product);
        for (int32_t step = 0; step < (goods->varies ? lane->steps : 1); step++)
            grain = divide_terms(grain, LC_PRODUCTS, &goods->terms[step]);
    }
    for (int32_t i = 0; i < lane->order_count && (lane->features & LC_HAS_SOFT_WINDOWS); i++) {
        const lc_order *order = &lane->instance->orders.items[lane->orders[i].order];
        grain = lc_gcd(lc_gcd(grain, order->earliness_cost), order->tardiness_cost);
    }
    int32_t steps = lane->features & LC_HAS_VARYING_TARIFF ? lane->steps : 1;
    for (int32_t step = 0; step < steps; step++) {
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        for (const lc_truck_type *type = tariff->types; type < tariff->types + tariff->type_count;
             type++) {
            grain = divide_breaks(grain, lane->instance,
                                  lane->instance->products.count + (size_t)type->vehicle);
            grain = divide_terms(grain, LC_VEHICLES, &type->terms);
        }
    }
    return grain > 0 && bound < LC_MONEY_INFINITE ? lc_ceil_div(bound, grain) * grain : bound;
}
