/* Random moves of allocations, of the kinds that often pay. */
#ifndef LC_POLICIES_PLANNERS_LARGE_ANNEAL_MOVES_H
#define LC_POLICIES_PLANNERS_LARGE_ANNEAL_MOVES_H

#include "policies/planners/large/anneal/allocations.h"

/* Draws from `*seed`, and advances it. The move may be empty. */
void lc_draw_move(const lc_allocations *all, uint64_t *seed, lc_anneal_move *move);

#endif
