/*
 * Which trucks to run in one step, and what to put on them. It is a multiple-choice knapsack for
 * each set of trucks, filled greedily along each item's convex hull (Sinha & Zoltners, "The
 * multiple-choice knapsack problem").
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_LOADING_H
#define LC_POLICIES_PLANNERS_LARGE_LOADING_H

#include "policies/planners/large/choices.h"

/* Pieces of a parcel that have yet to find a truck. */
typedef struct {
    int32_t parcel;
    int64_t count;
} lc_waiting;

typedef struct {
    int32_t item;
    lc_picks picks;
    int32_t chosen;
} lc_undecided;

/* From one pick of an item to a larger, or a piece of a parcel. */
typedef struct {
    double gain; /* for the room that it takes */
    double pallets, weight, saving;
    int32_t owner;    /* among the undecided items, or the backlog */
    int32_t from, to; /* equal for a parcel */
} lc_upgrade;

typedef struct {
    lc_carriage trucks;
    double promise; /* no load on them has less value, with their cost */
} lc_option;

/* Set the first four and the arena, and use it again and again. */
typedef struct {
    const lc_choices *choices;
    LC_LIST(lc_undecided) items;
    LC_LIST(lc_waiting) backlog;
    lc_haul settled; /* the items that have no choice */

    LC_LIST(lc_option) options; /* the most promising first */
    LC_LIST(int64_t) taken;     /* pieces, as the backlog */
    LC_LIST(lc_upgrade) upgrades;
    lc_haul least; /* with only what cannot come sooner */
    int64_t work;
    lc_arena *arena;
} lc_loader;

/* Sets `options`, which may be none. Any `whim` but 0 upsets the order of loading at random. */
void lc_loader_prepare(lc_loader *loader, uint64_t whim);

/* Sets `taken` and each item's `chosen`. The haul's cost and value include its freight. */
lc_haul lc_loader_fill(lc_loader *loader, lc_carriage trucks);

#endif
