/* A command, its options, and one call of it. Help, the man page and completion read these too. */
#ifndef LC_CLI_COMMAND_H
#define LC_CLI_COMMAND_H

#include "support/effort.h"
#include "support/error.h"
#include "support/text.h"

typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* as help shows it, such as "DIR"; NULL for a flag */
    const char *help;
    bool repeats; /* other options are refused when given twice */
} cli_option;

typedef struct {
    const char *title;
    const cli_option *options; /* ends with {0} */
} cli_group;

typedef struct {
    const cli_group *group;
    const cli_option *option;
    const char *value; /* NULL for a flag */
} cli_given;

/* Some whole groups, and some more options by name. */
typedef struct {
    const cli_group *groups[4];
    const char *names[5];
} cli_option_set;

typedef struct cli_command cli_command;

typedef struct {
    const cli_command *command;
    const char *argument;     /* present exactly if the command takes one */
    LC_LIST(cli_given) given; /* in the order typed */
    lc_arena *arena;          /* lives as long as the call */
    lc_error *error;          /* printed if the command fails */
    lc_warnings warnings;     /* to standard error, from any thread */
    double started;           /* on lc_clock_seconds() */
} cli_call;

enum { CLI_MAX_GROUPS = 16 };

struct cli_command {
    const char *name;
    const char *argument; /* such as "INSTANCE", or NULL if it takes none */
    const char *summary;
    const char *example; /* the words after "laycan " */
    const cli_group *groups[CLI_MAX_GROUPS];
    const cli_option_set *keys; /* the options that replace a design's key of the same name */
    bool plans_ahead;           /* its book's today is the first period, unless --today is given */
    lc_status (*run)(cli_call *call);
};

extern const cli_command cli_reproduce, cli_run, cli_generate, cli_compare, cli_plan, cli_replay,
    cli_sweep, cli_simulate, cli_export, cli_fleet, cli_network, cli_init;

/* Ends with NULL. */
extern const cli_command *const cli_commands[];

/* Parses the command line, runs the command, prints any error, and returns the exit status. */
int cli_main(int argc, const char **argv, const cli_command *const *commands);

bool cli_has(const cli_call *call, const char *option);
/* NULL if the option was not given. */
const char *cli_text(const cli_call *call, const char *option);
/* Every value of an option that repeats. */
lc_words cli_texts(const cli_call *call, const char *option);

bool cli_is_among(const cli_given *given, const cli_option_set *set);

/* Refuses the options that are for `owner`, and would be ignored since the argument is `kind`. */
lc_status cli_refuse(const cli_call *call, const cli_option_set *set, const char *owner,
                     const char *kind);

/* These leave `value` alone if the option was not given, and refuse one out of range. */
lc_status cli_integer(const cli_call *call, const char *option, int64_t least, int64_t most,
                      int64_t *value);
lc_status cli_real(const cli_call *call, const char *option, double least, double most,
                   double *value);
/* Sets the index of the value among `choices`, which are written as "day|week|month". */
lc_status cli_choice(const cli_call *call, const char *option, const char *choices, int *value);

#endif
