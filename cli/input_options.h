/* The options of every command that reads tables. */
#ifndef LC_CLI_INPUT_OPTIONS_H
#define LC_CLI_INPUT_OPTIONS_H

#include "cli/command.h"
#include "scenarios/book.h"

/* --map, --skip-invalid, --period, --start, --date-order, --times, --decimal, --encoding. */
extern const cli_group cli_input_options;
lc_status cli_read_input_options(const cli_call *call, lc_input_options *options);

/* --units-per-pallet, --holding-cost, --vehicle. */
extern const cli_group cli_book_options;

/* Reads the command's argument under both groups of options. */
lc_status cli_read_book(const cli_call *call, lc_book *book);

#endif
