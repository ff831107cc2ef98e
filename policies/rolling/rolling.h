/*
 * The rolling policies: follow a plan, and plan all known orders again when one is announced.
 *
 * Nobody is told when a late truck will come, so its goods count as in hand, and stay bound for the
 * orders that they were released to. Delays therefore change when goods leave, but no decision.
 * One run's `decisions` can be followed in every replication, and the planners need run only once.
 */
#ifndef LC_POLICIES_ROLLING_ROLLING_H
#define LC_POLICIES_ROLLING_ROLLING_H

#include "policies/follow_plan.h"
#include "policies/planners/planner.h"
#include "policies/review/carrier.h"

typedef struct {
    const lc_agenda *agenda;
    const lc_carrier *carrier; /* the fastest */
    int32_t safety;
    const lc_planning *planning;
    lc_effort effort; /* each plan takes a small share of it */
} lc_roller;

/*
 * Runs the lane under `setup`'s name, delays and trace. `decisions` gets the shipments and trucks
 * as booked and the dispatches as released, for an lc_follower under LC_LEAVE_WHEN_RELEASED.
 */
lc_status lc_roll(const lc_roller *roller, const lc_sim_setup *setup, lc_arena *arena,
                  lc_timetable *decisions, lc_ledger *ledger, lc_error *error);

#endif
