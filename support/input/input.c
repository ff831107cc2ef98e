#include "support/input/input.h"

#include "support/input/damage.h"
#include "support/input/guests.h"
#include "support/input/header.h"
#include "support/input/hints.h"
#include "support/input/selection/selection.h"
#include "support/input/sheets.h"
#include "support/input/source.h"
#include "support/input/spelling.h"
#include "support/input/totals.h"

#include <string.h>

static lc_status ignore_table(lc_input *input, const char *name, lc_error *error)
{
    lc_words choices = {0};
    LC_EACH_TABLE (input, table) {
        if (!table->spec->optional)
            continue;
        if (lc_names_table(name, table)) {
            table->is_ignored = true;
            return LC_OK;
        }
        LC_PUSH(input->arena, &choices, table->spec->name);
    }
    return lc_fail(error, LC_BAD_INPUT,
                   "--ignore %s is no table that can be left out; choose among %s",
                   lc_quote(name).text, lc_text_some(input->arena, &choices, choices.count));
}

/* From the files to columns of text, with the rows marked that the options leave out. */
static lc_status gather_text(const char *path, lc_input *input, lc_error *error)
{
    lc_column_map map;
    lc_selection selection;
    LC_TRY(lc_column_map_parse(input, &map, error));
    for (size_t i = 0; i < input->options.ignored.count; i++)
        LC_TRY(ignore_table(input, input->options.ignored.items[i], error));
    LC_TRY(lc_selection_start(input, &selection, error));
    lc_status status = lc_source_read(path, input, &map, error);
    /* A column of the lines may be the way out of a missing table. */
    if (status == LC_BAD_INPUT && input->tables->rows > 0)
        lc_warn_of_near_misses(input->tables, &map);
    LC_TRY(status);
    LC_TRY(lc_column_map_check(input, &map, error));
    LC_TRY(lc_guests_dismiss(input->tables, error));
    LC_TRY(lc_selection_apply(&selection, error));
    LC_EACH_TABLE (input, table)
        if (table > input->tables)
            lc_leave_out_hidden(table);
    return LC_OK;
}

/* These checks wait until the caller has said which of the tentative columns apply. */
static lc_status check_headings(lc_input *input, lc_error *error)
{
    lc_column_map map;
    LC_TRY(lc_column_map_parse(input, &map, error));
    LC_EACH_TABLE (input, table) {
        LC_EACH_COLUMN (table, column)
            if (column->heading && column->spec->is_tentative && column->twin != LC_NO_POSITION)
                return lc_refuse_twins(column, error);
        lc_warn_of_near_misses(table, &map);
    }
    return LC_OK;
}

static lc_status convert_table(lc_input_table *table, lc_error *error)
{
    lc_arena *arena = table->input->arena;
    lc_blame_blanks(table);
    LC_EACH_COLUMN (table, column)
        if (column->spec->kind == LC_COLUMN_NAME)
            lc_blame_formula_errors(table, column);
        else
            column->values = LC_NEW(arena, lc_input_value, column->texts.list.count);
    if (arena->failed)
        return lc_fail_memory(error);
    LC_TRY(lc_numbers_convert(table, error));
    lc_totals_drop_last(table);
    lc_totals_leave_out_filled(table);
    return LC_OK;
}

static lc_status convert_text(lc_input *input, lc_error *error)
{
    lc_status status = LC_OK;
    LC_EACH_TABLE (input, table) {
        lc_status converted = convert_table(table, error);
        if (converted == LC_FAILED)
            return converted;
        status = converted == LC_OK ? status : converted;
    }
    LC_TRY(lc_times_convert(input, error));
    /* Before --from and --to, which would leave out the very dates that were damaged. */
    LC_EACH_TABLE (input, table)
        LC_EACH_COLUMN (table, column)
            lc_warn_of_damage(table, column);
    return status;
}

static void warn_of_hidden_rows(const lc_input_table *table)
{
    lc_row_tally hidden = {0};
    for (size_t row = 0; row < table->rows; row++)
        if (table->facts.items[row].is_hidden)
            lc_row_tally_add(&hidden, row);
    /* Rows that refer to a book, as a plan's do, are never left out. */
    if (!table->input->dating_is_given)
        lc_warn_of_rows(table, hidden,
                        "hidden rows (%zu in all) are read like the others; pass --skip-hidden to "
                        "leave them out",
                        hidden.count);
}

static lc_status keep_selected(lc_input_table *table, lc_error *error)
{
    lc_input *input = table->input;
    lc_rows_compact(table);
    if (table->rows == 0 && table->rows_read > 0 && !table->may_be_empty)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: no rows are left of %s, since %s; widen the selection", table->label,
                       lc_grouped_text((double)table->rows_read, 0).text,
                       table > input->tables ? "all are hidden"
                                             : lc_text_join(input->arena, input->deeds.items,
                                                            input->deeds.count, ", and "));
    warn_of_hidden_rows(table);
    lc_totals_warn_of_subtotals(table);
    return LC_OK;
}

lc_status lc_input_gather(const char *path, const lc_table_spec *specs, size_t count,
                          const lc_input_options *options, const lc_dating *dating, lc_arena *arena,
                          lc_input *input, lc_error *error)
{
    *input = (lc_input){.arena = arena,
                        .options = options ? *options : (lc_input_options){0},
                        .table_count = count,
                        .dating = dating ? *dating : (lc_dating){0},
                        .dating_is_given = dating != NULL,
                        .skipped = {.arena = arena, .name = "skipped"}};
    input->tables = LC_NEW(arena, lc_input_table, count + input->options.selection.joins.count);
    for (size_t i = 0; input->tables && i < count; i++)
        lc_table_start(&input->tables[i], input, &specs[i]);
    if (arena->failed)
        return lc_fail_memory(error);
    return gather_text(path, input, error);
}

lc_status lc_input_convert(lc_input *input, lc_error *error)
{
    LC_TRY(check_headings(input, error));
    LC_TRY(convert_text(input, error));
    LC_TRY(lc_select_by_due(input->tables, error));
    LC_EACH_TABLE (input, table)
        LC_TRY(keep_selected(table, error));
    lc_note_changes(input->tables);
    return input->arena->failed ? lc_fail_memory(error) : LC_OK;
}

lc_status lc_input_load(const char *path, const lc_table_spec *specs, size_t count,
                        const lc_input_options *options, const lc_dating *dating, lc_arena *arena,
                        lc_input *input, lc_error *error)
{
    LC_TRY(lc_input_gather(path, specs, count, options, dating, arena, input, error));
    return lc_input_convert(input, error);
}

static int by_row(const void *a, const void *b)
{
    const lc_row_reason *first = a, *second = b;
    return first->row != second->row ? LC_ORDER(first->row, second->row)
                                     : LC_ORDER(first->rank, second->rank);
}

static void refuse_bad_rows(const lc_input_table *table, lc_error *error)
{
    enum { SHOWN = 100 }; /* more than a message holds; the rest need only be counted */
    const char *last_way =
        table->spec->is_tentative && table->reasons.count > 0
            ? lc_format(table->input->arena, " or --ignore %s", table->spec->name)
            : "";
    for (size_t i = 0; i < table->reasons.count; i++) {
        const lc_row_reason *reason = &table->reasons.items[i];
        const char *other_way = table->input->dating_is_given ? ""
                                : strstr(reason->reason, ", or pass --")
                                    ? " or --skip-invalid"
                                    : ", or pass --skip-invalid";
        if (i >= SHOWN && i + 1 < table->reasons.count)
            error->faults++;
        else
            lc_error_add(error, LC_BAD_INPUT, "%s:%d: %s%s%s", table->label,
                         lc_row_line(table, (size_t)reason->row), reason->reason, other_way,
                         last_way);
    }
}

static lc_status skip_bad_rows(const lc_input_table *table, lc_table *skipped, lc_error *error)
{
    size_t count = 0;
    for (size_t i = 0; i < table->reasons.count; count++) {
        int32_t row = table->reasons.items[i].row;
        const char *reason = table->reasons.items[i++].reason;
        for (; i < table->reasons.count && table->reasons.items[i].row == row; i++)
            reason = lc_format(skipped->arena, "%s. %s", reason, table->reasons.items[i].reason);
        LC_TABLE_ADD(skipped, lc_cell_text(table->file_name),
                     lc_cell_integer(lc_row_line(table, (size_t)row)), lc_cell_text(reason));
    }
    if (count == 0)
        return LC_OK;
    if (count == table->rows && !table->may_be_empty)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: no rows are left, since all are bad; the first is line %d: %s",
                       table->label, lc_row_line(table, 0), table->reasons.items[0].reason);
    lc_warn(&table->input->options.warnings, "%s: left out %s bad row%s; see skipped.csv",
            table->label, lc_grouped_text((double)count, 0).text, count > 1 ? "s" : "");
    return LC_OK;
}

static void warn_of_merged(const lc_input *input)
{
    enum { SHOWN = 5 };
    if (input->merged.count > 0)
        lc_warn(&input->options.warnings,
                "merged names that differ only in letter case, outer spaces or a final .0: read %s",
                lc_text_some(input->arena, &input->merged, SHOWN));
}

lc_status lc_input_finish(lc_input *input, lc_error *error)
{
    if (input->options.skip_invalid)
        lc_table_add_columns(&input->skipped, "file,line,reason");
    if (input->arena->failed)
        return lc_fail_memory(error);
    lc_status status = LC_OK;
    LC_EACH_TABLE (input, table) {
        LC_SORT(&table->reasons, by_row);
        if (input->options.skip_invalid) {
            LC_TRY(skip_bad_rows(table, &input->skipped, error));
        } else if (table->reasons.count > 0) {
            refuse_bad_rows(table, error);
            status = LC_BAD_INPUT;
        }
    }
    if (status == LC_OK)
        warn_of_merged(input);
    return input->arena->failed ? lc_fail_memory(error) : status;
}
