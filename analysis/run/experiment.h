/* Runs designs: draws each instance, compares the policies, and keeps the rows. */
#ifndef LC_ANALYSIS_RUN_EXPERIMENT_H
#define LC_ANALYSIS_RUN_EXPERIMENT_H

#include "analysis/run/models.h"
#include "analysis/runner/runner.h"
#include "support/output/results.h"

/* The runs of several designs are numbered one after another, as tasks. */
typedef struct {
    const lc_design *designs;
    size_t design_count;
    bool timed; /* adds each run's seconds to the tables, which then no longer repeat */
    /*
     * Adds events.csv. A task's result holds no plans, so each run is planned once more as its row
     * is written. That takes designs that draw books, and no deadline.
     */
    bool traced;
    lc_warnings warnings;
} lc_experiment;

/* What a task yields. A policy that was not run has LC_NO_COST. */
typedef struct {
    lc_money cost[LC_RULE_COUNT], bound[LC_RULE_COUNT];
    double seconds;
    lc_money shared_doubt; /* last, since release 1.0's checkpoints lack it */
} lc_run_result;

/* `experiment` must outlive it. */
lc_workload lc_experiment_workload(const lc_experiment *experiment);

/* Runs one design, and gives its runs.csv, design.ini, statistics and report. */
lc_status lc_experiment_run(const lc_experiment *experiment, lc_runner *runner,
                            lc_results *results);

/* The same for Lee & Kim's two designs, each in a folder of its name, and tests their claims. */
lc_status lc_experiment_reproduce(const lc_experiment *experiment, lc_runner *runner,
                                  lc_results *results);

#endif
