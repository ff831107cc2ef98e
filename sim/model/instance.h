/* An order book with its products, vehicles and costs: model 1 in full. Periods count from 1. */
#ifndef LC_SIM_MODEL_INSTANCE_H
#define LC_SIM_MODEL_INSTANCE_H

#include "sim/model/plan.h"
#include "sim/model/terms.h"
#include "support/dates.h"
#include "support/error.h"

/* In an override: the field keeps the more general value, or the row holds for any key. */
#define LC_INHERIT (-1)
#define LC_ANY (-1)

typedef struct {
    const char *name; /* NULL stands for the order's index + 1 */
    int32_t customer, product;
    int32_t earliest, due, latest;
    int32_t known; /* the period in which it is announced, or 0 where the book does not say */
    int64_t quantity;
    lc_money earliness_cost, tardiness_cost; /* per unit and period before or after `due` */
} lc_order;

typedef struct {
    int32_t period;
    lc_product_terms terms;
} lc_product_override;

typedef struct {
    const char *name;
    lc_product_terms terms;
    LC_LIST(lc_product_override) overrides; /* at most one a period */
    lc_discount unit_discount, holding_discount;
    int32_t supplier; /* if the instance has any */
    bool is_mixed;    /* it shares pallets with the others that are */
    int64_t weight;   /* of a unit, in millionths; 0 unless some truck has a limit */
} lc_product;

typedef struct {
    int32_t customer, supplier, period; /* all but one may be LC_ANY */
    lc_vehicle_terms terms;
} lc_vehicle_override;

/* A row of a rate card: one consignment of up to `pallets`. */
typedef struct {
    int32_t supplier; /* or LC_ANY */
    int64_t pallets;
    lc_money cost;
    int64_t max_weight, co2; /* as in lc_vehicle_terms */
} lc_band;

typedef struct {
    const char *name;
    lc_vehicle_terms terms;
    LC_LIST(lc_vehicle_override) overrides; /* at most one with the same keys */
    lc_discount pallet_discount;
    /* If it has any, they give its sizes, prices, weights and co2. At most one a supplier and size.
     */
    LC_LIST(lc_band) bands;
} lc_vehicle;

/* What a plan books: a vehicle type, or one size of its rate card. */
typedef struct {
    int32_t vehicle;
    int64_t band; /* the size in pallets, or 0 without a card */
} lc_truck_kind;

/* Goods that are on hand, or under way on no truck of the plan. */
typedef struct {
    int32_t customer; /* LC_ANY counts only if the book is pooled or has one customer */
    int32_t product;
    int32_t period; /* of arrival; any up to the first period means on hand */
    int64_t quantity;
} lc_stock_row;

enum { LC_NO_ARRIVALS = 1, LC_NO_DISPATCHES = 2 };

/* As a closure's period: every Monday for 0, and so on. Only for periods of a day or a workday. */
#define LC_EVERY(weekday) (-1 - (weekday))

typedef struct {
    int32_t supplier; /* LC_ANY, or else it closes only that one's arrivals */
    int32_t period;
    unsigned what; /* LC_NO_ flags */
} lc_closure;

/* The orders of one lane, as rising indices into the instance's. There may be none. */
typedef struct {
    const int32_t *items;
    size_t count;
    int32_t customer, supplier; /* LC_ANY if pooled, and if there are no suppliers */
    const char *label;
    /* The stock that counts here, by product and period, with one row at most for each. */
    const lc_shipment *supplies;
    size_t supply_count;
} lc_lane_orders;

/* The rules of a working depot, and their names in a summary. docs/model.md has each. */
#define LC_DEPOT_RULES(ROW)                     \
    ROW(LC_WITH_SUPPLIERS, "suppliers")         \
    ROW(LC_WITH_STOCK, "stock")                 \
    ROW(LC_WITH_LEAD_TIMES, "lead times")       \
    ROW(LC_WITH_CLOSED_DAYS, "closed days")     \
    ROW(LC_WITH_MIXED_PALLETS, "mixed pallets") \
    ROW(LC_WITH_WEIGHT, "weight")               \
    ROW(LC_WITH_RATE_CARDS, "rate cards")       \
    ROW(LC_WITH_SOFT_WINDOWS, "soft windows")   \
    ROW(LC_WITH_WHOLE_ORDERS, "whole orders")   \
    ROW(LC_WITH_VALUE, "holding from value")    \
    ROW(LC_WITH_EMISSIONS, "emissions")

enum { LC_DEPOT_RULES(LC_FLAG_BIT) LC_DEPOT_RULE_COUNT };
enum { LC_DEPOT_RULES(LC_FLAG_VALUE) };

/* Fill the lists, then call lc_instance_index. From then on it is read-only. */
typedef struct lc_instance {
    LC_LIST(lc_order) orders;
    LC_LIST(lc_product) products;
    LC_LIST(lc_vehicle) vehicles;
    lc_words customers; /* a book without customers has one, named "" */
    lc_words suppliers; /* none unless lanes are by supplier; one may be named "" */
    LC_LIST(lc_stock_row) stock;
    LC_LIST(lc_closure) closures;
    lc_dating dating;
    int32_t today;         /* or 0: trucks are always booked in time */
    int32_t least_periods; /* leftover stock is held at least so long */
    int32_t horizon;       /* a design's last period; 0 for a book, whose windows may grow freely */
    bool pooled;
    bool whole_orders;
    bool holds_by_value; /* some holding_cost was worked out from a value or a storage cost */

    /* Set by lc_instance_index. */
    unsigned rules;  /* the LC_WITH_ flags of those in force */
    int32_t periods; /* the horizon, or else the last `latest` */
    int32_t lane_count;
    /* By customer, then supplier. Without suppliers, every customer has one, unless pooled. */
    const lc_lane_orders *lanes;
    LC_LIST(lc_truck_kind) kinds; /* by vehicle, then size; without rate cards, the vehicles */
    lc_order *orders_as_given;    /* if `today` or a closed day has moved some, else NULL */
} lc_instance;

/* When an order may leave: in its due period, or anywhere in its window. */
typedef enum { LC_ON_TIME, LC_WINDOW } lc_dispatch_rule;

/* The name of the policy that plans under the rule: "on-time" or "window". */
const char *lc_rule_name(lc_dispatch_rule rule);
bool lc_rule_find(const char *name, lc_dispatch_rule *rule);

static inline int32_t lc_order_opens(const lc_order *order, lc_dispatch_rule rule)
{
    return rule == LC_WINDOW ? order->earliest : order->due;
}

static inline int32_t lc_order_closes(const lc_order *order, lc_dispatch_rule rule)
{
    return rule == LC_WINDOW ? order->latest : order->due;
}

/* What a unit pays for leaving before or after `due`. Tardiness runs only as far as `latest`. */
static inline lc_money lc_order_penalty(const lc_order *order, int32_t period)
{
    return period < order->due
               ? order->earliness_cost * (order->due - period)
               : order->tardiness_cost * (lc_min(period, order->latest) - order->due);
}

/* Nothing is booked, arrives or leaves before it. */
static inline int32_t lc_first_period(const lc_instance *instance)
{
    return instance->today > 0 ? instance->today : 1;
}

/*
 * Sorts the tables, moves orders to `today` and off closed days, and groups them into lanes.
 * LC_BAD_INPUT if no period is open, or if there are too many kinds of truck.
 */
lc_status lc_instance_index(lc_instance *instance, lc_arena *arena, lc_error *error);

bool lc_lane_has_windows(const lc_instance *instance, int32_t lane);
bool lc_instance_has_windows(const lc_instance *instance);

/* The terms that hold once overrides are applied. O(log overrides). */
lc_product_terms lc_product_terms_in(const lc_product *product, int32_t period);

/* The lane for a customer's goods from a supplier, or -1. A key that lanes lack is ignored. */
int32_t lc_lane_find(const lc_instance *instance, int32_t customer, int32_t supplier);
/* As in result files: "" if pooled, or if the book has none. */
const char *lc_lane_customer(const lc_instance *instance, int32_t lane);
const char *lc_lane_supplier(const lc_instance *instance, int32_t lane);
/* The lane's name in messages: its customer and supplier, or a phrase that stands for them. */
const char *lc_lane_label(const lc_instance *instance, int32_t lane);
/* As in "suppliers, stock and weight", or "" if none is in force. */
const char *lc_rules_in_force(const lc_instance *instance, lc_arena *arena);
const char *lc_order_name(const lc_instance *instance, int32_t order, lc_arena *arena);

#endif
