#include "cli/command.h"

/* Not built yet. */
const cli_command cli_fleet = {.name = "fleet", .summary = "not built yet"};
