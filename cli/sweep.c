#include "cli/book_call.h"
#include "cli/design_options.h"
#include "cli/input_options.h"
#include "cli/long_run.h"
#include "cli/planning_options.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "cli/sweep_options.h"

static const cli_option_set KEYS = {
    .groups = {&cli_design_options, &cli_planner_options, &cli_solver_options}};
/* Not --seed, since planners that draw random numbers take it for a book too. */
static const cli_option_set FOR_DESIGNS = {.names = {"replications", "due", "set", "resume"}};
static const cli_option_set FOR_BOOKS = {.groups = {&cli_input_options, &cli_book_options}};

static lc_status sweep_book(cli_call *call)
{
    lc_compare_settings settings;
    lc_book book;
    lc_sweep_grid grid;
    cli_output output;
    LC_TRY(cli_refuse(call, &FOR_DESIGNS, "a design", "an order book"));
    LC_TRY(cli_read_compare_settings(call, &settings));
    LC_TRY(cli_read_book(call, &book));
    LC_TRY(cli_read_sweep_grid(call, &book.instance, &grid));
    cli_warn_of_pooling(call, &book.instance);
    cli_defer_signals();
    LC_TRY(cli_open_output(call, &output));
    lc_progress progress = cli_progress_start(call, "sweeping", &settings.effort);
    lc_status status = lc_sweep_book(&grid, &book.instance, &settings, progress, &output.results);
    cli_progress_stop();
    return cli_close_output(&output,
                            status == LC_OK ? cli_add_reading(&book, &output.results) : status);
}

static lc_status lead(void *context, lc_runner *runner, lc_results *results)
{
    const lc_design_sweep *sweep = context;
    LC_TRY(lc_folder_write(results->folder, "design.ini",
                           lc_design_text(sweep->design, results->arena)));
    return lc_sweep_design(sweep, runner, results);
}

static lc_status sweep_design(cli_call *call)
{
    lc_design design;
    lc_instance sample;
    lc_design_sweep sweep = {.design = &design};
    LC_TRY(cli_refuse(call, &FOR_BOOKS, "an order book", "a design"));
    LC_TRY(cli_read_design(call, &design));
    if (!lc_design_draws_books(&design))
        return lc_fail(call->error, LC_BAD_INPUT,
                       "%s has no order books, and so no windows to sweep; use \"laycan run\"",
                       call->argument);
    LC_TRY(lc_design_refuse_simulation(&design, call->error));
    LC_TRY(lc_sweep_sample(&design, call->arena, &sample, call->error));
    LC_TRY(cli_read_sweep_grid(call, &sample, &sweep.grid));
    return cli_run_long(call, &(cli_long_run){.workload = lc_sweep_workload(&sweep),
                                              .identity = lc_design_hash(&design),
                                              .identity_has_keys = true,
                                              .leaves_design = true,
                                              .lead = lead,
                                              .context = &sweep});
}

static lc_status run(cli_call *call)
{
    return lc_names_a_design(call->argument, lc_models) ? sweep_design(call) : sweep_book(call);
}

const cli_command cli_sweep = {
    .name = "sweep",
    .argument = "INSTANCE|DESIGN",
    .summary = "vary the windows, the vehicles and the prices on the same orders",
    .example = "sweep examples/book --early 0:6 --vehicles subsets",
    .groups = {&cli_sweep_options, &cli_planner_options, &cli_solver_options, &cli_effort_options,
               &cli_gap_options, &cli_design_options, &cli_input_options, &cli_book_options,
               &cli_output_options, &cli_long_run_options},
    .keys = &KEYS,
    .run = run,
};
