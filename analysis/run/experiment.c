#include "analysis/run/experiment.h"

#include "analysis/compare/tables.h"
#include "analysis/run/chains.h"
#include "analysis/run/planner_gaps.h"
#include "analysis/study/study.h"

#include <string.h>

typedef struct {
    lc_instance instance;
    lc_comparison comparison;
    lc_run_result result;
} planned_run;

static lc_status plan_run(const lc_experiment *experiment, const lc_run *run,
                          const lc_assignment *task, planned_run *planned)
{
    LC_TRY(lc_run_instance(run, task->arena, &planned->instance, task->error));
    lc_effort effort = task->effort;
    effort.work = 1; /* the design alone sets it, so that its file repeats the results */
    lc_compare_settings settings = lc_run_compare_settings(run, &effort);
    settings.planning.warnings = experiment->warnings;
    double start = experiment->timed ? lc_clock_seconds() : 0;
    LC_TRY(
        lc_compare(&planned->instance, &settings, task->arena, &planned->comparison, task->error));
    lc_run_costs costs = lc_costs_of(&planned->comparison);
    planned->result = (lc_run_result){{costs.on_time_cost, costs.window_cost},
                                      {costs.on_time_bound, costs.window_bound},
                                      experiment->timed ? lc_clock_seconds() - start : 0,
                                      costs.shared_doubt};
    return LC_OK;
}

static lc_status compute(const void *context, const lc_assignment *task, void *result)
{
    const lc_experiment *experiment = context;
    const lc_design *design = experiment->designs;
    int64_t index = task->index;
    for (; design + 1 < experiment->designs + experiment->design_count; design++) {
        int64_t runs = lc_design_runs(design);
        if (index < runs)
            break;
        index -= runs;
    }
    lc_run run;
    lc_design_run(design, index, &run);
    planned_run planned;
    if (plan_run(experiment, &run, task, &planned) != LC_OK)
        return lc_blame_run(&run, task->arena, task->error);
    *(lc_run_result *)result = planned.result;
    return LC_OK;
}

lc_workload lc_experiment_workload(const lc_experiment *experiment)
{
    if (!lc_design_draws_books(experiment->designs))
        return lc_chain_experiment_workload(experiment);
    lc_workload workload = {0, sizeof(lc_run_result),
                            .first_size = offsetof(lc_run_result, shared_doubt), compute,
                            experiment};
    for (size_t i = 0; i < experiment->design_count; i++)
        workload.count += lc_design_runs(&experiment->designs[i]);
    return workload;
}

/* Where the results of one design go. */
typedef struct {
    const lc_experiment *experiment;
    const char *folder; /* NULL for a design that has OUT to itself */
    lc_results *results;
    int64_t first_task;
    lc_runs_file runs;
    lc_study *study;
    lc_planner_gaps *gaps; /* NULL unless the planner is a factor */
    lc_stream *events;     /* NULL until a run is traced */
    lc_effort effort;      /* for planning those events */
} record;

static const char MEASURES[] = "on_time_cost,window_cost,gap_pct,saving_pct,status,on_time_bound,"
                               "window_bound,saving_pct_min,saving_pct_max";

static lc_status add_row(record *kept, int64_t index, const lc_run_costs *costs, double seconds)
{
    lc_saving saving = lc_saving_of(costs);
    lc_table *row = &kept->runs.row;
    lc_runs_start_row(&kept->runs, index);
    LC_TABLE_ADD(row, lc_cost_cell(costs->on_time_cost), lc_cost_cell(costs->window_cost),
                 lc_cell_real(saving.gap_pct), lc_cell_real(saving.saving_pct),
                 lc_cell_text(lc_costs_are_proven(costs) ? "optimal" : "feasible"),
                 lc_cost_cell(costs->on_time_bound), lc_cost_cell(costs->window_bound),
                 lc_cell_real(saving.saving_pct_min), lc_cell_real(saving.saving_pct_max));
    if (kept->experiment->timed)
        LC_TABLE_ADD(row, lc_cell_real(seconds));
    return lc_stream_take(kept->runs.stream, row);
}

/* Plans the run again, with no second warnings, and fails unless that gives the same costs. */
static lc_status trace_run(const lc_run *run, const lc_assignment *task,
                           const lc_run_result *result, lc_table *log)
{
    planned_run again;
    LC_TRY(plan_run(&(lc_experiment){0}, run, task, &again));
    if (memcmp(again.result.cost, result->cost, sizeof result->cost) != 0)
        return lc_fail(task->error, LC_FAILED,
                       "planning it again for --trace gave another cost; leave out --trace");
    return lc_event_table(&again.instance, &again.comparison, task->arena, log, task->error);
}

/* Adds a run's event log to events.csv. */
static lc_status add_events(record *kept, const lc_assignment *task, const lc_run_result *result)
{
    lc_run run;
    lc_table log;
    lc_design_run(kept->runs.design, task->index, &run);
    if (trace_run(&run, task, result, &log) != LC_OK)
        return lc_blame_run(&run, task->arena, task->error);
    lc_table row = {.arena = task->arena,
                    .name = lc_in_folder(kept->folder, log.name, task->arena)};
    lc_table_add_columns(&row, "run");
    for (size_t i = 0; i < log.columns.count; i++)
        lc_table_add_columns(&row, log.columns.items[i]);
    if (!kept->events)
        LC_TRY(lc_results_stream(kept->results, &row, &kept->events));
    for (size_t i = 0; i < lc_table_rows(&log); i++) {
        LC_TABLE_ADD(&row, lc_cell_integer(run.number));
        lc_table_add_cells(&row, lc_table_row(&log, i), log.columns.count);
        LC_TRY(lc_stream_take(kept->events, &row));
    }
    return LC_OK;
}

static lc_status consume(void *context, int64_t task, const void *computed, lc_error *error)
{
    record *kept = context;
    const lc_run_result *result = computed;
    int64_t index = task - kept->first_task;
    lc_run_costs costs = {result->cost[LC_ON_TIME], result->bound[LC_ON_TIME],
                          result->cost[LC_WINDOW], result->bound[LC_WINDOW], result->shared_doubt};
    lc_study_add(kept->study, index, &costs);
    LC_TRY(add_row(kept, index, &costs, result->seconds));
    if (kept->experiment->traced) {
        lc_arena arena = {0};
        lc_status status =
            add_events(kept, &(lc_assignment){index, kept->effort, &arena, error}, result);
        lc_arena_free(&arena);
        LC_TRY(status);
    }
    return kept->gaps ? lc_planner_gaps_add(kept->gaps, index, result) : LC_OK;
}

static lc_status run_design(record *kept, const lc_design *design, lc_runner *runner)
{
    lc_results *results = kept->results;
    const char *folder = kept->folder;
    bool timed = kept->experiment->timed;
    kept->first_task = runner->done;
    kept->effort = runner->effort;
    kept->effort.jobs = 1; /* the other threads are busy with tasks */
    const char *measures = lc_format(results->arena, "%s%s", MEASURES, timed ? ",seconds" : "");
    LC_TRY(lc_runs_open(design, folder, measures, results, &kept->runs));
    kept->study = lc_study_start(folder, &kept->runs.columns, results->arena);
    if (!kept->study)
        return lc_fail_memory(results->error);
    if (lc_design_factor(design, "planner")->level_count > 1)
        LC_TRY(lc_planner_gaps_start(&kept->runs, folder, timed, results, &kept->gaps));
    return lc_runner_run(runner, lc_design_runs(design), consume, kept, results->error);
}

lc_status lc_experiment_run(const lc_experiment *experiment, lc_runner *runner, lc_results *results)
{
    if (!lc_design_draws_books(experiment->designs))
        return lc_chain_experiment_run(experiment, runner, results);
    record kept = {experiment, .results = results};
    LC_TRY(run_design(&kept, experiment->designs, runner));
    LC_TRY(lc_study_results(kept.study, results));
    return kept.gaps ? lc_planner_gaps_finish(kept.gaps) : LC_OK;
}

lc_status lc_experiment_reproduce(const lc_experiment *experiment, lc_runner *runner,
                                  lc_results *results)
{
    record kept[2];
    for (size_t i = 0; i < LC_COUNT(kept); i++) {
        kept[i] = (record){experiment, experiment->designs[i].name, .results = results};
        LC_TRY(run_design(&kept[i], &experiment->designs[i], runner));
    }
    LC_TRY(lc_replication_results(kept[0].study, kept[1].study, results));
    for (size_t i = 0; i < LC_COUNT(kept); i++)
        if (kept[i].gaps)
            LC_TRY(lc_planner_gaps_finish(kept[i].gaps));
    return LC_OK;
}
