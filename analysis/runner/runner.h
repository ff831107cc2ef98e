/*
 * Computes numbered tasks on many threads or hosts, and hands over their results in order.
 *
 * Tasks are given out on demand, and memory does not grow with their number. A checkpoint is a
 * journal of results: resuming feeds them to the consumer again, which therefore needs no saving.
 */
#ifndef LC_ANALYSIS_RUNNER_RUNNER_H
#define LC_ANALYSIS_RUNNER_RUNNER_H

#include "support/arena.h"
#include "support/effort.h"
#include "support/error.h"

typedef struct {
    int64_t index;    /* from 0 */
    lc_effort effort; /* the whole `work`, but only this task's share of the time and threads */
    lc_arena *arena;  /* emptied after the task */
    lc_error *error;
} lc_assignment;

typedef struct {
    int64_t count; /* expected in all, for sharing out time and for progress; more may be run */
    size_t result_size;
    size_t
        first_size; /* 0, or the start of a result that release 1.0 saved; the rest reads as zero */
    /* From any thread or host. `result` starts zeroed, and must not hold pointers. */
    lc_status (*compute)(const void *context, const lc_assignment *task, void *result);
    const void *context;
} lc_workload;

/* Called in task order, by one thread at a time. */
typedef lc_status lc_consumer(void *context, int64_t index, const void *result, lc_error *error);

/* Called often, so it must be quick, and by one thread at a time. A zeroed one does nothing. */
typedef struct {
    void (*report)(void *context, int64_t done, int64_t total);
    void *context;
} lc_progress;

typedef struct lc_checkpoint lc_checkpoint;
typedef struct lc_backend lc_backend;

/* The first two fields are enough to start with. */
typedef struct {
    lc_workload workload;
    lc_effort effort; /* its deadline is for all tasks together */
    lc_progress progress;
    lc_checkpoint *checkpoint; /* see runner/checkpoint.h; may be NULL */
    const lc_backend *backend; /* other hosts, see runner/worker.h; may be NULL */
    int64_t done;              /* tasks consumed so far */
} lc_runner;

/*
 * Runs the next `count` tasks, so a later call goes on where this one ends. It fails with the
 * first task that does, whatever the threads. A stop gives LC_FAILED, and drops unfinished tasks.
 */
lc_status lc_runner_run(lc_runner *runner, int64_t count, lc_consumer *consume, void *context,
                        lc_error *error);

#endif
