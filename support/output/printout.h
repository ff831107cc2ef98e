/* A table that is laid out for paper, as a sheet at the front of the workbook. */
#ifndef LC_SUPPORT_OUTPUT_PRINTOUT_H
#define LC_SUPPORT_OUTPUT_PRINTOUT_H

#include "support/table.h"

/* A row whose first cell is blank is a detail of the one above, which is then set in bold. */
typedef struct {
    const char *title;
    lc_words notes; /* under the title */
    lc_table table; /* its name is the sheet's */
} lc_printout;

#endif
