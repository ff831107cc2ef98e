/*
 * The trucks' side of the decomposition in tolls.h: a chain over the steps, whose state is the
 * items' total level. It pays what each load costs beyond the market's price.
 *
 * Only the totals' remainders by a modulus are kept. That can only lower the cost, and does so
 * little if the modulus is some whole trucks. Costs of totals are then cyclic min-plus
 * convolutions.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_HAULIER_H
#define LC_POLICIES_PLANNERS_LARGE_HAULIER_H

#include "policies/planners/large/market.h"
#include "policies/planners/large/tolls.h"

enum { LC_MOST_RESIDUES = 200 };

typedef struct {
    int32_t modulus;
    lc_softness soft;
} lc_ring;

static inline int32_t lc_residue(lc_ring ring, int64_t value)
{
    int32_t rest = (int32_t)(value % ring.modulus);
    return rest < 0 ? rest + ring.modulus : rest;
}

/* Each array is by remainder. */
typedef struct {
    const double *excess;         /* of each load */
    double *totals[LC_COUPLINGS]; /* of the items' values, with their tolls as income */
    double *so_far, *to_go;       /* at each level after the step, as for an item */
} lc_haulier_step;

typedef struct {
    lc_ring ring;
    lc_haulier_step *steps; /* from -1 */
} lc_haulier;

/* No load in a step is heavier than `heaviest`. Out of memory, it sets the arena's `failed`. */
lc_haulier lc_haulier_open(const lc_market *market, int32_t modulus, const int64_t *heaviest,
                           lc_arena *arena);

/* Set `so_far` for the step, or `to_go` for the one before. */
void lc_haulier_leave(const lc_haulier *haulier, int32_t step, bool forwards);

/* The cheapest chain with each total, without the cost of that total itself. */
void lc_haulier_bid(const lc_haulier *haulier, int32_t step, lc_coupling coupling, double *costs);

/* Adds one more value to a total's costs, with its tolls as income. `out` may be `costs`. */
void lc_ring_add(lc_ring ring, const double *costs, const lc_tolls *tolls, double *out);

/* The reverse: from the costs that follow on each total, to those before the value is added. */
void lc_ring_take(lc_ring ring, const double *costs, const lc_tolls *tolls, double *out);

/* The least cost of each value that lies between a total `before` it and the costs `after` it. */
void lc_ring_between(lc_ring ring, const double *before, const double *after, const lc_tolls *tolls,
                     double *costs);

#endif
