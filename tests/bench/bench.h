/* The benchmark's sections. Each prints Markdown. docs/performance.md has the method. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "kit/kit.h"

typedef struct {
    double cap;     /* a peer's seconds for one lane and policy */
    double scale;   /* multiplies the sizes of the large jobs */
    double effort;  /* multiplies our planners' work limits */
    int sample;     /* instances of each reading of the study that the peers get */
    int width;      /* single-thread jobs that run at once */
    lc_words peers; /* the solvers that are installed */
} bench;

void bench_study(const bench *settings);
void bench_books(const bench *settings);
void bench_large(const bench *settings);
void bench_growth(const bench *settings);
void bench_limited(const bench *settings);
void bench_setups(const bench *settings);
void bench_chains(const bench *settings);
void bench_threads(const bench *settings);
void bench_reading(const bench *settings);
void bench_lot_sizing(const bench *settings);
void bench_simulator(const bench *settings);

/* `size` times the scale, and at least 1. */
int scaled(const bench *settings, int size);

/* Starts a table. Of headings such as "Case|Time", those after `text_columns` are numbers. */
void print_header(const char *headings, size_t text_columns);

/* Three significant digits, with the unit. */
const char *duration(double seconds);
const char *megabytes(double amount);
const char *grouped(double number, int decimals);
/* How far a cost is above its bound, or "proven". */
const char *gap_between(double cost, double bound);

/* Ends the section, or the command, with a message. */
_Noreturn void give_up(const char *format, ...) LC_PRINTF(1, 2);
/* The same, unless `status` is LC_OK. */
void insist(lc_status status, const lc_error *error);

#endif
