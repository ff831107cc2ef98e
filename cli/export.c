#include "cli/book_call.h"
#include "cli/chains.h"
#include "cli/input_options.h"
#include "cli/planning_options.h"
#include "policies/planners/mip/lane_model.h"
#include "sim/model/shortages.h"
#include "support/mip/write.h"

static const cli_option OPTIONS[] = {
    {.name = "policy", .value = "on-time|window", .help = "whose model to write (default: window)"},
    {.name = "format", .value = "lp|mps", .help = "CPLEX LP (the default) or free MPS"},
    {0},
};

static const cli_group EXPORT_OPTIONS = {"Model", OPTIONS};

static lc_status book_mip(cli_call *call, lc_mip *mip)
{
    int rule = LC_WINDOW;
    lc_book book;
    LC_TRY(cli_choice(call, "policy", "on-time|window", &rule));
    LC_TRY(cli_read_varied_book(call, &book));
    size_t skipped = book.skipped.columns.count > 0 ? lc_table_rows(&book.skipped) : 0;
    if (skipped > 0)
        lc_warn(&call->warnings, "the model leaves out %zu bad rows; compare lists them", skipped);
    cli_warn_of_reading(call, &book);
    const lc_instance *instance = &book.instance;
    if (instance->today > 0)
        LC_TRY(lc_refuse_shortages(instance, call->error));
    for (int32_t i = 0; i < instance->lane_count; i++) {
        if (instance->lanes[i].count == 0)
            continue;
        lc_lane lane;
        lc_lane_model model;
        LC_TRY(
            lc_lane_of(instance, i, (lc_dispatch_rule)rule, NULL, call->arena, &lane, call->error));
        LC_TRY(lc_lane_model_build(&lane, mip, &model, call->error));
    }
    return LC_OK;
}

static lc_status run(cli_call *call)
{
    int format = LC_FORMAT_LP;
    LC_TRY(cli_choice(call, "format", "lp|mps", &format));
    lc_mip mip = {.arena = call->arena, .named = true};
    const lc_chain_kind *kind = cli_chain_given(call);
    LC_TRY(kind ? cli_chain_mip(call, kind, &mip) : book_mip(call, &mip));
    return lc_mip_write(&mip, (lc_mip_format)format, stdout, "standard output", call->error);
}

const cli_command cli_export = {
    .name = "export",
    .argument = "INSTANCE",
    .summary = "write the mixed-integer program to standard output, for any solver",
    .example = "export examples/book --policy window --format lp > book.lp",
    .groups = {&EXPORT_OPTIONS, &cli_variation_options, &cli_book_options, &cli_input_options,
               &cli_network_options, &cli_formulation_options},
    .run = run,
};
