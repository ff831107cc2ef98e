/*
 * The sites of a network as columns and rows. In the paper's integrated model, `make` is P, `setup`
 * is x, `stock` is I, `open` is z, and the flows of links.c are q and Q.
 */
#include "chains/network/builder.h"

/* The rows that a site's products share in one period, each LC_MIP_NONE if there is no limit. */
typedef struct {
    int32_t hours, least, most;
} shared_rows;

static int32_t add_limit(lc_balances *balances, lc_sense sense, double limit, const char *name,
                         const char *label)
{
    return lc_problem_row(balances->problem, (lc_row_role){.quota = sense == LC_AT_LEAST},
                          lc_mip_row(balances->mip, sense, limit, "%s(%s)", name, label));
}

static int32_t add_column(lc_balances *balances, lc_column_role role, lc_column column,
                          const char *name)
{
    const char *label = lc_balances_label(balances, role.site, role.product, role.period);
    return lc_problem_column(balances->problem, role,
                             lc_mip_column(balances->mip, column, "%s(%s)", name, label));
}

static void add_openings(lc_network_builder *builder)
{
    lc_balances *balances = &builder->balances;
    for (int32_t at = 0; at < (int32_t)balances->chain->sites.count; at++) {
        lc_network_site site = lc_scoped_site(balances, at);
        builder->openings[at] = LC_MIP_NONE;
        lc_column opening = lc_integer(site.fixed_cost, 1);
        opening.priority = LC_LINKING;
        if (site.fixed_cost > 0 || site.min_throughput > 0)
            builder->openings[at] = lc_problem_column(
                balances->problem, (lc_column_role){at, at, LC_MIP_NONE, .period = 0},
                lc_mip_column(balances->mip, opening, "open(%s)",
                              balances->chain->sites.items[at]));
    }
}

static shared_rows add_shared_rows(lc_network_builder *builder, int32_t at, int32_t period)
{
    lc_balances *balances = &builder->balances;
    lc_network_site site = lc_scoped_site(balances, at);
    const char *label = lc_balances_label(balances, at, LC_MIP_NONE, period);
    int32_t opening = builder->openings[at];
    shared_rows rows = {LC_MIP_NONE, LC_MIP_NONE, LC_MIP_NONE};
    if (isfinite(site.hours))
        rows.hours = add_limit(balances, LC_AT_MOST, site.hours, "hours", label);
    if (site.min_throughput > 0)
        rows.least = add_limit(balances, LC_AT_LEAST, 0, "min_throughput", label);
    if (isfinite(site.max_throughput))
        rows.most =
            add_limit(balances, LC_AT_MOST, opening == LC_MIP_NONE ? site.max_throughput : 0,
                      "max_throughput", label);
    lc_mip_term(balances->mip, rows.least, opening, -site.min_throughput);
    lc_mip_term(balances->mip, rows.most, opening, -site.max_throughput);
    return rows;
}

static void add_making(lc_network_builder *builder, lc_column_role role,
                       const lc_stocked_item *item, shared_rows rows)
{
    lc_balances *balances = &builder->balances;
    const lc_chain *chain = balances->chain;
    double hours = lc_scoped_site(balances, role.site).hours - item->setup_time;
    if (!item->listed || role.period + item->lead_time > chain->periods || hours < 0)
        return;
    size_t ready = lc_chain_cell(chain, role.site, role.product, role.period + item->lead_time);
    double most = fmin(item->capacity, balances->needs[ready]);
    if (item->unit_time > 0)
        most = fmin(most, hours / item->unit_time);
    if (most == 0)
        return;

    int32_t lot = add_column(balances, role, lc_continuous(0, most), "make");
    lc_mip_term(balances->mip, balances->rows[ready], lot, 1);
    lc_mip_term(balances->mip, rows.hours, lot, item->unit_time);
    size_t count;
    const lc_ingredient *ingredients =
        lc_network_ingredients(builder->network, role.product, &count);
    for (size_t at = 0; at < count; at++) {
        size_t cell = lc_chain_cell(chain, role.site, ingredients[at].component, role.period);
        lc_mip_term(balances->mip, balances->rows[cell], lot, -ingredients[at].quantity);
    }
    if (item->setup_cost > 0 || (item->setup_time > 0 && rows.hours != LC_MIP_NONE)) {
        int32_t setup = add_column(balances, role, lc_integer(item->setup_cost, 1), "setup");
        lc_problem_gate(balances->problem, lot, setup, most);
        lc_mip_term(balances->mip, rows.hours, setup, item->setup_time);
    }
    lc_balances_explain(balances, lot,
                        (lc_move){role.site, role.site, role.product, role.period, .quantity = 1});
}

/* Where receiving is limited or charged for, links lead to a dock, and one column leads on. */
static int32_t add_dock(lc_network_builder *builder, lc_column_role role,
                        const lc_stocked_item *item, shared_rows rows)
{
    lc_balances *balances = &builder->balances;
    int32_t row =
        balances->rows[lc_chain_cell(balances->chain, role.site, role.product, role.period)];
    int32_t opening = builder->openings[role.site];
    double most = lc_network_intake(balances, role.site, role.product, role.period);
    if (most == 0 || (isinf(item->capacity) && item->setup_cost == 0 && opening == LC_MIP_NONE &&
                      rows.most == LC_MIP_NONE))
        return row;

    const char *label = lc_balances_label(balances, role.site, role.product, role.period);
    int32_t dock = lc_problem_row(
        balances->problem,
        (lc_row_role){.balance = true, .product = role.product, .period = role.period},
        lc_mip_row(balances->mip, LC_EQUAL, 0, "dock(%s)", label));
    int32_t intake = add_column(balances, role, lc_continuous(0, most), "receive");
    lc_mip_term(balances->mip, dock, intake, -1);
    lc_mip_term(balances->mip, row, intake, 1);
    lc_mip_term(balances->mip, rows.least, intake, 1);
    lc_mip_term(balances->mip, rows.most, intake, 1);
    int32_t gate = opening;
    if (item->setup_cost > 0)
        gate = add_column(balances, role, lc_integer(item->setup_cost, 1), "setup");
    if (gate != LC_MIP_NONE)
        lc_problem_gate(balances->problem, intake, gate, most);
    if (gate != opening && opening != LC_MIP_NONE)
        lc_problem_gate(balances->problem, gate, opening, 1);
    return dock;
}

static void add_site(lc_network_builder *builder, int32_t site, int32_t period)
{
    lc_balances *balances = &builder->balances;
    bool plant = builder->network->sites.items[site].tier == LC_PLANT;
    shared_rows rows = add_shared_rows(builder, site, period);
    for (int32_t product = 0; product < (int32_t)balances->chain->products.count; product++) {
        lc_column_role role = {site, site, product, period, .upstream = plant};
        lc_stocked_item item = lc_scoped_item(balances, site, product, period);
        size_t cell = lc_chain_cell(balances->chain, site, product, period);
        builder->docks[cell] = plant ? balances->rows[cell] : add_dock(builder, role, &item, rows);
        if (plant)
            add_making(builder, role, &item, rows);
        if (item.stocked)
            lc_balances_add_stock(balances, role, item.holding_cost);
    }
}

void lc_network_formulate(const lc_chain *chain, lc_scope scope, lc_formulation *formulation)
{
    lc_arena *arena = formulation->problem.mip.arena;
    lc_network_builder builder = {.network = lc_network_of(chain)};
    builder.openings = LC_NEW(arena, int32_t, chain->sites.count);
    builder.bundled = LC_NEW(arena, bool, chain->sites.count);
    builder.docks = LC_NEW(arena, int32_t, lc_chain_cell_count(chain));
    if (!lc_balances_start(&builder.balances, chain, scope, formulation))
        return;
    lc_network_find_needs(&builder.balances);
    lc_network_bundle(&builder);
    lc_balances_add_rows(&builder.balances);
    add_openings(&builder);
    for (int32_t period = 1; period <= chain->periods; period++)
        for (int32_t site = 0; site < (int32_t)chain->sites.count; site++)
            add_site(&builder, site, period);
    lc_network_add_links(&builder);
    if (!scope.plain && scope.waived == 0)
        lc_network_add_cover(&builder);
}
