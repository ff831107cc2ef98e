/* What a plan asks of the depot's floor and docks, on which the model sets no limit. */
#ifndef LC_ANALYSIS_COMPARE_FOOTPRINT_H
#define LC_ANALYSIS_COMPARE_FOOTPRINT_H

#include "analysis/compare/comparison.h"
#include "support/output/report.h"

typedef struct {
    int64_t most;
    int32_t period; /* the first that has so many, or 0 if there are never any */
} lc_peak;

typedef struct {
    /* Pallets at a period's end. Each lane's product has its own, and mixed ones all share. */
    lc_peak stock;
    lc_peak trucks;     /* that arrive in one period */
    int64_t deliveries; /* each is what one lane's trucks bring in one period */
} lc_footprint;

/* Of tidy plans that keep every rule. O(rows log rows + periods). */
lc_status lc_footprint_of(const lc_instance *instance, const lc_outcome *outcome,
                          lc_footprint *footprint, lc_error *error);

/* Adds a section to the report, with a row for each policy that was run. */
lc_status lc_report_footprints(lc_report *report, const lc_instance *instance,
                               const lc_comparison *comparison, lc_error *error);

#endif
