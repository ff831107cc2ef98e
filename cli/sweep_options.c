#include "cli/sweep_options.h"

#include "support/limits.h"

const cli_group cli_sweep_options = {
    "What to vary",
    (const cli_option[]){
        {.name = "early",
         .value = "LIST",
         .help =
             "periods before the due period, as 0:6, 0:30:5 or 0,2,7; 0:6 if nothing is varied"},
        {.name = "late", .value = "LIST", .help = "periods after the due period, likewise"},
        {.name = "vehicles",
         .value = "LIST",
         .help = "sets of vehicle types, as A+B,C, or subsets"},
        {.name = "tariff",
         .value = "LIST",
         .help = "some of given, uniform, increasing, decreasing"},
        {.name = "scale-holding", .value = "LIST", .help = "factors for holding costs, as 0.5,1,2"},
        {.name = "scale-freight", .value = "LIST", .help = "factors for the vehicles' costs"},
        {.name = "pool", .help = "one lane for all customers, who then share stock and trucks"},
        {0},
    },
};

static const char DEFAULT_EARLY[] = "0:6";

/* Reads K, FROM:TO or FROM:TO:STEP. */
static bool add_range(lc_widths *widths, const char *text, lc_arena *arena)
{
    enum { FROM, TO, STEP };
    lc_words parts = lc_text_split(arena, text, ':');
    int64_t range[] = {0, 0, 1};
    for (size_t i = 0; i < parts.count; i++)
        if (i > STEP || !lc_parse_integer(parts.items[i], &range[i]) || range[i] < 0 ||
            range[i] > LC_MAX_PERIODS)
            return false;
    if (parts.count == 1)
        range[TO] = range[FROM];
    if (range[TO] < range[FROM] || range[STEP] == 0)
        return false;
    for (int64_t width = range[FROM]; width <= range[TO]; width += range[STEP])
        LC_PUSH(arena, widths, (int32_t)width);
    return true;
}

static int rising(const void *a, const void *b)
{
    return LC_ORDER(*(const int32_t *)a, *(const int32_t *)b);
}

static void sort_without_repeats(lc_widths *widths)
{
    LC_SORT(widths, rising);
    size_t kept = 0;
    for (size_t i = 0; i < widths->count; i++)
        if (kept == 0 || widths->items[i] != widths->items[kept - 1])
            widths->items[kept++] = widths->items[i];
    widths->count = kept;
}

static lc_status read_widths(const cli_call *call, const char *option, const char *list,
                             lc_widths *widths)
{
    lc_words ranges = lc_text_split(call->arena, list, ',');
    for (size_t i = 0; i < ranges.count && widths->count <= LC_MAX_SWEEP_POINTS; i++) {
        if (!add_range(widths, ranges.items[i], call->arena))
            return lc_fail(call->error, LC_BAD_INPUT,
                           "--%s \"%s\" is not valid; give whole numbers from 0 to %d, as 3, as "
                           "0,2,7, or as a rising range such as 0:6 or 0:30:5",
                           option, ranges.items[i], LC_MAX_PERIODS);
        sort_without_repeats(widths);
    }
    return LC_OK;
}

static lc_status read_windows(const cli_call *call, lc_sweep_grid *grid)
{
    const char *early = cli_text(call, "early"), *late = cli_text(call, "late");
    bool varies_more = cli_has(call, "vehicles") || cli_has(call, "tariff") ||
                       cli_has(call, "scale-holding") || cli_has(call, "scale-freight");
    if (!early && !late && varies_more) {
        LC_PUSH(call->arena, &grid->early, LC_AS_GIVEN);
        LC_PUSH(call->arena, &grid->late, LC_AS_GIVEN);
        return LC_OK;
    }
    LC_TRY(read_widths(call, "early", early ? early : late ? "0" : DEFAULT_EARLY, &grid->early));
    return read_widths(call, "late", late ? late : "0", &grid->late);
}

static lc_words list_of(const cli_call *call, const char *option, const char *fallback)
{
    const char *list = cli_text(call, option);
    return lc_text_split(call->arena, list ? list : fallback, ',');
}

static lc_status refuse_repeat(const cli_call *call, const char *option, const char *value)
{
    return lc_fail(call->error, LC_BAD_INPUT, "--%s lists %s twice; keep one", option, value);
}

static lc_status read_scales(const cli_call *call, const char *option, lc_scales *scales)
{
    lc_words values = list_of(call, option, "1");
    for (size_t i = 0; i < values.count; i++) {
        double scale;
        if (!lc_parse_real(values.items[i], &scale) || scale < 0 || scale > 1e6)
            return lc_fail(call->error, LC_BAD_INPUT,
                           "--%s \"%s\" is not valid; give numbers from 0 to 1000000, as 0.5,1,2",
                           option, values.items[i]);
        for (size_t j = 0; j < scales->count; j++)
            if (scales->items[j] == scale)
                return refuse_repeat(call, option, values.items[i]);
        LC_PUSH(call->arena, scales, scale);
    }
    return LC_OK;
}

static lc_status read_tariffs(const cli_call *call, lc_sweep_grid *grid)
{
    lc_words names = list_of(call, "tariff", "given");
    for (size_t i = 0; i < names.count; i++) {
        lc_tariff_shape shape;
        if (!lc_tariff_shape_find(names.items[i], &shape) &&
            !lc_text_equal_folded(names.items[i], "given"))
            return lc_fail(call->error, LC_BAD_INPUT,
                           "--tariff \"%s\" is not valid; list some of given, uniform, increasing "
                           "and decreasing",
                           names.items[i]);
        for (size_t j = 0; j < grid->tariffs.count; j++)
            if (grid->tariffs.items[j] == shape)
                return refuse_repeat(call, "tariff", names.items[i]);
        LC_PUSH(call->arena, &grid->tariffs, shape);
    }
    return LC_OK;
}

lc_status cli_read_sweep_grid(const cli_call *call, const lc_instance *instance,
                              lc_sweep_grid *grid)
{
    *grid = (lc_sweep_grid){.pool = cli_has(call, "pool")};
    LC_TRY(read_windows(call, grid));
    LC_TRY(read_tariffs(call, grid));
    LC_TRY(read_scales(call, "scale-holding", &grid->holding_scales));
    LC_TRY(read_scales(call, "scale-freight", &grid->freight_scales));
    LC_TRY(lc_sweep_choose_vehicles(grid, cli_text(call, "vehicles"), instance, call->arena,
                                    call->error));
    return lc_sweep_check(grid, instance, call->error);
}
