#include "cli/command.h"

/* Not built yet. */
const cli_command cli_init = {.name = "init", .summary = "not built yet"};
