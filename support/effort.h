/* How hard a planner may try. */
#ifndef LC_SUPPORT_EFFORT_H
#define LC_SUPPORT_EFFORT_H

#include "support/error.h"

#include <stdatomic.h>

/* Counted work, for sharing out the rest or showing progress. What it counts, `whole` counts too.
 */
typedef struct lc_gauge {
    _Atomic double expected, done; /* in the units of an effort's `work` */
    struct lc_gauge *whole;
} lc_gauge;

/* NULL is fine. */
void lc_gauge_add(lc_gauge *gauge, double work);

typedef struct {
    /*
     * Without a deadline, a planner counts its work, so that results repeat, and multiplies its
     * limits by this. 1 is some seven seconds of one core.
     */
    double work;
    double deadline; /* on lc_clock_seconds(), in place of `work`; 0 for none */
    double gap;      /* a plan that is within this part of its bound will do; 0 asks for a proof */
    int jobs;        /* threads; results must not depend on it */
    const atomic_bool *stop; /* set by the host to end the work early; may be NULL */
    lc_gauge *gauge;         /* may be NULL */
} lc_effort;

#define LC_DEFAULT_EFFORT ((lc_effort){.work = 1, .jobs = 1})

double lc_clock_seconds(void);
int lc_core_count(void);

bool lc_effort_stopped(const lc_effort *effort);
/* Fails as "interrupted" if the host has asked to stop. */
lc_status lc_effort_check(const lc_effort *effort, lc_error *error);
/* True once the host has asked to stop or the deadline has passed. */
bool lc_effort_expired(const lc_effort *effort);
/* INFINITY without a deadline, and never negative. */
double lc_effort_seconds_left(const lc_effort *effort);
/* The effort for a part of the job: that share of the work, or of the time that is left. */
lc_effort lc_effort_share(const lc_effort *effort, double share);

#endif
