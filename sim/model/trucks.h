/* The trucks that a lane can book. Periods are those of the scheduled arrival. */
#ifndef LC_SIM_MODEL_TRUCKS_H
#define LC_SIM_MODEL_TRUCKS_H

#include "sim/model/instance.h"
#include "sim/model/tariff.h"

/* The override with just these keys, or NULL. The vehicle must have some, and in order. */
const lc_vehicle_override *lc_vehicle_row(const lc_vehicle *vehicle, int32_t customer,
                                          int32_t supplier, int32_t period);

static inline bool lc_vehicle_row_is_for(const lc_vehicle_override *row, const lc_lane_orders *lane)
{
    return (row->customer == LC_ANY || row->customer == lane->customer) &&
           (row->supplier == LC_ANY || row->supplier == lane->supplier);
}

static inline const lc_vehicle *lc_vehicle_of(const lc_instance *instance, int32_t kind)
{
    return &instance->vehicles.items[instance->kinds.items[kind].vehicle];
}

/* The kind with this vehicle and band, or -1. */
int32_t lc_truck_kind_find(const lc_instance *instance, int32_t vehicle, int64_t band);
/* In messages: "van", or "groupage (4 pallets)". */
const char *lc_truck_name(const lc_instance *instance, int32_t kind, lc_arena *arena);

/*
 * A kind's terms once overrides and its rate card are applied. None is available if the lane's card
 * lacks the band. Period 0 gives the usual terms. O(log overrides + log bands).
 */
lc_vehicle_terms lc_truck_terms(const lc_instance *instance, int32_t kind, int32_t lane,
                                int32_t period);

/*
 * Lists the kinds that can still be booked in period `now` to arrive in `period`, and returns their
 * number: at most LC_MAX_TRUCK_KINDS, and none on a closed day. Period 0 gives the usual ones.
 */
int32_t lc_trucks_on_offer(const lc_instance *instance, int32_t lane, int32_t now, int32_t period,
                           lc_truck_type *types);

#endif
