#include "kit/oracle.h"
#include "policies/planners/lane/plan.h"

static lc_instance lone_order(int32_t period, int64_t quantity, int64_t available)
{
    lc_instance book = {0};
    LC_PUSH(&test_arena, &book.customers, "Busan");
    LC_PUSH(&test_arena, &book.products,
            (lc_product){.name = "tea", .terms = {.units_per_pallet = 10}});
    LC_PUSH(&test_arena, &book.vehicles,
            (lc_vehicle){
                .name = "van",
                .terms = {.pallets = 12, .cost = 100 * LC_MONEY_UNIT, .available = available}});
    LC_PUSH(&test_arena, &book.orders,
            (lc_order){.earliest = period, .due = period, .latest = period, .quantity = quantity});
    lc_error error = {0};
    assert_ok(lc_instance_index(&book, &test_arena, &error), &error);
    return book;
}

static void a_distant_order_makes_a_short_lane(void **state)
{
    (void)state;
    lc_error error = {0};
    lc_lane lane;
    lc_instance book = lone_order(100000, 1000000000, LC_UNLIMITED);
    assert_ok(lc_lane_of(&book, 0, LC_WINDOW, NULL, &test_arena, &lane, &error), &error);
    assert_int_equal(lane.steps, 1);
    book = lone_order(100000, 400, 1);
    assert_ok(lc_lane_of(&book, 0, LC_WINDOW, NULL, &test_arena, &lane, &error), &error);
    assert_in_range(lane.steps, 4, 50);
}

static void a_shortfall_names_the_lane_and_period(void **state)
{
    (void)state;
    lc_error error = {0};
    lc_lane lane;
    lc_instance book = lone_order(3, 401, 1);
    assert_int_equal(lc_lane_of(&book, 0, LC_WINDOW, NULL, &test_arena, &lane, &error),
                     LC_INFEASIBLE);
    assert_contains(error.message, "Busan needs 41 pallets by period 3, and its trucks hold 36");
}

static void costs_that_could_overflow_are_refused(void **state)
{
    (void)state;
    lc_error error = {0};
    lc_lane lane;
    lc_instance book = lone_order(1, 100000000000, LC_UNLIMITED);
    book.products.items[0].terms.unit_cost = 1000 * LC_MONEY_UNIT;
    assert_int_equal(lc_lane_of(&book, 0, LC_WINDOW, NULL, &test_arena, &lane, &error),
                     LC_BAD_INPUT);
    assert_contains(error.message, "the limit of 2,000,000,000,000");
}

static void a_lane_builds_exactly_if_it_has_a_plan(void **state)
{
    (void)state;
    int infeasible = 0;
    for (uint64_t seed = 0; seed < 500; seed++) {
        lc_arena arena = {0};
        lc_error error = {0};
        lc_lane lane;
        lc_instance book =
            random_book(seed, LC_HAS_WINDOWS | LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_TARIFF,
                        (book_size){4, 2, 3, 1, 4, 3, 2}, &arena);
        supply_list supplies = random_supplies(seed, &book, LC_WINDOW, &arena);
        bool has_plan = brute_force(&book, LC_WINDOW, &supplies) < LC_MONEY_INFINITE;
        assert_int_equal(build_lane(&book, LC_WINDOW, &supplies, &arena, &lane, &error),
                         has_plan ? LC_OK : LC_INFEASIBLE);
        infeasible += !has_plan;
        lc_arena_free(&arena);
    }
    assert_true(infeasible > 20);
}

/* With every unit supplied, the only choice left is when to dispatch. */
static void dispatching_keeps_the_least_stock(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        lc_arena arena = {0};
        lc_error error = {0};
        lc_instance book =
            random_book(seed, LC_HAS_WINDOWS, (book_size){8, 1, 5, 1, 2, 1, 1}, &arena);
        supply_list supplies = {0};
        for (size_t i = 0; i < book.orders.count; i++) {
            const lc_order *order = &book.orders.items[i];
            for (int64_t unit = 0; unit < order->quantity; unit++) {
                uint64_t draw = lc_hash(seed, supplies.count) % (uint64_t)order->latest;
                LC_PUSH(&arena, &supplies, (lc_shipment){1 + (int32_t)draw, 0, 1});
            }
        }
        lc_lane lane;
        lc_plan plan = {0};
        lc_money cost;
        assert_ok(build_lane(&book, LC_WINDOW, &supplies, &arena, &lane, &error), &error);
        assert_ok(lc_plan_dispatch(&lane, &plan, &arena, &error), &error);
        assert_ok(lc_plan_price(&lane, &plan, &arena, &cost, &error), &error);
        assert_int_equal(cost, brute_force(&book, LC_WINDOW, &supplies));
        lc_arena_free(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_distant_order_makes_a_short_lane),
        cmocka_unit_test(a_shortfall_names_the_lane_and_period),
        cmocka_unit_test(costs_that_could_overflow_are_refused),
        cmocka_unit_test(a_lane_builds_exactly_if_it_has_a_plan),
        cmocka_unit_test(dispatching_keeps_the_least_stock),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
