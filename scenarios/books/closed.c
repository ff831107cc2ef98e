/* From the rows of closed.csv, and from --closed, to the depot's closures. */
#include "scenarios/books/reader.h"
#include "support/input/date_words.h"
#include "support/input/spelling.h"

#include <string.h>

enum { BOTH = LC_NO_ARRIVALS | LC_NO_DISPATCHES };

/* Keeps those that can have an effect. Returns false for a weekday, if periods are no days. */
static bool add_closure(lc_book_reader *reader, lc_closure closure)
{
    lc_period_unit unit = reader->instance->dating.unit;
    if (closure.period < 0 && unit != LC_PERIOD_DAY && unit != LC_PERIOD_WORKDAY)
        return false;
    bool is_weekend = closure.period <= LC_EVERY(5);
    if (closure.period != 0 && !(is_weekend && unit == LC_PERIOD_WORKDAY) &&
        closure.supplier != LC_NO_SUPPLIER)
        LC_PUSH(reader->arena, &reader->instance->closures, closure);
    return true;
}

/* 0 if the row is bad. */
static unsigned what_is_closed(lc_input_table *table, size_t row)
{
    const char *word = lc_heading_key(&(lc_buffer){.arena = table->input->arena},
                                      lc_row_name(table, row, CLOSED_WHAT));
    unsigned what = !lc_row_has(table, row, CLOSED_WHAT) || strcmp(word, "both") == 0 ? BOTH
                    : lc_is_among(word, "arrivals,arrival") ? LC_NO_ARRIVALS
                    : lc_is_among(word, "dispatches,dispatch,despatches,despatch")
                        ? LC_NO_DISPATCHES
                        : 0;
    if (what == 0)
        lc_row_fault(table, row,
                     "%s is neither arrivals nor dispatches; fix it, or leave it blank for both",
                     lc_row_cite(table, row, CLOSED_WHAT));
    if (!lc_row_has(table, row, CLOSED_SUPPLIER))
        return what;
    if (what == LC_NO_DISPATCHES)
        lc_row_fault(
            table, row,
            "%s cannot be closed for %s, whose row closes only its arrivals; clear one of the two",
            lc_row_cite(table, row, CLOSED_WHAT), lc_row_cite(table, row, CLOSED_SUPPLIER));
    return what & LC_NO_ARRIVALS;
}

static void add_rows(lc_book_reader *reader)
{
    lc_input_table *table = &reader->input.tables[BOOK_CLOSED];
    lc_period_unit unit = reader->instance->dating.unit;
    lc_row_tally weekdays = {0}, dates = {0};
    LC_EACH_ROW (table, row) {
        lc_closure closure = {lc_book_supplier_in(reader, table, row, CLOSED_SUPPLIER),
                              (int32_t)lc_row_value(table, row, CLOSED_PERIOD, 0),
                              what_is_closed(table, row)};
        if (closure.what != 0 && !add_closure(reader, closure))
            lc_row_tally_add(&weekdays, row);
        else if (closure.period > 0 && unit > LC_PERIOD_WORKDAY && reader->input.has_dates)
            lc_row_tally_add(&dates, row);
    }
    if (weekdays.count > 0)
        lc_warn_of_rows(table, weekdays,
                        "%s closes nothing, since a period is a %s (%zu in this column)",
                        lc_row_cite(table, weekdays.first, CLOSED_PERIOD),
                        lc_period_unit_name(unit), weekdays.count);
    if (dates.count > 0)
        lc_warn_of_rows(table, dates,
                        "%s closes its whole %s (%zu in this column); if only days are meant, pass "
                        "--ignore closed",
                        lc_row_cite(table, dates.first, CLOSED_PERIOD), lc_period_unit_name(unit),
                        dates.count);
}

static bool is_period_number(const char *text)
{
    enum { MOST_DIGITS = 7 }; /* 20261225 is a date */
    size_t digits = strspn(text, "0123456789");
    return digits <= MOST_DIGITS && text[digits] == '\0';
}

static lc_status add_option(lc_book_reader *reader, const char *text)
{
    lc_period_unit unit = reader->instance->dating.unit;
    lc_closure closure = {LC_ANY, -lc_weekday_named(text, reader->arena), BOTH};
    if (closure.period < 0 && unit == LC_PERIOD_NUMBERED)
        return lc_fail(reader->error, LC_BAD_INPUT,
                       "--closed %s is a weekday, but the book has period numbers and no dates; "
                       "give the periods, or pass --start DATE",
                       lc_quote(text).text);
    if (closure.period == 0 && !strpbrk(text, "0123456789"))
        return lc_fail(
            reader->error, LC_BAD_INPUT,
            "--closed %s is no weekday, date or period number; write them as sat,sun,2026-12-25",
            lc_quote(text).text);
    if (closure.period == 0)
        LC_TRY(lc_input_period_named(&reader->input, "--closed", text, LC_MOVES_OUT,
                                     &closure.period, reader->error));
    if (!add_closure(reader, closure))
        lc_warn(&reader->input.options.warnings,
                "--closed %s closes nothing, since a period is a %s", lc_quote(text).text,
                lc_period_unit_name(unit));
    else if (closure.period > 0 && unit > LC_PERIOD_WORKDAY && !is_period_number(text))
        lc_warn(&reader->input.options.warnings, "--closed %s closes its whole %s",
                lc_quote(text).text, lc_period_unit_name(unit));
    return LC_OK;
}

lc_status lc_book_add_closures(lc_book_reader *reader)
{
    add_rows(reader);
    for (size_t i = 0; i < reader->options->closed.count; i++)
        LC_TRY(add_option(reader, reader->options->closed.items[i]));
    return LC_OK;
}
