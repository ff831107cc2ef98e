/* The same orders under every combination of some windows, sets of vehicles and prices. */
#ifndef LC_ANALYSIS_SWEEP_SWEEP_H
#define LC_ANALYSIS_SWEEP_SWEEP_H

#include "analysis/compare/comparison.h"
#include "analysis/runner/runner.h"
#include "scenarios/designs/design.h"
#include "sim/model/variation.h"
#include "support/output/results.h"

enum { LC_MAX_SWEEP_POINTS = 10000, LC_MAX_SWEEP_PARTY_ROWS = 10000000 };

typedef LC_LIST(int32_t) lc_widths;
typedef LC_LIST(double) lc_scales;

typedef struct {
    const char *names; /* as "van+trailer", or NULL for all */
    uint64_t types;    /* a bit for each one that it leaves available */
} lc_vehicle_set;

/* Each list has at least one value. Widths rise, or are both a lone LC_AS_GIVEN. */
typedef struct {
    lc_widths early, late;
    LC_LIST(lc_vehicle_set) vehicles;
    LC_LIST(lc_tariff_shape) tariffs;
    lc_scales holding_scales, freight_scales;
    bool pool;
} lc_sweep_grid;

/* Sets the grid's vehicles from a list such as "van+trailer,van", from "subsets" or from NULL. */
lc_status lc_sweep_choose_vehicles(lc_sweep_grid *grid, const char *list,
                                   const lc_instance *instance, lc_arena *arena, lc_error *error);

/* Refuses a grid that is too large, or that has prices or windows which the instance cannot take.
 */
lc_status lc_sweep_check(const lc_sweep_grid *grid, const lc_instance *instance, lc_error *error);

/* Plans a book at every point, and adds the tables, the report and the summary. */
lc_status lc_sweep_book(const lc_sweep_grid *grid, const lc_instance *instance,
                        const lc_compare_settings *settings, lc_progress progress,
                        lc_results *results);

typedef struct {
    lc_sweep_grid grid;
    const lc_design *design;
} lc_design_sweep;

/* The design's instance with the fewest vehicle types, which all of its runs then have. */
lc_status lc_sweep_sample(const lc_design *design, lc_arena *arena, lc_instance *instance,
                          lc_error *error);

/* A task for each run of the design, which plans that run's instance at every point. */
lc_workload lc_sweep_workload(const lc_design_sweep *sweep);

/* Runs that workload, and adds the tables, the report and the summary. */
lc_status lc_sweep_design(const lc_design_sweep *sweep, lc_runner *runner, lc_results *results);

#endif
