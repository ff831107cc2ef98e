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

/* A plan's shipments and trucks that are booked together. Its rows end where the next one's begin.
 */
typedef struct {
    int32_t booked_in, arrival;
    size_t shipment_end, truck_end;
} lc_consignment;

/* A plan whose trucks have lead times. Its shipments and trucks are in the order of booking. */
typedef struct {
    lc_plan plan;
    LC_LIST(lc_consignment) consignments; /* none if every truck is booked as it arrives */
} lc_timetable;

/*
 * Books each period's trucks together, and as late as the slowest allows. The plan must be tidy.
 * Out of memory, it sets the arena's `failed`.
 */
lc_timetable lc_timetable_of(const lc_instance *instance, int32_t lane, const lc_plan *plan,
                             lc_arena *arena);

/* The policy's state. Start it as {.timetable = timetable}, with the periods that are allowed. */
typedef struct {
    const lc_timetable *timetable;
    int32_t first, horizon;
    size_t consignment, shipment, booking, dispatch; /* the next rows */
} lc_follower;

int32_t lc_follower_review(lc_sim *sim, void *state);

#endif
