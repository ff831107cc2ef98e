#include "policies/planners/large/anneal/freight.h"

enum { LOOKUP_WORK = 15, MIX_WORK = 80, TRY_WORK = 50, TYPE_WORK = 30, WEIGHING_WORK = 1500 };

lc_carriage lc_memo_fleet(lc_fleet_memo *memo, const lc_tariff *tariff, lc_cargo cargo)
{
    int64_t pallets = lc_cargo_pallets(cargo), weight = cargo.weight;
    memo->work += LOOKUP_WORK;
    if (pallets > tariff->capacity || weight > tariff->payload)
        return (lc_carriage){.cost = LC_MONEY_INFINITE};
    if (pallets < tariff->frontier_count) {
        const lc_carriage *const *frontier = &tariff->frontiers[pallets];
        for (const lc_carriage *fleet = frontier[0]; fleet < frontier[1]; fleet++)
            if (fleet->payload >= weight)
                return *fleet;
    }
    /* Where a fleet is remembered depends on no address, so the work is the same in every run. */
    size_t slot = (size_t)(pallets + 67 * (tariff->capacity % 1021)) % LC_COUNT(memo->known);
    lc_known_fleet *known = &memo->known[slot];
    if (known->types == tariff->types && known->pallets == pallets && known->weight <= weight &&
        weight <= known->fleet.payload && tariff->type_count > 0)
        return known->fleet;
    int64_t tries = 0, weighings = 0;
    if (pallets >= tariff->tabulated)
        lc_tariff_freight_beyond_table(tariff, pallets, &tries);
    memo->work += (tariff->has_weight_limits ? WEIGHING_WORK : MIX_WORK) + TRY_WORK * tries;
    *known = (lc_known_fleet){tariff->types, pallets,
                              tariff->has_weight_limits || pallets == 0 ? weight : 0,
                              lc_tariff_fleet_counted(tariff, pallets, weight, &weighings)};
    memo->work += TYPE_WORK * weighings * tariff->type_count;
    return known->fleet;
}
