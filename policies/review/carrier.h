/*
 * The trucks that a lane can book, by the period in which they arrive. Any number of runs may share
 * a carrier, read-only.
 */
#ifndef LC_POLICIES_REVIEW_CARRIER_H
#define LC_POLICIES_REVIEW_CARRIER_H

#include "sim/engine/simulator.h"
#include "sim/model/tariff.h"

/* What some trucks take together. Either may be LC_UNLIMITED. */
typedef struct {
    int64_t pallets, weight;
} lc_room;

/* A period with trucks or pallets of its own. The sums run over such periods, up to this one. */
typedef struct {
    int32_t period;
    lc_room unlimited_periods; /* how many there are, for pallets and for weight */
    lc_room room;              /* of the limited ones */
} lc_special_period;

enum { LC_LONGEST_WEEK = 7 };

/* It offers the trucks that need no longer than its lead time. */
typedef struct lc_carrier {
    const lc_instance *instance;
    int32_t lane; /* one of those that it serves */
    int32_t lead_time;
    const struct lc_carrier *slower; /* for the lane's next lead time, or NULL */
    lc_tariff usual;
    lc_room usual_room;
    int32_t week;                           /* its periods; 0 unless a weekday is closed */
    int32_t open_days[LC_LONGEST_WEEK + 1]; /* among periods 1..i */
    LC_LIST(lc_special_period) specials;    /* none on a closed weekday */
} lc_carrier;

/* Each lane's fastest; lanes on the same terms share. Out of memory, it sets the arena's `failed`.
 */
const lc_carrier **lc_carriers_of(const lc_instance *instance, lc_arena *arena);

/* The first later period with terms or a closure of its own, or after one. Or else LC_NEVER. */
int32_t lc_carrier_next_change(const lc_carrier *carrier, int32_t period);

/* Of the trucks of periods first..last, as if none were booked. O(log specials). */
lc_room lc_carrier_room(const lc_carrier *carrier, int32_t first, int32_t last);

/* The same, less those that the run has booked. */
lc_room lc_carrier_room_left(const lc_carrier *carrier, const lc_sim *sim, int32_t first,
                             int32_t last);

/*
 * The first period from `from` in which a truck that is booked now can arrive, at any lead time,
 * and the room that is left in it. LC_NEVER if there is none.
 */
int32_t lc_carrier_first_room(const lc_carrier *fastest, const lc_sim *sim, int32_t from,
                              lc_room *room);

/* The further units of a product that fit beside `cargo`, which holds `loaded` of them already. */
int64_t lc_units_that_fit(const lc_product *product, int64_t units_per_pallet, int64_t loaded,
                          lc_cargo cargo, lc_room room);

/* Books the cheapest mix for the open consignment, which must fit. */
void lc_carrier_book(const lc_carrier *carrier, lc_sim *sim, int32_t arrival, lc_arena *arena);

/* Ends a run whose orders are waiting for trucks that will never come. */
void lc_carrier_report_end(lc_sim *sim);

#endif
