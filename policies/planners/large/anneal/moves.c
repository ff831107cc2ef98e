/*
 * A move starts with a transfer of one product. If that overloads trucks, further transfers make
 * way for it, in an ejection chain (Glover, "Ejection chains, reference structures and alternating
 * path methods for traveling salesman problems").
 */
#include "policies/planners/large/anneal/moves.h"

#include <math.h>

enum { NEARBY_ORDERS = 8, MOST_CLOSED_STEPS = 8, MOST_EJECTIONS = 10 };
enum { DRAW_WORK = 50, SIZING_WORK = 30, ORDER_WORK = 8 };

static lc_inflow trucks_in(int32_t step)
{
    return (lc_inflow){step, false};
}

static lc_arrival *next_lot(const lc_arrival *lot, int way)
{
    return way > 0 ? lot->later : lot->earlier;
}

lc_arrival *lc_draw_shipped_lot(const lc_allocations *all, int32_t step, uint64_t *seed)
{
    const lc_arrivals *arrivals = &all->arrivals[step];
    int64_t first = (int64_t)arrivals->supplies, end = (int64_t)arrivals->lots.count;
    return first < end ? arrivals->lots.items[lc_draw(seed, first, end - 1)] : NULL;
}

int32_t lc_draw_step_near(const lc_lane *lane, int32_t step, int way, uint64_t *seed)
{
    int32_t reach = 1;
    while (reach < lane->steps && lc_one_in(seed, 2))
        reach *= 3;
    step += way * (int32_t)lc_draw(seed, 1, reach);
    for (int32_t i = 0; i < MOST_CLOSED_STEPS && step >= 0 && step < lane->steps; i++, step += way)
        if (lc_lane_tariff(lane, step)->type_count > 0)
            return step;
    return -1;
}

static int64_t at_most(double units, int64_t most)
{
    return units < (double)most ? (int64_t)units : most;
}

int64_t lc_units_to_relieve(const lc_proposal *move, const lc_choice *choice, lc_overload over)
{
    const lc_lane *lane = move->all->lane;
    lc_arrival *lot = choice->lot;
    const lc_product *given = lane->products[lot->product].given;
    int64_t size = lc_lane_pallet_size(lane, lot->product, lot->source.step);
    double units = 0;
    if (over.pallets > 0 && given->is_mixed)
        units = ceil(over.pallets * (double)size - 1e-6);
    else if (over.pallets > 0)
        units = (ceil(over.pallets) - 1) * (double)size +
                (double)((lc_proposal_units(move, lot, lot->source) - 1) % size + 1);
    double by_weight = given->weight > 0 ? ceil(over.weight / (double)given->weight) : 0;
    move->all->work += SIZING_WORK;
    return lc_max(1, at_most(units > by_weight ? units : by_weight, choice->units));
}

/* The most units of a choice that its destination takes without dearer trucks. */
static int64_t units_to_fill(const lc_proposal *move, const lc_choice *choice)
{
    const lc_lane *lane = move->all->lane;
    int32_t product = choice->lot->product, step = choice->to.step;
    const lc_product *given = lane->products[product].given;
    lc_overload over =
        lc_overload_of(lc_proposal_cargo(move, step), lc_allocations_fleet(move->all, step));
    move->all->work += SIZING_WORK;
    if (lc_is_overloaded(over))
        return 0;
    int64_t size = lc_lane_pallet_size(lane, product, step);
    double units = -over.pallets * (double)size + 1e-6;
    if (!given->is_mixed)
        units = floor(-over.pallets) * (double)size +
                (double)((size - lc_proposal_units(move, choice->lot, choice->to) % size) % size);
    if (given->weight > 0 && units * (double)given->weight > -over.weight)
        units = -over.weight / (double)given->weight;
    return at_most(units, choice->units);
}

lc_carriage lc_draw_smaller_fleet(const lc_allocations *all, int32_t step, uint64_t *seed)
{
    const lc_tariff *tariff = lc_lane_tariff(all->lane, step);
    lc_cargo cargo = all->arrivals[step].cargo;
    int64_t pallets = lc_cargo_pallets(cargo);
    if (tariff->type_count == 0 || pallets == 0)
        return (lc_carriage){0};
    /* Trucks of one type, and then those of another for some of the rest. */
    lc_carriage fleet = {0};
    for (int64_t types = lc_draw(seed, 1, 2); types > 0; types--) {
        int64_t type =
            fleet.pallets == 0 && lc_one_in(seed, 2) ? 0 : lc_draw(seed, 0, tariff->type_count - 1);
        const lc_vehicle_terms *terms = &tariff->types[type].terms;
        int64_t trucks = (pallets - 1 - fleet.pallets) / terms->pallets;
        if (terms->max_weight > 0)
            trucks = lc_max(trucks, (cargo.weight - 1 - fleet.payload) / terms->max_weight);
        trucks = lc_max(0, lc_min(trucks, terms->available));
        fleet.pallets += at_most((double)trucks * (double)terms->pallets, LC_MONEY_INFINITE);
        fleet.payload += at_most((double)trucks * (double)terms->max_weight, LC_MONEY_INFINITE);
    }
    fleet.payload = tariff->has_weight_limits ? fleet.payload : LC_UNLIMITED;
    return fleet;
}

static int64_t units_of_parcels(const lc_choice *choice, uint64_t *seed)
{
    int64_t units = 0;
    for (int64_t i = lc_one_in(seed, 2) ? 0 : lc_draw(seed, 0, (int64_t)choice->count - 1); i >= 0;
         i--)
        units += choice->picks[i].units;
    return units;
}

/* Whole pallets, with what empties a part-filled one here or fills one there. */
static int64_t units_of_pallets(const lc_proposal *move, const lc_choice *choice, uint64_t *seed)
{
    lc_arrival *lot = choice->lot;
    bool empties = lc_one_in(seed, 2);
    lc_inflow source = empties ? lot->source : choice->to;
    int64_t size = lc_lane_pallet_size(move->all->lane, lot->product, source.step);
    int64_t loose = lc_proposal_units(move, lot, source) % size;
    int64_t units = lc_one_in(seed, 4) ? size : empties && loose > 0 ? loose : size - loose;
    if (units < choice->units && lc_one_in(seed, 4))
        units += size * lc_draw(seed, 0, lc_min(INT32_MAX, (choice->units - units) / size));
    return lc_min(units, choice->units);
}

static int64_t draw_units(lc_proposal *move, const lc_choice *choice, uint64_t *seed)
{
    lc_arrival *lot = choice->lot;
    bool is_mixed = move->all->lane->products[lot->product].given->is_mixed;
    int64_t units = 0;
    switch (lc_draw(seed, 0, 9)) {
    case 0:
    case 1:
        return choice->units;
    case 2:
        return units_of_parcels(choice, seed);
    case 3:
        units = choice->to.is_supply ? 0 : units_to_fill(move, choice);
        break;
    case 4:
        units = choice->gainful;
        break;
    case 5:
        if (!lot->source.is_supply)
            units = lc_units_to_relieve(
                move, choice,
                lc_overload_of(move->all->arrivals[lot->source.step].cargo,
                               lc_draw_smaller_fleet(move->all, lot->source.step, seed)));
        break;
    default:
        break;
    }
    if (units > 0)
        return units;
    if (!is_mixed && !lc_one_in(seed, 8))
        return units_of_pallets(move, choice, seed);
    return lc_one_in(seed, 2) ? units_of_parcels(choice, seed)
                              : lc_draw(seed, 1, lc_min(INT32_MAX, choice->units));
}

/* The next delivery, one of the product's next lots, or a step nearby. Step -1 if there is none. */
static lc_inflow draw_destination(const lc_allocations *all, const lc_arrival *lot, int way,
                                  uint64_t *seed)
{
    int32_t step = lot->source.step;
    int64_t kind = lc_draw(seed, 0, 15);
    if (kind == 0) {
        const lc_allocation *parcel = lot->parcels;
        while (parcel->next && !lc_one_in(seed, 3))
            parcel = parcel->next;
        const lc_demand *order = &all->lane->orders[parcel->order];
        return trucks_in((int32_t)lc_draw(seed, order->earliest, order->latest));
    }
    if (kind == 1)
        return trucks_in(lc_draw_step_near(all->lane, step, way, seed));
    if (kind < 8 && next_lot(lot, way)) {
        do
            lot = next_lot(lot, way);
        while (next_lot(lot, way) && lc_one_in(seed, 3));
        return lot->source;
    }
    do
        step = lc_next_delivery(all, step, way);
    while (step >= 0 && lc_one_in(seed, 3));
    return trucks_in(step);
}

/* The product's next lot on the way to `to`, which can pass as many units on; or else `to`. */
static lc_inflow next_stop(const lc_arrival *lot, lc_inflow to)
{
    int way = to.step > lot->source.step ? 1 : -1;
    const lc_arrival *next = next_lot(lot, way);
    return next && next->units > 0 && way * next->source.step < way * to.step ? next->source : to;
}

/* Each lot on the way gives as much as it got. Returns false if one cannot. */
static bool pass_on(lc_proposal *move, lc_inflow to)
{
    for (;;) {
        const lc_transfer *last = &move->transfers[move->transfer_count - 1];
        if (lc_same_source(last->to, to))
            return true;
        lc_arrival *lot = lc_lot_from(last->lot, last->to);
        lc_choice choice = lc_proposal_choose(move, lot, next_stop(lot, to));
        if (choice.units == 0)
            return false;
        lc_proposal_take(move, &choice, lc_min(last->units, choice.units));
    }
}

/* Two lots exchange orders, and keep their sizes. */
static bool draw_exchange(lc_proposal *move, lc_arrival *lot, lc_arrival *other, uint64_t *seed)
{
    lc_choice choice = lc_proposal_choose(move, lot, other->source);
    if (choice.units == 0 || other->units == 0)
        return false;
    int64_t units = lc_one_in(seed, 2) ? choice.picks[0].units : other->parcels->units;
    units = lc_min(units, lc_min(choice.units, other->units));
    lc_proposal_take(move, &choice, units);
    choice = lc_proposal_choose(move, other, lot->source);
    if (choice.units < units)
        return false;
    lc_proposal_take(move, &choice, units);
    return true;
}

static bool draw_first_transfer(lc_proposal *move, lc_arrival *lot, uint64_t *seed)
{
    const lc_lane *lane = move->all->lane;
    int way = lc_one_in(seed, 3) ? -1 : 1; /* most gains start with goods that come later */
    lc_inflow to = draw_destination(move->all, lot, way, seed);
    if (to.step < 0)
        return false;
    lc_arrival *other = lc_lot_from(lot, to);
    int64_t room = other && to.is_supply ? other->supplied - other->units : INT64_MAX;
    bool is_fixed = room == 0 || (lot->source.is_supply && !(lane->features & LC_HAS_LEFTOVERS));
    if (other && other != lot && lc_one_in(seed, is_fixed ? 1 : 16))
        return to.step > lot->source.step ? draw_exchange(move, lot, other, seed)
                                          : draw_exchange(move, other, lot, seed);
    if (is_fixed || (!to.is_supply && lc_lane_tariff(lane, to.step)->type_count == 0))
        return false;
    lc_choice choice = lc_proposal_choose(move, lot, lc_one_in(seed, 4) ? to : next_stop(lot, to));
    if (choice.units == 0)
        return false;
    lc_choice direct = choice;
    direct.to = to;
    lc_proposal_take(move, &choice, lc_min(room, draw_units(move, &direct, seed)));
    return pass_on(move, to);
}

/* What sending `units` of a choice costs at least, but for freight and discounts. */
static double least_cost(const lc_proposal *move, const lc_choice *choice, int64_t units)
{
    const lc_lane *lane = move->all->lane;
    lc_arrival *lot = choice->lot;
    lc_cost_function here = lc_lane_arrival(lane, lot->product, lot->source.step);
    lc_cost_function there = lc_lane_arrival(lane, lot->product, choice->to.step);
    bool opens = there.setup > 0 && lc_proposal_units(move, lot, choice->to) == 0;
    return (double)units * (choice->picks[0].rank + (double)(there.rate - here.rate)) +
           (double)(opens * there.setup - (units == lot->units) * here.setup);
}

/*
 * Makes way on the last trucks that the move has overloaded, if the lot that it draws can do so
 * within the budget. False if there are no such trucks.
 */
static bool draw_ejection(lc_proposal *move, double budget, uint64_t *seed)
{
    lc_allocations *all = move->all;
    lc_overload over = {0};
    int32_t i = move->cargo_count, step = 0;
    while (!lc_is_overloaded(over)) {
        if (i-- == 0)
            return false;
        step = move->cargoes[i].step;
        over = lc_overload_of(move->cargoes[i].cargo, lc_allocations_fleet(all, step));
    }
    lc_arrival *lot = lc_draw_shipped_lot(all, step, seed);
    if (!lot)
        return false;
    int32_t to = move->cargoes[lc_draw(seed, 0, move->cargo_count - 1)].step;
    if (to == step)
        to = lc_one_in(seed, 2) && i > 0 ? move->cargoes[0].step
                                         : lc_next_delivery(all, step, lc_one_in(seed, 2) ? 1 : -1);
    if (to < 0)
        return true;
    lc_choice choice = lc_proposal_choose(move, lot, trucks_in(to));
    if (choice.units == 0)
        return true;
    int64_t units = lc_units_to_relieve(move, &choice, over);
    /* More may go for nothing, or for a gain. */
    if (choice.gainful > units)
        units = lc_max(units, lc_min(choice.gainful, units_to_fill(move, &choice)));
    if (least_cost(move, &choice, units) <= budget)
        lc_proposal_take(move, &choice, units);
    return true;
}

static void draw_transfers(lc_proposal *move, lc_arrival *lot, double threshold, uint64_t *seed)
{
    lc_proposal_clear(move);
    move->minds_setups = !lc_one_in(seed, 4);
    if (!draw_first_transfer(move, lot, seed))
        return;
    for (int32_t tries = 0;;) {
        lc_transfer_estimate estimate = lc_proposal_estimate(move);
        if (estimate.cost < INFINITY && estimate.cost - move->doubt <= threshold) {
            lc_proposal_make(move);
            return;
        }
        /* Most chains that gain have a start from which they gain all the way. */
        double budget = threshold + move->doubt - estimate.repacked;
        if (estimate.repacked == INFINITY || (budget < 0 && !lc_one_in(seed, 16)))
            return;
        budget = budget < 0 ? INFINITY : budget;
        for (int32_t count = move->transfer_count; move->transfer_count == count;)
            if (tries++ == MOST_EJECTIONS || !draw_ejection(move, budget, seed))
                return;
    }
}

/* Sends what an order has leaving in one step in another, from an earlier lot if need be. */
static void redispatch(lc_allocations *all, int32_t order, int32_t from, int32_t to, bool opens_lot)
{
    for (lc_allocation *parcel = all->orders[order].parcels, *next; parcel; parcel = next) {
        next = parcel->sibling;
        if (parcel->dispatch != from)
            continue;
        const lc_arrival *lot = parcel->lot;
        while (lot && (lot->source.step > to || (lot != parcel->lot && lot->source.is_supply)))
            lot = lot->earlier;
        bool keeps_to_lots = lot == parcel->lot || (lot && !opens_lot);
        lc_allocations_shift(all, parcel, parcel->units,
                             keeps_to_lots ? lot->source : trucks_in(to), to);
    }
}

static bool can_redispatch(const lc_allocations *all, int32_t order, int32_t to)
{
    const lc_demand *demand = &all->lane->orders[order];
    for (const lc_allocation *parcel = all->orders[order].parcels; parcel; parcel = parcel->sibling)
        if (parcel->lot->source.is_supply && parcel->lot->source.step > to)
            return false;
    return demand->earliest <= to && to <= demand->latest;
}

/* One order, or all that leave with it, leave in another step. */
static void draw_dispatch(lc_allocations *all, const lc_arrival *lot, uint64_t *seed)
{
    const lc_allocation *parcel = lot->parcels;
    while (parcel->next && !lc_one_in(seed, 3))
        parcel = parcel->next;
    int32_t order = parcel->order, from = parcel->dispatch;
    const lc_demand *demand = &all->lane->orders[order];
    int32_t to = (int32_t)lc_draw(seed, demand->earliest, demand->latest);
    if (to == from || !lc_lane_may_dispatch(all->lane, to))
        return;
    const lc_lane_product *goods = &all->lane->products[lot->product];
    int32_t reach = lc_one_in(seed, 3) ? 0 : NEARBY_ORDERS;
    int32_t end = (int32_t)lc_min(goods->first_order + goods->order_count, order + reach + 1);
    bool opens_lot = lc_one_in(seed, 3);
    for (int32_t i = (int32_t)lc_max(goods->first_order, order - reach); i < end; i++) {
        all->work += ORDER_WORK;
        if (can_redispatch(all, i, to))
            redispatch(all, i, from, to, opens_lot);
    }
}

void lc_try_move(lc_proposal *move, lc_arrival *lot, double threshold, uint64_t *seed)
{
    lc_allocations *all = move->all;
    all->work += DRAW_WORK;
    if (!lot->parcels)
        return;
    size_t mark = all->journal.count;
    lc_money before = all->cost;
    if (all->products[lot->product].is_timed && (all->lane->features & LC_HAS_WINDOWS) &&
        lc_one_in(seed, 5))
        draw_dispatch(all, lot, seed);
    else
        draw_transfers(move, lot, threshold, seed);
    if (all->journal.count > mark)
        lc_allocations_settle(all, mark, before, threshold);
}
