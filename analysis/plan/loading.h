/* Shares a delivery's goods out among its bookings. */
#ifndef LC_ANALYSIS_PLAN_LOADING_H
#define LC_ANALYSIS_PLAN_LOADING_H

#include "analysis/plan/bookings.h"

typedef struct {
    const lc_shipment *goods;
    size_t goods_count;
    lc_booking *bookings; /* at least one */
    size_t booking_count;
} lc_delivery_to_load;

/*
 * Sets each booking's goods, pallets and weight, at no change in cost. A plan promises only that
 * the trucks can carry the weight together, so pallets may have to be split, or left to restack.
 * Out of memory, it sets `failed` in one of the arenas.
 */
void lc_load_delivery(const lc_instance *instance, const lc_delivery_to_load *delivery,
                      lc_arena *arena, lc_arena *scratch);

#endif
