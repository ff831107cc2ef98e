/*
 * What a lane may have beyond Lee & Kim's model on time. A rule that planners can see gets a row
 * at the end, and then no planner takes a lane that has it until that planner lists it too.
 */
#ifndef LC_POLICIES_PLANNERS_LANE_FEATURES_H
#define LC_POLICIES_PLANNERS_LANE_FEATURES_H

#include "support/base.h"

/* Each feature's flag, and the words that end "planner X does not support ...". */
#define LC_FEATURES(ROW)                                              \
    ROW(LC_HAS_WINDOWS, "orders with windows")                        \
    ROW(LC_HAS_ORDER_COSTS, "an order_cost")                          \
    ROW(LC_HAS_DISPATCH_COSTS, "a dispatch_cost")                     \
    ROW(LC_HAS_UNIT_COSTS, "a unit_cost or dispatch_unit_cost")       \
    ROW(LC_HAS_PALLET_COSTS, "a cost_per_pallet")                     \
    ROW(LC_HAS_TRUCK_LIMITS, "limited trucks")                        \
    ROW(LC_HAS_DISCOUNTS, "discounts")                                \
    ROW(LC_HAS_VARYING_COSTS, "product costs that vary by period")    \
    ROW(LC_HAS_VARYING_TARIFF, "trucks that vary by period")          \
    ROW(LC_HAS_VARYING_PALLETS, "pallet sizes that vary by period")   \
    ROW(LC_HAS_SUPPLIES, "stock or goods under way")                  \
    ROW(LC_HAS_LEFTOVERS, "stock that may be left at the end")        \
    ROW(LC_HAS_CLOSED_DISPATCHES, "closed days within windows")       \
    ROW(LC_HAS_MIXED_PALLETS, "mixed pallets")                        \
    ROW(LC_HAS_WEIGHTS, "weight limits")                              \
    ROW(LC_HAS_SHARED_LIMITS, "rate cards with limited consignments") \
    ROW(LC_HAS_SOFT_WINDOWS, "an earliness_cost or tardiness_cost")   \
    ROW(LC_HAS_WHOLE_ORDERS, "whole orders")

enum { LC_FEATURES(LC_FLAG_BIT) LC_FEATURE_COUNT };
enum { LC_FEATURES(LC_FLAG_VALUE) LC_ALL_FEATURES = (1 << LC_FEATURE_COUNT) - 1 };

#endif
