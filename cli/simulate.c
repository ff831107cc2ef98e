#include "analysis/compare/report.h"
#include "cli/book_call.h"
#include "cli/design_options.h"
#include "cli/input_options.h"
#include "cli/long_run.h"
#include "cli/planning_options.h"
#include "cli/simulation_options.h"

static const cli_option_set KEYS = {
    {&cli_design_options, &cli_variation_options, &cli_planner_options, &cli_solver_options},
    {"notice", "delay", "late-cost", "safety"}};
static const cli_option_set FOR_DESIGNS = {.names = {"due", "set", "run"}};
static const cli_option_set FOR_BOOKS = {.groups = {&cli_input_options, &cli_book_options}};

typedef struct {
    lc_trial trial;
    const lc_book *book; /* one of the two is NULL */
    const lc_design *design;
} job;

static lc_status lead(void *context, lc_runner *runner, lc_results *results)
{
    const job *led = context;
    LC_TRY(lc_trial_lead(&led->trial, runner, results));
    if (led->book) {
        lc_remark_on_rules(&led->book->instance, results);
        lc_advise_on_windows(&led->book->instance, results);
        return cli_add_reading(led->book, results);
    }
    return lc_folder_write(results->folder, "design.ini",
                           lc_design_text(led->design, results->arena));
}

static lc_status run_job(cli_call *call, job *led)
{
    return cli_run_long(call, &(cli_long_run){.workload = lc_trial_workload(&led->trial),
                                              .identity = led->trial.identity,
                                              .leaves_design = led->design != NULL,
                                              .lead = lead,
                                              .context = led});
}

static lc_status simulate_book(cli_call *call, lc_trial *trial)
{
    const lc_scenario *scenarios;
    size_t count;
    lc_planning planning;
    lc_book book;
    LC_TRY(cli_read_scenarios(call, &scenarios, &count));
    LC_TRY(cli_refuse(call, &FOR_DESIGNS, "a design", "an order book"));
    LC_TRY(cli_read_planning(call, &planning));
    LC_TRY(cli_read_varied_book(call, &book));
    LC_TRY(lc_trial_of_book(trial, &book.instance, &planning, scenarios, count, call->arena,
                            call->error));
    return run_job(call, &(job){*trial, .book = &book});
}

static lc_status simulate_design(cli_call *call, lc_trial *trial)
{
    lc_design design;
    LC_TRY(cli_refuse(call, &FOR_BOOKS, "an order book", "a design"));
    LC_TRY(lc_design_load(call->argument, lc_models, call->arena, &design, call->error));
    LC_TRY(cli_set_design_delay(call, &design));
    LC_TRY(cli_change_design(call, &design));
    LC_TRY(lc_trial_of_design(trial, &design, call->arena, call->error));
    LC_TRY(cli_integer(call, "run", 1, lc_design_runs(&design), &trial->only_run));
    return run_job(call, &(job){*trial, .design = &design});
}

static lc_status run(cli_call *call)
{
    lc_trial trial;
    LC_TRY(cli_read_trial_choices(call, &trial));
    return lc_names_a_design(call->argument, lc_models) ? simulate_design(call, &trial)
                                                        : simulate_book(call, &trial);
}

const cli_command cli_simulate = {
    .name = "simulate",
    .argument = "INSTANCE|DESIGN",
    .summary = "run dispatching policies under short notice and late trucks",
    .example = "simulate examples/book --notice 2 --delay 0.1,2 --late-cost 5",
    .groups = {&cli_simulation_options, &cli_design_options, &cli_variation_options,
               &cli_planner_options, &cli_solver_options, &cli_effort_options, &cli_gap_options,
               &cli_input_options, &cli_book_options, &cli_long_run_options, &cli_output_options},
    .keys = &KEYS,
    .run = run,
};
