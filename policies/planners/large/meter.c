#include "policies/planners/large/meter.h"

#include <math.h>

static const double WORK_PER_SECOND = 1e9;
static const double SECONDS_OF_FULL_EFFORT = 7;
static const double LEAST_WORK_TO_TIME = 1e6, LEAST_OVERDRAFT = 1e8;
static const double FEWEST_SWEEPS = 10, ENOUGH_SWEEPS = 32;
static const double USUAL_SHARE = 0.5; /* of the whole, for a stage that sweeps */

static bool follows_clock(const lc_meter *meter)
{
    return meter->effort.deadline > 0;
}

static double pace_of(const lc_meter *meter)
{
    while (meter->whole)
        meter = meter->whole;
    return meter->pace;
}

lc_meter lc_meter_start(const lc_effort *effort)
{
    lc_meter meter = {.effort = *effort,
                      .allowed = effort->work * SECONDS_OF_FULL_EFFORT * WORK_PER_SECOND,
                      .end = effort->deadline,
                      .pace = WORK_PER_SECOND};
    meter.start = follows_clock(&meter) ? lc_clock_seconds() : 0;
    return meter;
}

lc_meter lc_meter_soft_part(lc_meter *whole, double share)
{
    lc_meter part = lc_meter_start(&whole->effort);
    part.allowed = share * lc_meter_left(whole);
    part.end = part.start + share * fmax(0, whole->end - part.start);
    part.whole = whole;
    return part;
}

lc_meter lc_meter_part(lc_meter *whole, double share)
{
    lc_meter part = lc_meter_soft_part(whole, share);
    if (follows_clock(&part))
        part.effort.deadline = part.end;
    return part;
}

void lc_meter_spend(lc_meter *meter, int64_t work)
{
    lc_gauge_add(meter->effort.gauge, (double)work / (SECONDS_OF_FULL_EFFORT * WORK_PER_SECOND));
    for (; meter->whole; meter = meter->whole)
        meter->spent += (double)work;
    meter->spent += (double)work;
    if (follows_clock(meter))
        meter->pace = (meter->spent + LEAST_WORK_TO_TIME) /
                      (lc_clock_seconds() - meter->start + LEAST_WORK_TO_TIME / WORK_PER_SECOND);
}

/* In work, or in seconds if there is a deadline. */
static double remainder_of(const lc_meter *meter)
{
    if (lc_effort_stopped(&meter->effort))
        return 0;
    return fmax(0, follows_clock(meter) ? meter->end - lc_clock_seconds()
                                        : meter->allowed - meter->spent);
}

double lc_meter_left(const lc_meter *meter)
{
    return remainder_of(meter) * (follows_clock(meter) ? pace_of(meter) : 1);
}

double lc_meter_progress(const lc_meter *meter)
{
    double left = remainder_of(meter);
    double all = follows_clock(meter) ? meter->end - meter->start : meter->allowed;
    return left > 0 ? 1 - left / all : 1;
}

bool lc_meter_affords(lc_meter *meter, double work)
{
    bool affords = work <= lc_meter_left(meter);
    for (; meter && !affords; meter = meter->whole)
        meter->wanted = fmax(meter->wanted, work);
    return affords;
}

bool lc_meter_affords_sweeps(lc_meter *meter, double work_of_one)
{
    return lc_meter_affords(meter, ENOUGH_SWEEPS * work_of_one) ||
           lc_meter_affords(meter, FEWEST_SWEEPS * work_of_one);
}

double lc_meter_effort_needed(const lc_meter *meter)
{
    return meter->wanted / USUAL_SHARE / (SECONDS_OF_FULL_EFFORT * WORK_PER_SECOND);
}

bool lc_meter_is_overdrawn(const lc_meter *meter)
{
    while (meter->whole)
        meter = meter->whole;
    return lc_effort_expired(&meter->effort) ||
           (!follows_clock(meter) && meter->spent > fmax(2 * meter->allowed, LEAST_OVERDRAFT));
}

bool lc_meter_keep_up(lc_meter *meter, int64_t *work)
{
    if ((double)*work < LEAST_WORK_TO_TIME)
        return true;
    lc_meter_spend(meter, *work);
    *work = 0;
    return !lc_meter_is_overdrawn(meter);
}
