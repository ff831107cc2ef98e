/* The program and its basis between runs. pivot.c has the iterations. */
#include "support/mip/simplex/simplex.h"

#include <math.h>
#include <string.h>

void lc_simplex_open(lc_simplex *lp, int32_t width, lc_arena *arena)
{
    *lp = (lc_simplex){arena, width, .lu.arena = arena, .stale_columns = true};
    lc_lines_clear(&lp->rows, arena);
    for (int32_t column = 0; column < width; column++)
        LC_PUSH(arena, &lp->variables, (lc_variable){.weight = 1, .standing = LC_AT_LOWER});
}

void lc_simplex_add_row(lc_simplex *lp, const lc_nonzero *entries, int32_t count, double lower,
                        double upper)
{
    lc_lines *rows = &lp->rows;
    if (!LC_RESERVE(lp->arena, &rows->entries, rows->entries.count + (size_t)count + 1))
        return;
    memcpy(rows->entries.items + rows->entries.count, entries, (size_t)count * sizeof *entries);
    rows->entries.count += (size_t)count;
    lc_lines_close(rows, lp->arena);
    LC_PUSH(lp->arena, &lp->variables, (lc_variable){.lower = lower, .upper = upper, .weight = 1});
    lp->height++;
    lp->stale_columns = true;
}

void lc_simplex_keep_rows(lc_simplex *lp, int32_t first, const bool *kept)
{
    int32_t *starts = lp->rows.starts.items, height = first;
    lc_variable *activities = lp->variables.items + lp->width;
    for (int32_t row = first; row < lp->height; row++) {
        int32_t count = starts[row + 1] - starts[row];
        if (!kept[row - first])
            continue;
        memmove(lp->rows.entries.items + starts[height], lp->rows.entries.items + starts[row],
                (size_t)count * sizeof(lc_nonzero));
        starts[height + 1] = starts[height] + count;
        activities[height++] = activities[row];
    }
    lp->stale_columns |= height < lp->height;
    lp->height = height;
    lp->rows.starts.count = (size_t)height + 1;
    lp->rows.entries.count = (size_t)starts[height];
    lp->variables.count = (size_t)lp->width + (size_t)height;
}

void lc_simplex_set_bounds(lc_simplex *lp, int32_t column, double lower, double upper)
{
    lc_variable *variable = &lp->variables.items[column];
    variable->lower = lower;
    variable->upper = upper;
    lp->stale_values = true;
}

void lc_simplex_perturb(lc_simplex *lp, double share)
{
    for (int32_t at = 0; at < lp->width + lp->height; at++) {
        lc_variable *variable = &lp->variables.items[at];
        double luck = 1 + (double)(lc_hash(1, (uint64_t)at) % 1024) / 1024;
        variable->shift = at < lp->width ? share * luck * (1 + fabs(variable->cost)) : 0;
    }
    lp->stale_duals = true;
}

static void lay_out_columns(lc_simplex *lp)
{
    lc_arena *arena = lp->arena;
    lc_lines_transpose(&lp->rows, lp->width, &lp->columns, arena);
    for (int32_t row = 0; row < lp->height; row++) {
        LC_PUSH(arena, &lp->columns.entries, (lc_nonzero){row, -1});
        lc_lines_close(&lp->columns, arena);
    }
    lc_sparse *by_place[] = {&lp->suspects, &lp->inverse_row, &lp->pivot_column, &lp->scratch};
    for (size_t at = 0; at < LC_COUNT(by_place); at++)
        lc_sparse_resize(by_place[at], lp->height, arena);
    lc_sparse_resize(&lp->pivot_row, lp->width + lp->height, arena);
    if (LC_RESERVE(arena, &lp->breakpoints, lp->variables.count + 1) &&
        LC_RESERVE(arena, &lp->basics, lp->variables.count + 1))
        lp->steps += 3 * (int64_t)lp->columns.entries.count;
}

static void factor_basis(lc_simplex *lp)
{
    int32_t count = 0;
    for (int32_t at = 0; at < lp->width + lp->height; at++) {
        lp->basics.items[count] = at;
        count += lp->variables.items[at].standing == LC_BASIC;
    }
    lc_lu_factor(&lp->lu, &lp->columns, lp->height, lp->basics.items, count);
    for (int32_t at = 0; at < count; at++)
        lp->variables.items[lp->basics.items[at]].standing = LC_AT_LOWER;
    for (int32_t place = 0; place < lp->height && !lp->arena->failed; place++)
        lc_simplex_basic(lp, place)->standing = LC_BASIC;
}

/* Leaves them in `scratch`, by place. */
static void solve_duals(lc_simplex *lp, bool shifted)
{
    for (int32_t place = 0; place < lp->height; place++) {
        const lc_variable *basic = lc_simplex_basic(lp, place);
        double cost = basic->cost + (shifted ? basic->shift : 0);
        if (cost != 0)
            lc_sparse_add(&lp->scratch, place, cost);
    }
    lc_lu_solve_transposed(&lp->lu, &lp->scratch);
    lp->steps += 2 * lp->height;
}

static void compute_reduced_costs(lc_simplex *lp)
{
    lc_variable *variables = lp->variables.items;
    solve_duals(lp, true);
    for (int32_t at = 0; at < lp->width + lp->height; at++)
        variables[at].reduced_cost = variables[at].cost + variables[at].shift;
    LC_EACH_MARKED (&lp->scratch, place) {
        int32_t row = lp->lu.pivots.items[place].row;
        double dual = lp->scratch.at[place];
        variables[lp->width + row].reduced_cost += dual;
        LC_EACH_ENTRY (&lp->rows, row, entry)
            variables[entry->index].reduced_cost -= dual * entry->value;
    }
    lc_sparse_clear(&lp->scratch);
    lp->steps += (int64_t)(lp->variables.count + lp->rows.entries.count);
}

/* Puts each variable outside the basis on the bound that its reduced cost asks for. */
static void compute_values(lc_simplex *lp)
{
    lp->objective = 0;
    for (int32_t at = 0; at < lp->width + lp->height; at++) {
        lc_variable *variable = &lp->variables.items[at];
        if (variable->standing == LC_BASIC)
            continue;
        if (variable->standing * variable->reduced_cost < -10 * lp->least_cost)
            variable->standing = -variable->standing;
        variable->value = variable->standing == LC_AT_LOWER ? variable->lower : variable->upper;
        if (variable->value == 0)
            continue;
        lp->objective += variable->reduced_cost * variable->value;
        lc_simplex_add_column(lp, at, -variable->value, &lp->scratch);
    }
    lc_lu_solve(&lp->lu, &lp->scratch);
    for (int32_t place = 0; place < lp->height; place++) {
        lc_variable *basic = lc_simplex_basic(lp, place);
        basic->value = lp->scratch.at[place];
        if (basic->value < basic->lower || basic->value > basic->upper)
            lc_sparse_add(&lp->suspects, place, 0);
    }
    lc_sparse_clear(&lp->scratch);
    lp->steps += 3 * (int64_t)lp->variables.count;
}

bool lc_simplex_refresh(lc_simplex *lp)
{
    lp->stale_factor |= lp->stale_columns;
    lp->stale_duals |= lp->stale_factor;
    lp->stale_values |= lp->stale_duals;
    if (lp->stale_columns && !lp->arena->failed)
        lay_out_columns(lp);
    if (lp->stale_factor && !lp->arena->failed)
        factor_basis(lp);
    if (lp->arena->failed)
        return false;
    if (lp->stale_duals)
        compute_reduced_costs(lp);
    if (lp->stale_values)
        compute_values(lp);
    lp->stale_columns = lp->stale_factor = lp->stale_duals = lp->stale_values = false;
    return true;
}

void lc_simplex_duals(lc_simplex *lp, double *duals)
{
    solve_duals(lp, false);
    for (int32_t place = 0; place < lp->height; place++)
        duals[lp->lu.pivots.items[place].row] = lp->scratch.at[place];
    lc_sparse_clear(&lp->scratch);
}

void lc_simplex_ray(const lc_simplex *lp, double *ray)
{
    for (int32_t place = 0; place < lp->height; place++)
        ray[lp->lu.pivots.items[place].row] = lp->inverse_row.at[place];
}

bool lc_simplex_begin_trial(lc_simplex *lp)
{
    if (!lc_simplex_refresh(lp) ||
        !LC_RESERVE(lp->arena, &lp->kept_variables, lp->variables.count + 1) ||
        !LC_RESERVE(lp->arena, &lp->kept_pivots, lp->height + 1))
        return false;
    memcpy(lp->kept_variables.items, lp->variables.items,
           lp->variables.count * sizeof(lc_variable));
    memcpy(lp->kept_pivots.items, lp->lu.pivots.items, (size_t)lp->height * sizeof(lc_pivot));
    lp->kept_replacements = lp->lu.eta_pivots.count;
    lp->in_trial = true;
    return true;
}

void lc_simplex_end_trial(lc_simplex *lp)
{
    memcpy(lp->variables.items, lp->kept_variables.items,
           lp->variables.count * sizeof(lc_variable));
    memcpy(lp->lu.pivots.items, lp->kept_pivots.items, (size_t)lp->height * sizeof(lc_pivot));
    lc_lu_rewind(&lp->lu, lp->kept_replacements);
    lp->steps += 3 * (int64_t)lp->variables.count;
    lp->in_trial = false;
    lp->stale_values = true;
}
