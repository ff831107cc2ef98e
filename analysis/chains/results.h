/* The tables, the report and the summary of a fleet's or a network's plans. */
#ifndef LC_ANALYSIS_CHAINS_RESULTS_H
#define LC_ANALYSIS_CHAINS_RESULTS_H

#include "chains/planning.h"
#include "chains/reading.h"
#include "support/output/results.h"

/* Plans the chain, and adds costs.csv, the plan's files and the report. */
lc_status lc_chain_plan_results(const lc_chain *chain, const lc_chain_settings *settings,
                                lc_results *results);

/* Checks given plans, and adds costs.csv and the report. LC_INFEASIBLE lists the broken rules. */
lc_status lc_chain_replay_results(const lc_chain *chain, const lc_chain_plans *plans,
                                  lc_results *results);

#endif
