/*
 * Residual capacity cuts (Magnanti, Mirchandani & Vachani, "The convex hull of two core capacitated
 * network design problems"). Take some batches and a run of steps. What the batches do not get at
 * other times comes then, on whole pallets and trucks, and that fact is rounded. The best batches
 * are those that the relaxation serves most fully in the run.
 */
#include "policies/planners/mip/rounding.h"

#include <string.h>

/* A run has up to so many of the relaxation's deliveries, unless it starts with the first. */
enum { LONGEST_RUN = 6, ALL_PRODUCTS = -1, MIXED_PRODUCTS = -2 };

static const double DUST = 1e-6, LEAST_DEPTH = 2e-3;

/* A batch, as a run of steps sees it. */
typedef struct {
    int32_t product, batch;
    double most, got; /* units */
    double fullness;
} claim;

/* The chosen claims on one product. */
typedef struct {
    double pallet;  /* its units, in the step that brings most */
    double busiest; /* what that step brings */
    double most, got;
    double need, rate; /* they need `need` of the measure, less `rate` for each unit not got */
} lot;

/* Trucks, or pallets, of one size in the run. */
typedef struct {
    double size, count;
} carrier;

typedef struct {
    const lc_lane_model *model;
    const double *values;
    lc_mip *cuts;
    int32_t first, last; /* the run */
    double open;         /* the delivery of a run of one step, or else 1 */
    claim *claims;       /* by product, then batch */
    int32_t *first_claims;
    lot *lots;
    LC_LIST(claim) ranked;
    LC_LIST(carrier) carriers;
    double steps;
} separation;

/* What is rounded: all pallets or weight into trucks, or the mixed shares or one product's units
 * into pallets. */
typedef struct {
    int32_t product;
    lc_dimension measure;
} subject;

static double value_of(const separation *self, int32_t column)
{
    return column == LC_MIP_NONE ? 0 : self->values[column];
}

static const lc_model_cell *cell_at(const separation *self, int32_t product, int32_t step)
{
    static const lc_model_cell NONE = {.pallets = LC_MIP_NONE};
    const lc_model_product *goods = &self->model->products[product];
    return step < goods->steps ? &goods->cells[step] : &NONE;
}

/* Units on larger pallets than the lot's count for less. */
static double worth_of(const separation *self, int32_t product, int32_t step)
{
    double size = (double)lc_lane_pallet_size(self->model->lane, product, step);
    return size > self->lots[product].pallet ? self->lots[product].pallet / size : 1;
}

static void measure_product(separation *self, int32_t product, const int32_t *steps, int32_t count)
{
    lot *own = &self->lots[product];
    claim *claims = self->claims + self->first_claims[product];
    for (claim *each = claims; each < self->claims + self->first_claims[product + 1]; each++)
        each->got = 0;
    *own = (lot){.pallet = 1};
    for (int pass = 0; pass < 2; pass++)
        for (int32_t at = 0; at < count; at++) {
            const lc_model_cell *cell = cell_at(self, product, steps[at]);
            double units = 0, worth = pass == 0 ? 0 : worth_of(self, product, steps[at]);
            for (size_t i = 0; i < cell->sources.count; i++) {
                double value = self->values[cell->sources.items[i].column];
                units += value;
                claims[cell->sources.items[i].batch].got += worth * value;
            }
            if (units > own->busiest) {
                own->busiest = units;
                own->pallet = (double)lc_lane_pallet_size(self->model->lane, product, steps[at]);
            }
            self->steps += 3 + (double)cell->sources.count;
        }
}

static int fullest_first(const void *one, const void *other)
{
    const claim *a = one, *b = other;
    return a->fullness != b->fullness ? LC_ORDER(b->fullness, a->fullness)
           : a->product != b->product ? LC_ORDER(a->product, b->product)
                                      : LC_ORDER(a->batch, b->batch);
}

static void rank_claims(separation *self, const int32_t *steps, int32_t count)
{
    self->ranked.count = 0;
    for (int32_t product = 0; product < self->model->lane->product_count; product++)
        measure_product(self, product, steps, count);
    for (int32_t at = 0; at < self->first_claims[self->model->lane->product_count]; at++) {
        claim each = self->claims[at];
        each.fullness = each.got > DUST ? each.got / each.most : 0;
        if (each.fullness > 0.05 * self->open)
            self->ranked.items[self->ranked.count++] = each;
    }
    LC_SORT(&self->ranked, fullest_first);
    self->steps += 10 * (double)self->ranked.count;
}

static void add_carrier(separation *self, double size, double count)
{
    size_t at = 0;
    while (at < self->carriers.count && self->carriers.items[at].size != size)
        at++;
    if (at == self->carriers.count)
        LC_PUSH(self->cuts->arena, &self->carriers, (carrier){size, count});
    else
        self->carriers.items[at].count += count;
}

static int32_t pallet_column(const separation *self, int32_t product, int32_t step)
{
    return product == MIXED_PRODUCTS ? self->model->steps[step].mixed_pallets
                                     : cell_at(self, product, step)->pallets;
}

static double pallet_room(const separation *self, int32_t product, int32_t step)
{
    return product == MIXED_PRODUCTS
               ? 1
               : (double)lc_lane_pallet_size(self->model->lane, product, step) *
                     worth_of(self, product, step);
}

/* False if the subject has nothing whole to round by. */
static bool list_carriers(separation *self, subject about, const int32_t *steps, int32_t count)
{
    self->carriers.count = 0;
    for (int32_t at = 0; at < count; at++) {
        const lc_model_step *step = &self->model->steps[steps[at]];
        if (about.product != ALL_PRODUCTS) {
            double pallets = value_of(self, pallet_column(self, about.product, steps[at]));
            if (pallets > DUST)
                add_carrier(self, pallet_room(self, about.product, steps[at]), pallets);
            continue;
        }
        for (size_t i = 0; i < step->trucks.count; i++)
            if (step->trucks.items[i].holds[about.measure] > 0)
                add_carrier(self, step->trucks.items[i].holds[about.measure],
                            self->values[step->trucks.items[i].column]);
    }
    int64_t divisor = 0;
    for (size_t at = 0; at < self->carriers.count && about.measure == LC_BY_PALLETS; at++)
        divisor = lc_gcd(divisor, (int64_t)self->carriers.items[at].size);
    if (divisor > 0)
        add_carrier(self, (double)divisor, 0);
    return self->carriers.count > 0;
}

static double shortfall_of(const separation *self, const lot *own)
{
    return own->most * self->open - own->got;
}

/* A product's own pallets are rounded up first, unless its units fall too far short for that. */
static void size_lot(const separation *self, subject about, int32_t product, lot *own)
{
    own->rate = about.product >= 0              ? 1
                : about.measure == LC_BY_WEIGHT ? lc_model_weight(self->model, product)
                                                : 1 / own->pallet;
    own->need = own->rate * own->most;
    if (about.product != ALL_PRODUCTS || about.measure == LC_BY_WEIGHT ||
        lc_model_mixes(self->model, product))
        return;
    lc_rounding by = lc_round_by(own->most, own->pallet);
    double shortfall = shortfall_of(self, own);
    if (by.whole * self->open - shortfall / by.remainder >
        own->need * self->open - shortfall * own->rate) {
        own->need = by.whole;
        own->rate = 1 / by.remainder;
    }
}

/* Adds a claim to those chosen, which have this `need`, and get `rest` of it at other times. */
static void choose_claim(separation *self, subject about, const claim *chosen, double *need,
                         double *rest)
{
    lot *own = &self->lots[chosen->product];
    *need -= own->need;
    *rest -= own->rate * shortfall_of(self, own);
    own->most += chosen->most;
    own->got += chosen->got;
    size_lot(self, about, chosen->product, own);
    *need += own->need;
    *rest += own->rate * shortfall_of(self, own);
}

static void clear_lots(separation *self)
{
    for (lot *own = self->lots; own < self->lots + self->model->lane->product_count; own++)
        *own = (lot){.pallet = own->pallet};
}

static bool concerns(const separation *self, subject about, const claim *each)
{
    return about.product == MIXED_PRODUCTS
               ? lc_model_mixes(self->model, each->product)
               : about.product == ALL_PRODUCTS || about.product == each->product;
}

static lc_rounding rounding_for(const separation *self, subject about, double need, double divisor)
{
    bool has_slack = about.product < 0 && about.measure == LC_BY_PALLETS;
    return lc_round_by(need - has_slack * self->model->share_slack * (self->last - self->first + 1),
                       divisor);
}

static void add_carrier_terms(separation *self, subject about, int32_t row, lc_rounding by,
                              int32_t index)
{
    const lc_model_step *step = &self->model->steps[index];
    if (about.product == ALL_PRODUCTS) {
        for (size_t i = 0; i < step->trucks.count; i++)
            lc_mip_term(self->cuts, row, step->trucks.items[i].column,
                        lc_rounded_size(by, step->trucks.items[i].holds[about.measure]));
        return;
    }
    int32_t pallets = pallet_column(self, about.product, index);
    if (pallets != LC_MIP_NONE)
        lc_mip_term(self->cuts, row, pallets,
                    lc_rounded_size(by, pallet_room(self, about.product, index)));
}

static void add_cut(separation *self, subject about, size_t count, double divisor)
{
    const claim *ranked = self->ranked.items;
    double need = 0, rest = 0;
    clear_lots(self);
    for (size_t at = 0; at < count; at++)
        if (concerns(self, about, &ranked[at]))
            choose_claim(self, about, &ranked[at], &need, &rest);
    lc_rounding by = rounding_for(self, about, need, divisor);
    double limit = by.remainder * by.whole;
    for (const lot *own = self->lots; own < self->lots + self->model->lane->product_count; own++)
        limit -= own->rate * own->most;
    bool is_gated = self->first == self->last;
    int32_t row = lc_mip_row(self->cuts, LC_AT_LEAST, is_gated ? 0 : limit, "residual");
    if (is_gated)
        lc_mip_term(self->cuts, row, self->model->steps[self->first].delivery, -limit);
    for (int32_t step = self->first; step <= self->last; step++) {
        add_carrier_terms(self, about, row, by, step);
        for (const claim *each = ranked; each < ranked + count; each++) {
            const lc_model_cell *cell = cell_at(self, each->product, step);
            /* Pallets of one unit have no column, so such a step stays out of their cuts. */
            if (!concerns(self, about, each) ||
                (about.product >= 0 && cell->pallets == LC_MIP_NONE))
                continue;
            double rate = self->lots[each->product].rate * worth_of(self, each->product, step);
            for (size_t i = 0; i < cell->sources.count; i++)
                if (cell->sources.items[i].batch == each->batch)
                    lc_mip_term(self->cuts, row, cell->sources.items[i].column, -rate);
            self->steps += 5 + (double)cell->sources.count;
        }
    }
}

/* Adds the deepest cut over all numbers of claims, and all divisors. */
static void separate(separation *self, subject about, const int32_t *steps, int32_t count)
{
    if (!list_carriers(self, about, steps, count))
        return;
    const carrier *carriers = self->carriers.items, *end = carriers + self->carriers.count;
    double need = 0, rest = 0, best_depth = LEAST_DEPTH, best_divisor = 0;
    size_t best_count = 0;
    clear_lots(self);
    for (size_t at = 0; at < self->ranked.count; at++) {
        if (!concerns(self, about, &self->ranked.items[at]))
            continue;
        choose_claim(self, about, &self->ranked.items[at], &need, &rest);
        for (const carrier *divisor = carriers; divisor < end; divisor++) {
            if (divisor->count <= DUST && divisor < end - 1)
                continue;
            lc_rounding by = rounding_for(self, about, need, divisor->size);
            double depth = by.remainder * by.whole * self->open - rest;
            for (const carrier *each = carriers; each < end && depth > 0; each++)
                depth -= each->count > 0 ? each->count * lc_rounded_size(by, each->size) : 0;
            depth /= sqrt(by.remainder * by.divisor);
            if (by.whole > 0 && by.remainder > 1e-3 * by.divisor && depth > best_depth) {
                best_depth = depth;
                best_divisor = divisor->size;
                best_count = at + 1;
            }
            self->steps += 5 + 2 * (double)self->carriers.count;
        }
    }
    if (best_count > 0)
        add_cut(self, about, best_count, best_divisor);
}

/* `steps` are those of the run that have a delivery. */
static void separate_run(separation *self, const int32_t *steps, int32_t count)
{
    const lc_lane *lane = self->model->lane;
    separate(self, (subject){ALL_PRODUCTS, LC_BY_PALLETS}, steps, count);
    if ((lane->features & LC_HAS_WEIGHTS))
        separate(self, (subject){ALL_PRODUCTS, LC_BY_WEIGHT}, steps, count);
    if (lane->features & LC_HAS_MIXED_PALLETS)
        separate(self, (subject){MIXED_PRODUCTS, LC_BY_PALLETS}, steps, count);
    for (int32_t product = 0; product < lane->product_count; product++)
        if (!lc_model_mixes(self->model, product))
            separate(self, (subject){product, LC_BY_PALLETS}, steps, count);
}

static void list_claims(separation *self)
{
    const lc_lane_model *model = self->model;
    int32_t count = 0;
    for (int32_t product = 0; product < model->lane->product_count; product++) {
        for (size_t at = 0; at < model->products[product].batches.count; at++) {
            const lc_batch *batch = &model->products[product].batches.items[at];
            self->claims[count++] = (claim){
                product, (int32_t)at, .most = (double)(batch->quantity - batch->least_supplied)};
        }
        self->first_claims[product + 1] = count;
    }
}

double lc_model_separate(const lc_lane_model *model, const double *values, lc_mip *cuts)
{
    const lc_lane *lane = model->lane;
    separation self = {model, values, .cuts = cuts};
    self.claims = LC_NEW(cuts->arena, claim, lane->order_count);
    self.first_claims = LC_NEW(cuts->arena, int32_t, lane->product_count + 1);
    self.lots = LC_NEW(cuts->arena, lot, lane->product_count);
    int32_t *used = LC_NEW(cuts->arena, int32_t, lane->steps), count = 0;
    if (!LC_RESERVE(cuts->arena, &self.ranked, lane->order_count) || cuts->arena->failed)
        return 0;
    list_claims(&self);
    for (int32_t step = 0; step < lane->steps; step++)
        if (value_of(&self, model->steps[step].delivery) > DUST)
            used[count++] = step;
    for (int32_t from = 0; from < count; from++)
        for (int32_t to = from; to < count && (from == 0 || to - from < LONGEST_RUN); to++) {
            int32_t length = to - from + 1;
            self.first = self.last = used[from];
            self.open = length == 1 ? values[model->steps[used[from]].delivery] : 1;
            rank_claims(&self, used + from, length);
            if (length == 1)
                separate_run(&self, used + from, length);
            /* Steps without a delivery are taken in, or else one would just move there. */
            self.first = from > 0 ? used[from - 1] + 1 : 0;
            self.last = to + 1 < count ? used[to + 1] - 1 : lane->steps - 1;
            self.open = 1;
            if (self.first < self.last)
                separate_run(&self, used + from, length);
        }
    return self.steps;
}
