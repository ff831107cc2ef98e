/*
 * The goods of a traced model: the facility-location form (Krarup & Bilde). A column holds the
 * units that one delivery or supply gives one batch, and pays for all that happens to them. Only
 * where setups, whole orders or a discount on holding make that depend on other units does the
 * batch get a chain of steps, along which they wait and leave.
 */
#include "policies/planners/mip/lane_model.h"

/* How a batch's units go from the step in which they come. */
typedef struct {
    lc_batch *batch;
    bool is_leftover;   /* of supplies, which stay to the end */
    int32_t first_link; /* the step in which its chain starts, or -1 if it has none */
    int32_t *rows;      /* by step: the row that they enter */
    lc_money *costs;    /* by step: of a unit, until it enters that row or leaves */
    int32_t *exits;     /* by step: when they leave, if there is no chain */
    int32_t least_row;  /* for the units that it must get from supplies */
} route;

typedef struct {
    lc_lane_model *model;
    int32_t index;
    lc_model_product *product;
    const lc_lane_product *given;
    route *routes; /* one a batch, and then perhaps the leftovers' */
    size_t route_count;
    lc_money base_rate; /* that every unit pays, whichever way it comes */
} tracing;

static const char *product_place(const tracing *self, int32_t step)
{
    return lc_model_place(self->model, lc_model_product_name(self->model, self->index), step);
}

static const char *route_place(const tracing *self, const route *way, int32_t step)
{
    return way->is_leftover
               ? product_place(self, step)
               : lc_model_place(self->model, lc_model_batch_name(self->model, way->batch), step);
}

/* Of a unit until the next step, before any discount. */
static lc_money holding_rate(const tracing *self, int32_t step)
{
    const lc_lane *lane = self->model->lane;
    return lc_lane_holding(lane, self->index, step).rate * lc_lane_span(lane, step);
}

/* A cut: column <= most * gate. */
static void add_need(lc_mip *mip, int32_t column, int64_t most, int32_t gate, const char *place)
{
    int32_t row = lc_mip_cut(mip, lc_mip_row(mip, LC_AT_MOST, 0, "need(%s)", place));
    lc_mip_term(mip, row, column, 1);
    lc_mip_term(mip, row, gate, -(double)most);
}

static bool has_holding_tiers(const tracing *self)
{
    const lc_discount *discount = self->given->holding_discount;
    int64_t most = self->given->quantity;
    for (int32_t i = 0; i < self->given->supply_count; i++)
        most += self->given->supplies[i].units;
    return discount->count > 0 && discount->items[0].from < most;
}

static int32_t first_link(const tracing *self, const lc_batch *batch)
{
    if (has_holding_tiers(self))
        return 0;
    bool is_timed = batch->lot > 1;
    for (int32_t step = batch->earliest; step <= batch->latest; step++)
        is_timed |= lc_lane_dispatch(self->model->lane, self->index, step).setup > 0;
    return is_timed && batch->earliest < batch->latest ? batch->earliest : -1;
}

/* Without a chain, units take the cheapest way out. */
static void lay_direct_route(tracing *self, route *way)
{
    lc_lane_model *model = self->model;
    const lc_batch *batch = way->batch;
    int32_t cover = way->is_leftover
                        ? LC_MIP_NONE
                        : lc_mip_row(model->mip, LC_EQUAL, (double)batch->quantity, "cover(%s)",
                                     route_place(self, way, batch->latest));
    lc_money cost = way->is_leftover ? 0 : LC_MONEY_INFINITE;
    for (int32_t step = batch->latest, exit = step; step >= 0; step--) {
        cost += cost < LC_MONEY_INFINITE ? holding_rate(self, step) : 0;
        if (!way->is_leftover && step >= batch->earliest &&
            lc_lane_may_dispatch(model->lane, step) &&
            lc_model_leaving_cost(model, batch, step) <= cost) {
            cost = lc_model_leaving_cost(model, batch, step);
            exit = step;
        }
        way->rows[step] = cover;
        way->costs[step] = cost;
        way->exits[step] = exit;
    }
}

static void lay_chain(tracing *self, route *way)
{
    for (int32_t step = way->first_link; step <= way->batch->latest; step++)
        way->rows[step] =
            lc_mip_row(self->model->mip, LC_EQUAL, 0, "cover(%s)", route_place(self, way, step));
    for (int32_t step = way->first_link; step-- > 0;) {
        way->rows[step] = way->rows[step + 1];
        way->costs[step] = way->costs[step + 1] + holding_rate(self, step);
    }
}

static void lay_route(tracing *self, route *way)
{
    lc_mip *mip = self->model->mip;
    lc_batch *batch = way->batch;
    way->first_link = first_link(self, batch);
    way->rows = LC_NEW(mip->arena, int32_t, batch->latest + 1);
    way->costs = LC_NEW(mip->arena, lc_money, batch->latest + 1);
    way->exits = LC_NEW(mip->arena, int32_t, batch->latest + 1);
    way->least_row = batch->least_supplied == 0
                         ? LC_MIP_NONE
                         : lc_mip_row(mip, LC_AT_LEAST, (double)batch->least_supplied,
                                      "netting(%s)", route_place(self, way, batch->latest));
    if (mip->arena->failed)
        return;
    if (way->first_link < 0)
        lay_direct_route(self, way);
    else
        lay_chain(self, way);
    if (way->is_leftover || mip->arena->failed)
        return;
    if (way->first_link >= 0)
        lc_model_add_dispatches(self->model, self->index, batch, way->rows);
    else if (batch->earliest == batch->latest)
        lc_model_force_dispatch(self->model, self->index, batch->latest);
}

static bool waits_after(const route *way, int32_t step)
{
    return way->first_link >= 0 && way->first_link <= step &&
           step < way->batch->latest + way->is_leftover;
}

static int64_t supplied_by(const tracing *self, int32_t step)
{
    int64_t units = 0;
    for (int32_t i = 0; i < self->given->supply_count; i++)
        units += self->given->supplies[i].period <= step ? self->given->supplies[i].units : 0;
    return units;
}

static int64_t most_waiting(const tracing *self, const route *way, int32_t step)
{
    return way->is_leftover ? lc_min(way->batch->quantity, supplied_by(self, step))
                            : way->batch->quantity;
}

/* Of supplies that no order can have taken yet. */
static int64_t least_stock(const tracing *self, int32_t step)
{
    int64_t units = supplied_by(self, step);
    for (size_t at = 0; at < self->product->batches.count; at++)
        if (self->product->batches.items[at].earliest <= step)
            units -= self->product->batches.items[at].quantity;
    return units;
}

/*
 * A concave cost is the least of its tiers' lines, so each tier is a way to wait, or to arrive,
 * with its intercept for a setup. Using two at once never pays.
 */
static void add_waiting(tracing *self, int32_t step)
{
    lc_lane_model *model = self->model;
    lc_mip *mip = model->mip;
    lc_cost_function holding = lc_lane_holding(model->lane, self->index, step);
    int64_t least = least_stock(self, step), most = 0, span = lc_lane_span(model->lane, step);
    for (size_t at = 0; at < self->route_count; at++)
        most +=
            waits_after(&self->routes[at], step) ? most_waiting(self, &self->routes[at], step) : 0;
    int32_t some_tier = LC_MIP_NONE; /* a row, where supplies alone reach a discount */
    lc_tier tier;
    for (size_t i = 0; lc_discount_tier(holding.rate, holding.discount, most, i, &tier); i++) {
        if (tier.to < lc_min(least, most)) {
            if (i == 0)
                some_tier =
                    lc_mip_row(mip, LC_AT_LEAST, 1, "some_tier(%s)", product_place(self, step));
            continue;
        }
        lc_money intercept = tier.intercept * span;
        int32_t gate =
            lc_model_add_setup(model, intercept, "stock_tier", product_place(self, step));
        lc_mip_term(mip, some_tier, gate, 1);
        if (gate == LC_MIP_NONE && some_tier != LC_MIP_NONE)
            mip->rows.items[some_tier].limit = 0;
        for (const route *way = self->routes; way < self->routes + self->route_count; way++) {
            if (!waits_after(way, step))
                continue;
            const char *place = route_place(self, way, step);
            int64_t quantity = most_waiting(self, way, step);
            lc_column units =
                lc_continuous(lc_model_price(model, tier.rate * span), (double)quantity);
            int32_t waiting = lc_mip_column(mip, units, "waiting(%s)", place);
            lc_mip_term(mip, way->rows[step], waiting, -1);
            lc_mip_term(mip, step < way->batch->latest ? way->rows[step + 1] : LC_MIP_NONE, waiting,
                        1);
            lc_model_add_gate(mip, waiting, quantity, gate, "stock_setup", place);
        }
    }
}

static int32_t add_source(tracing *self, const route *way, int32_t step, lc_money rate,
                          int64_t most, const char *name)
{
    lc_mip *mip = self->model->mip;
    double cost = lc_model_price(self->model, rate + way->costs[step]);
    int32_t column = lc_mip_column(mip, lc_continuous(cost, (double)most), "%s(%s)", name,
                                   route_place(self, way, step));
    lc_mip_term(mip, way->rows[step], column, 1);
    if (way->first_link < 0)
        LC_PUSH(mip->arena, &way->batch->exits, (lc_exit){column, way->exits[step]});
    return column;
}

static void add_supply(tracing *self, int32_t step)
{
    lc_mip *mip = self->model->mip;
    int64_t supply = self->product->cells[step].supply;
    int32_t row =
        lc_mip_row(mip, LC_EQUAL, (double)supply, "supply(%s)", product_place(self, step));
    for (const route *way = self->routes; way < self->routes + self->route_count; way++) {
        int64_t most = step == 0 ? way->batch->most_on_hand : lc_min(supply, way->batch->quantity);
        if (most == 0 || step > way->batch->latest)
            continue;
        int32_t column = add_source(self, way, step, 0, most, "supplied");
        lc_mip_term(mip, row, column, 1);
        lc_mip_term(mip, way->least_row, column, 1);
    }
}

static int64_t most_from_trucks(const lc_batch *batch, int32_t step)
{
    return step <= batch->latest ? batch->quantity - batch->least_supplied : 0;
}

static void add_tier(tracing *self, int32_t step, lc_tier tier, int64_t most, int32_t setups)
{
    lc_lane_model *model = self->model;
    lc_mip *mip = model->mip;
    lc_model_cell *cell = &self->product->cells[step];
    const char *place = product_place(self, step);
    lc_money setup = lc_lane_arrival(model->lane, self->index, step).setup + tier.intercept;
    int32_t gate = lc_model_add_setup(model, setup, "ordered", place), row = LC_MIP_NONE;
    if (gate != LC_MIP_NONE)
        row = lc_mip_row(mip, LC_AT_MOST, 0, "order_setup(%s)", place);
    lc_mip_term(mip, row, gate, -(double)most);
    lc_mip_term(mip, setups, gate, 1);
    cell->ordered = tier.from == 0 && tier.to == most ? gate : LC_MIP_NONE;
    if (gate == LC_MIP_NONE)
        gate = model->steps[step].delivery;
    for (size_t at = 0; at < self->product->batches.count; at++) {
        const route *way = &self->routes[at];
        int64_t units = lc_min(most, most_from_trucks(way->batch, step));
        if (units == 0)
            continue;
        int32_t column = add_source(self, way, step, tier.rate - self->base_rate, units, "source");
        LC_PUSH(mip->arena, &cell->sources, (lc_source){column, (int32_t)at});
        lc_mip_term(mip, row, column, 1);
        add_need(mip, column, units, gate, route_place(self, way, step));
    }
}

static void add_arrival(tracing *self, int32_t step)
{
    lc_lane_model *model = self->model;
    lc_mip *mip = model->mip;
    int64_t most = 0;
    for (size_t at = 0; at < self->product->batches.count; at++)
        most += most_from_trucks(self->routes[at].batch, step);
    most = lc_model_admit(model, self->index, step, most);
    if (most == 0)
        return;
    const char *place = product_place(self, step);
    lc_model_step *delivery = &model->steps[step];
    if (delivery->delivery == LC_MIP_NONE)
        delivery->delivery = lc_mip_column(mip, lc_model_decision(0), "delivery(%s)",
                                           lc_model_place(model, "", step));
    lc_cost_function cost = lc_lane_arrival(model->lane, self->index, step);
    int32_t setups = cost.setup > 0 || cost.discount->count > 0
                         ? lc_mip_row(mip, LC_AT_MOST, 0, "order_delivery(%s)", place)
                         : LC_MIP_NONE;
    lc_mip_term(mip, setups, delivery->delivery, -1);
    lc_tier tier;
    for (size_t i = 0; lc_discount_tier(cost.rate, cost.discount, most, i, &tier); i++)
        add_tier(self, step, tier, most, setups);

    if (lc_model_counts_units(model, self->index, step)) {
        int32_t row = lc_mip_row(mip, LC_EQUAL, 0, "share(%s)", place);
        lc_model_add_arrival_terms(model, row, self->index, step, 1);
        int32_t arrive = lc_mip_column(mip, lc_continuous(0, (double)most), "arrive(%s)", place);
        lc_mip_term(mip, row, arrive, -1);
        self->product->cells[step].arrive = arrive;
    }
    lc_model_add_pallets(model, self->index, step, most);
}

/* What supplies cannot give a whole order must have come by truck before any of it leaves. */
static void add_whole_order_rows(const tracing *self, int32_t index)
{
    lc_mip *mip = self->model->mip;
    const lc_batch *batch = &self->product->batches.items[index];
    const lc_model_cell *cells = self->product->cells;
    int64_t lacking = batch->quantity - batch->most_on_hand;
    for (int32_t last = 0; batch->leaves && last < batch->latest; last++) {
        lacking -= last > 0 ? cells[last].supply : 0;
        if (last < batch->earliest || lacking <= 0 || lacking == batch->quantity)
            continue;
        int32_t row = lc_mip_cut(mip, lc_mip_row(mip, LC_AT_LEAST, 0, "whole_order(%s)",
                                                 route_place(self, &self->routes[index], last)));
        for (int32_t step = 0; step <= last; step++)
            for (size_t at = 0; at < cells[step].sources.count; at++)
                if (cells[step].sources.items[at].batch == index)
                    lc_mip_term(mip, row, cells[step].sources.items[at].column, 1);
        for (int32_t step = batch->earliest; step <= last; step++)
            lc_mip_term(mip, row, batch->leaves[step - batch->earliest], -(double)lacking);
    }
}

static void list_routes(tracing *self)
{
    lc_arena *arena = self->model->mip->arena;
    lc_model_product *product = self->product;
    self->routes = LC_NEW(arena, route, product->batches.count + 1);
    lc_batch *left = LC_NEW(arena, lc_batch, 1);
    if (arena->failed)
        return;
    for (size_t at = 0; at < product->batches.count; at++)
        self->routes[self->route_count++].batch = &product->batches.items[at];
    left->earliest = left->latest = product->steps - 1;
    left->quantity = lc_model_most_left(product);
    left->most_on_hand = lc_min(left->quantity, product->cells[0].supply);
    if (left->quantity > 0 && (self->model->lane->features & LC_HAS_LEFTOVERS))
        self->routes[self->route_count++] = (route){left, .is_leftover = true};
}

static void add_product(lc_lane_model *model, int32_t index)
{
    const lc_arena *arena = model->mip->arena;
    tracing self = {model, index, &model->products[index], &model->lane->products[index],
                    .routes = NULL};
    if (self.given->supply_count == 0) {
        self.base_rate = LC_MONEY_INFINITE;
        for (int32_t step = 0; step < self.product->steps; step++)
            self.base_rate =
                lc_min(self.base_rate, lc_lowest_rate(lc_lane_arrival(model->lane, index, step)));
        lc_model_add_constant(model, self.base_rate * self.given->quantity);
    }
    list_routes(&self);
    for (size_t at = 0; at < self.route_count && !arena->failed; at++)
        lay_route(&self, &self.routes[at]);
    for (int32_t step = 0; step < self.product->steps && !arena->failed; step++) {
        add_arrival(&self, step);
        if (self.product->cells[step].supply > 0)
            add_supply(&self, step);
        add_waiting(&self, step);
    }
    for (size_t at = 0; at < self.product->batches.count && !arena->failed; at++)
        if (self.product->batches.items[at].lot > 1)
            add_whole_order_rows(&self, (int32_t)at);
}

void lc_model_add_routes(lc_lane_model *model)
{
    for (int32_t i = 0; i < model->lane->product_count && !model->mip->arena->failed; i++)
        add_product(model, i);
}
