/* A sweep's charts: saving and cost against width, and what each further period adds. */
#include "analysis/sweep/points.h"
#include "support/output/svg.h"

#include <math.h>

enum { MOST_PRICE_CHARTS = 6, MOST_POINTS_A_LINE = 100, MOST_BARS = 24 };

static const char SAVING_LABEL[] = "Saving (% of the on-time cost)";

const char *lc_sweep_unit(const lc_sweep_findings *findings)
{
    return lc_period_unit_name(findings->instance ? findings->instance->dating.unit
                                                  : LC_PERIOD_NUMBERED);
}

static const char *cost_label(const lc_sweep_findings *findings)
{
    return findings->instance ? "Cost (the book's currency)" : "Mean cost of an instance";
}

lc_chart lc_sweep_width_chart(const lc_sweep_findings *findings, const char *name,
                              const char *title, lc_arena *arena)
{
    return (lc_chart){
        .arena = arena,
        .kind = LC_CHART_LINES,
        .name = name,
        .title = title,
        .x_label = lc_format(arena, "Window (%ss %s the due date)", lc_sweep_unit(findings),
                             findings->grid->early.count > 1 ? "before" : "after"),
        .y_label = SAVING_LABEL,
    };
}

static const char *line_label(const lc_sweep_grid *grid, size_t point, lc_arena *arena)
{
    const char *label = lc_sweep_scenario_label(grid, point, arena);
    if (grid->early.count == 1 || grid->late.count == 1)
        return label;
    return lc_format(arena, "%s%s%d late", label, *label ? ", " : "",
                     (int)lc_sweep_variation(grid, point).late);
}

const char *lc_sweep_line_note(const lc_sweep_grid *grid, size_t line, lc_arena *arena)
{
    const char *label = line_label(grid, line, arena);
    return *label ? lc_format(arena, "For %s.", label) : NULL;
}

static lc_point with_interval(lc_point point, const lc_sample *sample)
{
    lc_estimate mean = lc_estimate_mean(sample);
    point.y = mean.value;
    point.low = mean.low;
    point.high = mean.high;
    return point;
}

/* A design's whiskers are intervals of the mean. A book's are what its bounds leave open. */
static lc_point saving_point(const lc_sweep_findings *findings, size_t index, lc_point point)
{
    const lc_group *group = &findings->points[index].group;
    point = with_interval(point, &group->saving_pct);
    if (findings->instance) {
        point.low = lc_sample_mean(&group->saving_pct_min);
        point.high = lc_sample_mean(&group->saving_pct_max);
    }
    return point;
}

/* Whether a line ends among the cheapest of those from `first` to `end`, which get the colours. */
static bool is_among_cheapest(const lc_sweep_findings *findings, size_t line, size_t first,
                              size_t end)
{
    size_t length = lc_line_widths(findings->grid)->count, cheaper = 0;
    double cost = lc_sample_mean(&findings->points[line + length - 1].group.window_cost);
    for (size_t other = first; other < end && cheaper < LC_COLOUR_COUNT; other += length) {
        double rival = lc_sample_mean(&findings->points[other + length - 1].group.window_cost);
        cheaper += rival < cost || (rival == cost && other < line);
    }
    return !isnan(cost) && cheaper < LC_COLOUR_COUNT;
}

static void add_lines(const lc_sweep_findings *findings, size_t first, size_t end,
                      const char *suffix, lc_report *report)
{
    lc_arena *arena = report->arena;
    const lc_widths *widths = lc_line_widths(findings->grid);
    lc_chart saving = lc_sweep_width_chart(findings, lc_format(arena, "saving_by_width%s", suffix),
                                           "Saving against the window's width", arena);
    if ((end - first) / widths->count > LC_COLOUR_COUNT)
        saving.note = lc_format(arena, "The %d cheapest of %zu lines.", LC_COLOUR_COUNT,
                                (end - first) / widths->count);
    lc_chart cost = saving;
    cost.name = lc_format(arena, "cost_by_width%s", suffix);
    cost.title = "Cost of the window plan";
    cost.y_label = cost_label(findings);
    size_t stride = (size_t)lc_ceil_div((int64_t)widths->count, MOST_POINTS_A_LINE);
    for (size_t line = first; line < end; line += widths->count) {
        if (!is_among_cheapest(findings, line, first, end))
            continue;
        const char *label = line_label(findings->grid, line, arena);
        for (size_t i = (widths->count - 1) % stride; i < widths->count; i += stride) {
            lc_point point = {.x = widths->items[i]};
            lc_chart_add(&saving, label, saving_point(findings, line + i, point));
            point.y = lc_sample_mean(&findings->points[line + i].group.window_cost);
            lc_chart_add(&cost, label, point);
        }
    }
    lc_report_chart(report, &saving);
    lc_report_chart(report, &cost);
}

static void add_marginal_chart(const lc_sweep_findings *findings, size_t line, lc_report *report)
{
    lc_arena *arena = report->arena;
    const lc_widths *widths = lc_line_widths(findings->grid);
    lc_chart chart = lc_sweep_width_chart(
        findings, "marginal_saving",
        lc_format(arena, "What each further %s saves", lc_sweep_unit(findings)), arena);
    chart.kind = LC_CHART_COLUMNS;
    chart.note = lc_sweep_line_note(findings->grid, line, arena);
    for (size_t i = 1; i < widths->count && i <= MOST_POINTS_A_LINE; i++)
        lc_chart_add(&chart, "",
                     with_interval((lc_point){.category = lc_format(arena, "%d", widths->items[i])},
                                   &findings->points[line + i].marginal_saving_pct));
    lc_report_chart(report, &chart);
}

/* With one window there are no lines to draw, so each point gets a bar. */
static void add_bars(const lc_sweep_findings *findings, lc_report *report)
{
    size_t size = lc_sweep_size(findings->grid);
    lc_chart saving = {
        .arena = report->arena,
        .kind = LC_CHART_BARS,
        .name = "saving_by_scenario",
        .title = "Saving in each scenario",
        .x_label = "Scenario",
        .y_label = SAVING_LABEL,
    };
    if (size > MOST_BARS)
        saving.note = lc_format(report->arena, "The first %d of %zu.", MOST_BARS, size);
    lc_chart cost = saving;
    cost.name = "cost_by_scenario";
    cost.title = "Cost in each scenario";
    cost.y_label = cost_label(findings);
    for (size_t i = 0; i < size && i < MOST_BARS; i++) {
        const lc_group *group = &findings->points[i].group;
        const char *label = lc_sweep_scenario_label(findings->grid, i, report->arena);
        lc_point point = {.category = *label ? label : "as asked"};
        lc_chart_add(&saving, "", saving_point(findings, i, point));
        point.y = lc_sample_mean(&group->window_cost);
        lc_chart_add(&cost, "with windows", point);
        point.y = lc_sample_mean(&group->on_time_cost) - point.y;
        lc_chart_add(&cost, "extra when on time", point);
    }
    lc_report_chart(report, &saving);
    lc_report_chart(report, &cost);
}

void lc_sweep_add_charts(const lc_sweep_findings *findings, size_t featured, lc_report *report)
{
    const lc_sweep_grid *grid = findings->grid;
    size_t size = lc_sweep_size(grid), length = lc_line_widths(grid)->count;
    if (length == 1) {
        add_bars(findings, report);
        return;
    }
    /* All lines share a chart if they can. Otherwise each set of prices has its own. */
    size_t priced = lc_scenario_size(grid) * grid->vehicles.count;
    size_t charted = size / length <= LC_COLOUR_COUNT ? size : priced;
    if (charted == length)
        charted = LC_COLOUR_COUNT * length;
    for (size_t i = 0; i * charted < size && i < MOST_PRICE_CHARTS; i++)
        add_lines(findings, i * charted,
                  (size_t)lc_min((int64_t)((i + 1) * charted), (int64_t)size),
                  i == 0 ? "" : lc_format(report->arena, "_%zu", i + 1), report);
    add_marginal_chart(findings, featured * lc_scenario_size(grid), report);
    if (size > MOST_PRICE_CHARTS * charted)
        lc_report_paragraph(report, "Further prices are in sweep.csv alone.");
}
