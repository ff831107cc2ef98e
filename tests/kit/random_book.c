#include "kit/oracle.h"

#include "support/random.h"

typedef struct {
    gsl_rng *rng;
    unsigned features;
    book_size size;
    lc_arena *arena;
} dice;

static int64_t roll(const dice *with, int64_t low, int64_t high)
{
    return lc_random_between(with->rng, low, high);
}

/* A price in cents, or 0 if the book lacks the feature. */
static lc_money price(const dice *with, unsigned feature, int64_t most_cents)
{
    bool present = (with->features & feature) == feature;
    return present ? roll(with, 0, most_cents) * (LC_MONEY_UNIT / 100) : 0;
}

static int64_t sometimes(const dice *with, unsigned feature, int64_t value)
{
    return (with->features & feature) && roll(with, 0, 1) ? value : LC_INHERIT;
}

/* The rates stay under `lowest`, the least that any period charges. */
static lc_discount random_discount(const dice *with, lc_money lowest, int64_t most_units)
{
    lc_discount discount = {0};
    lc_break last = {0, lowest};
    while ((with->features & LC_HAS_DISCOUNTS) && last.rate > 0 && roll(with, 0, 1)) {
        last.from += roll(with, 1, most_units);
        last.rate = last.rate / 10000 * roll(with, 0, 3) / 4 * 10000;
        LC_PUSH(with->arena, &discount, last);
    }
    return discount;
}

static lc_product_terms random_product_terms(const dice *with)
{
    lc_product_terms terms;
    terms.units_per_pallet = roll(with, 1, with->size.units_per_pallet);
    terms.holding_cost = price(with, 0, 1600 / with->size.quantity + 1);
    terms.order_cost = price(with, LC_HAS_ORDER_COSTS, 1500);
    terms.unit_cost = price(with, LC_HAS_UNIT_COSTS, 300);
    terms.dispatch_cost = price(with, LC_HAS_DISPATCH_COSTS, 1000);
    terms.dispatch_unit_cost = price(with, LC_HAS_UNIT_COSTS, 200);
    return terms;
}

static lc_money lower(lc_money lowest, lc_money override)
{
    return override == LC_INHERIT ? lowest : lc_min(lowest, override);
}

static lc_product random_product(const dice *with, int32_t index)
{
    lc_product product = {.name = lc_format(with->arena, "P%d", index + 1),
                          .terms = random_product_terms(with)};
    lc_product_terms lowest = product.terms;
    for (int32_t period = 1; period <= with->size.periods; period++) {
        if (!(with->features & (LC_HAS_VARYING_COSTS | LC_HAS_VARYING_PALLETS)) || roll(with, 0, 1))
            continue;
        lc_product_terms row = random_product_terms(with);
        row.units_per_pallet = sometimes(with, LC_HAS_VARYING_PALLETS, row.units_per_pallet);
        row.holding_cost = sometimes(with, LC_HAS_VARYING_COSTS, row.holding_cost);
        row.order_cost = sometimes(with, LC_HAS_VARYING_COSTS, row.order_cost);
        row.unit_cost = sometimes(with, LC_HAS_VARYING_COSTS, row.unit_cost);
        row.dispatch_cost = sometimes(with, LC_HAS_VARYING_COSTS, row.dispatch_cost);
        row.dispatch_unit_cost = sometimes(with, LC_HAS_VARYING_COSTS, row.dispatch_unit_cost);
        lowest.holding_cost = lower(lowest.holding_cost, row.holding_cost);
        lowest.unit_cost = lower(lowest.unit_cost, row.unit_cost);
        LC_PUSH(with->arena, &product.overrides, (lc_product_override){period, row});
    }
    product.unit_discount = random_discount(with, lowest.unit_cost, with->size.quantity);
    product.holding_discount = random_discount(with, lowest.holding_cost, with->size.quantity);
    return product;
}

static lc_vehicle_terms random_vehicle_terms(const dice *with)
{
    lc_vehicle_terms terms = {.pallets = roll(with, 1, with->size.pallets_per_truck),
                              .available = LC_UNLIMITED};
    terms.cost = price(with, 0, 1500);
    terms.cost += price(with, 0, 2000 * terms.pallets / with->size.pallets_per_truck);
    terms.cost_per_pallet = price(with, LC_HAS_PALLET_COSTS, 300);
    if ((with->features & LC_HAS_TRUCK_LIMITS) && roll(with, 0, 3) > 0)
        terms.available = roll(with, 1, 2);
    return terms;
}

static lc_vehicle random_vehicle(const dice *with, int32_t index)
{
    lc_vehicle vehicle = {.name = lc_format(with->arena, "V%d", index + 1),
                          .terms = random_vehicle_terms(with)};
    lc_money lowest = vehicle.terms.cost_per_pallet;
    for (int32_t period = 1; period <= with->size.periods; period++) {
        if (!(with->features & LC_HAS_VARYING_TARIFF) || roll(with, 0, 1))
            continue;
        lc_vehicle_terms row = random_vehicle_terms(with);
        row.pallets = roll(with, 0, 3) == 0 ? row.pallets : LC_INHERIT;
        row.cost_per_pallet = sometimes(with, LC_HAS_PALLET_COSTS, row.cost_per_pallet);
        row.available = sometimes(with, LC_HAS_TRUCK_LIMITS, roll(with, 0, 2));
        lowest = lower(lowest, row.cost_per_pallet);
        LC_PUSH(with->arena, &vehicle.overrides,
                (lc_vehicle_override){LC_ANY, LC_ANY, period, row});
    }
    vehicle.pallet_discount = random_discount(with, lowest, with->size.pallets_per_truck / 2 + 1);
    return vehicle;
}

static lc_order random_order(const dice *with, int32_t product)
{
    lc_order order = {.product = product, .quantity = roll(with, 1, with->size.quantity)};
    int64_t reach = with->features & LC_HAS_WINDOWS ? with->size.periods / 2 : 0;
    order.due = (int32_t)roll(with, 1, with->size.periods);
    order.earliest = (int32_t)lc_max(1, order.due - roll(with, 0, reach));
    order.latest = (int32_t)lc_min(with->size.periods, order.due + roll(with, 0, reach / 2));
    return order;
}

lc_instance random_book(uint64_t seed, unsigned features, book_size size, lc_arena *arena)
{
    lc_random random;
    dice with = {.rng = lc_random_seed(&random, seed), .size = size, .arena = arena};
    with.features = features & ((unsigned)gsl_rng_get(with.rng) | LC_HAS_WINDOWS);
    with.size.periods = (int32_t)roll(&with, (size.periods + 1) / 2, size.periods);
    lc_instance book = {0};
    LC_PUSH(arena, &book.customers, "");
    for (int32_t i = 0, count = (int32_t)roll(&with, 1, size.products); i < count; i++) {
        lc_product product = random_product(&with, i);
        LC_PUSH(arena, &book.products, product);
        for (int64_t orders = roll(&with, 1, size.orders_per_product); orders > 0; orders--) {
            lc_order order = random_order(&with, i);
            LC_PUSH(arena, &book.orders, order);
        }
    }
    for (int32_t i = 0, count = (int32_t)roll(&with, 1, size.vehicles); i < count; i++) {
        lc_vehicle vehicle = random_vehicle(&with, i);
        LC_PUSH(arena, &book.vehicles, vehicle);
    }
    lc_error error = {0};
    assert_ok(lc_instance_index(&book, arena, &error), &error);
    return book;
}

supply_list random_supplies(uint64_t seed, const lc_instance *book, lc_dispatch_rule rule,
                            lc_arena *arena)
{
    lc_random random;
    dice with = {.rng = lc_random_seed(&random, ~seed)};
    supply_list supplies = {0};
    for (size_t i = 0; i < book->orders.count; i++) {
        const lc_order *order = &book->orders.items[i];
        lc_shipment supply = {.product = order->product, .units = roll(&with, 1, order->quantity)};
        supply.period = (int32_t)roll(&with, 1, lc_order_closes(order, rule));
        if (roll(&with, 0, 2) == 0)
            LC_PUSH(arena, &supplies, supply);
    }
    return supplies;
}

lc_status build_lane(const lc_instance *book, lc_dispatch_rule rule, const supply_list *supplies,
                     lc_arena *arena, lc_lane *lane, lc_error *error)
{
    lc_demand *demands = LC_NEW(arena, lc_demand, book->orders.count);
    for (size_t i = 0; i < book->orders.count; i++) {
        const lc_order *order = &book->orders.items[i];
        demands[i] = (lc_demand){(int32_t)i, order->product, lc_order_opens(order, rule),
                                 lc_order_closes(order, rule), order->quantity};
    }
    lc_lane_source source = {.instance = book,
                             .first_period = 1,
                             .demands = demands,
                             .demand_count = book->orders.count,
                             .supplies = supplies ? supplies->items : NULL,
                             .supply_count = supplies ? supplies->count : 0};
    return lc_lane_build(&source, arena, lane, error);
}
