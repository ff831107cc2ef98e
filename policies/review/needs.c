#include "policies/review/needs.h"

#include "sim/model/closures.h"

lc_needs lc_needs_of(const lc_agenda *agenda, const lc_carrier *fastest, lc_arena *arena)
{
    lc_needs needs = {.agenda = agenda,
                      .fastest = fastest,
                      .is_phased = fastest->slower || lc_agenda_lane(agenda)->supply_count > 0};
    needs.open = LC_NEW(arena, int32_t, agenda->entry_count);
    needs.wanting = LC_NEW(arena, int32_t, agenda->bay_count);
    needs.is_wanting = LC_NEW(arena, bool, agenda->bay_count);
    needs.items = LC_NEW(arena, lc_listed_need, agenda->entry_count);
    needs.bays = LC_NEW(arena, lc_bay_view, agenda->bay_count);
    return needs;
}

static void note_wanting(lc_needs *needs, int32_t bay)
{
    if (!needs->is_wanting[bay])
        needs->wanting[needs->wanting_count++] = bay;
    needs->is_wanting[bay] = true;
}

/* A period's announcements come by deadline, so they are merged in from the far end. */
static void update_open_entries(lc_needs *needs)
{
    const lc_agenda *agenda = needs->agenda;
    int32_t *open = needs->open, seen = needs->open_count, old = seen;
    needs->open_count = lc_sim_announced(needs->sim);
    for (int32_t fresh = needs->open_count; fresh > seen;) {
        int32_t entry = agenda->announcements[fresh - 1], place = old + fresh - seen - 1;
        if (old > needs->first_open && lc_entry_precedes(agenda, entry, open[old - 1])) {
            open[place] = open[--old];
        } else {
            open[place] = entry;
            note_wanting(needs, agenda->entries[entry].bay);
            fresh--;
        }
    }
    while (needs->first_open < needs->open_count &&
           lc_sim_unfilled(needs->sim, open[needs->first_open]) == 0)
        needs->first_open++;
}

void lc_needs_open(lc_needs *needs, const lc_sim *sim)
{
    needs->sim = sim;
    update_open_entries(needs);
    needs->now = lc_sim_period(sim);
    needs->next_open = needs->first_open;
    needs->unlisted_units = lc_sim_unbooked(sim);
    needs->count = 0;
    lc_room room;
    int32_t arrival =
        needs->is_phased ? lc_carrier_first_room(needs->fastest, sim, needs->now, &room) : LC_NEVER;
    needs->soonest =
        arrival == LC_NEVER ? LC_NEVER : lc_next_dispatch_period(needs->agenda->instance, arrival);
}

/*
 * Stock and goods under way cover a product's earliest deadlines, as they will when they leave.
 * Goods count if they come in time, or if no truck could do better.
 */
static void list_next_entry(lc_needs *needs)
{
    int32_t index = needs->open[needs->next_open++];
    const lc_entry *entry = &needs->agenda->entries[index];
    int64_t units = lc_sim_unfilled(needs->sim, index);
    if (units == 0)
        return;
    lc_bay_view *bay = &needs->bays[entry->bay];
    if (bay->period != needs->now)
        *bay = (lc_bay_view){.period = needs->now,
                             .allowed = lc_sim_unbooked_in(needs->sim, entry->bay)};
    int64_t cover =
        lc_sim_cover(needs->sim, entry->bay, (int32_t)lc_max(entry->last_chance, needs->soonest));
    int64_t lacking = lc_min(bay->allowed, lc_max(0, units - lc_max(0, cover - bay->claimed)));
    bay->claimed += units - lacking;
    if (lacking == 0)
        return;
    bay->allowed -= lacking;
    needs->unlisted_units -= lacking;
    lc_listed_need *need = &needs->items[needs->count++];
    need->shown.units = lacking;
    need->shown_for = NULL;
    need->entry = index;
    need->bay = entry->bay;
}

lc_listed_need *lc_needs_at(lc_needs *needs, size_t index)
{
    while (needs->count <= index && needs->unlisted_units > 0 &&
           needs->next_open < needs->open_count)
        list_next_entry(needs);
    return index < needs->count ? &needs->items[index] : NULL;
}

static lc_cargo cargo_in(const lc_needs *needs, int32_t bay, int64_t units, int32_t arrival)
{
    const lc_product *product = lc_agenda_product(needs->agenda, bay);
    return lc_cargo_of(product, lc_product_terms_in(product, arrival).units_per_pallet, units);
}

lc_cargo lc_needs_total(lc_needs *needs, int32_t arrival)
{
    lc_cargo total = {0};
    int32_t kept = 0;
    for (int32_t i = 0; i < needs->wanting_count; i++) {
        int32_t bay = needs->wanting[i];
        int64_t units = lc_sim_unbooked_in(needs->sim, bay);
        needs->is_wanting[bay] = units > 0;
        if (units == 0)
            continue;
        total = lc_cargo_sum(total, cargo_in(needs, bay, units, arrival));
        needs->wanting[kept++] = bay;
    }
    needs->wanting_count = kept;
    return total;
}

lc_cargo lc_needs_cargo(lc_needs *needs, size_t first, size_t end, int32_t arrival)
{
    lc_cargo total = {0};
    for (size_t i = first; i < end; i++)
        needs->bays[needs->items[i].bay].counted += needs->items[i].shown.units;
    for (size_t i = first; i < end; i++) {
        int64_t *units = &needs->bays[needs->items[i].bay].counted;
        if (*units > 0)
            total = lc_cargo_sum(total, cargo_in(needs, needs->items[i].bay, *units, arrival));
        *units = 0;
    }
    return total;
}
