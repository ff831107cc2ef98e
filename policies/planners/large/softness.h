/*
 * Min-plus arithmetic on rows of costs. Minima may be soft: two costs that are close then blend
 * into one below both, as in the log of a sum of exponentials. A polynomial stands in for that,
 * which is quicker than libm's functions and gives the same bits everywhere.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_SOFTNESS_H
#define LC_POLICIES_PLANNERS_LARGE_SOFTNESS_H

#include "support/base.h"

#include <math.h>

/* The cost of what cannot be done. Unlike infinity, it can be subtracted from itself. */
#define LC_FAR 1e30

static inline bool lc_is_far(double cost)
{
    return cost > 1e-3 * LC_FAR;
}

#define LC_LOG_2 0.6931471805599453

/* A zeroed one takes true minima. */
typedef struct {
    double depth;   /* by which the soft minimum of two equal costs lies below them */
    double falloff; /* one over the difference at which the dearer no longer counts */
} lc_softness;

static inline lc_softness lc_softness_at(double temperature)
{
    double depth = LC_LOG_2 * temperature;
    return (lc_softness){depth, depth > 0 ? 1 / (16 * depth) : 0};
}

/* Falls by a nearly constant factor, from 50 times the coldest, as `left` goes from 1 to 0. */
static inline double lc_temperature(double coldest, double left)
{
    double power = 1 + 0.277 * (left > 0 ? left : 0);
    for (int i = 0; i < 4; i++)
        power *= power;
    return coldest * power;
}

static inline double lc_lesser(double a, double b)
{
    return a < b ? a : b;
}

/* Sets `odds` to the probability of b. */
static inline double lc_soft_choice(lc_softness soft, double a, double b, double *odds)
{
    double near = 1 - fabs(a - b) * soft.falloff;
    near = 0.5 * (near + fabs(near));
    double squared = near * near, fourth = squared * squared, half = 0.5 * fourth * squared * near;
    *odds = b < a ? 1 - half : half;
    return lc_lesser(a, b) - soft.depth * fourth * fourth;
}

static inline double lc_soft_min(lc_softness soft, double a, double b)
{
    double odds;
    return lc_soft_choice(soft, a, b, &odds);
}

static inline void lc_forbid(double *costs, int64_t count)
{
#pragma omp simd
    for (int64_t i = 0; i < count; i++)
        costs[i] = LC_FAR;
}

static inline void lc_add(double *sums, const double *a, const double *b, int32_t count)
{
#pragma omp simd
    for (int32_t i = 0; i < count; i++)
        sums[i] = a[i] + b[i];
}

static inline double lc_least(const double *costs, int32_t count)
{
    double least = LC_FAR;
#pragma omp simd reduction(min : least)
    for (int32_t i = 0; i < count; i++)
        least = lc_lesser(least, costs[i]);
    return least;
}

/* costs[i] takes in others[i] + extra. */
void lc_blend(lc_softness soft, double *costs, const double *others, double extra, int32_t count);

/* costs[i] takes in a[i] + b[i]. */
void lc_blend_sums(lc_softness soft, double *costs, const double *a, const double *b,
                   int32_t count);

/* The least a[i] + b[i], or LC_FAR if there are none. */
double lc_soft_least_sum(lc_softness soft, const double *a, const double *b, int32_t count);

#endif
