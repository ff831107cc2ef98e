/*
 * Anneals a few neighbouring deliveries at a time, and takes each such episode back to its cheapest
 * moment. So heat cannot spoil a good plan, and the search may stop at any time. Episodes differ
 * in temperature, and the kinds that have gained lately get most of the work.
 */
#include "policies/planners/large/anneal/anneal.h"

#include "policies/planners/large/anneal/kicks.h"

#include <math.h>

enum { HEATS = 7, KINDS = 2 * HEATS, MOST_SHIFTS = 1 << 18, WORK_BETWEEN_CHECKS = 1 << 17 };
enum { OFFER_WORK = 500 }; /* for each order */

static const double HOTTEST = 0.1; /* of a truck's cost */
static const double HEAT_RATIO = 2.2;
static const double MEMORY = 0.9;
static const double FEWEST_SWEEPS = 10;
static const double MOST_SWEEPS = 400;
static const double FEWEST_PASSES = 8;
static const int REACH = 3; /* in deliveries, on either side of an episode's centre */
static const int SWEEPS_A_KICK = 30;
static const int EPISODES_A_TRIAL = 3;

/* The search ends once it has gained next to nothing for this much work an order. */
static const double PATIENCE = 3e5;
static const double NEGLIGIBLE_GAIN = 2e-5;

typedef struct {
    double temperature;
    bool kicks;        /* at the start, whatever that costs */
    double gain, work; /* lately */
} episode_kind;

typedef struct {
    int32_t first, centre, last; /* steps */
    int32_t sweeps;
} episode;

typedef struct {
    lc_allocations all;
    lc_proposal move;
    episode_kind kinds[KINDS];
    uint64_t seed;
    lc_meter *meter;
    int64_t metered;
    bool is_over;
} annealing;

static int64_t work_of(const annealing *run)
{
    return run->all.work + run->all.memo->work;
}

static void report_work(annealing *run)
{
    lc_meter_spend(run->meter, work_of(run) - run->metered);
    run->metered = work_of(run);
    run->is_over |= lc_meter_left(run->meter) <= 0;
}

static bool goes_on(annealing *run)
{
    if (work_of(run) - run->metered >= WORK_BETWEEN_CHECKS)
        report_work(run);
    return !run->is_over && !run->all.arena->failed;
}

/* Close to an exponential draw with mean 1, and the same on every machine. */
static double exponential(uint64_t *seed)
{
    uint64_t bits = (uint64_t)lc_draw(seed, 0, UINT32_MAX - 1);
    return 0.7 * (__builtin_clzll(bits | 1) - 32 + (double)(bits & 0xff) * 0x1p-8);
}

static void try_kick(annealing *run, int32_t step, double threshold)
{
    lc_allocations *all = &run->all;
    size_t mark = all->journal.count;
    lc_money before = all->cost;
    lc_kick(&run->move, step, &run->seed);
    lc_allocations_settle(all, mark, before, threshold);
}

/* About one move for each lot. */
static void sweep(annealing *run, episode span, double temperature)
{
    lc_allocations *all = &run->all;
    uint64_t *seed = &run->seed;
    all->work += 2 * (int64_t)(span.last - span.first + 10);
    for (int32_t step = span.first; step <= span.last; step++) {
        const lc_arrivals *arrivals = &all->arrivals[step];
        for (size_t i = 0; i < arrivals->lots.count && goes_on(run); i++)
            lc_try_move(&run->move, arrivals->lots.items[i], temperature * exponential(seed), seed);
        if (arrivals->lots.count > arrivals->supplies && lc_one_in(seed, SWEEPS_A_KICK) &&
            goes_on(run))
            try_kick(run, step, temperature * exponential(seed));
    }
}

static void run_episode(annealing *run, episode span, episode_kind *kind)
{
    lc_allocations *all = &run->all;
    lc_money before = all->cost, least = before;
    int64_t begun = work_of(run);
    size_t mark = 0;
    if (kind->kicks)
        try_kick(run, span.centre, INFINITY);
    for (int32_t i = span.sweeps; i-- > 0 && goes_on(run) && all->journal.count < MOST_SHIFTS;) {
        double left = (double)i / span.sweeps;
        sweep(run, span, kind->temperature * left * left);
        if (all->cost <= least) {
            least = all->cost;
            mark = all->journal.count;
        }
    }
    lc_allocations_undo(all, mark);
    all->journal.count = 0;
    kind->gain = MEMORY * kind->gain + (double)(before - least);
    kind->work = MEMORY * kind->work + (double)(work_of(run) - begun);
}

static episode_kind *draw_kind(annealing *run)
{
    double rates[KINDS], sum = 0;
    for (int32_t i = 0; i < KINDS; i++) {
        rates[i] = run->kinds[i].gain / (run->kinds[i].work + 1);
        sum += rates[i];
    }
    if (sum == 0 || lc_one_in(&run->seed, EPISODES_A_TRIAL))
        return &run->kinds[lc_draw(&run->seed, 0, KINDS - 1)];
    double drawn = sum * (double)lc_draw(&run->seed, 0, INT32_MAX) * 0x1p-31;
    int32_t i = 0;
    for (; i < KINDS - 1 && drawn >= rates[i]; i++)
        drawn -= rates[i];
    return &run->kinds[i];
}

/* The step of a delivery within reach of this one, or that end of the lane. */
static int32_t draw_reach(annealing *run, int32_t step, int way)
{
    for (int64_t left = lc_draw(&run->seed, 1, REACH); left > 0 && step >= 0; left--)
        step = lc_next_delivery(&run->all, step, way);
    return step >= 0 ? step : way > 0 ? run->all.lane->steps - 1 : 0;
}

/* Episodes from the last step to the first. */
static void run_pass(annealing *run, int32_t sweeps)
{
    episode span = {.centre = run->all.lane->steps, .sweeps = sweeps};
    while (span.centre > 0 && goes_on(run)) {
        span.centre = draw_reach(run, span.centre, -1);
        span.first = draw_reach(run, span.centre, -1);
        span.last = draw_reach(run, span.centre, 1);
        run_episode(run, span, draw_kind(run));
    }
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

/* Passes grow longer, as far as the effort leaves room for several. */
static void search(annealing *run, const lc_task *task, const lc_solution *best)
{
    double temperature = HOTTEST * truck_cost(task->lane, best->cost);
    for (int32_t i = 0; i < KINDS; i++) {
        run->kinds[i] = (episode_kind){.temperature = temperature, .kicks = i % 2};
        temperature /= i % 2 ? HEAT_RATIO : 1;
    }
    /* A few orders have few plans, and need less than their share. */
    double orders = task->lane->order_count, patience = PATIENCE * orders * fmin(1, orders / 30);
    double sweeps = FEWEST_SWEEPS, allowed = lc_meter_left(run->meter), idle = 0;
    lc_money start = run->all.cost, record = start;
    while (goes_on(run) && idle < fmax(patience, 0.4 * (double)work_of(run))) {
        int64_t begun = work_of(run);
        run_pass(run, (int32_t)sweeps);
        double work = (double)(work_of(run) - begun);
        sweeps *= fmin(2, fmin(allowed, 4 * patience) / FEWEST_PASSES / work);
        sweeps = fmax(FEWEST_SWEEPS, fmin(sweeps, MOST_SWEEPS));
        bool gained = (double)(record - run->all.cost) > NEGLIGIBLE_GAIN * (double)best->cost;
        record = gained ? run->all.cost : record;
        idle = gained ? 0 : idle + work;
        lc_solution now = {.cost = best->cost + run->all.cost - start, .bound = best->bound};
        run->is_over |= lc_solution_suffices(task, &now);
    }
}

static lc_status anneal(const lc_task *task, lc_meter *meter, lc_arena *arena, lc_solution *best)
{
    annealing run = {.all = lc_allocations_of(task->lane, &best->plan, arena),
                     .move = {.all = &run.all},
                     .seed = lc_hash(task->planning->seed, best->cost),
                     .meter = meter};
    if (arena->failed)
        return lc_fail_memory(task->error);
    run.all.work += OFFER_WORK * (int64_t)task->lane->order_count;
    lc_money start = run.all.cost, given = best->cost;
    search(&run, task, best);
    report_work(&run);
    if (run.all.cost == start && !arena->failed)
        return LC_OK;
    lc_plan plan = lc_allocations_plan(&run.all, arena);
    if (arena->failed)
        return lc_fail_memory(task->error);
    LC_TRY(lc_solution_offer(task, &plan, best));
    assert(best->cost <= given + run.all.cost - start);
    (void)given;
    return lc_solution_offer(task, &(lc_plan){.shipments = plan.shipments}, best);
}

lc_status lc_anneal(const lc_task *task, lc_meter *meter, lc_solution *best)
{
    if (best->cost == LC_MONEY_INFINITE || lc_solution_suffices(task, best) ||
        lc_meter_left(meter) <= 0)
        return LC_OK;
    lc_arena arena = {0};
    lc_status status = anneal(task, meter, &arena, best);
    lc_arena_free(&arena);
    return status;
}
