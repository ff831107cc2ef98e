/* A lane's tariff in each step. */
#include "policies/planners/lane/parts.h"

#include "sim/model/trucks.h"
#include "support/limits.h"

#include <string.h>

/* Entries over all of a lane's tables, so that tariffs by period stay small. */
enum { TABLE_BUDGET = 1 << 20, WEIGHED_TABLE_BUDGET = 1 << 15 /* each is a list */ };

/* Closed days and weekly prices come round again, so a few recent tariffs are worth a look. */
enum { RECENT_TARIFFS = 8 };

typedef struct {
    lc_truck_type *types;
    int32_t count;
    lc_tariff tariff;
} offer;

typedef LC_LIST(offer) offer_list;

static bool same_trucks(const offer *known, const lc_truck_type *types, int32_t count)
{
    bool same = known->count == count;
    for (int32_t i = 0; same && i < count; i++)
        same = known->types[i].kind == types[i].kind &&
               memcmp(&known->types[i].terms, &types[i].terms, sizeof types->terms) == 0;
    return same;
}

/* The index of the period's offer, which is added unless it is among the recent ones. */
static size_t find_offer(const lc_lane *lane, int32_t now, int32_t period, offer_list *offers,
                         lc_arena *arena)
{
    lc_truck_type types[LC_MAX_TRUCK_KINDS];
    int32_t count = lc_trucks_on_offer(lane->instance, lane->index, now, period, types);
    for (size_t back = 1; back <= offers->count && back <= RECENT_TARIFFS; back++)
        if (same_trucks(&offers->items[offers->count - back], types, count))
            return offers->count - back;
    LC_PUSH(arena, offers, (offer){.types = LC_COPY(arena, types, count), .count = count});
    return offers->count - 1;
}

static bool may_vary(const lc_instance *instance)
{
    bool varies = instance->rules & (LC_WITH_CLOSED_DAYS | LC_WITH_LEAD_TIMES);
    for (size_t i = 0; i < instance->vehicles.count; i++)
        varies |= instance->vehicles.items[i].overrides.count > 0;
    return varies;
}

/* A lead time only takes trucks off the offer, and co2 is never optimised. */
_Static_assert(sizeof(lc_vehicle_terms) == 7 * sizeof(int64_t), "a new term needs a feature here");

static unsigned features_of(const lc_tariff *tariff)
{
    unsigned features = tariff->type_count == 0 ? LC_HAS_TRUCK_LIMITS : 0;
    features |= tariff->has_weight_limits ? LC_HAS_WEIGHTS : 0;
    features |= tariff->has_shared_limits ? LC_HAS_SHARED_LIMITS : 0;
    for (int32_t i = 0; i < tariff->type_count; i++) {
        const lc_truck_type *type = &tariff->types[i];
        features |= type->terms.available != LC_UNLIMITED ? LC_HAS_TRUCK_LIMITS : 0;
        features |= type->terms.cost_per_pallet > 0 ? LC_HAS_PALLET_COSTS : 0;
        features |= type->discount->count > 0 ? LC_HAS_DISCOUNTS : 0;
    }
    return features;
}

lc_status lc_lane_build_tariffs(lc_lane *lane, int32_t now, lc_arena *arena, lc_error *error)
{
    int32_t steps = may_vary(lane->instance) ? lane->steps : 1;
    size_t *offer_at = LC_NEW(arena, size_t, steps);
    lc_tariff *tariffs = LC_NEW(arena, lc_tariff, steps);
    offer_list offers = {0};
    for (int32_t step = 0; step < steps && !arena->failed; step++)
        offer_at[step] = find_offer(lane, now, lane->periods[step], &offers, arena);
    int64_t budget = lane->instance->rules & LC_WITH_WEIGHT ? WEIGHED_TABLE_BUDGET : TABLE_BUDGET;
    for (size_t i = 0; i < offers.count && !arena->failed; i++) {
        offer *each = &offers.items[i];
        int64_t most = lc_min(lc_lane_most_pallets(lane), budget / (int64_t)offers.count);
        each->tariff = lc_tariff_build(each->types, each->count, most, arena);
        lane->features |= features_of(&each->tariff);
    }
    if (arena->failed)
        return lc_fail_memory(error);
    for (int32_t step = 0; step < steps; step++)
        tariffs[step] = offers.items[offer_at[step]].tariff;
    lane->features |= offers.count > 1 ? LC_HAS_VARYING_TARIFF : 0;
    lane->tariffs = tariffs;
    return LC_OK;
}
