/* The planner `concave`, against brute force, the MIP, Wagner & Whitin's recursion and Sohn. */
#include "kit/planned.h"
#include "support/random.h"

static void agrees_with_brute_force(void **state)
{
    (void)state;
    const book_size sizes[] = {{6, 1, 4, 3, 6, 1, 6}, {6, 1, 4, 3, 7, 3, 4}};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        lc_arena arena = {0};
        lc_instance book = random_book(seed, ALL_FEATURES, sizes[seed % 2], &arena);
        supply_list supplies = random_supplies(seed, &book, LC_ON_TIME, &arena);
        const supply_list *given = seed % 5 == 0 ? &supplies : NULL;
        assert_int_equal(proven_cost(&lc_planner_concave, &book, LC_ON_TIME, given),
                         brute_force(&book, LC_ON_TIME, given));
        lc_arena_free(&arena);
    }
}

static void agrees_with_the_mip_on_longer_lanes(void **state)
{
    (void)state;
    const book_size sizes[] = {{10, 1, 7, 3, 200, 1, 150}, {10, 1, 7, 3, 200, 12, 20}};
    for (uint64_t seed = 0; seed < 80; seed++) {
        lc_instance book = random_book(seed, ALL_FEATURES, sizes[seed % 2], &test_arena);
        assert_int_equal(proven_cost(&lc_planner_concave, &book, LC_ON_TIME, NULL),
                         proven_cost(&lc_planner_mip, &book, LC_ON_TIME, NULL));
    }
}

/* Every level from every level, at the lane's own prices. */
static lc_money unit_by_unit(const lc_instance *book)
{
    lc_error error = {0};
    lc_lane lane;
    if (build_lane(book, LC_ON_TIME, NULL, &test_arena, &lane, &error) != LC_OK)
        return LC_MONEY_INFINITE;
    int64_t total = lane.products->quantity, due = 0;
    lc_money *least = LC_NEW(&test_arena, lc_money, total + 1);
    for (int64_t level = 1; level <= total; level++)
        least[level] = LC_MONEY_INFINITE;
    for (int32_t step = 0, order = 0; step < lane.steps; step++) {
        int64_t before = due, pallet = lc_lane_terms(&lane, 0, step)->units_per_pallet;
        while (order < lane.order_count && lane.orders[order].latest == step)
            due += lane.orders[order++].quantity;
        lc_money *arrival = LC_NEW(&test_arena, lc_money, total + 1);
        for (int64_t units = 1; units <= total - before; units++)
            arrival[units] =
                lc_lane_arrival_cost(&lane, 0, step, units) +
                lc_tariff_freight(lc_lane_tariff(&lane, step), lc_ceil_div(units, pallet));
        for (int64_t level = total; level >= due; level--) {
            for (int64_t from = before; from < level; from++)
                least[level] = lc_min(least[level], least[from] + arrival[level - from]);
            least[level] += lc_lane_holding_cost(&lane, 0, step, level - due) +
                            lc_lane_dispatch_cost(&lane, 0, step, due - before);
            least[level] = lc_min(least[level], LC_MONEY_INFINITE);
        }
    }
    return least[total];
}

static void agrees_with_a_search_over_every_unit_on_long_lanes(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        book_size size = {130, 1, 60, 3, 8, seed % 2 ? 1 : 3, 12};
        lc_instance book =
            random_book(seed, ALL_FEATURES & ~LC_HAS_VARYING_PALLETS, size, &test_arena);
        assert_int_equal(proven_cost(&lc_planner_concave, &book, LC_ON_TIME, NULL),
                         unit_by_unit(&book));
    }
}

static lc_instance one_product(lc_product_terms terms)
{
    lc_instance book = {0};
    LC_PUSH(&test_arena, &book.customers, "");
    LC_PUSH(&test_arena, &book.products, (lc_product){.name = "P", .terms = terms});
    return book;
}

static void add_period(lc_instance *book, int32_t period, int64_t demand, lc_product_terms terms)
{
    LC_PUSH(&test_arena, &book->products.items->overrides, (lc_product_override){period, terms});
    if (demand > 0)
        LC_PUSH(
            &test_arena, &book->orders,
            (lc_order){.earliest = period, .due = period, .latest = period, .quantity = demand});
}

static lc_money optimum_of(lc_instance *book)
{
    lc_error error = {0};
    assert_ok(lc_instance_index(book, &test_arena, &error), &error);
    return proven_cost(&lc_planner_concave, book, LC_ON_TIME, NULL);
}

/* Table 1 of Sohn's paper, with each quantity and fixed cost `scale` times as large. */
static lc_money sohn_example(int32_t periods, bool limited, int64_t scale)
{
    static const int64_t DEMAND[] = {90, 150, 220, 40, 50}, SETUP[] = {70, 50, 50, 80, 70},
                         PRICE[] = {7, 6, 6, 8, 7}, SMALL_TRUCK[] = {100, 90, 90, 100, 100};
    lc_product_terms terms = {.units_per_pallet = 1, .holding_cost = LC_MONEY_UNIT};
    lc_instance book = one_product(terms);
    lc_vehicle small = {
        .name = "I",
        .terms = {.pallets = 100 * scale, .cost = 0, .available = limited ? 2 : LC_UNLIMITED}};
    lc_vehicle large = {
        .name = "II",
        .terms = {.pallets = 150 * scale, .cost = 0, .available = limited ? 1 : LC_UNLIMITED}};
    for (int32_t i = 0; i < periods; i++) {
        terms.order_cost = SETUP[i] * scale * LC_MONEY_UNIT;
        terms.unit_cost = PRICE[i] * LC_MONEY_UNIT;
        add_period(&book, i + 1, DEMAND[i] * scale, terms);
        lc_vehicle_terms fare = {
            .pallets = LC_INHERIT, SMALL_TRUCK[i] * scale * LC_MONEY_UNIT, 0, LC_INHERIT};
        LC_PUSH(&test_arena, &small.overrides, (lc_vehicle_override){LC_ANY, LC_ANY, i + 1, fare});
        fare.cost += fare.cost / 2;
        LC_PUSH(&test_arena, &large.overrides, (lc_vehicle_override){LC_ANY, LC_ANY, i + 1, fare});
    }
    LC_PUSH(&test_arena, &book.vehicles, small);
    LC_PUSH(&test_arena, &book.vehicles, large);
    return optimum_of(&book) / scale;
}

static void gives_sohns_published_costs_at_any_scale(void **state)
{
    (void)state;
    static const int64_t COSTS[] = {800, 1885, 3480, 3790, 4250};
    for (int32_t periods = 1; periods <= 5; periods++)
        assert_int_equal(sohn_example(periods, true, 1), COSTS[periods - 1] * LC_MONEY_UNIT);
    assert_int_equal(sohn_example(5, false, 1), 4235 * LC_MONEY_UNIT);
    assert_int_equal(sohn_example(5, true, 1000003), 4250 * LC_MONEY_UNIT);
}

/* The textbook recursion over the period of the last lot, in O(T * T). */
static lc_money wagner_whitin(const int64_t *demand, const lc_product_terms *terms, int32_t periods,
                              lc_money fare)
{
    lc_money *least = LC_NEW(&test_arena, lc_money, periods + 1);
    for (int32_t end = 1; end <= periods; end++) {
        least[end] = LC_MONEY_INFINITE;
        lc_money holding = 0;
        int64_t units = 0;
        for (int32_t lot = end - 1; lot >= 0; lot--) {
            holding += terms[lot].holding_cost * units;
            units += demand[lot];
            lc_money setup = units > 0 ? terms[lot].order_cost + fare : 0;
            least[end] =
                lc_min(least[end], least[lot] + setup + terms[lot].unit_cost * units + holding);
        }
    }
    return least[periods];
}

static void classic_lot_sizing_agrees_with_the_textbook_recursion(void **state)
{
    (void)state;
    enum { MOST_PERIODS = 120 };
    for (uint64_t seed = 0; seed < 300; seed++) {
        lc_random random;
        gsl_rng *rng = lc_random_seed(&random, seed);
        int32_t periods = (int32_t)lc_random_between(rng, 1, MOST_PERIODS);
        int64_t demand[MOST_PERIODS], scale = seed % 2 ? 9 : 100000; /* small ones make ties */
        lc_product_terms terms[MOST_PERIODS] = {0};
        lc_instance book = one_product((lc_product_terms){.units_per_pallet = 1});
        for (int32_t i = 0; i < periods; i++) {
            demand[i] = lc_max(i == periods - 1, lc_random_between(rng, -4, 9));
            terms[i].units_per_pallet = 1;
            terms[i].holding_cost = lc_random_between(rng, 0, scale / 4);
            terms[i].order_cost = lc_random_between(rng, 0, 10 * scale);
            terms[i].unit_cost = lc_random_between(rng, 0, scale);
            add_period(&book, i + 1, demand[i], terms[i]);
        }
        lc_money fare = seed % 3 == 0 ? scale : 0;
        LC_PUSH(
            &test_arena, &book.vehicles,
            (lc_vehicle){.name = "V",
                         .terms = {.pallets = 100000, .cost = fare, .available = LC_UNLIMITED}});
        assert_int_equal(optimum_of(&book), wagner_whitin(demand, terms, periods, fare));
    }
}

/* Holding costs more than a truck does, so each period stands alone and the tariff prices it. */
static void a_billion_units_on_small_trucks_need_no_table(void **state)
{
    (void)state;
    lc_product_terms terms = {.units_per_pallet = 20, .holding_cost = 101 * LC_MONEY_UNIT};
    lc_instance book = one_product(terms);
    LC_PUSH(&test_arena, &book.vehicles,
            (lc_vehicle){
                .name = "van",
                .terms = {.pallets = 7, .cost = 80 * LC_MONEY_UNIT, .available = LC_UNLIMITED}});
    LC_PUSH(&test_arena, &book.vehicles,
            (lc_vehicle){
                .name = "rigid",
                .terms = {.pallets = 10, .cost = 100 * LC_MONEY_UNIT, .available = LC_UNLIMITED}});
    add_period(&book, 1, 1000000001, terms);
    add_period(&book, 2, 1000000150, terms);
    /* 5,000,000 rigids a period; then three vans in place of two, and one more rigid. */
    assert_int_equal(optimum_of(&book), (INT64_C(1000000000) + 40 + 100) * LC_MONEY_UNIT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_brute_force),
        cmocka_unit_test(agrees_with_the_mip_on_longer_lanes),
        cmocka_unit_test(agrees_with_a_search_over_every_unit_on_long_lanes),
        cmocka_unit_test(gives_sohns_published_costs_at_any_scale),
        cmocka_unit_test(classic_lot_sizing_agrees_with_the_textbook_recursion),
        cmocka_unit_test(a_billion_units_on_small_trucks_need_no_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
