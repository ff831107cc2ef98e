/* The core of the model, product by product: arrivals, pallets, stock and dispatches. */
#include "policies/planners/mip/lane_model.h"

typedef struct {
    const char *name, *place;
    lc_money rate;
    const lc_discount *discount;
    int64_t times; /* that the cost is charged */
    int64_t most;
} amount;

/* A column of units. With discounts, it is the sum of a part for each tier, one of them chosen. */
static int32_t add_amount(lc_lane_model *model, amount units, int32_t gate)
{
    lc_mip *mip = model->mip;
    lc_tier tier;
    bool tiered = lc_discount_tier(units.rate, units.discount, units.most, 1, &tier);
    double cost = tiered ? 0 : lc_model_price(model, units.rate * units.times);
    int32_t total = lc_mip_column(mip, lc_continuous(cost, (double)units.most), "%s(%s)",
                                  units.name, units.place);
    if (!tiered)
        return total;
    int32_t sum = lc_mip_row(mip, LC_EQUAL, 0, "%s_tiers(%s)", units.name, units.place);
    int32_t one = lc_mip_row(mip, LC_AT_MOST, gate == LC_MIP_NONE, "%s_one_tier(%s)", units.name,
                             units.place);
    lc_mip_term(mip, sum, total, -1);
    lc_mip_term(mip, one, gate, -1);
    for (size_t i = 0; lc_discount_tier(units.rate, units.discount, units.most, i, &tier); i++) {
        lc_column flag = lc_model_decision(lc_model_price(model, tier.intercept * units.times));
        lc_column size = lc_continuous(lc_model_price(model, tier.rate * units.times), INFINITY);
        int32_t chosen = lc_mip_column(mip, flag, "%s_tier%zu(%s)", units.name, i, units.place);
        int32_t part = lc_mip_column(mip, size, "%s_in_tier%zu(%s)", units.name, i, units.place);
        lc_mip_term(mip, sum, part, 1);
        lc_mip_term(mip, one, chosen, 1);
        int32_t top = lc_mip_row(mip, LC_AT_MOST, 0, "%s_top%zu(%s)", units.name, i, units.place);
        lc_mip_term(mip, top, part, 1);
        lc_mip_term(mip, top, chosen, -(double)tier.to);
        if (tier.from == 0)
            continue;
        int32_t foot =
            lc_mip_row(mip, LC_AT_LEAST, 0, "%s_foot%zu(%s)", units.name, i, units.place);
        lc_mip_term(mip, foot, part, 1);
        lc_mip_term(mip, foot, chosen, -(double)tier.from);
    }
    return total;
}

static int32_t add_setup(lc_lane_model *model, lc_money cost, const char *name, const char *place)
{
    if (cost == 0)
        return LC_MIP_NONE;
    return lc_mip_column(model->mip, lc_model_decision(lc_model_price(model, cost)), "%s(%s)", name,
                         place);
}

/* column <= most * gate, where there is a gate. */
static void add_gate(lc_mip *mip, int32_t column, int64_t most, int32_t gate, const char *name,
                     const char *place)
{
    if (gate == LC_MIP_NONE)
        return;
    int32_t row = lc_mip_row(mip, LC_AT_MOST, 0, "%s(%s)", name, place);
    lc_mip_term(mip, row, column, 1);
    lc_mip_term(mip, row, gate, -(double)most);
}

/* Where a product competes for parts of a pallet or for weight, the core is no flow. */
static bool needs_integer_units(const lc_lane_model *model, int32_t product, int32_t step)
{
    return lc_model_mixes(model, product) || lc_model_weight(model, product) > 0 ||
           ((model->lane->features & LC_HAS_MIXED_PALLETS) &&
            lc_lane_pallet_size(model->lane, product, step) == 1);
}

static void add_arrival(lc_lane_model *model, int32_t product, int32_t step, int64_t most)
{
    const lc_product_terms *terms = lc_lane_terms(model->lane, product, step);
    int64_t room = lc_lane_tariff(model->lane, step)->capacity;
    int64_t pallets = lc_min(room, lc_ceil_div(most, terms->units_per_pallet));
    most = lc_min(most, pallets * terms->units_per_pallet);
    if (most <= 0)
        return;
    lc_model_cell *cell = &model->products[product].cells[step];
    const char *place = lc_model_place(model, lc_model_product_name(model, product), step);
    const lc_discount *discount = model->lane->products[product].unit_discount;
    cell->ordered = add_setup(model, terms->order_cost, "ordered", place);
    cell->arrive = add_amount(model, (amount){"arrive", place, terms->unit_cost, discount, 1, most},
                              cell->ordered);
    add_gate(model->mip, cell->arrive, most, cell->ordered, "order_setup", place);
    model->steps[step].most_pallets += pallets;
    model->steps[step].most_weight += (double)most * lc_model_weight(model, product);
    if (needs_integer_units(model, product, step) && cell->arrive != LC_MIP_NONE) {
        model->mip->columns.items[cell->arrive].integer = true;
        model->mip->columns.items[cell->arrive].priority = LC_BRANCH_LAST;
    }
    if (lc_model_mixes(model, product))
        return;
    if (terms->units_per_pallet == 1) {
        cell->pallets = cell->arrive;
        return;
    }
    cell->pallets = lc_mip_column(model->mip, lc_integer(0, (double)pallets), "pallets(%s)", place);
    add_gate(model->mip, cell->arrive, lc_min(most, terms->units_per_pallet), cell->pallets,
             "palletise", place);
}

/* Adds a step's columns and returns its balance row. */
static int32_t add_cell(lc_lane_model *model, int32_t product, int32_t step, int64_t most_arriving,
                        int64_t most_kept)
{
    lc_mip *mip = model->mip;
    lc_model_cell *cell = &model->products[product].cells[step];
    cell->arrive = cell->stock = cell->pallets = cell->ordered = cell->dispatched = LC_MIP_NONE;
    add_arrival(model, product, step, most_arriving);
    const char *place = lc_model_place(model, lc_model_product_name(model, product), step);
    if (most_kept > 0)
        cell->stock = add_amount(model,
                                 (amount){"stock", place,
                                          lc_lane_terms(model->lane, product, step)->holding_cost,
                                          model->lane->products[product].holding_discount,
                                          lc_lane_span(model->lane, step), most_kept},
                                 LC_MIP_NONE);
    int32_t balance = lc_mip_row(mip, LC_EQUAL, -(double)cell->supply, "balance(%s)", place);
    lc_mip_term(mip, balance, step > 0 ? cell[-1].stock : LC_MIP_NONE, 1);
    lc_mip_term(mip, balance, cell->arrive, 1);
    lc_mip_term(mip, balance, cell->stock, -1);
    return balance;
}

/* For each unit. */
static lc_money leaving_cost(const lc_lane *lane, const lc_batch *batch, int32_t step)
{
    return lc_lane_terms(lane, lane->orders[batch->first_order].product, step)->dispatch_unit_cost +
           lc_lane_penalty(lane, batch->first_order, step);
}

/* A batch leaves in units, or in one lot if it is a whole order. */
static void add_leaves(lc_lane_model *model, const lc_model_cell *cells, lc_batch *batch,
                       const int32_t *balances)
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
        double cost = lc_model_price(model, leaving_cost(model->lane, batch, step) * batch->lot);
        *leave = batch->lot > 1
                     ? lc_mip_column(mip, lc_model_decision(cost), "leave_whole(%s)", place)
                     : lc_mip_column(mip, lc_continuous(cost, INFINITY), "leave(%s)", place);
        lc_mip_term(mip, filled, *leave, 1);
        lc_mip_term(mip, balances[step], *leave, -(double)batch->lot);
        add_gate(mip, *leave, lots, cells[step].dispatched, "dispatch_setup", place);
    }
}

static void add_dispatches(lc_lane_model *model, int32_t product, lc_batch *batch,
                           const int32_t *balances)
{
    lc_mip *mip = model->mip;
    lc_model_cell *cells = model->products[product].cells;
    for (int32_t step = batch->earliest; step <= batch->latest; step++)
        if (cells[step].dispatched == LC_MIP_NONE && lc_lane_may_dispatch(model->lane, step))
            cells[step].dispatched = add_setup(
                model, lc_lane_terms(model->lane, product, step)->dispatch_cost, "dispatched",
                lc_model_place(model, lc_model_product_name(model, product), step));
    if (mip->arena->failed)
        return;

    if (batch->earliest < batch->latest) {
        add_leaves(model, cells, batch, balances);
        return;
    }
    mip->constant +=
        lc_model_price(model, leaving_cost(model->lane, batch, batch->latest) * batch->quantity);
    mip->rows.items[balances[batch->latest]].limit += (double)batch->quantity;
    if (cells[batch->latest].dispatched != LC_MIP_NONE)
        mip->columns.items[cells[batch->latest].dispatched].lower = 1;
}

/*
 * In some optimal plan the stock runs out after the last truck, which could else bring less. So
 * stock beyond the open orders has all been supplied: since then, or with no truck at all.
 */
static void add_product(lc_lane_model *model, int32_t index, int32_t *balances)
{
    lc_model_product *product = &model->products[index];
    const lc_lane_product *given = &model->lane->products[index];
    bool may_be_left = model->lane->features & LC_HAS_LEFTOVERS;
    int64_t open = given->quantity, supplied = 0;
    size_t closed = 0;
    for (int32_t step = 0; step < product->steps; step++) {
        supplied += product->cells[step].supply;
        int64_t to_bring =
            lc_min(open, may_be_left ? given->quantity - supplied : given->unsupplied);
        while (closed < product->batches.count && product->batches.items[closed].latest == step)
            open -= product->batches.items[closed++].quantity;
        int64_t spare = supplied - lc_min(product->cells[0].supply, given->quantity - open);
        balances[step] =
            add_cell(model, index, step, to_bring, may_be_left ? lc_max(open, spare) : open);
    }
    for (size_t i = 0; i < product->batches.count; i++)
        add_dispatches(model, index, &product->batches.items[i], balances);
}

void lc_model_add_goods(lc_lane_model *model)
{
    int32_t *balances = LC_NEW(model->mip->arena, int32_t, model->lane->steps);
    for (int32_t i = 0; balances && i < model->lane->product_count; i++)
        add_product(model, i, balances);
}
