/* The planners `quick`, `large` and `auto`, against brute force, the MIP and each other. */
#include "kit/planned.h"
#include "support/random.h"

#include <math.h>

static const lc_planning QUICK = {.planner = &lc_planner_quick};
static const lc_planning LARGE = {.planner = &lc_planner_large};
static const lc_planning AUTO = {0};

static lc_effort effort_of(double work)
{
    return (lc_effort){.work = work, .jobs = 1};
}

static lc_dispatch_rule rule_of(uint64_t seed)
{
    return seed % 3 == 0 ? LC_ON_TIME : LC_WINDOW;
}

/* Without one of the two features that together make it hard to find any plan at all. */
static unsigned sure_features(uint64_t seed)
{
    return ALL_FEATURES & ~(seed % 2 == 0 ? LC_HAS_VARYING_PALLETS : LC_HAS_TRUCK_LIMITS);
}

/* Returns whether the plan is a cheapest one. */
static bool check_against(lc_money optimum, lc_solution solution, uint64_t seed)
{
    if (solution.bound > optimum || solution.cost < optimum)
        fail_msg("seed %d: the optimum %s lies outside %s to %s", (int)seed,
                 lc_money_text(optimum).text, lc_money_text(solution.bound).text,
                 lc_money_text(solution.cost).text);
    return solution.cost == optimum;
}

static void brackets_brute_force(void **state)
{
    (void)state;
    enum { SEEDS = 1500 };
    int cheapest = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        lc_arena arena = {0};
        lc_dispatch_rule rule = rule_of(seed);
        lc_instance book = random_book(seed, sure_features(seed), TINY_BOOK, &arena);
        supply_list supplies = random_supplies(seed, &book, rule, &arena);
        const supply_list *given = seed % 5 == 0 ? &supplies : NULL;
        lc_money optimum = brute_force(&book, rule, given);
        check_against(optimum, planned(&QUICK, effort_of(1), &book, rule, given, &arena), seed);
        lc_solution solution = planned(&LARGE, effort_of(1e-4), &book, rule, given, &arena);
        cheapest += check_against(optimum, solution, seed);
        lc_arena_free(&arena);
    }
    assert_true(cheapest > 0.95 * SEEDS);
}

static void brackets_the_mip(void **state)
{
    (void)state;
    enum { SEEDS = 60 };
    /* The last has too many pallets to try every number of them. */
    const book_size sizes[] = {
        {10, 3, 4, 2, 60, 12, 12}, {30, 2, 5, 2, 30, 12, 8}, {7, 3, 3, 2, 400, 2, 300}};
    const lc_planning mip = {.planner = &lc_planner_mip};
    int proven = 0, cheapest = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        lc_arena arena = {0};
        lc_dispatch_rule rule = rule_of(seed / 3);
        lc_instance book = random_book(seed, sure_features(seed), sizes[seed % 3], &arena);
        lc_solution reference = planned(&mip, effort_of(0.005), &book, rule, NULL, &arena);
        if (lc_solution_is_optimal(&reference)) {
            lc_solution solution = planned(&LARGE, effort_of(1e-3), &book, rule, NULL, &arena);
            cheapest += check_against(reference.cost, solution, seed);
            proven++;
        }
        lc_arena_free(&arena);
    }
    assert_true(proven > SEEDS / 2);
    assert_true(cheapest > 0.75 * proven);
}

static void auto_proves_tiny_lanes_with_any_features(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 150; seed++) {
        lc_instance book = random_book(seed, ALL_FEATURES, TINY_BOOK, &test_arena);
        assert_int_equal(proven_cost(&lc_planner_auto, &book, rule_of(seed), NULL),
                         brute_force(&book, rule_of(seed), NULL));
    }
}

typedef struct {
    int32_t products, periods, orders;
    int64_t scale;     /* of the quantities */
    int64_t available; /* of each truck; 0 for no limit */
    lc_money setup;
} book_shape;

/* Orders of a few pallets, where a pallet's holding for a day is about its freight. */
static lc_instance depot_book(book_shape shape)
{
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, (uint64_t)shape.orders);
    lc_instance book = {0};
    LC_PUSH(&test_arena, &book.customers, "");
    for (int32_t i = 0; i < shape.products; i++) {
        lc_product_terms terms = {.units_per_pallet = lc_random_between(rng, 10, 60),
                                  .order_cost = shape.setup,
                                  .dispatch_cost = shape.setup};
        terms.holding_cost = lc_random_between(rng, 5, 40) * LC_MONEY_UNIT / terms.units_per_pallet;
        LC_PUSH(&test_arena, &book.products, (lc_product){.name = text("P%d", i), .terms = terms});
    }
    for (int32_t i = 0; i < shape.orders; i++) {
        lc_order order = {.product = i % shape.products};
        order.quantity = lc_random_between(rng, 1, 120) * shape.scale;
        order.latest = order.due = (int32_t)lc_random_between(rng, 5, shape.periods);
        order.earliest = order.due - (int32_t)lc_random_between(rng, 0, 3);
        LC_PUSH(&test_arena, &book.orders, order);
    }
    int64_t available = shape.available > 0 ? shape.available : LC_UNLIMITED;
    LC_PUSH(
        &test_arena, &book.vehicles,
        (lc_vehicle){.name = "van",
                     .terms = {.pallets = 5, .cost = 190 * LC_MONEY_UNIT, .available = available}});
    LC_PUSH(&test_arena, &book.vehicles,
            (lc_vehicle){
                .name = "lorry",
                .terms = {.pallets = 17, .cost = 350 * LC_MONEY_UNIT, .available = available}});
    lc_error error = {0};
    assert_ok(lc_instance_index(&book, &test_arena, &error), &error);
    return book;
}

static double gap_of(const lc_planning *planning, double work, book_shape shape,
                     lc_dispatch_rule rule)
{
    lc_instance book = depot_book(shape);
    lc_solution solution = planned(planning, effort_of(work), &book, rule, NULL, &test_arena);
    return 1 - (double)solution.bound / (double)solution.cost;
}

static void bounds_whole_trucks(void **state)
{
    (void)state;
    book_shape shape = {.products = 12, .periods = 30, .orders = 90, .scale = 1};
    assert_true(gap_of(&QUICK, 1, shape, LC_ON_TIME) > 0.2);
    assert_true(gap_of(&LARGE, 0.01, shape, LC_ON_TIME) < 0.02);
    assert_true(gap_of(&LARGE, 0.01, shape, LC_WINDOW) < 0.03);
    shape.available = 1;
    assert_true(gap_of(&LARGE, 0.02, shape, LC_ON_TIME) < 0.02);
}

/* Heavy loads could leave any remainder without waste, but these loads are light. */
static void bounds_light_loads_on_trucks_of_one_rate(void **state)
{
    (void)state;
    lc_instance book = depot_book((book_shape){3, 40, 15, 1, 0, 0});
    book.vehicles.items[0].terms =
        (lc_vehicle_terms){.pallets = 20, 140 * LC_MONEY_UNIT, 0, LC_UNLIMITED};
    book.vehicles.items[1].terms =
        (lc_vehicle_terms){.pallets = 21, 147 * LC_MONEY_UNIT, 0, LC_UNLIMITED};
    for (size_t i = 0; i < book.products.count; i++)
        book.products.items[i].terms =
            (lc_product_terms){.units_per_pallet = 10, .holding_cost = 500 * LC_MONEY_UNIT};
    assert_int_equal(proven_cost(&lc_planner_large, &book, LC_ON_TIME, NULL),
                     proven_cost(&lc_planner_exact, &book, LC_ON_TIME, NULL));
}

static void counts_a_whole_truck_however_large(void **state)
{
    (void)state;
    lc_instance book = depot_book((book_shape){1, 5, 1, 1, 3, 0});
    book.vehicles.items[0].terms.pallets = book.vehicles.items[1].terms.pallets = 1000000000;
    assert_int_equal(proven_cost(&lc_planner_quick, &book, LC_WINDOW, NULL), 190 * LC_MONEY_UNIT);
}

/* Each load takes tens of thousands of tries to price, which would add up to minutes. */
static void counts_the_work_of_pricing_loads(void **state)
{
    (void)state;
    lc_instance book = depot_book((book_shape){1, 20, 20, 1000003, 1, 0});
    book.vehicles.items[0].terms =
        (lc_vehicle_terms){.pallets = 1000000, 6000 * LC_MONEY_UNIT, LC_MONEY_UNIT, 50};
    book.vehicles.items[1].terms.available = 10000000;
    lc_solution quick = planned(&QUICK, effort_of(1), &book, LC_ON_TIME, NULL, &test_arena);
    lc_solution large = planned(&LARGE, effort_of(0.01), &book, LC_ON_TIME, NULL, &test_arena);
    assert_true(quick.bound <= large.bound && large.cost <= quick.cost);
}

static void stays_below_the_optimum_over_many_steps(void **state)
{
    (void)state;
    for (int32_t orders = 40; orders < 46; orders++) {
        book_shape shape = {3, 100, orders, 1, orders % 2, 0};
        lc_instance book = depot_book(shape);
        lc_money optimum = proven_cost(&lc_planner_exact, &book, rule_of(orders), NULL);
        lc_solution solution =
            planned(&LARGE, effort_of(0.005), &book, rule_of(orders), NULL, &test_arena);
        check_against(optimum, solution, orders);
        assert_true((double)solution.bound > 0.96 * (double)solution.cost);
    }
}

static lc_instance book_with_cheap_stock(book_shape shape)
{
    lc_instance book = depot_book(shape);
    book.products.items[0].terms =
        (lc_product_terms){.units_per_pallet = 10, .holding_cost = LC_MONEY_UNIT / 5};
    return book;
}

/* As the effort grows, one relaxation after another comes within it. */
static void bounds_cheap_stock_at_any_effort(void **state)
{
    (void)state;
    lc_instance book = book_with_cheap_stock((book_shape){4, 40, 28, 1, 0, 0});
    lc_money optimum = proven_cost(&lc_planner_exact, &book, LC_ON_TIME, NULL);
    lc_solution solution = {0};
    for (int power = 0; power < 16; power++) {
        solution = planned(&LARGE, effort_of(2e-4 * pow(1.3, power)), &book, LC_ON_TIME, NULL,
                           &test_arena);
        check_against(optimum, solution, power);
    }
    assert_true((double)solution.bound > 0.98 * (double)optimum);
}

static void plans_billions_of_units(void **state)
{
    (void)state;
    book_shape shape = {.products = 6, .periods = 20, .orders = 40, .scale = 10000019};
    assert_true(gap_of(&LARGE, 0.002, shape, LC_WINDOW) < 1e-5);
    shape.available = 3000000;
    assert_true(gap_of(&LARGE, 0.002, shape, LC_ON_TIME) < 0.02);
}

/* No oracle reaches these sizes, but each plan is replayed, and no bound may pass its cost. */
static void keeps_the_rules_at_extreme_sizes(void **state)
{
    (void)state;
    const book_size sizes[] = {{12, 4, 5, 3, 2000000000, 1, 40},
                               {12, 4, 5, 3, 2000000000, 900000000, 30},
                               {40, 3, 8, 3, 3000, 20, 1000000}};
    for (uint64_t seed = 0; seed < 60; seed++) {
        lc_instance book = random_book(seed, sure_features(seed), sizes[seed % 3], &test_arena);
        lc_dispatch_rule rule = rule_of(seed / 3);
        lc_solution quick = planned(&QUICK, effort_of(1), &book, rule, NULL, &test_arena);
        lc_solution large = planned(&LARGE, effort_of(4e-4), &book, rule, NULL, &test_arena);
        assert_true(quick.bound <= large.bound && large.cost <= quick.cost);
    }
}

/* The effort covers one pass over the products, but no sweeps. */
static void plans_a_crowd_of_products_at_plain_prices(void **state)
{
    (void)state;
    book_shape shape = {.products = 400, .periods = 150, .orders = 1500, .scale = 1};
    assert_true(gap_of(&QUICK, 1, shape, LC_WINDOW) > 0.1);
    assert_true(gap_of(&LARGE, 0.01, shape, LC_WINDOW) < 0.08);
}

static void gives_the_same_plan_on_any_number_of_threads(void **state)
{
    (void)state;
    const book_shape shapes[] = {{10, 200, 300, 1, 0, 0}, {8, 30, 60, 1, 1, 20 * LC_MONEY_UNIT}};
    for (size_t i = 0; i < LC_COUNT(shapes); i++) {
        lc_instance book = depot_book(shapes[i]);
        lc_effort effort = effort_of(0.02);
        lc_solution alone = planned(&LARGE, effort, &book, LC_WINDOW, NULL, &test_arena);
        effort.jobs = 3;
        lc_solution shared = planned(&LARGE, effort, &book, LC_WINDOW, NULL, &test_arena);
        assert_int_equal(shared.cost, alone.cost);
        assert_int_equal(shared.bound, alone.bound);
        assert_int_equal(shared.plan.shipments.count, alone.plan.shipments.count);
        assert_memory_equal(shared.plan.shipments.items, alone.plan.shipments.items,
                            alone.plan.shipments.count * sizeof(lc_shipment));
    }
}

/* Where each run is cut off varies with the machine, but what is asserted holds for any moment. */
static void may_be_stopped_at_any_moment(void **state)
{
    (void)state;
    for (int64_t available = 0; available < 2; available++) {
        lc_instance book = depot_book((book_shape){4, 30, 25, 1, available, 0});
        lc_money optimum = proven_cost(&lc_planner_exact, &book, LC_WINDOW, NULL);
        for (int power = 0; power < 14; power++) {
            lc_effort effort = effort_of(1);
            effort.deadline = lc_clock_seconds() + 1e-5 * (1 << power);
            check_against(optimum, planned(&LARGE, effort, &book, LC_WINDOW, NULL, &test_arena), 0);
            effort = effort_of(1e-6 * (1 << power));
            check_against(optimum, planned(&LARGE, effort, &book, LC_WINDOW, NULL, &test_arena), 0);
        }
        atomic_bool stop = true;
        lc_effort stopped = {.work = 1e6, .jobs = 1, .stop = &stop};
        check_against(optimum, planned(&AUTO, stopped, &book, LC_WINDOW, NULL, &test_arena), 0);
    }
}

static void meets_the_reference_setups(void **state)
{
    (void)state;
    csv_file expected = read_csv(shared_path("cases/setups"), "expected.csv");
    for (size_t row = 0; row < expected.rows; row++) {
        const char *out = scratch_folder();
        assert_exit(laycan("compare %s/%s --policy window --planner large --effort 0.01 --out %s",
                           shared_path("cases/setups"), csv_text(&expected, row, "case"), out),
                    0);
        csv_file costs = read_csv(out, "costs.csv");
        double best = csv_number(&expected, row, "best_cost");
        assert_true(csv_number(&costs, 0, "total_cost") <= 1.001 * best);
        assert_true(csv_number(&costs, 0, "lower_bound") <= best);
        assert_true(csv_number(&costs, 0, "lower_bound") >= 0.99 * best);
        assert_string_equal(csv_text(&costs, 0, "planner"), "large");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(brackets_brute_force),
        cmocka_unit_test(brackets_the_mip),
        cmocka_unit_test(auto_proves_tiny_lanes_with_any_features),
        cmocka_unit_test(bounds_whole_trucks),
        cmocka_unit_test(bounds_light_loads_on_trucks_of_one_rate),
        cmocka_unit_test(counts_a_whole_truck_however_large),
        cmocka_unit_test(counts_the_work_of_pricing_loads),
        cmocka_unit_test(stays_below_the_optimum_over_many_steps),
        cmocka_unit_test(bounds_cheap_stock_at_any_effort),
        cmocka_unit_test(plans_billions_of_units),
        cmocka_unit_test(keeps_the_rules_at_extreme_sizes),
        cmocka_unit_test(plans_a_crowd_of_products_at_plain_prices),
        cmocka_unit_test(gives_the_same_plan_on_any_number_of_threads),
        cmocka_unit_test(may_be_stopped_at_any_moment),
        cmocka_unit_test(meets_the_reference_setups),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
