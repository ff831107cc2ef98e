#include "policies/follow_plan.h"

/* The period of the first row that is left. */
static int64_t next_period(const lc_follower *follower)
{
    const lc_plan *plan = follower->plan;
    int64_t period = INT64_MAX;
    if (follower->shipment < plan->shipments.count)
        period = plan->shipments.items[follower->shipment].period;
    if (follower->booking < plan->trucks.count)
        period = lc_min(period, plan->trucks.items[follower->booking].period);
    if (follower->dispatch < plan->dispatches.count)
        period = lc_min(period, plan->dispatches.items[follower->dispatch].period);
    return period;
}

/* Moves past the rows of `period`, and carries them out unless `sim` is NULL. */
static void take_rows(lc_follower *follower, int64_t period, lc_sim *sim)
{
    const lc_plan *plan = follower->plan;
    for (; follower->shipment < plan->shipments.count; follower->shipment++) {
        const lc_shipment *row = &plan->shipments.items[follower->shipment];
        if (row->period != period)
            break;
        if (sim)
            lc_sim_bring(sim, row->product, row->units);
    }
    for (; follower->booking < plan->trucks.count; follower->booking++) {
        const lc_trucks *row = &plan->trucks.items[follower->booking];
        if (row->period != period)
            break;
        if (sim)
            lc_sim_book(sim, row->kind, row->count, row->pallets);
    }
    for (; follower->dispatch < plan->dispatches.count; follower->dispatch++) {
        const lc_dispatch *row = &plan->dispatches.items[follower->dispatch];
        if (row->period != period)
            break;
        if (sim)
            lc_sim_release(sim, row->order, row->units);
    }
}

int32_t lc_follower_review(lc_sim *sim, void *state)
{
    lc_follower *follower = state;
    int32_t now = lc_sim_period(sim);
    for (int64_t period; (period = next_period(follower)) != INT64_MAX;) {
        if (period > now && period <= follower->horizon)
            return (int32_t)period;
        if (period != now)
            lc_sim_fault(sim, (int32_t)period, "the plan acts %s, periods %d to %d",
                         period < now && now > 1 ? "before today, outside the horizon"
                                                 : "outside the horizon",
                         follower->first, follower->horizon);
        take_rows(follower, period, period == now ? sim : NULL);
    }
    return LC_NEVER;
}

static bool is_in_order_of_period(const lc_plan *plan)
{
    bool sorted = true;
    for (size_t i = 1; i < plan->shipments.count; i++)
        sorted &= plan->shipments.items[i - 1].period <= plan->shipments.items[i].period;
    for (size_t i = 1; i < plan->trucks.count; i++)
        sorted &= plan->trucks.items[i - 1].period <= plan->trucks.items[i].period;
    for (size_t i = 1; i < plan->dispatches.count; i++)
        sorted &= plan->dispatches.items[i - 1].period <= plan->dispatches.items[i].period;
    return sorted;
}

lc_status lc_follow_plan(const lc_instance *instance, int32_t lane, lc_dispatch_rule rule,
                         const lc_plan *plan, lc_trace *trace, lc_arena *arena, lc_ledger *ledger,
                         lc_error *error)
{
    lc_plan sorted;
    if (!is_in_order_of_period(plan)) {
        sorted = lc_plan_copy(plan, arena);
        if (arena->failed)
            return lc_fail_memory(error);
        lc_plan_tidy(&sorted);
        plan = &sorted;
    }
    lc_agenda agenda = lc_agenda_of(instance, lane, rule, arena);
    lc_follower follower = {
        .plan = plan, .first = lc_first_period(instance), .horizon = instance->periods};
    lc_sim_setup setup = {.agenda = &agenda,
                          .leaving = LC_LEAVE_AS_PLANNED,
                          .review = lc_follower_review,
                          .state = &follower,
                          .trace = trace};
    return lc_simulate_lane(&setup, arena, ledger, error);
}
