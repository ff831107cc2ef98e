#include "chains/network/needs.h"

lc_network_site lc_scoped_site(const lc_balances *balances, int32_t site)
{
    lc_network_site scoped = lc_network_of(balances->chain)->sites.items[site];
    if (lc_scope_lifts(balances->scope, site, LC_LIMIT_MIN_THROUGHPUT))
        scoped.min_throughput = 0;
    if (lc_scope_lifts(balances->scope, site, LC_LIMIT_MAX_THROUGHPUT))
        scoped.max_throughput = INFINITY;
    if (lc_scope_lifts(balances->scope, site, LC_LIMIT_HOURS))
        scoped.hours = INFINITY;
    return scoped;
}

lc_stocked_item lc_scoped_item(const lc_balances *balances, int32_t site, int32_t product,
                               int32_t period)
{
    lc_stocked_item item = lc_network_item(lc_network_of(balances->chain), site, product, period);
    if (lc_scope_lifts(balances->scope, site, LC_LIMIT_CAPACITY))
        item.capacity = INFINITY;
    return item;
}

double lc_network_intake(const lc_balances *balances, int32_t site, int32_t product, int32_t period)
{
    double need = balances->needs[lc_chain_cell(balances->chain, site, product, period)];
    lc_network_site scoped = lc_scoped_site(balances, site);
    if (need == 0 || scoped.tier == LC_PLANT)
        return need;
    return fmin(fmin(need, scoped.max_throughput),
                lc_scoped_item(balances, site, product, period).capacity);
}

/* What the whole network can use of each product from some period on. */
typedef struct {
    double *demanded; /* with the surplus */
    double *consumed; /* in making other products */
} totals;

static void add_period(const lc_balances *balances, int32_t period, totals *later)
{
    const lc_chain *chain = balances->chain;
    const lc_network *network = lc_network_of(chain);
    for (int32_t product = 0; product < (int32_t)chain->products.count; product++) {
        later->consumed[product] = 0;
        for (int32_t site = 0; site < (int32_t)chain->sites.count; site++)
            later->demanded[product] +=
                balances->demands[lc_chain_cell(chain, site, product, period)];
    }
    for (size_t rank = 0; rank < chain->products.count; rank++) {
        int32_t product = network->product_order[rank];
        size_t count;
        const lc_ingredient *ingredients = lc_network_ingredients(network, product, &count);
        for (size_t at = 0; at < count; at++)
            later->consumed[ingredients[at].component] +=
                ingredients[at].quantity * (later->demanded[product] + later->consumed[product]);
    }
}

static void find_need(lc_balances *balances, lc_rate_key at, size_t first_link, const totals *later)
{
    const lc_chain *chain = balances->chain;
    const lc_network *network = lc_network_of(chain);
    double need = balances->demands[lc_chain_cell(chain, at.from, at.product, at.period)];
    if (lc_scoped_item(balances, at.from, at.product, at.period).stocked)
        need += balances->needs[lc_chain_cell(chain, at.from, at.product, at.period + 1)];
    if (network->sites.items[at.from].tier == LC_PLANT)
        need += later->consumed[at.product];
    const lc_rates *links = &network->links;
    for (size_t link = first_link; link < links->count && links->items[link].key.from == at.from;
         link = lc_rates_next_pair(links, link)) {
        at.to = links->items[link].key.to;
        if (!isnan(lc_network_unit_cost(network, at)))
            need += lc_network_intake(balances, at.to, at.product, at.period);
    }
    balances->needs[lc_chain_cell(chain, at.from, at.product, at.period)] =
        fmin(need, later->demanded[at.product] + later->consumed[at.product]);
}

void lc_network_find_needs(lc_balances *balances)
{
    const lc_chain *chain = balances->chain;
    const lc_network *network = lc_network_of(chain);
    int32_t sites = (int32_t)chain->sites.count, products = (int32_t)chain->products.count;
    totals later;
    later.demanded = LC_NEW(balances->mip->arena, double, products);
    later.consumed = LC_NEW(balances->mip->arena, double, products);
    size_t *first_links = LC_NEW(balances->mip->arena, size_t, sites);
    if (balances->mip->arena->failed)
        return;
    for (size_t link = network->links.count; link-- > 0;)
        first_links[network->links.items[link].key.from] = link;

    /* Only a least throughput can make it pay to have goods left over at the end. */
    double surplus = 0;
    for (int32_t site = 0; site < sites; site++)
        surplus += lc_scoped_site(balances, site).min_throughput * chain->periods;
    for (int32_t product = 0; product < products; product++) {
        later.demanded[product] = surplus;
        for (int32_t site = 0; site < sites; site++)
            if (network->sites.items[site].tier != LC_PLANT)
                balances->needs[lc_chain_cell(chain, site, product, chain->periods + 1)] = surplus;
    }

    for (int32_t period = chain->periods; period >= 1; period--) {
        add_period(balances, period, &later);
        for (int32_t rank = sites; rank-- > 0;) {
            int32_t site = network->site_order[rank];
            for (int32_t product = 0; product < products; product++)
                find_need(balances, (lc_rate_key){site, site, product, period}, first_links[site],
                          &later);
        }
    }
}
