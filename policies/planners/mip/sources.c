/*
 * The facility-location form (Krarup & Bilde): each batch of orders says in which steps its units
 * arrived, and can take no more than its own quantity from a step's setup or trucks. In a long
 * lane it looks back a few steps only, and the rest comes from stock (Van Vyve & Wolsey).
 */
#include "policies/planners/mip/lane_model.h"

enum { COLUMN_BUDGET = 20000, LONGEST_REACH = 24 };

typedef struct {
    lc_lane_model *model;
    int32_t product;
    int32_t *shares; /* for each step, the row that shares its arrivals out; 0 until it is needed */
    int32_t *stocks; /* likewise for the stock that it starts with */
    int32_t *supplies; /* and for its supply, in a detailed model */
} sourcing;

static int32_t share_row(sourcing *self, int32_t step)
{
    lc_lane_model *model = self->model;
    const lc_model_cell *cell = &model->products[self->product].cells[step];
    if (self->shares[step] == 0) {
        const char *place =
            lc_model_place(model, lc_model_product_name(model, self->product), step);
        self->shares[step] =
            lc_mip_row(model->mip, LC_AT_MOST, model->is_detailed ? 0 : (double)cell->supply,
                       "share(%s)", place);
        lc_mip_term(model->mip, self->shares[step], cell->arrive, -1);
    }
    return self->shares[step];
}

static int32_t stock_row(sourcing *self, int32_t step)
{
    lc_lane_model *model = self->model;
    if (self->stocks[step] == 0) {
        const char *place =
            lc_model_place(model, lc_model_product_name(model, self->product), step);
        self->stocks[step] = lc_mip_row(model->mip, LC_AT_MOST, 0, "share_stock(%s)", place);
        lc_mip_term(model->mip, self->stocks[step],
                    model->products[self->product].cells[step - 1].stock, -1);
    }
    return self->stocks[step];
}

/* Units need the step's setup, or else one of its trucks. */
static void add_need(sourcing *self, const lc_batch *batch, int32_t step, int32_t source,
                     const char *place)
{
    lc_lane_model *model = self->model;
    const lc_model_cell *cell = &model->products[self->product].cells[step];
    if (cell->supply > 0)
        return;
    int32_t row = lc_mip_cut(model->mip, lc_mip_row(model->mip, LC_AT_MOST, 0, "need(%s)", place));
    lc_mip_term(model->mip, row, source, 1);
    lc_mip_term(model->mip, row, cell->ordered, -(double)batch->quantity);
    double units = (double)lc_lane_terms(model->lane, self->product, step)->units_per_pallet;
    for (size_t i = 0; cell->ordered == LC_MIP_NONE && i < model->steps[step].trucks.count; i++) {
        const lc_model_trucks *trucks = &model->steps[step].trucks.items[i];
        lc_mip_term(model->mip, row, trucks->column,
                    -fmin((double)batch->quantity, units * (double)trucks->type->terms.pallets));
    }
}

/* The column for a batch's units from a step's supply, or LC_MIP_NONE if it can have none. */
static int32_t add_supplied(sourcing *self, const lc_batch *batch, int32_t step, const char *place)
{
    lc_lane_model *model = self->model;
    int64_t supply = model->products[self->product].cells[step].supply;
    int64_t most = step == 0 ? batch->most_on_hand : lc_min(supply, batch->quantity);
    if (most == 0)
        return LC_MIP_NONE;
    if (self->supplies[step] == 0)
        self->supplies[step] =
            lc_mip_row(model->mip, LC_AT_MOST, (double)supply, "share_supply(%s)",
                       lc_model_place(model, lc_model_product_name(model, self->product), step));
    int32_t supplied =
        lc_mip_column(model->mip, lc_continuous(0, (double)most), "supplied(%s)", place);
    lc_mip_term(model->mip, self->supplies[step], supplied, 1);
    return supplied;
}

/* Likewise from a step's trucks. They need its setup, or else its delivery. */
static int32_t add_delivered(sourcing *self, const lc_batch *batch, int32_t step, const char *place)
{
    lc_lane_model *model = self->model;
    lc_mip *mip = model->mip;
    const lc_model_cell *cell = &model->products[self->product].cells[step];
    int64_t most = batch->quantity - batch->least_supplied;
    if (most == 0 || cell->arrive == LC_MIP_NONE)
        return LC_MIP_NONE;
    int32_t source = lc_mip_column(mip, lc_continuous(0, (double)most), "source(%s)", place);
    lc_mip_term(mip, share_row(self, step), source, 1);
    int32_t need = lc_mip_cut(mip, lc_mip_row(mip, LC_AT_MOST, 0, "need(%s)", place));
    lc_mip_term(mip, need, source, 1);
    lc_mip_term(mip, need,
                cell->ordered != LC_MIP_NONE ? cell->ordered : model->steps[step].delivery,
                -(double)most);
    int64_t size = lc_lane_pallet_size(model->lane, self->product, step);
    if (most < size && cell->pallets != LC_MIP_NONE) {
        need = lc_mip_cut(mip, lc_mip_row(mip, LC_AT_MOST, 0, "need_pallet(%s)", place));
        lc_mip_term(mip, need, source, 1);
        lc_mip_term(mip, need, cell->pallets, -(double)most);
    }
    return source;
}

/* What has arrived for the batch covers what has left, step by step, with `waiting` between. */
static void add_batch(sourcing *self, lc_batch *batch, int32_t first_step)
{
    lc_lane_model *model = self->model;
    lc_mip *mip = model->mip;
    const char *name = lc_model_batch_name(model, batch);
    bool fixed = !batch->leaves;
    int32_t cover = lc_mip_row(mip, LC_EQUAL, fixed ? (double)batch->quantity : 0, "cover(%s)",
                               lc_model_place(model, name, batch->earliest));
    if (first_step > 0) {
        int32_t older = lc_mip_column(mip, lc_continuous(0, INFINITY), "from_stock(%s)",
                                      lc_model_place(model, name, first_step));
        lc_mip_term(mip, stock_row(self, first_step), older, 1);
        lc_mip_term(mip, cover, older, 1);
    }
    batch->first_source = first_step;
    batch->sources = LC_NEW(mip->arena, int32_t, batch->latest - first_step + 1);
    for (int32_t step = first_step; batch->sources && step <= batch->latest; step++) {
        const char *place = lc_model_place(model, name, step);
        if (step > batch->earliest) {
            int32_t waiting = lc_mip_column(mip, lc_continuous(0, INFINITY), "waiting(%s)", place);
            lc_mip_term(mip, cover, waiting, -1);
            cover = lc_mip_row(mip, LC_EQUAL, 0, "cover(%s)", place);
            lc_mip_term(mip, cover, waiting, 1);
        }
        if (step >= batch->earliest && !fixed)
            lc_mip_term(mip, cover, batch->leaves[step - batch->earliest], -(double)batch->lot);
        if (model->is_detailed) {
            batch->sources[step - first_step] = add_delivered(self, batch, step, place);
            lc_mip_term(mip, cover, batch->sources[step - first_step], 1);
            lc_mip_term(mip, cover, add_supplied(self, batch, step, place), 1);
            continue;
        }
        int32_t source = lc_mip_column(mip, lc_continuous(0, INFINITY), "source(%s)", place);
        lc_mip_term(mip, cover, source, 1);
        lc_mip_term(mip, share_row(self, step), source, 1);
        add_need(self, batch, step, source, place);
    }
}

/* What supplies cannot give a whole order must have come by truck before any of it leaves. */
static void add_whole_order_rows(const sourcing *self, const lc_batch *batch)
{
    lc_lane_model *model = self->model;
    const lc_model_cell *cells = model->products[self->product].cells;
    int64_t lacking = batch->quantity - batch->most_on_hand;
    for (int32_t last = 0; last < batch->latest; last++) {
        lacking -= last > 0 ? cells[last].supply : 0;
        if (last < batch->earliest || lacking <= 0 || lacking == batch->quantity)
            continue;
        const char *place = lc_model_place(model, lc_model_batch_name(model, batch), last);
        int32_t row = lc_mip_cut(model->mip,
                                 lc_mip_row(model->mip, LC_AT_LEAST, 0, "whole_order(%s)", place));
        for (int32_t step = 0; step <= last; step++)
            lc_mip_term(model->mip, row, batch->sources[step], 1);
        for (int32_t step = batch->earliest; step <= last; step++)
            lc_mip_term(model->mip, row, batch->leaves[step - batch->earliest], -(double)lacking);
    }
}

/* A setup is of use only with a truck. */
static void add_setup_links(lc_lane_model *model, int32_t product)
{
    for (int32_t step = 0; step < model->products[product].steps; step++) {
        int32_t ordered = model->products[product].cells[step].ordered;
        if (ordered == LC_MIP_NONE)
            continue;
        const char *place = lc_model_place(model, lc_model_product_name(model, product), step);
        if (!model->is_detailed) {
            lc_model_require_truck(model, step, ordered, "order_truck", place);
            continue;
        }
        int32_t row = lc_mip_row(model->mip, LC_AT_MOST, 0, "order_delivery(%s)", place);
        lc_mip_term(model->mip, row, ordered, 1);
        lc_mip_term(model->mip, row, model->steps[step].delivery, -1);
    }
}

void lc_model_add_sources(lc_lane_model *model)
{
    const lc_lane *lane = model->lane;
    if (!model->is_detailed && !(lane->features & (LC_HAS_ORDER_COSTS | LC_HAS_DISPATCH_COSTS)))
        return;
    int64_t batches = 0;
    for (int32_t i = 0; i < lane->product_count; i++)
        batches += (int64_t)model->products[i].batches.count;
    int64_t reach = lc_max(2, lc_min(LONGEST_REACH, COLUMN_BUDGET / lc_max(1, batches)));
    for (int32_t i = 0; i < lane->product_count; i++) {
        const lc_model_product *product = &model->products[i];
        sourcing self = {.model = model, .product = i};
        self.shares = LC_NEW(model->mip->arena, int32_t, product->steps);
        self.stocks = LC_NEW(model->mip->arena, int32_t, product->steps);
        self.supplies = LC_NEW(model->mip->arena, int32_t, product->steps);
        if (model->mip->arena->failed)
            return;
        for (size_t at = 0; at < product->batches.count; at++) {
            lc_batch *batch = &product->batches.items[at];
            add_batch(&self, batch, (int32_t)lc_max(0, batch->earliest - reach));
            if (model->is_detailed && batch->lot > 1 && batch->first_source == 0 &&
                !model->mip->arena->failed)
                add_whole_order_rows(&self, batch);
        }
        add_setup_links(model, i);
    }
}
