/* A plan as a planner acts on it: which trucks to book when, and what goes on them. */
#ifndef LC_ANALYSIS_PLAN_BOOKINGS_H
#define LC_ANALYSIS_PLAN_BOOKINGS_H

#include "analysis/compare/comparison.h"

/* The trucks of one kind in one delivery, which is all that a lane gets in a period. */
typedef struct {
    int32_t book_period, lane;
    lc_trucks trucks;
    int64_t capacity, max_weight; /* of these trucks together, in pallets and in millionths */
    bool pays_by_pallet;
    bool is_in_stages; /* other trucks of its delivery are booked in another period */

    /* Set by lc_load_delivery. */
    LC_LIST(lc_shipment) goods; /* by product */
    int64_t weight;
    int64_t places;        /* the most whole pallets that it was open to */
    int64_t split_pallets; /* beyond `trucks.pallets`, with units that others could not carry */
    bool needs_restacking; /* `weight` is not that of its goods, so some must change trucks */
} lc_booking;

typedef LC_LIST(lc_booking) lc_bookings;

/*
 * By book period, arrival, lane and kind. The outcome's trucks get the pallets that are loaded on
 * them. Out of memory, it sets the arena's `failed`.
 */
lc_bookings lc_bookings_of(const lc_instance *instance, lc_outcome *outcome, lc_arena *arena);

#endif
