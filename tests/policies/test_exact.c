/* The exact searches against brute force, against the MIP and against each other. */
#include "analysis/compare/comparison.h"
#include "kit/oracle.h"
#include "policies/planners/exact/search.h"
#include "policies/planners/planner.h"
#include "scenarios/books/book.h"
#include "sim/model/variation.h"

#include <math.h>
#include <string.h>

enum {
    PLAIN = LC_HAS_WINDOWS | LC_HAS_UNIT_COSTS,
    RICH = PLAIN | LC_HAS_ORDER_COSTS | LC_HAS_PALLET_COSTS | LC_HAS_TRUCK_LIMITS |
           LC_HAS_VARYING_COSTS | LC_HAS_VARYING_TARIFF
};

static const book_size MIDDLING_BOOK = {8, 4, 3, 3, 60, 12, 9};
static const book_size BUSY_BOOK = {16, 6, 6, 3, 150, 30, 20};
static const lc_planning PLANNING;

/* A random lane, whose seed also picks the rule and whether it has supplies. */
typedef struct {
    lc_arena arena;
    lc_instance book;
    lc_dispatch_rule rule;
    supply_list supplies;
    lc_lane lane;
} trial;

static void draw_book(trial *drawn, uint64_t seed, unsigned features, book_size size)
{
    lc_arena_free(&drawn->arena);
    drawn->book = random_book(seed, features, size, &drawn->arena);
    drawn->rule = seed % 3 == 0 ? LC_ON_TIME : LC_WINDOW;
    drawn->supplies = (supply_list){0};
    if (features & LC_HAS_SUPPLIES && seed % 2 == 0)
        drawn->supplies = random_supplies(seed, &drawn->book, drawn->rule, &drawn->arena);
}

/* False if the book has no plan, or is not one for `exact`. */
static bool build(trial *drawn)
{
    lc_error error = {0};
    lc_status status = build_lane(&drawn->book, drawn->rule, &drawn->supplies, &drawn->arena,
                                  &drawn->lane, &error);
    if (status != LC_INFEASIBLE)
        assert_ok(status, &error);
    return status == LC_OK && lc_planner_takes(&lc_planner_exact, &drawn->lane);
}

static void give_each_product_one_window(trial *drawn)
{
    lc_order *orders = drawn->book.orders.items;
    for (size_t i = 1; i < drawn->book.orders.count; i++)
        if (orders[i].product == orders[i - 1].product) {
            int64_t quantity = orders[i].quantity;
            orders[i] = orders[i - 1];
            orders[i].quantity = quantity;
        }
}

static lc_solution improve(const lc_planner *planner, trial *drawn, lc_effort effort,
                           lc_solution best)
{
    lc_error error = {0};
    lc_task task = {&drawn->lane, &PLANNING, effort, &drawn->arena, &error};
    lc_arena scratch = {0};
    assert_ok(planner->plan(&task, &scratch, &best), &error);
    lc_arena_free(&scratch);
    return best;
}

static lc_money optimum(trial *drawn)
{
    lc_solution best = improve(&lc_planner_exact, drawn, LC_DEFAULT_EFFORT, LC_NO_SOLUTION);
    assert_int_equal(best.bound, best.cost);
    return best.cost;
}

static lc_money searched(void (*run)(lc_exact_search *), trial *drawn)
{
    lc_exact_search search = {.lane = &drawn->lane,
                              .effort = &LC_DEFAULT_EFFORT,
                              .arena = &drawn->arena,
                              .cost = LC_MONEY_INFINITE};
    run(&search);
    assert_int_equal(search.bound, search.cost);
    return search.cost;
}

static void check_against_brute_force(unsigned features, bool one_window, uint64_t seeds)
{
    trial drawn = {0};
    uint64_t checked = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        draw_book(&drawn, seed, features, TINY_BOOK);
        if (one_window)
            give_each_product_one_window(&drawn);
        if (!build(&drawn))
            continue;
        assert_true(!one_window || lc_flow_accepts(&drawn.lane));
        if (optimum(&drawn) != brute_force(&drawn.book, drawn.rule, &drawn.supplies))
            fail_msg("seed %d", (int)seed);
        checked++;
    }
    assert_true(checked > seeds / 2);
    lc_arena_free(&drawn.arena);
}

static void the_flow_matches_brute_force(void **state)
{
    (void)state;
    check_against_brute_force(PLAIN, true, 300);
}

static void labelling_matches_brute_force(void **state)
{
    (void)state;
    check_against_brute_force(PLAIN | LC_HAS_SUPPLIES, false, 600);
    check_against_brute_force(RICH | LC_HAS_SUPPLIES, false, 600);
}

static void the_flow_and_labelling_agree(void **state)
{
    (void)state;
    trial drawn = {0};
    for (uint64_t seed = 0; seed < 1500; seed++) {
        draw_book(&drawn, seed, PLAIN, (book_size){10, 6, 2, 3, 150, 30, 20});
        give_each_product_one_window(&drawn);
        assert_true(build(&drawn));
        if (searched(lc_flow_search, &drawn) != searched(lc_labelling_search, &drawn))
            fail_msg("seed %d", (int)seed);
    }
    lc_arena_free(&drawn.arena);
}

static void middling_lanes_match_the_mip(void **state)
{
    (void)state;
    trial drawn = {0};
    uint64_t seeds = 250, proven = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        draw_book(&drawn, seed, (seed % 5 < 2 ? RICH : PLAIN) | LC_HAS_SUPPLIES, MIDDLING_BOOK);
        if (!build(&drawn))
            continue;
        lc_money cost = optimum(&drawn);
        lc_effort brief = lc_effort_share(&LC_DEFAULT_EFFORT, 0.02);
        lc_solution peer = improve(&lc_planner_mip, &drawn, brief, LC_NO_SOLUTION);
        if (cost > peer.cost || cost < peer.bound)
            fail_msg("seed %d", (int)seed);
        proven += lc_solution_is_optimal(&peer);
    }
    assert_true(proven > seeds / 2);
    lc_arena_free(&drawn.arena);
}

static void more_freedom_never_raises_the_optimum(void **state)
{
    (void)state;
    trial drawn = {0};
    int window_gains = 0, vehicle_gains = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        draw_book(&drawn, seed, PLAIN | LC_HAS_SUPPLIES, MIDDLING_BOOK);
        assert_true(build(&drawn));
        lc_money given = optimum(&drawn);

        lc_order *order = &drawn.book.orders.items[seed % drawn.book.orders.count];
        order->earliest = (int32_t)lc_max(1, order->earliest - 1);
        order->latest = (int32_t)lc_min(drawn.book.periods, order->latest + 1);
        drawn.rule = LC_WINDOW;
        assert_true(build(&drawn));
        lc_money widened = optimum(&drawn);
        assert_true(widened <= given);
        window_gains += widened < given;

        lc_vehicle_terms terms = {
            .pallets = (int64_t)(seed % 11) + 1, 15 * LC_MONEY_UNIT, 0, LC_UNLIMITED};
        LC_PUSH(&drawn.arena, &drawn.book.vehicles, (lc_vehicle){.name = "new", .terms = terms});
        lc_error error = {0};
        assert_ok(lc_instance_index(&drawn.book, &drawn.arena, &error), &error);
        assert_true(build(&drawn));
        lc_money with_vehicle = optimum(&drawn);
        assert_true(with_vehicle <= widened);
        vehicle_gains += with_vehicle < widened;
    }
    assert_true(window_gains > 100 && vehicle_gains > 100);
    lc_arena_free(&drawn.arena);
}

static void a_start_leads_to_the_same_optimum(void **state)
{
    (void)state;
    trial drawn = {0};
    for (uint64_t seed = 0; seed < 300; seed++) {
        draw_book(&drawn, seed, PLAIN | LC_HAS_SUPPLIES, MIDDLING_BOOK);
        assert_true(build(&drawn));
        lc_solution start = improve(&lc_planner_quick, &drawn, LC_DEFAULT_EFFORT, LC_NO_SOLUTION);
        lc_solution best = improve(&lc_planner_exact, &drawn, LC_DEFAULT_EFFORT, start);
        assert_int_equal(best.cost, optimum(&drawn));
        assert_int_equal(best.bound, best.cost);
    }
    lc_arena_free(&drawn.arena);
}

static void giving_up_leaves_a_true_bound(void **state)
{
    (void)state;
    static const atomic_bool STOP = true;
    const lc_effort efforts[] = {
        {.work = 1e-9}, {.work = 1e-4}, {.work = 1, .stop = &STOP}, {.work = 1, .deadline = 1e-9}};
    int unproven[LC_COUNT(efforts)] = {0};
    trial drawn = {0};
    for (uint64_t seed = 0; seed < 60; seed++) {
        draw_book(&drawn, seed, PLAIN, BUSY_BOOK);
        assert_true(build(&drawn));
        lc_money cost = optimum(&drawn);
        for (size_t i = 0; i < LC_COUNT(efforts); i++) {
            lc_solution best = improve(&lc_planner_exact, &drawn, efforts[i], LC_NO_SOLUTION);
            assert_in_range(cost, best.bound, best.cost);
            unproven[i] += !lc_solution_is_optimal(&best);
        }
    }
    for (size_t i = 0; i < LC_COUNT(efforts); i++)
        assert_true(unproven[i] > 0);
    lc_arena_free(&drawn.arena);
}

static void write_by_hand(trial *drawn, lc_vehicle_terms truck, lc_product_terms terms,
                          const lc_order *orders, size_t order_count)
{
    lc_instance *book = &drawn->book;
    LC_PUSH(&drawn->arena, &book->customers, "");
    LC_PUSH(&drawn->arena, &book->vehicles, (lc_vehicle){.name = "truck", .terms = truck});
    for (size_t i = 0; i < order_count; i++) {
        if (orders[i].product == (int32_t)book->products.count)
            LC_PUSH(&drawn->arena, &book->products, (lc_product){.name = "tea", .terms = terms});
        LC_PUSH(&drawn->arena, &book->orders, orders[i]);
    }
    lc_error error = {0};
    assert_ok(lc_instance_index(book, &drawn->arena, &error), &error);
    assert_true(build(drawn));
}

#define ORDER(what, units, first, last)                                             \
    {                                                                               \
        .product = (what), .quantity = (units), .earliest = (first), .due = (last), \
        .latest = (last)                                                            \
    }

static void a_billion_pallets_take_no_table(void **state)
{
    (void)state;
    const lc_order orders[] = {ORDER(0, 1000000000, 1, 1), ORDER(1, 1000000000, 1, 2)};
    trial drawn = {.rule = LC_ON_TIME};
    write_by_hand(&drawn,
                  (lc_vehicle_terms){.pallets = 400000000, 900 * LC_MONEY_UNIT, 0, LC_UNLIMITED},
                  (lc_product_terms){.units_per_pallet = 1, .holding_cost = 1}, orders, 2);
    /* Five trucks instead of six, as 200 million units wait a period at a millionth each. */
    assert_int_equal(optimum(&drawn), (5 * 900 + 200) * LC_MONEY_UNIT);
    lc_arena_free(&drawn.arena);
}

static void supplies_that_vie_for_one_window_get_a_plan_and_a_true_bound(void **state)
{
    (void)state;
    const lc_order orders[] = {ORDER(0, 2, 1, 3), ORDER(0, 3, 2, 2), ORDER(0, 3, 4, 4)};
    lc_shipment supplies[] = {{.period = 1, .units = 2}, {.period = 3, .units = 2}};
    trial drawn = {.rule = LC_WINDOW, .supplies = {supplies, 2, 2}};
    write_by_hand(&drawn, (lc_vehicle_terms){.pallets = 9, 1, 0, LC_UNLIMITED},
                  (lc_product_terms){.units_per_pallet = 1, .holding_cost = 10}, orders, 3);
    lc_solution best = improve(&lc_planner_exact, &drawn, LC_DEFAULT_EFFORT, LC_NO_SOLUTION);
    assert_int_equal(best.cost, brute_force(&drawn.book, drawn.rule, &drawn.supplies));
    assert_true(best.bound <= best.cost);
    lc_arena_free(&drawn.arena);
}

static void check_family(const char *family, const char *only)
{
    const char *folder = shared_path(text("cases/%s", family));
    csv_file expected = read_csv(folder, "expected.csv");
    size_t checked = 0;
    for (size_t row = 0; row < expected.rows; row++) {
        const char *name = csv_text(&expected, row, "case");
        if (only && strcmp(name, only) != 0)
            continue;
        lc_error error = {0};
        lc_book book;
        lc_instance varied;
        lc_variation variation = LC_NO_VARIATION;
        variation.pool = strcmp(csv_text(&expected, row, "options"), "--pool") == 0;
        assert_ok(lc_book_read(text("%s/%s", folder, name), &(lc_book_options){0}, &test_arena,
                               &book, &error),
                  &error);
        assert_ok(lc_instance_vary(&book.instance, &variation, &test_arena, &varied, &error),
                  &error);
        lc_compare_settings settings = {.planning.planner = &lc_planner_exact,
                                        .effort = LC_DEFAULT_EFFORT};
        lc_comparison found;
        assert_ok(lc_compare(&varied, &settings, &test_arena, &found, &error), &error);
        bool on_time = strcmp(csv_text(&expected, row, "policy"), "on-time") == 0;
        const lc_outcome *outcome = &found.of[on_time ? LC_ON_TIME : LC_WINDOW];
        assert_int_equal(outcome->cost,
                         llround(csv_number(&expected, row, "best_cost") * LC_MONEY_UNIT));
        assert_int_equal(outcome->bound, outcome->cost);
        checked++;
    }
    assert_true(checked > 0);
}

static void the_reference_cases_are_proven(void **state)
{
    (void)state;
    check_family("study", NULL);
    check_family("books", NULL);
    check_family("textbook", NULL);
    check_family("large", "month");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_flow_matches_brute_force),
        cmocka_unit_test(labelling_matches_brute_force),
        cmocka_unit_test(the_flow_and_labelling_agree),
        cmocka_unit_test(middling_lanes_match_the_mip),
        cmocka_unit_test(more_freedom_never_raises_the_optimum),
        cmocka_unit_test(a_start_leads_to_the_same_optimum),
        cmocka_unit_test(giving_up_leaves_a_true_bound),
        cmocka_unit_test(a_billion_pallets_take_no_table),
        cmocka_unit_test(supplies_that_vie_for_one_window_get_a_plan_and_a_true_bound),
        cmocka_unit_test(the_reference_cases_are_proven),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
