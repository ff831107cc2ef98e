#include "sim/model/instance.h"

#include "sim/model/columns.h"
#include "sim/model/indexing.h"

const char *lc_rule_name(lc_dispatch_rule rule)
{
    return rule == LC_WINDOW ? "window" : "on-time";
}

bool lc_rule_find(const char *name, lc_dispatch_rule *rule)
{
    *rule = lc_text_equal_folded(name, lc_rule_name(LC_WINDOW)) ? LC_WINDOW : LC_ON_TIME;
    return lc_text_equal_folded(name, lc_rule_name(*rule));
}

static int by_period(const void *left, const void *right)
{
    const lc_product_override *a = left, *b = right;
    return LC_ORDER(a->period, b->period);
}

static unsigned rules_of_terms(const lc_vehicle_terms *terms)
{
    return (terms->max_weight > 0 ? LC_WITH_WEIGHT : 0) | (terms->co2 > 0 ? LC_WITH_EMISSIONS : 0) |
           (terms->lead_time > 0 ? LC_WITH_LEAD_TIMES : 0);
}

static unsigned rules_of_vehicle(const lc_vehicle *vehicle)
{
    unsigned rules = rules_of_terms(&vehicle->terms);
    for (size_t i = 0; i < vehicle->overrides.count; i++)
        rules |= rules_of_terms(&vehicle->overrides.items[i].terms);
    if (vehicle->bands.count > 0)
        rules = LC_WITH_RATE_CARDS | (rules & LC_WITH_LEAD_TIMES);
    for (size_t i = 0; i < vehicle->bands.count; i++) {
        const lc_band *band = &vehicle->bands.items[i];
        rules |=
            rules_of_terms(&(lc_vehicle_terms){.max_weight = band->max_weight, .co2 = band->co2});
    }
    return rules;
}

static unsigned rules_of(const lc_instance *instance)
{
    unsigned rules = (instance->suppliers.count > 0 ? LC_WITH_SUPPLIERS : 0) |
                     (instance->closures.count > 0 ? LC_WITH_CLOSED_DAYS : 0) |
                     (instance->whole_orders ? LC_WITH_WHOLE_ORDERS : 0) |
                     (instance->holds_by_value ? LC_WITH_VALUE : 0);
    for (size_t i = 0; i < instance->vehicles.count; i++)
        rules |= rules_of_vehicle(&instance->vehicles.items[i]);
    for (size_t i = 0; i < instance->orders.count; i++) {
        const lc_order *order = &instance->orders.items[i];
        rules |= order->earliness_cost > 0 || order->tardiness_cost > 0 ? LC_WITH_SOFT_WINDOWS : 0;
        rules |= instance->products.items[order->product].is_mixed ? LC_WITH_MIXED_PALLETS : 0;
    }
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        rules |= instance->lanes[lane].supply_count > 0 ? LC_WITH_STOCK : 0;
    return instance->today > 0 ? rules : rules & ~(unsigned)LC_WITH_LEAD_TIMES;
}

const char *lc_rules_in_force(const lc_instance *instance, lc_arena *arena)
{
#define WORDS(flag, words) words,
    static const char *const NAMES[] = {LC_DEPOT_RULES(WORDS)};
    lc_buffer text = {.arena = arena};
    for (unsigned left = instance->rules; left != 0; left &= left - 1) {
        const char *joint = left & (left - 1) ? ", " : " and ";
        lc_buffer_add(&text, "%s%s", left == instance->rules ? "" : joint,
                      NAMES[__builtin_ctz(left)]);
    }
    return lc_buffer_text(&text);
}

lc_status lc_instance_index(lc_instance *instance, lc_arena *arena, lc_error *error)
{
    if (arena->failed)
        return lc_fail_memory(error);
    for (size_t i = 0; i < instance->products.count; i++)
        LC_SORT(&instance->products.items[i].overrides, by_period);
    LC_TRY(lc_index_trucks(instance, arena, error));
    LC_TRY(lc_settle_orders(instance, arena, error));
    instance->periods = (int32_t)lc_max(instance->horizon, instance->least_periods);
    for (size_t i = 0; i < instance->orders.count; i++)
        instance->periods = (int32_t)lc_max(instance->periods, instance->orders.items[i].latest);
    LC_TRY(lc_group_lanes(instance, arena, error));
    instance->rules = rules_of(instance);
    return LC_OK;
}

bool lc_lane_has_windows(const lc_instance *instance, int32_t lane)
{
    for (size_t i = 0; i < instance->lanes[lane].count; i++) {
        const lc_order *order = &instance->orders.items[instance->lanes[lane].items[i]];
        if (order->earliest < order->latest)
            return true;
    }
    return false;
}

bool lc_instance_has_windows(const lc_instance *instance)
{
    for (int32_t lane = 0; lane < instance->lane_count; lane++)
        if (lc_lane_has_windows(instance, lane))
            return true;
    return false;
}

lc_product_terms lc_product_terms_in(const lc_product *product, int32_t period)
{
    lc_product_terms terms = product->terms;
    const lc_product_override *rows = product->overrides.items;
    size_t count = product->overrides.count, at = (size_t)period - 1;
    /* A price list often has a row for every period. */
    if (at >= count || rows[at].period != period)
        at = LC_FIRST_FROM(rows, count, lc_product_override, period, period);
    if (at < count && rows[at].period == period)
        lc_override((int64_t *)&terms, (const int64_t *)&rows[at].terms, LC_PRODUCT_TERMS);
    return terms;
}

const char *lc_order_name(const lc_instance *instance, int32_t order, lc_arena *arena)
{
    const char *name = instance->orders.items[order].name;
    return name ? name : lc_format(arena, "%d", order + 1);
}
