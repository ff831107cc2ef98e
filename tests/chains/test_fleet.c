/* Random fleets against the paper's own model, which has a column for each truck. */
#include "kit/chain_folder.h"
#include "support/random.h"

enum { ROUNDS = 30 };

/* Sites 0 and 1 are factories, 2 and 3 warehouses, 4 and 5 retailers. */
enum { SITES = 6, PERIODS = 6 };

typedef struct {
    gsl_rng *rng;
    lc_mip mip;
    lc_buffer sites, links, demand;
    int trucks[SITES], capacity[SITES];
    int32_t balances[SITES][PERIODS + 1], away[SITES][2][PERIODS + 1];
} sample;

static int draw(sample *made, int low, int high)
{
    return (int)lc_random_between(made->rng, low, high);
}

static void add_site(sample *made, int site)
{
    static const char *const KINDS[] = {"factory", "warehouse", "retailer"};
    double holding = draw(made, 0, 6) / 2.0;
    made->trucks[site] = draw(made, 1, 2);
    made->capacity[site] = draw(made, 5, site < 2 ? 16 : 9);
    lc_buffer_add(&made->sites, "S%d,%s,%s,%d,%d\n", site, KINDS[site / 2],
                  lc_decimal_text(holding, 1).text, made->trucks[site], made->capacity[site]);
    int32_t stock = LC_MIP_NONE;
    for (int period = 1; period <= PERIODS; period++) {
        int demand = site >= 4 && period >= 3 ? (int)lc_max(0, draw(made, -2, 6)) : 0;
        if (site >= 4)
            lc_buffer_add(&made->demand, "S%d,%d,%d\n", site, period, demand);
        for (int truck = 0; truck < 2; truck++)
            made->away[site][truck][period] = lc_mip_row(&made->mip, LC_AT_MOST, 1, "away");
        int32_t row = site < 2 ? LC_MIP_NONE : lc_mip_row(&made->mip, LC_EQUAL, demand, "balance");
        made->balances[site][period] = row;
        lc_mip_term(&made->mip, row, stock, 1);
        stock = lc_mip_column(&made->mip, lc_continuous(holding, INFINITY), "stock");
        lc_mip_term(&made->mip, row, stock, -1);
    }
    made->balances[site][0] = site < 2 ? LC_MIP_NONE : lc_mip_row(&made->mip, LC_EQUAL, 0, "start");
}

static void add_trip(sample *made, int from, int to, int period, const int terms[3])
{
    lc_mip *mip = &made->mip;
    int arrival = period + terms[0] - 1;
    for (int truck = 0; truck < made->trucks[from] && arrival <= PERIODS; truck++) {
        int32_t goes = lc_mip_column(mip, lc_integer(terms[1], 1), "goes");
        int32_t load = lc_mip_column(mip, lc_continuous(terms[2], INFINITY), "load");
        int32_t fits = lc_mip_row(mip, LC_AT_MOST, 0, "fits");
        lc_mip_term(mip, fits, load, 1);
        lc_mip_term(mip, fits, goes, -made->capacity[from]);
        lc_mip_term(mip, made->balances[from][period - 1], load, -1);
        lc_mip_term(mip, made->balances[to][arrival], load, 1);
        for (int away = period; away < period + 2 * terms[0] && away <= PERIODS; away++)
            lc_mip_term(mip, made->away[from][truck][away], goes, 1);
    }
}

static void add_link(sample *made, int from, int to)
{
    int terms[3] = {draw(made, 0, 3) == 0 ? 2 : 1};
    terms[1] = draw(made, 5, 30);
    terms[2] = draw(made, 0, 2);
    int special = draw(made, 1, 2 * PERIODS);
    lc_buffer_add(&made->links, "S%d,S%d,,%d,%d,%d\nS%d,S%d,%d,%d,3,\n", from, to, terms[0],
                  terms[1], terms[2], from, to, special, 3 - terms[0]);
    for (int period = 1; period <= PERIODS; period++)
        add_trip(made, from, to, period,
                 period == special ? (int[]){3 - terms[0], 3, terms[2]} : terms);
}

static void fleets_cost_what_the_papers_model_does(void **state)
{
    (void)state;
    int feasible = 0;
    for (int round = 0; round < ROUNDS; round++) {
        lc_random random;
        lc_arena arena = {0};
        sample made = {.rng = lc_random_seed(&random, (uint64_t)round), .mip.arena = &arena};
        made.sites.arena = made.links.arena = made.demand.arena = &arena;
        lc_buffer_add(&made.sites, "site,kind,holding_cost,vehicles,vehicle_capacity\n");
        lc_buffer_add(&made.links, "from,to,period,lead_time,trip_cost,unit_cost\n");
        lc_buffer_add(&made.demand, "site,period,quantity\n");
        for (int site = 0; site < SITES; site++)
            add_site(&made, site);
        for (int from = 0; from < 4; from++)
            for (int to = from / 2 * 2 + 2; to < from / 2 * 2 + 4; to++)
                if (draw(&made, 0, 3) > 0)
                    add_link(&made, from, to);
        const char *folder = write_fleet(lc_buffer_text(&made.sites), lc_buffer_text(&made.links),
                                         lc_buffer_text(&made.demand));
        feasible += assert_plans_as(&lc_fleet_kind, folder, false, &made.mip);
        lc_arena_free(&arena);
    }
    assert_in_range(feasible, ROUNDS / 3, ROUNDS - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(fleets_cost_what_the_papers_model_does)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
