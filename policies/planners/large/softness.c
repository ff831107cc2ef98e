#include "policies/planners/large/softness.h"

/* Each element of a vector does just what the scalar code would, so the results are the same. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(LC_SANITIZE)
#define WIDE __attribute__((target_clones("avx2", "default")))
#else
#define WIDE
#endif

enum { LANES = 8 };

WIDE static void blend(lc_softness soft, double *costs, const double *others, double extra,
                       int32_t count)
{
#pragma omp simd
    for (int32_t i = 0; i < count; i++)
        costs[i] = lc_soft_min(soft, costs[i], others[i] + extra);
}

WIDE static void blend_sums(lc_softness soft, double *costs, const double *a, const double *b,
                            int32_t count)
{
#pragma omp simd
    for (int32_t i = 0; i < count; i++)
        costs[i] = lc_soft_min(soft, costs[i], a[i] + b[i]);
}

/* Soft minima are not associative, so the order is spelled out. */
WIDE static double soft_least_sum(lc_softness soft, const double *a, const double *b, int32_t count)
{
    double least = LC_FAR;
    int32_t i = 0;
    if (count >= LANES) {
        double lanes[LANES];
        for (; i < LANES; i++)
            lanes[i] = a[i] + b[i];
        for (; i + LANES <= count; i += LANES)
#pragma omp simd
            for (int32_t lane = 0; lane < LANES; lane++)
                lanes[lane] = lc_soft_min(soft, lanes[lane], a[i + lane] + b[i + lane]);
        for (int32_t lane = 0; i < count; i++, lane++)
            lanes[lane] = lc_soft_min(soft, lanes[lane], a[i] + b[i]);
        for (int32_t half = LANES / 2; half > 0; half /= 2)
            for (int32_t lane = 0; lane < half; lane++)
                lanes[lane] = lc_soft_min(soft, lanes[lane], lanes[lane + half]);
        return lanes[0];
    }
    for (; i < count; i++)
        least = lc_soft_min(soft, least, a[i] + b[i]);
    return least;
}

/* gcc would export clones from the library, unless they are static. */
void lc_blend(lc_softness soft, double *costs, const double *others, double extra, int32_t count)
{
    blend(soft, costs, others, extra, count);
}

void lc_blend_sums(lc_softness soft, double *costs, const double *a, const double *b, int32_t count)
{
    blend_sums(soft, costs, a, b, count);
}

double lc_soft_least_sum(lc_softness soft, const double *a, const double *b, int32_t count)
{
    return soft_least_sum(soft, a, b, count);
}
