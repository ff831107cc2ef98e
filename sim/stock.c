/* Goods in the centre: receiving, dispatching and holding. */
#include "sim/run.h"

/* A period closes only if some stock changed in it, so idle periods cost no time. */
static void note_change(lc_run *run, int32_t bay)
{
    if (run->bays[bay].changed)
        return;
    if (run->changed_count == 0)
        lc_calendar_add(&run->calendar, run->now, LC_PERIOD_CLOSES, 0);
    run->bays[bay].changed = true;
    run->changed_bays[run->changed_count++] = bay;
}

static void schedule_dispatch(lc_run *run, int32_t index, int32_t period)
{
    lc_bay_state *bay = &run->bays[index];
    if (period < bay->next_dispatch && bay->stock > 0 && bay->released > 0) {
        bay->next_dispatch = period;
        lc_calendar_add(&run->calendar, period, LC_DISPATCH, index);
    }
}

void lc_run_receive(lc_run *run, int32_t bay, int64_t units)
{
    run->bays[bay].under_way -= units;
    run->bays[bay].stock = lc_capped_sum(run->bays[bay].stock, units);
    note_change(run, bay);
    schedule_dispatch(run, bay, run->now);
}

void lc_run_free_to_leave(lc_run *run, int32_t entry, int64_t units)
{
    int32_t bay = run->roster->entries[entry].bay;
    run->entries[entry].released += units;
    run->bays[bay].released += units;
    schedule_dispatch(run, bay, run->now);
}

static void release_as_planned(lc_run *run, int32_t index, int64_t units)
{
    const lc_entry *entry = &run->roster->entries[index];
    int32_t early = entry->opens - run->now, late = run->now - entry->closes;
    if (early > 0 || late > 0)
        lc_run_fault(run, run->now,
                     "order %s sends " LC_COUNTED " " LC_COUNTED " too %s: its %s period is %d",
                     lc_order_name(run->instance, entry->order, run->arena),
                     LC_COUNT_OF(units, "unit"), LC_COUNT_OF(lc_max(early, late), "period"),
                     early > 0 ? "early" : "late",
                     entry->opens == entry->closes ? "only"
                     : early > 0                   ? "first"
                                                   : "last",
                     early > 0 ? entry->opens : entry->closes);
    if (run->entries[index].released == 0)
        lc_calendar_add(&run->calendar, run->now, LC_DISPATCH, index);
    run->entries[index].released = lc_capped_sum(run->entries[index].released, units);
}

void lc_run_release(lc_run *run, int32_t order, int64_t units)
{
    int32_t entry = lc_roster_entry(run->roster, order);
    if (order < 0 || (size_t)order >= run->instance->orders.count)
        lc_run_fault(run, run->now, "there is no order number %d", order);
    else if (entry == LC_NONE)
        lc_run_fault(run, run->now, "order %s belongs to another lane",
                     lc_order_name(run->instance, order, run->arena));
    else if (units < 0 || units >= LC_MONEY_INFINITE)
        lc_run_fault(run, run->now, "%" PRId64 " units of order %s cannot leave", units,
                     lc_order_name(run->instance, order, run->arena));
    else if (!lc_run_is_strict(run))
        lc_run_free_to_leave(
            run, entry, lc_min(units, run->entries[entry].unfilled - run->entries[entry].released));
    else if (units > 0)
        release_as_planned(run, entry, units);
}

static void send_out(lc_run *run, int32_t index, int64_t units)
{
    const lc_entry *entry = &run->roster->entries[index];
    lc_bay_state *bay = &run->bays[entry->bay];
    lc_product_terms terms = lc_product_terms_in(lc_run_product(run, entry->bay), run->now);
    lc_money cost = lc_capped_product(units, terms.dispatch_unit_cost), penalty = 0;
    if (bay->last_dispatch != run->now)
        cost = lc_capped_sum(cost, terms.dispatch_cost);
    lc_run_charge(&run->ledger.dispatch, cost);
    lc_run_charge(&run->ledger.units, units);
    int32_t late = (int32_t)lc_max(0, run->now - entry->closes);
    if (late > 0) {
        int64_t unit_periods = lc_capped_product(units, late);
        penalty = lc_capped_product(unit_periods, run->setup->late_cost);
        lc_run_charge(&run->ledger.late_units, units);
        lc_run_charge(&run->ledger.late_unit_periods, unit_periods);
        lc_run_charge(&run->ledger.lateness, penalty);
    }
    bay->last_dispatch = run->now;
    bay->stock = lc_max(bay->stock - units, -LC_MONEY_INFINITE);
    run->entries[index].unfilled = lc_max(0, run->entries[index].unfilled - units);
    run->entries[index].released -= units;
    note_change(run, entry->bay);
    LC_RUN_TRACE(run, .kind = LC_TRACE_DISPATCHED, .subject = entry->order, .count = units,
                 .periods = late, .cost = cost + penalty);
}

static void dispatch_as_planned(lc_run *run, int32_t entry)
{
    int64_t units = run->entries[entry].released, excess = units - run->entries[entry].unfilled;
    int32_t order = run->roster->entries[entry].order;
    if (excess > 0)
        lc_run_fault(run, run->now, "order %s gets " LC_COUNTED " more than its %" PRId64,
                     lc_order_name(run->instance, order, run->arena), LC_COUNT_OF(excess, "unit"),
                     run->instance->orders.items[order].quantity);
    send_out(run, entry, units);
}

/* Stock goes to released orders by deadline. One whose window has not opened keeps its share. */
static void dispatch_from_stock(lc_run *run, int32_t index)
{
    const lc_entry *entries = run->roster->entries;
    lc_bay_state *bay = &run->bays[index];
    if (bay->next_dispatch != run->now)
        return;
    int32_t next_opening = bay->next_dispatch = LC_NEVER;
    int64_t unassigned = lc_min(bay->stock, bay->released);
    for (int32_t at = bay->first; unassigned > 0; at = entries[at].next) {
        int64_t units = lc_min(unassigned, run->entries[at].released);
        unassigned -= units;
        if (units > 0 && entries[at].opens > run->now) {
            next_opening = (int32_t)lc_min(next_opening, entries[at].opens);
        } else if (units > 0) {
            bay->released -= units;
            send_out(run, at, units);
        }
        if (at == bay->first && entries[at].announced <= run->now && run->entries[at].unfilled == 0)
            bay->first = entries[at].next;
    }
    schedule_dispatch(run, index, next_opening);
}

void lc_run_dispatch(lc_run *run, int32_t subject)
{
    if (lc_run_is_strict(run))
        dispatch_as_planned(run, subject);
    else
        dispatch_from_stock(run, subject);
}

static size_t first_override_from(const lc_product *product, int32_t period)
{
    size_t low = 0, high = product->overrides.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (product->overrides.items[middle].period < period)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The cost of keeping `units` through the closes of periods first..end-1. */
static lc_money holding_cost(const lc_product *product, int64_t units, int32_t first, int32_t end)
{
    const lc_discount *discount = &product->holding_discount;
    lc_money cost = 0;
    int64_t ordinary = end - first;
    for (size_t i = first_override_from(product, first);
         i < product->overrides.count && product->overrides.items[i].period < end; i++) {
        lc_money rate = product->overrides.items[i].terms.holding_cost;
        if (rate != LC_INHERIT) {
            cost = lc_capped_sum(cost, lc_capped_cost(rate, discount, units));
            ordinary--;
        }
    }
    lc_money each = lc_capped_cost(product->terms.holding_cost, discount, units);
    return lc_capped_sum(cost, lc_capped_product(each, ordinary));
}

/* Holding is settled when the stock next changes, and written back to the row that began it. */
static void settle_holding(lc_run *run, int32_t index)
{
    const lc_bay_state *bay = &run->bays[index];
    lc_money cost = holding_cost(lc_run_product(run, index), bay->held, bay->held_since, run->now);
    lc_run_charge(&run->ledger.holding, cost);
    lc_trace *trace = run->setup->trace;
    if (trace) {
        trace->rows.items[bay->held_row].periods = run->now - bay->held_since;
        trace->rows.items[bay->held_row].cost = cost;
    }
}

void lc_run_close_period(lc_run *run)
{
    for (int32_t i = 0; i < run->changed_count; i++) {
        int32_t index = run->changed_bays[i];
        lc_bay_state *bay = &run->bays[index];
        if (bay->held > 0)
            settle_holding(run, index);
        if (bay->stock < lc_min(0, bay->held))
            lc_run_fault(run, run->now, "the stock of %s falls " LC_COUNTED " below zero",
                         lc_run_product(run, index)->name, LC_COUNT_OF(-bay->stock, "unit"));
        bay->held = bay->stock;
        bay->held_since = run->now;
        bay->changed = false;
        if (bay->held > 0 && run->setup->trace) {
            bay->held_row = run->setup->trace->rows.count;
            LC_RUN_TRACE(run, .kind = LC_TRACE_HELD, .subject = run->roster->bays[index].product,
                         .count = bay->held);
        }
    }
    run->changed_count = 0;
}
