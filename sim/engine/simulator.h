/*
 * The simulator runs one lane under one policy, enforces the model's rules and charges its costs.
 * It reads the instance itself, and none of the planners' tables, so it checks them independently.
 */
#ifndef LC_SIM_ENGINE_SIMULATOR_H
#define LC_SIM_ENGINE_SIMULATOR_H

#include "sim/engine/agenda.h"
#include "sim/engine/ledger.h"
#include "sim/engine/trace.h"
#include "sim/model/cargo.h"
#include "sim/model/plan.h"
#include "support/limits.h"

/* Late orders may take a run past the horizon, but no policy is reviewed after this period. */
#define LC_LAST_REVIEW (2 * LC_MAX_PERIODS)
#define LC_NEVER INT32_MAX

typedef struct lc_sim lc_sim;

/* How a policy's orders come to leave. */
typedef enum {
    LC_LEAVE_AS_PLANNED,    /* exactly as released; a missed window or missing stock is a fault */
    LC_LEAVE_WHEN_RELEASED, /* once released, as soon as the window and the stock allow */
    LC_LEAVE_WHEN_ABLE      /* the same, with each order released when it is announced */
} lc_leaving;

/* A lane's trucks of one period are late with `probability`, by 1..most periods. */
typedef struct {
    double probability;
    int32_t most;
} lc_delay;

typedef struct {
    const lc_agenda *agenda; /* scheduled, unless orders leave as planned */
    const char *policy;      /* for messages; may be NULL */
    lc_leaving leaving;
    /*
     * Decides, and gives the period of the next review, or LC_NEVER. An announcement brings a
     * review too. A policy that fails adds a fault to the run's error.
     */
    int32_t (*review)(lc_sim *sim, void *state);
    void *state;

    lc_delay delay;
    uint64_t delay_key;   /* names the stream of this replication and lane */
    lc_money late_cost;   /* per unit and period */
    bool holds_under_way; /* goods on late trucks pay holding as stock does */

    lc_trace *trace; /* may be NULL */
    int64_t *events; /* counts those taken from the calendar; may be NULL */
} lc_sim_setup;

/*
 * LC_INFEASIBLE if the policy breaks a rule: with every break if orders leave as planned, else
 * with those of the first review that has any. LC_BAD_INPUT if the money overflows.
 * O(events log events). Nothing that it leaves in `arena` is needed afterwards.
 */
lc_status lc_simulate_lane(const lc_sim_setup *setup, lc_arena *arena, lc_ledger *ledger,
                           lc_error *error);

/* What a policy may know at a review. */
int32_t lc_sim_period(const lc_sim *sim);
/* How many of the agenda's announcements have been made. */
int32_t lc_sim_announced(const lc_sim *sim);
/* The units of an agenda's entry that are still to leave. */
int64_t lc_sim_unfilled(const lc_sim *sim, int32_t entry);
/* A bay's units in stock, and those that earlier reviews and the book have due by `period`. */
int64_t lc_sim_cover(const lc_sim *sim, int32_t bay, int32_t period);
/* The units of announced orders that trucks may still bring: in all, and of one bay. */
int64_t lc_sim_unbooked(const lc_sim *sim);
int64_t lc_sim_unbooked_in(const lc_sim *sim, int32_t bay);
/* The trucks of a vehicle, of all its bands, that are booked to arrive in a period to come. */
int64_t lc_sim_booked(const lc_sim *sim, int32_t vehicle, int32_t period);
/* The last period for which trucks are booked, or 0 if none are still to come. */
int32_t lc_sim_last_booked(const lc_sim *sim);
/* What the open consignment holds: in all, and of one bay. */
lc_cargo lc_sim_cargo(const lc_sim *sim);
int64_t lc_sim_loaded(const lc_sim *sim, int32_t bay);

/*
 * A consignment is goods and the trucks that carry them. A review opens with one that is to arrive
 * at once. This sends the open one off, and opens another. Those that are to arrive in one period
 * share its `available` trucks, its order costs, its discounts and its delay.
 */
void lc_sim_consign(lc_sim *sim, int32_t arrival);

/* What it may decide, in the instance's indices. Calls for the same subject add up. */
void lc_sim_bring(lc_sim *sim, int32_t product, int64_t units);
void lc_sim_book(lc_sim *sim, int32_t kind, int64_t trucks, int64_t pallets);
void lc_sim_release(lc_sim *sim, int32_t order, int64_t units);

/* Reports a broken rule, after the names of the policy, the lane and the period. */
void lc_sim_fault(lc_sim *sim, int32_t period, const char *format, ...) LC_PRINTF(3, 4);

#endif
