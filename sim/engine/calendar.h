/* The event calendar: a binary heap ordered by period, then kind, then insertion. */
#ifndef LC_SIM_ENGINE_CALENDAR_H
#define LC_SIM_ENGINE_CALENDAR_H

#include "support/heap.h"

/* In the order in which they happen within a period. */
typedef enum {
    LC_ORDER_ANNOUNCED,
    LC_REVIEW,
    LC_TRUCKS_LEAVE,
    LC_TRUCKS_FALL_DUE,
    LC_SUPPLY_ARRIVES,
    LC_TRUCKS_ARRIVE,
    LC_DISPATCH,
    LC_PERIOD_CLOSES
} lc_event_kind;

/* One word holds the period, the kind and the insertion count, so one comparison orders events. */
enum { LC_INSERTION_BITS = 38, LC_KIND_BITS = 3, LC_CALENDAR_END = (1 << 23) - 1 };

typedef struct {
    uint64_t rank;
    size_t subject; /* what the event is about; its kind gives the meaning */
} lc_event;

/* Start it as {.arena = arena}. */
typedef struct {
    lc_arena *arena;
    LC_LIST(lc_event) heap;
    uint64_t inserted;
} lc_calendar;

static inline int32_t lc_event_period(lc_event event)
{
    return (int32_t)(event.rank >> (LC_KIND_BITS + LC_INSERTION_BITS));
}

static inline lc_event_kind lc_event_kind_of(lc_event event)
{
    return (lc_event_kind)(event.rank >> LC_INSERTION_BITS & ((1 << LC_KIND_BITS) - 1));
}

static inline bool lc_event_precedes(const void *event, const void *other)
{
    return ((const lc_event *)event)->rank < ((const lc_event *)other)->rank;
}

/* For a period in 0..LC_CALENDAR_END. Out of memory, it sets the arena's `failed`. */
static inline void lc_calendar_add(lc_calendar *calendar, int32_t period, lc_event_kind kind,
                                   size_t subject)
{
    uint64_t moment = (uint64_t)period << LC_KIND_BITS | kind;
    lc_event event = {moment << LC_INSERTION_BITS | calendar->inserted++, subject};
    LC_HEAP_PUSH(calendar->arena, &calendar->heap, &event, lc_event_precedes);
}

/* Removes the first event. False if there is none. */
static inline bool lc_calendar_next(lc_calendar *calendar, lc_event *event)
{
    if (calendar->heap.count == 0)
        return false;
    *event = calendar->heap.items[0];
    LC_HEAP_REMOVE(&calendar->heap, 0, lc_event_precedes);
    return true;
}

#endif
