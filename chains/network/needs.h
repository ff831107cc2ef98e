/* How much of a product can be of use at a site in a period. Small bounds make tight gates. */
#ifndef LC_CHAINS_NETWORK_NEEDS_H
#define LC_CHAINS_NETWORK_NEEDS_H

#include "chains/balances.h"
#include "chains/network/network.h"

/* A site and an item as the balances' scope has them. */
lc_network_site lc_scoped_site(const lc_balances *balances, int32_t site);
lc_stocked_item lc_scoped_item(const lc_balances *balances, int32_t site, int32_t product,
                               int32_t period);

/* Adds to each demand what later periods, sites and products can take. */
void lc_network_find_needs(lc_balances *balances);

/* The most that a site can usefully receive. */
double lc_network_intake(const lc_balances *balances, int32_t site, int32_t product,
                         int32_t period);

#endif
