/*
 * Dispatching policies of your own, simulated beside laycan's under short notice and late trucks.
 *
 * A policy runs one lane. At a review it sees the orders that have been announced and the trucks
 * on offer, and decides what to bring. It sees neither later orders nor delays to come. Goods leave
 * by themselves: stock goes to the earliest deadlines, as soon as their windows are open.
 *
 * Periods count from 1. A review, and every pointer that it gives, is good until the policy
 * returns. Later versions may add fields at the end of lc_need and lc_truck.
 */
#ifndef LAYCAN_POLICY_H
#define LAYCAN_POLICY_H

#include <laycan/laycan.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lc_review lc_review;

/* A number of trucks or pallets that has no limit. */
#define LC_NO_LIMIT INT64_MAX

typedef struct {
    const char *name;
    /*
     * Called in each period with an announcement, and in each period while there are needs.
     * `state` is `state_size` bytes, zeroed at the start of each lane of each replication.
     * NULL stands for laycan's own policy of that name, such as "periodic:4".
     */
    void (*review)(lc_review *review, const void *context, void *state);
    const void *context;
    size_t state_size;
    bool uses_windows; /* if not, orders leave in their due period, and are late after it */
} lc_policy;

/* The part of an announced order that neither stock nor trucks under way will cover. */
typedef struct {
    const char *product;
    int64_t units; /* still to bring; it falls as they are brought */
    int64_t units_per_pallet;
    lc_money holding_cost; /* per unit, in this period and before discounts */
    int32_t opens, closes; /* the first and the last period in which it may leave on time */
    int32_t aim;           /* `closes` less the safety margin; it may lie in the past */
} lc_need;

/* A vehicle type, as it is offered in this period. */
typedef struct {
    const char *name;
    int64_t pallets;   /* that one truck holds */
    int64_t available; /* trucks; it may be 0 or LC_NO_LIMIT */
    lc_money cost, cost_per_pallet;
} lc_truck;

LC_API int32_t lc_review_period(const lc_review *review);

/*
 * The needs from index 0, earliest deadline first, and NULL past the last. They keep their indices
 * throughout a review. Reading the first n takes time in proportion to the open orders up to there.
 */
LC_API const lc_need *lc_review_need(lc_review *review, size_t index);

/* The vehicle types from index 0, in the book's order, and NULL past the last. */
LC_API const lc_truck *lc_review_truck(lc_review *review, size_t index);

/* The pallets that all trucks on offer in periods first..last hold: 0 if none, or LC_NO_LIMIT. */
LC_API int64_t lc_review_room(const lc_review *review, int32_t first, int32_t last);

/* The pallets that all needs would fill, where needs for one product share pallets. */
LC_API int64_t lc_review_backlog(lc_review *review);

/* The pallets that have been brought at this review. */
LC_API int64_t lc_review_load(const lc_review *review);

/*
 * Brings as much of a need as keeps the load within `most_pallets`, which may be LC_NO_LIMIT, and
 * within this period's room. Returns those units, or 0 if there is no such need. On arrival they
 * serve the product's earliest deadline, whichever need they were brought for.
 */
LC_API int64_t lc_review_bring(lc_review *review, size_t need, int64_t most_pallets);

/*
 * Books `count` trucks of a type, to carry `pallets` together. A review that books none gets the
 * cheapest mix. Otherwise the bookings must carry exactly the load: an overfull truck, a type that
 * is unknown or overbooked, or a pallet left behind ends the simulation with LC_INFEASIBLE.
 */
LC_API void lc_review_book(lc_review *review, size_t truck, int64_t count, int64_t pallets);

/*
 * Skips the reviews before `period`, which saves time on long horizons. An announcement still
 * brings one, and so does a change in the trucks or the pallet sizes. A period that has begun means
 * the next one. Needs that are never brought end the simulation with LC_INFEASIBLE.
 */
LC_API void lc_review_sleep(lc_review *review, int32_t period);

/* Start from LC_CONDITIONS: the book's own notice, no delays and no safety margin. */
typedef struct {
    size_t size;    /* of this struct, so that later versions can add fields */
    int32_t notice; /* periods from an order's announcement to its `earliest`; -1 for `known` */
    /* A lane's trucks of one period are late with this probability, by 1..max_delay periods. */
    double delay;
    int32_t max_delay;
    lc_money late_cost;   /* per unit and period; zero makes lateness look like a saving */
    int32_t safety;       /* periods by which policies aim to be early */
    int64_t replications; /* 0 means 100 with delays, and 1 without */
    uint64_t seed;
} lc_conditions;

#define LC_CONDITIONS                               \
    {                                               \
        sizeof(lc_conditions), -1, 0, 0, 0, 0, 0, 0 \
    }

/* A policy's means over the replications, as in policies.csv. What is unknown is NaN. */
typedef struct {
    double total_cost, total_cost_low, total_cost_high; /* in currency units; a 95% interval */
    double on_time_pct, late_unit_periods;
    double regret_pct; /* over the `window` plan with full knowledge and no delays */
} lc_score;

/*
 * Simulates 1 to 32 policies on the same delays, and gives a score for each. Policies are called on
 * this thread alone. `conditions` may be NULL.
 *
 * LC_BAD_INPUT for an unknown or repeated name, or a condition out of range. LC_INFEASIBLE if the
 * book has no plan, or if a policy breaks a rule; the message names it, the lane and the period.
 */
LC_API lc_status lc_book_simulate(const lc_book *book, const lc_conditions *conditions,
                                  const lc_policy *policies, size_t count, lc_score *scores,
                                  lc_error *error);

#ifdef __cplusplus
}
#endif

#endif
