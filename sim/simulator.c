/* The event loop, announcements and reviews. transport.c moves trucks, and stock.c goods. */
#include "sim/run.h"

#include <stdarg.h>
#include <stdio.h>

void lc_run_fault(lc_run *run, int32_t period, const char *format, ...)
{
    char what[1024], date[64] = "";
    va_list values;
    va_start(values, format);
    vsnprintf(what, sizeof what, format, values);
    va_end(values);
    const lc_dating *dating = &run->instance->dating;
    if (dating->unit != LC_PERIOD_NUMBERED && period >= 1 && period <= LC_MAX_PERIODS)
        snprintf(date, sizeof date, " (%s)", lc_day_text(lc_period_start(dating, period)).text);
    const char *policy = run->setup->policy;
    lc_error_add(run->error, LC_INFEASIBLE, "%s%s%s, period %d%s: %s", policy ? policy : "",
                 policy ? ": " : "", lc_lane_label(run->instance, run->roster->lane), period, date,
                 what);
    run->faulted = true;
}

void lc_run_add_trace_row(const lc_run *run, lc_trace_row row)
{
    lc_trace *trace = run->setup->trace;
    row.policy = trace->policy;
    row.lane = run->roster->lane;
    row.period = run->now;
    LC_PUSH(trace->arena, &trace->rows, row);
    run->arena->failed |= trace->arena->failed;
}

int32_t lc_run_period(const lc_run *run)
{
    return run->now;
}

int32_t lc_run_announced(const lc_run *run)
{
    return run->announced;
}

int64_t lc_run_unfilled(const lc_run *run, int32_t entry)
{
    return run->entries[entry].unfilled;
}

int64_t lc_run_cover(const lc_run *run, int32_t bay)
{
    return run->bays[bay].stock + run->bays[bay].under_way;
}

int64_t lc_run_unbooked(const lc_run *run)
{
    return run->unbooked;
}

int64_t lc_run_pallets(const lc_run *run)
{
    return run->pallets;
}

static int32_t next_announcement(const lc_run *run)
{
    const lc_roster *roster = run->roster;
    if (run->announced == roster->entry_count)
        return LC_NEVER;
    return roster->entries[roster->announcements[run->announced]].announced;
}

static void schedule_review(lc_run *run, int32_t period)
{
    if (run->next_review != period)
        lc_calendar_add(&run->calendar, period, LC_REVIEW, 0);
    run->next_review = period;
}

static void learn_of(lc_run *run, int32_t index)
{
    const lc_entry *entry = &run->roster->entries[index];
    int64_t quantity = run->instance->orders.items[entry->order].quantity;
    run->announced++;
    run->entries[index].unfilled = quantity;
    run->bays[entry->bay].unbooked += quantity;
    run->unbooked += quantity;
    LC_RUN_TRACE(run, .kind = LC_TRACE_ANNOUNCED, .subject = entry->order, .count = quantity);
    if (run->setup->leaving == LC_LEAVE_WHEN_ABLE)
        lc_run_free_to_leave(run, index, quantity);
}

/* Each announcement schedules the next, which keeps the calendar short. */
static void schedule_announcement(lc_run *run)
{
    int32_t period = next_announcement(run);
    if (period != LC_NEVER)
        lc_calendar_add(&run->calendar, period, LC_ORDER_ANNOUNCED,
                        run->roster->announcements[run->announced]);
}

static void announce(lc_run *run, int32_t entry)
{
    learn_of(run, entry);
    schedule_review(run, run->now);
    schedule_announcement(run);
}

static void review(lc_run *run)
{
    LC_RUN_TRACE(run, .kind = LC_TRACE_REVIEWED);
    if (run->convoys == 0)
        run->loads.count = 0;
    run->first_load = run->loads.count;
    run->pallets = run->booking_count = 0;
    int32_t next = run->setup->review(run, run->setup->state);
    if (run->pallets > 0 || run->booking_count > 0)
        lc_calendar_add(&run->calendar, run->now, LC_TRUCKS_LEAVE, 0);
    next = (int32_t)lc_max(next, run->now + 1);
    if (next < next_announcement(run) && next <= LC_LAST_REVIEW)
        schedule_review(run, next);
}

static void handle(lc_run *run, lc_event event)
{
    run->now = lc_event_period(event);
    switch (lc_event_kind_of(event)) {
    case LC_ORDER_ANNOUNCED:
        announce(run, (int32_t)event.subject);
        break;
    case LC_REVIEW:
        review(run);
        break;
    case LC_TRUCKS_LEAVE:
        lc_run_send_trucks(run);
        break;
    case LC_TRUCKS_ARRIVE:
        lc_run_unload_trucks(run, event.subject);
        break;
    case LC_DISPATCH:
        lc_run_dispatch(run, (int32_t)event.subject);
        break;
    case LC_PERIOD_CLOSES:
        lc_run_close_period(run);
        break;
    }
}

static void open_run(lc_run *run)
{
    const lc_roster *roster = run->roster;
    for (int32_t i = 0; i < roster->bay_count; i++) {
        run->bays[i].first = roster->bays[i].first;
        run->bays[i].next_dispatch = LC_NEVER;
    }
    if (!lc_run_is_strict(run)) {
        schedule_announcement(run);
        return;
    }
    for (int32_t i = 0; i < roster->entry_count; i++)
        learn_of(run, i);
    schedule_review(run, 1);
}

static void check_end(lc_run *run)
{
    const lc_instance *instance = run->instance;
    for (int32_t i = 0; i < run->roster->entry_count; i++) {
        const lc_entry *entry = &run->roster->entries[i];
        if (run->entries[i].unfilled > 0)
            lc_run_fault(run, entry->closes, "order %s is left " LC_COUNTED " short of its %" PRId64,
                         lc_order_name(instance, entry->order, run->arena),
                         LC_COUNT_OF(run->entries[i].unfilled, "unit"),
                         instance->orders.items[entry->order].quantity);
    }
    for (int32_t i = 0; i < run->roster->bay_count; i++)
        if (run->bays[i].stock > 0)
            lc_run_fault(run, instance->periods,
                         "the stock of %s ends at " LC_COUNTED ", and must end at zero",
                         lc_run_product(run, i)->name, LC_COUNT_OF(run->bays[i].stock, "unit"));
}

lc_status lc_simulate_lane(const lc_run_setup *setup, lc_arena *arena, lc_ledger *ledger,
                           lc_error *error)
{
    const lc_roster *roster = setup->roster;
    lc_run run = {.setup = setup,
                  .roster = roster,
                  .instance = roster->instance,
                  .arena = arena,
                  .error = error,
                  .calendar = {.arena = arena},
                  .now = 1};
    run.entries = LC_NEW(arena, lc_entry_state, roster->entry_count);
    run.bays = LC_NEW(arena, lc_bay_state, roster->bay_count);
    run.changed_bays = LC_NEW(arena, int32_t, roster->bay_count);
    run.bookings = LC_NEW(arena, lc_trucks, run.instance->vehicles.count);
    if (arena->failed)
        return lc_fail_memory(error);

    int32_t earlier_faults = error->faults;
    int64_t events = 0;
    open_run(&run);
    for (lc_event event; lc_calendar_next(&run.calendar, &event); events++) {
        handle(&run, event);
        if (arena->failed)
            return lc_fail_memory(error);
        if (error->faults > earlier_faults && !lc_run_is_strict(&run))
            return run.faulted ? LC_INFEASIBLE : error->status;
    }
    check_end(&run);
    if (setup->events)
        *setup->events += events;
    *ledger = run.ledger;
    return run.faulted ? LC_INFEASIBLE : lc_ledger_check(ledger, error);
}
