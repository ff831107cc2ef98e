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

static lc_instance random_rows(uint64_t seed, unsigned features, book_size size, lc_arena *arena)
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
    return book;
}

static lc_instance indexed(lc_instance book, lc_arena *arena)
{
    lc_error error = {0};
    assert_ok(lc_instance_index(&book, arena, &error), &error);
    return book;
}

lc_instance random_book(uint64_t seed, unsigned features, book_size size, lc_arena *arena)
{
    return indexed(random_rows(seed, features, size, arena), arena);
}

static bool one_in(const dice *with, int64_t count)
{
    return roll(with, 1, count) == 1;
}

static int32_t any_of(const dice *with, size_t count)
{
    return (int32_t)roll(with, 0, (int64_t)count - 1);
}

static int32_t any_period(const dice *with)
{
    return (int32_t)roll(with, 1, with->size.periods);
}

/* A row for a customer, a supplier or both, and perhaps for a period too. */
static void add_override(const dice *with, lc_vehicle *vehicle, int32_t customer, int32_t supplier,
                         int32_t period)
{
    lc_vehicle_terms row = random_vehicle_terms(with);
    row.pallets = one_in(with, 4) ? row.pallets : LC_INHERIT;
    row.cost = one_in(with, 4) ? LC_INHERIT : row.cost;
    row.cost_per_pallet = vehicle->pallet_discount.count > 0
                              ? LC_INHERIT
                              : sometimes(with, LC_HAS_PALLET_COSTS, row.cost_per_pallet);
    row.available = sometimes(with, LC_HAS_TRUCK_LIMITS, roll(with, 0, 3));
    LC_PUSH(with->arena, &vehicle->overrides,
            (lc_vehicle_override){customer, supplier, period, row});
}

static void add_suppliers(const dice *with, lc_instance *book)
{
    if (one_in(with, 2))
        LC_PUSH(with->arena, &book->customers, "C2");
    book->pooled = one_in(with, 4);
    for (int64_t i = 1, count = one_in(with, 5) ? 0 : 2; i <= count; i++)
        LC_PUSH(with->arena, &book->suppliers, i == 1 ? "S1" : "S2");
    for (size_t i = 0; i < book->orders.count; i++)
        book->orders.items[i].customer = any_of(with, book->customers.count);
    for (size_t i = 0; i < book->products.count && book->suppliers.count > 0; i++)
        book->products.items[i].supplier = any_of(with, book->suppliers.count);
    for (size_t i = 0; i < book->vehicles.count; i++) {
        for (int32_t keys = 1; keys < 3 * 3; keys++) {
            int32_t customer = keys / 3 - 1, supplier = keys % 3 - 1;
            if (customer >= (int32_t)book->customers.count ||
                supplier >= (int32_t)book->suppliers.count)
                continue;
            if (one_in(with, 3))
                add_override(with, &book->vehicles.items[i], customer, supplier, LC_ANY);
            if ((with->features & LC_HAS_VARYING_TARIFF) && one_in(with, 2))
                add_override(with, &book->vehicles.items[i], customer, supplier, any_period(with));
        }
    }
}

static void add_rate_cards(const dice *with, lc_instance *book)
{
    for (size_t i = 0; i < book->vehicles.count; i++) {
        lc_vehicle *vehicle = &book->vehicles.items[i];
        if (i > 0 && one_in(with, 2))
            continue;
        for (int32_t supplier = LC_ANY; supplier < (int32_t)book->suppliers.count; supplier++) {
            bool has_card = supplier == LC_ANY ? i == 0 || !one_in(with, 4) : one_in(with, 3);
            lc_band band = {.supplier = supplier};
            for (int64_t bands = has_card ? roll(with, 1, 3) : 0; bands > 0; bands--) {
                band.pallets += roll(with, 1, (with->size.pallets_per_truck + 1) / 2);
                band.cost = band.cost / 2 + price(with, 0, 1500); /* a larger one may cost less */
                LC_PUSH(with->arena, &vehicle->bands, band);
            }
        }
    }
}

/* In quarters, so that loads often meet a limit exactly. */
static int64_t random_payload(const dice *with, int64_t pallets)
{
    return roll(with, 2, 2 + 3 * pallets * with->size.units_per_pallet) * (LC_MONEY_UNIT / 4);
}

static void add_truck_terms(const dice *with, unsigned rules, lc_vehicle *vehicle)
{
    bool has_weights = rules & LC_WITH_WEIGHT, has_leads = rules & LC_WITH_LEAD_TIMES;
    bool has_co2 = rules & LC_WITH_EMISSIONS;
    lc_vehicle_terms *terms = &vehicle->terms;
    terms->max_weight = has_weights ? random_payload(with, terms->pallets) : 0;
    terms->lead_time = has_leads ? roll(with, 0, 2) : 0;
    terms->co2 = has_co2 ? price(with, 0, 9000) : 0;
    for (size_t i = 0; i < vehicle->overrides.count; i++) {
        lc_vehicle_terms *row = &vehicle->overrides.items[i].terms;
        row->max_weight =
            has_weights && one_in(with, 3) ? random_payload(with, terms->pallets) : LC_INHERIT;
        row->lead_time = has_leads && one_in(with, 3) ? roll(with, 0, 2) : LC_INHERIT;
        row->co2 = LC_INHERIT;
    }
    for (size_t i = 0; i < vehicle->bands.count; i++) {
        lc_band *band = &vehicle->bands.items[i];
        band->max_weight = has_weights ? random_payload(with, band->pallets) : 0;
        band->co2 = has_co2 ? price(with, 0, 9000) : 0;
    }
}

/* Some of it is too much, too late, or for a lane that does not order the product. */
static void add_stock(const dice *with, lc_instance *book)
{
    bool needs_customer = book->customers.count > 1 && !book->pooled;
    for (int64_t rows = roll(with, 1, (int64_t)book->orders.count + 1); rows > 0; rows--) {
        lc_stock_row row = {.product = any_of(with, book->products.count)};
        row.customer =
            needs_customer || one_in(with, 2) ? any_of(with, book->customers.count) : LC_ANY;
        row.period = one_in(with, 2) ? 0 : any_period(with);
        row.quantity = roll(with, 1, with->size.quantity);
        LC_PUSH(with->arena, &book->stock, row);
    }
}

/* One row at most names a weekday, so that an open day soon follows. */
static void add_closures(const dice *with, lc_instance *book)
{
    enum { A_MONDAY = 20458 };
    bool is_weekly = one_in(with, 3);
    if (is_weekly) {
        book->dating.unit = one_in(with, 2) ? LC_PERIOD_DAY : LC_PERIOD_WORKDAY;
        book->dating.start = A_MONDAY + any_of(with, 5);
    }
    for (int64_t rows = roll(with, 1, 1 + with->size.periods / 2); rows > 0; rows--) {
        lc_closure row = {.supplier = LC_ANY, .what = (unsigned)roll(with, 1, 3)};
        row.period = is_weekly && rows == 1 ? LC_EVERY(any_of(with, 7)) : any_period(with);
        if (book->suppliers.count > 0 && (row.what & LC_NO_ARRIVALS) && one_in(with, 2))
            row.supplier = any_of(with, book->suppliers.count);
        LC_PUSH(with->arena, &book->closures, row);
    }
}

static void add_order_terms(const dice *with, unsigned rules, int32_t delay, lc_order *order)
{
    order->earliest += one_in(with, 3) ? 0 : delay;
    order->due += delay;
    order->latest += delay;
    if (!(with->features & LC_HAS_WINDOWS))
        order->earliest = order->due;
    if (rules & LC_WITH_SOFT_WINDOWS) {
        order->earliness_cost = one_in(with, 4) ? 0 : price(with, 0, 1200 / with->size.quantity);
        order->tardiness_cost = one_in(with, 4) ? 0 : price(with, 0, 1200 / with->size.quantity);
    }
}

lc_instance random_depot_rows(uint64_t seed, unsigned features, unsigned rules, book_size size,
                              lc_arena *arena)
{
    lc_instance book = random_rows(seed, features, size, arena);
    lc_random random;
    dice with = {lc_random_seed(&random, lc_hash(seed, rules)), features, size, arena};
    rules &= (unsigned)gsl_rng_get(with.rng);
    with.features &= (unsigned)gsl_rng_get(with.rng) | LC_HAS_WINDOWS;
    if (rules & LC_WITH_SUPPLIERS)
        add_suppliers(&with, &book);
    if (rules & LC_WITH_RATE_CARDS)
        add_rate_cards(&with, &book);
    if (rules & LC_WITH_STOCK)
        add_stock(&with, &book);
    if (rules & LC_WITH_CLOSED_DAYS)
        add_closures(&with, &book);
    if ((rules & LC_WITH_LEAD_TIMES) && !one_in(&with, 8))
        book.today = one_in(&with, 2) ? 1 : (int32_t)roll(&with, 2, 3);
    book.whole_orders = rules & LC_WITH_WHOLE_ORDERS;
    for (size_t i = 0; i < book.vehicles.count; i++)
        add_truck_terms(&with, rules, &book.vehicles.items[i]);
    for (size_t i = 0; i < book.products.count; i++) {
        lc_product *product = &book.products.items[i];
        product->is_mixed = (rules & LC_WITH_MIXED_PALLETS) && !one_in(&with, 4);
        product->weight = rules & LC_WITH_WEIGHT ? roll(&with, 0, 6) * (LC_MONEY_UNIT / 4) : 0;
    }
    /* Or else most books with lead times would have no plan. */
    int32_t delay = book.today > 0 ? (int32_t)roll(&with, 1, 2) : 0;
    for (size_t i = 0; i < book.orders.count; i++)
        add_order_terms(&with, rules, delay, &book.orders.items[i]);
    if (book.stock.count > 0 && one_in(&with, 6))
        book.least_periods = size.periods + 1;
    /* A tiny share still tips a full pallet over. */
    if (book.products.items[0].is_mixed && one_in(&with, 6))
        book.products.items[0].terms.units_per_pallet = roll(&with, 500, 5000);
    return book;
}

lc_instance random_depot(uint64_t seed, unsigned features, unsigned rules, book_size size,
                         lc_arena *arena)
{
    return indexed(random_depot_rows(seed, features, rules, size, arena), arena);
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
    if (!supplies && (book->rules || book->today > 0))
        return lc_lane_of(book, 0, rule, NULL, arena, lane, error);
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
