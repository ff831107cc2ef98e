/* Counts the work of a stage against its share of the effort. A unit is about a nanosecond. */
#ifndef LC_POLICIES_PLANNERS_LARGE_METER_H
#define LC_POLICIES_PLANNERS_LARGE_METER_H

#include "support/effort.h"

typedef struct lc_meter {
    lc_effort effort;
    double allowed, spent;
    double start, end; /* on the clock, if there is a deadline */
    double pace;       /* work a second, as measured so far */
    double wanted;     /* the most work that it was asked for and could not afford, or 0 */
    struct lc_meter *whole;
} lc_meter;

lc_meter lc_meter_start(const lc_effort *effort);

/* A meter for `share` of what is left. Work that it counts, `whole` counts too. */
lc_meter lc_meter_part(lc_meter *whole, double share);

/* The same, for work that is lost if it is cut short: its `effort` keeps the whole's deadline. */
lc_meter lc_meter_soft_part(lc_meter *whole, double share);

void lc_meter_spend(lc_meter *meter, int64_t work);

/*
 * Work that is lost if it is cut short may overrun its share, until this is true: the whole effort
 * has expired, or has been spent twice over.
 */
bool lc_meter_is_overdrawn(const lc_meter *meter);

/* For a tight loop of such work. Now and then it spends `*work`, and is false if overdrawn. */
bool lc_meter_keep_up(lc_meter *meter, int64_t *work);

/* The work that can still be done. With a deadline, it is a guess from the pace so far. */
double lc_meter_left(const lc_meter *meter);

/* Whether so much is left. If not, it and each `whole` note what was wanted. */
bool lc_meter_affords(lc_meter *meter, double work);

/* The same for the fewest sweeps that are worth making. It also notes if they are not enough. */
bool lc_meter_affords_sweeps(lc_meter *meter, double work_of_one);

/* The effort that would have been enough, or 0 if this was. */
double lc_meter_effort_needed(const lc_meter *meter);

/* From 0 at the start to 1 when the work or the time has run out. */
double lc_meter_progress(const lc_meter *meter);

#endif
