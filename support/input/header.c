#include "support/input/header.h"

#include "support/input/spelling.h"

#include <string.h>

static const lc_heading ABSENT = {LC_NO_POSITION, LC_NO_POSITION, false};

lc_header lc_header_start(const lc_input_table *table, const lc_column_map *map)
{
    lc_arena *arena = table->input->arena;
    lc_header header = {.table = table, .map = map, .key = {.arena = arena}};
    header.headings = LC_NEW(arena, lc_heading, table->spec->column_count);
    for (size_t i = 0; i < table->spec->column_count; i++) {
        const char *name = table->spec->columns[i].name;
        const lc_mapping *mapping = lc_column_map_find(map, name);
        const char *own = mapping && *mapping->heading == '\0' ? "" : name;
        own = lc_text_copy(arena, lc_heading_key(&header.key, own));
        LC_PUSH(arena, &header.own_keys, own);
        const char *mapped = lc_heading_key(&header.key, mapping ? mapping->heading : "");
        mapped = lc_text_copy(arena, mapped);
        LC_PUSH(arena, &header.mapped_keys, mapped);
    }
    return header;
}

static void note(lc_heading *heading, size_t position, bool is_mapped)
{
    if (heading->position == LC_NO_POSITION || is_mapped > heading->is_mapped)
        *heading = (lc_heading){(int32_t)position, LC_NO_POSITION, is_mapped};
    else if (is_mapped == heading->is_mapped)
        heading->twin = (int32_t)position;
}

/* Tells "Qty" from "Qty %", and finds a heading of symbols alone, such as "#". */
static void prefer_exact(lc_header *header, size_t column, const lc_record *record)
{
    const lc_mapping *mapping =
        lc_column_map_find(header->map, header->table->spec->columns[column].name);
    lc_heading exact = ABSENT;
    for (size_t i = 0; mapping && *mapping->heading && i < record->count; i++)
        if (strcmp(lc_untagged(record->cells[i]), mapping->heading) == 0)
            note(&exact, i, true);
    if (exact.position != LC_NO_POSITION)
        header->headings[column] = exact;
}

void lc_header_match(lc_header *header, const lc_record *record)
{
    const lc_table_spec *spec = header->table->spec;
    for (size_t j = 0; j < spec->column_count; j++)
        header->headings[j] = ABSENT;
    for (size_t i = 0; i < record->count; i++) {
        const char *key = lc_heading_key(&header->key, lc_untagged(record->cells[i]));
        bool is_taken = *key == '\0';
        for (size_t j = 0; *key && j < spec->column_count; j++) {
            if (strcmp(key, header->mapped_keys.items[j]) == 0) {
                note(&header->headings[j], i, true);
                is_taken = true;
            }
        }
        /* Under --map product=Order, that column is not our `order` as well. */
        for (size_t j = 0; j < spec->column_count; j++)
            if ((!is_taken || !spec->columns[j].optional) && *key &&
                strcmp(key, header->own_keys.items[j]) == 0 &&
                header->headings[j].position != (int32_t)i)
                note(&header->headings[j], i, false);
    }
    header->found = header->missing = 0;
    for (size_t j = 0; j < spec->column_count; j++) {
        prefer_exact(header, j, record);
        bool is_found = header->headings[j].position != LC_NO_POSITION;
        header->found += is_found;
        header->missing += !is_found && !spec->columns[j].optional;
    }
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

static bool is_claimed(const lc_header *header, size_t position)
{
    for (size_t j = 0; j < header->table->spec->column_count; j++)
        if (header->headings[j].position == (int32_t)position)
            return true;
    return false;
}

enum { MISSPELT = 0, EXTENDED = 1, CONTAINING = 2, HINTED = 3, UNLIKE = 1000 };

/* The lower, the likelier that a heading with this key is the column. Hints count in order. */
static size_t unlikeness(const char *key, const char *own, const lc_words *hints)
{
    size_t length = strlen(own);
    if (lc_edit_distance(key, own) <= (length > 6 ? 2 : length > 4))
        return MISSPELT;
    if (strncmp(key, own, length) == 0 && lc_is_among(key + length, "id,no,name,code,number,date"))
        return EXTENDED;
    if (strstr(key, own))
        return CONTAINING;
    for (size_t i = 0; i < hints->count; i++)
        if (strstr(key, hints->items[i]))
            return HINTED + i;
    return UNLIKE;
}

/* The position of the unclaimed heading that is most like the column, if under `bar`. */
static int32_t likeliest(lc_header *header, size_t column, const lc_record *record, size_t bar)
{
    const char *listed = header->table->spec->columns[column].hints;
    lc_words hints = listed ? lc_text_split(header->key.arena, listed, ',') : (lc_words){0};
    int32_t position = LC_NO_POSITION;
    for (size_t i = 0; *header->own_keys.items[column] && i < record->count; i++) {
        const char *key = lc_heading_key(&header->key, lc_untagged(record->cells[i]));
        size_t distance = unlikeness(key, header->own_keys.items[column], &hints);
        if (distance < bar && !is_claimed(header, i)) {
            bar = distance;
            position = (int32_t)i;
        }
    }
    return position;
}

static const char *map_option(lc_arena *arena, const char *pairs)
{
    bool needs_quotes = strpbrk(pairs, " ()#$&*;<>?[]|'");
    return lc_format(arena, needs_quotes ? "--map \"%s\"" : "--map %s", pairs);
}

/* Following the advice should not lose a column such as the customer's. */
static void suggest_optional(lc_header *header, const lc_record *record, lc_buffer *pairs)
{
    const lc_table_spec *spec = header->table->spec;
    for (size_t j = 0; j < spec->column_count; j++) {
        const lc_column_spec *column = &spec->columns[j];
        if (!column->optional || !column->hints || lc_column_map_find(header->map, column->name) ||
            header->headings[j].position != LC_NO_POSITION)
            continue;
        int32_t position = likeliest(header, j, record, UNLIKE);
        if (position != LC_NO_POSITION)
            lc_buffer_add(pairs, ",%s=%s", column->name,
                          lc_trimmed(pairs->arena, lc_untagged(record->cells[position])));
    }
}

static void refuse_missing(lc_header *header, const lc_record *record, lc_error *error)
{
    const lc_table_spec *spec = header->table->spec;
    lc_arena *arena = header->key.arena;
    lc_buffer names = {.arena = arena}, pairs = {.arena = arena};
    for (size_t j = 0; j < spec->column_count; j++) {
        lc_heading *heading = &header->headings[j];
        if (heading->position != LC_NO_POSITION || spec->columns[j].optional)
            continue;
        const char *name = spec->columns[j].name;
        const lc_mapping *mapping = lc_column_map_find(header->map, name);
        lc_buffer_add(&names, "%s%s", names.bytes.count > 0 ? ", " : "",
                      lc_quote(mapping && *mapping->heading ? mapping->heading : name).text);
        heading->position = likeliest(header, j, record, UNLIKE);
        lc_buffer_add(&pairs, "%s%s=%s", pairs.bytes.count > 0 ? "," : "", name,
                      heading->position == LC_NO_POSITION
                          ? "COLUMN"
                          : lc_trimmed(arena, lc_untagged(record->cells[heading->position])));
    }
    suggest_optional(header, record, &pairs);
    const char *found = lc_record_text(record, arena);
    lc_error_add(error, LC_BAD_INPUT, "%s:%d: no column%s %s (found: %s); try %s",
                 header->table->label, record->line, header->missing > 1 ? "s" : "",
                 lc_buffer_text(&names), found, map_option(arena, lc_buffer_text(&pairs)));
}

static void warn_of_near_miss(lc_header *header, size_t column, const lc_record *record)
{
    const lc_input_table *table = header->table;
    const char *name = table->spec->columns[column].name;
    int32_t position = likeliest(header, column, record, CONTAINING);
    if (position == LC_NO_POSITION)
        return;
    lc_arena *arena = header->key.arena;
    const char *heading = lc_trimmed(arena, lc_untagged(record->cells[position]));
    lc_warn(&table->input->options.warnings,
            "%s:%d: column %s is ignored; if it is our %s, pass %s", table->label, record->line,
            lc_quote(heading).text, name,
            map_option(arena, lc_format(arena, "%s=%s", name, heading)));
}

lc_status lc_header_check(lc_header *header, const lc_record *record, lc_error *error)
{
    const lc_input_table *table = header->table;
    lc_status status = LC_OK;
    for (size_t j = 0; j < table->spec->column_count; j++) {
        const lc_heading *heading = &header->headings[j];
        lc_mapping *mapping = lc_column_map_find(header->map, table->spec->columns[j].name);
        if (mapping)
            mapping->is_found |= heading->is_mapped;
        if (heading->twin != LC_NO_POSITION)
            status = lc_fail(error, LC_BAD_INPUT,
                             "%s:%d: two columns are named %s, numbers %d and %d; rename or remove "
                             "one",
                             table->label, record->line,
                             lc_quote(lc_untagged(record->cells[heading->twin])).text,
                             heading->position + 1, heading->twin + 1);
        if (heading->position == LC_NO_POSITION && header->missing == 0 && !mapping)
            warn_of_near_miss(header, j, record);
    }
    if (header->missing == 0)
        return status;
    refuse_missing(header, record, error);
    return LC_BAD_INPUT;
}
