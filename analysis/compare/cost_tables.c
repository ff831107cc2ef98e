/* What a comparison's plans cost: in all, by customer or supplier, and event by event. */
#include "analysis/compare/tables.h"
#include "policies/follow_plan.h"

#include <math.h>
#include <string.h>

static bool any_lane_planned_by(const lc_instance *instance, const lc_outcome *outcome,
                                const char *planner)
{
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        if (outcome->lanes[lane].planner && strcmp(outcome->lanes[lane].planner, planner) == 0)
            return true;
    return false;
}

/* As "exact+large", since `auto` may choose another planner for each lane. */
static const char *planners_of(const lc_instance *instance, const lc_outcome *outcome,
                               lc_arena *arena)
{
    lc_words names = {0};
    for (size_t i = 0; lc_planners[i]; i++)
        if (any_lane_planned_by(instance, outcome, lc_planners[i]->name))
            LC_PUSH(arena, &names, lc_planners[i]->name);
    return names.count > 0 ? lc_text_join(arena, names.items, names.count, "+")
                           : outcome->lanes[0].planner;
}

static void add_saving(lc_table *table, lc_saving saving)
{
    LC_TABLE_ADD(table, lc_cell_real(saving.saving_pct), lc_cell_real(saving.saving_pct_min),
                 lc_cell_real(saving.saving_pct_max), lc_cell_real(saving.gap_pct));
}

static const char SAVING_COLUMNS[] = "saving_pct,saving_pct_min,saving_pct_max,gap_pct";
static const lc_saving NO_SAVING = {NAN, NAN, NAN, NAN};

static const lc_ruled_column DEPOT_COLUMNS[] = {
    {"earliness_cost", LC_WITH_SOFT_WINDOWS},
    {"tardiness_cost", LC_WITH_SOFT_WINDOWS},
    {"weight", LC_WITH_WEIGHT},
    {"co2", LC_WITH_EMISSIONS},
    {0},
};

lc_table lc_costs_table(const lc_instance *instance, const lc_comparison *comparison,
                        unsigned rules, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = "costs"};
    lc_table_add_columns(&table, "policy,planner,status,total_cost,lower_bound,freight_cost,"
                                 "holding_cost,ordering_cost,dispatch_cost,trucks,pallets,"
                                 "utilisation_pct,units");
    lc_table_add_columns(&table, SAVING_COLUMNS);
    lc_add_ruled_columns(&table, DEPOT_COLUMNS, rules);
    lc_run_costs costs = lc_costs_of(comparison);
    for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++) {
        const lc_outcome *outcome = &comparison->of[rule];
        const lc_ledger *ledger = &outcome->ledger;
        if (!outcome->lanes)
            continue;
        LC_TABLE_ADD(&table, lc_cell_text(lc_rule_name(rule)),
                     lc_cell_text(planners_of(instance, outcome, arena)),
                     lc_cell_text(outcome->bound >= outcome->cost ? "optimal" : "feasible"),
                     lc_cell_money(outcome->cost), lc_cell_money(outcome->bound),
                     lc_cell_money(ledger->freight), lc_cell_money(ledger->holding),
                     lc_cell_money(ledger->ordering), lc_cell_money(ledger->dispatch),
                     lc_cell_integer(ledger->trucks), lc_cell_integer(ledger->pallets),
                     lc_cell_real(lc_utilisation_pct(ledger)), lc_cell_integer(ledger->units));
        add_saving(&table, rule == LC_WINDOW ? lc_saving_of(&costs) : NO_SAVING);
        /* Weights and emissions count in millionths, as money does. */
        lc_add_ruled_cells(&table, DEPOT_COLUMNS, rules,
                           (lc_cell[]){lc_cell_money(ledger->earliness),
                                       lc_cell_money(ledger->tardiness),
                                       lc_cell_money(ledger->weight), lc_cell_money(ledger->co2)});
    }
    return table;
}

lc_table lc_parties_table(const lc_parties *parties, const lc_run_costs *costs, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = lc_format(arena, "by_%s", parties->noun)};
    lc_table_add_columns(&table,
                         lc_format(arena, "%s,on_time_cost,window_cost,%s,status,orders,units",
                                   parties->noun, SAVING_COLUMNS));
    for (size_t i = 0; i < parties->list.count; i++) {
        const lc_party *party = &parties->list.items[i];
        LC_TABLE_ADD(&table, lc_cell_text(party->name), lc_cost_cell(costs[i].on_time_cost),
                     lc_cost_cell(costs[i].window_cost));
        add_saving(&table, lc_saving_of(&costs[i]));
        LC_TABLE_ADD(&table, lc_cell_text(lc_costs_are_proven(&costs[i]) ? "optimal" : "feasible"),
                     lc_cell_integer(party->orders), lc_cell_integer(party->units));
    }
    return table;
}

lc_status lc_event_table(const lc_instance *instance, const lc_comparison *comparison,
                         lc_arena *arena, lc_table *events, lc_error *error)
{
    lc_trace trace = {.arena = arena};
    for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++) {
        const lc_lane_outcome *lanes = comparison->of[rule].lanes;
        trace.policy = lc_rule_name(rule);
        for (int32_t lane = 0; lanes && lane < instance->lane_count; lane++) {
            lc_arena scratch = {0};
            lc_ledger ledger;
            lc_status status = lc_follow_plan(instance, lane, rule, &lanes[lane].plan, &trace,
                                              &scratch, &ledger, error);
            lc_arena_free(&scratch);
            LC_TRY(status);
        }
    }
    *events = lc_trace_table(&trace, instance, arena);
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}
