/*
 * The cheapest dispatches of one product, given its arrivals. A unit's cost depends only on its
 * order and on when it leaves, and no more may have left by any step than has arrived.
 *
 *   1. setups.c chooses the steps in which to pay a dispatch_cost.
 *   2. Each order takes its cheapest step, and delays.h holds back what the stock cannot cover.
 *
 * That is exact for soft windows and for costs that vary. It is a close heuristic for setups and
 * whole orders, which are NP-hard, for discounts on holding, and for windows that are narrowed.
 */
#ifndef LC_POLICIES_PLANNERS_LANE_DISPATCH_ROTA_H
#define LC_POLICIES_PLANNERS_LANE_DISPATCH_ROTA_H

#include "policies/planners/lane/dispatch/goods.h"

/* A window of more slots is narrowed to this many, around the order's earliest dispatch. */
enum { LC_WIDEST_WINDOW = 32 };

/* A step in which something changes for the product. Between two, every cost is linear. */
typedef struct {
    int32_t step;
    bool is_open;
    int64_t arrived; /* by then */
    lc_money setup;
    lc_money rate; /* of a unit that leaves then, with its holding since the first slot */
} lc_slot;

typedef struct {
    int32_t order;       /* in the lane */
    int32_t first, last; /* slots */
    int32_t best;        /* the first of the cheapest that are open */
    int64_t quantity;
    lc_money *costs; /* of a unit, by slot from `first` */
} lc_request;

typedef struct {
    lc_slot *slots;
    lc_request *requests;
    int32_t slot_count, request_count;
    int32_t widest; /* window, in slots */
    bool is_whole;
} lc_rota;

/* With every slot open. `slot_of` must be all zero, and gets the slot of each step that is one. */
lc_rota lc_rota_of(const lc_arrived_goods *goods, int32_t *slot_of, const lc_dispatches *earliest,
                   lc_arena *arena);

/* Sets each request's `best`. */
void lc_rota_choose(lc_rota *rota);

/* Closes the slots that are not worth their setup. Every order can still be filled. */
void lc_rota_close_slots(lc_rota *rota, lc_arena *arena);

static inline lc_money lc_request_cost(const lc_request *request, int32_t slot)
{
    return request->costs[slot - request->first];
}

#endif
