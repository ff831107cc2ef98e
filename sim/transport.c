/* Goods on their way in: loading, booking, freight and delays. */
#include "sim/run.h"
#include "support/random.h"

static bool is_index(int32_t index, size_t count)
{
    return index >= 0 && (size_t)index < count;
}

static lc_load *load_of(lc_run *run, int32_t bay)
{
    size_t last = run->bays[bay].load;
    if (last > run->first_load && last <= run->loads.count && run->loads.items[last - 1].bay == bay)
        return &run->loads.items[last - 1];
    if (!LC_RESERVE(run->arena, &run->loads, run->loads.count + 1))
        return NULL;
    lc_load *load = &run->loads.items[run->loads.count++];
    run->bays[bay].load = run->loads.count;
    *load = (lc_load){.period = run->now, .bay = bay};
    load->terms = lc_product_terms_in(lc_run_product(run, bay), run->now);
    return load;
}

/* A plan may bring too much and learn so at the end. A policy is stopped at once. */
static bool may_bring(lc_run *run, int32_t product, int32_t bay, int64_t units)
{
    const lc_product *goods = &run->instance->products.items[product];
    int64_t wanted = bay == LC_NONE ? 0 : run->bays[bay].unbooked;
    if (units < 0 || units >= LC_MONEY_INFINITE) {
        lc_run_fault(run, run->now, "%" PRId64 " units of %s cannot be brought", units, goods->name);
        return false;
    }
    if (units <= wanted || (bay != LC_NONE && lc_run_is_strict(run)))
        return true;
    lc_run_fault(run, run->now,
                 "a shipment of " LC_COUNTED " of %s is %" PRId64
                 " more than the lane's known orders need",
                 LC_COUNT_OF(units, "unit"), goods->name, units - wanted);
    /* Their trucks are not a second fault. */
    int64_t pallets = lc_ceil_div(units, lc_product_terms_in(goods, run->now).units_per_pallet);
    run->pallets = lc_capped_sum(run->pallets, pallets);
    return false;
}

void lc_run_bring(lc_run *run, int32_t product, int64_t units)
{
    if (!is_index(product, run->instance->products.count)) {
        lc_run_fault(run, run->now, "there is no product number %d", product);
        return;
    }
    int32_t bay = lc_roster_bay(run->roster, product);
    lc_load *load = units != 0 && may_bring(run, product, bay, units) ? load_of(run, bay) : NULL;
    if (!load)
        return;
    int64_t booked = lc_min(units, run->bays[bay].unbooked);
    run->bays[bay].unbooked -= booked;
    run->unbooked -= booked;
    load->units = lc_capped_sum(load->units, units);
    int64_t pallets = lc_ceil_div(load->units, load->terms.units_per_pallet);
    run->pallets = lc_capped_sum(run->pallets, pallets - load->pallets);
    load->pallets = pallets;
}

void lc_run_book(lc_run *run, int32_t vehicle, int64_t trucks, int64_t pallets)
{
    if (!is_index(vehicle, run->instance->vehicles.count)) {
        lc_run_fault(run, run->now, "there is no vehicle number %d", vehicle);
        return;
    }
    if (lc_min(trucks, pallets) < 0 || lc_max(trucks, pallets) >= LC_MONEY_INFINITE) {
        lc_run_fault(run, run->now, "%" PRId64 " of %s with %" PRId64 " pallets cannot be booked",
                     trucks, run->instance->vehicles.items[vehicle].name, pallets);
        return;
    }
    lc_trucks *booking = run->bookings, *end = booking + run->booking_count;
    while (booking < end && booking->vehicle != vehicle)
        booking++;
    if (booking == end)
        run->bookings[run->booking_count++] = (lc_trucks){.vehicle = vehicle};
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

static void send_booking(lc_run *run, const lc_trucks *booking, int32_t delay)
{
    const lc_vehicle *vehicle = &run->instance->vehicles.items[booking->vehicle];
    lc_vehicle_terms terms =
        lc_vehicle_terms_in(run->instance, booking->vehicle, run->roster->lane, run->now);
    int64_t room = lc_capped_product(booking->count, terms.pallets);
    if (booking->pallets > room)
        lc_run_fault(run, run->now,
                     "%s is overfull by " LC_COUNTED ": a load of %" PRId64 " on " LC_COUNTED
                     " of %" PRId64,
                     vehicle->name, LC_COUNT_OF(booking->pallets - room, "pallet"),
                     booking->pallets, LC_COUNT_OF(booking->count, "truck"), terms.pallets);
    if (booking->count > terms.available)
        lc_run_fault(run, run->now,
                     "%s is overbooked by " LC_COUNTED ": %" PRId64 " booked, %" PRId64
                     " available",
                     vehicle->name, LC_COUNT_OF(booking->count - terms.available, "truck"),
                     booking->count, terms.available);
    lc_money cost = freight_of(booking, &terms, &vehicle->pallet_discount);
    lc_run_charge(&run->ledger.freight, cost);
    lc_run_charge(&run->ledger.trucks, booking->count);
    lc_run_charge(&run->ledger.pallets, booking->pallets);
    lc_run_charge(&run->ledger.capacity, room);
    LC_RUN_TRACE(run, .kind = LC_TRACE_DEPARTED, .subject = booking->vehicle,
                 .count = booking->count, .pallets = booking->pallets, .periods = delay,
                 .cost = cost);
}

static void send_load(lc_run *run, const lc_load *load)
{
    const lc_discount *discount = &lc_run_product(run, load->bay)->unit_discount;
    lc_money cost = lc_capped_sum(load->terms.order_cost,
                                  lc_capped_cost(load->terms.unit_cost, discount, load->units));
    lc_run_charge(&run->ledger.ordering, cost);
    run->bays[load->bay].under_way += load->units;
    LC_RUN_TRACE(run, .kind = LC_TRACE_LOADED, .subject = run->roster->bays[load->bay].product,
                 .count = load->units, .pallets = load->pallets, .cost = cost);
}

/* Each period has a stream of its own, so a draw does not depend on which others were needed. */
static int32_t draw_delay(const lc_run *run)
{
    const lc_delay *delay = &run->setup->delay;
    if (delay->probability <= 0)
        return 0;
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, lc_hash(run->setup->delay_key, run->now));
    if (gsl_rng_uniform(rng) >= delay->probability)
        return 0;
    return (int32_t)lc_random_between(rng, 1, delay->most);
}

void lc_run_send_trucks(lc_run *run)
{
    int32_t delay = draw_delay(run);
    for (size_t i = run->first_load; i < run->loads.count; i++)
        send_load(run, &run->loads.items[i]);
    int64_t carried = 0;
    for (int32_t i = 0; i < run->booking_count; i++) {
        send_booking(run, &run->bookings[i], delay);
        carried = lc_capped_sum(carried, run->bookings[i].pallets);
    }
    if (carried != run->pallets)
        lc_run_fault(run, run->now,
                     "the shipments make " LC_COUNTED " and the trucks carry %" PRId64
                     ", which is %" PRId64 " too %s",
                     LC_COUNT_OF(run->pallets, "pallet"), carried,
                     lc_max(carried - run->pallets, run->pallets - carried),
                     carried < run->pallets ? "few" : "many");
    if (run->loads.count > run->first_load) {
        run->convoys++;
        lc_calendar_add(&run->calendar, run->now + delay, LC_TRUCKS_ARRIVE, run->first_load);
    }
}

void lc_run_unload_trucks(lc_run *run, size_t first_load)
{
    const lc_load *load = &run->loads.items[first_load];
    const lc_load *end = run->loads.items + run->loads.count;
    for (int32_t sent = load->period; load < end && load->period == sent; load++) {
        lc_run_receive(run, load->bay, load->units);
        LC_RUN_TRACE(run, .kind = LC_TRACE_ARRIVED, .subject = run->roster->bays[load->bay].product,
                     .count = load->units, .pallets = load->pallets, .periods = run->now - sent);
    }
    run->convoys--;
}
