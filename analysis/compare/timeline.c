#include "analysis/compare/timeline.h"

#include "sim/model/trucks.h"
#include "support/limits.h"
#include "support/output/svg.h"

#include <math.h>

enum { MOST_SPANS = 64, OTHER_TYPES = LC_COLOUR_COUNT - 1 };

/* The periods in use, cut into spans of equal length, with the last one perhaps shorter. */
typedef struct {
    const lc_instance *instance;
    int32_t first, last, length, count;
    const char *labels[MOST_SPANS];
    const char *axis_label;
    int32_t series_of[LC_MAX_VEHICLES]; /* from 1, or 0 for a type that no plan uses */
    lc_words type_names;                /* of those series */
} calendar;

typedef struct {
    double trucks[LC_COLOUR_COUNT][MOST_SPANS];
    double pallets[MOST_SPANS], empty_places[MOST_SPANS];
    double stock[MOST_SPANS];        /* the mean at the periods' ends */
    double stock_change[MOST_SPANS]; /* over the span */
} activity;

static void take_in_period(calendar *spans, int32_t period)
{
    spans->first = (int32_t)lc_min(spans->first, period);
    spans->last = (int32_t)lc_max(spans->last, period);
}

/* Stock pays holding up to the horizon, so it is shown so far. */
static void take_in_stock(calendar *spans, const lc_lane_orders *lane)
{
    for (size_t i = 0; i < lane->supply_count; i++)
        take_in_period(spans, lane->supplies[i].period);
    if (lane->supply_count > 0)
        take_in_period(spans, spans->instance->periods);
}

static void take_in_plan(calendar *spans, const lc_plan *plan)
{
    for (size_t i = 0; i < plan->trucks.count; i++) {
        take_in_period(spans, plan->trucks.items[i].period);
        spans->series_of[spans->instance->kinds.items[plan->trucks.items[i].kind].vehicle] = 1;
    }
    for (size_t i = 0; i < plan->shipments.count; i++)
        take_in_period(spans, plan->shipments.items[i].period);
    for (size_t i = 0; i < plan->dispatches.count; i++)
        take_in_period(spans, plan->dispatches.items[i].period);
}

static void name_types(calendar *spans, lc_arena *arena)
{
    for (size_t i = 0; i < spans->instance->vehicles.count; i++) {
        if (spans->series_of[i] == 0)
            continue;
        if (spans->type_names.count <= OTHER_TYPES)
            LC_PUSH(arena, &spans->type_names, spans->instance->vehicles.items[i].name);
        else
            spans->type_names.items[OTHER_TYPES] = "other types";
        spans->series_of[i] = (int32_t)spans->type_names.count;
    }
}

static void cut_spans(calendar *spans, lc_arena *arena)
{
    const lc_dating *dating = &spans->instance->dating;
    int32_t periods = spans->last - spans->first + 1;
    spans->length = (int32_t)lc_ceil_div(periods, MOST_SPANS);
    /* Whole weeks, lest the weekly rhythm beat against the spans. */
    int32_t week = dating->unit == LC_PERIOD_DAY ? 7 : dating->unit == LC_PERIOD_WORKDAY ? 5 : 1;
    if (spans->length > 1)
        spans->length = (int32_t)lc_ceil_div(spans->length, week) * week;
    spans->count = (int32_t)lc_ceil_div(periods, spans->length);
    bool has_dates = dating->unit != LC_PERIOD_NUMBERED;
    for (int32_t i = 0; i < spans->count; i++) {
        int32_t period = spans->first + i * spans->length;
        spans->labels[i] =
            has_dates ? lc_text_copy(arena, lc_day_text(lc_period_start(dating, period)).text)
                      : lc_format(arena, "%d", period);
    }
    const char *unit = lc_period_unit_name(dating->unit);
    spans->axis_label = spans->length > 1
                            ? lc_format(arena, "Start of each %d %ss", spans->length, unit)
                        : has_dates ? lc_format(arena, "Date (by %s)", unit)
                                    : "Period";
}

static int32_t span_of(const calendar *spans, int32_t period)
{
    return (period - spans->first) / spans->length;
}

/* The units count for the periods that are left of their span, and in full for later spans. */
static void move_stock(activity *sums, const calendar *spans, int32_t period, int64_t units)
{
    int32_t span = span_of(spans, period), start = spans->first + span * spans->length;
    int64_t end = lc_min(start + spans->length, spans->last + 1);
    sums->stock[span] += (double)units * (double)(end - period) / (double)(end - start);
    sums->stock_change[span] += (double)units;
}

static void add_plan(activity *sums, const calendar *spans, int32_t lane, const lc_plan *plan)
{
    for (size_t i = 0; i < plan->trucks.count; i++) {
        const lc_trucks *trucks = &plan->trucks.items[i];
        int32_t span = span_of(spans, trucks->period);
        int64_t size = lc_truck_terms(spans->instance, trucks->kind, lane, trucks->period).pallets;
        int32_t vehicle = spans->instance->kinds.items[trucks->kind].vehicle;
        sums->trucks[spans->series_of[vehicle] - 1][span] += (double)trucks->count;
        sums->pallets[span] += (double)trucks->pallets;
        sums->empty_places[span] += (double)trucks->count * (double)size - (double)trucks->pallets;
    }
    const lc_lane_orders *given = &spans->instance->lanes[lane];
    for (size_t i = 0; i < given->supply_count; i++)
        move_stock(sums, spans, given->supplies[i].period, given->supplies[i].units);
    for (size_t i = 0; i < plan->shipments.count; i++)
        move_stock(sums, spans, plan->shipments.items[i].period, plan->shipments.items[i].units);
    for (size_t i = 0; i < plan->dispatches.count; i++)
        move_stock(sums, spans, plan->dispatches.items[i].period, -plan->dispatches.items[i].units);
}

static void sum_activity(activity *sums, const calendar *spans, const lc_outcome *outcome)
{
    for (int32_t lane = 0; lane < spans->instance->lane_count; lane++)
        add_plan(sums, spans, lane, &outcome->lanes[lane].plan);
    double carried = 0;
    for (int32_t i = 0; i < spans->count; i++) {
        sums->stock[i] = fmax(0, round(1e6 * (sums->stock[i] + carried)) / 1e6);
        carried += sums->stock_change[i];
    }
}

typedef enum { TRUCKS, FILL, STOCK, VIEW_COUNT } view;

static void add_series(lc_chart *chart, const calendar *spans, const char *name,
                       const double *values, double *heights)
{
    for (int32_t i = 0; i < spans->count; i++) {
        lc_chart_add(chart, name, (lc_point){.category = spans->labels[i], .y = values[i]});
        heights[i] += values[i];
        chart->y_reach = fmax(chart->y_reach, heights[i]);
    }
}

static lc_chart chart_of(view shown, lc_dispatch_rule rule, const activity *sums,
                         const calendar *spans, lc_arena *arena)
{
    static const char *const NAMES[] = {"trucks", "fill", "stock"};
    static const char *const TITLES[] = {"trucks that arrive", "how full the trucks are", "stock"};
    static const char *const UNITS[] = {"Trucks", "Pallet places", "Units at a period's end"};
    lc_chart chart = {
        .arena = arena,
        .kind = LC_CHART_COLUMNS,
        .name = lc_format(arena, "%s_%s", NAMES[shown], rule == LC_WINDOW ? "window" : "on_time"),
        .title = lc_format(arena, "%s plan: %s%s", rule == LC_WINDOW ? "Window" : "On-time",
                           shown == STOCK && spans->length > 1 ? "mean " : "", TITLES[shown]),
        .x_label = spans->axis_label,
        .y_label = UNITS[shown],
    };
    double heights[MOST_SPANS] = {0};
    for (size_t i = 0; shown == TRUCKS && i < spans->type_names.count; i++)
        add_series(&chart, spans, spans->type_names.items[i], sums->trucks[i], heights);
    if (shown == FILL) {
        add_series(&chart, spans, "loaded", sums->pallets, heights);
        add_series(&chart, spans, "empty", sums->empty_places, heights);
    }
    if (shown == STOCK)
        add_series(&chart, spans, "", sums->stock, heights);
    if (shown == STOCK && chart.y_reach == 0)
        chart.note = "Every unit leaves in the period in which it arrives.";
    return chart;
}

void lc_report_timeline(lc_report *report, const lc_instance *instance,
                        const lc_comparison *comparison)
{
    lc_arena *arena = report->arena;
    calendar spans = {.instance = instance, .first = INT32_MAX};
    for (int rule = 0; rule < LC_RULE_COUNT; rule++)
        for (int32_t lane = 0; comparison->of[rule].lanes && lane < instance->lane_count; lane++)
            take_in_plan(&spans, &comparison->of[rule].lanes[lane].plan);
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        take_in_stock(&spans, &instance->lanes[lane]);
    if (spans.first > spans.last)
        return;
    name_types(&spans, arena);
    cut_spans(&spans, arena);
    activity *sums = LC_NEW(arena, activity, LC_RULE_COUNT);
    if (arena->failed)
        return;
    for (int rule = 0; rule < LC_RULE_COUNT; rule++)
        if (comparison->of[rule].lanes)
            sum_activity(&sums[rule], &spans, &comparison->of[rule]);

    lc_report_heading(report, "Trucks and stock over time");
    for (view shown = 0; shown < VIEW_COUNT; shown++) {
        lc_chart charts[LC_RULE_COUNT];
        for (lc_dispatch_rule rule = LC_ON_TIME; rule <= LC_WINDOW; rule++)
            charts[rule] = chart_of(shown, rule, &sums[rule], &spans, arena);
        double reach = fmax(charts[LC_ON_TIME].y_reach, charts[LC_WINDOW].y_reach);
        for (int rule = 0; rule < LC_RULE_COUNT; rule++) {
            charts[rule].y_reach = reach;
            if (comparison->of[rule].lanes)
                lc_report_chart(report, &charts[rule]);
        }
    }
}
