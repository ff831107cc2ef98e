#include "cli/command.h"

/* Not built yet. */
const cli_command cli_sweep = {.name = "sweep", .summary = "not built yet"};
