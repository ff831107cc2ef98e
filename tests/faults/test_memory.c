/* Fails one allocation at a time. Set STARVED_TRIALS for more than the quick sample. */
#include "kit/kit.h"

#include <stdlib.h>
#include <string.h>

#define EXAMPLES SOURCE_DIR "/examples"

static int64_t trials(void)
{
    const char *given = getenv("STARVED_TRIALS");
    int64_t count = 12;
    assert_true(!given || lc_parse_integer(given, &count));
    return count;
}

/* Each failure must end in a message, and leave the earlier results as they were. */
static void starve(const char *arguments)
{
    const char *out = scratch_folder(), *earlier = scratch_folder();
    run_result whole =
        shell("laycan_starved %s --out %s && cp -a %s/. %s", arguments, out, out, earlier);
    assert_exit(whole, 0);
    assert_contains(whole.err, "allocations: ");
    int64_t count = strtol(strstr(whole.err, "allocations: ") + strlen("allocations: "), NULL, 10);
    int64_t stride = lc_max(1, count / trials()), refusals = 0;
    for (int64_t first = 1; first <= count; first += stride) {
        long doomed = (long)(first + (int64_t)(lc_hash(0, (uint64_t)first) % (uint64_t)stride));
        run_result result =
            shell("FAIL_ALLOCATION=%ld laycan_starved %s --out %s", doomed, arguments, out);
        bool refused =
            result.status == 1 && strstr(result.err, "memory") && !strstr(result.err, "Sanitizer");
        if (!refused && result.status != 0)
            fail_msg("allocation %ld of %s: exit %d\n%.700s", doomed, arguments, result.status,
                     result.err);
        run_result changes = shell("diff -r %s %s", earlier, out);
        if (changes.status != 0)
            fail_msg("allocation %ld of %s changed the results:\n%.700s", doomed, arguments,
                     changes.out);
        refusals += refused;
    }
    assert_true(refusals > 0);
}

static const char *small_book(void)
{
    return write_book("customer,product,quantity,due,earliest\n"
                      "Busan,tea,25,2,1\nBusan,rice,8,4,2\nSeoul,tea,30,3,1\nSeoul,tea,7,5,3\n",
                      "product,units_per_pallet,holding_cost\ntea,10,2\nrice,4,1.5\n",
                      "vehicle,pallets,cost\nvan,4,100\nlorry,10,180\n");
}

static void compare_and_replay(void **state)
{
    (void)state;
    const char *book = small_book(), *plan = scratch_folder();
    starve(text("compare %s --jobs 1 --trace", book));
    starve(text("compare %s --jobs 1 --pool --planner mip", book));
    starve(text("compare %s --jobs 1 --pool --planner large --effort 0.001", book));
    assert_exit(laycan("compare %s --out %s", book, plan), 0);
    starve(text("replay %s --plan %s", book, plan));
}

/* A gap stays open, so `large` goes through every relaxation that takes the book. */
static void plan_a_large_lane(void **state)
{
    (void)state;
    const char *book = write_book(
        "product,quantity,due,earliest,earliness_cost\ntea,25,2,1,0.3\nrice,9,4,2,0\n"
        "tea,37,3,1,0.1\ntea,7,5,3,0.9\nsalt,3,2,2,0\nsalt,4,5,4,0.2\nrice,6,6,5,0\n",
        "product,units_per_pallet,holding_cost,weight,mixed,dispatch_cost\n"
        "tea,10,0.7,31,no,9\nrice,4,1.5,17,no,0\nsalt,1,2,290,yes,0\n",
        "vehicle,pallets,cost,max_weight,available\nvan,4,100,900,1\nlorry,10,180,2100,\n");
    write_file(book, "stock.csv", "product,quantity,period\nsalt,2,3\ntea,4,2\n");
    starve(text("compare %s --jobs 1 --policy window --planner large --effort 0.0005 --no-report",
                book));
}

static void plan_bookings(void **state)
{
    (void)state;
    const char *book = small_book(), *plan = scratch_folder();
    write_file(book, "vehicles.csv", "vehicle,pallets,cost,lead_time\nvan,4,100,2\n");
    starve(text("plan %s --jobs 1", book));
    assert_exit(laycan("plan %s --out %s", book, plan), 0);
    starve(text("replay %s --plan %s --today 1 --no-report", book, plan));
}

static void sweep_and_simulate(void **state)
{
    (void)state;
    starve(text("sweep %s --jobs 1 --early 0:2", small_book()));
    starve(text("simulate %s --jobs 1 --delay 0.3,2 --late-cost 5 --replications 3", small_book()));
}

static void read_an_export(void **state)
{
    (void)state;
    starve("compare " EXAMPLES "/sales/lines.csv --join '" EXAMPLES "/sales/headers.csv:Order No' "
           "--where Status=Open --to 2026-03-31 --fill-down --round-up --holding-cost 1 --vehicle "
           "van:6:210 --jobs 1 "
           "--map 'due=Delivery Date,product=Item No,quantity=Qty,units_per_pallet=Per Pallet' "
           "--no-report");
}

static void run_a_design(void **state)
{
    (void)state;
    const char *design = write_file(scratch_folder(), "design.ini",
                                    "[design]\nreplications = 2\n[factors]\nperiods = 6\n"
                                    "products = 2, 3\ncustomers = 2\nwindow = 50%\n");
    starve(text("run %s --jobs 1", design));
}

static void plan_chains(void **state)
{
    (void)state;
    starve("fleet " EXAMPLES "/fleet --jobs 1 --effort 0.001");
    starve("network " EXAMPLES "/network --jobs 1 --effort 0.001");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(compare_and_replay), cmocka_unit_test(sweep_and_simulate),
        cmocka_unit_test(read_an_export),     cmocka_unit_test(run_a_design),
        cmocka_unit_test(plan_chains),        cmocka_unit_test(plan_bookings),
        cmocka_unit_test(plan_a_large_lane),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
