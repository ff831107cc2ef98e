/* The periods in which the depot is open. They may lie beyond the horizon. */
#ifndef LC_SIM_MODEL_CLOSURES_H
#define LC_SIM_MODEL_CLOSURES_H

#include "sim/model/instance.h"

/* The LC_NO_ flags of the rows for just this supplier, which may be LC_ANY. O(log closures). */
unsigned lc_closed_for(const lc_instance *instance, int32_t supplier, int32_t period);

static inline bool lc_takes_dispatches(const lc_instance *instance, int32_t period)
{
    return instance->closures.count == 0 ||
           !(lc_closed_for(instance, LC_ANY, period) & LC_NO_DISPATCHES);
}

static inline bool lc_takes_arrivals(const lc_instance *instance, int32_t lane, int32_t period)
{
    return instance->closures.count == 0 ||
           !((lc_closed_for(instance, LC_ANY, period) |
              lc_closed_for(instance, instance->lanes[lane].supplier, period)) &
             LC_NO_ARRIVALS);
}

/* The first from `period` on that takes dispatches. A book that has orders has one. */
static inline int32_t lc_next_dispatch_period(const lc_instance *instance, int32_t period)
{
    while (!lc_takes_dispatches(instance, period))
        period++;
    return period;
}

/* The first period from `from` to `to`, in either direction, that takes dispatches. Or else 0. */
int32_t lc_find_dispatch_period(const lc_instance *instance, int32_t from, int32_t to);

#endif
