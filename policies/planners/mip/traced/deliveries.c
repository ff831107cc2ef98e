/* Columns that sum trucks up. Cuts rest on them, and branching on them splits a search evenly. */
#include "policies/planners/mip/lane_model.h"

enum { MOST_TOTALS = 16 };

/* So many take all that a step can use. */
static double most_trucks(const lc_model_step *step, const lc_model_trucks *trucks)
{
    double most = (double)step->most_pallets / trucks->holds[LC_BY_PALLETS];
    return ceil(step->most_weight > 0 ? fmax(most, step->most_weight / trucks->holds[LC_BY_WEIGHT])
                                      : most);
}

/* A step has a delivery just if it has a truck. */
static void add_delivery(lc_lane_model *model, int32_t index)
{
    lc_mip *mip = model->mip;
    const lc_model_step *step = &model->steps[index];
    if (step->delivery == LC_MIP_NONE)
        return;
    const char *place = lc_model_place(model, "", index);
    lc_model_require_truck(model, index, step->delivery, "delivery_truck", place);
    int32_t row = lc_mip_row(mip, LC_AT_MOST, 0, "truck_delivery(%s)", place);
    for (size_t i = 0; i < step->trucks.count; i++) {
        lc_mip_term(mip, row, step->trucks.items[i].column, 1);
        lc_mip_term(mip, row, step->delivery, -most_trucks(step, &step->trucks.items[i]));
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

/* A step's room, in the common divisor of its trucks' sizes, which all mixes of that room share. */
static void add_capacity(lc_lane_model *model, int32_t index, int8_t priority)
{
    lc_mip *mip = model->mip;
    const lc_model_step *step = &model->steps[index];
    int64_t divisor = 0;
    for (size_t i = 0; i < step->trucks.count; i++)
        divisor = lc_gcd(divisor, step->trucks.items[i].type->terms.pallets);
    if (step->trucks.count < 2)
        return;
    const char *place = lc_model_place(model, "", index);
    int32_t row = lc_mip_row(mip, LC_EQUAL, 0, "count_capacity(%s)", place);
    lc_column capacity = {.integer = true, .priority = priority};
    for (const lc_model_trucks *trucks = step->trucks.items;
         trucks < step->trucks.items + step->trucks.count; trucks++) {
        double size = trucks->holds[LC_BY_PALLETS] / (double)divisor;
        lc_mip_term(mip, row, trucks->column, size);
        capacity.upper += size * most_trucks(step, trucks);
        mip->columns.items[trucks->column].priority =
            priority == LC_BRANCH_FIRST ? priority : LC_BRANCH_LATE;
    }
    lc_mip_term(mip, row, lc_mip_column(mip, capacity, "capacity(%s)", place), -1);
}

/* Whether a product's setups cost more, on average, than a step's cheapest truck. */
static bool has_dear_setups(const lc_lane_model *model)
{
    const lc_lane *lane = model->lane;
    double excess = 0;
    for (int32_t index = 0; index < lane->steps; index++) {
        const lc_model_step *step = &model->steps[index];
        lc_money cheapest = LC_MONEY_INFINITE;
        for (size_t i = 0; i < step->trucks.count; i++)
            cheapest = lc_min(cheapest, step->trucks.items[i].type->terms.cost);
        for (int32_t i = 0; i < lane->product_count && step->trucks.count > 0; i++)
            excess += (double)(lc_lane_arrival(lane, i, index).setup +
                               lc_lane_dispatch(lane, i, index).setup - cheapest);
    }
    return excess > 0;
}

/* The search settles the dearer of setups and trucks first. */
void lc_model_add_deliveries(lc_lane_model *model)
{
    bool setups_lead = has_dear_setups(model);
    for (int32_t step = 0; step < model->lane->steps; step++) {
        add_delivery(model, step);
        add_capacity(model, step, setups_lead ? 0 : LC_BRANCH_FIRST);
    }
    double size = setups_lead ? 0 : size_below(model, INFINITY);
    for (int count = 0; count < MOST_TOTALS && size > 0; count++) {
        add_total(model, size);
        size = size_below(model, size);
    }
}
