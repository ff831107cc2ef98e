/* A lane's goods, in parts that only the trucks tie together. */
#ifndef LC_POLICIES_PLANNERS_LARGE_GOODS_H
#define LC_POLICIES_PLANNERS_LARGE_GOODS_H

#include "policies/planners/large/item.h"
#include "policies/planners/large/meter.h"
#include "policies/planners/large/parcels.h"

typedef struct {
    const lc_market *market;
    LC_LIST(lc_item) items;
    lc_parcels parcels; /* sorted and bundled */
} lc_goods;

/*
 * Outlines an item for each product that does not suit parcels. False if one is bulk, or if they
 * would take more than `most_bytes`, or if the arena has failed.
 */
bool lc_goods_outline(lc_goods *goods, lc_reach reach, double most_bytes, lc_meter *meter,
                      lc_arena *arena);

/* Makes room for the items, and passes forwards. Out of memory, it sets the arena's `failed`. */
void lc_goods_furnish(lc_goods *goods, lc_arena *arena);

#endif
