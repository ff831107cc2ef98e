/* What every part of liblaycan shares: statuses, errors and money. */
#ifndef LAYCAN_BASE_H
#define LAYCAN_BASE_H

#include <stdint.h>

#if defined(__GNUC__)
#define LC_API __attribute__((visibility("default")))
#else
#define LC_API
#endif

/* The values are also the command's exit statuses. */
typedef enum {
    LC_OK = 0,
    LC_FAILED = 1,    /* out of memory, a failed write, an interruption, an internal error */
    LC_BAD_INPUT = 2, /* a bad file, value or option */
    LC_INFEASIBLE = 3 /* no plan exists, or a given plan breaks a rule */
} lc_status;

/* Why a call failed, one fault a line. Start it as {0}. */
typedef struct {
    lc_status status;
    int32_t faults; /* all that were found; past a screenful, the message only counts them */
    char message[4096];
} lc_error;

/* Millionths of the currency unit, so that costs add and compare exactly. */
typedef int64_t lc_money;
#define LC_MONEY_UNIT INT64_C(1000000)

#endif
