/* A sweep's answers: how wide a window to ask for, from which customer, and with which trucks. */
#include "analysis/compare/report.h"
#include "analysis/sweep/points.h"

#include <math.h>

enum { MOST_SUMMARY_ROWS = 24 };

static const lc_group *widest_of(const lc_sweep_findings *findings, size_t scenario)
{
    return &findings->points[(scenario + 1) * lc_scenario_size(findings->grid) - 1].group;
}

/* The prices as given if they were tried, or else the first. Returns their first scenario. */
static size_t usual_prices(const lc_sweep_grid *grid)
{
    size_t size = lc_scenario_size(grid), chosen = 0;
    int most_given = 0;
    for (size_t first = 0; first * size < lc_sweep_size(grid); first += grid->vehicles.count) {
        lc_variation at = lc_sweep_variation(grid, first * size);
        int given =
            (at.tariff == LC_TARIFF_AS_GIVEN) + (at.holding_scale == 1) + (at.freight_scale == 1);
        if (given > most_given) {
            most_given = given;
            chosen = first;
        }
    }
    return chosen;
}

/*
 * At those prices, a set whose widest window costs least: of several, the one with the most types,
 * or with the fewest. A small set is dear on time, which would flatter the saving.
 */
static size_t cheapest_scenario(const lc_sweep_findings *findings, bool most_types)
{
    const lc_sweep_grid *grid = findings->grid;
    size_t first = usual_prices(grid), best = 0;
    for (size_t set = 1; set < grid->vehicles.count; set++) {
        double cost = lc_sample_mean(&widest_of(findings, first + set)->window_cost);
        double least = lc_sample_mean(&widest_of(findings, first + best)->window_cost);
        int more_types = __builtin_popcountll(grid->vehicles.items[set].types) -
                         __builtin_popcountll(grid->vehicles.items[best].types);
        if (cost == least ? (most_types ? more_types > 0 : more_types < 0)
                          : cost < least || isnan(least))
            best = set;
    }
    return first + best;
}

/* As "3 days early and 1 day late". */
static const char *window_words(const lc_sweep_findings *findings, size_t point, lc_arena *arena)
{
    lc_variation at = lc_sweep_variation(findings->grid, point);
    const char *early = lc_counted(arena, at.early, lc_sweep_unit(findings));
    const char *late = lc_counted(arena, at.late, lc_sweep_unit(findings));
    if (at.early > 0 && at.late > 0)
        return lc_format(arena, "%s early and %s late", early, late);
    return at.late > 0 ? lc_format(arena, "%s late", late) : lc_format(arena, "%s early", early);
}

static const char *range_headline(const lc_sweep_findings *findings, lc_arena *arena)
{
    size_t size = lc_sweep_size(findings->grid);
    double least = NAN, most = NAN;
    for (size_t point = 0; point < size; point++) {
        least = fmin(least, lc_sample_mean(&findings->points[point].group.saving_pct));
        most = fmax(most, lc_sample_mean(&findings->points[point].group.saving_pct));
    }
    if (isnan(most))
        return "Only with windows is there a plan: the trucks cannot bring every order on time.";
    if (size == 1)
        return lc_format(arena, "Delivery windows save %s.", lc_percent(arena, most));
    return lc_format(arena, "Over %s, delivery windows save from %s to %s.",
                     lc_counted(arena, (int64_t)size, "combination"), lc_percent(arena, least),
                     lc_percent(arena, most));
}

static void add_answer(const lc_sweep_findings *findings, size_t featured, lc_results *results)
{
    lc_arena *arena = results->arena;
    size_t size = lc_scenario_size(findings->grid), widest = (featured + 1) * size - 1;
    size_t enough = size > 1 ? lc_sweep_enough(findings, featured, NULL, 0) : SIZE_MAX;
    if (findings->instance && findings->grid->early.items[0] == LC_AS_GIVEN &&
        !lc_instance_has_windows(findings->instance)) {
        lc_results_headline(results,
                            "The book has no delivery windows, so both policies cost the same.");
        lc_advise_on_windows(findings->instance, results);
        return;
    }
    if (enough == SIZE_MAX) {
        lc_results_headline(results, range_headline(findings, arena));
        return;
    }
    double best = findings->points[widest].group.saving_pct.mean;
    const char *saving = lc_percent(arena, findings->points[enough].group.saving_pct.mean);
    const char *narrow = window_words(findings, enough, arena);
    const char *wide = window_words(findings, widest, arena);
    const char *mean = findings->instance ? "" : " on average";
    if (best == 0) {
        lc_results_headline(results, lc_format(arena, "Even a window of %s saves nothing.", wide));
        return;
    }
    bool wider_saves_more = best > findings->points[enough].group.saving_pct.mean;
    const char *beside = enough == widest ? "and no narrower one gives 90% of that"
                         : wider_saves_more
                             ? lc_format(arena, "at least 90%% of the %s that %s would",
                                         lc_percent(arena, best), wide)
                             : lc_format(arena, "and one of %s saves no more", wide);
    lc_results_headline(
        results, lc_format(arena, "A window of %s saves %s%s, %s.", narrow, saving, mean, beside));
    lc_report_key_figure(&results->report, narrow, "gives 90% of the best saving");
    lc_report_key_figure(&results->report, saving, "saved at that width");
    if (wider_saves_more)
        lc_report_key_figure(&results->report, lc_percent(arena, best),
                             lc_format(arena, "saved at %s", wide));
}

static void add_remarks(const lc_sweep_findings *findings, size_t featured, size_t unproven,
                        size_t infeasible, lc_results *results)
{
    lc_arena *arena = results->arena;
    const lc_sweep_grid *grid = findings->grid;
    size_t size = lc_sweep_size(grid), windows = lc_scenario_size(grid);
    const lc_group *widest = widest_of(findings, featured);
    lc_buffer trucks = {.arena = arena};
    if (size > windows && windows > 1)
        lc_buffer_add(&trucks, "That is for %s.",
                      lc_sweep_scenario_label(grid, featured * windows, arena));
    bool prices_are_clear = windows > 1 || size == grid->vehicles.count;
    if (grid->vehicles.count > 1 && widest->window_cost.count > 0 && prices_are_clear)
        lc_buffer_add(
            &trucks, "%s%s set of vehicles costs less than %s, at %s.",
            trucks.bytes.count > 0 ? " " : "",
            size > windows * grid->vehicles.count ? "At those prices and the widest window, no"
            : windows > 1                         ? "With the widest window, no"
                                                  : "No",
            lc_sweep_variation(grid, cheapest_scenario(findings, false) * windows).vehicles,
            lc_figure(arena, widest->window_cost.mean, 2));
    if (trucks.bytes.count > 0)
        lc_results_remark(results, lc_buffer_text(&trucks));
    if (unproven > 0)
        lc_results_remark(results,
                          lc_format(arena,
                                    "Plans are unproven in %zu of %s. There the true saving lies "
                                    "between \"at least\" and \"at most\", as the bounds allow.",
                                    unproven, lc_counted(arena, (int64_t)size, "row")));
    if (infeasible > 0)
        lc_results_remark(results,
                          lc_format(arena, "In %zu of %s, the trucks cannot bring all in time.",
                                    infeasible, lc_counted(arena, (int64_t)size, "row")));
}

static void add_rules(const lc_sweep_findings *findings, lc_results *results)
{
    const lc_instance *book = findings->instance;
    const lc_sweep_grid *grid = findings->grid;
    lc_remark_on_rules(book, results);
    if (book->rules & LC_WITH_RATE_CARDS &&
        (grid->tariffs.count > 1 || grid->tariffs.items[0] != LC_TARIFF_AS_GIVEN))
        lc_results_remark(results, "Rate cards keep their prices under every --tariff.");
    if (book->rules & LC_WITH_STOCK && grid->late.count > 1)
        lc_results_remark(
            results,
            "In every row, stock that is left pays holding until the widest window closes.");
}

/* The sweep's table, less the columns that say the same in every row. */
static lc_table brief_table(const lc_sweep_findings *findings, const lc_table *whole,
                            bool is_unproven, bool is_infeasible)
{
    lc_arena *arena = whole->arena;
    const lc_sweep_grid *grid = findings->grid;
    const struct {
        bool shown;
        const char *columns;
    } choices[] = {
        {grid->vehicles.count > 1, "vehicles"},
        {grid->tariffs.count > 1, "tariff"},
        {grid->holding_scales.count > 1, "holding_scale=holding ×"},
        {grid->freight_scales.count > 1, "freight_scale=freight ×"},
        {grid->early.count > 1, "early"},
        {grid->late.count > 1, "late"},
        {true, "on_time_cost=on-time cost,window_cost=window cost,saving_pct=saving %"},
        {!findings->instance, "saving_pct_low=95% from,saving_pct_high=to"},
        {is_unproven, "saving_pct_min=at least,saving_pct_max=at most"},
        {lc_scenario_size(grid) > 1,
         lc_format(arena, "marginal_saving=last %s saves", lc_sweep_unit(findings))},
        {findings->instance && findings->instance->rules & LC_WITH_EMISSIONS,
         "window_co2=window co2"},
        {is_unproven || is_infeasible, "status"},
    };
    lc_words columns = {0};
    for (size_t i = 0; i < LC_COUNT(choices); i++)
        if (choices[i].shown)
            LC_PUSH(arena, &columns, choices[i].columns);
    return lc_table_select(whole, lc_text_join(arena, columns.items, columns.count, ","));
}

/* A table too long for a terminal is cut to the featured scenario and each one's widest window. */
static void summarise(const lc_table *brief, size_t windows, size_t featured, lc_buffer *summary)
{
    size_t rows = lc_table_rows(brief);
    bool is_cut = rows > MOST_SUMMARY_ROWS && rows > windows && windows > 1;
    lc_table shown = {.arena = summary->arena, .columns = brief->columns};
    for (size_t row = 0; row < rows; row++)
        if (!is_cut || row / windows == featured)
            lc_table_add_cells(&shown, lc_table_row(brief, row), brief->columns.count);
    lc_buffer_add(summary, "\n");
    lc_display_table(summary, &shown, MOST_SUMMARY_ROWS);
    if (!is_cut)
        return;
    shown.cells.count = 0;
    for (size_t row = windows - 1; row < rows; row += windows)
        lc_table_add_cells(&shown, lc_table_row(brief, row), brief->columns.count);
    lc_buffer_add(summary, "\nWith the widest window:\n");
    lc_display_table(summary, &shown, MOST_SUMMARY_ROWS);
}

lc_status lc_sweep_add_results(const lc_sweep_findings *findings, lc_results *results)
{
    lc_table points;
    LC_TRY(lc_sweep_add_tables(findings, &points, results));
    size_t featured = cheapest_scenario(findings, true), unproven = 0, infeasible = 0;
    for (size_t point = 0; point < lc_sweep_size(findings->grid); point++) {
        unproven += findings->points[point].group.unproven > 0;
        infeasible += findings->points[point].infeasible > 0;
    }
    add_answer(findings, featured, results);
    add_remarks(findings, featured, unproven, infeasible, results);
    if (findings->instance)
        add_rules(findings, results);
    lc_table brief = brief_table(findings, &points, unproven > 0, infeasible > 0);
    summarise(&brief, lc_scenario_size(findings->grid), featured, &results->summary);

    lc_report_heading(&results->report, "Savings");
    lc_report_paragraph(&results->report,
                        findings->instance
                            ? "Every point plans the same orders. Whiskers, if any, show the range "
                              "that the bounds allow."
                            : "Every point plans the same instances. Whiskers are 95% intervals of "
                              "the mean.");
    lc_sweep_add_charts(findings, featured, &results->report);
    for (lc_party_kind side = LC_CUSTOMERS; findings->instance && side < LC_PARTY_KINDS; side++)
        lc_sweep_show_worth(findings, featured, side, results);
    lc_report_heading(&results->report, "Every combination");
    lc_report_table(&results->report, &brief, NULL);
    return results->arena->failed ? lc_fail_memory(results->error) : LC_OK;
}
