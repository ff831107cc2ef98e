/*
 * The multipliers of the Lagrangian decomposition (Guignard & Kim, "Lagrangean decomposition: a
 * model yielding stronger Lagrangean bounds").
 *
 * In each step an item has a load of pallets, and is then left with a level: about the whole
 * pallets that it has above its floor, as graph.h defines it. Its drift is defined by
 *
 *     level = the level before + load - drift,
 *
 * so the totals over all items obey the same equation. The trucks have their own copy of each of
 * these numbers, subject only to that. That the copies agree is relaxed: a toll on each value is
 * paid by the item and earned by the trucks. Any tolls give a true bound, and good ones make the
 * two sides agree.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_TOLLS_H
#define LC_POLICIES_PLANNERS_LARGE_TOLLS_H

#include "policies/planners/large/softness.h"

typedef enum { LC_DRIFT, LC_LOAD, LC_LEVEL, LC_COUPLINGS } lc_coupling;

/* For the values from `least` on. */
typedef struct {
    int32_t least, count;
    double *items;
} lc_tolls;

/*
 * Evens out what each value costs the goods and the trucks, both without the tolls (Kolmogorov,
 * "Convergent tree-reweighted message passing for energy minimization"). No toll goes beyond `cap`.
 */
void lc_tolls_settle(const lc_tolls *tolls, const double *goods, const double *trucks, double cap);

#endif
