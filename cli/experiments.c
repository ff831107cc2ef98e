#include "cli/experiments.h"

const cli_group cli_timing_options = {
    "Planning",
    (const cli_option[]){
        {.name = "timings", .help = "add the seconds that each run took to the tables"},
        {0},
    },
};

typedef struct {
    lc_experiment experiment;
    cli_experimenter *experimenter;
} job;

static lc_status lead(void *context, lc_runner *runner, cli_output *output)
{
    const job *led = context;
    if (led->experiment.design_count == 1) {
        output->resolved_file = "design.ini";
        output->resolved_options = cli_options_in_design(output->call);
    }
    return led->experimenter(&led->experiment, runner, &output->results);
}

lc_status cli_run_experiment(cli_call *call, const lc_design *designs, size_t design_count,
                             cli_experimenter *experimenter)
{
    job led = {{designs, design_count, cli_has(call, "timings"), call->warnings}, experimenter};
    cli_long_run run = {.workload = lc_experiment_workload(&led.experiment),
                        .options_in_identity = cli_options_in_design(call),
                        .lead = lead,
                        .context = &led};
    for (size_t i = 0; i < design_count; i++) {
        LC_TRY(lc_design_refuse_simulation(&designs[i], call->error));
        run.identity = lc_hash(run.identity, lc_design_hash(&designs[i]));
    }
    return cli_run_long(call, &run);
}
