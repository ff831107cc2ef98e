/* The parts of a tariff that have files of their own. */
#ifndef LC_SIM_MODEL_TARIFF_PARTS_H
#define LC_SIM_MODEL_TARIFF_PARTS_H

#include "sim/model/tariff.h"

static inline lc_money lc_one_truck(const lc_truck_type *type, int64_t pallets)
{
    lc_money rate = type->terms.cost_per_pallet;
    return type->terms.cost + (rate > 0 ? lc_discounted(rate, type->discount, pallets) : 0);
}

/* total + count * each, up to LC_UNLIMITED. */
static inline int64_t lc_plus_lots(int64_t total, int64_t count, int64_t each)
{
    int64_t lots;
    return __builtin_mul_overflow(count, each, &lots) ? LC_UNLIMITED
                                                      : total + lc_min(lots, LC_UNLIMITED - total);
}

/* The pallets that all available trucks of the type hold, or LC_UNLIMITED. */
static inline int64_t lc_room_in(const lc_truck_type *type)
{
    return lc_plus_lots(0, type->terms.available, type->terms.pallets);
}

static inline int64_t lc_payload_of(const lc_truck_type *type)
{
    return type->terms.max_weight > 0 ? type->terms.max_weight : LC_UNLIMITED;
}

/* Whether no earlier type is a band of the same rate card. */
static inline bool lc_is_first_of_vehicle(const lc_tariff *tariff, int32_t type)
{
    for (int32_t i = 0; i < type; i++)
        if (tariff->types[i].vehicle == tariff->types[type].vehicle)
            return false;
    return true;
}

int64_t lc_largest_truck(const lc_tariff *tariff);

/* The least freight for `pallets`, which the trucks must hold, and the load on each type. */
lc_money lc_search_mix(const lc_tariff *tariff, int64_t pallets, int64_t *loads, int64_t *tries);

/* Gives limited trucks a table, if they can be mixed in so many ways that searches may be long. */
void lc_tabulate_limited(lc_tariff *tariff, int64_t most_pallets, lc_arena *arena);

/* Sets `frontiers`, and also `freight` if there are shared limits. */
void lc_tabulate_fleets(lc_tariff *tariff, int64_t most_pallets, lc_arena *arena);

/* lc_tariff_book by a search that heeds weight and shared limits. `tries` may be NULL. */
lc_money lc_search_fleet(const lc_tariff *tariff, int64_t pallets, int64_t weight,
                         lc_truck_load *loads, int64_t *tries);

#endif
