/* A trial on a design. Each replication is an instance of its own, with one draw of delays. */
#include "analysis/models.h"
#include "analysis/simulation/trial.h"

static lc_scenario scenario_of(const lc_run *run)
{
    const lc_level *notice = lc_run_setting(run, LC_SETTING_NOTICE);
    const lc_level *late_cost = lc_run_setting(run, LC_SETTING_LATE_COST);
    return (lc_scenario){
        .conditions = {.has_notice = notice->text != NULL,
                       .notice = (int32_t)notice->number,
                       .delay = lc_level_decimal(lc_run_setting(run, LC_SETTING_DELAY)),
                       .max_delay = (int32_t)lc_run_setting(run, LC_SETTING_MAX_DELAY)->number,
                       .late_cost = late_cost->number,
                       .safety = (int32_t)lc_run_setting(run, LC_SETTING_SAFETY)->number,
                       .seed = run->seed},
        .late_is_free = late_cost->text == NULL,
    };
}

static lc_status replicate(const lc_trial *trial, lc_trial_place place, const lc_assignment *task,
                           lc_table *events, lc_replication *replication)
{
    const lc_design *design = trial->source;
    int64_t instance_index = place.cell * design->replications + place.replication - 1;
    lc_run run;
    lc_design_run(design, instance_index * trial->scenario_count + place.scenario, &run);
    lc_compare_settings settings = lc_run_compare_settings(&run, &task->effort);
    lc_scenario scenario = scenario_of(&run);
    lc_instance instance;
    lc_foresight foresight;
    lc_simulation simulation;
    LC_TRY(lc_run_instance(&run, task->arena, &instance, task->error));
    LC_TRY(lc_foresee(&instance, &settings.planning, &settings.effort, task->arena, &foresight,
                      task->error));
    LC_TRY(lc_simulation_prepare(&foresight, &trial->policies, &scenario.conditions,
                                 &settings.effort, task->arena, &simulation, task->error));
    return lc_replicate_and_log(&simulation, 1, task->arena, events, replication, task->error);
}

static lc_status check_scenario(const lc_run *run, const lc_scenario *scenario, lc_error *error)
{
    const char *place = run->design->path ? run->design->path : run->design->name;
    const char *delay = lc_run_setting(run, LC_SETTING_DELAY)->text;
    if (scenario->conditions.delay > 0 && scenario->conditions.max_delay < 1)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: delay = %s needs the longest delay too; add a line \"max_delay = 2\"",
                       place, delay);
    if (scenario->conditions.delay > 0 && scenario->late_is_free)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: a delay of %s needs a late cost, since free lateness would look like a "
                       "saving; add a line \"late_cost = ...\", or give --late-cost",
                       place, delay);
    return LC_OK;
}

/* Lists the shown factors among first..end-1, and returns the combinations of their levels. */
static int64_t list_axes(const lc_design *design, size_t first, size_t end, lc_arena *arena,
                         lc_trial_axes *axes)
{
    int64_t combinations = 1;
    for (size_t i = first; i < end; i++)
        combinations *= design->factors[i].level_count;
    int64_t stride = combinations;
    for (size_t i = first; i < end; i++) {
        const lc_factor *factor = &design->factors[i];
        stride /= factor->level_count;
        if (lc_factor_is_shown(factor))
            LC_PUSH(arena, axes,
                    (lc_trial_axis){factor->key->name, lc_factor_cells(factor, arena),
                                    factor->level_count, stride});
    }
    return combinations;
}

lc_status lc_trial_of_design(lc_trial *trial, const lc_design *design, lc_arena *arena,
                             lc_error *error)
{
    if (!lc_design_draws_books(design))
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: model %s has no orders to simulate; use \"laycan run\" for it",
                       design->name, design->model->generator->name);
    size_t parameters = design->model->generator->key_count;
    if (lc_factor_is_shown(&design->factors[parameters + LC_SETTING_POLICY]))
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: the key policy is for \"laycan run\"; drop it, and give --policy",
                       design->name);
    trial->cells = list_axes(design, 0, parameters, arena, &trial->parameters);
    trial->scenario_count =
        list_axes(design, parameters, design->factor_count, arena, &trial->settings);
    if (trial->scenario_count > LC_MAX_SCENARIOS)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: the settings make more scenarios than the limit of %d; drop some levels",
                       design->name, LC_MAX_SCENARIOS);
    lc_scenario *scenarios = LC_NEW(arena, lc_scenario, trial->scenario_count);
    lc_design *endless = LC_COPY(arena, design, 1);
    if (arena->failed)
        return lc_fail_memory(error);
    for (int64_t i = 0; i < trial->scenario_count; i++) {
        lc_run run;
        lc_design_run(design, i, &run);
        scenarios[i] = scenario_of(&run);
        LC_TRY(check_scenario(&run, &scenarios[i], error));
    }
    endless->replications = LC_MAX_REPLICATIONS; /* so that --precision can add any number */
    trial->is_design = true;
    trial->replications = design->replications;
    trial->scenarios = scenarios;
    trial->identity = lc_design_hash(design);
    trial->source = endless;
    trial->replicate = replicate;
    return LC_OK;
}
