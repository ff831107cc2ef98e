/* The answer to "what do I book?", and the forms in which it is given. */
#ifndef LC_ANALYSIS_PLAN_BOOKED_PLAN_H
#define LC_ANALYSIS_PLAN_BOOKED_PLAN_H

#include "analysis/plan/bookings.h"
#include "sim/model/shortages.h"
#include "support/output/results.h"

typedef struct {
    lc_instance instance; /* relieved of its shortages */
    lc_shortages shortages;
    lc_comparison comparison; /* of `window` alone */
    lc_bookings bookings;
    size_t next_count; /* the first so many share the first book period: today, or else the next */
} lc_booked_plan;

/* Plans `window` from the instance's first period. LC_INFEASIBLE if trucks are too few. */
lc_status lc_plan_bookings(const lc_instance *instance, lc_compare_settings settings,
                           lc_arena *arena, lc_booked_plan *plan, lc_error *error);

/* Adds bookings, loads, shortages, costs and the plan's tables, and events if `traced`. */
lc_status lc_add_booking_tables(const lc_booked_plan *plan, bool traced, lc_results *results);

/* Adds the summary, the report and the workbook's printouts. */
lc_status lc_report_bookings(const lc_booked_plan *plan, lc_results *results);

#endif
