/* Mixed-integer rounding (Pochet & Wolsey, "Production Planning by Mixed Integer Programming"). */
#ifndef LC_POLICIES_MIP_ROUNDING_H
#define LC_POLICIES_MIP_ROUNDING_H

#include "policies/planners/mip/lane_model.h"

/* Turns "rest + sum(size * count) >= need" into "rest + sum(rounded size * count) >= remainder *
 * whole". */
typedef struct {
    double divisor;
    double whole;     /* ceil(need / divisor) */
    double remainder; /* of the need, in (0, divisor] */
} lc_rounding;

static inline lc_rounding lc_round_by(double need, double divisor)
{
    double whole = ceil(need / divisor - 1e-9), remainder = need - (whole - 1) * divisor;
    return (lc_rounding){divisor, whole, remainder < divisor ? remainder : divisor};
}

static inline double lc_rounded_size(lc_rounding by, double size)
{
    double whole = floor(size / by.divisor), rest = size - whole * by.divisor;
    return whole >= by.whole ? by.remainder * by.whole
                             : by.remainder * whole + (rest < by.remainder ? rest : by.remainder);
}

#endif
