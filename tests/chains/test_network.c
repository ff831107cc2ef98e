/* Random networks with every feature, against a textbook model with one large constant. */
#include "kit/chain_folder.h"
#include "support/random.h"

enum { ROUNDS = 80 };

/* Sites 0 and 1 are plants, 2 and 3 centres, 4 to 6 customers. Product 1 goes into product 0. */
enum { SITES = 7, PRODUCTS = 2, PERIODS = 3, LARGE = 400, BLANK = -1 };

typedef struct {
    gsl_rng *rng;
    lc_mip mip;
    lc_buffer sites, items, links, demand;
    int usage;
    bool single_source;
    int handling[SITES];
    int32_t sources[SITES];
    int32_t balances[SITES][PRODUCTS][PERIODS + 2], docks[SITES][PRODUCTS][PERIODS + 1];
} sample;

/* What a site's products share. */
typedef struct {
    int32_t open, hours[PERIODS + 1], least[PERIODS + 1], most[PERIODS + 1];
} premises;

static int draw(sample *made, int low, int high)
{
    return (int)lc_random_between(made->rng, low, high);
}

/* Writes the next cell of a row: a draw, one time in `odds`, and otherwise a blank. */
static int cell(sample *made, lc_buffer *row, int odds, int low, int high)
{
    int value = odds > 0 && draw(made, 1, odds) == 1 ? draw(made, low, high) : BLANK;
    lc_buffer_add(row, ",%s", value == BLANK ? "" : text("%d", value));
    return value;
}

static double or_else(int value, double blank)
{
    return value == BLANK ? blank : value;
}

static void limit_by(lc_mip *mip, int32_t flow, int32_t gate, double capacity)
{
    int32_t row = lc_mip_row(mip, LC_AT_MOST, 0, "limit");
    lc_mip_term(mip, row, flow, 1);
    lc_mip_term(mip, row, gate, -capacity);
}

static void add_item(sample *made, int site, int product, const premises *shared)
{
    lc_mip *mip = &made->mip;
    bool plant = site < 2, listed = plant || draw(made, 0, 2) == 0;
    lc_buffer unlisted = {.arena = mip->arena}, *row = listed ? &made->items : &unlisted;
    lc_buffer_add(row, "S%d,P%d", site, product);
    double capacity = or_else(cell(made, row, listed ? 2 : 0, 8, 30), LARGE);
    double setup_cost = or_else(cell(made, row, plant ? 1 : 2 * listed, 0, 40), 0);
    int holding = cell(made, row, listed ? 2 - product * plant : 0, 0, 3);
    int lead_time = (int)or_else(cell(made, row, 5 * plant, 1, 1), 0);
    double unit_time = or_else(cell(made, row, 2 * plant, 1, 2), 0);
    double setup_time = or_else(cell(made, row, 2 * plant, 1, 9), 0);
    lc_buffer_add(row, "\n");
    for (int period = 1; period <= PERIODS; period++) {
        int32_t taken = lc_mip_column(mip, lc_continuous(made->handling[site], INFINITY), "taken");
        int32_t setup = lc_mip_column(mip, lc_integer(setup_cost, 1), "setup");
        limit_by(mip, taken, setup, capacity);
        limit_by(mip, taken, shared->open, LARGE);
        lc_mip_term(mip, shared->hours[period], taken, unit_time);
        lc_mip_term(mip, shared->hours[period], setup, setup_time);
        lc_mip_term(mip, shared->least[period], taken, 1);
        lc_mip_term(mip, shared->most[period], taken, 1);
        int32_t *balances = made->balances[site][product];
        lc_mip_term(mip, balances[period + lead_time], taken, 1);
        if (plant && product == 0)
            lc_mip_term(mip, made->balances[site][1][period], taken, -made->usage);
        int32_t dock = plant ? balances[period] : lc_mip_row(mip, LC_EQUAL, 0, "dock");
        made->docks[site][product][period] = dock;
        lc_mip_term(mip, plant ? LC_MIP_NONE : dock, taken, -1);
        int32_t stock = lc_mip_column(
            mip, lc_continuous(or_else(holding, 0), holding == BLANK ? 0 : INFINITY), "stock");
        lc_mip_term(mip, balances[period], stock, -1);
        lc_mip_term(mip, balances[period + 1], stock, 1);
    }
}

static void add_balances(sample *made, int site, int product)
{
    for (int period = 1; period <= PERIODS; period++) {
        int demand = draw(made, 0, site >= 4 ? 1 : 14) == 1 ? draw(made, 1, 9) : 0;
        lc_buffer_add(&made->demand, "S%d,P%d,%d,%d\n", site, product, period, demand);
        made->balances[site][product][period] = lc_mip_row(&made->mip, LC_EQUAL, demand, "balance");
    }
    made->balances[site][product][PERIODS + 1] = LC_MIP_NONE;
}

static void add_site(sample *made, int site)
{
    lc_mip *mip = &made->mip;
    bool plant = site < 2, centre = !plant && site < 4;
    lc_buffer_add(&made->sites, "S%d,%s", site, plant ? "plant" : centre ? "centre" : "customer");
    double fixed_cost = or_else(cell(made, &made->sites, centre, 0, 30), 0);
    made->handling[site] = (int)or_else(cell(made, &made->sites, 2 * centre, 0, 2), 0);
    double least = or_else(cell(made, &made->sites, 3 * centre, 1, 9), 0);
    double most = or_else(cell(made, &made->sites, 3 * centre, 9, 25), INFINITY);
    double hours = or_else(cell(made, &made->sites, 2 * plant, 20, 70), INFINITY);
    lc_buffer_add(&made->sites, "\n");
    premises shared = {.open = lc_mip_column(mip, lc_integer(fixed_cost, 1), "open")};
    for (int period = 1; period <= PERIODS; period++) {
        shared.hours[period] =
            isinf(hours) ? LC_MIP_NONE : lc_mip_row(mip, LC_AT_MOST, hours, "hours");
        shared.most[period] = isinf(most) ? LC_MIP_NONE : lc_mip_row(mip, LC_AT_MOST, most, "most");
        shared.least[period] = lc_mip_row(mip, LC_AT_LEAST, 0, "least");
        lc_mip_term(mip, shared.least[period], shared.open, -least);
    }
    for (int product = 0; product < PRODUCTS; product++)
        add_balances(made, site, product);
    for (int product = 0; product < PRODUCTS; product++)
        add_item(made, site, product, &shared);
    made->sources[site] =
        made->single_source && site >= 4 ? lc_mip_row(mip, LC_AT_MOST, 1, "sources") : LC_MIP_NONE;
}

static void add_link(sample *made, int from, int to)
{
    lc_mip *mip = &made->mip;
    int general = draw(made, 0, 6), special = draw(made, 0, 6), dear_period = draw(made, 1, 6);
    lc_buffer_add(&made->links, "S%d,S%d,,,%d\nS%d,S%d,P1,,%d\nS%d,S%d,,%d,9\n", from, to, general,
                  from, to, special, from, to, dear_period);
    int32_t used = lc_mip_column(mip, lc_integer(0, 1), "used");
    lc_mip_term(mip, made->sources[to], used, 1);
    for (int product = 0; product < PRODUCTS; product++) {
        for (int period = 1; period <= PERIODS; period++) {
            int cost = product == 1 ? special : period == dear_period ? 9 : general;
            int32_t flow = lc_mip_column(mip, lc_continuous(cost, INFINITY), "flow");
            lc_mip_term(mip, made->balances[from][product][period], flow, -1);
            lc_mip_term(mip, made->docks[to][product][period], flow, 1);
            if (made->sources[to] != LC_MIP_NONE)
                limit_by(mip, flow, used, LARGE);
        }
    }
}

static bool plans_as_the_textbook(sample *made)
{
    made->usage = draw(made, 0, 2);
    made->single_source = draw(made, 0, 2) == 0;
    lc_buffer_add(&made->sites,
                  "site,kind,fixed_cost,handling_cost,min_throughput,max_throughput,hours\n");
    lc_buffer_add(&made->items,
                  "site,product,capacity,setup_cost,holding_cost,lead_time,unit_time,setup_time\n");
    lc_buffer_add(&made->links, "from,to,product,period,unit_cost\n");
    lc_buffer_add(&made->demand, "site,product,period,quantity\n");
    for (int site = 0; site < SITES; site++)
        add_site(made, site);
    for (int from = 0; from < 4; from++) {
        for (int to = from + 1; to < SITES; to++) {
            bool usual = lc_min(to / 2, 2) == from / 2 + 1;
            if (draw(made, 1, 10) <= (usual ? 9 : 2))
                add_link(made, from, to);
        }
    }
    const char *folder = write_network(lc_buffer_text(&made->sites), lc_buffer_text(&made->items),
                                       lc_buffer_text(&made->links), lc_buffer_text(&made->demand),
                                       text("product,component,quantity\nP0,P1,%d\n", made->usage));
    return assert_plans_as(&lc_network_kind, folder, made->single_source, &made->mip);
}

static void networks_cost_what_a_textbook_model_does(void **state)
{
    (void)state;
    int feasible = 0;
    for (int round = 0; round < ROUNDS; round++) {
        lc_random random;
        lc_arena arena = {0};
        sample made = {.rng = lc_random_seed(&random, (uint64_t)round), .mip.arena = &arena};
        made.sites.arena = made.items.arena = made.links.arena = made.demand.arena = &arena;
        feasible += plans_as_the_textbook(&made);
        lc_arena_free(&arena);
    }
    assert_in_range(feasible, ROUNDS / 3, ROUNDS - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(networks_cost_what_a_textbook_model_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
