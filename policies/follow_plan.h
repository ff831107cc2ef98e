/* The policy that follows a fixed plan. Running it checks and prices the plan. */
#ifndef LC_POLICIES_FOLLOW_PLAN_H
#define LC_POLICIES_FOLLOW_PLAN_H

#include "sim/engine/simulator.h"

/*
 * Runs a lane's plan, in the instance's periods and indices, and sets `ledger` to what it costs.
 * The plan need not be tidy. `trace` may be NULL, and `arena` is only scratch.
 *
 * LC_INFEASIBLE lists each broken rule as a fault, after any that `error` already holds.
 * LC_BAD_INPUT if the money overflows. The time follows the plan's rows and the lane's orders.
 */
lc_status lc_follow_plan(const lc_instance *instance, int32_t lane, lc_dispatch_rule rule,
                         const lc_plan *plan, lc_trace *trace, lc_arena *arena, lc_ledger *ledger,
                         lc_error *error);

/* The policy's state. Start it as {.plan = plan}, with the first and the last period allowed. */
typedef struct {
    const lc_plan *plan; /* with each list in order of period */
    int32_t first, horizon;
    size_t shipment, booking, dispatch; /* the next rows */
} lc_follower;

int32_t lc_follower_review(lc_sim *sim, void *state);

#endif
