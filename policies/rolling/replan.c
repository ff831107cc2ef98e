#include "policies/rolling/replan.h"

#include "policies/rolling/postpone.h"
#include "sim/model/closures.h"

#include <math.h>

static const double LEAST_SHARE = 1e-3, SHARE_PER_ORDER = 1e-4, MOST_SHARE = 0.1;

typedef struct {
    const lc_outlook *outlook;
    const lc_agenda *agenda;
    const lc_sim *sim;
    int32_t now;
    lc_remainder left;
    lc_arena *arena;
} replanning;

static bool trucks_hold(const replanning *work, const lc_plan *plan)
{
    const lc_product *products = work->agenda->instance->products.items;
    lc_cargo cargo = {0};
    lc_room room = {0};
    for (size_t i = 0; i < plan->shipments.count; i++) {
        const lc_shipment *row = &plan->shipments.items[i];
        if (i == 0 || row[-1].period != row->period) {
            cargo = (lc_cargo){0};
            if (lc_carrier_first_room(work->outlook->roller->carrier, work->sim, row->period,
                                      &room) != row->period)
                return false;
        }
        const lc_product *product = &products[row->product];
        int64_t pallet_size = lc_product_terms_in(product, row->period).units_per_pallet;
        cargo = lc_cargo_sum(cargo, lc_cargo_of(product, pallet_size, row->units));
        if (lc_cargo_pallets(cargo) > room.pallets || cargo.weight > room.weight)
            return false;
    }
    return true;
}

/* Whether a tidy plan's dispatches find their goods, and leave none. */
static bool balances(const replanning *work, const lc_remainder *left, const lc_plan *plan)
{
    const lc_agenda *agenda = work->agenda;
    lc_plan arrivals = lc_plan_copy(&(lc_plan){.shipments = plan->shipments}, work->arena);
    for (size_t i = 0; i < left->supply_count; i++)
        LC_PUSH(work->arena, &arrivals.shipments, left->supplies[i]);
    int64_t *stock = LC_NEW(work->arena, int64_t, agenda->bay_count), total = 0;
    if (work->arena->failed)
        return false;
    lc_plan_tidy(&arrivals);
    size_t next = 0;
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        const lc_dispatch *out = &plan->dispatches.items[i];
        for (; next < arrivals.shipments.count &&
               arrivals.shipments.items[next].period <= out->period;
             next++) {
            const lc_shipment *in = &arrivals.shipments.items[next];
            stock[lc_agenda_bay(agenda, in->product)] += in->units;
            total += in->units;
        }
        total -= out->units;
        if ((stock[agenda->entries[lc_agenda_entry(agenda, out->order)].bay] -= out->units) < 0)
            return false;
    }
    return next == arrivals.shipments.count && total == 0;
}

/* By bay. NULL if out of memory. */
static int64_t *units_brought(const replanning *work, const lc_plan *plan)
{
    int64_t *units = LC_NEW(work->arena, int64_t, work->agenda->bay_count);
    for (size_t i = 0; units && i < plan->shipments.count; i++)
        units[lc_agenda_bay(work->agenda, plan->shipments.items[i].product)] +=
            plan->shipments.items[i].units;
    return units;
}

/*
 * The last plan, with each new order brought just in time, up to `least` of each bay in all. False
 * if that is no legal start.
 */
static bool extend(const replanning *work, const lc_remainder *left, const int64_t *least,
                   const lc_plan *last, lc_plan *start)
{
    const lc_outlook *outlook = work->outlook;
    if (outlook->planned_count == 0 || outlook->postponed)
        return false;
    *start = lc_plan_copy(last, work->arena);
    int64_t *brought = units_brought(work, last);
    for (size_t i = outlook->planned_count; brought && i < outlook->open_count; i++) {
        const lc_demand *added = &left->demands[i];
        int32_t bay = lc_agenda_bay(work->agenda, added->product), arrival = added->latest;
        while (arrival > work->now &&
               !lc_takes_arrivals(left->instance, work->agenda->lane, arrival))
            arrival--;
        int64_t units = lc_min(added->quantity, lc_max(0, least[bay] - brought[bay]));
        brought[bay] += units;
        LC_PUSH(work->arena, &start->shipments, (lc_shipment){arrival, added->product, units});
        LC_PUSH(work->arena, &start->dispatches,
                (lc_dispatch){added->latest, added->order, added->quantity});
    }
    if (work->arena->failed)
        return false;
    lc_plan_tidy(start);
    return trucks_hold(work, start) && balances(work, left, start);
}

/*
 * It grows with the orders that are new, and is large for the plan of the first period, which may
 * be the only one. It must not depend on the number of orders in the book, which the policy does
 * not know.
 */
static double share_of_effort(const replanning *work)
{
    const lc_instance *instance = work->agenda->instance;
    double new_orders = (double)(work->outlook->open_count - work->outlook->planned_count);
    double share = fmin(MOST_SHARE, LEAST_SHARE + SHARE_PER_ORDER * new_orders);
    return work->now > lc_first_period(instance) ? share
                                                 : fmax(share, MOST_SHARE / instance->lane_count);
}

/* `horizon` is as in lc_lane_source. */
static lc_status plan_demands(const replanning *work, const lc_remainder *left, int32_t horizon,
                              const lc_plan *start, lc_plan *plan, lc_error *error)
{
    if (work->arena->failed)
        return lc_fail_memory(error);
    const lc_roller *roller = work->outlook->roller;
    lc_lane_source source = {.instance = left->instance,
                             .lane = work->agenda->lane,
                             .first_period = work->now,
                             .horizon = horizon,
                             .has_soft_windows = work->agenda->rule == LC_WINDOW &&
                                                 left->instance->rules & LC_WITH_SOFT_WINDOWS,
                             .demands = left->demands,
                             .demand_count = left->demand_count,
                             .supplies = left->supplies,
                             .supply_count = left->supply_count,
                             .start = start};
    lc_lane lane;
    LC_TRY(lc_lane_build(&source, work->arena, &lane, error));
    lc_task task = {.lane = &lane,
                    .planning = roller->planning,
                    .effort = lc_effort_share(&roller->effort, share_of_effort(work)),
                    .arena = work->arena,
                    .error = error};
    lc_solution solution = LC_NO_SOLUTION;
    lc_status status = lc_plan_lane(&task, start, &solution);
    *plan = solution.plan;
    /* On such a lane, planners may neither find a plan nor prove that there is none. */
    bool gave_up = status == LC_FAILED && lc_lane_may_lack_plan(&lane) &&
                   solution.cost == LC_MONEY_INFINITE && !work->arena->failed;
    return gave_up ? LC_INFEASIBLE : status;
}

/* The book's own horizon would tell of orders that have not been announced. */
static int32_t known_horizon(const replanning *work)
{
    const lc_instance *instance = work->agenda->instance;
    int64_t last = lc_max(instance->horizon, instance->least_periods);
    for (size_t i = 0; i < work->left.demand_count; i++) {
        const lc_demand *demand = &work->left.demands[i];
        last = lc_max(last, lc_max(demand->latest, instance->orders.items[demand->order].latest));
    }
    for (size_t i = 0; i < work->left.supply_count; i++)
        last = lc_max(last, work->left.supplies[i].period);
    return (int32_t)last;
}

/*
 * A first plan may bring goods that make stock needless. Later ones bring the least that they can,
 * since a planner does not know how much of the orders' total has been brought already.
 */
static lc_status plan_in_time(const replanning *work, const lc_plan *last, lc_plan *plan,
                              lc_error *error)
{
    if (!work->outlook->has_planned && work->left.supply_count > 0)
        return plan_demands(work, &work->left, known_horizon(work), NULL, plan, error);
    const int64_t *least = lc_least_to_bring(work->agenda, &work->left, work->arena);
    if (!least)
        return lc_fail_memory(error);
    for (int32_t bay = 0; bay < work->agenda->bay_count; bay++)
        if (least[bay] > lc_sim_unbooked_in(work->sim, bay))
            return LC_INFEASIBLE;
    lc_remainder left = lc_without_leftovers(work->agenda, &work->left, least, work->arena);
    lc_plan start;
    return plan_demands(work, &left, 0, extend(work, &left, least, last, &start) ? &start : NULL,
                        plan, error);
}

lc_status lc_replan(lc_outlook *outlook, lc_sim *sim, const lc_plan *last, lc_arena *arena,
                    lc_plan *plan, lc_error *error)
{
    LC_TRY(lc_effort_check(&outlook->roller->effort, error));
    replanning work = {.outlook = outlook,
                       .agenda = outlook->roller->agenda,
                       .sim = sim,
                       .now = lc_sim_period(sim),
                       .arena = arena};
    LC_TRY(lc_remainder_of(outlook, sim, arena, &work.left, error));

    lc_error attempt;
    lc_error_clear(&attempt);
    lc_status status = plan_in_time(&work, last, plan, &attempt);
    outlook->has_planned = true;
    outlook->postponed = status == LC_INFEASIBLE;
    outlook->demands = work.left.demands;
    if (!outlook->postponed)
        return status == LC_OK ? LC_OK : lc_error_merge(error, &attempt);
    lc_plan start;
    const int64_t *brought = lc_postpone(outlook->roller, sim, &work.left, arena, &start)
                                 ? units_brought(&work, &start)
                                 : NULL;
    if (brought) {
        lc_remainder left = lc_without_leftovers(work.agenda, &work.left, brought, arena);
        return plan_demands(&work, &left, 0, &start, plan, error);
    }
    if (arena->failed)
        return lc_fail_memory(error);
    lc_carrier_report_end(sim);
    return LC_INFEASIBLE;
}
