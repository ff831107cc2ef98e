#include "policies/planners/large/haulier.h"

#include <string.h>

enum { MOST_LOADS_TO_SCAN = 1 << 14, MOST_LOADS_TO_SEARCH = 64 };

static void lay_twice(lc_ring ring, const double *costs, double *twice)
{
    memcpy(twice, costs, (size_t)ring.modulus * sizeof *costs);
    memcpy(twice + ring.modulus, costs, (size_t)ring.modulus * sizeof *costs);
}

/* out[r] is the least costs[r + way * (least + v)] + sign * kernel[v]. */
static void convolve(lc_ring ring, const double *costs, int way, lc_tolls kernel, double sign,
                     double *out)
{
    double twice[2 * LC_MOST_RESIDUES];
    lay_twice(ring, costs, twice);
    int32_t shift = lc_residue(ring, kernel.least);
    const double *first = twice + (way > 0 ? shift : ring.modulus - shift);
#pragma omp simd
    for (int32_t i = 0; i < ring.modulus; i++)
        out[i] = first[i] + sign * kernel.items[0];
    for (int32_t value = 1; value < kernel.count; value++) {
        shift = shift + 1 < ring.modulus ? shift + 1 : 0;
        if (!lc_is_far(sign * kernel.items[value]))
            lc_blend(ring.soft, out, twice + (way > 0 ? shift : ring.modulus - shift),
                     sign * kernel.items[value], ring.modulus);
    }
}

void lc_ring_add(lc_ring ring, const double *costs, const lc_tolls *tolls, double *out)
{
    convolve(ring, costs, -1, *tolls, -1, out);
}

void lc_ring_take(lc_ring ring, const double *costs, const lc_tolls *tolls, double *out)
{
    convolve(ring, costs, 1, *tolls, -1, out);
}

void lc_ring_between(lc_ring ring, const double *before, const double *after, const lc_tolls *tolls,
                     double *costs)
{
    double twice[2 * LC_MOST_RESIDUES];
    lay_twice(ring, after, twice);
    for (int32_t value = 0, shift = lc_residue(ring, tolls->least); value < tolls->count; value++) {
        costs[value] = lc_soft_least_sum(ring.soft, before, twice + shift, ring.modulus);
        shift = shift + 1 < ring.modulus ? shift + 1 : 0;
    }
}

/* out[r] is the least a[r + way * v] + b[v]. */
static void combine(lc_ring ring, const double *a, int way, double *b, double *out)
{
    convolve(ring, a, way, (lc_tolls){0, ring.modulus, b}, 1, out);
}

static void add(lc_ring ring, const double *a, const double *b, double *sum)
{
    for (int32_t i = 0; i < ring.modulus; i++)
        sum[i] = a[i] + b[i];
}

/* The cost of each rise in the total level over a step. */
static void find_rises(lc_ring ring, const lc_haulier_step *here, double *costs)
{
    add(ring, here->totals[LC_LOAD], here->excess, costs);
    combine(ring, costs, 1, here->totals[LC_DRIFT], costs);
}

void lc_haulier_leave(const lc_haulier *haulier, int32_t step, bool forwards)
{
    lc_ring ring = haulier->ring;
    const lc_haulier_step *here = &haulier->steps[step];
    double rises[LC_MOST_RESIDUES], ahead[LC_MOST_RESIDUES];
    if (forwards) {
        lc_haulier_bid(haulier, step, LC_COUPLINGS, here->so_far);
        add(ring, here->so_far, here->totals[LC_LEVEL], here->so_far);
        return;
    }
    find_rises(ring, here, rises);
    add(ring, here->to_go, here->totals[LC_LEVEL], ahead);
    combine(ring, ahead, 1, rises, here[-1].to_go);
}

/* The cost of all else for each rise. */
static void find_surroundings(lc_ring ring, const lc_haulier_step *here, double *costs)
{
    add(ring, here->to_go, here->totals[LC_LEVEL], costs);
    combine(ring, costs, 1, here[-1].so_far, costs);
}

void lc_haulier_bid(const lc_haulier *haulier, int32_t step, lc_coupling coupling, double *costs)
{
    lc_ring ring = haulier->ring;
    const lc_haulier_step *here = &haulier->steps[step];
    double others[LC_MOST_RESIDUES];
    if (coupling == LC_LOAD) {
        find_surroundings(ring, here, others);
        combine(ring, others, -1, here->totals[LC_DRIFT], costs);
        add(ring, costs, here->excess, costs);
    } else if (coupling == LC_DRIFT) {
        find_surroundings(ring, here, others);
        add(ring, here->totals[LC_LOAD], here->excess, costs);
        combine(ring, costs, 1, others, costs);
    } else {
        find_rises(ring, here, others);
        combine(ring, here[-1].so_far, -1, others, costs);
        if (coupling == LC_LEVEL)
            add(ring, costs, here->to_go, costs);
    }
}

/* Heavier loads than this never occur, or have no lower excess than lighter ones. */
static int64_t last_load(const lc_tariff *tariff, int32_t modulus, int64_t heaviest)
{
    int64_t last = lc_min(tariff->capacity, heaviest);
    if (!tariff->repeats)
        return last;
    /* Beyond this, the same remainder is to be had with fewer full trucks. */
    int64_t size = tariff->types[0].terms.pallets;
    return lc_min(last, tariff->tabulated + size / lc_gcd(size, modulus) * modulus);
}

/* The least excess of any load with each remainder, or if they are too many, of any at all. */
static void find_excess(const lc_market *market, int32_t step, int32_t modulus, int64_t last,
                        double *excess)
{
    const lc_tariff *tariff = lc_lane_tariff(market->lane, step);
    if (last > MOST_LOADS_TO_SCAN ||
        (last > tariff->tabulated + MOST_LOADS_TO_SEARCH && !tariff->repeats)) {
        double room, rent = lc_market_rent(market, step, &room);
        for (int32_t i = 0; i < modulus; i++)
            excess[i] = -rent;
        return;
    }
    lc_forbid(excess, modulus);
    for (int64_t load = 0; load <= last; load++) {
        double cost = lc_money_to_double(lc_tariff_freight(tariff, load)) -
                      market->prices[step] * (double)load;
        excess[load % modulus] = lc_lesser(excess[load % modulus], cost);
    }
    double overflow = lc_overflow_price(market, step) - market->prices[step];
    for (int32_t load = 1; load < 2 * modulus; load++)
        excess[load % modulus] =
            lc_lesser(excess[load % modulus], excess[(load - 1) % modulus] + overflow);
}

lc_haulier lc_haulier_open(const lc_market *market, int32_t modulus, const int64_t *heaviest,
                           lc_arena *arena)
{
    const lc_lane *lane = market->lane;
    lc_haulier haulier = {.ring.modulus = modulus};
    lc_haulier_step *steps = LC_NEW(arena, lc_haulier_step, lane->steps + 1);
    for (int32_t step = -1; step < lane->steps && !arena->failed; step++) {
        lc_haulier_step *here = &steps[step + 1];
        double *excess = LC_NEW(arena, double, modulus);
        for (lc_coupling coupling = 0; coupling < LC_COUPLINGS; coupling++)
            here->totals[coupling] = LC_NEW(arena, double, modulus);
        here->excess = excess;
        here->so_far = LC_NEW(arena, double, modulus);
        here->to_go = LC_NEW(arena, double, modulus);
        if (step >= 0 && excess)
            find_excess(market, step, modulus,
                        last_load(lc_lane_tariff(lane, step), modulus, heaviest[step]), excess);
    }
    if (!arena->failed) {
        haulier.steps = steps + 1;
        lc_forbid(steps[0].so_far + 1, modulus - 1);
    }
    return haulier;
}
