/* What a summary says of the reading: what the options did, and what was not used. */
#include "support/input/profile.h"
#include "support/input/selection/selection.h"
#include "support/input/spelling.h"

#include <string.h>

void lc_note_deed(const lc_input_table *table, const char *deed, size_t rows)
{
    lc_input *input = table->input;
    LC_PUSH(input->arena, &input->deeds,
            lc_format(input->arena, "%s %s", deed, lc_grouped_text((double)rows, 0).text));
}

/* An order's total would be repeated on each of its lines. */
static void warn_of_shared_quantity(const lc_input_table *table, const lc_input_column *quantity)
{
    const lc_input_table *joined = quantity->home;
    bool *is_taken = LC_NEW(table->input->arena, bool, joined->rows);
    for (size_t row = 0; is_taken && row < table->rows; row++) {
        if (!lc_has_source(table, quantity, row))
            continue;
        if (is_taken[joined->partners[row]]) {
            lc_warn(&table->input->options.warnings,
                    "%s:%d: %s counts for several lines; if the lines have quantities of their "
                    "own, name that column in --map",
                    table->label, lc_row_line(table, row),
                    lc_row_cite(table, row, (size_t)(quantity - table->columns)));
            return;
        }
        is_taken[joined->partners[row]] = true;
    }
}

static void note_join(const lc_input_table *table, const lc_input_table *joined)
{
    lc_arena *arena = table->input->arena;
    lc_words names = {0};
    LC_EACH_COLUMN (table, column) {
        if (column->home != joined)
            continue;
        LC_PUSH(arena, &names, column->spec->name);
        if (column->spec->role == LC_ROLE_QUANTITY)
            warn_of_shared_quantity(table, column);
    }
    size_t matched = 0;
    for (size_t row = 0; row < table->rows; row++)
        matched += joined->partners[row] != LC_NO_ROW;
    lc_note_deed(table,
                 names.count > 0 ? lc_format(arena, "--join %s gave %s to", joined->file_name,
                                             lc_text_some(arena, &names, names.count))
                                 : lc_format(arena, "--join %s matched", joined->file_name),
                 matched);
}

static void note_rounding(const lc_input_table *table)
{
    const lc_input_column *quantity = lc_column_in_role(table, LC_ROLE_QUANTITY);
    lc_row_tally rounded = {0};
    LC_EACH_ROW (table, row)
        if (lc_row_has(table, row, (size_t)(quantity - table->columns)) &&
            quantity->values[quantity->cells.items[row]].is_rounded)
            lc_row_tally_add(&rounded, row);
    lc_note_deed(table, "--round-up changed", rounded.count);
    if (rounded.count > 0)
        lc_warn_of_rows(table, rounded, "%s was rounded up to a whole number (%s line%s in all)",
                        lc_row_cite(table, rounded.first, (size_t)(quantity - table->columns)),
                        lc_grouped_text((double)rounded.count, 0).text,
                        rounded.count > 1 ? "s" : "");
}

void lc_note_changes(const lc_input_table *table)
{
    const lc_selection_options *options = &table->input->options.selection;
    size_t filled = 0;
    for (size_t row = 0; options->fill_down && row < table->rows; row++)
        filled += table->facts.items[row].is_filled_down;
    if (options->fill_down)
        lc_note_deed(table, "--fill-down filled", filled);
    for (size_t i = 0; i < table->join_count; i++)
        note_join(table, &table->joins[i]);
    if (options->round_up)
        note_rounding(table);
}

const char *lc_input_account(const lc_input *input)
{
    const lc_words *deeds = &input->deeds;
    if (deeds->count == 0)
        return "";
    return lc_format(input->arena, "Of the rows, %s.",
                     lc_text_join(input->arena, deeds->items, deeds->count, "; "));
}

/* Without the quotes, but as safe to print. */
static const char *plain(lc_arena *arena, const char *text)
{
    lc_quotation quoted = lc_quote(text);
    return lc_text_slice(arena, quoted.text + 1, strlen(quoted.text) - 2);
}

static lc_words unused_columns(const lc_input_table *table)
{
    lc_arena *arena = table->input->arena;
    lc_words headings = {0};
    for (size_t i = 0; i < table->file_columns.count; i++) {
        const lc_file_column *column = &table->file_columns.items[i];
        if (column->readers == 0 && *column->heading)
            LC_PUSH(arena, &headings, plain(arena, column->heading));
    }
    return headings;
}

/* A workbook counts as read if one of its sheets is. */
static bool is_read(const lc_input *input, const char *name)
{
    size_t length = strlen(name);
    for (size_t i = 0; i < lc_tables_and_joins(input); i++) {
        const char *read = input->tables[i].file_name;
        if (read && strncmp(read, name, length) == 0 &&
            (read[length] == '\0' || read[length] == '['))
            return true;
    }
    return false;
}

/* A folder's workbook that was opened, and then passed over, is named once and not by sheet. */
static bool is_in_unread_file(const lc_input *input, size_t offer)
{
    for (size_t i = 0; i < offer; i++) {
        const char *file = input->offered.items[i], *sheet = input->offered.items[offer];
        if (strncmp(sheet, file, strlen(file)) == 0 && sheet[strlen(file)] == '[')
            return !is_read(input, file);
    }
    return false;
}

const char *lc_input_unused(const lc_input *input)
{
    enum { SHOWN = 8 };
    lc_arena *arena = input->arena;
    lc_words parts = {0}, tables = {0};
    for (size_t i = 0; i < lc_tables_and_joins(input); i++) {
        lc_words headings = unused_columns(&input->tables[i]);
        if (headings.count > 0)
            LC_PUSH(arena, &parts,
                    lc_format(arena, "the column%s %s of %s", headings.count > 1 ? "s" : "",
                              lc_text_some(arena, &headings, SHOWN), input->tables[i].file_name));
    }
    for (size_t i = 0; i < input->offered.count; i++)
        if (!is_read(input, input->offered.items[i]) && !is_in_unread_file(input, i))
            LC_PUSH(arena, &tables, plain(arena, input->offered.items[i]));
    if (tables.count > 0)
        LC_PUSH(arena, &parts,
                lc_format(arena, "the table%s %s", tables.count > 1 ? "s" : "",
                          lc_text_some(arena, &tables, SHOWN)));
    if (parts.count == 0)
        return "";
    return lc_format(arena, "Not used: %s.", lc_text_join(arena, parts.items, parts.count, "; "));
}
