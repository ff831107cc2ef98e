/* Breaks of a depot's rules that no planner or policy of ours makes, and the engine must name. */
#include "kit/kit.h"
#include "scenarios/books/book.h"
#include "sim/engine/simulator.h"

/* North has its own rate card. Tea is in stock, and jam is not. */
static const char *depot(void)
{
    const char *book = write_book("order,product,quantity,due\nT,tea,20,6\nJ,jam,5,6\nO,oil,5,6\n",
                                  "product,supplier,units_per_pallet,holding_cost\n"
                                  "tea,North,10,1\njam,North,10,1\noil,South,10,1\n",
                                  "vehicle,pallets,cost,lead_time\nvan,4,100,2\npost,,,1\n");
    write_file(book, "rates.csv",
               "vehicle,supplier,pallets,cost,co2\npost,,3,30,0\npost,North,1,20,0\n");
    write_file(book, "stock.csv", "product,quantity\ntea,15\n");
    write_file(book, "closed.csv", "period,what\n5,arrivals\n");
    return book;
}

/* Replays a legal plan after `sed` has edited its files. */
static run_result replay(const char *book, const char *edit, int today)
{
    const char *plan = scratch_folder();
    write_file(plan, "shipments.csv",
               "policy,period,supplier,product,units\n"
               "window,4,North,tea,5\nwindow,4,North,jam,5\nwindow,6,South,oil,5\n");
    write_file(plan, "trucks.csv",
               "policy,period,supplier,vehicle,band,count,pallets\n"
               "window,4,North,van,,1,2\nwindow,6,South,post,3,1,1\n");
    write_file(plan, "dispatches.csv",
               "policy,period,order,units\nwindow,6,T,20\nwindow,6,J,5\nwindow,6,O,5\n");
    return shell("sed -i '%s' %s/*.csv && laycan replay %s --today %d --plan %s --no-report", edit,
                 plan, book, today, plan);
}

static void each_break_of_a_plan_is_named(void **state)
{
    (void)state;
    const char *const breaks[][2] = {
        {"s/North,van,,1,2/North,post,3,1,2/", "post (3 pallets) is not on this lane's rate card"},
        {"s/North,van,,1,2/North,post,1,1,2/", "is overfull by 1 pallet"},
        {"s/post,3,1,1/&\\nwindow,5,South,van,,1,0/", "in a period that is closed for arrivals"},
        {"s/tea,5/tea,21/; s/van,,1,2/van,,1,4/", "1 unit of tea more than its orders total"},
        {"s/jam,5/jam,6/", "the stock of jam ends at 1 unit, and must end at zero"},
    };
    const char *book = depot();
    assert_exit(replay(book, "", 1), 0);
    assert_exit(replay(book, "s/tea,5/tea,20/; s/van,,1,2/van,,1,3/", 1), 0);
    for (size_t i = 0; i < LC_COUNT(breaks); i++) {
        run_result run = replay(book, breaks[i][0], 1);
        assert_exit(run, 3);
        assert_contains(run.err, breaks[i][1]);
    }
}

static void the_lead_times_of_a_plan_run_from_today(void **state)
{
    (void)state;
    assert_exit(replay(depot(), "", 2), 0);
    run_result run = replay(depot(), "", 3);
    assert_exit(run, 3);
    assert_contains(run.err, "period 4: van arrives 1 period too soon");
}

static void emissions_beyond_counting_are_refused(void **state)
{
    (void)state;
    const char *book = depot();
    write_file(book, "vehicles.csv", "vehicle,pallets,cost,co2\nvan,4,1,1000000\n");
    run_result run = replay(book, "s/van,,1,2/van,,3000000,2/", 1);
    assert_exit(run, 2);
    assert_contains(run.err, "the weights or the co2 add up to more than");
}

/* Goods on one van. A list of these ends with period 0. */
typedef struct {
    int32_t period, arrival;
    int32_t product;
    int64_t units;
} booking;

enum { TEA, OIL };
enum { VAN };

static int32_t book_as_listed(lc_sim *sim, void *state)
{
    const booking **next = state;
    for (; (*next)->period == lc_sim_period(sim); ++*next) {
        lc_sim_consign(sim, (*next)->arrival);
        lc_sim_bring(sim, (*next)->product, (*next)->units);
        lc_sim_book(sim, VAN, 1, lc_ceil_div((*next)->units, 10));
    }
    return (*next)->period > 0 ? (*next)->period : LC_NEVER;
}

/* On the lane from North. */
static lc_error run_policy(const booking *bookings)
{
    const char *folder = write_book("product,quantity,due\ntea,20,6\noil,5,6\n",
                                    "product,supplier,units_per_pallet,holding_cost\n"
                                    "tea,North,10,1\noil,South,10,1\n",
                                    "vehicle,pallets,cost,lead_time,available\nvan,4,100,2,1\n");
    write_file(folder, "stock.csv", "product,quantity\ntea,15\n");
    lc_book_options options = {.by_supplier = true, .plans_ahead = true};
    lc_book book;
    lc_error error = {0};
    assert_ok(lc_book_read(folder, &options, &test_arena, &book, &error), &error);
    lc_agenda agenda = lc_agenda_of(&book.instance, 0, LC_WINDOW, &test_arena);
    lc_agenda_schedule(&agenda, LC_NOTICE_AS_BOOKED, &test_arena);
    lc_sim_setup setup = {.agenda = &agenda,
                          .leaving = LC_LEAVE_WHEN_ABLE,
                          .review = book_as_listed,
                          .state = &bookings};
    lc_ledger ledger;
    lc_status status = lc_simulate_lane(&setup, &test_arena, &ledger, &error);
    assert_int_equal(status, error.faults > 0 ? LC_INFEASIBLE : LC_OK);
    return error;
}

static void each_break_of_a_policy_is_named(void **state)
{
    (void)state;
    const struct {
        booking bookings[3];
        const char *complaint;
    } breaks[] = {
        {{{4, 5, TEA, 5}}, "van arrives 1 period too soon"},
        {{{3, 6, TEA, 2}, {4, 6, TEA, 3}}, "van is overbooked by 1 truck"},
        {{{4, 6, TEA, 21}}, "is 1 more than the lane's known orders need"},
        {{{4, 6, OIL, 5}}, "of oil is on another supplier's trucks: it comes from South"},
    };
    assert_int_equal(run_policy((booking[3]){{3, 5, TEA, 2}, {4, 6, TEA, 18}}).faults, 0);
    for (size_t i = 0; i < LC_COUNT(breaks); i++) {
        lc_error error = run_policy(breaks[i].bookings);
        assert_contains(error.message, breaks[i].complaint);
        assert_int_equal(error.faults, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_break_of_a_plan_is_named),
        cmocka_unit_test(the_lead_times_of_a_plan_run_from_today),
        cmocka_unit_test(emissions_beyond_counting_are_refused),
        cmocka_unit_test(each_break_of_a_policy_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
