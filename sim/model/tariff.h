/* The cheapest trucks for a delivery, on one lane in one period. */
#ifndef LC_SIM_MODEL_TARIFF_H
#define LC_SIM_MODEL_TARIFF_H

#include "sim/model/terms.h"

typedef struct {
    int32_t kind;    /* the caller's index for this type */
    int32_t vehicle; /* the bands of one rate card have the same, and share their `available` */
    lc_vehicle_terms terms;
    const lc_discount *discount;
    lc_money full_cost; /* of one full truck; set by lc_tariff_build */
} lc_truck_type;

/* Trucks of one type, and the pallets on them together. */
typedef struct {
    int64_t count, pallets;
} lc_truck_load;

/* Some trucks: for `cost` they take any delivery of up to `pallets` and `payload`. */
typedef struct {
    lc_money cost;
    int64_t pallets, payload;
} lc_carriage;

typedef struct {
    const lc_truck_type *types; /* those available, cheapest per pallet first */
    int32_t type_count;
    int64_t capacity; /* of all available trucks in pallets, or LC_UNLIMITED */
    int64_t payload;  /* the most weight that they carry, or LC_UNLIMITED */
    bool has_weight_limits;
    bool has_shared_limits;  /* two or more types draw on one `available` */
    const lc_money *freight; /* for fewer than `tabulated` pallets */
    int64_t tabulated;
    /* By type, then pallets: its load in the cheapest mix of it and the earlier types. Or NULL. */
    const uint16_t *limited_loads;
    bool repeats; /* beyond the table, each further truck is a full one of types[0] */
    /* With either limit: for fewer than `frontier_count` pallets, ever dearer and stronger fleets.
     */
    const lc_carriage *const *frontiers; /* each ends where the next begins */
    int64_t frontier_count;
} lc_tariff;

/*
 * Tabulates as far as is useful for loads of up to `most_pallets`; larger ones still work.
 * Out of memory, it sets the arena's `failed`.
 */
lc_tariff lc_tariff_build(const lc_truck_type *types, int32_t count, int64_t most_pallets,
                          lc_arena *arena);

/* A search, if one is needed, sets `tries` to the truck counts that it tried. It may be NULL. */
lc_money lc_tariff_freight_beyond_table(const lc_tariff *tariff, int64_t pallets, int64_t *tries);

/*
 * The cost of the cheapest mix of trucks that holds `pallets`, or LC_MONEY_INFINITE past the
 * capacity. It never falls as pallets rise. O(1), but limited trucks may need a search.
 */
static inline lc_money lc_tariff_freight(const lc_tariff *tariff, int64_t pallets)
{
    return pallets < tariff->tabulated ? tariff->freight[pallets]
                                       : lc_tariff_freight_beyond_table(tariff, pallets, NULL);
}

/* That mix, as the pallets on each of `types`, in as few trucks as hold them. */
void lc_tariff_loads(const lc_tariff *tariff, int64_t pallets, int64_t *loads);

/*
 * The cheapest trucks for a delivery, or LC_MONEY_INFINITE if there are too few. `loads` is by
 * type, and may be NULL, which makes common deliveries a lookup. A truck may go empty, for its
 * payload. With shared limits, a delivery within both `capacity` and `payload` may still not fit.
 */
lc_money lc_tariff_book(const lc_tariff *tariff, int64_t pallets, int64_t weight,
                        lc_truck_load *loads);

/* As below. A search for the weight, if one is needed, sets `tries`. Each weighs every type. */
lc_carriage lc_tariff_fleet_counted(const lc_tariff *tariff, int64_t pallets, int64_t weight,
                                    int64_t *tries);

/*
 * Those trucks' cost and room. To walk through the dearer fleets, ask for one more than its
 * `pallets` or its `payload`. Another fleet of the same cost may come first.
 */
static inline lc_carriage lc_tariff_fleet(const lc_tariff *tariff, int64_t pallets, int64_t weight)
{
    return lc_tariff_fleet_counted(tariff, pallets, weight, NULL);
}

#endif
