#include "support/mip/simplex/sparse.h"

#include <string.h>

void lc_sparse_resize(lc_sparse *vector, int32_t size, lc_arena *arena)
{
    lc_sparse_clear(vector);
    int32_t words = size / 64 + 1;
    if (words > vector->room) {
        vector->room = words + words / 2;
        vector->at = LC_NEW(arena, double, 64 * vector->room);
        vector->marks = LC_NEW(arena, uint64_t, vector->room);
    }
    vector->words = arena->failed ? 0 : words;
}

void lc_lines_transpose(const lc_lines *lines, int32_t count, lc_lines *across, lc_arena *arena)
{
    if (arena->failed || !LC_RESERVE(arena, &across->starts, count + 2) ||
        !LC_RESERVE(arena, &across->entries, lines->entries.count + 1))
        return;
    across->starts.count = (size_t)count + 1;
    across->entries.count = lines->entries.count;
    /* Each start is kept one place late, so that filling its line moves it to the next's start. */
    int32_t *starts = memset(across->starts.items, 0, ((size_t)count + 2) * sizeof *starts);
    for (size_t at = 0; at < lines->entries.count; at++)
        starts[lines->entries.items[at].index + 2]++;
    for (int32_t line = 2; line <= count; line++)
        starts[line] += starts[line - 1];
    for (int32_t line = 0; line + 1 < (int32_t)lines->starts.count; line++)
        LC_EACH_ENTRY (lines, line, entry)
            across->entries.items[starts[entry->index + 1]++] = (lc_nonzero){line, entry->value};
}
