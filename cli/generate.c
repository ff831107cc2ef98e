#include "cli/command.h"

/* Not built yet. */
const cli_command cli_generate = {.name = "generate", .summary = "not built yet"};
