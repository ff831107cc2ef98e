/* The relaxation would open a part of a centre. Counting how many it takes whole closes much of
 * that. */
#include "chains/network/builder.h"

#include <string.h>

typedef struct {
    lc_network_builder *builder;
    bool *direct;    /* a plant has a link to the site, so it may need no centre */
    double *intakes; /* of each site since stocks were last sure to be empty */
    double *ranked;  /* scratch */
    double demand;   /* over the same periods, less what centres that are always open can take */
} tally;

static int descending(const void *one, const void *other)
{
    return LC_ORDER(*(const double *)other, *(const double *)one);
}

static size_t centres_needed(tally *sum)
{
    size_t count = 0, needed = 0;
    for (size_t site = 0; site < sum->builder->network->sites.count; site++)
        if (sum->builder->openings[site] != LC_MIP_NONE)
            sum->ranked[count++] = sum->intakes[site];
    lc_sort(sum->ranked, count, sizeof *sum->ranked, descending);
    for (double left = sum->demand; needed < count && left > lc_quantity_slack(sum->demand);)
        left -= sum->ranked[needed++];
    return needed;
}

/* Adds a period of one product. Returns whether any of it can be held for the next. */
static bool add_period(tally *sum, int32_t product, int32_t period)
{
    const lc_balances *balances = &sum->builder->balances;
    bool stocked = false;
    for (int32_t site = 0; site < (int32_t)balances->chain->sites.count; site++) {
        lc_network_tier tier = sum->builder->network->sites.items[site].tier;
        if (tier == LC_PLANT)
            continue;
        stocked |= lc_scoped_item(balances, site, product, period).stocked;
        if (tier == LC_CENTRE || !sum->direct[site])
            sum->demand += balances->demands[lc_chain_cell(balances->chain, site, product, period)];
        double intake = tier == LC_CENTRE ? lc_network_intake(balances, site, product, period) : 0;
        if (sum->builder->openings[site] == LC_MIP_NONE)
            sum->demand -= intake;
        sum->intakes[site] += intake;
    }
    return stocked;
}

void lc_network_add_cover(lc_network_builder *builder)
{
    lc_balances *balances = &builder->balances;
    const lc_network *network = builder->network;
    size_t sites = network->sites.count, most = 0;
    tally sum = {.builder = builder};
    sum.direct = LC_NEW(balances->mip->arena, bool, sites);
    sum.intakes = LC_NEW(balances->mip->arena, double, sites);
    sum.ranked = LC_NEW(balances->mip->arena, double, sites);
    if (balances->mip->arena->failed)
        return;
    LC_EACH_PAIR (&network->links, at) {
        lc_rate_key link = network->links.items[at].key;
        sum.direct[link.to] |= network->sites.items[link.from].tier == LC_PLANT;
    }
    for (int32_t product = 0; product < (int32_t)network->chain.products.count; product++) {
        bool carried = false;
        for (int32_t period = 1; period <= network->chain.periods; period++) {
            if (!carried) {
                sum.demand = 0;
                memset(sum.intakes, 0, sites * sizeof *sum.intakes);
            }
            carried = add_period(&sum, product, period);
            most = (size_t)lc_max((int64_t)most, (int64_t)centres_needed(&sum));
        }
    }
    if (most == 0)
        return;
    int32_t row =
        lc_problem_row(balances->problem, (lc_row_role){0},
                       lc_mip_row(balances->mip, LC_AT_LEAST, (double)most, "enough_centres"));
    for (size_t site = 0; site < sites; site++)
        lc_mip_term(balances->mip, row, builder->openings[site], 1);
}
