#include "policies/follow_plan.h"

#include "sim/model/trucks.h"

static int by_booking(const void *left, const void *right)
{
    const lc_consignment *a = left, *b = right;
    return a->booked_in != b->booked_in ? LC_ORDER(a->booked_in, b->booked_in)
                                        : LC_ORDER(a->arrival, b->arrival);
}

/* Appends the rows that arrive with the consignment, and notes where they end. */
static void copy_rows(const lc_plan *from, lc_consignment *consignment, lc_plan *to,
                      lc_arena *arena)
{
    int32_t period = consignment->arrival;
    for (size_t i = LC_FIRST_FROM(from->shipments.items, from->shipments.count, lc_shipment, period,
                                  period);
         i < from->shipments.count && from->shipments.items[i].period == period; i++)
        LC_PUSH(arena, &to->shipments, from->shipments.items[i]);
    for (size_t i =
             LC_FIRST_FROM(from->trucks.items, from->trucks.count, lc_trucks, period, period);
         i < from->trucks.count && from->trucks.items[i].period == period; i++)
        LC_PUSH(arena, &to->trucks, from->trucks.items[i]);
    consignment->shipment_end = to->shipments.count;
    consignment->truck_end = to->trucks.count;
}

lc_timetable lc_timetable_of(const lc_instance *instance, int32_t lane, const lc_plan *plan,
                             lc_arena *arena)
{
    if (!(instance->rules & LC_WITH_LEAD_TIMES))
        return (lc_timetable){.plan = *plan};
    lc_timetable timetable = {.plan.dispatches = plan->dispatches};
    const lc_trucks *trucks = plan->trucks.items;
    for (size_t i = 0; i < plan->trucks.count;) {
        int32_t arrival = trucks[i].period;
        int64_t slowest = 0;
        for (; i < plan->trucks.count && trucks[i].period == arrival; i++)
            slowest =
                lc_max(slowest, lc_truck_terms(instance, trucks[i].kind, lane, arrival).lead_time);
        LC_PUSH(arena, &timetable.consignments,
                (lc_consignment){.booked_in = (int32_t)(arrival - slowest), .arrival = arrival});
    }
    LC_SORT(&timetable.consignments, by_booking);
    for (size_t i = 0; i < timetable.consignments.count; i++)
        copy_rows(plan, &timetable.consignments.items[i], &timetable.plan, arena);
    return timetable;
}

/* The period in which the first row that is left is acted on. */
static int64_t next_period(const lc_follower *follower)
{
    const lc_timetable *timetable = follower->timetable;
    const lc_plan *plan = &timetable->plan;
    int64_t period = INT64_MAX;
    if (follower->dispatch < plan->dispatches.count)
        period = plan->dispatches.items[follower->dispatch].period;
    if (follower->consignment < timetable->consignments.count)
        return lc_min(period, timetable->consignments.items[follower->consignment].booked_in);
    if (follower->shipment < plan->shipments.count)
        period = lc_min(period, plan->shipments.items[follower->shipment].period);
    if (follower->booking < plan->trucks.count)
        period = lc_min(period, plan->trucks.items[follower->booking].period);
    return period;
}

/* Moves past a consignment's rows, and carries them out unless `sim` is NULL. */
static void take_consignment(lc_follower *follower, const lc_consignment *consignment, lc_sim *sim)
{
    const lc_plan *plan = &follower->timetable->plan;
    for (; follower->shipment < consignment->shipment_end; follower->shipment++) {
        const lc_shipment *row = &plan->shipments.items[follower->shipment];
        if (row->period != consignment->arrival)
            break;
        if (sim)
            lc_sim_bring(sim, row->product, row->units);
    }
    for (; follower->booking < consignment->truck_end; follower->booking++) {
        const lc_trucks *row = &plan->trucks.items[follower->booking];
        if (row->period != consignment->arrival)
            break;
        if (sim)
            lc_sim_book(sim, row->kind, row->count, row->pallets);
    }
}

/* The same for all that is to be done in `period`. */
static void take_rows(lc_follower *follower, int32_t period, lc_sim *sim)
{
    const lc_timetable *timetable = follower->timetable;
    const lc_plan *plan = &timetable->plan;
    if (timetable->consignments.count == 0)
        take_consignment(
            follower, &(lc_consignment){period, period, plan->shipments.count, plan->trucks.count},
            sim);
    for (; follower->consignment < timetable->consignments.count; follower->consignment++) {
        const lc_consignment *consignment = &timetable->consignments.items[follower->consignment];
        if (consignment->booked_in != period)
            break;
        if (sim)
            lc_sim_consign(sim, consignment->arrival);
        take_consignment(follower, consignment, sim);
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
        take_rows(follower, (int32_t)period, period == now ? sim : NULL);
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
    lc_plan sorted = *plan;
    if (!is_in_order_of_period(plan)) {
        sorted = lc_plan_copy(plan, arena);
        if (arena->failed)
            return lc_fail_memory(error);
        lc_plan_tidy(&sorted);
    }
    lc_agenda agenda = lc_agenda_of(instance, lane, rule, arena);
    lc_follower follower = {.timetable = &(lc_timetable){.plan = sorted},
                            .first = lc_first_period(instance),
                            .horizon = instance->periods};
    lc_sim_setup setup = {.agenda = &agenda,
                          .leaving = LC_LEAVE_AS_PLANNED,
                          .review = lc_follower_review,
                          .state = &follower,
                          .trace = trace};
    return lc_simulate_lane(&setup, arena, ledger, error);
}
