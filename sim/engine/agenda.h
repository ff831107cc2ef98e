/* A lane's orders as the simulator indexes them. Any number of runs may share one, read-only. */
#ifndef LC_SIM_ENGINE_AGENDA_H
#define LC_SIM_ENGINE_AGENDA_H

#include "sim/model/instance.h"
#include "support/index.h"

#define LC_NONE (-1)

/* As a notice: each order is announced in its `known` period, or else at the start. */
#define LC_NOTICE_AS_BOOKED (-1)

typedef struct {
    int32_t order; /* in the instance */
    int32_t bay;
    int32_t opens, closes;
    int32_t last_chance; /* the last period up to `closes` that is open for dispatches */
    int32_t announced;
    int32_t next; /* the bay's next entry by deadline, or LC_NONE */
} lc_entry;

/* Where the lane keeps one product. */
typedef struct {
    int32_t product;                    /* in the instance */
    int32_t first;                      /* its first entry by deadline */
    int32_t first_supply, supply_count; /* its run of the lane's supplies */
} lc_bay;

typedef struct {
    const lc_instance *instance;
    int32_t lane;
    lc_dispatch_rule rule;
    lc_entry *entries; /* in the order of the lane's orders */
    int32_t entry_count;
    lc_bay *bays;
    int32_t bay_count;
    lc_index bay_index;
    const int32_t *announcements; /* entries by period announced, then by deadline */
} lc_agenda;

/* All that a fixed plan needs, in O(orders). Out of memory, both set the arena's `failed`. */
lc_agenda lc_agenda_of(const lc_instance *instance, int32_t lane, lc_dispatch_rule rule,
                       lc_arena *arena);
/* Adds what short notice and late trucks need: the announcements, and each bay's queue. */
void lc_agenda_schedule(lc_agenda *agenda, int32_t notice, lc_arena *arena);

/* LC_NONE if the instance's order or product is not this lane's. */
int32_t lc_agenda_entry(const lc_agenda *agenda, int32_t order);
int32_t lc_agenda_bay(const lc_agenda *agenda, int32_t product);

static inline const lc_product *lc_agenda_product(const lc_agenda *agenda, int32_t bay)
{
    return &agenda->instance->products.items[agenda->bays[bay].product];
}

static inline const lc_lane_orders *lc_agenda_lane(const lc_agenda *agenda)
{
    return &agenda->instance->lanes[agenda->lane];
}

/* The order of deadlines, with ties in the order of the book. */
static inline bool lc_entry_precedes(const lc_agenda *agenda, int32_t a, int32_t b)
{
    int32_t first = agenda->entries[a].closes, second = agenda->entries[b].closes;
    return first != second ? first < second : a < b;
}

#endif
