#include "analysis/plan/bookings.h"

#include "analysis/plan/loading.h"
#include "sim/model/trucks.h"

static lc_booking booking_of(const lc_instance *instance, int32_t lane, lc_trucks trucks)
{
    lc_vehicle_terms terms = lc_truck_terms(instance, trucks.kind, lane, trucks.period);
    return (lc_booking){
        .book_period = (int32_t)(trucks.period - terms.lead_time),
        .lane = lane,
        .trucks = trucks,
        .capacity = lc_capped_product(terms.pallets, trucks.count),
        .pays_by_pallet = terms.cost_per_pallet > 0,
        .max_weight = terms.max_weight > 0 ? lc_capped_product(terms.max_weight, trucks.count)
                                           : LC_MONEY_INFINITE,
    };
}

static void mark_stages(lc_booking *bookings, size_t count)
{
    bool differ = false;
    for (size_t i = 1; i < count; i++)
        differ |= bookings[i].book_period != bookings[0].book_period;
    for (size_t i = 0; i < count; i++)
        bookings[i].is_in_stages = differ;
}

/* `bookings` are those of the plan's trucks, which like its shipments are in order of period. */
static void load_deliveries(const lc_instance *instance, lc_plan *plan, lc_booking *bookings,
                            lc_arena *arena)
{
    const lc_shipment *goods = plan->shipments.items;
    size_t count = plan->shipments.count;
    lc_arena scratch = {0};
    for (size_t first = 0, end; first < plan->trucks.count && !arena->failed; first = end) {
        int32_t period = bookings[first].trucks.period;
        end = LC_FIRST_FROM(plan->trucks.items, plan->trucks.count, lc_trucks, period, period + 1);
        size_t from = LC_FIRST_FROM(goods, count, lc_shipment, period, period);
        size_t to = LC_FIRST_FROM(goods, count, lc_shipment, period, period + 1);
        lc_delivery_to_load delivery = {goods + from, to - from, bookings + first, end - first};
        lc_arena_reset(&scratch);
        lc_load_delivery(instance, &delivery, arena, &scratch);
        mark_stages(delivery.bookings, delivery.booking_count);
        arena->failed |= scratch.failed;
    }
    lc_arena_free(&scratch);
    for (size_t i = 0; i < plan->trucks.count; i++)
        plan->trucks.items[i] = bookings[i].trucks;
}

static int by_book_period(const void *left, const void *right)
{
    const lc_booking *a = left, *b = right;
    return a->book_period != b->book_period       ? LC_ORDER(a->book_period, b->book_period)
           : a->trucks.period != b->trucks.period ? LC_ORDER(a->trucks.period, b->trucks.period)
           : a->lane != b->lane                   ? LC_ORDER(a->lane, b->lane)
                                                  : LC_ORDER(a->trucks.kind, b->trucks.kind);
}

lc_bookings lc_bookings_of(const lc_instance *instance, lc_outcome *outcome, lc_arena *arena)
{
    lc_bookings bookings = {0};
    for (int32_t lane = 0; lane < instance->lane_count; lane++) {
        lc_plan *plan = &outcome->lanes[lane].plan;
        size_t first = bookings.count;
        for (size_t i = 0; i < plan->trucks.count; i++)
            LC_PUSH(arena, &bookings, booking_of(instance, lane, plan->trucks.items[i]));
        if (bookings.count > first && !arena->failed)
            load_deliveries(instance, plan, bookings.items + first, arena);
    }
    LC_SORT(&bookings, by_book_period);
    return bookings;
}
