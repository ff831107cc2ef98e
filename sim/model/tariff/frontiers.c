/*
 * A table for weight and shared limits: for each number of pallets, the fleets that no other beats
 * on both cost and payload (Nemhauser & Ullmann 1969). It takes in the unlimited types together,
 * and then the limited trucks one by one.
 */
#include "sim/model/tariff/parts.h"

#include <string.h>

enum { MOST_PALLETS = 400, MOST_FLEETS = 256, MOST_PALLETS_ALONE = 1 << 12, MOST_WORK = 1 << 23 };

typedef struct {
    lc_carriage *fleets; /* by rising cost and payload */
    int32_t count;
} frontier;

typedef struct {
    const lc_tariff *tariff;
    frontier *rows; /* by pallets */
    int64_t last;
    int64_t heaviest; /* each row is complete up to this weight */
    frontier draft, spare;
    int64_t work;
} table;

static void copy(frontier *to, const frontier *from)
{
    to->count = from->count;
    memcpy(to->fleets, from->fleets, (size_t)from->count * sizeof *from->fleets);
}

/* Payload past the heaviest wins no tie, or free trucks would be added for ever. */
static bool comes_before(const table *t, lc_carriage a, lc_carriage b)
{
    return a.cost != b.cost ? a.cost < b.cost : lc_min(a.payload, t->heaviest) > b.payload;
}

/* Offers the draft each fleet of `rest` with one more truck. True if it takes any. */
static bool offer(table *t, const frontier *rest, const lc_truck_type *type, int64_t load)
{
    lc_money cost = lc_one_truck(type, load);
    int64_t room = type->terms.cost_per_pallet > 0 ? load : type->terms.pallets, payload = -1;
    frontier old = t->draft, merged = {t->spare.fleets, 0};
    bool has_taken = false;
    int32_t i = 0, k = 0;
    while ((i < old.count || k < rest->count) && payload < t->heaviest) {
        lc_carriage next = {.cost = LC_MONEY_INFINITE};
        if (k < rest->count)
            next = (lc_carriage){lc_min(rest->fleets[k].cost + cost, LC_MONEY_INFINITE),
                                 rest->fleets[k].pallets + room,
                                 lc_plus_lots(rest->fleets[k].payload, 1, lc_payload_of(type))};
        bool is_new = i == old.count || (k < rest->count && comes_before(t, next, old.fleets[i]));
        k += is_new;
        if (!is_new)
            next = old.fleets[i++];
        if (next.payload <= payload)
            continue;
        has_taken |= is_new;
        payload = next.payload;
        merged.fleets[merged.count++] = next;
        if (merged.count == MOST_FLEETS)
            t->heaviest = lc_min(t->heaviest, payload);
    }
    t->work += 1 + i + k;
    t->draft = merged;
    t->spare = old;
    return has_taken;
}

/* Their order is free, so the empty trucks come first, and then the one that is partly filled. */
static void add_unlimited_types(table *t)
{
    const lc_truck_type *types = t->tariff->types, *end = types + t->tariff->type_count;
    for (int64_t pallets = 0; pallets <= t->last && t->work < MOST_WORK;) {
        bool has_grown = false;
        copy(&t->draft, &t->rows[pallets]);
        for (const lc_truck_type *type = types; type < end; type++) {
            int64_t load = lc_min(pallets, type->terms.pallets);
            if (type->terms.available == LC_UNLIMITED)
                has_grown |= offer(t, &t->rows[pallets - load], type, load);
        }
        copy(&t->rows[pallets], &t->draft);
        pallets += pallets > 0 || !has_grown;
    }
}

/* Allows one more truck of a vehicle: full, empty, or if it is the first, with any load. */
static bool add_truck(table *t, int32_t vehicle, bool is_first)
{
    const lc_truck_type *types = t->tariff->types, *end = types + t->tariff->type_count;
    bool is_useful = false;
    for (int64_t pallets = t->last; pallets >= 0 && t->work < MOST_WORK; pallets--) {
        copy(&t->draft, &t->rows[pallets]);
        for (const lc_truck_type *type = types; type < end; type++) {
            if (type->vehicle != vehicle)
                continue;
            int64_t most = lc_min(pallets, type->terms.pallets);
            int64_t least = type->terms.cost_per_pallet > 0 ? 0 : most;
            for (int64_t load = most; load >= least; load -= is_first ? 1 : lc_max(1, most))
                is_useful |= offer(t, &t->rows[pallets - load], type, load);
        }
        copy(&t->rows[pallets], &t->draft);
    }
    return is_useful;
}

/* Twice what the densest truck allows for the pallets, and a truck more. Beyond that is rare. */
static int64_t common_weight(const lc_tariff *tariff, int64_t pallets)
{
    int64_t per_pallet = 0, per_truck = 0;
    for (int32_t i = 0; i < tariff->type_count; i++) {
        const lc_vehicle_terms *terms = &tariff->types[i].terms;
        per_pallet = lc_max(per_pallet, lc_ceil_div(terms->max_weight, terms->pallets));
        per_truck = lc_max(per_truck, terms->max_weight);
    }
    return lc_plus_lots(per_truck, 2 * pallets, per_pallet);
}

/* False if it would take too long. */
static bool fill(table *t)
{
    const lc_tariff *tariff = t->tariff;
    t->work = 0;
    t->heaviest = common_weight(tariff, t->last);
    for (int64_t pallets = 0; pallets <= t->last; pallets++)
        t->rows[pallets].count = pallets == 0;
    t->rows[0].fleets[0] = (lc_carriage){0};
    add_unlimited_types(t);
    for (int32_t i = 0; i < tariff->type_count; i++) {
        int64_t available = tariff->types[i].terms.available;
        if (available == LC_UNLIMITED || !lc_is_first_of_vehicle(tariff, i))
            continue;
        for (int64_t truck = 0; truck < available; truck++)
            if (!add_truck(t, tariff->types[i].vehicle, truck == 0) && truck > 0)
                break;
    }
    return t->work < MOST_WORK;
}

static void keep(table *t, lc_tariff *tariff, lc_arena *arena)
{
    int64_t total = 0;
    for (int64_t pallets = 0; pallets <= t->last; pallets++) {
        frontier *row = &t->rows[pallets];
        int64_t heaviest = lc_min(t->heaviest, common_weight(tariff, pallets));
        while (row->count > 1 && row->fleets[row->count - 2].payload >= heaviest)
            row->count--;
        total += row->count;
    }
    lc_carriage *fleets = LC_NEW(arena, lc_carriage, total);
    const lc_carriage **frontiers = LC_NEW(arena, const lc_carriage *, t->last + 2);
    lc_money *freight = LC_NEW(arena, lc_money, t->last + 1);
    if (arena->failed)
        return;
    frontiers[0] = fleets;
    for (int64_t pallets = 0; pallets <= t->last; pallets++) {
        copy(&(frontier){fleets, 0}, &t->rows[pallets]);
        freight[pallets] = fleets->cost;
        fleets += t->rows[pallets].count;
        frontiers[pallets + 1] = fleets;
    }
    tariff->frontiers = frontiers;
    tariff->frontier_count = t->last + 1;
    if (tariff->has_shared_limits) {
        tariff->freight = freight;
        tariff->tabulated = t->last + 1;
    }
}

void lc_tabulate_fleets(lc_tariff *tariff, int64_t most_pallets, lc_arena *arena)
{
    int64_t last = lc_min(lc_min(most_pallets, tariff->capacity),
                          tariff->has_weight_limits ? MOST_PALLETS : MOST_PALLETS_ALONE);
    int64_t width = tariff->has_weight_limits ? MOST_FLEETS : 1;
    if (last == 0)
        return;
    lc_arena scratch = {0};
    frontier *rows = LC_NEW(&scratch, frontier, last + 1);
    lc_carriage *fleets = LC_NEW(&scratch, lc_carriage, (last + 3) * width);
    arena->failed |= scratch.failed;
    if (!arena->failed) {
        table t = {tariff, rows, last, .draft = {fleets, 0}, .spare = {fleets + width, 0}};
        for (int64_t pallets = 0; pallets <= last; pallets++)
            rows[pallets].fleets = fleets + (pallets + 2) * width;
        while (t.last > 0 && !fill(&t))
            t.last /= 3;
        if (t.last > 0)
            keep(&t, tariff, arena);
    }
    lc_arena_free(&scratch);
}
