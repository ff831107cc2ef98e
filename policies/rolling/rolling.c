#include "policies/rolling/rolling.h"

#include "policies/rolling/replan.h"

typedef struct {
    lc_outlook outlook;
    int32_t announced;
    lc_follower follower; /* of `timetable` */
    lc_timetable timetable;
    lc_arena plan_arenas[2]; /* a plan is built from the last one, so they take turns */
    size_t turn;
    lc_arena *arena;
    lc_timetable *decisions;
    lc_error *error;
} rolling_state;

static void release_now(rolling_state *state, lc_sim *sim, int32_t order, int64_t units)
{
    lc_sim_release(sim, order, units);
    LC_PUSH(state->arena, &state->decisions->plan.dispatches,
            (lc_dispatch){lc_sim_period(sim), order, units});
}

/* The rows that have not been carried out. */
static lc_plan rest_of_plan(const rolling_state *state)
{
    lc_plan rest = {.shipments = state->timetable.plan.shipments,
                    .dispatches = state->timetable.plan.dispatches};
    if (state->follower.shipment > 0) {
        rest.shipments.items += state->follower.shipment;
        rest.shipments.count -= state->follower.shipment;
    }
    if (state->follower.dispatch > 0) {
        rest.dispatches.items += state->follower.dispatch;
        rest.dispatches.count -= state->follower.dispatch;
    }
    return rest;
}

/* Drops the leading rows that were due before `now`, which keeps the outlook's lists short. */
static void forget_arrivals(lc_plan *booked, int32_t now)
{
    while (booked->shipments.count > 0 && booked->shipments.items->period < now)
        booked->shipments.items++, booked->shipments.count--;
    while (booked->trucks.count > 0 && booked->trucks.items->period < now)
        booked->trucks.items++, booked->trucks.count--;
}

static lc_status plan_again(rolling_state *state, lc_sim *sim)
{
    lc_outlook *outlook = &state->outlook;
    const lc_agenda *agenda = outlook->roller->agenda;
    size_t kept = 0;
    for (size_t i = 0; i < outlook->open_count; i++)
        if (outlook->unreleased[outlook->open[i]] > 0)
            outlook->open[kept++] = outlook->open[i];
    outlook->open_count = outlook->planned_count = kept;
    for (; state->announced < lc_sim_announced(sim); state->announced++) {
        int32_t entry = agenda->announcements[state->announced];
        outlook->open[outlook->open_count++] = entry;
        outlook->unreleased[entry] = lc_sim_unfilled(sim, entry);
    }

    lc_arena *arena = &state->plan_arenas[state->turn++ % 2];
    lc_arena_reset(arena);
    outlook->booked = state->decisions->plan;
    forget_arrivals(&outlook->booked, lc_sim_period(sim));
    lc_plan last = rest_of_plan(state), plan;
    LC_TRY(lc_replan(outlook, sim, &last, arena, &plan, state->error));
    state->timetable = lc_timetable_of(agenda->instance, agenda->lane, &plan, arena);
    if (arena->failed || state->arena->failed)
        return lc_fail_memory(state->error);
    state->follower = (lc_follower){.timetable = &state->timetable, .horizon = LC_LAST_REVIEW};

    /* Whatever the plan says, an order that the trucks make late takes the first stock it can. */
    for (size_t i = 0; i < outlook->open_count && outlook->postponed; i++) {
        const lc_demand *demand = &outlook->demands[i];
        if (demand->latest > agenda->entries[lc_agenda_entry(agenda, demand->order)].closes)
            release_now(state, sim, demand->order, demand->quantity);
    }
    return LC_OK;
}

/* Books the rows that the follower has just carried out. */
static void record(rolling_state *state, lc_follower from)
{
    lc_outlook *outlook = &state->outlook;
    const lc_agenda *agenda = outlook->roller->agenda;
    const lc_plan *plan = &state->timetable.plan;
    lc_plan *done = &state->decisions->plan;
    for (; from.consignment < state->follower.consignment; from.consignment++) {
        lc_consignment consignment = state->timetable.consignments.items[from.consignment];
        consignment.shipment_end += done->shipments.count - from.shipment;
        consignment.truck_end += done->trucks.count - from.booking;
        LC_PUSH(state->arena, &state->decisions->consignments, consignment);
    }
    for (; from.shipment < state->follower.shipment; from.shipment++) {
        lc_shipment row = plan->shipments.items[from.shipment];
        outlook->in_hand[lc_agenda_bay(agenda, row.product)] += row.units;
        LC_PUSH(state->arena, &done->shipments, row);
    }
    for (; from.booking < state->follower.booking; from.booking++)
        LC_PUSH(state->arena, &done->trucks, plan->trucks.items[from.booking]);
    for (; from.dispatch < state->follower.dispatch; from.dispatch++) {
        lc_dispatch row = plan->dispatches.items[from.dispatch];
        int32_t entry = lc_agenda_entry(agenda, row.order);
        outlook->unreleased[entry] -= row.units;
        outlook->in_hand[agenda->entries[entry].bay] -= row.units;
        LC_PUSH(state->arena, &done->dispatches, row);
    }
}

static int32_t review_lane(lc_sim *sim, void *context)
{
    rolling_state *state = context;
    if (state->announced < lc_sim_announced(sim) && plan_again(state, sim) != LC_OK)
        return LC_NEVER;
    lc_follower before = state->follower;
    int32_t next = lc_follower_review(sim, &state->follower);
    record(state, before);
    return next;
}

lc_status lc_roll(const lc_roller *roller, const lc_sim_setup *setup, lc_arena *arena,
                  lc_timetable *decisions, lc_ledger *ledger, lc_error *error)
{
    const lc_agenda *agenda = roller->agenda;
    lc_arena scratch = {0};
    *decisions = (lc_timetable){0};
    rolling_state state = {
        .outlook = {.roller = roller}, .arena = arena, .decisions = decisions, .error = error};
    state.outlook.open = LC_NEW(&scratch, int32_t, agenda->entry_count);
    state.outlook.unreleased = LC_NEW(&scratch, int64_t, agenda->entry_count);
    state.outlook.in_hand = LC_NEW(&scratch, int64_t, agenda->bay_count);
    const lc_lane_orders *lane = lc_agenda_lane(agenda);
    for (size_t i = 0; i < lane->supply_count && !scratch.failed; i++)
        state.outlook.in_hand[lc_agenda_bay(agenda, lane->supplies[i].product)] +=
            lane->supplies[i].units;
    lc_sim_setup rolling = *setup;
    rolling.agenda = agenda;
    rolling.leaving = LC_LEAVE_WHEN_RELEASED;
    rolling.review = review_lane;
    rolling.state = &state;
    lc_status status = lc_simulate_lane(&rolling, &scratch, ledger, error);
    lc_arena_free(&state.plan_arenas[0]);
    lc_arena_free(&state.plan_arenas[1]);
    lc_arena_free(&scratch);
    return status == LC_OK && arena->failed ? lc_fail_memory(error) : status;
}
