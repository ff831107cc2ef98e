#include "policies/planners/large/parcels.h"

#include "policies/planners/large/softness.h"
#include "policies/planners/large/stairs.h"

enum { BUNDLES_PER_STEP = 20, FINEST_PALLET = 1000000, MOST_COSTS_OF_A_PRODUCT = 1 << 22 };

static bool has_plain_costs(const lc_lane *lane, int32_t product)
{
    return !lane->products[product].varies && lc_lane_dispatch(lane, product, 0).setup == 0;
}

bool lc_suits_parcels(const lc_lane *lane, int32_t product)
{
    const lc_lane_product *goods = &lane->products[product];
    return goods->given->is_mixed && has_plain_costs(lane, product) &&
           lc_lane_arrival(lane, product, 0).setup == 0 &&
           lc_lane_pallet_size(lane, product, 0) <= FINEST_PALLET;
}

/*
 * Orders that open in this step or later need no supplies: by an exchange of units, some cheapest
 * plan gives them all to orders that close before. It is past the last step if there is none such.
 */
static int32_t first_step_without_supplies(const lc_lane *lane, const lc_lane_product *product)
{
    if (product->supply_count == 0)
        return 0;
    int64_t unused = 0;
    for (int32_t i = 0; i < product->supply_count; i++)
        unused += product->supplies[i].units;
    for (int32_t i = 0; i < product->order_count; i++) {
        const lc_demand *order = &lane->orders[product->first_order + i];
        if (order->earliest >= product->supplies[product->supply_count - 1].period)
            unused -= order->quantity;
        if (unused <= 0)
            return order->latest + 1;
    }
    return lane->steps;
}

/* One unit at the product's kindest terms, of which `price` is set to the least. */
static lc_parcel unit_of(const lc_lane *lane, int32_t product, double *price)
{
    lc_parcel unit = {.product = product,
                      .units = 1,
                      .pallets = 1,
                      .weight = (double)lane->products[product].given->weight,
                      .holding = INFINITY};
    *price = INFINITY;
    for (int32_t step = 0; step < (lane->products[product].varies ? lane->steps : 1); step++) {
        lc_money holding = lc_lowest_rate(lc_lane_holding(lane, product, step));
        unit.pallets = fmin(unit.pallets, 1 / (double)lc_lane_pallet_size(lane, product, step));
        unit.holding = fmin(unit.holding, lc_money_to_double(holding));
        *price =
            fmin(*price, lc_money_to_double(lc_lowest_rate(lc_lane_arrival(lane, product, step))));
    }
    return unit;
}

/* Returns the cost of a unit in the order's last step. */
static double add_order(lc_parcels *parcels, const lc_lane *lane, int32_t index, lc_parcel parcel,
                        lc_arena *arena)
{
    const lc_demand *order = &lane->orders[index];
    double *costs = LC_NEW(arena, double, order->latest - order->earliest + 1);
    double last = lc_cost_once_in(lane, index, order->latest, 0, INFINITY), cost = last;
    for (int32_t step = order->latest - 1; costs && step >= order->earliest; step--) {
        cost = lc_cost_once_in(lane, index, step, 0, cost);
        costs[step - order->earliest] = cost - last;
    }
    parcel.opens = order->earliest;
    parcel.latest = order->latest;
    parcel.count = order->quantity;
    parcel.costs = costs;
    LC_PUSH(arena, &parcels->all, parcel);
    return last;
}

/* What the step's stair charges for the units between two positions on or above its floor. */
static double rise_between(const lc_stairs *stairs, int32_t step, int64_t from, int64_t to)
{
    const lc_stair *stair = &stairs->stairs[step];
    const lc_stair_run *run = stairs->runs + stair->first_run,
                       *end = stairs->runs + stair[1].first_run;
    for (const lc_stair_run *beyond = end; run < beyond;) {
        const lc_stair_run *middle = run + (beyond - run) / 2;
        if (middle->end <= from)
            run = middle + 1;
        else
            beyond = middle;
    }
    double rise = 0;
    for (; run < end && from < to; run++) {
        rise += run->slope * (double)(lc_min(to, run->end) - from);
        from = lc_min(to, run->end);
    }
    return rise + stair->stay * (double)(to - from);
}

/* Goes up some stairs, and turns their units into parcels. */
typedef struct {
    lc_stairs stairs;
    int64_t reached;
    int32_t corner;        /* the first above that */
    int32_t opens, needed; /* the steps in which the next unit does, and is */
    int32_t skipped;       /* corners that a parcel may pass over */
    lc_arena *arena;
} climb;

/*
 * The next pieces of that size, up to `end` or the next corner. They are not needed at all if their
 * `latest` is past the last step. All cost as the first, which past a corner is a relaxation.
 */
static lc_parcel next_pieces(climb *self, lc_parcel piece, int64_t end)
{
    const lc_stairs *stairs = &self->stairs;
    double start = (double)self->reached;
    while (stairs->positions[self->corner] <= start)
        self->corner++;
    while (self->needed < stairs->steps && stairs->stairs[self->needed].floor < self->corner)
        self->needed++;
    while (self->opens < self->needed && stairs->stairs[self->opens].opened <= self->reached)
        self->opens++;
    piece.opens = self->opens;
    piece.latest = self->needed;
    int64_t last = self->needed < stairs->steps ? stairs->stairs[self->needed].floor
                                                : stairs->position_count - 1;
    end = lc_min(end, (int64_t)stairs->positions[lc_min(last, self->corner + self->skipped)]);
    piece.count = lc_max(1, (end - self->reached) / piece.units);
    double *costs = LC_NEW(self->arena, double, piece.latest - piece.opens + 1);
    for (int32_t i = piece.latest - piece.opens - 1; costs && i >= 0; i--)
        costs[i] = costs[i + 1] + rise_between(stairs, piece.opens + i, self->reached,
                                               self->reached + piece.units);
    piece.costs = costs;
    self->reached += piece.count * piece.units;
    return piece;
}

/* Wide soft windows can give a corner for each order and step, and each parcel a cost a step. */
static int32_t corners_to_skip(const lc_stairs *stairs)
{
    double runs = stairs->stairs[stairs->steps].first_run;
    double width = runs / stairs->lane->products[stairs->product].order_count;
    return (int32_t)(width * stairs->position_count / MOST_COSTS_OF_A_PRODUCT);
}

/* Units that no order needs can at best gain. */
static void add_units(lc_parcels *parcels, climb *self, lc_parcel unit, double price)
{
    int64_t end = (int64_t)self->stairs.positions[self->stairs.position_count - 1];
    parcels->constant += self->stairs.constant;
    self->skipped = corners_to_skip(&self->stairs);
    while (self->reached < end && !self->arena->failed) {
        lc_parcel parcel = next_pieces(self, unit, end);
        double least = price;
        if (parcel.latest < self->stairs.steps)
            LC_PUSH(self->arena, &parcels->all, parcel);
        else if (parcel.costs)
            least = fmin(0, price + lc_least(parcel.costs, parcel.latest - parcel.opens + 1));
        parcels->constant += least * (double)parcel.count;
    }
}

void lc_parcels_add_product(lc_parcels *parcels, const lc_lane *lane, int32_t product,
                            lc_arena *arena)
{
    const lc_lane_product *goods = &lane->products[product];
    int32_t cut =
        has_plain_costs(lane, product) ? first_step_without_supplies(lane, goods) : lane->steps;
    double price;
    lc_parcel unit = unit_of(lane, product, &price);
    for (int32_t i = goods->first_order; i < goods->first_order + goods->order_count; i++)
        if (lane->orders[i].earliest >= cut)
            parcels->constant += (double)lane->orders[i].quantity *
                                 (price + add_order(parcels, lane, i, unit, arena));
    if (cut == 0)
        return;
    lc_arena scratch = {0};
    climb self = {lc_stairs_of(lane, product, cut, true, &scratch), .arena = arena};
    if (!scratch.failed)
        add_units(parcels, &self, unit, price);
    arena->failed |= scratch.failed;
    lc_arena_free(&scratch);
}

/* A lot with a setup stays whole. Otherwise its part-filled pallet has the most urgent units. */
static void add_lot(lc_parcels *parcels, climb *self, lc_shipment lot)
{
    const lc_lane *lane = self->stairs.lane;
    int64_t size = lc_lane_arrival(lane, lot.product, lot.period).setup > 0
                       ? lot.units
                       : lc_lane_pallet_size(lane, lot.product, lot.period);
    bool is_mixed = lane->products[lot.product].given->is_mixed; /* so its share is rounded up */
    for (int64_t end = self->reached + lot.units; self->reached < end && !self->arena->failed;) {
        int64_t units = (end - self->reached - 1) % size + 1;
        lc_cargo cargo = lc_lane_cargo(lane, lot.product, lot.period, units);
        lc_parcel piece = {
            .product = lot.product,
            .units = units,
            .pallets = (double)cargo.own_pallets +
                       (double)(cargo.shares +
                                (is_mixed &&
                                 units % lc_lane_pallet_size(lane, lot.product, lot.period) > 0)) /
                           LC_PALLET_SHARES,
            .weight = (double)cargo.weight,
            .holding = lc_money_to_double(lc_lane_holding(lane, lot.product, lot.period).rate) *
                       (double)units};
        piece = next_pieces(self, piece, units < size ? self->reached + units : end);
        if (piece.latest < lane->steps)
            LC_PUSH(self->arena, &parcels->all, piece);
    }
}

void lc_parcels_add_lots(lc_parcels *parcels, const lc_lane *lane, const lc_plan *lots,
                         lc_arena *arena)
{
    lc_arena scratch = {0};
    const lc_shipment *lot = lots->shipments.items, *end = lot + lots->shipments.count;
    while (lot != end && !arena->failed) {
        lc_arena_reset(&scratch);
        climb self = {lc_stairs_of(lane, lot->product, lane->steps, true, &scratch),
                      .arena = arena};
        arena->failed |= scratch.failed;
        for (; lot != end && lot->product == self.stairs.product; lot++)
            add_lot(parcels, &self, *lot);
    }
    lc_arena_free(&scratch);
}

static int by_window_then_holding(const void *left, const void *right)
{
    const lc_parcel *a = left, *b = right;
    double a_rate = a->holding / a->pallets, b_rate = b->holding / b->pallets;
    return a->latest != b->latest     ? LC_ORDER(a->latest, b->latest)
           : a->opens != b->opens     ? LC_ORDER(a->opens, b->opens)
           : a_rate != b_rate         ? LC_ORDER(a_rate, b_rate)
           : a->product != b->product ? LC_ORDER(a->product, b->product)
           : a->count != b->count     ? LC_ORDER(a->count, b->count)
           : a->units != b->units     ? LC_ORDER(a->units, b->units)
                                      : LC_ORDER(a->costs[0], b->costs[0]);
}

void lc_parcels_sort(lc_parcels *parcels)
{
    LC_SORT(&parcels->all, by_window_then_holding);
}

static double pallets_of(const lc_parcel *parcel)
{
    return parcel->pallets * (double)parcel->count;
}

static lc_parcel bundle_of(const lc_parcel *first, const lc_parcel *end, lc_arena *arena)
{
    int32_t width = first->latest - first->opens + 1;
    double *costs = LC_NEW(arena, double, width);
    lc_parcel bundle = {.opens = first->opens,
                        .latest = first->latest,
                        .count = 1,
                        .costs = costs,
                        .members = first,
                        .member_count = (int32_t)(end - first)};
    for (const lc_parcel *each = first; each < end && costs; each++) {
        double count = (double)each->count;
        bundle.pallets += count * each->pallets;
        bundle.weight += count * each->weight;
        bundle.holding += count * each->holding;
        for (int32_t i = 0; i < width; i++)
            costs[i] += count * each->costs[i];
    }
    return bundle;
}

lc_parcels lc_parcels_bundle(const lc_parcels *parcels, const lc_lane *lane, lc_arena *arena)
{
    double wanted = (double)BUNDLES_PER_STEP * lane->steps, most = 0;
    if ((double)parcels->all.count < 2 * wanted)
        return *parcels;
    const lc_parcel *next = parcels->all.items, *end = next + parcels->all.count;
    for (const lc_parcel *each = next; each < end; each++)
        most += pallets_of(each) / wanted;
    lc_parcels bundled = {.constant = parcels->constant};
    while (next < end) {
        const lc_parcel *first = next;
        double pallets = pallets_of(next++);
        while (next < end && next->latest == first->latest && next->opens == first->opens &&
               (pallets += pallets_of(next)) <= most)
            next++;
        LC_PUSH(arena, &bundled.all, next - first > 1 ? bundle_of(first, next, arena) : *first);
    }
    return bundled;
}

lc_parcel_quote lc_parcel_price(const lc_parcel *parcel, const lc_market *market, int32_t last)
{
    double room = lc_parcel_room(market->yardstick, parcel);
    lc_parcel_quote best = {LC_FAR, last, 0, .work = 20};
    for (int32_t step = last; step >= 0; step--, best.work += 3) {
        double cost = lc_parcel_cost(market->lane, parcel, step);
        if (step < parcel->opens && cost + market->cheapest * room >= best.cost)
            break;
        cost += market->prices[step] * room;
        if (lc_has_trucks(market->lane, step) && cost <= best.cost)
            best = (lc_parcel_quote){cost, cost < best.cost ? step : best.step, step, best.work};
    }
    return best;
}

double lc_parcels_price(const lc_parcels *parcels, const lc_market *market, double *loads,
                        lc_meter *meter)
{
    double total = parcels->constant;
    int64_t work = 0;
    for (size_t i = 0; i < parcels->all.count; i++) {
        const lc_parcel *parcel = &parcels->all.items[i];
        lc_parcel_quote best = lc_parcel_price(parcel, market, parcel->latest);
        total += best.cost * (double)parcel->count;
        loads[best.step] += lc_parcel_room(market->yardstick, parcel) * (double)parcel->count;
        work += best.work;
        if (!lc_meter_keep_up(meter, &work))
            return -INFINITY;
    }
    lc_meter_spend(meter, work);
    return total;
}
