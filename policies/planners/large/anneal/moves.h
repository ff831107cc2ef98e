/* Random moves, of the kinds that often pay where trucks are full. */
#ifndef LC_POLICIES_PLANNERS_LARGE_ANNEAL_MOVES_H
#define LC_POLICIES_PLANNERS_LARGE_ANNEAL_MOVES_H

#include "policies/planners/large/anneal/transfers.h"

/* Uniform in low..high, which span fewer than 2^32 values. Advances the seed. */
static inline int64_t lc_draw(uint64_t *seed, int64_t low, int64_t high)
{
    *seed = *seed * UINT64_C(6364136223846793005) + 1; /* Knuth's multiplier for MMIX */
    return low + (int64_t)((*seed >> 32) * (uint64_t)(high - low + 1) >> 32);
}

static inline bool lc_one_in(uint64_t *seed, int64_t count)
{
    return lc_draw(seed, 1, count) == 1;
}

/* One of the lots that a step's trucks bring, or NULL. */
lc_arrival *lc_draw_shipped_lot(const lc_allocations *all, int32_t step, uint64_t *seed);

/* A step with trucks to offer, before or after this one as `way` says; mostly close. If none, -1.
 */
int32_t lc_draw_step_near(const lc_lane *lane, int32_t step, int way, uint64_t *seed);

/* The fewest units of a choice that end its trucks' overload, or else all of them. */
int64_t lc_units_to_relieve(const lc_proposal *move, const lc_choice *choice, lc_overload over);

/* The room on some trucks that hold most of a step's cargo. */
lc_carriage lc_draw_smaller_fleet(const lc_allocations *all, int32_t step, uint64_t *seed);

/* Draws a move that starts from the lot, and makes it if it costs no more than `threshold`. */
void lc_try_move(lc_proposal *move, lc_arrival *lot, double threshold, uint64_t *seed);

#endif
