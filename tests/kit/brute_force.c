/*
 * Lists every way to dispatch and to bring each product, in every period, keeping the cheapest for
 * each pattern of pallets. It then tries every combination of the products' patterns. It prices
 * unit by unit, and shares no code with lanes, tariffs or planners.
 */
#include "kit/oracle.h"

#include "sim/model/trucks.h"

enum { DIGIT_BITS = 8, MOST_PERIODS = 8 };

/* A number for each period, as the digits of `pattern`, and its cost. */
typedef struct {
    uint64_t pattern;
    lc_money cost;
} option;

typedef LC_LIST(option) option_list;

static int64_t digit(uint64_t pattern, int32_t period)
{
    return (int64_t)(pattern >> (period - 1) * DIGIT_BITS) & ((1 << DIGIT_BITS) - 1);
}

static uint64_t at_period(int64_t value, int32_t period)
{
    return (uint64_t)value << (period - 1) * DIGIT_BITS;
}

static int by_pattern_then_cost(const void *left, const void *right)
{
    const option *a = left, *b = right;
    return a->pattern != b->pattern ? LC_ORDER(a->pattern, b->pattern) : LC_ORDER(a->cost, b->cost);
}

static option_list cheapest_of_each(option_list options)
{
    LC_SORT(&options, by_pattern_then_cost);
    size_t kept = 0;
    for (size_t i = 0; i < options.count; i++)
        if (kept == 0 || options.items[i].pattern != options.items[kept - 1].pattern)
            options.items[kept++] = options.items[i];
    options.count = kept;
    return options;
}

static option_list every_sum(option_list a, option_list b, lc_arena *arena)
{
    option_list sums = {0};
    for (size_t i = 0; i < a.count; i++)
        for (size_t j = 0; j < b.count; j++)
            LC_PUSH(arena, &sums,
                    (option){a.items[i].pattern + b.items[j].pattern,
                             a.items[i].cost + b.items[j].cost});
    return cheapest_of_each(sums);
}

static option_list nothing_yet(lc_arena *arena)
{
    option_list options = {0};
    LC_PUSH(arena, &options, (option){0, 0});
    return options;
}

/* The rate for the unit with this number, counted from 1. */
static lc_money rate_of(int64_t unit, lc_money rate, const lc_discount *discount)
{
    for (size_t i = 0; i < discount->count; i++)
        if (unit > discount->items[i].from)
            rate = discount->items[i].rate;
    return rate;
}

static lc_money unit_by_unit(int64_t units, lc_money rate, const lc_discount *discount)
{
    lc_money cost = 0;
    for (int64_t unit = 1; unit <= units; unit++)
        cost += rate_of(unit, rate, discount);
    return cost;
}

static lc_money freight_from(const lc_instance *book, size_t vehicle, int32_t period,
                             int64_t pallets)
{
    if (vehicle == book->vehicles.count)
        return pallets == 0 ? 0 : LC_MONEY_INFINITE;
    lc_vehicle_terms terms = lc_truck_terms(book, (int32_t)vehicle, 0, period);
    lc_money best = freight_from(book, vehicle + 1, period, pallets), cost = 0;
    for (int64_t loaded = 0; loaded < pallets && loaded / terms.pallets < terms.available;
         loaded++) {
        int64_t place = loaded % terms.pallets + 1;
        cost +=
            (place == 1 ? terms.cost : 0) +
            rate_of(place, terms.cost_per_pallet, &book->vehicles.items[vehicle].pallet_discount);
        best = lc_min(best, cost + freight_from(book, vehicle + 1, period, pallets - loaded - 1));
    }
    return best;
}

lc_money brute_force_freight(const lc_instance *book, int32_t period, int64_t pallets)
{
    return freight_from(book, 0, period, pallets);
}

typedef struct {
    const lc_instance *book;
    const lc_product *product;
    uint64_t supplied, dispatched;
    option_list pallets;
    lc_arena *arena;
} arrival_search;

static void try_arrivals(arrival_search *search, int32_t period, int64_t to_bring, int64_t stock,
                         option so_far)
{
    if (period > search->book->periods) {
        if (stock == 0 && to_bring == 0)
            LC_PUSH(search->arena, &search->pallets, so_far);
        return;
    }
    const lc_product *product = search->product;
    lc_product_terms terms = lc_product_terms_in(product, period);
    int64_t leaving = digit(search->dispatched, period);
    so_far.cost += (leaving > 0 ? terms.dispatch_cost : 0) + leaving * terms.dispatch_unit_cost;
    stock += digit(search->supplied, period) - leaving;
    for (int64_t units = lc_max(0, -stock); units <= to_bring; units++) {
        option next = so_far;
        next.pattern += at_period(lc_ceil_div(units, terms.units_per_pallet), period);
        next.cost += (units > 0 ? terms.order_cost : 0) +
                     unit_by_unit(units, terms.unit_cost, &product->unit_discount) +
                     unit_by_unit(stock + units, terms.holding_cost, &product->holding_discount);
        try_arrivals(search, period + 1, to_bring - units, stock + units, next);
    }
}

static option_list pallet_patterns(const lc_instance *book, int32_t product, lc_dispatch_rule rule,
                                   const supply_list *supplies, lc_arena *arena)
{
    arrival_search search = {
        .book = book, .product = &book->products.items[product], .arena = arena};
    option_list dispatches = nothing_yet(arena);
    int64_t to_bring = 0;
    for (size_t i = 0; i < book->orders.count; i++) {
        const lc_order *order = &book->orders.items[i];
        option_list one_unit = {0};
        for (int32_t t = lc_order_opens(order, rule); t <= lc_order_closes(order, rule); t++)
            LC_PUSH(arena, &one_unit, (option){at_period(1, t), 0});
        for (int64_t unit = 0; unit < order->quantity && order->product == product; unit++) {
            dispatches = every_sum(dispatches, one_unit, arena);
            to_bring++;
        }
    }
    for (size_t i = 0; supplies && i < supplies->count; i++) {
        if (supplies->items[i].product == product) {
            search.supplied += at_period(supplies->items[i].units, supplies->items[i].period);
            to_bring -= supplies->items[i].units;
        }
    }
    for (size_t i = 0; i < dispatches.count; i++) {
        search.dispatched = dispatches.items[i].pattern;
        try_arrivals(&search, 1, to_bring, 0, (option){0, 0});
    }
    return cheapest_of_each(search.pallets);
}

lc_money brute_force(const lc_instance *book, lc_dispatch_rule rule, const supply_list *supplies)
{
    assert_in_range(book->periods, 1, MOST_PERIODS);
    lc_arena arena = {0};
    option_list plans = nothing_yet(&arena);
    for (int32_t product = 0; product < (int32_t)book->products.count; product++)
        plans = every_sum(plans, pallet_patterns(book, product, rule, supplies, &arena), &arena);
    lc_money freight[MOST_PERIODS + 1][1 << DIGIT_BITS] = {{0}}, best = LC_MONEY_INFINITE;
    for (size_t i = 0; i < plans.count; i++) {
        lc_money cost = plans.items[i].cost;
        for (int32_t period = 1; period <= book->periods && cost < best; period++) {
            int64_t pallets = digit(plans.items[i].pattern, period);
            if (freight[period][pallets] == 0)
                freight[period][pallets] = brute_force_freight(book, period, pallets);
            cost += freight[period][pallets];
        }
        best = lc_min(best, cost);
    }
    assert_false(arena.failed);
    lc_arena_free(&arena);
    return best;
}
