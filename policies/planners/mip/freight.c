/* The core of the model, step by step: the trucks that hold the pallets. */
#include "policies/planners/mip/lane_model.h"

/* Whether unlimited trucks of a type that comes earlier in the tariff do as well as this one. */
static bool is_dominated(const lc_tariff *tariff, const lc_truck_type *type)
{
    for (const lc_truck_type *other = tariff->types; other < type; other++)
        if (other->terms.available == LC_UNLIMITED && other->terms.cost_per_pallet == 0 &&
            other->discount->count == 0 &&
            (other->terms.cost == 0 || lc_ceil_div(type->terms.pallets, other->terms.pallets) <=
                                           type->terms.cost / other->terms.cost))
            return true;
    return false;
}

/* Each tier of a discount acts as a vehicle type of its own. The tiers share the type's limit. */
static void add_type(lc_lane_model *model, int32_t index, const lc_truck_type *type)
{
    lc_mip *mip = model->mip;
    lc_model_step *step = &model->steps[index];
    const lc_vehicle_terms *terms = &type->terms;
    const char *place =
        lc_model_place(model, model->lane->instance->vehicles.items[type->vehicle].name, index);
    int64_t size = lc_min(terms->pallets, step->most_pallets);
    /* No tighter bound, though one is known: with it, Cbc 2.10's preprocessing loses optima. */
    double most = terms->available == LC_UNLIMITED ? INFINITY : (double)terms->available;
    lc_tier tier;
    bool tiered = lc_discount_tier(terms->cost_per_pallet, type->discount, size, 1, &tier);
    int32_t limit = tiered && isfinite(most) ? lc_mip_row(mip, LC_AT_MOST, most, "fleet(%s)", place)
                                             : LC_MIP_NONE;

    for (size_t i = 0; lc_discount_tier(terms->cost_per_pallet, type->discount, size, i, &tier);
         i++) {
        const char *suffix = tiered && mip->named ? lc_format(mip->arena, "_tier%zu", i) : "";
        lc_column count = lc_integer(lc_model_price(model, terms->cost + tier.intercept), most);
        count.priority = LC_BRANCH_FIRST;
        int32_t trucks = lc_mip_column(mip, count, "trucks%s(%s)", suffix, place);
        LC_PUSH(mip->arena, &step->trucks, (lc_model_trucks){trucks, type});
        lc_mip_term(mip, limit, trucks, 1);
        int32_t room = step->load;
        if (tier.rate != 0) {
            lc_column pallets = lc_continuous(lc_model_price(model, tier.rate), INFINITY);
            int32_t carried = lc_mip_column(mip, pallets, "carried%s(%s)", suffix, place);
            room = lc_mip_row(mip, LC_AT_MOST, 0, "room%s(%s)", suffix, place);
            lc_mip_term(mip, room, carried, 1);
            lc_mip_term(mip, step->load, carried, -1);
        }
        lc_mip_term(mip, room, trucks, -(double)tier.to);
    }
}

void lc_model_add_freight(lc_lane_model *model)
{
    const lc_lane *lane = model->lane;
    for (int32_t step = 0; step < lane->steps; step++) {
        if (model->steps[step].most_pallets == 0)
            continue;
        model->steps[step].load =
            lc_mip_row(model->mip, LC_AT_MOST, 0, "load(%s)", lc_model_place(model, "", step));
        const lc_tariff *tariff = lc_lane_tariff(lane, step);
        for (int32_t i = 0; i < tariff->type_count; i++)
            if (!is_dominated(tariff, &tariff->types[i]))
                add_type(model, step, &tariff->types[i]);
    }
    for (int32_t i = 0; i < lane->product_count; i++)
        for (int32_t step = 0; step < model->products[i].steps; step++)
            lc_mip_term(model->mip, model->steps[step].load, model->products[i].cells[step].pallets,
                        1);
}
