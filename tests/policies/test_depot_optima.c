/*
 * Random books with every mix of the depot's rules: the brute force, `mip` and `auto` agree. For a
 * longer run, give the first seed and their number as arguments.
 */
#include "analysis/compare/comparison.h"
#include "kit/oracle.h"
#include "support/limits.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static uint64_t first_seed = 0, seed_count = 300;

typedef struct {
    uint64_t seed;
    lc_instance book;
    lc_money optimum[LC_RULE_COUNT];
    bool has_dust; /* shares of a billionth, which no solver sees: then a true range will do */
    lc_arena arena;
    int faults;
} trial;

static void report(trial *tried, const lc_planner *planner, lc_dispatch_rule rule, const char *what)
{
    print_error("seed %" PRIu64 " (%s), %s, %s: %s; the optimum is %" PRId64 "\n", tried->seed,
                lc_rules_in_force(&tried->book, &tried->arena), planner->name, lc_rule_name(rule),
                what, tried->optimum[rule]);
    tried->faults++;
}

static void report_range(trial *tried, const lc_planner *planner, lc_dispatch_rule rule,
                         lc_money bound, lc_money cost)
{
    report(tried, planner, rule,
           lc_format(&tried->arena, "bound %" PRId64 ", cost %" PRId64, bound, cost));
}

/* lc_compare has the engine replay each plan. `on-time` is skipped once it has proved infeasible.
 */
static void check_proof(trial *tried, const lc_planner *planner, lc_dispatch_rule first)
{
    lc_compare_settings settings = {.planning.planner = planner, .effort = LC_DEFAULT_EFFORT};
    settings.skip[LC_ON_TIME] = first == LC_WINDOW;
    settings.effort.work = tried->has_dust ? 0.001 : 1;
    lc_comparison found = {0};
    lc_error error = {0};
    lc_status status = lc_compare(&tried->book, &settings, &tried->arena, &found, &error);
    bool has_given_up = tried->has_dust && strstr(error.message, "found no plan");
    if (status != (tried->optimum[first] < LC_MONEY_INFINITE ? LC_OK : LC_INFEASIBLE) &&
        !has_given_up)
        report(tried, planner, first, status == LC_OK ? "it has a plan" : error.message);
    for (lc_dispatch_rule rule = first; rule <= LC_WINDOW && status == LC_OK; rule++) {
        lc_money bound = found.of[rule].bound, cost = found.of[rule].cost;
        if (bound > tried->optimum[rule] || cost < tried->optimum[rule] ||
            (bound < cost && !tried->has_dust))
            report_range(tried, planner, rule, bound, cost);
    }
    if (first == LC_ON_TIME && (status != LC_OK || tried->seed % 4 == 0))
        check_proof(tried, planner, LC_WINDOW);
}

/* On its own, so that no better answer hides a wrong one. It may decline, or find no plan. */
static void check_range(trial *tried, const lc_planner *planner, lc_dispatch_rule rule)
{
    lc_money bound = 0, cost = 0;
    for (int32_t index = 0; index < tried->book.lane_count; index++) {
        if (tried->book.lanes[index].count == 0)
            continue;
        lc_lane lane;
        lc_error error = {0};
        lc_solution found = LC_NO_SOLUTION;
        lc_task task = {&lane, &(lc_planning){.generations = 3}, LC_DEFAULT_EFFORT, &tried->arena,
                        &error};
        lc_status status = lc_lane_of(&tried->book, index, rule, NULL, task.arena, &lane, &error);
        if (status == LC_OK)
            status = lc_planner_run(planner, &task, &found);
        if (status != LC_OK &&
            (status != LC_INFEASIBLE || tried->optimum[rule] < LC_MONEY_INFINITE))
            report(tried, planner, rule, error.message);
        bound = lc_min(bound + found.bound, LC_MONEY_INFINITE);
        cost = lc_min(cost + found.cost, LC_MONEY_INFINITE);
    }
    if (bound > tried->optimum[rule] || cost < tried->optimum[rule])
        report_range(tried, planner, rule, bound, cost);
}

static void planners_agree_with_brute_force_under_every_mix_of_rules(void **state)
{
    (void)state;
    unsigned planned_rules = 0;
    uint64_t infeasible = 0;
    int faults = 0;
    for (uint64_t seed = first_seed; seed < first_seed + seed_count; seed++) {
        trial tried = {.seed = seed};
        unsigned features = seed % 3 == 0 ? LC_HAS_WINDOWS | LC_HAS_TRUCK_LIMITS : ALL_FEATURES;
        lc_instance rows = random_depot_rows(seed, features, ALL_RULES, TINY_DEPOT, &tried.arena);
        tried.book = random_depot(seed, features, ALL_RULES, TINY_DEPOT, &tried.arena);
        tried.has_dust = seed % 8 == 7 && rows.products.items[0].is_mixed;
        if (tried.has_dust)
            rows.products.items[0].terms.units_per_pallet =
                tried.book.products.items[0].terms.units_per_pallet = LC_MAX_CAPACITY;
        for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++) {
            tried.optimum[rule] = brute_force(&rows, rule, NULL);
            for (const lc_planner *const *planner = lc_planners; *planner; planner++)
                if (*planner != &lc_planner_mip && *planner != &lc_planner_auto)
                    check_range(&tried, *planner, rule);
        }
        check_proof(&tried, &lc_planner_mip, LC_ON_TIME);
        check_proof(&tried, &lc_planner_auto, LC_ON_TIME);
        infeasible += tried.optimum[LC_ON_TIME] == LC_MONEY_INFINITE;
        planned_rules |= tried.optimum[LC_ON_TIME] < LC_MONEY_INFINITE ? tried.book.rules : 0;
        faults += tried.faults;
        lc_arena_free(&tried.arena);
    }
    assert_int_equal(faults, 0);
    /* Holding from value is the reader's: planners see only a holding_cost. */
    assert_int_equal(planned_rules | LC_WITH_VALUE, ALL_RULES);
    assert_in_range(infeasible, seed_count / 20, seed_count / 2);
}

static void assert_cost(const csv_file *costs, const char *policy, double expected)
{
    double cost = csv_number(costs, csv_find(costs, "policy", policy), "total_cost");
    assert_true(fabs(cost - expected) <= 1e-6 * expected);
}

/* On time, a van must bring what is under way already. That plan is the start of `window`. */
static void a_start_may_leave_stock_that_the_window_can_use(void **state)
{
    (void)state;
    const char *book = write_book("product,quantity,due,latest\ntea,5,1,2\n",
                                  "product,units_per_pallet,holding_cost\ntea,10,1\n",
                                  "vehicle,pallets,cost\nvan,4,100\n");
    write_file(book, "stock.csv", "product,quantity,period\ntea,5,2\n");
    const char *out = scratch_folder();
    assert_exit(laycan("compare %s --out %s", book, out), 0);
    csv_file costs = read_csv(out, "costs.csv");
    assert_cost(&costs, "on-time", 105);
    assert_cost(&costs, "window", 0);
}

static void the_reference_cases_are_proven(void **state)
{
    (void)state;
    const char *folder = shared_path("cases/rules");
    csv_file expected = read_csv(folder, "expected.csv"), costs = {0};
    assert_true(expected.rows > 0);
    const char *latest = "";
    for (size_t row = 0; row < expected.rows; row++) {
        const char *policy = csv_text(&expected, row, "policy");
        const char *call = text("%s/%s %s", folder, csv_text(&expected, row, "case"),
                                csv_text(&expected, row, "options"));
        if (strcmp(call, latest) != 0) {
            const char *out = scratch_folder();
            assert_exit(laycan("compare %s --out %s", call, out), 0);
            costs = read_csv(out, "costs.csv");
            latest = call;
        }
        assert_cost(&costs, policy, csv_number(&expected, row, "best_cost"));
        assert_string_equal(csv_text(&costs, csv_find(&costs, "policy", policy), "status"),
                            "optimal");
    }
}

static void the_reference_plan_replays_at_its_cost(void **state)
{
    (void)state;
    const char *book = shared_path("cases/rules/all-1"), *out = scratch_folder();
    assert_exit(
        laycan("replay %s --plan %s/plan --pool --whole --today 1 --out %s", book, book, out), 0);
    csv_file costs = read_csv(out, "costs.csv");
    assert_cost(&costs, "window", 1115.652);
}

int main(int argc, char **argv)
{
    if (argc == 3) {
        first_seed = strtoull(argv[1], NULL, 10);
        seed_count = strtoull(argv[2], NULL, 10);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(planners_agree_with_brute_force_under_every_mix_of_rules),
        cmocka_unit_test(a_start_may_leave_stock_that_the_window_can_use),
        cmocka_unit_test(the_reference_cases_are_proven),
        cmocka_unit_test(the_reference_plan_replays_at_its_cost),
    };
    if (argc == 3)
        cmocka_set_test_filter("planners_agree*");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
