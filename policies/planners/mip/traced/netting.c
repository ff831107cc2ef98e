/*
 * Netting. Units are alike, so dispatches may be taken to use supplies first, in the order of their
 * steps and then of their batches. That settles much of which batches need trucks at all, which a
 * relaxation would blur by giving each a part of the stock.
 */
#include "policies/planners/mip/lane_model.h"

static bool may_leave_before(const lc_batch *one, const lc_batch *other)
{
    return one->earliest != other->latest ? one->earliest < other->latest : one < other;
}

static void net_batch(const lc_model_product *product, lc_batch *batch)
{
    int64_t least = 0, most = product->cells[0].supply;
    for (int32_t step = 0; step <= batch->earliest; step++)
        least += product->cells[step].supply;
    for (size_t i = 0; i < product->batches.count; i++) {
        const lc_batch *other = &product->batches.items[i];
        if (other == batch)
            continue;
        least -= may_leave_before(other, batch) ? other->quantity : 0;
        most -= may_leave_before(batch, other) ? 0 : other->quantity;
    }
    batch->least_supplied = lc_max(0, lc_min(least, batch->quantity));
    batch->most_on_hand = lc_max(0, lc_min(most, batch->quantity));
}

int64_t lc_model_most_left(const lc_model_product *product)
{
    /* Most is left if every batch leaves as soon as it may, and so misses later supplies. */
    int64_t stock = 0;
    for (int32_t step = 0; step < product->steps; step++) {
        stock += product->cells[step].supply;
        for (size_t i = 0; i < product->batches.count; i++)
            if (product->batches.items[i].earliest == step)
                stock = lc_max(0, stock - product->batches.items[i].quantity);
    }
    return stock;
}

void lc_model_net_supplies(lc_lane_model *model)
{
    for (int32_t i = 0; i < model->lane->product_count; i++) {
        lc_model_product *product = &model->products[i];
        for (size_t at = 0; at < product->batches.count; at++)
            net_batch(product, &product->batches.items[at]);
    }
}
