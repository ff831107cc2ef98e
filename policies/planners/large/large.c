/*
 * Plans and bounds lanes that are too large to prove. docs/planners.md explains the method:
 *
 *     prices    a price per pallet and step lets each product be planned alone, in a graph
 *     tolls     tighten that bound for whole trucks, and show the search where to look
 *     search    beams choose a path for every product, so that the loads fit trucks
 *     anneal    moves single units, where paths alone cannot
 */
#include "policies/planners/large/anneal.h"
#include "policies/planners/large/scarcity.h"
#include "policies/planners/large/search.h"
#include "policies/planners/large/traits.h"
#include "policies/planners/quick/quick.h"

enum { FIRST_WIDTH = 8, SCARCITY_ROUNDS = 5, FEWEST_SWEEPS = 6 };

static const double MOST_ARCS = 4e6, MOST_CELLS = 4e6, LEAST_CELL_WORK = 600;

typedef struct {
    const lc_task *task;
    lc_solution *best;
    lc_meter meter;
    lc_arena arena;
    lc_prices prices;
    lc_graphs graphs;
    bool bulky; /* some product is */
} planning;

static bool is_over(const planning *run)
{
    return lc_solution_is_optimal(run->best) || lc_meter_left(&run->meter) <= 0;
}

static lc_status build_graphs(planning *run, lc_view view, int32_t width, lc_meter *meter)
{
    LC_TRY(lc_graphs_build(&run->graphs, &run->prices, view, width, meter, run->task->error));
    lc_solution_raise_bound(run->best, run->graphs.bound);
    return LC_OK;
}

static lc_status widen_graphs(planning *run, double share)
{
    lc_meter meter = lc_meter_part(&run->meter, share);
    meter.effort = run->meter.effort; /* graphs that are cut short are worth less than none */
    LC_TRY(lc_graphs_widen(&run->graphs, MOST_ARCS, &meter, run->task->error));
    lc_solution_raise_bound(run->best, run->graphs.bound);
    return LC_OK;
}

static lc_money cost_to_beat(const planning *run)
{
    return run->best->cost < LC_MONEY_INFINITE ? run->best->cost
                                               : 2 * run->best->bound + LC_MONEY_UNIT;
}

/* New prices favour paths that narrow graphs lack, so the two are found by turns. */
static lc_status price_scarcity(planning *run)
{
    lc_meter meter = lc_meter_part(&run->meter, 0.35);
    lc_prices better = lc_prices_start(run->task->lane, 0, &run->arena);
    better.tick = run->prices.tick;
    for (int32_t round = SCARCITY_ROUNDS; round > 0 && run->graphs.found; round--) {
        if (lc_meter_left(&meter) < 2 * (double)run->graphs.work)
            break;
        lc_meter part = lc_meter_part(&meter, 0.8 / round);
        if (run->arena.failed ||
            !lc_price_scarcity(&run->graphs, cost_to_beat(run), &part, &better))
            return lc_fail_memory(run->task->error);
        lc_prices old = run->prices;
        run->prices = better;
        better = old;
        lc_meter whole = lc_meter_part(&meter, 1);
        whole.effort = run->meter.effort;
        LC_TRY(build_graphs(run, LC_VIEW_PLANS, 2 * FIRST_WIDTH, &whole));
    }
    return LC_OK;
}

/* Sets `balanced` if the tolls are worth finding, and then raises the bound if they prove one. */
static lc_status find_tolls(planning *run, double share, lc_arena *arena, lc_tolls *tolls,
                            bool *balanced)
{
    const lc_graphs *graphs = &run->graphs;
    lc_meter meter = lc_meter_part(&run->meter, share);
    int32_t modulus = lc_tolls_modulus(&run->prices);
    *balanced = false;
    if (modulus == 0 || !graphs->found || is_over(run) ||
        lc_meter_left(&meter) < FEWEST_SWEEPS * 60 * (double)graphs->arc_count)
        return LC_OK;
    *tolls = lc_tolls_start(graphs, modulus, arena);
    if (arena->failed || !lc_tolls_balance(tolls, &meter))
        return lc_fail_memory(run->task->error);
    if (graphs->complete && !lc_effort_stopped(&run->meter.effort))
        lc_solution_raise_bound(run->best,
                                graphs->least + lc_tolls_bound(tolls, &meter) * run->prices.tick);
    *balanced = true;
    return LC_OK;
}

static lc_status offer(planning *run, const lc_schedule *schedule)
{
    if (schedule->overloaded > 0)
        return LC_OK;
    lc_arena arena = {0};
    lc_plan plan = lc_schedule_plan(schedule, &arena);
    lc_status status = arena.failed ? lc_fail_memory(run->task->error)
                                    : lc_solution_offer(run->task, &plan, run->best);
    lc_arena_free(&arena);
    return status;
}

static lc_status search_in(planning *run, lc_arena *arena)
{
    lc_error *error = run->task->error;
    lc_search search = {.arena = arena};
    if (!lc_search_start(&search, &run->graphs, run->task->planning->seed))
        return lc_fail_memory(error);
    lc_meter part = lc_meter_part(&run->meter, 0.02);
    part.effort = run->meter.effort;
    if (search.schedule.ticks > 0 && !lc_search_whole(&search, &part))
        return lc_fail_memory(error);
    LC_TRY(offer(run, &search.schedule));

    lc_tolls tolls;
    bool balanced;
    LC_TRY(find_tolls(run, 0.6, arena, &tolls, &balanced));
    if (is_over(run))
        return LC_OK;
    if (balanced) {
        lc_tolls_look_ahead(&tolls, &run->meter);
        search.terrain.tolls = &tolls;
        part = lc_meter_part(&run->meter, 0.15);
        if (!lc_search_whole(&search, &part))
            return lc_fail_memory(error);
        LC_TRY(offer(run, &search.schedule));
    }
    if (!lc_search_windows(&search, &run->meter))
        return lc_fail_memory(error);
    LC_TRY(offer(run, &search.schedule));
    return LC_OK;
}

/* Where the plans' own graphs prove no bound, those of two easier problems do. */
static lc_status bound_by_other_views(planning *run, lc_arena *arena)
{
    LC_TRY(build_graphs(run, LC_VIEW_LOTS, FIRST_WIDTH, &run->meter));
    LC_TRY(build_graphs(run, LC_VIEW_PALLETS, FIRST_WIDTH, &run->meter));
    if (run->bulky)
        return LC_OK;
    LC_TRY(widen_graphs(run, 0.1));
    lc_tolls tolls;
    bool balanced;
    return run->graphs.complete ? find_tolls(run, 0.4, arena, &tolls, &balanced) : LC_OK;
}

static lc_status with_scratch(planning *run, lc_status (*stage)(planning *, lc_arena *))
{
    lc_arena arena = {0};
    lc_status status = is_over(run) ? LC_OK : stage(run, &arena);
    lc_arena_free(&arena);
    return status;
}

static lc_status plan_with_graphs(planning *run)
{
    const lc_lane *lane = run->task->lane;
    LC_TRY(build_graphs(run, LC_VIEW_PLANS, FIRST_WIDTH, &run->meter));
    if (lane->features & LC_HAS_TRUCK_LIMITS)
        LC_TRY(price_scarcity(run));
    /* A lane that is planned again midway needs a plan far more than a bound. */
    if (!run->graphs.tight && !(lane->features & LC_HAS_SUPPLIES) &&
        lc_meter_left(&run->meter) > 10 * (double)run->graphs.work) {
        LC_TRY(with_scratch(run, bound_by_other_views));
        LC_TRY(build_graphs(run, LC_VIEW_PLANS, FIRST_WIDTH, &run->meter));
    }
    LC_TRY(widen_graphs(run, 0.15));
    bool countable = run->prices.most_pallets < INT32_MAX;
    return run->graphs.found && countable ? with_scratch(run, search_in) : LC_OK;
}

static lc_status improve(planning *run)
{
    const lc_lane *lane = run->task->lane;
    run->prices = lc_prices_start(lane, cost_to_beat(run), &run->arena);
    if (run->arena.failed)
        return lc_fail_memory(run->task->error);
    bool splits_pay = lane->features & (LC_HAS_TRUCK_LIMITS | LC_HAS_DISCOUNTS);
    for (int32_t product = 0; product < lane->product_count; product++) {
        lc_traits traits = lc_traits_of(lane, product);
        run->bulky |= traits.bulky;
        splits_pay |= traits.bulky || (!traits.ships_late && !lane->products[product].supply_count);
    }
    lc_meter whole = lc_meter_start(&run->task->effort);
    run->meter = lc_meter_part(&whole, splits_pay ? 0.75 : 1);
    double cells = (double)lane->product_count * lane->steps;
    bool graphs_fit = cells < MOST_CELLS && cells * LEAST_CELL_WORK < lc_meter_left(&run->meter);
    if (graphs_fit)
        LC_TRY(plan_with_graphs(run));
    lc_arena_free(&run->graphs.arena);
    if (run->best->cost < LC_MONEY_INFINITE && cells < MOST_CELLS && (splits_pay || !graphs_fit))
        LC_TRY(lc_anneal(run->task, run->prices.tick * LC_TRUCK_TICKS, &whole, run->best));
    run->meter = whole;
    return LC_OK;
}

static lc_status plan_lane(const lc_task *task, lc_solution *best)
{
    LC_TRY(lc_planner_run(&lc_planner_quick, task, best));
    if (lc_solution_is_optimal(best))
        return LC_OK;
    planning run = {.task = task, .best = best};
    lc_status status = improve(&run);
    lc_arena_free(&run.graphs.arena);
    lc_arena_free(&run.arena);
    return status;
}

const lc_planner lc_planner_large = {
    .name = "large",
    .summary = "a strong plan and a strong bound for a lane of any size",
    .needs = "lanes",
    .accepts = lc_accepts_every_lane,
    .plan = plan_lane,
};
