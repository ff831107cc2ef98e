/* Follows a network's plan through the periods, and prices it. */
#include "chains/checking.h"
#include "chains/network/network.h"

enum { FIXED_COST, SETUP_COST, TRANSPORT_COST, HANDLING_COST, HOLDING_COST };
enum { OPEN_CENTRES, SETUPS };

typedef struct {
    lc_checking *checking;
    const lc_network *network;
    double *taken;    /* by cell: made at a plant, received elsewhere */
    int32_t *sources; /* of each site, from 1; 0 while it has none */
} checker;

static void check_source(checker *state, const lc_move *flow)
{
    const char *const *sites = state->network->chain.sites.items;
    int32_t *source = &state->sources[flow->to];
    if (!state->network->single_source || state->network->sites.items[flow->to].tier != LC_CUSTOMER)
        return;
    if (*source == 0)
        *source = flow->from + 1;
    if (*source != flow->from + 1)
        lc_checking_fault(state->checking, flow, "%s must have a single source, but has %s and %s",
                          sites[flow->to], sites[*source - 1], sites[flow->from]);
}

static void check_flow(checker *state, const lc_move *flow)
{
    lc_checking *checking = state->checking;
    const lc_chain *chain = checking->chain;
    if (flow->quantity == 0 || !lc_checking_ends_in_time(checking, flow, flow->period))
        return;
    lc_rate_key link = {flow->from, flow->to, flow->product, flow->period};
    double unit_cost = lc_network_unit_cost(state->network, link);
    if (isnan(unit_cost)) {
        lc_checking_fault(checking, flow, "there is no link from %s to %s for %s in %s",
                          chain->sites.items[flow->from], chain->sites.items[flow->to],
                          chain->products.items[flow->product],
                          lc_period_label(&chain->dating, flow->period).text);
        return;
    }
    check_source(state, flow);
    const lc_network_site *to = &state->network->sites.items[flow->to];
    size_t arrival = lc_chain_cell(chain, flow->to, flow->product, flow->period);
    checking->leaving[lc_chain_cell(chain, flow->from, flow->product, flow->period)] +=
        flow->quantity;
    checking->arriving[arrival] += flow->quantity;
    if (to->tier != LC_PLANT)
        state->taken[arrival] += flow->quantity;
    checking->ledger->parts[TRANSPORT_COST] += unit_cost * flow->quantity;
    checking->ledger->parts[HANDLING_COST] += to->handling_cost * flow->quantity;
}

static void check_lot(checker *state, const lc_move *lot)
{
    lc_checking *checking = state->checking;
    const lc_chain *chain = checking->chain;
    lc_stocked_item item = lc_network_item(state->network, lot->from, lot->product, lot->period);
    if (lot->quantity == 0 ||
        !lc_checking_ends_in_time(checking, lot, lot->period + item.lead_time))
        return;
    if (!item.listed || state->network->sites.items[lot->from].tier != LC_PLANT) {
        lc_checking_fault(checking, lot, "%s does not make %s in %s", chain->sites.items[lot->from],
                          chain->products.items[lot->product],
                          lc_period_label(&chain->dating, lot->period).text);
        return;
    }
    state->taken[lc_chain_cell(chain, lot->from, lot->product, lot->period)] += lot->quantity;
    checking
        ->arriving[lc_chain_cell(chain, lot->from, lot->product, lot->period + item.lead_time)] +=
        lot->quantity;
    size_t count;
    const lc_ingredient *ingredients = lc_network_ingredients(state->network, lot->product, &count);
    for (size_t at = 0; at < count; at++)
        checking
            ->leaving[lc_chain_cell(chain, lot->from, ingredients[at].component, lot->period)] +=
            ingredients[at].quantity * lot->quantity;
}

static void check_stock(checker *state, int32_t site, int32_t product)
{
    lc_checking *checking = state->checking;
    const lc_chain *chain = checking->chain;
    const char *name = chain->sites.items[site], *goods = chain->products.items[product];
    double stock = 0, volume = 0;
    for (int32_t period = 1; period <= chain->periods; period++) {
        size_t cell = lc_chain_cell(chain, site, product, period);
        lc_stocked_item item = lc_network_item(state->network, site, product, period);
        double on_hand = stock + checking->arriving[cell], wanted = checking->leaving[cell];
        volume += checking->arriving[cell];
        stock = on_hand - wanted;
        bool lacking = stock < -lc_quantity_slack(volume);
        bool stranded = stock > lc_quantity_slack(volume) && !item.stocked;
        if (lacking)
            lc_checking_fault(checking, NULL, "%s needs %s units of %s in %s, and has %s", name,
                              lc_quantity_text(wanted).text, goods,
                              lc_period_label(&chain->dating, period).text,
                              lc_quantity_text(on_hand).text);
        if (stranded)
            lc_checking_fault(
                checking, NULL, "%s is left with %s units of %s in %s, and holds no stock", name,
                lc_quantity_text(stock).text, goods, lc_period_label(&chain->dating, period).text);
        if (lacking || stranded)
            stock = 0;
        checking->ledger->parts[HOLDING_COST] += item.holding_cost * fmax(0, stock);
    }
}

static void check_limit(checker *state, int32_t site, int32_t period, double used, double limit,
                        const char *column)
{
    const lc_chain *chain = state->checking->chain;
    if (used > limit + lc_quantity_slack(used))
        lc_checking_fault(state->checking, NULL, "%s takes %s in %s, over its %s of %s",
                          chain->sites.items[site], lc_quantity_text(used).text,
                          lc_period_label(&chain->dating, period).text, column,
                          lc_quantity_text(limit).text);
}

/* Returns the units that the site takes in the period. */
static double check_intake(checker *state, int32_t at, int32_t period)
{
    lc_checking *checking = state->checking;
    const lc_chain *chain = checking->chain;
    double units = 0, hours = 0;
    for (int32_t product = 0; product < (int32_t)chain->products.count; product++) {
        double taken = state->taken[lc_chain_cell(chain, at, product, period)];
        if (taken == 0)
            continue;
        lc_stocked_item item = lc_network_item(state->network, at, product, period);
        if (taken > item.capacity)
            check_limit(
                state, at, period, taken, item.capacity,
                lc_format(&checking->arena, "capacity for %s", chain->products.items[product]));
        checking->ledger->parts[SETUP_COST] += item.setup_cost;
        checking->ledger->counts[SETUPS] += item.setup_cost > 0 || item.setup_time > 0;
        units += taken;
        hours += item.setup_time + item.unit_time * taken;
    }
    check_limit(state, at, period, hours, state->network->sites.items[at].hours, "hours");
    check_limit(state, at, period, units, state->network->sites.items[at].max_throughput,
                "max_throughput");
    return units;
}

static void check_site(checker *state, int32_t at)
{
    lc_checking *checking = state->checking;
    const lc_chain *chain = checking->chain;
    const lc_network_site *site = &state->network->sites.items[at];
    double total = 0, slowest = INFINITY;
    int32_t slowest_period = 0;
    for (int32_t period = 1; period <= chain->periods; period++) {
        double units = check_intake(state, at, period);
        total += units;
        if (units < slowest) {
            slowest = units;
            slowest_period = period;
        }
    }
    for (int32_t product = 0; product < (int32_t)chain->products.count; product++)
        check_stock(state, at, product);
    if (site->tier != LC_CENTRE || total == 0)
        return;
    checking->ledger->parts[FIXED_COST] += site->fixed_cost;
    checking->ledger->counts[OPEN_CENTRES]++;
    if (slowest < site->min_throughput - lc_quantity_slack(slowest))
        lc_checking_fault(checking, NULL,
                          "%s is open but takes %s in %s, under its min_throughput of %s",
                          chain->sites.items[at], lc_quantity_text(slowest).text,
                          lc_period_label(&chain->dating, slowest_period).text,
                          lc_quantity_text(site->min_throughput).text);
}

void lc_network_check(lc_checking *checking)
{
    const lc_chain *chain = checking->chain;
    const lc_chain_plan *plan = checking->plan;
    checker state = {checking, .network = lc_network_of(chain)};
    state.taken = LC_NEW(&checking->arena, double, lc_chain_cell_count(chain));
    state.sources = LC_NEW(&checking->arena, int32_t, chain->sites.count);
    if (checking->arena.failed)
        return;
    for (size_t at = 0; at < plan->lots.count; at++)
        check_lot(&state, &plan->lots.items[at]);
    for (size_t at = 0; at < plan->moves.count; at++)
        check_flow(&state, &plan->moves.items[at]);
    for (int32_t site = 0; site < (int32_t)chain->sites.count; site++)
        check_site(&state, site);
}
