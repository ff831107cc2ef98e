#include "policies/planners/large/meter.h"

#include <math.h>

static const double WORK_PER_SECOND = 1e9;
static const double SECONDS_OF_FULL_EFFORT = 7;
static const double LEAST_WORK_PER_THREAD = 2e5; /* waking one costs more than less would save */

lc_meter lc_meter_start(const lc_effort *effort)
{
    return (lc_meter){.effort = *effort,
                      .allowed = effort->work * SECONDS_OF_FULL_EFFORT * WORK_PER_SECOND,
                      .seconds = lc_effort_seconds_left(effort)};
}

lc_meter lc_meter_part(lc_meter *whole, double share)
{
    lc_effort effort = lc_effort_share(&whole->effort, share);
    lc_meter part = lc_meter_start(&effort);
    part.allowed = share * lc_meter_left(whole);
    part.whole = whole;
    return part;
}

void lc_meter_spend(lc_meter *meter, int64_t work)
{
    for (; meter; meter = meter->whole)
        meter->spent += (double)work;
}

double lc_meter_left(const lc_meter *meter)
{
    if (lc_effort_stopped(&meter->effort))
        return 0;
    if (meter->effort.deadline > 0)
        return lc_effort_seconds_left(&meter->effort) * WORK_PER_SECOND;
    return fmax(0, meter->allowed - meter->spent);
}

double lc_meter_progress(const lc_meter *meter)
{
    double left = lc_meter_left(meter);
    double all = meter->effort.deadline > 0 ? meter->seconds * WORK_PER_SECOND : meter->allowed;
    return left > 0 ? 1 - left / all : 1;
}

int lc_meter_threads(const lc_meter *meter, int64_t tasks, double work)
{
    double useful = fmin((double)tasks, work / LEAST_WORK_PER_THREAD);
    return (int)fmax(1, fmin(meter->effort.jobs, useful));
}
