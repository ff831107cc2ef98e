/*
 * Anneals a few neighbouring deliveries at a time, and takes each such episode back to its cheapest
 * moment. So heat cannot spoil a good plan, and the search may stop at any time. Episodes differ
 * in temperature, or start with a kick, and the kinds that have gained lately get most of the work.
 */
#include "policies/planners/large/anneal/anneal.h"

#include "policies/planners/large/anneal/kicks.h"

#include <math.h>

enum { HEATS = 7, KINDS = 2 * HEATS, EPISODES_A_TRIAL = 3 };
enum { FEWEST_PASSES = 8, FEWEST_SWEEPS = 2, FIRST_SWEEPS = 10, MOST_SWEEPS = 400 };
enum { REACH = 3 }; /* in deliveries, on either side of an episode's centre */
enum { SWEEPS_A_KICK = 30, FIRST_MENDING = 4, MOST_MENDING = 256, MOST_SHIFTS = 1 << 18 };
enum { KICK_WORK = 100, WORK_BETWEEN_CHECKS = 1 << 17 };

/* For each order: to finish and offer the plan, and for a pass of one sweep. */
enum { OFFER_WORK = 1000, PASS_WORK = 500 };

/* The share of moves that go uphill in the hottest episodes. It halves with each cooler kind. */
static const double MOST_CLIMBS = 0.025;
static const double FIRST_TEMPERATURE = 0.03; /* of those episodes, as a part of a truck's cost */
static const double THERMOSTAT_STEP = 1.2;
static const double MENDING_HEAT = 0.05; /* against an episode that does not kick */
static const double MEMORY = 0.9;        /* of a kind's gains, from one episode to its next */

/* The search ends once it has gained next to nothing for this much work an order. */
static const double PATIENCE = 5e5;
static const double NEGLIGIBLE_GAIN = 2e-5;

/* The first HEATS kinds of episode heat and cool, and the others kick and mend. */
typedef struct {
    double gain, work; /* lately */
} track_record;

typedef struct {
    int32_t first, last; /* steps */
} span;

typedef struct {
    lc_allocations all;
    lc_proposal move;
    uint64_t seed;
    double temperatures[HEATS], hottest;
    track_record records[KINDS];
    int64_t moves, climbs; /* in this episode */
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
static void sweep(annealing *run, span steps, double temperature)
{
    lc_allocations *all = &run->all;
    uint64_t *seed = &run->seed;
    all->work += 2 * (int64_t)(steps.last - steps.first + 10);
    for (int32_t step = steps.first; step <= steps.last; step++) {
        const lc_arrivals *arrivals = &all->arrivals[step];
        for (size_t i = 0; i < arrivals->lots.count && goes_on(run); i++) {
            lc_money before = all->cost;
            lc_try_move(&run->move, arrivals->lots.items[i], temperature * exponential(seed), seed);
            run->moves++;
            run->climbs += all->cost > before;
        }
    }
}

static void kick_a_few(annealing *run, span steps, double temperature)
{
    for (int32_t step = lc_next_delivery(&run->all, steps.last + 1, -1);
         step >= steps.first && goes_on(run); step = lc_next_delivery(&run->all, step, -1))
        if (lc_one_in(&run->seed, SWEEPS_A_KICK))
            try_kick(run, step, temperature * exponential(&run->seed));
}

/* With `left` of `sweeps` still to come. */
static double cooled(double temperature, int32_t left, int32_t sweeps)
{
    return temperature * left * left / sweeps / sweeps;
}

static bool may_sweep(annealing *run)
{
    return goes_on(run) && run->all.journal.count < MOST_SHIFTS;
}

/* Keeps the journal's first `count` shifts for good, and takes back the rest. */
static void keep(lc_allocations *all, size_t count)
{
    lc_allocations_undo(all, count);
    all->journal.count = 0;
}

static void heat_and_cool(annealing *run, span steps, int32_t sweeps, int32_t heat)
{
    lc_allocations *all = &run->all;
    double *start = &run->temperatures[heat];
    lc_money least = all->cost;
    size_t mark = 0;
    run->moves = run->climbs = 0;
    for (int32_t left = sweeps - 1; left >= 0 && may_sweep(run); left--) {
        kick_a_few(run, steps, cooled(*start, left, sweeps));
        sweep(run, steps, cooled(*start, left, sweeps));
        if (all->cost <= least) {
            least = all->cost;
            mark = all->journal.count;
        }
    }
    keep(all, mark);
    bool was_too_hot = (double)(run->climbs << heat) > MOST_CLIMBS * (double)run->moves;
    *start = was_too_hot ? *start / THERMOSTAT_STEP : fmin(run->hottest, *start * THERMOSTAT_STEP);
}

static span changed_steps(const lc_allocations *all)
{
    span steps = {all->lane->steps, -1};
    for (size_t i = 0; i < all->journal.count; i++) {
        const lc_shift *shift = &all->journal.items[i];
        int32_t from = shift->old_source.step, to = shift->new_source.step;
        steps.first = (int32_t)lc_min(steps.first, lc_min(from, to));
        steps.last = (int32_t)lc_max(steps.last, lc_max(from, to));
    }
    return steps;
}

/* Mending goes on, for twice as long each time, while its pace could make up the loss. */
static void kick_and_mend(annealing *run, int32_t step, int32_t heat)
{
    lc_allocations *all = &run->all;
    lc_money before = all->cost;
    do {
        try_kick(run, step, INFINITY);
        step = lc_next_delivery(all, step, lc_one_in(&run->seed, 2) ? 1 : -1);
    } while (step >= 0 && lc_one_in(&run->seed, 4));
    span steps = changed_steps(all);
    for (int32_t sweeps = FIRST_MENDING; sweeps <= MOST_MENDING; sweeps *= 2) {
        lc_money earlier = all->cost;
        for (int32_t left = sweeps - 1; left >= 0 && steps.last >= 0 && may_sweep(run); left--)
            sweep(run, steps, cooled(MENDING_HEAT * run->temperatures[heat], left, sweeps));
        if (all->cost <= before || (all->cost - before) / 2 >= earlier - all->cost)
            break;
    }
    keep(all, all->cost <= before ? all->journal.count : 0);
}

static int32_t draw_kind(annealing *run)
{
    double rates[KINDS], sum = 0;
    for (int32_t i = 0; i < KINDS; i++) {
        rates[i] = run->records[i].gain / (run->records[i].work + 1);
        sum += rates[i];
    }
    if (sum == 0 || lc_one_in(&run->seed, EPISODES_A_TRIAL))
        return (int32_t)lc_draw(&run->seed, 0, KINDS - 1);
    double drawn = sum * (double)lc_draw(&run->seed, 0, INT32_MAX) * 0x1p-31;
    int32_t kind = 0;
    for (; kind < KINDS - 1 && drawn >= rates[kind]; kind++)
        drawn -= rates[kind];
    return kind;
}

static void run_episode(annealing *run, span steps, int32_t sweeps)
{
    lc_allocations *all = &run->all;
    lc_money before = all->cost;
    int64_t begun = work_of(run);
    int32_t kind = draw_kind(run);
    if (kind < HEATS)
        heat_and_cool(run, steps, sweeps, kind);
    for (int32_t i = 0; kind >= HEATS && i < sweeps / 2 && goes_on(run); i++) {
        int32_t drawn = (int32_t)lc_draw(&run->seed, steps.first, steps.last);
        int32_t step = lc_next_delivery(all, drawn + 1, -1);
        if (step >= 0)
            kick_and_mend(run, step, kind - HEATS);
        all->work += KICK_WORK;
    }
    track_record *record = &run->records[kind];
    record->gain = MEMORY * record->gain + (double)(before - all->cost);
    record->work = MEMORY * record->work + (double)(work_of(run) - begun);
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
    for (int32_t centre = run->all.lane->steps; centre > 0 && goes_on(run);) {
        centre = draw_reach(run, centre, -1);
        int32_t first = draw_reach(run, centre, -1), last = draw_reach(run, centre, 1);
        run_episode(run, (span){first, last}, sweeps);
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
    double temperature = FIRST_TEMPERATURE * truck_cost(task->lane, best->cost);
    for (int32_t heat = 0; heat < HEATS; heat++)
        run->temperatures[heat] = temperature / (1 << heat);
    run->hottest = (double)best->cost;
    /* A few orders have few plans, and need less than their share. */
    double orders = task->lane->order_count, patience = PATIENCE * orders * fmin(1, orders / 20);
    double pass = fmin(lc_meter_left(run->meter), 4 * patience) / FEWEST_PASSES;
    double sweeps = fmin(FIRST_SWEEPS, pass / (PASS_WORK * orders)), idle = 0;
    lc_money start = run->all.cost, record = start;
    while (goes_on(run) && idle < fmax(patience, 0.4 * (double)work_of(run))) {
        int64_t begun = work_of(run);
        sweeps = fmax(FEWEST_SWEEPS, fmin(sweeps, MOST_SWEEPS));
        run_pass(run, (int32_t)sweeps);
        double work = (double)(work_of(run) - begun);
        sweeps *= fmin(2, pass / work);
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

    search(&run, task, best);
    report_work(&run);

    lc_plan plan = lc_allocations_plan(&run.all, arena);
    if (arena->failed)
        return lc_fail_memory(task->error);
    LC_TRY(lc_solution_offer(task, &plan, best));

    /* Dispatches that are chosen afresh, for all orders at once, may be cheaper still. */
    return lc_solution_offer(task, &(lc_plan){.shipments = plan.shipments}, best);
}

lc_status lc_anneal(const lc_task *task, lc_meter *meter, lc_solution *best)
{
    if (best->cost == LC_MONEY_INFINITE || lc_solution_suffices(task, best) ||
        lc_meter_left(meter) <= (double)OFFER_WORK * task->lane->order_count)
        return LC_OK;
    lc_arena arena = {0};
    lc_status status = anneal(task, meter, &arena, best);
    lc_arena_free(&arena);
    return status;
}
