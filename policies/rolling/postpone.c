#include "policies/rolling/postpone.h"

#include "sim/model/closures.h"

typedef struct {
    int32_t product;
    int64_t pallet_size;
    int64_t spare;   /* units that have come, beyond those of the demands so far */
    int64_t allowed; /* what trucks may still bring */
    const lc_shipment *supply, *supply_end; /* those that are still to come */
    size_t last;                            /* of its shipments, + 1 */
    int32_t ready;                          /* the period by which all those units have come */
} bay_supply;

/* The first trucks that are not full. */
typedef struct {
    const lc_carrier *carrier;
    const lc_sim *sim;
    int32_t period; /* or LC_NEVER */
    lc_room room;
    lc_cargo cargo;
    lc_plan *plan;
    lc_arena *arena;
} queue;

/* Pallets of this size can be sent in whichever period has room. */
static int64_t smallest_pallet_from(const lc_product *product, int32_t now)
{
    int64_t size = product->terms.units_per_pallet;
    for (size_t i = product->overrides.count; i-- > 0;) {
        int32_t period = product->overrides.items[i].period;
        if (period < now)
            break;
        size = lc_min(size, lc_product_terms_in(product, period).units_per_pallet);
    }
    return size;
}

static void move_on(queue *trucks, int32_t from)
{
    trucks->period = lc_carrier_first_room(trucks->carrier, trucks->sim, from, &trucks->room);
    trucks->cargo = (lc_cargo){0};
}

static void take(bay_supply *bay, int64_t units, int32_t period)
{
    bay->spare += units;
    bay->ready = (int32_t)lc_max(bay->ready, period);
}

/* Goods that have a pallet to themselves and weigh nothing can fill it, whenever it went. */
static void top_up(const queue *trucks, const lc_product *product, bay_supply *bay)
{
    if (bay->last == 0 || product->is_mixed || product->weight > 0)
        return;
    lc_shipment *sent = &trucks->plan->shipments.items[bay->last - 1];
    int64_t space = lc_ceil_div(sent->units, bay->pallet_size) * bay->pallet_size - sent->units;
    int64_t units = lc_min(space, lc_min(-bay->spare, bay->allowed));
    sent->units += units;
    bay->spare += units;
    bay->allowed -= units;
}

/* Puts as much as fits on the first trucks, or else moves on to the next. */
static void send(queue *trucks, const lc_product *product, bay_supply *bay)
{
    lc_shipment *sent = bay->last ? &trucks->plan->shipments.items[bay->last - 1] : NULL;
    int64_t loaded = sent && sent->period == trucks->period ? sent->units : 0;
    int64_t units =
        lc_units_that_fit(product, bay->pallet_size, loaded, trucks->cargo, trucks->room);
    units = lc_min(units, lc_min(-bay->spare, bay->allowed));
    if (units == 0) {
        move_on(trucks, trucks->period + 1);
        return;
    }
    trucks->cargo = lc_cargo_replace(trucks->cargo, lc_cargo_of(product, bay->pallet_size, loaded),
                                     lc_cargo_of(product, bay->pallet_size, loaded + units));
    if (loaded > 0) {
        sent->units += units;
    } else {
        LC_PUSH(trucks->arena, &trucks->plan->shipments,
                (lc_shipment){trucks->period, bay->product, units});
        bay->last = trucks->plan->shipments.count;
    }
    bay->allowed -= units;
    take(bay, units, trucks->period);
}

/* Takes goods under way if they are in time or no truck is sooner, until the bay lacks nothing. */
static bool supply(queue *trucks, bay_supply *bay, int32_t deadline)
{
    const lc_product *product = &trucks->carrier->instance->products.items[bay->product];
    while (bay->spare < 0 && !trucks->arena->failed) {
        if (bay->supply < bay->supply_end &&
            (bay->allowed == 0 || bay->supply->period <= lc_max(deadline, trucks->period))) {
            take(bay, bay->supply->units, bay->supply->period);
            bay->supply++;
            continue;
        }
        top_up(trucks, product, bay);
        if (bay->spare < 0 && trucks->period == LC_NEVER)
            return false;
        if (bay->spare < 0)
            send(trucks, product, bay);
    }
    return !trucks->arena->failed;
}

bool lc_postpone(const lc_roller *roller, const lc_sim *sim, lc_remainder *left, lc_arena *arena,
                 lc_plan *start)
{
    const lc_agenda *agenda = roller->agenda;
    bay_supply *bays = LC_NEW(arena, bay_supply, agenda->bay_count);
    if (!bays)
        return false;
    for (const lc_shipment *row = left->supplies; row < left->supplies + left->supply_count;
         row++) {
        bay_supply *bay = &bays[lc_agenda_bay(agenda, row->product)];
        bay->supply = bay->supply ? bay->supply : row;
        bay->supply_end = row + 1;
    }
    *start = (lc_plan){0};
    queue trucks = {.carrier = roller->carrier, .sim = sim, .plan = start, .arena = arena};
    move_on(&trucks, lc_sim_period(sim));
    lc_sort(left->demands, left->demand_count, sizeof *left->demands, lc_demands_by_deadline);
    for (lc_demand *demand = left->demands; demand < left->demands + left->demand_count; demand++) {
        int32_t index = lc_agenda_bay(agenda, demand->product);
        bay_supply *bay = &bays[index];
        if (bay->pallet_size == 0) {
            bay->product = demand->product;
            bay->pallet_size =
                smallest_pallet_from(lc_agenda_product(agenda, index), lc_sim_period(sim));
            bay->allowed = lc_sim_unbooked_in(sim, index);
        }
        bay->spare -= demand->quantity;
        if (!supply(&trucks, bay, demand->latest))
            return false;
        demand->latest =
            lc_next_dispatch_period(agenda->instance, (int32_t)lc_max(demand->latest, bay->ready));
        LC_PUSH(arena, &start->dispatches,
                (lc_dispatch){demand->latest, demand->order, demand->quantity});
    }
    if (arena->failed)
        return false;
    lc_plan_tidy(start);
    return true;
}
