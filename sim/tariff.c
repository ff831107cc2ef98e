/*
 * A truck's cost is concave in its load, so some cheapest mix has one partly filled truck at most.
 * Without limits that is a covering knapsack, which we tabulate until it starts to repeat. With
 * limits, or past the table, a branch and bound over the numbers of full trucks finds the mix.
 */
#include "sim/tariff.h"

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
    return order != 0 ? order : LC_ORDER(a->vehicle, b->vehicle);
}

static lc_money one_truck(const lc_truck_type *type, int64_t pallets)
{
    lc_money rate = type->terms.cost_per_pallet;
    return type->terms.cost + (rate > 0 ? lc_discounted(rate, type->discount, pallets) : 0);
}

/* The cost of `pallets` if one truck is of this type, and the table prices the rest. */
static inline lc_money with_truck(const lc_money *freight, const lc_truck_type *type,
                                  int64_t pallets)
{
    return pallets >= type->terms.pallets ? freight[pallets - type->terms.pallets] + type->full_cost
                                          : one_truck(type, pallets);
}

static int64_t largest_truck(const lc_tariff *tariff)
{
    int64_t largest = 0;
    for (int32_t i = 0; i < tariff->type_count; i++)
        largest = lc_max(largest, tariff->types[i].terms.pallets);
    return largest;
}

static void tabulate(lc_tariff *tariff, int64_t most_pallets, lc_arena *arena)
{
    const lc_truck_type *best = &tariff->types[0];
    int64_t largest = largest_truck(tariff), repeating = 0;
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

static int64_t room_in(const lc_vehicle_terms *terms)
{
    return terms->available > LC_UNLIMITED / terms->pallets ? LC_UNLIMITED
                                                            : terms->available * terms->pallets;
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
        type->full_cost = one_truck(type, type->terms.pallets);
        tariff.capacity += lc_min(room_in(&type->terms), LC_UNLIMITED - tariff.capacity);
        limited |= type->terms.available != LC_UNLIMITED;
    }
    lc_sort(sorted, (size_t)tariff.type_count, sizeof *sorted, by_rate);
    tariff.types = sorted;
    if (tariff.type_count > 0 && !limited)
        tabulate(&tariff, most_pallets, arena);
    return tariff;
}

typedef struct {
    const lc_tariff *tariff;
    int32_t partial;    /* the type of the truck that takes what the full ones leave */
    int64_t most_spare; /* full trucks of a type that it can pay to leave unused */
    int64_t grain;      /* freight is paid in multiples of this many pallets */
    int64_t loads[LC_MAX_VEHICLES];
    lc_money best;
    int64_t *best_loads;
} mix_search;

/* floor(pallets * full_cost / size), which no truck of the type can beat. */
static lc_money at_full_rate(const lc_truck_type *type, int64_t pallets)
{
    int64_t size = type->terms.pallets, rest = pallets % size;
    return pallets / size * type->full_cost + rest * (type->full_cost / size) +
           rest * (type->full_cost % size) / size;
}

/* A bound for `pallets` on the partial truck and the types from `first` on. */
static lc_money bound_from(const mix_search *search, int32_t first, int64_t pallets)
{
    const lc_truck_type *types = search->tariff->types;
    lc_money bound = 0;
    pallets = lc_ceil_div(pallets, search->grain) * search->grain;
    if (search->partial < first) {
        int64_t load = lc_min(pallets, types[search->partial].terms.pallets);
        bound += at_full_rate(&types[search->partial], load);
        pallets -= load;
    }
    for (int32_t i = first; i < search->tariff->type_count && pallets > 0; i++) {
        int64_t load = lc_min(pallets, room_in(&types[i].terms));
        bound += at_full_rate(&types[i], load);
        pallets -= load;
    }
    return pallets > 0 ? LC_MONEY_INFINITE : bound;
}

static void branch(mix_search *search, int32_t index, int64_t pallets, lc_money cost)
{
    const lc_tariff *tariff = search->tariff;
    const lc_truck_type *partial = &tariff->types[search->partial];
    if (index == tariff->type_count) {
        cost += pallets > 0 ? one_truck(partial, pallets) : 0;
        if (cost < search->best) {
            search->best = cost;
            memcpy(search->best_loads, search->loads, (size_t)index * sizeof *search->loads);
            search->best_loads[search->partial] += pallets;
        }
        return;
    }
    const lc_truck_type *type = &tariff->types[index];
    int64_t most = lc_min(pallets / type->terms.pallets, type->terms.available - (type == partial));
    for (int64_t full = most; full >= lc_max(0, most - search->most_spare); full--) {
        int64_t left = pallets - full * type->terms.pallets;
        lc_money spent = cost + full * type->full_cost;
        search->loads[index] = pallets - left;
        if (spent + bound_from(search, index + 1, left) < search->best)
            branch(search, index + 1, left, spent);
        else if (left >= partial->terms.pallets)
            break; /* from here on, pallets only move to dearer trucks */
    }
}

static lc_money search_mix(const lc_tariff *tariff, int64_t pallets, int64_t *loads)
{
    int64_t common = 0;
    bool pays_per_pallet = false;
    for (int32_t i = 0; i < tariff->type_count; i++) {
        common = lc_gcd(common, tariff->types[i].terms.pallets);
        pays_per_pallet |= tariff->types[i].terms.cost_per_pallet > 0;
    }
    mix_search search;
    search.tariff = tariff;
    /* With more spare than this, some dearer trucks hold exactly a whole number of spare ones. */
    search.most_spare = 2 * largest_truck(tariff) / lc_max(common, 1) + 1;
    search.grain = pays_per_pallet ? 1 : lc_max(common, 1);
    search.best = LC_MONEY_INFINITE;
    search.best_loads = loads;
    for (search.partial = 0; search.partial < tariff->type_count; search.partial++)
        branch(&search, 0, pallets, 0);
    return search.best;
}

/* The full trucks of the best type that bring a load back into a repeating table. */
static int64_t trucks_beyond_table(const lc_tariff *tariff, int64_t pallets)
{
    return lc_ceil_div(lc_max(0, pallets - tariff->tabulated + 1), tariff->types[0].terms.pallets);
}

lc_money lc_tariff_freight_beyond_table(const lc_tariff *tariff, int64_t pallets)
{
    if (pallets > tariff->capacity)
        return LC_MONEY_INFINITE;
    if (!tariff->repeats) {
        int64_t loads[LC_MAX_VEHICLES];
        return search_mix(tariff, pallets, loads);
    }
    const lc_truck_type *best = &tariff->types[0];
    int64_t trucks = trucks_beyond_table(tariff, pallets);
    return trucks * best->full_cost + tariff->freight[pallets - trucks * best->terms.pallets];
}

void lc_tariff_loads(const lc_tariff *tariff, int64_t pallets, int64_t *loads)
{
    memset(loads, 0, (size_t)tariff->type_count * sizeof *loads);
    if (pallets >= tariff->tabulated && !tariff->repeats) {
        search_mix(tariff, pallets, loads);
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
