#include "cli/help.h"

static const char OPENING[] =
    ".TH LAYCAN 1 \"\" \"laycan " LC_VERSION "\" \"User Commands\"\n"
    ".SH NAME\nlaycan \\- find what a delivery window is worth\n"
    ".SH SYNOPSIS\n.B laycan\n.I COMMAND\n.RI [ ARGUMENT \"] [\" OPTIONS ]\n"
    ".SH DESCRIPTION\n"
    "laycan plans an order book under on-time and time-window dispatching, with pallets, vehicle\n"
    "types and freight tariffs. It simulates the plans, and writes their costs as CSV files, a\n"
    "workbook and a report.\n"
    ".B laycan plan\nsays which trucks to book, given stock, suppliers and lead times.\n.PP\n"
    "An INSTANCE is a folder with orders.csv, products.csv and vehicles.csv, and perhaps\n"
    "stock.csv, rates.csv and closed.csv; a workbook; or one export of orders.\n"
    "A DESIGN is an INI file or the name of a shipped design.\n"
    ".B laycan init\nwrites one of each to start from.\n"
    ".SH COMMANDS\n";

static const char CLOSING[] =
    ".SH EXIT STATUS\n"
    ".TP\n0\ndone\n"
    ".TP\n1\nfailed while running\n"
    ".TP\n2\nbad usage or input\n"
    ".TP\n3\ninfeasible, or a replayed plan breaks a rule\n"
    ".SH SEE ALSO\nThe manual, in share/doc/laycan under the prefix that laycan is installed in.\n";

/* Prints one line of text that roff will take literally. */
static void print_line(FILE *stream, const char *before, const char *text)
{
    fputs(before, stream);
    fputs("\\&", stream);
    for (; *text; text++) {
        if (*text == '-' || *text == '\\')
            fputs(*text == '-' ? "\\-" : "\\e", stream);
        else
            fputc(*text, stream);
    }
}

static void print_option(FILE *stream, const cli_option *option)
{
    print_line(stream, ".TP\n\\fB\\-\\-", option->name);
    if (option->value)
        print_line(stream, " \\fI", option->value);
    print_line(stream, "\\fR\n", option->help);
    fputc('\n', stream);
}

void cli_print_man_page(FILE *stream, const cli_command *const *commands)
{
    fputs(OPENING, stream);
    for (; *commands; commands++) {
        const cli_command *command = *commands;
        fprintf(stream, ".SS laycan %s %s\n", command->name,
                command->argument ? command->argument : "");
        print_line(stream, "", command->summary);
        print_line(stream, "\n.PP\n.EX\nlaycan ", command->example);
        fputs("\n.EE\n", stream);
        for (size_t i = 0; i < CLI_MAX_GROUPS && command->groups[i]; i++)
            for (const cli_option *option = command->groups[i]->options; option->name; option++)
                print_option(stream, option);
    }
    fputs(CLOSING, stream);
}
