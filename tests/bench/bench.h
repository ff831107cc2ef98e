/* The benchmark's sections. Each prints Markdown. docs/performance.md has the method. */
#ifndef BENCH_BENCH_H
#define BENCH_BENCH_H

#include "kit/kit.h"

typedef struct {
    double cap;         /* the most seconds that a peer gets for one model */
    double scale;       /* multiplies the sizes of the large jobs */
    double effort;      /* multiplies our planners' work limits */
    int seeds;          /* books of each shape */
    int sample;         /* instances of each reading of the study that the peers get */
    int cores;          /* for one run of laycan, or for as many single-thread jobs at once */
    lc_words shapes;    /* none for each section's own choice */
    lc_words peers;     /* those that were asked for, and are installed */
    const char *setups; /* a folder of books to take for the generated ones, or NULL */
} bench;

typedef struct {
    const char *name, *title;
    void (*run)(const bench *settings);
    double (*estimate)(const bench *settings); /* rough seconds */
} section;

extern const section SHAPES_SECTION, GROWTH_SECTION, DEADLINE_SECTION, PEERS_SECTION,
    SETUPS_SECTION, LIMITED_SECTION, CHAINS_SECTION, STUDY_SECTION, LOTS_SECTION, THREADS_SECTION,
    READING_SECTION, SIMULATOR_SECTION;

/* For estimates: what a large book takes at the default effort. */
#define SECONDS_A_BOOK 10.0

/* `size` times the scale, and at least 1. */
int scaled(const bench *settings, int size);

/* Starts a table. Of headings such as "Case|Time", those after `text_columns` are numbers. */
void print_header(const char *headings, size_t text_columns);

/* Three significant digits, with the unit. */
const char *duration(double seconds);
const char *megabytes(double amount);
const char *grouped(double number, int decimals);

/* How far a cost is above its bound, as a part of the bound. INFINITY if either is missing. */
double gap_of(double cost, double bound);
/* A percentage, "proven" or "no bound". */
const char *gap_text(double gap);

/* Ends the section, or the command, with a message. */
_Noreturn void give_up(const char *format, ...) LC_PRINTF(1, 2);
/* The same, unless `status` is LC_OK. */
void insist(lc_status status, const lc_error *error);

#endif
