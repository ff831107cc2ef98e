#include "cli/command.h"

/* Not built yet. */
const cli_command cli_run = {.name = "run", .summary = "not built yet"};
