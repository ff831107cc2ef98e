#include "policies/planners/large/anneal/anneal.h"

#include "policies/planners/large/anneal/moves.h"

#include <math.h>

enum {
    CHAINS = 4,
    MOVES_A_STAGE = 512,
    DRAW_WORK = 110,
    SEARCHING_A_STAGE = 1 << 22,
    IDLE_ROUNDS = 2
};

/* A chain's work for each order. With less, it must start cooler to find its way back. */
static const double AMPLE_WORK = 1.5e6, LEAST_WORK = 2e3;
static const double HIGHEST_TEMPERATURE = 0.08; /* of a truck's cost */

typedef struct {
    double temperature, work;
    uint64_t seed;
    lc_plan plan;
    lc_money change; /* in cost */
    int64_t spent;
} chain;

/* Close to an exponential draw with mean 1, and the same on every machine. */
static double exponential(uint64_t bits)
{
    return 0.7 * (__builtin_clzll(bits | 1) + (double)(bits & 0xffff) * 0x1p-16);
}

static void run_chain(const lc_lane *lane, const lc_plan *start, const lc_meter *meter, chain *run,
                      lc_arena *arena)
{
    lc_arena scratch = {0};
    lc_allocations all = lc_allocations_of(lane, start, &scratch);
    double begun = lc_meter_progress(meter);
    lc_anneal_move move = {0};
    while (!scratch.failed) {
        /* The meter moves during a round only if it follows the clock. */
        double left = fmin(1 - (double)all.work / run->work,
                           (1 - lc_meter_progress(meter)) / fmax(1 - begun, 1e-9));
        if (left <= 0)
            break;
        int64_t most_searching = all.work + SEARCHING_A_STAGE;
        for (int32_t i = 0; i < MOVES_A_STAGE && all.work < most_searching; i++) {
            lc_draw_move(&all, &run->seed, &move);
            double threshold = run->temperature * left * left * exponential(lc_hash(run->seed, 0));
            run->change += lc_allocations_try(&all, &move, (lc_money)threshold);
        }
        all.work += MOVES_A_STAGE * DRAW_WORK;
    }
    if (run->change <= 0 && !scratch.failed)
        run->plan = lc_allocations_plan(&all, arena);
    run->spent = all.work;
    arena->failed |= scratch.failed;
    lc_arena_free(&scratch);
}

static lc_status run_round(const lc_task *task, chain *chains, int32_t count, lc_meter *meter,
                           lc_solution *best)
{
    lc_arena arenas[CHAINS] = {0}, results = {0};
#pragma omp parallel for schedule(dynamic) \
    num_threads(lc_meter_threads(meter, count, count *chains[0].work))
    for (int32_t i = 0; i < count; i++)
        run_chain(task->lane, &best->plan, meter, &chains[i], &arenas[i]);
    const chain *winner = &chains[0];
    for (int32_t i = 0; i < count; i++) {
        lc_arena_adopt(&results, &arenas[i]);
        lc_meter_spend(meter, chains[i].spent);
        winner = chains[i].change < winner->change ? &chains[i] : winner;
    }
    lc_status status = results.failed       ? lc_fail_memory(task->error)
                       : winner->change < 0 ? lc_solution_offer(task, &winner->plan, best)
                                            : LC_OK;
    lc_arena_free(&results);
    return status;
}

/* About a truck's cost. Where trucks are free but scarce, holding sets the scale instead. */
static double truck_cost(const lc_lane *lane, lc_money cost)
{
    double trucks = 0, served = 0;
    for (int32_t step = 0; step < lane->steps; step++) {
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        trucks += tariff->type_count > 0 ? (double)tariff->types[0].full_cost : 0;
        served += tariff->type_count > 0;
    }
    return trucks > 0 ? trucks / served : (double)cost / lane->steps;
}

lc_status lc_anneal(const lc_task *task, lc_meter *meter, lc_solution *best)
{
    double truck = truck_cost(task->lane, best->cost);
    const lc_lane *lane = task->lane;
    /* A few orders have few plans, and need less than their share. */
    double orders = lane->order_count, ample = AMPLE_WORK * orders * fmin(1, orders / 30);
    double least = LEAST_WORK * orders + 20.0 * lane->product_count * lane->steps;
    for (int32_t round = 0, idle = 0; idle < IDLE_ROUNDS && !lc_solution_is_optimal(best);
         round++) {
        double left = lc_meter_left(meter);
        int32_t count = left > ample ? CHAINS : left > 100 * least ? 2 : 1;
        double work = fmax(least, fmin(ample, left / count));
        if (work > left)
            break;
        chain chains[CHAINS];
        double temperature = HIGHEST_TEMPERATURE * truck * sqrt(work / ample);
        for (int32_t i = 0; i < count; i++) {
            chains[i] = (chain){.temperature = temperature / (count > 2 ? 1 << i : 4 << 2 * i),
                                .work = work,
                                .seed = lc_hash(task->planning->seed, round * CHAINS + i)};
        }
        lc_money before = best->cost;
        LC_TRY(run_round(task, chains, count, meter, best));
        idle = best->cost < before ? 0 : idle + 1;
    }
    return LC_OK;
}
