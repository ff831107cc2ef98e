#include "analysis/compare/report.h"

#include "analysis/compare/footprint.h"
#include "analysis/compare/tables.h"
#include "analysis/compare/timeline.h"
#include "analysis/statistics/statistics.h"

#include <math.h>

enum { MOST_PARTIES = 15, MOST_SUMMARY_SUPPLIERS = 5 };

typedef struct {
    const lc_instance *instance;
    const lc_comparison *comparison;
    const lc_outcome *on_time, *window;
    lc_saving saving;
    bool has_both, replayed;
    lc_report *report;
    lc_arena *arena;
} book;

static const char *amount(const book *shown, lc_money money)
{
    return lc_figure(shown->arena, lc_money_to_double(money), 2);
}

static bool is_unproven(const book *shown, const lc_outcome *outcome)
{
    return !shown->replayed && outcome->lanes && outcome->bound < outcome->cost;
}

static bool is_in_doubt(const book *shown)
{
    return is_unproven(shown, shown->on_time) || is_unproven(shown, shown->window);
}

static bool is_saving_in_doubt(const book *shown)
{
    return is_in_doubt(shown) && shown->saving.saving_pct_max != 0;
}

static const char *headline(const book *shown)
{
    lc_arena *arena = shown->arena;
    const char *on_time = amount(shown, shown->on_time->cost);
    const char *window = amount(shown, shown->window->cost);
    if (!shown->has_both) {
        lc_dispatch_rule rule = shown->window->lanes ? LC_WINDOW : LC_ON_TIME;
        const char *form = shown->replayed ? "keeps every rule, and costs" : "costs";
        return lc_format(arena, "The %s plan %s %s.", lc_rule_name(rule), form,
                         rule == LC_WINDOW ? window : on_time);
    }
    if (shown->replayed)
        return lc_format(arena,
                         "Both plans keep every rule: on-time costs %s, and window costs %s.",
                         on_time, window);
    if (!lc_instance_has_windows(shown->instance))
        return lc_format(arena, "The book has no delivery windows, so both policies cost %s.",
                         window);
    if (shown->on_time->cost == shown->window->cost)
        return lc_format(arena, "Delivery windows save nothing %s: both policies cost %s.",
                         is_saving_in_doubt(shown) ? "in the best plans found" : "here", window);
    return lc_format(arena, "Delivery windows save %s, or %s: the cost falls from %s to %s.",
                     amount(shown, shown->on_time->cost - shown->window->cost),
                     lc_percent(arena, shown->saving.saving_pct), on_time, window);
}

static bool ended_with(const book *shown, lc_ending ending)
{
    return (is_unproven(shown, shown->on_time) && shown->on_time->ending == ending) ||
           (is_unproven(shown, shown->window) && shown->window->ending == ending);
}

static const char *advice(const book *shown)
{
    if (ended_with(shown, LC_EFFORT_SPENT))
        return "A higher --effort or --time-limit may narrow this.";
    if (ended_with(shown, LC_GAP_MET))
        return "That meets --gap; a smaller one may narrow this.";
    return "Planning ended with effort to spare, so more of it would not narrow this.";
}

static const char *proof(const book *shown)
{
    if (!is_in_doubt(shown))
        return shown->has_both ? "Both plans are proven optimal." : "It is proven optimal.";
    lc_buffer text = {.arena = shown->arena};
    for (int rule = 0; rule < LC_RULE_COUNT; rule++) {
        const lc_outcome *outcome = &shown->comparison->of[rule];
        double excess =
            lc_percentage((double)(outcome->cost - outcome->bound), (double)outcome->cost);
        if (is_unproven(shown, outcome))
            lc_buffer_add(&text, "The %s plan is unproven: the optimum may be up to %s lower. ",
                          lc_rule_name(rule), lc_percent(shown->arena, fmax(excess, 0.01)));
    }
    lc_saving saving = shown->saving;
    if (!is_saving_in_doubt(shown))
        lc_buffer_add(
            &text,
            "That doubt is in lanes where windows change nothing, so the saving is exactly zero. ");
    else if (!isnan(saving.saving_pct_min) && !isnan(saving.saving_pct_max))
        lc_buffer_add(&text, "So the bounds allow a true saving %s. ",
                      lc_percent_range(shown->arena, saving.saving_pct_min, saving.saving_pct_max));
    lc_buffer_add(&text, "%s", advice(shown));
    return lc_buffer_text(&text);
}

/* As "12 → 9", from on-time to window, or the one that was run. */
static void add_change_figure(const book *shown, const char *label, double on_time, double window,
                              const char *unit)
{
    if ((shown->on_time->lanes && isnan(on_time)) || (shown->window->lanes && isnan(window)))
        return;
    lc_buffer text = {.arena = shown->arena};
    if (shown->on_time->lanes)
        lc_buffer_add(&text, "%s%s", lc_grouped_text(on_time, 0).text, unit);
    if (shown->window->lanes)
        lc_buffer_add(&text, "%s%s%s", shown->has_both ? " → " : "",
                      lc_grouped_text(window, 0).text, unit);
    lc_report_key_figure(shown->report, lc_buffer_text(&text), label);
}

static void add_key_figures(const book *shown)
{
    const lc_ledger *on_time = &shown->on_time->ledger, *window = &shown->window->ledger;
    if (shown->has_both && shown->on_time->cost > 0 && lc_instance_has_windows(shown->instance))
        lc_report_key_figure(shown->report, lc_percent(shown->arena, shown->saving.saving_pct),
                             is_saving_in_doubt(shown) ? "saved by windows, in the best plans found"
                                                       : "saved by windows");
    add_change_figure(shown, "trucks", (double)on_time->trucks, (double)window->trucks, "");
    add_change_figure(shown, "of pallet places filled", lc_utilisation_pct(on_time),
                      lc_utilisation_pct(window), "%");
    lc_report_key_figure(shown->report,
                         lc_figure(shown->arena, (double)shown->instance->orders.count, 0),
                         lc_format(shown->arena, "orders over %s",
                                   lc_counted(shown->arena, shown->instance->periods,
                                              lc_period_unit_name(shown->instance->dating.unit))));
}

/* Those with a column in costs.csv add up to the total. */
static const char *const PARTS[] = {"freight",  "holding",   "ordering",
                                    "dispatch", "earliness", "tardiness"};

enum { ORDERING = 2, DISPATCH };

static void add_costs(const book *shown, const lc_table *costs, lc_results *results)
{
    lc_chart split = {
        .arena = shown->arena,
        .kind = LC_CHART_BARS,
        .name = "cost_split",
        .title = "What each policy costs",
        .x_label = "Policy",
        .y_label = "Cost (the book's currency)",
    };
    lc_chart change = split;
    change.name = "saving_by_cost";
    change.title = "Where the saving comes from";
    change.x_label = "Cost";
    change.y_label = "Saving (the book's currency)";
    lc_buffer columns = {.arena = shown->arena};
    lc_buffer_add(&columns, "policy,total_cost=total%s%s", shown->replayed ? "" : ",status",
                  is_in_doubt(shown) ? ",lower_bound=lower bound" : "");
    for (size_t part = 0; part < LC_COUNT(PARTS); part++) {
        const char *column = lc_format(shown->arena, "%s_cost", PARTS[part]);
        double paid[LC_RULE_COUNT] = {0};
        for (size_t row = 0; row < lc_table_rows(costs); row++)
            paid[row] = lc_cell_number(lc_table_cell(costs, row, column));
        bool is_occasional = part == ORDERING || part == DISPATCH;
        if (isnan(paid[0]) || (is_occasional && paid[0] == 0 && paid[1] == 0))
            continue;
        lc_buffer_add(&columns, ",%s=%s", column, PARTS[part]);
        for (size_t row = 0; row < lc_table_rows(costs); row++)
            lc_chart_add(&split, PARTS[part],
                         (lc_point){lc_table_cell(costs, row, "policy").text, .y = paid[row]});
        if (shown->has_both)
            lc_chart_add(&change, PARTS[part], (lc_point){PARTS[part], .y = paid[0] - paid[1]});
    }
    lc_buffer_add(&columns, ",trucks,pallets,utilisation_pct=fill %%%s%s",
                  shown->instance->rules & LC_WITH_WEIGHT ? ",weight" : "",
                  shown->instance->rules & LC_WITH_EMISSIONS ? ",co2" : "");
    lc_table table = lc_table_select(costs, lc_buffer_text(&columns));
    lc_report_chart(shown->report, &split);
    lc_report_chart(shown->report, &change);
    lc_results_show(results, &table, NULL, LC_RULE_COUNT);
}

static double share_saved(const lc_run_costs *costs)
{
    return costs->on_time_cost > 0 ? lc_saving_of(costs).saving_pct : NAN;
}

static void chart_savings(const book *shown, const lc_parties *parties, const lc_ranking *ranking)
{
    lc_chart saved = {
        .arena = shown->arena,
        .kind = LC_CHART_BARS,
        .name = lc_format(shown->arena, "saving_by_%s", parties->noun),
        .title = lc_format(shown->arena, "Saving per %s", parties->noun),
        .x_label = parties->title,
        .y_label = "Saving (the book's currency)",
    };
    lc_chart share = saved;
    share.name = lc_format(shown->arena, "saving_pct_by_%s", parties->noun);
    share.title = lc_format(shown->arena, "Saving as a share of each %s's cost", parties->noun);
    share.y_label = "Saving (% of the on-time cost)";
    for (size_t i = 0; i < ranking->count && i < MOST_PARTIES; i++) {
        const char *name = parties->list.items[ranking->items[i].party].label;
        const lc_run_costs *costs = &ranking->items[i].costs;
        lc_chart_add(&saved, "", (lc_point){name, .y = lc_money_to_double(lc_money_saved(costs))});
        lc_chart_add(&share, "", (lc_point){name, .y = share_saved(costs)});
    }
    lc_report_chart(shown->report, &saved);
    lc_report_chart(shown->report, &share);
}

static lc_table savings_table(const book *shown, const lc_parties *parties,
                              const lc_ranking *ranking)
{
    lc_table table = {.arena = shown->arena,
                      .name = lc_format(shown->arena, "by_%s", parties->noun)};
    lc_table_add_columns(&table, parties->noun);
    lc_table_add_columns(&table, "on-time cost,window cost,saving,saving %");
    if (is_in_doubt(shown))
        lc_table_add_columns(&table, "at least,at most");
    for (size_t i = 0; i < ranking->count && i < MOST_PARTIES; i++) {
        const lc_run_costs *costs = &ranking->items[i].costs;
        lc_saving range = lc_saving_of(costs);
        LC_TABLE_ADD(&table, lc_cell_text(parties->list.items[ranking->items[i].party].label),
                     lc_cell_money(costs->on_time_cost), lc_cell_money(costs->window_cost),
                     lc_cell_money(lc_money_saved(costs)), lc_cell_real(share_saved(costs)));
        if (is_in_doubt(shown))
            LC_TABLE_ADD(&table, lc_cell_real(range.saving_pct_min),
                         lc_cell_real(range.saving_pct_max));
    }
    return table;
}

static void show_savings(const book *shown, lc_party_kind side, const lc_parties *parties,
                         const lc_run_costs *costs, lc_results *results)
{
    lc_arena *arena = shown->arena;
    lc_ranking ranking = lc_rank_by_saving(parties, costs, arena);
    if (ranking.count == 0 || (ranking.count == 1 && !*parties->list.items[0].name))
        return;
    lc_report_heading(shown->report, lc_format(arena, "%ss", parties->title));
    if (ranking.count > MOST_PARTIES)
        lc_report_paragraph(
            shown->report,
            lc_format(arena, "The %d of %s whose windows save most. All are in by_%s.csv.",
                      MOST_PARTIES, lc_counted(arena, (int64_t)ranking.count, parties->noun),
                      parties->noun));
    chart_savings(shown, parties, &ranking);
    lc_table table = savings_table(shown, parties, &ranking);
    if (side == LC_SUPPLIERS)
        lc_results_show(results, &table, NULL, MOST_SUMMARY_SUPPLIERS);
    else
        lc_report_table(shown->report, &table, NULL);
}

/* One policy alone has no saving to rank them by. */
static void list_suppliers(const book *shown, const lc_table *by_supplier, lc_results *results)
{
    lc_table table = lc_table_select(by_supplier, shown->window->lanes
                                                      ? "supplier,window_cost=cost,orders,units"
                                                      : "supplier,on_time_cost=cost,orders,units");
    lc_report_heading(shown->report, "Suppliers");
    lc_results_show(results, &table, NULL, MOST_SUMMARY_SUPPLIERS);
}

/* by_customer.csv or by_supplier.csv, and their section of the report. */
static lc_status add_parties(const book *shown, lc_party_kind side, lc_results *results)
{
    if (side == LC_SUPPLIERS && !(shown->instance->rules & LC_WITH_SUPPLIERS))
        return LC_OK;
    lc_parties parties = lc_parties_of(shown->instance, side, shown->arena);
    lc_run_costs *costs = LC_NEW(shown->arena, lc_run_costs, parties.list.count);
    if (shown->arena->failed)
        return lc_fail_memory(results->error);
    lc_costs_by_party(&parties, shown->comparison, costs);
    lc_table table = lc_parties_table(&parties, costs, shown->arena);
    if (shown->has_both)
        show_savings(shown, side, &parties, costs, results);
    else if (side == LC_SUPPLIERS)
        list_suppliers(shown, &table, results);
    return lc_results_add(results, &table);
}

void lc_remark_on_rules(const lc_instance *instance, lc_results *results)
{
    if (instance->rules == 0)
        return;
    const char *sentence = lc_format(results->arena, "Rules in force: %s.",
                                     lc_rules_in_force(instance, results->arena));
    lc_report_paragraph(&results->report, sentence);
    lc_display_list(&results->summary, sentence);
}

void lc_advise_on_windows(const lc_instance *instance, lc_results *results)
{
    if (lc_instance_has_windows(instance))
        return;
    lc_results_remark(
        results,
        lc_format(
            results->arena,
            "Every order must leave exactly when it is due. To see what windows would save, pass "
            "--early N or --late N, or give the orders earliest and latest columns.%s",
            instance->periods > 1 ? ""
            : instance->dating.unit == LC_PERIOD_NUMBERED
                ? " Nothing can leave before period 1."
                : " Nothing can leave before period 1, so --early needs an earlier --start too."));
}

static book book_of(const lc_instance *instance, const lc_comparison *comparison, bool replayed,
                    lc_results *results)
{
    lc_run_costs totals = lc_costs_of(comparison);
    return (book){
        .instance = instance,
        .comparison = comparison,
        .on_time = &comparison->of[LC_ON_TIME],
        .window = &comparison->of[LC_WINDOW],
        .saving = lc_saving_of(&totals),
        .has_both = lc_has_both_costs(&totals),
        .replayed = replayed,
        .report = &results->report,
        .arena = results->arena,
    };
}

void lc_report_costs(const lc_instance *instance, const lc_comparison *comparison, const char *lead,
                     lc_results *results)
{
    const book shown = book_of(instance, comparison, false, results);
    lc_table costs = lc_costs_table(instance, comparison, instance->rules, results->arena);
    lc_report_heading(shown.report, "Costs");
    lc_results_remark(results, lc_format(shown.arena, "%s %s", lead, proof(&shown)));
    lc_remark_on_rules(instance, results);
    add_costs(&shown, &costs, results);
}

lc_status lc_comparison_results(const lc_instance *instance, const lc_comparison *comparison,
                                bool replayed, bool traced, lc_results *results)
{
    const book shown = book_of(instance, comparison, replayed, results);
    lc_results_headline(results, headline(&shown));
    add_key_figures(&shown);
    if (!replayed && shown.window->lanes)
        lc_advise_on_windows(instance, results);
    if (!replayed)
        lc_results_remark(results, proof(&shown));
    lc_remark_on_rules(instance, results);

    lc_table costs = lc_costs_table(instance, comparison, instance->rules, results->arena);
    LC_TRY(lc_results_add(results, &costs));
    lc_report_heading(shown.report, "Costs");
    add_costs(&shown, &costs, results);
    for (lc_party_kind side = LC_CUSTOMERS; side < LC_PARTY_KINDS; side++)
        LC_TRY(add_parties(&shown, side, results));
    if (!replayed)
        LC_TRY(lc_add_plan_tables(instance, comparison, instance->rules, results));
    if (traced) {
        lc_table events = {0};
        LC_TRY(lc_event_table(instance, comparison, results->arena, &events, results->error));
        LC_TRY(lc_results_add(results, &events));
    }
    if (!results->no_report) {
        LC_TRY(lc_report_footprints(shown.report, instance, comparison, results->error));
        lc_report_timeline(shown.report, instance, comparison);
    }
    return results->arena->failed ? lc_fail_memory(results->error) : LC_OK;
}
