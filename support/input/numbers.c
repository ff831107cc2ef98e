/* Columns of numbers: which decimal mark they use, and whether each value is allowed. */
#include "support/input/column.h"
#include "support/input/number.h"
#include "support/input/record.h"
#include "support/input/spelling.h"
#include "support/limits.h"

#include <string.h>

enum { MONEY_PLACES = 6 };

/* What a column's texts say about its decimal mark. */
typedef struct {
    size_t marks[LC_DECIMAL_COMMA + 1];      /* texts that are a number under that mark alone */
    int32_t doubtful;                        /* the first text with two values, or LC_NO_NAME */
    bool has_fraction[LC_DECIMAL_COMMA + 1]; /* some doubtful text has one under that mark */
    bool has_bare;                           /* some text has no mark at all */
    const char *currency;                    /* of a doubtful text */
} evidence;

lc_decimal_mark lc_customary_mark(const lc_input_table *table)
{
    return table->separator == ','   ? LC_DECIMAL_POINT
           : table->separator == ';' ? LC_DECIMAL_COMMA
                                     : LC_DECIMAL_DETECTED;
}

static evidence weigh(const lc_input_column *column)
{
    evidence found = {.doubtful = LC_NO_NAME};
    for (size_t i = 0; lc_holds_numbers(column->spec) && i < column->texts.list.count; i++) {
        const char *text = column->texts.list.items[i];
        if (*text == LC_NUMBER_TAG)
            continue;
        if (!strpbrk(text, ".,")) {
            found.has_bare = true;
            continue;
        }
        lc_readings readings = lc_number_readings(text);
        found.marks[lc_readings_mark(&readings)]++;
        if (!lc_readings_differ(&readings))
            continue;
        found.doubtful = found.doubtful == LC_NO_NAME ? (int32_t)i : found.doubtful;
        for (lc_decimal_mark mark = LC_DECIMAL_POINT; mark <= LC_DECIMAL_COMMA; mark++)
            found.has_fraction[mark] |= readings.under[mark].exponent < 0;
        found.currency =
            found.currency ? found.currency : readings.under[LC_DECIMAL_POINT].currency;
    }
    return found;
}

static lc_decimal_mark agreed_mark(const size_t *marks)
{
    if ((marks[LC_DECIMAL_POINT] > 0) == (marks[LC_DECIMAL_COMMA] > 0))
        return LC_DECIMAL_DETECTED;
    return marks[LC_DECIMAL_POINT] > 0 ? LC_DECIMAL_POINT : LC_DECIMAL_COMMA;
}

/* For a column whose only marks stand before three digits, in a file with no clearer number. */
static lc_decimal_mark mark_by_custom(const lc_input_table *table, const lc_input_column *column,
                                      const evidence *found)
{
    /* Where these are spent, decimals follow a point. Other currencies leave commas in doubt. */
    bool goes_with_point = found->currency && lc_is_among(found->currency, "$,\\,£,¥,₩,元,₹,฿,₱");
    if (goes_with_point)
        return table->separator == ';' ? LC_DECIMAL_DETECTED : LC_DECIMAL_POINT;
    if (found->currency && table->separator == ',')
        return LC_DECIMAL_DETECTED;
    bool has_point = strchr(column->texts.list.items[found->doubtful], '.');
    lc_decimal_mark as_decimals = has_point ? LC_DECIMAL_POINT : LC_DECIMAL_COMMA;
    lc_decimal_mark as_thousands = has_point ? LC_DECIMAL_COMMA : LC_DECIMAL_POINT;
    lc_decimal_mark customary = lc_customary_mark(table);
    if (column->spec->kind != LC_COLUMN_WHOLE)
        return customary == as_decimals ? as_decimals : LC_DECIMAL_DETECTED;
    /* Some systems write 12 as 12.000, but then they write every number so. */
    bool groups = customary != as_decimals &&
                  (found->has_fraction[as_decimals] || found->has_bare || table->separator == ',');
    return groups ? as_thousands : LC_DECIMAL_DETECTED;
}

static lc_status choose_mark(const lc_input_table *table, const lc_input_column *column,
                             const evidence *found, lc_decimal_mark *mark, lc_error *error)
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
                                  : lc_customary_mark(table);
        *mark = *mark ? *mark : LC_DECIMAL_POINT;
        return LC_OK;
    }
    if (points == 0)
        *mark = table->mark ? table->mark : mark_by_custom(table, column, found);
    lc_readings readings = lc_number_readings(column->texts.list.items[found->doubtful]);
    /* A point among commas is plain CSV, but semicolons are not proof of decimal commas. */
    if (*mark == LC_DECIMAL_COMMA && !table->mark && column->spec->kind != LC_COLUMN_WHOLE)
        lc_warn(&table->input->options.warnings,
                "%s was read as %s, since semicolons go with decimal commas; pass --decimal comma "
                "to confirm, or --decimal point",
                lc_column_cite(table, column, (size_t)found->doubtful),
                lc_decimal_text(lc_number_real(readings.under[*mark]), 3).text);
    if (*mark)
        return LC_OK;
    return lc_fail(error, LC_BAD_INPUT,
                   "%s could be read two ways, and nothing else in the file settles it; pass "
                   "--decimal point for %s, or --decimal comma for %s",
                   lc_column_cite(table, column, (size_t)found->doubtful),
                   lc_decimal_text(lc_number_real(readings.under[LC_DECIMAL_POINT]), 3).text,
                   lc_decimal_text(lc_number_real(readings.under[LC_DECIMAL_COMMA]), 3).text);
}

static const char *over_limit(lc_arena *arena, int64_t most)
{
    return lc_format(arena, "is over the limit of %s; fix it, or count in larger units",
                     lc_grouped_text((double)most, 0).text);
}

/* Sets the value even if it is not allowed, since a totals row adds it up too. */
static const char *convert(const lc_column_spec *spec, lc_number number, lc_input_value *value,
                           lc_arena *arena)
{
    int64_t most = spec->most > 0 ? spec->most : LC_MAX_QUANTITY;
    if (spec->kind == LC_COLUMN_WHOLE) {
        value->integer = lc_number_scaled(number, 0);
        if (number.exponent < 0 || number.currency)
            return "is not a whole number; fix it";
        if (value->integer < spec->least)
            return spec->least == 1 ? "is not above zero; fix it"
                                    : lc_format(arena, "is less than %s; fix it",
                                                lc_grouped_text((double)spec->least, 0).text);
        return value->integer > most ? over_limit(arena, most) : NULL;
    }
    bool is_too_large;
    if (spec->kind == LC_COLUMN_MONEY) {
        most = LC_MAX_COST / LC_MONEY_UNIT;
        value->integer = lc_number_scaled(number, MONEY_PLACES);
        is_too_large = value->integer > LC_MAX_COST;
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

static void convert_column(lc_input_table *table, lc_input_column *column, lc_decimal_mark mark)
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
            complaint = convert(column->spec, number, &column->values[i], arena);
        if (complaint) {
            lc_column_complain(column, i, complaint);
            continue;
        }
        currency = currency ? currency : number.currency;
        if (!has_warned && number.exponent < -MONEY_PLACES) {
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
    if (!found)
        return lc_fail_memory(error);
    size_t marks[LC_DECIMAL_COMMA + 1] = {0};
    for (size_t i = 0; i < table->spec->column_count; i++) {
        found[i] = weigh(&table->columns[i]);
        marks[LC_DECIMAL_POINT] += found[i].marks[LC_DECIMAL_POINT];
        marks[LC_DECIMAL_COMMA] += found[i].marks[LC_DECIMAL_COMMA];
    }
    bool has_marks = marks[LC_DECIMAL_POINT] + marks[LC_DECIMAL_COMMA] > 0;
    table->mark = agreed_mark(has_marks ? marks : table->marks);
    lc_status status = LC_OK;
    for (size_t i = 0; i < table->spec->column_count; i++) {
        lc_input_column *column = &table->columns[i];
        lc_decimal_mark mark;
        if (!lc_holds_numbers(column->spec))
            continue;
        if (choose_mark(table, column, &found[i], &mark, error) == LC_OK)
            convert_column(table, column, mark);
        else
            status = LC_BAD_INPUT;
    }
    return status;
}
