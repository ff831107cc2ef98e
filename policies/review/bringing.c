#include "policies/review/bringing.h"

#include "support/base.h"

#include <math.h>

/* Looking ahead stops once it is past both, so that a review's time does not grow with the book. */
enum { PERIODS_AHEAD = 100, NEEDS_AHEAD = 500 };

/*
 * The pallets of room that a need takes, on trucks that carry `payload` a pallet. A load can be cut
 * only between units, and a product may share no pallet, so looking ahead errs on the early side.
 */
static double room_for(const lc_need *need, double payload)
{
    if (need->units == 0)
        return 0;
    double units = (double)need->units + 1;
    double pallets = need->is_mixed ? units / (double)need->units_per_pallet
                                    : (double)lc_ceil_div(need->units, need->units_per_pallet);
    return need->weight > 0 ? fmax(pallets, units * (double)need->weight / payload) : pallets;
}

/* Of the trucks after `period`, up to the need's aim. */
static double payload_a_pallet(lc_review *review, int32_t period, const lc_need *need)
{
    int64_t payload = need->weight > 0 ? lc_review_payload(review, period + 1, need->aim) : 0;
    if (payload == 0 || payload == LC_NO_LIMIT)
        return INFINITY;
    return (double)payload / (double)lc_review_room(review, period + 1, need->aim);
}

/* The pallets of room that the trucks after `period` lack, to bring the needs by their aims. */
static double shortfall_after(lc_review *review, int32_t period)
{
    double pallets = 0, shortfall = 0;
    const lc_need *need;
    for (size_t i = 0; (need = lc_review_need(review, i)); i++) {
        if (need->units == 0)
            continue;
        int64_t room = lc_review_room(review, period + 1, need->aim);
        if (room == LC_NO_LIMIT || (i > NEEDS_AHEAD && need->aim - period > PERIODS_AHEAD))
            break;
        pallets += room_for(need, payload_a_pallet(review, period, need));
        shortfall = fmax(shortfall, pallets - (double)room);
    }
    return shortfall;
}

void lc_bring_due(lc_review *review, int32_t aim)
{
    const lc_need *need;
    for (size_t i = 0; (need = lc_review_need(review, i)) && need->aim <= aim; i++)
        lc_review_bring(review, i, LC_NO_LIMIT);
    double shortfall = shortfall_after(review, lc_review_period(review));
    for (size_t i = 0; shortfall > 0 && (need = lc_review_need(review, i)); i++) {
        double payload = payload_a_pallet(review, lc_review_period(review), need);
        double before = room_for(need, payload);
        lc_review_bring(review, i, lc_review_load(review) + (int64_t)ceil(fmin(shortfall, before)));
        shortfall -= before - room_for(need, payload);
        if (need->units > 0)
            break;
    }
}

void lc_bring_up_to(lc_review *review, int64_t most_pallets, int64_t most_weight)
{
    const lc_need *need;
    for (size_t i = 0; (need = lc_review_need(review, i)); i++) {
        lc_review_bring_within(review, i, most_pallets, most_weight);
        /* Once the load is full, only urgent needs are tried on its part-filled pallets. */
        if (need->units > 0 && need->aim > lc_review_period(review))
            break;
    }
}

/* NULL if none is available now. */
static const lc_truck *largest_truck(lc_review *review)
{
    const lc_truck *largest = NULL, *truck;
    for (size_t i = 0; (truck = lc_review_truck(review, i)); i++)
        if (truck->available > 0 && (!largest || truck->pallets > largest->pallets))
            largest = truck;
    return largest;
}

/* A truck is full once either its pallets or its payload are used up. */
static int64_t trucks_filled(lc_review *review, const lc_truck *truck)
{
    int64_t trucks = lc_review_backlog(review) / truck->pallets;
    return truck->max_weight == LC_NO_LIMIT
               ? trucks
               : lc_max(trucks, lc_review_backlog_weight(review) / truck->max_weight);
}

static int64_t total_of(int64_t trucks, int64_t each)
{
    return each > LC_NO_LIMIT / trucks ? LC_NO_LIMIT : trucks * each;
}

void lc_bring_full_trucks(lc_review *review)
{
    const lc_truck *largest = largest_truck(review);
    int64_t trucks = largest ? trucks_filled(review, largest) : 0;
    if (trucks > 0)
        lc_bring_up_to(review, total_of(trucks, largest->pallets),
                       total_of(trucks, largest->max_weight));
    if (shortfall_after(review, lc_review_period(review)) > 0)
        lc_bring_up_to(review, LC_NO_LIMIT, LC_NO_LIMIT);
}

const lc_need *lc_first_waiting(lc_review *review)
{
    const lc_need *need;
    for (size_t i = 0; (need = lc_review_need(review, i)) && need->units == 0;)
        i++;
    return need;
}

static bool is_forced(lc_review *review, int32_t first, int32_t period)
{
    (void)first;
    return shortfall_after(review, period) > 0;
}

static bool has_had_trucks(lc_review *review, int32_t first, int32_t period)
{
    return lc_review_room(review, first, period) > 0;
}

/* The first period of first..last that passes a test which stays passed, or else `last`. */
static int32_t first_period(lc_review *review, int32_t first, int32_t last,
                            bool (*passes)(lc_review *, int32_t first, int32_t period))
{
    int32_t low = first, high = last;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        if (passes(review, first, middle))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

int32_t lc_next_forced(lc_review *review)
{
    const lc_need *need = lc_first_waiting(review);
    if (!need)
        return INT32_MAX;
    int32_t next = lc_review_period(review) + 1, forced = (int32_t)lc_max(next, need->aim);
    if (lc_review_room(review, forced, forced) == LC_NO_LIMIT)
        return forced;
    forced = first_period(review, next, forced, is_forced);
    return first_period(review, forced, INT32_MAX, has_had_trucks);
}

int32_t lc_next_full_or_forced(lc_review *review)
{
    const lc_truck *largest = largest_truck(review);
    if (largest ? trucks_filled(review, largest) > 0 : lc_review_backlog(review) > 0)
        return lc_review_period(review) + 1;
    return lc_next_forced(review);
}
