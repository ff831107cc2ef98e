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
} sourcing;

static int32_t share_row(sourcing *self, int32_t step)
{
    lc_lane_model *model = self->model;
    const lc_model_cell *cell = &model->products[self->product].cells[step];
    if (self->shares[step] == 0) {
        const char *place =
            lc_model_place(model, lc_model_product_name(model, self->product), step);
        self->shares[step] =
            lc_mip_row(model->mip, LC_AT_MOST, (double)cell->supply, "share(%s)", place);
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

/* What has arrived for the batch covers what has left, step by step, with `waiting` between. */
static void add_batch(sourcing *self, const lc_batch *batch, int32_t first_step)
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
    for (int32_t step = first_step; step <= batch->latest; step++) {
        const char *place = lc_model_place(model, name, step);
        if (step > batch->earliest) {
            int32_t waiting = lc_mip_column(mip, lc_continuous(0, INFINITY), "waiting(%s)", place);
            lc_mip_term(mip, cover, waiting, -1);
            cover = lc_mip_row(mip, LC_EQUAL, 0, "cover(%s)", place);
            lc_mip_term(mip, cover, waiting, 1);
        }
        if (step >= batch->earliest && !fixed)
            lc_mip_term(mip, cover, batch->leaves[step - batch->earliest], -(double)batch->lot);
        int32_t source = lc_mip_column(mip, lc_continuous(0, INFINITY), "source(%s)", place);
        lc_mip_term(mip, cover, source, 1);
        lc_mip_term(mip, share_row(self, step), source, 1);
        add_need(self, batch, step, source, place);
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
        lc_model_require_truck(model, step, ordered, "order_truck", place);
    }
}

void lc_model_add_sources(lc_lane_model *model)
{
    const lc_lane *lane = model->lane;
    if (!(lane->features & (LC_HAS_ORDER_COSTS | LC_HAS_DISPATCH_COSTS)))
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
        if (model->mip->arena->failed)
            return;
        for (size_t at = 0; at < product->batches.count; at++) {
            const lc_batch *batch = &product->batches.items[at];
            add_batch(&self, batch, (int32_t)lc_max(0, batch->earliest - reach));
        }
        add_setup_links(model, i);
    }
}
