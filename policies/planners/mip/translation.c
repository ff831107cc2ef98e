#include "policies/planners/mip/translation.h"

#include "policies/planners/lane/plan.h"

static void fix(lc_column *columns, int32_t column, int64_t value)
{
    if (column != LC_MIP_NONE)
        columns[column].lower = columns[column].upper = (double)value;
}

static void fix_if_integer(lc_column *columns, int32_t column, int64_t value)
{
    if (column != LC_MIP_NONE && columns[column].integer)
        fix(columns, column, value);
}

static void fix_trucks(const lc_lane_model *model, const lc_plan *plan, lc_column *columns)
{
    size_t next = 0;
    for (int32_t step = 0; step < model->lane->steps; step++) {
        size_t first = next;
        while (next < plan->trucks.count && plan->trucks.items[next].period == step)
            next++;
        for (size_t i = 0; i < model->steps[step].trucks.count; i++) {
            const lc_model_trucks *trucks = &model->steps[step].trucks.items[i];
            int64_t count = 0;
            for (size_t row = first; row < next; row++)
                if (plan->trucks.items[row].kind == trucks->type->kind)
                    count = plan->trucks.items[row].count;
            if (count == 0 || trucks->type->discount->count == 0) /* tiers are left to the solver */
                fix(columns, trucks->column, count);
        }
    }
}

void lc_model_fix_to_plan(const lc_lane_model *model, const lc_plan *plan, lc_column *columns)
{
    const lc_lane *lane = model->lane;
    for (int32_t step = 0; step < lane->steps; step++)
        fix(columns, model->steps[step].delivery, 0);
    for (int32_t i = 0; i < lane->product_count; i++)
        for (int32_t step = 0; step < model->products[i].steps; step++) {
            const lc_model_cell *cell = &model->products[i].cells[step];
            fix_if_integer(columns, cell->arrive, 0);
            fix(columns, cell->pallets, 0);
            fix(columns, cell->ordered, 0);
            fix(columns, cell->dispatched, 0);
        }
    for (size_t i = 0; i < plan->shipments.count; i++) {
        lc_shipment shipment = plan->shipments.items[i];
        const lc_model_cell *cell = &model->products[shipment.product].cells[shipment.period];
        int64_t size = lc_lane_terms(lane, shipment.product, shipment.period)->units_per_pallet;
        fix(columns, cell->pallets, lc_ceil_div(shipment.units, size));
        fix_if_integer(columns, cell->arrive, shipment.units);
        fix(columns, model->steps[shipment.period].delivery, 1);
        fix(columns, cell->ordered, 1);
    }
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        lc_dispatch dispatch = plan->dispatches.items[i];
        int32_t product = lane->orders[dispatch.order].product;
        fix(columns, model->products[product].cells[dispatch.period].dispatched, 1);
        const lc_model_product *goods = &model->products[product];
        const lc_batch *batch = goods->batches.items - 1 +
                                LC_FIRST_FROM(goods->batches.items, goods->batches.count, lc_batch,
                                              first_order, dispatch.order + 1);
        if (batch->leaves)
            fix_if_integer(columns, batch->leaves[dispatch.period - batch->earliest], 1);
    }
    fix_trucks(model, plan, columns);
}

static int64_t units_in(const double *values, int32_t column)
{
    return column == LC_MIP_NONE ? 0 : llround(fmax(0, values[column]));
}

static int64_t arrival_in(const double *values, const lc_model_cell *cell)
{
    int64_t units = units_in(values, cell->arrive);
    for (size_t at = 0; cell->arrive == LC_MIP_NONE && at < cell->sources.count; at++)
        units += units_in(values, cell->sources.items[at].column);
    return units;
}

/* Deals a batch's units out to its orders, and takes them from `changes`, the stock's by step. */
static bool read_batch(const lc_lane *lane, const lc_batch *batch, const double *values,
                       int64_t *changes, lc_arena *arena, lc_plan *plan)
{
    int32_t order = batch->first_order - 1, last = order + batch->order_count;
    int64_t wanted = 0;
    for (size_t at = 0; at == 0 || at < batch->exits.count; at++) {
        const lc_exit *exit = batch->exits.count > 0 ? &batch->exits.items[at] : NULL;
        int32_t step = exit ? exit->step : batch->latest;
        int64_t units = exit ? (batch->leaves ? batch->lot : 1) * units_in(values, exit->column)
                             : batch->quantity;
        changes[step] -= units;
        while (units > 0) {
            if (wanted == 0 && order == last)
                return false;
            if (wanted == 0)
                wanted = lane->orders[++order].quantity;
            int64_t dealt = lc_min(units, wanted);
            LC_PUSH(arena, &plan->dispatches, (lc_dispatch){step, order, dealt});
            units -= dealt;
            wanted -= dealt;
        }
    }
    return wanted == 0 && order == last;
}

static bool read_product(const lc_lane_model *model, int32_t index, const double *values,
                         lc_arena *arena, lc_plan *plan)
{
    const lc_model_product *product = &model->products[index];
    int64_t *changes = LC_NEW(arena, int64_t, product->steps), stock = 0, brought = 0;
    if (!changes)
        return false;
    for (size_t i = 0; i < product->batches.count; i++)
        if (!read_batch(model->lane, &product->batches.items[i], values, changes, arena, plan))
            return false;
    for (int32_t step = 0; step < product->steps && stock >= 0; step++) {
        int64_t units = arrival_in(values, &product->cells[step]);
        if (units > 0)
            LC_PUSH(arena, &plan->shipments, (lc_shipment){step, index, units});
        brought += units;
        stock += product->cells[step].supply + units + changes[step];
    }
    return model->lane->features & LC_HAS_LEFTOVERS
               ? stock >= 0 && brought <= model->lane->products[index].quantity
               : stock == 0;
}

bool lc_model_read_plan(const lc_lane_model *model, const double *values, lc_arena *arena,
                        lc_plan *plan)
{
    const lc_lane *lane = model->lane;
    *plan = (lc_plan){0};
    for (int32_t i = 0; i < lane->product_count; i++)
        if (!read_product(model, i, values, arena, plan))
            return false;
    lc_plan_tidy(plan);
    return !arena->failed && lc_plan_fits_trucks(lane, plan);
}
