#include "support/mip/search/scaling.h"

enum { PASSES = 4 };

typedef struct {
    double least, most;
} spread;

static const spread NO_SIZES = {INFINITY, 0};

static spread widened(spread sizes, double size)
{
    return size == 0 ? sizes
                     : (spread){size < sizes.least ? size : sizes.least,
                                size > sizes.most ? size : sizes.most};
}

static double middle_of(spread sizes)
{
    return sizes.most > 0 ? sqrt(sizes.least) * sqrt(sizes.most) : 1;
}

lc_scaling lc_scale_problem(const lc_problem *problem, lc_arena *arena)
{
    int32_t width = lc_problem_width(problem);
    double *units = LC_NEW(arena, double, width);
    double *row_sizes = LC_NEW(arena, double, problem->core_height);
    if (arena->failed)
        return (lc_scaling){0};
    for (int32_t column = 0; column < width; column++)
        units[column] = 1;
    for (int pass = 0; pass < PASSES; pass++) {
        for (int32_t row = 0; row < problem->core_height; row++) {
            spread sizes = NO_SIZES;
            LC_EACH_TERM (problem->by_row, row, term)
                sizes = widened(sizes, fabs(term->coefficient) * units[term->column]);
            row_sizes[row] = middle_of(sizes);
        }
        for (int32_t column = 0; column < width; column++) {
            spread sizes = NO_SIZES;
            LC_EACH_TERM (problem->by_column, column, term)
                if (term->row < problem->core_height)
                    sizes = widened(sizes, fabs(term->coefficient) / row_sizes[term->row]);
            units[column] = 1 / middle_of(sizes);
        }
    }
    spread costs = NO_SIZES;
    for (int32_t column = 0; column < width; column++) {
        units[column] = lc_power_below(units[column]);
        costs = widened(costs, fabs(problem->mip.columns.items[column].cost) * units[column]);
    }
    return (lc_scaling){units, lc_power_below(fmax(middle_of(costs), 1e-5 * costs.most))};
}
