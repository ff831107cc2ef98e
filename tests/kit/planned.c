#include "kit/planned.h"

#include "policies/follow_plan.h"

lc_solution planned(const lc_planning *planning, lc_effort effort, const lc_instance *book,
                    lc_dispatch_rule rule, const supply_list *supplies, lc_arena *arena)
{
    lc_error error = {0};
    lc_lane lane;
    lc_solution solution = LC_NO_SOLUTION;
    lc_task task = {&lane, planning, effort, arena, &error};
    lc_status status = build_lane(book, rule, supplies, arena, &lane, &error);
    if (status == LC_OK)
        status = lc_plan_lane(&task, NULL, &solution);
    if (status == LC_INFEASIBLE)
        return (lc_solution){.cost = LC_MONEY_INFINITE, .bound = LC_MONEY_INFINITE};
    assert_ok(status, &error);
    if (!supplies) {
        lc_ledger ledger;
        assert_ok(lc_follow_plan(book, 0, rule, &solution.plan, NULL, arena, &ledger, &error),
                  &error);
        assert_int_equal(lc_ledger_total(&ledger), solution.cost);
    }
    return solution;
}

lc_money proven_cost(const lc_planner *planner, const lc_instance *book, lc_dispatch_rule rule,
                     const supply_list *supplies)
{
    lc_arena arena = {0};
    lc_planning planning = {.planner = planner};
    lc_solution solution = planned(&planning, LC_DEFAULT_EFFORT, book, rule, supplies, &arena);
    lc_arena_free(&arena);
    assert_int_equal(solution.bound, solution.cost);
    return solution.cost;
}
