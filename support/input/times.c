/* Columns of times: whether they hold period numbers or dates, and which. */
#include "support/input/column.h"
#include "support/input/date_order.h"
#include "support/input/date_words.h"
#include "support/input/number.h"
#include "support/input/record.h"
#include "support/input/spelling.h"
#include "support/limits.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { SERIAL_2000 = 36526, SERIAL_2099 = 73050, SIX_DIGITS = 100000 };

typedef enum { TIME_UNUSED, TIME_JUNK, TIME_NUMBER, TIME_DATE } time_kind;

typedef struct {
    time_kind kind;
    bool has_fraction, is_short_month;
    union {
        int64_t number;
        lc_written_date date;
    };
} written_time;

typedef struct {
    lc_input_table *table;
    lc_input_column *column;
    written_time *times; /* for each text */
    lc_date_evidence evidence, left_out;
} time_column;

typedef struct {
    lc_input *input;
    LC_LIST(time_column) columns;
    lc_date_evidence *file_evidence, all_evidence;
    size_t dates, serials, numbers; /* cells; the numbers are those that do not look like serials */
    size_t plain_numbers;           /* without the six digits of 260313 or 202611 */
    lc_witness first_date, first_serial, first_number, first_short_month;
    const char *mixing; /* the complaint about a time of the wrong kind */
} time_reader;

static bool parse_bare_number(const lc_input_table *table, const char *text, lc_number *number)
{
    if (*text == LC_NUMBER_TAG)
        return lc_number_parse(text + 1, LC_DECIMAL_POINT, number);
    lc_readings readings = lc_number_readings(text);
    lc_decimal_mark mark = readings.valid[LC_DECIMAL_POINT] ? LC_DECIMAL_POINT : LC_DECIMAL_COMMA;
    if (lc_readings_differ(&readings)) {
        mark = table->input->options.decimal ? table->input->options.decimal : table->mark;
        mark = mark ? mark : lc_customary_mark(table);
    }
    *number = readings.under[mark];
    return readings.valid[mark] && !number->currency;
}

static bool is_some_day(const lc_written_date *date)
{
    return date->under[LC_DATES_DMY] != LC_NO_DAY || date->under[LC_DATES_MDY] != LC_NO_DAY;
}

static written_time parse_time(const lc_input_table *table, const char *text)
{
    written_time time = {.kind = TIME_DATE};
    lc_number number;
    /* 03.2026 is a number too, but no period. */
    bool may_be_month = table->input->options.period == LC_PERIOD_MONTH && *text != LC_NUMBER_TAG &&
                        strcspn(text, ".") == 2 && strspn(text + 2, ".0123456789") > 2 &&
                        strtol(text + 3, NULL, 10) > 0;
    if (may_be_month || !parse_bare_number(table, text, &number)) {
        if (lc_date_parse(lc_untagged(text), &time.date))
            return time;
        time.is_short_month = lc_short_month_parse(text, &time.date);
        if (!time.is_short_month || table->input->options.period != LC_PERIOD_MONTH)
            time.kind = TIME_JUNK;
        return time;
    }
    /* 20260313 is beyond any period and any serial number, and 20260231 is meant as a date too. */
    char digits[24];
    int64_t whole = lc_number_scaled(number, 8) / 100000000; /* to the millisecond */
    if (whole > LC_LAST_SERIAL || (*text == '0' && whole > LC_MAX_PERIODS)) {
        snprintf(digits, sizeof digits, "%08" PRId64, lc_number_scaled(number, 0));
        if (number.exponent >= 0 && lc_date_parse(digits, &time.date) &&
            (is_some_day(&time.date) || whole / 1000000 == 20))
            return time;
    }
    return (written_time){TIME_NUMBER, number.exponent < 0, .number = whole};
}

static bool looks_like_serial(const written_time *time)
{
    return time->number >= SERIAL_2000 && time->number <= SERIAL_2099;
}

static void count_time(time_reader *reader, const written_time *time, lc_witness witness)
{
    if (time->kind == TIME_DATE && reader->dates++ == 0)
        reader->first_date = witness;
    if (time->kind == TIME_NUMBER && looks_like_serial(time) && reader->serials++ == 0)
        reader->first_serial = witness;
    if (time->kind == TIME_NUMBER && !looks_like_serial(time) && reader->numbers++ == 0)
        reader->first_number = witness;
    if (time->kind == TIME_DATE && time->is_short_month && !reader->first_short_month.table)
        reader->first_short_month = witness;
    reader->plain_numbers +=
        time->kind == TIME_NUMBER &&
        (time->number <= SIX_DIGITS || time->number >= 10 * (int64_t)SIX_DIGITS);
}

/* Goes by the rows. The texts include those of rows left out, which only show the date order. */
static void survey_column(time_reader *reader, time_column *surveyed)
{
    const lc_input_table *table = surveyed->table;
    const lc_input_column *column = surveyed->column;
    for (size_t row = 0; row < table->rows; row++) {
        int32_t text = column->cells.items[row];
        if (text == LC_NO_NAME || table->facts.items[row].is_left_out)
            continue;
        written_time *time = &surveyed->times[text];
        lc_witness witness = {table, column, (size_t)text};
        if (time->kind == TIME_UNUSED) {
            *time = parse_time(column->home, column->texts.list.items[text]);
            lc_date_evidence *scopes[] = {
                &surveyed->evidence, &reader->file_evidence[column->home - reader->input->tables],
                &reader->all_evidence};
            size_t reach = table->spec->is_tentative ? LC_COUNT(scopes) - 1 : LC_COUNT(scopes);
            for (size_t i = 0; time->kind == TIME_DATE && i < reach; i++)
                lc_date_evidence_add(scopes[i], &time->date, witness);
        }
        if (!table->spec->is_tentative)
            count_time(reader, time, witness);
    }
    for (size_t text = 0; text < column->texts.list.count; text++) {
        if (surveyed->times[text].kind != TIME_UNUSED)
            continue;
        written_time time = parse_time(column->home, column->texts.list.items[text]);
        if (time.kind == TIME_DATE)
            lc_date_evidence_add(&surveyed->left_out, &time.date,
                                 (lc_witness){table, column, text});
    }
}

static void survey(time_reader *reader)
{
    lc_input *input = reader->input;
    reader->file_evidence = LC_NEW(input->arena, lc_date_evidence, lc_tables_and_joins(input));
    LC_EACH_TABLE (input, table) {
        LC_EACH_COLUMN (table, column) {
            if (!column->heading || !lc_holds_times(column->spec))
                continue;
            time_column surveyed = {.table = table, .column = column};
            surveyed.times = LC_NEW(input->arena, written_time, column->texts.list.count);
            if (input->arena->failed)
                return;
            survey_column(reader, &surveyed);
            LC_PUSH(input->arena, &reader->columns, surveyed);
        }
    }
}

/* Where dates and period numbers mix, the fewer are blamed. */
static bool holds_dates(const time_reader *reader)
{
    const lc_input *input = reader->input;
    if (input->dating_is_given)
        return input->dating.unit != LC_PERIOD_NUMBERED;
    if (input->options.times)
        return input->options.times == LC_TIMES_DATES;
    if (reader->dates > 0)
        return reader->dates + reader->serials >= reader->numbers;
    return reader->serials > 0 && reader->numbers == 0;
}

static const char *explain_mixing(const time_reader *reader)
{
    const lc_input *input = reader->input;
    const char *kind = input->has_dates ? "a period number" : "a date";
    lc_witness other = input->has_dates ? reader->first_date : reader->first_number;
    if (input->dating_is_given)
        return input->has_dates ? "is not a date; fix it"
                                : "is a date, but the book has period numbers; give the period";
    if (input->options.times || !other.table)
        return lc_format(input->arena, "is %s, against --times; fix it, or drop the option", kind);
    return lc_format(input->arena,
                     "is %s, unlike %s; dates cannot be mixed with period numbers, so use one kind",
                     kind, lc_cite(other));
}

static const char *convert_number(const time_reader *reader, const lc_input_column *column,
                                  const written_time *time, lc_input_value *value)
{
    const lc_input *input = reader->input;
    bool may_be_serial = input->options.times == LC_TIMES_DATES || looks_like_serial(time);
    if (input->has_dates && (column->spec->kind == LC_COLUMN_DATE || !input->dating_is_given)) {
        if (!may_be_serial || time->number < LC_FIRST_SERIAL || time->number > LC_LAST_SERIAL)
            return reader->mixing;
        *value =
            (lc_input_value){.integer = column->home->serial_epoch + time->number, .is_day = true};
        return NULL;
    }
    value->integer = time->number;
    if (time->has_fraction || time->number < 1)
        return "is not a period; periods are whole numbers from 1";
    if (time->number > LC_MAX_PERIODS)
        return lc_format(input->arena, "is over the limit of %s periods; fix it",
                         lc_grouped_text(LC_MAX_PERIODS, 0).text);
    return NULL;
}

/* A tentative table may refer by date to period numbers that --start has put on the calendar. */
static bool takes_dates(const lc_input_table *table)
{
    return table->input->has_dates || (table->spec->is_tentative && table->input->options.start);
}

static const char *convert_weekday(const lc_input_table *table, int32_t weekday,
                                   lc_input_value *value)
{
    value->integer = -weekday;
    return takes_dates(table) ? NULL
                              : "is a weekday, but the book has period numbers and no dates; give "
                                "the periods, or pass --start DATE";
}

static const char *convert_date(const time_reader *reader, const lc_input_table *table,
                                const lc_written_date *date, lc_date_order order,
                                lc_input_value *value)
{
    static const char *const MISSING[] = {
        [LC_DATES_DMY] = "is a date that does not exist, read as day, month, year; fix it",
        [LC_DATES_MDY] = "is a date that does not exist, read as month, day, year; fix it",
        [LC_DATES_YMD] = "is a date that does not exist, read as year, month, day; fix it"};
    lc_input *input = reader->input;
    if (!takes_dates(table))
        return reader->mixing;
    if (date->under[order] == LC_NO_DAY)
        return date->under[LC_DATES_DMY] == date->under[LC_DATES_MDY] && order != LC_DATES_YMD
                   ? "is a date that does not exist; fix it"
                   : MISSING[order];
    *value = (lc_input_value){.integer = date->under[order], .is_day = true};
    if (date->unit < input->written_unit && !table->spec->is_tentative)
        input->written_unit = date->unit;
    return NULL;
}

static lc_status convert_column(time_reader *reader, time_column *converted, lc_error *error)
{
    lc_input *input = reader->input;
    lc_input_column *column = converted->column;
    lc_date_order order = input->options.date_order;
    const lc_date_evidence *scopes[] = {&converted->evidence, &converted->left_out,
                                        &reader->file_evidence[column->home - input->tables],
                                        &reader->all_evidence};
    if (!order && takes_dates(converted->table) &&
        lc_date_order_choose(scopes, &order, error) != LC_OK) {
        input->needs_date_order = true;
        return LC_BAD_INPUT;
    }
    if (input->tables->join_count > 0 && input->has_dates && !input->options.date_order)
        lc_warn_of_borrowed_order(scopes, order);
    for (size_t i = 0; i < column->texts.list.count; i++) {
        const written_time *time = &converted->times[i];
        const char *complaint = NULL;
        int32_t weekday = time->kind == TIME_JUNK && column->spec->takes_weekdays
                              ? lc_weekday_named(column->texts.list.items[i], input->arena)
                              : 0;
        if (weekday > 0)
            complaint = convert_weekday(converted->table, weekday, &column->values[i]);
        else if (time->kind == TIME_NUMBER)
            complaint = convert_number(reader, column, time, &column->values[i]);
        else if (time->kind == TIME_DATE)
            complaint =
                convert_date(reader, converted->table, &time->date, order, &column->values[i]);
        else if (time->is_short_month)
            complaint =
                "is a month, or a day without its year; write it in full, or pass --period month";
        else if (time->kind == TIME_JUNK && column->spec->takes_weekdays)
            complaint = "is no period number, date or weekday; write it as 3, 2026-03-13 or Sat";
        else if (time->kind == TIME_JUNK)
            complaint = "is neither a period number nor a date; write it as 3 or as 2026-03-13";
        if (complaint)
            lc_column_complain(column, i, complaint);
    }
    lc_column_blame(converted->table, column);
    return LC_OK;
}

lc_status lc_times_convert(lc_input *input, lc_error *error)
{
    time_reader reader = {.input = input};
    survey(&reader);
    if (input->arena->failed)
        return lc_fail_memory(error);
    input->has_dates = holds_dates(&reader);
    reader.mixing = explain_mixing(&reader);
    input->written_unit = reader.dates > 0 && reader.serials == 0 ? LC_PERIOD_MONTH : LC_PERIOD_DAY;
    for (size_t i = 0; i < reader.columns.count; i++)
        LC_TRY(convert_column(&reader, &reader.columns.items[i], error));
    lc_witness serial = reader.first_serial;
    if (input->has_dates && serial.table && !input->options.times && !input->dating_is_given)
        lc_warn(&input->options.warnings,
                "%s was read as the spreadsheet date %s, like all such numbers; pass --times dates "
                "to confirm, or --times periods",
                lc_cite(serial),
                lc_day_text((lc_day)serial.column->values[serial.text].integer).text);
    lc_witness month = reader.first_short_month;
    if (input->has_dates && month.table)
        lc_warn(&input->options.warnings,
                "%s was read as the month %.7s; if it is a day, write it as 2026-03-13",
                lc_cite(month), lc_day_text((lc_day)month.column->values[month.text].integer).text);
    if (!input->has_dates && reader.numbers > 0 && reader.plain_numbers == 0 &&
        !input->options.times && !input->dating_is_given)
        lc_warn(&input->options.warnings,
                "%s was read as a period number; pass --times periods to confirm, or write a date "
                "as 2026-03-13, a week as 2026-W11 or a month as 2026-03",
                lc_cite(reader.first_number));
    return LC_OK;
}
