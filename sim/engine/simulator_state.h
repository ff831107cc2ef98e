/* The state of a run, which the simulator's own files share. Policies see only simulator.h. */
#ifndef LC_SIM_ENGINE_SIMULATOR_STATE_H
#define LC_SIM_ENGINE_SIMULATOR_STATE_H

#include "sim/engine/calendar.h"
#include "sim/engine/simulator.h"

#include <inttypes.h>

typedef struct {
    int64_t unfilled;
    int64_t released; /* and not yet gone */
    bool has_begun;   /* to leave */
} lc_entry_state;

typedef struct {
    int64_t stock, under_way;
    int64_t overdue;            /* the part of `under_way` that pays holding */
    int64_t excess;             /* what a plan has brought beyond the orders */
    int64_t unbooked, released; /* of its entries together */
    int64_t held;               /* what has paid holding since a period last closed on a change */
    int32_t held_since;
    int32_t first; /* in its queue; the entries before it are filled */
    int32_t next_dispatch, last_dispatch;
    size_t load; /* its last one, + 1 */
    size_t held_row;
    bool changed; /* in this period */
} lc_bay_state;

/* One product in one consignment. */
typedef struct {
    int32_t period; /* of the scheduled arrival */
    int32_t booked_in, bay;
    bool is_last;   /* of its consignment */
    size_t earlier; /* the bay's load before this one, + 1 */
    int64_t units;
    lc_cargo cargo;
    lc_product_terms terms;
} lc_load;

struct lc_sim {
    const lc_sim_setup *setup;
    const lc_agenda *agenda;
    const lc_instance *instance;
    lc_arena *arena;
    lc_error *error;
    bool faulted;

    lc_calendar calendar;
    uint64_t last_rank; /* of the event in hand */
    lc_ledger ledger;
    int32_t now, next_review, announced;
    int64_t unbooked;
    lc_entry_state *entries;
    lc_bay_state *bays;
    int32_t *changed_bays; /* in this period */
    int32_t changed_count;

    /* Rows before `pending_` were due before now. Those from `first_` are the open consignment's.
     */
    LC_LIST(lc_load) loads;
    LC_LIST(lc_trucks) bookings;
    size_t pending_load, first_load, pending_booking, first_booking;
    int32_t convoys; /* consignments under way */
    int32_t arrival; /* of the open consignment */
    lc_cargo cargo;
    int32_t last_booked;
};

/* In loading.c. */
void lc_sim_open_review(lc_sim *sim);
void lc_sim_open_consignment(lc_sim *sim, int32_t arrival);

static inline bool lc_sim_has_consignment(const lc_sim *sim)
{
    return sim->loads.count > sim->first_load || sim->bookings.count > sim->first_booking ||
           sim->cargo.own_pallets > 0 || sim->cargo.shares > 0;
}

/* Follows a link in a bay's chain of loads. NULL once all the rest were due before now. */
static inline const lc_load *lc_sim_pending_load(const lc_sim *sim, size_t link)
{
    return link > sim->pending_load ? &sim->loads.items[link - 1] : NULL;
}

/* Event handlers, in transport.c and stock.c. */
void lc_sim_send_trucks(lc_sim *sim);
void lc_sim_await_trucks(lc_sim *sim, size_t first_load);
void lc_sim_take_supply(lc_sim *sim, size_t supply);
void lc_sim_unload_trucks(lc_sim *sim, size_t first_load);
void lc_sim_dispatch(lc_sim *sim, int32_t subject);
void lc_sim_close_period(lc_sim *sim);

/* Charges what is left over for the rest of the horizon. */
void lc_sim_close_horizon(lc_sim *sim);

void lc_sim_note_change(lc_sim *sim, int32_t bay);
void lc_sim_receive(lc_sim *sim, int32_t bay, int64_t units);
/* Lets units of an entry leave as soon as its window and the stock allow. */
void lc_sim_free_to_leave(lc_sim *sim, int32_t entry, int64_t units);

static inline bool lc_sim_is_strict(const lc_sim *sim)
{
    return sim->setup->leaving == LC_LEAVE_AS_PLANNED;
}

static inline void lc_sim_charge(lc_money *account, lc_money cost)
{
    *account = lc_capped_sum(*account, cost);
}

/* The row is of this period, unless it names a later one. */
void lc_sim_add_trace_row(const lc_sim *sim, lc_trace_row row);

/* Takes the fields of an lc_trace_row, and evaluates them only when there is a trace. */
#define LC_SIM_TRACE(sim, ...)                                      \
    do {                                                            \
        if ((sim)->setup->trace)                                    \
            lc_sim_add_trace_row(sim, (lc_trace_row){__VA_ARGS__}); \
    } while (0)

/* For messages, as in "1 pallet" and "2 pallets". */
#define LC_COUNTED "%" PRId64 " %s%s"
#define LC_COUNT_OF(count, noun) (int64_t)(count), noun, (count) == 1 ? "" : "s"

#endif
