/* General MIP solvers on an exported model: one thread, their own settings, and no start. */
#ifndef BENCH_PEERS_H
#define BENCH_PEERS_H

#include "job.h"

/* Two costs that differ by a smaller part are the same to a solver. */
#define SOLVER_NOISE 1e-6

typedef struct {
    const char *program, *title;
    const char *command;  /* with "@" for the seconds */
    const char *settings; /* the text of its file of options, or NULL */
    const char *proof;    /* what its log says of an optimum */
    const char *bound;    /* the label of its bound there */
    const char *plan;     /* a solution file has this, or lacks `no_plan`, if it holds a plan */
    const char *no_plan;
} peer;

/* Ends the program, with the names that there are, if it is none. */
const peer *peer_named(const char *program);
bool is_installed(const peer *solver);

/* The cost is worked out from the values, once they have been checked. The bound is its word. */
outcome peer_solve(const peer *solver, const char *model_file, double seconds);

/* The same as a job. */
job peer_job(const peer *solver, const char *model_file, double seconds);
outcome peer_outcome(const job *done);

#endif
