#include "cli/design_options.h"

#include <string.h>

const cli_group cli_design_options = {
    "Design",
    (const cli_option[]){
        {.name = "seed", .value = "S", .help = "the seed of all random draws"},
        {.name = "replications", .value = "N", .help = "how many of each cell"},
        {.name = "due",
         .value = "READING",
         .help = "when goods are due: deadline, random, spread, daily, or all as a factor"},
        {.name = "set",
         .value = "KEY=LEVELS",
         .help = "replace any key of the design, as in periods=6,12; may be repeated",
         .repeats = true},
        {0},
    },
};

const cli_group cli_setting_options = {
    "Keys of the design; a list makes one a factor",
    (const cli_option[]){
        {.name = "pool", .help = "one lane for all customers"},
        {.name = "early", .value = "K", .help = "open every window K periods before it is due"},
        {.name = "late", .value = "K", .help = "close every window K periods after it is due"},
        {.name = "vehicles", .value = "A+B", .help = "use only these vehicle types, as V10+V30"},
        {.name = "tariff",
         .value = "SHAPE",
         .help = "draw instances with this tariff: uniform, increasing or decreasing"},
        {.name = "scale-holding", .value = "X", .help = "multiply the holding costs"},
        {.name = "scale-freight", .value = "X", .help = "multiply the vehicles' costs"},
        {.name = "policy", .value = "A,B", .help = "on-time, window, or by default both"},
        {.name = "planner",
         .value = "NAME",
         .help = "by default auto; also mip, ga1, ga2 and more"},
        {.name = "solver",
         .value = "builtin|cbc|highs",
         .help = "the MIP solver; by default builtin"},
        {.name = "population", .value = "N", .help = "of the genetic algorithms"},
        {.name = "generations", .value = "N", .help = "of the genetic algorithms"},
        {0},
    },
};

const cli_option_set cli_run_keys = {{&cli_design_options, &cli_setting_options}, {"effort"}};

/* As an option, the two policies in a list mean one run of both, as they do for `compare`. */
static bool names_both_policies(const char *list, lc_arena *arena)
{
    lc_words names = lc_text_split(arena, list, ',');
    for (size_t first = 0; names.count == 2 && first < 2; first++)
        if (lc_text_equal_folded(names.items[first], "on-time") &&
            lc_text_equal_folded(names.items[1 - first], "window"))
            return true;
    return false;
}

static lc_status apply(const cli_call *call, const cli_given *given, lc_design *design)
{
    const char *key = given->option->name, *levels = given->value ? given->value : "yes";
    const char *place = lc_format(call->arena, "--%s", key);
    if (strcmp(key, "policy") == 0 && names_both_policies(levels, call->arena))
        levels = "both";
    if (strcmp(key, "set") == 0) {
        lc_words sides = lc_text_split(call->arena, levels, '=');
        if (sides.count != 2)
            return lc_fail(call->error, LC_BAD_INPUT,
                           "--set \"%s\" is not valid; write KEY=LEVELS, as in periods=6,12",
                           levels);
        key = sides.items[0];
        levels = sides.items[1];
    } else if (!lc_design_has_key(design, lc_key_name(key, call->arena)) && !call->arena->failed) {
        return lc_fail(call->error, LC_BAD_INPUT, "%s does not apply to model %s; leave it out",
                       place, design->model->generator->name);
    }
    return lc_design_set(design, key, levels, place, call->arena, call->error);
}

lc_status cli_change_design(const cli_call *call, lc_design *design)
{
    for (size_t i = 0; i < call->given.count; i++) {
        const cli_given *given = &call->given.items[i];
        /* --delay holds two keys, which cli_set_design_delay takes apart. */
        if (cli_is_among(given, call->command->keys) && strcmp(given->option->name, "delay") != 0)
            LC_TRY(apply(call, given, design));
    }
    return call->arena->failed ? lc_fail_memory(call->error) : lc_design_check(design, call->error);
}

lc_status cli_read_design(const cli_call *call, lc_design *design)
{
    LC_TRY(lc_design_load(call->argument, lc_models, call->arena, design, call->error));
    return cli_change_design(call, design);
}
