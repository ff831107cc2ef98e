/* Each measurement runs as a process of its own, so that its time and peak memory are its own. */
#ifndef BENCH_JOB_H
#define BENCH_JOB_H

#include "bench.h"

typedef struct job job;

struct job {
    lc_words command;              /* what to run, or else: */
    void (*work)(const job *self); /* which reports by printing */
    const char *input, *choice;    /* for `work` */
    double limit;                  /* likewise, in seconds */

    const char *folder; /* its own, and where it runs; it holds "log" and laycan's "out" */
    bool failed;
    double seconds, megabytes; /* wall clock, and peak resident memory */
    int process;
};

typedef LC_LIST(job) job_list;

/* The words are cut at spaces, and then "@" stands for `path`, which may hold any. */
job command_job(const char *words, const char *path);
/* The same for the laycan that was built, writing only its tables, to "out". */
job laycan_job(const char *words, const char *path);

/* Runs `width` at a time, in order. A failure shows its log on standard error. */
void run_jobs(job *jobs, size_t count, int width);
/* Runs one job, which must not fail. */
job run_alone(job task);
/* The least time of a few runs. */
double least_seconds(job task);

const char *log_of(const job *done);
/* Removes a scratch folder before the section ends. */
void discard(const char *folder);

typedef enum { NO_FAULT, INVALID_PLAN, FAILED } fault;

/* What a planner made of one model. Without a plan the cost is INFINITY. */
typedef struct {
    double seconds, megabytes, cost, bound;
    fault fault;
} outcome;

/* From that row of the costs that a run of laycan wrote. */
outcome laycan_outcome(const job *done, size_t row);

/* The folder of the instance that `laycan generate WORDS` writes. */
const char *generated(const char *words);
/* The file of the model that `laycan export @ WORDS` writes in MPS. */
const char *exported(const char *instance, const char *words);

#endif
