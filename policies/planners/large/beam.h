/*
 * A beam search back through the steps, with all goods at once (Ow & Morton, "Filtered beam search
 * in scheduling"). A partial plan is ranked by its true cost so far, and by what the relaxation
 * charges for the earlier steps. Going backwards, a truck is loaded when it is known how long its
 * goods must last.
 */
#ifndef LC_POLICIES_PLANNERS_LARGE_BEAM_H
#define LC_POLICIES_PLANNERS_LARGE_BEAM_H

#include "policies/planners/large/exchange.h"

typedef struct {
    int32_t width;
    /*
     * The relaxation finds room for any backlog at the same price, while in truth full trucks hand
     * it on and on. So a pallet that a delivery leaves behind counts for this part of its freight.
     */
    double burden;
    uint64_t seed;
} lc_beam_settings;

/*
 * The goods' values must be those of a pass forwards, and `exchange` may be NULL.
 * It narrows as the meter requires. False if it finds no plan before that is overdrawn, or if the
 * arena has failed. The plan has only shipments.
 */
bool lc_search_by_beam(const lc_goods *goods, const lc_exchange *exchange,
                       lc_beam_settings settings, lc_meter *meter, lc_arena *arena, lc_plan *plan);

#endif
