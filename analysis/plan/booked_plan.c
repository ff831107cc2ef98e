#include "analysis/plan/booked_plan.h"

lc_status lc_plan_bookings(const lc_instance *instance, lc_compare_settings settings,
                           lc_arena *arena, lc_booked_plan *plan, lc_error *error)
{
    *plan = (lc_booked_plan){0};
    LC_TRY(lc_relieve_shortages(instance, arena, &plan->instance, &plan->shortages, error));
    settings.skip[LC_ON_TIME] = true;
    settings.skip[LC_WINDOW] = false;
    LC_TRY(lc_compare(&plan->instance, &settings, arena, &plan->comparison, error));
    plan->bookings = lc_bookings_of(&plan->instance, &plan->comparison.of[LC_WINDOW], arena);
    const lc_booking *bookings = plan->bookings.items;
    while (plan->next_count < plan->bookings.count &&
           bookings[plan->next_count].book_period == bookings[0].book_period)
        plan->next_count++;
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}
