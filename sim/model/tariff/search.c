/*
 * For each choice of the one truck that may be partly filled, and of the tier that prices its load,
 * a branch and bound over the numbers of full trucks. It settles the largest type first, and tries
 * only counts near the linear relaxation's, so its time does not follow the load. Types of equal
 * rate give countless mixes of one cost, which no bound can tell apart, so a long search also
 * remembers the loads that it has already tried to place.
 */
#include "sim/model/tariff/parts.h"

#include "support/limits.h"

#include <string.h>

enum { NODES_BEFORE_MEMORY = 200, MEMORY_SLOTS = 4096 };

typedef struct {
    int32_t choice, depth;
    int64_t pallets;
    lc_money cost;
} visit;

/* One type's turn in the search. */
typedef struct {
    int32_t type;
    int64_t common; /* the greatest common divisor of its size and the later ones */
    int64_t reach;  /* some cheapest mix has a count this close to the relaxation's */
} level;

typedef struct {
    const lc_tariff *tariff;
    level levels[LC_MAX_TRUCK_KINDS];
    int32_t depths[LC_MAX_TRUCK_KINDS]; /* of each type */
    int32_t partial; /* the type of the truck that takes what the full ones leave */
    lc_tier tier;    /* that truck's */
    int32_t choice;  /* counts the pairs of those two */
    int64_t loads[LC_MAX_TRUCK_KINDS];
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

static int64_t size_at(const mix_search *search, int32_t depth)
{
    return search->tariff->types[search->levels[depth].type].terms.pallets;
}

/*
 * Further from the relaxation than its reach, some trucks of a type hold exactly as much as some
 * smaller ones, so a swap comes closer at no loss. Either the pigeonhole principle finds them among
 * all the smaller types, or one type alone makes up a common multiple.
 */
static void lay_out_levels(mix_search *search)
{
    /* cppcheck-suppress ctuuninitvar */
    int32_t count = search->tariff->type_count;
    for (int32_t type = 0; type < count; type++) {
        int32_t depth = type;
        int64_t size = search->tariff->types[type].terms.pallets;
        for (; depth > 0 && size_at(search, depth - 1) < size; depth--)
            search->levels[depth].type = search->levels[depth - 1].type;
        search->levels[depth].type = type;
    }
    for (int32_t depth = 0; depth < count; depth++) {
        level *here = &search->levels[depth];
        int64_t size = size_at(search, depth), multiples = 1;
        here->common = size;
        for (int32_t later = depth + 1; later < count; later++) {
            int64_t shared = lc_gcd(size, size_at(search, later));
            multiples += size_at(search, later) / shared;
            here->common = lc_gcd(shared, here->common);
        }
        int64_t next = depth + 1 < count ? size_at(search, depth + 1) : size;
        /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): every truck holds a pallet */
        here->reach = 1 + lc_min(multiples, next / here->common);
        search->depths[here->type] = depth;
    }
}

/* floor(pallets * full_cost / size), which no truck of the type can beat. */
static lc_money at_full_rate(const lc_truck_type *type, int64_t pallets)
{
    int64_t size = type->terms.pallets, rest = pallets % size;
    return pallets / size * type->full_cost + rest * (type->full_cost / size) +
           rest * (type->full_cost % size) / size;
}

static int64_t most_full_trucks(const mix_search *search, int32_t index, int64_t pallets)
{
    const lc_vehicle_terms *terms = &search->tariff->types[index].terms;
    return lc_min(pallets / terms->pallets, terms->available - (index == search->partial));
}

typedef struct {
    lc_money cost;
    int64_t load; /* on the first type that is open */
} relaxation;

/*
 * Puts `pallets` on the partial truck and the types from `depth` on, the cheapest rate first. Their
 * sizes are multiples of `common`, so what that leaves over must go on the partial truck.
 */
static relaxation relax(const mix_search *search, int32_t depth, int64_t common, int64_t pallets)
{
    const lc_tier *tier = &search->tier;
    int64_t odd = pallets % common, room = (tier->to - odd) / common * common;
    if (odd > tier->to)
        return (relaxation){.cost = LC_MONEY_INFINITE};
    relaxation relaxed = {.cost = odd * tier->rate};
    pallets -= odd;
    for (int32_t i = 0; i < search->tariff->type_count && pallets > 0; i++) {
        const lc_truck_type *type = &search->tariff->types[i];
        if (search->depths[i] < depth)
            continue;
        if (room > 0 && tier->rate <= type->full_cost / type->terms.pallets) {
            relaxed.cost += lc_min(pallets, room) * tier->rate;
            pallets -= lc_min(pallets, room);
            room = 0;
        }
        int64_t taken = i == search->partial ? type->terms.pallets : 0;
        int64_t load = lc_min(pallets, lc_room_in(type) - taken);
        relaxed.cost += at_full_rate(type, load);
        relaxed.load += search->depths[i] == depth ? load : 0;
        pallets -= load;
    }
    relaxed.cost = pallets > room ? LC_MONEY_INFINITE : relaxed.cost + pallets * tier->rate;
    return relaxed;
}

/* Whether the search has been here before, at no greater cost. If not, it notes the visit. */
static bool has_visited(mix_search *search, int32_t depth, int64_t pallets, lc_money cost)
{
    if (++search->nodes < NODES_BEFORE_MEMORY)
        return false;
    if (search->nodes == NODES_BEFORE_MEMORY)
        memset(search->visits, -1, sizeof search->visits);
    visit *slot = &search->visits[lc_hash((uint64_t)depth, (uint64_t)pallets) % MEMORY_SLOTS];
    if (slot->choice == search->choice && slot->depth == depth && slot->pallets == pallets &&
        slot->cost <= cost)
        return true;
    *slot = (visit){search->choice, depth, pallets, cost};
    return false;
}

static void branch(mix_search *search, int32_t depth, int64_t pallets, lc_money cost);

/* False if the bound rules out so many full trucks. It is convex, so counts beyond are out too. */
static bool try_count(mix_search *search, int32_t depth, int64_t full, int64_t pallets,
                      lc_money cost)
{
    const level *here = &search->levels[depth];
    const lc_truck_type *type = &search->tariff->types[here->type];
    search->tries++;
    search->loads[here->type] = full * type->terms.pallets;
    pallets -= search->loads[here->type];
    cost += full * type->full_cost;
    lc_money bound = cost + relax(search, depth + 1, here->common, pallets).cost;
    if (bound >= search->best)
        return false;
    if (depth + 1 < search->tariff->type_count) {
        branch(search, depth + 1, pallets, cost);
        return true;
    }
    search->best = bound;
    memcpy(search->best_loads, search->loads, (size_t)(depth + 1) * sizeof *search->loads);
    search->best_loads[search->partial] += pallets;
    return true;
}

static void branch(mix_search *search, int32_t depth, int64_t pallets, lc_money cost)
{
    const level *here = &search->levels[depth];
    relaxation relaxed = relax(search, depth, here->common, pallets);
    if (cost + relaxed.cost >= search->best || has_visited(search, depth, pallets, cost))
        return;
    int64_t centre = relaxed.load / size_at(search, depth);
    int64_t least = lc_max(0, centre - here->reach);
    int64_t most = lc_min(most_full_trucks(search, here->type, pallets), centre + 1 + here->reach);
    for (int64_t full = centre; full >= least; full--)
        if (!try_count(search, depth, full, pallets, cost))
            break;
    for (int64_t full = centre + 1; full <= most; full++)
        if (!try_count(search, depth, full, pallets, cost))
            break;
}

lc_money lc_search_mix(const lc_tariff *tariff, int64_t pallets, int64_t *loads, int64_t *tries)
{
    mix_search search; /* set field by field, since most searches never touch `visits` */
    search.tariff = tariff;
    search.best = LC_MONEY_INFINITE;
    search.best_loads = loads;
    search.nodes = search.tries = search.choice = 0;
    lay_out_levels(&search);
    for (search.partial = 0; search.partial < tariff->type_count; search.partial++) {
        const lc_truck_type *type = &tariff->types[search.partial];
        int64_t most = lc_min(pallets, type->terms.pallets);
        for (size_t i = 0;
             lc_discount_tier(type->terms.cost_per_pallet, type->discount, most, i, &search.tier);
             i++, search.choice++)
            branch(&search, 0, pallets, type->terms.cost + search.tier.intercept);
    }
    if (tries)
        *tries = search.tries;
    return search.best;
}
