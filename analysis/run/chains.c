#include "analysis/run/chains.h"

#include "analysis/run/columns.h"
#include "analysis/statistics/statistics.h"
#include "chains/planning.h"

#include <math.h>

typedef struct {
    double cost, bound; /* the cost is NaN if the method found no plan */
    bool optimal;
} method_result;

typedef struct {
    method_result integrated, sequential;
    bool stages_proven; /* each stage of the sequential plan is optimal on its own terms */
    double seconds;
} run_result;

static method_result result_of(const lc_chain_outcome *outcome)
{
    return (method_result){outcome->cost, outcome->bound, outcome->status == LC_PLAN_OPTIMAL};
}

static lc_status compute(const void *context, const lc_assignment *task, void *computed)
{
    const lc_experiment *experiment = context;
    lc_run run;
    lc_design_run(experiment->designs, task->index, &run);
    lc_chain_settings settings = {.solver = lc_run_setting(&run, LC_CHAIN_SETTING_SOLVER)->text,
                                  .effort = task->effort,
                                  .warnings = experiment->warnings};
    settings.effort.work = lc_level_decimal(lc_run_setting(&run, LC_CHAIN_SETTING_EFFORT));
    const lc_chain *chain;
    lc_chain_outcome outcomes[LC_METHOD_COUNT];
    double start = lc_clock_seconds();
    if (lc_run_chain(&run, task->arena, &chain, task->error) != LC_OK ||
        lc_plan_chain(chain, &settings, task->arena, outcomes, task->error) != LC_OK)
        return lc_blame_run(&run, task->arena, task->error);
    *(run_result *)computed = (run_result){
        result_of(&outcomes[LC_INTEGRATED]), result_of(&outcomes[LC_SEQUENTIAL]),
        outcomes[LC_SEQUENTIAL].stages_proven, experiment->timed ? lc_clock_seconds() - start : 0};
    return LC_OK;
}

lc_workload lc_chain_experiment_workload(const lc_experiment *experiment)
{
    return (lc_workload){.count = lc_design_runs(experiment->designs),
                         .result_size = sizeof(run_result),
                         .compute = compute,
                         .context = experiment};
}

/* The measures of a run, which are also averaged over the runs at each level. */
enum { COST, BOUND, GAP, SEQUENTIAL_COST, VALUE, SECONDS, MEASURE_COUNT };

typedef struct {
    int64_t runs, proven, stages_proven;
    lc_sample of[MEASURE_COUNT];
} tally;

typedef struct {
    const lc_experiment *experiment;
    lc_runs_file runs;
    tally all;
    tally *by_level[LC_MAX_KEYS]; /* of each column */
} record;

static void add_to(tally *group, const double measures[MEASURE_COUNT], const run_result *result)
{
    group->runs++;
    group->proven += result->integrated.optimal;
    group->stages_proven += !isnan(result->sequential.cost) && result->stages_proven;
    for (int i = 0; i < MEASURE_COUNT; i++)
        lc_sample_add(&group->of[i], measures[i]);
}

static lc_cell status_cell(double cost, bool optimal)
{
    return lc_cell_text(isnan(cost) ? "no plan" : optimal ? "optimal" : "feasible");
}

static lc_status consume(void *context, int64_t index, const void *computed, lc_error *error)
{
    (void)error; /* streams report to the results' own */
    record *kept = context;
    const run_result *result = computed;
    const method_result *integrated = &result->integrated;
    const method_result *sequential = &result->sequential;
    const double measures[MEASURE_COUNT] = {
        [COST] = integrated->cost,
        [BOUND] = isnan(integrated->cost) ? NAN : integrated->bound,
        [GAP] = lc_percentage(integrated->cost - integrated->bound, integrated->cost),
        [SEQUENTIAL_COST] = sequential->cost,
        [VALUE] = lc_percentage(sequential->cost - integrated->cost, sequential->cost),
        [SECONDS] = result->seconds,
    };
    lc_runs_file *runs = &kept->runs;
    add_to(&kept->all, measures, result);
    for (size_t i = 0; i < runs->columns.count; i++)
        add_to(&kept->by_level[i][lc_level_at(&runs->columns.items[i], index)], measures, result);

    lc_runs_start_row(runs, index);
    LC_TABLE_ADD(&runs->row, status_cell(integrated->cost, integrated->optimal),
                 status_cell(sequential->cost, sequential->optimal),
                 status_cell(sequential->cost, result->stages_proven));
    for (int i = 0; i < (kept->experiment->timed ? MEASURE_COUNT : SECONDS); i++)
        LC_TABLE_ADD(&runs->row, lc_cell_real(measures[i]));
    return lc_stream_take(runs->stream, &runs->row);
}

static const char *measure_columns(const record *kept, const char *before, lc_arena *arena)
{
    return lc_format(arena, "%s,integrated_cost,lower_bound,gap_pct,sequential_cost,saving_pct%s",
                     before, kept->experiment->timed ? ",seconds" : "");
}

static lc_table level_table(const record *kept, size_t column, lc_arena *arena)
{
    const lc_run_column *factor = &kept->runs.columns.items[column];
    lc_table table = {.arena = arena, .name = lc_format(arena, "by_%s", factor->name)};
    lc_table_add_columns(&table, factor->name);
    lc_table_add_columns(&table, measure_columns(kept, "n,proven", arena));
    lc_table_add_columns(&table, "saving_pct_low,saving_pct_high,n_sequential,stages_proven");
    for (size_t level = 0; level < factor->level_count; level++) {
        const tally *group = &kept->by_level[column][level];
        LC_TABLE_ADD(&table, factor->levels[level], lc_cell_integer(group->runs),
                     lc_cell_integer(group->proven));
        for (int i = 0; i < (kept->experiment->timed ? MEASURE_COUNT : SECONDS); i++)
            LC_TABLE_ADD(&table, lc_cell_real(lc_sample_mean(&group->of[i])));
        lc_estimate value = lc_estimate_mean(&group->of[VALUE]);
        LC_TABLE_ADD(&table, lc_cell_real(value.low), lc_cell_real(value.high),
                     lc_cell_integer(group->of[SEQUENTIAL_COST].count),
                     lc_cell_integer(group->stages_proven));
    }
    return table;
}

static lc_chart level_chart(const record *kept, size_t column, lc_arena *arena)
{
    enum { MOST_LEVELS = 40 };
    const lc_factor *factor =
        lc_design_factor(kept->runs.design, kept->runs.columns.items[column].name);
    lc_chart chart = {.arena = arena,
                      .kind = LC_CHART_POINTS,
                      .name = lc_format(arena, "saving_by_%s", factor->key->name),
                      .title = lc_format(arena, "Value of integration by %s", factor->key->name),
                      .x_label = factor->key->name,
                      .y_label = "Saving (% of the sequential cost)",
                      .note = "Means, with 95% intervals where a level has several runs."};
    for (int32_t level = 0; level < lc_min(factor->level_count, MOST_LEVELS); level++) {
        lc_estimate value = lc_estimate_mean(&kept->by_level[column][level].of[VALUE]);
        lc_chart_add(
            &chart, "",
            (lc_point){factor->levels[level].label, 0, value.value, value.low, value.high});
    }
    return chart;
}

static lc_status add_factor(const record *kept, size_t column, lc_results *results)
{
    enum { MOST_ROWS_SHOWN = 20 };
    lc_arena *arena = results->arena;
    lc_table table = level_table(kept, column, arena);
    LC_TRY(lc_results_add(results, &table));
    lc_table shown = lc_table_select(
        &table, lc_format(arena,
                          "%s,n=runs,proven,integrated_cost=integrated,lower_bound=bound,"
                          "gap_pct=gap %%,sequential_cost=sequential,stages_proven=stages proven,"
                          "saving_pct=saving %%%s",
                          table.columns.items[0], kept->experiment->timed ? ",seconds" : ""));
    lc_chart chart = level_chart(kept, column, arena);
    lc_report_heading(&results->report, lc_format(arena, "By %s", table.columns.items[0]));
    lc_report_chart(&results->report, &chart);
    lc_results_show(results, &shown, NULL, MOST_ROWS_SHOWN);
    return LC_OK;
}

static void add_findings(const tally *all, lc_results *results)
{
    lc_arena *arena = results->arena;
    int64_t compared = all->of[VALUE].count, planned = all->of[COST].count;
    const char *headline = "No run has a plan by both methods, so they cannot be compared.";
    if (compared > 0)
        headline = lc_format(arena,
                             "Planning the chain at once saves %s%% on planning it in stages, on "
                             "average over %s.",
                             lc_grouped_text(lc_sample_mean(&all->of[VALUE]), 2).text,
                             lc_counted(arena, compared, "run"));
    lc_results_headline(results, headline);
    if (compared < all->runs)
        lc_results_remark(results,
                          lc_format(arena, "That leaves out %s in which a method found no plan.",
                                    lc_counted(arena, all->runs - compared, "run")));
    if (all->proven < planned)
        lc_results_remark(
            results, lc_format(arena,
                               "The integrated plan is unproven in %s. The gap is its cost above "
                               "the lower bound, as a share of the cost: %s%% over all runs.",
                               lc_counted(arena, planned - all->proven, "run"),
                               lc_grouped_text(lc_sample_mean(&all->of[GAP]), 2).text));
    if (all->stages_proven < compared)
        lc_results_remark(
            results,
            lc_format(arena,
                      "The stages of the sequential plan are unproven in %s. They get less effort "
                      "than the integrated plan, so the saving there may be overstated.",
                      lc_counted(arena, compared - all->stages_proven, "run")));
}

lc_status lc_chain_experiment_run(const lc_experiment *experiment, lc_runner *runner,
                                  lc_results *results)
{
    lc_arena *arena = results->arena;
    const lc_design *design = experiment->designs;
    record kept = {.experiment = experiment};
    const char *measures = measure_columns(&kept, "status,sequential_status,stages_status", arena);
    LC_TRY(lc_runs_open(design, NULL, measures, results, &kept.runs));
    const lc_run_columns *columns = &kept.runs.columns;
    size_t factors = 0;
    for (size_t i = 0; i < columns->count; i++) {
        kept.by_level[i] = LC_NEW(arena, tally, columns->items[i].level_count);
        factors += columns->items[i].level_count > 1;
    }
    if (arena->failed)
        return lc_fail_memory(results->error);
    LC_TRY(lc_runner_run(runner, lc_design_runs(design), consume, &kept, results->error));
    add_findings(&kept.all, results);
    for (size_t i = 0; i < columns->count; i++)
        if (factors == 0 ? i == 0 : columns->items[i].level_count > 1)
            LC_TRY(add_factor(&kept, i, results));
    return arena->failed ? lc_fail_memory(results->error) : LC_OK;
}
