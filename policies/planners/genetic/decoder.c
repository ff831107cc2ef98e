#include "policies/planners/genetic/decoder.h"

#include <assert.h>
#include <string.h>

lc_decoder lc_decoder_new(const lc_lane *lane, lc_arena *arena)
{
    int64_t cells = (int64_t)lane->product_count * lane->steps;
    return (lc_decoder){.lane = lane,
                        .arrivals = LC_NEW(arena, int64_t, cells),
                        .stocks = LC_NEW(arena, int64_t, cells),
                        .leaving = LC_NEW(arena, int64_t, cells),
                        .convoys = LC_NEW(arena, lc_convoy, lane->steps),
                        .moved = LC_NEW(arena, int64_t, lane->product_count)};
}

static void sum_dispatches(lc_decoder *decoder, const int64_t *genes)
{
    const lc_lane *lane = decoder->lane;
    memset(decoder->leaving, 0, (size_t)lane->product_count * lane->steps * sizeof(int64_t));
    for (const lc_demand *order = lane->orders; order < lane->orders + lane->order_count; order++)
        for (int32_t step = order->earliest; step <= order->latest; step++)
            decoder->leaving[order->product * lane->steps + step] += *genes++;
}

/* An arrival brings all that leaves until the next one. */
static lc_money decode_product(lc_decoder *decoder, int32_t product, bool *orders)
{
    const lc_lane *lane = decoder->lane;
    int32_t offset = product * lane->steps, first = 0;
    const int64_t *leaving = decoder->leaving + offset;
    while (!orders[first] && leaving[first] == 0)
        first++;
    orders[first] = true;

    lc_money cost = 0;
    int64_t stock = 0;
    for (int32_t step = lane->steps - 1; step >= 0; step--) {
        decoder->stocks[offset + step] = stock;
        if (stock > 0)
            cost += lc_lane_holding_cost(lane, product, step, stock);
        if (leaving[step] > 0)
            cost += lc_lane_dispatch_cost(lane, product, step, leaving[step]);
        stock += leaving[step];
        int64_t units = decoder->arrivals[offset + step] = orders[step] ? stock : 0;
        if (units == 0)
            continue;
        stock = 0;
        cost += lc_lane_arrival_cost(lane, product, step, units);
        decoder->convoys[step].pallets += lc_lane_pallets(lane, product, step, units);
    }
    assert(stock == 0); /* the repair left no dispatch before the first arrival */
    return cost;
}

/* Full trucks of the types that are cheapest per pallet, then the cheapest truck for the rest. */
static lc_money allot_trucks(const lc_tariff *tariff, lc_convoy *convoy)
{
    const lc_truck_type *end = tariff->types + tariff->type_count;
    lc_money cost = 0, odd_cost = LC_MONEY_INFINITE;
    int64_t left = convoy->pallets;
    for (const lc_truck_type *type = tariff->types; type < end; type++)
        if (left >= type->terms.pallets) {
            cost += left / type->terms.pallets * type->full_cost;
            left %= type->terms.pallets;
        }
    convoy->odd_pallets = left;
    for (const lc_truck_type *type = tariff->types; type < end && odd_cost > 0; type++) {
        lc_money own = lc_odd_truck_cost(type, left);
        if (own < odd_cost) {
            odd_cost = own;
            convoy->odd_type = type;
        }
    }
    return cost + odd_cost;
}

lc_money lc_decode(lc_decoder *decoder, lc_chromosome *chromosome)
{
    const lc_lane *lane = decoder->lane;
    sum_dispatches(decoder, chromosome->dispatches);
    memset(decoder->convoys, 0, (size_t)lane->steps * sizeof *decoder->convoys);
    lc_money cost = 0;
    for (int32_t i = 0; i < lane->product_count; i++)
        cost += decode_product(decoder, i, chromosome->orders + i * lane->steps);
    for (int32_t step = 0; step < lane->steps; step++)
        cost += allot_trucks(lc_lane_tariff(lane, step), &decoder->convoys[step]);
    return cost;
}

static void list_trucks(const lc_decoder *decoder, int32_t step, lc_arena *arena, lc_plan *plan)
{
    const lc_tariff *tariff = lc_lane_tariff(decoder->lane, step);
    const lc_convoy *convoy = &decoder->convoys[step];
    int64_t left = convoy->pallets;
    for (const lc_truck_type *type = tariff->types; type < tariff->types + tariff->type_count;
         type++) {
        int64_t full = left / type->terms.pallets;
        int64_t odd = type == convoy->odd_type ? convoy->odd_pallets : 0;
        left %= type->terms.pallets;
        if (full + odd > 0)
            LC_PUSH(
                arena, &plan->trucks,
                (lc_trucks){step, type->kind, full + (odd > 0), full * type->terms.pallets + odd});
    }
}

lc_plan lc_decoded_plan(const lc_decoder *decoder, const lc_chromosome *chromosome, lc_arena *arena)
{
    const lc_lane *lane = decoder->lane;
    lc_plan plan = {0};
    for (int32_t step = 0; step < lane->steps; step++) {
        for (int32_t i = 0; i < lane->product_count; i++)
            LC_PUSH(arena, &plan.shipments,
                    (lc_shipment){step, i, decoder->arrivals[i * lane->steps + step]});
        list_trucks(decoder, step, arena, &plan);
    }
    const int64_t *genes = chromosome->dispatches;
    for (int32_t i = 0; i < lane->order_count; i++)
        for (int32_t step = lane->orders[i].earliest; step <= lane->orders[i].latest; step++)
            LC_PUSH(arena, &plan.dispatches, (lc_dispatch){step, i, *genes++});
    return plan;
}
