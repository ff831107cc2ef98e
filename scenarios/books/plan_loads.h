/* The pallets on the trucks of a plan that does not state them. */
#ifndef LC_SCENARIOS_BOOKS_PLAN_LOADS_H
#define LC_SCENARIOS_BOOKS_PLAN_LOADS_H

#include "sim/model/instance.h"
#include "sim/model/plan.h"

enum { LC_UNSTATED = -1 };

/* Trucks whose `pallets` are LC_UNSTATED take what is left of their period's. Check `failed`. */
void lc_fill_trucks(const lc_instance *instance, int32_t lane, lc_plan *plan, lc_arena *scratch);

#endif
