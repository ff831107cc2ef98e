/* Errors and warnings. A message names the place, the value and the way out. */
#ifndef LC_SUPPORT_ERROR_H
#define LC_SUPPORT_ERROR_H

#include "support/base.h"

/* Adds one fault to `error` as a line of its own. The first fault sets the status. */
void lc_error_add(lc_error *error, lc_status status, const char *format, ...) LC_PRINTF(3, 4);

/* Adds a fault and yields `status`. A macro, so that static analysis sees that it is not LC_OK. */
#define lc_fail(error, status, ...) (lc_error_add(error, status, __VA_ARGS__), (status))
#define lc_fail_memory(error) \
    lc_fail(error, LC_FAILED, "out of memory; free some, or try fewer --jobs or a smaller input")

/* Adds every fault of `from`, such as another thread's error, and returns its status. */
lc_status lc_error_merge(lc_error *error, const lc_error *from);

/* Empties `error` without touching all of its message, which matters in inner loops. */
void lc_error_clear(lc_error *error);

/* Where warnings go, since the library never prints. A zeroed one drops them. */
typedef struct {
    void (*write)(void *context, const char *message);
    void *context;
} lc_warnings;

void lc_warn(const lc_warnings *warnings, const char *format, ...) LC_PRINTF(2, 3);

#endif
