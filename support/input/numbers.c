/* Columns of numbers: which decimal mark they use, and whether each value is allowed. */
#include "support/input/column.h"
#include "support/input/number.h"
#include "support/input/profile.h"
#include "support/input/spelling.h"
#include "support/limits.h"

#include <string.h>

/* What a column's texts say about its decimal mark. */
typedef struct {
    const bool *is_used;                     /* for each text */
    size_t marks[LC_DECIMAL_COMMA + 1];      /* texts that are a number under that mark alone */
    size_t left_out[LC_DECIMAL_COMMA + 1];   /* the same, in the rows that are left out */
    int32_t doubtful;                        /* the first text with two values, or LC_NO_NAME */
    bool has_fraction[LC_DECIMAL_COMMA + 1]; /* some doubtful text has one under that mark */
    bool has_round;                          /* some doubtful text ends in 000 */
    bool has_bare;                           /* some count has no mark at all */
    bool has_number_cell;
    const char *currency; /* of a doubtful text */
} evidence;

/* The mark that a file's other cells agree on, if any. */
typedef struct {
    lc_decimal_mark mark;
    bool is_hearsay; /* only cells that are not read show it */
} file_mark;

lc_decimal_mark lc_customary_mark(const lc_input_table *table)
{
    return table->separator == ','   ? LC_DECIMAL_POINT
           : table->separator == ';' ? LC_DECIMAL_COMMA
                                     : LC_DECIMAL_DETECTED;
}

static void weigh_doubtful(evidence *found, const lc_readings *readings, size_t text)
{
    const lc_number *under = readings->under;
    found->doubtful = found->doubtful == LC_NO_NAME ? (int32_t)text : found->doubtful;
    for (lc_decimal_mark mark = LC_DECIMAL_POINT; mark <= LC_DECIMAL_COMMA; mark++)
        found->has_fraction[mark] |= under[mark].exponent < 0;
    found->has_round |=
        under[LC_DECIMAL_POINT].exponent >= 0 && under[LC_DECIMAL_COMMA].exponent >= 0;
    found->currency = found->currency ? found->currency : under[LC_DECIMAL_POINT].currency;
}

static evidence weigh(const lc_input_table *table, const lc_input_column *column)
{
    evidence found = {.doubtful = LC_NO_NAME};
    found.is_used = lc_holds_numbers(column->spec) ? lc_texts_in_use(table, column) : NULL;
    for (size_t i = 0; found.is_used && i < column->texts.list.count; i++) {
        const char *text = column->texts.list.items[i];
        if (*text == LC_NUMBER_TAG) {
            found.has_number_cell = true;
        } else if (!strpbrk(text, ".,")) {
            /* Even a system that writes 12 as 12.000 may write a bare 0. */
            found.has_bare |= *text != '0' && text[strspn(text, "0123456789 ")] == '\0';
        } else {
            lc_readings readings = lc_number_readings(text);
            (found.is_used[i] ? found.marks : found.left_out)[lc_readings_mark(&readings)]++;
            if (found.is_used[i] && lc_readings_differ(&readings))
                weigh_doubtful(&found, &readings, i);
        }
    }
    return found;
}

static lc_decimal_mark agreed_mark(const size_t *marks)
{
    if ((marks[LC_DECIMAL_POINT] > 0) == (marks[LC_DECIMAL_COMMA] > 0))
        return LC_DECIMAL_DETECTED;
    return marks[LC_DECIMAL_POINT] > 0 ? LC_DECIMAL_POINT : LC_DECIMAL_COMMA;
}

static void add_marks(size_t *sum, const size_t *marks)
{
    sum[LC_DECIMAL_POINT] += marks[LC_DECIMAL_POINT];
    sum[LC_DECIMAL_COMMA] += marks[LC_DECIMAL_COMMA];
}

/* `home` is the table itself, or a joined one. */
static file_mark mark_of_file(const lc_input_table *table, const evidence *found,
                              const lc_input_table *home)
{
    size_t read[LC_DECIMAL_COMMA + 1] = {0}, unread[LC_DECIMAL_COMMA + 1] = {0};
    for (size_t i = 0; i < table->spec->column_count; i++) {
        if (table->columns[i].home != home)
            continue;
        add_marks(read, found[i].marks);
        add_marks(unread, found[i].left_out);
    }
    for (size_t i = 0; i < home->file_columns.count; i++)
        if (home->file_columns.items[i].readers == 0)
            add_marks(unread, home->file_columns.items[i].marks);
    bool is_hearsay = read[LC_DECIMAL_POINT] + read[LC_DECIMAL_COMMA] == 0;
    return (file_mark){agreed_mark(is_hearsay ? unread : read), is_hearsay};
}

static bool rounds_up(const lc_input_column *column)
{
    return column->spec->role == LC_ROLE_QUANTITY &&
           column->home->input->options.selection.round_up;
}

/* A guess at the mark of a column whose only marks stand before three digits. */
typedef struct {
    lc_decimal_mark mark; /* LC_DECIMAL_DETECTED if there is none to make */
    const char *ground;   /* if it is weak enough to need a warning */
} guess;

static const char BY_SEMICOLONS[] = "semicolons go with decimal commas";
static const char BY_HEARSAY[] = "cells that are not read have such decimals";

static guess guess_for_count(const lc_input_column *column, const evidence *found,
                             lc_decimal_mark as_decimals)
{
    lc_decimal_mark as_thousands = LC_DECIMAL_POINT + LC_DECIMAL_COMMA - as_decimals;
    lc_decimal_mark customary = lc_customary_mark(column->home);
    if (customary == as_decimals || (rounds_up(column) && !customary))
        return (guess){0};
    /* Some systems write 12 as 12.000 and 2.5 as 2.500, but then they write every number so. */
    if (found->has_bare || column->home->separator == ',' ||
        (found->has_number_cell && found->has_fraction[as_decimals]))
        return (guess){.mark = as_thousands};
    return customary && !found->has_round ? (guess){as_thousands, BY_SEMICOLONS} : (guess){0};
}

static guess guess_by_custom(const lc_input_column *column, const evidence *found,
                             lc_decimal_mark as_decimals)
{
    char separator = column->home->separator;
    /* Where these are spent, decimals follow a point. Other currencies leave commas in doubt. */
    if (found->currency && lc_is_among(found->currency, "$,\\,£,¥,₩,元,₹,฿,₱"))
        return (guess){.mark = separator == ';' ? LC_DECIMAL_DETECTED : LC_DECIMAL_POINT};
    if (found->currency && separator == ',')
        return (guess){0};
    if (column->spec->kind == LC_COLUMN_WHOLE)
        return guess_for_count(column, found, as_decimals);
    if (lc_customary_mark(column->home) != as_decimals)
        return (guess){0};
    /* A point among commas is plain CSV, but semicolons are not proof of decimal commas. */
    return (guess){as_decimals, separator == ';' ? BY_SEMICOLONS : NULL};
}

static guess guess_mark(const lc_input_column *column, const evidence *found, file_mark file)
{
    bool has_point = strchr(column->texts.list.items[found->doubtful], '.');
    lc_decimal_mark as_decimals = has_point ? LC_DECIMAL_POINT : LC_DECIMAL_COMMA;
    lc_decimal_mark customary = lc_customary_mark(column->home);
    if (!file.mark)
        return guess_by_custom(column, found, as_decimals);
    if (!file.is_hearsay)
        return (guess){.mark = file.mark};
    /* An item numbered 1.1 is no decimal, so such cells alone never make a count's 1.000 one. */
    if (column->spec->kind == LC_COLUMN_WHOLE && file.mark == as_decimals)
        return (guess){0};
    return (guess){file.mark, customary && customary != file.mark ? BY_HEARSAY : NULL};
}

static lc_status choose_mark(const lc_input_table *table, const lc_input_column *column,
                             const evidence *found, file_mark file, lc_decimal_mark *mark,
                             lc_error *error)
{
    size_t points = found->marks[LC_DECIMAL_POINT], commas = found->marks[LC_DECIMAL_COMMA];
    *mark = agreed_mark(found->marks);
    /* The option holds for all files, so it leaves alone a column that is in no doubt. */
    if (table->input->options.decimal && (!*mark || found->doubtful != LC_NO_NAME))
        *mark = table->input->options.decimal;
    if (*mark)
        return LC_OK;
    if (found->doubtful == LC_NO_NAME) {
        /* Where the texts disagree, the fewer are blamed. */
        *mark = commas > points   ? LC_DECIMAL_COMMA
                : commas < points ? LC_DECIMAL_POINT
                                  : lc_customary_mark(column->home);
        *mark = *mark ? *mark : LC_DECIMAL_POINT;
        return LC_OK;
    }
    guess guessed = points == 0 ? guess_mark(column, found, file) : (guess){0};
    lc_readings readings = lc_number_readings(column->texts.list.items[found->doubtful]);
    const char *cite = lc_column_cite(table, column, (size_t)found->doubtful);
    *mark = guessed.mark;
    if (guessed.ground)
        lc_warn(&table->input->options.warnings,
                "%s was read as %s, since %s; pass --decimal %s to confirm, or --decimal %s", cite,
                lc_decimal_text(lc_number_real(readings.under[*mark]), 3).text, guessed.ground,
                *mark == LC_DECIMAL_COMMA ? "comma" : "point",
                *mark == LC_DECIMAL_COMMA ? "point" : "comma");
    if (*mark)
        return LC_OK;
    return lc_fail(error, LC_BAD_INPUT,
                   "%s could be read two ways, and nothing else in the file settles it; pass "
                   "--decimal point for %s, or --decimal comma for %s",
                   cite, lc_decimal_text(lc_number_real(readings.under[LC_DECIMAL_POINT]), 3).text,
                   lc_decimal_text(lc_number_real(readings.under[LC_DECIMAL_COMMA]), 3).text);
}

static const char *over_limit(lc_arena *arena, int64_t most)
{
    return lc_format(arena, "is over the limit of %s; fix it, or count in larger units",
                     lc_grouped_text((double)most, 0).text);
}

/* Sets the value even if it is not allowed, since a totals row adds it up too. */
static const char *convert(const lc_input_column *column, lc_number number, lc_input_value *value,
                           lc_arena *arena)
{
    const lc_column_spec *spec = column->spec;
    int64_t most = spec->most > 0 ? spec->most : LC_MAX_QUANTITY;
    if (spec->kind == LC_COLUMN_WHOLE) {
        value->is_rounded = number.exponent < 0 && rounds_up(column);
        value->integer = lc_number_ceiling(number);
        if (number.currency || (number.exponent < 0 && spec->role != LC_ROLE_QUANTITY))
            return "is not a whole number; fix it";
        if (number.exponent < 0 && number.digits > 0 && !value->is_rounded)
            return "is not a whole number; fix it, or pass --round-up";
        if (value->integer < spec->least)
            return spec->least == 1 ? "is not above zero; fix it"
                                    : lc_format(arena, "is less than %s; fix it",
                                                lc_grouped_text((double)spec->least, 0).text);
        return value->integer > most ? over_limit(arena, most) : NULL;
    }
    bool is_too_large;
    if (spec->kind == LC_COLUMN_MONEY) {
        most = spec->most > 0 ? spec->most : LC_MAX_COST / LC_MONEY_UNIT;
        value->integer = lc_number_scaled(number, LC_MONEY_PLACES);
        is_too_large = value->integer > most * LC_MONEY_UNIT;
    } else {
        value->real = lc_number_real(number);
        is_too_large = value->real > (double)most;
    }
    if (number.digits < 0)
        return "is negative; give zero or more";
    return is_too_large ? over_limit(arena, most) : NULL;
}

static const char *why_not_a_number(const char *text, lc_decimal_mark mark)
{
    lc_readings readings = lc_number_readings(text);
    if (!lc_readings_mark(&readings))
        return "is not a number; fix it";
    return mark == LC_DECIMAL_POINT
               ? "has a decimal comma, in a column with decimal points; write them all alike"
               : "has a decimal point, in a column with decimal commas; write them all alike";
}

static void convert_column(lc_input_table *table, lc_input_column *column, const bool *is_used,
                           lc_decimal_mark mark)
{
    lc_arena *arena = table->input->arena;
    const char *currency = NULL;
    bool has_warned = column->spec->kind != LC_COLUMN_MONEY;
    for (size_t i = 0; i < column->texts.list.count; i++) {
        const char *text = column->texts.list.items[i], *complaint;
        lc_number number;
        if (!lc_number_parse(lc_untagged(text), *text == LC_NUMBER_TAG ? LC_DECIMAL_POINT : mark,
                             &number))
            complaint = why_not_a_number(text, mark);
        else if (currency && number.currency && number.currency != currency)
            complaint = lc_format(arena, "is not in %s, like those above; convert it", currency);
        else
            complaint = convert(column, number, &column->values[i], arena);
        if (complaint)
            lc_column_complain(column, i, complaint);
        if (complaint || !is_used[i])
            continue;
        currency = currency ? currency : number.currency;
        if (!has_warned && number.exponent < -LC_MONEY_PLACES) {
            has_warned = true;
            lc_warn(&table->input->options.warnings,
                    "%s was rounded to %s, since costs are kept to six decimals",
                    lc_column_cite(table, column, i),
                    lc_money_text(column->values[i].integer).text);
        }
    }
    lc_column_blame(table, column);
}

lc_status lc_numbers_convert(lc_input_table *table, lc_error *error)
{
    evidence *found = LC_NEW(table->input->arena, evidence, table->spec->column_count);
    for (size_t i = 0; found && i < table->spec->column_count; i++)
        found[i] = weigh(table, &table->columns[i]);
    if (!found || table->input->arena->failed)
        return lc_fail_memory(error);
    lc_status status = LC_OK;
    for (size_t i = 0; i < table->spec->column_count; i++) {
        lc_input_column *column = &table->columns[i];
        file_mark file = mark_of_file(table, found, column->home);
        column->home->mark = file.mark;
        lc_decimal_mark mark;
        if (!lc_holds_numbers(column->spec))
            continue;
        if (choose_mark(table, column, &found[i], file, &mark, error) == LC_OK)
            convert_column(table, column, found[i].is_used, mark);
        else
            status = LC_BAD_INPUT;
    }
    return status;
}
