/*
 * A table for limited trucks: a bounded knapsack that takes in one type after another. A type is
 * one truck with any load, and its other trucks full.
 */
#include "sim/model/tariff/parts.h"

enum { FEWEST_TYPES = 3, FEWEST_MIXES = 1000, LONGEST_TABLE = 1 << 14 };

/* The cheapest way to carry some number of pallets. */
typedef struct {
    lc_money cost;
    int64_t load; /* on the type that is being taken in */
} mix;

/* Allows up to `count` further lots, each of `size` pallets at `cost`, in doubling bundles. */
static void add_lots(mix *mixes, int64_t last, int64_t count, int64_t size, lc_money cost)
{
    count = lc_min(count, last / size);
    for (int64_t lots = 1; count > 0; count -= lots, lots = lc_min(2 * lots, count)) {
        for (int64_t pallets = last; pallets >= lots * size; pallets--) {
            const mix *rest = &mixes[pallets - lots * size];
            if (rest->cost + lots * cost < mixes[pallets].cost)
                mixes[pallets] = (mix){rest->cost + lots * cost, rest->load + lots * size};
        }
    }
}

/* A truck's concave cost is the least of its straight pieces, so each piece is tried alone. */
static void add_type(const lc_truck_type *type, const lc_money *freight, int64_t last, mix *mixes,
                     mix *trial)
{
    int64_t size = type->terms.pallets;
    for (int64_t pallets = 0; pallets <= last; pallets++)
        mixes[pallets] = (mix){freight[pallets], 0};
    lc_tier piece;
    for (size_t i = 0;
         lc_discount_tier(type->terms.cost_per_pallet, type->discount, size, i, &piece); i++) {
        lc_money first_pallet = type->terms.cost + piece.intercept + piece.rate;
        trial[0] = (mix){LC_MONEY_INFINITE, 0};
        for (int64_t pallets = 1; pallets <= last; pallets++)
            trial[pallets] = (mix){freight[pallets - 1] + first_pallet, 1};
        add_lots(trial, last, size - 1, 1, piece.rate);
        for (int64_t pallets = 1; pallets <= last; pallets++)
            if (trial[pallets].cost < mixes[pallets].cost)
                mixes[pallets] = trial[pallets];
    }
    add_lots(mixes, last, type->terms.available - 1, size, type->full_cost);
}

static bool has_many_mixes(const lc_tariff *tariff, int64_t pallets)
{
    int64_t mixes = 1;
    for (int32_t i = 0; i < tariff->type_count && mixes < FEWEST_MIXES; i++) {
        const lc_vehicle_terms *terms = &tariff->types[i].terms;
        mixes *= 1 + lc_min(terms->available, pallets / terms->pallets);
    }
    return tariff->type_count >= FEWEST_TYPES && mixes >= FEWEST_MIXES;
}

void lc_tabulate_limited(lc_tariff *tariff, int64_t most_pallets, lc_arena *arena)
{
    int64_t last = lc_min(lc_min(most_pallets, tariff->capacity), LONGEST_TABLE), count = last + 1;
    if (!has_many_mixes(tariff, last))
        return;
    lc_arena scratch = {0};
    mix *mixes = LC_NEW(&scratch, mix, 2 * count);
    lc_money *freight = LC_NEW(arena, lc_money, count);
    uint16_t *loads = LC_NEW(arena, uint16_t, count * tariff->type_count);
    arena->failed |= scratch.failed;
    if (!arena->failed) {
        for (int64_t pallets = 1; pallets <= last; pallets++)
            freight[pallets] = LC_MONEY_INFINITE;
        for (int32_t i = 0; i < tariff->type_count; i++) {
            add_type(&tariff->types[i], freight, last, mixes, mixes + count);
            for (int64_t pallets = 0; pallets <= last; pallets++) {
                freight[pallets] = mixes[pallets].cost;
                loads[i * count + pallets] = (uint16_t)mixes[pallets].load;
            }
        }
        tariff->freight = freight;
        tariff->limited_loads = loads;
        tariff->tabulated = count;
    }
    lc_arena_free(&scratch);
}
