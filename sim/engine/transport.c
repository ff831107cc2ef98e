/* A consignment on its way in: the rules of its trucks, its costs and its delay. */
#include "sim/engine/simulator_state.h"
#include "sim/model/closures.h"
#include "sim/model/trucks.h"
#include "support/random.h"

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

static void check_booking(lc_sim *sim, const lc_trucks *booking, const lc_vehicle_terms *terms)
{
    const lc_instance *instance = sim->instance;
    int64_t room = lc_capped_product(booking->count, terms->pallets);
    if (booking->pallets > room)
        lc_sim_fault(sim, sim->arrival,
                     "%s is overfull by " LC_COUNTED ": a load of %" PRId64 " on " LC_COUNTED
                     " of %" PRId64,
                     lc_truck_name(instance, booking->kind, sim->arena),
                     LC_COUNT_OF(booking->pallets - room, "pallet"), booking->pallets,
                     LC_COUNT_OF(booking->count, "truck"), terms->pallets);
    /* A plan was made at the start, whereas a policy books as it goes. */
    int32_t booked_in = lc_sim_is_strict(sim) ? lc_first_period(instance) : sim->now;
    int64_t too_soon = booked_in + terms->lead_time - sim->arrival;
    if (booking->count > 0 && too_soon > 0)
        lc_sim_fault(sim, sim->arrival,
                     "%s arrives " LC_COUNTED " too soon: it takes " LC_COUNTED
                     ", and cannot be booked before %s",
                     lc_truck_name(instance, booking->kind, sim->arena),
                     LC_COUNT_OF(too_soon, "period"), LC_COUNT_OF(terms->lead_time, "period"),
                     lc_period_label(&instance->dating, booked_in).text);
}

/* A supplier with bands of its own has no others. */
static bool card_has(const lc_sim *sim, int32_t kind)
{
    const lc_vehicle *vehicle = lc_vehicle_of(sim->instance, kind);
    int32_t supplier = lc_agenda_lane(sim->agenda)->supplier;
    bool has_own_card = false, in_general_card = false;
    for (size_t i = 0; i < vehicle->bands.count; i++) {
        const lc_band *band = &vehicle->bands.items[i];
        bool is_this = band->pallets == sim->instance->kinds.items[kind].band;
        if (is_this && band->supplier == supplier)
            return true;
        has_own_card |= band->supplier == supplier;
        in_general_card |= is_this && band->supplier == LC_ANY;
    }
    return vehicle->bands.count == 0 || (in_general_card && !has_own_card);
}

/* The bands of a card count together, at the last of them that the consignment books. */
static void check_available(lc_sim *sim, const lc_trucks *booking, int64_t available)
{
    const lc_instance *instance = sim->instance;
    if (available == LC_UNLIMITED || booking->count == 0)
        return;
    if (available == 0 && !card_has(sim, booking->kind)) {
        lc_sim_fault(sim, sim->arrival, "%s is not on this lane's rate card",
                     lc_truck_name(instance, booking->kind, sim->arena));
        return;
    }
    int32_t vehicle = instance->kinds.items[booking->kind].vehicle;
    int64_t booked = lc_sim_booked(sim, vehicle, sim->arrival);
    for (size_t i = sim->first_booking; i < sim->bookings.count; i++) {
        const lc_trucks *other = &sim->bookings.items[i];
        if (instance->kinds.items[other->kind].vehicle != vehicle || other->count == 0)
            continue;
        if (other > booking)
            return;
        booked = lc_capped_sum(booked, other->count);
    }
    if (booked > available)
        lc_sim_fault(sim, sim->arrival,
                     "%s is overbooked by " LC_COUNTED ": %" PRId64 " booked, %" PRId64
                     " available",
                     instance->vehicles.items[vehicle].name,
                     LC_COUNT_OF(booked - available, "truck"), booked, available);
}

/* Returns the weight that the trucks may carry. */
static int64_t send_booking(lc_sim *sim, const lc_trucks *booking, int32_t delay)
{
    lc_vehicle_terms terms =
        lc_truck_terms(sim->instance, booking->kind, sim->agenda->lane, sim->arrival);
    check_booking(sim, booking, &terms);
    check_available(sim, booking, terms.available);
    lc_money cost =
        freight_of(booking, &terms, &lc_vehicle_of(sim->instance, booking->kind)->pallet_discount);
    int64_t co2 = lc_capped_product(booking->count, terms.co2);
    lc_sim_charge(&sim->ledger.freight, cost);
    lc_sim_charge(&sim->ledger.trucks, booking->count);
    lc_sim_charge(&sim->ledger.pallets, booking->pallets);
    lc_sim_charge(&sim->ledger.capacity, lc_capped_product(booking->count, terms.pallets));
    lc_sim_charge(&sim->ledger.co2, co2);
    /* A truck that is faster than its consignment is booked only its own lead time ahead. */
    LC_SIM_TRACE(sim, .kind = LC_TRACE_DEPARTED,
                 .period = (int32_t)(sim->arrival - terms.lead_time), .subject = booking->kind,
                 .count = booking->count, .cargo.own_pallets = booking->pallets, .periods = delay,
                 .arrival = sim->arrival, .cost = cost, .co2 = co2);
    return lc_capped_product(booking->count,
                             terms.max_weight > 0 ? terms.max_weight : LC_MONEY_INFINITE);
}

static lc_money ordering_cost(const lc_sim *sim, const lc_load *load, int64_t units)
{
    const lc_discount *discount = &lc_agenda_product(sim->agenda, load->bay)->unit_discount;
    return units == 0 ? 0
                      : lc_capped_sum(load->terms.order_cost,
                                      lc_capped_cost(load->terms.unit_cost, discount, units));
}

/* A load pays what it adds to the cost of its product's arrivals in that period. */
static void send_load(lc_sim *sim, const lc_load *load)
{
    int64_t before = 0;
    for (const lc_load *other = lc_sim_pending_load(sim, load->earlier); other;
         other = lc_sim_pending_load(sim, other->earlier))
        before += other->period == load->period ? other->units : 0;
    lc_money cost =
        ordering_cost(sim, load, before + load->units) - ordering_cost(sim, load, before);
    lc_sim_charge(&sim->ledger.ordering, cost);
    LC_SIM_TRACE(sim, .kind = LC_TRACE_LOADED, .subject = sim->agenda->bays[load->bay].product,
                 .count = load->units, .cargo = load->cargo, .arrival = load->period, .cost = cost);
}

/* Each period has a stream of its own, so a draw does not depend on which others were needed. */
static int32_t draw_delay(const lc_sim *sim)
{
    const lc_delay *delay = &sim->setup->delay;
    if (delay->probability <= 0)
        return 0;
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, lc_hash(sim->setup->delay_key, sim->arrival));
    if (gsl_rng_uniform(rng) >= delay->probability)
        return 0;
    return (int32_t)lc_random_between(rng, 1, delay->most);
}

static void check_cargo(lc_sim *sim, int64_t carried, int64_t payload)
{
    int64_t pallets = lc_cargo_pallets(sim->cargo), weight = sim->cargo.weight;
    if (carried != pallets)
        lc_sim_fault(sim, sim->arrival,
                     "the shipments make " LC_COUNTED " and the trucks carry %" PRId64
                     ", which is %" PRId64 " too %s",
                     LC_COUNT_OF(pallets, "pallet"), carried,
                     lc_max(carried - pallets, pallets - carried),
                     carried < pallets ? "few" : "many");
    /* Having no truck at all is one fault, not two. */
    if (weight > payload && payload > 0)
        lc_sim_fault(
            sim, sim->arrival,
            "the trucks are overweight by %s: the shipments weigh %s, and they may carry %s",
            lc_money_text(weight - payload).text, lc_money_text(weight).text,
            lc_money_text(payload).text);
    if (!lc_takes_arrivals(sim->instance, sim->agenda->lane, sim->arrival) &&
        (pallets > 0 || payload > 0))
        lc_sim_fault(sim, sim->arrival,
                     "a delivery of " LC_COUNTED " comes in a period that is closed for arrivals",
                     LC_COUNT_OF(pallets, "pallet"));
}

void lc_sim_send_trucks(lc_sim *sim)
{
    int32_t delay = draw_delay(sim);
    for (size_t i = sim->first_load; i < sim->loads.count; i++)
        send_load(sim, &sim->loads.items[i]);
    int64_t carried = 0, payload = 0;
    for (size_t i = sim->first_booking; i < sim->bookings.count; i++) {
        payload = lc_capped_sum(payload, send_booking(sim, &sim->bookings.items[i], delay));
        carried = lc_capped_sum(carried, sim->bookings.items[i].pallets);
    }
    check_cargo(sim, carried, payload);
    sim->last_booked = (int32_t)lc_max(sim->last_booked, sim->arrival);
    lc_sim_charge(&sim->ledger.weight, sim->cargo.weight);
    if (sim->loads.count > sim->first_load) {
        sim->loads.items[sim->loads.count - 1].is_last = true;
        sim->convoys++;
        if (sim->setup->holds_under_way && sim->arrival == sim->now)
            lc_sim_await_trucks(sim, sim->first_load);
        else if (sim->setup->holds_under_way)
            lc_calendar_add(&sim->calendar, sim->arrival, LC_TRUCKS_FALL_DUE, sim->first_load);
        lc_calendar_add(&sim->calendar, sim->arrival + delay, LC_TRUCKS_ARRIVE, sim->first_load);
    }
    lc_sim_open_consignment(sim, sim->arrival);
}

void lc_sim_await_trucks(lc_sim *sim, size_t first_load)
{
    const lc_load *load = &sim->loads.items[first_load];
    do {
        sim->bays[load->bay].overdue += load->units;
        lc_sim_note_change(sim, load->bay);
    } while (!load++->is_last);
}

void lc_sim_unload_trucks(lc_sim *sim, size_t first_load)
{
    const lc_load *load = &sim->loads.items[first_load];
    do {
        sim->bays[load->bay].under_way -= load->units;
        sim->bays[load->bay].overdue -= sim->setup->holds_under_way ? load->units : 0;
        lc_sim_receive(sim, load->bay, load->units);
        LC_SIM_TRACE(sim, .kind = LC_TRACE_ARRIVED, .subject = sim->agenda->bays[load->bay].product,
                     .count = load->units, .cargo = load->cargo, .arrival = load->period,
                     .periods = sim->now - load->period);
    } while (!load++->is_last);
    sim->convoys--;
}
