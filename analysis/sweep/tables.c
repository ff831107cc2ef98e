#include "analysis/compare/ruled_columns.h"
#include "analysis/sweep/points.h"

#include <math.h>

/* The share of the best saving that makes a width enough. */
static const double ENOUGH_SHARE = 0.9;

static lc_cell width_cell(int32_t width)
{
    return width == LC_AS_GIVEN ? lc_cell_blank() : lc_cell_integer(width);
}

static lc_table start_table(const char *name, const char *more_columns, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = name};
    lc_table_add_columns(&table, "early,late,vehicles,tariff,holding_scale,freight_scale");
    if (more_columns)
        lc_table_add_columns(&table, more_columns);
    return table;
}

static void add_point(lc_table *table, const lc_sweep_grid *grid, size_t point)
{
    lc_variation at = lc_sweep_variation(grid, point);
    LC_TABLE_ADD(table, width_cell(at.early), width_cell(at.late), lc_cell_text(at.vehicles),
                 lc_cell_text(lc_tariff_shape_name(at.tariff)), lc_cell_real(at.holding_scale),
                 lc_cell_real(at.freight_scale));
}

static lc_cell status_cell(bool is_infeasible, bool is_proven)
{
    return lc_cell_text(is_infeasible ? "infeasible" : is_proven ? "optimal" : "feasible");
}

#define COST_COLUMNS \
    "on_time_cost,window_cost,saving,saving_pct,gap_pct,status,saving_pct_min,saving_pct_max"

static void add_costs(lc_table *table, const lc_run_costs *costs)
{
    lc_saving seen = lc_saving_of(costs);
    LC_TABLE_ADD(table, lc_cost_cell(costs->on_time_cost), lc_cost_cell(costs->window_cost),
                 lc_cost_cell(lc_money_saved(costs)), lc_cell_real(seen.saving_pct),
                 lc_cell_real(seen.gap_pct),
                 status_cell(!lc_has_both_costs(costs), lc_costs_are_proven(costs)),
                 lc_cell_real(seen.saving_pct_min), lc_cell_real(seen.saving_pct_max));
}

/* An on-time plan is never early or tardy. */
static const lc_ruled_column DEPOT_COLUMNS[] = {
    {"window_earliness_cost", LC_WITH_SOFT_WINDOWS},
    {"window_tardiness_cost", LC_WITH_SOFT_WINDOWS},
    {"on_time_weight", LC_WITH_WEIGHT},
    {"window_weight", LC_WITH_WEIGHT},
    {"on_time_co2", LC_WITH_EMISSIONS},
    {"window_co2", LC_WITH_EMISSIONS},
    {0},
};

/* Blank for a plan that has no cost, as there is none. */
static lc_cell figure_cell(lc_money plans_cost, int64_t millionths)
{
    return plans_cost == LC_NO_COST ? lc_cell_blank() : lc_cell_money(millionths);
}

static void add_depot_cells(lc_table *table, const lc_sweep_findings *findings, size_t point)
{
    const lc_run_costs *costs = &findings->costs.totals[point];
    const lc_ledger *on_time = &findings->costs.ledgers[point].of[LC_ON_TIME];
    const lc_ledger *window = &findings->costs.ledgers[point].of[LC_WINDOW];
    lc_add_ruled_cells(table, DEPOT_COLUMNS, findings->instance->rules,
                       (lc_cell[]){figure_cell(costs->window_cost, window->earliness),
                                   figure_cell(costs->window_cost, window->tardiness),
                                   figure_cell(costs->on_time_cost, on_time->weight),
                                   figure_cell(costs->window_cost, window->weight),
                                   figure_cell(costs->on_time_cost, on_time->co2),
                                   figure_cell(costs->window_cost, window->co2)});
}

static lc_table book_table(const lc_sweep_findings *findings, lc_arena *arena)
{
    lc_table table =
        start_table("sweep", "n," COST_COLUMNS ",marginal_saving,marginal_saving_pct", arena);
    lc_add_ruled_columns(&table, DEPOT_COLUMNS, findings->instance->rules);
    for (size_t point = 0; point < lc_sweep_size(findings->grid); point++) {
        const lc_point_tally *sums = &findings->points[point];
        add_point(&table, findings->grid, point);
        LC_TABLE_ADD(&table, lc_cell_integer(1));
        add_costs(&table, &findings->costs.totals[point]);
        LC_TABLE_ADD(&table, lc_cell_real(lc_sample_mean(&sums->marginal_saving)),
                     lc_cell_real(lc_sample_mean(&sums->marginal_saving_pct)));
        add_depot_cells(&table, findings, point);
    }
    return table;
}

static lc_table design_table(const lc_sweep_findings *findings, lc_arena *arena)
{
    lc_table table = start_table("sweep", NULL, arena);
    lc_group_add_columns(&table);
    lc_table_add_columns(&table, "status,marginal_saving,marginal_saving_pct,"
                                 "marginal_saving_pct_low,marginal_saving_pct_high");
    for (size_t point = 0; point < lc_sweep_size(findings->grid); point++) {
        const lc_point_tally *sums = &findings->points[point];
        add_point(&table, findings->grid, point);
        lc_group_add_cells(&table, &sums->group);
        LC_TABLE_ADD(&table, status_cell(sums->infeasible > 0, sums->group.unproven == 0),
                     lc_cell_real(lc_sample_mean(&sums->marginal_saving)));
        lc_estimate_add_cells(&table, lc_estimate_mean(&sums->marginal_saving_pct));
    }
    return table;
}

static double saving_pct_at(const lc_sweep_findings *findings, size_t point,
                            const lc_sweep_side *side, int32_t party)
{
    if (!side)
        return lc_sample_mean(&findings->points[point].group.saving_pct);
    return lc_saving_of(&lc_side_costs(side, point)[party]).saving_pct;
}

/* Of equally wide windows, the one that saves more. The scenario's last point saves most. */
size_t lc_sweep_enough(const lc_sweep_findings *findings, size_t scenario,
                       const lc_sweep_side *side, int32_t party)
{
    size_t size = lc_scenario_size(findings->grid), first = scenario * size, chosen = SIZE_MAX;
    double wanted = ENOUGH_SHARE * saving_pct_at(findings, first + size - 1, side, party) - 1e-12;
    double chosen_saving = 0;
    int32_t chosen_width = INT32_MAX;
    for (size_t point = first; point < first + size; point++) {
        lc_variation at = lc_sweep_variation(findings->grid, point);
        int32_t width = at.early + at.late;
        double saving = saving_pct_at(findings, point, side, party);
        if (saving >= wanted &&
            (width < chosen_width || (width == chosen_width && saving > chosen_saving))) {
            chosen = point;
            chosen_width = width;
            chosen_saving = saving;
        }
    }
    return chosen;
}

static void add_enough(lc_table *table, const lc_sweep_findings *findings, size_t scenario,
                       const lc_sweep_side *side, int32_t party)
{
    size_t point = lc_sweep_enough(findings, scenario, side, party);
    lc_variation at =
        point == SIZE_MAX ? LC_NO_VARIATION : lc_sweep_variation(findings->grid, point);
    LC_TABLE_ADD(
        table, width_cell(at.early), width_cell(at.late),
        lc_cell_real(point == SIZE_MAX ? NAN : saving_pct_at(findings, point, side, party)));
}

#define ENOUGH_COLUMNS "enough_early,enough_late,enough_saving_pct"

static lc_table width_table(const lc_sweep_findings *findings, lc_arena *arena)
{
    lc_table table = start_table(
        "widths", "saving_pct," ENOUGH_COLUMNS ",status,saving_pct_min,saving_pct_max", arena);
    size_t size = lc_scenario_size(findings->grid);
    for (size_t last = size - 1; last < lc_sweep_size(findings->grid); last += size) {
        add_point(&table, findings->grid, last);
        LC_TABLE_ADD(&table, lc_cell_real(saving_pct_at(findings, last, NULL, 0)));
        add_enough(&table, findings, last / size, NULL, 0);
        const lc_point_tally *sums = &findings->points[last];
        LC_TABLE_ADD(&table, status_cell(sums->infeasible > 0, sums->group.unproven == 0),
                     lc_cell_real(lc_sample_mean(&sums->group.saving_pct_min)),
                     lc_cell_real(lc_sample_mean(&sums->group.saving_pct_max)));
    }
    return table;
}

static lc_table start_party_table(const char *prefix, const lc_sweep_side *side, lc_arena *arena)
{
    const char *noun = side->parties.noun;
    lc_table table = start_table(lc_format(arena, "%sby_%s", prefix, noun), noun, arena);
    lc_table_add_columns(&table, "units," COST_COLUMNS ",worth_per_unit");
    return table;
}

static void add_party(lc_table *table, const lc_sweep_grid *grid, size_t point,
                      const lc_sweep_side *side, int32_t party)
{
    const lc_run_costs *costs = &lc_side_costs(side, point)[party];
    const lc_party *who = &side->parties.list.items[party];
    add_point(table, grid, point);
    LC_TABLE_ADD(table, lc_cell_text(who->name), lc_cell_integer(who->units));
    add_costs(table, costs);
    double saved = lc_cell_number(lc_cost_cell(lc_money_saved(costs)));
    LC_TABLE_ADD(table, lc_cell_real(saved / (double)who->units));
}

lc_table lc_sweep_worth_table(const lc_sweep_side *side, lc_arena *arena)
{
    lc_table table = start_party_table("", side, arena);
    lc_table_add_columns(&table, ENOUGH_COLUMNS);
    return table;
}

void lc_sweep_add_worth(lc_table *table, const lc_sweep_findings *findings, size_t scenario,
                        const lc_sweep_side *side, int32_t party)
{
    size_t widest = (scenario + 1) * lc_scenario_size(findings->grid) - 1;
    add_party(table, findings->grid, widest, side, party);
    add_enough(table, findings, scenario, side, party);
}

static lc_status add_party_tables(const lc_sweep_findings *findings, const lc_sweep_side *side,
                                  lc_results *results)
{
    int32_t parties = (int32_t)side->parties.list.count;
    lc_table worth = lc_sweep_worth_table(side, results->arena);
    size_t size = lc_sweep_size(findings->grid);
    for (size_t scenario = 0; scenario < size / lc_scenario_size(findings->grid); scenario++)
        for (int32_t party = 0; party < parties; party++)
            lc_sweep_add_worth(&worth, findings, scenario, side, party);
    LC_TRY(lc_results_add(results, &worth));

    lc_table rows = start_party_table("sweep_", side, results->arena);
    lc_stream *stream;
    LC_TRY(lc_results_stream(results, &rows, &stream));
    for (size_t point = 0; point < size; point++) {
        for (int32_t party = 0; party < parties; party++)
            add_party(&rows, findings->grid, point, side, party);
        LC_TRY(lc_stream_take(stream, &rows));
    }
    return LC_OK;
}

lc_status lc_sweep_add_tables(const lc_sweep_findings *findings, lc_table *points,
                              lc_results *results)
{
    lc_arena *arena = results->arena;
    *points = findings->instance ? book_table(findings, arena) : design_table(findings, arena);
    LC_TRY(lc_results_add(results, points));
    results->main_table = points->name;
    if (lc_scenario_size(findings->grid) > 1) {
        lc_table widths = width_table(findings, arena);
        LC_TRY(lc_results_add(results, &widths));
    }
    if (!findings->instance)
        return LC_OK;
    const lc_sweep_side *sides = findings->costs.sides;
    LC_TRY(add_party_tables(findings, &sides[LC_CUSTOMERS], results));
    return findings->instance->rules & LC_WITH_SUPPLIERS
               ? add_party_tables(findings, &sides[LC_SUPPLIERS], results)
               : LC_OK;
}
