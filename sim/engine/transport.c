/* Goods on their way in: loading, booking, freight and delays. */
#include "sim/engine/simulator_state.h"
#include "sim/model/trucks.h"
#include "support/random.h"

static bool is_index(int32_t index, size_t count)
{
    return index >= 0 && (size_t)index < count;
}

static lc_load *load_of(lc_sim *sim, int32_t bay)
{
    size_t last = sim->bays[bay].load;
    if (last > sim->first_load && last <= sim->loads.count && sim->loads.items[last - 1].bay == bay)
        return &sim->loads.items[last - 1];
    if (!LC_RESERVE(sim->arena, &sim->loads, sim->loads.count + 1))
        return NULL;
    lc_load *load = &sim->loads.items[sim->loads.count++];
    sim->bays[bay].load = sim->loads.count;
    *load = (lc_load){.period = sim->now, .bay = bay};
    load->terms = lc_product_terms_in(lc_agenda_product(sim->agenda, bay), sim->now);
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
    lc_sim_fault(sim, sim->now,
                 "a shipment of " LC_COUNTED " of %s is %" PRId64
                 " more than the lane's known orders need",
                 LC_COUNT_OF(units, "unit"), goods->name, units - wanted);
    /* Their trucks are not a second fault. */
    int64_t pallets = lc_ceil_div(units, lc_product_terms_in(goods, sim->now).units_per_pallet);
    sim->pallets = lc_capped_sum(sim->pallets, pallets);
    return false;
}

void lc_sim_bring(lc_sim *sim, int32_t product, int64_t units)
{
    if (!is_index(product, sim->instance->products.count)) {
        lc_sim_fault(sim, sim->now, "there is no product number %d", product);
        return;
    }
    int32_t bay = lc_agenda_bay(sim->agenda, product);
    lc_load *load = units != 0 && may_bring(sim, product, bay, units) ? load_of(sim, bay) : NULL;
    if (!load)
        return;
    int64_t booked = lc_min(units, sim->bays[bay].unbooked);
    sim->bays[bay].unbooked -= booked;
    sim->unbooked -= booked;
    load->units = lc_capped_sum(load->units, units);
    int64_t pallets = lc_ceil_div(load->units, load->terms.units_per_pallet);
    sim->pallets = lc_capped_sum(sim->pallets, pallets - load->pallets);
    load->pallets = pallets;
}

void lc_sim_book(lc_sim *sim, int32_t vehicle, int64_t trucks, int64_t pallets)
{
    if (!is_index(vehicle, sim->instance->vehicles.count)) {
        lc_sim_fault(sim, sim->now, "there is no vehicle number %d", vehicle);
        return;
    }
    if (lc_min(trucks, pallets) < 0 || lc_max(trucks, pallets) >= LC_MONEY_INFINITE) {
        lc_sim_fault(sim, sim->now, "%" PRId64 " of %s with %" PRId64 " pallets cannot be booked",
                     trucks, sim->instance->vehicles.items[vehicle].name, pallets);
        return;
    }
    lc_trucks *booking = sim->bookings, *end = booking + sim->booking_count;
    while (booking < end && booking->kind != vehicle)
        booking++;
    if (booking == end)
        sim->bookings[sim->booking_count++] = (lc_trucks){.kind = vehicle};
    booking->count = lc_capped_sum(booking->count, trucks);
    booking->pallets = lc_capped_sum(booking->pallets, pallets);
}

/* The trucks of a type are filled one after another, and the discount counts per truck. */
static lc_money freight_of(const lc_trucks *booking, const lc_vehicle_terms *terms,
                           const lc_discount *discount)
{
    lc_money cost = lc_capped_product(booking->count, terms->cost);
    if (discount->count == 0)
        return lc_capped_sum(cost, lc_capped_product(booking->pallets, terms->cost_per_pallet));
    lc_money full = lc_capped_cost(terms->cost_per_pallet, discount, terms->pallets);
    lc_money last =
        lc_capped_cost(terms->cost_per_pallet, discount, booking->pallets % terms->pallets);
    cost = lc_capped_sum(cost, lc_capped_product(booking->pallets / terms->pallets, full));
    return lc_capped_sum(cost, last);
}

static void send_booking(lc_sim *sim, const lc_trucks *booking, int32_t delay)
{
    const lc_vehicle *vehicle = lc_vehicle_of(sim->instance, booking->kind);
    lc_vehicle_terms terms =
        lc_truck_terms(sim->instance, booking->kind, sim->agenda->lane, sim->now);
    int64_t room = lc_capped_product(booking->count, terms.pallets);
    if (booking->pallets > room)
        lc_sim_fault(sim, sim->now,
                     "%s is overfull by " LC_COUNTED ": a load of %" PRId64 " on " LC_COUNTED
                     " of %" PRId64,
                     vehicle->name, LC_COUNT_OF(booking->pallets - room, "pallet"),
                     booking->pallets, LC_COUNT_OF(booking->count, "truck"), terms.pallets);
    if (booking->count > terms.available)
        lc_sim_fault(sim, sim->now,
                     "%s is overbooked by " LC_COUNTED ": %" PRId64 " booked, %" PRId64
                     " available",
                     vehicle->name, LC_COUNT_OF(booking->count - terms.available, "truck"),
                     booking->count, terms.available);
    lc_money cost = freight_of(booking, &terms, &vehicle->pallet_discount);
    lc_sim_charge(&sim->ledger.freight, cost);
    lc_sim_charge(&sim->ledger.trucks, booking->count);
    lc_sim_charge(&sim->ledger.pallets, booking->pallets);
    lc_sim_charge(&sim->ledger.capacity, room);
    LC_SIM_TRACE(sim, .kind = LC_TRACE_DEPARTED, .subject = booking->kind, .count = booking->count,
                 .pallets = booking->pallets, .periods = delay, .cost = cost);
}

static void send_load(lc_sim *sim, const lc_load *load)
{
    const lc_discount *discount = &lc_agenda_product(sim->agenda, load->bay)->unit_discount;
    lc_money cost = lc_capped_sum(load->terms.order_cost,
                                  lc_capped_cost(load->terms.unit_cost, discount, load->units));
    lc_sim_charge(&sim->ledger.ordering, cost);
    lc_sim_expect(sim, load->bay, load->units);
    LC_SIM_TRACE(sim, .kind = LC_TRACE_LOADED, .subject = sim->agenda->bays[load->bay].product,
                 .count = load->units, .pallets = load->pallets, .cost = cost);
}

/* Each period has a stream of its own, so a draw does not depend on which others were needed. */
static int32_t draw_delay(const lc_sim *sim)
{
    const lc_delay *delay = &sim->setup->delay;
    if (delay->probability <= 0)
        return 0;
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, lc_hash(sim->setup->delay_key, sim->now));
    if (gsl_rng_uniform(rng) >= delay->probability)
        return 0;
    return (int32_t)lc_random_between(rng, 1, delay->most);
}

void lc_sim_send_trucks(lc_sim *sim)
{
    int32_t delay = draw_delay(sim);
    for (size_t i = sim->first_load; i < sim->loads.count; i++)
        send_load(sim, &sim->loads.items[i]);
    int64_t carried = 0;
    for (int32_t i = 0; i < sim->booking_count; i++) {
        send_booking(sim, &sim->bookings[i], delay);
        carried = lc_capped_sum(carried, sim->bookings[i].pallets);
    }
    if (carried != sim->pallets)
        lc_sim_fault(sim, sim->now,
                     "the shipments make " LC_COUNTED " and the trucks carry %" PRId64
                     ", which is %" PRId64 " too %s",
                     LC_COUNT_OF(sim->pallets, "pallet"), carried,
                     lc_max(carried - sim->pallets, sim->pallets - carried),
                     carried < sim->pallets ? "few" : "many");
    if (sim->loads.count > sim->first_load) {
        sim->convoys++;
        lc_calendar_add(&sim->calendar, sim->now + delay, LC_TRUCKS_ARRIVE, sim->first_load);
    }
}

void lc_sim_unload_trucks(lc_sim *sim, size_t first_load)
{
    const lc_load *load = &sim->loads.items[first_load];
    const lc_load *end = sim->loads.items + sim->loads.count;
    for (int32_t sent = load->period; load < end && load->period == sent; load++) {
        lc_sim_receive(sim, load->bay, load->units);
        LC_SIM_TRACE(sim, .kind = LC_TRACE_ARRIVED, .subject = sim->agenda->bays[load->bay].product,
                     .count = load->units, .pallets = load->pallets, .periods = sim->now - sent);
    }
    sim->convoys--;
}
