/* Puts sites in the order of their links, or products in the order of their bills of materials. */
#ifndef LC_CHAINS_NETWORK_ORDERING_H
#define LC_CHAINS_NETWORK_ORDERING_H

#include "chains/rates.h"
#include "support/input/input.h"

/*
 * Each of the sorted `steps` leads from one name to another. Returns the names' indices, with every
 * step leading forwards. A step that closes a cycle is a fault of its row, and is removed.
 */
int32_t *lc_order_by_steps(const lc_words *names, lc_rates *steps, lc_input_table *table,
                           const char *what);

#endif
