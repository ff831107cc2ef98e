/* How a comparison shares its effort, seen by a planner that only pretends to work. */
#include "analysis/compare/saving.h"
#include "kit/oracle.h"
#include "kit/reading.h"

#include <math.h>

enum { LANES = 4, MOST_TURNS = 8 };

typedef struct {
    double doubt;     /* the part of the cost that a turn with no effort leaves unproven */
    double needs;     /* the work after which it has nothing to add */
    double lacks;     /* the effort that it asks for */
    bool is_stubborn; /* work does not raise its bound */
    int turns[LC_RULE_COUNT];
    lc_effort efforts[LC_RULE_COUNT][MOST_TURNS];
    double spent[LC_RULE_COUNT];
} role;

static role *cast;

static lc_status pretend(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    (void)scratch;
    role *lane = &cast[task->lane->index];
    lc_dispatch_rule rule = task->lane->features & LC_HAS_WINDOWS ? LC_WINDOW : LC_ON_TIME;
    lane->efforts[rule][lane->turns[rule]++ % MOST_TURNS] = task->effort;
    lc_solution quick = LC_NO_SOLUTION;
    LC_TRY(lc_planner_run(&lc_planner_quick, task, &quick));
    LC_TRY(lc_solution_offer(task, &quick.plan, best));
    double work = fmin(task->effort.work, lane->needs);
    double doubt = lane->doubt / (lane->is_stubborn ? 1 : 1 + work);
    lc_solution_raise_bound(best, best->cost - (lc_money)(doubt * (double)best->cost));
    lc_gauge_add(task->effort.gauge, work);
    best->effort_needed = lane->lacks > task->effort.work ? lane->lacks : 0;
    lane->spent[rule] += work;
    return LC_OK;
}

static const lc_planner PRETENDER = {
    .name = "pretender", .supports = LC_ALL_FEATURES, .plan = pretend};

/* Each lane costs 200 under either policy. The last has no window. */
static lc_comparison perform(role *lanes, lc_effort effort)
{
    const char *orders = "customer,product,quantity,due,earliest\n"
                         "a,P1,5,2,1\nb,P1,5,2,1\nc,P1,5,2,1\nd,P1,5,2,2\n";
    lc_instance book = assert_read(read_orders(orders, (lc_input_options){0})).book.instance;
    lc_compare_settings settings = {.planning.planner = &PRETENDER, .effort = effort};
    lc_comparison comparison;
    lc_error error = {0};
    cast = lanes;
    assert_ok(lc_compare(&book, &settings, &test_arena, &comparison, &error), &error);
    return comparison;
}

static double all_spent(const role *lanes)
{
    double spent = 0;
    for (int i = 0; i < LANES; i++)
        spent += lanes[i].spent[LC_ON_TIME] + lanes[i].spent[LC_WINDOW];
    return spent;
}

static void effort_follows_the_money_in_doubt(void **state)
{
    (void)state;
    role lanes[LANES] = {{.doubt = 0.3, .needs = INFINITY},
                         {.doubt = 0.1, .needs = INFINITY},
                         {.doubt = 0.001, .needs = INFINITY},
                         {.doubt = 0, .needs = 0.001}};
    lc_comparison found = perform(lanes, LC_DEFAULT_EFFORT);
    for (int rule = 0; rule < LC_RULE_COUNT; rule++) {
        assert_int_equal(lanes[0].turns[rule], 2);
        assert_float_equal((lanes[0].efforts[rule][1].work / lanes[1].efforts[rule][1].work), 3,
                           1e-3);
        assert_int_equal(lanes[2].turns[rule], 1);
        assert_int_equal(found.of[rule].ending, LC_EFFORT_SPENT);
    }
    for (int i = 0; i < 3; i++)
        assert_float_equal(lanes[i].spent[LC_ON_TIME], lanes[i].spent[LC_WINDOW], 1e-6);
    assert_int_equal(lanes[3].turns[LC_ON_TIME] + lanes[3].turns[LC_WINDOW], 1);
    assert_true(all_spent(lanes) > 3.3 && all_spent(lanes) <= 3.4001);
}

static void one_plan_gets_no_more_than_one_core_has(void **state)
{
    (void)state;
    role lanes[LANES] = {[3] = {.doubt = 0.3, .needs = INFINITY}};
    perform(lanes, (lc_effort){.work = 10, .jobs = 1});
    assert_float_equal(all_spent(lanes), 17, 1e-4);
}

static void only_a_wide_gap_and_a_real_lack_bring_overtime(void **state)
{
    (void)state;
    const struct {
        double doubt, lacks, spent;
    } cases[] = {{0.5, 6, 0.053 + 6},
                 {0.5, 40, 0.053 + 17},
                 {0.5, 2, 1.7},
                 {0.05, 6, 1.7},
                 {0.5, 1000, 1.7}};
    for (size_t i = 0; i < LC_COUNT(cases); i++) {
        role lanes[LANES] = {[3] = {cases[i].doubt, .needs = INFINITY, .lacks = cases[i].lacks}};
        perform(lanes, LC_DEFAULT_EFFORT);
        assert_float_equal(all_spent(lanes), cases[i].spent, 1e-3);
    }
}

static void unused_effort_goes_to_plans_that_still_gain(void **state)
{
    (void)state;
    for (int stubborn = 0; stubborn < 2; stubborn++) {
        role lanes[LANES] = {{.doubt = 0.6, .needs = 0.1},
                             {.doubt = 0.6, .needs = 0.1},
                             {.doubt = 0},
                             {.doubt = 0.2, .needs = INFINITY, .is_stubborn = stubborn}};
        perform(lanes, LC_DEFAULT_EFFORT);
        assert_int_equal(lanes[0].turns[LC_WINDOW], 2);
        assert_int_equal(lanes[3].turns[LC_ON_TIME], stubborn ? 2 : 3);
        const lc_effort *efforts = lanes[3].efforts[LC_ON_TIME];
        for (int turn = 1; turn < lanes[3].turns[LC_ON_TIME]; turn++)
            assert_true(efforts[turn].work >= 3 * efforts[turn - 1].work);
    }
}

static void a_planner_that_is_done_twice_gets_no_third_turn(void **state)
{
    (void)state;
    const lc_effort efforts[] = {LC_DEFAULT_EFFORT,
                                 {.work = 1, .jobs = 2, .deadline = lc_clock_seconds() + 1e6}};
    for (size_t i = 0; i < LC_COUNT(efforts); i++) {
        role lanes[LANES] = {{.doubt = 0.3, .needs = 0.001}, {.doubt = 0.3, .needs = 0.001}};
        lc_comparison found = perform(lanes, efforts[i]);
        assert_float_equal(all_spent(lanes), 0.008, 1e-9);
        assert_int_equal(found.of[LC_ON_TIME].ending, LC_PLANNERS_DONE);
        assert_int_equal(found.of[LC_WINDOW].ending, LC_PLANNERS_DONE);
    }
}

static void the_gap_is_that_of_the_total(void **state)
{
    (void)state;
    role met[LANES] = {{.doubt = 0.1, .needs = INFINITY}},
         missed[LANES] = {{.doubt = 0.1, .needs = INFINITY}};
    lc_comparison found = perform(met, (lc_effort){.work = 1, .gap = 0.03, .jobs = 1});
    assert_int_equal(met[0].turns[LC_WINDOW], 1);
    assert_int_equal(found.of[LC_WINDOW].ending, LC_GAP_MET);

    /* The proven lanes leave all of 2% of about 781 to the one whose bound is about 181. */
    found = perform(missed, (lc_effort){.work = 1, .gap = 0.02, .jobs = 1});
    assert_int_equal(missed[0].turns[LC_WINDOW], 2);
    assert_float_equal(missed[0].efforts[LC_WINDOW][1].gap, (0.02 * 781 / 181), 1e-3);
    assert_int_equal(found.of[LC_WINDOW].ending, LC_GAP_MET);
}

static void threads_change_no_share(void **state)
{
    (void)state;
    role one[LANES] = {{.doubt = 0.6, .needs = 0.1},
                       {.doubt = 0.3, .needs = 0.4},
                       {.doubt = 0.05, .needs = INFINITY},
                       {.doubt = 0.2, .needs = INFINITY}},
         many[LANES];
    for (int i = 0; i < LANES; i++)
        many[i] = one[i];
    lc_comparison alone = perform(one, LC_DEFAULT_EFFORT);
    lc_comparison together = perform(many, (lc_effort){.work = 1, .jobs = 5});
    for (int rule = 0; rule < LC_RULE_COUNT; rule++) {
        assert_int_equal(alone.of[rule].bound, together.of[rule].bound);
        for (int i = 0; i < LANES; i++)
            assert_true(one[i].spent[rule] == many[i].spent[rule]);
    }
}

/* Plans the window well, and on time as `quick` does, without a bound. */
static lc_status favour_windows(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    (void)scratch;
    if (task->lane->features & LC_HAS_WINDOWS)
        return lc_planner_run(&lc_planner_auto, task, best);
    lc_solution quick = LC_NO_SOLUTION;
    LC_TRY(lc_planner_run(&lc_planner_quick, task, &quick));
    return quick.cost < LC_MONEY_INFINITE ? lc_solution_offer(task, &quick.plan, best) : LC_OK;
}

/* By the simplest count, whether the plan and the stock have brought what is due, in each period.
 */
static bool is_in_time(const lc_instance *book, const lc_plan *plan)
{
    for (size_t i = 0; i < book->orders.count; i++) {
        const lc_order *order = &book->orders.items[i];
        int64_t stock = 0;
        for (size_t row = 0; row < plan->shipments.count; row++)
            if (plan->shipments.items[row].product == order->product &&
                plan->shipments.items[row].period <= order->due)
                stock += plan->shipments.items[row].units;
        for (size_t row = 0; row < book->orders.count; row++)
            if (book->orders.items[row].product == order->product &&
                book->orders.items[row].due <= order->due)
                stock -= book->orders.items[row].quantity;
        if (stock < 0)
            return false;
    }
    return true;
}

static void on_time_gains_from_what_the_window_found(void **state)
{
    (void)state;
    const lc_planner biased = {
        .name = "biased", .supports = LC_ALL_FEATURES, .plan = favour_windows};
    int gains = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        lc_arena arena = {0};
        lc_error error = {0};
        unsigned rules = seed % 2 ? ALL_RULES & ~(unsigned)LC_WITH_SUPPLIERS : 0;
        lc_instance book = random_depot(seed, ALL_FEATURES, rules, TINY_DEPOT, &arena);
        lc_compare_settings settings = {.planning.planner = &biased,
                                        .effort = {.work = 0.05, .jobs = 1}};
        lc_comparison both, alone;
        settings.skip[LC_WINDOW] = true;
        if (lc_compare(&book, &settings, &arena, &alone, &(lc_error){0}) == LC_OK) {
            settings.skip[LC_WINDOW] = false;
            assert_ok(lc_compare(&book, &settings, &arena, &both, &error), &error);
            const lc_outcome *on_time = &both.of[LC_ON_TIME], *window = &both.of[LC_WINDOW];
            assert_in_range(brute_force(&book, LC_ON_TIME, NULL), on_time->bound, on_time->cost);
            assert_in_range(on_time->cost, window->cost, alone.of[LC_ON_TIME].cost);
            assert_true(on_time->bound >= window->bound);
            bool has_gained = on_time->cost < alone.of[LC_ON_TIME].cost;
            if (has_gained && book.stock.count == 0)
                assert_true(is_in_time(&book, &window->lanes[0].plan));
            gains += has_gained;
        }
        lc_arena_free(&arena);
    }
    assert_true(gains > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(effort_follows_the_money_in_doubt),
        cmocka_unit_test(one_plan_gets_no_more_than_one_core_has),
        cmocka_unit_test(only_a_wide_gap_and_a_real_lack_bring_overtime),
        cmocka_unit_test(unused_effort_goes_to_plans_that_still_gain),
        cmocka_unit_test(a_planner_that_is_done_twice_gets_no_third_turn),
        cmocka_unit_test(the_gap_is_that_of_the_total),
        cmocka_unit_test(threads_change_no_share),
        cmocka_unit_test(on_time_gains_from_what_the_window_found),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
