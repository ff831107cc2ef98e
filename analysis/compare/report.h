/* The results of an order book's plans. */
#ifndef LC_ANALYSIS_COMPARE_REPORT_H
#define LC_ANALYSIS_COMPARE_REPORT_H

#include "analysis/compare/comparison.h"
#include "support/output/results.h"

/*
 * Adds the tables, the report and the summary. Either policy may be missing. `replayed` says that
 * the plans are the user's, so that they are not written back and nothing is said of their bounds.
 */
lc_status lc_comparison_results(const lc_instance *instance, const lc_comparison *comparison,
                                bool replayed, bool traced, lc_results *results);

/* For another command's report: `lead`, how far the plans are proven, the rules and the costs. */
void lc_report_costs(const lc_instance *instance, const lc_comparison *comparison, const char *lead,
                     lc_results *results);

/* Lists the rules of a working depot that are in force, if there are any. */
void lc_remark_on_rules(const lc_instance *instance, lc_results *results);

/* For a book without windows, a remark on how to give it some. */
void lc_advise_on_windows(const lc_instance *instance, lc_results *results);

#endif
