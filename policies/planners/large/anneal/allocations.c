#include "policies/planners/large/anneal/allocations.h"

enum { SHIFT_WORK = 70, STOCK_WORK = 10, PRICING_WORK = 10 };

static int64_t rank_of(lc_inflow source)
{
    return 2 * (int64_t)source.step + source.is_supply;
}

/* The last lot of the product that does not come after the source, or else its first. */
static lc_arrival *lot_before(lc_arrival *lot, lc_inflow source)
{
    while (lot->later && rank_of(lot->later->source) <= rank_of(source))
        lot = lot->later;
    while (lot->earlier && rank_of(lot->source) > rank_of(source))
        lot = lot->earlier;
    return lot;
}

lc_arrival *lc_lot_from(lc_arrival *near, lc_inflow source)
{
    lc_arrival *lot = lot_before(near, source);
    return lc_same_source(lot->source, source) ? lot : NULL;
}

static void mark_trucks(lc_allocations *all, int32_t step)
{
    const lc_arrivals *arrivals = &all->arrivals[step];
    uint64_t bit = UINT64_C(1) << step % 64, *word = &all->has_trucks[step / 64];
    *word = arrivals->lots.count > arrivals->supplies ? *word | bit : *word & ~bit;
}

int32_t lc_next_delivery(const lc_allocations *all, int32_t step, int way)
{
    for (step += way; step >= 0 && step < all->lane->steps;) {
        int bit = step % 64;
        uint64_t word = all->has_trucks[step / 64];
        word = way > 0 ? word >> bit : word << (63 - bit);
        if (word != 0)
            return way > 0 ? step + __builtin_ctzll(word) : step - __builtin_clzll(word);
        step += way > 0 ? 64 - bit : -bit - 1;
    }
    return -1;
}

lc_arrival *lc_allocations_add_lot(lc_allocations *all, int32_t product, lc_inflow source,
                                   lc_arrival *earlier, lc_arrival *later)
{
    lc_arrivals *arrivals = &all->arrivals[source.step];
    lc_arrival *lot = all->free_lots ? all->free_lots : LC_NEW(all->arena, lc_arrival, 1);
    if (!lot || !LC_RESERVE(all->arena, &arrivals->lots, arrivals->lots.count + 1))
        return NULL;
    all->free_lots = lot->later;
    *lot = (lc_arrival){.source = source, .product = product, .earlier = earlier, .later = later};
    if (earlier)
        earlier->later = lot;
    if (later)
        later->earlier = lot;
    lc_arrival **lots = arrivals->lots.items;
    size_t end = arrivals->lots.count++, place = source.is_supply ? arrivals->supplies++ : end;
    if (place < end) {
        lots[end] = lots[place];
        lots[end]->place = (int32_t)end;
    }
    lots[place] = lot;
    lot->place = (int32_t)place;
    mark_trucks(all, source.step);
    return lot;
}

static void remove_lot(lc_allocations *all, lc_arrival *lot)
{
    lc_arrivals *arrivals = &all->arrivals[lot->source.step];
    lc_arrival *last = arrivals->lots.items[--arrivals->lots.count];
    arrivals->lots.items[lot->place] = last;
    last->place = lot->place;
    mark_trucks(all, lot->source.step);
    if (lot->earlier)
        lot->earlier->later = lot->later;
    if (lot->later)
        lot->later->earlier = lot->earlier;
    lot->later = all->free_lots;
    all->free_lots = lot;
}

static void resize_lot(lc_allocations *all, lc_arrival *lot, int64_t more)
{
    const lc_lane *lane = all->lane;
    int32_t product = lot->product, step = lot->source.step;
    int64_t before = lot->units;
    lot->units += more;
    if (lot->source.is_supply)
        return;
    lc_arrivals *arrivals = &all->arrivals[step];
    arrivals->cargo = lc_cargo_replace(arrivals->cargo, lc_lane_cargo(lane, product, step, before),
                                       lc_lane_cargo(lane, product, step, lot->units));
    if (!arrivals->is_unpriced)
        all->unpriced.items[all->unpriced.count++] = step;
    arrivals->is_unpriced = true;
    arrivals->knows_fleet = false;
    all->cost += lc_lane_arrival_cost(lane, product, step, lot->units) -
                 lc_lane_arrival_cost(lane, product, step, before);
}

/* Holds `more` units from step `from` to step `to`, or that many fewer if `to` comes first. */
static void hold(lc_allocations *all, int32_t product, int32_t from, int32_t to, int64_t more)
{
    int64_t *stock = all->products[product].stock, change = from < to ? more : -more;
    if (!stock) {
        all->cost += more * lc_unit_holding(all, product, from, to);
        return;
    }
    /* Stock may fall below zero between the shifts of one move. */
    for (int32_t step = (int32_t)lc_min(from, to); step < lc_max(from, to); step++) {
        all->cost -= lc_lane_holding_cost(all->lane, product, step, lc_max(0, stock[step]));
        stock[step] += change;
        all->cost += lc_lane_holding_cost(all->lane, product, step, lc_max(0, stock[step]));
        all->work += STOCK_WORK;
    }
}

static void dispatch(lc_allocations *all, int32_t order, int32_t step, int64_t more)
{
    const lc_lane *lane = all->lane;
    const lc_demand *demand = &lane->orders[order];
    all->cost += more * lc_lane_penalty(lane, order, step);
    if (!all->orders[order].leaving)
        return;
    int64_t *units = &all->orders[order].leaving[step - demand->earliest];
    all->cost -= lc_lane_dispatch_cost(lane, demand->product, step, *units);
    *units += more;
    all->cost += lc_lane_dispatch_cost(lane, demand->product, step, *units);
}

static lc_allocation *find_parcel(const lc_allocations *all, int32_t order, lc_inflow source,
                                  int32_t dispatch)
{
    lc_allocation *parcel = all->orders[order].parcels;
    while (parcel && (parcel->dispatch != dispatch || !lc_same_source(parcel->lot->source, source)))
        parcel = parcel->sibling;
    return parcel;
}

static void add_to_parcel(lc_allocations *all, lc_arrival *lot, int32_t order, int32_t dispatch,
                          int64_t units)
{
    lc_allocation *parcel = find_parcel(all, order, lot->source, dispatch);
    if (parcel) {
        parcel->units += units;
        return;
    }
    parcel = all->free_parcels ? all->free_parcels : LC_NEW(all->arena, lc_allocation, 1);
    if (!parcel)
        return;
    all->free_parcels = parcel->next;
    *parcel = (lc_allocation){
        units, order, dispatch, lot, lot->parcels, &lot->parcels, all->orders[order].parcels};
    if (parcel->next)
        parcel->next->link = &parcel->next;
    lot->parcels = all->orders[order].parcels = parcel;
}

static void remove_parcel(lc_allocations *all, lc_allocation *parcel)
{
    *parcel->link = parcel->next;
    if (parcel->next)
        parcel->next->link = parcel->link;
    lc_allocation **link = &all->orders[parcel->order].parcels;
    while (*link != parcel)
        link = &(*link)->sibling;
    *link = parcel->sibling;
    parcel->next = all->free_parcels;
    all->free_parcels = parcel;
}

void lc_allocations_add(lc_allocations *all, lc_arrival *lot, int32_t order, int32_t step,
                        int64_t units)
{
    add_to_parcel(all, lot, order, step, units);
    resize_lot(all, lot, units);
    dispatch(all, order, step, units);
}

static lc_arrival *find_or_add_lot(lc_allocations *all, lc_arrival *near, lc_inflow source)
{
    lc_arrival *lot = lot_before(near, source);
    if (lc_same_source(lot->source, source))
        return lot;
    assert(!source.is_supply);
    return rank_of(lot->source) < rank_of(source)
               ? lc_allocations_add_lot(all, lot->product, source, lot, lot->later)
               : lc_allocations_add_lot(all, lot->product, source, NULL, lot);
}

static void shift(lc_allocations *all, lc_allocation *parcel, int64_t units, lc_inflow source,
                  int32_t step)
{
    lc_arrival *from = parcel->lot, *to = find_or_add_lot(all, from, source);
    if (!to)
        return;
    all->work += SHIFT_WORK;
    if (to != from) {
        resize_lot(all, from, -units);
        resize_lot(all, to, units);
        hold(all, from->product, lc_held_from(all->lane, source),
             lc_held_from(all->lane, from->source), units);
    }
    if (step != parcel->dispatch) {
        dispatch(all, parcel->order, parcel->dispatch, -units);
        dispatch(all, parcel->order, step, units);
        hold(all, from->product, parcel->dispatch, step, units);
    }
    /* A parcel that only leaves at another time stays the same one, for those who point to it. */
    if (to == from && units == parcel->units && !find_parcel(all, parcel->order, source, step)) {
        parcel->dispatch = step;
        return;
    }
    add_to_parcel(all, to, parcel->order, step, units);
    parcel->units -= units;
    if (parcel->units == 0)
        remove_parcel(all, parcel);
    if (from->units == 0 && !from->source.is_supply)
        remove_lot(all, from);
}

void lc_allocations_shift(lc_allocations *all, lc_allocation *parcel, int64_t units,
                          lc_inflow source, int32_t dispatch)
{
    if (all->arena->failed ||
        (dispatch == parcel->dispatch && lc_same_source(source, parcel->lot->source)))
        return;
    LC_PUSH(
        all->arena, &all->journal,
        (lc_shift){units, parcel->order, parcel->dispatch, dispatch, parcel->lot->source, source});
    shift(all, parcel, units, source, dispatch);
}

void lc_allocations_undo(lc_allocations *all, size_t count)
{
    while (all->journal.count > count && !all->arena->failed) {
        const lc_shift *last = &all->journal.items[--all->journal.count];
        shift(all, find_parcel(all, last->order, last->new_source, last->new_dispatch), last->units,
              last->old_source, last->old_dispatch);
    }
    lc_allocations_cost(all);
}

static void count_freight(lc_allocations *all, lc_money freight, int sign)
{
    if (freight < LC_MONEY_INFINITE)
        all->cost += sign * freight;
    else
        all->overloaded += sign;
}

lc_money lc_allocations_cost(lc_allocations *all)
{
    while (all->unpriced.count > 0) {
        int32_t step = all->unpriced.items[--all->unpriced.count];
        lc_arrivals *arrivals = &all->arrivals[step];
        count_freight(all, arrivals->freight, -1);
        arrivals->freight =
            lc_memo_freight(all->memo, lc_lane_tariff(all->lane, step), arrivals->cargo);
        count_freight(all, arrivals->freight, 1);
        arrivals->is_unpriced = false;
        all->work += PRICING_WORK;
    }
    return all->overloaded > 0 ? LC_MONEY_INFINITE : all->cost;
}

void lc_allocations_settle(lc_allocations *all, size_t count, lc_money before, double threshold)
{
    lc_money after = lc_allocations_cost(all);
    if (after == LC_MONEY_INFINITE || (double)(after - before) > threshold)
        lc_allocations_undo(all, count);
}

lc_carriage lc_allocations_fleet(lc_allocations *all, int32_t step)
{
    lc_arrivals *arrivals = &all->arrivals[step];
    if (!arrivals->knows_fleet)
        arrivals->fleet =
            lc_memo_fleet(all->memo, lc_lane_tariff(all->lane, step), arrivals->cargo);
    arrivals->knows_fleet = true;
    return arrivals->fleet;
}
