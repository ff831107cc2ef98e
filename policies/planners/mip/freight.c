/* The core of the model, step by step: the trucks that hold the pallets and carry the weight. */
#include "policies/planners/mip/lane_model.h"

#include "support/limits.h"

/* The trucks of `other` that do all that one of `type` does. */
static int64_t trucks_to_match(const lc_vehicle_terms *type, const lc_vehicle_terms *other)
{
    int64_t count = lc_ceil_div(type->pallets, other->pallets);
    if (other->max_weight == 0)
        return count;
    return type->max_weight == 0 ? LC_UNLIMITED
                                 : lc_max(count, lc_ceil_div(type->max_weight, other->max_weight));
}

/* Whether unlimited trucks of a type that comes earlier in the tariff do as well as this one. */
static bool is_dominated(const lc_tariff *tariff, const lc_truck_type *type)
{
    for (const lc_truck_type *other = tariff->types; other < type; other++)
        if (other->terms.available == LC_UNLIMITED && other->terms.cost_per_pallet == 0 &&
            other->discount->count == 0 &&
            (other->terms.cost == 0 ||
             trucks_to_match(&type->terms, &other->terms) <= type->terms.cost / other->terms.cost))
            return true;
    return false;
}

static const char *type_place(const lc_lane_model *model, int32_t step, const lc_truck_type *type)
{
    const lc_instance *instance = model->lane->instance;
    const char *name = instance->vehicles.items[type->vehicle].name;
    long long band = instance->kinds.items[type->kind].band;
    if (band > 0 && model->mip->named)
        name = lc_format(model->mip->arena, "%s,%lld", name, band);
    return lc_model_place(model, name, step);
}

/* The row that shares a vehicle's limit among its bands and tiers. `fleets` has them by vehicle. */
static int32_t fleet_row(lc_lane_model *model, int32_t step, const lc_truck_type *type,
                         int32_t *fleets)
{
    if (fleets[type->vehicle] == LC_MIP_NONE && type->terms.available != LC_UNLIMITED)
        fleets[type->vehicle] = lc_mip_row(
            model->mip, LC_AT_MOST, (double)type->terms.available, "fleet(%s)",
            lc_model_place(model, model->lane->instance->vehicles.items[type->vehicle].name, step));
    return fleets[type->vehicle];
}

/* Each tier of a discount acts as a vehicle type of its own. */
static void add_type(lc_lane_model *model, int32_t index, const lc_truck_type *type,
                     int32_t *fleets)
{
    lc_mip *mip = model->mip;
    lc_model_step *step = &model->steps[index];
    const lc_vehicle_terms *terms = &type->terms;
    const char *place = type_place(model, index, type);
    double weight = terms->max_weight > 0
                        ? fmin((double)terms->max_weight / model->weight_unit, step->most_weight)
                        : step->most_weight;
    int64_t size = lc_min(terms->pallets, step->most_pallets);
    /* No tighter bound, though one is known: with it, Cbc 2.10's preprocessing loses optima. */
    double most = terms->available == LC_UNLIMITED ? INFINITY : (double)terms->available;
    lc_tier tier;
    bool tiered = lc_discount_tier(terms->cost_per_pallet, type->discount, size, 1, &tier);
    bool shares_limit = tiered || model->lane->instance->kinds.items[type->kind].band > 0;
    int32_t limit = shares_limit ? fleet_row(model, index, type, fleets) : LC_MIP_NONE;

    for (size_t i = 0; lc_discount_tier(terms->cost_per_pallet, type->discount, size, i, &tier);
         i++) {
        const char *suffix = tiered && mip->named ? lc_format(mip->arena, "_tier%zu", i) : "";
        lc_column count = lc_integer(lc_model_price(model, terms->cost + tier.intercept), most);
        count.priority = LC_BRANCH_FIRST;
        int32_t trucks = lc_mip_column(mip, count, "trucks%s(%s)", suffix, place);
        LC_PUSH(mip->arena, &step->trucks,
                (lc_model_trucks){trucks, type, {(double)terms->pallets, weight}});
        lc_mip_term(mip, step->payload, trucks, -weight);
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

static void add_trucks(lc_lane_model *model, int32_t index)
{
    lc_model_step *step = &model->steps[index];
    const char *place = lc_model_place(model, "", index);
    step->load = lc_mip_row(model->mip, LC_AT_MOST, 0, "load(%s)", place);
    step->payload = step->most_weight > 0
                        ? lc_mip_row(model->mip, LC_AT_MOST, 0, "payload(%s)", place)
                        : LC_MIP_NONE;
    int32_t fleets[LC_MAX_VEHICLES];
    for (size_t i = 0; i < LC_COUNT(fleets); i++)
        fleets[i] = LC_MIP_NONE;
    const lc_tariff *tariff = lc_lane_tariff(model->lane, index);
    for (int32_t i = 0; i < tariff->type_count; i++)
        if (!is_dominated(tariff, &tariff->types[i]))
            add_type(model, index, &tariff->types[i], fleets);
}

static int32_t mixed_arrival(const lc_lane_model *model, int32_t product, int32_t step)
{
    return lc_model_mixes(model, product) && step < model->products[product].steps
               ? model->products[product].cells[step].arrive
               : LC_MIP_NONE;
}

/* The row counts in the smallest units, so that no unit's share is lost in the tolerances. */
static void add_mixed_pallets(lc_lane_model *model, int32_t step)
{
    const lc_lane *lane = model->lane;
    double scale = 0;
    for (int32_t i = 0; i < lane->product_count; i++)
        if (mixed_arrival(model, i, step) != LC_MIP_NONE)
            scale = fmax(scale, (double)lc_lane_pallet_size(lane, i, step));
    if (scale == 0)
        return;
    const char *place = lc_model_place(model, "", step);
    lc_column count = lc_integer(0, (double)model->steps[step].most_pallets);
    /* Trucks hold whole pallets, so a part of one matters only where pallets have a price. */
    count.integer = lane->features & (LC_HAS_PALLET_COSTS | LC_HAS_DISCOUNTS);
    int32_t pallets = lc_mip_column(model->mip, count, "mixed_pallets(%s)", place);
    model->steps[step].mixed_pallets = count.integer ? pallets : LC_MIP_NONE;
    int32_t row = lc_mip_row(model->mip, LC_AT_MOST, scale * model->share_slack, "mix(%s)", place);
    lc_mip_term(model->mip, row, pallets, -scale);
    lc_mip_term(model->mip, model->steps[step].load, pallets, 1);
    for (int32_t i = 0; i < lane->product_count; i++)
        lc_mip_term(model->mip, row, mixed_arrival(model, i, step),
                    scale / (double)lc_lane_pallet_size(lane, i, step));
}

void lc_model_require_truck(lc_lane_model *model, int32_t step, int32_t binary, const char *name,
                            const char *place)
{
    int32_t row = lc_mip_row(model->mip, LC_AT_MOST, 0, "%s(%s)", name, place);
    lc_mip_term(model->mip, row, binary, 1);
    for (size_t i = 0; i < model->steps[step].trucks.count; i++)
        lc_mip_term(model->mip, row, model->steps[step].trucks.items[i].column, -1);
}

void lc_model_add_freight(lc_lane_model *model)
{
    const lc_lane *lane = model->lane;
    for (int32_t step = 0; step < lane->steps; step++) {
        if (model->steps[step].most_pallets == 0)
            continue;
        add_trucks(model, step);
        if (lane->features & LC_HAS_MIXED_PALLETS)
            add_mixed_pallets(model, step);
    }
    for (int32_t i = 0; i < lane->product_count; i++)
        for (int32_t step = 0; step < model->products[i].steps; step++) {
            const lc_model_cell *cell = &model->products[i].cells[step];
            lc_mip_term(model->mip, model->steps[step].load, cell->pallets, 1);
            if (cell->pallets == LC_MIP_NONE && !lc_model_mixes(model, i))
                lc_model_add_arrival_terms(model, model->steps[step].load, i, step, 1);
            lc_mip_term(model->mip, model->steps[step].payload, cell->arrive,
                        lc_model_weight(model, i));
        }
}
