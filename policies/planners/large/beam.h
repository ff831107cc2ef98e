/* Plans a run of steps afresh, for all products at once, by a beam search from the last of them. */
#ifndef LC_POLICIES_LARGE_BEAM_H
#define LC_POLICIES_LARGE_BEAM_H

#include "policies/planners/large/schedule.h"
#include "policies/planners/large/tolls.h"

/* What all beams over a schedule share. */
typedef struct {
    const lc_schedule *schedule;
    const lc_tolls *tolls;     /* to look ahead by; may be NULL */
    const lc_endings *endings; /* by product; without them, a beam replaces the whole schedule */
    const int64_t *room;       /* on all trucks before each step; NULL if they are unlimited */
    const lc_effort *effort;
} lc_terrain;

typedef struct {
    lc_range steps;
    int32_t width;
    float trust; /* in the tolls, from 0 to 1 */
    float noise; /* the most ticks that are added to an arc, to vary the result */
    uint64_t seed;
} lc_beam_shape;

/*
 * Leaves the schedule at the last of the steps, and rejoins it wherever that looks best. Adds its
 * work to `work`. Out of memory, it sets either arena's `failed`.
 */
lc_changes lc_beam_search(const lc_terrain *terrain, const lc_beam_shape *shape, lc_arena *arena,
                          lc_arena *scratch, int64_t *work);

#endif
