/* Checks a solver's answer against the very file that it was given. */
#ifndef BENCH_VERDICT_H
#define BENCH_VERDICT_H

#include "bench.h"

/*
 * The cost of a solution, worked out from its values; INFINITY if they break a bound, a row or an
 * integer of the model, which is a file in free MPS. A line of `solution` counts if it has a
 * column's name and then a number, or is GLPK's "j INDEX NUMBER". Other columns are 0.
 */
double checked_cost(const char *model_file, const char *solution);

#endif
