#include "analysis/simulate/report.h"

#include <math.h>
#include <string.h>

/* Late convoys that a lane should have met before equal costs are taken as precise. */
static const double CONVINCING_DELAYS = 5;

static int64_t tasks_per_replication(const lc_trial *trial)
{
    return trial->cells * trial->scenario_count;
}

static int64_t first_tasks(const lc_trial *trial)
{
    if (trial->only_run > 0)
        return 1;
    return tasks_per_replication(trial) * (trial->only_replication > 0 ? 1 : trial->replications);
}

/* Tasks follow the numbers of a design's runs, unless replications are to be added later. */
static lc_trial_place place_of(const lc_trial *trial, int64_t task)
{
    task = trial->only_run > 0 ? trial->only_run - 1 : task;
    int64_t instance = task / trial->scenario_count, scenario = task % trial->scenario_count;
    if (trial->only_replication > 0)
        return (lc_trial_place){instance, scenario, trial->only_replication};
    if (trial->precision > 0)
        return (lc_trial_place){instance % trial->cells, scenario, instance / trial->cells + 1};
    return (lc_trial_place){instance / trial->replications, scenario,
                            instance % trial->replications + 1};
}

/* A task's result is a replication, less the ledgers' fields that release 1.0's checkpoints lack.
 */
static size_t saved_ledger_size(const lc_trial *trial)
{
    return trial->rules ? sizeof(lc_ledger) : offsetof(lc_ledger, earliness);
}

static void copy_replication(const lc_trial *trial, void *to, size_t to_step, const void *from,
                             size_t from_step)
{
    size_t head = offsetof(lc_replication, ledgers);
    memcpy(to, from, head);
    for (size_t i = 0; i < trial->policies.count; i++)
        memcpy((char *)to + head + i * to_step, (const char *)from + head + i * from_step,
               saved_ledger_size(trial));
}

static lc_status compute(const void *context, const lc_assignment *task, void *result)
{
    const lc_trial *trial = context;
    lc_replication *replication =
        lc_arena_new(task->arena, 1, lc_replication_size(&trial->policies));
    if (!replication)
        return lc_fail_memory(task->error);
    LC_TRY(trial->replicate(trial, place_of(trial, task->index), task, NULL, replication));
    copy_replication(trial, result, saved_ledger_size(trial), replication, sizeof(lc_ledger));
    return LC_OK;
}

lc_workload lc_trial_workload(const lc_trial *trial)
{
    return (lc_workload){.count = first_tasks(trial),
                         .result_size = sizeof(lc_replication) +
                                        trial->policies.count * saved_ledger_size(trial),
                         .compute = compute,
                         .context = trial};
}

typedef struct {
    const lc_trial *trial;
    lc_scores *scores;                /* by scenario */
    lc_scores *by[LC_MAX_PARAMETERS]; /* by parameter, level and scenario; NULL for one level */
    bool numbers_runs;
    lc_replication *replication; /* the one in hand */
    lc_table row;
    lc_stream *rows;
} tally;

static lc_scores *start_scores(const lc_trial *trial, int64_t levels, lc_arena *arena)
{
    lc_scores *scores = LC_NEW(arena, lc_scores, levels * trial->scenario_count);
    for (int64_t i = 0; i < levels * trial->scenario_count && !arena->failed; i++) {
        const lc_scenario *scenario = &trial->scenarios[i % trial->scenario_count];
        scores[i] = lc_scores_start(&trial->policies, arena);
        scores[i].late_is_free = scenario->late_is_free;
        scores[i].exact = !trial->is_design && !lc_conditions_are_random(&scenario->conditions);
    }
    return scores;
}

static lc_status start_tally(const lc_trial *trial, lc_results *results, tally *self)
{
    lc_arena *arena = results->arena;
    *self = (tally){.trial = trial,
                    .scores = start_scores(trial, 1, arena),
                    .numbers_runs = trial->is_design && trial->precision == 0 &&
                                    trial->only_replication <= trial->replications};
    for (size_t i = 0; i < trial->parameters.count; i++)
        if (trial->parameters.items[i].level_count > 1 && trial->only_run == 0)
            self->by[i] =
                start_scores(trial, (int64_t)trial->parameters.items[i].level_count, arena);
    self->replication = lc_arena_new(arena, 1, lc_replication_size(&trial->policies));
    self->row = (lc_table){.arena = arena, .name = "replications"};
    if (self->numbers_runs)
        lc_table_add_columns(&self->row, "run");
    lc_run_columns_name(&trial->parameters, &self->row);
    lc_run_columns_name(&trial->settings, &self->row);
    lc_table_add_columns(&self->row, "replication,policy");
    for (lc_measure measure = 0; measure < LC_EARLINESS_COST; measure++)
        lc_table_add_columns(&self->row, lc_measure_names[measure]);
    lc_table_add_columns(&self->row, "window_cost,window_bound");
    for (lc_measure measure = LC_EARLINESS_COST; measure < LC_MEASURE_COUNT; measure++)
        if (lc_measure_applies(measure, trial->rules))
            lc_table_add_columns(&self->row, lc_measure_names[measure]);
    if (arena->failed)
        return lc_fail_memory(results->error);
    return lc_results_stream(results, &self->row, &self->rows);
}

/* The index of a run in the place's cell, which has its parameters' levels. */
static int64_t run_in_cell(const lc_trial *trial, lc_trial_place place)
{
    return place.cell * trial->replications * trial->scenario_count;
}

static lc_status write_rows(tally *self, lc_trial_place place, const lc_replication *replication)
{
    const lc_trial *trial = self->trial;
    lc_table *row = &self->row;
    for (size_t i = 0; i < trial->policies.count; i++) {
        lc_cell measures[LC_MEASURE_COUNT];
        lc_measure_cells(replication, i, measures);
        if (self->numbers_runs)
            LC_TABLE_ADD(row, lc_cell_integer(lc_trial_run(trial, place, trial->replications)));
        lc_run_columns_fill(&trial->parameters, run_in_cell(trial, place), row);
        lc_run_columns_fill(&trial->settings, place.scenario, row);
        LC_TABLE_ADD(row, lc_cell_integer(place.replication),
                     lc_cell_text(trial->policies.items[i].name));
        lc_table_add_cells(row, measures, LC_EARLINESS_COST);
        LC_TABLE_ADD(row, lc_cell_money(replication->planned[LC_WINDOW]),
                     lc_cell_money(replication->window_bound));
        for (lc_measure measure = LC_EARLINESS_COST; measure < LC_MEASURE_COUNT; measure++)
            if (lc_measure_applies(measure, trial->rules))
                LC_TABLE_ADD(row, measures[measure]);
    }
    return lc_stream_take(self->rows, row);
}

static lc_status consume(void *context, int64_t task, const void *saved, lc_error *error)
{
    (void)error; /* the stream reports to the results' own, which is the same */
    tally *self = context;
    const lc_trial *trial = self->trial;
    lc_trial_place place = place_of(trial, task);
    lc_replication *result = self->replication;
    copy_replication(trial, result, sizeof(lc_ledger), saved, saved_ledger_size(trial));
    lc_scores_add(&self->scores[place.scenario], result);
    for (size_t i = 0; i < trial->parameters.count; i++) {
        size_t level = lc_level_at(&trial->parameters.items[i], run_in_cell(trial, place));
        if (self->by[i])
            lc_scores_add(&self->by[i][level * trial->scenario_count + place.scenario], result);
    }
    return write_rows(self, place, result);
}

/* How many times more replications the loosest interval needs; 1 or less if it is tight enough. */
static double growth_needed(const tally *self)
{
    const lc_trial *trial = self->trial;
    double growth = 0;
    for (int64_t i = 0; i < trial->scenario_count; i++) {
        const lc_scores *scores = &self->scores[i];
        double delays = (double)scores->count * trial->scenarios[i].conditions.delay;
        for (size_t policy = 0; policy < trial->policies.count && !scores->exact; policy++) {
            lc_estimate cost = lc_score_of(scores, policy, LC_TOTAL_COST);
            double reach = cost.high - cost.value;
            if (isnan(reach) || (reach == 0 && delays > 0 && delays < CONVINCING_DELAYS))
                growth = fmax(growth, 2);
            else if (reach > 0)
                growth = fmax(growth, pow(reach / (trial->precision * cost.value), 2));
        }
    }
    return growth;
}

/* Each round adds at least a twentieth, and at most as many again, since the variance is a guess.
 */
static lc_status run_to_precision(tally *self, lc_runner *runner, lc_error *error, bool *reached)
{
    int64_t each = tasks_per_replication(self->trial);
    for (double growth; !(*reached = (growth = growth_needed(self)) <= 1);) {
        int64_t done = runner->done / each;
        int64_t more = (int64_t)ceil((double)done * fmin(fmax(growth - 1, 0.05), 1));
        more = lc_min(more, LC_MAX_PRECISION_RUNS / each - done);
        if (more <= 0 || lc_effort_seconds_left(&runner->effort) == 0)
            break;
        LC_TRY(lc_runner_run(runner, more * each, consume, self, error));
    }
    return LC_OK;
}

static lc_status add_trace(const lc_trial *trial, const lc_runner *runner, lc_results *results)
{
    lc_assignment task = {
        .effort = runner->effort, .arena = results->arena, .error = results->error};
    lc_replication *replication =
        lc_arena_new(results->arena, 1, lc_replication_size(&trial->policies));
    if (!replication)
        return lc_fail_memory(results->error);
    lc_trial_place place = place_of(trial, 0);
    lc_table events;
    LC_TRY(trial->replicate(trial, place, &task, &events, replication));
    if (runner->done > 1)
        lc_results_remark(
            results,
            trial->is_design
                ? "events.csv logs the first run in replications.csv; --run N logs another."
                : "events.csv logs the first replication in replications.csv; "
                  "--replication N logs another.");
    return results->arena->failed ? lc_fail_memory(results->error)
                                  : lc_results_add(results, &events);
}

lc_status lc_trial_lead(const lc_trial *trial, lc_runner *runner, lc_results *results)
{
    lc_arena *arena = results->arena;
    lc_error *error = results->error;
    tally self;
    bool precise = true;
    if (trial->prepare)
        LC_TRY(trial->prepare(trial, &runner->effort, error));
    LC_TRY(start_tally(trial, results, &self));
    LC_TRY(lc_runner_run(runner, first_tasks(trial), consume, &self, error));
    if (trial->precision > 0)
        LC_TRY(run_to_precision(&self, runner, error, &precise));

    LC_TRY(lc_trial_report(trial, self.scores, results));
    if (!precise)
        lc_results_remark(results,
                          lc_format(arena,
                                    "The precision of %s%% was not reached within the time limit "
                                    "or the limit of %s runs.",
                                    lc_decimal_text(100 * trial->precision, 6).text,
                                    lc_grouped_text(LC_MAX_PRECISION_RUNS, 0).text));
    for (size_t i = 0; i < trial->parameters.count; i++) {
        if (!self.by[i])
            continue;
        lc_table table = lc_policies_table(trial, &trial->parameters.items[i], self.by[i], arena);
        LC_TRY(lc_results_add(results, &table));
    }
    return trial->trace ? add_trace(trial, runner, results) : LC_OK;
}
