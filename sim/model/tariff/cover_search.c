/*
 * A branch and bound for the cheapest cover. It keeps only the pieces whose reduced costs leave
 * room to beat the best, and settles one count after another, outward from the relaxation's, so its
 * time does not follow the need. A long search also remembers the needs that it has tried to meet.
 */
#include "sim/model/tariff/cover.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FEWEST_SLOTS = 1 << 8, MOST_SLOTS = 1 << 18 };

typedef struct {
    int64_t depth, left;
    lc_cover_need need;
    lc_money cost;
} visit;

typedef struct {
    lc_cover_piece pieces[LC_MOST_PIECES];
    int64_t counts[LC_MOST_PIECES];
    lc_best_cover *best;
    int64_t nodes, slots;
    visit *visits; /* NULL at first, and without memory, which only slows the search */
} cover_search;

static int64_t round_up(int64_t amount, int64_t step)
{
    return step > 1 ? lc_ceil_div(amount, step) * step : amount;
}

/* The same need to the pieces from this one on: rounded up, and without a side that is implied. */
static lc_cover_need simplified(lc_cover_need need, const lc_cover_piece *piece)
{
    need = (lc_cover_need){round_up(need.pallets, piece->common.pallets),
                           round_up(need.weight, piece->common.weight)};
    if (need.weight <= lc_plus_lots(0, need.pallets, piece->lightest))
        need.weight = 0;
    else if (need.weight >= lc_plus_lots(0, need.pallets, piece->heaviest))
        need.pallets = 0;
    return need;
}

/* Whether the search has been here before, at no greater cost. If not, it notes the visit. */
static bool has_visited(cover_search *search, visit here)
{
    if (++search->nodes == lc_max(FEWEST_SLOTS / 4, search->slots) && search->slots < MOST_SLOTS) {
        free(search->visits);
        search->slots = 4 * search->nodes;
        search->visits = calloc((size_t)search->slots, sizeof here);
    }
    if (!search->visits)
        return false;
    uint64_t hash = lc_hash(lc_hash((uint64_t)here.left * LC_MOST_PIECES + (uint64_t)here.depth,
                                    (uint64_t)here.need.pallets),
                            (uint64_t)here.need.weight);
    visit *slot = &search->visits[hash & (uint64_t)(search->slots - 1)];
    if (memcmp(slot, &here, offsetof(visit, cost)) == 0 && slot->cost <= here.cost)
        return true;
    *slot = here;
    return false;
}

static void record(cover_search *search, int32_t depth, lc_money cost)
{
    lc_best_cover *best = search->best;
    best->cost = cost;
    memset(best->counts, 0, sizeof best->counts);
    for (int32_t i = 0; i < depth; i++)
        best->counts[search->pieces[i].index] = search->counts[i];
}

/* What the rest of a cover may cost if it is to beat the best, with a margin for rounding. */
static double budget(const lc_best_cover *best, lc_money spent)
{
    return (double)(best->cost - best->step - spent) + 1e-14 * (double)best->cost;
}

/* The cover that remains after `count` of the first piece. */
static lc_cover rest_of(const lc_cover *cover, int64_t count)
{
    lc_cover rest = *cover;
    rest.need = lc_need_after(cover->need, count, cover->first->gives);
    if (++rest.first < rest.end)
        rest.left = rest.first->is_joined ? cover->left - count : rest.first->shared;
    return rest;
}

static void branch(cover_search *search, lc_cover cover, lc_money cost);

/*
 * Tries counts of the first piece from `count` on, up or down by `way`. For fixed multipliers the
 * bound is linear in the count, so once it is too high, that line rules out further counts too.
 */
static void try_counts(cover_search *search, const lc_cover *cover, lc_money cost,
                       lc_cover_prices prices, int64_t count, int64_t most, int way)
{
    const lc_cover_piece *piece = cover->first;
    for (bool is_centre = way < 0; count >= 0 && count <= most; count += way, is_centre = false) {
        lc_cover rest = rest_of(cover, count);
        lc_money spent = cost + count * piece->cost;
        search->best->tries++;
        search->counts[piece - search->pieces] = count;
        if (!is_centre) {
            prices = lc_price_cover(&rest, rest.need.pallets > 0 ? prices.per_pallet : 0,
                                    rest.need.weight > 0 ? prices.per_weight : 0);
            if (prices.bound <= budget(search->best, spent))
                prices = lc_relax_cover(&rest, budget(search->best, spent));
        }
        if (is_centre || prices.bound <= budget(search->best, spent)) {
            branch(search, rest, spent);
            continue;
        }
        bool is_shared = rest.first < rest.end && rest.first->is_joined;
        double slope = (double)piece->cost + (is_shared ? prices.first_limit : 0) -
                       (rest.need.pallets > 0) * prices.per_pallet * (double)piece->gives.pallets -
                       (rest.need.weight > 0) * prices.per_weight * (double)piece->gives.weight;
        double excess = prices.bound - budget(search->best, spent), fall = -slope * way;
        if (excess > fall * (double)(way < 0 ? count : most - count))
            return;
        count += way * (int64_t)(excess / fall * (1 - 1e-9));
    }
}

static void branch(cover_search *search, lc_cover cover, lc_money cost)
{
    const lc_cover_piece *piece = cover.first;
    int32_t depth = (int32_t)(piece - search->pieces);
    if (cost >= search->best->cost)
        return;
    if (cover.need.pallets == 0 && cover.need.weight == 0) {
        record(search, depth, cost);
        return;
    }
    if (piece == cover.end)
        return;
    cover.useful = cover.need = simplified(cover.need, piece);
    int64_t most = lc_min(lc_min(piece->most, cover.left), lc_enough_of(piece->gives, cover.need));
    if (piece->cost > 0)
        most = lc_min(most, (search->best->cost - cost) / piece->cost);
    if (most == 0) {
        search->counts[depth] = 0;
        branch(search, rest_of(&cover, 0), cost);
        return;
    }
    if (has_visited(search, (visit){depth, cover.left, cover.need, cost}))
        return;
    lc_cover_prices prices = lc_relax_cover(&cover, budget(search->best, cost));
    if (prices.bound > budget(search->best, cost))
        return;
    double wanted = prices.first_count + 1e-6;
    int64_t centre = wanted >= (double)most ? most : wanted > 0 ? (int64_t)wanted : 0;
    try_counts(search, &cover, cost, prices, centre, most, -1);
    try_counts(search, &cover, cost, prices, centre + 1, most, +1);
}

/* Copies the pieces that a cover within `slack` of the bound can have. Returns their end. */
static lc_cover_piece *keep_promising(const lc_cover *cover, const lc_cover_prices *prices,
                                      double slack, lc_cover_piece *kept)
{
    for (const lc_cover_piece *head = cover->first, *end = head; head < cover->end; head = end) {
        double profit = 0;
        do
            profit = fmax(profit, lc_profit(cover, prices, end));
        while (++end < cover->end && end->is_joined);
        const lc_cover_piece *kept_head = kept;
        for (const lc_cover_piece *piece = head; piece < end; piece++) {
            double reduced_cost = profit - lc_profit(cover, prices, piece);
            *kept = *piece;
            kept->is_joined = kept > kept_head;
            kept += reduced_cost <= slack;
        }
    }
    return kept;
}

static void sum_up_later_pieces(const lc_cover_piece *first, lc_cover_piece *end)
{
    lc_cover_piece later = {.lightest = LC_UNLIMITED};
    while (end > first) {
        lc_cover_need gives = (--end)->gives;
        bool holds = gives.pallets > 0;
        end->common = (lc_cover_need){lc_gcd(later.common.pallets, gives.pallets),
                                      lc_gcd(later.common.weight, gives.weight)};
        end->lightest = lc_min(later.lightest, holds ? gives.weight / gives.pallets : LC_UNLIMITED);
        end->heaviest =
            lc_max(later.heaviest, holds ? lc_ceil_div(gives.weight, gives.pallets) : LC_UNLIMITED);
        later = *end;
    }
}

void lc_search_cover(lc_cover cover, lc_money spent, lc_best_cover *best)
{
    lc_cover_prices prices = lc_relax_cover(&cover, budget(best, spent));
    double slack = budget(best, spent) - prices.bound;
    if (slack < 0)
        return;
    cover_search search; /* set field by field, since it is large */
    search.best = best;
    search.nodes = search.slots = 0;
    search.visits = NULL;
    lc_cover_piece *end = keep_promising(&cover, &prices, slack, search.pieces);
    cover.first = search.pieces;
    cover.end = end;
    if (end > search.pieces) {
        cover.left = search.pieces->shared;
        sum_up_later_pieces(search.pieces, end);
        lc_break_ties(search.pieces, &cover, &prices);
    }
    branch(&search, cover, spent);
    free(search.visits);
}
