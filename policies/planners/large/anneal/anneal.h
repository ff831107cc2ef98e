/*
 * Improves any lane's plan, at its true costs, by moving allocations (Kirkpatrick, Gelatt & Vecchi,
 * "Optimization by simulated annealing").
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_ANNEAL_ANNEAL_H
#define LC_POLICIES_PLANNERS_LARGE_ANNEAL_ANNEAL_H

#include "policies/planners/large/meter.h"
#include "policies/planners/planner.h"

/* Ends before the meter does if it stops gaining. Without a plan in `best`, it does nothing. */
lc_status lc_anneal(const lc_task *task, lc_meter *meter, lc_solution *best);

#endif
