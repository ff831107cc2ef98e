/*
 * Plans and bounds lanes that are too large to prove. docs/large-lanes.md explains the methods:
 *
 *     lagrangian, graph   a Lagrangian relaxation, in which each product is a shortest path
 *     subgradient         its multipliers, where trucks are limited
 *     decomposition       a Lagrangian decomposition, whose bound sees whole trucks
 *     dual_ascent         its multipliers, which also guide the search
 *     lns, beam           choose a path for every product, so that the loads fit trucks
 *     anneal              splits lots, where paths alone cannot
 */
#include "policies/planners/lane/bounds.h"
#include "policies/planners/large/anneal/anneal.h"
#include "policies/planners/large/batches.h"
#include "policies/planners/large/lns.h"
#include "policies/planners/large/subgradient.h"
#include "policies/planners/large/traits.h"

#include <string.h>

enum {
    SUBGRADIENT_ROUNDS = 5,
    FEWEST_ITERATIONS = 60,
    MOST_ITERATIONS = 400,
    ITERATIONS_PER_PERCENT = 100
};

static const unsigned BEYOND_GRAPHS = LC_HAS_LEFTOVERS | LC_HAS_CLOSED_DISPATCHES |
                                      LC_HAS_MIXED_PALLETS | LC_HAS_WEIGHTS | LC_HAS_SHARED_LIMITS |
                                      LC_HAS_SOFT_WINDOWS | LC_HAS_WHOLE_ORDERS;

/* These cap the memory. A cell is a product in a step. */
static const double MOST_NARROW_ARCS = 1e7, MOST_WIDE_ARCS = 4e6, MOST_COMPLETE_ARCS = 9.5e6;
static const double MOST_CELLS_TO_ANNEAL = 2e6;

/* For each arc. Multipliers that are found in haste still bound well, but steer badly. */
static const double WORK_TO_BOUND = 350, WORK_TO_STEER = 600, WORK_OF_ALL_STAGES = 1000;
static const double WORK_TO_BUILD_AND_BOUND = 570;

static const double WORK_PER_ORDER = 3e4, MOST_STRETCH = 10;

/* Gaps, as parts of the bound, that are not worth any more work, or a decomposition. */
static const double NEGLIGIBLE_GAP = 1e-7, TOO_LITTLE_TO_BOUND = 5e-4, TOO_LITTLE_TO_STEER = 0.01;

/* Complete graphs take work from the search, which only a wider gap than this repays. */
static const double TOO_LITTLE_TO_COMPLETE = 0.02;

typedef struct {
    const lc_task *task;
    lc_solution *best;
    lc_meter meter;
    lc_arena *arena;
    lc_prices prices;
    lc_graphs graphs;
    int32_t bulky;   /* products */
    bool splits_pay; /* in ways that the graphs lack */
} planning;

static bool is_within(const lc_solution *best, double gap)
{
    return (double)(best->cost - best->bound) <= gap * (double)best->bound;
}

static bool is_over(const planning *run)
{
    return is_within(run->best, NEGLIGIBLE_GAP) || lc_meter_left(&run->meter) <= 0;
}

/* Call it after any change to the graphs. */
static lc_status take_bound(planning *run)
{
    if (run->graphs.arena.failed)
        return lc_fail_memory(run->task->error);
    lc_solution_raise_bound(run->best, run->graphs.bound);
    return LC_OK;
}

static lc_status build_graphs(planning *run, lc_graph_kind kind, int32_t width, lc_meter *meter)
{
    lc_graphs_build(&run->graphs, &run->prices, kind, width, meter);
    return take_bound(run);
}

static lc_status widen_graphs(planning *run, double share)
{
    double most_arcs = fmin(MOST_WIDE_ARCS, lc_meter_left(&run->meter) / WORK_OF_ALL_STAGES);
    lc_meter meter = lc_meter_soft_part(&run->meter, share);
    lc_graphs_widen(&run->graphs, most_arcs, &meter);
    return take_bound(run);
}

static lc_money cost_to_beat(const lc_solution *best)
{
    return best->cost < LC_MONEY_INFINITE ? best->cost : 2 * best->bound + LC_MONEY_UNIT;
}

/* New prices favour paths that narrow graphs lack, so the two are found by turns. */
static lc_status optimise_prices(planning *run)
{
    lc_meter meter = lc_meter_soft_part(&run->meter, 0.35);
    lc_prices kept = run->prices;
    lc_money highest = run->graphs.least;
    for (int32_t round = SUBGRADIENT_ROUNDS; round > 0 && run->graphs.found; round--) {
        if (lc_meter_left(&meter) < 2 * (double)run->graphs.work)
            break;
        lc_meter part = lc_meter_soft_part(&meter, 0.8 / round);
        lc_prices better = lc_prices_copy(&run->prices, run->arena);
        if (run->arena->failed ||
            !lc_subgradient_ascent(&run->graphs, cost_to_beat(run->best), &part, &better))
            return lc_fail_memory(run->task->error);
        if (memcmp(better.pallet, run->prices.pallet,
                   (size_t)better.lane->steps * sizeof(lc_money)) == 0)
            break;
        run->prices = better;
        LC_TRY(build_graphs(run, LC_TRUE_COSTS, 2 * LC_NARROW, &meter));
        if (run->graphs.found && run->graphs.least > highest) {
            highest = run->graphs.least;
            kept = run->prices;
        }
    }
    if (kept.pallet == run->prices.pallet)
        return LC_OK;
    run->prices = kept;
    return build_graphs(run, LC_TRUE_COSTS, 2 * LC_NARROW, &run->meter);
}

/* Leaves `dual` zeroed if it is not worth the work. Raises the bound if it proves one. */
static lc_status decompose(planning *run, double share, lc_arena *arena, lc_decomposition *dual)
{
    const lc_graphs *graphs = &run->graphs;
    lc_meter meter = lc_meter_part(&run->meter, share);
    int32_t modulus = lc_decomposition_modulus(&run->prices);
    double work = (graphs->complete ? WORK_TO_BOUND : WORK_TO_STEER) * (double)graphs->arc_count;
    *dual = (lc_decomposition){0};
    if (modulus == 0 || run->bulky == graphs->lane->product_count || lc_meter_left(&meter) < work ||
        is_within(run->best, graphs->complete ? TOO_LITTLE_TO_BOUND : TOO_LITTLE_TO_STEER))
        return LC_OK;
    double gap = 1 - (double)run->best->bound / (double)run->best->cost;
    double iterations =
        fmin(MOST_ITERATIONS, fmax(FEWEST_ITERATIONS, ITERATIONS_PER_PERCENT * 100 * gap));
    *dual = lc_decomposition_start(graphs, modulus, arena);
    if (arena->failed || !lc_dual_ascent(dual, iterations, &meter))
        return lc_fail_memory(run->task->error);
    if (graphs->complete)
        lc_solution_raise_bound(run->best, graphs->least + lc_decomposition_bound(dual, &meter) *
                                                               run->prices.tick);
    return LC_OK;
}

static lc_status search_and_offer(planning *run, lc_lns *search,
                                  bool (*improve)(lc_lns *, lc_meter *), double share)
{
    lc_meter meter = lc_meter_soft_part(&run->meter, share);
    if (!improve(search, &meter))
        return lc_fail_memory(run->task->error);
    /* Arcs count no more pallets than that, so an overload could go unseen. */
    bool limited = run->task->lane->features & LC_HAS_TRUCK_LIMITS;
    if (search->schedule.overloaded > 0 || (limited && run->prices.most_pallets >= INT32_MAX))
        return LC_OK;
    lc_arena arena = {0};
    lc_plan plan = lc_schedule_plan(&search->schedule, &arena);
    lc_status status = arena.failed ? lc_fail_memory(run->task->error)
                                    : lc_solution_offer(run->task, &plan, run->best);
    lc_arena_free(&arena);
    return status;
}

static lc_status begin_search(planning *run, lc_lns *search)
{
    if (!lc_lns_start(search, &run->graphs, run->task->planning->seed))
        return lc_fail_memory(run->task->error);
    return search_and_offer(run, search, lc_lns_construct, 0.02);
}

static lc_status search_briefly(planning *run, lc_arena *arena)
{
    return begin_search(run, &(lc_lns){.arena = arena});
}

static lc_status search_graphs(planning *run, lc_arena *arena)
{
    lc_lns search = {.arena = arena};
    LC_TRY(begin_search(run, &search));
    lc_decomposition dual;
    LC_TRY(decompose(run, 0.7, arena, &dual));
    if (dual.graphs && !is_over(run)) {
        lc_decomposition_guide(&dual, &run->meter);
        search.context.dual = &dual;
        LC_TRY(search_and_offer(run, &search, lc_lns_construct, 0.25));
    }
    return is_over(run) ? LC_OK : search_and_offer(run, &search, lc_lns_improve, 1);
}

/* Where the plans' own graphs prove no bound, those of two relaxations do. */
static lc_status bound_by_relaxed_graphs(planning *run, lc_arena *arena)
{
    LC_TRY(build_graphs(run, LC_RELAXED_PALLETS, LC_NARROW, &run->meter));
    LC_TRY(build_graphs(run, LC_RELAXED_COSTS, LC_NARROW, &run->meter));
    if (run->bulky > 0)
        return LC_OK;
    LC_TRY(widen_graphs(run, 0.1));
    lc_decomposition dual;
    return run->graphs.complete ? decompose(run, 0.4, arena, &dual) : LC_OK;
}

static lc_status with_scratch(planning *run, lc_status (*stage)(planning *, lc_arena *))
{
    lc_arena arena = {0};
    lc_status status = stage(run, &arena);
    lc_arena_free(&arena);
    return status;
}

/* The decomposition proves nothing unless every graph is complete, even for cheap stock. */
static lc_status complete_graphs(planning *run)
{
    if (run->graphs.complete || !run->graphs.found || run->splits_pay ||
        (run->task->lane->features & LC_HAS_SUPPLIES) ||
        lc_decomposition_modulus(&run->prices) == 0)
        return LC_OK;
    LC_TRY(with_scratch(run, search_briefly));
    if (is_within(run->best, TOO_LITTLE_TO_COMPLETE))
        return LC_OK;
    double most_arcs =
        fmin(MOST_COMPLETE_ARCS, lc_meter_left(&run->meter) / WORK_TO_BUILD_AND_BOUND);
    lc_graphs_complete(&run->graphs, most_arcs, &run->meter);
    return take_bound(run);
}

static lc_status plan_with_graphs(planning *run)
{
    const lc_lane *lane = run->task->lane;
    LC_TRY(build_graphs(run, LC_TRUE_COSTS, LC_NARROW, &run->meter));
    if (lane->features & LC_HAS_TRUCK_LIMITS)
        LC_TRY(optimise_prices(run));
    /* A lane that is planned again midway needs a plan far more than a bound. */
    if (!run->graphs.tight && !(lane->features & LC_HAS_SUPPLIES) &&
        lc_meter_left(&run->meter) > 5 * (double)run->graphs.work) {
        LC_TRY(with_scratch(run, bound_by_relaxed_graphs));
        LC_TRY(build_graphs(run, LC_TRUE_COSTS, LC_NARROW, &run->meter));
    }
    if (is_within(run->best, NEGLIGIBLE_GAP))
        return LC_OK;
    LC_TRY(widen_graphs(run, 0.15));
    LC_TRY(complete_graphs(run));
    run->splits_pay |= !run->graphs.found;
    return run->graphs.found ? with_scratch(run, search_graphs) : LC_OK;
}

static void survey_products(planning *run)
{
    const lc_lane *lane = run->task->lane;
    run->splits_pay = lane->features & LC_HAS_TRUCK_LIMITS;
    for (int32_t product = 0; product < lane->product_count; product++) {
        lc_traits traits = lc_traits_of(lane, product);
        run->bulky += traits.bulky;
        run->splits_pay |=
            traits.bulky || (!traits.ships_late && lane->products[product].supply_count == 0);
    }
}

/* One pass over the graphs gains so much that a little effort is stretched to cover it. */
static lc_meter meter_for(const lc_task *task)
{
    lc_meter meter = lc_meter_start(&task->effort);
    double one_pass = WORK_PER_ORDER * task->lane->order_count;
    if (!(task->lane->features & LC_HAS_SUPPLIES))
        meter.allowed = fmax(meter.allowed, fmin(one_pass, MOST_STRETCH * meter.allowed));
    return meter;
}

static lc_status improve(planning *run)
{
    const lc_task *task = run->task;
    const lc_lane *lane = task->lane;
    if (lane->features & BEYOND_GRAPHS) {
        lc_meter meter = lc_meter_start(&task->effort);
        return lc_anneal(task, &meter, run->best);
    }
    run->prices = lc_prices_start(lane, cost_to_beat(run->best), run->arena);
    if (run->arena->failed)
        return lc_fail_memory(task->error);
    survey_products(run);
    lc_meter whole = meter_for(task);
    run->meter = lc_meter_part(&whole, run->bulky > 0 ? 0.6 : run->splits_pay ? 0.8 : 1);

    lc_graph_size size;
    LC_TRY(lc_guess_graph_size(&run->prices, &run->meter, &size, task->error));
    double products = lane->product_count, left = lc_meter_left(&run->meter);
    /* Against the clock, the sample's pace was that of one thread. */
    double hands = task->effort.deadline > 0 ? task->effort.jobs : 1;
    bool can_anneal = products * lane->steps <= MOST_CELLS_TO_ANNEAL;
    if (products * size.arcs <= MOST_NARROW_ARCS && products * size.work <= 0.5 * left)
        LC_TRY(plan_with_graphs(run));
    else if (!(lane->features & LC_HAS_TRUCK_LIMITS) && size.work < left &&
             (!can_anneal || products * size.work <= 1.2 * left * hands))
        LC_TRY(lc_plan_in_batches(task, &run->prices, size, &run->meter, run->best));
    else
        run->splits_pay = true;
    lc_arena_free(&run->graphs.arena);

    if (!run->splits_pay || !can_anneal || run->best->cost == LC_MONEY_INFINITE ||
        is_within(run->best, NEGLIGIBLE_GAP))
        return LC_OK;
    return lc_anneal(task, &whole, run->best);
}

static lc_status plan_lane(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    LC_TRY(lc_planner_run(&lc_planner_quick, task, best));
    planning run = {.task = task, .best = best, .arena = scratch};
    lc_status status = is_within(best, NEGLIGIBLE_GAP) ? LC_OK : improve(&run);
    lc_solution_raise_bound(best, lc_round_bound_up(task->lane, best->bound));
    lc_arena_free(&run.graphs.arena);
    return status;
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
