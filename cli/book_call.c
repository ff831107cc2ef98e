#include "cli/book_call.h"

#include "cli/input_options.h"
#include "cli/output_options.h"
#include "cli/planning_options.h"
#include "cli/signals.h"

const cli_group cli_trace_options = {
    "Output",
    (const cli_option[]){
        {.name = "trace", .help = "also write events.csv, the simulator's event log"},
        {0},
    },
};

void cli_warn_of_pooling(const cli_call *call, const lc_instance *instance)
{
    for (size_t i = 0; cli_has(call, "pool") && i < instance->vehicles.count; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        size_t rows = vehicle->overrides.count;
        if (rows > 0 && vehicle->overrides.items[rows - 1].customer != LC_ANY)
            lc_warn(&call->warnings,
                    "--pool: vehicle \"%s\" has rows for single customers, which a shared lane "
                    "does not use",
                    vehicle->name);
    }
}

lc_status cli_read_varied_book(const cli_call *call, lc_book *book)
{
    lc_variation variation;
    LC_TRY(cli_read_variation(call, &variation));
    LC_TRY(cli_read_book(call, book));
    lc_instance given = book->instance;
    LC_TRY(lc_instance_vary(&given, &variation, call->arena, &book->instance, call->error));
    cli_warn_of_pooling(call, &given);
    return LC_OK;
}

lc_status cli_plan_book(cli_call *call, cli_planning planning)
{
    lc_compare_settings settings;
    lc_book book;
    cli_output output;
    LC_TRY(cli_read_compare_settings(call, &settings));
    lc_gauge gauge = {0};
    settings.effort.gauge = &gauge;
    LC_TRY(cli_read_varied_book(call, &book));
    cli_defer_signals();
    LC_TRY(cli_open_output(call, &output));
    return cli_close_output(&output, planning(call, &book, &settings, &output.results));
}

lc_status cli_add_reading(const lc_book *book, lc_results *results)
{
    lc_results_remark(results, book->summary);
    if (*book->account)
        lc_results_remark(results, book->account);
    if (*book->unused)
        lc_results_remark(results, book->unused);
    return book->skipped.columns.count > 0 ? lc_results_add(results, &book->skipped) : LC_OK;
}
