#include "analysis/simulate/report.h"

static void add_estimate_columns(lc_table *table, const char *name)
{
    lc_table_add_columns(table, lc_format(table->arena, "%s,%s_low,%s_high", name, name, name));
}

static void add_estimate(lc_table *table, lc_estimate estimate)
{
    LC_TABLE_ADD(table, lc_cell_real(estimate.value), lc_cell_real(estimate.low),
                 lc_cell_real(estimate.high));
}

lc_table lc_policies_table(const lc_trial *trial, const lc_run_column *parameter,
                           const lc_scores *scores, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = "policies"};
    if (parameter) {
        table.name = lc_format(arena, "by_%s", parameter->name);
        lc_table_add_columns(&table, parameter->name);
    }
    lc_run_columns_name(&trial->settings, &table);
    lc_table_add_columns(&table, "policy,n");
    for (lc_measure measure = 0; measure < LC_MEASURE_COUNT; measure++)
        if (lc_measure_applies(measure, trial->rules))
            add_estimate_columns(&table, lc_measure_names[measure]);
    int64_t groups = trial->scenario_count * (parameter ? (int64_t)parameter->level_count : 1);
    for (int64_t group = 0; group < groups; group++) {
        for (size_t i = 0; i < trial->policies.count && scores[group].count > 0; i++) {
            if (parameter)
                LC_TABLE_ADD(&table, parameter->levels[group / trial->scenario_count]);
            lc_run_columns_fill(&trial->settings, group, &table);
            LC_TABLE_ADD(&table, lc_cell_text(trial->policies.items[i].name),
                         lc_cell_integer(scores[group].count));
            for (lc_measure measure = 0; measure < LC_MEASURE_COUNT; measure++)
                if (lc_measure_applies(measure, trial->rules))
                    add_estimate(&table, lc_score_of(&scores[group], i, measure));
        }
    }
    return table;
}

static const char *verdict_on(lc_estimate difference, bool is_best)
{
    if (is_best)
        return "best";
    if (difference.low > 0)
        return "dearer";
    if (difference.high < 0)
        return "late"; /* cheaper than the best only because its lateness is free */
    return difference.low == 0 && difference.high == 0 ? "equal" : "inconclusive";
}

lc_table lc_differences_table(const lc_trial *trial, const lc_scores *scores, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = "differences"};
    lc_run_columns_name(&trial->settings, &table);
    lc_table_add_columns(&table, "policy,best,n");
    add_estimate_columns(&table, "difference");
    lc_table_add_columns(&table, "difference_pct,verdict");
    const lc_policy *policies = trial->policies.items;
    for (int64_t scenario = 0; scenario < trial->scenario_count; scenario++, scores++) {
        size_t best = lc_scores_best(scores);
        for (size_t i = 0; i < trial->policies.count && scores->count > 0; i++) {
            lc_estimate difference = lc_scores_difference(scores, i, best);
            lc_run_columns_fill(&trial->settings, scenario, &table);
            LC_TABLE_ADD(&table, lc_cell_text(policies[i].name), lc_cell_text(policies[best].name),
                         lc_cell_integer(scores->count));
            add_estimate(&table, difference);
            LC_TABLE_ADD(&table,
                         lc_cell_real(lc_percentage(difference.value,
                                                    scores->measures[best][LC_TOTAL_COST].mean)),
                         lc_cell_text(verdict_on(difference, i == best)));
        }
    }
    return table;
}

lc_table lc_savings_table(const lc_trial *trial, const lc_scores *scores, lc_arena *arena)
{
    lc_table table = {.arena = arena, .name = "savings"};
    lc_run_columns_name(&trial->settings, &table);
    lc_table_add_columns(&table, "n,planned_saving,planned_saving_pct");
    add_estimate_columns(&table, "saving");
    lc_table_add_columns(&table, "saving_pct");
    add_estimate_columns(&table, "remaining_pct");
    size_t on_time = lc_rolling_policy(&trial->policies, LC_ON_TIME);
    for (int64_t scenario = 0; scenario < trial->scenario_count; scenario++, scores++) {
        if (scores->saving.count == 0)
            continue;
        double planned = scores->planned_saving.mean;
        lc_run_columns_fill(&trial->settings, scenario, &table);
        LC_TABLE_ADD(&table, lc_cell_integer(scores->saving.count), lc_cell_real(planned),
                     lc_cell_real(lc_percentage(planned, scores->planned_on_time.mean)));
        add_estimate(&table, lc_scores_estimate(scores, &scores->saving));
        LC_TABLE_ADD(&table,
                     lc_cell_real(lc_percentage(scores->saving.mean,
                                                scores->measures[on_time][LC_TOTAL_COST].mean)));
        add_estimate(&table, lc_scores_remaining_pct(scores));
    }
    return table;
}
