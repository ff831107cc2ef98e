#include "analysis/plan/loading.h"

#include "sim/model/cargo.h"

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

typedef struct {
    const lc_instance *instance;
    lc_booking *first, *end;
    int64_t unneeded; /* the places that will stay empty */
    int64_t lightest; /* pallet */
    lc_arena *arena;
} loading_bay;

static int64_t free_places(const lc_booking *booking)
{
    return booking->places - booking->trucks.pallets;
}

/* How many pallets of `weight` it can take, if the other places it must fill get the lightest. */
static int64_t room_for(const loading_bay *bay, const lc_booking *booking, int64_t weight)
{
    int64_t room = free_places(booking), spare = booking->max_weight - booking->weight;
    if (weight > 0)
        room = lc_min(room, spare / weight);
    spare -= lc_capped_product(lc_max(0, free_places(booking) - bay->unneeded), bay->lightest);
    if (weight > bay->lightest)
        room = lc_min(room, spare / (weight - bay->lightest));
    return spare < 0 ? 0 : room;
}

/* The weight that it may still carry for each free place. */
static double allowance(const lc_booking *booking)
{
    return (double)(booking->max_weight - booking->weight) / (double)free_places(booking);
}

/* The largest allowance among the bookings with room, or else among those with a free place. */
static lc_booking *choose(const loading_bay *bay, int64_t weight)
{
    lc_booking *best = bay->first;
    for (lc_booking *next = best + 1; next < bay->end; next++) {
        if (free_places(next) <= 0)
            continue;
        bool fits = room_for(bay, next, weight) > 0, best_fits = room_for(bay, best, weight) > 0;
        if (free_places(best) <= 0 ||
            (fits != best_fits ? fits : allowance(next) > allowance(best)))
            best = next;
    }
    return best;
}

static void load_run(const loading_bay *bay, const pallet_run *run)
{
    for (int64_t left = run->count, pallets; left > 0; left -= pallets) {
        lc_booking *booking = choose(bay, run->weight);
        int64_t room = room_for(bay, booking, run->weight);
        pallets =
            lc_min(lc_ceil_div(left, BATCHES), room > 0 ? room : lc_max(1, free_places(booking)));
        booking->trucks.pallets += pallets;
        booking->weight = lc_capped_sum(booking->weight, lc_capped_product(run->weight, pallets));
        for (size_t i = 0; i < run->goods.count; i++) {
            lc_shipment goods = run->goods.items[i];
            goods.units *= pallets;
            LC_PUSH(bay->arena, &booking->goods, goods);
        }
    }
}

/* Takes units off an overloaded booking, as part pallets for the other's empty places. */
static void split_pallets(const loading_bay *bay, lc_booking *from, lc_booking *to)
{
    for (size_t i = from->goods.count; i-- > 0 && from->weight > from->max_weight;) {
        lc_shipment *goods = &from->goods.items[i];
        const lc_product *product = &bay->instance->products.items[goods->product];
        int64_t empty = to->capacity - to->trucks.pallets - to->split_pallets;
        if (product->weight == 0)
            continue;
        int64_t size = lc_product_terms_in(product, goods->period).units_per_pallet;
        int64_t units = lc_min(lc_ceil_div(from->weight - from->max_weight, product->weight),
                               (to->max_weight - to->weight) / product->weight);
        units = lc_min(units, lc_min(goods->units, lc_capped_product(lc_max(0, empty), size)));
        if (units <= 0)
            continue;
        goods->units -= units;
        from->weight -= units * product->weight;
        to->weight += units * product->weight;
        to->split_pallets += lc_ceil_div(units, size);
        LC_PUSH(bay->arena, &to->goods, (lc_shipment){goods->period, goods->product, units});
    }
}

/* What is still too heavy counts on the bookings that have weight to spare. */
static void share_excess(const loading_bay *bay)
{
    int64_t excess = 0;
    for (const lc_booking *booking = bay->first; booking < bay->end; booking++)
        excess += lc_max(0, booking->weight - booking->max_weight);
    for (lc_booking *booking = bay->first; booking < bay->end; booking++) {
        int64_t more = lc_min(excess, booking->max_weight - booking->weight);
        booking->needs_restacking = more != 0;
        booking->weight += more;
        excess -= lc_max(0, more);
    }
}

static void tidy_goods(lc_booking *booking, lc_arena *arena)
{
    lc_plan loaded = {.shipments = {.items = booking->goods.items, .count = booking->goods.count}};
    lc_plan_tidy(&loaded);
    booking->goods.count = loaded.shipments.count;
    LC_UNSHARE(arena, &booking->goods);
}

/* A plan fills one truck before the next, whatever the weight. Where that costs nothing, any place
 * may be used instead. */
static void empty_trucks(loading_bay *bay)
{
    bool uses_any_place = bay->instance->rules & LC_WITH_WEIGHT;
    for (const lc_booking *booking = bay->first; booking < bay->end; booking++)
        uses_any_place &= !booking->pays_by_pallet;
    for (lc_booking *booking = bay->first; booking < bay->end; booking++) {
        booking->places = uses_any_place ? booking->capacity : booking->trucks.pallets;
        bay->unneeded = lc_capped_sum(bay->unneeded, free_places(booking));
        booking->trucks.pallets = 0;
    }
}

void lc_load_delivery(const lc_instance *instance, const lc_delivery_to_load *delivery,
                      lc_arena *arena, lc_arena *scratch)
{
    pallet_runs runs = stack_pallets(instance, delivery, scratch);
    if (scratch->failed || runs.count == 0)
        return;
    LC_SORT(&runs, heaviest_first);
    loading_bay bay = {instance, delivery->bookings, delivery->bookings + delivery->booking_count,
                       .lightest = runs.items[runs.count - 1].weight, .arena = scratch};
    empty_trucks(&bay);
    for (size_t i = 0; i < runs.count; i++)
        load_run(&bay, &runs.items[i]);
    for (lc_booking *from = bay.first; from < bay.end; from++)
        for (lc_booking *to = bay.first; to < bay.end; to++)
            split_pallets(&bay, from, to);
    share_excess(&bay);
    for (lc_booking *booking = bay.first; booking < bay.end; booking++)
        tidy_goods(booking, arena);
}
