#include "policies/review/carrier.h"

#include "sim/model/trucks.h"

#include <inttypes.h>

enum { TABULATED_PALLETS = 1024 };

/* A period's room counts as this much at most, so that sums over all periods cannot overflow. */
#define MOST_ROOM (LC_MONEY_INFINITE / LC_LAST_REVIEW)

static int64_t room_in(const lc_carrier *carrier, int32_t period)
{
    int64_t room = 0;
    for (size_t i = 0; i < carrier->instance->vehicles.count; i++) {
        lc_vehicle_terms terms =
            lc_truck_terms(carrier->instance, (int32_t)i, carrier->lane, period);
        if (terms.available == LC_UNLIMITED)
            return LC_UNLIMITED;
        room = lc_capped_sum(room, lc_capped_product(terms.available, terms.pallets));
    }
    return lc_min(room, MOST_ROOM);
}

/* Leaves out a type so dear that one full truck of it would overflow the ledger. */
static lc_tariff tariff_in(const lc_carrier *carrier, int32_t period, int64_t most_pallets,
                           lc_arena *arena)
{
    const lc_instance *instance = carrier->instance;
    lc_truck_type types[LC_MAX_TRUCK_KINDS];
    int32_t count = 0;
    for (int32_t i = 0; i < (int32_t)instance->vehicles.count; i++) {
        lc_vehicle_terms terms = lc_truck_terms(instance, i, carrier->lane, period);
        if (lc_capped_product(terms.cost_per_pallet, terms.pallets) < LC_MONEY_INFINITE)
            types[count++] =
                (lc_truck_type){.kind = i,
                                .vehicle = i,
                                .terms = terms,
                                .discount = &instance->vehicles.items[i].pallet_discount};
    }
    return lc_tariff_build(types, count, lc_min(most_pallets, TABULATED_PALLETS), arena);
}

static int by_period(const void *left, const void *right)
{
    const lc_special_period *a = left, *b = right;
    return LC_ORDER(a->period, b->period);
}

static void list_special_periods(lc_carrier *carrier, lc_arena *arena)
{
    const lc_instance *instance = carrier->instance;
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        for (size_t at = 0; at < vehicle->overrides.count; at++) {
            const lc_vehicle_override *row = &vehicle->overrides.items[at];
            if (row->period != LC_ANY &&
                (row->customer == LC_ANY || row->customer == carrier->lane))
                LC_PUSH(arena, &carrier->specials, (lc_special_period){.period = row->period});
        }
    }
    for (size_t i = 0; i < instance->products.count; i++) {
        const lc_product *product = &instance->products.items[i];
        for (size_t at = 0; at < product->overrides.count; at++) {
            const lc_product_override *row = &product->overrides.items[at];
            if (row->terms.units_per_pallet != LC_INHERIT)
                LC_PUSH(arena, &carrier->specials, (lc_special_period){.period = row->period});
        }
    }
    LC_SORT(&carrier->specials, by_period);
    lc_special_period sum = {0};
    size_t kept = 0;
    for (size_t i = 0; i < carrier->specials.count; i++) {
        if (carrier->specials.items[i].period == sum.period)
            continue;
        sum.period = carrier->specials.items[i].period;
        int64_t room = room_in(carrier, sum.period);
        sum.unlimited_periods += room == LC_UNLIMITED;
        sum.room += room == LC_UNLIMITED ? 0 : room;
        carrier->specials.items[kept++] = sum;
    }
    carrier->specials.count = kept;
}

static const lc_carrier *carrier_of(const lc_instance *instance, int32_t lane, lc_arena *arena)
{
    lc_carrier *carrier = LC_NEW(arena, lc_carrier, 1);
    if (!carrier)
        return NULL;
    *carrier = (lc_carrier){.instance = instance, .lane = lane};
    carrier->usual = tariff_in(carrier, 0, TABULATED_PALLETS, arena);
    carrier->usual_room = room_in(carrier, 0);
    list_special_periods(carrier, arena);
    return carrier;
}

const lc_carrier **lc_carriers_of(const lc_instance *instance, lc_arena *arena)
{
    const lc_carrier **carriers = LC_NEW(arena, const lc_carrier *, instance->lane_count);
    if (!carriers)
        return NULL;
    for (size_t i = 0; i < instance->vehicles.count && !instance->pooled; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        for (size_t at = 0; at < vehicle->overrides.count; at++) {
            int32_t customer = vehicle->overrides.items[at].customer;
            if (customer != LC_ANY && !carriers[customer])
                carriers[customer] = carrier_of(instance, customer, arena);
        }
    }
    const lc_carrier *common = NULL;
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        if (!carriers[lane])
            carriers[lane] = common = common ? common : carrier_of(instance, lane, arena);
    return carriers;
}

static size_t specials_up_to(const lc_carrier *carrier, int32_t period)
{
    return LC_FIRST_FROM(carrier->specials.items, carrier->specials.count, lc_special_period,
                         period, period + 1);
}

int32_t lc_carrier_next_change(const lc_carrier *carrier, int32_t period)
{
    size_t next = specials_up_to(carrier, period - 1);
    if (next == carrier->specials.count)
        return LC_NEVER;
    return (int32_t)lc_max(period + 1, carrier->specials.items[next].period);
}

int64_t lc_carrier_room(const lc_carrier *carrier, int32_t first, int32_t last)
{
    first = (int32_t)lc_max(first, 1);
    last = (int32_t)lc_min(last, LC_LAST_REVIEW);
    if (first > last)
        return 0;
    size_t before = specials_up_to(carrier, first - 1), through = specials_up_to(carrier, last);
    int64_t usual_periods = last - first + 1 - (int64_t)(through - before);
    if (usual_periods > 0 && carrier->usual_room == LC_UNLIMITED)
        return LC_UNLIMITED;
    lc_special_period from = before ? carrier->specials.items[before - 1] : (lc_special_period){0};
    lc_special_period to = through ? carrier->specials.items[through - 1] : (lc_special_period){0};
    if (to.unlimited_periods > from.unlimited_periods)
        return LC_UNLIMITED;
    return usual_periods * carrier->usual_room + to.room - from.room;
}

/* A tariff does not check its sums, so the dearest mix must be far from an overflow. */
static bool can_price(const lc_tariff *tariff, int64_t pallets)
{
    lc_money dearest = 0;
    for (int32_t i = 0; i < tariff->type_count && pallets >= tariff->tabulated; i++) {
        const lc_truck_type *type = &tariff->types[i];
        int64_t trucks = lc_min(type->terms.available, lc_ceil_div(pallets, type->terms.pallets));
        dearest = lc_max(dearest, lc_capped_product(trucks + 1, type->full_cost));
    }
    return pallets <= tariff->capacity && dearest < LC_MONEY_INFINITE;
}

void lc_carrier_book(const lc_carrier *carrier, lc_sim *sim, lc_arena *arena)
{
    int32_t now = lc_sim_period(sim);
    int64_t pallets = lc_cargo_pallets(lc_sim_cargo(sim)), loads[LC_MAX_TRUCK_KINDS];
    size_t through = specials_up_to(carrier, now);
    lc_tariff tariff = carrier->usual;
    if (through > 0 && carrier->specials.items[through - 1].period == now)
        tariff = tariff_in(carrier, now, pallets, arena);
    if (arena->failed)
        return;
    if (!can_price(&tariff, pallets)) {
        lc_sim_fault(sim, now,
                     "the freight of %" PRId64 " pallets is more than laycan counts; state the "
                     "costs in a larger unit, such as thousands",
                     pallets);
        return;
    }
    lc_tariff_loads(&tariff, pallets, loads);
    for (int32_t i = 0; i < tariff.type_count; i++)
        if (loads[i] > 0)
            lc_sim_book(sim, tariff.types[i].kind,
                        lc_ceil_div(loads[i], tariff.types[i].terms.pallets), loads[i]);
}

void lc_carrier_report_end(lc_sim *sim)
{
    lc_sim_fault(sim, lc_sim_period(sim),
                 "the trucks that are left cannot bring the orders that are waiting; make more "
                 "trucks available, give longer notice, or leave this policy out");
}
