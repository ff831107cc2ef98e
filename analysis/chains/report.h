/* A chain's plans in words and pictures. */
#ifndef LC_ANALYSIS_CHAINS_REPORT_H
#define LC_ANALYSIS_CHAINS_REPORT_H

#include "chains/planning.h"
#include "support/output/results.h"

typedef struct {
    const lc_chain *chain;
    const lc_chain_outcome *outcomes; /* the first has a plan */
    size_t count;
    const lc_chain_outcome *sequential; /* among them, or NULL */
    bool replayed;
} lc_chain_view;

/* How much of the cost may lie above the optimum. NaN without a bound. */
static inline double lc_chain_gap_pct(const lc_chain_outcome *outcome)
{
    return outcome->cost == outcome->bound ? 0 : 100 * (1 - outcome->bound / outcome->cost);
}

/* `costs` is costs.csv. */
void lc_chain_report(const lc_chain_view *view, const lc_table *costs, lc_results *results);

/* A Gantt chart of a fleet's trucks. */
void lc_report_trucks(lc_report *report, const lc_chain *fleet, const lc_chain_plan *plan);

/* The flows between the three tiers of either kind of chain, with the sites that stay unused. */
void lc_report_flows(lc_report *report, const lc_chain *chain, const lc_chain_plan *plan);

#endif
