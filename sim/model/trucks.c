#include "sim/model/trucks.h"

#include "sim/model/closures.h"
#include "sim/model/columns.h"
#include "sim/model/indexing.h"
#include "support/limits.h"

#include <inttypes.h>
#include <stdlib.h>

static int by_keys(const void *left, const void *right)
{
    const lc_vehicle_override *a = left, *b = right;
    return a->customer != b->customer   ? LC_ORDER(a->customer, b->customer)
           : a->supplier != b->supplier ? LC_ORDER(a->supplier, b->supplier)
                                        : LC_ORDER(a->period, b->period);
}

static int by_supplier_then_size(const void *left, const void *right)
{
    const lc_band *a = left, *b = right;
    return a->supplier != b->supplier ? LC_ORDER(a->supplier, b->supplier)
                                      : LC_ORDER(a->pallets, b->pallets);
}

static int by_vehicle_then_band(const void *left, const void *right)
{
    const lc_truck_kind *a = left, *b = right;
    return a->vehicle != b->vehicle ? LC_ORDER(a->vehicle, b->vehicle) : LC_ORDER(a->band, b->band);
}

lc_status lc_index_trucks(lc_instance *instance, lc_arena *arena, lc_error *error)
{
    instance->kinds = (lc_instance){0}.kinds;
    for (int32_t i = 0; i < (int32_t)instance->vehicles.count; i++) {
        lc_vehicle *vehicle = &instance->vehicles.items[i];
        LC_SORT(&vehicle->overrides, by_keys);
        LC_SORT(&vehicle->bands, by_supplier_then_size);
        if (vehicle->bands.count == 0)
            LC_PUSH(arena, &instance->kinds, (lc_truck_kind){i, 0});
        for (size_t band = 0; band < vehicle->bands.count; band++)
            LC_PUSH(arena, &instance->kinds,
                    (lc_truck_kind){i, vehicle->bands.items[band].pallets});
    }
    if (arena->failed)
        return lc_fail_memory(error);
    LC_SORT(&instance->kinds, by_vehicle_then_band);
    lc_truck_kind *kinds = instance->kinds.items;
    size_t kept = 0;
    for (size_t i = 0; i < instance->kinds.count; i++)
        if (kept == 0 || by_vehicle_then_band(&kinds[kept - 1], &kinds[i]) != 0)
            kinds[kept++] = kinds[i];
    instance->kinds.count = kept;
    if (kept <= LC_MAX_TRUCK_KINDS)
        return LC_OK;
    return lc_fail(error, LC_BAD_INPUT,
                   "the vehicles and the sizes of their rate cards make %zu kinds of truck, over "
                   "the limit of %d; leave some bands out",
                   kept, LC_MAX_TRUCK_KINDS);
}

int32_t lc_truck_kind_find(const lc_instance *instance, int32_t vehicle, int64_t band)
{
    const lc_truck_kind *found =
        bsearch(&(lc_truck_kind){vehicle, band}, instance->kinds.items, instance->kinds.count,
                sizeof *found, by_vehicle_then_band);
    return found ? (int32_t)(found - instance->kinds.items) : -1;
}

const char *lc_truck_name(const lc_instance *instance, int32_t kind, lc_arena *arena)
{
    const char *name = lc_vehicle_of(instance, kind)->name;
    int64_t band = instance->kinds.items[kind].band;
    return band == 0
               ? name
               : lc_format(arena, "%s (%" PRId64 " pallet%s)", name, band, band == 1 ? "" : "s");
}

const lc_vehicle_override *lc_vehicle_row(const lc_vehicle *vehicle, int32_t customer,
                                          int32_t supplier, int32_t period)
{
    lc_vehicle_override sought = {.customer = customer, .supplier = supplier, .period = period};
    return bsearch(&sought, vehicle->overrides.items, vehicle->overrides.count, sizeof sought,
                   by_keys);
}

/* Counting through the sets of keys ranks a customer over a supplier, and that over a period. */
static void apply_overrides(const lc_vehicle *vehicle, const lc_lane_orders *lane, int32_t period,
                            lc_vehicle_terms *terms)
{
    enum { PERIOD = 1, SUPPLIER = 2, CUSTOMER = 4 };
    unsigned lacking =
        (lane->supplier == LC_ANY ? SUPPLIER : 0) | (lane->customer == LC_ANY ? CUSTOMER : 0);
    for (unsigned keys = PERIOD; keys <= (PERIOD | SUPPLIER | CUSTOMER); keys++) {
        if (keys & lacking)
            continue;
        const lc_vehicle_override *row = lc_vehicle_row(
            vehicle, keys & CUSTOMER ? lane->customer : LC_ANY,
            keys & SUPPLIER ? lane->supplier : LC_ANY, keys & PERIOD ? period : LC_ANY);
        if (row)
            lc_override((int64_t *)terms, (const int64_t *)&row->terms, LC_VEHICLE_TERMS);
    }
}

/* A supplier with bands of its own has no others. */
static lc_band band_for(const lc_vehicle *vehicle, int32_t supplier, int64_t pallets)
{
    const lc_band *bands = vehicle->bands.items;
    size_t count = vehicle->bands.count;
    size_t first = LC_FIRST_FROM(bands, count, lc_band, supplier, supplier);
    lc_band sought = {.supplier = supplier, .pallets = pallets};
    if (first == count || bands[first].supplier != supplier)
        sought.supplier = LC_ANY;
    const lc_band *found = bsearch(&sought, bands, count, sizeof sought, by_supplier_then_size);
    return found ? *found : (lc_band){0};
}

lc_vehicle_terms lc_truck_terms(const lc_instance *instance, int32_t kind, int32_t lane,
                                int32_t period)
{
    const lc_vehicle *vehicle = lc_vehicle_of(instance, kind);
    if (vehicle->overrides.count + vehicle->bands.count == 0 && vehicle->terms.lead_time == 0)
        return vehicle->terms;
    lc_vehicle_terms terms = vehicle->terms;
    if (vehicle->overrides.count > 0)
        apply_overrides(vehicle, &instance->lanes[lane], period, &terms);
    if (instance->today == 0)
        terms.lead_time = 0;
    if (vehicle->bands.count == 0)
        return terms;
    terms.pallets = instance->kinds.items[kind].band;
    lc_band band = band_for(vehicle, instance->lanes[lane].supplier, terms.pallets);
    terms.cost = band.cost;
    terms.max_weight = band.max_weight;
    terms.co2 = band.co2;
    terms.available = band.pallets > 0 ? terms.available : 0;
    return terms;
}

int32_t lc_trucks_on_offer(const lc_instance *instance, int32_t lane, int32_t now, int32_t period,
                           lc_truck_type *types)
{
    if (period > 0 && !lc_takes_arrivals(instance, lane, period))
        return 0;
    int32_t count = 0;
    for (int32_t kind = 0; kind < (int32_t)instance->kinds.count; kind++) {
        lc_vehicle_terms terms = lc_truck_terms(instance, kind, lane, period);
        if (terms.available > 0 && (period == 0 || period - terms.lead_time >= now))
            types[count++] =
                (lc_truck_type){.kind = kind,
                                .vehicle = instance->kinds.items[kind].vehicle,
                                .terms = terms,
                                .discount = &lc_vehicle_of(instance, kind)->pallet_discount};
    }
    return count;
}
