#include "cli/command.h"

/* Not built yet. */
const cli_command cli_export = {.name = "export", .summary = "not built yet"};
