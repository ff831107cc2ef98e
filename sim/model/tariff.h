/* The cheapest trucks for a number of pallets, on one lane in one period. */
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

typedef struct {
    const lc_truck_type *types; /* those available, cheapest per pallet first */
    int32_t type_count;
    int64_t capacity;        /* of all available trucks in pallets, or LC_UNLIMITED */
    const lc_money *freight; /* for fewer than `tabulated` pallets */
    int64_t tabulated;
    /* By type, then pallets: its load in the cheapest mix of it and the earlier types. Or NULL. */
    const uint16_t *limited_loads;
    bool repeats; /* beyond the table, each further truck is a full one of types[0] */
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

#endif
