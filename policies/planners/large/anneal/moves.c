#include "policies/planners/large/anneal/moves.h"

enum { NEARBY_ORDERS = 6, NEARBY_STEPS = 3 };

typedef struct {
    int32_t first, end;
} order_run;

typedef struct {
    const lc_allocations *all;
    const lc_lane *lane;
    uint64_t seed;
    lc_anneal_move *move;
} drawing;

/* Uniform in low..high, which span fewer than 2^32 values. */
static int64_t between(drawing *draw, int64_t low, int64_t high)
{
    draw->seed = draw->seed * UINT64_C(6364136223846793005) + 1; /* Knuth's multiplier for MMIX */
    return low + (int64_t)((draw->seed >> 32) * (uint64_t)(high - low + 1) >> 32);
}

static bool one_in(drawing *draw, int64_t count)
{
    return between(draw, 1, count) == 1;
}

static lc_allocation *any_allocation(drawing *draw, int64_t order)
{
    const int32_t *first = &draw->all->first_slots[order];
    lc_allocation *part;
    do
        part = &draw->all->slots[between(draw, first[0], first[1] - 1)];
    while (part->units == 0);
    return part;
}

/* The orders for the same product that lie within `reach` of this one. */
static order_run orders_near(const lc_lane *lane, int32_t order, int32_t reach)
{
    const lc_lane_product *goods = &lane->products[lane->orders[order].product];
    return (order_run){(int32_t)lc_max(goods->first_order, order - reach),
                       (int32_t)lc_min(goods->first_order + goods->order_count, order + reach + 1)};
}

static int64_t pallet_size(const drawing *draw, const lc_allocation *part, int32_t step)
{
    return lc_lane_pallet_size(draw->lane, draw->lane->orders[part->order].product, step);
}

/* Adds the shift, with the dispatch nearest to the one wished for that the rules allow. */
static bool add_shift(drawing *draw, lc_allocation *part, int64_t units, int64_t arrival,
                      int64_t dispatch)
{
    const lc_demand *order = &draw->lane->orders[part->order];
    arrival = part->supplied ? part->arrival : arrival;
    if (arrival < 0 || arrival > order->latest || units <= 0 || draw->move->count == LC_MOST_SHIFTS)
        return false;
    dispatch = lc_min(order->latest, lc_max(dispatch, lc_max(arrival, order->earliest)));
    if (arrival == part->arrival && dispatch == part->dispatch)
        return false;
    draw->move->shifts[draw->move->count++] =
        (lc_shift){part, lc_min(units, part->units), (int32_t)arrival, (int32_t)dispatch};
    return true;
}

/* Some size that the step's loads come in: one type's trucks, or any mix of two. */
static int64_t truck_size(drawing *draw, int32_t step)
{
    const lc_tariff *tariff = lc_lane_tariff(draw->lane, step);
    if (tariff->type_count == 0)
        return 1;
    int64_t size = tariff->types[between(draw, 0, tariff->type_count - 1)].terms.pallets;
    return lc_gcd(size, tariff->types[between(draw, 0, tariff->type_count - 1)].terms.pallets);
}

/* All of the allocation, or what would empty a pallet or a truck here, or fill one at `to`. */
static int64_t units_to_shift(drawing *draw, const lc_allocation *part, int32_t to)
{
    const lc_allocations *all = draw->all;
    int64_t kind = between(draw, 0, 4);
    if (kind == 0 || part->supplied)
        return part->units;
    bool empties = kind <= 2;
    int32_t step = empties ? part->arrival : to;
    int64_t size = pallet_size(draw, part, step), load = all->loads[step];
    int64_t truck = kind % 2 == 0 ? truck_size(draw, step) : 1;
    int64_t pallets = empties ? (load + truck - 1) % truck : (truck - load % truck) % truck;
    int64_t room = lc_lane_tariff(draw->lane, to)->capacity - all->loads[to];
    if (kind == 4 && room > 0 && room < part->units / size && one_in(draw, 2))
        pallets = room;
    else if (one_in(draw, 3))
        pallets += truck;
    int64_t shipped =
        lc_allocations_flows(all, draw->lane->orders[part->order].product)[step].shipped;
    int64_t loose = empties ? (shipped - 1) % size + 1 : (size - shipped % size) % size;
    return pallets > part->units / size ? part->units : pallets * size + loose;
}

/* An allocation of any product that arrives at `step`, or NULL if none comes to hand. */
static lc_allocation *allocation_arriving(drawing *draw, int32_t step)
{
    const lc_lane *lane = draw->lane;
    int32_t product = 0;
    for (int32_t tries = 0; tries < 2 * NEARBY_ORDERS; tries++) {
        product = (int32_t)between(draw, 0, lane->product_count - 1);
        if (lc_allocations_flows(draw->all, product)[step].shipped > 0)
            break;
    }
    int32_t low = lane->products[product].first_order;
    int32_t end = low + lane->products[product].order_count;
    for (int32_t high = end; low < high;) {
        int32_t middle = (low + high) / 2;
        if (lane->orders[middle].latest < step)
            low = middle + 1;
        else
            high = middle;
    }
    lc_allocation *found = NULL;
    for (int32_t order = low; order < lc_min(end, low + NEARBY_ORDERS); order++) {
        lc_allocation *part = any_allocation(draw, order);
        if (part->arrival == step && !part->supplied && (!found || one_in(draw, 2)))
            found = part;
    }
    return found;
}

/* Makes way for the move's first shift, with as many pallets going back or further on. */
static void add_counter_shift(drawing *draw)
{
    const lc_shift *first = &draw->move->shifts[0];
    lc_allocation *other = allocation_arriving(draw, first->arrival);
    if (!other || other->order == first->part->order)
        return;
    int64_t size = pallet_size(draw, other, other->arrival);
    int64_t pallets = lc_ceil_div(first->units, pallet_size(draw, first->part, first->arrival));
    int64_t to = one_in(draw, 3) ? other->arrival + between(draw, -NEARBY_STEPS, NEARBY_STEPS)
                                 : first->part->arrival;
    add_shift(draw, other, pallets > other->units / size ? other->units : pallets * size, to,
              one_in(draw, 2) ? to : other->dispatch);
}

/* Part of an allocation joins a neighbour, or goes to a step nearby. */
static void draw_shift(drawing *draw, lc_allocation *part, const lc_allocation *neighbour)
{
    int64_t arrival = neighbour->arrival, dispatch = neighbour->dispatch;
    if (arrival == part->arrival || one_in(draw, 4))
        dispatch = arrival = part->arrival + between(draw, -NEARBY_STEPS, NEARBY_STEPS);
    if (arrival < 0 || arrival >= draw->lane->steps)
        return;
    int64_t units = units_to_shift(draw, part, (int32_t)arrival);
    if (add_shift(draw, part, units, arrival, one_in(draw, 3) ? part->dispatch : dispatch) &&
        one_in(draw, 3))
        add_counter_shift(draw);
}

/* All that shares the part's arrival, its dispatch or either moves, to save a setup. */
static void draw_lot(drawing *draw, lc_allocation part, const lc_allocation *neighbour)
{
    int64_t kind = between(draw, 0, 3);
    bool arrivals = kind != 0, dispatches = kind != 1;
    int32_t from = arrivals ? part.arrival : part.dispatch;
    int64_t to = arrivals ? neighbour->arrival : neighbour->dispatch;
    if (to == from || one_in(draw, 2))
        to = from + between(draw, -NEARBY_STEPS, NEARBY_STEPS);
    order_run orders = orders_near(draw->lane, part.order, NEARBY_ORDERS);
    const int32_t *first_slots = draw->all->first_slots;
    for (int32_t i = first_slots[orders.first]; i < first_slots[orders.end]; i++) {
        lc_allocation *other = &draw->all->slots[i];
        bool arrives = arrivals && other->arrival == from;
        bool leaves = dispatches && other->dispatch == from;
        if (other->units == 0 || !(arrives || leaves))
            continue;
        /* One allocation of an order moves at most, so none joins another that is moving. */
        if (add_shift(draw, other, other->units, arrives ? to : other->arrival,
                      leaves ? to : other->dispatch))
            i = first_slots[other->order + 1] - 1;
    }
}

void lc_draw_move(const lc_allocations *all, uint64_t *seed, lc_anneal_move *move)
{
    drawing draw = {all, all->lane, *seed, move};
    move->count = 0;
    lc_allocation *part = any_allocation(&draw, between(&draw, 0, draw.lane->order_count - 1));
    order_run orders = orders_near(draw.lane, part->order, one_in(&draw, 2) ? 1 : 3);
    const lc_allocation *neighbour =
        any_allocation(&draw, between(&draw, orders.first, orders.end - 1));
    if (one_in(&draw, 4))
        draw_lot(&draw, *part, neighbour);
    else
        draw_shift(&draw, part, neighbour);
    *seed = draw.seed;
}
