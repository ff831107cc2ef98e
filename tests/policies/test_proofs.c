/*
 * Books of few orders over long horizons, and books with setups, end in a proof. For a longer run
 * of the first kind, give the first seed and their number as arguments.
 */
#include "analysis/compare/comparison.h"
#include "kit/oracle.h"
#include "policies/planners/mip/lane_model.h"
#include "support/mip/solver.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

static uint64_t first_seed, seed_count;

/* Of the model as `export` writes it, with every step and no cuts but its own rows. */
static lc_mip_result solved_in_full(const lc_lane *lane, lc_arena *arena)
{
    lc_error error = {0};
    lc_mip mip = {.arena = arena};
    lc_mip_result result;
    lc_mip_request request = {.work = 0.1 * LC_MIP_WORK_PER_SECOND};
    assert_ok(lc_lane_model_build(lane, &mip, &(lc_lane_model){0}, &error), &error);
    assert_ok(lc_mip_solve(&lc_solver_builtin, &mip, &request, arena, &result, &error), &error);
    return result;
}

/* True if both ways end in a proof. Either way, their ranges must overlap. */
static bool agrees_in_full(uint64_t seed, const lc_lane *lane, lc_arena *arena)
{
    lc_error error = {0};
    lc_planning planning = {.planner = &lc_planner_mip};
    lc_task task = {lane, &planning, {.work = 0.01, .jobs = 1}, arena, &error};
    lc_solution found = LC_NO_SOLUTION;
    assert_ok(lc_planner_run(&lc_planner_mip, &task, &found), &error);
    lc_mip_result full = solved_in_full(lane, arena);
    double bound = found.bound < LC_MONEY_INFINITE ? lc_money_to_double(found.bound) : INFINITY;
    if (bound > full.objective + 1e-4 || lc_money_to_double(found.cost) < full.bound - 1e-4)
        if (full.state != LC_MIP_INFEASIBLE || found.cost < LC_MONEY_INFINITE)
            fail_msg("seed %" PRIu64 ": %.2f to %.2f, but in full %.2f to %.2f", seed, bound,
                     lc_money_to_double(found.cost), full.bound, full.objective);
    return lc_solution_is_optimal(&found) && full.state == LC_MIP_OPTIMAL;
}

/* The outline, the bars on needless deliveries and the cuts must all leave an optimum. */
static void stretched_books_keep_their_optima(void **state)
{
    (void)state;
    uint64_t count = seed_count ? seed_count : 400, proven = 0;
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        lc_arena arena = {0};
        book_size size =
            seed % 2 ? (book_size){4, 2, 2, 2, 9, 3, 3} : (book_size){6, 3, 3, 2, 5, 3, 6};
        lc_instance book = stretched_depot(seed, size, 6, &arena);
        lc_dispatch_rule rule = seed % 5 ? LC_WINDOW : LC_ON_TIME;
        lc_lane lane;
        if (book.lanes[0].count > 0 &&
            lc_lane_of(&book, 0, rule, NULL, &arena, &lane, &(lc_error){0}) == LC_OK)
            proven += agrees_in_full(seed, &lane, &arena);
        lc_arena_free(&arena);
    }
    print_message("%" PRIu64 " are proven both ways\n", proven);
    assert_true(proven >= count * 3 / 4);
}

static double widest_gap(const lc_comparison *found)
{
    double gap = 0;
    for (const lc_outcome *each = found->of; each < found->of + LC_RULE_COUNT; each++)
        if (each->cost > each->bound)
            gap = fmax(gap, 100 * (double)(each->cost - each->bound) / (double)each->bound);
    return gap;
}

/* The quick run takes the books of up to 8 orders, and asks for every proof. */
static void few_orders_over_a_long_horizon_are_proven(void **state)
{
    (void)state;
    int planned = 0, proven = 0, close = 0;
    for (uint64_t seed = first_seed; seed < first_seed + (seed_count ? seed_count : 30); seed++) {
        lc_arena arena = {0};
        lc_instance book = sparse_book(seed, &arena);
        lc_compare_settings settings = {.effort = LC_DEFAULT_EFFORT};
        lc_comparison found = {0};
        lc_status status = seed_count || book.orders.count <= 8
                               ? lc_compare(&book, &settings, &arena, &found, &(lc_error){0})
                               : LC_INFEASIBLE;
        double gap = status == LC_OK ? widest_gap(&found) : INFINITY;
        if (status != LC_INFEASIBLE && gap > 0)
            print_message("seed %" PRIu64 " ends %.3f%% from its bound\n", seed, gap);
        planned += status != LC_INFEASIBLE;
        proven += gap == 0;
        close += gap <= 1;
        lc_arena_free(&arena);
    }
    print_message("of %d books, %d are proven and %d within 1%%\n", planned, proven, close);
    assert_true(planned > 0 && close == planned && proven >= 0.99 * planned);
}

static void assert_proven(const char *book, const char *cost)
{
    const char *out = scratch_folder();
    assert_exit(laycan("compare %s --policy window --no-report --out %s", book, out), 0);
    csv_file costs = read_csv(out, "costs.csv");
    assert_string_equal(csv_text(&costs, 0, "status"), "optimal");
    if (cost)
        assert_float_equal(csv_number(&costs, 0, "total_cost"), strtod(cost, NULL), 0.005);
}

static void books_with_setups_are_proven(void **state)
{
    (void)state;
    static const char *const DESIGNS[] = {"setups-small --run 1", "setups-small --run 300",
                                          "setups-large --run 1"};
    for (size_t i = 0; i < LC_COUNT(DESIGNS); i++) {
        const char *book = scratch_folder();
        assert_exit(laycan("generate %s --no-report --out %s", DESIGNS[i], book), 0);
        assert_proven(book, NULL);
    }
}

/* The first has limited trucks, and so a step in every period. */
static void the_reference_books_are_proven(void **state)
{
    (void)state;
    assert_proven(shared_path("cases/traps/four-orders"), "312.10");
    assert_proven(shared_path("cases/traps/eighteen-orders"), "9272.20");
    assert_proven(shared_path("cases/setups/uniform-T15-L3-N5"), "83696.26");
    assert_proven(shared_path("cases/setups/decreasing-T18-L7-N5"), "282254.43");
}

int main(int argc, char **argv)
{
    if (argc > 2) {
        first_seed = strtoull(argv[1], NULL, 10);
        seed_count = strtoull(argv[2], NULL, 10);
    }
    if (argc > 3)
        cmocka_set_test_filter(argv[3]);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stretched_books_keep_their_optima),
        cmocka_unit_test(few_orders_over_a_long_horizon_are_proven),
        cmocka_unit_test(books_with_setups_are_proven),
        cmocka_unit_test(the_reference_books_are_proven),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
