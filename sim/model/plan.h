/* One lane's plan: what arrives, on which trucks, and what leaves. */
#ifndef LC_SIM_MODEL_PLAN_H
#define LC_SIM_MODEL_PLAN_H

#include "support/arena.h"

typedef struct {
    int32_t period, product;
    int64_t units;
} lc_shipment;

typedef struct {
    int32_t period, kind; /* among the instance's kinds of truck */
    int64_t count;
    int64_t pallets; /* on these trucks together */
} lc_trucks;

typedef struct {
    int32_t period, order;
    int64_t units;
} lc_dispatch;

/*
 * Periods and indices are the instance's, except in the plans that planners take and give, which
 * use the lane's own. lane/plan.h translates between the two.
 */
typedef struct {
    LC_LIST(lc_shipment) shipments;
    LC_LIST(lc_trucks) trucks;
    LC_LIST(lc_dispatch) dispatches;
} lc_plan;

/* Sorts each list by period and index, adds up rows with the same two, and drops empty rows. */
void lc_plan_tidy(lc_plan *plan);

/* That order, for any of the three kinds of row. */
int lc_rows_by_period(const void *left, const void *right);
/* For lc_sort: by product, then period. */
int lc_shipments_by_product(const void *left, const void *right);

/* Out of memory, it sets the arena's `failed`. */
lc_plan lc_plan_copy(const lc_plan *plan, lc_arena *arena);

#endif
