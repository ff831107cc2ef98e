/* The stages of lc_instance_index that have files of their own, in the order in which they run. */
#ifndef LC_SIM_MODEL_INDEXING_H
#define LC_SIM_MODEL_INDEXING_H

#include "sim/model/instance.h"

/* Sorts the vehicles' overrides and bands, and sets `kinds`. */
lc_status lc_index_trucks(lc_instance *instance, lc_arena *arena, lc_error *error);

/* Sorts the closures, and moves orders to `today` and off the days that are closed. */
lc_status lc_settle_orders(lc_instance *instance, lc_arena *arena, lc_error *error);

/* Sets `lanes`, once `periods` is set. */
lc_status lc_group_lanes(lc_instance *instance, lc_arena *arena, lc_error *error);

/* Replaces each of `terms` for which the row has a value. */
static inline void lc_override(int64_t *terms, const int64_t *row, size_t count)
{
    for (size_t i = 0; i < count; i++)
        terms[i] = row[i] == LC_INHERIT ? terms[i] : row[i];
}

#endif
