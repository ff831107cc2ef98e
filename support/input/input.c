#include "support/input/input.h"

#include "support/input/column.h"
#include "support/input/date.h"
#include "support/input/source.h"
#include "support/input/spelling.h"
#include "support/input/totals.h"

static lc_status start(lc_input *input, const lc_table_spec *specs, lc_error *error)
{
    lc_arena *arena = input->arena;
    input->tables = LC_NEW(arena, lc_input_table, input->table_count);
    if (!input->tables)
        return lc_fail_memory(error);
    for (size_t i = 0; i < input->table_count; i++) {
        lc_input_table *table = &input->tables[i];
        *table = (lc_input_table){.input = input, .spec = &specs[i]};
        table->label = lc_format(arena, "%s.csv", specs[i].name);
        table->headings = "";
        table->columns = LC_NEW(arena, lc_input_column, specs[i].column_count);
        if (arena->failed)
            return lc_fail_memory(error);
        for (size_t j = 0; j < specs[i].column_count; j++)
            table->columns[j] = (lc_input_column){&specs[i].columns[j], .texts = {.arena = arena}};
    }
    return LC_OK;
}

static lc_status check_map(const lc_input *input, const lc_column_map *map, lc_error *error)
{
    lc_status status = LC_OK;
    for (const lc_mapping *mapping = map->items; mapping && mapping < map->items + map->count;
         mapping++)
        if (*mapping->heading && !mapping->is_found)
            status = lc_fail(error, LC_BAD_INPUT,
                             "--map %s=%s: no column %s (found in %s: %s); fix its spelling",
                             mapping->column, mapping->heading, lc_quote(mapping->heading).text,
                             input->tables[0].label, input->tables[0].headings);
    return status;
}

static void check_names(lc_input_table *table, lc_input_column *column)
{
    for (size_t i = 0; i < column->texts.list.count; i++) {
        const char *name = column->texts.list.items[i];
        if (*name == '#' &&
            lc_is_among(name, "#N/A,#REF!,#VALUE!,#NAME?,#DIV/0!,#NUM!,#NULL!,#UNCALCULATED!"))
            lc_column_complain(column, i, "is a formula's error; fix the formula, and save again");
    }
    lc_column_blame(table, column);
}

static lc_status convert_table(lc_input_table *table, lc_error *error)
{
    lc_arena *arena = table->input->arena;
    LC_EACH_COLUMN (table, column) {
        if (column->spec->kind == LC_COLUMN_NAME)
            check_names(table, column);
        else
            column->values = LC_NEW(arena, lc_input_value, column->texts.list.count);
    }
    if (arena->failed)
        return lc_fail_memory(error);
    LC_TRY(lc_numbers_convert(table, error));
    lc_totals_drop_last(table);
    lc_totals_warn_of_subtotals(table);
    return LC_OK;
}

lc_status lc_input_load(const char *path, const lc_table_spec *specs, size_t count,
                        const lc_input_options *options, const lc_dating *dating, lc_arena *arena,
                        lc_input *input, lc_error *error)
{
    *input = (lc_input){.arena = arena,
                        .options = options ? *options : (lc_input_options){0},
                        .table_count = count,
                        .dating = dating ? *dating : (lc_dating){0},
                        .dating_is_given = dating != NULL,
                        .serial_epoch = LC_SERIAL_EPOCH,
                        .skipped = {.arena = arena, .name = "skipped"}};
    LC_TRY(start(input, specs, error));
    lc_column_map map;
    LC_TRY(lc_column_map_parse(input, &map, error));
    LC_TRY(lc_source_read(path, input, &map, error));
    LC_TRY(check_map(input, &map, error));
    lc_status status = LC_OK;
    for (size_t i = 0; i < count && status != LC_FAILED; i++) {
        lc_status converted = convert_table(&input->tables[i], error);
        status = converted == LC_OK ? status : converted;
    }
    if (status == LC_FAILED)
        return status;
    LC_TRY(lc_times_convert(input, error));
    return arena->failed ? lc_fail_memory(error) : status;
}

lc_status lc_input_read(const char *path, const lc_table_spec *specs, size_t count,
                        const lc_input_options *options, lc_arena *arena, lc_input *input,
                        lc_error *error)
{
    LC_TRY(lc_input_load(path, specs, count, options, NULL, arena, input, error));
    return lc_input_set_periods(input, error);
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
    const char *other_way = table->input->dating_is_given ? "" : ", or pass --skip-invalid";
    for (size_t i = 0; i < table->reasons.count; i++) {
        const lc_row_reason *reason = &table->reasons.items[i];
        if (i >= SHOWN && i + 1 < table->reasons.count)
            error->faults++;
        else
            lc_error_add(error, LC_BAD_INPUT, "%s:%d: %s%s", table->label,
                         lc_row_line(table, (size_t)reason->row), reason->reason, other_way);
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
    if (count == table->rows && !table->spec->may_be_empty)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: no rows are left, since all are bad; the first is "
                       "line %d: %s",
                       table->label, lc_row_line(table, 0), table->reasons.items[0].reason);
    lc_warn(&table->input->options.warnings, "%s: left out %s bad row%s; see skipped.csv",
            table->label, lc_grouped_text((double)count, 0).text, count > 1 ? "s" : "");
    return LC_OK;
}

static void warn_of_merged(const lc_input *input)
{
    enum { MOST_BYTES = 700 };
    lc_buffer list = {.arena = input->arena};
    size_t shown = 0;
    for (; shown < input->merged.count && list.bytes.count < MOST_BYTES; shown++)
        lc_buffer_add(&list, "%s%s", shown > 0 ? ", " : "", input->merged.items[shown]);
    if (shown < input->merged.count)
        lc_buffer_add(&list, " and %zu more", input->merged.count - shown);
    if (shown > 0)
        lc_warn(&input->options.warnings,
                "merged names that differ only in letter case or outer spaces: read %s",
                lc_buffer_text(&list));
}

lc_status lc_input_finish(lc_input *input, lc_error *error)
{
    if (input->options.skip_invalid)
        lc_table_add_columns(&input->skipped, "file,line,reason");
    if (input->arena->failed)
        return lc_fail_memory(error);
    lc_status status = LC_OK;
    for (size_t i = 0; i < input->table_count; i++) {
        lc_input_table *table = &input->tables[i];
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
