#include "sim/roster.h"

/* The table follows the lane's orders in size, however many products the book has. */
static int32_t *find_bay(const lc_roster *roster, int32_t product)
{
    uint32_t at = (uint32_t)((uint64_t)product * UINT64_C(0x9e3779b97f4a7c15) >> 32);
    for (;; at++) {
        int32_t *cell = &roster->bay_table[at & roster->bay_mask];
        if (*cell == 0 || roster->bays[*cell - 1].product == product)
            return cell;
    }
}

lc_roster lc_roster_of(const lc_instance *instance, int32_t lane, lc_dispatch_rule rule,
                       lc_arena *arena)
{
    const lc_lane_orders *orders = &instance->lanes[lane];
    int64_t most_bays = lc_min((int64_t)orders->count, (int64_t)instance->products.count);
    uint32_t cells = 2;
    while (cells < 2 * most_bays)
        cells *= 2;
    lc_roster roster = {.instance = instance, .lane = lane, .bay_mask = cells - 1};
    roster.entries = LC_NEW(arena, lc_entry, orders->count);
    roster.bays = LC_NEW(arena, lc_bay, most_bays);
    roster.bay_table = LC_NEW(arena, int32_t, cells);
    if (arena->failed)
        return roster;
    for (size_t i = 0; i < orders->count; i++) {
        const lc_order *order = &instance->orders.items[orders->items[i]];
        int32_t *cell = find_bay(&roster, order->product);
        if (*cell == 0) {
            roster.bays[roster.bay_count] = (lc_bay){order->product, LC_NONE};
            *cell = ++roster.bay_count;
        }
        roster.entries[roster.entry_count++] = (lc_entry){
            .order = orders->items[i],
            .bay = *cell - 1,
            .opens = lc_order_opens(order, rule),
            .closes = lc_order_closes(order, rule),
            .announced = 1,
        };
    }
    return roster;
}

int32_t lc_order_announced(const lc_order *order, int32_t notice)
{
    return (int32_t)lc_max(1, notice == LC_NOTICE_AS_BOOKED ? order->known
                                                            : order->earliest - notice);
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

void lc_roster_schedule(lc_roster *roster, int32_t notice, lc_arena *arena)
{
    int32_t count = roster->entry_count;
    sort_key *keys = LC_NEW(arena, sort_key, count);
    int32_t *announcements = LC_NEW(arena, int32_t, count);
    if (arena->failed)
        return;
    for (int32_t i = 0; i < count; i++)
        keys[i] = (sort_key){.closes = roster->entries[i].closes, .entry = i};
    lc_sort(keys, count, sizeof *keys, by_key);
    for (int32_t i = count - 1; i >= 0; i--) {
        lc_entry *entry = &roster->entries[keys[i].entry];
        entry->next = roster->bays[entry->bay].first;
        roster->bays[entry->bay].first = keys[i].entry;
        entry->announced = lc_order_announced(&roster->instance->orders.items[entry->order], notice);
        keys[i].announced = entry->announced;
    }
    lc_sort(keys, count, sizeof *keys, by_key);
    for (int32_t i = 0; i < count; i++)
        announcements[i] = keys[i].entry;
    roster->announcements = announcements;
}

int32_t lc_roster_entry(const lc_roster *roster, int32_t order)
{
    if (roster->entry_count == 0)
        return LC_NONE;
    const lc_entry *found = roster->entries;
    for (int32_t left = roster->entry_count; left > 1; left -= left / 2)
        found += found[left / 2].order <= order ? left / 2 : 0;
    return found->order == order ? (int32_t)(found - roster->entries) : LC_NONE;
}

int32_t lc_roster_bay(const lc_roster *roster, int32_t product)
{
    return *find_bay(roster, product) - 1;
}
