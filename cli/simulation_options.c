#include "cli/simulation_options.h"

#include <math.h>
#include <string.h>

const cli_group cli_simulation_options = {
    "Simulation",
    (const cli_option[]){
        {.name = "policy",
         .value = "A,B",
         .help = "by default all: rolling-on-time, rolling-window, lot-for-lot, periodic:K, "
                 "full-truck and hybrid:K, with K = 3"},
        {.name = "notice",
         .value = "N",
         .help = "announce each order N periods before its window opens; a list compares several"},
        {.name = "delay",
         .value = "P,MAX",
         .help = "a lane's trucks of one period are late with probability P, by 1 to MAX periods"},
        {.name = "late-cost", .value = "X", .help = "per late unit and period; --delay needs it"},
        {.name = "safety", .value = "K", .help = "aim for arrival K periods sooner"},
        {.name = "precision",
         .value = "X%",
         .help = "add replications until each mean cost is known to within X%"},
        {.name = "replication", .value = "N", .help = "rerun only this replication"},
        {.name = "run", .value = "N", .help = "rerun only this run of a design"},
        {.name = "trace", .help = "also write events.csv, the event log of the first replication"},
        {0},
    },
};

static lc_status read_precision(const cli_call *call, double *precision)
{
    const char *text = cli_text(call, "precision");
    if (!text)
        return LC_OK;
    size_t length = strcspn(text, "%");
    double percent;
    if (strcmp(text + length, "%") != 0 ||
        !lc_parse_real(lc_text_slice(call->arena, text, length), &percent) || percent <= 0 ||
        percent > 100)
        return lc_fail(call->error, LC_BAD_INPUT,
                       "--precision \"%s\" is not valid; give a percentage above 0, such as 1%%",
                       text);
    *precision = percent / 100;
    return LC_OK;
}

lc_status cli_read_trial_choices(const cli_call *call, lc_trial *trial)
{
    *trial = (lc_trial){.trace = cli_has(call, "trace")};
    LC_TRY(lc_policies_parse(cli_text(call, "policy"), call->arena, &trial->policies, call->error));
    LC_TRY(read_precision(call, &trial->precision));
    LC_TRY(cli_integer(call, "replication", 1, LC_MAX_REPLICATIONS, &trial->only_replication));
    if (cli_has(call, "precision") + cli_has(call, "replication") + cli_has(call, "run") > 1)
        return lc_fail(call->error, LC_BAD_INPUT,
                       "--precision, --replication and --run each say what to run; give only one");
    return LC_OK;
}

static lc_status read_delay(const cli_call *call, lc_conditions *conditions)
{
    const char *text = cli_text(call, "delay");
    if (!text)
        return LC_OK;
    lc_words parts = lc_text_split(call->arena, text, ',');
    int64_t most;
    if (parts.count != 2 || !lc_parse_real(parts.items[0], &conditions->delay) ||
        conditions->delay < 0 || conditions->delay > 1 ||
        !lc_parse_integer(parts.items[1], &most) || most < (conditions->delay > 0) ||
        most > LC_MAX_PERIODS)
        return lc_fail(
            call->error, LC_BAD_INPUT,
            "--delay \"%s\" is not valid; give a probability from 0 to 1 and the longest "
            "delay, from 1 to %d periods, as in 0.1,2",
            text, LC_MAX_PERIODS);
    conditions->max_delay = (int32_t)lc_max(1, most);
    return LC_OK;
}

static lc_status read_scenario(const cli_call *call, lc_scenario *scenario)
{
    lc_conditions conditions = LC_CONDITIONS;
    int64_t safety = 0, seed = 0;
    double late_cost = 0;
    LC_TRY(read_delay(call, &conditions));
    LC_TRY(cli_real(call, "late-cost", 0, lc_money_to_double(LC_MAX_COST), &late_cost));
    LC_TRY(cli_integer(call, "safety", 0, LC_MAX_PERIODS, &safety));
    LC_TRY(cli_integer(call, "seed", 0, INT64_MAX, &seed));
    LC_TRY(cli_integer(call, "replications", 1, LC_MAX_REPLICATIONS, &conditions.replications));
    conditions.late_cost = llround(late_cost * LC_MONEY_UNIT);
    conditions.safety = (int32_t)safety;
    conditions.seed = (uint64_t)seed;
    *scenario = (lc_scenario){conditions, .late_is_free = !cli_has(call, "late-cost")};
    if (late_cost > 0 && conditions.late_cost == 0)
        return lc_fail(call->error, LC_BAD_INPUT,
                       "--late-cost \"%s\" rounds to nothing; give 0, or at least 0.000001",
                       cli_text(call, "late-cost"));
    if (conditions.delay > 0 && scenario->late_is_free)
        return lc_fail(call->error, LC_BAD_INPUT,
                       "--delay needs --late-cost, since free lateness would look like a saving; "
                       "give the cost of one unit that is one period late");
    return LC_OK;
}

lc_status cli_read_scenarios(const cli_call *call, const lc_scenario **scenarios, size_t *count)
{
    const char *list = cli_text(call, "notice");
    lc_words notices = list ? lc_text_split(call->arena, list, ',') : (lc_words){0};
    *count = list ? notices.count : 1;
    lc_scenario *read = LC_NEW(call->arena, lc_scenario, *count);
    if (call->arena->failed)
        return lc_fail_memory(call->error);
    if (*count > LC_MAX_SCENARIOS)
        return lc_fail(call->error, LC_BAD_INPUT, "--notice takes at most %d values; give fewer",
                       LC_MAX_SCENARIOS);
    LC_TRY(read_scenario(call, read));
    for (size_t i = 0; i < notices.count; i++) {
        int64_t notice;
        bool valid =
            lc_parse_integer(notices.items[i], &notice) && notice >= 0 && notice <= LC_MAX_PERIODS;
        for (size_t earlier = 0; earlier < i && valid; earlier++)
            valid = read[earlier].conditions.notice != notice;
        if (!valid)
            return lc_fail(call->error, LC_BAD_INPUT,
                           "--notice \"%s\" is not valid; give a whole number from 0 to %d, or a "
                           "list of different ones, as in 0,2,5",
                           list, LC_MAX_PERIODS);
        read[i] = read[0];
        read[i].conditions.notice = (int32_t)notice;
    }
    *scenarios = read;
    return LC_OK;
}

lc_status cli_set_design_delay(const cli_call *call, lc_design *design)
{
    if (!cli_has(call, "delay"))
        return LC_OK;
    lc_conditions conditions = LC_CONDITIONS;
    LC_TRY(read_delay(call, &conditions));
    const char *text = cli_text(call, "delay");
    LC_TRY(lc_design_set(design, "delay", lc_text_slice(call->arena, text, strcspn(text, ",")),
                         "--delay", call->arena, call->error));
    return lc_design_set(design, "max_delay", lc_format(call->arena, "%d", conditions.max_delay),
                         "--delay", call->arena, call->error);
}
