#include "policies/planners/large/stairs.h"

#include "policies/planners/large/dispatch_shares.h"

#include <math.h>

enum { MOST_POSITIONS = 1 << 20 };

/* An order in a step before its last. */
typedef struct {
    int32_t step;
    double slope;
    int64_t units;
} open_order;

typedef LC_LIST(int64_t) unit_list;

typedef struct {
    const lc_lane *lane;
    lc_stairs stairs;
    lc_dispatch_shares shares;
    LC_LIST(int32_t) orders;
    LC_LIST(open_order) open;
    int64_t *floors; /* by step, in units */
    int64_t gaining; /* units up to this gain by being in, at some time */
    lc_arena *arena;
} laying;

double lc_cost_once_in(const lc_lane *lane, int32_t order, int32_t step, double share, double later)
{
    const lc_demand *demand = &lane->orders[order];
    double waiting = later + lc_stay_cost(lane, demand->product, step);
    if (step < demand->earliest || !lc_lane_may_dispatch(lane, step))
        return waiting;
    return fmin(waiting,
                share + lc_money_to_double(lc_lane_penalty(lane, order, step) +
                                           lc_lane_dispatch(lane, demand->product, step).rate));
}

/* For each unit. */
static double share_of(const laying *self, int32_t index, int32_t step)
{
    const lc_demand *order = &self->lane->orders[index];
    int32_t own = index - self->lane->products[order->product].first_order;
    return self->shares.by_order
               ? (self->shares.by_order[own] + self->shares.by_step[step]) / (double)order->quantity
               : 0;
}

static int by_step_then_slope(const void *left, const void *right)
{
    const open_order *a = left, *b = right;
    return a->step != b->step     ? LC_ORDER(a->step, b->step)
           : a->slope != b->slope ? LC_ORDER(a->slope, b->slope)
                                  : LC_ORDER(a->units, b->units);
}

/* Adds to the constant what the orders cost if each arrives in its last step. */
static void list_open_orders(laying *self)
{
    for (size_t i = 0; i < self->orders.count; i++) {
        int32_t index = self->orders.items[i];
        const lc_demand *order = &self->lane->orders[index];
        double later = lc_cost_once_in(self->lane, index, order->latest,
                                       share_of(self, index, order->latest), INFINITY);
        self->stairs.constant += later * (double)order->quantity;
        for (int32_t step = order->latest - 1; step >= order->earliest; step--) {
            double cost =
                lc_cost_once_in(self->lane, index, step, share_of(self, index, step), later);
            LC_PUSH(self->arena, &self->open, (open_order){step, cost - later, order->quantity});
            later = cost;
        }
    }
    LC_SORT(&self->open, by_step_then_slope);
}

static void lay_stairs(laying *self)
{
    const lc_lane *lane = self->lane;
    lc_stairs *stairs = &self->stairs;
    const lc_lane_product *product = &lane->products[stairs->product];
    const open_order *next = self->open.items, *end = next + self->open.count;
    const int32_t *closing = self->orders.items, *closings_end = closing + self->orders.count;
    int64_t lacking = 0, floor = 0, opened = 0;
    int32_t supply = 0, count = 0;
    for (int32_t step = 0; step < stairs->steps; step++) {
        while (closing < closings_end && lane->orders[*closing].latest == step)
            lacking += lane->orders[*closing++].quantity;
        for (; supply < product->supply_count && product->supplies[supply].period == step; supply++)
            lacking -= product->supplies[supply].units;
        self->floors[step] = floor = lc_max(floor, lacking);
        lc_stair *stair = &stairs->stairs[step];
        *stair = (lc_stair){.first_run = count, .stay = lc_stay_cost(lane, stairs->product, step)};
        int64_t reached = lacking;
        for (; next < end && next->step == step; reached += next++->units) {
            int64_t below_floor = lc_max(0, lc_min(next->units, floor - reached));
            stairs->constant += next->slope * (double)below_floor;
            if (below_floor == next->units)
                continue;
            count -= count > stair->first_run && stairs->runs[count - 1].slope == next->slope;
            stairs->runs[count++] = (lc_stair_run){reached + next->units, next->slope};
            self->gaining = lc_max(self->gaining, next->slope < 0 ? reached + next->units : 0);
        }
        stairs->constant += stair->stay * (double)lc_max(0, floor - reached);
        stair->gaining = self->gaining;
        stair->opened = opened = lc_max(opened, lc_max(floor, reached));
        stairs->pallet = lc_max(stairs->pallet, lc_lane_pallet_size(lane, stairs->product, step));
    }
    stairs->stairs[stairs->steps].first_run = count;
}

static int by_units(const void *left, const void *right)
{
    return LC_ORDER(*(const int64_t *)left, *(const int64_t *)right);
}

static void sort_distinct(unit_list *list)
{
    LC_SORT(list, by_units);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (kept == 0 || list->items[i] != list->items[kept - 1])
            list->items[kept++] = list->items[i];
    list->count = kept;
}

/* Replaces the corners by all positions that are whole pallets from one. False if too many. */
static bool fill_pallets(lc_stairs *stairs, unit_list *corners, lc_arena *arena)
{
    unit_list rests = *corners;
    LC_UNSHARE(arena, &rests);
    for (size_t i = 0; i < rests.count; i++)
        rests.items[i] %= stairs->pallet;
    sort_distinct(&rests);
    int64_t most = corners->items[corners->count - 1], rows = most / stairs->pallet + 1;
    if (arena->failed || (double)rows * (double)rests.count > MOST_POSITIONS ||
        !LC_RESERVE(arena, corners, (size_t)rows * rests.count))
        return false;
    corners->count = 0;
    for (int64_t start = 0; start <= most; start += stairs->pallet)
        for (size_t i = 0; i < rests.count && start + rests.items[i] <= most; i++)
            corners->items[corners->count++] = start + rests.items[i];
    stairs->row = (int32_t)rests.count;
    return true;
}

static void choose_positions(laying *self, bool may_keep_some)
{
    lc_stairs *stairs = &self->stairs;
    int64_t most = lc_max(self->floors[stairs->steps - 1], may_keep_some ? self->gaining : 0);
    unit_list corners = {0};
    LC_PUSH(self->arena, &corners, 0);
    for (int32_t step = 0; step < stairs->steps; step++)
        if (step == 0 || self->floors[step] > self->floors[step - 1])
            LC_PUSH(self->arena, &corners, self->floors[step]);
    for (int32_t i = 0; i < stairs->stairs[stairs->steps].first_run; i++)
        LC_PUSH(self->arena, &corners, lc_min(most, stairs->runs[i].end));
    if (self->arena->failed)
        return;
    sort_distinct(&corners);
    stairs->row = (int32_t)corners.count;
    stairs->is_loose = stairs->is_loose || !fill_pallets(stairs, &corners, self->arena);
    stairs->position_count = (int32_t)corners.count;
    if (!(stairs->positions = LC_NEW(self->arena, double, corners.count)))
        return;
    for (size_t i = 0; i < corners.count; i++)
        stairs->positions[i] = (double)corners.items[i];
    for (int32_t step = 0, at = 0; step < stairs->steps; step++) {
        while (corners.items[at] < self->floors[step])
            at++;
        stairs->stairs[step].floor = at;
    }
}

lc_stairs lc_stairs_of(const lc_lane *lane, int32_t product, int32_t cut, bool is_loose,
                       lc_arena *arena)
{
    const lc_lane_product *goods = &lane->products[product];
    laying self = {.lane = lane,
                   .stairs = {.lane = lane, .product = product, .pallet = 1, .is_loose = is_loose},
                   .arena = arena};
    for (int32_t i = goods->first_order; i < goods->first_order + goods->order_count; i++)
        if (lane->orders[i].earliest < cut) {
            LC_PUSH(arena, &self.orders, i);
            self.stairs.steps = lane->orders[i].latest + 1;
        }
    bool has_all = self.orders.count == (size_t)goods->order_count;
    self.stairs.steps = has_all ? lane->steps : self.stairs.steps;
    self.shares = lc_share_dispatches(lane, product, arena);
    list_open_orders(&self);
    self.stairs.work =
        400 * (int64_t)self.orders.count + LC_WORK_PER_WINDOW_STEP * (int64_t)self.open.count;
    self.floors = LC_NEW(arena, int64_t, self.stairs.steps);
    self.stairs.stairs = LC_NEW(arena, lc_stair, self.stairs.steps + 1);
    self.stairs.runs = LC_NEW(arena, lc_stair_run, self.open.count);
    if (!arena->failed) {
        lay_stairs(&self);
        choose_positions(&self, has_all && (lane->features & LC_HAS_LEFTOVERS));
    }
    return self.stairs;
}

void lc_stairs_costs(const lc_stairs *stairs, int32_t step, double tilt, int32_t count,
                     double *costs)
{
    const lc_stair *stair = &stairs->stairs[step];
    const double *positions = stairs->positions + stair->floor;
    double start = positions[0], base = 0;
    int32_t at = 0;
    for (int32_t i = stair->first_run; i < stair[1].first_run; i++) {
        double end = (double)stairs->runs[i].end, slope = stairs->runs[i].slope + tilt;
        for (; at < count && positions[at] <= end; at++)
            costs[at] = base + slope * (positions[at] - start);
        base += slope * (end - start);
        start = end;
    }
    double slope = stair->stay + tilt;
#pragma omp simd
    for (int32_t i = at; i < count; i++)
        costs[i] = base + slope * (positions[i] - start);
    lc_cost_function holding = lc_lane_holding(stairs->lane, stairs->product, step);
    for (int32_t i = at; i < count && holding.discount->count > 0; i++)
        costs[i] += lc_lane_span(stairs->lane, step) *
                    lc_premium(holding, lc_max(0, (int64_t)positions[i] - stair->opened));
}
