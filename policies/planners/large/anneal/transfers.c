#include "policies/planners/large/anneal/transfers.h"

#include <math.h>

enum { CHOICE_WORK = 25, PICK_WORK = 18, TRANSFER_WORK = 60, STEP_WORK = 6, CARGO_WORK = 12 };
enum { FEW_PICKS = 24, MOST_STEPS_TO_TRY = 32 };

static bool is_whole(const lc_lane *lane)
{
    return lane->features & LC_HAS_WHOLE_ORDERS;
}

/* Of one of the parcel's units if it leaves in `step` instead. */
static inline double delay_cost(const lc_allocations *all, const lc_allocation *parcel,
                                int32_t step)
{
    const lc_lane *lane = all->lane;
    int32_t product = parcel->lot->product, now = parcel->dispatch;
    return (double)(lc_unit_holding(all, product, now, step) +
                    lc_lane_penalty(lane, parcel->order, step) -
                    lc_lane_penalty(lane, parcel->order, now) +
                    lc_lane_dispatch(lane, product, step).rate -
                    lc_lane_dispatch(lane, product, now).rate);
}

/* The change in setups if `units` that leave with the parcel leave in another step. */
static double setup_cost(const lc_allocations *all, const lc_allocation *parcel, int64_t units,
                         int32_t step)
{
    const lc_lane *lane = all->lane;
    const int64_t *leaving = all->orders[parcel->order].leaving;
    if (!leaving || step == parcel->dispatch)
        return 0;
    int32_t product = parcel->lot->product, first = lane->orders[parcel->order].earliest;
    bool opens = leaving[step - first] == 0, closes = leaving[parcel->dispatch - first] == units;
    return (double)(opens * lc_lane_dispatch(lane, product, step).setup -
                    closes * lc_lane_dispatch(lane, product, parcel->dispatch).setup);
}

static int32_t cheapest_dispatch(lc_allocations *all, const lc_allocation *parcel, int64_t units,
                                 int32_t ready, bool minds_setups)
{
    const lc_demand *order = &all->lane->orders[parcel->order];
    int32_t first = (int32_t)lc_max(ready, order->earliest), best = order->latest;
    int32_t last = (int32_t)lc_min(order->latest, first + MOST_STEPS_TO_TRY);
    if (first == order->latest)
        return first;
    double least = INFINITY;
    if (parcel->dispatch >= first) {
        best = parcel->dispatch;
        least = 0;
    }
    for (int32_t step = first; step <= last; step++) {
        if (!lc_lane_may_dispatch(all->lane, step))
            continue;
        double cost = (double)units * delay_cost(all, parcel, step) +
                      (minds_setups ? setup_cost(all, parcel, units, step) : 0);
        best = cost < least ? step : best;
        least = cost < least ? cost : least;
        all->work += STEP_WORK;
    }
    return best;
}

/* For `units` of the parcel's order that are in stock from step `ready`. */
static inline int32_t best_dispatch(lc_allocations *all, const lc_allocation *parcel, int64_t units,
                                    int32_t ready, bool minds_setups)
{
    const lc_allocated_order *order = &all->orders[parcel->order];
    if (order->leaving)
        return cheapest_dispatch(all, parcel, units, ready, minds_setups);
    int32_t step = (int32_t)lc_max(ready, order->worthwhile);
    while (!lc_lane_may_dispatch(all->lane, step))
        step++;
    return step;
}

/* When the last of an order arrives, but for one of its parcels. */
static int32_t rest_ready(const lc_allocations *all, const lc_allocation *parcel)
{
    int32_t ready = 0;
    for (const lc_allocation *each = all->orders[parcel->order].parcels; each; each = each->sibling)
        ready = each == parcel ? ready : (int32_t)lc_max(ready, each->lot->source.step);
    return ready;
}

/* Sends the whole of the parcel's order when that is cheapest. */
static void retime_order(lc_allocations *all, const lc_allocation *parcel, bool minds_setups)
{
    lc_inflow source = parcel->lot->source;
    int32_t step =
        best_dispatch(all, parcel, all->lane->orders[parcel->order].quantity,
                      (int32_t)lc_max(source.step, rest_ready(all, parcel)), minds_setups);
    for (lc_allocation *each = all->orders[parcel->order].parcels; each; each = each->sibling)
        lc_allocations_shift(all, each, each->units, each->lot->source, step);
}

void lc_proposal_clear(lc_proposal *move)
{
    move->transfer_count = move->cargo_count = 0;
    move->picks.count = 0;
    move->cost = move->doubt = 0;
}

static inline lc_transfer_pick pick_of(const lc_proposal *move, lc_allocation *parcel,
                                       int32_t ready, double holding)
{
    lc_allocations *all = move->all;
    const lc_demand *order = &all->lane->orders[parcel->order];
    lc_transfer_pick pick = {parcel, parcel->units, holding, 0, holding, parcel->order, false};
    pick.urgency = ready > parcel->lot->source.step ? -parcel->order : parcel->order;
    if (order->earliest == order->latest)
        return pick;
    bool whole = is_whole(all->lane);
    int64_t units = whole ? order->quantity : parcel->units;
    if (units > parcel->units)
        ready = (int32_t)lc_max(ready, rest_ready(all, parcel));
    int32_t step = best_dispatch(all, parcel, units, ready, move->minds_setups);
    if (step == parcel->dispatch)
        return pick;
    double delay = delay_cost(all, parcel, step);
    pick.retimes = true;
    pick.rate += whole ? 0 : delay;
    pick.lump = setup_cost(all, parcel, units, step) + (whole ? (double)units * delay : 0);
    pick.rank = pick.rate + pick.lump / (double)parcel->units;
    return pick;
}

static inline int by_rank(const void *left, const void *right)
{
    const lc_transfer_pick *a = left, *b = right;
    if (a->rank != b->rank)
        return a->rank < b->rank ? -1 : 1;
    return a->urgency != b->urgency ? LC_ORDER(a->urgency, b->urgency)
                                    : LC_ORDER(a->parcel->dispatch, b->parcel->dispatch);
}

static void sort_picks(lc_transfer_pick *picks, size_t count)
{
    if (count > FEW_PICKS) {
        lc_sort(picks, count, sizeof *picks, by_rank);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        lc_transfer_pick pick = picks[i];
        size_t place = i;
        for (; place > 0 && by_rank(&pick, &picks[place - 1]) < 0; place--)
            picks[place] = picks[place - 1];
        picks[place] = pick;
    }
}

static size_t taken_picks(const lc_proposal *move)
{
    return move->transfer_count > 0 ? move->transfers[move->transfer_count - 1].end : 0;
}

lc_choice lc_proposal_choose(lc_proposal *move, lc_arrival *lot, lc_inflow to)
{
    lc_allocations *all = move->all;
    const lc_lane *lane = all->lane;
    lc_choice choice = {.lot = lot, .to = to};
    all->work += CHOICE_WORK;
    if (move->transfer_count == LC_MOST_TRANSFERS || lc_same_source(lot->source, to))
        return choice;
    for (int32_t i = 0; i < move->transfer_count; i++)
        if (move->transfers[i].lot == lot)
            return choice;
    double holding = (double)lc_unit_holding(all, lot->product, lc_held_from(lane, to),
                                             lc_held_from(lane, lot->source));
    size_t first = move->picks.count = taken_picks(move);
    for (lc_allocation *parcel = lot->parcels; parcel; parcel = parcel->next) {
        all->work += STEP_WORK;
        if (lane->orders[parcel->order].latest < to.step)
            continue;
        lc_transfer_pick pick = pick_of(move, parcel, to.step, holding);
        LC_PUSH(all->arena, &move->picks, pick);
        choice.units += pick.units;
        choice.gainful += pick.rank < 0 ? pick.units : 0;
    }
    if (all->arena->failed || choice.units == 0)
        return (lc_choice){0};
    choice.picks = &move->picks.items[first];
    choice.count = move->picks.count - first;
    sort_picks(&move->picks.items[first], choice.count);
    all->work += (choice.count > FEW_PICKS ? 4 : 1) * PICK_WORK * (int64_t)choice.count;
    return choice;
}

int64_t lc_proposal_units(const lc_proposal *move, lc_arrival *near, lc_inflow source)
{
    const lc_arrival *lot = lc_same_source(near->source, source) ? near : lc_lot_from(near, source);
    int64_t units = lot ? lot->units : 0;
    for (int32_t i = 0; i < move->transfer_count; i++) {
        const lc_transfer *transfer = &move->transfers[i];
        if (transfer->lot->product == near->product)
            units +=
                transfer->units * (lc_same_source(transfer->to, source) - (transfer->lot == lot));
    }
    return units;
}

static int32_t cargo_index(const lc_proposal *move, int32_t step)
{
    int32_t i = 0;
    while (i < move->cargo_count && move->cargoes[i].step != step)
        i++;
    return i;
}

lc_cargo lc_proposal_cargo(const lc_proposal *move, int32_t step)
{
    int32_t i = cargo_index(move, step);
    return i < move->cargo_count ? move->cargoes[i].cargo : move->all->arrivals[step].cargo;
}

static void ship(lc_proposal *move, lc_arrival *near, lc_inflow source, int64_t more)
{
    if (source.is_supply)
        return;
    const lc_lane *lane = move->all->lane;
    int32_t product = near->product, step = source.step, i = cargo_index(move, step);
    if (i == move->cargo_count)
        move->cargoes[move->cargo_count++] = (lc_new_cargo){step, move->all->arrivals[step].cargo};
    int64_t before = lc_proposal_units(move, near, source);
    move->cargoes[i].cargo =
        lc_cargo_replace(move->cargoes[i].cargo, lc_lane_cargo(lane, product, step, before),
                         lc_lane_cargo(lane, product, step, before + more));
    move->cost += (double)(lc_lane_arrival_cost(lane, product, step, before + more) -
                           lc_lane_arrival_cost(lane, product, step, before));
}

void lc_proposal_take(lc_proposal *move, const lc_choice *choice, int64_t units)
{
    assert(0 < units && units <= choice->units);
    lc_allocations *all = move->all;
    lc_arrival *lot = choice->lot;
    size_t end = taken_picks(move);
    int32_t retimed = 0;
    for (int64_t left = units; left > 0; end++) {
        lc_transfer_pick *pick = &move->picks.items[end];
        bool is_part = left < pick->units;
        pick->units = lc_min(pick->units, left);
        left -= pick->units;
        move->cost +=
            (double)pick->units * pick->rate + (is_part && pick->lump < 0 ? 0 : pick->lump);
        retimed += pick->retimes;
    }
    /* Parcels may share a setup, and the estimate knows nothing of discounts on holding. */
    if (retimed > 1)
        move->doubt +=
            retimed * (double)lc_lane_dispatch(all->lane, lot->product, lot->source.step).setup;
    if (all->products[lot->product].stock)
        move->doubt = INFINITY;
    ship(move, lot, lot->source, -units);
    ship(move, lot, choice->to, units);
    move->transfers[move->transfer_count++] = (lc_transfer){lot, choice->to, units, end};
    all->work += TRANSFER_WORK;
}

static bool suits_supply(const lc_proposal *move, lc_arrival *near, lc_inflow source)
{
    if (!source.is_supply)
        return true;
    int64_t left = lc_lot_from(near, source)->supplied - lc_proposal_units(move, near, source);
    return left == 0 || (left > 0 && (move->all->lane->features & LC_HAS_LEFTOVERS));
}

lc_transfer_estimate lc_proposal_estimate(lc_proposal *move)
{
    lc_allocations *all = move->all;
    lc_transfer_estimate estimate = {move->cost, move->cost};
    for (int32_t i = 0; i < move->cargo_count; i++) {
        int32_t step = move->cargoes[i].step;
        lc_money freight =
            lc_memo_freight(all->memo, lc_lane_tariff(all->lane, step), move->cargoes[i].cargo);
        lc_money rise = freight - all->arrivals[step].freight;
        estimate.cost += freight < LC_MONEY_INFINITE ? (double)rise : INFINITY;
        estimate.repacked += (double)lc_min(0, rise);
        all->work += CARGO_WORK;
    }
    for (int32_t i = 0; i < move->transfer_count; i++) {
        lc_arrival *lot = move->transfers[i].lot;
        if (!suits_supply(move, lot, lot->source) ||
            !suits_supply(move, lot, move->transfers[i].to))
            return (lc_transfer_estimate){INFINITY, INFINITY};
    }
    return estimate;
}

void lc_proposal_make(lc_proposal *move)
{
    lc_allocations *all = move->all;
    size_t next = 0;
    for (int32_t i = 0; i < move->transfer_count; i++) {
        lc_inflow to = move->transfers[i].to;
        for (; next < move->transfers[i].end && !all->arena->failed; next++) {
            lc_allocation *parcel = move->picks.items[next].parcel;
            int64_t units = move->picks.items[next].units;
            int32_t order = parcel->order, step = parcel->dispatch;
            if (!is_whole(all->lane))
                step = best_dispatch(all, parcel, units, to.step, move->minds_setups);
            lc_allocations_shift(all, parcel, units, to, step);
            if (is_whole(all->lane) && !all->arena->failed)
                retime_order(all, all->orders[order].parcels, move->minds_setups);
        }
    }
}
