/*
 * Auctions for the trucks of one step after another, which is block coordinate ascent on a smoothed
 * Lagrangian bound. It suits lanes whose trucks are few, so that what counts is when they run.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_EXCHANGE_H
#define LC_POLICIES_PLANNERS_LARGE_EXCHANGE_H

#include "policies/planners/large/auction.h"
#include "policies/planners/large/goods.h"
#include "policies/planners/large/meter.h"

/* A parcel in a step in which it may well arrive. */
typedef struct {
    int32_t parcel;
    double cost;      /* of all its pieces, before freight */
    double elsewhere; /* after a sweep forwards, that of arriving sooner, with freight */
} lc_berth;

typedef struct {
    lc_offers offers;
    lc_berth *berths; /* by parcel */
    int32_t berth_count;
    double *shares; /* by bidder, then offer: the items, and then the berths */
} lc_exchange_step;

typedef struct {
    const lc_goods *goods;
    lc_exchange_step *steps; /* NULL if it would be too large */
    int32_t most_offers, most_berths;
    double sweep_work; /* as a first guess */
} lc_exchange;

/*
 * A parcel has berths until its holding comes to `patience` for each pallet. Out of memory, it sets
 * the arena's `failed`.
 */
lc_exchange lc_exchange_open(const lc_goods *goods, double patience, lc_arena *arena);

/*
 * Sweeps about so many times, ever colder, and sets the items' freights. Before and
 * after, their values are those of a pass forwards, unless the meter is overdrawn. False if out of
 * memory.
 */
bool lc_exchange_trade(const lc_exchange *exchange, double sweeps, lc_meter *meter);

/* No plan costs less. 0 if the meter has too little left, and NAN if out of memory. */
double lc_exchange_bound(const lc_exchange *exchange, lc_meter *meter);

/* Sets an item's freights in a step to `part` of what the auction charges it. */
void lc_exchange_charge(const lc_exchange *exchange, size_t index, const lc_item *item,
                        int32_t step, lc_softness soft, double part);

#endif
