#include "analysis/plan/booked_plan.h"
#include "cli/book_call.h"
#include "cli/input_options.h"
#include "cli/output_options.h"
#include "cli/planning_options.h"
#include "cli/progress.h"

static lc_status plan(const cli_call *call, const lc_book *book,
                      const lc_compare_settings *settings, lc_results *results)
{
    lc_booked_plan booked;
    cli_progress_start(call, "planning", &settings->effort);
    lc_status status =
        lc_plan_bookings(&book->instance, *settings, call->arena, &booked, call->error);
    cli_progress_stop();
    LC_TRY(status);
    LC_TRY(lc_add_booking_tables(&booked, cli_has(call, "trace"), results));
    LC_TRY(lc_report_bookings(&booked, results));
    return cli_add_reading(book, results);
}

static lc_status run(cli_call *call)
{
    return cli_plan_book(call, plan);
}

const cli_command cli_plan = {
    .name = "plan",
    .argument = "INSTANCE",
    .summary = "say which trucks to book today and later, and which orders will be short",
    .example = "plan examples/wholesaler",
    .groups = {&cli_variation_options, &cli_planner_options, &cli_solver_options, &cli_seed_options,
               &cli_effort_options, &cli_gap_options, &cli_input_options, &cli_book_options,
               &cli_output_options, &cli_trace_options},
    .plans_ahead = true,
    .run = run,
};
