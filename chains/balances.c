#include "chains/balances.h"

bool lc_balances_start(lc_balances *balances, const lc_chain *chain, lc_scope scope,
                       lc_formulation *formulation)
{
    lc_problem *problem = &formulation->problem;
    *balances = (lc_balances){chain, scope, formulation, problem, .mip = &problem->mip};
    lc_arena *arena = problem->mip.arena;
    size_t cells = lc_chain_cell_count(chain);
    balances->demands = LC_NEW(arena, double, cells);
    balances->needs = LC_NEW(arena, double, cells);
    balances->rows = LC_NEW(arena, int32_t, cells);
    if (arena->failed)
        return false;
    for (size_t cell = 0; cell < cells; cell++)
        balances->rows[cell] = LC_MIP_NONE;
    for (size_t at = 0; at < chain->demands.count; at++) {
        const lc_chain_demand *demand = &chain->demands.items[at];
        size_t cell = lc_chain_cell(chain, demand->site, demand->product, demand->period);
        balances->demands[cell] = balances->needs[cell] = demand->quantity;
    }
    return true;
}

const char *lc_balances_label(const lc_balances *balances, int32_t site, int32_t product,
                              int32_t period)
{
    if (!balances->mip->named)
        return "";
    const char *name = product >= 0 ? balances->chain->products.items[product] : "";
    return lc_format(balances->mip->arena, "%s%s%s,%d", balances->chain->sites.items[site],
                     *name ? "," : "", name, (int)period);
}

static void add_row(lc_balances *balances, int32_t site, int32_t product, int32_t period)
{
    size_t cell = lc_chain_cell(balances->chain, site, product, period);
    if (balances->needs[cell] > 0)
        balances->rows[cell] = lc_problem_row(
            balances->problem, (lc_row_role){.balance = true, .product = product, .period = period},
            lc_mip_row(balances->mip, LC_EQUAL, balances->demands[cell], "balance(%s)",
                       lc_balances_label(balances, site, product, period)));
}

void lc_balances_add_rows(lc_balances *balances)
{
    const lc_chain *chain = balances->chain;
    for (int32_t period = 1; period <= chain->periods; period++)
        for (int32_t site = 0; site < (int32_t)chain->sites.count; site++)
            for (int32_t product = 0; product < (int32_t)chain->products.count; product++)
                add_row(balances, site, product, period);
    for (size_t at = chain->demands.count - balances->scope.waived; at < chain->demands.count;
         at++) {
        const lc_chain_demand *demand = &chain->demands.items[at];
        lc_column_role role = {demand->site, demand->site, demand->product,
                               .period = demand->period};
        int32_t unmet = lc_problem_column(
            balances->problem, role,
            lc_mip_column(balances->mip, lc_continuous(0, demand->quantity), "unmet(%zu)", at));
        size_t cell = lc_chain_cell(chain, demand->site, demand->product, demand->period);
        lc_mip_term(balances->mip, balances->rows[cell], unmet, 1);
    }
}

void lc_balances_add_stock(lc_balances *balances, lc_column_role role, double holding_cost)
{
    size_t now = lc_chain_cell(balances->chain, role.site, role.product, role.period);
    size_t next = lc_chain_cell(balances->chain, role.site, role.product, role.period + 1);
    if (balances->needs[next] == 0)
        return;
    int32_t stock = lc_problem_column(
        balances->problem, role,
        lc_mip_column(balances->mip, lc_continuous(holding_cost, balances->needs[next]),
                      "stock(%s)",
                      lc_balances_label(balances, role.site, role.product, role.period)));
    lc_mip_term(balances->mip, balances->rows[now], stock, -1);
    lc_mip_term(balances->mip, balances->rows[next], stock, 1);
}

void lc_balances_explain(lc_balances *balances, int32_t column, lc_move move)
{
    LC_PUSH(balances->mip->arena, &balances->formulation->meanings, (lc_meaning){column, move});
}
