#include "support/input/header.h"

#include "support/input/hints.h"
#include "support/input/profile.h"
#include "support/input/spelling.h"

#include <string.h>
#include <strings.h>

enum { MOST_TITLE_ROWS = 50 };

static const lc_heading ABSENT = {.position = LC_NO_POSITION, .twin = LC_NO_POSITION};

static void add_alias(lc_header *header, lc_alias alias)
{
    lc_arena *arena = header->key.arena;
    alias.key = lc_text_copy(arena, lc_heading_key(&header->key, alias.text));
    LC_PUSH(arena, &header->aliases, alias);
}

/* "headers.Status" is the Status of headers.csv alone, and "products.Item" the Item of that table.
 */
static void add_typed_alias(lc_header *header, lc_alias alias)
{
    const lc_input_table *table = header->table;
    add_alias(header, alias);
    const char *stem = !table->path   ? table->spec->name
                       : table->sheet ? table->sheet
                                      : table->file_name;
    size_t length = strcspn(stem, ".");
    if (length > 0 && strncasecmp(alias.text, stem, length) == 0 && alias.text[length] == '.') {
        alias.text += length + 1;
        add_alias(header, alias);
    }
}

static void add_aliases(lc_header *header, size_t column)
{
    const lc_column_spec *spec = &header->table->spec->columns[column];
    bool is_ignored = spec->needs_map;
    for (size_t i = 0; i < header->map->count; i++) {
        lc_mapping *mapping = &header->map->items[i];
        if (!lc_text_equal_folded(mapping->column, spec->name))
            continue;
        if (*mapping->heading)
            add_typed_alias(header,
                            (lc_alias){column, LC_BY_MAP, mapping->heading, .mapping = mapping});
        else
            is_ignored = header->table->columns[column].is_switched_off = true;
    }
    if (spec->role == LC_ROLE_NAMED)
        add_typed_alias(header, (lc_alias){column, LC_BY_OPTION, .text = spec->name});
    else if (!is_ignored)
        add_alias(header, (lc_alias){column, LC_BY_NAME, .text = spec->name});
}

lc_header lc_header_start(lc_input_table *table, const lc_column_map *map)
{
    lc_arena *arena = table->input->arena;
    lc_header header = {.table = table, .map = map, .key = {.arena = arena}};
    header.headings = LC_NEW(arena, lc_heading, table->spec->column_count);
    for (size_t i = 0; i < table->spec->column_count; i++)
        add_aliases(&header, i);
    return header;
}

/* Of two headings that one option finds, the lower is meant: as typed, and then exactly so. */
static int compare_fits(const lc_heading *a, const lc_heading *b)
{
    if (a->alias->by != b->alias->by || a->alias->mapping != b->alias->mapping)
        return LC_ORDER(b->alias->by, a->alias->by);
    return a->alias != b->alias ? LC_ORDER(a->alias, b->alias) : LC_ORDER(b->is_exact, a->is_exact);
}

static void note(lc_heading *heading, lc_heading found)
{
    int order = heading->alias ? compare_fits(&found, heading) : -1;
    if (order < 0)
        *heading = found;
    else if (order == 0 && found.position != heading->position)
        heading->twin = found.position;
}

static bool is_mapped(const lc_header *header, const char *key)
{
    for (size_t i = 0; i < header->aliases.count; i++)
        if (header->aliases.items[i].mapping && strcmp(header->aliases.items[i].key, key) == 0)
            return true;
    return false;
}

static void match_cell(lc_header *header, const char *cell, int32_t position)
{
    const char *key = lc_heading_key(&header->key, cell);
    for (size_t i = 0; i < header->aliases.count; i++) {
        const lc_alias *alias = &header->aliases.items[i];
        /* Tells "Qty" from "Qty %", and finds a heading of symbols alone, such as "#". */
        bool is_exact = alias->by != LC_BY_NAME && strcmp(cell, alias->text) == 0;
        if (!is_exact && (*key == '\0' || strcmp(key, alias->key) != 0))
            continue;
        /* Under --map product=Order, that column is not our `order` as well. */
        if (alias->by == LC_BY_NAME && header->table->spec->columns[alias->column].optional &&
            is_mapped(header, key))
            continue;
        note(&header->headings[alias->column],
             (lc_heading){position, LC_NO_POSITION, alias, is_exact});
    }
}

void lc_header_match(lc_header *header, const lc_record *record)
{
    const lc_input_table *table = header->table;
    for (size_t i = 0; i < table->spec->column_count; i++)
        header->headings[i] = ABSENT;
    for (size_t i = 0; i < record->count; i++)
        match_cell(header, lc_untagged(record->cells[i]), (int32_t)i);
    header->found = header->missing = 0;
    for (size_t i = 0; i < table->spec->column_count; i++) {
        header->found += header->headings[i].alias && !table->spec->columns[i].is_tentative;
        header->missing += !header->headings[i].alias && table->columns[i].is_required;
    }
}

bool lc_header_seek(lc_header *header, const lc_record *record)
{
    lc_arena *arena = header->key.arena;
    const char **cells = LC_NEW(arena, const char *, record->count);
    for (size_t i = 0; cells && i < record->count; i++)
        cells[i] = *record->cells[i] ? lc_text_copy(arena, record->cells[i]) : "";
    LC_PUSH(arena, &header->tried,
            (lc_record){.cells = cells, .count = record->count, .line = record->line});
    lc_header_match(header, record);
    return header->missing == 0 || header->tried.count > MOST_TITLE_ROWS;
}

static const lc_record *nearest_record(lc_header *header)
{
    const lc_record *nearest = header->tried.items;
    size_t most_found = 0;
    for (size_t i = 0; i < header->tried.count; i++) {
        const lc_record *record = &header->tried.items[i];
        lc_header_match(header, record);
        bool is_wider = 2 * lc_filled_cells(record) > 3 * lc_filled_cells(nearest);
        if (header->found > most_found || (most_found == 0 && is_wider)) {
            most_found = header->found;
            nearest = record;
        }
    }
    return nearest;
}

const lc_record *lc_header_settle(lc_header *header)
{
    lc_input_table *table = header->table;
    const lc_record *last = &header->tried.items[header->tried.count - 1];
    lc_header_match(header, last);
    const lc_record *record = header->missing == 0 ? last : nearest_record(header);
    lc_header_match(header, record);
    table->header_line = record->line;
    table->headings = lc_record_text(record, table->input->arena);
    lc_profile_start(table, record);
    if (table->input->arena->failed)
        return record;
    for (const lc_record *below = record + 1; below <= last; below++)
        lc_profile_add(table, below);
    for (size_t i = 0; i < table->spec->column_count; i++) {
        const lc_heading *heading = &header->headings[i];
        lc_input_column *column = &table->columns[i];
        column->position = heading->position;
        column->twin = heading->twin;
        column->found_by = heading->alias ? heading->alias->by : LC_BY_NOTHING;
        column->heading = NULL;
        if (!heading->alias)
            continue;
        column->heading = table->file_columns.items[heading->position].heading;
        table->file_columns.items[heading->position].readers++;
        table->file_columns.items[heading->position].shapes_rows |= !column->spec->is_tentative;
    }
    return record;
}

lc_status lc_refuse_twins(const lc_input_column *column, lc_error *error)
{
    const lc_input_table *table = column->home;
    lc_arena *arena = table->input->arena;
    const char *twin = table->file_columns.items[column->twin].heading;
    if (strcmp(lc_heading_key(&(lc_buffer){.arena = arena}, twin),
               lc_heading_key(&(lc_buffer){.arena = arena}, column->heading)) != 0)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s:%d: --map gives %s both %s and %s, and this table has both; put the "
                       "table before the one that is for another, as in \"products.%s\"",
                       table->label, table->header_line, column->spec->name,
                       lc_quote(column->heading).text, lc_quote(twin).text, twin);
    return lc_fail(error, LC_BAD_INPUT,
                   "%s:%d: two columns are named %s, numbers %d and %d; rename or remove one",
                   table->label, table->header_line, lc_quote(twin).text, column->position + 1,
                   column->twin + 1);
}

lc_status lc_header_check(const lc_header *header, lc_error *error)
{
    lc_input_table *table = header->table;
    for (size_t i = 0; i < header->aliases.count; i++) {
        const lc_alias *alias = &header->aliases.items[i];
        const lc_alias *finder = header->headings[alias->column].alias;
        if (alias->mapping && finder && finder->mapping && strcmp(finder->key, alias->key) == 0)
            alias->mapping->is_found = true;
    }
    lc_status status = LC_OK;
    LC_EACH_COLUMN (table, column)
        if (column->twin != LC_NO_POSITION && column->spec->role != LC_ROLE_GUEST &&
            !column->spec->is_tentative)
            status = lc_refuse_twins(column, error);
    table->has_columns = header->missing == 0;
    return header->missing > 0 ? lc_refuse_missing_columns(table, header->map, error) : status;
}

const char *lc_cell_under(const lc_header *header, const lc_record *record, size_t column)
{
    int32_t position = header->headings[column].position;
    return position != LC_NO_POSITION && (size_t)position < record->count ? record->cells[position]
                                                                          : "";
}

const char *lc_record_text(const lc_record *record, lc_arena *arena)
{
    enum { MOST_BYTES = 400 };
    lc_buffer text = {.arena = arena};
    for (size_t i = 0; i < record->count; i++) {
        lc_quotation cell = lc_quote(lc_trimmed(arena, lc_untagged(record->cells[i])));
        int length = (int)strlen(cell.text) - 2;
        if (text.bytes.count > MOST_BYTES)
            return lc_format(arena, "%s, ...", lc_buffer_text(&text));
        if (length > 0)
            lc_buffer_add(&text, "%s%.*s", text.bytes.count > 0 ? ", " : "", length, cell.text + 1);
    }
    return lc_buffer_text(&text);
}
