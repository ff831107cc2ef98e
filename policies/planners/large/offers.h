/* The kinds of truck in a step, and how each recovers its cost in an auction. */
#ifndef LC_POLICIES_PLANNERS_LARGE_OFFERS_H
#define LC_POLICIES_PLANNERS_LARGE_OFFERS_H

#include "policies/planners/large/market.h"
#include "policies/planners/large/meter.h"

typedef enum { LC_FOR_PALLET, LC_FOR_WEIGHT, LC_FOR_SHARE, LC_RENT, LC_BUDGETS } lc_budget;

typedef struct {
    double cost, pallet_cost;
    double pallets, payload; /* the payload is 0 where weight is not charged for */
    double available;        /* may be infinite */
    /* What a full truck earns in each way. The first three add up to its cost and its rent. */
    double budgets[LC_BUDGETS];
    double demand; /* the log-odds that such a truck runs */
    double stride; /* how far its prices last had to move */
} lc_offer;

typedef struct {
    lc_offer *items;
    int32_t count;
} lc_offers;

/* What a lot pays on one kind of truck, beside its bidder's share. */
typedef struct {
    double pallet, weight;
} lc_truck_rates;

static inline lc_truck_rates lc_rates_of(const lc_offer *offer)
{
    return (lc_truck_rates){offer->pallet_cost + offer->budgets[LC_FOR_PALLET] / offer->pallets,
                            offer->payload > 0 ? offer->budgets[LC_FOR_WEIGHT] / offer->payload
                                               : 0};
}

static inline double lc_freight_at(lc_truck_rates rates, double pallets, double weight)
{
    return rates.pallet * pallets + rates.weight * weight;
}

/* With each truck's whole cost on its pallets. Out of memory, it sets the arena's `failed`. */
lc_offers lc_offers_of(const lc_tariff *tariff, lc_arena *arena);

/* What limited trucks earn beyond their cost, which a bound must give back. */
double lc_offers_rent(const lc_offers *offers);

/*
 * The part of every price that may be charged, so that no delivery earns more than it costs and the
 * rent. It is 1 but for weight: trucks of two kinds pool their payloads, so together they may carry
 * goods that neither could alone. It is 0 if the meter is overdrawn first.
 */
double lc_offers_safe_part(const lc_offers *offers, const lc_tariff *tariff, lc_meter *meter);

#endif
