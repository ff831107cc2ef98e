/* Powers of two that bring a problem's numbers near 1, so that one tolerance suits them all. */
#ifndef LC_SUPPORT_MIP_SEARCH_SCALING_H
#define LC_SUPPORT_MIP_SEARCH_SCALING_H

#include "support/mip/search/problem.h"

typedef struct {
    double *units; /* by column: how much of it counts as 1 */
    double money;  /* likewise for costs */
} lc_scaling;

/* By geometric means over the rows that are no cuts. Check the arena's `failed` afterwards. */
lc_scaling lc_scale_problem(const lc_problem *problem, lc_arena *arena);

/* The greatest power of two up to a size, or 1 for 0. */
static inline double lc_power_below(double size)
{
    return size > 0 && isfinite(size) ? ldexp(1, ilogb(size)) : 1;
}

#endif
