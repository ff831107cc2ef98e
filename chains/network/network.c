#include "chains/network/network.h"

const char *const lc_network_tiers[3] = {"plant", "centre", "customer"};

const lc_chain_kind lc_network_kind = {
    .name = "network",
    .ledger_columns =
        "fixed_cost,setup_cost,transport_cost,handling_cost,holding_cost,open_centres,setups",
    .cost_count = 5,
    .files = {{.name = "flows"}, {.name = "production", .lots = true}},
    .limits = {[LC_LIMIT_SINGLE_SOURCE] = "the single source of",
               [LC_LIMIT_MIN_THROUGHPUT] = "the min_throughput of",
               [LC_LIMIT_MAX_THROUGHPUT] = "the max_throughput of",
               [LC_LIMIT_HOURS] = "the hours of",
               [LC_LIMIT_CAPACITY] = "the capacity of"},
    .other_limits = "no plant can make them and have them there then; check its items, their "
                    "components and lead times, and the links",
    .read = lc_network_read,
    .formulate = lc_network_formulate,
    .check = lc_network_check,
};

lc_stocked_item lc_network_item(const lc_network *network, int32_t site, int32_t product,
                                int32_t period)
{
    double values[LC_MAX_RATES] = {[LC_ITEM_CAPACITY] = INFINITY, [LC_ITEM_HOLDING_COST] = -1};
    bool listed =
        lc_rates_find(&network->items, (lc_rate_key){site, site, product, period}, values);
    return (lc_stocked_item){
        .listed = listed,
        .stocked = values[LC_ITEM_HOLDING_COST] >= 0,
        .capacity = values[LC_ITEM_CAPACITY],
        .setup_cost = values[LC_ITEM_SETUP_COST],
        .holding_cost = fmax(0, values[LC_ITEM_HOLDING_COST]),
        .lead_time = (int32_t)values[LC_ITEM_LEAD_TIME],
        .unit_time = values[LC_ITEM_UNIT_TIME],
        .setup_time = values[LC_ITEM_SETUP_TIME],
    };
}

double lc_network_unit_cost(const lc_network *network, lc_rate_key link)
{
    double values[LC_MAX_RATES] = {NAN};
    lc_rates_find(&network->links, link, values);
    return values[0];
}

static size_t first_ingredient(const lc_network *network, int32_t product)
{
    size_t low = 0;
    for (size_t span = network->bom.count; span > 0; span /= 2)
        while (low + span <= network->bom.count &&
               network->bom.items[low + span - 1].product < product)
            low += span;
    return low;
}

const lc_ingredient *lc_network_ingredients(const lc_network *network, int32_t product,
                                            size_t *count)
{
    size_t first = first_ingredient(network, product);
    *count = first_ingredient(network, product + 1) - first;
    return *count > 0 ? &network->bom.items[first] : NULL;
}
