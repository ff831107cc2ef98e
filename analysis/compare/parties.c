#include "analysis/compare/parties.h"

static int32_t key_of(const lc_lane_orders *lane, lc_party_kind side)
{
    return side == LC_SUPPLIERS ? lane->supplier : (int32_t)lc_max(0, lane->customer);
}

static lc_party party_of(const lc_instance *instance, int32_t lane, lc_party_kind side)
{
    const char *name =
        side == LC_SUPPLIERS ? lc_lane_supplier(instance, lane) : lc_lane_customer(instance, lane);
    const char *nameless = side == LC_SUPPLIERS             ? "no supplier"
                           : instance->suppliers.count == 0 ? lc_lane_label(instance, lane)
                                                            : "no customer";
    return (lc_party){.name = name, .label = *name ? name : nameless};
}

lc_parties lc_parties_of(const lc_instance *instance, lc_party_kind side, lc_arena *arena)
{
    lc_parties parties = {.noun = side == LC_SUPPLIERS ? "supplier" : "customer",
                          .title = side == LC_SUPPLIERS ? "Supplier" : "Customer"};
    size_t keys = side == LC_SUPPLIERS ? instance->suppliers.count : instance->customers.count;
    if (keys == 0)
        return parties;
    lc_party *by_key = LC_NEW(arena, lc_party, keys);
    int32_t *place = LC_NEW(arena, int32_t, keys);
    parties.of_lane = LC_NEW(arena, int32_t, instance->lane_count);
    if (arena->failed)
        return parties;
    for (int32_t i = 0; i < instance->lane_count; i++) {
        const lc_lane_orders *lane = &instance->lanes[i];
        lc_party *party = &by_key[key_of(lane, side)];
        if (!party->name)
            *party = party_of(instance, i, side);
        party->orders += (int64_t)lane->count;
        for (size_t order = 0; order < lane->count; order++)
            party->units += instance->orders.items[lane->items[order]].quantity;
    }
    parties.list.items = by_key;
    for (size_t key = 0; key < keys; key++) {
        place[key] = by_key[key].orders > 0 ? (int32_t)parties.list.count++ : -1;
        if (place[key] >= 0)
            by_key[place[key]] = by_key[key];
    }
    parties.lane_count = instance->lane_count;
    for (int32_t lane = 0; lane < parties.lane_count; lane++)
        parties.of_lane[lane] = place[key_of(&instance->lanes[lane], side)];
    return parties;
}

static void add_lane(const lc_outcome *outcome, int32_t lane, lc_money *cost, lc_money *bound)
{
    *cost = outcome->lanes ? *cost + lc_ledger_total(&outcome->lanes[lane].ledger) : LC_NO_COST;
    *bound = outcome->lanes ? *bound + outcome->lanes[lane].bound : LC_NO_COST;
}

void lc_costs_by_party(const lc_parties *parties, const lc_comparison *comparison,
                       lc_run_costs *costs)
{
    for (size_t i = 0; i < parties->list.count; i++)
        costs[i] = (lc_run_costs){0};
    for (int32_t lane = 0; lane < parties->lane_count; lane++) {
        if (parties->of_lane[lane] < 0)
            continue;
        lc_run_costs *sum = &costs[parties->of_lane[lane]];
        add_lane(&comparison->of[LC_ON_TIME], lane, &sum->on_time_cost, &sum->on_time_bound);
        add_lane(&comparison->of[LC_WINDOW], lane, &sum->window_cost, &sum->window_bound);
        if (comparison->of[LC_WINDOW].lanes)
            sum->shared_doubt += lc_shared_doubt(&comparison->of[LC_WINDOW].lanes[lane]);
    }
}

static int most_saved_first(const void *left, const void *right)
{
    const lc_party_saving *a = left, *b = right;
    int order = LC_ORDER(lc_money_saved(&b->costs), lc_money_saved(&a->costs));
    return order != 0 ? order : LC_ORDER(a->party, b->party);
}

lc_ranking lc_rank_by_saving(const lc_parties *parties, const lc_run_costs *costs, lc_arena *arena)
{
    lc_ranking ranking = {0};
    for (int32_t i = 0; i < (int32_t)parties->list.count; i++)
        if (lc_has_both_costs(&costs[i]))
            LC_PUSH(arena, &ranking, (lc_party_saving){i, costs[i]});
    LC_SORT(&ranking, most_saved_first);
    return ranking;
}
