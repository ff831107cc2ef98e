#include "support/input/tentative.h"

#include "support/input/column.h"
#include "support/input/profile.h"
#include "support/input/spelling.h"

#include <string.h>

void lc_pass_over_column(lc_input_table *table, size_t column, const char *why)
{
    lc_input_column *passed = &table->columns[column];
    if (passed->texts.list.count > 0 && why)
        lc_warn(&table->input->options.warnings, "%s:%d: column %s is passed over, since %s",
                passed->home->label, passed->home->header_line, lc_quote(passed->heading).text,
                why);
    lc_column_drop(passed);
    passed->is_passed_over = true;
}

void lc_pass_over_table(lc_input_table *table, const char *why)
{
    if (table->present && why)
        lc_warn(&table->input->options.warnings, "%s is passed over, since %s", table->label, why);
    lc_table_start(table, table->input, table->spec);
}

void lc_pass_over_faulty_table(lc_input_table *table, const char *fault)
{
    lc_warn(&table->input->options.warnings,
            "passed over the table \"%s\" (--ignore %s does so quietly): %.*s", table->spec->name,
            table->spec->name, (int)strcspn(fault, "\n"), fault);
    lc_pass_over_table(table, NULL);
}

bool lc_is_mapped(const lc_input_table *table, size_t column)
{
    return table->columns[column].found_by == LC_BY_MAP;
}

bool lc_is_switched_off(const lc_input_table *table, size_t column)
{
    return table->columns[column].is_switched_off;
}

const char *lc_unread_heading(const lc_input_table *table, const char *name)
{
    lc_buffer key = {.arena = table->input->arena};
    const char *sought = lc_heading_key(&(lc_buffer){.arena = table->input->arena}, name);
    for (size_t i = 0; i < table->file_columns.count; i++) {
        const lc_file_column *column = &table->file_columns.items[i];
        if (column->readers == 0 && strstr(lc_heading_key(&key, column->heading), sought))
            return column->heading;
    }
    return NULL;
}

bool lc_some_cell(const lc_input_table *table, size_t column, bool (*passes)(const char *cell))
{
    const lc_words *texts = &table->columns[column].texts.list;
    for (size_t i = 0; i < texts->count; i++)
        if (passes(lc_untagged(texts->items[i])))
            return true;
    return false;
}

bool lc_row_is_left_out(const lc_input_table *table, size_t row)
{
    return table->facts.items[row].is_left_out;
}
