#include "policies/planners/mip/lane_model.h"

#include "policies/planners/planner.h"

/* Beyond these, the larger relaxation costs more than its better bound saves. */
enum { MOST_TRACED_ORDERS = 200, MOST_SOURCES = 30000 };

void lc_model_add_constant(lc_lane_model *model, lc_money cost)
{
    model->constant += cost;
    model->mip->constant += lc_money_to_double(cost);
}

double lc_model_price(lc_lane_model *model, lc_money cost)
{
    model->grain = lc_gcd(model->grain, cost < 0 ? -cost : cost);
    return lc_money_to_double(cost);
}

const char *lc_model_place(const lc_lane_model *model, const char *subject, int32_t step)
{
    if (!model->mip->named)
        return "";
    const lc_lane *lane = model->lane;
    const char *customer = lc_lane_customer(lane->instance, lane->index);
    const char *supplier = lc_lane_supplier(lane->instance, lane->index);
    return lc_format(model->mip->arena, "%s%s%s%s%s%s%d", customer, *customer ? "," : "", supplier,
                     *supplier ? "," : "", subject, *subject ? "," : "", lane->periods[step]);
}

const char *lc_model_product_name(const lc_lane_model *model, int32_t product)
{
    const lc_lane *lane = model->lane;
    return lane->instance->products.items[lane->products[product].product].name;
}

const char *lc_model_batch_name(const lc_lane_model *model, const lc_batch *batch)
{
    const lc_lane *lane = model->lane;
    return model->mip->named ? lc_order_name(lane->instance, lane->orders[batch->first_order].order,
                                             model->mip->arena)
                             : "";
}

static int32_t steps_of(const lc_lane *lane, const lc_lane_product *product)
{
    if ((lane->features & LC_HAS_LEFTOVERS) && product->supply_count > 0)
        return lane->steps;
    return lane->orders[product->first_order + product->order_count - 1].latest + 1;
}

bool lc_lane_model_fits(const lc_lane *lane)
{
    int64_t cells = 0, dispatches = 0;
    for (int32_t i = 0; i < lane->product_count; i++)
        cells += steps_of(lane, &lane->products[i]);
    for (int32_t i = 0; i < lane->order_count; i++)
        dispatches += lane->orders[i].latest - lane->orders[i].earliest;
    return cells <= LC_MAX_MODEL_CELLS && dispatches <= LC_MAX_MODEL_CELLS;
}

bool lc_lane_model_traces(const lc_lane *lane)
{
    int64_t sources = 0;
    for (int32_t i = 0; i < lane->order_count; i++)
        sources += lane->orders[i].latest + 1;
    return lane->order_count <= MOST_TRACED_ORDERS && sources <= MOST_SOURCES;
}

static bool belongs_to(const lc_lane *lane, int32_t order, const lc_batch *batch)
{
    const lc_demand *demand = &lane->orders[order];
    if (demand->earliest != batch->earliest || demand->latest != batch->latest)
        return false;
    if ((lane->features & LC_HAS_WHOLE_ORDERS) && batch->earliest < batch->latest)
        return order == batch->first_order;
    for (int32_t step = batch->earliest; step <= batch->latest; step++)
        if (lc_lane_penalty(lane, order, step) != lc_lane_penalty(lane, batch->first_order, step))
            return false;
    return true;
}

static void lay_out_product(lc_lane_model *model, int32_t index)
{
    lc_arena *arena = model->mip->arena;
    const lc_lane_product *given = &model->lane->products[index];
    lc_model_product *product = &model->products[index];
    product->steps = steps_of(model->lane, given);
    product->cells = LC_NEW(arena, lc_model_cell, product->steps);
    for (int32_t step = 0; product->cells && step < product->steps; step++) {
        lc_model_cell *cell = &product->cells[step];
        cell->arrive = cell->stock = cell->pallets = cell->ordered = cell->dispatched = LC_MIP_NONE;
    }
    for (int32_t i = 0; product->cells && i < given->supply_count; i++)
        product->cells[lc_min(given->supplies[i].period, product->steps - 1)].supply +=
            given->supplies[i].units;

    const lc_demand *orders = model->lane->orders;
    for (int32_t i = given->first_order, end = i + given->order_count; i < end;) {
        lc_batch batch = {
            .first_order = i, .earliest = orders[i].earliest, .latest = orders[i].latest};
        for (; i < end && belongs_to(model->lane, i, &batch); i++) {
            batch.order_count++;
            batch.quantity += orders[i].quantity;
        }
        batch.lot = model->lane->features & LC_HAS_WHOLE_ORDERS ? batch.quantity : 1;
        LC_PUSH(arena, &product->batches, batch);
    }
}

/* The book's own, unless the lightest product would be lost in a solver's tolerances. */
static double weight_unit(const lc_lane *lane)
{
    int64_t unit = 1000000;
    for (int32_t i = 0; i < lane->product_count; i++)
        while (lane->products[i].given->weight > 0 && unit > 10 * lane->products[i].given->weight)
            unit /= 10;
    return (double)unit;
}

/*
 * Exact shares overfill pallets by a multiple of 1 / lcm(sizes). Rounding hides under a billionth
 * for each product, so it makes a difference only where that multiple is smaller still.
 */
static double share_slack(const lc_lane_model *model)
{
    const lc_lane *lane = model->lane;
    int64_t multiple = 1, count = 0;
    for (int32_t i = 0; i < lane->product_count; i++) {
        if (!lc_model_mixes(model, i))
            continue;
        count++;
        for (int32_t step = 0; step < (lane->products[i].varies ? lane->steps : 1); step++) {
            int64_t size = lc_lane_pallet_size(lane, i, step);
            multiple = lc_min(LC_PALLET_SHARES, multiple / lc_gcd(multiple, size) * size);
        }
    }
    return multiple * count < LC_PALLET_SHARES ? 0 : (double)count / (double)LC_PALLET_SHARES;
}

static lc_status lay_out(const lc_lane *lane, lc_mip *mip, lc_lane_model *model, lc_error *error)
{
    if (!lc_lane_model_fits(lane))
        return lc_fail(error, LC_BAD_INPUT,
                       "the MIP of %s would pass the limit of %d products or orders times periods; "
                       "use longer periods or a shorter book",
                       lc_lane_label(lane->instance, lane->index), LC_MAX_MODEL_CELLS);
    LC_TRY(lc_planner_require(&lc_planner_mip, lane, "leave that out of the book", error));
    lc_arena *arena = mip->arena;
    *model = (lc_lane_model){.lane = lane, .mip = mip, .weight_unit = weight_unit(lane)};
    model->share_slack = share_slack(model);
    model->products = LC_NEW(arena, lc_model_product, lane->product_count);
    model->steps = LC_NEW(arena, lc_model_step, lane->steps);
    for (int32_t i = 0; i < lane->product_count && !arena->failed; i++)
        lay_out_product(model, i);
    for (int32_t step = 0; step < lane->steps && !arena->failed; step++)
        model->steps[step] = (lc_model_step){.load = LC_MIP_NONE,
                                             .payload = LC_MIP_NONE,
                                             .delivery = LC_MIP_NONE,
                                             .mixed_pallets = LC_MIP_NONE};
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

static void end_core(lc_lane_model *model)
{
    model->core_columns = model->mip->columns.count;
    model->core_rows = model->mip->rows.count;
    model->core_terms = model->mip->terms.count;
}

typedef void part(lc_lane_model *model);

/* `parts` ends with NULL. */
static lc_status build(const lc_lane *lane, part *const *parts, lc_mip *mip, lc_lane_model *model,
                       lc_error *error)
{
    LC_TRY(lay_out(lane, mip, model, error));
    for (; *parts && !mip->arena->failed; parts++)
        (*parts)(model);
    return mip->arena->failed ? lc_fail_memory(error) : LC_OK;
}

lc_status lc_lane_model_trace(const lc_lane *lane, lc_mip *mip, lc_lane_model *model,
                              lc_error *error)
{
    static part *const PARTS[] = {lc_model_net_supplies,   lc_model_add_routes,
                                  lc_model_add_freight,    end_core,
                                  lc_model_add_deliveries, NULL};
    return build(lane, PARTS, mip, model, error);
}

lc_status lc_lane_model_build(const lc_lane *lane, lc_mip *mip, lc_lane_model *model,
                              lc_error *error)
{
    static part *const PARTS[] = {lc_model_add_goods,   lc_model_add_freight,  end_core,
                                  lc_model_add_sources, lc_model_add_rounding, NULL};
    return lane->instance->rules != 0 && lc_lane_model_traces(lane)
               ? lc_lane_model_trace(lane, mip, model, error)
               : build(lane, PARTS, mip, model, error);
}
