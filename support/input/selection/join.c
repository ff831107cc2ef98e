/* --join FILE[SHEET]:KEY[=THEIR_KEY]. */
#include "support/input/profile.h"
#include "support/input/selection/selection.h"
#include "support/input/spelling.h"

#include <string.h>
#include <unistd.h>

/* A path may hold brackets itself, so they name a sheet only if there is no such file. */
static bool parse_file(const char *written, size_t length, lc_arena *arena, lc_join *join)
{
    join->path = lc_text_slice(arena, written, length);
    join->sheet = NULL;
    const char *open = strrchr(join->path, '[');
    if (open && join->path[length - 1] == ']' && access(join->path, F_OK) != 0) {
        join->sheet = lc_text_slice(arena, open + 1, strlen(open) - 2);
        join->path = lc_text_slice(arena, written, (size_t)(open - join->path));
    }
    return access(join->path, F_OK) == 0;
}

lc_status lc_join_parse(const char *written, lc_arena *arena, lc_join *join, lc_error *error)
{
    /* Both the path and the key may hold a colon. */
    const char *colon = strchr(written, ':');
    while (colon && !parse_file(written, (size_t)(colon - written), arena, join) &&
           strchr(colon + 1, ':'))
        colon = strchr(colon + 1, ':');
    lc_words keys = lc_text_split(arena, colon ? colon + 1 : "", '=');
    if (arena->failed)
        return lc_fail_memory(error);
    join->our_key = keys.items[0];
    join->their_key = keys.items[keys.count - 1];
    if (!colon || *join->path == '\0' || keys.count > 2 || !*join->our_key || !*join->their_key)
        return lc_fail(error, LC_BAD_INPUT,
                       "--join %s is not valid; write FILE:KEY, as in headers.csv:order",
                       lc_quote(written).text);
    return LC_OK;
}

const char *lc_joined_path(const char *join, lc_arena *arena)
{
    lc_join parsed;
    return lc_join_parse(join, arena, &parsed, &(lc_error){0}) == LC_OK ? parsed.path : "";
}

/* The rows of a joined table by their keys. */
typedef struct {
    const lc_input_table *joined;
    const lc_input_column *key;
    int32_t *rows;       /* for each text of the key */
    lc_names loose_keys; /* made only if some key is not found as it is written */
    LC_LIST(int32_t) loose_texts;
    lc_buffer scratch;
} key_index;

static lc_status refuse_repeat(const key_index *index, size_t row, int32_t earlier, lc_error *error)
{
    const lc_input_table *joined = index->joined;
    return lc_fail(error, LC_BAD_INPUT,
                   "%s:%d: %s is on line %d too, and --join needs one row for each; remove one, or "
                   "join by another column",
                   joined->label, lc_row_line(joined, row),
                   lc_row_cite(joined, row, (size_t)(index->key - joined->columns)),
                   lc_row_line(joined, (size_t)earlier));
}

static lc_status index_rows(key_index *index, lc_error *error)
{
    const lc_names *texts = &index->key->texts;
    index->rows = LC_NEW(texts->arena, int32_t, texts->list.count);
    if (!index->rows)
        return lc_fail_memory(error);
    for (size_t i = 0; i < texts->list.count; i++)
        index->rows[i] = LC_NO_ROW;
    for (size_t row = 0; row < index->joined->rows; row++) {
        int32_t text = index->key->cells.items[row];
        if (text == LC_NO_NAME)
            continue;
        if (strcmp(texts->list.items[text], LC_UNCALCULATED) == 0)
            return lc_fail(error, LC_BAD_INPUT, "%s:%d: %s " LC_NO_SAVED_VALUE,
                           index->joined->label, lc_row_line(index->joined, row),
                           index->key->heading);
        const char *trimmed = lc_trimmed(texts->arena, texts->list.items[text]);
        int32_t twin = trimmed == texts->list.items[text] ? text : lc_names_find(texts, trimmed);
        twin = twin == LC_NO_NAME ? text : twin;
        if (index->rows[twin] != LC_NO_ROW)
            return refuse_repeat(index, row, index->rows[twin], error);
        index->rows[twin] = index->rows[text] = (int32_t)row;
    }
    return LC_OK;
}

/* As for any name, and less the zeros in front, which one of two exports has often lost. */
static const char *loose_key(key_index *index, const char *text)
{
    const char *key = lc_name_key(&index->scratch, text);
    while (key[0] == '0' && lc_is_digit(key[1]))
        key++;
    return key;
}

/* The only text that is like this one, or LC_NO_NAME. */
static int32_t find_loosely(key_index *index, const char *text)
{
    const lc_words *texts = &index->key->texts.list;
    for (size_t i = index->loose_texts.count > 0 ? texts->count : 0; i < texts->count; i++) {
        int32_t loose = lc_names_add(&index->loose_keys, loose_key(index, texts->items[i]));
        if (loose == (int32_t)index->loose_texts.count)
            LC_PUSH(index->scratch.arena, &index->loose_texts, (int32_t)i);
        if (index->scratch.arena->failed)
            return LC_NO_NAME;
        if (index->loose_texts.items[loose] != (int32_t)i)
            index->loose_texts.items[loose] = LC_NO_NAME;
    }
    int32_t loose = lc_names_find(&index->loose_keys, loose_key(index, text));
    return loose == LC_NO_NAME ? LC_NO_NAME : index->loose_texts.items[loose];
}

/* The joined row for each text of our key. NULL if out of memory. */
static int32_t *match_keys(key_index *index, const lc_input_table *table,
                           const lc_input_column *ours)
{
    const lc_words *texts = &ours->texts.list, *theirs = &index->key->texts.list;
    int32_t *rows = LC_NEW(table->input->arena, int32_t, texts->count);
    lc_row_tally loose = {0};
    size_t next = 0, first_twin = 0;
    for (size_t i = 0; rows && i < texts->count; i++) {
        /* Two exports often run in the same order, which spares a miss of the cache. */
        int32_t text = next < theirs->count && strcmp(theirs->items[next], texts->items[i]) == 0
                           ? (int32_t)next
                           : lc_names_find(&index->key->texts, texts->items[i]);
        if (text == LC_NO_NAME && (text = find_loosely(index, texts->items[i])) != LC_NO_NAME) {
            first_twin = loose.count == 0 ? (size_t)text : first_twin;
            lc_row_tally_add(&loose, i);
        }
        rows[i] = text == LC_NO_NAME ? LC_NO_ROW : index->rows[text];
        next = text == LC_NO_NAME ? next : (size_t)text + 1;
    }
    if (loose.count > 0)
        lc_warn(
            &table->input->options.warnings,
            "%s was joined to %s in %s, which differs only in how it is written (%zu such key%s)",
            lc_column_cite(table, ours, loose.first), lc_quote(theirs->items[first_twin]).text,
            index->joined->label, loose.count, loose.count > 1 ? "s" : "");
    return rows;
}

static void adopt(lc_input_table *table, lc_input_column *ours, const lc_input_column *theirs)
{
    int32_t *cells = LC_NEW(table->input->arena, int32_t, table->rows);
    if (!cells)
        return;
    const lc_input_column *holder = theirs->same ? theirs->same : theirs;
    const int32_t *partners = theirs->home->partners;
    for (size_t row = 0; row < table->rows; row++)
        cells[row] = partners[row] == LC_NO_ROW ? LC_NO_NAME : holder->cells.items[partners[row]];
    /* A key or a filter that shared the cells that now give way keeps them. */
    LC_EACH_COLUMN (table, column) {
        if (column->same == ours) {
            column->same = NULL;
            column->texts = ours->texts;
            column->cells = ours->cells;
        }
    }
    lc_column_drop(ours);
    *ours = (lc_input_column){.spec = ours->spec,
                              .is_needed = ours->is_needed,
                              .heading = theirs->heading,
                              .found_by = theirs->found_by,
                              .home = theirs->home,
                              .position = theirs->position,
                              .twin = ours->spec->is_tentative ? theirs->twin : LC_NO_POSITION,
                              .texts = holder->texts,
                              .cells = {cells, table->rows, table->rows}};
}

/* A column that the lines have already stays theirs, unless --map chose only the joined one. */
static void adopt_columns(const lc_selection *selection, size_t index)
{
    lc_input_table *table = selection->table, *joined = &table->joins[index];
    size_t first_key = selection->joins.items[0].column, key = first_key + index;
    for (size_t i = 0; i < table->spec->column_count; i++) {
        lc_input_column *ours = &table->columns[i], *theirs = &joined->columns[i];
        if (!theirs->heading || (i >= first_key && i <= key))
            continue;
        bool is_key = theirs->position == joined->columns[key].position;
        if (theirs->found_by > ours->found_by && !(is_key && ours->heading)) {
            adopt(table, ours, theirs);
        } else if (!is_key) {
            const char *stem = joined->sheet ? joined->sheet : joined->file_name;
            lc_warn(&table->input->options.warnings,
                    "%s and %s both have %s, and the first is read; for the second, call it "
                    "\"%.*s.%s\" in --map or --where",
                    ours->home->label, joined->label, lc_quote(theirs->heading).text,
                    (int)strcspn(stem, "."), stem, theirs->heading);
            joined->file_columns.items[theirs->position].readers--;
        }
    }
}

/* What is wrong with a joined row, or hides it, passes to its lines. */
static void inherit_facts(lc_input_table *table, const lc_input_table *joined)
{
    lc_arena *arena = table->input->arena;
    const char **faults = LC_NEW(arena, const char *, joined->reasons.count > 0 ? joined->rows : 0);
    for (size_t i = 0; faults && i < joined->reasons.count; i++) {
        const lc_row_reason *fault = &joined->reasons.items[i];
        faults[fault->row] = lc_format(arena, "in %s:%d, %s", joined->file_name,
                                       lc_row_line(joined, (size_t)fault->row), fault->reason);
    }
    for (size_t row = 0; faults && row < table->rows; row++) {
        int32_t partner = joined->partners[row];
        if (partner == LC_NO_ROW)
            continue;
        table->facts.items[row].is_hidden |= joined->facts.items[partner].is_hidden;
        if (joined->facts.items[partner].is_bad)
            lc_row_blame(table, row, faults[partner]);
    }
}

lc_status lc_join_apply(const lc_selection *selection, size_t index, lc_error *error)
{
    lc_input_table *table = selection->table, *joined = &table->joins[index];
    lc_arena *arena = table->input->arena;
    size_t column = selection->joins.items[index].column;
    const lc_input_column *ours = lc_named_column(table, column);
    key_index keys = {joined, lc_named_column(joined, column), .loose_keys = {.arena = arena},
                      .scratch = {.arena = arena}};
    LC_TRY(index_rows(&keys, error));
    const int32_t *matches = match_keys(&keys, table, ours);
    joined->partners = LC_NEW(arena, int32_t, table->rows);
    if (arena->failed)
        return lc_fail_memory(error);
    for (size_t row = 0; row < table->rows; row++) {
        int32_t text = ours->cells.items[row];
        joined->partners[row] = text == LC_NO_NAME ? LC_NO_ROW : matches[text];
    }
    adopt_columns(selection, index);
    inherit_facts(table, joined);
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

void lc_join_blame_unmatched(const lc_selection *selection, size_t index)
{
    lc_input_table *table = selection->table;
    const lc_input_table *joined = &table->joins[index];
    const lc_input_column *key = lc_named_column(table, selection->joins.items[index].column);
    size_t column = (size_t)(key - table->columns);
    for (size_t row = 0; row < table->rows; row++) {
        if (joined->partners[row] != LC_NO_ROW || table->facts.items[row].is_left_out ||
            !lc_has_source(table, key, row))
            continue;
        if (lc_row_has(table, row, column))
            lc_row_fault(table, row, "%s has no row in %s; add one",
                         lc_row_cite(table, row, column), joined->label);
        else if (key->spec->role == LC_ROLE_NAMED || !key->is_needed)
            lc_row_blame(table, row, lc_why_blank_is_bad(table, key));
    }
}
