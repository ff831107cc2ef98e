/* Columns that sum trucks up. Cuts rest on them, and branching on them splits a search evenly. */
#include "policies/planners/mip/lane_model.h"

enum { MOST_TOTALS = 16 };

/* A binary that is needed for any units, and needs a truck. */
static void add_delivery(lc_lane_model *model, int32_t index)
{
    lc_mip *mip = model->mip;
    lc_model_step *step = &model->steps[index];
    step->delivery = LC_MIP_NONE;
    if (step->trucks.count == 0)
        return;
    const char *place = lc_model_place(model, "", index);
    step->delivery = lc_mip_column(mip, lc_model_decision(0), "delivery(%s)", place);
    lc_model_require_truck(model, index, step->delivery, "delivery_truck", place);
    int32_t row = lc_mip_row(mip, LC_AT_MOST, 0, "delivery_units(%s)", place);
    for (int32_t i = 0; i < model->lane->product_count; i++) {
        const lc_model_product *product = &model->products[i];
        int32_t arrive = index < product->steps ? product->cells[index].arrive : LC_MIP_NONE;
        if (arrive == LC_MIP_NONE)
            continue;
        lc_mip_term(mip, row, arrive, 1);
        lc_mip_term(mip, row, step->delivery, -mip->columns.items[arrive].upper);
    }
}

/* The largest truck that holds fewer pallets than `size`, or 0. */
static double size_below(const lc_lane_model *model, double size)
{
    double found = 0;
    for (const lc_model_step *step = model->steps; step < model->steps + model->lane->steps; step++)
        for (size_t i = 0; i < step->trucks.count; i++)
            if (step->trucks.items[i].holds[LC_BY_PALLETS] < size)
                found = fmax(found, step->trucks.items[i].holds[LC_BY_PALLETS]);
    return found;
}

/* So many take all that a step can use. */
static double most_trucks(const lc_model_step *step, const lc_model_trucks *trucks)
{
    double most = (double)step->most_pallets / trucks->holds[LC_BY_PALLETS];
    return ceil(step->most_weight > 0 ? fmax(most, step->most_weight / trucks->holds[LC_BY_WEIGHT])
                                      : most);
}

/* All trucks of `size` or more. Barred from one step, part of a truck would just move to the next.
 */
static void add_total(lc_lane_model *model, double size)
{
    lc_mip *mip = model->mip;
    const char *place = lc_model_place(model, "", 0);
    int32_t row = lc_mip_row(mip, LC_EQUAL, 0, "count_from%.0f(%s)", size, place);
    lc_column total = {.integer = true, .priority = LC_BRANCH_TOTAL};
    for (const lc_model_step *step = model->steps; step < model->steps + model->lane->steps; step++)
        for (size_t i = 0; i < step->trucks.count; i++) {
            if (step->trucks.items[i].holds[LC_BY_PALLETS] < size)
                continue;
            lc_mip_term(mip, row, step->trucks.items[i].column, 1);
            total.upper += most_trucks(step, &step->trucks.items[i]);
        }
    lc_mip_term(mip, row, lc_mip_column(mip, total, "trucks_from%.0f(%s)", size, place), -1);
}

void lc_model_add_deliveries(lc_lane_model *model)
{
    for (int32_t step = 0; step < model->lane->steps; step++)
        add_delivery(model, step);
    double size = size_below(model, INFINITY);
    for (int count = 0; count < MOST_TOTALS && size > 0; count++) {
        add_total(model, size);
        size = size_below(model, size);
    }
}
