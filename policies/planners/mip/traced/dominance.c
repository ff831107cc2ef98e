/*
 * Deliveries and dispatches that some optimum does without, unless another one calls for them.
 * Barring them spares the search many plans that differ only by a day.
 */
#include "policies/planners/mip/lane_model.h"
#include "policies/planners/mip/outline.h"

/* The first binary needs the second, so LC_MIP_NONE for that bars it outright. */
static void add_link(lc_lane_model *model, int32_t step, int32_t binary, int32_t needed)
{
    if (binary == LC_MIP_NONE)
        return;
    int32_t row =
        lc_mip_row(model->mip, LC_AT_MOST, 0, "follow(%s)", lc_model_place(model, "", step));
    lc_mip_term(model->mip, row, binary, 1);
    lc_mip_term(model->mip, row, needed, -1);
}

static bool is_no_dearer_next(const lc_lane *lane, int32_t step)
{
    for (int32_t i = 0; i < lane->product_count; i++) {
        const lc_product_terms *now = lc_lane_terms(lane, i, step);
        const lc_product_terms *next = lc_lane_terms(lane, i, step + 1);
        if (next->units_per_pallet < now->units_per_pallet || next->order_cost > now->order_cost ||
            next->unit_cost > now->unit_cost || next->dispatch_unit_cost > now->dispatch_unit_cost)
            return false;
    }
    return true;
}

static bool is_limited(const lc_outline *outline, int32_t step)
{
    return lc_tariff_has_limits(lc_outline_real_tariff(outline, step)) &&
           !lc_outline_lifts(outline, step);
}

/*
 * Where nothing is gained by haste, a delivery that meets no deadline can wait for the next open
 * step on the same terms. It joins that step's own delivery, unless the trucks there are limited.
 */
static void add_postponements(lc_lane_model *model, const lc_outline *outline)
{
    const lc_lane *lane = model->lane;
    bool *has_deadline = LC_NEW(model->mip->arena, bool, lane->steps);
    if (!has_deadline)
        return;
    for (int32_t i = 0; i < lane->order_count; i++)
        has_deadline[lane->orders[i].latest] = true;
    for (int32_t step = lane->steps - 1, next = -1; step >= 0; step--) {
        if (next >= 0 && (has_deadline[step] || !is_no_dearer_next(lane, step)))
            next = -1;
        if (next >= 0 && lc_outline_real_tariff(outline, step)->types ==
                             lc_outline_real_tariff(outline, next)->types)
            add_link(model, step, model->steps[step].delivery,
                     is_limited(outline, next) ? model->steps[next].delivery : LC_MIP_NONE);
        if (lc_lane_is_open(lane, step))
            next = step;
    }
}

/* Whether these steps of the full lane are all open, and no closed day lies between them. */
static bool is_even(const lc_lane *full, int32_t first, int32_t last)
{
    for (int32_t step = first; step <= last; step++)
        if (!lc_lane_is_open(full, step))
            return false;
    return full->instance->closures.count == 0 ||
           full->periods[last] - full->periods[first] == last - first;
}

/*
 * Between two events, a run of deliveries on consecutive days can be shifted at a linear cost. So
 * in some optimum each run reaches one of the two, and the part of it that the outline lacks costs
 * no more in the last step that it has.
 */
static void add_runs(lc_lane_model *model, const lc_outline *outline)
{
    const int32_t *full_steps = outline->full_steps;
    for (int32_t first = 0, last = 1; last < model->lane->steps; last++) {
        if (!outline->is_event[full_steps[last]])
            continue;
        int32_t gap = first; /* the step after which some are left out */
        while (gap < last && full_steps[gap + 1] == full_steps[gap] + 1)
            gap++;
        if (gap < last && is_even(outline->full, full_steps[first], full_steps[last]))
            for (int32_t step = first + 1; step < last; step++)
                add_link(model, step, model->steps[step].delivery,
                         model->steps[step <= gap ? step - 1 : step + 1].delivery);
        first = last;
    }
}

/* Whether the cost of a product's dispatch can change its slope at this step, arrivals aside. */
static bool is_own_event(const lc_lane_model *model, int32_t index, int32_t step)
{
    const lc_lane *lane = model->lane;
    const lc_lane_product *product = &lane->products[index];
    for (int32_t i = product->first_order; i < product->first_order + product->order_count; i++) {
        const lc_demand *order = &lane->orders[i];
        int32_t due = lane->instance->orders.items[order->order].due;
        if (order->earliest == step || order->latest == step ||
            ((lane->features & LC_HAS_SOFT_WINDOWS) && lc_lane_step_of(lane, due) == step))
            return true;
    }
    for (int32_t other = step - 1; other <= step + 1; other += 2) {
        const lc_product_terms *one = lc_lane_terms(lane, index, step);
        const lc_product_terms *two = lc_lane_terms(lane, index, other);
        if (!lc_lane_may_dispatch(lane, other) || one->holding_cost != two->holding_cost ||
            one->dispatch_cost != two->dispatch_cost ||
            one->dispatch_unit_cost != two->dispatch_unit_cost)
            return true;
    }
    return model->products[index].cells[step].supply > 0;
}

/* In any other step, a dispatch could shift at a linear cost, unless goods arrive then. */
static void add_dispatch_links(lc_lane_model *model, int32_t index)
{
    const lc_model_product *product = &model->products[index];
    for (int32_t step = 1; step + 1 < product->steps; step++) {
        if (is_own_event(model, index, step))
            continue;
        const lc_model_cell *cell = &product->cells[step];
        int32_t arrival =
            cell->ordered != LC_MIP_NONE ? cell->ordered : model->steps[step].delivery;
        add_link(model, step, cell->dispatched, arrival);
        for (size_t at = 0; at < product->batches.count && cell->dispatched == LC_MIP_NONE; at++) {
            const lc_batch *batch = &product->batches.items[at];
            if (batch->leaves && batch->lot > 1 && batch->earliest < step && step < batch->latest)
                add_link(model, step, batch->leaves[step - batch->earliest], arrival);
        }
    }
}

/* Where a step stands for several deliveries, a product may pay several setups. `setups` counts
 * them. */
static void add_further_setups(lc_lane_model *model, int32_t product, int32_t step,
                               int64_t capacity, int32_t setups)
{
    lc_mip *mip = model->mip;
    const lc_lane *lane = model->lane;
    const char *place = lc_model_place(model, lc_model_product_name(model, product), step);
    double setup = lc_model_price(model, lc_lane_arrival(lane, product, step).setup);
    lc_column count = lc_integer(setup, (double)lane->products[product].quantity);
    count.priority = LC_BRANCH_FIRST;
    int32_t further = lc_mip_column(mip, count, "ordered_again(%s)", place);
    int32_t first = model->products[product].cells[step].ordered;
    first = first != LC_MIP_NONE ? first : model->steps[step].delivery;
    lc_mip_term(mip, setups, first, 1);
    lc_mip_term(mip, setups, further, 1);
    if (capacity >= model->steps[step].most_pallets)
        return;
    double room = (double)capacity * (double)lc_lane_pallet_size(lane, product, step);
    int32_t row = lc_mip_row(mip, LC_AT_MOST, 0, "order_room(%s)", place);
    lc_model_add_arrival_terms(model, row, product, step, 1);
    lc_mip_term(mip, row, first, -room);
    lc_mip_term(mip, row, further, -room);
}

/* Trucks beyond a lifted limit belong to further deliveries, and each delivery has some setup. */
static void add_further_deliveries(lc_lane_model *model, int32_t index, const lc_tariff *real)
{
    lc_mip *mip = model->mip;
    const lc_model_step *step = &model->steps[index];
    const char *place = lc_model_place(model, "", index);
    int32_t further =
        lc_mip_column(mip, lc_continuous(0, (double)model->lane->periods[model->lane->steps]),
                      "further_deliveries(%s)", place);
    int32_t setups = lc_mip_row(mip, LC_AT_LEAST, 0, "further_setups(%s)", place);
    lc_mip_term(mip, setups, further, -1);
    lc_mip_term(mip, setups, step->delivery, -1);
    for (int32_t i = 0; i < model->lane->product_count; i++)
        if (index < model->products[i].steps && model->products[i].cells[index].sources.count > 0)
            add_further_setups(model, i, index, real->capacity, setups);
    for (size_t at = 0; at < step->trucks.count; at++)
        for (const lc_truck_type *type = real->types; type < real->types + real->type_count;
             type++) {
            if (type->kind != step->trucks.items[at].type->kind ||
                type->terms.available == LC_UNLIMITED)
                continue;
            int32_t row = lc_mip_row(mip, LC_AT_MOST, 0, "further_trucks(%s)", place);
            lc_mip_term(mip, row, step->trucks.items[at].column, 1);
            lc_mip_term(mip, row, step->delivery, -(double)type->terms.available);
            lc_mip_term(mip, row, further, -(double)type->terms.available);
        }
}

void lc_model_add_dominance(lc_lane_model *model, const lc_outline *outline)
{
    if (lc_lane_rewards_haste(model->lane))
        add_runs(model, outline);
    else
        add_postponements(model, outline);
    const lc_lane *lane = model->lane;
    for (int32_t i = 0; i < lane->product_count && lc_lane_rewards_haste(lane); i++)
        add_dispatch_links(model, i);
    for (int32_t step = 0; step < lane->steps && (lane->features & LC_HAS_ORDER_COSTS); step++)
        if (model->steps[step].delivery != LC_MIP_NONE && lc_outline_lifts(outline, step))
            add_further_deliveries(model, step, lc_outline_real_tariff(outline, step));
}
