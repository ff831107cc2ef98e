/* The faults that show only once a book has lanes: in their trucks, and in their weights. */
#include "scenarios/books/reader.h"
#include "sim/model/trucks.h"
#include "support/input/spelling.h"
#include "support/limits.h"

/* Among the kinds of truck that a lane may ever book: one with a limit, and one without. Or -1. */
typedef struct {
    int32_t limited, unlimited;
    int64_t most_weight; /* that any one of them carries */
} lane_trucks;

static void note_truck(lane_trucks *found, int32_t kind, lc_vehicle_terms terms)
{
    int32_t *example = terms.max_weight > 0 ? &found->limited : &found->unlimited;
    if (terms.available == 0)
        return;
    if (*example < 0)
        *example = kind;
    found->most_weight = lc_max(found->most_weight, terms.max_weight);
}

static lane_trucks trucks_of(const lc_instance *instance, int32_t lane)
{
    lane_trucks found = {-1, -1, 0};
    for (int32_t kind = 0; kind < (int32_t)instance->kinds.count; kind++) {
        const lc_vehicle *vehicle = lc_vehicle_of(instance, kind);
        note_truck(&found, kind, lc_truck_terms(instance, kind, lane, 0));
        for (size_t i = 0; i < vehicle->overrides.count; i++) {
            const lc_vehicle_override *row = &vehicle->overrides.items[i];
            if (row->period != LC_ANY && lc_vehicle_row_is_for(row, &instance->lanes[lane]))
                note_truck(&found, kind, lc_truck_terms(instance, kind, lane, row->period));
        }
    }
    return found;
}

/* `lacking` has a zero for each product, before and after. */
static bool needs_trucks(const lc_instance *instance, const lc_lane_orders *lane, int64_t *lacking)
{
    for (size_t i = 0; i < lane->count; i++)
        lacking[instance->orders.items[lane->items[i]].product] +=
            instance->orders.items[lane->items[i]].quantity;
    for (size_t i = 0; i < lane->supply_count; i++)
        lacking[lane->supplies[i].product] -= lane->supplies[i].units;
    bool needs_some = false;
    for (size_t i = 0; i < lane->count; i++) {
        int64_t *units = &lacking[instance->orders.items[lane->items[i]].product];
        needs_some |= *units > 0;
        *units = 0;
    }
    return needs_some;
}

static const char *table_of_truck(const lc_book_reader *reader, int32_t kind)
{
    return reader->input
        .tables[reader->instance->kinds.items[kind].band > 0 ? BOOK_RATES : BOOK_VEHICLES]
        .label;
}

static lc_status check_trucks(const lc_book_reader *reader, int32_t lane, lane_trucks trucks,
                              int64_t *lacking)
{
    const lc_instance *instance = reader->instance;
    const char *supplier = lc_lane_supplier(instance, lane),
               *customer = lc_lane_customer(instance, lane);
    if (trucks.limited >= 0 && trucks.unlimited >= 0)
        return lc_fail(reader->error, LC_BAD_INPUT,
                       "%s: %s has no max_weight, while %s has one, and both serve %s; give every "
                       "truck of a lane a max_weight, or none",
                       table_of_truck(reader, trucks.unlimited),
                       lc_quote(lc_truck_name(instance, trucks.unlimited, reader->arena)).text,
                       lc_quote(lc_truck_name(instance, trucks.limited, reader->arena)).text,
                       lc_lane_label(instance, lane));
    if (trucks.limited >= 0 || trucks.unlimited >= 0 || !reader->by_supplier ||
        !needs_trucks(instance, &instance->lanes[lane], lacking))
        return LC_OK;
    return lc_fail(reader->error, LC_BAD_INPUT,
                   "%s: no vehicle serves %s%s%s%s; add a row for it, or one without a supplier",
                   table_of_truck(reader, 0),
                   *supplier ? "supplier " : "the products without a supplier",
                   *supplier ? lc_quote(supplier).text : "", *customer ? " for " : "", customer);
}

/* Where the product is described, or else first ordered. */
static const char *place_of(lc_book_reader *reader, int32_t product)
{
    const lc_trait_source *source = &reader->traits[TRAIT_WEIGHT];
    LC_EACH_ROW (source->table, row)
        if (lc_roster_find(&reader->products,
                           lc_row_name(source->table, row, source->product_column)) == product)
            return lc_format(reader->arena, "%s:%d", source->table->label,
                             lc_row_line(source->table, row));
    return source->table->label;
}

/* Trucks may share a unit's weight, but the likelier cause is kilograms against tonnes. */
static void warn_of_heavy_units(lc_book_reader *reader, const int64_t *limits)
{
    const lc_product *products = reader->instance->products.items;
    lc_row_tally heavy = {0};
    for (size_t i = 0; i < reader->instance->products.count; i++)
        if (limits[i] > 0 && products[i].weight > limits[i])
            lc_row_tally_add(&heavy, i);
    if (heavy.count > 0)
        lc_warn(
            &reader->input.options.warnings,
            "%s: one unit of product %s weighs %s, and no truck of its lane carries more than %s "
            "(%zu in all); give weight and max_weight in the same unit",
            place_of(reader, (int32_t)heavy.first), lc_quote(products[heavy.first].name).text,
            lc_money_text(products[heavy.first].weight).text,
            lc_money_text(limits[heavy.first]).text, heavy.count);
}

/* `limits` has, by product, the least `most_weight` among its lanes with limits, or 0. */
static lc_status check_weights(lc_book_reader *reader, const int64_t *limits)
{
    enum { PLACED = 20 }; /* a screenful; each search is linear */
    const lc_instance *instance = reader->instance;
    const char *label = reader->traits[TRAIT_WEIGHT].table->label;
    size_t faults = 0;
    for (int32_t i = 0; i < (int32_t)instance->products.count; i++) {
        const char *name = instance->products.items[i].name;
        if (limits[i] > 0 && lc_book_trait_row(reader, name, TRAIT_WEIGHT) < 0)
            lc_error_add(reader->error, LC_BAD_INPUT,
                         "%s: product %s has no weight, yet its trucks have a max_weight; fill it "
                         "in, or pass --map max_weight= to plan without limits",
                         faults++ < PLACED ? place_of(reader, i) : label, lc_quote(name).text);
    }
    double total = 0;
    for (size_t i = 0; i < instance->orders.count; i++) {
        const lc_order *order = &instance->orders.items[i];
        total += (double)order->quantity *
                 lc_money_to_double(instance->products.items[order->product].weight);
    }
    if (total > (double)LC_MAX_BOOK_WEIGHT)
        return lc_fail(reader->error, LC_BAD_INPUT,
                       "%s: the orders weigh %s in all, over the limit of %s; give weight and "
                       "max_weight in a larger unit",
                       label, lc_grouped_text(total, 0).text,
                       lc_grouped_text((double)LC_MAX_BOOK_WEIGHT, 0).text);
    warn_of_heavy_units(reader, limits);
    return faults > 0 ? LC_BAD_INPUT : LC_OK;
}

lc_status lc_book_check_lanes(lc_book_reader *reader)
{
    lc_instance *instance = reader->instance;
    if (instance->kinds.count == 0)
        return lc_fail(
            reader->error, LC_BAD_INPUT,
            "%s: no vehicle applies to this book; add one, or pass --vehicle NAME:PALLETS:COST",
            reader->input.tables[BOOK_VEHICLES].label);
    bool has_limits = instance->rules & LC_WITH_WEIGHT;
    for (size_t i = 0; !has_limits && i < instance->products.count; i++)
        instance->products.items[i].weight = 0;
    if (!has_limits && !reader->by_supplier)
        return LC_OK;
    int64_t *lacking = LC_NEW(reader->arena, int64_t, instance->products.count);
    int64_t *limits = LC_NEW(reader->arena, int64_t, instance->products.count);
    if (reader->arena->failed)
        return lc_fail_memory(reader->error);
    for (int32_t lane = 0; lane < instance->lane_count; lane++) {
        lane_trucks trucks = trucks_of(instance, lane);
        LC_TRY(check_trucks(reader, lane, trucks, lacking));
        for (size_t i = 0; trucks.limited >= 0 && i < instance->lanes[lane].count; i++) {
            int64_t *limit =
                &limits[instance->orders.items[instance->lanes[lane].items[i]].product];
            *limit = *limit > 0 ? lc_min(*limit, trucks.most_weight) : trucks.most_weight;
        }
    }
    return has_limits ? check_weights(reader, limits) : LC_OK;
}
