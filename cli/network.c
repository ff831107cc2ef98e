#include "cli/chains.h"
#include "cli/input_options.h"
#include "cli/output_options.h"
#include "cli/planning_options.h"

static lc_status run(cli_call *call)
{
    return cli_plan_chain(call, &lc_network_kind);
}

const cli_command cli_network = {
    .name = "network",
    .argument = "DIR",
    .summary = "plan production, centres and flows, at once or in two stages",
    .example = "network examples/network --method both",
    .groups = {&cli_method_options, &cli_solver_options, &cli_effort_options, &cli_network_options,
               &cli_input_options, &cli_output_options},
    .run = run,
};
