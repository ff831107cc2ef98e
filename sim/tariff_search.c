/*
 * For each choice of the one truck that may be partly filled, a branch and bound over the numbers
 * of full trucks. Types of equal rate give countless mixes of one cost, which no bound can tell
 * apart, so a long search also remembers the loads that it has already tried to place.
 */
#include "sim/tariff_parts.h"

#include "support/limits.h"

#include <string.h>

enum { NODES_BEFORE_MEMORY = 200, MEMORY_SLOTS = 4096 };

typedef struct {
    int32_t partial, index;
    int64_t pallets;
    lc_money cost;
} visit;

typedef struct {
    const lc_tariff *tariff;
    int64_t most_spare; /* full trucks of a type that it can pay to leave unused */
    int64_t odd;        /* pallets that no full trucks can take, since their sizes share a factor */
    int64_t odd_room;   /* what those take of the partial truck's room */
    lc_money odd_cost;  /* and the least that they add to its cost */
    int32_t partial;    /* the type of the truck that takes what the full ones leave */
    int64_t loads[LC_MAX_VEHICLES];
    lc_money best;
    int64_t *best_loads;
    int64_t nodes, tries;
    visit visits[MEMORY_SLOTS];
} mix_search;

int64_t lc_largest_truck(const lc_tariff *tariff)
{
    int64_t largest = 0;
    for (int32_t i = 0; i < tariff->type_count; i++)
        largest = lc_max(largest, tariff->types[i].terms.pallets);
    return largest;
}

/* floor(pallets * full_cost / size), which no truck of the type can beat. */
static lc_money at_full_rate(const lc_truck_type *type, int64_t pallets)
{
    int64_t size = type->terms.pallets, rest = pallets % size;
    return pallets / size * type->full_cost + rest * (type->full_cost / size) +
           rest * (type->full_cost % size) / size;
}

/* A truck's cost is concave, so it is closest to the full rate when emptiest or when fullest. */
static lc_money least_odd_cost(const mix_search *search)
{
    if (search->odd == 0)
        return 0;
    const lc_truck_type *type = &search->tariff->types[search->partial];
    int64_t beside = type->terms.pallets - search->odd_room;
    return lc_min(lc_one_truck(type, search->odd),
                  lc_one_truck(type, search->odd + beside) - at_full_rate(type, beside));
}

/* A bound for `pallets` on the partial truck and the types from `first` on. */
static lc_money bound_from(const mix_search *search, int32_t first, int64_t pallets)
{
    const lc_truck_type *types = search->tariff->types;
    lc_money bound = search->odd_cost;
    pallets -= search->odd;
    if (search->partial < first) {
        int64_t load = lc_min(pallets, types[search->partial].terms.pallets - search->odd_room);
        bound += at_full_rate(&types[search->partial], load);
        pallets -= load;
    }
    for (int32_t i = first; i < search->tariff->type_count && pallets > 0; i++) {
        int64_t room = lc_room_in(&types[i]) - (i == search->partial ? search->odd_room : 0);
        int64_t load = lc_min(pallets, room);
        bound += at_full_rate(&types[i], load);
        pallets -= load;
    }
    return pallets > 0 ? LC_MONEY_INFINITE : bound;
}

/* Whether the search has been here before, at no greater cost. If not, it notes the visit. */
static bool has_visited(mix_search *search, int32_t index, int64_t pallets, lc_money cost)
{
    if (++search->nodes < NODES_BEFORE_MEMORY)
        return false;
    if (search->nodes == NODES_BEFORE_MEMORY)
        memset(search->visits, -1, sizeof search->visits);
    visit *slot = &search->visits[lc_hash((uint64_t)index, (uint64_t)pallets) % MEMORY_SLOTS];
    if (slot->partial == search->partial && slot->index == index && slot->pallets == pallets &&
        slot->cost <= cost)
        return true;
    *slot = (visit){search->partial, index, pallets, cost};
    return false;
}

static void branch(mix_search *search, int32_t index, int64_t pallets, lc_money cost)
{
    const lc_tariff *tariff = search->tariff;
    const lc_truck_type *partial = &tariff->types[search->partial];
    if (index == tariff->type_count) {
        cost += pallets > 0 ? lc_one_truck(partial, pallets) : 0;
        if (cost < search->best) {
            search->best = cost;
            memcpy(search->best_loads, search->loads, (size_t)index * sizeof *search->loads);
            search->best_loads[search->partial] += pallets;
        }
        return;
    }
    if (has_visited(search, index, pallets, cost))
        return;
    const lc_truck_type *type = &tariff->types[index];
    int64_t most = lc_min(pallets / type->terms.pallets, type->terms.available - (type == partial));
    for (int64_t full = most; full >= lc_max(0, most - search->most_spare); full--) {
        int64_t left = pallets - full * type->terms.pallets;
        lc_money spent = cost + full * type->full_cost;
        search->loads[index] = pallets - left;
        search->tries++;
        if (spent + bound_from(search, index + 1, left) < search->best)
            branch(search, index + 1, left, spent);
        else if (search->partial >= index || left >= partial->terms.pallets)
            break; /* from here on, pallets only move to dearer trucks */
    }
}

lc_money lc_search_mix(const lc_tariff *tariff, int64_t pallets, int64_t *loads, int64_t *tries)
{
    int64_t common = 0;
    for (int32_t i = 0; i < tariff->type_count; i++)
        common = lc_gcd(common, tariff->types[i].terms.pallets);
    common = lc_max(common, 1);
    mix_search search; /* set field by field, since most searches never touch `visits` */
    search.tariff = tariff;
    /* With more spare than this, some dearer trucks hold exactly a whole number of spare ones. */
    search.most_spare = 2 * lc_largest_truck(tariff) / common + 1;
    search.odd = pallets % common;
    search.odd_room = search.odd > 0 ? common : 0;
    search.best = LC_MONEY_INFINITE;
    search.best_loads = loads;
    search.nodes = search.tries = 0;
    for (search.partial = 0; search.partial < tariff->type_count; search.partial++) {
        search.odd_cost = least_odd_cost(&search);
        branch(&search, 0, pallets, 0);
    }
    if (tries)
        *tries = search.tries;
    return search.best;
}
