/* Ctrl-C, SIGTERM and SIGHUP as a request to stop cleanly. */
#ifndef LC_CLI_SIGNALS_H
#define LC_CLI_SIGNALS_H

#include <stdatomic.h>

/* Returns the flag that they set from now on, for an effort's `stop`. */
const atomic_bool *cli_catch_signals(void);

#endif
