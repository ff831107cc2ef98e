/* What a product and a vehicle type cost in one period. */
#ifndef LC_SIM_MODEL_TERMS_H
#define LC_SIM_MODEL_TERMS_H

#include "support/arena.h"

/* As a vehicle's `available`: as many trucks as needed. */
#define LC_UNLIMITED INT64_MAX

typedef struct {
    int64_t units_per_pallet;
    lc_money holding_cost;       /* per unit in stock at a period's end */
    lc_money order_cost;         /* per period with an arrival */
    lc_money unit_cost;          /* per unit that arrives */
    lc_money dispatch_cost;      /* per period with a dispatch */
    lc_money dispatch_unit_cost; /* per unit that leaves */
} lc_product_terms;

typedef struct {
    int64_t pallets; /* that one truck holds */
    lc_money cost;   /* per truck, however full */
    lc_money cost_per_pallet;
    int64_t available;  /* trucks per lane and period */
    int64_t max_weight; /* that one truck may carry, in millionths; 0 if there is no limit */
    int64_t lead_time;  /* periods from booking to arrival */
    int64_t co2;        /* per truck, in millionths */
} lc_vehicle_terms;

/* Units beyond `from` are charged `rate`. */
typedef struct {
    int64_t from;
    lc_money rate;
} lc_break;

/* In rising order of `from`, with rates that never rise, so that the cost is concave. */
typedef LC_LIST(lc_break) lc_discount;

/* The cost of `units` at `rate` up to the first break, and at the breaks' rates beyond. */
lc_money lc_discounted(lc_money rate, const lc_discount *discount, int64_t units);

/* A concave cost is the least of its tiers' lines. Tier 0 is the one before the first break. */
typedef struct {
    int64_t from, to;
    lc_money intercept, rate;
} lc_tier;

/* False once there is no such tier below `most` units. */
bool lc_discount_tier(lc_money rate, const lc_discount *discount, int64_t most, size_t index,
                      lc_tier *tier);

/* The cost of `trucks` of one type that are filled, one after another, with `pallets`. */
lc_money lc_trucks_cost(const lc_vehicle_terms *terms, const lc_discount *discount, int64_t trucks,
                        int64_t pallets);

#endif
