/* `laycan export`, read back by glpsol and cbc. */
#include "kit/kit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static double number_after(const char *log, const char *label)
{
    assert_contains(log, label);
    return strtod(strstr(log, label) + strlen(label), NULL);
}

static void check_solvers_reach(const char *book, const char *options, double cost)
{
    require_program("glpsol");
    require_program("cbc");
    static const char *const FORMATS[][2] = {{"lp", "--lp"}, {"mps", "--freemps"}};
    for (size_t i = 0; i < LC_COUNT(FORMATS); i++) {
        const char *file = text("%s/model.%s", scratch_folder(), FORMATS[i][0]);
        assert_exit(laycan("export %s %s --format %s > %s", book, options, FORMATS[i][0], file), 0);
        const char *log = shell("glpsol %s %s -o report && cat report", FORMATS[i][1], file).out;
        assert_contains(log, "INTEGER OPTIMAL\n");
        assert_true(fabs(number_after(log, "Objective:  cost =") - cost) < 1e-5);
        log = shell("cbc %s solve", file).out;
        assert_true(fabs(number_after(log, "Objective value:") - cost) < 1e-5);
    }
}

/* Two customers whose names differ only in what a file cannot hold, and every kind of cost. */
static const char *awkward_book(void)
{
    const char *book = write_book(
        "customer,product,quantity,due,earliest,latest\n"
        "A+B,부산 김치,70,2,1,3\nA+B,12\" pipe,33,3,3,3\nA+B,12\" pipe,48,4,2,4\n"
        "A-B,부산 김치,15,1,1,2\nA-B,부산 김치,90,4,2,4\n",
        "product,units_per_pallet,holding_cost,order_cost,unit_cost,dispatch_cost,"
        "dispatch_unit_cost\n부산 김치,12,0.35,20,1.5,8,0.1\n12\" pipe,1,0.05,0,2,5,0.25\n",
        "vehicle,pallets,cost,cost_per_pallet,available\n7.5 t,9,80,1,2\nend,40,210.5,0,\n");
    write_file(book, "discounts.csv",
               "cost,name,from,rate\nunit_cost,부산 김치,80,1\ncost_per_pallet,7.5 t,4,0.5\n");
    return book;
}

/* Every rule of a working depot that a model can show. */
static const char *depot_book(void)
{
    const char *book =
        write_book("product,quantity,due,earliest,latest,earliness_cost,tardiness_cost\n"
                   "tea,25,1,1,2,0,2\ntea,70,4,2,5,0.3,0.2\ntea,9,4,2,5,0,1\njam,31,3,2,4,0.1,0.5\n"
                   "jam,50,6,5,6,0,0\nnails,14,2,2,4,0,0.4\nnails,40,5,4,6,0.2,0.2\n",
                   "product,units_per_pallet,holding_cost,supplier,mixed,weight\n"
                   "tea,30,0.2,Ash,yes,4.5\njam,21,0.35,Ash,yes,40\nnails,12,0.5,Elm,no,70\n",
                   "vehicle,pallets,cost,max_weight,lead_time,available,supplier\n"
                   "van,6,210,2200,2,,\nvan,,190,,,,Elm\ngroupage,,,,1,1,\n");
    write_file(book, "rates.csv",
               "vehicle,pallets,cost,max_weight\ngroupage,1,62,800\ngroupage,2,130,1600\n");
    write_file(book, "stock.csv", "product,quantity,period\ntea,40,\ntea,30,6\nnails,20,5\n");
    write_file(book, "closed.csv", "period,what\n3,dispatches\n4,arrivals\n");
    return book;
}

static void check_export_agrees(const char *book, const char *options)
{
    const char *out = scratch_folder();
    assert_exit(laycan("compare %s %s --planner mip --out %s", book, options, out), 0);
    csv_file costs = read_csv(out, "costs.csv");
    assert_string_equal(csv_text(&costs, 0, "status"), "optimal");
    check_solvers_reach(book, options, csv_number(&costs, 0, "total_cost"));
}

static void the_models_optimum_is_what_compare_reports(void **state)
{
    (void)state;
    check_export_agrees(awkward_book(), "--policy on-time");
    check_export_agrees(awkward_book(), "--policy window --pool --late 1");
    check_export_agrees(depot_book(), "--policy window --today 1 --whole");
}

/* Cbc's preprocessing misses this optimum if the truck columns have their implied bounds. */
static void a_run_of_the_study_is_solved_with_default_settings(void **state)
{
    (void)state;
    const char *book = scratch_folder(), *out = scratch_folder();
    assert_exit(
        laycan("generate multi-vehicle --due spread --replications 1 --run 1157 --out %s", book),
        0);
    assert_exit(laycan("compare %s --policy on-time --out %s", book, out), 0);
    csv_file costs = read_csv(out, "costs.csv");
    check_solvers_reach(book, "--policy on-time", csv_number(&costs, 0, "total_cost"));
}

static void the_reference_book_reaches_its_known_optima(void **state)
{
    (void)state;
    const char *book = shared_path("cases/books/book-1");
    check_solvers_reach(book, "--policy on-time", 841);
    check_solvers_reach(book, "--policy window", 598.75);
}

static void names_say_what_and_where(void **state)
{
    (void)state;
    const char *model = laycan("export %s", awkward_book()).out;
    assert_contains(model, "trucks(A_B,end,2)");
    assert_contains(model, "arrive(A_B,12__pipe,3)");
    model = laycan("export %s", depot_book()).out;
    assert_contains(model, "trucks(Ash,groupage,2,5)");
    assert_contains(model, "trucks(Elm,van,2)");
}

static void faults_are_reported(void **state)
{
    (void)state;
    run_result run = laycan("export %s --format xml", awkward_book());
    assert_exit(run, 2);
    assert_string_equal(run.out, "");
    run = laycan("export %s > /dev/full", awkward_book());
    assert_exit(run, 1);
    assert_contains(run.err, "standard output");
}

static void a_model_past_the_limit_is_refused(void **state)
{
    (void)state;
    lc_buffer orders = {.arena = &test_arena};
    lc_buffer_add(&orders, "product,quantity,due\n");
    for (int i = 1; i <= 2100; i++)
        lc_buffer_add(&orders, "P%d,1,%d\n", i, i);
    run_result run = laycan("export %s --units-per-pallet 5 --holding-cost 1 --vehicle van:9:50",
                            write_file(scratch_folder(), "orders.csv", lc_buffer_text(&orders)));
    assert_exit(run, 2);
    assert_contains(run.err, "limit of 2000000");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_models_optimum_is_what_compare_reports),
        cmocka_unit_test(a_run_of_the_study_is_solved_with_default_settings),
        cmocka_unit_test(the_reference_book_reaches_its_known_optima),
        cmocka_unit_test(names_say_what_and_where),
        cmocka_unit_test(faults_are_reported),
        cmocka_unit_test(a_model_past_the_limit_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
