/*
 * Lagrangian multipliers for each kind of truck in one step. It recovers its cost from the goods:
 * by the pallet, by weight, and as a share that each bidder pays for any lot at all. While these
 * add up to no more than the truck costs, no plan is cheaper than the bidders' own best.
 *
 * An auction sets them to the best for that bound, with all other steps' fixed. Each bids what a
 * truck would save it. The truck's cost is shared out so that none is keener on it than the rest,
 * and its rates move until the likely load just fills it.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_AUCTION_H
#define LC_POLICIES_PLANNERS_LARGE_AUCTION_H

#include "policies/planners/large/offers.h"
#include "policies/planners/large/softness.h"

typedef struct {
    double cost, pallets, weight;
} lc_priced_lot;

typedef struct {
    double temperature;
    lc_softness soft;
    double without;            /* the bidder's cost with no lot in this step */
    const lc_priced_lot *with; /* and with each of some lots, before freight */
    int32_t sizes;
    double *shares; /* by offer */

    /* The auction's own. */
    lc_priced_lot *lots; /* by offer: its best, without its share */
    double *others;      /* by offer: the cost by the later offers, or with no lot */
    double earlier;      /* by the earlier offers; in the end, by any */
    double otherwise, gain;
} lc_bid;

/* The temperature is for a pallet, and `room` for as many as the bids. Returns the work. */
int64_t lc_hold_auction(const lc_offers *offers, lc_bid *bids, int32_t count, double temperature,
                        lc_bid **room);

/* Whether a bidder that would gain so much from a lot without a share is worth hearing. */
bool lc_is_keen(double gain, double temperature);

#endif
