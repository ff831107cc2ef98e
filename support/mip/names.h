/* Names that every reader of LP and MPS files accepts. */
#ifndef LC_SUPPORT_MIP_NAMES_H
#define LC_SUPPORT_MIP_NAMES_H

#include "support/mip/model.h"

/* The objective's name, which no row gets. */
#define LC_OBJECTIVE_NAME "cost"

typedef struct {
    const char **columns, **rows;
} lc_mip_names;

/* All different, and as like the model's own as can be. Out of memory, it sets `failed`. */
lc_mip_names lc_mip_file_names(const lc_mip *mip, lc_arena *arena);

#endif
