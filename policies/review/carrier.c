#include "policies/review/carrier.h"

#include "sim/model/closures.h"
#include "sim/model/trucks.h"

#include <inttypes.h>

enum { TABULATED_PALLETS = 1024, WORKDAYS = 5 };

/* A period's pallets count as this many at most, so that sums over all periods cannot overflow. */
#define MOST_PALLETS (LC_MONEY_INFINITE / LC_LAST_REVIEW)

/* Period 0 gives the usual trucks. Those that `sim` has booked are left out, unless it is NULL. */
static int32_t offer_in(const lc_carrier *carrier, const lc_sim *sim, int32_t period,
                        lc_truck_type *types)
{
    int32_t kept = 0;
    int32_t count = lc_trucks_on_offer(carrier->instance, carrier->lane,
                                       period - carrier->lead_time, period, types);
    for (int32_t i = 0; i < count; i++) {
        lc_vehicle_terms *terms = &types[i].terms;
        if (sim && terms->available != LC_UNLIMITED)
            terms->available -= lc_sim_booked(sim, types[i].vehicle, period);
        if (terms->available > 0 && terms->lead_time <= carrier->lead_time)
            types[kept++] = types[i];
    }
    return kept;
}

static int64_t add_trucks(int64_t room, int64_t trucks, int64_t each)
{
    if (room == LC_UNLIMITED || trucks == LC_UNLIMITED || each == 0)
        return LC_UNLIMITED;
    return lc_capped_sum(room, lc_capped_product(trucks, each));
}

/* A card's bands share their `available`, so only one counts: the strongest, then the largest. */
static lc_room room_in(const lc_carrier *carrier, const lc_sim *sim, int32_t period)
{
    lc_truck_type types[LC_MAX_TRUCK_KINDS];
    lc_room room = {0};
    for (int32_t i = 0, count = offer_in(carrier, sim, period, types); i < count;) {
        const lc_truck_type *best = &types[i];
        for (; i < count && types[i].vehicle == best->vehicle; i++)
            best = types[i].terms.max_weight >= best->terms.max_weight ? &types[i] : best;
        room.pallets = add_trucks(room.pallets, best->terms.available, best->terms.pallets);
        room.weight = add_trucks(room.weight, best->terms.available, best->terms.max_weight);
    }
    if (room.pallets != LC_UNLIMITED)
        room.pallets = lc_min(room.pallets, MOST_PALLETS);
    return room;
}

/* Leaves out a type so dear that one full truck of it would overflow the ledger. */
static lc_tariff tariff_in(const lc_carrier *carrier, const lc_sim *sim, int32_t period,
                           int64_t most_pallets, lc_arena *arena)
{
    lc_truck_type types[LC_MAX_TRUCK_KINDS];
    int32_t kept = 0;
    for (int32_t i = 0, count = offer_in(carrier, sim, period, types); i < count; i++)
        if (lc_capped_product(types[i].terms.cost_per_pallet, types[i].terms.pallets) <
            LC_MONEY_INFINITE)
            types[kept++] = types[i];
    return lc_tariff_build(types, kept, lc_min(most_pallets, TABULATED_PALLETS), arena);
}

static bool closes_arrivals(const lc_closure *row, const lc_lane_orders *lane)
{
    return row->what & LC_NO_ARRIVALS &&
           (row->supplier == LC_ANY || row->supplier == lane->supplier);
}

static void count_open_days(lc_carrier *carrier)
{
    const lc_instance *instance = carrier->instance;
    unsigned closed = 0;
    for (size_t i = 0; i < instance->closures.count; i++) {
        const lc_closure *row = &instance->closures.items[i];
        for (int32_t day = 0; day < LC_LONGEST_WEEK; day++)
            if (row->period == LC_EVERY(day) &&
                closes_arrivals(row, &instance->lanes[carrier->lane]))
                closed |= 1U << day;
    }
    lc_period_unit unit = instance->dating.unit;
    if (closed)
        carrier->week = unit == LC_PERIOD_DAY       ? LC_LONGEST_WEEK
                        : unit == LC_PERIOD_WORKDAY ? WORKDAYS
                                                    : 0;
    for (int32_t period = 1; period <= carrier->week; period++)
        carrier->open_days[period] =
            carrier->open_days[period - 1] +
            !(closed >> lc_weekday(lc_period_start(&instance->dating, period)) & 1);
}

/* Of periods 1..period, those that fall on no closed weekday. */
static int32_t open_days_up_to(const lc_carrier *carrier, int32_t period)
{
    int32_t week = carrier->week;
    return week ? period / week * carrier->open_days[week] + carrier->open_days[period % week]
                : period;
}

static void note_special(lc_carrier *carrier, int32_t period, lc_arena *arena)
{
    if (period > 0 && open_days_up_to(carrier, period) > open_days_up_to(carrier, period - 1))
        LC_PUSH(arena, &carrier->specials, (lc_special_period){.period = period});
}

static void list_special_periods(lc_carrier *carrier, lc_arena *arena)
{
    const lc_instance *instance = carrier->instance;
    const lc_lane_orders *lane = &instance->lanes[carrier->lane];
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        for (size_t at = 0; at < vehicle->overrides.count; at++)
            if (lc_vehicle_row_is_for(&vehicle->overrides.items[at], lane))
                note_special(carrier, vehicle->overrides.items[at].period, arena);
    }
    for (size_t i = 0; i < instance->products.count; i++) {
        const lc_product *product = &instance->products.items[i];
        for (size_t at = 0; at < product->overrides.count; at++)
            if (product->overrides.items[at].terms.units_per_pallet != LC_INHERIT)
                note_special(carrier, product->overrides.items[at].period, arena);
    }
    for (size_t i = 0; i < instance->closures.count; i++)
        if (closes_arrivals(&instance->closures.items[i], lane))
            note_special(carrier, instance->closures.items[i].period, arena);
}

static int by_period(const void *left, const void *right)
{
    const lc_special_period *a = left, *b = right;
    return LC_ORDER(a->period, b->period);
}

/* A payload so great that the sums would overflow counts as unlimited. */
static void add_period(int64_t room, int64_t *unlimited_periods, int64_t *sum)
{
    if (room > LC_MONEY_INFINITE - *sum)
        ++*unlimited_periods;
    else
        *sum += room;
}

static void sum_special_periods(lc_carrier *carrier)
{
    LC_SORT(&carrier->specials, by_period);
    lc_special_period sum = {0};
    size_t kept = 0;
    for (size_t i = 0; i < carrier->specials.count; i++) {
        if (carrier->specials.items[i].period == sum.period)
            continue;
        sum.period = carrier->specials.items[i].period;
        lc_room room = room_in(carrier, NULL, sum.period);
        add_period(room.pallets, &sum.unlimited_periods.pallets, &sum.room.pallets);
        add_period(room.weight, &sum.unlimited_periods.weight, &sum.room.weight);
        carrier->specials.items[kept++] = sum;
    }
    carrier->specials.count = kept;
}

/* The shortest beyond `after` that some truck has in some period, or LC_NEVER. */
static int32_t next_lead_time(const lc_carrier *carrier, int32_t after)
{
    const lc_instance *instance = carrier->instance;
    int64_t next = LC_NEVER;
    for (size_t i = 0; i <= carrier->specials.count && instance->rules & LC_WITH_LEAD_TIMES; i++) {
        int32_t period = i > 0 ? carrier->specials.items[i - 1].period : 0;
        for (int32_t kind = 0; kind < (int32_t)instance->kinds.count; kind++) {
            lc_vehicle_terms terms = lc_truck_terms(instance, kind, carrier->lane, period);
            if (terms.available > 0 && terms.lead_time > after)
                next = lc_min(next, terms.lead_time);
        }
    }
    return (int32_t)next;
}

static const lc_carrier *carrier_of(const lc_instance *instance, int32_t lane, lc_arena *arena)
{
    lc_carrier common = {.instance = instance, .lane = lane};
    count_open_days(&common);
    list_special_periods(&common, arena);
    const lc_carrier *fastest = NULL, **link = &fastest;
    int32_t lead_time = next_lead_time(&common, -1);
    for (lead_time = lead_time == LC_NEVER ? 0 : lead_time; lead_time != LC_NEVER;
         lead_time = next_lead_time(&common, lead_time)) {
        lc_carrier *carrier = LC_COPY(arena, &common, 1);
        if (!carrier)
            return NULL;
        carrier->lead_time = lead_time;
        carrier->usual = tariff_in(carrier, NULL, 0, TABULATED_PALLETS, arena);
        carrier->usual_room = room_in(carrier, NULL, 0);
        LC_UNSHARE(arena, &carrier->specials);
        sum_special_periods(carrier);
        *link = carrier;
        link = &carrier->slower;
    }
    return fastest;
}

const lc_carrier **lc_carriers_of(const lc_instance *instance, lc_arena *arena)
{
    const lc_carrier **carriers = LC_NEW(arena, const lc_carrier *, instance->lane_count);
    const lc_carrier **by_supplier =
        LC_NEW(arena, const lc_carrier *, instance->suppliers.count + 1);
    bool *has_own_terms = LC_NEW(arena, bool, instance->customers.count);
    for (size_t i = 0; i < instance->vehicles.count && !arena->failed; i++) {
        const lc_vehicle *vehicle = &instance->vehicles.items[i];
        for (size_t at = 0; at < vehicle->overrides.count; at++)
            if (vehicle->overrides.items[at].customer != LC_ANY)
                has_own_terms[vehicle->overrides.items[at].customer] = true;
    }
    for (int32_t i = 0; i < instance->lane_count && !arena->failed; i++) {
        const lc_lane_orders *lane = &instance->lanes[i];
        bool is_own = lane->customer != LC_ANY && has_own_terms[lane->customer];
        const lc_carrier **found = is_own ? &carriers[i] : &by_supplier[lane->supplier + 1];
        *found = *found ? *found : carrier_of(instance, i, arena);
        carriers[i] = *found;
    }
    return carriers;
}

static size_t specials_up_to(const lc_carrier *carrier, int32_t period)
{
    return LC_FIRST_FROM(carrier->specials.items, carrier->specials.count, lc_special_period,
                         period, period + 1);
}

int32_t lc_carrier_next_change(const lc_carrier *carrier, int32_t period)
{
    size_t next = specials_up_to(carrier, period - 1);
    if (next == carrier->specials.count)
        return LC_NEVER;
    return (int32_t)lc_max(period + 1, carrier->specials.items[next].period);
}

static int64_t total_room(int64_t usual_periods, int64_t usual, int64_t unlimited_periods,
                          int64_t special)
{
    if (unlimited_periods > 0 || (usual_periods > 0 && usual == LC_UNLIMITED))
        return LC_UNLIMITED;
    return lc_capped_product(usual_periods, usual) + special;
}

lc_room lc_carrier_room(const lc_carrier *carrier, int32_t first, int32_t last)
{
    static const lc_special_period NONE;
    first = (int32_t)lc_max(first, 1);
    last = (int32_t)lc_min(last, LC_LAST_REVIEW);
    if (first > last)
        return (lc_room){0};
    if (carrier->specials.count == 0 && !carrier->week &&
        carrier->usual_room.pallets == LC_UNLIMITED)
        return carrier->usual_room;
    size_t before = specials_up_to(carrier, first - 1), through = specials_up_to(carrier, last);
    int64_t usual = open_days_up_to(carrier, last) - open_days_up_to(carrier, first - 1) -
                    (int64_t)(through - before);
    const lc_special_period *from = before ? &carrier->specials.items[before - 1] : &NONE;
    const lc_special_period *to = through ? &carrier->specials.items[through - 1] : &NONE;
    return (lc_room){total_room(usual, carrier->usual_room.pallets,
                                to->unlimited_periods.pallets - from->unlimited_periods.pallets,
                                to->room.pallets - from->room.pallets),
                     total_room(usual, carrier->usual_room.weight,
                                to->unlimited_periods.weight - from->unlimited_periods.weight,
                                to->room.weight - from->room.weight)};
}

lc_room lc_carrier_room_left(const lc_carrier *carrier, const lc_sim *sim, int32_t first,
                             int32_t last)
{
    int32_t booked_up_to = (int32_t)lc_min(last, lc_sim_last_booked(sim));
    lc_room room = lc_carrier_room(carrier, (int32_t)lc_max(first, booked_up_to + 1), last);
    for (int32_t period = first; period <= booked_up_to && room.pallets != LC_UNLIMITED; period++) {
        lc_room left = room_in(carrier, sim, period);
        room.pallets = left.pallets == LC_UNLIMITED ? LC_UNLIMITED : room.pallets + left.pallets;
        room.weight = lc_max(room.weight, left.weight) == LC_UNLIMITED
                          ? LC_UNLIMITED
                          : lc_capped_sum(room.weight, left.weight);
    }
    return room;
}

/* The first period from `from` with any trucks, or one past the last review. */
static int32_t first_with_trucks(const lc_carrier *carrier, int32_t from)
{
    int32_t low = from,
            high = lc_carrier_room(carrier, from, from).pallets > 0 ? from : LC_LAST_REVIEW + 1;
    while (low < high) {
        int32_t middle = (low + high) / 2;
        if (lc_carrier_room(carrier, from, middle).pallets > 0)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

int32_t lc_carrier_first_room(const lc_carrier *fastest, const lc_sim *sim, int32_t from,
                              lc_room *room)
{
    int32_t now = lc_sim_period(sim);
    const lc_carrier *carrier = fastest;
    for (int32_t period = (int32_t)lc_max(from, now + carrier->lead_time); period <= LC_LAST_REVIEW;
         period++) {
        while (carrier->slower && now + carrier->slower->lead_time <= period)
            carrier = carrier->slower;
        period = carrier->slower ? period : first_with_trucks(carrier, period);
        *room = lc_carrier_room_left(carrier, sim, period, period);
        if (room->pallets > 0)
            return period;
    }
    return LC_NEVER;
}

int64_t lc_units_that_fit(const lc_product *product, int64_t units_per_pallet, int64_t loaded,
                          lc_cargo cargo, lc_room room)
{
    if (lc_cargo_pallets(cargo) > room.pallets || cargo.weight > room.weight)
        return 0;
    lc_cargo own = loaded > 0 ? lc_cargo_of(product, units_per_pallet, loaded) : (lc_cargo){0};
    lc_cargo others = {.own_pallets = cargo.own_pallets - own.own_pallets,
                       .shares = cargo.shares - own.shares};
    int64_t units = lc_capped_product(room.pallets - lc_cargo_pallets(others), units_per_pallet);
    if (product->is_mixed && others.shares % LC_PALLET_SHARES > 0) {
        int64_t free_shares = LC_PALLET_SHARES - others.shares % LC_PALLET_SHARES;
        units += ((free_shares + 1) * units_per_pallet - 1) / LC_PALLET_SHARES;
    }
    units -= loaded;
    return product->weight > 0 ? lc_min(units, (room.weight - cargo.weight) / product->weight)
                               : units;
}

/* A tariff does not check its sums, so the dearest mix must be far from an overflow. */
static bool can_price(const lc_tariff *tariff, int64_t pallets, int64_t weight)
{
    lc_money dearest = 0;
    for (int32_t i = 0; i < tariff->type_count && (pallets >= tariff->tabulated || weight > 0);
         i++) {
        const lc_vehicle_terms *terms = &tariff->types[i].terms;
        int64_t trucks = lc_ceil_div(pallets, terms->pallets);
        trucks = lc_max(trucks, terms->max_weight > 0 ? lc_ceil_div(weight, terms->max_weight) : 0);
        trucks = lc_min(trucks, terms->available);
        dearest = lc_max(dearest, lc_capped_product(trucks + 1, tariff->types[i].full_cost));
    }
    return pallets <= tariff->capacity && dearest < LC_MONEY_INFINITE;
}

void lc_carrier_book(const lc_carrier *carrier, lc_sim *sim, int32_t arrival, lc_arena *arena)
{
    lc_cargo cargo = lc_sim_cargo(sim);
    int64_t pallets = lc_cargo_pallets(cargo);
    size_t through = specials_up_to(carrier, arrival);
    lc_tariff own;
    const lc_tariff *tariff = &carrier->usual;
    if ((through > 0 && carrier->specials.items[through - 1].period == arrival) ||
        arrival <= lc_sim_last_booked(sim)) {
        own = tariff_in(carrier, sim, arrival, pallets, arena);
        tariff = &own;
    }
    if (arena->failed)
        return;
    lc_truck_load loads[LC_MAX_TRUCK_KINDS];
    if (!can_price(tariff, pallets, cargo.weight) ||
        lc_tariff_book(tariff, pallets, cargo.weight, loads) == LC_MONEY_INFINITE) {
        lc_sim_fault(sim, lc_sim_period(sim),
                     "the freight of %" PRId64 " pallets is more than laycan counts; state the "
                     "costs in a larger unit, such as thousands",
                     pallets);
        return;
    }
    for (int32_t i = 0; i < tariff->type_count; i++)
        if (loads[i].count > 0)
            lc_sim_book(sim, tariff->types[i].kind, loads[i].count, loads[i].pallets);
}

void lc_carrier_report_end(lc_sim *sim)
{
    lc_sim_fault(sim, lc_sim_period(sim),
                 "the trucks that are left cannot bring the orders that are waiting; make more "
                 "trucks available, give longer notice, or leave this policy out");
}
