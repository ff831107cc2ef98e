/*
 * One lane as a planner sees it, with the policy's rule already applied to the windows.
 *
 * Time runs in steps 0..steps-1. A step is a period in which something can usefully happen: a
 * window opens or closes, terms change, or limited trucks may be needed. Between two steps the
 * cost of acting is linear in time, so some optimal plan acts in steps alone, and a lone order in
 * period 100,000 is a lane of one step. Products, orders and vehicles are numbered afresh too.
 *
 * Building a lane proves that no sensible plan's cost reaches LC_MONEY_INFINITE, so planners need
 * not check for overflow.
 */
#ifndef LC_POLICIES_PLANNERS_LANE_LANE_H
#define LC_POLICIES_PLANNERS_LANE_LANE_H

#include "policies/planners/lane/features.h"
#include "sim/model/instance.h"
#include "sim/model/plan.h"
#include "sim/model/tariff.h"

/* Units of an order that are still to leave, and when they may. */
typedef struct {
    int32_t order; /* in the instance */
    int32_t product;
    int32_t earliest, latest;
    int64_t quantity;
} lc_demand;

typedef struct {
    int32_t product;                  /* in the instance */
    int32_t first_order, order_count; /* its run of the lane's orders */
    int64_t quantity;                 /* of those orders together */
    int64_t unsupplied;               /* the least that trucks must bring for them */
    const lc_product *given;          /* the instance's */
    const lc_product_terms *terms;    /* read them through costs.h */
    bool varies;                      /* if so, `terms` has an entry a step, else just one */
    const lc_discount *unit_discount, *holding_discount;
    const lc_shipment *supplies; /* by step: stock and goods under way, which are already paid */
    int32_t supply_count;
} lc_lane_product;

typedef struct {
    const lc_instance *instance; /* for names */
    int32_t index;               /* among the instance's lanes */
    unsigned features;           /* LC_HAS_ flags */

    int32_t steps;
    /* Of each step, and of the one after the last. With leftovers, that is the horizon's end. */
    const int32_t *periods;
    const bool *is_shut; /* by step, for dispatches; NULL without LC_HAS_CLOSED_DISPATCHES */

    const lc_lane_product *products; /* those with orders, in the instance's order */
    int32_t product_count;
    /* By product, latest, earliest; in steps and the lane's products. Both ends are open days. */
    const lc_demand *orders;
    int32_t order_count;

    const lc_tariff *tariffs; /* read them through lc_lane_tariff; kinds are the instance's */
} lc_lane;

/* What a lane is built from, in the instance's periods and indices. */
typedef struct {
    const lc_instance *instance;
    int32_t lane;
    int32_t first_period; /* nothing opens or is booked before it */
    int32_t horizon; /* supplies may be left, and are held until it ends; 0 if all must be used */
    bool has_soft_windows;    /* the orders' earliness and tardiness costs count */
    const lc_demand *demands; /* at least one, and one at most for an order */
    size_t demand_count;
    const lc_shipment *supplies; /* of the demands' products alone */
    size_t supply_count;
    const lc_plan *start; /* a plan whose periods must be steps too; may be NULL */
} lc_lane_source;

/*
 * LC_INFEASIBLE, with the period and the shortfall, if the trucks cannot bring the goods in time.
 * Otherwise a plan exists, unless lc_lane_may_lack_plan.
 * LC_BAD_INPUT if costs could overflow.
 */
lc_status lc_lane_build(const lc_lane_source *source, lc_arena *arena, lc_lane *lane,
                        lc_error *error);

/* The same for all the orders of a lane that has some, under `rule`. */
lc_status lc_lane_of(const lc_instance *instance, int32_t index, lc_dispatch_rule rule,
                     const lc_plan *start, lc_arena *arena, lc_lane *lane, lc_error *error);

/* Whether finding any plan is a packing problem, which the lane's own checks do not settle. */
bool lc_lane_may_lack_plan(const lc_lane *lane);

/* For costs.h and bounds.h, and for the MIP, which states the rules for itself. */
static inline const lc_product_terms *lc_lane_terms(const lc_lane *lane, int32_t product,
                                                    int32_t step)
{
    const lc_lane_product *found = &lane->products[product];
    return &found->terms[found->varies ? step : 0];
}

static inline const lc_tariff *lc_lane_tariff(const lc_lane *lane, int32_t step)
{
    return &lane->tariffs[lane->features & LC_HAS_VARYING_TARIFF ? step : 0];
}

static inline bool lc_lane_may_dispatch(const lc_lane *lane, int32_t step)
{
    return !lane->is_shut || !lane->is_shut[step];
}

/* The periods for which stock left at `step` is charged holding before the next step. */
static inline int32_t lc_lane_span(const lc_lane *lane, int32_t step)
{
    return lane->periods[step + 1] - lane->periods[step];
}

/* The first step in or after `period`. */
int32_t lc_lane_step_of(const lc_lane *lane, int32_t period);
/* The lane's index for a product of the instance, or -1 if it has no order for it. */
int32_t lc_lane_product_of(const lc_lane *lane, int32_t product);

#endif
