/* The table of commands. */
#include "cli/command.h"

const cli_command *const cli_commands[] = {
    &cli_init,   &cli_compare, &cli_plan,      &cli_sweep, &cli_simulate,
    &cli_replay, &cli_export,  &cli_reproduce, &cli_run,   &cli_generate,
    &cli_fleet,  &cli_network, NULL,
};
