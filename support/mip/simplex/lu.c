/*
 * Most of a basis is triangular, and is peeled off by singletons. The nucleus that remains is
 * factored column by column (Gilbert & Peierls, "Sparse partial pivoting in time proportional to
 * arithmetic operations"), on large enough pivots in short rows.
 */
#include "support/mip/simplex/lu.h"

#include <math.h>
#include <string.h>

static const double NOISE = 1e-14, LEAST_PIVOT = 1e-10, PIVOT_THRESHOLD = 0.1;

enum { NO_PLACE = -1 };

typedef struct {
    lc_lu *lu;
    const lc_lines *columns;
    int32_t height;
    /* By row: the columns without a pivot that it has, and their indices XORed, which names a lone
     * one. */
    int32_t *counts, *sums;
} factoring;

static void add_pivot(factoring *self, int32_t row, int32_t column, double value)
{
    lc_lu *lu = self->lu;
    lu->places.items[row] = (int32_t)lu->pivots.count;
    lu->pivots.items[lu->pivots.count++] = (lc_pivot){row, column, 1 / value};
    lu->lower.starts.items[lu->pivots.count] = (int32_t)lu->lower.entries.count;
    lu->upper.starts.items[lu->pivots.count] = (int32_t)lu->upper.entries.count;
}

/* For a column that no earlier one of L changes. Until the end, L has rows in place of places. */
static void add_plain_pivot(factoring *self, int32_t row, int32_t column, double value)
{
    lc_lu *lu = self->lu;
    LC_EACH_ENTRY (self->columns, column, entry) {
        int32_t place = lu->places.items[entry->index];
        if (place != NO_PLACE)
            LC_PUSH(lu->arena, &lu->upper.entries, (lc_nonzero){place, entry->value});
        else if (entry->index != row)
            LC_PUSH(lu->arena, &lu->lower.entries,
                    (lc_nonzero){entry->index, entry->value / value});
    }
    add_pivot(self, row, column, value);
}

/* How many entries a column has in rows without a pivot. `last` gets one of them. */
static int32_t open_entries(factoring *self, int32_t column, lc_nonzero *last)
{
    int32_t count = 0;
    LC_EACH_ENTRY (self->columns, column, entry)
        if (self->lu->places.items[entry->index] == NO_PLACE) {
            *last = *entry;
            count++;
        }
    self->lu->steps +=
        2 + self->columns->starts.items[column + 1] - self->columns->starts.items[column];
    return count;
}

/* Sweeps to and fro while that pays. The columns that are left note their entries as `value`. */
static void peel_columns(factoring *self)
{
    lc_nonzero *left = self->lu->nucleus.items;
    size_t count = self->lu->nucleus.count;
    for (size_t before = SIZE_MAX; count + count / 16 < before;) {
        before = count;
        size_t first = before;
        for (size_t at = before; at-- > 0;) {
            lc_nonzero last = {0};
            int32_t column = left[at].index, open = open_entries(self, column, &last);
            if (open == 1 && fabs(last.value) > LEAST_PIVOT)
                add_plain_pivot(self, last.index, column, last.value);
            else
                left[--first] = (lc_nonzero){column, open};
        }
        count = before - first;
        memmove(left, left + first, count * sizeof *left);
        for (size_t at = 0; at < count / 2; at++) {
            lc_nonzero swapped = left[at];
            left[at] = left[count - 1 - at];
            left[count - 1 - at] = swapped;
        }
    }
    self->lu->nucleus.count = count;
}

/* Takes a column that is in the nucleus as `member` into the rows' counts, or out of them. */
static void count_column(factoring *self, int32_t member, int32_t change)
{
    lc_lu *lu = self->lu;
    LC_EACH_ENTRY (self->columns, lu->nucleus.items[member].index, entry) {
        self->sums[entry->index] ^= member;
        if ((self->counts[entry->index] += change) == 1 && change < 0)
            lu->queue.items[lu->queue.count++] = entry->index;
    }
}

/* A column that gets a pivot is left in the nucleus with no entries. */
static void peel_rows(factoring *self)
{
    lc_lu *lu = self->lu;
    for (size_t member = 0; member < lu->nucleus.count; member++)
        count_column(self, (int32_t)member, 1);
    lu->queue.count = 0;
    for (int32_t row = 0; row < self->height; row++)
        if (self->counts[row] == 1)
            lu->queue.items[lu->queue.count++] = row;
    for (size_t next = 0; next < lu->queue.count; next++) {
        int32_t row = lu->queue.items[next], member = self->sums[row];
        if (self->counts[row] != 1 || lu->places.items[row] != NO_PLACE)
            continue;
        int32_t column = lu->nucleus.items[member].index;
        double value = 0;
        LC_EACH_ENTRY (self->columns, column, entry)
            value = entry->index == row ? entry->value : value;
        if (fabs(value) <= LEAST_PIVOT)
            continue;
        add_plain_pivot(self, row, column, value);
        count_column(self, member, -1);
        lu->nucleus.items[member].value = 0;
    }
}

static void scatter(lc_lu *lu, int32_t row, double value)
{
    int32_t place = lu->places.items[row];
    if (place == NO_PLACE)
        lc_sparse_add(&lu->open, row, value);
    else
        lc_sparse_add(&lu->done, place, value);
}

/* Applies L to a column, which gives its part of U, and leaves the rest in `open`. */
static void eliminate(factoring *self, int32_t column)
{
    lc_lu *lu = self->lu;
    lc_sparse *done = &lu->done;
    LC_EACH_ENTRY (self->columns, column, entry) {
        scatter(lu, entry->index, entry->value);
        self->counts[entry->index]--;
    }
    for (int32_t word = 0; word < done->words; word++)
        while (done->marks[word]) {
            int32_t place = 64 * word + __builtin_ctzll(done->marks[word]);
            double value = done->at[place];
            lc_sparse_drop(done, place);
            if (fabs(value) <= NOISE)
                continue;
            LC_PUSH(lu->arena, &lu->upper.entries, (lc_nonzero){place, value});
            LC_EACH_ENTRY (&lu->lower, place, entry) {
                scatter(lu, entry->index, -value * entry->value);
                lu->steps += 2;
            }
        }
    lu->steps += 20 + 2 * done->words;
}

/* NO_PLACE if the column depends on those before it. */
static int32_t pivot_row(const factoring *self)
{
    const lc_sparse *open = &self->lu->open;
    double largest = 0;
    LC_EACH_MARKED (open, row)
        largest = fabs(open->at[row]) > largest ? fabs(open->at[row]) : largest;
    int32_t best = NO_PLACE;
    LC_EACH_MARKED (open, row)
        if (largest > LEAST_PIVOT && fabs(open->at[row]) >= PIVOT_THRESHOLD * largest &&
            (best == NO_PLACE || self->counts[row] < self->counts[best]))
            best = row;
    return best;
}

static int shortest_first(const void *one, const void *other)
{
    const lc_nonzero *a = one, *b = other;
    return a->value != b->value ? LC_ORDER(a->value, b->value) : LC_ORDER(a->index, b->index);
}

static void factor_nucleus(factoring *self)
{
    lc_lu *lu = self->lu;
    size_t count = 0;
    for (size_t at = 0; at < lu->nucleus.count; at++) {
        lc_nonzero member = lu->nucleus.items[at], last;
        if (member.value > 0)
            lu->nucleus.items[count++] =
                (lc_nonzero){member.index, open_entries(self, member.index, &last)};
    }
    lu->nucleus.count = count;
    LC_SORT(&lu->nucleus, shortest_first);
    for (size_t at = 0; at < count && !lu->arena->failed; at++) {
        int32_t column = lu->nucleus.items[at].index;
        eliminate(self, column);
        int32_t chosen = pivot_row(self);
        if (chosen == NO_PLACE) {
            lu->upper.entries.count = (size_t)lu->upper.starts.items[lu->pivots.count];
        } else {
            const double *values = lu->open.at;
            LC_EACH_MARKED (&lu->open, row)
                if (row != chosen && fabs(values[row]) > NOISE)
                    LC_PUSH(lu->arena, &lu->lower.entries,
                            (lc_nonzero){row, values[row] / values[chosen]});
            add_pivot(self, chosen, column, values[chosen]);
        }
        lc_sparse_clear(&lu->open);
    }
}

static bool make_room(lc_lu *lu, int32_t height, int32_t count)
{
    lc_arena *arena = lu->arena;
    lc_sparse_resize(&lu->done, height, arena);
    lc_sparse_resize(&lu->open, height, arena);
    lc_lines_clear(&lu->lower, arena);
    lc_lines_clear(&lu->upper, arena);
    lc_lines_clear(&lu->etas, arena);
    lu->pivots.count = lu->nucleus.count = lu->eta_pivots.count = 0;
    size_t size = (size_t)height + 1;
    return LC_RESERVE(arena, &lu->pivots, size) && LC_RESERVE(arena, &lu->places, size) &&
           LC_RESERVE(arena, &lu->counts, size) && LC_RESERVE(arena, &lu->sums, size) &&
           LC_RESERVE(arena, &lu->queue, size) && LC_RESERVE(arena, &lu->lower.starts, size) &&
           LC_RESERVE(arena, &lu->upper.starts, size) &&
           LC_RESERVE(arena, &lu->lower.entries, size) &&
           LC_RESERVE(arena, &lu->upper.entries, size) &&
           LC_RESERVE(arena, &lu->nucleus, count + 1) && !arena->failed;
}

void lc_lu_factor(lc_lu *lu, const lc_lines *columns, int32_t height, const int32_t *chosen,
                  int32_t count)
{
    if (!make_room(lu, height, count))
        return;
    factoring self = {lu, columns, height, lu->counts.items, lu->sums.items};
    int32_t first_unit = (int32_t)columns->starts.count - 1 - height;
    const lc_nonzero *units = columns->entries.items + columns->starts.items[first_unit];
    for (int32_t row = 0; row < height; row++) {
        lu->places.items[row] = NO_PLACE;
        self.counts[row] = self.sums[row] = 0;
    }
    for (int32_t at = 0; at < count; at++)
        if (chosen[at] >= first_unit)
            add_pivot(&self, chosen[at] - first_unit, chosen[at],
                      units[chosen[at] - first_unit].value);
        else
            lu->nucleus.items[lu->nucleus.count++] = (lc_nonzero){chosen[at], 0};
    peel_columns(&self);
    peel_rows(&self);
    factor_nucleus(&self);
    for (int32_t row = 0; row < height; row++)
        if (lu->places.items[row] == NO_PLACE)
            add_pivot(&self, row, first_unit + row, units[row].value);

    lu->lower.starts.count = lu->upper.starts.count = (size_t)height + 1;
    for (size_t at = 0; at < lu->lower.entries.count; at++)
        lu->lower.entries.items[at].index = lu->places.items[lu->lower.entries.items[at].index];
    lc_lines_transpose(&lu->lower, height, &lu->lower_rows, lu->arena);
    lc_lines_transpose(&lu->upper, height, &lu->upper_rows, lu->arena);
    lu->steps += 10 * height + 4 * (int64_t)(lu->lower.entries.count + lu->upper.entries.count);
}

/* One step of a triangular solve. Returns its work. `pivots` is NULL for a diagonal of ones. */
static inline int32_t substitute(const lc_lines *lines, const lc_pivot *pivots, lc_sparse *vector,
                                 int32_t place)
{
    double value = vector->at[place];
    if (fabs(value) <= NOISE) {
        lc_sparse_drop(vector, place);
        return 1;
    }
    if (pivots)
        vector->at[place] = value *= pivots[place].inverse;
    LC_EACH_ENTRY (lines, place, entry)
        lc_sparse_add(vector, entry->index, -value * entry->value);
    return 3 + lines->starts.items[place + 1] - lines->starts.items[place];
}

static void solve_forwards(lc_lu *lu, const lc_lines *lines, const lc_pivot *pivots,
                           lc_sparse *vector)
{
    int64_t steps = vector->words;
    for (int32_t word = 0; word < vector->words; word++)
        for (uint64_t bits = vector->marks[word]; bits;) {
            int bit = __builtin_ctzll(bits);
            steps += substitute(lines, pivots, vector, 64 * word + bit);
            bits = vector->marks[word] & (~UINT64_C(1) << bit);
        }
    lu->steps += steps;
}

static void solve_backwards(lc_lu *lu, const lc_lines *lines, const lc_pivot *pivots,
                            lc_sparse *vector)
{
    int64_t steps = vector->words;
    for (int32_t word = vector->words; word-- > 0;)
        for (uint64_t bits = vector->marks[word]; bits;) {
            int bit = 63 - __builtin_clzll(bits);
            steps += substitute(lines, pivots, vector, 64 * word + bit);
            bits = vector->marks[word] & ((UINT64_C(1) << bit) - 1);
        }
    lu->steps += steps;
}

void lc_lu_solve(lc_lu *lu, lc_sparse *vector)
{
    solve_forwards(lu, &lu->lower, NULL, vector);
    solve_backwards(lu, &lu->upper, lu->pivots.items, vector);
    for (size_t eta = 0; eta < lu->eta_pivots.count; eta++) {
        lc_nonzero pivot = lu->eta_pivots.items[eta];
        if (fabs(vector->at[pivot.index]) <= NOISE)
            continue;
        double value = vector->at[pivot.index] *= pivot.value;
        LC_EACH_ENTRY (&lu->etas, eta, entry)
            lc_sparse_add(vector, entry->index, -value * entry->value);
        lu->steps += lu->etas.starts.items[eta + 1] - lu->etas.starts.items[eta];
    }
}

void lc_lu_solve_transposed(lc_lu *lu, lc_sparse *vector)
{
    for (size_t eta = lu->eta_pivots.count; eta-- > 0;) {
        lc_nonzero pivot = lu->eta_pivots.items[eta];
        double value = vector->at[pivot.index];
        LC_EACH_ENTRY (&lu->etas, eta, entry)
            value -= entry->value * vector->at[entry->index];
        lc_sparse_drop(vector, pivot.index);
        if (fabs(value) > NOISE)
            lc_sparse_add(vector, pivot.index, value * pivot.value);
    }
    lu->steps += (int64_t)lu->etas.entries.count / 2;
    solve_forwards(lu, &lu->upper_rows, lu->pivots.items, vector);
    solve_backwards(lu, &lu->lower_rows, NULL, vector);
}

void lc_lu_replace(lc_lu *lu, int32_t place, int32_t column, const lc_sparse *solved)
{
    lc_lines *etas = &lu->etas;
    if (!LC_RESERVE(lu->arena, &etas->entries, etas->entries.count + lu->pivots.count))
        return;
    LC_EACH_MARKED (solved, at)
        if (at != place && fabs(solved->at[at]) > NOISE)
            etas->entries.items[etas->entries.count++] = (lc_nonzero){at, solved->at[at]};
    lc_lines_close(etas, lu->arena);
    if (!lu->arena->failed)
        LC_PUSH(lu->arena, &lu->eta_pivots, (lc_nonzero){place, 1 / solved->at[place]});
    lu->pivots.items[place].column = column;
}

void lc_lu_rewind(lc_lu *lu, size_t replacements)
{
    lu->eta_pivots.count = replacements;
    lu->etas.starts.count = replacements + 1;
    lu->etas.entries.count = (size_t)lu->etas.starts.items[replacements];
}
