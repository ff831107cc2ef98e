/* One thread's share of a search: the work it has done, and whether it can go on. */
#ifndef LC_SUPPORT_MIP_SEARCH_METER_H
#define LC_SUPPORT_MIP_SEARCH_METER_H

#include "support/effort.h"

/* Running out of memory ends a search on all its threads. */
typedef struct {
    atomic_bool broken;
} lc_breakdown;

typedef struct {
    const lc_effort *effort;
    double work;      /* counted, not timed, in units of about a second */
    double most_work; /* may be INFINITY */
    lc_breakdown *breakdown;
} lc_mip_meter;

#define LC_WORK_PER_STEP 4e-9

/* Counts `steps` simple operations, such as visits to a term. */
static inline void lc_mip_meter_count(lc_mip_meter *meter, double steps)
{
    meter->work += LC_WORK_PER_STEP * steps;
}

/* Passes `failed` on, and remembers it. */
static inline bool lc_mip_meter_fails(lc_mip_meter *meter, bool failed)
{
    if (failed)
        atomic_store(&meter->breakdown->broken, true);
    return failed || atomic_load(&meter->breakdown->broken);
}

/* Whether there is time left, and the count of work is still under `until`. */
static inline bool lc_mip_meter_may_go_on(const lc_mip_meter *meter, double until)
{
    return meter->work < until && meter->work < meter->most_work &&
           !atomic_load(&meter->breakdown->broken) && !lc_effort_expired(meter->effort);
}

#endif
