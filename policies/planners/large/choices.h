/* What the goods can do in one step of a search that goes back in time, and what each is worth. */
#ifndef LC_POLICIES_PLANNERS_LARGE_CHOICES_H
#define LC_POLICIES_PLANNERS_LARGE_CHOICES_H

#include "policies/planners/large/exchange.h"

/* Some goods on a step's trucks. Its value is its cost, and that of the earlier steps it leaves. */
typedef struct {
    double pallets, weight;
    double cost, value;
} lc_haul;

static inline lc_haul lc_haul_sum(lc_haul a, lc_haul b)
{
    return (lc_haul){a.pallets + b.pallets, a.weight + b.weight, a.cost + b.cost,
                     a.value + b.value};
}

/* An item's lot, or none. */
typedef struct {
    lc_haul haul;
    double volume; /* in full pallets */
    int32_t from;  /* the position before it */
} lc_pick;

typedef struct {
    const lc_pick *items; /* by size, each of less value than the last; none if there is no way */
    int32_t count;
} lc_picks;

/* The prices of one piece of a parcel. */
typedef struct {
    double now, sooner; /* the second is with freight, and may be LC_FAR */
    double all_sooner;  /* of all pieces of the parcels before it in the backlog, if not LC_FAR */
    int32_t pressing;   /* how many of those cannot come sooner */
} lc_parcel_prices;

typedef struct {
    const lc_goods *goods;
    const lc_exchange *exchange; /* may be NULL */
    int32_t step;
    lc_picks **picks; /* by item, then position from its floor; filled as they are wanted */
    double **holding; /* likewise */
    lc_lot_origin *origins;
    int32_t first_parcel;      /* that closes in this step or later */
    lc_parcel_prices *parcels; /* by parcel, from that one on */
    lc_parcel_quote *quotes;   /* likewise: the last that each was given, if any */
    double due;                /* the volume that need not come before this step */
    int64_t work;
    lc_arena arena; /* for the step */
} lc_choices;

/*
 * The goods' values must be those of a pass forwards. Out of memory, these set the `failed` of the
 * arena that they are given, or else of their own, which is to be freed in the end.
 */
lc_choices lc_choices_start(const lc_goods *goods, const lc_exchange *exchange, lc_arena *arena);

/* Prices the parcels before `end`. */
void lc_choices_enter(lc_choices *choices, int32_t step, int32_t end);

lc_picks lc_choices_of_item(lc_choices *choices, size_t index, int32_t position);

#endif
