/*
 * Cuts each link's load into trips, and gives each trip the first truck that is at home. Taken in
 * order of time, this never needs more trucks than are away at once.
 */
#include "chains/fleet/fleet.h"

typedef struct {
    LC_LIST(int32_t) back; /* the period from which each truck is at home */
    size_t next;           /* no truck before this one is at home in `period` */
    int32_t period;
} depot;

static int64_t take_truck(depot *home, int32_t period, int32_t lead_time, lc_arena *arena)
{
    if (home->period != period)
        home->next = 0;
    home->period = period;
    while (home->next < home->back.count && home->back.items[home->next] > period)
        home->next++;
    if (home->next == home->back.count)
        LC_PUSH(arena, &home->back, 0);
    if (!arena->failed)
        home->back.items[home->next] = period + 2 * lead_time;
    return (int64_t)home->next + 1;
}

void lc_fleet_assign_trucks(const lc_chain *chain, lc_chain_plan *plan, lc_arena *arena)
{
    const lc_fleet *fleet = lc_fleet_of(chain);
    depot *depots = LC_NEW(arena, depot, fleet->sites.count);
    lc_moves trips = {0};
    for (size_t at = 0; at < plan->moves.count && !arena->failed; at++) {
        lc_move trip = plan->moves.items[at];
        double load = trip.quantity;
        double capacity = fmin(load, fleet->sites.items[trip.from].vehicle_capacity);
        int32_t lead_time = lc_fleet_terms(fleet, trip.from, trip.to, trip.period).lead_time;
        int64_t count = (int64_t)fmax(1, ceil((load - lc_quantity_slack(capacity) / 2) / capacity));
        for (int64_t made = 0; made < count && !arena->failed; made++) {
            trip.quantity = made + 1 < count ? capacity : load - (double)made * capacity;
            trip.vehicle = take_truck(&depots[trip.from], trip.period, lead_time, arena);
            LC_PUSH(arena, &trips, trip);
        }
    }
    plan->moves = trips;
}
