#include "policies/planners/lane/parts.h"
#include "sim/model/closures.h"
#include "sim/model/columns.h"
#include "support/limits.h"
#include "support/radix.h"

#include <string.h>

static int by_product_then_window(const void *left, const void *right)
{
    const lc_demand *a = left, *b = right;
    if (a->product != b->product)
        return LC_ORDER(a->product, b->product);
    if (a->latest != b->latest)
        return LC_ORDER(a->latest, b->latest);
    return a->earliest != b->earliest ? LC_ORDER(a->earliest, b->earliest)
                                      : LC_ORDER(a->order, b->order);
}

/* Gives each run of orders for one product an entry, and numbers the products afresh. */
static int32_t group_products(const lc_instance *instance, lc_demand *orders, int32_t order_count,
                              lc_lane_product *products)
{
    int32_t count = 0;
    for (int32_t i = 0; i < order_count; i++) {
        if (count == 0 || products[count - 1].product != orders[i].product) {
            const lc_product *product = &instance->products.items[orders[i].product];
            products[count++] = (lc_lane_product){
                .product = orders[i].product,
                .given = product,
                .first_order = i,
                .terms = &product->terms,
                .unit_discount = &product->unit_discount,
                .holding_discount = &product->holding_discount,
            };
        }
        products[count - 1].order_count++;
        products[count - 1].quantity += orders[i].quantity;
        products[count - 1].unsupplied += orders[i].quantity;
        orders[i].product = count - 1;
    }
    return count;
}

static void resolve_terms(const lc_lane *lane, lc_lane_product *product, lc_arena *arena)
{
    const lc_product *given = product->given;
    if (given->overrides.count == 0)
        return;
    lc_product_terms *terms = LC_NEW(arena, lc_product_terms, lane->steps);
    if (!terms)
        return;
    for (int32_t step = 0; step < lane->steps; step++) {
        terms[step] = lc_product_terms_in(given, lane->periods[step]);
        product->varies |= memcmp(&terms[step], &terms[0], sizeof *terms) != 0;
    }
    product->terms = terms;
}

_Static_assert(sizeof(lc_product_terms) == 6 * sizeof(int64_t), "a new term needs a feature here");
_Static_assert(ORDER_COLUMNS == 10, "a new column of the orders needs a feature too");

static unsigned features_of(const lc_lane *lane, const lc_lane_product *product)
{
    unsigned features = 0;
    if (product->given->is_mixed && (product->varies || product->terms->units_per_pallet > 1))
        features |= LC_HAS_MIXED_PALLETS;
    if (product->unit_discount->count > 0 || product->holding_discount->count > 0)
        features |= LC_HAS_DISCOUNTS;
    for (int32_t step = 0; step < (product->varies ? lane->steps : 1); step++) {
        lc_product_terms terms = product->terms[step];
        features |= terms.order_cost > 0 ? LC_HAS_ORDER_COSTS : 0;
        features |= terms.dispatch_cost > 0 ? LC_HAS_DISPATCH_COSTS : 0;
        features |= terms.unit_cost > 0 || terms.dispatch_unit_cost > 0 ? LC_HAS_UNIT_COSTS : 0;
        if (terms.units_per_pallet != product->terms->units_per_pallet)
            features |= LC_HAS_VARYING_PALLETS;
        terms.units_per_pallet = product->terms->units_per_pallet;
        if (memcmp(&terms, product->terms, sizeof terms) != 0)
            features |= LC_HAS_VARYING_COSTS;
    }
    return features;
}

/* Narrows a window to its open days from `first` on. One that has none moves to the next. */
static void open_window(const lc_instance *instance, int32_t first, lc_demand *order)
{
    order->earliest = (int32_t)lc_max(order->earliest, first);
    order->latest = (int32_t)lc_max(order->latest, first);
    if (instance->closures.count == 0)
        return;
    order->earliest = (int32_t)lc_max(
        order->earliest, lc_find_dispatch_period(instance, order->earliest, 2 * LC_MAX_PERIODS));
    order->latest = order->latest <= order->earliest
                        ? order->earliest
                        : lc_find_dispatch_period(instance, order->latest, order->earliest);
}

static bool has_penalties(const lc_lane *lane)
{
    for (const lc_demand *order = lane->orders; order < lane->orders + lane->order_count; order++) {
        const lc_order *given = &lane->instance->orders.items[order->order];
        if (lc_order_penalty(given, order->earliest) > 0 ||
            lc_order_penalty(given, order->latest) > 0)
            return true;
    }
    return false;
}

static void find_shut_steps(lc_lane *lane, lc_arena *arena)
{
    bool *is_shut = LC_NEW(arena, bool, lane->steps);
    int32_t *shut_before = LC_NEW(arena, int32_t, lane->steps + 1);
    if (arena->failed)
        return;
    for (int32_t step = 0; step < lane->steps; step++) {
        is_shut[step] = !lc_takes_dispatches(lane->instance, lane->periods[step]);
        shut_before[step + 1] = shut_before[step] + is_shut[step];
    }
    for (const lc_demand *order = lane->orders; order < lane->orders + lane->order_count; order++)
        if (shut_before[order->latest] > shut_before[order->earliest])
            lane->is_shut = is_shut;
    lane->features |= lane->is_shut ? LC_HAS_CLOSED_DISPATCHES : 0;
}

static void count_in_steps(lc_lane *lane, lc_demand *orders, lc_shipment *supplies,
                           size_t supply_count)
{
    for (int32_t i = 0; i < lane->order_count; i++) {
        orders[i].earliest = lc_lane_step_of(lane, orders[i].earliest);
        orders[i].latest = lc_lane_step_of(lane, orders[i].latest);
        lane->features |= orders[i].earliest < orders[i].latest ? LC_HAS_WINDOWS : 0;
        if (lane->instance->whole_orders && orders[i].earliest < orders[i].latest)
            lane->features |= LC_HAS_WHOLE_ORDERS;
    }
    for (size_t i = 0; i < supply_count; i++)
        supplies[i].period = lc_lane_step_of(lane, supplies[i].period);
}

/* Takes over `orders`, a copy of the source's demands. */
static lc_status build(const lc_lane_source *source, lc_demand *orders, lc_arena *arena,
                       lc_lane *lane, lc_error *error)
{
    const lc_instance *instance = source->instance;
    int32_t order_count = (int32_t)source->demand_count;
    lc_lane_product *products =
        LC_NEW(arena, lc_lane_product, lc_min(order_count, (int64_t)instance->products.count));
    lc_shipment *supplies = LC_COPY(arena, source->supplies, source->supply_count);
    if (arena->failed)
        return lc_fail_memory(error);
    for (int32_t i = 0; i < order_count; i++)
        open_window(instance, source->first_period, &orders[i]);
    LC_RADIX_SORT(orders, order_count, lc_demand, product, latest, by_product_then_window);
    *lane = (lc_lane){.instance = instance,
                      .index = source->lane,
                      .products = products,
                      .product_count = group_products(instance, orders, order_count, products),
                      .orders = orders,
                      .order_count = order_count};

    if (source->has_soft_windows && has_penalties(lane))
        lane->features |= LC_HAS_SOFT_WINDOWS;
    if (source->supply_count > 0)
        LC_TRY(lc_lane_add_supplies(lane, products, source, supplies, error));
    LC_TRY(lc_lane_choose_steps(lane, source, arena, error));
    count_in_steps(lane, orders, supplies, source->supply_count);
    if (instance->closures.count > 0)
        find_shut_steps(lane, arena);
    for (int32_t i = 0; i < lane->product_count; i++) {
        resolve_terms(lane, &products[i], arena);
        lane->features |= features_of(lane, &products[i]);
    }
    LC_TRY(lc_lane_check_money(lane, error));
    LC_TRY(lc_lane_build_tariffs(lane, source->first_period, arena, error));
    return lc_lane_check_capacity(lane, arena, error);
}

lc_status lc_lane_build(const lc_lane_source *source, lc_arena *arena, lc_lane *lane,
                        lc_error *error)
{
    return build(source, LC_COPY(arena, source->demands, source->demand_count), arena, lane, error);
}

lc_status lc_lane_of(const lc_instance *instance, int32_t index, lc_dispatch_rule rule,
                     const lc_plan *start, lc_arena *arena, lc_lane *lane, lc_error *error)
{
    const lc_lane_orders *orders = &instance->lanes[index];
    lc_demand *demands = LC_NEW(arena, lc_demand, orders->count);
    if (!demands)
        return lc_fail_memory(error);
    for (size_t i = 0; i < orders->count; i++) {
        const lc_order *order = &instance->orders.items[orders->items[i]];
        demands[i] = (lc_demand){.order = orders->items[i],
                                 .product = order->product,
                                 .earliest = lc_order_opens(order, rule),
                                 .latest = lc_order_closes(order, rule),
                                 .quantity = order->quantity};
    }
    lc_lane_source source = {.instance = instance,
                             .lane = index,
                             .first_period = lc_first_period(instance),
                             .horizon = instance->periods,
                             .has_soft_windows =
                                 rule == LC_WINDOW && (instance->rules & LC_WITH_SOFT_WINDOWS),
                             .demand_count = orders->count,
                             .supplies = orders->supplies,
                             .supply_count = orders->supply_count,
                             .start = start};
    return build(&source, demands, arena, lane, error);
}

int32_t lc_lane_step_of(const lc_lane *lane, int32_t period)
{
    return (int32_t)lc_lower_bound(lane->periods, (size_t)lane->steps, sizeof period, 0, period);
}

int32_t lc_lane_product_of(const lc_lane *lane, int32_t product)
{
    int32_t low = (int32_t)LC_FIRST_FROM(lane->products, lane->product_count, lc_lane_product,
                                         product, product);
    return low < lane->product_count && lane->products[low].product == product ? low : -1;
}
