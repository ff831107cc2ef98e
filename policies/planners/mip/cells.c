/* What both forms have for a product in a step: setups, pallets and dispatches. */
#include "policies/planners/mip/lane_model.h"

int32_t lc_model_add_setup(lc_lane_model *model, lc_money cost, const char *name, const char *place)
{
    if (cost == 0)
        return LC_MIP_NONE;
    return lc_mip_column(model->mip, lc_model_decision(lc_model_price(model, cost)), "%s(%s)", name,
                         place);
}

void lc_model_add_gate(lc_mip *mip, int32_t column, int64_t most, int32_t gate, const char *name,
                       const char *place)
{
    if (gate == LC_MIP_NONE)
        return;
    int32_t row = lc_mip_row(mip, LC_AT_MOST, 0, "%s(%s)", name, place);
    lc_mip_term(mip, row, column, 1);
    lc_mip_term(mip, row, gate, -(double)most);
}

int64_t lc_model_admit(lc_lane_model *model, int32_t product, int32_t step, int64_t most)
{
    int64_t size = lc_lane_pallet_size(model->lane, product, step);
    int64_t pallets = lc_min(lc_lane_tariff(model->lane, step)->capacity, lc_ceil_div(most, size));
    most = lc_min(most, pallets * size);
    if (most <= 0)
        return 0;
    model->steps[step].most_pallets += pallets;
    model->steps[step].most_weight += (double)most * lc_model_weight(model, product);
    return most;
}

bool lc_model_counts_units(const lc_lane_model *model, int32_t product, int32_t step)
{
    return lc_model_mixes(model, product) || lc_model_weight(model, product) > 0 ||
           ((model->lane->features & LC_HAS_MIXED_PALLETS) &&
            lc_lane_pallet_size(model->lane, product, step) == 1);
}

void lc_model_add_arrival_terms(lc_lane_model *model, int32_t row, int32_t product, int32_t step,
                                double coefficient)
{
    const lc_model_cell *cell = &model->products[product].cells[step];
    lc_mip_term(model->mip, row, cell->arrive, coefficient);
    for (size_t at = 0; cell->arrive == LC_MIP_NONE && at < cell->sources.count; at++)
        lc_mip_term(model->mip, row, cell->sources.items[at].column, coefficient);
}

void lc_model_add_pallets(lc_lane_model *model, int32_t product, int32_t step, int64_t most)
{
    lc_mip *mip = model->mip;
    lc_model_cell *cell = &model->products[product].cells[step];
    if (lc_model_counts_units(model, product, step) && cell->arrive != LC_MIP_NONE) {
        mip->columns.items[cell->arrive].integer = true;
        mip->columns.items[cell->arrive].priority = LC_BRANCH_LAST;
    }
    int64_t size = lc_lane_pallet_size(model->lane, product, step);
    if (lc_model_mixes(model, product) || size == 1)
        return;
    const char *place = lc_model_place(model, lc_model_product_name(model, product), step);
    cell->pallets =
        lc_mip_column(mip, lc_integer(0, (double)lc_ceil_div(most, size)), "pallets(%s)", place);
    int32_t row = lc_mip_row(mip, LC_AT_MOST, 0, "palletise(%s)", place);
    lc_model_add_arrival_terms(model, row, product, step, 1);
    lc_mip_term(mip, row, cell->pallets, -(double)lc_min(most, size));
}

lc_money lc_model_leaving_cost(const lc_lane_model *model, const lc_batch *batch, int32_t step)
{
    const lc_lane *lane = model->lane;
    return lc_lane_dispatch(lane, lane->orders[batch->first_order].product, step).rate +
           lc_lane_penalty(lane, batch->first_order, step);
}

/* A batch leaves in units, or in one lot if it is a whole order. */
static void add_leaves(lc_lane_model *model, const lc_model_cell *cells, lc_batch *batch,
                       const int32_t *rows, lc_money base)
{
    lc_mip *mip = model->mip;
    const char *name = lc_model_batch_name(model, batch);
    int64_t lots = batch->quantity / batch->lot;
    int32_t filled = lc_mip_row(mip, LC_EQUAL, (double)lots, "fill(%s)",
                                lc_model_place(model, name, batch->latest));
    batch->leaves = LC_NEW(mip->arena, int32_t, batch->latest - batch->earliest + 1);
    for (int32_t step = batch->earliest; batch->leaves && step <= batch->latest; step++) {
        int32_t *leave = &batch->leaves[step - batch->earliest];
        *leave = LC_MIP_NONE;
        if (!lc_lane_may_dispatch(model->lane, step))
            continue;
        const char *place = lc_model_place(model, name, step);
        double cost =
            lc_model_price(model, (lc_model_leaving_cost(model, batch, step) - base) * batch->lot);
        *leave = batch->lot > 1
                     ? lc_mip_column(mip, lc_model_decision(cost), "leave_whole(%s)", place)
                     : lc_mip_column(mip, lc_continuous(cost, INFINITY), "leave(%s)", place);
        LC_PUSH(mip->arena, &batch->exits, (lc_exit){*leave, step});
        lc_mip_term(mip, filled, *leave, 1);
        lc_mip_term(mip, rows[step], *leave, -(double)batch->lot);
        lc_model_add_gate(mip, *leave, lots, cells[step].dispatched, "dispatch_setup", place);
    }
}

static int32_t dispatch_setup(lc_lane_model *model, int32_t product, int32_t step)
{
    lc_model_cell *cell = &model->products[product].cells[step];
    if (cell->dispatched == LC_MIP_NONE)
        cell->dispatched = lc_model_add_setup(
            model, lc_lane_dispatch(model->lane, product, step).setup, "dispatched",
            lc_model_place(model, lc_model_product_name(model, product), step));
    return cell->dispatched;
}

void lc_model_force_dispatch(lc_lane_model *model, int32_t product, int32_t step)
{
    int32_t setup = dispatch_setup(model, product, step);
    if (setup != LC_MIP_NONE)
        model->mip->columns.items[setup].lower = 1;
}

void lc_model_add_dispatches(lc_lane_model *model, int32_t product, lc_batch *batch,
                             const int32_t *rows)
{
    lc_money base = LC_MONEY_INFINITE;
    for (int32_t step = batch->earliest; step <= batch->latest; step++)
        if (lc_lane_may_dispatch(model->lane, step)) {
            dispatch_setup(model, product, step);
            base = lc_min(base, lc_model_leaving_cost(model, batch, step));
        }
    if (model->mip->arena->failed)
        return;
    lc_model_add_constant(model, base * batch->quantity);
    if (batch->earliest < batch->latest) {
        add_leaves(model, model->products[product].cells, batch, rows, base);
        return;
    }
    model->mip->rows.items[rows[batch->latest]].limit += (double)batch->quantity;
    lc_model_force_dispatch(model, product, batch->latest);
}
