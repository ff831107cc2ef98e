#include "policies/review/review.h"

#include "policies/review/bringing.h"
#include "policies/review/needs.h"
#include "sim/model/closures.h"
#include "sim/model/trucks.h"

#include <stdalign.h>

struct lc_review {
    const lc_policy *policy;
    const lc_agenda *agenda;
    int32_t safety;
    lc_arena *arena;
    char *states; /* one for each lead time */
    size_t state_size;
    lc_needs needs;
    lc_truck *trucks;

    /* Of the policy's turn with one lead time. */
    lc_sim *sim;
    const lc_carrier *carrier;
    int32_t now, arrival, wake;
    size_t first_need;
    lc_room room;
    bool has_booked;
};

lc_review *lc_review_new(const lc_policy *policy, const lc_agenda *agenda,
                         const lc_carrier *fastest, int32_t safety, lc_arena *arena)
{
    lc_review *review = LC_NEW(arena, lc_review, 1);
    if (!review)
        return NULL;
    size_t lead_times = 1, align = alignof(max_align_t);
    for (const lc_carrier *carrier = fastest; carrier->slower; carrier = carrier->slower)
        lead_times++;
    review->policy = policy;
    review->agenda = agenda;
    review->safety = safety;
    review->arena = arena;
    size_t blocks = policy->state_size / align + (policy->state_size % align > 0);
    review->state_size = blocks * align;
    review->states = lc_arena_new(arena, blocks, lead_times * align);
    review->needs = lc_needs_of(agenda, fastest, arena);
    review->trucks = LC_NEW(arena, lc_truck, agenda->instance->kinds.count);
    return arena->failed ? NULL : review;
}

/* The last period in which goods for an entry should arrive. */
static int32_t last_arrival(const lc_review *review, int32_t entry)
{
    int32_t period = review->agenda->entries[entry].last_chance - review->safety;
    while (period >= review->now &&
           !lc_takes_arrivals(review->agenda->instance, review->agenda->lane, period))
        period--;
    return period;
}

static void show(const lc_review *review, lc_listed_need *need)
{
    const lc_entry *entry = &review->agenda->entries[need->entry];
    const lc_order *order = &review->agenda->instance->orders.items[entry->order];
    const lc_product *product = lc_agenda_product(review->agenda, need->bay);
    lc_product_terms terms = lc_product_terms_in(product, review->arrival);
    need->shown_for = review->carrier;
    need->shown = (lc_need){.product = product->name,
                            .units = need->shown.units,
                            .units_per_pallet = terms.units_per_pallet,
                            .holding_cost = terms.holding_cost,
                            .opens = entry->opens,
                            .closes = entry->closes,
                            .aim = last_arrival(review, need->entry) - review->carrier->lead_time,
                            .due = order->due,
                            .earliness_cost = order->earliness_cost,
                            .tardiness_cost = order->tardiness_cost,
                            .weight = product->weight,
                            .is_mixed = product->is_mixed};
}

/* A turn's needs end at the first that a slower truck can still bring in time. */
static lc_listed_need *need_at(lc_review *review, size_t index)
{
    const lc_carrier *slower = review->carrier->slower;
    if (index >= (size_t)review->agenda->entry_count)
        return NULL;
    lc_listed_need *need = lc_needs_at(&review->needs, review->first_need + index);
    if (!need || (slower && last_arrival(review, need->entry) - slower->lead_time >= review->now))
        return NULL;
    if (need->shown_for != review->carrier)
        show(review, need);
    return need;
}

/* Returns when to review again, as far as this turn's needs go. */
static int32_t take_turn(lc_review *review, void *state)
{
    const lc_carrier *carrier = review->carrier;
    review->arrival = review->now + carrier->lead_time;
    review->wake = review->now + 1;
    review->has_booked = false;
    lc_sim_consign(review->sim, review->arrival);
    review->room = lc_carrier_room_left(carrier, review->sim, review->arrival, review->arrival);

    review->policy->review(review, review->policy->context, state);

    if (!review->has_booked && lc_review_load(review) > 0)
        lc_carrier_book(carrier, review->sim, review->arrival, review->arena);
    if (lc_sim_unbooked(review->sim) == 0)
        return LC_NEVER;
    int64_t wake = review->wake;
    if (review->needs.is_phased) {
        const lc_need *need = lc_first_waiting(review);
        if (!need)
            return LC_NEVER;
        /* Once its aim has passed, a need belongs to a faster turn. */
        if (carrier != review->needs.fastest)
            wake = lc_min(wake, need->aim + 1);
    }
    wake = lc_min(wake, lc_carrier_next_change(carrier, review->arrival) - carrier->lead_time);
    return (int32_t)lc_min(wake, LC_NEVER - 1);
}

/* What these trucks cannot bring before the slower ones arrive is offered to those too. */
static void pass_on_needs(lc_review *review, int32_t *wake)
{
    lc_room room = lc_carrier_room_left(review->carrier, review->sim, review->arrival + 1,
                                        review->now + review->carrier->slower->lead_time - 1);
    size_t kept = 0;
    for (const lc_listed_need *need; (need = need_at(review, kept)); kept++) {
        lc_cargo cargo = lc_cargo_of(lc_agenda_product(review->agenda, need->bay),
                                     need->shown.units_per_pallet, need->shown.units);
        room.pallets -= lc_cargo_pallets(cargo);
        room.weight -= cargo.weight;
        if (room.pallets < 0 || room.weight < 0)
            break;
    }
    /* Which needs are passed on can change in any period. */
    if (*wake != LC_NEVER)
        *wake = review->now + 1;
    review->first_need += kept;
}

/* After the slowest turn: whether no truck is left, or none that could lift the next unit. */
static bool trucks_have_ended(lc_review *review)
{
    const lc_carrier *slowest = review->carrier;
    int32_t soonest = review->now + 1 + review->needs.fastest->lead_time;
    if (soonest <= LC_LAST_REVIEW && lc_carrier_room(slowest, soonest, LC_LAST_REVIEW).pallets == 0)
        return true;
    if (slowest->usual_room.weight == LC_UNLIMITED ||
        lc_carrier_next_change(slowest, soonest) != LC_NEVER)
        return false;
    const lc_need *need = lc_first_waiting(review);
    return need && need->weight > slowest->usual_room.weight;
}

int32_t lc_review_hold(lc_sim *sim, void *state)
{
    lc_review *review = state;
    review->sim = sim;
    review->now = lc_sim_period(sim);
    review->first_need = 0;
    review->carrier = review->needs.fastest;
    lc_needs_open(&review->needs, sim);
    int32_t next = LC_NEVER;
    for (char *own = review->states;; own += review->state_size) {
        int32_t wake = take_turn(review, own);
        const lc_carrier *slower = review->carrier->slower;
        if (slower)
            pass_on_needs(review, &wake);
        next = (int32_t)lc_min(next, wake);
        if (!slower)
            break;
        review->carrier = slower;
    }
    if (next != LC_NEVER && trucks_have_ended(review))
        lc_carrier_report_end(sim);
    return next;
}

const lc_need *lc_review_need(lc_review *review, size_t index)
{
    const lc_listed_need *need = need_at(review, index);
    return need ? &need->shown : NULL;
}

int32_t lc_review_period(const lc_review *review)
{
    return review->now;
}

int32_t lc_review_arrival(const lc_review *review)
{
    return review->arrival;
}

/* Where the trucks that are booked in `period` arrive. */
static int32_t arrival_from(const lc_review *review, int32_t period)
{
    return (int32_t)lc_min(lc_max(0, period), LC_LAST_REVIEW + 1) + review->carrier->lead_time;
}

int32_t lc_review_next_open(const lc_review *review, int32_t period)
{
    const lc_instance *instance = review->agenda->instance;
    period = (int32_t)lc_max(period, lc_first_period(instance));
    while (period <= LC_LAST_REVIEW &&
           !lc_takes_arrivals(instance, review->agenda->lane, arrival_from(review, period)))
        period++;
    return period;
}

const lc_truck *lc_review_truck(lc_review *review, size_t index)
{
    const lc_instance *instance = review->agenda->instance;
    if (index >= instance->kinds.count)
        return NULL;
    int32_t lane = review->agenda->lane, vehicle = instance->kinds.items[index].vehicle;
    lc_vehicle_terms terms = lc_truck_terms(instance, (int32_t)index, lane, review->arrival);
    if (terms.lead_time > review->carrier->lead_time ||
        !lc_takes_arrivals(instance, lane, review->arrival))
        terms.available = 0;
    else if (terms.available != LC_UNLIMITED)
        terms.available =
            lc_max(0, terms.available - lc_sim_booked(review->sim, vehicle, review->arrival));
    review->trucks[index] =
        (lc_truck){.name = instance->vehicles.items[vehicle].name,
                   .pallets = terms.pallets,
                   .available = terms.available,
                   .cost = terms.cost,
                   .cost_per_pallet = terms.cost_per_pallet,
                   .max_weight = terms.max_weight > 0 ? terms.max_weight : LC_NO_LIMIT,
                   .lead_time = (int32_t)terms.lead_time,
                   .is_band = instance->kinds.items[index].band > 0};
    return &review->trucks[index];
}

static lc_room room_between(const lc_review *review, int32_t first, int32_t last)
{
    if (first > last)
        return (lc_room){0};
    return lc_carrier_room_left(review->carrier, review->sim,
                                arrival_from(review, (int32_t)lc_max(1, first)),
                                arrival_from(review, last));
}

int64_t lc_review_room(const lc_review *review, int32_t first, int32_t last)
{
    return room_between(review, first, last).pallets;
}

int64_t lc_review_payload(const lc_review *review, int32_t first, int32_t last)
{
    return room_between(review, first, last).weight;
}

static lc_cargo backlog_of(lc_review *review)
{
    if (!review->needs.is_phased)
        return lc_needs_total(&review->needs, review->arrival);
    size_t count = 0;
    while (need_at(review, count))
        count++;
    return lc_needs_cargo(&review->needs, review->first_need, review->first_need + count,
                          review->arrival);
}

int64_t lc_review_backlog(lc_review *review)
{
    return lc_cargo_pallets(backlog_of(review));
}

int64_t lc_review_backlog_weight(lc_review *review)
{
    return backlog_of(review).weight;
}

int64_t lc_review_load(const lc_review *review)
{
    return lc_cargo_pallets(lc_sim_cargo(review->sim));
}

int64_t lc_review_load_weight(const lc_review *review)
{
    return lc_sim_cargo(review->sim).weight;
}

int64_t lc_review_bring_within(lc_review *review, size_t need, int64_t most_pallets,
                               int64_t most_weight)
{
    lc_listed_need *listed = need_at(review, need);
    if (!listed || listed->shown.units == 0 || review->room.pallets == 0)
        return 0;
    lc_room room = {lc_min(most_pallets, review->room.pallets),
                    lc_min(most_weight, review->room.weight)};
    int64_t units = listed->shown.units;
    if (room.pallets != LC_UNLIMITED || room.weight != LC_UNLIMITED)
        units = lc_min(units, lc_units_that_fit(lc_agenda_product(review->agenda, listed->bay),
                                                listed->shown.units_per_pallet,
                                                lc_sim_loaded(review->sim, listed->bay),
                                                lc_sim_cargo(review->sim), room));
    lc_sim_bring(review->sim, review->agenda->bays[listed->bay].product, units);
    listed->shown.units -= units;
    return units;
}

int64_t lc_review_bring(lc_review *review, size_t need, int64_t most_pallets)
{
    return lc_review_bring_within(review, need, most_pallets, LC_NO_LIMIT);
}

void lc_review_book(lc_review *review, size_t truck, int64_t count, int64_t pallets)
{
    review->has_booked = true;
    lc_sim_book(review->sim, truck < INT32_MAX ? (int32_t)truck : INT32_MAX, count, pallets);
}

void lc_review_sleep(lc_review *review, int32_t period)
{
    review->wake = period;
}
