/* From days to periods: when period 1 is, and which dates look mistyped. */
#include "support/input/column.h"
#include "support/input/date.h"
#include "support/input/spelling.h"
#include "support/limits.h"

static bool has_times(const lc_input_column *column)
{
    return column->heading && lc_holds_times(column->spec);
}

static lc_day day_in(const lc_input_column *column, size_t row)
{
    int32_t text = column->cells.items[row];
    bool is_day = text != LC_NO_NAME && column->values[text].is_day;
    return is_day ? (lc_day)column->values[text].integer : LC_NO_DAY;
}

static void find_first_and_last(lc_input *input, const lc_input_table *table)
{
    LC_EACH_COLUMN (table, column) {
        if (!has_times(column))
            continue;
        LC_EACH_ROW (table, row) {
            lc_day day = day_in(column, row);
            if (day != LC_NO_DAY && day < input->first_day)
                input->first_day = day;
            if (day > input->last_day)
                input->last_day = day;
        }
    }
    input->has_dates = input->last_day != LC_NO_DAY;
}

static int by_day(const void *a, const void *b)
{
    return LC_ORDER(*(const lc_day *)a, *(const lc_day *)b);
}

/* Tukey's fences for far-out values, from an even sample, but at least nine months out. */
static void find_fences(const lc_input_table *table, lc_day *low, lc_day *high)
{
    enum { SAMPLE = 2000, LEAST_REACH = 270 };
    lc_day days[SAMPLE];
    size_t width = 0;
    LC_EACH_COLUMN (table, column)
        width += has_times(column);
    size_t count = 0, step = table->rows * width / (SAMPLE / 2) + 1;
    for (size_t row = 0; row < table->rows; row += step)
        LC_EACH_COLUMN (table, column)
            if (has_times(column) && !lc_row_is_bad(table, row) && day_in(column, row) != LC_NO_DAY)
                days[count++] = day_in(column, row);
    *low = LC_NO_DAY;
    *high = INT32_MAX;
    if (count < 2)
        return;
    lc_sort(days, count, sizeof *days, by_day);
    size_t quarter = (count + 1) / 4;
    lc_day lower = days[quarter], upper = count == 2 ? lower : days[count - 1 - quarter];
    lc_day reach = (lc_day)lc_max(LEAST_REACH, 3 * (upper - lower));
    *low = lower - reach;
    *high = upper + reach;
}

/* One warning a table, since a row's dates are often mistyped together. */
static void warn_of_outliers(lc_input *input, const lc_input_table *table)
{
    enum { SHOWN = 5 };
    bool *is_listed = LC_NEW(input->arena, bool, table->rows);
    lc_buffer list = {.arena = input->arena};
    size_t outliers = 0;
    lc_day low, high;
    find_fences(table, &low, &high);
    LC_EACH_COLUMN (table, column) {
        if (!is_listed || !has_times(column))
            continue;
        LC_EACH_ROW (table, row) {
            lc_day day = day_in(column, row);
            if (day == LC_NO_DAY || (day >= low && day <= high) || is_listed[row])
                continue;
            is_listed[row] = true;
            if (outliers++ < SHOWN)
                lc_buffer_add(&list, "%s%s:%d: %s", outliers > 1 ? ", " : "", table->label,
                              lc_row_line(table, row),
                              lc_row_cite(table, row, (size_t)(column - table->columns)));
        }
    }
    if (outliers > SHOWN)
        lc_buffer_add(&list, " and %zu more", outliers - SHOWN);
    if (outliers > 0)
        lc_warn(&input->options.warnings, "%s %s far from the other dates; check the year",
                lc_buffer_text(&list), outliers > 1 ? "lie" : "lies");
}

lc_period_unit lc_input_period_unit(const lc_input *input)
{
    return input->options.period ? input->options.period : input->written_unit;
}

static bool is_period_number(const char *text, int64_t *number)
{
    return lc_parse_integer(text, number) && *number <= LC_MAX_PERIODS;
}

/* A --today before every order is the first day. A weekend's workday is the Monday after it. */
static lc_day first_day_of_all(const lc_input *input, lc_period_unit unit)
{
    const char *text = input->options.today;
    lc_day today = text && !is_period_number(text, &(int64_t){0})
                       ? lc_certain_day(text, input->options.date_order, NULL)
                       : LC_NO_DAY;
    if (today == LC_NO_DAY)
        return input->first_day;
    if (unit == LC_PERIOD_WORKDAY && lc_is_weekend(today))
        today += 7 - lc_weekday(today);
    return (lc_day)lc_min(today, input->first_day);
}

static lc_status choose_dating(lc_input *input, lc_error *error)
{
    const lc_input_options *options = &input->options;
    if (!input->has_dates && !options->start) {
        if (options->period && !options->period_has_use)
            lc_warn(&options->warnings, "--period has no effect on period numbers without --start");
        return LC_OK;
    }
    lc_period_unit unit = lc_input_period_unit(input);
    lc_day start = first_day_of_all(input, unit);
    if (options->start)
        start = lc_certain_day(options->start, options->date_order, NULL);
    if (start == LC_NO_DAY)
        return lc_fail(error, LC_BAD_INPUT,
                       "--start %s is not one certain date; write it as 2026-03-13",
                       lc_quote(options->start).text);
    if (unit == LC_PERIOD_WORKDAY && lc_is_weekend(start))
        start += options->start ? 7 - lc_weekday(start) : 4 - lc_weekday(start);
    else if (unit == LC_PERIOD_WEEK && !options->start)
        start -= lc_weekday(start);
    else if (unit == LC_PERIOD_MONTH && !options->start)
        start -= lc_day_date(start).day - 1;
    input->dating = (lc_dating){unit, start};
    return LC_OK;
}

static const char *set_period(const lc_input *input, lc_stray_date stray, lc_input_value *value)
{
    const lc_dating *dating = &input->dating;
    lc_day day = (lc_day)value->integer;
    int32_t period = lc_period_of(dating, day);
    bool is_stray = period == 0 || (dating->unit == LC_PERIOD_WORKDAY && lc_is_weekend(day));
    if (is_stray && stray != LC_MOVES_BACK)
        period = stray == LC_MOVES_FORWARD ? period + 1 : 0;
    *value = (lc_input_value){.integer = period};
    /* Where the good rows set the start, only one that is bad already can come before it. */
    if (period == 0 && stray == LC_MOVES_BACK && (input->options.start || input->dating_is_given))
        return lc_format(input->arena, "is before period 1, %s; fix it, or pass an earlier --start",
                         lc_day_text(dating->start).text);
    if (period > LC_MAX_PERIODS)
        return lc_format(input->arena, "is over the limit of %s periods after %s; check the year",
                         lc_grouped_text(LC_MAX_PERIODS, 0).text, lc_day_text(dating->start).text);
    return NULL;
}

lc_status lc_input_period_named(const lc_input *input, const char *option, const char *text,
                                lc_stray_date stray, int32_t *period, lc_error *error)
{
    lc_input_value value = {0};
    const char *complaint = NULL;
    if (is_period_number(text, &value.integer))
        complaint = value.integer < 1 ? "is not a period; periods are whole numbers from 1" : NULL;
    else if ((value.integer = lc_certain_day(text, input->options.date_order, NULL)) == LC_NO_DAY)
        complaint =
            "is neither a period number nor one certain date; write it as 3 or as 2026-03-13";
    else if (input->dating.unit == LC_PERIOD_NUMBERED)
        complaint =
            "is a date, but the book has period numbers; give the period, or pass --start DATE";
    else if (stray == LC_MOVES_FORWARD && input->options.start &&
             value.integer < lc_certain_day(input->options.start, input->options.date_order, NULL))
        complaint = "is before --start; move one of them";
    else
        complaint = set_period(input, stray, &value);
    *period = (int32_t)value.integer;
    return complaint
               ? lc_fail(error, LC_BAD_INPUT, "%s %s %s", option, lc_quote(text).text, complaint)
               : LC_OK;
}

static void warn_of_weekends(const lc_input *input, const lc_input_table *table,
                             const lc_input_column *column)
{
    lc_row_tally texts = {0};
    LC_EACH_ROW (table, row) {
        lc_day day = day_in(column, row);
        if (day != LC_NO_DAY && lc_is_weekend(day))
            lc_row_tally_add(&texts, (size_t)column->cells.items[row]);
    }
    if (texts.count > 0 && column->spec->stray == LC_MOVES_BACK)
        lc_warn(&input->options.warnings,
                "%s is on a weekend, and counts as the Friday before (%zu in this column)",
                lc_column_cite(table, column, texts.first), texts.count);
}

static void set_periods(const lc_input *input, const lc_input_table *table, lc_input_column *column)
{
    if (input->dating.unit == LC_PERIOD_WORKDAY)
        warn_of_weekends(input, table, column);
    for (size_t i = 0; i < column->texts.list.count; i++) {
        const char *complaint = column->values[i].is_day
                                    ? set_period(input, column->spec->stray, &column->values[i])
                                    : NULL;
        if (complaint)
            lc_column_complain(column, i, complaint);
    }
}

lc_status lc_input_set_periods(lc_input *input, lc_error *error)
{
    input->first_day = INT32_MAX;
    input->last_day = LC_NO_DAY;
    LC_EACH_TABLE (input, table)
        if (!table->spec->is_tentative)
            find_first_and_last(input, table);
    if (!input->dating_is_given)
        LC_TRY(choose_dating(input, error));
    if (input->options.today)
        LC_TRY(lc_input_period_named(input, "--today", input->options.today, LC_MOVES_FORWARD,
                                     &input->today, error));
    LC_EACH_TABLE (input, table) {
        if (!input->has_dates && !(table->spec->is_tentative && input->options.start))
            continue;
        if (!table->spec->is_tentative)
            warn_of_outliers(input, table);
        LC_EACH_COLUMN (table, column)
            if (has_times(column))
                set_periods(input, table, column);
        LC_EACH_COLUMN (table, column)
            lc_column_blame(table, column);
    }
    return input->arena->failed ? lc_fail_memory(error) : LC_OK;
}
