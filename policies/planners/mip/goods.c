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
        lc_column flag = lc_integer(lc_model_price(model, tier.intercept * units.times), 1);
        lc_column size = lc_continuous(lc_model_price(model, tier.rate * units.times), INFINITY);
        flag.priority = LC_BRANCH_FIRST;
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
    lc_column setup = lc_integer(lc_model_price(model, cost), 1);
    setup.priority = LC_BRANCH_FIRST;
    return lc_mip_column(model->mip, setup, "%s(%s)", name, place);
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

static void add_arrival(lc_lane_model *model, int32_t product, int32_t step, int64_t most)
{
    const lc_product_terms *terms = lc_lane_terms(model->lane, product, step);
    int64_t room = lc_lane_tariff(model->lane, step)->capacity;
    int64_t pallets = lc_min(room, lc_ceil_div(most, terms->units_per_pallet));
    most = lc_min(most, pallets * terms->units_per_pallet);
    if (most == 0)
        return;
    lc_model_cell *cell = &model->products[product].cells[step];
    const char *place = lc_model_place(model, lc_model_product_name(model, product), step);
    const lc_discount *discount = model->lane->products[product].unit_discount;
    cell->ordered = add_setup(model, terms->order_cost, "ordered", place);
    cell->arrive = add_amount(model, (amount){"arrive", place, terms->unit_cost, discount, 1, most},
                              cell->ordered);
    add_gate(model->mip, cell->arrive, most, cell->ordered, "order_setup", place);
    model->steps[step].most_pallets += pallets;
    if (terms->units_per_pallet == 1) {
        cell->pallets = cell->arrive;
        return;
    }
    cell->pallets = lc_mip_column(model->mip, lc_integer(0, (double)pallets), "pallets(%s)", place);
    add_gate(model->mip, cell->arrive, lc_min(most, terms->units_per_pallet), cell->pallets,
             "palletise", place);
}

/* Adds a step's columns and returns its balance row. `open` units may still leave from then on. */
static int32_t add_cell(lc_lane_model *model, int32_t product, int32_t step, int64_t open,
                        int64_t open_later, int64_t to_bring)
{
    lc_mip *mip = model->mip;
    lc_model_cell *cell = &model->products[product].cells[step];
    cell->arrive = cell->stock = cell->pallets = cell->ordered = cell->dispatched = LC_MIP_NONE;
    add_arrival(model, product, step, lc_min(open, to_bring));
    const char *place = lc_model_place(model, lc_model_product_name(model, product), step);
    if (open_later > 0)
        cell->stock = add_amount(model,
                                 (amount){"stock", place,
                                          lc_lane_terms(model->lane, product, step)->holding_cost,
                                          model->lane->products[product].holding_discount,
                                          lc_lane_span(model->lane, step), open_later},
                                 LC_MIP_NONE);
    int32_t balance = lc_mip_row(mip, LC_EQUAL, -(double)cell->supply, "balance(%s)", place);
    lc_mip_term(mip, balance, step > 0 ? cell[-1].stock : LC_MIP_NONE, 1);
    lc_mip_term(mip, balance, cell->arrive, 1);
    lc_mip_term(mip, balance, cell->stock, -1);
    return balance;
}

static void add_dispatches(lc_lane_model *model, int32_t product, lc_batch *batch,
                           const int32_t *balances)
{
    lc_mip *mip = model->mip;
    lc_model_cell *cells = model->products[product].cells;
    for (int32_t step = batch->earliest; step <= batch->latest; step++)
        if (cells[step].dispatched == LC_MIP_NONE)
            cells[step].dispatched = add_setup(
                model, lc_lane_terms(model->lane, product, step)->dispatch_cost, "dispatched",
                lc_model_place(model, lc_model_product_name(model, product), step));
    if (mip->arena->failed)
        return;

    if (batch->earliest == batch->latest) {
        lc_money rate = lc_lane_terms(model->lane, product, batch->latest)->dispatch_unit_cost;
        mip->constant += lc_model_price(model, rate * batch->quantity);
        mip->rows.items[balances[batch->latest]].limit += (double)batch->quantity;
        if (cells[batch->latest].dispatched != LC_MIP_NONE)
            mip->columns.items[cells[batch->latest].dispatched].lower = 1;
        return;
    }
    const char *name = lc_model_batch_name(model, batch);
    int32_t filled = lc_mip_row(mip, LC_EQUAL, (double)batch->quantity, "fill(%s)",
                                lc_model_place(model, name, batch->latest));
    batch->first_dispatch = (int32_t)mip->columns.count;
    for (int32_t step = batch->earliest; step <= batch->latest; step++) {
        const char *place = lc_model_place(model, name, step);
        double cost =
            lc_model_price(model, lc_lane_terms(model->lane, product, step)->dispatch_unit_cost);
        int32_t leave = lc_mip_column(mip, lc_continuous(cost, INFINITY), "leave(%s)", place);
        lc_mip_term(mip, filled, leave, 1);
        lc_mip_term(mip, balances[step], leave, -1);
        add_gate(mip, leave, batch->quantity, cells[step].dispatched, "dispatch_setup", place);
    }
}

static void add_product(lc_lane_model *model, int32_t index, int32_t *balances)
{
    lc_model_product *product = &model->products[index];
    int64_t open = model->lane->products[index].quantity, to_bring = open;
    for (int32_t step = 0; step < product->steps; step++)
        to_bring -= product->cells[step].supply;
    size_t closed = 0;
    for (int32_t step = 0; step < product->steps; step++) {
        int64_t open_later = open;
        while (closed < product->batches.count && product->batches.items[closed].latest == step)
            open_later -= product->batches.items[closed++].quantity;
        balances[step] = add_cell(model, index, step, open, open_later, to_bring);
        open = open_later;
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
