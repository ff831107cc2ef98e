/*
 * A truck's cost is concave in its load, so some cheapest mix has one partly filled truck at most.
 * Without limits that is a covering knapsack, which we tabulate until it starts to repeat. A
 * large limited fleet has a table of its own kind, and so have weight and shared limits. What no
 * table holds is found by a search.
 */
#include "sim/model/tariff/parts.h"

#include "support/limits.h"

#include <string.h>

enum { SHORTEST_TABLE = 32, LONGEST_TABLE = 1 << 16 };

/* Compares full_cost / pallets exactly: by the quotients, then by the remainders. */
static int by_rate(const void *left, const void *right)
{
    const lc_truck_type *a = left, *b = right;
    int64_t size_a = a->terms.pallets, size_b = b->terms.pallets;
    int order = LC_ORDER(a->full_cost / size_a, b->full_cost / size_b);
    if (order == 0)
        order = LC_ORDER(a->full_cost % size_a * size_b, b->full_cost % size_b * size_a);
    if (order == 0)
        order = LC_ORDER(size_a, size_b);
    return order != 0 ? order : LC_ORDER(a->kind, b->kind);
}

/* The cost of `pallets` if one truck is of this type, and the table prices the rest. */
static inline lc_money with_truck(const lc_money *freight, const lc_truck_type *type,
                                  int64_t pallets)
{
    return pallets >= type->terms.pallets ? freight[pallets - type->terms.pallets] + type->full_cost
                                          : lc_one_truck(type, pallets);
}

static void tabulate(lc_tariff *tariff, int64_t most_pallets, lc_arena *arena)
{
    const lc_truck_type *best = &tariff->types[0];
    int64_t largest = lc_largest_truck(tariff), repeating = 0;
    int64_t last = lc_min(most_pallets, LONGEST_TABLE);
    LC_LIST(lc_money) table = {0};
    if (!LC_RESERVE(arena, &table, 2 * SHORTEST_TABLE))
        return;
    table.items[table.count++] = 0;
    for (int64_t pallets = 1; pallets <= last; pallets++) {
        lc_money by_best = with_truck(table.items, best, pallets), cheapest = by_best;
        for (int32_t i = 1; i < tariff->type_count; i++)
            cheapest = lc_min(cheapest, with_truck(table.items, &tariff->types[i], pallets));
        LC_PUSH(arena, &table, cheapest);
        if (arena->failed)
            return;
        /* The recursion looks back `largest` entries, so a run that long goes on for ever. */
        repeating = cheapest == by_best && pallets >= best->terms.pallets ? repeating + 1 : 0;
        tariff->repeats = repeating >= largest && pallets >= largest + best->terms.pallets;
        if (tariff->repeats && pallets >= SHORTEST_TABLE)
            break;
    }
    tariff->freight = table.items;
    tariff->tabulated = (int64_t)table.count;
}

/* A rate card's limit counts once, for its largest band and for its strongest. */
static void add_up_room(lc_tariff *tariff)
{
    for (int32_t first = 0; first < tariff->type_count; first++) {
        if (!lc_is_first_of_vehicle(tariff, first))
            continue;
        int64_t available = tariff->types[first].terms.available, pallets = 0, payload = 0;
        for (int32_t i = first; i < tariff->type_count; i++) {
            const lc_truck_type *type = &tariff->types[i];
            if (type->vehicle != tariff->types[first].vehicle)
                continue;
            pallets = lc_max(pallets, type->terms.pallets);
            payload = lc_max(payload, lc_payload_of(type));
            tariff->has_weight_limits |= type->terms.max_weight > 0;
            tariff->has_shared_limits |= i > first && available != LC_UNLIMITED;
        }
        tariff->capacity = lc_plus_lots(tariff->capacity, available, pallets);
        tariff->payload = lc_plus_lots(tariff->payload, available, payload);
    }
}

lc_tariff lc_tariff_build(const lc_truck_type *types, int32_t count, int64_t most_pallets,
                          lc_arena *arena)
{
    static const lc_money NO_FREIGHT = 0;
    lc_tariff tariff = {.freight = &NO_FREIGHT, .tabulated = 1};
    lc_truck_type *sorted = LC_NEW(arena, lc_truck_type, count);
    if (!sorted)
        return tariff;
    bool limited = false;
    for (int32_t i = 0; i < count; i++) {
        if (types[i].terms.available == 0)
            continue;
        lc_truck_type *type = &sorted[tariff.type_count++];
        *type = types[i];
        type->full_cost = lc_one_truck(type, type->terms.pallets);
        limited |= type->terms.available != LC_UNLIMITED;
    }
    lc_sort(sorted, (size_t)tariff.type_count, sizeof *sorted, by_rate);
    tariff.types = sorted;
    add_up_room(&tariff);
    if (tariff.has_weight_limits || tariff.has_shared_limits)
        lc_tabulate_fleets(&tariff, most_pallets, arena);
    if (limited && !tariff.has_shared_limits)
        lc_tabulate_limited(&tariff, most_pallets, arena);
    else if (!limited && tariff.type_count > 0)
        tabulate(&tariff, most_pallets, arena);
    return tariff;
}

/* The full trucks of the best type that bring a load back into a repeating table. */
static int64_t trucks_beyond_table(const lc_tariff *tariff, int64_t pallets)
{
    return lc_ceil_div(lc_max(0, pallets - tariff->tabulated + 1), tariff->types[0].terms.pallets);
}

lc_money lc_tariff_freight_beyond_table(const lc_tariff *tariff, int64_t pallets, int64_t *tries)
{
    if (pallets > tariff->capacity)
        return LC_MONEY_INFINITE;
    if (tariff->has_shared_limits) {
        lc_truck_load loads[LC_MAX_TRUCK_KINDS];
        return lc_search_fleet(tariff, pallets, 0, loads, tries);
    }
    if (!tariff->repeats) {
        int64_t loads[LC_MAX_TRUCK_KINDS];
        return lc_search_mix(tariff, pallets, loads, tries);
    }
    const lc_truck_type *best = &tariff->types[0];
    int64_t trucks = trucks_beyond_table(tariff, pallets);
    return trucks * best->full_cost + tariff->freight[pallets - trucks * best->terms.pallets];
}

void lc_tariff_loads(const lc_tariff *tariff, int64_t pallets, int64_t *loads)
{
    memset(loads, 0, (size_t)tariff->type_count * sizeof *loads);
    if (tariff->has_shared_limits) {
        lc_truck_load trucks[LC_MAX_TRUCK_KINDS];
        lc_search_fleet(tariff, pallets, 0, trucks, NULL);
        for (int32_t i = 0; i < tariff->type_count; i++)
            loads[i] = trucks[i].pallets;
        return;
    }
    if (pallets >= tariff->tabulated && !tariff->repeats) {
        lc_search_mix(tariff, pallets, loads, NULL);
        return;
    }
    if (tariff->limited_loads) {
        for (int32_t i = tariff->type_count - 1; i >= 0; i--) {
            loads[i] = tariff->limited_loads[i * tariff->tabulated + pallets];
            pallets -= loads[i];
        }
        return;
    }
    if (pallets >= tariff->tabulated) {
        loads[0] = trucks_beyond_table(tariff, pallets) * tariff->types[0].terms.pallets;
        pallets -= loads[0];
    }
    while (pallets > 0) {
        int32_t i = 0;
        while (with_truck(tariff->freight, &tariff->types[i], pallets) != tariff->freight[pallets])
            i++;
        int64_t load = lc_min(pallets, tariff->types[i].terms.pallets);
        loads[i] += load;
        pallets -= load;
    }
}

static const lc_carriage *look_up(const lc_tariff *tariff, int64_t pallets, int64_t weight)
{
    if (pallets >= tariff->frontier_count)
        return NULL;
    const lc_carriage *fleet = tariff->frontiers[pallets], *end = tariff->frontiers[pallets + 1];
    if (fleet == end || end[-1].payload < weight)
        return NULL;
    while (fleet->payload < weight)
        fleet++;
    return fleet;
}

static lc_carriage fleet_of(const lc_tariff *tariff, const lc_truck_load *loads)
{
    lc_carriage fleet = {0};
    for (int32_t i = 0; i < tariff->type_count; i++) {
        const lc_truck_type *type = &tariff->types[i];
        fleet.cost +=
            lc_trucks_cost(&type->terms, type->discount, loads[i].count, loads[i].pallets);
        fleet.pallets += type->terms.cost_per_pallet > 0 ? loads[i].pallets
                                                         : loads[i].count * type->terms.pallets;
        fleet.payload = lc_plus_lots(fleet.payload, loads[i].count, lc_payload_of(type));
    }
    return fleet;
}

/* The cheapest trucks for the pallets will do if they carry the weight. */
static lc_carriage choose_trucks(const lc_tariff *tariff, int64_t pallets, int64_t weight,
                                 lc_truck_load *loads, int64_t *tries)
{
    static const lc_carriage TOO_FEW = {.cost = LC_MONEY_INFINITE};
    if (pallets > tariff->capacity || weight > tariff->payload)
        return TOO_FEW;
    int64_t on_type[LC_MAX_TRUCK_KINDS];
    lc_tariff_loads(tariff, pallets, on_type);
    for (int32_t i = 0; i < tariff->type_count; i++)
        loads[i] =
            (lc_truck_load){lc_ceil_div(on_type[i], tariff->types[i].terms.pallets), on_type[i]};
    lc_carriage fleet = fleet_of(tariff, loads);
    if (fleet.payload >= weight)
        return fleet;
    return lc_search_fleet(tariff, pallets, weight, loads, tries) < LC_MONEY_INFINITE
               ? fleet_of(tariff, loads)
               : TOO_FEW;
}

lc_carriage lc_tariff_fleet_counted(const lc_tariff *tariff, int64_t pallets, int64_t weight,
                                    int64_t *tries)
{
    lc_truck_load loads[LC_MAX_TRUCK_KINDS];
    const lc_carriage *known = look_up(tariff, pallets, weight);
    return known ? *known : choose_trucks(tariff, pallets, weight, loads, tries);
}

lc_money lc_tariff_book(const lc_tariff *tariff, int64_t pallets, int64_t weight,
                        lc_truck_load *loads)
{
    if (loads)
        return choose_trucks(tariff, pallets, weight, loads, NULL).cost;
    if (weight == 0 || (pallets > 0 && !tariff->has_weight_limits))
        return lc_tariff_freight(tariff, pallets);
    return lc_tariff_fleet(tariff, pallets, weight).cost;
}
