/* A sweep's answers: how wide a window to ask for, from which customer, and with which trucks. */
#include "analysis/sweep/points.h"

#include <math.h>

enum { MOST_CUSTOMERS = 15, MOST_SUMMARY_CUSTOMERS = 5, MOST_SUMMARY_ROWS = 30 };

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

/* At those prices, the first of the sets whose widest window costs least. */
static size_t featured_scenario(const lc_sweep_findings *findings)
{
    size_t first = usual_prices(findings->grid), best = first;
    for (size_t scenario = first; scenario < first + findings->grid->vehicles.count; scenario++) {
        double cost = lc_sample_mean(&widest_of(findings, scenario)->window_cost);
        if (!isnan(cost) && !(lc_sample_mean(&widest_of(findings, best)->window_cost) <= cost))
            best = scenario;
    }
    return best;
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
    size_t enough = size > 1 ? lc_sweep_enough(findings, featured) : SIZE_MAX;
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
    lc_results_headline(
        results,
        enough == widest
            ? lc_format(arena, "A window of %s saves %s%s, and no narrower one gives 90%% of that.",
                        wide, saving, mean)
            : lc_format(arena, "A window of %s saves %s%s, at least 90%% of the %s that %s would.",
                        narrow, saving, mean, lc_percent(arena, best), wide));
    lc_report_key_figure(&results->report, narrow, "gives 90% of the best saving");
    lc_report_key_figure(&results->report, saving, "saved at that width");
    lc_report_key_figure(&results->report, lc_percent(arena, best),
                         lc_format(arena, "saved at %s", wide));
}

static void add_remarks(const lc_sweep_findings *findings, size_t featured, lc_results *results)
{
    lc_arena *arena = results->arena;
    const lc_sweep_grid *grid = findings->grid;
    size_t size = lc_sweep_size(grid), first = featured * lc_scenario_size(grid);
    const lc_group *widest = widest_of(findings, featured);
    if (size > lc_scenario_size(grid) && lc_scenario_size(grid) > 1)
        lc_results_remark(results, lc_format(arena, "That is for %s.",
                                             lc_sweep_scenario_label(grid, first, arena)));
    if (grid->vehicles.count > 1 && widest->window_cost.count > 0)
        lc_results_remark(results,
                          lc_format(arena, "No set of vehicles is cheaper than %s, at %s%s.",
                                    lc_sweep_variation(grid, first).vehicles,
                                    lc_amount(arena, widest->window_cost.mean),
                                    lc_scenario_size(grid) > 1 ? " with the widest window" : ""));
    size_t unproven = 0, infeasible = 0;
    for (size_t point = 0; point < size; point++) {
        unproven += findings->points[point].group.unproven > 0;
        infeasible += findings->points[point].infeasible > 0;
    }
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

/* The sweep's table, less the columns that say the same in every row. */
static lc_table brief_table(const lc_sweep_findings *findings, lc_arena *arena)
{
    const lc_sweep_grid *grid = findings->grid;
    bool is_unproven = false, is_infeasible = false;
    for (size_t point = 0; point < lc_sweep_size(grid); point++) {
        is_unproven |= findings->points[point].group.unproven > 0;
        is_infeasible |= findings->points[point].infeasible > 0;
    }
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
        {is_unproven || is_infeasible, "status"},
    };
    lc_words columns = {0};
    for (size_t i = 0; i < LC_COUNT(choices); i++)
        if (choices[i].shown)
            LC_PUSH(arena, &columns, choices[i].columns);
    lc_table whole = lc_sweep_table(findings, arena);
    return lc_table_select(&whole, lc_text_join(arena, columns.items, columns.count, ","));
}

typedef struct {
    size_t row;
    lc_money saving;
} ranked_row;

static int most_saved_first(const void *a, const void *b)
{
    const ranked_row *first = a, *second = b;
    int order = LC_ORDER(second->saving, first->saving);
    return order != 0 ? order : LC_ORDER(first->row, second->row);
}

/* The customers whose windows save most. */
static lc_table best_customers(const lc_table *worth, lc_chart *chart)
{
    lc_arena *arena = worth->arena;
    LC_LIST(ranked_row) ranking = {0};
    for (size_t row = 0; row < lc_table_rows(worth); row++)
        if (lc_table_cell(worth, row, "worth_per_unit").kind == LC_CELL_REAL)
            LC_PUSH(arena, &ranking, (ranked_row){row, lc_table_cell(worth, row, "saving").money});
    LC_SORT(&ranking, most_saved_first);
    lc_table best = {.arena = arena, .name = worth->name, .columns = worth->columns};
    for (size_t i = 0; i < ranking.count && i < MOST_CUSTOMERS; i++) {
        size_t row = ranking.items[i].row;
        lc_table_add_cells(&best, lc_table_row(worth, row), worth->columns.count);
        lc_cell name = lc_table_cell(worth, row, "customer");
        lc_chart_add(chart, "",
                     (lc_point){.category = name.kind == LC_CELL_TEXT ? name.text : "all orders",
                                .y = lc_table_cell(worth, row, "worth_per_unit").real});
    }
    return best;
}

static void add_customers(const lc_sweep_findings *findings, size_t featured, lc_results *results)
{
    lc_arena *arena = results->arena;
    lc_chart chart = {
        .arena = arena,
        .kind = LC_CHART_BARS,
        .name = "worth_by_customer",
        .title = "The most that a window is worth",
        .x_label = "Customer",
        .y_label = "Saving per unit (the book's currency)",
    };
    lc_table worth = lc_sweep_worth_table(findings, featured, 1, arena);
    lc_table best = best_customers(&worth, &chart);
    if (lc_table_rows(&best) == 0)
        return;
    const lc_sweep_grid *grid = findings->grid;
    lc_table shown = lc_table_select(
        &best, lc_format(arena, "%sunits,saving,saving_pct=saving %%,worth_per_unit=per unit%s%s",
                         *lc_lane_customer(findings->instance, 0) || lc_table_rows(&worth) > 1
                             ? "customer,"
                             : "",
                         grid->early.count > 1 ? ",enough_early=early for 90%" : "",
                         grid->late.count > 1 ? ",enough_late=late for 90%" : ""));
    lc_report_heading(&results->report, "What a window is worth to ask for");
    lc_report_paragraph(&results->report,
                        "The saving per unit is the largest discount that the widest window would "
                        "pay for. The customers who save most come first, and all are in "
                        "by_customer.csv.");
    lc_report_chart(&results->report, &chart);
    lc_report_table(&results->report, &shown, NULL);
    lc_buffer_add(&results->summary, "\n");
    lc_display_table(&results->summary, &shown, MOST_SUMMARY_CUSTOMERS);
}

lc_status lc_sweep_add_report(const lc_sweep_findings *findings, lc_results *results)
{
    size_t featured = featured_scenario(findings);
    add_answer(findings, featured, results);
    add_remarks(findings, featured, results);
    lc_table brief = brief_table(findings, results->arena);
    lc_buffer_add(&results->summary, "\n");
    lc_display_table(&results->summary, &brief, MOST_SUMMARY_ROWS);

    lc_report_heading(&results->report, "Savings");
    lc_report_paragraph(&results->report,
                        findings->instance
                            ? "Every point plans the same orders. Whiskers, if any, show the range "
                              "that the bounds allow."
                            : "Every point plans the same instances. Whiskers are 95% intervals of "
                              "the mean.");
    lc_sweep_add_charts(findings, featured, &results->report);
    if (findings->instance)
        add_customers(findings, featured, results);
    lc_report_heading(&results->report, "Every combination");
    lc_report_table(&results->report, &brief, NULL);
    return results->arena->failed ? lc_fail_memory(results->error) : LC_OK;
}
