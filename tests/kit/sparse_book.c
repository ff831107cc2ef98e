/* A short random depot, stretched over a long horizon. Every other one gets a real depot's sizes.
 */
#include "kit/oracle.h"

#include "support/random.h"

enum { SHORT_HORIZON = 30, CENT = LC_MONEY_UNIT / 100 };

typedef struct {
    gsl_rng *rng;
    int32_t periods[SHORT_HORIZON + 4]; /* what each of the short book's becomes */
} stretch;

static int64_t roll(const stretch *with, int64_t low, int64_t high)
{
    return lc_random_between(with->rng, low, high);
}

/* Weekdays, and the marks for "any" and "none", stay. */
static void move(const stretch *with, int32_t *period)
{
    if (*period > 0)
        *period = with->periods[*period];
}

static void stretch_book(const stretch *with, lc_instance *book)
{
    for (size_t i = 0; i < book->orders.count; i++) {
        move(with, &book->orders.items[i].earliest);
        move(with, &book->orders.items[i].due);
        move(with, &book->orders.items[i].latest);
    }
    for (size_t i = 0; i < book->products.count; i++)
        for (size_t row = 0; row < book->products.items[i].overrides.count; row++)
            move(with, &book->products.items[i].overrides.items[row].period);
    for (size_t i = 0; i < book->vehicles.count; i++)
        for (size_t row = 0; row < book->vehicles.items[i].overrides.count; row++)
            move(with, &book->vehicles.items[i].overrides.items[row].period);
    for (size_t i = 0; i < book->stock.count; i++)
        move(with, &book->stock.items[i].period);
    for (size_t i = 0; i < book->closures.count; i++)
        move(with, &book->closures.items[i].period);
    move(with, &book->least_periods);
}

static void scale(int64_t *value, int64_t factor)
{
    if (*value != LC_INHERIT)
        *value *= factor;
}

/* A pallet of 300 to 900 kg costs 0.10 to 1.50 a period to hold. */
static void make_product_real(const stretch *with, lc_product *product)
{
    int64_t size = 12 * roll(with, 1, 8);
    product->terms.units_per_pallet = size;
    product->terms.holding_cost = 1000 * lc_ceil_div(roll(with, 100, 1500), size);
    product->holding_discount.count = 0;
    product->weight = product->weight > 0 ? CENT * (roll(with, 30000, 90000) / size) : 0;
    scale(&product->terms.order_cost, 5);
    scale(&product->terms.dispatch_cost, 5);
    for (size_t row = 0; row < product->overrides.count; row++) {
        lc_product_terms *terms = &product->overrides.items[row].terms;
        if (terms->units_per_pallet != LC_INHERIT)
            terms->units_per_pallet = 12 * roll(with, 1, 8);
        if (terms->holding_cost != LC_INHERIT)
            terms->holding_cost = 2 * product->terms.holding_cost;
        scale(&terms->order_cost, 5);
        scale(&terms->dispatch_cost, 5);
    }
}

static lc_money real_freight(const stretch *with, int64_t pallets)
{
    return (90 + 15 * pallets) * roll(with, 85, 115) * CENT;
}

static int64_t real_payload(int64_t given, int64_t pallets)
{
    return given > 0 ? 700 * pallets * LC_MONEY_UNIT : given;
}

static void make_vehicle_real(const stretch *with, lc_vehicle *vehicle, int64_t pallets)
{
    vehicle->terms.pallets = pallets;
    vehicle->terms.cost = real_freight(with, pallets);
    vehicle->terms.max_weight = real_payload(vehicle->terms.max_weight, pallets);
    for (size_t row = 0; row < vehicle->overrides.count; row++) {
        lc_vehicle_terms *terms = &vehicle->overrides.items[row].terms;
        terms->pallets = terms->max_weight = LC_INHERIT;
        terms->cost = real_freight(with, pallets);
    }
    for (size_t i = 0; i < vehicle->bands.count; i++) {
        lc_band *band = &vehicle->bands.items[i];
        band->cost = real_freight(with, band->pallets);
        band->max_weight = real_payload(band->max_weight, band->pallets);
    }
}

static void make_real(const stretch *with, lc_instance *book)
{
    static const int64_t TRUCKS[] = {6, 15, 33};
    for (size_t i = 0; i < book->products.count; i++)
        make_product_real(with, &book->products.items[i]);
    size_t first = (size_t)roll(with, 0, 2);
    for (size_t i = 0; i < book->vehicles.count; i++)
        make_vehicle_real(with, &book->vehicles.items[i], TRUCKS[(first + i) % LC_COUNT(TRUCKS)]);
}

static lc_instance indexed(lc_instance book, lc_arena *arena)
{
    lc_error error = {0};
    assert_ok(lc_instance_index(&book, arena, &error), &error);
    return book;
}

static stretch draw_periods(gsl_rng *rng, int64_t mean_gap)
{
    stretch with = {.rng = rng};
    for (size_t i = 1; i < LC_COUNT(with.periods); i++)
        with.periods[i] = with.periods[i - 1] + (int32_t)roll(&with, 1, 2 * mean_gap - 1);
    return with;
}

lc_instance stretched_depot(uint64_t seed, book_size size, int32_t mean_gap, lc_arena *arena)
{
    assert_true(size.periods <= SHORT_HORIZON);
    lc_random random;
    stretch with = draw_periods(lc_random_seed(&random, ~seed), mean_gap);
    lc_instance book = random_depot_rows(seed, ALL_FEATURES, seed % 3 ? ALL_RULES : 0, size, arena);
    stretch_book(&with, &book);
    return indexed(book, arena);
}

lc_instance sparse_book(uint64_t seed, lc_arena *arena)
{
    static const int32_t PRODUCTS[] = {2, 4, 5, 6, 10};
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, ~seed);
    bool is_short = lc_random_between(rng, 0, 1);
    stretch with =
        draw_periods(rng, lc_random_between(rng, is_short ? 5 : 20, is_short ? 20 : 100));

    bool is_real = seed % 2;
    int32_t products = PRODUCTS[roll(&with, 0, LC_COUNT(PRODUCTS) - 1)];
    book_size size = {SHORT_HORIZON, products, 40 / products, 3, 200, 12, is_real ? 33 : 20};
    size.quantity = is_real || roll(&with, 0, 1) ? 300 : 30;
    unsigned rules = roll(&with, 0, 2) > 0 ? ALL_RULES : 0;
    lc_instance book;
    uint64_t draw = seed;
    do
        book = random_depot_rows(draw = lc_hash(draw, 1), ALL_FEATURES, rules, size, arena);
    while (book.orders.count > 20);
    stretch_book(&with, &book);
    if (is_real)
        make_real(&with, &book);
    return indexed(book, arena);
}
