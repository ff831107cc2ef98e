#include "analysis/simulate/report.h"

#include <math.h>

enum { SUMMARY_ROWS = 48, CHARTED_SCENARIOS = 40 };

/* Never rounds up to 100, since that would say that no unit is late. */
static const char *service_text(lc_arena *arena, double on_time_pct)
{
    double shown = on_time_pct < 100 ? fmin(on_time_pct, 99.9) : 100;
    return lc_format(arena, "%s%%", lc_decimal_text(shown, 1).text);
}

/* The settings that differ between scenarios: a scenario's levels, or for NULL their names. */
static const char *setting_list(const lc_trial *trial, const int64_t *scenario, lc_arena *arena)
{
    lc_words parts = {0};
    for (size_t i = 0; i < trial->settings.count; i++) {
        const lc_run_column *axis = &trial->settings.items[i];
        if (axis->level_count == 1)
            continue;
        const char *part = axis->name;
        if (scenario)
            part = lc_level_label(axis, lc_level_at(axis, *scenario), arena);
        LC_PUSH(arena, &parts, part);
    }
    return lc_text_join(arena, parts.items, parts.count, ", ");
}

/* The settings, then the columns `before`, the interval of `estimate` if any is wide, and `after`.
 */
static lc_table shown_columns(const lc_trial *trial, const lc_table *table, const char *before,
                              const char *estimate, const char *after)
{
    lc_arena *arena = table->arena;
    const char *settings = setting_list(trial, NULL, arena);
    const char *low = lc_format(arena, "%s_low", estimate), *interval = "";
    for (size_t row = 0; row < lc_table_rows(table) && !*interval; row++)
        if (lc_cell_number(lc_table_cell(table, row, low)) <
            lc_cell_number(lc_table_cell(table, row, estimate)))
            interval = lc_format(arena, ",%s=95%% from,%s_high=to", low, estimate);
    return lc_table_select(table, lc_format(arena, "%s%s%s%s%s%s", settings, *settings ? "," : "",
                                            before, interval, *after ? "," : "", after));
}

static void headline_of_one(const lc_scores *scores, lc_results *results)
{
    lc_arena *arena = results->arena;
    size_t best = lc_scores_best(scores);
    const char *name = scores->policies->items[best].name;
    const char *cost = lc_figure(arena, lc_score_of(scores, best, LC_TOTAL_COST).value, 2);
    const char *service = service_text(arena, lc_score_of(scores, best, LC_ON_TIME_PCT).value);
    lc_results_headline(results, lc_format(arena, "%s costs %s%s%s, with %s of units on time.",
                                           name, scores->policies->count > 1 ? "least: " : "", cost,
                                           scores->count > 1 && !scores->exact ? " on average" : "",
                                           service));
    lc_report_key_figure(&results->report, cost, lc_format(arena, "cost of %s", name));
    lc_report_key_figure(&results->report, service, "of its units leave on time");
    lc_estimate remaining = lc_scores_remaining_pct(scores);
    if (isnan(remaining.value))
        return;
    const char *share = lc_format(arena, "%s%%", lc_figure(arena, remaining.value, 0));
    lc_report_key_figure(&results->report, share, "of the planned window saving remains");
    const char *saving = lc_figure(arena, fabs(scores->saving.mean), 2);
    const char *planned = lc_figure(arena, scores->planned_saving.mean, 2);
    lc_results_remark(results,
                      lc_format(arena,
                                "rolling-window costs %s %s than rolling-on-time. With "
                                "full knowledge and no delays, windows save %s.",
                                saving, scores->saving.mean < 0 ? "more" : "less", planned));
}

static void headline_of_many(const lc_trial *trial, const lc_scores *scores, lc_results *results)
{
    lc_arena *arena = results->arena;
    int64_t wins[LC_MAX_POLICIES] = {0};
    size_t winner = 0;
    double least = INFINITY, most = -INFINITY;
    for (int64_t i = 0; i < trial->scenario_count; i++) {
        size_t best = lc_scores_best(&scores[i]);
        if (++wins[best] > wins[winner])
            winner = best;
        double remaining = lc_scores_remaining_pct(&scores[i]).value;
        least = fmin(least, remaining);
        most = fmax(most, remaining);
    }
    lc_results_headline(results, lc_format(arena, "%s costs least in %s of %s.",
                                           trial->policies.items[winner].name,
                                           lc_figure(arena, (double)wins[winner], 0),
                                           lc_counted(arena, trial->scenario_count, "scenario")));
    if (least <= most)
        lc_results_remark(results,
                          lc_format(arena,
                                    "Between the rolling policies, windows save %s%% to %s%% of "
                                    "what they save with full knowledge and no delays.",
                                    lc_figure(arena, least, 0), lc_figure(arena, most, 0)));
}

static void chart_service(const lc_trial *trial, const lc_scores *scores, int64_t count,
                          lc_report *report)
{
    lc_chart chart = {.arena = report->arena,
                      .kind = LC_CHART_POINTS,
                      .name = "cost_and_service",
                      .title = "Cost against service",
                      .x_label = "units on time, %",
                      .y_label = "total cost",
                      .note = count > 1 ? "A point for each scenario. Lower right is better."
                                        : "Lower right is better."};
    for (size_t policy = 0; policy < trial->policies.count; policy++) {
        for (int64_t i = 0; i < lc_min(count, CHARTED_SCENARIOS); i++) {
            lc_estimate cost = lc_score_of(&scores[i], policy, LC_TOTAL_COST);
            lc_chart_add(&chart, trial->policies.items[policy].name,
                         (lc_point){.x = lc_score_of(&scores[i], policy, LC_ON_TIME_PCT).value,
                                    .y = cost.value,
                                    .low = cost.low,
                                    .high = cost.high});
        }
    }
    lc_report_chart(report, &chart);
}

static void chart_parts(const lc_scores *scores, lc_report *report)
{
    static const struct {
        const char *name;
        lc_measure measure;
    } PARTS[] = {
        {"freight", LC_FREIGHT_COST},     {"holding", LC_HOLDING_COST},
        {"ordering", LC_ORDERING_COST},   {"dispatch", LC_DISPATCH_COST},
        {"earliness", LC_EARLINESS_COST}, {"tardiness", LC_TARDINESS_COST},
        {"lateness", LC_LATENESS_COST},
    };
    const lc_policies *policies = scores->policies;
    lc_chart chart = {.arena = report->arena,
                      .kind = LC_CHART_BARS,
                      .name = "cost_parts",
                      .title = "What each policy pays for",
                      .x_label = "policy",
                      .y_label = "cost"};
    for (size_t part = 0; part < LC_COUNT(PARTS); part++) {
        double sum = 0;
        for (size_t i = 0; i < policies->count; i++)
            sum += scores->measures[i][PARTS[part].measure].mean;
        for (size_t i = 0; i < policies->count && sum > 0; i++)
            lc_chart_add(&chart, PARTS[part].name,
                         (lc_point){.category = policies->items[i].name,
                                    .y = scores->measures[i][PARTS[part].measure].mean});
    }
    lc_report_chart(report, &chart);
}

static void chart_remaining(const lc_trial *trial, const lc_scores *scores, lc_report *report)
{
    lc_chart chart = {.arena = report->arena,
                      .kind = LC_CHART_BARS,
                      .name = "remaining_saving",
                      .title = "How much of the window saving remains",
                      .x_label = setting_list(trial, NULL, report->arena),
                      .y_label = "% of the saving with full knowledge"};
    for (int64_t i = 0; i < lc_min(trial->scenario_count, CHARTED_SCENARIOS); i++)
        lc_chart_add(&chart, "",
                     (lc_point){.category = setting_list(trial, &i, report->arena),
                                .y = lc_scores_remaining_pct(&scores[i]).value});
    lc_report_chart(report, &chart);
}

static void add_caveats(const lc_trial *trial, const lc_scores *scores, lc_results *results)
{
    lc_arena *arena = results->arena;
    bool unproven = false;
    lc_words late = {0};
    for (size_t policy = 0; policy < trial->policies.count; policy++) {
        bool is_late = false;
        for (int64_t i = 0; i < trial->scenario_count; i++) {
            is_late |= lc_is_late_for_free(&scores[i], policy);
            unproven |= scores[i].unproven > 0;
        }
        if (is_late)
            LC_PUSH(arena, &late, trial->policies.items[policy].name);
    }
    int64_t short_units = lc_trial_short_units(trial);
    if (short_units > 0)
        lc_results_remark(
            results,
            lc_format(arena,
                      "Neither stock nor any truck can supply %s in time, so every policy is late. "
                      "\"laycan plan\" lists the shortages, and regret is measured from its plan.",
                      lc_counted(arena, short_units, "unit")));
    const char *cause = trial->rules & LC_WITH_LEAD_TIMES    ? "Lead times or limited trucks"
                        : trial->rules & LC_WITH_CLOSED_DAYS ? "Closed days or limited trucks"
                                                             : "Limited trucks";
    if (late.count > 0)
        lc_results_remark(results,
                          lc_format(arena,
                                    "%s leave units late under %s. Lateness "
                                    "costs nothing here; give --late-cost to charge it.",
                                    cause, lc_text_join(arena, late.items, late.count, ", ")));
    if (unproven)
        lc_results_remark(
            results, "Regret is measured from a window plan that is not proven optimal, so the "
                     "true regret may be higher. replications.csv has that plan's bound.");
}

static void describe_policies(const lc_policies *policies, lc_report *report)
{
    lc_report_heading(report, "What the policies do");
    for (size_t i = 0; i < policies->count; i++) {
        const lc_policy *policy = &policies->items[i];
        if (lc_policy_summary(policy))
            lc_report_paragraph(report, lc_format(report->arena, "%s %s.", policy->name,
                                                  lc_policy_summary(policy)));
    }
}

static void show_tables(const lc_trial *trial, const lc_table *policies,
                        const lc_table *differences, const lc_table *savings, lc_results *results)
{
    lc_report *report = &results->report;
    lc_table shown = shown_columns(
        trial, policies, "policy,n,total_cost=cost", "total_cost",
        lc_format(results->arena,
                  "on_time_pct=on time %%,utilisation_pct=fill %%,regret_pct=regret %%%s",
                  trial->rules & LC_WITH_EMISSIONS ? ",co2" : ""));
    lc_report_heading(report, "Policies");
    lc_report_table(report, &shown,
                    "Regret is the cost above the window plan with full knowledge and no delays.");
    lc_display_table(&results->summary, &shown, SUMMARY_ROWS);
    if (trial->policies.count > 1) {
        shown = shown_columns(trial, differences, "policy,best,difference", "difference",
                              "difference_pct=difference %,verdict");
        lc_report_heading(report, "Differences from the best policy");
        lc_report_table(report, &shown,
                        "All policies meet the same delays, so costs are compared in pairs.");
    }
    if (trial->scenario_count > 1 && lc_table_rows(savings) > 0) {
        shown = shown_columns(trial, savings,
                              "planned_saving_pct=planned saving %,saving_pct=saving %,"
                              "remaining_pct=remains %",
                              "remaining_pct", "");
        lc_report_heading(report, "The window saving");
        lc_results_show(results, &shown, "The saving of rolling-window over rolling-on-time.",
                        SUMMARY_ROWS);
    }
}

lc_status lc_trial_report(const lc_trial *trial, const lc_scores *scores, lc_results *results)
{
    lc_arena *arena = results->arena;
    lc_table policies = lc_policies_table(trial, NULL, scores, arena);
    lc_table differences = lc_differences_table(trial, scores, arena);
    lc_table savings = lc_savings_table(trial, scores, arena);
    if (trial->scenario_count == 1 || trial->only_run > 0) {
        const lc_scores *only = &scores[lc_max(0, trial->only_run - 1) % trial->scenario_count];
        headline_of_one(only, results);
        chart_service(trial, only, 1, &results->report);
        chart_parts(only, &results->report);
    } else {
        headline_of_many(trial, scores, results);
        chart_service(trial, scores, trial->scenario_count, &results->report);
        chart_remaining(trial, scores, &results->report);
    }
    if (arena->failed)
        return lc_fail_memory(results->error);
    show_tables(trial, &policies, &differences, &savings, results);
    add_caveats(trial, scores, results);
    describe_policies(&trial->policies, &results->report);
    results->main_table = policies.name;
    LC_TRY(lc_results_add(results, &policies));
    LC_TRY(lc_results_add(results, &differences));
    return lc_table_rows(&savings) > 0 ? lc_results_add(results, &savings) : LC_OK;
}
