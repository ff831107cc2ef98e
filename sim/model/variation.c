#include "sim/model/variation.h"

#include "sim/model/columns.h"
#include "support/limits.h"

#include <math.h>
#include <string.h>

static const char *const SHAPE_NAMES[] = {"", "uniform", "increasing", "decreasing"};

/* Lee & Kim's change in the rate per pallet from one size to the next. */
static const double SHAPE_STEPS[] = {0, 0, 0.1, -0.1};

const char *lc_tariff_shape_name(lc_tariff_shape shape)
{
    return SHAPE_NAMES[shape];
}

bool lc_tariff_shape_find(const char *name, lc_tariff_shape *shape)
{
    for (*shape = LC_TARIFF_UNIFORM; *shape <= LC_TARIFF_DECREASING; (*shape)++)
        if (lc_text_equal_folded(name, SHAPE_NAMES[*shape]))
            return true;
    *shape = LC_TARIFF_AS_GIVEN;
    return false;
}

static lc_status set_windows(lc_instance *instance, int64_t early, int64_t late, lc_error *error)
{
    for (size_t i = 0; i < instance->orders.count; i++) {
        lc_order *order = &instance->orders.items[i];
        int64_t latest = order->due + late;
        if (instance->horizon > 0)
            latest = lc_min(latest, instance->horizon);
        if (latest > LC_MAX_PERIODS)
            return lc_fail(error, LC_BAD_INPUT,
                           "--late %d takes a window past the limit of %d periods; give less",
                           (int)late, LC_MAX_PERIODS);
        order->earliest = (int32_t)lc_max(1, order->due - early);
        order->latest = (int32_t)latest;
    }
    return LC_OK;
}

/* Remembers whether a cost has left the range that readers allow. */
typedef struct {
    double factor;
    bool too_dear;
} scaler;

static void scale(scaler *by, lc_money *cost)
{
    if (*cost == LC_INHERIT)
        return;
    double scaled = round((double)*cost * by->factor);
    by->too_dear |= scaled > (double)LC_MAX_COST;
    *cost = (lc_money)fmin(scaled, (double)LC_MAX_COST);
}

static void scale_item(scaler *by, const lc_catalogue_item *item, lc_column_scaling scaling,
                       lc_arena *arena)
{
    const lc_catalogue *catalogue = &lc_catalogues[item->kind];
    for (size_t term = 0; term < catalogue->term_count; term++)
        for (size_t row = 0; catalogue->terms[term].scaling == scaling && row < item->row_count;
             row++)
            scale(by, &lc_row_of_item(item, row).terms[term]);
    for (size_t i = 0; i < catalogue->discount_count; i++) {
        lc_discount *discount = lc_discount_of_item(item, i);
        if (catalogue->terms[catalogue->discounts[i].term].scaling != scaling)
            continue;
        LC_UNSHARE(arena, discount);
        for (size_t j = 0; j < discount->count; j++)
            scale(by, &discount->items[j].rate);
    }
}

static void scale_bands(scaler *by, lc_vehicle *vehicle)
{
    for (size_t i = 0; i < vehicle->bands.count; i++)
        scale(by, &vehicle->bands.items[i].cost);
}

static lc_status scale_costs(lc_instance *instance, lc_column_scaling scaling, double factor,
                             const char *option, lc_arena *arena, lc_error *error)
{
    if (factor == 1)
        return LC_OK;
    LC_UNSHARE(arena, &instance->products);
    for (size_t i = 0; i < instance->products.count; i++)
        LC_UNSHARE(arena, &instance->products.items[i].overrides);
    scaler by = {.factor = factor};
    for (size_t i = 0; i < lc_item_count(instance); i++) {
        lc_catalogue_item item = lc_item_at(instance, i);
        scale_item(&by, &item, scaling, arena);
    }
    for (size_t i = 0; scaling == LC_SCALES_WITH_FREIGHT && i < instance->vehicles.count; i++)
        scale_bands(&by, &instance->vehicles.items[i]);
    if (!by.too_dear)
        return LC_OK;
    return lc_fail(error, LC_BAD_INPUT, "%s %s takes a cost past the limit of %s; give less",
                   option, lc_decimal_text(factor, 6).text,
                   lc_grouped_text(lc_money_to_double(LC_MAX_COST), 0).text);
}

/* A rate card has no one size, so it ranks above all, and keeps its prices. */
static int64_t size_of(const lc_vehicle *vehicle)
{
    return vehicle->bands.count > 0 ? INT64_MAX : vehicle->terms.pallets;
}

/* The number of smaller sizes. Types of one size share a rank. */
static int32_t size_rank(const lc_instance *instance, int64_t pallets)
{
    const lc_vehicle *vehicles = instance->vehicles.items;
    int32_t rank = 0;
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        size_t first = 0;
        while (first < i && size_of(&vehicles[first]) != size_of(&vehicles[i]))
            first++;
        rank += first == i && size_of(&vehicles[i]) < pallets;
    }
    return rank;
}

/* A vehicle's costs by period and customer keep their ratio to its general cost. */
static lc_status reprice(lc_instance *instance, lc_tariff_shape shape, lc_error *error)
{
    lc_vehicle_terms smallest = {.pallets = INT64_MAX};
    for (size_t i = 0; i < instance->vehicles.count; i++)
        if (size_of(&instance->vehicles.items[i]) < smallest.pallets)
            smallest = instance->vehicles.items[i].terms;
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        lc_vehicle *vehicle = &instance->vehicles.items[i];
        if (vehicle->bands.count > 0)
            continue;
        double rate = 1 + SHAPE_STEPS[shape] * size_rank(instance, vehicle->terms.pallets);
        scaler by = {.factor = rate * (double)vehicle->terms.pallets / (double)smallest.pallets};
        lc_money before = vehicle->terms.cost;
        vehicle->terms.cost = smallest.cost;
        scale(&by, &vehicle->terms.cost);
        by.factor = before > 0 ? (double)vehicle->terms.cost / (double)before : 1;
        for (size_t row = 0; row < vehicle->overrides.count; row++)
            scale(&by, &vehicle->overrides.items[row].terms.cost);
        if (rate < 1e-9 || by.too_dear)
            return lc_fail(error, LC_BAD_INPUT,
                           "--tariff %s would make vehicle \"%s\" %s; choose another tariff",
                           SHAPE_NAMES[shape], vehicle->name,
                           by.too_dear ? "dearer than the limit on costs" : "free");
    }
    return LC_OK;
}

/* An exact match beats one in another letter case. Returns the count if there is neither. */
static size_t find_vehicle(const lc_instance *instance, const char *name)
{
    size_t found = instance->vehicles.count;
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        if (strcmp(instance->vehicles.items[i].name, name) == 0)
            return i;
        if (lc_text_equal_folded(instance->vehicles.items[i].name, name))
            found = i;
    }
    return found;
}

static lc_status refuse_vehicle(const lc_instance *instance, const char *name, lc_arena *arena,
                                lc_error *error)
{
    lc_buffer names = {.arena = arena};
    for (size_t i = 0; i < instance->vehicles.count; i++)
        lc_buffer_add(&names, "%s%s", i > 0 ? ", " : "", instance->vehicles.items[i].name);
    return lc_fail(error, LC_BAD_INPUT, "--vehicles: no vehicle \"%s\"; join some of %s with +",
                   name, lc_buffer_text(&names));
}

static lc_status keep_vehicles(lc_instance *instance, const char *set, lc_arena *arena,
                               lc_error *error)
{
    bool kept[LC_MAX_VEHICLES] = {false};
    lc_words names = lc_text_split(arena, set, '+');
    if (arena->failed)
        return lc_fail_memory(error);
    /* A name may hold a plus itself, so the longest run of parts that names a vehicle wins. */
    for (size_t first = 0, parts; first < names.count; first += parts) {
        size_t found = instance->vehicles.count;
        for (parts = names.count - first; parts > 0; parts--) {
            found = find_vehicle(instance, lc_text_join(arena, names.items + first, parts, "+"));
            if (found < instance->vehicles.count)
                break;
        }
        if (arena->failed)
            return lc_fail_memory(error);
        if (parts == 0)
            return refuse_vehicle(instance, names.items[first], arena, error);
        kept[found] = true;
    }
    for (size_t i = 0; i < instance->vehicles.count; i++) {
        if (!kept[i]) {
            instance->vehicles.items[i].terms.available = 0;
            instance->vehicles.items[i].overrides.count = 0;
        }
    }
    return LC_OK;
}

lc_status lc_instance_vary(const lc_instance *instance, const lc_variation *variation,
                           lc_arena *arena, lc_instance *varied, lc_error *error)
{
    *varied = *instance;
    varied->pooled |= variation->pool;
    LC_UNSHARE(arena, &varied->vehicles);
    for (size_t i = 0; i < varied->vehicles.count; i++) {
        LC_UNSHARE(arena, &varied->vehicles.items[i].overrides);
        if (varied->vehicles.items[i].bands.count > 0)
            LC_UNSHARE(arena, &varied->vehicles.items[i].bands);
    }
    varied->least_periods = (int32_t)lc_max(varied->least_periods, variation->least_periods);
    /* Windows are set around the due period that was asked for, and only then moved. */
    if (varied->orders_as_given)
        varied->orders.items = varied->orders_as_given;
    varied->orders_as_given = NULL;
    if (variation->early != LC_AS_GIVEN || variation->late != LC_AS_GIVEN) {
        LC_UNSHARE(arena, &varied->orders);
        LC_TRY(set_windows(varied, lc_max(0, variation->early), lc_max(0, variation->late), error));
    }
    /* Repricing comes first, so that a type costs the same in every set of vehicles. */
    if (variation->tariff != LC_TARIFF_AS_GIVEN)
        LC_TRY(reprice(varied, variation->tariff, error));
    if (variation->vehicles)
        LC_TRY(keep_vehicles(varied, variation->vehicles, arena, error));
    LC_TRY(scale_costs(varied, LC_SCALES_WITH_HOLDING, variation->holding_scale, "--scale-holding",
                       arena, error));
    LC_TRY(scale_costs(varied, LC_SCALES_WITH_FREIGHT, variation->freight_scale, "--scale-freight",
                       arena, error));
    return lc_instance_index(varied, arena, error);
}
