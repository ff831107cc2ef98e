/* No planner answers for a feature that it does not list, and every listed one meets the oracle. */
#include "kit/planned.h"
#include "policies/planners/mip/lane_model.h"
#include "sim/model/columns.h"

#include <string.h>

enum { UNKNOWN = 1 << LC_FEATURE_COUNT };

/* Every planner takes this lane, until it is given more features. */
static lc_lane plain_lane(unsigned features)
{
    static lc_instance book;
    book = random_book(1, 0, (book_size){5, 1, 3, 2, 4, 4, 5}, &test_arena);
    lc_error error = {0};
    lc_lane lane;
    assert_ok(build_lane(&book, LC_ON_TIME, NULL, &test_arena, &lane, &error), &error);
    lane.features |= features;
    return lane;
}

static lc_solution run(const lc_planner *planner, const lc_lane *lane)
{
    lc_error error = {0};
    lc_task task = {lane, &(lc_planning){.generations = 5}, LC_DEFAULT_EFFORT, &test_arena, &error};
    lc_solution solution = LC_NO_SOLUTION;
    assert_ok(lc_planner_run(planner, &task, &solution), &error);
    return solution;
}

static lc_status plan_with(const lc_planner *planner, const lc_lane *lane, lc_solution *solution,
                           lc_error *error)
{
    lc_task task = {lane, &(lc_planning){.planner = planner}, LC_DEFAULT_EFFORT, &test_arena,
                    error};
    *solution = LC_NO_SOLUTION;
    return lc_plan_lane(&task, NULL, solution);
}

static void assert_no_answer(lc_solution solution)
{
    assert_int_equal(solution.cost, LC_MONEY_INFINITE);
    assert_int_equal(solution.plan.shipments.count, 0);
    assert_int_equal(solution.bound, 0);
}

static void every_planner_declines_a_feature_that_none_lists(void **state)
{
    (void)state;
    lc_lane plain = plain_lane(0), strange = plain_lane(UNKNOWN);
    assert_true(run(&lc_planner_quick, &plain).bound > 0); /* so a bound that leaked would show */
    for (size_t i = 0; lc_planners[i]; i++) {
        lc_solution solution = run(lc_planners[i], &plain);
        assert_true(solution.cost < LC_MONEY_INFINITE);

        assert_no_answer(run(lc_planners[i], &strange));
        lc_error error = {0};
        assert_int_equal(plan_with(lc_planners[i], &strange, &solution, &error), LC_BAD_INPUT);
        assert_contains(error.message, text("planner %s does not support an unknown feature",
                                            lc_planners[i]->name));
        assert_no_answer(solution);
    }
}

static void no_model_is_written_for_such_a_feature(void **state)
{
    (void)state;
    lc_lane lane = plain_lane(UNKNOWN);
    lc_mip mip = {.arena = &test_arena};
    lc_error error = {0};
    assert_int_equal(lc_lane_model_build(&lane, &mip, &(lc_lane_model){0}, &error), LC_BAD_INPUT);
    assert_contains(error.message, "does not support an unknown feature");
    assert_int_equal(mip.columns.count, 0);
}

static lc_status give_up(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    (void)task;
    (void)scratch;
    (void)best;
    return LC_OK;
}

static void a_planner_that_lists_it_gets_no_help_from_those_that_do_not(void **state)
{
    (void)state;
    lc_lane lane = plain_lane(UNKNOWN);
    lc_planner idle = {.name = "idle", .supports = UNKNOWN, .plan = give_up};
    lc_solution solution;
    assert_int_equal(plan_with(&idle, &lane, &solution, &(lc_error){0}), LC_FAILED);
    assert_no_answer(solution);

    lc_planner chooser = lc_planner_auto, borrower = lc_planner_ga1;
    chooser.supports |= UNKNOWN;
    borrower.supports |= UNKNOWN;
    assert_no_answer(run(&chooser, &lane));
    solution = run(&borrower, &lane);
    assert_true(solution.cost < LC_MONEY_INFINITE);
    assert_int_equal(solution.bound, 0);
}

static void a_refusal_names_the_feature_or_the_limit(void **state)
{
    (void)state;
    lc_solution solution;
    lc_error error = {0};
    lc_lane lane = plain_lane(LC_HAS_WINDOWS | LC_HAS_DISCOUNTS);
    assert_int_equal(plan_with(&lc_planner_exact, &lane, &solution, &error), LC_BAD_INPUT);
    assert_contains(error.message, "planner exact does not support discounts");
    assert_contains(error.message, "try --planner auto");

    error = (lc_error){0};
    lane = plain_lane(0);
    lane.product_count = 2;
    assert_int_equal(plan_with(&lc_planner_concave, &lane, &solution, &error), LC_BAD_INPUT);
    assert_contains(error.message, "planner concave takes only lanes of one product");
}

/* The features of the seed's lane, if the planner takes it. Its range must hold the optimum. */
static unsigned features_checked(const lc_planner *planner, uint64_t seed)
{
    unsigned rules = seed % 4 == 2 ? ALL_RULES & ~(unsigned)LC_WITH_SUPPLIERS : 0;
    lc_instance book = rules ? random_depot(seed, planner->supports, rules, TINY_DEPOT, &test_arena)
                             : random_book(seed, planner->supports, TINY_BOOK, &test_arena);
    supply_list supplies = random_supplies(seed, &book, LC_WINDOW, &test_arena);
    const supply_list *given = seed % 2 && (planner->supports & LC_HAS_SUPPLIES) ? &supplies : NULL;
    lc_money optimum = brute_force(&book, LC_WINDOW, given);
    lc_lane lane;
    if (build_lane(&book, LC_WINDOW, given, &test_arena, &lane, &(lc_error){0}) != LC_OK ||
        !lc_planner_takes(planner, &lane))
        return 0;
    lc_solution solution = run(planner, &lane);
    assert_in_range(optimum, solution.bound, solution.cost);
    return solution.cost < LC_MONEY_INFINITE ? lane.features : 0;
}

/* `auto` lists them all, so a new feature fails here until books have it and a planner takes it. */
static void each_listed_feature_is_checked_against_brute_force(void **state)
{
    (void)state;
    assert_int_equal(lc_planner_auto.supports, LC_ALL_FEATURES);
    for (size_t i = 0; lc_planners[i]; i++) {
        unsigned unchecked = lc_planners[i]->supports;
        for (uint64_t seed = 0; seed < 200; seed++)
            unchecked &= ~features_checked(lc_planners[i], seed);
#define NAME(flag, words) #flag,
        static const char *const NAMES[] = {LC_FEATURES(NAME)};
        if (unchecked)
            fail_msg("%s planned no random book with %s", lc_planners[i]->name,
                     NAMES[__builtin_ctz(unchecked)]);
    }
}

static unsigned features_of(const lc_instance *book)
{
    lc_error error = {0};
    lc_lane lane;
    assert_ok(build_lane(book, LC_ON_TIME, NULL, &test_arena, &lane, &error), &error);
    return lane.features;
}

/* Or else every planner would take a book that uses it, and pass over it. */
static void every_optional_term_and_discount_is_a_feature(void **state)
{
    (void)state;
    lc_instance book = random_book(1, 0, (book_size){5, 1, 3, 1, 4, 4, 5}, &test_arena);
    assert_int_equal(features_of(&book), 0);
    for (size_t index = 0; index < lc_item_count(&book); index++) {
        lc_catalogue_item item = lc_item_at(&book, index);
        const lc_catalogue *catalogue = &lc_catalogues[item.kind];
        int64_t *terms = lc_row_of_item(&item, 0).terms;
        for (size_t i = 0; i < catalogue->term_count; i++) {
            int64_t plain = terms[i];
            terms[i] = 1000;
            const char *name = catalogue->terms[i].spec.name;
            /* A lead time only takes trucks off the offer, and co2 is never optimised. */
            bool is_unseen = strcmp(name, "lead_time") == 0 || strcmp(name, "co2") == 0;
            if (catalogue->terms[i].spec.optional && !is_unseen && features_of(&book) == 0)
                fail_msg("%s sets no feature", name);
            terms[i] = plain;
        }
        for (size_t i = 0; i < catalogue->discount_count; i++) {
            lc_discount *discount = lc_discount_of_item(&item, i);
            LC_PUSH(&test_arena, discount, (lc_break){1, 0});
            assert_int_not_equal(features_of(&book), 0);
            discount->count = 0;
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_planner_declines_a_feature_that_none_lists),
        cmocka_unit_test(no_model_is_written_for_such_a_feature),
        cmocka_unit_test(a_planner_that_lists_it_gets_no_help_from_those_that_do_not),
        cmocka_unit_test(every_optional_term_and_discount_is_a_feature),
        cmocka_unit_test(a_refusal_names_the_feature_or_the_limit),
        cmocka_unit_test(each_listed_feature_is_checked_against_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
