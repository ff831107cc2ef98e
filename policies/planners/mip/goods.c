/* The goods in the stock form, product by product: arrivals, stock and dispatches. */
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

static void add_arrival(lc_lane_model *model, int32_t product, int32_t step, int64_t most)
{
    most = lc_model_admit(model, product, step, most);
    if (most == 0)
        return;
    const lc_product_terms *terms = lc_lane_terms(model->lane, product, step);
    lc_model_cell *cell = &model->products[product].cells[step];
    const char *place = lc_model_place(model, lc_model_product_name(model, product), step);
    const lc_discount *discount = model->lane->products[product].unit_discount;
    cell->ordered = lc_model_add_setup(model, terms->order_cost, "ordered", place);
    cell->arrive = add_amount(model, (amount){"arrive", place, terms->unit_cost, discount, 1, most},
                              cell->ordered);
    lc_model_add_gate(model->mip, cell->arrive, most, cell->ordered, "order_setup", place);
    lc_model_add_pallets(model, product, step, most);
}

/* Adds a step's columns and returns its balance row. */
static int32_t add_cell(lc_lane_model *model, int32_t product, int32_t step, int64_t most_arriving,
                        int64_t most_kept)
{
    lc_mip *mip = model->mip;
    lc_model_cell *cell = &model->products[product].cells[step];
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
        lc_model_add_dispatches(model, index, &product->batches.items[i], balances);
}

void lc_model_add_goods(lc_lane_model *model)
{
    int32_t *balances = LC_NEW(model->mip->arena, int32_t, model->lane->steps);
    for (int32_t i = 0; balances && i < model->lane->product_count; i++)
        add_product(model, i, balances);
}
