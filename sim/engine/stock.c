/* Goods in the centre: receiving, dispatching and holding. */
#include "sim/engine/simulator_state.h"
#include "sim/model/closures.h"

#include <assert.h>

/* A period closes only if some stock changed in it, so idle periods cost no time. */
void lc_sim_note_change(lc_sim *sim, int32_t bay)
{
    if (sim->bays[bay].changed)
        return;
    if (sim->changed_count == 0)
        lc_calendar_add(&sim->calendar, sim->now, LC_PERIOD_CLOSES, 0);
    sim->bays[bay].changed = true;
    sim->changed_bays[sim->changed_count++] = bay;
}

static void schedule_dispatch(lc_sim *sim, int32_t index, int32_t period)
{
    lc_bay_state *bay = &sim->bays[index];
    if (period >= bay->next_dispatch || bay->stock <= 0 || bay->released == 0)
        return;
    period = lc_next_dispatch_period(sim->instance, period);
    if (period < bay->next_dispatch) {
        bay->next_dispatch = period;
        lc_calendar_add(&sim->calendar, period, LC_DISPATCH, index);
    }
}

void lc_sim_receive(lc_sim *sim, int32_t bay, int64_t units)
{
    sim->bays[bay].stock = lc_capped_sum(sim->bays[bay].stock, units);
    lc_sim_note_change(sim, bay);
    schedule_dispatch(sim, bay, sim->now);
}

void lc_sim_take_supply(lc_sim *sim, size_t supply)
{
    const lc_shipment *goods = &lc_agenda_lane(sim->agenda)->supplies[supply];
    lc_sim_receive(sim, lc_agenda_bay(sim->agenda, goods->product), goods->units);
    LC_SIM_TRACE(sim, .kind = LC_TRACE_SUPPLIED, .subject = goods->product, .count = goods->units);
}

void lc_sim_free_to_leave(lc_sim *sim, int32_t entry, int64_t units)
{
    int32_t bay = sim->agenda->entries[entry].bay;
    sim->entries[entry].released += units;
    sim->bays[bay].released += units;
    schedule_dispatch(sim, bay, sim->now);
}

static void release_as_planned(lc_sim *sim, int32_t index, int64_t units)
{
    const lc_entry *entry = &sim->agenda->entries[index];
    int32_t early = entry->opens - sim->now, late = sim->now - entry->closes;
    if (early > 0 || late > 0)
        lc_sim_fault(sim, sim->now,
                     "order %s sends " LC_COUNTED " " LC_COUNTED " too %s: its %s period is %d",
                     lc_order_name(sim->instance, entry->order, sim->arena),
                     LC_COUNT_OF(units, "unit"), LC_COUNT_OF(lc_max(early, late), "period"),
                     early > 0 ? "early" : "late",
                     entry->opens == entry->closes ? "only"
                     : early > 0                   ? "first"
                                                   : "last",
                     early > 0 ? entry->opens : entry->closes);
    if (sim->entries[index].released == 0)
        lc_calendar_add(&sim->calendar, sim->now, LC_DISPATCH, index);
    sim->entries[index].released = lc_capped_sum(sim->entries[index].released, units);
}

void lc_sim_release(lc_sim *sim, int32_t order, int64_t units)
{
    int32_t entry = lc_agenda_entry(sim->agenda, order);
    if (order < 0 || (size_t)order >= sim->instance->orders.count)
        lc_sim_fault(sim, sim->now, "there is no order number %d", order);
    else if (entry == LC_NONE)
        lc_sim_fault(sim, sim->now, "order %s belongs to another lane",
                     lc_order_name(sim->instance, order, sim->arena));
    else if (units < 0 || units >= LC_MONEY_INFINITE)
        lc_sim_fault(sim, sim->now, "%" PRId64 " units of order %s cannot leave", units,
                     lc_order_name(sim->instance, order, sim->arena));
    else if (!lc_sim_is_strict(sim))
        lc_sim_free_to_leave(
            sim, entry, lc_min(units, sim->entries[entry].unfilled - sim->entries[entry].released));
    else if (units > 0)
        release_as_planned(sim, entry, units);
}

/* Returns what the units pay for the period in which they leave. */
static lc_money charge_timing(lc_sim *sim, const lc_entry *entry, int64_t units)
{
    lc_money soft = 0, hard = 0;
    if (sim->instance->rules & LC_WITH_SOFT_WINDOWS && sim->agenda->rule == LC_WINDOW) {
        const lc_order *order = &sim->instance->orders.items[entry->order];
        bool is_early = sim->now < order->due;
        int64_t periods =
            is_early ? order->due - sim->now : lc_min(sim->now, order->latest) - order->due;
        soft = lc_capped_product(lc_capped_product(units, periods),
                                 is_early ? order->earliness_cost : order->tardiness_cost);
        lc_sim_charge(is_early ? &sim->ledger.earliness : &sim->ledger.tardiness, soft);
    }
    if (sim->now > entry->closes) {
        int64_t unit_periods = lc_capped_product(units, sim->now - entry->closes);
        hard = lc_capped_product(unit_periods, sim->setup->late_cost);
        lc_sim_charge(&sim->ledger.late_units, units);
        lc_sim_charge(&sim->ledger.late_unit_periods, unit_periods);
        lc_sim_charge(&sim->ledger.lateness, hard);
    }
    return lc_capped_sum(soft, hard);
}

static void send_out(lc_sim *sim, int32_t index, int64_t units)
{
    const lc_entry *entry = &sim->agenda->entries[index];
    lc_bay_state *bay = &sim->bays[entry->bay];
    lc_product_terms terms =
        lc_product_terms_in(lc_agenda_product(sim->agenda, entry->bay), sim->now);
    lc_money cost = lc_capped_product(units, terms.dispatch_unit_cost);
    if (bay->last_dispatch != sim->now)
        cost = lc_capped_sum(cost, terms.dispatch_cost);
    lc_sim_charge(&sim->ledger.dispatch, cost);
    lc_sim_charge(&sim->ledger.units, units);
    cost += charge_timing(sim, entry, units);
    /* Only a given plan can overdraw, or leave early, and that is reported as its fault. */
    assert(lc_sim_is_strict(sim) || (units <= bay->stock && units <= sim->entries[index].unfilled &&
                                     entry->opens <= sim->now));
    bay->last_dispatch = sim->now;
    bay->stock = lc_max(bay->stock - units, -LC_MONEY_INFINITE);
    sim->entries[index].unfilled = lc_max(0, sim->entries[index].unfilled - units);
    sim->entries[index].released -= units;
    lc_sim_note_change(sim, entry->bay);
    LC_SIM_TRACE(sim, .kind = LC_TRACE_DISPATCHED, .subject = entry->order, .count = units,
                 .periods = (int32_t)lc_max(0, sim->now - entry->closes), .cost = cost);
}

static void dispatch_as_planned(lc_sim *sim, int32_t entry)
{
    int64_t units = sim->entries[entry].released, excess = units - sim->entries[entry].unfilled;
    int32_t order = sim->agenda->entries[entry].order;
    if (excess > 0)
        lc_sim_fault(sim, sim->now, "order %s gets " LC_COUNTED " more than its %" PRId64,
                     lc_order_name(sim->instance, order, sim->arena), LC_COUNT_OF(excess, "unit"),
                     sim->instance->orders.items[order].quantity);
    if (!lc_takes_dispatches(sim->instance, sim->now))
        lc_sim_fault(sim, sim->now,
                     "order %s sends " LC_COUNTED " in a period that is closed for dispatches",
                     lc_order_name(sim->instance, order, sim->arena), LC_COUNT_OF(units, "unit"));
    if (sim->instance->whole_orders && sim->entries[entry].has_begun)
        lc_sim_fault(sim, sim->now,
                     "order %s must leave whole, but sends " LC_COUNTED " after an earlier part",
                     lc_order_name(sim->instance, order, sim->arena), LC_COUNT_OF(units, "unit"));
    sim->entries[entry].has_begun = true;
    send_out(sim, entry, units);
}

/*
 * Stock goes to released orders by deadline. One whose window has not opened keeps its share, and
 * so does a whole one that is waiting for the rest.
 */
static void dispatch_from_stock(lc_sim *sim, int32_t index)
{
    const lc_entry *entries = sim->agenda->entries;
    lc_bay_state *bay = &sim->bays[index];
    if (bay->next_dispatch != sim->now)
        return;
    int32_t next_opening = bay->next_dispatch = LC_NEVER;
    int64_t unassigned = lc_min(bay->stock, bay->released);
    for (int32_t at = bay->first; unassigned > 0; at = entries[at].next) {
        int64_t units = lc_min(unassigned, sim->entries[at].released);
        unassigned -= units;
        if (sim->instance->whole_orders && units < sim->entries[at].unfilled)
            units = 0;
        if (units > 0 && entries[at].opens > sim->now) {
            next_opening = (int32_t)lc_min(next_opening, entries[at].opens);
        } else if (units > 0) {
            bay->released -= units;
            send_out(sim, at, units);
        }
        if (at == bay->first && entries[at].announced <= sim->now && sim->entries[at].unfilled == 0)
            bay->first = entries[at].next;
    }
    schedule_dispatch(sim, index, next_opening);
}

void lc_sim_dispatch(lc_sim *sim, int32_t subject)
{
    if (lc_sim_is_strict(sim))
        dispatch_as_planned(sim, subject);
    else
        dispatch_from_stock(sim, subject);
}

static size_t first_override_from(const lc_product *product, int32_t period)
{
    return LC_FIRST_FROM(product->overrides.items, product->overrides.count, lc_product_override,
                         period, period);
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
static void settle_holding(lc_sim *sim, int32_t index, int32_t end)
{
    const lc_bay_state *bay = &sim->bays[index];
    lc_money cost =
        holding_cost(lc_agenda_product(sim->agenda, index), bay->held, bay->held_since, end);
    lc_sim_charge(&sim->ledger.holding, cost);
    lc_trace *trace = sim->setup->trace;
    if (trace) {
        trace->rows.items[bay->held_row].periods = end - bay->held_since;
        trace->rows.items[bay->held_row].cost = cost;
    }
}

void lc_sim_close_period(lc_sim *sim)
{
    for (int32_t i = 0; i < sim->changed_count; i++) {
        int32_t index = sim->changed_bays[i];
        lc_bay_state *bay = &sim->bays[index];
        if (bay->held > 0)
            settle_holding(sim, index, sim->now);
        if (bay->stock < lc_min(0, bay->held))
            lc_sim_fault(sim, sim->now, "the stock of %s falls " LC_COUNTED " below zero",
                         lc_agenda_product(sim->agenda, index)->name,
                         LC_COUNT_OF(-bay->stock, "unit"));
        bay->held = bay->stock + bay->overdue;
        bay->held_since = sim->now;
        bay->changed = false;
        if (bay->held > 0 && sim->setup->trace) {
            bay->held_row = sim->setup->trace->rows.count;
            LC_SIM_TRACE(sim, .kind = LC_TRACE_HELD, .subject = sim->agenda->bays[index].product,
                         .count = bay->held);
        }
    }
    sim->changed_count = 0;
}

void lc_sim_close_horizon(lc_sim *sim)
{
    int32_t end = sim->instance->periods + 1;
    for (int32_t i = 0; i < sim->agenda->bay_count; i++)
        if (sim->bays[i].held > 0 && sim->bays[i].held_since < end)
            settle_holding(sim, i, end);
}
