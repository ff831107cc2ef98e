#include "support/mip/model.h"

#include <stdarg.h>
#include <stdio.h>

static const char *format_name(const lc_mip *mip, const char *format, va_list values)
    LC_PRINTF(2, 0);
static const char *format_name(const lc_mip *mip, const char *format, va_list values)
{
    if (!mip->named)
        return NULL;
    char name[512]; /* more than a file can use */
    vsnprintf(name, sizeof name, format, values);
    return lc_text_copy(mip->arena, name);
}

int32_t lc_mip_column(lc_mip *mip, lc_column column, const char *name, ...)
{
    va_list values;
    va_start(values, name);
    column.origin = (int32_t)mip->columns.count;
    column.gate = LC_MIP_NONE;
    column.name = format_name(mip, name, values);
    va_end(values);
    LC_PUSH(mip->arena, &mip->columns, column);
    return mip->arena->failed ? LC_MIP_NONE : (int32_t)mip->columns.count - 1;
}

int32_t lc_mip_row(lc_mip *mip, lc_sense sense, double limit, const char *name, ...)
{
    va_list values;
    va_start(values, name);
    lc_row row = {sense, limit, (int32_t)mip->rows.count, .name = format_name(mip, name, values)};
    va_end(values);
    LC_PUSH(mip->arena, &mip->rows, row);
    return mip->arena->failed ? LC_MIP_NONE : (int32_t)mip->rows.count - 1;
}

int32_t lc_mip_cut(lc_mip *mip, int32_t row)
{
    if (row != LC_MIP_NONE)
        mip->rows.items[row].cut = true;
    return row;
}

void lc_mip_term(lc_mip *mip, int32_t row, int32_t column, double coefficient)
{
    if (row != LC_MIP_NONE && column != LC_MIP_NONE && coefficient != 0)
        LC_PUSH(mip->arena, &mip->terms, (lc_term){row, column, coefficient});
}

double lc_mip_objective(const lc_mip *mip, const double *values)
{
    double objective = mip->constant;
    for (size_t i = 0; i < mip->columns.count; i++)
        objective += mip->columns.items[i].cost * values[i];
    return objective;
}

/* How far a sum may miss, given the size of its terms. Cbc prints only eight digits. */
static double tolerance(double size)
{
    return 1e-5 + 1e-7 * size;
}

static bool fits_column(const lc_column *column, double value)
{
    double slack = tolerance(fabs(value));
    return isfinite(value) && value >= column->lower - slack && value <= column->upper + slack &&
           (!column->integer || fabs(value - round(value)) <= tolerance(0));
}

bool lc_mip_is_solution(const lc_mip *mip, const double *values, double play, lc_arena *scratch)
{
    double *sums = LC_NEW(scratch, double, mip->rows.count);
    double *sizes = LC_NEW(scratch, double, mip->rows.count);
    double *leaks = LC_NEW(scratch, double, mip->rows.count);
    if (scratch->failed)
        return false;
    for (size_t i = 0; i < mip->columns.count; i++)
        if (!fits_column(&mip->columns.items[i], values[i]))
            return false;
    for (size_t i = 0; i < mip->terms.count; i++) {
        const lc_term *term = &mip->terms.items[i];
        sums[term->row] += term->coefficient * values[term->column];
        sizes[term->row] += fabs(term->coefficient * values[term->column]);
        if (mip->columns.items[term->column].integer)
            leaks[term->row] += fabs(term->coefficient) * play;
    }
    for (size_t i = 0; i < mip->rows.count; i++) {
        const lc_row *row = &mip->rows.items[i];
        double excess = sums[i] - row->limit, slack = tolerance(sizes[i]) + leaks[i];
        if ((row->sense != LC_AT_LEAST && excess > slack) ||
            (row->sense != LC_AT_MOST && excess < -slack))
            return false;
    }
    return true;
}

double lc_mip_largest_number(const lc_mip *mip)
{
    double largest = 0;
    for (size_t i = 0; i < mip->terms.count; i++)
        largest = fmax(largest, fabs(mip->terms.items[i].coefficient));
    for (size_t i = 0; i < mip->rows.count; i++)
        if (isfinite(mip->rows.items[i].limit))
            largest = fmax(largest, fabs(mip->rows.items[i].limit));
    return largest;
}

typedef enum { BY_ROW, BY_COLUMN } direction;

static size_t key_of(const lc_term *term, direction by)
{
    return (size_t)(by == BY_ROW ? term->row : term->column);
}

/* A stable counting sort of `count` terms. */
static lc_mip_matrix sorted(const lc_mip *mip, const lc_term *terms, size_t count, direction by,
                            lc_arena *arena)
{
    size_t keys = by == BY_ROW ? mip->rows.count : mip->columns.count;
    lc_mip_matrix matrix = {LC_NEW(arena, lc_term, count), LC_NEW(arena, size_t, keys + 2)};
    if (arena->failed)
        return matrix;
    for (size_t i = 0; i < count; i++)
        matrix.starts[key_of(&terms[i], by) + 2]++;
    for (size_t key = 1; key < keys; key++)
        matrix.starts[key + 1] += matrix.starts[key];
    for (size_t i = 0; i < count; i++)
        matrix.terms[matrix.starts[key_of(&terms[i], by) + 1]++] = terms[i];
    return matrix;
}

/* Adds up neighbours of the same row and column, drops zeros, and returns the new count. */
static size_t merge(lc_term *terms, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count;) {
        lc_term sum = terms[i++];
        while (i < count && terms[i].row == sum.row && terms[i].column == sum.column)
            sum.coefficient += terms[i++].coefficient;
        if (sum.coefficient != 0)
            terms[kept++] = sum;
    }
    return kept;
}

static lc_mip_matrix matrix_of(const lc_mip *mip, direction by, lc_arena *arena)
{
    lc_arena scratch = {0};
    size_t count = mip->terms.count;
    lc_mip_matrix matrix = sorted(mip, mip->terms.items, count, BY_COLUMN, &scratch);
    matrix = sorted(mip, matrix.terms, count, BY_ROW, &scratch);
    arena->failed |= scratch.failed;
    matrix = sorted(mip, matrix.terms, arena->failed ? 0 : merge(matrix.terms, count), by, arena);
    lc_arena_free(&scratch);
    return matrix;
}

lc_mip_matrix lc_mip_by_row(const lc_mip *mip, lc_arena *arena)
{
    return matrix_of(mip, BY_ROW, arena);
}

lc_mip_matrix lc_mip_by_column(const lc_mip *mip, lc_arena *arena)
{
    return matrix_of(mip, BY_COLUMN, arena);
}
