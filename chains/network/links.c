#include "chains/network/builder.h"

static bool has_one_source(const lc_network_builder *builder, int32_t site)
{
    return builder->network->single_source &&
           builder->network->sites.items[site].tier == LC_CUSTOMER &&
           !lc_scope_lifts(builder->balances.scope, site, LC_LIMIT_SINGLE_SOURCE);
}

void lc_network_bundle(lc_network_builder *builder)
{
    lc_balances *balances = &builder->balances;
    const lc_chain *chain = balances->chain;
    for (size_t at = 0; at < chain->demands.count && balances->scope.waived == 0; at++) {
        int32_t site = chain->demands.items[at].site;
        builder->bundled[site] = has_one_source(builder, site);
    }
    for (size_t at = 0; at < builder->network->items.count; at++)
        builder->bundled[builder->network->items.items[at].key.from] = false;
    for (size_t at = 0; at < chain->demands.count; at++) {
        const lc_chain_demand *demand = &chain->demands.items[at];
        if (builder->bundled[demand->site])
            balances->needs[lc_chain_cell(chain, demand->site, demand->product, demand->period)] =
                0;
    }
}

static int32_t source_row(const lc_network_builder *builder, lc_rate_key link)
{
    const lc_balances *balances = &builder->balances;
    return balances->rows[lc_chain_cell(balances->chain, link.from, link.product, link.period)];
}

static int32_t add_choice(lc_network_builder *builder, lc_rate_key link, int32_t row)
{
    lc_balances *balances = &builder->balances;
    const char *const *names = balances->chain->sites.items;
    int32_t choice = lc_problem_column(
        balances->problem, (lc_column_role){link.from, link.to, .product = LC_MIP_NONE},
        lc_mip_column(balances->mip, lc_integer(0, 1), "serves(%s,%s)", names[link.from],
                      names[link.to]));
    lc_mip_term(balances->mip, row, choice, 1);
    return choice;
}

/* Lets the choice of this source carry a demand. If the link cannot, it is no choice. */
static void add_to_bundle(lc_network_builder *builder, lc_rate_key link, int32_t choice)
{
    lc_balances *balances = &builder->balances;
    double demand =
        balances->demands[lc_chain_cell(balances->chain, link.to, link.product, link.period)];
    if (demand == 0 || balances->mip->arena->failed)
        return;
    double unit_cost = lc_network_unit_cost(builder->network, link);
    if (isnan(unit_cost)) {
        balances->mip->columns.items[choice].upper = 0;
        return;
    }
    balances->mip->columns.items[choice].cost += unit_cost * demand;
    lc_mip_term(balances->mip, source_row(builder, link), choice, -demand);
    lc_balances_explain(
        balances, choice,
        (lc_move){link.from, link.to, link.product, link.period, .quantity = demand});
}

static void add_flow(lc_network_builder *builder, lc_rate_key link, int32_t choice)
{
    lc_balances *balances = &builder->balances;
    const lc_network_site *sites = builder->network->sites.items;
    double most = lc_network_intake(balances, link.to, link.product, link.period);
    double unit_cost = most > 0 ? lc_network_unit_cost(builder->network, link) : NAN;
    if (isnan(unit_cost))
        return;
    lc_column_role role = {link.from, link.to, link.product, link.period,
                           .upstream = sites[link.to].tier == LC_PLANT};
    int32_t flow = lc_problem_column(
        balances->problem, role,
        lc_mip_column(balances->mip, lc_continuous(unit_cost + sites[link.to].handling_cost, most),
                      "flow(%s,%s)", balances->chain->sites.items[link.from],
                      lc_balances_label(balances, link.to, link.product, link.period)));
    size_t cell = lc_chain_cell(balances->chain, link.to, link.product, link.period);
    lc_mip_term(balances->mip, source_row(builder, link), flow, -1);
    lc_mip_term(balances->mip, builder->docks[cell], flow, 1);
    if (choice != LC_MIP_NONE)
        lc_problem_gate(balances->problem, flow, choice, most);
    else if (builder->openings[link.from] != LC_MIP_NONE)
        lc_problem_imply_gate(balances->problem, flow, builder->openings[link.from], most);
    lc_balances_explain(balances, flow,
                        (lc_move){link.from, link.to, link.product, link.period, .quantity = 1});
}

static void add_link(lc_network_builder *builder, lc_rate_key link, int32_t choice_row)
{
    const lc_chain *chain = builder->balances.chain;
    int32_t choice =
        choice_row != LC_MIP_NONE ? add_choice(builder, link, choice_row) : LC_MIP_NONE;
    bool bundled = builder->bundled[link.to];
    if (bundled && builder->openings[link.from] != LC_MIP_NONE)
        lc_problem_imply_gate(builder->balances.problem, choice, builder->openings[link.from], 1);
    for (link.period = 1; link.period <= chain->periods; link.period++)
        for (link.product = 0; link.product < (int32_t)chain->products.count; link.product++)
            (bundled ? add_to_bundle : add_flow)(builder, link, choice);
}

void lc_network_add_links(lc_network_builder *builder)
{
    lc_balances *balances = &builder->balances;
    const lc_words *sites = &balances->chain->sites;
    int32_t *choice_rows = LC_NEW(balances->mip->arena, int32_t, sites->count);
    if (!choice_rows)
        return;
    for (int32_t site = 0; site < (int32_t)sites->count; site++) {
        lc_sense sense = builder->bundled[site] ? LC_EQUAL : LC_AT_MOST;
        choice_rows[site] = LC_MIP_NONE;
        if (has_one_source(builder, site))
            choice_rows[site] = lc_problem_row(
                balances->problem, (lc_row_role){0},
                lc_mip_row(balances->mip, sense, 1, "one_source(%s)", sites->items[site]));
    }
    LC_EACH_PAIR (&builder->network->links, at) {
        lc_rate_key link = builder->network->links.items[at].key;
        add_link(builder, link, choice_rows[link.to]);
    }
}
