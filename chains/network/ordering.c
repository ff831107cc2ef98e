#include "chains/network/ordering.h"

typedef enum { UNSEEN, ON_PATH, DONE } mark;

typedef struct {
    const lc_words *names;
    const lc_rates *steps;
    lc_input_table *table;
    const char *what;
    mark *marks;
    size_t *next_step; /* of each name */
    bool *cyclic;      /* of each step */
    int32_t *path, *order;
    size_t unplaced;
} walk;

static void report_cycle(walk *state, size_t depth, size_t step)
{
    enum { MOST_NAMED = 12 };
    const lc_rate *closing = &state->steps->items[step];
    size_t first = depth - 1;
    while (state->path[first] != closing->key.to)
        first--;
    lc_buffer cycle = {.arena = state->table->input->arena};
    for (size_t at = first; at < depth && at <= first + MOST_NAMED; at++)
        lc_buffer_add(&cycle, "%s -> ",
                      at < first + MOST_NAMED ? state->names->items[state->path[at]] : "...");
    lc_row_fault(state->table, closing->row,
                 "this row closes a cycle of %s, %s%s; remove a step of it", state->what,
                 lc_buffer_text(&cycle), state->names->items[closing->key.to]);
    state->cyclic[step] = true;
}

static void walk_from(walk *state, int32_t start)
{
    size_t depth = 0;
    state->path[depth++] = start;
    while (depth > 0) {
        int32_t here = state->path[depth - 1];
        state->marks[here] = ON_PATH;
        size_t step = state->next_step[here]++;
        if (step >= state->steps->count || state->steps->items[step].key.from != here) {
            state->marks[here] = DONE;
            state->order[--state->unplaced] = here;
            depth--;
        } else if (state->marks[state->steps->items[step].key.to] == ON_PATH) {
            report_cycle(state, depth, step);
        } else if (state->marks[state->steps->items[step].key.to] == UNSEEN) {
            state->path[depth++] = state->steps->items[step].key.to;
        }
    }
}

int32_t *lc_order_by_steps(const lc_words *names, lc_rates *steps, lc_input_table *table,
                           const char *what)
{
    lc_arena *arena = table->input->arena;
    walk state = {names, steps, table, what, .unplaced = names->count};
    state.marks = LC_NEW(arena, mark, names->count);
    state.next_step = LC_NEW(arena, size_t, names->count);
    state.cyclic = LC_NEW(arena, bool, steps->count);
    state.path = LC_NEW(arena, int32_t, names->count);
    state.order = LC_NEW(arena, int32_t, names->count);
    if (arena->failed)
        return NULL;
    for (size_t step = steps->count; step-- > 0;)
        state.next_step[steps->items[step].key.from] = step;
    for (int32_t start = 0; start < (int32_t)names->count; start++)
        if (state.marks[start] == UNSEEN)
            walk_from(&state, start);
    size_t kept = 0;
    for (size_t step = 0; step < steps->count; step++)
        if (!state.cyclic[step])
            steps->items[kept++] = steps->items[step];
    steps->count = kept;
    return state.order;
}
