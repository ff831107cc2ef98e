/*
 * Where results go and how they are shown, the same for every command:
 *
 *     cli_output output;
 *     LC_TRY(cli_open_output(call, &output));
 *     return cli_close_output(&output, compare(call, &output.results));
 */
#ifndef LC_CLI_OUTPUT_OPTIONS_H
#define LC_CLI_OUTPUT_OPTIONS_H

#include "cli/command.h"
#include "support/output/results.h"

/* --out, which is results/COMMAND by default, --format, --csv-locale, --no-report, --quiet. */
extern const cli_group cli_output_options;

typedef struct {
    cli_call *call;
    lc_results results;
    bool quiet, pipes;
    /*
     * For a command that leaves its resolved design in OUT: that file's name, and the options that
     * it settles, as "seed,due". The provenance then has the command that runs that file.
     */
    const char *resolved_file, *resolved_options;
} cli_output;

/* Opens and locks OUT, and guards the call's argument and --plan. Call it before long work. */
lc_status cli_open_output(cli_call *call, cli_output *output);

/* If `status` is LC_OK, publishes the results and prints the summary. It always unlocks OUT. */
lc_status cli_close_output(cli_output *output, lc_status status);

/*
 * False for an option that changes no byte of the results, such as --jobs, and for those in
 * `settled`, which is a list as "seed,due", or NULL.
 */
bool cli_shapes_results(const cli_call *call, const cli_given *given, const char *settled);

#endif
