/* Models as files that other solvers read. */
#ifndef LC_SUPPORT_MIP_WRITE_H
#define LC_SUPPORT_MIP_WRITE_H

#include "support/error.h"
#include "support/mip/model.h"

#include <stdio.h>

typedef enum { LC_FORMAT_LP, LC_FORMAT_MPS } lc_mip_format;

/*
 * Writes CPLEX LP or free MPS, and flushes. Names are made valid and unique; without any, column
 * i is "c<i>" and row i is "r<i>". A constant is the cost of one more column, fixed at 1.
 * `destination` names the file in a message.
 */
lc_status lc_mip_write(const lc_mip *mip, lc_mip_format format, FILE *file, const char *destination,
                       lc_error *error);

#endif
