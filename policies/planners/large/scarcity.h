/* Raises the prices of steps whose cheap trucks are scarce. */
#ifndef LC_POLICIES_LARGE_SCARCITY_H
#define LC_POLICIES_LARGE_SCARCITY_H

#include "policies/planners/large/graphs.h"

/*
 * Sets `better` to the prices that give the highest bound over these graphs' paths that it finds.
 * `cost` is that of a plan. False if out of memory.
 */
bool lc_price_scarcity(const lc_graphs *graphs, lc_money cost, lc_meter *meter, lc_prices *better);

#endif
