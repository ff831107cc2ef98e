/* Sweeps a book, or each run of a design, and sums up what the points cost. */
#include "analysis/run/models.h"
#include "analysis/sweep/points.h"

#include <string.h>

/* Adds one instance's costs at every point. */
static void tally(const lc_sweep_findings *findings, const lc_run_costs *totals)
{
    const lc_widths *widths = lc_line_widths(findings->grid);
    for (size_t point = 0; point < lc_sweep_size(findings->grid); point++) {
        lc_point_tally *sums = &findings->points[point];
        const lc_run_costs *costs = &totals[point];
        lc_group_add(&sums->group, costs);
        sums->infeasible += !lc_has_both_costs(costs);
        size_t step = point % widths->count;
        if (step == 0 || costs[-1].window_cost == LC_NO_COST || costs->window_cost == LC_NO_COST)
            continue;
        double saved = lc_money_to_double(costs[-1].window_cost - costs->window_cost) /
                       (widths->items[step] - widths->items[step - 1]);
        lc_sample_add(&sums->marginal_saving, saved);
        double on_time = lc_cell_number(lc_cost_cell(costs->on_time_cost));
        lc_sample_add(&sums->marginal_saving_pct, lc_percentage(saved, on_time));
    }
}

/*
 * What all points share. Stock that is left pays holding up to the horizon, so they all get the
 * widest window's: a wider window would otherwise pay for a longer horizon, and could cost more.
 */
static lc_status common_book(const lc_sweep_grid *grid, const lc_instance *instance,
                             lc_arena *arena, lc_instance *book, lc_error *error)
{
    lc_variation common = LC_NO_VARIATION;
    common.pool = grid->pool;
    bool has_stock = instance->stock.count > 0;
    if (has_stock) {
        common.early = grid->early.items[grid->early.count - 1];
        common.late = grid->late.items[grid->late.count - 1];
    }
    LC_TRY(lc_instance_vary(instance, &common, arena, book, error));
    if (has_stock)
        book->least_periods = book->periods;
    return LC_OK;
}

lc_status lc_sweep_book(const lc_sweep_grid *grid, const lc_instance *instance,
                        const lc_compare_settings *settings, lc_progress progress,
                        lc_results *results)
{
    lc_arena *arena = results->arena;
    lc_instance book;
    LC_TRY(common_book(grid, instance, arena, &book, results->error));
    size_t size = lc_sweep_size(grid);
    lc_sweep_findings findings = {
        .grid = grid,
        .points = LC_NEW(arena, lc_point_tally, size),
        .instance = &book,
        .costs.totals = LC_NEW(arena, lc_run_costs, size),
        .costs.ledgers = LC_NEW(arena, lc_ledger_pair, size),
    };
    for (lc_party_kind which = LC_CUSTOMERS; which < LC_PARTY_KINDS; which++) {
        lc_sweep_side *side = &findings.costs.sides[which];
        side->parties = lc_parties_of(&book, which, arena);
        side->costs = LC_NEW(arena, lc_run_costs, size * side->parties.list.count);
    }
    if (arena->failed)
        return lc_fail_memory(results->error);
    LC_TRY(lc_sweep_plan(grid, &book, settings, progress, findings.costs, results->error));
    tally(&findings, findings.costs.totals);
    return lc_sweep_add_results(&findings, results);
}

lc_status lc_sweep_sample(const lc_design *design, lc_arena *arena, lc_instance *instance,
                          lc_error *error)
{
    lc_run run;
    lc_design_run(design, 0, &run);
    const lc_factor *types = lc_design_factor(design, "vehicle_types");
    for (int32_t i = 0; types && i < types->level_count; i++)
        if (types->levels[i].number < run.levels[types->slot]->number)
            run.levels[types->slot] = &types->levels[i];
    return lc_run_instance(&run, arena, instance, error);
}

/* A run's result has each point's costs and bounds, as in release 1.0, then each one's shared
 * doubt. */
enum { FIRST_BYTES = offsetof(lc_run_costs, shared_doubt) };

static void pack(const lc_run_costs *totals, size_t points, char *result)
{
    for (size_t i = 0; i < points; i++) {
        memcpy(result + i * FIRST_BYTES, &totals[i], FIRST_BYTES);
        memcpy(result + points * FIRST_BYTES + i * sizeof(lc_money), &totals[i].shared_doubt,
               sizeof(lc_money));
    }
}

static void unpack(const char *result, size_t points, lc_run_costs *totals)
{
    for (size_t i = 0; i < points; i++) {
        memcpy(&totals[i], result + i * FIRST_BYTES, FIRST_BYTES);
        memcpy(&totals[i].shared_doubt, result + points * FIRST_BYTES + i * sizeof(lc_money),
               sizeof(lc_money));
    }
}

static lc_status sweep_run(const void *context, const lc_assignment *task, void *result)
{
    const lc_design_sweep *sweep = context;
    lc_run run;
    lc_design_run(sweep->design, task->index, &run);
    lc_instance instance;
    LC_TRY(lc_run_instance(&run, task->arena, &instance, task->error));
    lc_compare_settings settings = lc_run_compare_settings(&run, &task->effort);
    lc_run_costs *totals = LC_NEW(task->arena, lc_run_costs, lc_sweep_size(&sweep->grid));
    if (!totals)
        return lc_fail_memory(task->error);
    LC_TRY(lc_sweep_plan(&sweep->grid, &instance, &settings, (lc_progress){0},
                         (lc_sweep_costs){.totals = totals}, task->error));
    pack(totals, lc_sweep_size(&sweep->grid), result);
    return LC_OK;
}

lc_workload lc_sweep_workload(const lc_design_sweep *sweep)
{
    return (lc_workload){
        .count = lc_design_runs(sweep->design),
        .result_size = lc_sweep_size(&sweep->grid) * sizeof(lc_run_costs),
        .first_size = lc_sweep_size(&sweep->grid) * FIRST_BYTES,
        .compute = sweep_run,
        .context = sweep,
    };
}

static lc_status take_run(void *context, int64_t index, const void *result, lc_error *error)
{
    (void)index, (void)error;
    const lc_sweep_findings *findings = context;
    unpack(result, lc_sweep_size(findings->grid), findings->costs.totals);
    tally(findings, findings->costs.totals);
    return LC_OK;
}

lc_status lc_sweep_design(const lc_design_sweep *sweep, lc_runner *runner, lc_results *results)
{
    lc_sweep_findings findings = {
        .grid = &sweep->grid,
        .points = LC_NEW(results->arena, lc_point_tally, lc_sweep_size(&sweep->grid)),
        .costs.totals = LC_NEW(results->arena, lc_run_costs, lc_sweep_size(&sweep->grid)),
    };
    if (results->arena->failed)
        return lc_fail_memory(results->error);
    LC_TRY(lc_runner_run(runner, runner->workload.count, take_run, &findings, results->error));
    return lc_sweep_add_results(&findings, results);
}
