#include "support/mip/search/split.h"

#include "support/mip/search/groups.h"
#include "support/mip/search/propagate.h"

#include <assert.h>

typedef struct {
    const lc_problem *whole;
    lc_bounds bounds;
    int32_t *part_of; /* each column's part, or LC_MIP_NONE if it is fixed */
    int32_t *place;   /* and its index there */
    lc_arena *arena;
    lc_split split;
} splitter;

static bool is_fixed(const splitter *state, int32_t column)
{
    return state->bounds.lower[column] == state->bounds.upper[column];
}

static int32_t first_unfixed(const splitter *state, int32_t row)
{
    LC_EACH_TERM (state->whole->by_row, row, term)
        if (!is_fixed(state, term->column))
            return term->column;
    return LC_MIP_NONE;
}

static void find_parts(splitter *state, const bool *binding, int32_t *groups)
{
    int32_t width = lc_problem_width(state->whole);
    lc_groups_reset(groups, width);
    for (int32_t row = 0; row < lc_problem_height(state->whole); row++) {
        int32_t first = binding[row] ? first_unfixed(state, row) : LC_MIP_NONE;
        if (first == LC_MIP_NONE)
            continue;
        LC_EACH_TERM (state->whole->by_row, row, term)
            if (!is_fixed(state, term->column))
                lc_groups_join(groups, first, term->column);
    }
    for (int32_t column = 0; column < width; column++) {
        int32_t head = lc_groups_find(groups, column);
        state->part_of[column] = is_fixed(state, column) ? LC_MIP_NONE
                                 : head == column        ? state->split.part_count++
                                                         : state->part_of[head];
    }
}

static void place_column(splitter *state, int32_t at)
{
    lc_column column = state->whole->mip.columns.items[at];
    column.lower = state->bounds.lower[at];
    column.upper = state->bounds.upper[at];
    column.gate = LC_MIP_NONE;
    if (state->part_of[at] == LC_MIP_NONE) {
        state->split.cost += column.cost * column.lower;
        return;
    }
    lc_part *part = &state->split.parts[state->part_of[at]];
    state->place[at] = lc_problem_width(&part->problem);
    LC_PUSH(state->arena, &part->origins, at);
    LC_PUSH(state->arena, &part->problem.mip.columns, column);
}

/* A gate need never let through more than its flow can be. */
static void place_gate(splitter *state, int32_t flow)
{
    const lc_column *gated = &state->whole->mip.columns.items[flow];
    if (gated->gate == LC_MIP_NONE || state->part_of[flow] == LC_MIP_NONE ||
        state->part_of[flow] != state->part_of[gated->gate] ||
        !state->whole->mip.columns.items[gated->gate].integer)
        return;
    lc_problem_imply_gate(&state->split.parts[state->part_of[flow]].problem, state->place[flow],
                          state->place[gated->gate],
                          fmin(gated->capacity, state->bounds.upper[flow]));
}

/* The column whose variable upper bound a gating row states, if its part has that bound too. */
static int32_t gated_in_part(const splitter *state, int32_t row, const lc_problem *part)
{
    LC_EACH_TERM (state->whole->by_row, row, term)
        if (term->coefficient > 0 && !is_fixed(state, term->column) &&
            part->mip.columns.items[state->place[term->column]].gate != LC_MIP_NONE)
            return state->place[term->column];
    return LC_MIP_NONE;
}

static void place_row(splitter *state, int32_t at, lc_problem *part)
{
    lc_row row = state->whole->mip.rows.items[at];
    int32_t place = lc_problem_height(part);
    int32_t flow = row.gating ? gated_in_part(state, at, part) : LC_MIP_NONE;
    row.gating = flow != LC_MIP_NONE;
    if (row.gating) {
        const lc_column *gated = &part->mip.columns.items[flow];
        lc_mip_term(&part->mip, place, flow, 1);
        lc_mip_term(&part->mip, place, gated->gate, -gated->capacity);
    } else {
        LC_EACH_TERM (state->whole->by_row, at, term) {
            /* The parts' bounds add up only if no row joins two of them. */
            assert(is_fixed(state, term->column) ||
                   part == &state->split.parts[state->part_of[term->column]].problem);
            if (is_fixed(state, term->column))
                row.limit -= term->coefficient * state->bounds.lower[term->column];
            else
                lc_mip_term(&part->mip, place, state->place[term->column], term->coefficient);
        }
    }
    LC_PUSH(state->arena, &part->mip.rows, row);
}

static void place_rows(splitter *state, const bool *binding, bool cuts)
{
    lc_split *split = &state->split;
    for (int32_t at = 0; at < lc_problem_height(state->whole) && !state->arena->failed; at++) {
        const lc_row *row = &state->whole->mip.rows.items[at];
        if (!binding[at] || row->cut != cuts)
            continue;
        int32_t first = first_unfixed(state, at);
        if (first != LC_MIP_NONE)
            place_row(state, at, &split->parts[state->part_of[first]].problem);
        else if (lc_row_excess(row, lc_problem_activity(state->whole, at, split->values)) > 1e-5)
            split->infeasible = true;
    }
}

static const double *settled_values(const splitter *state)
{
    const lc_problem *whole = state->whole;
    double *settled =
        whole->settled ? LC_COPY(state->arena, whole->settled, whole->origin_count) : NULL;
    for (int32_t column = 0; settled && column < lc_problem_width(whole); column++)
        if (is_fixed(state, column))
            settled[whole->mip.columns.items[column].origin] = state->bounds.lower[column];
    return settled;
}

static void fill_parts(splitter *state, const bool *binding)
{
    lc_split *split = &state->split;
    split->parts = LC_NEW(state->arena, lc_part, split->part_count);
    const double *settled = settled_values(state);
    if (state->arena->failed)
        return;
    for (int32_t part = 0; part < split->part_count; part++)
        split->parts[part].problem =
            (lc_problem){{.arena = state->arena, .step = state->whole->mip.step},
                         state->whole->precision,
                         .context = state->whole->context,
                         .settled = settled,
                         .origin_count = state->whole->origin_count};
    for (int32_t column = 0; column < lc_problem_width(state->whole); column++)
        place_column(state, column);
    for (int32_t column = 0; column < lc_problem_width(state->whole); column++)
        place_gate(state, column);
    place_rows(state, binding, false);
    place_rows(state, binding, true);
    for (int32_t part = 0; part < split->part_count; part++)
        lc_problem_finish(&split->parts[part].problem);
}

lc_split lc_split_problem(const lc_problem *whole, lc_bounds bounds, lc_mip_meter *meter,
                          lc_arena *arena)
{
    int32_t width = lc_problem_width(whole);
    splitter state = {whole, bounds, .arena = arena,
                      .split = {.values = bounds.lower, .cost = whole->mip.constant}};
    state.part_of = LC_NEW(arena, int32_t, width);
    state.place = LC_NEW(arena, int32_t, width);
    int32_t *groups = LC_NEW(arena, int32_t, width);
    bool *binding = LC_NEW(arena, bool, lc_problem_height(whole));
    if (arena->failed)
        return state.split;
    if (!lc_propagate(whole, bounds, binding, meter))
        return (lc_split){.infeasible = true};
    find_parts(&state, binding, groups);
    fill_parts(&state, binding);
    lc_mip_meter_count(meter, 8 * (double)whole->mip.terms.count);
    return state.split;
}
