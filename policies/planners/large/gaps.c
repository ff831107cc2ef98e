#include "policies/planners/large/gaps.h"

#include <math.h>

static int by_slope(const void *left, const void *right)
{
    const lc_filler *a = left, *b = right;
    return a->slope != b->slope ? LC_ORDER(a->slope, b->slope) : LC_ORDER(a->parcel, b->parcel);
}

lc_gaps lc_gaps_start(const lc_market *market, const lc_parcels *parcels, double cell,
                      lc_arena *arena)
{
    lc_gaps gaps = {.lane = market->lane,
                    .parcels = parcels->all.items,
                    .due_costs = LC_NEW(arena, double, market->lane->steps),
                    .arena = arena};
    for (int32_t i = 0; i < (int32_t)parcels->all.count; i++) {
        const lc_parcel *parcel = &gaps.parcels[i];
        double piece = lc_parcel_room(market->yardstick, parcel) / cell;
        double cells = piece * (double)parcel->count;
        LC_PUSH(arena, &gaps.by_holding, (lc_filler){parcel->holding / piece, cells, i});
        LC_PUSH(arena, &gaps.by_opening, (lc_filler){parcel->opens, cells, i});
        gaps.largest = fmax(gaps.largest, piece);
    }
    LC_SORT(&gaps.by_holding, by_slope);
    LC_SORT(&gaps.by_opening, by_slope);
    return gaps;
}

static void open_and_close(lc_gaps *gaps, int32_t first)
{
    const lc_filler *opening = gaps->by_opening.items;
    while (gaps->unopened < gaps->by_opening.count && opening[gaps->unopened].slope < gaps->end)
        LC_PUSH(gaps->arena, &gaps->open, opening[gaps->unopened++]);
    size_t kept = 0;
    for (const lc_filler *each = gaps->open.items; each < gaps->open.items + gaps->open.count;
         each++) {
        const lc_parcel *parcel = &gaps->parcels[each->parcel];
        if (parcel->latest >= gaps->end) {
            gaps->open.items[kept++] = *each;
            continue;
        }
        gaps->due += each->cells;
        for (int32_t start = first; start < gaps->end; start++)
            gaps->due_costs[start] +=
                (double)parcel->count * lc_parcel_cost(gaps->lane, parcel, start);
    }
    gaps->open.count = kept;
}

/* Those that have opened are dropped for good, by moving the others up over them. */
static void list_far(lc_gaps *gaps, double cells)
{
    lc_filler *all = gaps->by_holding.items;
    size_t end = gaps->cheapest;
    for (; end < gaps->by_holding.count && cells > 0; end++)
        cells -= gaps->parcels[all[end].parcel].opens >= gaps->end ? all[end].cells : 0;
    size_t first = end;
    for (size_t i = end; i-- > gaps->cheapest;)
        if (gaps->parcels[all[i].parcel].opens >= gaps->end)
            all[--first] = all[i];
    gaps->far.count = 0;
    for (gaps->cheapest = first; first < end; first++)
        if (gaps->far.count > 0 && gaps->far.items[gaps->far.count - 1].slope == all[first].slope)
            gaps->far.items[gaps->far.count - 1].cells += all[first].cells;
        else
            LC_PUSH(gaps->arena, &gaps->far, all[first]);
}

void lc_gaps_advance(lc_gaps *gaps, int32_t first, double most)
{
    gaps->end++;
    open_and_close(gaps, first);
    list_far(gaps, most - gaps->due);
}

/* Sets `both`, cheapest first. */
static void list_fillers(lc_gaps *gaps, int32_t start)
{
    const lc_lane *lane = gaps->lane;
    for (lc_filler *each = gaps->open.items; each < gaps->open.items + gaps->open.count; each++) {
        const lc_parcel *parcel = &gaps->parcels[each->parcel];
        each->slope =
            (lc_parcel_cost(lane, parcel, start) - lc_parcel_cost(lane, parcel, gaps->end)) *
            (double)parcel->count / each->cells;
    }
    LC_SORT(&gaps->open, by_slope);
    double periods = lane->periods[gaps->end] - lane->periods[start];
    gaps->both.count = 0;
    if (!LC_RESERVE(gaps->arena, &gaps->both, gaps->open.count + gaps->far.count))
        return;
    for (size_t open = 0, far = 0; open < gaps->open.count || far < gaps->far.count;) {
        lc_filler next =
            far < gaps->far.count ? gaps->far.items[far] : (lc_filler){.slope = INFINITY};
        next.slope *= periods;
        bool is_open = open < gaps->open.count && gaps->open.items[open].slope <= next.slope;
        gaps->both.items[gaps->both.count++] = is_open ? gaps->open.items[open++] : next;
        far += !is_open;
    }
}

void lc_gaps_price(lc_gaps *gaps, int32_t start, int32_t low, int32_t count, double *costs)
{
    list_fillers(gaps, start);
    const lc_filler *next = gaps->both.items, *end = next + gaps->both.count;
    double reached = gaps->due, cost = gaps->due_costs[start];
    for (int32_t position = low; position < low + count; position++) {
        double point = reached;
        for (; next < end; cost += next->slope * next->cells, reached += next->cells, next++) {
            point = fmax(reached, next->slope < 0 ? position : position - 1);
            if (point <= reached + next->cells)
                break;
        }
        *costs++ = cost + (next < end ? next->slope * (point - reached) : 0);
    }
}
