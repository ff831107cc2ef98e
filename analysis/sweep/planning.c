/*
 * Plans one instance at every point. Each plan starts from those for the next narrower windows and
 * the smaller sets of vehicles, which are still legal, so no cost rises even where it is unproven.
 */
#include "analysis/sweep/points.h"

#include <math.h>

/* In efforts of one comparison: for all the plans that stay unproven together, and for any one
 * plan. */
static const double HARD_WORK = 2, MOST_WORK = 0.5, LEAST_WORK = 0.01;

/* Plans, kept while later points may start from them. A policy that has none has no lanes. */
typedef struct {
    lc_arena arena;
    lc_comparison plans;
} kept_plans;

typedef struct {
    const lc_sweep_grid *grid;
    const lc_instance *instance;
    const lc_compare_settings *settings;
    lc_progress progress;
    lc_sweep_costs costs;
    lc_error *error;

    size_t *set_order;   /* from the smallest set to the largest */
    kept_plans *on_time; /* by set; windows do not change it */
    kept_plans *window;  /* by `early` and set, for the latest `late` */
    const lc_comparison **starts;
    size_t start_count;
    uint64_t *taken_types;

    int64_t jobs, done, unproven;
    double work_left;
    bool has_plans;
    lc_error *shortfall; /* why the last point without a plan has none */
} sweeper;

/*
 * A proof usually comes cheaply, so the work is shared among the plans likely to go without one.
 * Each window's plan builds on the narrower ones', so the on-time plan gets as much as a few do.
 */
static lc_effort next_effort(const sweeper *sweep, lc_dispatch_rule rule)
{
    const lc_effort *whole = &sweep->settings->effort;
    double left = (double)(sweep->jobs - sweep->done);
    double weight = rule == LC_ON_TIME ? sqrt((double)lc_scenario_size(sweep->grid)) : 1;
    if (whole->deadline > 0)
        return lc_effort_share(whole, weight / (left - 1 + weight));
    double likely_unproven = left * (double)sweep->unproven / (double)(sweep->done + 1);
    double share = sweep->work_left / fmax(likely_unproven, 1);
    return lc_effort_share(whole, fmax(LEAST_WORK, fmin(weight * share, MOST_WORK)));
}

static void start_from(sweeper *sweep, const kept_plans *kept)
{
    if (kept->plans.of[LC_ON_TIME].lanes || kept->plans.of[LC_WINDOW].lanes)
        sweep->starts[sweep->start_count++] = &kept->plans;
}

/* Takes the largest of the sets inside this one, whose plans beat those of the sets inside them. */
static void start_from_smaller_sets(sweeper *sweep, const kept_plans *by_set, size_t rank)
{
    const lc_vehicle_set *sets = sweep->grid->vehicles.items;
    uint64_t types = sets[sweep->set_order[rank]].types;
    size_t taken = 0;
    while (rank-- > 0) {
        size_t set = sweep->set_order[rank];
        bool adds = (sets[set].types & ~types) == 0;
        for (size_t i = 0; adds && i < taken; i++)
            adds = (sets[set].types & ~sweep->taken_types[i]) != 0;
        if (adds) {
            sweep->taken_types[taken++] = sets[set].types;
            start_from(sweep, &by_set[set]);
        }
    }
}

static lc_status compare_at(sweeper *sweep, size_t point, const lc_compare_settings *settings,
                            kept_plans *found, lc_error *error)
{
    lc_arena scratch = {0};
    lc_variation variation = lc_sweep_variation(sweep->grid, point);
    lc_instance varied;
    lc_status status = lc_instance_vary(sweep->instance, &variation, &scratch, &varied, error);
    if (status == LC_OK)
        status = lc_compare(&varied, settings, &found->arena, &found->plans, error);
    lc_arena_free(&scratch);
    return status;
}

/*
 * Replaces `kept` by plans at the point, made from the starts that have been chosen: window plans
 * beside `on_time`, or on-time plans if that is NULL.
 */
static lc_status plan_at(sweeper *sweep, size_t point, const lc_outcome *on_time, kept_plans *kept)
{
    lc_dispatch_rule rule = on_time ? LC_WINDOW : LC_ON_TIME;
    lc_compare_settings settings = *sweep->settings;
    settings.skip[LC_ON_TIME] = on_time && !on_time->lanes;
    settings.skip[LC_WINDOW] = !on_time;
    settings.on_time = on_time && on_time->lanes ? on_time : NULL;
    settings.effort = next_effort(sweep, rule);
    settings.starts = sweep->starts;
    settings.start_count = sweep->start_count;
    kept_plans found = {0};
    lc_error fault;
    lc_error_clear(&fault);
    lc_status status = compare_at(sweep, point, &settings, &found, &fault);
    lc_arena_free(&kept->arena);
    *kept = found;
    sweep->start_count = 0;

    if (status == LC_INFEASIBLE) {
        kept->plans = (lc_comparison){0};
        *sweep->shortfall = fault;
    } else if (status != LC_OK) {
        return lc_error_merge(sweep->error, &fault);
    } else if (found.plans.of[rule].bound < found.plans.of[rule].cost) {
        sweep->unproven++;
        sweep->work_left -=
            found.plans.effort_used * settings.effort.work / sweep->settings->effort.work;
    }
    sweep->has_plans |= status == LC_OK;
    sweep->done++;
    if (sweep->progress.report)
        sweep->progress.report(sweep->progress.context, sweep->done, sweep->jobs);
    return lc_effort_check(&settings.effort, sweep->error);
}

static void record(const sweeper *sweep, size_t point, const lc_comparison *both)
{
    const lc_outcome *on_time = &both->of[LC_ON_TIME], *window = &both->of[LC_WINDOW];
    const lc_sweep_costs *costs = &sweep->costs;
    costs->totals[point] = lc_costs_of(both);
    if (!costs->ledgers)
        return;
    costs->ledgers[point] =
        (lc_ledger_pair){{[LC_ON_TIME] = on_time->ledger, [LC_WINDOW] = window->ledger}};
    for (const lc_sweep_side *side = costs->sides; side < costs->sides + LC_PARTY_KINDS; side++)
        lc_costs_by_party(&side->parties, both, lc_side_costs(side, point));
}

/* Plans the point of one window and one set, among the points from `first` that share prices. */
static lc_status plan_window(sweeper *sweep, size_t first, size_t window, size_t rank)
{
    const lc_sweep_grid *grid = sweep->grid;
    size_t set = sweep->set_order[rank], early = window % grid->early.count;
    size_t point = first + set * lc_scenario_size(grid) + window;
    kept_plans *by_set = sweep->window + early * grid->vehicles.count, *kept = &by_set[set];
    const lc_outcome *on_time = &sweep->on_time[set].plans.of[LC_ON_TIME];
    if (window == 0) {
        start_from_smaller_sets(sweep, sweep->on_time, rank);
        LC_TRY(plan_at(sweep, point, NULL, &sweep->on_time[set]));
    }
    start_from_smaller_sets(sweep, by_set, rank);
    if (early > 0)
        start_from(sweep, kept - grid->vehicles.count);
    if (window >= grid->early.count)
        start_from(sweep, kept);
    LC_TRY(plan_at(sweep, point, on_time, kept));
    record(sweep, point, &kept->plans);
    return LC_OK;
}

static lc_status plan_all(sweeper *sweep)
{
    const lc_sweep_grid *grid = sweep->grid;
    size_t sets = grid->vehicles.count, windows = lc_scenario_size(grid), ranked = 0;
    for (int size = 0; ranked < sets; size++)
        for (size_t set = 0; set < sets; set++)
            if (__builtin_popcountll(grid->vehicles.items[set].types) == size)
                sweep->set_order[ranked++] = set;
    for (size_t first = 0; first < lc_sweep_size(grid); first += sets * windows)
        for (size_t i = 0; i < windows * sets; i++)
            LC_TRY(plan_window(sweep, first, i / sets, i % sets));
    return sweep->has_plans ? LC_OK : lc_error_merge(sweep->error, sweep->shortfall);
}

lc_status lc_sweep_plan(const lc_sweep_grid *grid, const lc_instance *instance,
                        const lc_compare_settings *settings, lc_progress progress,
                        lc_sweep_costs costs, lc_error *error)
{
    size_t sets = grid->vehicles.count, kept_count = sets * (1 + grid->early.count);
    size_t scenarios = lc_sweep_size(grid) / lc_scenario_size(grid);
    lc_arena arena = {0};
    sweeper sweep = {
        .grid = grid,
        .instance = instance,
        .settings = settings,
        .progress = progress,
        .costs = costs,
        .error = error,
        .set_order = LC_NEW(&arena, size_t, sets),
        .on_time = LC_NEW(&arena, kept_plans, kept_count),
        .starts = LC_NEW(&arena, const lc_comparison *, sets + 2),
        .taken_types = LC_NEW(&arena, uint64_t, sets),
        .jobs = (int64_t)(lc_sweep_size(grid) + scenarios),
        .work_left = HARD_WORK,
        .shortfall = LC_NEW(&arena, lc_error, 1),
    };
    lc_status status = arena.failed ? lc_fail_memory(error) : LC_OK;
    if (status == LC_OK) {
        sweep.window = sweep.on_time + sets;
        status = plan_all(&sweep);
        for (size_t i = 0; i < kept_count; i++)
            lc_arena_free(&sweep.on_time[i].arena);
    }
    lc_arena_free(&arena);
    return status;
}
