#include "cli/command.h"

/* Not built yet. */
const cli_command cli_network = {.name = "network", .summary = "not built yet"};
