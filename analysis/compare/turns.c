/*
 * A short first turn goes to every plan by its lane's share of the orders. It proves most small
 * lanes, and shows where money is in doubt. Later turns share what is left by that money.
 *
 * Effort is counted as on a clock: a turn lasts as long as its longest errand, or as all of them
 * on the cores that there are. Without a time limit those are two, whatever the threads.
 */
#include "analysis/compare/turns.h"

#include <math.h>

static const double WORK_PER_CORE = 1.7, COUNTED_CORES = 2;
static const double FIRST_TURN = 0.125;
/* A planner cannot resume, so a turn repeats the last one's work, and must be this much longer. */
static const double LEAST_GROWTH = 3;
/* A later turn that settles less of a plan's doubt is that plan's last. */
static const double LEAST_GAIN = 0.02;
/* A book that is too large for the usual effort by so much, gets up to so much more. */
static const double LEAST_OVERTIME = 1.5, MOST_OVERTIME = 10;

/* Kept back from a time limit, for simulating the plans and writing them out. */
static const double SECONDS_TO_FINISH_AN_ORDER = 2e-6;

/* In a lane this small, the window's first turn waits to start from the on-time plan. */
enum { MOST_ORDERS_IN_SEQUENCE = 200 };

/* One lane's plan under one rule. Its effort is in work, or in seconds under a time limit. */
typedef struct {
    int32_t lane;
    lc_dispatch_rule rule;
    lc_lane_outcome *outcome;
    double share; /* in this turn; the first goes by orders */
    double gap;   /* at which this turn may stop */
    double spent; /* in this turn */
    double least; /* for a further turn; INFINITY if there is to be none */
    double doubt; /* before this turn */
} claim;

/* What one thread does at a time: some claims of one lane, in order. */
typedef struct {
    claim *claims;
    int count;
    double share;
} errand;

typedef struct {
    const lc_comparing *job;
    const lc_effort *effort;
    lc_arena arena, scratch;
    LC_LIST(claim) claims; /* by lane, then rule */
    LC_LIST(errand) errands;
    bool is_first;
    int threads;
    double shares_waiting; /* of the claims that have not started */
    double work_left;      /* on each core */
} schedule;

typedef lc_status errand_work(schedule *turn, const lc_comparing *job, const errand *task,
                              lc_arena *scratch);

static bool is_timed(const schedule *turn)
{
    return turn->effort->deadline > 0;
}

static int longest_first(const void *left, const void *right)
{
    const errand *a = left, *b = right;
    return a->share != b->share ? LC_ORDER(b->share, a->share) : LC_ORDER(a->claims, b->claims);
}

/* The fault of the first claim that had one, whichever thread met it and when. */
typedef struct {
    const claim *_Atomic at;
    lc_error error;
} first_fault;

static void run_errand(schedule *turn, errand_work *work, const lc_comparing *job,
                       const errand *task, lc_arena *scratch, first_fault *fault)
{
    if (task->claims > fault->at || work(turn, job, task, scratch) == LC_OK)
        return;
#pragma omp critical(lc_turns)
    if (task->claims < fault->at) {
        fault->at = task->claims;
        fault->error = *job->error;
    }
    lc_error_clear(job->error);
}

static lc_status run_errands(schedule *turn, errand_work *work)
{
    const errand *errands = turn->errands.items;
    size_t count = turn->errands.count;
    first_fault fault;
    lc_error error;
    fault.at = turn->claims.items + turn->claims.count;
    lc_error_clear(&fault.error);
    turn->threads = (int)lc_min(turn->effort->jobs, (int64_t)count);
    if (turn->threads <= 1) { /* outside a parallel region, a lone planner may use all threads */
        lc_comparing job = *turn->job;
        job.error = &error;
        lc_error_clear(&error);
        for (size_t i = 0; i < count; i++)
            run_errand(turn, work, &job, &errands[i], &turn->scratch, &fault);
        return lc_error_merge(turn->job->error, &fault.error);
    }
    lc_arena_free(&turn->scratch);
#pragma omp parallel num_threads(turn->threads) private(error)
    {
        lc_arena results = {0}, scratch = {0};
        lc_comparing job = *turn->job;
        job.results = &results;
        job.error = &error;
        lc_error_clear(&error);
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < count; i++)
            run_errand(turn, work, &job, &errands[i], &scratch, &fault);
        lc_arena_free(&scratch);
#pragma omp critical(lc_turns)
        lc_arena_adopt(turn->job->results, &results);
    }
    return lc_error_merge(turn->job->error, &fault.error);
}

/* Time that the earlier claims left unused goes to those that wait. */
static lc_effort effort_for(schedule *turn, const claim *plan)
{
    double waiting;
#pragma omp atomic capture
    waiting = turn->shares_waiting -= plan->share;
    double part = fmin(1, plan->share * turn->threads / (fmax(0, waiting) + plan->share));
    lc_effort effort = lc_effort_share(turn->effort, turn->is_first ? FIRST_TURN * part : part);
    effort.work = is_timed(turn) ? effort.work : plan->share;
    effort.gap = plan->gap;
    effort.jobs = turn->threads > 1 ? 1 : effort.jobs;
    return effort;
}

/* Without a plan, it outweighs any other. */
static double doubt_of(const claim *plan)
{
    return (double)lc_max(0, plan->outcome->cost - plan->outcome->bound);
}

static lc_status take_turn(schedule *turn, const lc_comparing *job, claim *plan,
                           const lc_lane_outcome *stricter, lc_arena *scratch)
{
    LC_TRY(lc_effort_check(turn->effort, job->error));
    lc_gauge gauge = {.whole = turn->effort->gauge};
    lc_effort effort = effort_for(turn, plan);
    effort.gauge = &gauge;
    double start = is_timed(turn) ? lc_clock_seconds() : 0;
    LC_TRY(lc_improve_outcome(job, plan->lane, plan->rule, stricter, effort, scratch));
    plan->spent = is_timed(turn) ? lc_clock_seconds() - start : gauge.done;

    bool has_stalled = !turn->is_first && plan->outcome->cost < LC_MONEY_INFINITE &&
                       doubt_of(plan) > (1 - LEAST_GAIN) * plan->doubt;
    /* Only a longer turn shows that the first was not too short for some stage to begin. */
    plan->outcome->may_improve |= turn->is_first && gauge.done > 0;
    bool goes_on = plan->outcome->may_improve && doubt_of(plan) > 0 && !has_stalled;
    double had = is_timed(turn) ? plan->spent : fmax(plan->spent, plan->share);
    plan->least = goes_on ? LEAST_GROWTH * had : INFINITY;
    double expected = turn->is_first && !goes_on ? plan->share / FIRST_TURN : plan->share;
    lc_gauge_add(gauge.whole, expected - gauge.done); /* what it had no need of */
    return LC_OK;
}

static lc_status improve(schedule *turn, const lc_comparing *job, const errand *task,
                         lc_arena *scratch)
{
    const lc_outcome *given = job->settings->on_time;
    const lc_lane_outcome *stricter = given ? &given->lanes[task->claims->lane] : NULL;
    for (claim *plan = task->claims; plan < task->claims + task->count; plan++) {
        LC_TRY(take_turn(turn, job, plan, stricter, scratch));
        stricter = plan->outcome;
    }
    return LC_OK;
}

static lc_status exchange(schedule *turn, const lc_comparing *job, const errand *task,
                          lc_arena *scratch)
{
    (void)turn;
    if (job->comparison->of[LC_WINDOW].lanes[task->claims->lane].is_shared)
        return LC_OK;
    return lc_exchange_outcomes(job, task->claims->lane, scratch);
}

static lc_status simulate(schedule *turn, const lc_comparing *job, const errand *task,
                          lc_arena *scratch)
{
    LC_TRY(lc_effort_check(turn->effort, job->error));
    return lc_simulate_outcome(job, task->claims->lane, task->claims->rule, scratch);
}

/* One errand for each claim that has a share, or for all of a lane's if it is that small. */
static lc_status list_errands(schedule *turn, size_t most_orders_together)
{
    turn->errands.count = 0;
    turn->shares_waiting = 0;
    for (size_t i = 0; i < turn->claims.count; i++) {
        claim *plan = &turn->claims.items[i];
        errand *last = turn->errands.count ? &turn->errands.items[turn->errands.count - 1] : NULL;
        if (plan->share == 0 && !turn->is_first)
            continue;
        turn->shares_waiting += plan->share;
        if (last && last->claims->lane == plan->lane &&
            turn->job->instance->lanes[plan->lane].count <= most_orders_together) {
            last->count++;
            last->share += plan->share;
        } else {
            LC_PUSH(&turn->arena, &turn->errands, (errand){plan, 1, plan->share});
        }
    }
    LC_SORT(&turn->errands, longest_first);
    return turn->arena.failed ? lc_fail_memory(turn->job->error) : LC_OK;
}

static double length_of(const schedule *turn)
{
    double longest = 0, all = 0;
    for (size_t i = 0; i < turn->errands.count; i++) {
        const errand *task = &turn->errands.items[i];
        double spent = 0;
        for (int each = 0; each < task->count; each++)
            spent += task->claims[each].spent;
        longest = fmax(longest, spent);
        all += spent;
    }
    return fmax(longest, all / COUNTED_CORES);
}

static lc_status run_turn(schedule *turn)
{
    const lc_outcome *outcomes = turn->job->comparison->of;
    LC_TRY(list_errands(turn, turn->is_first ? MOST_ORDERS_IN_SEQUENCE : 0));
    LC_TRY(run_errands(turn, improve));
    turn->work_left -= is_timed(turn) ? 0 : length_of(turn);
    if (!outcomes[LC_ON_TIME].lanes || !outcomes[LC_WINDOW].lanes)
        return LC_OK;
    LC_TRY(list_errands(turn, SIZE_MAX));
    return run_errands(turn, exchange);
}

/*
 * The gap that a policy's open plans must reach for its total to be within the one asked for, now
 * that the others' are known. INFINITY if it is within it already.
 */
static double gap_to_reach(const schedule *turn, lc_dispatch_rule rule)
{
    const lc_instance *instance = turn->job->instance;
    const lc_outcome *outcomes = turn->job->comparison->of;
    if (turn->effort->gap == 0 || !outcomes[rule].lanes)
        return 0;
    double slack = 0, open_doubt = 0, open_bound = 0;
    for (int32_t lane = 0; lane < instance->lane_count; lane++) {
        const lc_lane_outcome *outcome = &outcomes[rule].lanes[lane];
        outcome = outcome->is_shared ? &outcomes[LC_ON_TIME].lanes[lane] : outcome;
        if (instance->lanes[lane].count == 0)
            continue;
        double doubt = (double)(outcome->cost - outcome->bound);
        slack += turn->effort->gap * (double)outcome->bound - doubt;
        if (doubt > 0 && outcome->may_improve) {
            open_doubt += doubt;
            open_bound += (double)outcome->bound;
        }
    }
    return slack >= 0 ? INFINITY : fmax(0, (slack + open_doubt) / fmax(1, open_bound));
}

/* Gives each claim `rate` times its doubt, up to `most`, if that is worth a turn. Returns the sum.
 */
static double share_at(schedule *turn, double rate, double most)
{
    double sum = 0;
    for (claim *plan = turn->claims.items; plan < turn->claims.items + turn->claims.count; plan++) {
        double share = fmin(rate * plan->doubt, most);
        plan->share = share >= plan->least ? share : 0;
        sum += plan->share;
    }
    return sum;
}

/* Sets the shares of a later turn, and returns their sum. */
static double share_by_doubt(schedule *turn)
{
    const lc_lane_outcome *windows = turn->job->comparison->of[LC_WINDOW].lanes;
    double gaps[] = {gap_to_reach(turn, LC_ON_TIME), gap_to_reach(turn, LC_WINDOW)};
    double all_doubt = 0;
    for (claim *plan = turn->claims.items; plan < turn->claims.items + turn->claims.count; plan++) {
        bool is_shared = windows && windows[plan->lane].is_shared;
        plan->gap = is_shared ? fmin(gaps[LC_ON_TIME], gaps[LC_WINDOW]) : gaps[plan->rule];
        bool suffices = isinf(plan->gap) ||
                        lc_is_within_gap(plan->outcome->cost, plan->outcome->bound, plan->gap);
        plan->doubt = suffices || isinf(plan->least) ? 0 : doubt_of(plan);
        all_doubt += plan->doubt;
    }
    double most = is_timed(turn) ? lc_effort_seconds_left(turn->effort) : turn->work_left;
    double budget = most * (is_timed(turn) ? turn->effort->jobs : COUNTED_CORES);
    if (all_doubt == 0 || most <= 0)
        return 0;
    /* Bisection for the highest rate that fits. At `high`, even the least doubt gets `most`. */
    double low = most / all_doubt, high = most;
    while (high > 1.0001 * low) {
        double rate = sqrt(low * high);
        *(share_at(turn, rate, most) <= budget ? &low : &high) = rate;
    }
    return share_at(turn, low, most);
}

/* The work on each core that the plans lacked, where that leaves a policy's total with a wide gap.
 */
static double work_needed(const schedule *turn, double most)
{
    const claim *first = turn->claims.items, *end = first + turn->claims.count;
    double costs[LC_RULE_COUNT] = {0}, bounds[LC_RULE_COUNT] = {0}, longest = 0, all = 0;
    for (const claim *plan = first; plan < end; plan++) {
        costs[plan->rule] += (double)plan->outcome->cost;
        bounds[plan->rule] += (double)plan->outcome->bound;
    }
    double gap = fmax(LC_WIDE_GAP, turn->effort->gap);
    for (const claim *plan = first; plan < end; plan++) {
        double needed = plan->outcome->effort_needed;
        bool is_within_reach = needed <= LEAST_GROWTH * most;
        if (costs[plan->rule] > (1 + gap) * bounds[plan->rule] && doubt_of(plan) > 0 &&
            is_within_reach) {
            longest = fmax(longest, needed);
            all += needed;
        }
    }
    return fmin(most, fmax(longest, all / COUNTED_CORES));
}

static lc_status list_claims(schedule *turn)
{
    const lc_instance *instance = turn->job->instance;
    const lc_compare_settings *settings = turn->job->settings;
    for (int32_t lane = 0; lane < instance->lane_count; lane++) {
        double orders = (double)instance->lanes[lane].count;
        for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW && orders > 0; rule++) {
            if (settings->skip[rule] || (rule == LC_ON_TIME && settings->on_time))
                continue;
            claim plan = {
                .lane = lane,
                .rule = rule,
                .outcome = &turn->job->comparison->of[rule].lanes[lane],
                .share = FIRST_TURN * turn->work_left * orders / (double)instance->orders.count,
                .gap = turn->effort->gap,
            };
            plan.outcome->cost = LC_MONEY_INFINITE;
            if (!plan.outcome->is_shared)
                LC_PUSH(&turn->arena, &turn->claims, plan);
        }
    }
    return turn->arena.failed ? lc_fail_memory(turn->job->error) : LC_OK;
}

static lc_status run_turns(schedule *turn)
{
    lc_gauge *gauge = turn->effort->gauge;
    LC_TRY(list_claims(turn));
    if (turn->claims.count == 0)
        return LC_OK;
    double shares = 0;
    for (size_t i = 0; i < turn->claims.count; i++)
        shares += turn->claims.items[i].share;
    if (gauge)
        gauge->expected = shares / FIRST_TURN;
    LC_TRY(run_turn(turn));
    turn->is_first = false;
    double most = MOST_OVERTIME * WORK_PER_CORE * turn->effort->work;
    double needed = is_timed(turn) ? 0 : work_needed(turn, most);
    double overtime = needed > LEAST_OVERTIME * turn->work_left ? needed - turn->work_left : 0;
    turn->work_left += overtime;
    while ((shares = share_by_doubt(turn)) > 0) {
        if (gauge)
            gauge->expected = gauge->done + shares;
        LC_TRY(run_turn(turn));
    }
    turn->work_left = fmax(0, turn->work_left - overtime);
    for (claim *plan = turn->claims.items; plan < turn->claims.items + turn->claims.count; plan++)
        plan->share = (double)turn->job->instance->lanes[plan->lane].count;
    LC_TRY(list_errands(turn, 0));
    return run_errands(turn, simulate);
}

lc_status lc_plan_in_turns(const lc_comparing *job)
{
    lc_effort effort = job->settings->effort;
    if (effort.deadline > 0)
        effort.deadline -= fmin(lc_effort_seconds_left(&effort) / 2,
                                SECONDS_TO_FINISH_AN_ORDER * (double)job->instance->orders.count);
    double work = WORK_PER_CORE * effort.work;
    schedule turn = {.job = job, .effort = &effort, .is_first = true, .work_left = work};
    lc_status status = run_turns(&turn);
    job->comparison->effort_used = 1 - turn.work_left / work;
    lc_arena_free(&turn.arena);
    lc_arena_free(&turn.scratch);
    return status == LC_OK ? lc_effort_check(&effort, job->error) : status;
}
