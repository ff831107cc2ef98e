/* A consignment as a review makes it up, and what is on its way already. */
#include "sim/engine/simulator_state.h"
#include "sim/model/trucks.h"

#include <assert.h>

void lc_sim_open_consignment(lc_sim *sim, int32_t arrival)
{
    sim->first_load = sim->loads.count;
    sim->first_booking = sim->bookings.count;
    sim->arrival = arrival;
    sim->cargo = (lc_cargo){0};
}

void lc_sim_open_review(lc_sim *sim)
{
    if (sim->convoys == 0) {
        for (size_t i = 0; i < sim->loads.count; i++)
            sim->bays[sim->loads.items[i].bay].load = 0;
        sim->loads.count = sim->pending_load = 0;
    }
    while (sim->pending_load < sim->loads.count &&
           sim->loads.items[sim->pending_load].period < sim->now)
        sim->pending_load++;
    while (sim->pending_booking < sim->bookings.count &&
           sim->bookings.items[sim->pending_booking].period < sim->now)
        sim->pending_booking++;
    if (sim->pending_booking == sim->bookings.count)
        sim->bookings.count = sim->pending_booking = 0;
    lc_sim_open_consignment(sim, sim->now);
}

void lc_sim_consign(lc_sim *sim, int32_t arrival)
{
    assert(arrival >= sim->now);
    if (lc_sim_has_consignment(sim))
        lc_sim_send_trucks(sim);
    sim->arrival = arrival;
}

int64_t lc_sim_cover(const lc_sim *sim, int32_t bay, int32_t period)
{
    const lc_bay_state *state = &sim->bays[bay];
    int64_t units = state->stock + state->under_way;
    for (const lc_load *load = lc_sim_pending_load(sim, state->load); load;
         load = lc_sim_pending_load(sim, load->earlier))
        if (load->booked_in == sim->now || load->period > period)
            units -= load->units;
    const lc_bay *place = &sim->agenda->bays[bay];
    for (int32_t i = 0; i < place->supply_count; i++) {
        const lc_shipment *supply = &lc_agenda_lane(sim->agenda)->supplies[place->first_supply + i];
        if (supply->period >= sim->now && supply->period <= period)
            units += supply->units;
    }
    return units;
}

int64_t lc_sim_booked(const lc_sim *sim, int32_t vehicle, int32_t period)
{
    int64_t trucks = 0;
    for (size_t i = sim->pending_booking; i < sim->first_booking; i++) {
        const lc_trucks *booking = &sim->bookings.items[i];
        if (booking->period == period &&
            sim->instance->kinds.items[booking->kind].vehicle == vehicle)
            trucks = lc_capped_sum(trucks, booking->count);
    }
    return trucks;
}

int32_t lc_sim_last_booked(const lc_sim *sim)
{
    return sim->last_booked >= sim->now ? sim->last_booked : 0;
}

lc_cargo lc_sim_cargo(const lc_sim *sim)
{
    return sim->cargo;
}

int64_t lc_sim_loaded(const lc_sim *sim, int32_t bay)
{
    size_t last = sim->bays[bay].load;
    return last > sim->first_load ? sim->loads.items[last - 1].units : 0;
}

static bool is_index(int32_t index, size_t count)
{
    return index >= 0 && (size_t)index < count;
}

static lc_load *load_of(lc_sim *sim, int32_t bay)
{
    size_t last = sim->bays[bay].load;
    if (last > sim->first_load)
        return &sim->loads.items[last - 1];
    if (!LC_RESERVE(sim->arena, &sim->loads, sim->loads.count + 1))
        return NULL;
    lc_load *load = &sim->loads.items[sim->loads.count++];
    sim->bays[bay].load = sim->loads.count;
    *load =
        (lc_load){.period = sim->arrival,
                  .booked_in = sim->now,
                  .bay = bay,
                  .earlier = last,
                  .terms = lc_product_terms_in(lc_agenda_product(sim->agenda, bay), sim->arrival)};
    return load;
}

/* A plan may bring too much and learn so at the end. A policy is stopped at once. */
static bool may_bring(lc_sim *sim, int32_t product, int32_t bay, int64_t units)
{
    const lc_product *goods = &sim->instance->products.items[product];
    int64_t wanted = bay == LC_NONE ? 0 : sim->bays[bay].unbooked;
    if (units < 0 || units >= LC_MONEY_INFINITE) {
        lc_sim_fault(sim, sim->now, "%" PRId64 " units of %s cannot be brought", units,
                     goods->name);
        return false;
    }
    if (units <= wanted || (bay != LC_NONE && lc_sim_is_strict(sim)))
        return true;
    int32_t supplier = lc_agenda_lane(sim->agenda)->supplier;
    if (supplier != LC_ANY && supplier != goods->supplier) {
        const char *own = sim->instance->suppliers.items[goods->supplier];
        lc_sim_fault(sim, sim->now,
                     "a shipment of " LC_COUNTED " of %s is on another supplier's trucks: it %s%s",
                     LC_COUNT_OF(units, "unit"), goods->name, *own ? "comes from " : "has none",
                     own);
    } else {
        lc_sim_fault(sim, sim->now,
                     "a shipment of " LC_COUNTED " of %s is %" PRId64
                     " more than the lane's known orders need",
                     LC_COUNT_OF(units, "unit"), goods->name, units - wanted);
    }
    /* Their trucks are not a second fault. */
    int64_t pallet_size = lc_product_terms_in(goods, sim->arrival).units_per_pallet;
    sim->cargo = lc_cargo_sum(sim->cargo, lc_cargo_of(goods, pallet_size, units));
    return false;
}

void lc_sim_bring(lc_sim *sim, int32_t product, int64_t units)
{
    if (!is_index(product, sim->instance->products.count)) {
        lc_sim_fault(sim, sim->now, "there is no product number %d", product);
        return;
    }
    int32_t index = lc_agenda_bay(sim->agenda, product);
    lc_load *load =
        units != 0 && may_bring(sim, product, index, units) ? load_of(sim, index) : NULL;
    if (!load)
        return;
    lc_bay_state *bay = &sim->bays[index];
    int64_t booked = lc_min(units, bay->unbooked);
    bay->unbooked -= booked;
    sim->unbooked -= booked;
    bay->excess = lc_capped_sum(bay->excess, units - booked);
    bay->under_way = lc_capped_sum(bay->under_way, units);
    load->units = lc_capped_sum(load->units, units);
    lc_cargo before = load->cargo;
    load->cargo = lc_cargo_of(&sim->instance->products.items[product], load->terms.units_per_pallet,
                              load->units);
    sim->cargo = lc_cargo_replace(sim->cargo, before, load->cargo);
}

void lc_sim_book(lc_sim *sim, int32_t kind, int64_t trucks, int64_t pallets)
{
    if (!is_index(kind, sim->instance->kinds.count)) {
        lc_sim_fault(sim, sim->now, "there is no vehicle number %d", kind);
        return;
    }
    if (lc_min(trucks, pallets) < 0 || lc_max(trucks, pallets) >= LC_MONEY_INFINITE) {
        lc_sim_fault(sim, sim->now, "%" PRId64 " of %s with %" PRId64 " pallets cannot be booked",
                     trucks, lc_truck_name(sim->instance, kind, sim->arena), pallets);
        return;
    }
    if (!LC_RESERVE(sim->arena, &sim->bookings, sim->bookings.count + 1))
        return;
    size_t at = sim->first_booking;
    while (at < sim->bookings.count && sim->bookings.items[at].kind != kind)
        at++;
    if (at == sim->bookings.count)
        sim->bookings.items[sim->bookings.count++] =
            (lc_trucks){.period = sim->arrival, .kind = kind};
    lc_trucks *booking = &sim->bookings.items[at];
    booking->count = lc_capped_sum(booking->count, trucks);
    booking->pallets = lc_capped_sum(booking->pallets, pallets);
}
