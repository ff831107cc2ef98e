/* The event loop, announcements and reviews. Goods come by loading.c and transport.c. */
#include "sim/engine/simulator_state.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

void lc_sim_fault(lc_sim *sim, int32_t period, const char *format, ...)
{
    char what[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(what, sizeof what, format, values);
    va_end(values);
    bool has_date = period >= 1 && period <= LC_MAX_PERIODS;
    lc_numeral when = lc_period_label(has_date ? &sim->instance->dating : &(lc_dating){0}, period);
    const char *policy = sim->setup->policy;
    lc_error_add(sim->error, LC_INFEASIBLE, "%s%s%s, %s: %s", policy ? policy : "",
                 policy ? ": " : "", lc_lane_label(sim->instance, sim->agenda->lane), when.text,
                 what);
    sim->faulted = true;
}

void lc_sim_add_trace_row(const lc_sim *sim, lc_trace_row row)
{
    lc_trace *trace = sim->setup->trace;
    row.policy = trace->policy;
    row.lane = sim->agenda->lane;
    row.period = (int32_t)lc_max(row.period, sim->now);
    LC_PUSH(trace->arena, &trace->rows, row);
    sim->arena->failed |= trace->arena->failed;
}

int32_t lc_sim_period(const lc_sim *sim)
{
    return sim->now;
}

int32_t lc_sim_announced(const lc_sim *sim)
{
    return sim->announced;
}

int64_t lc_sim_unfilled(const lc_sim *sim, int32_t entry)
{
    return sim->entries[entry].unfilled;
}

int64_t lc_sim_unbooked(const lc_sim *sim)
{
    return sim->unbooked;
}

int64_t lc_sim_unbooked_in(const lc_sim *sim, int32_t bay)
{
    return sim->bays[bay].unbooked;
}

static int32_t next_announcement(const lc_sim *sim)
{
    const lc_agenda *agenda = sim->agenda;
    if (sim->announced == agenda->entry_count)
        return LC_NEVER;
    return agenda->entries[agenda->announcements[sim->announced]].announced;
}

static void schedule_review(lc_sim *sim, int32_t period)
{
    if (sim->next_review != period)
        lc_calendar_add(&sim->calendar, period, LC_REVIEW, 0);
    sim->next_review = period;
}

static void learn_of(lc_sim *sim, int32_t index)
{
    const lc_entry *entry = &sim->agenda->entries[index];
    int64_t quantity = sim->instance->orders.items[entry->order].quantity;
    sim->announced++;
    sim->entries[index].unfilled = quantity;
    sim->bays[entry->bay].unbooked += quantity;
    sim->unbooked += quantity;
    LC_SIM_TRACE(sim, .kind = LC_TRACE_ANNOUNCED, .subject = entry->order, .count = quantity);
    if (sim->setup->leaving == LC_LEAVE_WHEN_ABLE)
        lc_sim_free_to_leave(sim, index, quantity);
}

/* Each announcement schedules the next, which keeps the calendar short. */
static void schedule_announcement(lc_sim *sim)
{
    int32_t period = next_announcement(sim);
    if (period != LC_NEVER)
        lc_calendar_add(&sim->calendar, period, LC_ORDER_ANNOUNCED,
                        sim->agenda->announcements[sim->announced]);
}

static void announce(lc_sim *sim, int32_t entry)
{
    learn_of(sim, entry);
    schedule_review(sim, sim->now);
    schedule_announcement(sim);
}

static void review(lc_sim *sim)
{
    LC_SIM_TRACE(sim, .kind = LC_TRACE_REVIEWED);
    lc_sim_open_review(sim);
    int32_t next = sim->setup->review(sim, sim->setup->state);
    if (lc_sim_has_consignment(sim))
        lc_calendar_add(&sim->calendar, sim->now, LC_TRUCKS_LEAVE, 0);
    next = (int32_t)lc_max(next, sim->now + 1);
    if (next < next_announcement(sim) && next <= LC_LAST_REVIEW)
        schedule_review(sim, next);
}

static void handle(lc_sim *sim, lc_event event)
{
    /* Time runs on, and within a period the kinds of event keep their order. */
    assert(event.rank >= sim->last_rank);
    sim->last_rank = event.rank;
    sim->now = lc_event_period(event);
    switch (lc_event_kind_of(event)) {
    case LC_ORDER_ANNOUNCED:
        announce(sim, (int32_t)event.subject);
        break;
    case LC_REVIEW:
        review(sim);
        break;
    case LC_TRUCKS_LEAVE:
        lc_sim_send_trucks(sim);
        break;
    case LC_TRUCKS_FALL_DUE:
        lc_sim_await_trucks(sim, event.subject);
        break;
    case LC_SUPPLY_ARRIVES:
        lc_sim_take_supply(sim, event.subject);
        break;
    case LC_TRUCKS_ARRIVE:
        lc_sim_unload_trucks(sim, event.subject);
        break;
    case LC_DISPATCH:
        lc_sim_dispatch(sim, (int32_t)event.subject);
        break;
    case LC_PERIOD_CLOSES:
        lc_sim_close_period(sim);
        break;
    }
}

static void open_run(lc_sim *sim)
{
    const lc_agenda *agenda = sim->agenda;
    for (int32_t i = 0; i < agenda->bay_count; i++) {
        sim->bays[i].first = agenda->bays[i].first;
        sim->bays[i].next_dispatch = LC_NEVER;
    }
    const lc_lane_orders *lane = lc_agenda_lane(agenda);
    for (size_t i = 0; i < lane->supply_count; i++)
        lc_calendar_add(&sim->calendar, lane->supplies[i].period, LC_SUPPLY_ARRIVES, i);
    if (!lc_sim_is_strict(sim)) {
        schedule_announcement(sim);
        return;
    }
    for (int32_t i = 0; i < agenda->entry_count; i++)
        learn_of(sim, i);
    schedule_review(sim, sim->now);
}

static void check_end(lc_sim *sim)
{
    const lc_instance *instance = sim->instance;
    for (int32_t i = 0; i < sim->agenda->entry_count; i++) {
        const lc_entry *entry = &sim->agenda->entries[i];
        if (sim->entries[i].unfilled > 0)
            lc_sim_fault(sim, entry->closes,
                         "order %s is left " LC_COUNTED " short of its %" PRId64,
                         lc_order_name(instance, entry->order, sim->arena),
                         LC_COUNT_OF(sim->entries[i].unfilled, "unit"),
                         instance->orders.items[entry->order].quantity);
    }
    for (int32_t i = 0; i < sim->agenda->bay_count; i++) {
        const lc_bay_state *bay = &sim->bays[i];
        bool is_supplied = sim->agenda->bays[i].supply_count > 0;
        if (!is_supplied && bay->stock > 0)
            lc_sim_fault(sim, instance->periods,
                         "the stock of %s ends at " LC_COUNTED ", and must end at zero",
                         lc_agenda_product(sim->agenda, i)->name, LC_COUNT_OF(bay->stock, "unit"));
        if (is_supplied && bay->excess > 0)
            lc_sim_fault(sim, instance->periods,
                         "the trucks have brought " LC_COUNTED " of %s more than its orders total",
                         LC_COUNT_OF(bay->excess, "unit"), lc_agenda_product(sim->agenda, i)->name);
    }
}

/* For a run without faults: every unit ordered has left, and only supplies can be left over. */
__attribute__((unused)) static bool conserves_units(const lc_sim *sim)
{
    int64_t ordered = 0;
    for (int32_t i = 0; i < sim->agenda->entry_count; i++)
        ordered = lc_capped_sum(
            ordered, sim->instance->orders.items[sim->agenda->entries[i].order].quantity);
    const lc_shipment *supplies = lc_agenda_lane(sim->agenda)->supplies;
    for (int32_t i = 0; i < sim->agenda->bay_count; i++) {
        const lc_bay_state *bay = &sim->bays[i];
        int64_t supplied = 0;
        for (int32_t at = 0; at < sim->agenda->bays[i].supply_count; at++)
            supplied += supplies[sim->agenda->bays[i].first_supply + at].units;
        if (bay->stock != supplied - bay->unbooked || bay->held != bay->stock || bay->under_way ||
            bay->released)
            return false;
    }
    return sim->ledger.units == ordered && sim->convoys == 0;
}

lc_status lc_simulate_lane(const lc_sim_setup *setup, lc_arena *arena, lc_ledger *ledger,
                           lc_error *error)
{
    const lc_agenda *agenda = setup->agenda;
    lc_sim sim = {.setup = setup,
                  .agenda = agenda,
                  .instance = agenda->instance,
                  .arena = arena,
                  .error = error,
                  .calendar = {.arena = arena},
                  .now = lc_first_period(agenda->instance)};
    sim.entries = LC_NEW(arena, lc_entry_state, agenda->entry_count);
    sim.bays = LC_NEW(arena, lc_bay_state, agenda->bay_count);
    sim.changed_bays = LC_NEW(arena, int32_t, agenda->bay_count);
    if (arena->failed)
        return lc_fail_memory(error);

    int32_t earlier_faults = error->faults;
    int64_t events = 0;
    open_run(&sim);
    for (lc_event event; lc_calendar_next(&sim.calendar, &event); events++) {
        handle(&sim, event);
        if (arena->failed)
            return lc_fail_memory(error);
        if (error->faults > earlier_faults && !lc_sim_is_strict(&sim))
            return sim.faulted ? LC_INFEASIBLE : error->status;
    }
    if (arena->failed) /* the first event may be the one that found no room */
        return lc_fail_memory(error);
    lc_sim_close_horizon(&sim);
    check_end(&sim);
    assert(sim.faulted || conserves_units(&sim));
    if (setup->events)
        *setup->events += events;
    *ledger = sim.ledger;
    return sim.faulted ? LC_INFEASIBLE : lc_ledger_check(ledger, error);
}
