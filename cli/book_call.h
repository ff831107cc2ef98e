/* What the commands on an order book have in common. */
#ifndef LC_CLI_BOOK_CALL_H
#define LC_CLI_BOOK_CALL_H

#include "analysis/compare/comparison.h"
#include "cli/command.h"
#include "scenarios/books/book.h"
#include "support/output/results.h"

/* --trace. */
extern const cli_group cli_trace_options;

/* Reads the call's book, and applies the variation options to its instance. */
lc_status cli_read_varied_book(const cli_call *call, lc_book *book);

typedef lc_status (*cli_planning)(const cli_call *call, const lc_book *book,
                                  const lc_compare_settings *settings, lc_results *results);

/* Reads the settings and the varied book, and writes the results that `planning` gives for them. */
lc_status cli_plan_book(cli_call *call, cli_planning planning);

/* With --pool, warns of the vehicles whose rows for single customers go unused. */
void cli_warn_of_pooling(const cli_call *call, const lc_instance *instance);

/* Says how the book was read, and adds the table of its skipped rows. */
lc_status cli_add_reading(const lc_book *book, lc_results *results);

#endif
