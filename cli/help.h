/* What --help prints, and the man page and completion that the build makes of the same tables. */
#ifndef LC_CLI_HELP_H
#define LC_CLI_HELP_H

#include "cli/command.h"

#include <stdio.h>

void cli_print_overview(FILE *stream, const cli_command *const *commands);
void cli_print_help(FILE *stream, const cli_command *command);
void cli_print_man_page(FILE *stream, const cli_command *const *commands);
void cli_print_completion(FILE *stream, const cli_command *const *commands);

#endif
