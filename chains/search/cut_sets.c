/*
 * A set starts as one balance, and grows along the flows that cross its border. Those that no gate
 * explains weaken its cut most, so they are followed first. Where a period's goods move freely
 * between sites, growing by whole groups of balances gets further.
 */
#include "chains/search/cut_sets.h"

#include "chains/search/rounding.h"
#include "support/mip/search/groups.h"

#include <string.h>

enum { MOST_STEPS = 30 };

typedef enum { SINGLY, ALONG_FLOWS, ALONG_LINKS } grouping;

typedef struct {
    const lc_problem *problem;
    const double *values;
    lc_cut_pool *pool;
    lc_arena *arena;
    uint64_t luck;
    int32_t *heads, *tails; /* the balances of one product that each flow enters and leaves */
    int32_t *groups, *next; /* each balance's group, and the group's next member */

    /* The set. */
    LC_LIST(int32_t) rows;
    bool *inside;
    LC_LIST(lc_crossing) crossings;
    int32_t *places; /* of the columns among the crossings, from 1 */
    double demand;
    LC_LIST(lc_term) terms;
} walker;

static void find_ends(walker *state, int32_t column)
{
    const lc_problem *problem = state->problem;
    int32_t head = LC_MIP_NONE, tail = LC_MIP_NONE;
    LC_EACH_TERM (problem->by_column, column, term)
        if (lc_role_of_row(problem, term->row)->balance && term->coefficient > 0)
            head = term->row;
    LC_EACH_TERM (problem->by_column, column, term)
        if (lc_role_of_row(problem, term->row)->balance && term->coefficient < 0 &&
            head != LC_MIP_NONE &&
            lc_role_of_row(problem, term->row)->product == lc_role_of_row(problem, head)->product)
            tail = term->row;
    state->heads[column] = head;
    state->tails[column] = tail;
}

/* Makes the groups of the level before larger. False if that changes nothing. */
static bool regroup(walker *state, grouping level)
{
    const lc_problem *problem = state->problem;
    bool changed = level == SINGLY;
    for (int32_t column = 0; level != SINGLY && column < lc_problem_width(problem); column++) {
        int32_t head = state->heads[column], tail = state->tails[column];
        double value = state->values[column];
        bool loose = value > 1e-6 && value < problem->mip.columns.items[column].upper - 1e-6;
        if (tail != LC_MIP_NONE && problem->mip.columns.items[column].gate == LC_MIP_NONE &&
            lc_role_of_row(problem, head)->period == lc_role_of_row(problem, tail)->period &&
            (loose || level == ALONG_LINKS))
            changed |= lc_groups_join(state->groups, head, tail);
    }
    for (int32_t row = 0; row < lc_problem_height(problem); row++) {
        int32_t group = lc_groups_find(state->groups, row);
        state->next[row] = group == row ? LC_MIP_NONE : state->next[group];
        if (group != row)
            state->next[group] = row;
    }
    return changed;
}

static void cross(walker *state, int32_t column, double weight)
{
    int32_t place = state->places[column];
    if (place == 0) {
        state->crossings.items[state->crossings.count++] = (lc_crossing){column, weight, 0};
        state->places[column] = (int32_t)state->crossings.count;
    } else if ((state->crossings.items[place - 1].weight += weight) == 0) {
        lc_crossing last = state->crossings.items[--state->crossings.count];
        state->crossings.items[place - 1] = last;
        state->places[last.column] = place;
        state->places[column] = 0;
    }
}

static void add_row(walker *state, int32_t row, bool with_idle_flows)
{
    state->inside[row] = true;
    state->rows.items[state->rows.count++] = row;
    state->demand += state->problem->mip.rows.items[row].limit;
    LC_EACH_TERM (state->problem->by_row, row, term)
        if (with_idle_flows || state->values[term->column] > 1e-9)
            cross(state, term->column, term->coefficient);
    const size_t *starts = state->problem->by_row.starts;
    lc_mip_meter_count(state->pool->lp->meter, 2 * (double)(starts[row + 1] - starts[row]));
}

static void clear(walker *state)
{
    for (size_t at = 0; at < state->rows.count; at++)
        state->inside[state->rows.items[at]] = false;
    for (size_t at = 0; at < state->crossings.count; at++)
        state->places[state->crossings.items[at].column] = 0;
    state->rows.count = state->crossings.count = 0;
    state->demand = 0;
}

/* Goods never go back in time, so a flow can serve only the demand from its arrival on. */
static lc_cut_set present_set(walker *state)
{
    const lc_problem *problem = state->problem;
    int32_t first = INT32_MAX;
    for (size_t at = 0; at < state->rows.count; at++)
        first = (int32_t)lc_min(first, lc_role_of_row(problem, state->rows.items[at])->period);
    double from[MOST_STEPS + 1] = {0};
    for (size_t at = 0; at < state->rows.count; at++) {
        int32_t row = state->rows.items[at];
        from[lc_min(lc_role_of_row(problem, row)->period - first, MOST_STEPS)] +=
            fmax(0, problem->mip.rows.items[row].limit);
    }
    for (int step = MOST_STEPS; step-- > 0;)
        from[step] += from[step + 1];
    for (size_t at = 0; at < state->crossings.count; at++) {
        lc_crossing *crossing = &state->crossings.items[at];
        if (crossing->weight > 0) {
            int32_t period = lc_role_of_row(problem, state->heads[crossing->column])->period;
            crossing->reach = from[lc_min(period - first, MOST_STEPS)];
        }
    }
    lc_mip_meter_count(state->pool->lp->meter,
                       30 + (double)state->rows.count + 30 * (double)state->crossings.count);
    return (lc_cut_set){problem, state->values, state->crossings.items, state->crossings.count,
                        state->demand};
}

/* The first walk follows stock forwards in time. The others follow whatever is loosest. */
static int32_t next_row(walker *state, int walk)
{
    int32_t best = LC_MIP_NONE;
    double loosest = 0;
    for (size_t at = 0; at < state->crossings.count; at++) {
        const lc_crossing *crossing = &state->crossings.items[at];
        int32_t column = crossing->column, tail = state->tails[column];
        const lc_column *flow = &state->problem->mip.columns.items[column];
        if (tail == LC_MIP_NONE ||
            (walk == 0 && (crossing->weight > 0 || flow->gate != LC_MIP_NONE)))
            continue;
        double value = state->values[column];
        double room = flow->gate == LC_MIP_NONE
                          ? INFINITY
                          : flow->capacity * state->values[flow->gate] - value;
        state->luck = lc_hash(state->luck, 1);
        double chance = walk == 0 ? 1 : (double)(state->luck >> 40) + 1;
        double looseness = (fmin(value, room) + 0.2 * value) * chance * chance;
        if (looseness > loosest) {
            loosest = looseness;
            best = crossing->weight > 0 ? tail : state->heads[column];
        }
    }
    return best;
}

static void walk_from(walker *state, int32_t row, int walk)
{
    lc_rounding_cuts best = {.depth = 5e-3};
    size_t best_size = 0;
    for (int step = 0; step < MOST_STEPS && row != LC_MIP_NONE; step++) {
        for (row = lc_groups_find(state->groups, row); row != LC_MIP_NONE; row = state->next[row])
            add_row(state, row, false);
        lc_cut_set set = present_set(state);
        lc_rounding_cuts rounding = lc_choose_rounding(&set);
        /* A larger set makes a longer row. */
        rounding.depth /= 1 + 0.03 * step;
        if (rounding.depth > best.depth) {
            best = rounding;
            best_size = state->rows.count;
        }
        row = next_row(state, walk);
    }
    clear(state);
    if (best_size == 0)
        return;
    for (size_t at = 0; at < best_size; at++)
        add_row(state, state->rows.items[at], true);
    lc_cut_set set = present_set(state);
    double limit = lc_round_cut_set(&set, best, state->terms.items, &state->terms.count);
    lc_cut_pool_add(state->pool, state->terms.items, state->terms.count, limit);
    clear(state);
}

static void walk_from_gates(walker *state, int walks, bool *started)
{
    const lc_problem *problem = state->problem;
    memset(started, 0, problem->mip.rows.count * sizeof *started);
    for (int32_t column = 0; column < lc_problem_width(problem); column++) {
        int32_t gate = problem->mip.columns.items[column].integer
                           ? column
                           : problem->mip.columns.items[column].gate;
        if (gate == LC_MIP_NONE || !lc_is_fractional(state->values[gate]) ||
            !lc_mip_meter_may_go_on(state->pool->lp->meter, INFINITY))
            continue;
        LC_EACH_TERM (problem->by_column, column, term) {
            int32_t group = lc_groups_find(state->groups, term->row);
            for (int walk = 0;
                 lc_role_of_row(problem, group)->balance && !started[group] && walk < walks; walk++)
                walk_from(state, group, walk);
            started[group] = true;
        }
    }
}

void lc_find_cut_sets(lc_cut_pool *pool, int walks, uint64_t seed)
{
    const lc_problem *problem = pool->lp->problem;
    int32_t width = lc_problem_width(problem), height = lc_problem_height(problem);
    lc_arena arena = {0};
    walker state = {problem, pool->lp->values, pool, &arena, .luck = seed};
    state.heads = LC_NEW(&arena, int32_t, width);
    state.tails = LC_NEW(&arena, int32_t, width);
    state.places = LC_NEW(&arena, int32_t, width);
    state.groups = LC_NEW(&arena, int32_t, height);
    state.next = LC_NEW(&arena, int32_t, height);
    state.inside = LC_NEW(&arena, bool, height);
    state.rows.items = LC_NEW(&arena, int32_t, height);
    state.crossings.items = LC_NEW(&arena, lc_crossing, width);
    state.terms.items = LC_NEW(&arena, lc_term, 2 * (size_t)width);
    bool *started = LC_NEW(&arena, bool, height);
    if (!lc_mip_meter_fails(pool->lp->meter, arena.failed)) {
        for (int32_t column = 0; column < width; column++)
            find_ends(&state, column);
        lc_groups_reset(state.groups, height);
        for (grouping level = SINGLY; level <= ALONG_LINKS; level++)
            if (regroup(&state, level))
                walk_from_gates(&state, walks, started);
        lc_mip_meter_count(pool->lp->meter, 5 * (double)problem->mip.terms.count);
    }
    lc_arena_free(&arena);
}
