/*
 * Goods that share their pallets, so that nothing but the trucks ties one parcel to another. A
 * parcel is some like pieces, each of which costs only by the step in which it arrives.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_PARCELS_H
#define LC_POLICIES_PLANNERS_LARGE_PARCELS_H

#include "policies/planners/large/market.h"
#include "policies/planners/large/meter.h"

typedef struct lc_parcel {
    int32_t product;
    int32_t opens, latest; /* steps; before the first, a piece only pays holding */
    int64_t count, units;  /* pieces, and the units in each */

    /* Of one piece. */
    double pallets, weight;
    double holding;      /* a period */
    const double *costs; /* by step from `opens`: of arriving then, and not in the last step */

    const struct lc_parcel *members; /* if it is a bundle of others, which is one piece */
    int32_t member_count;
} lc_parcel;

typedef struct {
    LC_LIST(lc_parcel) all;
    double constant; /* the least that they cost apart from freight, if each arrives last thing */
} lc_parcels;

/* Whether a product is mixed, with no setups and fixed terms. Parcels then miss only discounts. */
bool lc_suits_parcels(const lc_lane *lane, int32_t product);

/*
 * Adds a product. If it does not suit them, that is a relaxation, with its costs at their least.
 * Out of memory, these set the arena's `failed`.
 */
void lc_parcels_add_product(lc_parcels *parcels, const lc_lane *lane, int32_t product,
                            lc_arena *arena);

/* Adds shipments, by product and then step. Their pallets stay whole, but may change steps. */
void lc_parcels_add_lots(lc_parcels *parcels, const lc_lane *lane, const lc_plan *lots,
                         lc_arena *arena);

/* By `latest`, as their users need them. */
void lc_parcels_sort(lc_parcels *parcels);

/* Sorted parcels with the small ones bundled, if there are many in a step. */
lc_parcels lc_parcels_bundle(const lc_parcels *parcels, const lc_lane *lane, lc_arena *arena);

static inline double lc_parcel_cost(const lc_lane *lane, const lc_parcel *parcel, int32_t step)
{
    if (step >= parcel->opens)
        return step < parcel->latest ? parcel->costs[step - parcel->opens] : 0;
    return parcel->costs[0] +
           parcel->holding * (lane->periods[parcel->opens] - lane->periods[step]);
}

/* A little less than it takes, since a share of a pallet is rounded down to a billionth. */
static inline double lc_parcel_room(lc_yardstick yardstick, const lc_parcel *parcel)
{
    double pallets = parcel->pallets > 1e-9 ? parcel->pallets - 1e-9 : 0;
    return lc_room_of(yardstick, pallets, parcel->weight * (1 - 1e-9)) + 1e-15;
}

/* When a piece had best arrive. */
typedef struct {
    double cost;           /* with freight; LC_FAR if no step has trucks */
    int32_t step, soonest; /* the last and the first with that cost */
    int64_t work;          /* of finding it */
} lc_parcel_quote;

/* At the market's prices, in any step up to `last`. */
lc_parcel_quote lc_parcel_price(const lc_parcel *parcel, const lc_market *market, int32_t last);

/*
 * The cost of all pieces at those prices, with the constant, or -INFINITY if it has to stop short.
 * Adds their room to `loads`.
 */
double lc_parcels_price(const lc_parcels *parcels, const lc_market *market, double *loads,
                        lc_meter *meter);

#endif
