#include "cli/command.h"

/* Not built yet. */
const cli_command cli_replay = {.name = "replay", .summary = "not built yet"};
