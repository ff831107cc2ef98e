#include "policies/planners/mip/outline.h"

#include "support/limits.h"

#include <string.h>

static bool has_trucks(const lc_lane *lane, int32_t step)
{
    return lc_lane_tariff(lane, step)->type_count > 0;
}

static void mark_product(const lc_lane *lane, const lc_lane_product *product, bool *is_event)
{
    for (int32_t i = 0; i < product->supply_count; i++)
        is_event[product->supplies[i].period] = true;
    for (int32_t step = 1; product->varies && step < lane->steps; step++)
        if (memcmp(&product->terms[step], &product->terms[step - 1], sizeof *product->terms) != 0)
            is_event[step - 1] = is_event[step] = true;
}

static void mark_events(const lc_lane *lane, bool *is_event)
{
    is_event[0] = is_event[lane->steps - 1] = true;
    for (const lc_demand *order = lane->orders; order < lane->orders + lane->order_count; order++) {
        is_event[order->earliest] = is_event[order->latest] = true;
        int32_t due = lc_lane_step_of(lane, lane->instance->orders.items[order->order].due);
        if ((lane->features & LC_HAS_SOFT_WINDOWS) && due < lane->steps)
            is_event[due] = true;
    }
    for (int32_t i = 0; i < lane->product_count; i++)
        mark_product(lane, &lane->products[i], is_event);
    for (int32_t step = 0, before = -1; step < lane->steps; step++) {
        if (!has_trucks(lane, step))
            continue;
        if (before >= 0 && lc_lane_tariff(lane, before)->types != lc_lane_tariff(lane, step)->types)
            is_event[before] = is_event[step] = true;
        before = step;
    }
}

lc_outline lc_outline_start(const lc_lane *full, lc_arena *arena)
{
    lc_outline outline = {full, .is_event = LC_NEW(arena, bool, full->steps)};
    if (!outline.is_event)
        return outline;
    mark_events(full, outline.is_event);
    outline.is_kept = LC_COPY(arena, outline.is_event, full->steps);
    return outline;
}

void lc_outline_keep_steps(lc_outline *outline, const lc_plan *plan)
{
    for (size_t i = 0; i < plan->shipments.count; i++)
        outline->is_kept[plan->shipments.items[i].period] = true;
    for (size_t i = 0; i < plan->dispatches.count; i++)
        outline->is_kept[plan->dispatches.items[i].period] = true;
}

bool lc_outline_has_steps(const lc_outline *outline, const lc_plan *plan)
{
    bool has_all = true;
    for (size_t i = 0; i < plan->shipments.count; i++)
        has_all &= outline->is_kept[plan->shipments.items[i].period];
    for (size_t i = 0; i < plan->dispatches.count; i++)
        has_all &= outline->is_kept[plan->dispatches.items[i].period];
    return has_all;
}

static void choose_steps(lc_outline *outline)
{
    const lc_lane *full = outline->full;
    bool *is_kept = outline->is_kept;
    for (int32_t step = 0; step + 1 < full->steps; step++)
        is_kept[step + 1] |= is_kept[step] && !lc_lane_is_open(full, step);
    for (int32_t step = full->steps - 1; step > 0; step--)
        is_kept[step - 1] |= is_kept[step] && !lc_lane_is_open(full, step);
    outline->lane.steps = 0;
    for (int32_t step = 0; step < full->steps; step++) {
        outline->own_steps[step] = outline->lane.steps;
        if (is_kept[step])
            outline->full_steps[outline->lane.steps++] = step;
    }
    outline->full_steps[outline->lane.steps] = full->steps;
}

/* Of an array by the full lane's step, the first `count` items that the outline has. */
static void *pick(const lc_outline *outline, const void *items, int32_t count, size_t size,
                  lc_arena *arena)
{
    char *picked = lc_arena_new(arena, (size_t)count, size);
    for (int32_t step = 0; picked && step < count; step++)
        memcpy(picked + step * size, (const char *)items + outline->full_steps[step] * size, size);
    return picked;
}

static void draw_goods(lc_outline *outline, lc_arena *arena)
{
    lc_lane *lane = &outline->lane;
    lc_demand *orders = LC_COPY(arena, lane->orders, lane->order_count);
    lc_lane_product *products = LC_COPY(arena, lane->products, lane->product_count);
    for (int32_t i = 0; orders && i < lane->order_count; i++) {
        orders[i].earliest = outline->own_steps[orders[i].earliest];
        orders[i].latest = outline->own_steps[orders[i].latest];
    }
    for (int32_t i = 0; products && i < lane->product_count; i++) {
        lc_lane_product *product = &products[i];
        if (product->varies)
            product->terms =
                pick(outline, product->terms, lane->steps, sizeof *product->terms, arena);
        if (product->supply_count == 0)
            continue;
        lc_shipment *supplies = LC_COPY(arena, product->supplies, product->supply_count);
        for (int32_t at = 0; supplies && at < product->supply_count; at++)
            supplies[at].period = outline->own_steps[supplies[at].period];
        product->supplies = supplies;
    }
    lane->orders = orders;
    lane->products = products;
}

/* With the trucks of so many steps together. */
static lc_tariff lift(const lc_tariff *tariff, int64_t steps, lc_arena *arena)
{
    lc_truck_type types[LC_MAX_TRUCK_KINDS];
    for (int32_t i = 0; i < tariff->type_count; i++) {
        types[i] = tariff->types[i];
        if (types[i].terms.available < LC_MAX_CAPACITY)
            types[i].terms.available = lc_min(LC_MAX_CAPACITY, types[i].terms.available * steps);
    }
    return lc_tariff_build(types, tariff->type_count, 0, arena);
}

static void draw_trucks(lc_outline *outline, lc_arena *arena)
{
    lc_tariff *tariffs = LC_NEW(arena, lc_tariff, outline->lane.steps), lifted = {0};
    const lc_truck_type *lifted_from = NULL;
    for (int32_t step = 0; step < outline->lane.steps && !arena->failed; step++) {
        const int32_t *at = &outline->full_steps[step];
        tariffs[step] = *lc_lane_tariff(outline->full, *at);
        bool stands_for_more = (step > 0 && at[-1] < *at - 1) ||
                               (at[1] > *at + 1 && lc_lane_rewards_haste(outline->full));
        if (!stands_for_more || !lc_tariff_has_limits(&tariffs[step]))
            continue;
        if (tariffs[step].types != lifted_from)
            lifted = lift(&tariffs[step], outline->full->steps, arena);
        lifted_from = tariffs[step].types;
        tariffs[step] = lifted;
    }
    outline->lane.tariffs = tariffs;
    outline->lane.features |= LC_HAS_VARYING_TARIFF;
}

void lc_outline_draw(lc_outline *outline, lc_arena *arena)
{
    const lc_lane *full = outline->full;
    lc_lane *lane = &outline->lane;
    *lane = *full;
    outline->own_steps = LC_NEW(arena, int32_t, full->steps);
    outline->full_steps = LC_NEW(arena, int32_t, full->steps + 1);
    if (arena->failed)
        return;
    choose_steps(outline);
    if (lane->steps == full->steps)
        return;
    lane->periods = pick(outline, full->periods, lane->steps + 1, sizeof *full->periods, arena);
    if (full->is_shut)
        lane->is_shut = pick(outline, full->is_shut, lane->steps, sizeof *full->is_shut, arena);
    draw_goods(outline, arena);
    draw_trucks(outline, arena);
}

void lc_outline_translate(const int32_t *steps, lc_plan *plan)
{
    for (size_t i = 0; i < plan->shipments.count; i++)
        plan->shipments.items[i].period = steps[plan->shipments.items[i].period];
    for (size_t i = 0; i < plan->trucks.count; i++)
        plan->trucks.items[i].period = steps[plan->trucks.items[i].period];
    for (size_t i = 0; i < plan->dispatches.count; i++)
        plan->dispatches.items[i].period = steps[plan->dispatches.items[i].period];
}

/* Over how many steps the trucks that the outline books would have to be spread. */
static int64_t steps_needed(const lc_tariff *real, const lc_tariff *lifted, lc_cargo cargo)
{
    lc_truck_load loads[LC_MAX_TRUCK_KINDS];
    lc_tariff_book(lifted, lc_cargo_pallets(cargo), cargo.weight, loads);
    int64_t most = 2;
    for (int32_t i = 0; i < lifted->type_count; i++)
        for (const lc_truck_type *type = real->types; type < real->types + real->type_count; type++)
            if (type->kind == lifted->types[i].kind && type->terms.available != LC_UNLIMITED)
                most = lc_max(most, lc_ceil_div(loads[i].count, type->terms.available));
    return most;
}

static void keep_beside(lc_outline *outline, int32_t step, int32_t direction, int64_t count)
{
    for (step += direction; count > 0 && step >= 0 && step < outline->full->steps;
         step += direction) {
        outline->is_kept[step] = true;
        count -= has_trucks(outline->full, step);
    }
}

bool lc_outline_refine(lc_outline *outline, const lc_plan *plan)
{
    const lc_lane *lane = &outline->lane;
    bool has_grown = false;
    for (size_t i = 0; i < plan->shipments.count;) {
        int32_t step = plan->shipments.items[i].period, at = outline->full_steps[step];
        lc_cargo cargo = lc_plan_take_delivery(lane, plan, &i);
        if (lc_lane_freight(outline->full, at, cargo) <= lc_lane_freight(lane, step, cargo))
            continue;
        int64_t count =
            steps_needed(lc_lane_tariff(outline->full, at), lc_lane_tariff(lane, step), cargo);
        count += outline->refinements;
        /* What is too much for a step mostly comes sooner, unless it was already too late. */
        bool is_late = lc_lane_rewards_haste(lane) && !outline->is_event[at] &&
                       outline->full_steps[step + 1] > at + 1;
        keep_beside(outline, at, -1, is_late && outline->is_kept[at - 1] ? 0 : count);
        if (lc_lane_rewards_haste(lane))
            keep_beside(outline, at, 1, is_late ? count : 1);
        has_grown = true;
    }
    return has_grown;
}
