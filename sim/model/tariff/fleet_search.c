/*
 * The cheapest trucks under weight and shared limits. Some cheapest fleet has only full trucks,
 * empty ones, and one that is partly filled. Each choice of that one and of its tier leaves a
 * covering problem. Those are quick under a tight ceiling, so it starts low and rises.
 */
#include "sim/model/tariff/cover.h"

#include <string.h>

enum { FIRST_GAP_SHARE = 256 }; /* of the dearest truck's cost */

typedef struct {
    const lc_tariff *tariff;
    lc_cover_need need;
    lc_cover_piece pieces[LC_MOST_PIECES];
    int32_t piece_count; /* without the pallets of the partly filled truck */
    lc_money dearest;
    lc_best_cover best;
    int32_t partial; /* the type of that truck in the best fleet, or -1 */
} fleet_search;

static int by_size(const void *left, const void *right)
{
    const lc_cover_piece *a = left, *b = right;
    return a->gives.pallets != b->gives.pallets ? LC_ORDER(b->gives.pallets, a->gives.pallets)
           : a->gives.weight != b->gives.weight ? LC_ORDER(b->gives.weight, a->gives.weight)
                                                : LC_ORDER(a->type, b->type);
}

/* Lists a vehicle's pieces, largest first. A limit that no sensible fleet reaches is dropped. */
static void add_vehicle(fleet_search *search, int32_t first_type)
{
    const lc_truck_type *types = search->tariff->types;
    lc_cover_piece *pieces = &search->pieces[search->piece_count];
    int32_t count = 0;
    for (int32_t i = first_type; i < search->tariff->type_count; i++) {
        if (types[i].vehicle != types[first_type].vehicle)
            continue;
        int64_t weight = lc_min(lc_payload_of(&types[i]), search->need.weight);
        pieces[count++] =
            (lc_cover_piece){{types[i].terms.pallets, weight}, types[i].full_cost, .type = i};
        if (types[i].terms.cost_per_pallet > 0 && weight > 0)
            pieces[count++] = (lc_cover_piece){{0, weight}, types[i].terms.cost, .type = i};
    }
    lc_sort(pieces, (size_t)count, sizeof *pieces, by_size);
    int64_t available = types[first_type].terms.available, sensible = 0;
    for (int32_t i = 0; i < count; i++) {
        pieces[i].most = lc_enough_of(pieces[i].gives, search->need);
        sensible = lc_max(sensible, 2 * pieces[i].most);
    }
    for (int32_t i = 0; i < count; i++) {
        pieces[i].index = search->piece_count++;
        pieces[i].is_ample = available > sensible;
        pieces[i].shared = pieces[i].is_ample ? LC_UNLIMITED : available;
        pieces[i].is_joined = !pieces[i].is_ample && i > 0;
    }
}

static void note_costs(fleet_search *search, const lc_truck_type *type)
{
    lc_money step = lc_gcd(type->terms.cost, type->terms.cost_per_pallet);
    for (size_t i = 0; i < type->discount->count; i++)
        step = lc_gcd(step, type->discount->items[i].rate);
    search->best.step = lc_gcd(step, search->best.step);
    search->dearest = lc_max(search->dearest, type->full_cost);
}

static lc_cover cover_of(const fleet_search *search, int32_t piece_count, lc_cover_need need)
{
    return (lc_cover){search->pieces, search->pieces + piece_count, search->pieces->shared, need,
                      need};
}

static void change_limit(fleet_search *search, int32_t vehicle, int64_t change)
{
    for (lc_cover_piece *piece = search->pieces; piece < search->pieces + search->piece_count;
         piece++)
        if (search->tariff->types[piece->type].vehicle == vehicle && piece->shared != LC_UNLIMITED)
            piece->shared += change;
}

/* The truck is paid for at once, and its pallets become a last piece. */
static void try_partly_filled(fleet_search *search, int32_t index)
{
    const lc_truck_type *type = &search->tariff->types[index];
    int64_t most = lc_min(search->need.pallets, type->terms.pallets - 1);
    if (most == 0 || type->terms.cost_per_pallet == 0)
        return;
    int32_t last = search->piece_count;
    lc_cover_need need = lc_need_after(search->need, 1, (lc_cover_need){0, lc_payload_of(type)});
    lc_money before = search->best.cost;
    change_limit(search, type->vehicle, -1);
    lc_tier tier;
    for (size_t i = 0;
         lc_discount_tier(type->terms.cost_per_pallet, type->discount, most, i, &tier); i++) {
        search->pieces[last] = (lc_cover_piece){{1, 0}, tier.rate,       index,
                                                last,   .most = tier.to, .shared = LC_UNLIMITED};
        lc_search_cover(cover_of(search, last + 1, need), type->terms.cost + tier.intercept,
                        &search->best);
    }
    change_limit(search, type->vehicle, +1);
    if (search->best.cost < before)
        search->partial = index;
}

static bool finds_fleet_under(fleet_search *search, lc_money ceiling)
{
    search->best.cost = ceiling;
    lc_search_cover(cover_of(search, search->piece_count, search->need), 0, &search->best);
    for (int32_t type = 0; type < search->tariff->type_count; type++)
        try_partly_filled(search, type);
    return search->best.cost < ceiling;
}

static bool finds_fleet(fleet_search *search)
{
    lc_cover cover = cover_of(search, search->piece_count, search->need);
    double bound = lc_relax_cover(&cover, (double)LC_MONEY_INFINITE).bound;
    lc_money step = search->best.step;
    for (lc_money gap = lc_max(2 * step, search->dearest / FIRST_GAP_SHARE);
         gap / 2 <= search->dearest && bound + (double)gap < (double)LC_MONEY_INFINITE; gap *= 2)
        if (finds_fleet_under(search, ((lc_money)bound + gap) / step * step))
            return true;
    return finds_fleet_under(search, LC_MONEY_INFINITE / step * step);
}

static void load_trucks(const fleet_search *search, lc_truck_load *loads)
{
    memset(loads, 0, (size_t)search->tariff->type_count * sizeof *loads);
    int64_t pallets = search->need.pallets;
    for (int32_t i = 0; i < search->piece_count; i++) {
        const lc_cover_piece *piece = &search->pieces[i];
        int64_t count = search->best.counts[i];
        int64_t taken = lc_min(pallets, lc_plus_lots(0, count, piece->gives.pallets));
        loads[piece->type].count += count;
        loads[piece->type].pallets += taken;
        pallets -= taken;
    }
    if (search->partial >= 0) {
        loads[search->partial].count++;
        loads[search->partial].pallets += pallets;
    }
}

lc_money lc_search_fleet(const lc_tariff *tariff, int64_t pallets, int64_t weight,
                         lc_truck_load *loads, int64_t *tries)
{
    fleet_search search; /* set field by field, since it is large */
    search.tariff = tariff;
    search.need = (lc_cover_need){pallets, weight};
    search.partial = -1;
    search.best.step = search.best.tries = search.dearest = search.piece_count = 0;
    for (int32_t type = 0; type < tariff->type_count; type++) {
        note_costs(&search, &tariff->types[type]);
        if (lc_is_first_of_vehicle(tariff, type))
            add_vehicle(&search, type);
    }
    search.best.step = lc_max(1, search.best.step);
    bool is_found = finds_fleet(&search);
    if (tries)
        *tries = search.best.tries;
    if (!is_found)
        return LC_MONEY_INFINITE;
    load_trucks(&search, loads);
    return search.best.cost;
}
