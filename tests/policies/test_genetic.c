/* The planners `ga1` and `ga2`: their parts on the paper's rules, and their plans on brute force.
 */
#include "kit/planned.h"
#include "policies/planners/genetic/decoder.h"

static const unsigned FEATURES = ALL_FEATURES & ~(LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_PALLETS);
static const book_size MEDIUM_BOOK = {15, 4, 5, 3, 300, 5, 200};

static lc_solution evolved(const lc_planner *planner, const lc_instance *book, uint64_t seed,
                           int32_t generations)
{
    lc_planning planning = {
        .planner = planner, .seed = seed, .population = 20, .generations = generations};
    return planned(&planning, LC_DEFAULT_EFFORT, book, LC_WINDOW, NULL, &test_arena);
}

static void plans_replay_and_bounds_are_true(void **state)
{
    (void)state;
    int optimal = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        lc_instance book = random_book(seed, FEATURES, TINY_BOOK, &test_arena);
        lc_solution found = evolved(seed % 2 ? &lc_planner_ga1 : &lc_planner_ga2, &book, seed, 40);
        lc_money optimum = brute_force(&book, LC_WINDOW, NULL);
        assert_in_range(optimum, found.bound, found.cost);
        optimal += found.cost == optimum;
    }
    assert_true(optimal > 60);
}

static void a_seed_repeats_and_more_generations_gain(void **state)
{
    (void)state;
    int gained = 0, differed = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        lc_instance book = random_book(seed, FEATURES, MEDIUM_BOOK, &test_arena);
        lc_money early = evolved(&lc_planner_ga2, &book, 1, 3).cost;
        lc_money late = evolved(&lc_planner_ga2, &book, 1, 100).cost;
        assert_int_equal(evolved(&lc_planner_ga2, &book, 1, 3).cost, early);
        assert_true(late <= early);
        gained += late < early;
        differed += evolved(&lc_planner_ga2, &book, 2, 3).cost != early;
    }
    assert_true(gained >= 10 && differed >= 10);
}

static lc_lane lane_of(const lc_instance *book)
{
    lc_error error = {0};
    lc_lane lane;
    assert_ok(build_lane(book, LC_WINDOW, NULL, &test_arena, &lane, &error), &error);
    return lane;
}

static lc_money price_of(const lc_decoder *decoder, const lc_chromosome *chromosome)
{
    lc_error error = {0};
    lc_money cost;
    lc_plan plan = lc_decoded_plan(decoder, chromosome, &test_arena);
    lc_plan_tidy(&plan);
    assert_ok(lc_plan_price(decoder->lane, &plan, &test_arena, &cost, &error), &error);
    return cost;
}

static void fitness_is_the_plans_cost_before_and_after_adjustment(void **state)
{
    (void)state;
    int adjusted = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        lc_instance book = random_book(seed, FEATURES, MEDIUM_BOOK, &test_arena);
        lc_lane lane = lane_of(&book);
        lc_random random;
        lc_decoder decoder = lc_decoder_new(&lane, &test_arena);
        lc_chromosome chromosome = lc_chromosome_new(&lane, &test_arena);
        lc_chromosome_draw(&lane, lc_random_seed(&random, seed), &chromosome);
        lc_money cost = lc_decode(&decoder, &chromosome);
        assert_int_equal(cost, price_of(&decoder, &chromosome));
        lc_money saving = lc_adjust(&decoder);
        assert_int_equal(cost - saving, price_of(&decoder, &chromosome));
        adjusted += saving > 0;
    }
    assert_true(adjusted > 20);
}

/* Trucks of 150, 250 and 350 at the paper's decreasing tariff, and orders of 520 and 60. */
static void trucks_are_allotted_and_adjusted_as_in_the_paper(void **state)
{
    (void)state;
    lc_instance book = {0};
    LC_PUSH(&test_arena, &book.customers, "");
    LC_PUSH(&test_arena, &book.products,
            (lc_product){.name = "P", .terms = {.units_per_pallet = 1, .holding_cost = 1}});
    const lc_vehicle_terms trucks[] = {{.pallets = 150, 300, 0, LC_UNLIMITED},
                                       {.pallets = 250, 450, 0, LC_UNLIMITED},
                                       {.pallets = 350, 630, 0, LC_UNLIMITED}};
    for (size_t i = 0; i < LC_COUNT(trucks); i++)
        LC_PUSH(&test_arena, &book.vehicles, (lc_vehicle){.name = "V", .terms = trucks[i]});
    for (int32_t due = 1; due <= 2; due++)
        LC_PUSH(
            &test_arena, &book.orders,
            (lc_order){.earliest = due, .due = due, .latest = due, .quantity = 980 - 460 * due});
    lc_error error = {0};
    assert_ok(lc_instance_index(&book, &test_arena, &error), &error);
    lc_lane lane = lane_of(&book);
    lc_decoder decoder = lc_decoder_new(&lane, &test_arena);

    lc_chromosome chromosome = {(int64_t[]){520, 60}, (bool[]){false, true}};
    assert_int_equal(lc_decode(&decoder, &chromosome), 2 * 450 + 300 + 300);
    assert_true(chromosome.orders[0]);
    assert_int_equal(lc_adjust(&decoder), 300 - 60);
}

static void books_with_limited_trucks_are_declined(void **state)
{
    (void)state;
    lc_instance book = random_book(1, 0, TINY_BOOK, &test_arena);
    book.vehicles.items[0].terms.available = 100;
    lc_lane lane = lane_of(&book);
    assert_false(lc_planner_takes(&lc_planner_ga1, &lane));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_replay_and_bounds_are_true),
        cmocka_unit_test(a_seed_repeats_and_more_generations_gain),
        cmocka_unit_test(fitness_is_the_plans_cost_before_and_after_adjustment),
        cmocka_unit_test(trucks_are_allotted_and_adjusted_as_in_the_paper),
        cmocka_unit_test(books_with_limited_trucks_are_declined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
