/*
 * Rounding cuts. The orders whose windows lie within some steps must come from the stock before
 * them or arrive within them, on whole pallets and whole trucks. Each row here is the mixed-integer
 * rounding of such a fact (Pochet & Wolsey, "Production Planning by Mixed Integer Programming").
 */
#include "policies/planners/mip/lane_model.h"

/* Rows over more steps, or more of them, slow the solvers by more than they help. */
enum { TERM_BUDGET = 60000, LONGEST_REACH = 5, MOST_DIVISORS = 4 };

typedef struct {
    int32_t first, last;
} interval;

/* Rounds "rest + sum(size * count) >= need" by `divisor`. */
typedef struct {
    double divisor;
    double whole;     /* ceil(need / divisor) */
    double remainder; /* of the need, in (0, divisor] */
} rounding;

static rounding round_by(double need, double divisor)
{
    double whole = ceil(need / divisor - 1e-9);
    return (rounding){divisor, whole, fmin(divisor, need - (whole - 1) * divisor)};
}

static double rounded_size(rounding by, double size)
{
    double rounded =
        by.remainder * floor(size / by.divisor) + fmin(by.remainder, fmod(size, by.divisor));
    return fmin(rounded, by.remainder * by.whole);
}

/* The units of a product that must arrive in `steps`, but for stock. */
static int64_t need_of(const lc_model_product *product, interval steps)
{
    int64_t need = 0;
    size_t low = LC_FIRST_FROM(product->batches.items, product->batches.count, lc_batch, latest,
                               steps.first);
    for (size_t i = low; i < product->batches.count; i++) {
        const lc_batch *batch = &product->batches.items[i];
        if (batch->latest > steps.last)
            break;
        need += batch->earliest >= steps.first ? batch->quantity : 0;
    }
    for (int32_t step = steps.first; step <= steps.last && step < product->steps; step++)
        need -= product->cells[step].supply;
    return lc_max(0, need);
}

static int64_t largest_pallet(const lc_lane *lane, int32_t product, interval steps)
{
    int64_t units = lc_lane_terms(lane, product, steps.first)->units_per_pallet;
    for (int32_t step = steps.first; lane->products[product].varies && step <= steps.last; step++)
        units = lc_max(units, lc_lane_terms(lane, product, step)->units_per_pallet);
    return units;
}

static int32_t stock_before(const lc_model_product *product, interval steps)
{
    return steps.first > 0 ? product->cells[steps.first - 1].stock : LC_MIP_NONE;
}

static int32_t add_row(lc_lane_model *model, const char *name, const char *subject, interval steps,
                       rounding by)
{
    int32_t row =
        lc_mip_row(model->mip, LC_AT_LEAST, by.remainder * by.whole, "%s(%s,%d)", name,
                   lc_model_place(model, subject, steps.first), model->lane->periods[steps.last]);
    return lc_mip_cut(model->mip, row);
}

/* `scale` turns a truck's pallets into the row's units. */
static void add_truck_terms(lc_lane_model *model, int32_t row, interval steps, rounding by,
                            double scale)
{
    for (int32_t step = steps.first; step <= steps.last; step++)
        for (size_t i = 0; i < model->steps[step].trucks.count; i++) {
            const lc_model_trucks *trucks = &model->steps[step].trucks.items[i];
            lc_mip_term(model->mip, row, trucks->column,
                        rounded_size(by, scale * (double)trucks->type->terms.pallets));
        }
}

/* The different sizes of truck in the last of `steps` that has any, the cheapest first. */
static int truck_sizes(const lc_lane_model *model, interval steps, double sizes[MOST_DIVISORS])
{
    int count = 0;
    for (int32_t step = steps.last; step >= steps.first && count == 0; step--)
        for (size_t i = 0; i < model->steps[step].trucks.count && count < MOST_DIVISORS; i++) {
            double size = (double)model->steps[step].trucks.items[i].type->terms.pallets;
            if (count == 0 || size != sizes[count - 1])
                sizes[count++] = size;
        }
    return count;
}

static void add_product_rows(lc_lane_model *model, int32_t index, interval steps, int64_t need)
{
    const lc_model_product *product = &model->products[index];
    const char *name = lc_model_product_name(model, index);
    double pallet = (double)largest_pallet(model->lane, index, steps);
    rounding by = round_by((double)need, pallet);
    if (by.remainder < by.divisor && !lc_model_mixes(model, index)) {
        int32_t row = add_row(model, "whole_pallets", name, steps, by);
        lc_mip_term(model->mip, row, stock_before(product, steps), 1);
        for (int32_t step = steps.first; step <= steps.last; step++) {
            int64_t size = lc_lane_terms(model->lane, index, step)->units_per_pallet;
            lc_mip_term(model->mip, row, product->cells[step].pallets,
                        rounded_size(by, (double)size));
        }
    }
    double sizes[MOST_DIVISORS];
    if (steps.first == 0 || model->lane->product_count == 1 ||
        truck_sizes(model, steps, sizes) == 0 || (double)need > pallet * sizes[0])
        return;
    by = round_by((double)need, pallet * sizes[0]);
    int32_t row = add_row(model, "some_truck", name, steps, by);
    lc_mip_term(model->mip, row, stock_before(product, steps), 1);
    add_truck_terms(model, row, steps, by, pallet);
}

/* All products together, in pallets. At the start there is no stock, so each need rounds up. */
static void add_lane_rows(lc_lane_model *model, interval steps, const int64_t *needs)
{
    bool whole = steps.first == 0;
    const lc_lane *lane = model->lane;
    double pallets = 0, sizes[MOST_DIVISORS];
    for (int32_t i = 0; i < lane->product_count; i++) {
        double own = needs[i] > 0 ? (double)needs[i] / (double)largest_pallet(lane, i, steps) : 0;
        pallets += whole && !lc_model_mixes(model, i) ? ceil(own) : own;
    }
    pallets -= model->share_slack * (steps.last - steps.first + 1);
    if (whole)
        pallets = ceil(pallets - 1e-6);
    for (int k = truck_sizes(model, steps, sizes) - 1; k >= 0; k--) {
        rounding by = round_by(pallets, sizes[k]);
        if (by.remainder < 1e-3 || by.remainder == by.divisor)
            continue;
        int32_t row = add_row(model, "whole_trucks", "", steps, by);
        add_truck_terms(model, row, steps, by, 1);
        for (int32_t i = 0; i < lane->product_count; i++) {
            if (needs[i] == 0)
                continue;
            lc_mip_term(model->mip, row, stock_before(&model->products[i], steps),
                        1 / (double)largest_pallet(lane, i, steps));
        }
    }
}

/* The intervals from `first` that end where some need grows. */
static void add_intervals(lc_lane_model *model, int32_t first, int32_t end, int64_t *needs)
{
    const lc_lane *lane = model->lane;
    for (int32_t i = 0; i < lane->product_count; i++)
        needs[i] = 0;
    for (interval steps = {first, first}; steps.last < end; steps.last++) {
        bool grown = false;
        for (int32_t i = 0; i < lane->product_count; i++) {
            int64_t need = need_of(&model->products[i], steps);
            if (need > needs[i] && steps.last < model->products[i].steps) {
                add_product_rows(model, i, steps, need);
                grown = true;
            }
            needs[i] = need;
        }
        if (grown)
            add_lane_rows(model, steps, needs);
    }
}

void lc_model_add_rounding(lc_lane_model *model)
{
    const lc_lane *lane = model->lane;
    int64_t *needs = LC_NEW(model->mip->arena, int64_t, lane->product_count);
    if (!needs)
        return;
    /* Rows over up to n steps take some n * n terms for each order, from the start n in all. */
    double budget = (double)TERM_BUDGET / lane->order_count;
    int64_t reach = lc_min(LONGEST_REACH, (int64_t)sqrt(budget));
    add_intervals(model, 0, (int32_t)fmin(lane->steps, fmax(8 * budget, sqrt(TERM_BUDGET))), needs);
    for (int32_t first = 1; first < lane->steps && reach > 0; first++)
        add_intervals(model, first, (int32_t)lc_min(lane->steps, first + reach), needs);
}
