#include "cli/command.h"

/* Not built yet. */
const cli_command cli_compare = {.name = "compare", .summary = "not built yet"};
