#include "policies/planners/large/pool.h"

#include "policies/planners/large/gaps.h"
#include "policies/planners/large/softness.h"
#include "support/limits.h"

/* Cells in the workhorse, at the finest. */
enum { FINEST_CUT = 256, MOST_STATES = 1 << 23 };

typedef struct {
    int32_t low, high; /* the cells that may be in after it */
    int32_t first_gap; /* the earliest step whose delivery can last until this one; -1 is none */
    double *costs;     /* from `low`, with a delivery in this step; NULL if there can be none */
} pool_step;

typedef struct {
    const lc_market *market;
    double cell;
    lc_gaps gaps;
    double *cheaper;  /* by holding: the cells of the parcels up to that one */
    pool_step *steps; /* from -1 to the one after the last */
    double work, states;
    int32_t widest;
    lc_arena *arena;
} pool;

static double cells_of(const pool *self, const lc_truck_type *type)
{
    return lc_room_of(self->market->yardstick, (double)type->terms.pallets,
                      (double)type->terms.max_weight) /
           self->cell;
}

static double cells_held_for_at_most(const pool *self, double rate)
{
    size_t low = 0, high = self->gaps.by_holding.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (self->gaps.by_holding.items[middle].slope <= rate)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? self->cheaper[low - 1] : 0;
}

/* With more in than this beyond what has opened, a truckload of it had better come at `later`. */
static double most_to_hold(const pool *self, int32_t step, int32_t later)
{
    const lc_lane *lane = self->market->lane;
    const lc_tariff *tariff = lc_lane_tariff(lane, later);
    double periods = lane->periods[later] - lane->periods[step], most = INFINITY;
    for (const lc_truck_type *type = tariff->types; type < tariff->types + tariff->type_count;
         type++) {
        double cells = cells_of(self, type), moved = cells - self->gaps.largest;
        if (moved > 0 && type->terms.available == LC_UNLIMITED) {
            double rate = lc_money_to_double(type->full_cost) / (moved * periods);
            most = fmin(most, cells + cells_held_for_at_most(self, rate * (1 + 1e-9)));
        }
    }
    return most;
}

/* `due` and `opened` are the cells up to each step. */
static void set_ranges(pool *self, const double *due, const double *opened)
{
    const lc_lane *lane = self->market->lane;
    for (int32_t step = 0, first = -1; step <= lane->steps; step++) {
        pool_step *here = &self->steps[step];
        const pool_step *before = here - 1;
        while (self->steps[first].high < before->low)
            first++;
        here->first_gap = first;
        double most = due[lane->steps - 1];
        for (int32_t later = step + 1; later < lane->steps && opened[later - 1] < most;
             later += 1 + (later - step) / (lc_has_trucks(lane, later) ? 8 : 64))
            most = fmin(most, opened[later - 1] + most_to_hold(self, step, later));
        here->low = (int32_t)ceil(due[lc_min(step, lane->steps - 1)]);
        here->high = (int32_t)lc_max(lc_max(before->high, here->low), (int64_t)ceil(most));
        double span = here->high - before->low + 1;
        double open = (opened[lc_max(0, step - 1)] - due[lc_max(0, step - 1)] + 1) /
                      (due[lane->steps - 1] + 1) * (double)self->gaps.by_holding.count;
        self->widest = (int32_t)fmax(self->widest, span);
        self->states += span;
        self->work += span * span / 2 + (step - first) * (100 + 2 * span + 40 * open);
    }
}

static void outline(pool *self, const lc_parcels *parcels)
{
    int32_t steps = self->market->lane->steps;
    self->gaps = lc_gaps_start(self->market, parcels, self->cell, self->arena);
    self->cheaper = LC_NEW(self->arena, double, parcels->all.count);
    pool_step *all = LC_NEW(self->arena, pool_step, steps + 2);
    double *due = LC_NEW(self->arena, double, steps), *opened = LC_NEW(self->arena, double, steps);
    if (self->arena->failed)
        return;
    self->steps = all + 1;
    double cells = 0;
    for (size_t i = 0; i < parcels->all.count; i++) {
        const lc_filler *each = &self->gaps.by_holding.items[i];
        self->cheaper[i] = cells += each->cells;
        due[parcels->all.items[each->parcel].latest] += each->cells;
        opened[parcels->all.items[each->parcel].opens] += each->cells;
    }
    for (int32_t step = 1; step < steps; step++) {
        due[step] += due[step - 1];
        opened[step] += opened[step - 1];
    }
    self->states = cells < INT32_MAX / 2 ? 0 : INFINITY;
    if (self->states == 0)
        set_ranges(self, due, opened);
}

/* The least freight for each number of cells. Where weight counts, it omits costs by pallet. */
static void find_freight(const pool *self, const lc_tariff *tariff, double *freight)
{
    lc_truck_type types[LC_MAX_TRUCK_KINDS];
    bool is_weighed = self->market->yardstick.per_weight > 0;
    for (int32_t i = 0; i < tariff->type_count && is_weighed; i++) {
        static const lc_discount NONE = {0};
        types[i] = tariff->types[i];
        types[i].discount = &NONE;
        types[i].terms = (lc_vehicle_terms){
            .pallets = (int64_t)fmin(self->widest, ceil(cells_of(self, &types[i]) * (1 - 1e-12))),
            .cost = types[i].terms.cost,
            .available = types[i].terms.available};
    }
    lc_arena scratch = {0};
    lc_tariff in_cells =
        is_weighed ? lc_tariff_build(types, tariff->type_count, self->widest, &scratch) : *tariff;
    for (int32_t cells = 1; cells <= self->widest && !scratch.failed; cells++) {
        int64_t load = is_weighed ? cells : (int64_t)floor((cells - 1) * self->cell) + 1;
        lc_money cost = lc_tariff_book(&in_cells, load, 0, NULL);
        freight[cells] = cost < LC_MONEY_INFINITE ? lc_money_to_double(cost) : LC_FAR;
    }
    freight[0] = freight[1];
    self->arena->failed |= scratch.failed;
    lc_arena_free(&scratch);
}

/* Sets the cost of each position just before a delivery in `step`. */
static void cross_gaps(pool *self, int32_t step, double *gap, double *costs)
{
    const pool_step *before = &self->steps[step - 1];
    lc_forbid(costs, before->high - before->low + 1);
    costs[0] = before[1].first_gap < 0 ? 0 : LC_FAR;
    for (int32_t start = step - 1; start >= 0 && start >= before[1].first_gap; start--) {
        const pool_step *last = &self->steps[start];
        if (!last->costs)
            continue;
        int32_t count = last->high - before->low + 1;
        lc_gaps_price(&self->gaps, start, before->low, count, gap);
        lc_blend_sums((lc_softness){0}, costs, last->costs + before->low - last->low, gap, count);
    }
}

static void deliver(pool *self, int32_t step, const double *costs, const double *freight)
{
    pool_step *here = &self->steps[step];
    const pool_step *before = here - 1;
    if (!(here->costs = LC_NEW(self->arena, double, here->high - here->low + 1)))
        return;
    lc_forbid(here->costs, here->high - here->low + 1);
    for (int32_t from = before->low; from <= before->high; from++) {
        int32_t first = (int32_t)lc_max(from, here->low);
        lc_blend((lc_softness){0}, here->costs + first - here->low, freight + first - from,
                 costs[from - before->low], here->high - first + 1);
    }
}

/* Returns 0 if it has to stop short. */
static double find_path(pool *self, lc_meter *meter)
{
    const lc_lane *lane = self->market->lane;
    double *costs = LC_NEW(self->arena, double, self->widest),
           *gap = LC_NEW(self->arena, double, self->widest);
    double *freight = LC_NEW(self->arena, double, self->widest + 1);
    const lc_truck_type *priced = NULL;
    for (int32_t step = 0; step < lane->steps && !self->arena->failed; step++) {
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        if (lc_effort_expired(&meter->effort))
            return 0;
        if (tariff->type_count > 0) {
            if (tariff->types != priced)
                find_freight(self, tariff, freight);
            priced = tariff->types;
            cross_gaps(self, step, gap, costs);
            deliver(self, step, costs, freight);
        }
        lc_gaps_advance(&self->gaps, (int32_t)lc_max(0, self->steps[step + 1].first_gap),
                        self->steps[step].high);
    }
    if (!self->arena->failed)
        cross_gaps(self, lane->steps, gap, costs);
    lc_meter_spend(meter, (int64_t)self->work);
    return self->arena->failed ? NAN : costs[0];
}

double lc_pooled_bound(const lc_market *market, const lc_parcels *parcels, lc_meter *meter)
{
    double cell = 1, truck = (double)market->workhorse->terms.pallets, bound = 0;
    while (2 * truck / cell <= FINEST_CUT && cell > 1.0 / 16)
        cell /= 2;
    for (bool is_done = false; !is_done && cell <= 1; cell *= 2) {
        lc_arena arena = {0};
        pool self = {.market = market, .cell = cell, .arena = &arena};
        outline(&self, parcels);
        is_done =
            arena.failed || (self.states <= MOST_STATES && lc_meter_affords(meter, self.work));
        if (is_done)
            bound = arena.failed ? NAN : find_path(&self, meter);
        lc_arena_free(&arena);
    }
    return bound == 0 ? 0 : bound + parcels->constant;
}
