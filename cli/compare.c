#include "analysis/compare/report.h"
#include "cli/book_call.h"
#include "cli/input_options.h"
#include "cli/output_options.h"
#include "cli/planning_options.h"
#include "cli/progress.h"

static lc_status compare(const cli_call *call, const lc_book *book,
                         const lc_compare_settings *settings, lc_results *results)
{
    const lc_instance *instance = &book->instance;
    lc_comparison comparison;
    cli_progress_start(call, "planning", &settings->effort);
    lc_status status = lc_compare(instance, settings, call->arena, &comparison, call->error);
    cli_progress_stop();
    LC_TRY(status);
    LC_TRY(lc_comparison_results(instance, &comparison, false, cli_has(call, "trace"), results));
    return cli_add_reading(book, results);
}

static lc_status run(cli_call *call)
{
    return cli_plan_book(call, compare);
}

const cli_command cli_compare = {
    .name = "compare",
    .argument = "INSTANCE",
    .summary = "plan an order book on time and within its windows, and compare the costs",
    .example = "compare examples/book --early 2 --out results/early-2",
    .groups = {&cli_variation_options, &cli_policy_options, &cli_planner_options,
               &cli_solver_options, &cli_seed_options, &cli_effort_options, &cli_gap_options,
               &cli_input_options, &cli_book_options, &cli_output_options, &cli_trace_options},
    .run = run,
};
