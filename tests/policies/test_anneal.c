/* Annealing under every rule, from `quick`'s plan, against brute force and the lane's own prices.
 */
#include "kit/planned.h"
#include "policies/planners/large/anneal/anneal.h"
#include "policies/planners/large/anneal/kicks.h"

#include <math.h>

static lc_status anneal_lane(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    (void)scratch;
    LC_TRY(lc_planner_run(&lc_planner_quick, task, best));
    lc_meter meter = lc_meter_start(&task->effort);
    return lc_anneal(task, &meter, best);
}

static lc_money price_of(const lc_task *task, const lc_allocations *all)
{
    lc_solution priced = LC_NO_SOLUTION;
    lc_plan plan = lc_allocations_plan(all, all->arena);
    assert_ok(lc_solution_offer(task, &plan, &priced), task->error);
    return priced.cost;
}

/* Takes every move that fits the trucks, however dear, and ends with the plan that it reaches. */
static lc_status wander(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    LC_TRY(lc_planner_run(&lc_planner_quick, task, best));
    if (best->cost == LC_MONEY_INFINITE)
        return LC_OK;
    lc_allocations all = lc_allocations_of(task->lane, &best->plan, scratch);
    lc_proposal move = {.all = &all};
    lc_money start = price_of(task, &all), constant = start - all.cost;
    assert_true(start <= best->cost);
    uint64_t seed = (uint64_t)start;
    for (int32_t i = 0; i < 200; i++) {
        int32_t step = (int32_t)lc_draw(&seed, 0, task->lane->steps - 1);
        const lc_arrivals *arrivals = &all.arrivals[step];
        for (size_t lot = 0; lot < arrivals->lots.count; lot++)
            lc_try_move(&move, arrivals->lots.items[lot], INFINITY, &seed);
        size_t mark = all.journal.count;
        lc_money before = all.cost;
        lc_kick(&move, step, &seed);
        lc_allocations_settle(&all, mark, before, INFINITY);
        if (i % 20 == 0)
            assert_int_equal(price_of(task, &all), all.cost + constant);
    }
    lc_plan plan = lc_allocations_plan(&all, scratch);
    lc_allocations_undo(&all, 0);
    assert_int_equal(price_of(task, &all), start);
    *best = LC_NO_SOLUTION;
    return lc_solution_offer(task, &plan, best);
}

static const lc_planner ANNEALER = {"anneal", .supports = LC_ALL_FEATURES, .plan = anneal_lane};
static const lc_planner WANDERER = {"wander", .supports = LC_ALL_FEATURES, .plan = wander};
static const lc_effort EFFORT = {.work = 1e-3, .jobs = 1};

/* Without what may leave `quick` with no plan at all, or the book with several lanes. */
static lc_instance depot(uint64_t seed, book_size size, lc_arena *arena)
{
    return random_depot(seed, ALL_FEATURES & ~LC_HAS_TRUCK_LIMITS, ALL_RULES & ~LC_WITH_SUPPLIERS,
                        size, arena);
}

static void finds_the_optimum_of_tiny_depots(void **state)
{
    (void)state;
    enum { SEEDS = 600 };
    int cheapest = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        lc_arena arena = {0};
        lc_dispatch_rule rule = seed % 3 == 0 ? LC_ON_TIME : LC_WINDOW;
        lc_instance book = depot(seed, TINY_DEPOT, &arena);
        lc_money optimum = brute_force(&book, rule, NULL);
        lc_money cost =
            planned(&(lc_planning){.planner = &ANNEALER}, EFFORT, &book, rule, NULL, &arena).cost;
        assert_true(cost >= optimum);
        cheapest += cost == optimum;
        lc_arena_free(&arena);
    }
    assert_true(cheapest > 0.98 * SEEDS);
}

/* The simulator replays the last plan of each walk. */
static void every_move_keeps_the_rules_and_knows_its_cost(void **state)
{
    (void)state;
    const book_size sizes[] = {
        {8, 3, 4, 3, 9, 4, 5}, {30, 4, 12, 3, 60, 12, 8}, {150, 2, 6, 2, 900, 40, 30}};
    for (uint64_t seed = 0; seed < 450; seed++) {
        lc_arena arena = {0};
        lc_instance book = depot(seed, sizes[seed % 3], &arena);
        planned(&(lc_planning){.planner = &WANDERER}, EFFORT, &book,
                seed % 5 == 0 ? LC_ON_TIME : LC_WINDOW, NULL, &arena);
        lc_arena_free(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_optimum_of_tiny_depots),
        cmocka_unit_test(every_move_keeps_the_rules_and_knows_its_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
