/* A booked plan as tables for people: with dates, and without the columns that would be empty. */
#ifndef LC_ANALYSIS_PLAN_LISTS_H
#define LC_ANALYSIS_PLAN_LISTS_H

#include "analysis/plan/booked_plan.h"

/* The bookings from `first` up to `end`. */
lc_table lc_truck_list(const lc_booked_plan *plan, size_t first, size_t end, lc_arena *arena);
/* What goes on the trucks that are booked next. */
lc_table lc_goods_list(const lc_booked_plan *plan, lc_arena *arena);
/* Every booking, with the goods under those that are booked next, and a column for notes. */
lc_table lc_work_list(const lc_booked_plan *plan, lc_arena *arena);
/* The most pressing first. */
lc_table lc_shortage_list(const lc_booked_plan *plan, lc_arena *arena);

/* What the marks in the `note` column of the bookings from `first` up to `end` mean. */
lc_words lc_booking_notes(const lc_booked_plan *plan, size_t first, size_t end, lc_arena *arena);

#endif
