/* Once the arrivals are settled, no product's dispatches depend on another's. */
#include "policies/planners/lane/dispatch/goods.h"
#include "policies/planners/lane/plan.h"

static bool minds_timing(const lc_lane *lane, int32_t product)
{
    return (lane->features & LC_HAS_WINDOWS) &&
           ((lane->features & (LC_HAS_SOFT_WINDOWS | LC_HAS_WHOLE_ORDERS)) ||
            lane->products[product].varies || lc_lane_dispatch(lane, product, 0).setup > 0);
}

/* The shipments and the supplies, by product and step. `ends` gets the end of each product's. */
static lc_shipment *gather_inflow(const lc_lane *lane, const lc_plan *plan, size_t *ends,
                                  lc_arena *arena)
{
    for (size_t i = 0; i < plan->shipments.count; i++)
        ends[plan->shipments.items[i].product]++;
    size_t count = 0;
    for (int32_t i = 0; i < lane->product_count; i++) {
        size_t start = count;
        count += ends[i] + (size_t)lane->products[i].supply_count;
        ends[i] = start;
    }
    lc_shipment *inflow = LC_NEW(arena, lc_shipment, count);
    if (!inflow)
        return NULL;
    for (size_t i = 0; i < plan->shipments.count; i++)
        inflow[ends[plan->shipments.items[i].product]++] = plan->shipments.items[i];
    for (int32_t i = 0; i < lane->product_count; i++) {
        for (int32_t supply = 0; supply < lane->products[i].supply_count; supply++)
            inflow[ends[i]++] = lane->products[i].supplies[supply];
        size_t start = i > 0 ? ends[i - 1] : 0;
        lc_sort(inflow + start, ends[i] - start, sizeof *inflow, lc_shipments_by_product);
    }
    return inflow;
}

/* `scratch` lasts for the lane, and `brief` for one product. */
static lc_status dispatch_products(const lc_lane *lane, lc_plan *plan, lc_arena *arena,
                                   lc_arena *scratch, lc_arena *brief, lc_error *error)
{
    size_t *ends = LC_NEW(scratch, size_t, lane->product_count);
    int32_t *slot_of = LC_NEW(scratch, int32_t, lane->steps);
    const lc_shipment *inflow = scratch->failed ? NULL : gather_inflow(lane, plan, ends, scratch);
    if (!inflow || !LC_RESERVE(arena, &plan->dispatches,
                               (size_t)lane->order_count + ends[lane->product_count - 1]))
        return lc_fail_memory(error);
    for (int32_t i = 0; i < lane->product_count; i++) {
        lc_arrived_goods goods = {lane, i, inflow + (i > 0 ? ends[i - 1] : 0), inflow + ends[i]};
        lc_dispatches rows = {0};
        bool fits = lc_dispatch_earliest(&goods, &rows, brief);
        if (fits && minds_timing(lane, i))
            lc_dispatch_cheapest(&goods, slot_of, &rows, brief);
        for (size_t row = 0; row < rows.count; row++)
            LC_PUSH(arena, &plan->dispatches, rows.items[row]);
        if (brief->failed || arena->failed)
            return lc_fail_memory(error);
        if (!fits)
            return lc_fail(error, LC_FAILED,
                           "internal error: a plan's arrivals of %s do not fit the orders of %s",
                           lane->products[i].given->name,
                           lc_lane_label(lane->instance, lane->index));
        lc_arena_reset(brief);
    }
    return LC_OK;
}

lc_status lc_plan_dispatch(const lc_lane *lane, lc_plan *plan, lc_arena *arena, lc_error *error)
{
    lc_arena scratch = {0}, brief = {0};
    plan->dispatches = (lc_plan){0}.dispatches;
    lc_status status = dispatch_products(lane, plan, arena, &scratch, &brief, error);
    lc_arena_free(&scratch);
    lc_arena_free(&brief);
    lc_plan_tidy(plan);
    return status;
}
