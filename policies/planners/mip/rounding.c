/*
 * Rounding cuts. The orders whose windows lie within some steps must come from the stock before
 * them or arrive within them, on whole pallets and whole trucks. Each row here is the mixed-integer
 * rounding of such a fact (Pochet & Wolsey, "Production Planning by Mixed Integer Programming").
 */
#include "policies/planners/mip/rounding.h"

/* Rows over more steps, or more of them, slow the solvers by more than they help. */
enum { TERM_BUDGET = 60000, LONGEST_REACH = 5, MOST_DIVISORS = 4 };

typedef struct {
    int32_t first, last;
} interval;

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

/* What a unit takes of a truck, at least. */
static double unit_size(const lc_lane_model *model, int32_t product, interval steps,
                        lc_dimension measure)
{
    return measure == LC_BY_WEIGHT ? lc_model_weight(model, product)
                                   : 1 / (double)largest_pallet(model->lane, product, steps);
}

static void add_stock_term(lc_lane_model *model, int32_t row, int32_t index, interval steps,
                           double size)
{
    if (steps.first > 0)
        lc_mip_term(model->mip, row, model->products[index].cells[steps.first - 1].stock, size);
}

static int32_t add_row(lc_lane_model *model, const char *name, const char *subject, interval steps,
                       lc_rounding by)
{
    int32_t row =
        lc_mip_row(model->mip, LC_AT_LEAST, by.remainder * by.whole, "%s(%s,%d)", name,
                   lc_model_place(model, subject, steps.first), model->lane->periods[steps.last]);
    return lc_mip_cut(model->mip, row);
}

/* `scale` turns a truck's pallets into the row's units. */
static void add_truck_terms(lc_lane_model *model, int32_t row, interval steps, lc_rounding by,
                            lc_dimension measure, double scale)
{
    for (int32_t step = steps.first; step <= steps.last; step++)
        for (size_t i = 0; i < model->steps[step].trucks.count; i++) {
            const lc_model_trucks *trucks = &model->steps[step].trucks.items[i];
            lc_mip_term(model->mip, row, trucks->column,
                        lc_rounded_size(by, scale * trucks->holds[measure]));
        }
}

/* The different sizes of truck in the last of `steps` that has any, the cheapest first. */
static int truck_sizes(const lc_lane_model *model, interval steps, lc_dimension measure,
                       double sizes[MOST_DIVISORS])
{
    int count = 0;
    for (int32_t step = steps.last; step >= steps.first && count == 0; step--)
        for (size_t i = 0; i < model->steps[step].trucks.count && count < MOST_DIVISORS; i++) {
            double size = model->steps[step].trucks.items[i].holds[measure];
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
    lc_rounding by = lc_round_by((double)need, pallet);
    if (by.remainder < by.divisor && !lc_model_mixes(model, index)) {
        int32_t row = add_row(model, "whole_pallets", name, steps, by);
        add_stock_term(model, row, index, steps, 1);
        for (int32_t step = steps.first; step <= steps.last; step++) {
            int64_t size = lc_lane_terms(model->lane, index, step)->units_per_pallet;
            const lc_model_cell *cell = &product->cells[step];
            lc_mip_term(model->mip, row, size == 1 ? cell->arrive : cell->pallets,
                        lc_rounded_size(by, (double)size));
        }
    }
    double sizes[MOST_DIVISORS];
    if (steps.first == 0 || model->lane->product_count == 1 ||
        truck_sizes(model, steps, LC_BY_PALLETS, sizes) == 0 || (double)need > pallet * sizes[0])
        return;
    by = lc_round_by((double)need, pallet * sizes[0]);
    int32_t row = add_row(model, "some_truck", name, steps, by);
    add_stock_term(model, row, index, steps, 1);
    add_truck_terms(model, row, steps, by, LC_BY_PALLETS, pallet);
}

/* At the start there is no stock, so each need rounds up. */
static double pallets_of(const lc_lane_model *model, interval steps, const int64_t *needs)
{
    bool whole = steps.first == 0;
    double pallets = -model->share_slack * (steps.last - steps.first + 1);
    for (int32_t i = 0; i < model->lane->product_count; i++) {
        double own =
            needs[i] > 0 ? (double)needs[i] / (double)largest_pallet(model->lane, i, steps) : 0;
        pallets += whole && !lc_model_mixes(model, i) ? ceil(own) : own;
    }
    return whole ? ceil(pallets - 1e-6) : pallets;
}

static double weight_of(const lc_lane_model *model, const int64_t *needs)
{
    double weight = 0;
    for (int32_t i = 0; i < model->lane->product_count; i++)
        weight += (double)needs[i] * lc_model_weight(model, i);
    return weight;
}

static bool is_worth_a_row(lc_rounding by)
{
    return by.whole > 0 && by.remainder >= 1e-3 && by.remainder < by.divisor;
}

/* All products together, whose needs come to `total`. */
static void add_lane_rows(lc_lane_model *model, interval steps, const int64_t *needs,
                          lc_dimension measure, double total)
{
    double sizes[MOST_DIVISORS];
    for (int k = total > 0 ? truck_sizes(model, steps, measure, sizes) - 1 : -1; k >= 0; k--) {
        lc_rounding by = lc_round_by(total, sizes[k]);
        if (!is_worth_a_row(by))
            continue;
        int32_t row = add_row(model, measure == LC_BY_WEIGHT ? "whole_payload" : "whole_trucks", "",
                              steps, by);
        add_truck_terms(model, row, steps, by, measure, 1);
        for (int32_t i = 0; i < model->lane->product_count; i++)
            if (needs[i] > 0)
                add_stock_term(model, row, i, steps, unit_size(model, i, steps, measure));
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
            add_lane_rows(model, steps, needs, LC_BY_PALLETS, pallets_of(model, steps, needs));
        if (grown && (lane->features & LC_HAS_WEIGHTS))
            add_lane_rows(model, steps, needs, LC_BY_WEIGHT, weight_of(model, needs));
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
