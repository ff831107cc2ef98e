#include "policies/review/review.h"

#include "sim/model/trucks.h"

typedef struct {
    lc_need shown;
    int32_t bay;
} listed_need;

/* A bay at one review. */
typedef struct {
    int32_t period;
    int64_t cover; /* what the needs listed so far have left of it */
    int64_t space; /* in units, on the last pallet brought */
} bay_view;

struct lc_review {
    const lc_policy *policy;
    const lc_agenda *agenda;
    const lc_carrier *carrier;
    int32_t safety;
    lc_arena *arena;
    void *state;

    int32_t *open; /* the announced entries by deadline; those before `first_open` are filled */
    int32_t first_open, open_count;
    int32_t *wanting; /* the bays that may have needs */
    int32_t wanting_count;
    bool *is_wanting;

    /* Of the review under way. Needs are listed only as far as the policy reads. */
    lc_sim *sim;
    int32_t now, wake, next_open;
    int64_t room, unlisted_units;
    bool has_booked;
    listed_need *needs;
    size_t need_count;
    bay_view *bays;
    lc_truck *trucks;
};

lc_review *lc_review_new(const lc_policy *policy, const lc_agenda *agenda,
                         const lc_carrier *carrier, int32_t safety, lc_arena *arena)
{
    lc_review *review = LC_NEW(arena, lc_review, 1);
    if (!review)
        return NULL;
    review->policy = policy;
    review->agenda = agenda;
    review->carrier = carrier;
    review->safety = safety;
    review->arena = arena;
    review->state = lc_arena_new(arena, 1, policy->state_size);
    review->open = LC_NEW(arena, int32_t, agenda->entry_count);
    review->wanting = LC_NEW(arena, int32_t, agenda->bay_count);
    review->is_wanting = LC_NEW(arena, bool, agenda->bay_count);
    review->needs = LC_NEW(arena, listed_need, agenda->entry_count);
    review->bays = LC_NEW(arena, bay_view, agenda->bay_count);
    review->trucks = LC_NEW(arena, lc_truck, agenda->instance->vehicles.count);
    return arena->failed ? NULL : review;
}

static void note_wanting(lc_review *review, int32_t bay)
{
    if (!review->is_wanting[bay])
        review->wanting[review->wanting_count++] = bay;
    review->is_wanting[bay] = true;
}

/* A period's announcements come by deadline, so they are merged in from the far end. */
static void update_open_entries(lc_review *review)
{
    const lc_agenda *agenda = review->agenda;
    int32_t *open = review->open, seen = review->open_count, old = seen;
    review->open_count = lc_sim_announced(review->sim);
    for (int32_t fresh = review->open_count; fresh > seen;) {
        int32_t entry = agenda->announcements[fresh - 1], place = old + fresh - seen - 1;
        if (old > review->first_open && lc_entry_precedes(agenda, entry, open[old - 1])) {
            open[place] = open[--old];
        } else {
            open[place] = entry;
            note_wanting(review, agenda->entries[entry].bay);
            fresh--;
        }
    }
    while (review->first_open < review->open_count &&
           lc_sim_unfilled(review->sim, open[review->first_open]) == 0)
        review->first_open++;
}

int32_t lc_review_hold(lc_sim *sim, void *state)
{
    lc_review *review = state;
    review->sim = sim;
    update_open_entries(review);
    review->now = lc_sim_period(sim);
    review->wake = review->now + 1;
    review->next_open = review->first_open;
    review->room = lc_carrier_room(review->carrier, review->now, review->now);
    review->unlisted_units = lc_sim_unbooked(sim);
    review->has_booked = false;
    review->need_count = 0;

    review->policy->review(review, review->policy->context, review->state);

    if (!review->has_booked && lc_cargo_pallets(lc_sim_cargo(sim)) > 0)
        lc_carrier_book(review->carrier, sim, review->arena);
    if (lc_sim_unbooked(sim) == 0)
        return LC_NEVER;
    if (lc_carrier_room(review->carrier, review->now + 1, LC_LAST_REVIEW) == 0 &&
        review->now < LC_LAST_REVIEW)
        lc_carrier_report_end(sim);
    return (int32_t)lc_min(review->wake, lc_carrier_next_change(review->carrier, review->now));
}

/* Stock and goods under way cover a product's earliest deadlines, as they will when they leave. */
static void list_next_entry(lc_review *review)
{
    int32_t index = review->open[review->next_open++];
    const lc_entry *entry = &review->agenda->entries[index];
    bay_view *bay = &review->bays[entry->bay];
    if (bay->period != review->now)
        *bay = (bay_view){.period = review->now,
                          .cover = lc_sim_cover(review->sim, entry->bay, LC_NEVER)};
    int64_t units = lc_sim_unfilled(review->sim, index), covered = lc_min(units, bay->cover);
    bay->cover -= covered;
    if (units == covered)
        return;
    const lc_product *product = lc_agenda_product(review->agenda, entry->bay);
    lc_product_terms terms = lc_product_terms_in(product, review->now);
    review->unlisted_units -= units - covered;
    review->needs[review->need_count++] = (listed_need){
        .shown = {.product = product->name,
                  .units = units - covered,
                  .units_per_pallet = terms.units_per_pallet,
                  .holding_cost = terms.holding_cost,
                  .opens = entry->opens,
                  .closes = entry->closes,
                  .aim = entry->closes - review->safety},
        .bay = entry->bay,
    };
}

const lc_need *lc_review_need(lc_review *review, size_t index)
{
    while (review->need_count <= index && review->unlisted_units > 0)
        list_next_entry(review);
    return index < review->need_count ? &review->needs[index].shown : NULL;
}

int32_t lc_review_period(const lc_review *review)
{
    return review->now;
}

const lc_truck *lc_review_truck(lc_review *review, size_t index)
{
    const lc_instance *instance = review->agenda->instance;
    if (index >= instance->vehicles.count)
        return NULL;
    lc_vehicle_terms terms =
        lc_truck_terms(instance, (int32_t)index, review->agenda->lane, review->now);
    review->trucks[index] = (lc_truck){.name = instance->vehicles.items[index].name,
                                       .pallets = terms.pallets,
                                       .available = terms.available,
                                       .cost = terms.cost,
                                       .cost_per_pallet = terms.cost_per_pallet};
    return &review->trucks[index];
}

int64_t lc_review_room(const lc_review *review, int32_t first, int32_t last)
{
    return lc_carrier_room(review->carrier, first, last);
}

int64_t lc_review_backlog(lc_review *review)
{
    int64_t pallets = 0;
    int32_t kept = 0;
    for (int32_t i = 0; i < review->wanting_count; i++) {
        int32_t bay = review->wanting[i];
        int64_t units = lc_sim_unbooked_in(review->sim, bay);
        review->is_wanting[bay] = units > 0;
        if (units == 0)
            continue;
        const lc_product *product = lc_agenda_product(review->agenda, bay);
        pallets += lc_ceil_div(units, lc_product_terms_in(product, review->now).units_per_pallet);
        review->wanting[kept++] = bay;
    }
    review->wanting_count = kept;
    return pallets;
}

int64_t lc_review_load(const lc_review *review)
{
    return lc_cargo_pallets(lc_sim_cargo(review->sim));
}

int64_t lc_review_bring(lc_review *review, size_t need, int64_t most_pallets)
{
    int64_t load = lc_review_load(review);
    if (!lc_review_need(review, need) || most_pallets < load)
        return 0;
    listed_need *listed = &review->needs[need];
    bay_view *bay = &review->bays[listed->bay];
    int64_t size = listed->shown.units_per_pallet;
    int64_t free_pallets = lc_min(most_pallets, review->room) - load;
    int64_t units = lc_min(listed->shown.units, bay->space + lc_capped_product(free_pallets, size));
    lc_sim_bring(review->sim, review->agenda->bays[listed->bay].product, units);
    bay->space += (lc_review_load(review) - load) * size - units;
    listed->shown.units -= units;
    return units;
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
