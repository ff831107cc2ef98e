/* What a booked plan says to a planner: on the terminal, in the report and on paper. */
#include "analysis/compare/report.h"
#include "analysis/compare/footprint.h"
#include "analysis/compare/timeline.h"
#include "analysis/plan/lists.h"

enum { SUMMARY_ROWS = 12, REPORT_ROWS = 1000 };

static const char *day_text(lc_day day, lc_arena *arena)
{
    static const char *const WEEKDAYS[] = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
    return lc_format(arena, "%s %s", WEEKDAYS[lc_weekday(day)], lc_day_text(day).text);
}

/* As "in period 3", "on Mon 2027-03-01" or "in the week of Mon 2027-03-01". */
static const char *when(const lc_instance *instance, int32_t period, lc_arena *arena)
{
    lc_period_unit unit = instance->dating.unit;
    if (unit == LC_PERIOD_NUMBERED)
        return lc_format(arena, "in period %d", period);
    const char *day = day_text(lc_period_start(&instance->dating, period), arena);
    return unit == LC_PERIOD_DAY || unit == LC_PERIOD_WORKDAY
               ? lc_format(arena, "on %s", day)
               : lc_format(arena, "in the %s of %s", lc_period_unit_name(unit), day);
}

static bool books_today(const lc_booked_plan *plan)
{
    return plan->next_count > 0 &&
           plan->bookings.items[0].book_period == lc_first_period(&plan->instance);
}

static const char *headline(const lc_booked_plan *plan, lc_arena *arena)
{
    const lc_instance *instance = &plan->instance;
    const char *today = when(instance, lc_first_period(instance), arena);
    if (plan->next_count == 0)
        return "There is nothing to book: stock and goods under way cover every order.";
    int64_t count = 0;
    for (size_t i = 0; i < plan->next_count; i++)
        count += plan->bookings.items[i].trucks.count;
    const char *trucks = lc_counted(arena, count, "truck");
    if (books_today(plan))
        return lc_format(arena, "Book %s today, %s.", trucks, today);
    return lc_format(arena, "There is nothing to book today, %s. Next, book %s %s.", today, trucks,
                     when(instance, plan->bookings.items[0].book_period, arena));
}

static const char *shortfall(const lc_booked_plan *plan, lc_arena *arena)
{
    const lc_shortage *shortages = plan->shortages.items;
    int64_t units = 0, lines = 0;
    for (size_t i = 0; i < plan->shortages.count; i++) {
        units += shortages[i].units;
        lines += i == 0 || shortages[i].order != shortages[i - 1].order;
    }
    if (lines == 0)
        return "Nothing is short: every order leaves within its window.";
    return lc_format(arena, "%s of %s %s short: neither stock nor any truck can supply %s in time.",
                     lc_counted(arena, units, "unit"), lc_counted(arena, lines, "order line"),
                     units == 1 ? "is" : "are", units == 1 ? "it" : "them");
}

static const char *total(const lc_booked_plan *plan, lc_arena *arena)
{
    const lc_outcome *outcome = &plan->comparison.of[LC_WINDOW];
    return lc_format(arena, "The whole plan books %s, ends %s, and costs %s.",
                     lc_counted(arena, outcome->ledger.trucks, "truck"),
                     when(&plan->instance, plan->instance.periods, arena),
                     lc_figure(arena, lc_money_to_double(outcome->cost), 2));
}

static lc_table with_weekdays(lc_table table)
{
    for (size_t i = 0; i < table.cells.count; i++)
        if (table.cells.items[i].kind == LC_CELL_DATE)
            table.cells.items[i] = lc_cell_text(day_text(table.cells.items[i].day, table.arena));
    return table;
}

/* A planner works from these lists, so the report has them at length. */
static void show(lc_results *results, lc_table list, bool in_summary)
{
    list = with_weekdays(list);
    lc_report_long_table(&results->report, &list, NULL, REPORT_ROWS);
    if (!in_summary)
        return;
    lc_buffer_add(&results->summary, "\n");
    lc_display_table(&results->summary, &list, SUMMARY_ROWS);
    lc_buffer_add(&results->summary, "\n");
}

static void show_next_bookings(const lc_booked_plan *plan, lc_results *results)
{
    if (plan->next_count == 0)
        return;
    lc_report_heading(&results->report, books_today(plan) ? "Book today" : "Book next");
    show(results, lc_truck_list(plan, 0, plan->next_count, results->arena), true);
    lc_words notes = lc_booking_notes(plan, 0, plan->next_count, results->arena);
    for (size_t i = 0; i < notes.count; i++)
        lc_results_remark(results, notes.items[i]);
    lc_report_heading(&results->report, "What goes on them");
    show(results, lc_goods_list(plan, results->arena), false);
}

static void show_shortages(const lc_booked_plan *plan, lc_results *results)
{
    lc_report_heading(&results->report, "Shortages");
    lc_results_remark(results, shortfall(plan, results->arena));
    if (plan->shortages.count > 0)
        show(results, lc_shortage_list(plan, results->arena), true);
}

static void show_later_bookings(const lc_booked_plan *plan, lc_results *results)
{
    size_t first = plan->next_count, end = plan->bookings.count;
    if (first == end)
        return;
    lc_report_heading(&results->report, "Book later");
    lc_report_paragraph(&results->report, "Plan again before you book these, since new orders may "
                                          "change them. Their goods are in loads.csv.");
    lc_table list = with_weekdays(lc_truck_list(plan, first, end, results->arena));
    lc_report_table(&results->report, &list, NULL);
    lc_words notes = lc_booking_notes(plan, first, end, results->arena);
    for (size_t i = 0; i < notes.count; i++)
        lc_report_paragraph(&results->report, notes.items[i]);
}

static void add_printouts(const lc_booked_plan *plan, lc_results *results)
{
    lc_arena *arena = results->arena;
    bool is_short = plan->shortages.count > 0;
    lc_printout to_book = {.title = results->report.headline, .table = lc_work_list(plan, arena)};
    LC_PUSH(arena, &to_book.notes,
            lc_format(arena, "%s%s", total(plan, arena),
                      plan->next_count < plan->bookings.count
                          ? " The goods for later bookings are on the sheet \"loads\"."
                          : ""));
    LC_PUSH(arena, &to_book.notes,
            lc_format(arena, "%s%s", shortfall(plan, arena),
                      is_short ? " See the sheet \"short\"." : ""));
    lc_words marks = lc_booking_notes(plan, 0, plan->bookings.count, arena);
    for (size_t i = 0; i < marks.count; i++)
        LC_PUSH(arena, &to_book.notes, marks.items[i]);
    LC_PUSH(arena, &results->printouts, to_book);
    if (!is_short)
        return;
    lc_printout late = {.title = "Shortages", .table = lc_shortage_list(plan, arena)};
    late.table.name = "short";
    LC_PUSH(arena, &late.notes, shortfall(plan, arena));
    LC_PUSH(arena, &results->printouts, late);
}

lc_status lc_report_bookings(const lc_booked_plan *plan, lc_results *results)
{
    const lc_instance *instance = &plan->instance;
    lc_results_headline(results, headline(plan, results->arena));
    show_next_bookings(plan, results);
    show_shortages(plan, results);
    show_later_bookings(plan, results);
    lc_report_costs(instance, &plan->comparison, total(plan, results->arena), results);
    if (!results->no_report) {
        LC_TRY(lc_report_footprints(&results->report, instance, &plan->comparison, results->error));
        lc_report_timeline(&results->report, instance, &plan->comparison);
        add_printouts(plan, results);
    }
    return results->arena->failed ? lc_fail_memory(results->error) : LC_OK;
}
