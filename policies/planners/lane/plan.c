#include "policies/planners/lane/plan.h"

#include "sim/model/trucks.h"
#include "support/limits.h"
#include "support/radix.h"

#include <stdlib.h>

static lc_status fail_misfit(const lc_lane *lane, const char *part, lc_error *error)
{
    return lc_fail(error, LC_FAILED, "internal error: a plan's %s do not fit %s", part,
                   lc_lane_label(lane->instance, lane->index));
}

lc_cargo lc_plan_take_delivery(const lc_lane *lane, const lc_plan *plan, size_t *at)
{
    lc_cargo cargo = {0};
    const lc_shipment *rows = plan->shipments.items;
    for (int32_t step = rows[*at].period; *at < plan->shipments.count && rows[*at].period == step;
         (*at)++)
        cargo = lc_cargo_sum(cargo, lc_lane_cargo(lane, rows[*at].product, step, rows[*at].units));
    return cargo;
}

bool lc_plan_fits_trucks(const lc_lane *lane, const lc_plan *plan)
{
    for (size_t i = 0; i < plan->shipments.count;) {
        int32_t step = plan->shipments.items[i].period;
        if (lc_lane_freight(lane, step, lc_plan_take_delivery(lane, plan, &i)) >= LC_MONEY_INFINITE)
            return false;
    }
    return true;
}

lc_status lc_plan_book_trucks(const lc_lane *lane, lc_plan *plan, lc_arena *arena, lc_error *error)
{
    plan->trucks = (lc_plan){0}.trucks;
    lc_plan_tidy(plan);
    for (size_t i = 0; i < plan->shipments.count;) {
        int32_t step = plan->shipments.items[i].period;
        lc_cargo cargo = lc_plan_take_delivery(lane, plan, &i);
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        lc_truck_load loads[LC_MAX_TRUCK_KINDS];
        if (lc_tariff_book(tariff, lc_cargo_pallets(cargo), cargo.weight, loads) >=
            LC_MONEY_INFINITE)
            return fail_misfit(lane, "pallets", error);
        for (int32_t type = 0; type < tariff->type_count; type++)
            if (loads[type].count > 0)
                LC_PUSH(arena, &plan->trucks,
                        (lc_trucks){step, tariff->types[type].kind, loads[type].count,
                                    loads[type].pallets});
    }
    lc_plan booked = {.trucks = plan->trucks}; /* the tariff lists its types by rate */
    lc_plan_tidy(&booked);
    plan->trucks = booked.trucks;
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

/* One product's stock while a plan is priced. */
typedef struct {
    int64_t units;
    int32_t since;    /* holding is paid for the steps before this one */
    int64_t left;     /* units that were dispatched in that step */
    int32_t supplies; /* that have arrived */
} stock_line;

static lc_money hold_until(const lc_lane *lane, int32_t index, stock_line *stock, int32_t step)
{
    int32_t since = stock->since;
    if (since == step)
        return 0;
    stock->since = step;
    stock->left = 0;
    return lc_lane_holding_between(lane, index, since, step, stock->units);
}

/* Brings the stock forward to `step` and changes it. Returns the holding on the way. */
static lc_money move_stock(const lc_lane *lane, int32_t index, stock_line *stock, int32_t step,
                           int64_t change)
{
    const lc_lane_product *product = &lane->products[index];
    lc_money cost = 0;
    for (; stock->supplies < product->supply_count; stock->supplies++) {
        const lc_shipment *supply = &product->supplies[stock->supplies];
        if (supply->period > step)
            break;
        cost += hold_until(lane, index, stock, supply->period);
        stock->units += supply->units;
    }
    cost += hold_until(lane, index, stock, step);
    stock->units += change;
    return cost;
}

static lc_money price_freight(const lc_lane *lane, const lc_plan *plan)
{
    lc_money cost = 0;
    for (size_t i = 0; i < plan->trucks.count; i++) {
        const lc_trucks *trucks = &plan->trucks.items[i];
        lc_vehicle_terms terms = lc_truck_terms(lane->instance, trucks->kind, lane->index,
                                                lane->periods[trucks->period]);
        cost +=
            lc_trucks_cost(&terms, &lc_vehicle_of(lane->instance, trucks->kind)->pallet_discount,
                           trucks->count, trucks->pallets);
    }
    return cost;
}

lc_status lc_plan_price(const lc_lane *lane, const lc_plan *plan, lc_arena *arena, lc_money *cost,
                        lc_error *error)
{
    stock_line *stocks = LC_NEW(arena, stock_line, lane->product_count);
    if (!stocks)
        return lc_fail_memory(error);
    lc_money total = price_freight(lane, plan);
    size_t arrived = 0;
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        const lc_dispatch *dispatch = &plan->dispatches.items[i];
        int32_t step = dispatch->period, product = lane->orders[dispatch->order].product;
        for (; arrived < plan->shipments.count; arrived++) {
            const lc_shipment *in = &plan->shipments.items[arrived];
            if (in->period > step)
                break;
            total += move_stock(lane, in->product, &stocks[in->product], in->period, in->units) +
                     lc_lane_arrival_cost(lane, in->product, in->period, in->units);
        }
        stock_line *stock = &stocks[product];
        total += move_stock(lane, product, stock, step, -dispatch->units);
        total += lc_lane_dispatch_cost(lane, product, step, stock->left + dispatch->units) -
                 lc_lane_dispatch_cost(lane, product, step, stock->left);
        total += dispatch->units * lc_lane_penalty(lane, dispatch->order, step);
        stock->left += dispatch->units;
        if (stock->units < 0)
            return fail_misfit(lane, "dispatches", error);
    }
    if (arrived < plan->shipments.count)
        return fail_misfit(lane, "shipments", error);
    for (int32_t i = 0; i < lane->product_count && (lane->features & LC_HAS_LEFTOVERS); i++)
        total += move_stock(lane, i, &stocks[i], lane->steps, 0);
    *cost = total;
    return LC_OK;
}

void lc_plan_to_instance(const lc_lane *lane, lc_plan *plan)
{
    for (size_t i = 0; i < plan->shipments.count; i++) {
        lc_shipment *shipment = &plan->shipments.items[i];
        shipment->period = lane->periods[shipment->period];
        shipment->product = lane->products[shipment->product].product;
    }
    for (size_t i = 0; i < plan->trucks.count; i++)
        plan->trucks.items[i].period = lane->periods[plan->trucks.items[i].period];
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        lc_dispatch *dispatch = &plan->dispatches.items[i];
        dispatch->period = lane->periods[dispatch->period];
        dispatch->order = lane->orders[dispatch->order].order;
    }
    lc_plan_tidy(plan);
}

static bool to_step(const lc_lane *lane, int32_t *period)
{
    int32_t given = *period;
    *period = lc_lane_step_of(lane, given);
    return *period < lane->steps && lane->periods[*period] == given;
}

typedef struct {
    int32_t in_instance, in_lane;
} order_pair;

static int by_instance_order(const void *left, const void *right)
{
    const order_pair *a = left, *b = right;
    return LC_ORDER(a->in_instance, b->in_instance);
}

static lc_status dispatches_to_lane(const lc_lane *lane, lc_plan *plan, lc_arena *arena,
                                    lc_error *error)
{
    size_t count = (size_t)lane->order_count;
    order_pair *pairs = LC_NEW(arena, order_pair, count);
    if (!pairs)
        return lc_fail_memory(error);
    for (int32_t i = 0; i < lane->order_count; i++)
        pairs[i] = (order_pair){lane->orders[i].order, i};
    LC_RADIX_SORT(pairs, count, order_pair, in_instance, in_lane, by_instance_order);
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        lc_dispatch *dispatch = &plan->dispatches.items[i];
        const order_pair *pair = bsearch(&(order_pair){.in_instance = dispatch->order}, pairs,
                                         count, sizeof *pairs, by_instance_order);
        if (!pair || !to_step(lane, &dispatch->period))
            return fail_misfit(lane, "dispatches", error);
        dispatch->order = pair->in_lane;
    }
    return LC_OK;
}

lc_status lc_plan_to_lane(const lc_lane *lane, lc_plan *plan, lc_arena *arena, lc_error *error)
{
    for (size_t i = 0; i < plan->shipments.count; i++) {
        lc_shipment *shipment = &plan->shipments.items[i];
        shipment->product = lc_lane_product_of(lane, shipment->product);
        if (shipment->product < 0 || !to_step(lane, &shipment->period))
            return fail_misfit(lane, "shipments", error);
    }
    for (size_t i = 0; i < plan->trucks.count; i++)
        if (!to_step(lane, &plan->trucks.items[i].period))
            return fail_misfit(lane, "trucks", error);
    if (plan->dispatches.count > 0)
        LC_TRY(dispatches_to_lane(lane, plan, arena, error));
    lc_plan_tidy(plan);
    return LC_OK;
}
