#include "cli/planning_options.h"

#include "cli/signals.h"
#include "support/limits.h"
#include "support/mip/solver.h"

#include <string.h>

const cli_group cli_effort_options = {
    "Planning",
    (const cli_option[]){
        {.name = "jobs",
         .value = "N",
         .help = "threads (default: all cores); results are the same for any"},
        {.name = "time-limit",
         .value = "S",
         .help = "wall-clock seconds for all planning; without it, work is counted, so that "
                 "results repeat"},
        {.name = "effort",
         .value = "X",
         .help = "multiply the default work limits, for better plans or quicker answers"},
        {0},
    },
};

const cli_group cli_gap_options = {
    "Planning",
    (const cli_option[]){
        {.name = "gap",
         .value = "X%",
         .help = "stop once each policy's cost is this close to its lower bound"},
        {0},
    },
};

/* A bare 0.5 might be meant as a half or as half a percent, so only 0 may go without the sign. */
static lc_status read_gap(const cli_call *call, double *gap)
{
    const char *text = cli_text(call, "gap");
    if (!text)
        return LC_OK;
    size_t length = strcspn(text, "%");
    const char *number = lc_text_slice(call->arena, text, length);
    if (call->arena->failed)
        return lc_fail_memory(call->error);
    double percent;
    if (!lc_parse_real(number, &percent) || percent < 0 || percent > 100 ||
        (strcmp(text + length, "%") != 0 && (text[length] || percent > 0)))
        return lc_fail(
            call->error, LC_BAD_INPUT,
            "--gap \"%s\" is not valid; give a percentage from 0%% to 100%% with its sign, "
            "such as 0.5%%",
            text);
    *gap = percent / 100;
    return LC_OK;
}

lc_status cli_read_effort(const cli_call *call, lc_effort *effort)
{
    int64_t jobs = lc_min(lc_core_count(), LC_MAX_JOBS);
    double seconds = 0, work = 1;
    LC_TRY(cli_integer(call, "jobs", 1, LC_MAX_JOBS, &jobs));
    LC_TRY(cli_real(call, "time-limit", 0, 1e9, &seconds));
    LC_TRY(cli_real(call, "effort", 1e-6, 1e6, &work));
    *effort = (lc_effort){
        .work = work,
        .deadline = cli_has(call, "time-limit") ? call->started + seconds : 0,
        .jobs = (int)jobs,
        .stop = cli_stop_flag(),
    };
    return read_gap(call, &effort->gap);
}

const cli_group cli_solver_options = {
    "Planning",
    (const cli_option[]){
        {.name = "solver",
         .value = "builtin|cbc|highs",
         .help = "the MIP solver: laycan's own, or a program on PATH"},
        {0},
    },
};

lc_status cli_read_solver(const cli_call *call, const char **solver)
{
    const lc_solver *found;
    *solver = cli_text(call, "solver");
    return lc_solver_find(*solver, &found, call->error);
}

const cli_group cli_planner_options = {
    "Planning",
    (const cli_option[]){
        {.name = "planner",
         .value = "NAME",
         .help = "auto (default), exact, large, quick, mip, concave, ga1 or ga2"},
        {.name = "population", .value = "N", .help = "the size of ga1's and ga2's population"},
        {.name = "generations", .value = "N", .help = "the number of ga1's and ga2's generations"},
        {0},
    },
};

const cli_group cli_seed_options = {
    "Planning",
    (const cli_option[]){
        {.name = "seed", .value = "S", .help = "the seed for planners that draw random numbers"},
        {0},
    },
};

lc_status cli_read_planning(const cli_call *call, lc_planning *planning)
{
    int64_t population = 0, generations = 0, seed = 0;
    *planning = (lc_planning){.warnings = call->warnings};
    if (cli_has(call, "planner"))
        LC_TRY(lc_planner_find(cli_text(call, "planner"), &planning->planner, call->error));
    LC_TRY(cli_read_solver(call, &planning->solver));
    LC_TRY(cli_integer(call, "population", 2, 100000, &population));
    LC_TRY(cli_integer(call, "generations", 1, 100000000, &generations));
    LC_TRY(cli_integer(call, "seed", 0, INT64_MAX, &seed));
    planning->population = (int32_t)population;
    planning->generations = (int32_t)generations;
    planning->seed = (uint64_t)seed;
    return LC_OK;
}

const cli_group cli_policy_options = {
    "Planning",
    (const cli_option[]){
        {.name = "policy", .value = "A,B", .help = "on-time, window, or both (default)"},
        {0},
    },
};

lc_status cli_read_policies(const cli_call *call, bool skip[LC_RULE_COUNT])
{
    const char *list = cli_text(call, "policy");
    skip[LC_ON_TIME] = skip[LC_WINDOW] = list != NULL;
    lc_words names = list ? lc_text_split(call->arena, list, ',') : (lc_words){0};
    if (call->arena->failed)
        return lc_fail_memory(call->error);
    for (size_t i = 0; i < names.count; i++) {
        lc_dispatch_rule rule;
        if (!lc_rule_find(names.items[i], &rule))
            return lc_fail(call->error, LC_BAD_INPUT,
                           "--policy \"%s\" is not one that %s takes; give on-time, window or "
                           "on-time,window, or use \"laycan simulate\" for the others",
                           names.items[i], call->command->name);
        skip[rule] = false;
    }
    return LC_OK;
}

lc_status cli_read_compare_settings(const cli_call *call, lc_compare_settings *settings)
{
    *settings = (lc_compare_settings){0};
    LC_TRY(cli_read_policies(call, settings->skip));
    LC_TRY(cli_read_planning(call, &settings->planning));
    return cli_read_effort(call, &settings->effort);
}

const cli_group cli_variation_options = {
    "What if",
    (const cli_option[]){
        {.name = "pool", .help = "one lane for all customers, who then share stock and trucks"},
        {.name = "early",
         .value = "K",
         .help = "open every window K periods before its due period"},
        {.name = "late", .value = "K", .help = "close every window K periods after its due period"},
        {.name = "vehicles", .value = "A+B", .help = "use only these vehicle types"},
        {.name = "tariff",
         .value = "SHAPE",
         .help = "reprice the vehicles by size: uniform, increasing or decreasing"},
        {.name = "scale-holding", .value = "X", .help = "multiply the holding costs"},
        {.name = "scale-freight", .value = "X", .help = "multiply the vehicles' costs"},
        {0},
    },
};

lc_status cli_read_variation(const cli_call *call, lc_variation *variation)
{
    int64_t early = LC_AS_GIVEN, late = LC_AS_GIVEN;
    int shape = -1;
    *variation = LC_NO_VARIATION;
    LC_TRY(cli_integer(call, "early", 0, LC_MAX_PERIODS, &early));
    LC_TRY(cli_integer(call, "late", 0, LC_MAX_PERIODS, &late));
    LC_TRY(cli_choice(call, "tariff", "uniform|increasing|decreasing", &shape));
    LC_TRY(cli_real(call, "scale-holding", 0, 1e6, &variation->holding_scale));
    LC_TRY(cli_real(call, "scale-freight", 0, 1e6, &variation->freight_scale));
    variation->early = (int32_t)early;
    variation->late = (int32_t)late;
    variation->tariff =
        shape < 0 ? LC_TARIFF_AS_GIVEN : (lc_tariff_shape)(LC_TARIFF_UNIFORM + shape);
    variation->vehicles = cli_text(call, "vehicles");
    variation->pool = cli_has(call, "pool");
    return LC_OK;
}
