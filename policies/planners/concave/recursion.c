/*
 * Sohn's recursion ("A Dynamic Production and Transportation Model with Finite Number of Multiple
 * Transportation Modes"). Between two regeneration points, where stock is zero, some optimal plan
 * fills every truck but one. The paper lists the levels that full trucks reach from either end, and
 * joins the two lists. Here the odd truck's load is left open instead, as a piece of a curve, and
 * later full trucks move that piece along. One pass then serves all pairs of ends, and the curve's
 * lower envelope is the paper's dominance rule.
 */
#include "policies/planners/concave/concave.h"
#include "policies/planners/concave/curve.h"

#include <assert.h>
#include <math.h>

static const double FULL_WORK = 4e8, LEAST_WORK = 4e6;
enum { MOST_FOOTPRINTS = 1 << 22 };

typedef struct {
    int64_t to;
    lc_origin origin;
} footprint;

typedef struct {
    const lc_lot_problem *lots;
    lc_curves curves;
    lc_curve before, after; /* the step */
    lc_curve loaded, last_truck, pallets;
    LC_LIST(footprint) trail; /* the origins of each step's curve */
    size_t *trail_starts;
} recursion;

/* What arrives in one step, within one tier of the unit cost. */
typedef struct {
    const lc_tariff *tariff;
    int64_t pallet_size;
    lc_money unit_rate;
    int64_t most_pallets;
} arrival;

static int64_t truck_size(const arrival *goods, const lc_truck_type *type)
{
    return lc_min(type->terms.pallets, goods->most_pallets);
}

static int64_t most_trucks(const arrival *goods, const lc_truck_type *type)
{
    const lc_vehicle_terms *best = &goods->tariff->types->terms, *own = &type->terms;
    int64_t most = lc_min(own->available, lc_ceil_div(goods->most_pallets, own->pallets));
    /* Any more full trucks would hold exactly what some of the cheapest type do. */
    if (own != best && best->available == LC_UNLIMITED)
        most = lc_min(most, best->pallets / lc_gcd(best->pallets, own->pallets));
    return most;
}

/* `last_truck` becomes `loaded` after one truck of the type, with any load. */
static void load_last_truck(recursion *self, const arrival *goods, const lc_truck_type *type)
{
    int64_t pallet = goods->pallet_size, size = truck_size(goods, type);
    self->last_truck.count = 0;
    lc_tier tier;
    for (size_t i = 0;
         lc_discount_tier(type->terms.cost_per_pallet, type->discount, size, i, &tier); i++) {
        lc_money fixed = type->terms.cost + tier.intercept;
        if (pallet == 1 || tier.rate == 0) {
            lc_curve_lower_by_part(
                &self->curves, &self->last_truck, &self->loaded,
                (lc_delivery){lc_min(tier.to * pallet, self->curves.highest), fixed},
                goods->unit_rate + tier.rate);
            continue;
        }
        /* Paid by the pallet, the load's cost is a staircase: all pallets are full but one. */
        self->pallets.count = 0;
        lc_curve_lower_by_part(&self->curves, &self->pallets, &self->loaded,
                               (lc_delivery){lc_min(pallet, self->curves.highest), tier.rate},
                               goods->unit_rate);
        if (tier.to > 1)
            lc_curve_repeat(&self->curves, &self->pallets,
                            (lc_delivery){pallet, tier.rate + goods->unit_rate * pallet},
                            tier.to - 1, 0);
        lc_curve_lower(&self->curves, &self->last_truck, &self->pallets,
                       (lc_delivery){.cost = fixed});
    }
}

/* The cheapest type goes last. It does the bulk, so only then can short levels be dropped. */
static void load_trucks(recursion *self, const arrival *goods, int64_t need)
{
    for (int32_t i = goods->tariff->type_count - 1; i >= 0; i--) {
        const lc_truck_type *type = &goods->tariff->types[i];
        load_last_truck(self, goods, type);
        int64_t units = truck_size(goods, type) * goods->pallet_size;
        int64_t full_trucks = most_trucks(goods, type) - 1;
        if (full_trucks > 0)
            lc_curve_repeat(&self->curves, &self->last_truck,
                            (lc_delivery){units, type->full_cost + goods->unit_rate * units},
                            full_trucks, i == 0 ? need : 0);
        lc_curve_lower(&self->curves, &self->loaded, &self->last_truck, (lc_delivery){0});
    }
}

static void receive(recursion *self, int32_t step)
{
    const lc_lane *lane = self->lots->lane;
    lc_cost_function cost = lc_lane_arrival(lane, 0, step);
    lc_curves *curves = &self->curves;
    int64_t most = curves->highest - curves->lowest;
    arrival goods = {.tariff = lc_lane_tariff(lane, step),
                     .pallet_size = lc_lane_pallet_size(lane, 0, step),
                     .most_pallets = lc_lane_pallets(lane, 0, step, most)};
    self->after.count = 0;
    lc_curve_lower(curves, &self->after, &self->before, (lc_delivery){0});
    lc_tier tier;
    for (size_t i = 0; most > 0 && lc_discount_tier(cost.rate, cost.discount, most, i, &tier);
         i++) {
        goods.unit_rate = tier.rate;
        self->loaded.count = 0;
        lc_curve_lower(curves, &self->loaded, &self->before,
                       (lc_delivery){.cost = cost.setup + tier.intercept});
        load_trucks(self, &goods, self->lots->need[step]);
        lc_curve_lower(curves, &self->after, &self->loaded, (lc_delivery){0});
    }
}

/* Ends the step: notes where each level came from, and charges its stock. */
static void hold(recursion *self, int32_t step)
{
    const lc_lane *lane = self->lots->lane;
    lc_cost_function cost = lc_lane_holding(lane, 0, step);
    int64_t owed = self->lots->owed[step], span = lc_lane_span(lane, step);
    self->curves.lowest = self->lots->need[step];
    self->trail_starts[step] = self->trail.count;
    self->before.count = 0;
    for (size_t at = 0; at < self->after.count; at++) {
        const lc_piece *piece = &self->after.items[at];
        if (piece->to < self->curves.lowest)
            continue;
        LC_PUSH(self->curves.arena, &self->trail, (footprint){piece->to, piece->origin});
        lc_tier tier;
        for (size_t i = 0; lc_discount_tier(cost.rate, cost.discount, piece->to - owed, i, &tier);
             i++) {
            lc_piece held = {.from = lc_max(piece->from, owed + tier.from + (i > 0)),
                             .slope = piece->slope + span * tier.rate};
            held.cost = lc_piece_cost(piece, held.from) +
                        span * (tier.intercept + tier.rate * (held.from - owed));
            lc_curve_append(&self->curves, &self->before, &held, held.from, owed + tier.to);
        }
    }
}

static void walk_back(const recursion *self, int64_t *levels)
{
    int32_t steps = self->lots->lane->steps;
    int64_t level = self->lots->need[steps - 1];
    for (int32_t step = steps - 1; step >= 0; step--) {
        const footprint *print = &self->trail.items[self->trail_starts[step]];
        while (print->to < level)
            print++;
        levels[step] = level;
        level = lc_level_before(print->origin, level);
    }
    assert(level == 0);
}

void lc_lot_problem_solve(const lc_lot_problem *lots, const int64_t *ceilings,
                          const lc_effort *effort, lc_arena *arena, lc_lot_optimum *optimum)
{
    recursion self = {.lots = lots, .curves.arena = arena};
    self.trail_starts = LC_NEW(arena, size_t, lots->lane->steps);
    LC_PUSH(arena, &self.before, (lc_piece){0});
    double most_work = effort->deadline > 0 ? INFINITY : fmax(LEAST_WORK, effort->work * FULL_WORK);
    bool has_given_up = false;
    for (int32_t step = 0; step < lots->lane->steps && !arena->failed && !has_given_up; step++) {
        self.curves.highest = ceilings[step];
        receive(&self, step);
        hold(&self, step);
        has_given_up = self.curves.swamped || self.curves.work > most_work ||
                       self.trail.count > MOST_FOOTPRINTS || lc_effort_expired(effort);
    }
    lc_gauge_add(effort->gauge, self.curves.work / FULL_WORK);
    if (arena->failed || has_given_up)
        return;
    optimum->known = true;
    optimum->cost = self.before.count > 0 ? self.before.items->cost : LC_MONEY_INFINITE;
    if (self.before.count > 0)
        walk_back(&self, optimum->levels);
}
