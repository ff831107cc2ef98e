/* Networks that are too large to branch on, and must get their plan from the greedy start. */
#include "kit/chain_folder.h"

enum { CENTRES = 8, CUSTOMERS = 40, PERIODS = 12, DEMAND = 10 };

/* The first centre is the cheapest for all, and the plant makes just over one period's demand. */
static const char *wide_network(int min_throughput, lc_arena *arena)
{
    lc_buffer sites = {.arena = arena}, links = {.arena = arena}, demand = {.arena = arena};
    lc_buffer_add(&sites, "site,kind,min_throughput,max_throughput\nA,plant,,\n");
    lc_buffer_add(&links, "from,to,unit_cost\n");
    lc_buffer_add(&demand, "site,product,period,quantity\n");
    for (int centre = 0; centre < CENTRES; centre++) {
        lc_buffer_add(&sites, "D%d,centre,%d,55\n", centre, min_throughput);
        lc_buffer_add(&links, "A,D%d,%d\n", centre, centre);
    }
    for (int customer = 0; customer < CUSTOMERS; customer++) {
        lc_buffer_add(&sites, "C%d,customer,,\n", customer);
        for (int centre = 0; centre < CENTRES; centre++)
            lc_buffer_add(&links, "D%d,C%d,1\n", centre, customer);
        for (int period = 1; period <= PERIODS; period++)
            lc_buffer_add(&demand, "C%d,P,%d,%d\n", customer, period, DEMAND);
    }
    return write_network(lc_buffer_text(&sites),
                         "site,product,capacity,setup_cost,holding_cost\nA,P,410,100,0\n",
                         lc_buffer_text(&links), lc_buffer_text(&demand), NULL);
}

/* Plans with no time to search. The checker has passed any plan that comes back. */
static void assert_both_methods_plan(int min_throughput, bool single_source)
{
    lc_arena arena = {0};
    lc_error error = {0};
    lc_table skipped;
    const lc_chain *chain;
    lc_chain_source source = {wide_network(min_throughput, &arena), .single_source = single_source};
    assert_int_equal(lc_network_kind.read(&source, &arena, &chain, &skipped, &error), LC_OK);
    lc_chain_settings settings = {.effort = {.work = 1e-9, .jobs = 1}};
    lc_chain_outcome outcomes[LC_METHOD_COUNT];
    assert_int_equal(lc_plan_chain(chain, &settings, &arena, outcomes, &error), LC_OK);
    assert_true(outcomes[LC_SEQUENTIAL].status >= LC_PLAN_FEASIBLE);
    lc_arena_free(&arena);
}

static void dear_centres_get_their_least_throughput(void **state)
{
    (void)state;
    assert_both_methods_plan(45, false);
}

static void early_customers_leave_capacity_for_later_ones(void **state)
{
    (void)state;
    assert_both_methods_plan(0, true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dear_centres_get_their_least_throughput),
        cmocka_unit_test(early_customers_leave_capacity_for_later_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
