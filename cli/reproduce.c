#include "cli/command.h"

/* Not built yet. */
const cli_command cli_reproduce = {.name = "reproduce", .summary = "not built yet"};
