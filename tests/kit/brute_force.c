/*
 * Lists every way to dispatch and to bring each product, in every period, keeping the cheapest for
 * each pattern of arrivals. It then tries every combination of the products' patterns. It prices
 * unit by unit, and shares no code with the model, the engine or the planners.
 */
#include "kit/oracle.h"

#include "kit/raw_rows.h"

#include <string.h>

enum { DIGIT_BITS = 8, MOST_PERIODS = 8, MOST_TRUCKS = 16, MOST_PRODUCTS = 8, QUOTES = 1 << 10 };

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

/* The freight of a load on a period's trucks from `first` on, with `booked` of its vehicle taken.
 */
typedef struct {
    int64_t period, first, booked, pallets, weight;
    lc_money cost;
} quote;

typedef struct {
    raw_lane lane;
    int32_t periods;
    raw_truck trucks[MOST_PERIODS + 1][MOST_TRUCKS];
    int32_t truck_count[MOST_PERIODS + 1];
    quote quotes[QUOTES]; /* the latest answers */
} carrier;

static carrier *carrier_for(raw_lane lane, lc_arena *arena)
{
    carrier *made = LC_NEW(arena, carrier, 1);
    made->lane = lane;
    made->periods = raw_horizon(lane.book);
    assert_in_range(made->periods, 1, MOST_PERIODS);
    for (int32_t period = 1; period <= made->periods; period++) {
        made->truck_count[period] = raw_trucks(&lane, period, made->trucks[period]);
        assert_in_range(made->truck_count[period], 0, MOST_TRUCKS);
    }
    return made;
}

/* Either no more of the first truck go, or one does, with any load. */
static lc_money freight(carrier *by, quote asked)
{
    if (asked.pallets == 0 && asked.weight == 0)
        return 0;
    if (asked.first == by->truck_count[asked.period])
        return LC_MONEY_INFINITE;
    int64_t place = ((asked.period * MOST_TRUCKS + asked.first) * 5 + asked.booked) * 41;
    quote *known =
        &by->quotes[lc_hash((uint64_t)(place + asked.pallets), (uint64_t)asked.weight) % QUOTES];
    if (memcmp(known, &asked, offsetof(quote, cost)) == 0)
        return known->cost;
    const raw_truck *truck = &by->trucks[asked.period][asked.first];
    const lc_vehicle_terms *terms = &truck->terms;
    const lc_discount *discount = &by->lane.book->vehicles.items[truck->vehicle].pallet_discount;
    quote without = asked, with = asked;
    if (++without.first == by->truck_count[asked.period] || truck[1].vehicle != truck->vehicle)
        without.booked = 0;
    asked.cost = freight(by, without);
    with.booked += terms->available != LC_UNLIMITED;
    with.weight = terms->max_weight > 0 ? lc_max(0, asked.weight - terms->max_weight) : 0;
    for (int64_t load = asked.weight == 0;
         load <= lc_min(asked.pallets, terms->pallets) && asked.booked < terms->available; load++) {
        with.pallets = asked.pallets - load;
        asked.cost = lc_min(asked.cost, terms->cost + freight(by, with) +
                                            unit_by_unit(load, terms->cost_per_pallet, discount));
    }
    *known = asked;
    return asked.cost;
}

lc_money brute_force_freight(const lc_instance *book, int32_t period, int64_t pallets)
{
    lc_arena arena = {0};
    lc_money cost = freight(carrier_for((raw_lane){book, 0, LC_ANY}, &arena),
                            (quote){.period = period, .pallets = pallets});
    lc_arena_free(&arena);
    return cost;
}

/* If so its patterns count pallets, since nothing else about its arrivals matters to trucks. */
static bool is_plain(const lc_product *product)
{
    return !product->is_mixed && product->weight == 0;
}

typedef struct {
    const carrier *by;
    const lc_product *product;
    uint64_t supplied, dispatched;
    option_list arrivals;
    lc_arena *arena;
} arrival_search;

static void try_arrivals(arrival_search *search, int32_t period, int64_t may_bring, int64_t stock,
                         option so_far)
{
    if (period > search->by->periods) {
        LC_PUSH(search->arena, &search->arrivals, so_far);
        return;
    }
    const lc_product *product = search->product;
    lc_product_terms terms = raw_product_terms(product, period);
    int64_t leaving = digit(search->dispatched, period);
    int64_t most = search->by->truck_count[period] > 0 ? may_bring : 0;
    so_far.cost += (leaving > 0 ? terms.dispatch_cost : 0) + leaving * terms.dispatch_unit_cost;
    stock += digit(search->supplied, period) - leaving;
    for (int64_t units = lc_max(0, -stock); units <= most; units++) {
        option next = so_far;
        next.pattern += at_period(
            is_plain(product) ? lc_ceil_div(units, terms.units_per_pallet) : units, period);
        next.cost += (units > 0 ? terms.order_cost : 0) +
                     unit_by_unit(units, terms.unit_cost, &product->unit_discount) +
                     unit_by_unit(stock + units, terms.holding_cost, &product->holding_discount);
        try_arrivals(search, period + 1, may_bring - units, stock + units, next);
    }
}

static option_list with_order(option_list dispatches, const lc_instance *book, lc_order order,
                              lc_dispatch_rule rule, lc_arena *arena)
{
    int64_t lot = book->whole_orders ? order.quantity : 1;
    option_list one_lot = {0};
    for (int32_t period = order.earliest; period <= order.latest; period++) {
        lc_money penalty = order.earliness_cost * lc_max(0, order.due - period) +
                           order.tardiness_cost * lc_max(0, period - order.due);
        if (raw_may_dispatch(book, period) && (rule == LC_WINDOW || period == order.due))
            LC_PUSH(arena, &one_lot, (option){at_period(lot, period), lot * penalty});
    }
    for (int64_t units = 0; units < order.quantity; units += lot)
        dispatches = every_sum(dispatches, one_lot, arena);
    return dispatches;
}

static option_list arrival_patterns(const carrier *by, int32_t product, lc_dispatch_rule rule,
                                    const supply_list *supplies, lc_arena *arena)
{
    const lc_instance *book = by->lane.book;
    arrival_search search = {.by = by, .product = &book->products.items[product], .arena = arena};
    option_list dispatches = nothing_yet(arena);
    int64_t may_bring = 0;
    for (size_t i = 0; i < book->orders.count; i++) {
        lc_order order = raw_order(book, i);
        if (order.product == product && raw_lane_has(&by->lane, order.customer, product)) {
            dispatches = with_order(dispatches, book, order, rule, arena);
            may_bring += order.quantity;
        }
    }
    for (size_t i = 0; i < book->stock.count && may_bring > 0; i++) {
        const lc_stock_row *row = &book->stock.items[i];
        int32_t period = (int32_t)lc_max(lc_max(1, book->today), row->period);
        if (row->product == product && raw_lane_has(&by->lane, row->customer, product) &&
            period <= by->periods)
            search.supplied += at_period(row->quantity, period);
    }
    for (size_t i = 0; supplies && i < supplies->count; i++) {
        if (supplies->items[i].product == product) {
            search.supplied += at_period(supplies->items[i].units, supplies->items[i].period);
            may_bring -= supplies->items[i].units;
        }
    }
    for (size_t i = 0; i < dispatches.count; i++) {
        search.dispatched = dispatches.items[i].pattern;
        try_arrivals(&search, 1, may_bring, 0, (option){0, dispatches.items[i].cost});
    }
    return cheapest_of_each(search.arrivals);
}

typedef struct {
    int64_t billionths[MOST_PERIODS + 1], weight[MOST_PERIODS + 1];
} deliveries;

/* The plain products together, or one of the others. */
typedef struct {
    const lc_product *product; /* NULL for the plain ones */
    option_list options;
} goods;

static deliveries with_goods(deliveries sum, const lc_product *product, uint64_t pattern)
{
    const int64_t BILLION = 1000000000;
    for (int32_t period = 1; period <= MOST_PERIODS; period++) {
        int64_t units = digit(pattern, period);
        if (units == 0)
            continue;
        int64_t size = product ? raw_product_terms(product, period).units_per_pallet : 1;
        sum.billionths[period] += product && product->is_mixed ? units * BILLION / size
                                                               : lc_ceil_div(units, size) * BILLION;
        sum.weight[period] += product ? units * product->weight : 0;
    }
    return sum;
}

/* More goods never cost less, so a choice that is already too dear goes no further. */
static lc_money combine(carrier *by, const goods *next, const goods *end, const deliveries *so_far,
                        lc_money cost, lc_money best)
{
    lc_money total = cost;
    for (int32_t period = 1; period <= by->periods && total < best; period++)
        total += freight(by, (quote){.period = period,
                                     .pallets = lc_ceil_div(so_far->billionths[period], 1000000000),
                                     .weight = so_far->weight[period]});
    if (total >= best || next == end)
        return lc_min(total, best);
    for (size_t i = 0; i < next->options.count; i++) {
        const option *chosen = &next->options.items[i];
        if (total + chosen->cost >= best)
            continue;
        deliveries sum = with_goods(*so_far, next->product, chosen->pattern);
        best = combine(by, next + 1, end, &sum, cost + chosen->cost, best);
    }
    return best;
}

static lc_money lane_optimum(raw_lane lane, lc_dispatch_rule rule, const supply_list *supplies)
{
    const lc_instance *book = lane.book;
    assert_in_range(book->products.count, 1, MOST_PRODUCTS);
    lc_arena arena = {0};
    carrier *by = carrier_for(lane, &arena);
    goods all[MOST_PRODUCTS + 1] = {{NULL, nothing_yet(&arena)}}, *end = all + 1;
    for (int32_t i = 0; i < (int32_t)book->products.count; i++) {
        option_list options = arrival_patterns(by, i, rule, supplies, &arena);
        if (is_plain(&book->products.items[i]))
            all[0].options = every_sum(all[0].options, options, &arena);
        else
            *end++ = (goods){&book->products.items[i], options};
    }
    lc_money best = combine(by, all, end, &(deliveries){0}, 0, LC_MONEY_INFINITE);
    assert_false(arena.failed);
    lc_arena_free(&arena);
    return best;
}

lc_money brute_force(const lc_instance *book, lc_dispatch_rule rule, const supply_list *supplies)
{
    int32_t customers = book->pooled ? 1 : (int32_t)book->customers.count;
    int32_t suppliers = (int32_t)book->suppliers.count;
    lc_money total = 0;
    for (int32_t customer = 0; customer < customers; customer++) {
        for (int32_t supplier = 0; supplier < lc_max(1, suppliers); supplier++) {
            raw_lane lane = {book, book->pooled ? LC_ANY : customer,
                             suppliers > 0 ? supplier : LC_ANY};
            total = lc_min(total + lane_optimum(lane, rule, supplies), LC_MONEY_INFINITE);
        }
    }
    return total;
}
