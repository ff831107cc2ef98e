/* A lane's tariff in each step. */
#include "policies/planners/lane/parts.h"

#include "sim/model/trucks.h"
#include "support/limits.h"

#include <string.h>

/* Entries over all of a lane's tables, so that tariffs by period stay small. */
enum { TABLE_BUDGET = 1 << 20 };

static bool same_trucks(const lc_lane *lane, int32_t step, int32_t other)
{
    const lc_instance *instance = lane->instance;
    for (int32_t i = 0; i < (int32_t)instance->vehicles.count; i++) {
        lc_vehicle_terms a = lc_truck_terms(instance, i, lane->index, lane->periods[step]);
        lc_vehicle_terms b = lc_truck_terms(instance, i, lane->index, lane->periods[other]);
        if ((a.available != 0 || b.available != 0) && memcmp(&a, &b, sizeof a) != 0)
            return false;
    }
    return true;
}

static int32_t count_changes(const lc_lane *lane)
{
    bool has_overrides = false;
    for (size_t i = 0; i < lane->instance->vehicles.count; i++)
        has_overrides |= lane->instance->vehicles.items[i].overrides.count > 0;
    int32_t changes = 0;
    for (int32_t step = 1; step < lane->steps && has_overrides; step++)
        changes += !same_trucks(lane, step, step - 1);
    return changes;
}

static lc_tariff tariff_at(const lc_lane *lane, int32_t step, int64_t most_pallets, lc_arena *arena)
{
    const lc_instance *instance = lane->instance;
    lc_truck_type types[LC_MAX_VEHICLES];
    int32_t count = (int32_t)instance->vehicles.count;
    for (int32_t i = 0; i < count; i++)
        types[i] = (lc_truck_type){
            .kind = i,
            .vehicle = i,
            .terms = lc_truck_terms(instance, i, lane->index, lane->periods[step]),
            .discount = &instance->vehicles.items[i].pallet_discount,
        };
    return lc_tariff_build(types, count, most_pallets, arena);
}

_Static_assert(sizeof(lc_vehicle_terms) == 7 * sizeof(int64_t), "a new term needs a feature here");

static unsigned features_of(const lc_tariff *tariff)
{
    unsigned features = tariff->type_count == 0 ? LC_HAS_TRUCK_LIMITS : 0;
    for (int32_t i = 0; i < tariff->type_count; i++) {
        const lc_truck_type *type = &tariff->types[i];
        features |= type->terms.available != LC_UNLIMITED ? LC_HAS_TRUCK_LIMITS : 0;
        features |= type->terms.cost_per_pallet > 0 ? LC_HAS_PALLET_COSTS : 0;
        features |= type->discount->count > 0 ? LC_HAS_DISCOUNTS : 0;
    }
    return features;
}

lc_status lc_lane_build_tariffs(lc_lane *lane, lc_arena *arena, lc_error *error)
{
    int32_t changes = count_changes(lane), count = changes > 0 ? lane->steps : 1;
    int64_t most_pallets = lc_min(lc_lane_most_pallets(lane), TABLE_BUDGET / (changes + 1));
    lc_tariff *tariffs = LC_NEW(arena, lc_tariff, count);
    for (int32_t step = 0; step < count && !arena->failed; step++) {
        tariffs[step] = step > 0 && same_trucks(lane, step, step - 1)
                            ? tariffs[step - 1]
                            : tariff_at(lane, step, most_pallets, arena);
        lane->features |= features_of(&tariffs[step]);
    }
    lane->features |= changes > 0 ? LC_HAS_VARYING_TARIFF : 0;
    lane->tariffs = tariffs;
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}
