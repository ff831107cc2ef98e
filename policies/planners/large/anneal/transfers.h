/*
 * A move while it is drawn up: transfers of units between sources, with an estimate of their cost.
 * Most moves are dropped on that estimate, and never touch the allocations.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_ANNEAL_TRANSFERS_H
#define LC_POLICIES_PLANNERS_LARGE_ANNEAL_TRANSFERS_H

#include "policies/planners/large/anneal/allocations.h"

enum { LC_MOST_TRANSFERS = 10 };

/* Units of a parcel that can change their source, and what that costs in holding and dispatch. */
typedef struct {
    lc_allocation *parcel;
    int64_t units;
    double rate, lump; /* for each unit, and for all together */
    double rank;       /* the two together, by the unit */
    int32_t urgency;   /* breaks ties, to keep first in, first out */
    bool retimes;
} lc_transfer_pick;

typedef struct {
    lc_arrival *lot;
    lc_inflow to;
    int64_t units;
    size_t end; /* of its picks */
} lc_transfer;

/* A step's trucks as the transfers leave them. */
typedef struct {
    int32_t step;
    lc_cargo cargo;
} lc_new_cargo;

/* Start it as {.all = all}. */
typedef struct {
    lc_allocations *all;
    bool minds_setups; /* in choosing dispatches; if not, several may share a new one */
    lc_transfer transfers[LC_MOST_TRANSFERS];
    lc_new_cargo cargoes[2 * LC_MOST_TRANSFERS];
    int32_t transfer_count, cargo_count;
    LC_LIST(lc_transfer_pick) picks;
    double cost;  /* but for freight */
    double doubt; /* the most by which that is likely to be too high */
} lc_proposal;

void lc_proposal_clear(lc_proposal *move);

/* The picks of a transfer that is being sized, the cheapest first. */
typedef struct {
    lc_arrival *lot;
    lc_inflow to;
    const lc_transfer_pick *picks;
    size_t count;
    int64_t units;   /* 0 if nothing can go, or the lot has given to this move already */
    int64_t gainful; /* units that are cheaper there */
} lc_choice;

lc_choice lc_proposal_choose(lc_proposal *move, lc_arrival *lot, lc_inflow to);

/* Adds the cheapest `units` of the last choice. */
void lc_proposal_take(lc_proposal *move, const lc_choice *choice, int64_t units);

/* These two include the transfers so far. `near` is any lot of the product. */
int64_t lc_proposal_units(const lc_proposal *move, lc_arrival *near, lc_inflow source);
lc_cargo lc_proposal_cargo(const lc_proposal *move, int32_t step);

typedef struct {
    double cost;     /* with freight; infinite if trucks fall short */
    double repacked; /* if no delivery needed dearer trucks */
} lc_transfer_estimate;

/* Both are infinite if a supply falls short, or one that must be used is not. */
lc_transfer_estimate lc_proposal_estimate(lc_proposal *move);

void lc_proposal_make(lc_proposal *move);

#endif
