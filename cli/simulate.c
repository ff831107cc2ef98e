#include "cli/command.h"

/* Not built yet. */
const cli_command cli_simulate = {.name = "simulate", .summary = "not built yet"};
