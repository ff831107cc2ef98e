#include "policies/planners/large/anneal/kicks.h"

#include "policies/planners/lane/bounds.h"

#include <math.h>

enum { LOTS_TO_COMPARE = 12, MOST_DELIVERIES_TO_REPACK = 4 };

static lc_choice choose(lc_proposal *move, lc_arrival *lot, int32_t to)
{
    lc_proposal_clear(move);
    return lc_proposal_choose(move, lot, (lc_inflow){to, false});
}

/* Sends all that can go from one step's trucks to another's, or only what gains by it. */
static void send_all(lc_proposal *move, int32_t from, int32_t to, bool only_gainful)
{
    const lc_arrivals *arrivals = &move->all->arrivals[from];
    /* Backwards, as the last lot takes the place of one that ends. */
    for (size_t i = arrivals->lots.count; i > arrivals->supplies; i--) {
        lc_choice choice = choose(move, arrivals->lots.items[i - 1], to);
        int64_t units = only_gainful ? choice.gainful : choice.units;
        if (units > 0) {
            lc_proposal_take(move, &choice, units);
            lc_proposal_make(move);
        }
    }
}

/* In pallets, with weight at the fleet's own ratio. */
static double size_of(lc_overload over, lc_carriage fleet)
{
    double ratio = (double)(fleet.pallets + 1) / ((double)fleet.payload + 1);
    return fmax(0, over.pallets) + fmax(0, over.weight) * ratio;
}

/* Proposes to send some of a lot away. Returns the cost for each pallet of relief. */
static double propose_relief(lc_proposal *move, lc_arrival *lot, int32_t to, lc_carriage fleet)
{
    const lc_allocations *all = move->all;
    int32_t from = lot->source.step;
    lc_choice choice = choose(move, lot, to);
    if (choice.units == 0)
        return INFINITY;
    lc_overload over = lc_overload_of(all->arrivals[from].cargo, fleet);
    lc_proposal_take(move, &choice, lc_units_to_relieve(move, &choice, over));
    double relief =
        size_of(over, fleet) - size_of(lc_overload_of(lc_proposal_cargo(move, from), fleet), fleet);
    double room_taken = lc_overload_of(lc_proposal_cargo(move, to), fleet).pallets -
                        lc_overload_of(all->arrivals[to].cargo, fleet).pallets;
    double rate = (double)lc_least_pallet_rate(lc_lane_tariff(all->lane, to));
    return relief > 0 ? (move->cost + rate * room_taken) / relief : INFINITY;
}

/* Sends goods from one step's trucks to another's, until the rest fits the fleet. */
static bool relieve(lc_proposal *move, int32_t from, int32_t to, lc_carriage fleet, uint64_t *seed)
{
    const lc_arrivals *arrivals = &move->all->arrivals[from];
    while (lc_is_overloaded(lc_overload_of(arrivals->cargo, fleet)) && !move->all->arena->failed) {
        size_t count = arrivals->lots.count - arrivals->supplies;
        size_t first = (size_t)lc_draw(seed, 0, (int64_t)count - 1);
        lc_arrival *best = NULL;
        double least = INFINITY;
        for (size_t i = 0; i < count && (!best || i < LOTS_TO_COMPARE); i++) {
            lc_arrival *lot = arrivals->lots.items[arrivals->supplies + (first + i) % count];
            double cost = propose_relief(move, lot, to, fleet);
            best = cost < least ? lot : best;
            least = fmin(cost, least);
        }
        if (!best)
            return false;
        propose_relief(move, best, to, fleet);
        lc_proposal_make(move);
    }
    return true;
}

/* Each delivery passes its overload to the next, and the last takes larger trucks if it must. */
static void cascade(lc_proposal *move, int32_t step, lc_carriage fleet, int way, uint64_t *seed)
{
    for (int64_t left = lc_draw(seed, 1, MOST_DELIVERIES_TO_REPACK); left > 0; left--) {
        int32_t next = lc_next_delivery(move->all, step, way);
        if (next < 0)
            return;
        lc_carriage next_fleet = lc_allocations_fleet(move->all, next);
        if (!relieve(move, step, next, fleet, seed))
            return;
        step = next;
        fleet = next_fleet;
    }
}

/* What cannot wait for `to` comes with the delivery before, which gives other goods in return. */
static void move_delivery(lc_proposal *move, int32_t step, int32_t to, uint64_t *seed)
{
    lc_allocations *all = move->all;
    send_all(move, step, to, false);
    int32_t before = lc_next_delivery(all, step, -1);
    if (to < step || before < 0)
        return;
    lc_carriage fleet = lc_allocations_fleet(all, before);
    send_all(move, step, before, false);
    if (!lc_one_in(seed, 4) && !relieve(move, before, to, fleet, seed))
        cascade(move, before, fleet, -1, seed);
}

static void split_delivery(lc_proposal *move, int32_t step, uint64_t *seed)
{
    lc_allocations *all = move->all;
    int32_t next = lc_next_delivery(all, step, 1), end = next < 0 ? all->lane->steps : next;
    int32_t to = lc_draw_step_near(all->lane, (int32_t)lc_draw(seed, step, end - 1), 1, seed);
    if (to < 0)
        return;
    if (lc_one_in(seed, 2))
        send_all(move, step, to, true);
    else
        relieve(move, step, to, lc_draw_smaller_fleet(all, step, seed), seed);
}

void lc_kick(lc_proposal *move, int32_t step, uint64_t *seed)
{
    lc_allocations *all = move->all;
    int way = lc_one_in(seed, 2) ? 1 : -1;
    int64_t kind = lc_draw(seed, 0, 7);
    move->minds_setups = lc_one_in(seed, 2);
    if (kind < 2) {
        cascade(move, step, lc_draw_smaller_fleet(all, step, seed), way, seed);
    } else if (kind == 2) {
        split_delivery(move, step, seed);
    } else {
        int32_t to = kind == 3 ? lc_next_delivery(all, step, way)
                               : lc_draw_step_near(all->lane, step, way, seed);
        if (to >= 0)
            move_delivery(move, step, to, seed);
    }
}
