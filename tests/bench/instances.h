/* The benchmark's own seeded instances, each as a new folder. */
#ifndef BENCH_INSTANCES_H
#define BENCH_INSTANCES_H

#include "bench.h"
#include "support/random.h"

#include <stdio.h>

int roll(gsl_rng *rng, int low, int high);

/* Starts folder/name.csv, which must be new. */
FILE *open_table(const char *folder, const char *name, const char *header);
void close_table(FILE *file);

/* The same orders twice: in plain.csv, and in lines.csv with a shuffled headers.csv. */
const char *split_export(int lines, int lines_an_order);

/* One product, with costs by period and a few trucks of each of several types. */
const char *limited_fleet(int periods, int types, bool discounts);

/* One product, with costs by period and free trucks. */
const char *classic_lots(int periods);

#endif
