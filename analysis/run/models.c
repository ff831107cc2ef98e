#include "analysis/run/models.h"

#include "chains/generating.h"
#include "chains/shortfall.h"
#include "scenarios/books/tables.h"
#include "scenarios/generators/generators.h"
#include "support/limits.h"
#include "support/mip/solver.h"

#include <string.h>

static lc_status check_planner(const char *name, lc_error *error)
{
    const lc_planner *planner;
    return lc_planner_find(name, &planner, error);
}

static lc_status check_solver(const char *name, lc_error *error)
{
    const lc_solver *solver;
    return lc_solver_find(name, &solver, error);
}

enum { BOTH_POLICIES, ON_TIME_ONLY, WINDOW_ONLY };

// clang-format off
#define SOLVER_KEY {"solver", LC_KEY_TEXT, "builtin", .check = check_solver}
#define EFFORT_KEY {"effort", LC_KEY_DECIMAL, "1", .most = 1000000}
// clang-format on

static const lc_key BOOK_SETTINGS[LC_SETTING_COUNT] = {
    [LC_SETTING_POOL] = {"pool", LC_KEY_CHOICE, "no", .choices = "no|yes"},
    [LC_SETTING_EARLY] = {"early", LC_KEY_INTEGER, .most = LC_MAX_PERIODS},
    [LC_SETTING_LATE] = {"late", LC_KEY_INTEGER, .most = LC_MAX_PERIODS},
    [LC_SETTING_VEHICLES] = {.name = "vehicles", .kind = LC_KEY_TEXT, .fallback = "all"},
    [LC_SETTING_SCALE_HOLDING] = {"scale_holding", LC_KEY_DECIMAL, "1", .most = 1000000},
    [LC_SETTING_SCALE_FREIGHT] = {"scale_freight", LC_KEY_DECIMAL, "1", .most = 1000000},
    [LC_SETTING_POLICY] = {"policy", LC_KEY_CHOICE, "both", .choices = "both|on-time|window"},
    [LC_SETTING_SOLVER] = SOLVER_KEY,
    [LC_SETTING_POPULATION] = {"population", LC_KEY_INTEGER, .least = 2, .most = 100000},
    [LC_SETTING_GENERATIONS] = {"generations", LC_KEY_INTEGER, .least = 1, .most = 100000000},
    [LC_SETTING_EFFORT] = EFFORT_KEY,
    [LC_SETTING_NOTICE] = {"notice", LC_KEY_INTEGER, .most = LC_MAX_PERIODS},
    [LC_SETTING_DELAY] = {"delay", LC_KEY_DECIMAL, .most = 1},
    [LC_SETTING_MAX_DELAY] = {"max_delay", LC_KEY_INTEGER, .least = 1, .most = LC_MAX_PERIODS},
    [LC_SETTING_LATE_COST] = {"late_cost", LC_KEY_DECIMAL, .most = LC_MAX_COST / LC_MONEY_UNIT},
    [LC_SETTING_SAFETY] = {"safety", LC_KEY_INTEGER, "0", .most = LC_MAX_PERIODS},
    [LC_SETTING_PLANNER] = {"planner", LC_KEY_TEXT, "auto", .check = check_planner},
};

static const lc_key CHAIN_SETTINGS[] = {
    [LC_CHAIN_SETTING_SOLVER] = SOLVER_KEY,
    [LC_CHAIN_SETTING_EFFORT] = EFFORT_KEY,
};

const lc_model *const lc_models[] = {
    &(const lc_model){&lc_lee_kim.generator, BOOK_SETTINGS, LC_COUNT(BOOK_SETTINGS)},
    &(const lc_model){&lc_kim_chae_lee.generator, BOOK_SETTINGS, LC_COUNT(BOOK_SETTINGS)},
    &(const lc_model){&lc_fleet_generator.generator, CHAIN_SETTINGS, LC_COUNT(CHAIN_SETTINGS)},
    &(const lc_model){&lc_network_generator.generator, CHAIN_SETTINGS, LC_COUNT(CHAIN_SETTINGS)},
    NULL,
};

bool lc_design_draws_books(const lc_design *design)
{
    return design->model->settings == BOOK_SETTINGS;
}

lc_status lc_design_refuse_simulation(const lc_design *design, lc_error *error)
{
    if (!lc_design_draws_books(design))
        return LC_OK;
    const lc_factor *settings = &design->factors[design->model->generator->key_count];
    for (int setting = LC_SETTING_NOTICE; setting <= LC_SETTING_SAFETY; setting++)
        if (lc_factor_is_shown(&settings[setting]))
            return lc_fail(error, LC_BAD_INPUT,
                           "%s sets %s, which this command would ignore; use \"laycan simulate\", "
                           "or remove the key",
                           design->name, settings[setting].key->name);
    return LC_OK;
}

static int32_t number_or(const lc_run *run, size_t setting, int32_t fallback)
{
    const lc_level *level = lc_run_setting(run, setting);
    return level->text ? (int32_t)level->number : fallback;
}

static bool varies_instance(const lc_run *run)
{
    const lc_factor *settings = &run->design->factors[run->design->model->generator->key_count];
    for (int setting = LC_SETTING_POOL; setting <= LC_SETTING_SCALE_FREIGHT; setting++)
        if (lc_factor_is_shown(&settings[setting]))
            return true;
    return false;
}

lc_status lc_run_instance(const lc_run *run, lc_arena *arena, lc_instance *instance,
                          lc_error *error)
{
    const lc_book_generator *books = (const lc_book_generator *)run->design->model->generator;
    LC_TRY(books->draw(run->levels, run->seed, arena, instance, error));
    if (!varies_instance(run))
        return LC_OK;
    const lc_instance drawn = *instance;
    const char *vehicles = lc_run_setting(run, LC_SETTING_VEHICLES)->text;
    lc_variation variation = {
        .early = number_or(run, LC_SETTING_EARLY, LC_AS_GIVEN),
        .late = number_or(run, LC_SETTING_LATE, LC_AS_GIVEN),
        .vehicles = strcmp(vehicles, "all") == 0 ? NULL : vehicles,
        .holding_scale = lc_level_decimal(lc_run_setting(run, LC_SETTING_SCALE_HOLDING)),
        .freight_scale = lc_level_decimal(lc_run_setting(run, LC_SETTING_SCALE_FREIGHT)),
        .pool = lc_run_setting(run, LC_SETTING_POOL)->number,
    };
    return lc_instance_vary(&drawn, &variation, arena, instance, error);
}

static const lc_chain_generator *chains_of(const lc_run *run)
{
    return (const lc_chain_generator *)run->design->model->generator;
}

/* Random limits may leave a demand unmet, so an instance is drawn again until it has a plan. */
lc_status lc_run_chain(const lc_run *run, lc_arena *arena, const lc_chain **chain, lc_error *error)
{
    enum { MOST_DRAWS = 20 };
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, run->seed);
    for (int count = 0; count < MOST_DRAWS; count++) {
        *chain = chains_of(run)->draw(run->levels, rng, arena);
        if (!*chain || arena->failed)
            return lc_fail_memory(error);
        lc_plan_status status;
        LC_TRY(lc_chain_probe(*chain, (lc_scope){0}, &LC_DEFAULT_EFFORT, &status, error));
        if (status == LC_PLAN_FEASIBLE)
            return LC_OK;
    }
    return lc_fail(error, LC_INFEASIBLE,
                   "infeasible: none of %d draws of size %s has a plan; allow more periods, trucks "
                   "or capacity",
                   MOST_DRAWS, run->levels[0]->text);
}

/* A folder cannot say that its customers share a lane, so a pooled book is written without them. */
static lc_status merge_customers(lc_instance *instance, lc_arena *arena, lc_error *error)
{
    for (size_t i = 0; i < instance->orders.count; i++)
        instance->orders.items[i].customer = 0;
    instance->customers.items[0] = "";
    instance->customers.count = 1;
    return lc_instance_index(instance, arena, error);
}

lc_status lc_run_tabulate(const lc_run *run, lc_arena *arena,
                          lc_table tables[LC_MAX_INSTANCE_TABLES], lc_error *error)
{
    if (!lc_design_draws_books(run->design)) {
        const lc_chain *chain;
        LC_TRY(lc_run_chain(run, arena, &chain, error));
        chains_of(run)->tabulate(chain, arena, tables);
        return arena->failed ? lc_fail_memory(error) : LC_OK;
    }
    lc_instance instance;
    LC_TRY(lc_run_instance(run, arena, &instance, error));
    if (instance.pooled)
        LC_TRY(merge_customers(&instance, arena, error));
    lc_book_tables book;
    LC_TRY(lc_book_tabulate(&instance, arena, &book, error));
    for (size_t i = 0; i < book.count; i++)
        tables[i] = book.items[i];
    return LC_OK;
}

lc_compare_settings lc_run_compare_settings(const lc_run *run, const lc_effort *effort)
{
    int64_t policy = lc_run_setting(run, LC_SETTING_POLICY)->number;
    lc_compare_settings settings = {
        .skip = {[LC_ON_TIME] = policy == WINDOW_ONLY, [LC_WINDOW] = policy == ON_TIME_ONLY},
        .planning = {.solver = lc_run_setting(run, LC_SETTING_SOLVER)->text,
                     .population = number_or(run, LC_SETTING_POPULATION, 0),
                     .generations = number_or(run, LC_SETTING_GENERATIONS, 0)},
        .effort = *effort,
    };
    /* The design has checked the name. */
    lc_planner_find(lc_run_setting(run, LC_SETTING_PLANNER)->text, &settings.planning.planner,
                    &(lc_error){0});
    settings.effort.work *= lc_level_decimal(lc_run_setting(run, LC_SETTING_EFFORT));
    return settings;
}
