/*
 * Plans and bounds lanes that are too large to prove. docs/large-lanes.md explains the methods.
 * Four relaxations bound the cost, and each is tried where it can pay:
 *
 *     pricing         goods pay a price for room; for a lane of any size
 *     pool            all goods share pallets, and pay for whole trucks
 *     exchange        goods pay shares of the trucks that they use; for few trucks
 *     decomposition   goods agree with the trucks on each load; for many
 *
 * A beam search builds plans where the first and the third point, and annealing polishes them.
 */
#include "policies/planners/large/anneal/anneal.h"
#include "policies/planners/large/beam.h"
#include "policies/planners/large/decomposition.h"
#include "policies/planners/large/pool.h"
#include "policies/planners/large/pricing.h"

enum { FIRST_WIDTH = 6, MOST_WINDOW_STEPS = 10000000 };

/* At full effort. They grow with its square root, as far as the work allows. */
static const double USUAL_SWEEPS = 130, USUAL_WIDTH = 1000, FULL_WORK = 7e9;

/* One pass at the market's prices gains so much that a little effort is stretched to cover it. */
static const double WORK_PER_CELL = 300, WORK_PER_ORDER = 3000, MOST_STRETCH = 10;

/* Searches differ in their random numbers, and in these, as in lc_beam_settings. */
static const double BURDENS[] = {0.2, 0.05, 0.35};
static const double SEARCH_WORK_PER_ORDER = 7e5, MOST_SEARCHES = 6;

static const double LARGEST_SHARE = 0.25; /* of the workhorse's cost, that a lot is likely to pay */

/* A decomposition converges slowly if a delivery has many lots, and many steps lie between two. */
static const double SHORT_WAIT = 3, MOST_LOTS_TIMES_WAIT = 30;

/* A gap, as a part of the bound, that is not worth a decomposition. */
static const double TOO_LITTLE_TO_DECOMPOSE = 0.001;

typedef struct {
    const lc_task *task;
    const lc_lane *lane;
    lc_solution *best;
    lc_meter meter;
    double scale; /* of the sweeps and the beams */
    lc_arena *scratch;

    double pallets; /* that the orders fill */
    bool has_items, has_loose, has_palletised;
    lc_market market;
    lc_parcels parcels; /* of the products that suit them */
    lc_plan lots;       /* the others' cheapest at the market's prices */
    double plain_bound; /* at those prices */
    size_t searches;    /* by beams that had the exchange's prices */
} planning;

static bool is_over(const planning *run)
{
    return lc_solution_suffices(run->task, run->best) || lc_meter_left(&run->meter) <= 0;
}

/* The cost to beat. Without a plan, it is a guess. */
static double target_of(const planning *run)
{
    const lc_solution *best = run->best;
    return lc_money_to_double(best->cost < LC_MONEY_INFINITE ? best->cost
                                                             : 2 * best->bound + LC_MONEY_UNIT);
}

static lc_status take_bound(planning *run, double bound)
{
    if (isnan(bound))
        return lc_fail_memory(run->task->error);
    lc_solution_raise_bound(run->best, lc_sure_bound(&run->market, bound, target_of(run)));
    return LC_OK;
}

/* Anneals a plan, however it compares with the best so far, until that stops gaining. */
static lc_status polish(planning *run, const lc_plan *plan, double share, lc_arena *arena)
{
    lc_task task = *run->task;
    task.arena = arena;
    lc_solution own = {.cost = LC_MONEY_INFINITE, .bound = run->best->bound};
    LC_TRY(lc_solution_offer(&task, plan, &own));
    lc_meter meter = lc_meter_part(&run->meter, share);
    LC_TRY(lc_anneal(&task, &meter, &own));
    return own.cost < run->best->cost ? lc_solution_offer(run->task, &own.plan, run->best) : LC_OK;
}

/* The beam and the polish together take `share` of the work that is left. */
static lc_status search(planning *run, const lc_goods *goods, const lc_exchange *exchange,
                        double share, double width)
{
    if (lc_solution_suffices(run->task, run->best))
        return LC_OK;
    lc_meter meter = lc_meter_part(&run->meter, share / 2);
    lc_arena arena = {0};
    lc_plan plan;
    lc_status status = LC_OK;
    if (lc_search_by_beam(goods, exchange,
                          (lc_beam_settings){(int32_t)width,
                                             BURDENS[run->searches % LC_COUNT(BURDENS)],
                                             lc_hash(run->task->planning->seed, run->searches)},
                          &meter, &arena, &plan)) {
        lc_plan_tidy(&plan);
        if (lc_plan_fits_trucks(run->lane, &plan))
            status = polish(run, &plan, width > FIRST_WIDTH ? share / (2 - share) : 0, &arena);
    }
    status = status == LC_OK && arena.failed ? lc_fail_memory(run->task->error) : status;
    lc_arena_free(&arena);
    return status;
}

/* The products keep the pallets that they would choose alone, which only move to fit the trucks. */
static lc_status search_with_lots(planning *run, double share, double width, lc_arena *arena)
{
    if (run->plain_bound == 0 || lc_is_far(run->plain_bound))
        return LC_OK;
    lc_parcels parcels = run->parcels;
    if (run->has_items) {
        LC_UNSHARE(arena, &parcels.all);
        lc_parcels_add_lots(&parcels, run->lane, &run->lots, arena);
    }
    if (arena->failed)
        return LC_OK;
    lc_parcels_sort(&parcels);
    lc_goods goods = {&run->market, .parcels = lc_parcels_bundle(&parcels, run->lane, arena)};
    return arena->failed ? LC_OK : search(run, &goods, NULL, share, width);
}

static lc_status plan_at_prices(planning *run, lc_arena *arena)
{
    lc_meter meter = lc_meter_soft_part(&run->meter, 0.25);
    run->plain_bound = lc_find_prices(&run->market, &run->parcels, target_of(run), &meter,
                                      run->scratch, &run->lots);
    LC_TRY(take_bound(run, run->plain_bound));
    return search_with_lots(run, 0.2, FIRST_WIDTH, arena);
}

static lc_status bound_by_pooling(planning *run, lc_arena *arena)
{
    const lc_lane *lane = run->lane;
    bool is_weighed = lane->features & LC_HAS_WEIGHTS;
    if (run->has_palletised && !is_weighed)
        return LC_OK;
    lc_parcels parcels = {0};
    if (!run->has_items)
        parcels = run->parcels;
    for (int32_t i = 0; i < lane->product_count && run->has_items; i++)
        lc_parcels_add_product(&parcels, lane, i, arena);
    if (!arena->failed)
        lc_parcels_sort(&parcels);
    for (int halves = 0; halves <= (is_weighed ? 2 : 0) && !is_over(run); halves++) {
        lc_market market = lc_market_open(lane, 0.5 * halves, arena);
        double *loads = LC_NEW(arena, double, lane->steps);
        if (arena->failed)
            break;
        lc_meter meter = lc_meter_part(&run->meter, is_weighed ? 0.05 : 0.3);
        LC_TRY(take_bound(run, lc_parcels_price(&parcels, &market, loads, &meter)));
        LC_TRY(take_bound(run, lc_pooled_bound(&market, &parcels, &meter)));
    }
    return LC_OK;
}

/* Two plans are made side by side. Only a wide gap is worth more than 400 MB for the two. */
static double bytes_to_spare(const planning *run)
{
    return lc_is_within_gap(run->best->cost, run->best->bound, LC_WIDE_GAP) ? 110e6 : 600e6;
}

static bool suits_decomposition(const planning *run)
{
    const lc_plan *plan = &run->best->plan;
    double deliveries = 0;
    for (size_t i = 0; i < plan->trucks.count; i++)
        deliveries += i == 0 || plan->trucks.items[i].period != plan->trucks.items[i - 1].period;
    double lots = (double)plan->shipments.count / deliveries, wait = run->lane->steps / deliveries;
    return !run->has_loose && (wait <= SHORT_WAIT || lots * wait <= MOST_LOTS_TIMES_WAIT);
}

static lc_status plan_by_exchange(planning *run, lc_arena *arena)
{
    bool leaves_work = suits_decomposition(run);
    lc_goods goods = {&run->market, .parcels = lc_parcels_bundle(&run->parcels, run->lane, arena)};
    lc_meter meter = lc_meter_part(&run->meter, leaves_work ? 0.2 : 0.55);
    lc_reach reach = {.surcharge = LARGEST_SHARE * lc_truck_cost(&run->market),
                      .pays_by_lot = true};
    if (!lc_goods_outline(&goods, reach, bytes_to_spare(run), &meter, arena))
        return LC_OK;
    /* What a pallet pays for trucks being few is about what the plain bound misses. */
    double missed = fmax(0, target_of(run) - run->plain_bound) / run->pallets;
    lc_exchange exchange =
        lc_exchange_open(&goods, 1.5 * lc_pallet_rate(&run->market) + 3 * missed, arena);
    if (!exchange.steps || !lc_meter_affords_sweeps(&meter, exchange.sweep_work))
        return LC_OK;
    lc_goods_furnish(&goods, arena);
    if (arena->failed ||
        !lc_exchange_trade(&exchange, USUAL_SWEEPS * run->scale / (leaves_work ? 2 : 1), &meter))
        return lc_fail_memory(run->task->error);
    LC_TRY(take_bound(run, lc_exchange_bound(&exchange, &run->meter)));
    /* Beyond some length, a search gains less than another one from scratch. */
    double work = (leaves_work ? 0.3 : 0.95) * lc_meter_left(&run->meter);
    double length = SEARCH_WORK_PER_ORDER * run->lane->order_count * run->scale;
    size_t searches = (size_t)fmax(1, fmin(MOST_SEARCHES * run->scale, work / length));
    for (; run->searches < searches && !is_over(run); run->searches++) {
        double share = work / (double)searches / fmax(1, lc_meter_left(&run->meter));
        LC_TRY(search(run, &goods, &exchange, fmin(0.95, share), USUAL_WIDTH * run->scale));
    }
    return LC_OK;
}

static lc_status plan_unguided(planning *run, lc_arena *arena)
{
    double share = suits_decomposition(run) ? 0.6 : 0.9;
    return run->searches > 0 ? LC_OK
                             : search_with_lots(run, share, USUAL_WIDTH * run->scale, arena);
}

static lc_status bound_by_decomposition(planning *run, lc_arena *arena)
{
    (void)arena;
    if (!suits_decomposition(run) ||
        lc_is_within_gap(run->best->cost, run->best->bound, TOO_LITTLE_TO_DECOMPOSE))
        return LC_OK;
    lc_meter meter = lc_meter_part(&run->meter, 0.9);
    double wanted = run->meter.wanted, sweeps = 2 * USUAL_SWEEPS * run->scale;
    double bound = lc_decomposition_bound(&run->market, sweeps, bytes_to_spare(run), &meter);
    /* It cannot see weight, so there it is not worth overtime. */
    run->meter.wanted = run->lane->features & LC_HAS_WEIGHTS ? wanted : run->meter.wanted;
    return take_bound(run, bound);
}

static lc_status run_stage(planning *run, lc_status (*stage)(planning *, lc_arena *))
{
    if (is_over(run))
        return LC_OK;
    lc_arena arena = {0};
    lc_status status = stage(run, &arena);
    status = status == LC_OK && arena.failed ? lc_fail_memory(run->task->error) : status;
    lc_arena_free(&arena);
    return status;
}

/* False if the lane is too large for any relaxation. */
static bool survey(planning *run)
{
    const lc_lane *lane = run->lane;
    double window_steps = 0, work = WORK_PER_ORDER * lane->order_count;
    for (const lc_demand *order = lane->orders; order < lane->orders + lane->order_count; order++) {
        double width = order->latest - order->earliest;
        window_steps += width;
        work += lc_suits_parcels(lane, order->product) ? 0 : LC_WORK_PER_WINDOW_STEP * width;
    }
    for (int32_t i = 0; i < lane->product_count; i++) {
        run->pallets +=
            (double)lane->products[i].quantity / (double)lc_lane_pallet_size(lane, i, 0);
        run->has_items |= !lc_suits_parcels(lane, i);
        run->has_loose |= lc_is_loose(lane, i);
        run->has_palletised |= !lc_is_loose(lane, i);
        work += lc_suits_parcels(lane, i) ? 0 : WORK_PER_CELL * lane->steps;
    }
    run->meter.allowed =
        fmax(run->meter.allowed, fmin(2 * work, MOST_STRETCH * run->meter.allowed));
    run->scale = sqrt(fmax(1, lc_meter_left(&run->meter) / FULL_WORK));
    return run->market.workhorse && window_steps <= MOST_WINDOW_STEPS &&
           lc_meter_affords(&run->meter, work / 2);
}

static lc_status relax_and_search(planning *run)
{
    for (int32_t i = 0; i < run->lane->product_count; i++)
        if (lc_suits_parcels(run->lane, i))
            lc_parcels_add_product(&run->parcels, run->lane, i, run->scratch);
    if (run->scratch->failed)
        return lc_fail_memory(run->task->error);
    lc_parcels_sort(&run->parcels);
    LC_TRY(run_stage(run, plan_at_prices));
    LC_TRY(run_stage(run, bound_by_pooling));
    LC_TRY(run_stage(run, plan_by_exchange));
    LC_TRY(run_stage(run, plan_unguided));
    return run_stage(run, bound_by_decomposition);
}

static lc_status plan_lane(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    LC_TRY(lc_planner_run(&lc_planner_quick, task, best));
    if (lc_solution_suffices(task, best))
        return LC_OK;
    planning run = {task,
                    task->lane,
                    best,
                    lc_meter_start(&task->effort),
                    .scratch = scratch,
                    .market = lc_market_open(task->lane, 0, scratch)};
    if (scratch->failed)
        return lc_fail_memory(task->error);
    if (survey(&run))
        LC_TRY(relax_and_search(&run));
    /* Each run that gains is followed by another, with other random numbers. */
    for (lc_money before = LC_MONEY_INFINITE; best->cost < before && !is_over(&run);) {
        before = best->cost;
        LC_TRY(lc_anneal(task, &run.meter, best));
    }
    best->effort_needed = lc_meter_effort_needed(&run.meter);
    best->is_cut_short |= best->effort_needed > 0;
    return LC_OK;
}

const lc_planner lc_planner_large = {
    .name = "large",
    .summary = "a strong plan and a strong bound for a lane of any size",
    .supports = LC_HAS_WINDOWS | LC_HAS_ORDER_COSTS | LC_HAS_DISPATCH_COSTS | LC_HAS_UNIT_COSTS |
                LC_HAS_PALLET_COSTS | LC_HAS_TRUCK_LIMITS | LC_HAS_DISCOUNTS |
                LC_HAS_VARYING_COSTS | LC_HAS_VARYING_TARIFF | LC_HAS_VARYING_PALLETS |
                LC_HAS_SUPPLIES | LC_HAS_LEFTOVERS | LC_HAS_CLOSED_DISPATCHES |
                LC_HAS_MIXED_PALLETS | LC_HAS_WEIGHTS | LC_HAS_SHARED_LIMITS | LC_HAS_SOFT_WINDOWS |
                LC_HAS_WHOLE_ORDERS,
    .roles = LC_HEURISTIC,
    .priority = 20,
    .plan = plan_lane,
};
