/* A plan as a planner acts on it: which trucks to book when, and what goes on them. */
#ifndef LC_ANALYSIS_PLAN_BOOKINGS_H
#define LC_ANALYSIS_PLAN_BOOKINGS_H

#include "analysis/compare/comparison.h"

/* The trucks of one kind in one delivery, which is all that a lane gets in a period. */
typedef struct {
    int32_t book_period, lane;
    lc_trucks trucks;
    int64_t weight, max_weight; /* of these trucks together, in millionths */
    LC_LIST(lc_shipment) goods; /* by product */
    bool is_in_stages;          /* other trucks of its delivery are booked in another period */
    bool needs_restacking;      /* its goods pass `max_weight`, so some must go on those others */
} lc_booking;

typedef LC_LIST(lc_booking) lc_bookings;

/* By book period, arrival, lane and kind. Out of memory, it sets the arena's `failed`. */
lc_bookings lc_bookings_of(const lc_instance *instance, const lc_outcome *outcome, lc_arena *arena);

#endif
