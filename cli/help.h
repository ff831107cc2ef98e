/* What --help prints. */
#ifndef LC_CLI_HELP_H
#define LC_CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

void cli_print_overview(FILE *stream, const cli_command *const *commands);
void cli_print_help(FILE *stream, const cli_command *command);

#endif
