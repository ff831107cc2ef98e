/*
 * The cheapest trucks under weight and shared limits. Some cheapest fleet has only full trucks,
 * empty ones, and one that is partly filled. For each choice of that one and of its tier, a branch
 * and bound settles one count after another, outward from the linear relaxation's, so its time does
 * not follow the load.
 */
#include "sim/model/tariff_cover.h"
#include "sim/model/tariff_parts.h"

#include "support/limits.h"

#include <string.h>

enum { MOST_PIECES = 2 * LC_MAX_TRUCK_KINDS + 1, NODES_BEFORE_MEMORY = 100, MEMORY_SLOTS = 4096 };

typedef struct {
    int32_t choice, depth;
    int64_t left;
    lc_need need;
    lc_money cost;
} visit;

typedef struct {
    const lc_tariff *tariff;
    lc_piece pieces[MOST_PIECES];
    int64_t counts[MOST_PIECES];
    int32_t piece_count;
    int32_t partial; /* the type of the partly filled truck, or -1 */
    int32_t choice;  /* counts those and their tiers */
    lc_money step;   /* every cost is a multiple */
    lc_money best;
    int64_t pallets;
    lc_truck_load *loads;
    int64_t nodes, tries;
    visit visits[MEMORY_SLOTS];
} fleet_search;

/* So many of the piece meet all of the need that it can. */
static int64_t enough_of(lc_need gives, lc_need need)
{
    return lc_max(gives.pallets > 0 ? lc_ceil_div(need.pallets, gives.pallets) : 0,
                  gives.weight > 0 ? lc_ceil_div(need.weight, gives.weight) : 0);
}

static lc_need need_after(lc_need need, int64_t count, lc_need gives)
{
    return (lc_need){lc_max(0, need.pallets - lc_plus_lots(0, count, gives.pallets)),
                     lc_max(0, need.weight - lc_plus_lots(0, count, gives.weight))};
}

static int by_size(const void *left, const void *right)
{
    const lc_piece *a = left, *b = right;
    return a->gives.pallets != b->gives.pallets ? LC_ORDER(b->gives.pallets, a->gives.pallets)
           : a->gives.weight != b->gives.weight ? LC_ORDER(b->gives.weight, a->gives.weight)
                                                : LC_ORDER(a->type, b->type);
}

/* Lists a vehicle's pieces, largest first. A limit that no sensible fleet reaches is dropped. */
static void add_vehicle(fleet_search *search, int32_t first_type, lc_need need)
{
    const lc_truck_type *types = search->tariff->types;
    lc_piece *pieces = &search->pieces[search->piece_count];
    int32_t count = 0;
    for (int32_t i = first_type; i < search->tariff->type_count; i++) {
        if (types[i].vehicle != types[first_type].vehicle)
            continue;
        lc_need gives = {types[i].terms.pallets, lc_min(lc_payload_of(&types[i]), need.weight)};
        pieces[count++] = (lc_piece){gives, types[i].full_cost, .type = i};
        if (types[i].terms.cost_per_pallet > 0 && need.weight > 0)
            pieces[count++] = (lc_piece){{0, gives.weight}, types[i].terms.cost, .type = i};
    }
    lc_sort(pieces, (size_t)count, sizeof *pieces, by_size);
    int64_t available = types[first_type].terms.available, sensible = 0;
    for (int32_t i = 0; i < count; i++) {
        pieces[i].most = enough_of(pieces[i].gives, need);
        sensible = lc_max(sensible, 2 * pieces[i].most);
        search->step = lc_gcd(search->step, pieces[i].cost);
    }
    for (int32_t i = 0; i < count; i++) {
        pieces[i].is_ample = available > sensible;
        pieces[i].shared = pieces[i].is_ample ? LC_UNLIMITED : available;
        pieces[i].is_joined = !pieces[i].is_ample && i > 0;
    }
    search->piece_count += count;
}

static void find_common_divisors(fleet_search *search)
{
    lc_need common = {0};
    for (int32_t i = search->piece_count - 1; i >= 0; i--) {
        lc_piece *piece = &search->pieces[i];
        common = (lc_need){lc_gcd(common.pallets, piece->gives.pallets),
                           lc_gcd(common.weight, piece->gives.weight)};
        piece->common = common;
    }
}

static int64_t round_up(int64_t amount, int64_t step)
{
    return step > 1 ? lc_ceil_div(amount, step) * step : amount;
}

/* Whether the search has been here before, at no greater cost. If not, it notes the visit. */
static bool has_visited(fleet_search *search, visit here)
{
    if (++search->nodes < NODES_BEFORE_MEMORY)
        return false;
    if (search->nodes == NODES_BEFORE_MEMORY)
        memset(search->visits, -1, sizeof search->visits);
    uint64_t hash = lc_hash(lc_hash((uint64_t)here.left * MOST_PIECES + (uint64_t)here.depth,
                                    (uint64_t)here.need.pallets),
                            (uint64_t)here.need.weight);
    visit *slot = &search->visits[hash % MEMORY_SLOTS];
    if (memcmp(slot, &here, offsetof(visit, cost)) == 0 && slot->cost <= here.cost)
        return true;
    *slot = here;
    return false;
}

static void record(fleet_search *search, int32_t depth, lc_money cost)
{
    search->best = cost;
    memset(search->loads, 0, (size_t)search->tariff->type_count * sizeof *search->loads);
    if (search->partial >= 0)
        search->loads[search->partial].count = 1;
    int64_t pallets = search->pallets;
    for (int32_t i = 0; i < depth; i++) {
        lc_truck_load *load = &search->loads[search->pieces[i].type];
        int64_t taken =
            lc_min(pallets, lc_plus_lots(0, search->counts[i], search->pieces[i].gives.pallets));
        bool is_truck = search->partial < 0 || i + 1 < search->piece_count;
        load->count += is_truck ? search->counts[i] : 0;
        load->pallets += taken;
        pallets -= taken;
    }
}

/* What the rest of a fleet may cost if it is to beat the best, with a margin for rounding. */
static double budget(const fleet_search *search, lc_money cost)
{
    return (double)(search->best - search->step - cost) + 1e-14 * (double)search->best;
}

/* The cover that remains after `count` of the first piece. */
static lc_cover rest_of(const lc_cover *cover, int64_t count)
{
    lc_cover rest = *cover;
    rest.need = need_after(cover->need, count, cover->first->gives);
    if (++rest.first < rest.end)
        rest.left = rest.first->is_joined ? cover->left - count : rest.first->shared;
    return rest;
}

static void branch(fleet_search *search, lc_cover cover, lc_money cost);

/*
 * Tries counts of the first piece from `count` on, up or down by `way`. For fixed multipliers the
 * bound is linear in the count, so once it is too high and still rising, the rest are out too.
 */
static void try_counts(fleet_search *search, const lc_cover *cover, lc_money cost,
                       lc_cover_prices prices, int64_t count, int64_t most, int way)
{
    const lc_piece *piece = cover->first;
    for (bool is_centre = way < 0; count >= 0 && count <= most; count += way, is_centre = false) {
        lc_cover rest = rest_of(cover, count);
        lc_money spent = cost + count * piece->cost;
        search->tries++;
        search->counts[piece - search->pieces] = count;
        if (!is_centre) {
            prices = lc_price_cover(&rest, rest.need.pallets > 0 ? prices.per_pallet : 0,
                                    rest.need.weight > 0 ? prices.per_weight : 0);
            if (prices.bound <= budget(search, spent))
                prices = lc_relax_cover(&rest, budget(search, spent));
        }
        if (is_centre || prices.bound <= budget(search, spent)) {
            branch(search, rest, spent);
            continue;
        }
        bool is_shared = rest.first < rest.end && rest.first->is_joined;
        double slope = (double)piece->cost + (is_shared ? prices.first_limit : 0) -
                       (rest.need.pallets > 0) * prices.per_pallet * (double)piece->gives.pallets -
                       (rest.need.weight > 0) * prices.per_weight * (double)piece->gives.weight;
        if (slope * way >= 0)
            return;
    }
}

static void branch(fleet_search *search, lc_cover cover, lc_money cost)
{
    const lc_piece *piece = cover.first;
    int32_t depth = (int32_t)(piece - search->pieces);
    if (cost >= search->best)
        return;
    if (cover.need.pallets == 0 && cover.need.weight == 0) {
        record(search, depth, cost);
        return;
    }
    if (piece == cover.end)
        return;
    cover.useful = cover.need = (lc_need){round_up(cover.need.pallets, piece->common.pallets),
                                          round_up(cover.need.weight, piece->common.weight)};
    int64_t most = lc_min(lc_min(piece->most, cover.left), enough_of(piece->gives, cover.need));
    if (piece->cost > 0)
        most = lc_min(most, (search->best - cost) / piece->cost);
    if (most == 0) {
        search->counts[depth] = 0;
        branch(search, rest_of(&cover, 0), cost);
        return;
    }
    if (has_visited(search, (visit){search->choice, depth, cover.left, cover.need, cost}))
        return;
    lc_cover_prices prices = lc_relax_cover(&cover, budget(search, cost));
    if (prices.bound > budget(search, cost))
        return;
    double wanted = prices.first_count + 1e-6;
    int64_t centre = wanted >= (double)most ? most : wanted > 0 ? (int64_t)wanted : 0;
    try_counts(search, &cover, cost, prices, centre, most, -1);
    try_counts(search, &cover, cost, prices, centre + 1, most, +1);
}

static lc_cover whole_cover(const fleet_search *search, lc_need need)
{
    return (lc_cover){search->pieces, search->pieces + search->piece_count,
                      search->pieces[0].shared, need, need};
}

static void change_limit(fleet_search *search, int32_t vehicle, int64_t change)
{
    for (lc_piece *piece = search->pieces; piece < search->pieces + search->piece_count; piece++)
        if (search->tariff->types[piece->type].vehicle == vehicle && piece->shared != LC_UNLIMITED)
            piece->shared += change;
}

/* The truck is paid for at once, and its pallets become a last piece. */
static void try_partly_filled(fleet_search *search, int32_t index, lc_need need)
{
    const lc_truck_type *type = &search->tariff->types[index];
    int64_t most = lc_min(need.pallets, type->terms.pallets - 1);
    need = need_after(need, 1, (lc_need){0, lc_payload_of(type)});
    search->partial = index;
    change_limit(search, type->vehicle, -1);
    lc_tier tier;
    for (size_t i = 0;
         most > 0 && lc_discount_tier(type->terms.cost_per_pallet, type->discount, most, i, &tier);
         i++) {
        search->pieces[search->piece_count++] =
            (lc_piece){{1, 0}, tier.rate, index, .most = tier.to, .shared = LC_UNLIMITED};
        search->step = lc_gcd(lc_gcd(search->step, type->terms.cost), tier.rate);
        search->step = lc_gcd(search->step, tier.intercept);
        search->choice++;
        find_common_divisors(search);
        branch(search, whole_cover(search, need), type->terms.cost + tier.intercept);
        search->piece_count--;
    }
    change_limit(search, type->vehicle, +1);
}

lc_money lc_search_fleet(const lc_tariff *tariff, int64_t pallets, int64_t weight,
                         lc_truck_load *loads, int64_t *tries)
{
    lc_need need = {pallets, weight};
    fleet_search search; /* set field by field, since most searches never touch `visits` */
    search.tariff = tariff;
    search.pallets = pallets;
    search.loads = loads;
    search.best = LC_MONEY_INFINITE;
    search.partial = -1;
    search.step = search.nodes = search.tries = search.choice = search.piece_count = 0;
    for (int32_t type = 0; type < tariff->type_count; type++)
        if (lc_is_first_of_vehicle(tariff, type))
            add_vehicle(&search, type, need);
    search.step = lc_max(1, search.step);
    find_common_divisors(&search);
    lc_cover cover = whole_cover(&search, need);
    lc_break_ties(search.pieces, &cover);
    branch(&search, cover, 0);
    for (int32_t type = 0; type < tariff->type_count; type++)
        if (tariff->types[type].terms.cost_per_pallet > 0)
            try_partly_filled(&search, type, need);
    if (tries)
        *tries = search.tries;
    return search.best;
}
