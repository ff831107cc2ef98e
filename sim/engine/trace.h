/* The simulator's event log. Its costs add up to the ledger's total. */
#ifndef LC_SIM_ENGINE_TRACE_H
#define LC_SIM_ENGINE_TRACE_H

#include "sim/model/cargo.h"
#include "support/table.h"

/* In the order in which they happen within a period. */
typedef enum {
    LC_TRACE_ANNOUNCED,  /* order, units */
    LC_TRACE_REVIEWED,   /* the policy decides */
    LC_TRACE_LOADED,     /* product, units, pallets; ordering cost */
    LC_TRACE_DEPARTED,   /* kind of truck, trucks, pallets, periods of delay; freight */
    LC_TRACE_SUPPLIED,   /* product, units: the book's stock, or its goods under way */
    LC_TRACE_ARRIVED,    /* product, units, pallets, periods of delay */
    LC_TRACE_DISPATCHED, /* order, units, periods late; dispatch and timing costs */
    LC_TRACE_HELD        /* product, units, periods until the stock changes; holding cost */
} lc_trace_kind;

typedef struct {
    lc_trace_kind kind;
    int32_t subject; /* the instance's order, product or kind of truck */
    int64_t count;   /* units or trucks */
    lc_cargo cargo;
    int32_t periods;
    int32_t arrival; /* as scheduled */
    lc_money cost;
    int64_t co2;
    const char *policy;
    int32_t lane, period;
} lc_trace_row;

/*
 * Start it as {.arena = arena}. Set `policy`, run all of that policy's lanes, and go on to the next
 * policy. The arena must outlive the runs' own.
 */
typedef struct {
    lc_arena *arena;
    const char *policy;
    LC_LIST(lc_trace_row) rows;
} lc_trace;

/*
 * The table "events": policy by policy, with the lanes merged in order of time. Out of memory, it
 * sets the arena's `failed`.
 */
lc_table lc_trace_table(const lc_trace *trace, const lc_instance *instance, lc_arena *arena);

#endif
