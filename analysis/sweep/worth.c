/* Which customers are worth asking for a window, for how wide a one, and for whose goods. */
#include "analysis/sweep/points.h"

enum { MOST_PARTIES = 15, MOST_SUMMARY_PARTIES = 5, MOST_LINES = 6, MOST_POINTS_A_LINE = 100 };

static void add_worth_chart(const lc_parties *parties, const lc_table *best,
                            const lc_ranking *ranking, lc_report *report)
{
    lc_chart chart = {
        .arena = report->arena,
        .kind = LC_CHART_BARS,
        .name = lc_format(report->arena, "worth_by_%s", parties->noun),
        .title = "The most that a window is worth",
        .x_label = parties->title,
        .y_label = "Saving per unit (the book's currency)",
    };
    for (size_t row = 0; row < lc_table_rows(best); row++)
        lc_chart_add(&chart, "",
                     (lc_point){.category = parties->list.items[ranking->items[row].party].label,
                                .y = lc_table_cell(best, row, "worth_per_unit").real});
    lc_report_chart(report, &chart);
}

static void add_width_chart(const lc_sweep_findings *findings, size_t scenario,
                            const lc_sweep_side *side, const lc_ranking *ranking, lc_report *report)
{
    lc_arena *arena = report->arena;
    const lc_widths *widths = lc_line_widths(findings->grid);
    size_t line = scenario * lc_scenario_size(findings->grid);
    size_t stride = (size_t)lc_ceil_div((int64_t)widths->count, MOST_POINTS_A_LINE);
    lc_chart chart = lc_sweep_width_chart(
        findings, lc_format(arena, "saving_by_%s_and_width", side->parties.noun),
        lc_format(arena, "Each %s's saving against width", side->parties.noun), arena);
    chart.note = lc_sweep_line_note(findings->grid, line, arena);
    for (size_t i = 0; i < ranking->count && i < MOST_LINES && widths->count > 1; i++) {
        int32_t party = ranking->items[i].party;
        for (size_t step = (widths->count - 1) % stride; step < widths->count; step += stride) {
            lc_saving saving = lc_saving_of(&lc_side_costs(side, line + step)[party]);
            lc_chart_add(&chart, side->parties.list.items[party].label,
                         (lc_point){.x = widths->items[step], .y = saving.saving_pct});
        }
    }
    lc_report_chart(report, &chart);
}

static void introduce(lc_party_kind which, bool has_several, lc_report *report)
{
    if (which == LC_SUPPLIERS) {
        lc_report_heading(report, "Whose goods a window saves on");
        lc_report_paragraph(report, "The same saving, by the supplier of the goods. Those on which "
                                    "it is largest come first, and all are in by_supplier.csv.");
        return;
    }
    lc_report_heading(report, "What a window is worth");
    lc_report_paragraph(
        report,
        lc_format(report->arena,
                  "The saving per unit is the largest discount that the widest window would "
                  "pay for.%s",
                  has_several
                      ? " The customers who save most come first, and all are in by_customer.csv."
                      : ""));
}

void lc_sweep_show_worth(const lc_sweep_findings *findings, size_t featured, lc_party_kind which,
                         lc_results *results)
{
    lc_arena *arena = results->arena;
    const lc_sweep_side *side = &findings->costs.sides[which];
    size_t widest = (featured + 1) * lc_scenario_size(findings->grid) - 1;
    lc_ranking ranking = lc_rank_by_saving(&side->parties, lc_side_costs(side, widest), arena);
    bool has_several = ranking.count > 1;
    if (ranking.count == 0 || (which == LC_SUPPLIERS && !has_several))
        return;
    lc_table best = lc_sweep_worth_table(side, arena);
    for (size_t i = 0; i < ranking.count && i < MOST_PARTIES; i++)
        lc_sweep_add_worth(&best, findings, featured, side, ranking.items[i].party);
    bool is_unproven = findings->points[widest].group.unproven > 0;
    lc_table shown = lc_table_select(
        &best,
        lc_format(arena, "%s%sunits,saving,saving_pct=saving %%%s,worth_per_unit=per unit%s%s",
                  has_several ? side->parties.noun : "", has_several ? "," : "",
                  is_unproven ? ",saving_pct_min=at least,saving_pct_max=at most" : "",
                  findings->grid->early.count > 1 ? ",enough_early=early for 90%" : "",
                  findings->grid->late.count > 1 ? ",enough_late=late for 90%" : ""));
    introduce(which, has_several, &results->report);
    if (has_several) {
        add_worth_chart(&side->parties, &best, &ranking, &results->report);
        add_width_chart(findings, featured, side, &ranking, &results->report);
    }
    lc_results_show(results, &shown, NULL, MOST_SUMMARY_PARTIES);
}
