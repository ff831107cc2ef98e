#include "analysis/plan/loading.h"

#include "sim/model/cargo.h"

#include <math.h>

/* A long run of pallets is loaded a fraction at a time, so that time does not follow its length. */
enum { BATCHES = 32 };

/* Pallets that are all alike. */
typedef struct {
    int64_t count, weight;      /* the weight is that of one */
    LC_LIST(lc_shipment) goods; /* on one */
} pallet_run;

typedef LC_LIST(pallet_run) pallet_runs;

static void put_on(pallet_run *run, const lc_product *product, lc_shipment goods, int64_t units,
                   lc_arena *arena)
{
    if (units == 0)
        return;
    goods.units = units;
    LC_PUSH(arena, &run->goods, goods);
    run->weight = lc_capped_sum(run->weight, lc_capped_product(units, product->weight));
}

static void add_run(pallet_runs *runs, int64_t count, const lc_product *product, lc_shipment goods,
                    int64_t units, lc_arena *arena)
{
    pallet_run run = {.count = count};
    put_on(&run, product, goods, units, arena);
    if (count > 0 && run.goods.count > 0)
        LC_PUSH(arena, runs, run);
}

/* What mixed products have beyond full pallets is stacked on shared ones, one after another. */
static pallet_runs stack_pallets(const lc_instance *instance, const lc_delivery_to_load *delivery,
                                 lc_arena *arena)
{
    pallet_runs runs = {0};
    pallet_run shared = {.count = 1};
    int64_t room = LC_PALLET_SHARES;
    for (size_t i = 0; i < delivery->goods_count; i++) {
        lc_shipment goods = delivery->goods[i];
        const lc_product *product = &instance->products.items[goods.product];
        int64_t size = lc_product_terms_in(product, goods.period).units_per_pallet;
        int64_t rest = goods.units % size, shares = lc_cargo_of(product, size, rest).shares;
        add_run(&runs, goods.units / size, product, goods, size, arena);
        if (!product->is_mixed) {
            add_run(&runs, 1, product, goods, rest, arena);
            continue;
        }
        if (shares > room) {
            int64_t fitting = room * size / LC_PALLET_SHARES;
            put_on(&shared, product, goods, fitting, arena);
            LC_PUSH(arena, &runs, shared);
            shared = (pallet_run){.count = 1};
            rest -= fitting;
            room += LC_PALLET_SHARES;
        }
        put_on(&shared, product, goods, rest, arena);
        room -= shares;
    }
    if (shared.goods.count > 0)
        LC_PUSH(arena, &runs, shared);
    return runs;
}

static int heaviest_first(const void *left, const void *right)
{
    const pallet_run *a = left, *b = right;
    const lc_shipment *first = a->goods.items, *second = b->goods.items;
    return a->weight != b->weight              ? LC_ORDER(b->weight, a->weight)
           : first->product != second->product ? LC_ORDER(first->product, second->product)
           : first->units != second->units     ? LC_ORDER(second->units, first->units)
                                               : LC_ORDER(a->goods.count, b->goods.count);
}

/* How many pallets of `weight` a booking can take, if its other free places get the lightest. */
static int64_t room_for(const lc_booking *booking, int64_t places, int64_t weight, int64_t lightest)
{
    int64_t spare = booking->max_weight - booking->weight - lc_capped_product(places, lightest);
    return spare < 0            ? 0
           : weight == lightest ? places
                                : lc_min(places, spare / (weight - lightest));
}

typedef struct {
    size_t booking;
    int64_t room;     /* in pallets */
    double allowance; /* the weight that it may still carry for each free place */
} choice;

/* Among the bookings with room, or else among all with a free place: the largest allowance. */
static choice choose(const lc_delivery_to_load *delivery, const int64_t *places, int64_t weight,
                     int64_t lightest)
{
    choice best = {.allowance = -INFINITY};
    for (size_t i = 0; i < delivery->booking_count; i++) {
        const lc_booking *booking = &delivery->bookings[i];
        if (places[i] <= 0)
            continue;
        choice next = {i, room_for(booking, places[i], weight, lightest),
                       (double)(booking->max_weight - booking->weight) / (double)places[i]};
        if ((next.room > 0) != (best.room > 0) ? next.room > 0 : next.allowance > best.allowance)
            best = next;
    }
    if (best.room == 0)
        best.room = places[best.booking] > 0 ? places[best.booking] : INT64_MAX;
    return best;
}

static void load(lc_booking *booking, const pallet_run *run, int64_t pallets, lc_arena *arena)
{
    booking->weight = lc_capped_sum(booking->weight, lc_capped_product(run->weight, pallets));
    for (size_t i = 0; i < run->goods.count; i++) {
        lc_shipment goods = run->goods.items[i];
        goods.units *= pallets;
        LC_PUSH(arena, &booking->goods, goods);
    }
}

static void keep_weight_limits(const lc_delivery_to_load *delivery)
{
    lc_booking *first = delivery->bookings, *end = first + delivery->booking_count;
    int64_t excess = 0;
    for (lc_booking *booking = first; booking < end; booking++) {
        booking->needs_restacking = booking->weight > booking->max_weight;
        excess += lc_max(0, booking->weight - booking->max_weight);
    }
    for (lc_booking *booking = first; booking < end; booking++) {
        int64_t more = lc_min(excess, booking->max_weight - booking->weight);
        booking->weight += more;
        excess -= lc_max(0, more);
    }
}

void lc_load_delivery(const lc_instance *instance, const lc_delivery_to_load *delivery,
                      lc_arena *arena, lc_arena *scratch)
{
    pallet_runs runs = stack_pallets(instance, delivery, scratch);
    int64_t *places = LC_NEW(scratch, int64_t, delivery->booking_count);
    if (scratch->failed)
        return;
    for (size_t i = 0; i < delivery->booking_count; i++)
        places[i] = delivery->bookings[i].trucks.pallets;
    LC_SORT(&runs, heaviest_first);
    for (size_t i = 0; i < runs.count; i++) {
        for (int64_t left = runs.items[i].count, pallets; left > 0; left -= pallets) {
            choice chosen =
                choose(delivery, places, runs.items[i].weight, runs.items[runs.count - 1].weight);
            pallets = lc_min(chosen.room, lc_ceil_div(left, BATCHES));
            places[chosen.booking] -= pallets;
            load(&delivery->bookings[chosen.booking], &runs.items[i], pallets, scratch);
        }
    }
    for (size_t i = 0; i < delivery->booking_count; i++) {
        lc_booking *booking = &delivery->bookings[i];
        lc_plan loaded = {
            .shipments = {.items = booking->goods.items, .count = booking->goods.count}};
        lc_plan_tidy(&loaded);
        booking->goods.count = loaded.shipments.count;
        LC_UNSHARE(arena, &booking->goods);
    }
    keep_weight_limits(delivery);
}
