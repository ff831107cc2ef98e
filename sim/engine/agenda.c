#include "sim/engine/agenda.h"

#include "sim/model/closures.h"
#include "support/radix.h"

/* One to one, so the index need not look at the bays. */
static uint32_t hash_of(int32_t product)
{
    uint32_t bits = (uint32_t)product * UINT32_C(0x9e3779b9);
    return bits ^ bits >> 16;
}

lc_agenda lc_agenda_of(const lc_instance *instance, int32_t lane, lc_dispatch_rule rule,
                       lc_arena *arena)
{
    const lc_lane_orders *orders = &instance->lanes[lane];
    int64_t most_bays = lc_min((int64_t)orders->count, (int64_t)instance->products.count);
    lc_agenda agenda = {.instance = instance, .lane = lane, .rule = rule};
    agenda.entries = LC_NEW(arena, lc_entry, orders->count);
    agenda.bays = LC_NEW(arena, lc_bay, most_bays);
    if (!lc_index_reserve(&agenda.bay_index, (size_t)most_bays + 1, arena) || arena->failed)
        return agenda;
    for (size_t i = 0; i < orders->count; i++) {
        const lc_order *order = &instance->orders.items[orders->items[i]];
        int32_t bay = lc_index_add(&agenda.bay_index, hash_of(order->product), NULL, NULL, arena);
        if (bay == agenda.bay_count)
            agenda.bays[agenda.bay_count++] = (lc_bay){.product = order->product, .first = LC_NONE};
        agenda.entries[agenda.entry_count++] = (lc_entry){
            .order = orders->items[i],
            .bay = bay,
            .opens = lc_order_opens(order, rule),
            .closes = lc_order_closes(order, rule),
            .announced = lc_first_period(instance),
        };
    }
    for (int32_t i = (int32_t)orders->supply_count - 1; i >= 0; i--) {
        lc_bay *bay = &agenda.bays[lc_agenda_bay(&agenda, orders->supplies[i].product)];
        bay->first_supply = i;
        bay->supply_count++;
    }
    return agenda;
}

static int32_t announcement_of(const lc_instance *instance, int32_t index, int32_t notice)
{
    const lc_order *order = &instance->orders.items[index];
    return (int32_t)lc_max(lc_first_period(instance),
                           notice == LC_NOTICE_AS_BOOKED ? order->known : order->earliest - notice);
}

typedef struct {
    int32_t announced, closes, entry;
} sort_key;

static int by_key(const void *left, const void *right)
{
    const sort_key *a = left, *b = right;
    if (a->announced != b->announced)
        return LC_ORDER(a->announced, b->announced);
    return a->closes != b->closes ? LC_ORDER(a->closes, b->closes) : LC_ORDER(a->entry, b->entry);
}

void lc_agenda_schedule(lc_agenda *agenda, int32_t notice, lc_arena *arena)
{
    int32_t count = agenda->entry_count;
    sort_key *keys = LC_NEW(arena, sort_key, count);
    int32_t *announcements = LC_NEW(arena, int32_t, count);
    if (arena->failed)
        return;
    for (int32_t i = 0; i < count; i++)
        keys[i] = (sort_key){.closes = agenda->entries[i].closes, .entry = i};
    LC_RADIX_SORT(keys, count, sort_key, announced, closes, by_key);
    for (int32_t i = count - 1; i >= 0; i--) {
        lc_entry *entry = &agenda->entries[keys[i].entry];
        entry->next = agenda->bays[entry->bay].first;
        agenda->bays[entry->bay].first = keys[i].entry;
        entry->last_chance = lc_find_dispatch_period(agenda->instance, entry->closes, entry->opens);
        entry->announced = announcement_of(agenda->instance, entry->order, notice);
        keys[i].announced = entry->announced;
    }
    LC_RADIX_SORT(keys, count, sort_key, announced, closes, by_key);
    for (int32_t i = 0; i < count; i++)
        announcements[i] = keys[i].entry;
    agenda->announcements = announcements;
}

int32_t lc_agenda_entry(const lc_agenda *agenda, int32_t order)
{
    const lc_lane_orders *orders = lc_agenda_lane(agenda);
    if (agenda->entry_count == 0)
        return LC_NONE;
    if (order >= 0 && order < agenda->entry_count && orders->items[order] == order)
        return order; /* as in any book of one lane */
    const int32_t *found = orders->items;
    for (int32_t left = agenda->entry_count; left > 1; left -= left / 2)
        found += found[left / 2] <= order ? left / 2 : 0;
    return *found == order ? (int32_t)(found - orders->items) : LC_NONE;
}

int32_t lc_agenda_bay(const lc_agenda *agenda, int32_t product)
{
    return lc_index_find(&agenda->bay_index, hash_of(product), NULL, NULL);
}
