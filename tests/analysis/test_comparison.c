#include "analysis/compare/comparison.h"
#include "analysis/compare/saving.h"
#include "kit/oracle.h"
#include "sim/model/variation.h"

#include <math.h>

static lc_status compare(const lc_instance *book, const lc_planner *planner, lc_dispatch_rule rule,
                         lc_arena *arena, lc_outcome *outcome, lc_error *error)
{
    lc_compare_settings settings = {.planning.planner = planner,
                                    .effort = {.work = 0.05, .jobs = 1}};
    settings.planning.population = settings.planning.generations = 6;
    settings.skip[rule == LC_WINDOW ? LC_ON_TIME : LC_WINDOW] = true;
    lc_comparison comparison;
    lc_status status = lc_compare(book, &settings, arena, &comparison, error);
    *outcome = comparison.of[rule];
    return status;
}

/* Returns whether the planner took the book. */
static bool check_planner(const lc_planner *planner, const lc_instance *book, lc_dispatch_rule rule,
                          lc_money optimum, lc_arena *arena)
{
    lc_error error = {0};
    lc_outcome outcome;
    lc_status status = compare(book, planner, rule, arena, &outcome, &error);
    if (status == LC_BAD_INPUT) {
        assert_contains(error.message, "so it cannot plan");
        return false;
    }
    if (optimum == LC_MONEY_INFINITE) {
        assert_int_not_equal(status, LC_OK);
        assert_true(status == LC_INFEASIBLE || planner != &lc_planner_auto);
        return false;
    }
    assert_ok(status, &error);
    assert_in_range(optimum, outcome.bound, outcome.cost);
    if (planner == &lc_planner_auto)
        assert_int_equal(outcome.bound, outcome.cost);
    return true;
}

/* One suite for all planners: the simulator accepts each plan, and the optimum lies in its range.
 */
static void every_planner_brackets_the_optimum(void **state)
{
    (void)state;
    int taken[16] = {0};
    for (uint64_t seed = 0; seed < 300; seed++) {
        lc_arena arena = {0};
        unsigned features = seed % 3 == 0 ? LC_HAS_WINDOWS : ALL_FEATURES;
        lc_dispatch_rule rule = seed % 2 ? LC_WINDOW : LC_ON_TIME;
        lc_instance book = random_book(seed, features, TINY_BOOK, &arena);
        lc_money optimum = brute_force(&book, rule, NULL);
        for (size_t i = 0; lc_planners[i]; i++)
            taken[i] += check_planner(lc_planners[i], &book, rule, optimum, &arena);
        lc_arena_free(&arena);
    }
    for (size_t i = 0; lc_planners[i]; i++)
        if (taken[i] < 10)
            fail_msg("planner %s took only %d books", lc_planners[i]->name, taken[i]);
}

static lc_money optimum_under(const lc_instance *book, lc_variation variation, lc_arena *arena)
{
    lc_error error = {0};
    lc_instance varied;
    lc_outcome outcome;
    assert_ok(lc_instance_vary(book, &variation, arena, &varied, &error), &error);
    assert_ok(compare(&varied, NULL, LC_WINDOW, arena, &outcome, &error), &error);
    assert_int_equal(outcome.bound, outcome.cost);
    return outcome.cost;
}

static void more_freedom_never_raises_the_optimum(void **state)
{
    (void)state;
    int gains = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        lc_arena arena = {0};
        lc_instance book =
            random_book(seed, LC_HAS_ORDER_COSTS, (book_size){8, 2, 3, 3, 20, 6, 8}, &arena);
        lc_variation variation = LC_NO_VARIATION;
        variation.vehicles = "V1";
        lc_money before = optimum_under(&book, variation, &arena);
        for (int change = 0; change < 4; change++) {
            variation.vehicles = NULL;
            variation.early = (change + 1) / 2;
            variation.late = change / 2;
            lc_money after = optimum_under(&book, variation, &arena);
            assert_true(after <= before);
            gains += after < before;
            before = after;
        }
        lc_arena_free(&arena);
    }
    assert_true(gains > 50);
}

static void the_savings_range_follows_the_bounds(void **state)
{
    (void)state;
    lc_saving saving = lc_saving_of(&(lc_run_costs){200, 160, 120, 100, 0});
    assert_float_equal(saving.saving_pct, 40, 1e-9);
    assert_float_equal(saving.saving_pct_min, 25, 1e-9);
    assert_float_equal(saving.saving_pct_max, 50, 1e-9);
    assert_float_equal(lc_saving_of(&(lc_run_costs){200, 110, 120, 100, 0}).saving_pct_min, 0,
                       1e-9);
    assert_true(isnan(lc_saving_of(&(lc_run_costs){5, 5, 0, 0, 0}).gap_pct));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_planner_brackets_the_optimum),
        cmocka_unit_test(more_freedom_never_raises_the_optimum),
        cmocka_unit_test(the_savings_range_follows_the_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
