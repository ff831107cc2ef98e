/* A comparison as result tables. */
#ifndef LC_ANALYSIS_COMPARE_TABLES_H
#define LC_ANALYSIS_COMPARE_TABLES_H

#include "analysis/compare/parties.h"
#include "analysis/compare/ruled_columns.h"
#include "support/output/results.h"

/*
 * costs.csv. A policy that did not run has no costs. Here and below, `rules` chooses the columns:
 * it is the instance's, or LC_EVERY_RULE.
 */
lc_table lc_costs_table(const lc_instance *instance, const lc_comparison *comparison,
                        unsigned rules, lc_arena *arena);

/* Adds shipments, trucks and dispatches, each by policy, period and lane. */
lc_status lc_add_plan_tables(const lc_instance *instance, const lc_comparison *comparison,
                             unsigned rules, lc_results *results);

/* Its date, or in a book without dates its number. */
lc_cell lc_period_cell(const lc_instance *instance, int32_t period);
/* The cells of trucks.csv's `band` and `cost`, and of shipments.csv's `pallets`. */
lc_cell lc_band_cell(const lc_instance *instance, int32_t kind);
lc_cell lc_freight_cell(const lc_instance *instance, int32_t lane, const lc_trucks *trucks);
lc_cell lc_pallets_cell(const lc_instance *instance, const lc_shipment *shipment);

/* by_customer.csv or by_supplier.csv, from the costs of each party. */
lc_table lc_parties_table(const lc_parties *parties, const lc_run_costs *costs, lc_arena *arena);

/* Simulates the plans once more, for their events. */
lc_status lc_event_table(const lc_instance *instance, const lc_comparison *comparison,
                         lc_arena *arena, lc_table *events, lc_error *error);

#endif
