/*
 * The slots in which to pay a setup, as a shortest path in the manner of Wagner & Whitin. An arc
 * joins two open slots with none between. The orders whose best slot it passes take the cheaper of
 * its ends, and what the stock cannot cover at its start waits until its end.
 *
 * A path exists exactly if the orders can be filled. Its length is an estimate, as each arc chooses
 * for itself which orders wait.
 */
#include "policies/planners/lane/dispatch/rota.h"

/* An order that would leave by an arc's start, but can wait until its end. */
typedef struct {
    lc_money extra; /* a unit */
    int64_t quantity;
} reserve;

typedef struct {
    const lc_rota *rota;      /* with its requests by `best` */
    int32_t *requests_before; /* by slot: those whose best is sooner */
    int64_t *units_before;    /* and their units */
    int32_t *used_before;     /* and the last sooner slot that is in a window, or -1 */
    reserve *reserves;
} network;

/* Of the arc that was last looked at. */
typedef struct {
    lc_money cost;
    int64_t lacking; /* at its start */
    size_t reserve_count;
} arc;

static int by_best(const void *left, const void *right)
{
    const lc_request *a = left, *b = right;
    return a->best != b->best ? LC_ORDER(a->best, b->best) : LC_ORDER(a->order, b->order);
}

static int by_extra(const void *left, const void *right)
{
    const reserve *a = left, *b = right;
    return a->extra != b->extra ? LC_ORDER(a->extra, b->extra) : LC_ORDER(b->quantity, a->quantity);
}

/* False if a window lies between the two. `from` may be -1, and `to` one past the last slot. */
static bool share_out(const network *net, int32_t from, int32_t to, arc *found)
{
    const lc_rota *rota = net->rota;
    int32_t reach = (int32_t)lc_max(0, lc_min(from, to - rota->widest + 1));
    *found = (arc){.lacking = from < 0 ? 0 : net->units_before[from] - rota->slots[from].arrived};
    for (int32_t i = net->requests_before[reach]; i < net->requests_before[to]; i++) {
        const lc_request *request = &rota->requests[i];
        bool may_lead = request->first <= from, may_wait = request->last >= to;
        if (!may_wait && request->best < from)
            continue;
        if (!may_lead && !may_wait)
            return false;
        lc_money sooner = may_lead ? lc_request_cost(request, from) : LC_MONEY_INFINITE;
        lc_money later = may_wait ? lc_request_cost(request, to) : LC_MONEY_INFINITE;
        if (request->best >= from) {
            found->cost += request->quantity * lc_min(sooner, later);
            if (later <= sooner)
                continue;
            found->lacking += request->quantity;
        }
        if (may_wait)
            net->reserves[found->reserve_count++] =
                (reserve){lc_max(0, later - sooner), request->quantity};
    }
    return true;
}

/* Of holding back what is lacking: a knapsack, filled greedily. Infinite if too little can wait. */
static lc_money waiting_cost(const network *net, const arc *found)
{
    if (found->lacking <= 0)
        return 0;
    lc_sort(net->reserves, found->reserve_count, sizeof *net->reserves, by_extra);
    lc_money least = LC_MONEY_INFINITE, spent = 0;
    int64_t lacking = found->lacking;
    for (const reserve *next = net->reserves; next < net->reserves + found->reserve_count; next++) {
        if (next->quantity < lacking) {
            spent += next->extra * next->quantity;
            lacking -= next->quantity;
        } else {
            least = lc_min(least,
                           spent + next->extra * (net->rota->is_whole ? next->quantity : lacking));
        }
    }
    return least;
}

/* The best way to a slot that is open. */
typedef struct {
    lc_money cost;
    int32_t from;
} label;

static label best_way_to(const network *net, const label *labels, int32_t to)
{
    const lc_rota *rota = net->rota;
    label best = {LC_MONEY_INFINITE, -1};
    arc found;
    for (int32_t from = net->used_before[to]; from >= -1 && share_out(net, from, to, &found);
         from = from < 0 ? -2 : net->used_before[from]) {
        lc_money cost = (from < 0 ? 0 : labels[from].cost) + found.cost;
        if (cost >= best.cost)
            continue;
        lc_money waiting = waiting_cost(net, &found);
        if (waiting >= LC_MONEY_INFINITE)
            break;
        if (cost + waiting < best.cost)
            best = (label){cost + waiting, from};
    }
    best.cost += to < rota->slot_count ? rota->slots[to].setup : 0;
    return best;
}

void lc_rota_close_slots(lc_rota *rota, lc_arena *arena)
{
    int32_t end = rota->slot_count;
    network net = {rota, LC_NEW(arena, int32_t, end + 1), LC_NEW(arena, int64_t, end + 1),
                   LC_NEW(arena, int32_t, end + 1), LC_NEW(arena, reserve, rota->request_count)};
    label *labels = LC_NEW(arena, label, end + 1);
    bool *is_used = LC_NEW(arena, bool, end);
    if (arena->failed)
        return;
    lc_sort(rota->requests, (size_t)rota->request_count, sizeof *rota->requests, by_best);
    for (int32_t i = 0; i < rota->request_count; i++) {
        const lc_request *request = &rota->requests[i];
        net.requests_before[request->best + 1]++;
        net.units_before[request->best + 1] += request->quantity;
        for (int32_t slot = request->first; slot <= request->last; slot++)
            is_used[slot] = true;
    }
    net.used_before[0] = -1;
    for (int32_t slot = 0; slot < end; slot++) {
        net.requests_before[slot + 1] += net.requests_before[slot];
        net.units_before[slot + 1] += net.units_before[slot];
        net.used_before[slot + 1] = is_used[slot] ? slot : net.used_before[slot];
        rota->slots[slot].is_open = rota->slots[slot].setup == 0;
    }
    for (int32_t to = 0; to <= end; to++)
        if (to == end || is_used[to])
            labels[to] = best_way_to(&net, labels, to);
    for (int32_t slot = labels[end].from; slot >= 0; slot = labels[slot].from)
        rota->slots[slot].is_open = true;
    lc_rota_choose(rota);
}
