/* From a chromosome to a plan and its cost (Kim, Chae & Lee's sections 3.1, 3.2 and 3.4). */
#ifndef LC_POLICIES_GENETIC_DECODER_H
#define LC_POLICIES_GENETIC_DECODER_H

#include "policies/planners/genetic/chromosome.h"

/* One step's trucks: all are full, but for the odd one. */
typedef struct {
    int64_t pallets; /* as first allotted */
    const lc_truck_type *odd_type;
    int64_t odd_pallets; /* 0 if there is no odd truck */
} lc_convoy;

/* Holds the plan that was decoded last. The tables are by product, then step. */
typedef struct {
    const lc_lane *lane;
    int64_t *arrivals, *stocks, *leaving;
    lc_convoy *convoys;
    int64_t *moved; /* by product: scratch for the adjustment */
} lc_decoder;

/* Out of memory, it sets the arena's `failed`. */
lc_decoder lc_decoder_new(const lc_lane *lane, lc_arena *arena);

/* Repairs the chromosome where its first dispatch has no arrival, and returns its plan's cost. */
lc_money lc_decode(lc_decoder *decoder, lc_chromosome *chromosome);

/* GA2's step: puts odd trucks' loads on earlier odd trucks where that pays. Returns the saving. */
lc_money lc_adjust(lc_decoder *decoder);

/* The plan in the decoder, which came from `chromosome`. Out of memory, it sets `failed`. */
lc_plan lc_decoded_plan(const lc_decoder *decoder, const lc_chromosome *chromosome,
                        lc_arena *arena);

static inline lc_money lc_odd_truck_cost(const lc_truck_type *type, int64_t pallets)
{
    return pallets > 0 ? lc_trucks_cost(&type->terms, type->discount, 1, pallets) : 0;
}

#endif
