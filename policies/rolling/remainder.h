/* What is left of a lane for a rolling policy to plan, at one review. */
#ifndef LC_POLICIES_ROLLING_REMAINDER_H
#define LC_POLICIES_ROLLING_REMAINDER_H

#include "policies/rolling/rolling.h"

typedef struct {
    const lc_roller *roller;
    int32_t *open; /* announced entries with units to release: the last plan's, then the new ones */
    size_t planned_count, open_count;
    int64_t *unreleased; /* by entry */
    int64_t *in_hand;    /* by bay: in stock or under way, and not released */
    lc_plan booked;      /* the shipments and trucks that are not due yet, and maybe others */
    bool has_planned;

    /* Set by lc_replan. */
    bool postponed;           /* the trucks kept the plan from meeting some aim */
    const lc_demand *demands; /* as planned for, one for each open entry */
} lc_outlook;

typedef struct {
    const lc_instance *instance; /* less the limited trucks that are booked */
    lc_demand *demands;          /* one for each open entry, and at first in their order */
    size_t demand_count;
    lc_shipment *supplies; /* of the demands' products, by product and period */
    size_t supply_count;
} lc_remainder;

lc_status lc_remainder_of(const lc_outlook *outlook, const lc_sim *sim, lc_arena *arena,
                          lc_remainder *left, lc_error *error);

/* For lc_sort. */
int lc_demands_by_deadline(const void *left, const void *right);

/* By bay, the least that trucks must bring for the demands to be in time. NULL if out of memory. */
int64_t *lc_least_to_bring(const lc_agenda *agenda, const lc_remainder *left, lc_arena *arena);

/*
 * The same without the supplies that are left over if trucks bring `brought` to each bay. Those are
 * the last to come. Out of memory, it sets the arena's `failed`.
 */
lc_remainder lc_without_leftovers(const lc_agenda *agenda, const lc_remainder *left,
                                  const int64_t *brought, lc_arena *arena);

#endif
