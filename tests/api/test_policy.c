/* Users' own policies, through the public headers alone. */
#include "kit/kit.h"

#include <laycan/policy.h>

static const char *folder;
static lc_book *book;

static int open_book(void **state)
{
    (void)state;
    lc_error error = {0};
    folder = write_book("customer,product,quantity,due,earliest,known\n"
                        "Busan,tea,25,4,2,1\nBusan,rice,8,3,3,1\nBusan,tea,4,6,5,1\n"
                        "Busan,tea,12,2,2,2\n",
                        "product,units_per_pallet,holding_cost\ntea,10,1\nrice,5,2\n",
                        "vehicle,pallets,cost,available\nvan,2,100,3\nlorry,5,180,1\n");
    assert_ok(lc_book_open(folder, &book, &error), &error);
    return 0;
}

static int close_book(void **state)
{
    (void)state;
    lc_book_close(book);
    return 0;
}

static lc_buffer diary = {.arena = &test_arena};

/* Brings one pallet at every review, and notes what it was shown. */
static void one_pallet(lc_review *review, const void *context, void *state)
{
    (void)context;
    int *reviews = state;
    lc_buffer_add(&diary, "%d/%d:", ++*reviews, lc_review_period(review));
    const lc_need *need;
    for (size_t i = 0; (need = lc_review_need(review, i)); i++)
        lc_buffer_add(&diary, " %d %s by %d,", (int)need->units, need->product, need->aim);
    lc_buffer_add(&diary, " %d pallets\n", (int)lc_review_backlog(review));
    for (size_t i = 0; i < 9; i++)
        lc_review_bring(review, i, 1);
    assert_int_equal(lc_review_load(review), 1);
    assert_int_equal(lc_review_room(review, -5, 2), 22);
    assert_int_equal(lc_review_room(review, 3, 2), 0);
    assert_string_equal(lc_review_truck(review, 1)->name, "lorry");
    assert_null(lc_review_truck(review, 2));
}

static void a_policy_sees_what_is_announced_less_what_it_has_brought(void **state)
{
    (void)state;
    lc_policy policies[] = {{"slow", one_pallet, NULL, sizeof(int), true}, {.name = "lot-for-lot"}};
    lc_score scores[2];
    lc_error error = {0};
    assert_ok(lc_book_simulate(book, NULL, policies, 2, scores, &error), &error);
    assert_string_equal(lc_buffer_text(&diary),
                        "1/1: 8 rice by 3, 25 tea by 4, 4 tea by 6, 5 pallets\n"
                        "2/2: 12 tea by 2, 3 rice by 3, 25 tea by 4, 4 tea by 6, 6 pallets\n"
                        "3/3: 2 tea by 2, 3 rice by 3, 25 tea by 4, 4 tea by 6, 5 pallets\n"
                        "4/4: 3 rice by 3, 17 tea by 4, 4 tea by 6, 4 pallets\n"
                        "5/5: 17 tea by 4, 4 tea by 6, 3 pallets\n"
                        "6/6: 7 tea by 4, 4 tea by 6, 2 pallets\n"
                        "7/7: 1 tea by 6, 1 pallets\n");
    assert_true(scores[0].total_cost == 7 * 100 + 5 * 2 * 2);
    assert_true(scores[0].late_unit_periods == 2 + 3 + 10 + 7 * 2 + 1);
    assert_true(scores[1].total_cost == 3 * 100 + 180 && scores[1].on_time_pct == 100);
}

typedef struct {
    size_t truck;
    int64_t count, pallets;
    const char *complaint;
} booking;

/* Brings everything, which is 5 pallets at the first review. */
static void book_badly(lc_review *review, const void *context, void *state)
{
    (void)state;
    const booking *made = context;
    for (size_t i = 0; lc_review_need(review, i); i++)
        lc_review_bring(review, i, LC_NO_LIMIT);
    lc_review_book(review, made->truck, made->count, made->pallets);
}

static void oversleep(lc_review *review, const void *context, void *state)
{
    (void)context, (void)state;
    lc_review_sleep(review, INT32_MAX);
}

static void expect_failure(const lc_conditions *conditions, lc_policy policy, lc_status status,
                           const char *complaint)
{
    lc_score score;
    lc_error error = {0};
    assert_int_equal(lc_book_simulate(book, conditions, &policy, 1, &score, &error), status);
    assert_contains(error.message, complaint);
}

static void an_illegal_decision_ends_the_run(void **state)
{
    (void)state;
    const booking bookings[] = {
        {0, 2, 5, "mine: Busan, period 1: van is overfull by 1 pallet"},
        {1, 2, 5, "lorry is overbooked by 1 truck"},
        {0, 2, 4, "which is 1 too few"},
        {SIZE_MAX, 1, 5, "there is no vehicle number"},
        {0, -1, 5, "cannot be booked"},
    };
    for (size_t i = 0; i < LC_COUNT(bookings); i++)
        expect_failure(NULL, (lc_policy){"mine", book_badly, &bookings[i], 0, true}, LC_INFEASIBLE,
                       bookings[i].complaint);
    expect_failure(NULL, (lc_policy){.name = "mine", .review = oversleep}, LC_INFEASIBLE,
                   "mine: Busan, period 4: order 1 is left 25 units short");
}

static void bad_calls_are_refused(void **state)
{
    (void)state;
    lc_policy policy = {.name = "hybrid"};
    lc_conditions conditions = LC_CONDITIONS;
    conditions.delay = 0.5;
    expect_failure(&conditions, policy, LC_BAD_INPUT, "max_delay is 0");
    expect_failure(&(lc_conditions){0}, policy, LC_BAD_INPUT, "LC_CONDITIONS");
    expect_failure(NULL, (lc_policy){.name = "mine"}, LC_BAD_INPUT, "choose from");
    expect_failure(NULL, (lc_policy){.review = oversleep}, LC_BAD_INPUT, "no name");
}

static void the_library_scores_as_the_command_does(void **state)
{
    (void)state;
    const char *out = scratch_folder();
    assert_exit(laycan("simulate %s --notice 1 --delay 0.2,2 --late-cost 3 --seed 5 --out %s "
                       "--policy rolling-window --no-report",
                       folder, out),
                0);
    lc_conditions conditions = {sizeof conditions, 1, 0.2, 2, 3 * LC_MONEY_UNIT, .seed = 5};
    lc_score score;
    lc_error error = {0};
    assert_ok(lc_book_simulate(book, &conditions, &(lc_policy){.name = "rolling-window"}, 1, &score,
                               &error),
              &error);
    csv_file policies = read_csv(out, "policies.csv");
    assert_true(score.total_cost_low < score.total_cost);
    assert_string_equal(lc_decimal_text(score.total_cost_low, 2).text,
                        lc_decimal_text(csv_number(&policies, 0, "total_cost_low"), 2).text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_policy_sees_what_is_announced_less_what_it_has_brought),
        cmocka_unit_test(an_illegal_decision_ends_the_run),
        cmocka_unit_test(bad_calls_are_refused),
        cmocka_unit_test(the_library_scores_as_the_command_does),
    };
    return cmocka_run_group_tests(tests, open_book, close_book);
}
