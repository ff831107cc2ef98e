#include "policies/planners/large/offers.h"

#include <math.h>

enum { MOST_TRUCKS_FOR_THE_PRICE = 100 };

/*
 * Whether the first type is unlimited, and the cheapest by weight as it is by the pallet. The
 * fleets that cost less than one of it must be few enough to list.
 */
static bool may_charge_weight(const lc_tariff *tariff)
{
    const lc_vehicle_terms *best = &tariff->types[0].terms;
    bool may = tariff->has_weight_limits && best->available == LC_UNLIMITED;
    for (int32_t i = 0; may && i < tariff->type_count; i++) {
        const lc_vehicle_terms *terms = &tariff->types[i].terms;
        may = terms->cost_per_pallet == 0 &&
              terms->cost >= best->cost / MOST_TRUCKS_FOR_THE_PRICE &&
              (double)terms->cost * (double)best->max_weight >=
                  (double)best->cost * (double)terms->max_weight;
    }
    return may;
}

static bool replaces(const lc_offer *better, const lc_offer *offer)
{
    return isinf(better->available) && better->cost <= offer->cost &&
           better->pallet_cost <= offer->pallet_cost && better->pallets >= offer->pallets &&
           better->payload >= offer->payload;
}

/* Each tier of a discount is a kind of its own. Limits that kinds share are relaxed to one each. */
lc_offers lc_offers_of(const lc_tariff *tariff, lc_arena *arena)
{
    LC_LIST(lc_offer) offers = {0};
    bool is_weighed = tariff->type_count > 0 && may_charge_weight(tariff);
    for (const lc_truck_type *type = tariff->types; type < tariff->types + tariff->type_count;
         type++) {
        const lc_vehicle_terms *terms = &type->terms;
        lc_tier tier;
        for (size_t i = 0;
             lc_discount_tier(terms->cost_per_pallet, type->discount, terms->pallets, i, &tier);
             i++) {
            lc_offer offer = {
                .cost = lc_money_to_double(terms->cost + tier.intercept),
                .pallet_cost = lc_money_to_double(tier.rate),
                .pallets = (double)tier.to,
                .payload = is_weighed ? (double)terms->max_weight : 0,
                .available = terms->available == LC_UNLIMITED ? INFINITY : (double)terms->available,
                .stride = 1};
            offer.budgets[LC_FOR_PALLET] = offer.cost;
            bool is_needed = true;
            for (size_t other = 0; other < offers.count; other++)
                is_needed &= !replaces(&offers.items[other], &offer);
            if (is_needed)
                LC_PUSH(arena, &offers, offer);
        }
    }
    return (lc_offers){offers.items, (int32_t)offers.count};
}

double lc_offers_rent(const lc_offers *offers)
{
    double rent = 0;
    for (const lc_offer *offer = offers->items; offer < offers->items + offers->count; offer++)
        rent += offer->budgets[LC_RENT] > 0 ? offer->available * offer->budgets[LC_RENT] : 0;
    return rent;
}

/* No lot pays more than on any one kind, so neither do all lots together. */
static double most_earned(const lc_offers *offers, lc_carriage trucks)
{
    double most = INFINITY;
    for (const lc_offer *offer = offers->items; offer < offers->items + offers->count; offer++)
        most = fmin(most, offer->budgets[LC_FOR_SHARE] + lc_freight_at(lc_rates_of(offer),
                                                                       (double)trucks.pallets,
                                                                       (double)trucks.payload));
    return most;
}

/* Trucks that cost as much as one of the first kind earn no more than that at its prices. */
double lc_offers_safe_part(const lc_offers *offers, const lc_tariff *tariff, lc_meter *meter)
{
    double part = 1, rent = lc_offers_rent(offers);
    if (offers->count == 0 || offers->items[0].payload == 0)
        return part;
    const lc_vehicle_terms *best = &tariff->types[0].terms;
    int64_t work = 0;
    for (int64_t pallets = 1, fewest = 0; pallets <= best->pallets; pallets = fewest + 1) {
        fewest = best->pallets;
        for (int64_t weight = 0;;) {
            int64_t tries = 0;
            lc_carriage trucks = lc_tariff_fleet_counted(tariff, pallets, weight, &tries);
            work += (5 + 30 * tries) * tariff->type_count;
            if (!lc_meter_keep_up(meter, &work))
                return 0;
            if (trucks.cost >= best->cost)
                break;
            part =
                fmin(part, (lc_money_to_double(trucks.cost) + rent) / most_earned(offers, trucks));
            fewest = lc_min(fewest, trucks.pallets);
            weight = trucks.payload + 1;
        }
    }
    lc_meter_spend(meter, work);
    return part;
}
