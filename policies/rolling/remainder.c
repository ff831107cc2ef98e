#include "policies/rolling/remainder.h"

#include "sim/model/closures.h"
#include "sim/model/indexing.h"
#include "sim/model/trucks.h"

static lc_demand demand_of(const lc_outlook *outlook, int32_t now, int32_t index)
{
    const lc_agenda *agenda = outlook->roller->agenda;
    const lc_entry *entry = &agenda->entries[index];
    int32_t aim = (int32_t)lc_max(now, entry->last_chance - outlook->roller->safety);
    int32_t open = lc_find_dispatch_period(agenda->instance, aim, now);
    aim = open > 0 ? open : lc_next_dispatch_period(agenda->instance, aim);
    return (lc_demand){.order = entry->order,
                       .product = agenda->bays[entry->bay].product,
                       .earliest = (int32_t)lc_min(aim, lc_max(now, entry->opens)),
                       .latest = aim,
                       .quantity = outlook->unreleased[index]};
}

/* Lists those of `rows` that are still to come for a wanted bay, and takes them off its goods. */
static void list_later(const lc_agenda *agenda, const lc_shipment *rows, size_t count, int32_t now,
                       const bool *is_wanted, int64_t *goods, lc_plan *supplies, lc_arena *arena)
{
    for (size_t i = 0; i < count; i++) {
        int32_t bay = lc_agenda_bay(agenda, rows[i].product);
        if (rows[i].period > now && is_wanted[bay]) {
            goods[bay] -= rows[i].units;
            LC_PUSH(arena, &supplies->shipments, rows[i]);
        }
    }
}

static void list_supplies(const lc_outlook *outlook, int32_t now, lc_arena *arena,
                          lc_remainder *left)
{
    const lc_agenda *agenda = outlook->roller->agenda;
    const lc_lane_orders *lane = lc_agenda_lane(agenda);
    int64_t *goods = LC_COPY(arena, outlook->in_hand, agenda->bay_count);
    bool *is_wanted = LC_NEW(arena, bool, agenda->bay_count);
    if (arena->failed)
        return;
    for (size_t i = 0; i < outlook->open_count; i++)
        is_wanted[agenda->entries[outlook->open[i]].bay] = true;
    lc_plan found = {0};
    list_later(agenda, lane->supplies, lane->supply_count, now, is_wanted, goods, &found, arena);
    list_later(agenda, outlook->booked.shipments.items, outlook->booked.shipments.count, now,
               is_wanted, goods, &found, arena);
    for (int32_t bay = 0; bay < agenda->bay_count; bay++)
        if (is_wanted[bay] && goods[bay] > 0)
            LC_PUSH(arena, &found.shipments,
                    (lc_shipment){now, agenda->bays[bay].product, goods[bay]});
    lc_plan_tidy(&found);
    LC_SORT(&found.shipments, lc_shipments_by_product);
    left->supplies = found.shipments.items;
    left->supply_count = found.shipments.count;
}

/* A row with all of the lane's keys beats every other. */
static void set_available(lc_vehicle *vehicle, const lc_lane_orders *lane, int32_t period,
                          int64_t available, lc_arena *arena)
{
    LC_UNSHARE(arena, &vehicle->overrides);
    for (size_t i = 0; i < vehicle->overrides.count; i++) {
        lc_vehicle_override *row = &vehicle->overrides.items[i];
        if (row->customer == lane->customer && row->supplier == lane->supplier &&
            row->period == period) {
            row->terms.available = available;
            return;
        }
    }
    lc_vehicle_terms terms = {LC_INHERIT, LC_INHERIT, LC_INHERIT, available,
                              LC_INHERIT, LC_INHERIT, LC_INHERIT};
    LC_PUSH(arena, &vehicle->overrides,
            (lc_vehicle_override){lane->customer, lane->supplier, period, terms});
}

static lc_status remove_booked_trucks(const lc_outlook *outlook, const lc_sim *sim, lc_arena *arena,
                                      lc_remainder *left, lc_error *error)
{
    const lc_agenda *agenda = outlook->roller->agenda;
    lc_instance *reduced = NULL;
    for (size_t i = 0; i < outlook->booked.trucks.count; i++) {
        const lc_trucks *row = &outlook->booked.trucks.items[i];
        int64_t available =
            lc_truck_terms(agenda->instance, row->kind, agenda->lane, row->period).available;
        if (row->period < lc_sim_period(sim) || available == LC_UNLIMITED)
            continue;
        if (!reduced && (reduced = LC_COPY(arena, agenda->instance, 1)))
            LC_UNSHARE(arena, &reduced->vehicles);
        if (!reduced || arena->failed)
            return lc_fail_memory(error);
        int32_t vehicle = agenda->instance->kinds.items[row->kind].vehicle;
        set_available(&reduced->vehicles.items[vehicle], lc_agenda_lane(agenda), row->period,
                      available - lc_sim_booked(sim, vehicle, row->period), arena);
    }
    left->instance = reduced ? reduced : agenda->instance;
    return reduced ? lc_index_trucks(reduced, arena, error) : LC_OK;
}

lc_status lc_remainder_of(const lc_outlook *outlook, const lc_sim *sim, lc_arena *arena,
                          lc_remainder *left, lc_error *error)
{
    int32_t now = lc_sim_period(sim);
    *left = (lc_remainder){.demands = LC_NEW(arena, lc_demand, outlook->open_count),
                           .demand_count = outlook->open_count};
    list_supplies(outlook, now, arena, left);
    if (arena->failed)
        return lc_fail_memory(error);
    for (size_t i = 0; i < outlook->open_count; i++)
        left->demands[i] = demand_of(outlook, now, outlook->open[i]);
    return remove_booked_trucks(outlook, sim, arena, left, error);
}

int lc_demands_by_deadline(const void *left, const void *right)
{
    const lc_demand *a = left, *b = right;
    return a->latest != b->latest ? LC_ORDER(a->latest, b->latest) : LC_ORDER(a->order, b->order);
}

int64_t *lc_least_to_bring(const lc_agenda *agenda, const lc_remainder *left, lc_arena *arena)
{
    int64_t *least = LC_NEW(arena, int64_t, agenda->bay_count);
    int64_t *lacking = LC_NEW(arena, int64_t, agenda->bay_count);
    lc_demand *demands = LC_COPY(arena, left->demands, left->demand_count);
    lc_shipment *supplies = LC_COPY(arena, left->supplies, left->supply_count);
    if (arena->failed)
        return NULL;
    lc_sort(demands, left->demand_count, sizeof *demands, lc_demands_by_deadline);
    lc_sort(supplies, left->supply_count, sizeof *supplies, lc_rows_by_period);
    for (size_t i = 0, next = 0; i < left->demand_count; i++) {
        for (; next < left->supply_count && supplies[next].period <= demands[i].latest; next++)
            lacking[lc_agenda_bay(agenda, supplies[next].product)] -= supplies[next].units;
        int32_t bay = lc_agenda_bay(agenda, demands[i].product);
        lacking[bay] += demands[i].quantity;
        least[bay] = lc_max(least[bay], lacking[bay]);
    }
    return least;
}

lc_remainder lc_without_leftovers(const lc_agenda *agenda, const lc_remainder *left,
                                  const int64_t *brought, lc_arena *arena)
{
    lc_remainder used = *left;
    used.supplies = LC_NEW(arena, lc_shipment, left->supply_count);
    used.supply_count = 0;
    int64_t *wanted = LC_NEW(arena, int64_t, agenda->bay_count);
    if (arena->failed)
        return used;
    for (size_t i = 0; i < left->demand_count; i++)
        wanted[lc_agenda_bay(agenda, left->demands[i].product)] += left->demands[i].quantity;
    for (size_t i = 0; i < left->supply_count; i++) {
        lc_shipment supply = left->supplies[i];
        int32_t bay = lc_agenda_bay(agenda, supply.product);
        supply.units = lc_min(supply.units, wanted[bay] - brought[bay]);
        wanted[bay] -= supply.units;
        if (supply.units > 0)
            used.supplies[used.supply_count++] = supply;
    }
    return used;
}
