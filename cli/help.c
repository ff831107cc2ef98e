#include "cli/help.h"

#include <string.h>

enum { HELP_COLUMN = 30, LINE_WIDTH = 80 };

void cli_print_overview(FILE *stream, const cli_command *const *commands)
{
    const char *example = commands[0]->example;
    fputs("laycan: what is a delivery window worth?\n\n"
          "Usage: laycan COMMAND [ARGUMENT] [OPTIONS]\n\nCommands:\n",
          stream);
    for (size_t i = 0; commands[i]; i++)
        fprintf(stream, "  %-11s%s\n", commands[i]->name, commands[i]->summary);
    fprintf(stream,
            "\n\"laycan COMMAND --help\" lists its options, and --version prints the version.\n"
            "\nExample:\n  laycan %s\n",
            example);
}

/* Prints `text` from HELP_COLUMN on, breaking lines between words. */
static void print_wrapped(FILE *stream, int column, const char *text)
{
    bool line_is_full = column + 2 > HELP_COLUMN;
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (line_is_full || (column > HELP_COLUMN && column + 1 + length > LINE_WIDTH)) {
            fputc('\n', stream);
            column = 0;
            line_is_full = false;
        }
        int gap = column < HELP_COLUMN ? HELP_COLUMN - column : 1;
        column += fprintf(stream, "%*s%.*s", gap, "", length, text);
        text += length + (text[length] == ' ');
    }
    fputc('\n', stream);
}

void cli_print_help(FILE *stream, const cli_command *command)
{
    fprintf(stream, "laycan %s: %s\n\nUsage: laycan %s%s%s [OPTIONS]\n", command->name,
            command->summary, command->name, command->argument ? " " : "",
            command->argument ? command->argument : "");
    const char *title = "";
    for (size_t i = 0; i < CLI_MAX_GROUPS && command->groups[i]; i++) {
        if (strcmp(title, command->groups[i]->title) != 0)
            fprintf(stream, "\n%s:\n", title = command->groups[i]->title);
        for (const cli_option *option = command->groups[i]->options; option->name; option++)
            print_wrapped(stream,
                          fprintf(stream, "  --%s%s%s", option->name, option->value ? " " : "",
                                  option->value ? option->value : ""),
                          option->help);
    }
    fprintf(stream, "\nExample:\n  laycan %s\n", command->example);
}
