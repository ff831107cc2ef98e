/*
 * A whole call of `simulate`: a grid of cells (instances) by replications by scenarios
 * (conditions), run as the runner's tasks. A book is a grid of one cell.
 */
#ifndef LC_ANALYSIS_SIMULATE_TRIAL_H
#define LC_ANALYSIS_SIMULATE_TRIAL_H

#include "analysis/run/columns.h"
#include "analysis/runner/runner.h"
#include "analysis/simulate/scores.h"

enum { LC_MAX_SCENARIOS = 10000, LC_MAX_PRECISION_RUNS = 10000000 };

typedef struct {
    lc_conditions conditions;
    bool late_is_free; /* no late cost was given */
} lc_scenario;

typedef struct {
    int64_t cell, scenario; /* from 0 */
    int64_t replication;    /* from 1 */
} lc_trial_place;

typedef struct lc_trial lc_trial;

struct lc_trial {
    /* The user's choices. */
    lc_policies policies;
    double precision;         /* of each mean cost, as a share of it; 0 keeps `replications` */
    int64_t only_replication; /* or 0 */
    int64_t only_run;         /* or 0 */
    bool trace;               /* of the first task */

    /* Set by lc_trial_of_book or lc_trial_of_design. */
    bool is_design;
    unsigned rules; /* a book's LC_WITH_ flags */
    int64_t cells, replications, scenario_count;
    const lc_scenario *scenarios;
    lc_run_columns parameters, settings; /* a scenario's index is that of its first run */
    uint64_t identity;
    void *source;
    /* From any thread. `events` is NULL, or gets the event log in the task's arena. */
    lc_status (*replicate)(const lc_trial *trial, lc_trial_place place, const lc_assignment *task,
                           lc_table *events, lc_replication *replication);
    /* The work that all tasks share. The first task does it unless it has been called. Or NULL. */
    lc_status (*prepare)(const lc_trial *trial, const lc_effort *effort, lc_error *error);
};

/* The number of a design's run, as in runs.csv, if the design has that many replications. */
static inline int64_t lc_trial_run(const lc_trial *trial, lc_trial_place place,
                                   int64_t replications)
{
    int64_t instance = place.cell * replications + place.replication - 1;
    return instance * trial->scenario_count + place.scenario + 1;
}

/* Both keep their pointers. The scenarios of a book differ only in their notice. */
lc_status lc_trial_of_book(lc_trial *trial, const lc_instance *instance,
                           const lc_planning *planning, const lc_scenario *scenarios, size_t count,
                           lc_arena *arena, lc_error *error);
lc_status lc_trial_of_design(lc_trial *trial, const lc_design *design, lc_arena *arena,
                             lc_error *error);

/* Once a book's trial has run: the units that neither stock nor any truck can supply in time. */
int64_t lc_trial_short_units(const lc_trial *trial);

lc_workload lc_trial_workload(const lc_trial *trial);

/* Runs the tasks, and fills `results` with the tables, the report and the summary. */
lc_status lc_trial_lead(const lc_trial *trial, lc_runner *runner, lc_results *results);

#endif
