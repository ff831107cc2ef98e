/* Quantities in the millions and billions, where tolerances tell, on each solver that is there. */
#include "kit/chain_folder.h"
#include "support/random.h"

#include <string.h>

static void assert_book_optimum(const char *solver, const char *book, double cost)
{
    const char *out = results_of("compare", book, text("--planner mip --solver %s", solver));
    csv_file costs = read_csv(out, "costs.csv");
    for (size_t row = 0; row < costs.rows; row++) {
        assert_string_equal(csv_text(&costs, row, "status"), "optimal");
        assert_true(fabs(csv_number(&costs, row, "total_cost") - cost) < 1e-7);
    }
}

/*
 * The orders fill two pallets and have two units over. Two trucks a period cannot bring all three
 * pallets together, so there are two orders (8,000) and three trucks (1,200).
 */
static void assert_no_unit_slips_onto_a_full_pallet(const char *solver)
{
    for (int units = 1200007; units < 5000000; units += 900001)
        assert_book_optimum(
            solver,
            write_book(
                text("product,quantity,due,earliest\nP,2,1,1\nP,%d,2,1\nP,1,2,2\n", 2 * units - 1),
                text("product,units_per_pallet,holding_cost,order_cost\nP,%d,0,4000\n", units),
                "vehicle,pallets,cost,available\nvan,1,400,2\n"),
            9200);
}

/*
 * Three trucks of two pallets (411) are needed: one pallet of P and two of Q, then two of P and one
 * of Q. Q's last five units can ride with the first, but holding them costs 0.0005 more.
 */
static void assert_a_tiny_cost_counts_beside_huge_pallets(const char *solver)
{
    assert_book_optimum(
        solver,
        write_book("product,quantity,due\nP,4,1\nP,136255,2\nQ,156470,1\nQ,5,2\n",
                   "product,units_per_pallet,holding_cost\nP,68127,0\nQ,156469,0.0001\n",
                   "vehicle,pallets,cost\nvan,2,137\n"),
        411);
}

static double draw(gsl_rng *rng, int low, int high)
{
    return (double)lc_random_between(rng, low, high);
}

/* The same network at the same cost for every `unit`. A `sample` also needs one unit at a plant. */
static const char *network_counted_in(double unit, bool sample, uint64_t seed)
{
    enum { PLANTS = 2, CENTRES = 4, CUSTOMERS = 10, PERIODS = 3 };
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, seed);
    lc_buffer sites = {.arena = &test_arena}, items = sites, links = sites, demand = sites;
    lc_buffer_add(&sites, "site,kind,fixed_cost\n");
    lc_buffer_add(&items, "site,product,capacity,setup_cost,holding_cost\nF0,sample,,,\n");
    lc_buffer_add(&links, "from,to,unit_cost\n");
    lc_buffer_add(&demand, "site,product,period,quantity\nF0,sample,1,%d\n", sample);
    for (int plant = 0; plant < PLANTS; plant++) {
        lc_buffer_add(&sites, "F%d,plant,\n", plant);
        lc_buffer_add(&items, "F%d,P,%.0f,", plant, unit * draw(rng, 300, 450));
        lc_buffer_add(&items, "%.0f,%.12f\n", draw(rng, 20000, 80000), 100 / unit);
    }
    for (int centre = 0; centre < CENTRES; centre++) {
        lc_buffer_add(&sites, "D%d,centre,%.0f\n", centre, draw(rng, 20000, 70000));
        lc_buffer_add(&items, "D%d,P,%.0f,,\n", centre, unit * draw(rng, 150, 220));
        for (int plant = 0; plant < PLANTS; plant++)
            lc_buffer_add(&links, "F%d,D%d,%.12f\n", plant, centre, draw(rng, 50, 400) / unit);
        for (int customer = 0; customer < CUSTOMERS; customer++)
            lc_buffer_add(&links, "D%d,C%d,%.12f\n", centre, customer, draw(rng, 50, 400) / unit);
    }
    for (int customer = 0; customer < CUSTOMERS; customer++) {
        lc_buffer_add(&sites, "C%d,customer,\n", customer);
        for (int period = 1; period <= PERIODS; period++)
            lc_buffer_add(&demand, "C%d,P,%d,%.0f\n", customer, period, unit * draw(rng, 10, 50));
    }
    return write_network(lc_buffer_text(&sites), lc_buffer_text(&items), lc_buffer_text(&links),
                         lc_buffer_text(&demand), NULL);
}

/* At a low effort, since an outside solver is only asked where our own search falls short. */
static void assert_units_change_no_optimum(const char *solver)
{
    for (uint64_t seed = 0; seed < 8; seed++) {
        const char *out = results_of("network", network_counted_in(1, false, seed), "");
        double optimum = cost_of(out, "integrated", "total_cost");
        assert_true(cost_of(out, "integrated", "lower_bound") == optimum);
        assert_optimum("network", network_counted_in(1e8, false, seed), text("--solver %s", solver),
                       optimum);
        for (int sample = 0; sample <= 1; sample++) {
            out = results_of("network", network_counted_in(1e8, sample, seed),
                             text("--solver %s --effort %s", solver, sample ? "0.01" : "0.0001"));
            assert_true(cost_of(out, "integrated", "lower_bound") <= optimum * (1 + 1e-8));
        }
    }
}

static void large_quantities_get_true_answers(void **state)
{
    const char *solver = *state;
    if (strcmp(solver, "builtin") != 0)
        require_program(solver);
    assert_no_unit_slips_onto_a_full_pallet(solver);
    assert_a_tiny_cost_counts_beside_huge_pallets(solver);
    assert_units_change_no_optimum(solver);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        {"builtin", large_quantities_get_true_answers, .initial_state = (char[]){"builtin"}},
        {"cbc", large_quantities_get_true_answers, .initial_state = (char[]){"cbc"}},
        {"highs", large_quantities_get_true_answers, .initial_state = (char[]){"highs"}},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
