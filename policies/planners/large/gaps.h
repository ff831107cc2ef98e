/*
 * What sorted parcels cost between two deliveries, as a function of the room that has been brought.
 *
 * Those that are due before the second delivery must be in. The rest of the room is taken to hold
 * those that cost least to have in over that gap. That is exact if the trucks have room for all,
 * and otherwise it can only lower the cost.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_GAPS_H
#define LC_POLICIES_PLANNERS_LARGE_GAPS_H

#include "policies/planners/large/parcels.h"

/* A parcel, at some cost for each of its cells of room. */
typedef struct {
    double slope, cells;
    int32_t parcel;
} lc_filler;

typedef LC_LIST(lc_filler) lc_fillers;

typedef struct {
    const lc_lane *lane;
    const lc_parcel *parcels;
    lc_fillers by_holding; /* with slopes for a period; those before `cheapest` have opened */
    lc_fillers by_opening; /* those before `unopened` have */
    size_t cheapest, unopened;
    double largest; /* piece, in cells */

    /* At the gaps' end. */
    int32_t end;
    double due;           /* cells */
    double *due_costs;    /* by step: of the parcels that have closed since, had they come then */
    lc_fillers open, far; /* the parcels that have not closed, and the cheapest of the rest */
    lc_fillers both;
    lc_arena *arena;
} lc_gaps;

/* A `cell` is so much of the market's room. Out of memory, these set the arena's `failed`. */
lc_gaps lc_gaps_start(const lc_market *market, const lc_parcels *parcels, double cell,
                      lc_arena *arena);

/* Moves the end on by a step. No gap will then start before `first`, or hold over `most` cells. */
void lc_gaps_advance(lc_gaps *gaps, int32_t first, double most);

/* For the gap from `start`: the least cost of any room that rounds up to `low` cells, and so on. */
void lc_gaps_price(lc_gaps *gaps, int32_t start, int32_t low, int32_t count, double *costs);

#endif
