/*
 * Which units wait, when the stock cannot cover every order in its cheapest step. A shortfall is a
 * point in time that so many units must wait past. Shortfall k parts stage k from stage k + 1.
 */
#ifndef LC_POLICIES_PLANNERS_LANE_DISPATCH_DELAYS_H
#define LC_POLICIES_PLANNERS_LANE_DISPATCH_DELAYS_H

#include "support/arena.h"

/* One stage of a job. */
typedef struct {
    lc_money cost; /* of a unit; no less than in the stage before */
    int64_t units; /* that leave in it: the answer */
    int32_t step;  /* for the caller */
} lc_job_stage;

/* An order that can wait past a shortfall. */
typedef struct {
    int32_t order;
    int32_t first, last; /* stages, less than LC_WIDEST_WINDOW apart */
    int64_t quantity;
    lc_job_stage *options; /* by stage from `first`, where all units are to begin with */
} lc_job;

/* It has an answer: every job in its last stage. */
typedef struct {
    lc_job *jobs; /* by `first` */
    int32_t job_count;
    const int64_t *shortfalls;
    int32_t shortfall_count;
} lc_delays;

/*
 * The cheapest answer, which may split jobs. `prices` has an entry a stage, and gets the duals:
 * they fall past each shortfall by what a unit less of it would save.
 */
void lc_delay_units(const lc_delays *delays, lc_money *prices, lc_arena *arena);

/* An answer that splits no job, in place of that one and guided by its prices. */
void lc_delay_whole_jobs(const lc_delays *delays, const lc_money *prices, lc_arena *arena);

static inline lc_job_stage *lc_job_at(const lc_job *job, int32_t stage)
{
    return &job->options[stage - job->first];
}

#endif
