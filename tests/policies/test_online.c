/* Seeded properties that every online policy must have. */
#include "analysis/simulate/scores.h"
#include "kit/audit.h"
#include "kit/oracle.h"
#include "policies/rolling/rolling.h"
#include "sim/model/closures.h"
#include "support/random.h"

#include <string.h>

static const book_size SMALL_BOOK = {10, 3, 4, 3, 12, 5, 6};

/* How many books with the rules of a working depot the larger tests draw. */
enum { DEPOTS = 400 };

typedef struct {
    lc_policies policies;
    lc_foresight foresight;
    lc_simulation simulation;
    lc_replication *result;
    lc_trace trace;
} outcome;

static lc_arena arena;

static int free_arena(void **state)
{
    (void)state;
    lc_arena_free(&arena);
    return 0;
}

/* Such a unit needs the trucks of some special period, which a policy may miss. */
static bool has_unit_too_heavy(const lc_foresight *foresight)
{
    const lc_instance *book = foresight->instance;
    for (size_t i = 0; i < book->orders.count; i++) {
        const lc_product *product = &book->products.items[book->orders.items[i].product];
        const lc_carrier *carrier =
            foresight
                ->carriers[lc_lane_find(book, book->orders.items[i].customer, product->supplier)];
        while (carrier->slower)
            carrier = carrier->slower;
        if (product->weight > carrier->usual_room.weight)
            return true;
    }
    return false;
}

/* NULL if the book has no plan. A NULL planner is `auto`. */
static outcome *simulate(const lc_instance *book, lc_conditions conditions,
                         const lc_planner *planner)
{
    outcome *run = LC_NEW(&arena, outcome, 1);
    lc_effort effort = LC_DEFAULT_EFFORT;
    lc_error error = {0};
    lc_status status = lc_foresee(book, &(lc_planning){.planner = planner}, &effort, &arena,
                                  &run->foresight, &error);
    if (status == LC_INFEASIBLE || strstr(error.message, "found no plan"))
        return NULL;
    assert_ok(status, &error);
    assert_ok(lc_policies_parse(NULL, &arena, &run->policies, &error), &error);
    status = lc_simulation_prepare(&run->foresight, &run->policies, &conditions, &effort, &arena,
                                   &run->simulation, &error);
    run->result = lc_arena_new(&arena, 1, lc_replication_size(&run->policies));
    run->trace.arena = &arena;
    lc_arena scratch = {0};
    if (status == LC_OK)
        status = lc_replicate(&run->simulation, 1, &run->trace, &scratch, run->result, &error);
    lc_arena_free(&scratch);
    if (strstr(error.message, "the trucks that are left") && has_unit_too_heavy(&run->foresight))
        return NULL;
    assert_ok(status, &error);
    return run;
}

static lc_conditions random_conditions(uint64_t seed)
{
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, lc_hash(seed, 6));
    lc_conditions conditions = LC_CONDITIONS;
    conditions.notice = (int32_t)lc_random_between(rng, -1, 3);
    conditions.delay = (double)lc_random_between(rng, 0, 4) / 4;
    conditions.max_delay = (int32_t)lc_random_between(rng, 1, 4);
    conditions.late_cost = lc_random_between(rng, 0, 3) * LC_MONEY_UNIT;
    conditions.safety = (int32_t)lc_max(0, lc_random_between(rng, -2, 2));
    conditions.seed = seed;
    return conditions;
}

static void audit(const outcome *run, size_t index)
{
    audit_log(&run->simulation, &run->trace, index, &run->result->ledgers[index]);
}

/* Seeds from `plain` on give books with the rules of a working depot. */
static lc_instance some_book(uint64_t seed, uint64_t plain, unsigned features, unsigned rules,
                             book_size size)
{
    return seed < plain ? random_book(seed, features, size, &arena)
                        : random_depot(seed, features, rules, size, &arena);
}

static void units_are_conserved_under_any_delays(void **state)
{
    int books = 0, late = 0;
    for (uint64_t seed = 0; seed < 600 + DEPOTS; seed++, free_arena(state)) {
        lc_instance book = some_book(seed, 600, ALL_FEATURES, ALL_RULES, SMALL_BOOK);
        const outcome *run = simulate(&book, random_conditions(seed), &lc_planner_quick);
        for (size_t i = 0; run && i < run->policies.count; i++) {
            audit(run, i);
            late += run->result->ledgers[i].late_units > 0;
        }
        books += run != NULL;
    }
    assert_true(books > 500 + DEPOTS / 2 && late > 1000 + DEPOTS);
}

static void no_run_that_is_on_time_beats_the_optimum(void **state)
{
    int delayed = 0;
    for (uint64_t seed = 0; seed < 600 + DEPOTS; seed++, free_arena(state)) {
        lc_instance book =
            some_book(seed, 600, ALL_FEATURES, ALL_RULES, seed < 600 ? TINY_BOOK : TINY_DEPOT);
        lc_conditions conditions = random_conditions(seed);
        conditions.max_delay = 1;
        const outcome *run = simulate(&book, conditions, &lc_planner_quick);
        lc_money optimum = brute_force(&book, LC_WINDOW, NULL);
        for (size_t i = 0; run && i < run->policies.count; i++) {
            const lc_ledger *ledger = &run->result->ledgers[i];
            assert_true(ledger->late_units > 0 || lc_ledger_total(ledger) >= optimum);
            delayed += ledger->late_units == 0 && conditions.delay == 1;
        }
    }
    assert_true(delayed > 20);
}

static void only_delays_and_limits_make_units_late(void **state)
{
    for (uint64_t seed = 0; seed < 200; seed++, free_arena(state)) {
        lc_instance book =
            random_book(seed, ALL_FEATURES & ~LC_HAS_TRUCK_LIMITS, SMALL_BOOK, &arena);
        lc_conditions conditions = random_conditions(seed);
        conditions.delay = 0;
        const outcome *run = simulate(&book, conditions, &lc_planner_quick);
        for (size_t i = 0; i < run->policies.count; i++)
            assert_int_equal(run->result->ledgers[i].late_units, 0);
    }
}

static void with_full_notice_only_limits_make_a_depot_late(void **state)
{
    int checked = 0;
    for (uint64_t seed = 0; seed < DEPOTS; seed++, free_arena(state)) {
        unsigned features = ALL_FEATURES & ~(LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_TARIFF);
        lc_instance book = random_depot(seed, features, ALL_RULES, SMALL_BOOK, &arena);
        const outcome *run = simulate(&book, (lc_conditions)LC_CONDITIONS, &lc_planner_quick);
        for (size_t i = 0; run && run->foresight.short_units == 0 && i < run->policies.count; i++) {
            if (run->result->planned[lc_policy_rule(&run->policies.items[i])] < 0)
                continue;
            if (run->result->ledgers[i].late_units > 0)
                fail_msg("seed %d, %s", (int)seed, run->policies.items[i].name);
            checked++;
        }
    }
    assert_true(checked > 2 * DEPOTS);
}

/* With one unit a pallet, the simple policies' estimate of later trucks is exact. */
static void limited_trucks_are_booked_ahead_in_time(void **state)
{
    int tight = 0;
    for (uint64_t seed = 0; seed < 400; seed++, free_arena(state)) {
        lc_instance book = random_book(seed, LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_TARIFF,
                                       (book_size){12, 2, 3, 1, 6, 1, 5}, &arena);
        const outcome *run = simulate(&book, (lc_conditions)LC_CONDITIONS, &lc_planner_quick);
        for (size_t i = 0; run && i < run->policies.count; i++)
            if (run->result->planned[lc_policy_rule(&run->policies.items[i])] >= 0)
                assert_int_equal(run->result->ledgers[i].late_units, 0);
        tight += run && run->result->ledgers[2].holding > 0; /* lot-for-lot */
    }
    assert_true(tight > 40);
}

/* Runs a rolling policy with its planners inside the run, as replications do not. */
static lc_ledger roll(const outcome *run, lc_dispatch_rule rule)
{
    const lc_conditions *conditions = &run->simulation.conditions;
    lc_ledger total = {0};
    for (int32_t lane = 0; lane < run->foresight.instance->lane_count; lane++) {
        lc_roller roller = {.agenda = &run->simulation.lanes[rule][lane].agenda,
                            .carrier = run->foresight.carriers[lane],
                            .safety = conditions->safety,
                            .planning = &run->foresight.planning,
                            .effort = LC_DEFAULT_EFFORT};
        lc_sim_setup setup = lc_replication_setup(&run->simulation, 1, lane);
        lc_timetable decisions;
        lc_ledger ledger;
        lc_error error = {0};
        assert_ok(lc_roll(&roller, &setup, &arena, &decisions, &ledger, &error), &error);
        assert_ok(lc_ledger_add(&total, &ledger, &error), &error);
    }
    return total;
}

static void rolling_with_full_notice_costs_the_optimum(void **state)
{
    for (uint64_t seed = 0; seed < 100 + DEPOTS / 4; seed++, free_arena(state)) {
        lc_instance book =
            some_book(seed, 100, ALL_FEATURES, ALL_RULES, seed < 100 ? TINY_BOOK : TINY_DEPOT);
        const outcome *run = simulate(&book, (lc_conditions)LC_CONDITIONS, NULL);
        for (lc_dispatch_rule rule = LC_ON_TIME; run && rule <= LC_WINDOW; rule++) {
            lc_money optimum = brute_force(&book, rule, NULL);
            if (optimum == LC_MONEY_INFINITE)
                continue;
            lc_ledger live = roll(run, rule);
            size_t policy = lc_rolling_policy(&run->policies, rule);
            assert_int_equal(lc_ledger_total(&run->result->ledgers[policy]), optimum);
            assert_int_equal(lc_ledger_total(&live), optimum);
        }
    }
}

static void replications_cost_what_planning_inside_them_would(void **state)
{
    for (uint64_t seed = 0; seed < 300 + DEPOTS / 2; seed++, free_arena(state)) {
        lc_instance book = some_book(seed, 300, ALL_FEATURES, ALL_RULES, SMALL_BOOK);
        lc_conditions conditions = random_conditions(seed);
        conditions.notice = (int32_t)lc_min((int64_t)seed % 3, book.periods - 1);
        const outcome *run = simulate(&book, conditions, &lc_planner_quick);
        for (lc_dispatch_rule rule = LC_ON_TIME; run && rule <= LC_WINDOW; rule++) {
            lc_ledger live = roll(run, rule);
            assert_memory_equal(
                &live, &run->result->ledgers[lc_rolling_policy(&run->policies, rule)], sizeof live);
        }
    }
}

/* Holding is left out, since later events complete its rows, and so is stock, which is no decision.
 */
static const char *log_before(const outcome *run, int32_t period)
{
    lc_buffer log = {.arena = &arena};
    for (size_t i = 0; i < run->trace.rows.count; i++) {
        const lc_trace_row *row = &run->trace.rows.items[i];
        if (row->period < period && row->kind != LC_TRACE_HELD && row->kind != LC_TRACE_SUPPLIED)
            lc_buffer_add(&log, "%s %d: %d %d %d %d\n", row->policy, row->period, row->kind,
                          row->subject, (int)row->count, (int)lc_cargo_pallets(row->cargo));
    }
    return lc_buffer_text(&log);
}

/* Changes every order that is announced from `period` on, and adds another. */
static lc_instance with_another_future(lc_instance book, int32_t notice, int32_t period)
{
    book.orders.items = LC_COPY(&arena, book.orders.items, book.orders.count);
    book.orders.capacity = book.orders.count;
    for (size_t i = 0; i < book.orders.count; i++) {
        lc_order *order = &book.orders.items[i];
        if (order->earliest - notice < period)
            continue;
        order->product = (order->product + 1) % (int32_t)book.products.count;
        order->quantity = order->quantity * 3 % 13;
        order->earliest += (int32_t)(i % 2);
        order->due = order->latest = lc_next_dispatch_period(&book, order->latest + 1);
    }
    int32_t opens = period + notice, due = lc_next_dispatch_period(&book, opens);
    LC_PUSH(&arena, &book.orders,
            (lc_order){.earliest = opens, .due = due, .latest = due + 9, .quantity = 7});
    lc_error error = {0};
    assert_ok(lc_instance_index(&book, &arena, &error), &error);
    return book;
}

static void unannounced_orders_change_no_earlier_decision(void **state)
{
    int compared = 0;
    for (uint64_t seed = 0; seed < 240 + DEPOTS / 2; seed++, free_arena(state)) {
        const lc_planner *planner = seed % 3 || seed >= 240 ? &lc_planner_quick : NULL;
        lc_instance book = some_book(seed, 240, planner ? ALL_FEATURES : LC_HAS_WINDOWS,
                                     ALL_RULES & ~LC_WITH_SUPPLIERS, SMALL_BOOK);
        lc_conditions conditions = random_conditions(seed);
        conditions.notice = (int32_t)(seed % 2);
        int32_t period = (book.periods + book.today) / 2 + 2;
        lc_instance other = with_another_future(book, conditions.notice, period);
        const outcome *first = simulate(&book, conditions, planner);
        const outcome *second = simulate(&other, conditions, planner);
        if (!first || !second)
            continue;
        assert_string_equal(log_before(first, period), log_before(second, period));
        assert_string_not_equal(log_before(first, period + 1), log_before(second, period + 1));
        compared += *log_before(first, period) != '\0';
    }
    assert_true(compared > 150 + DEPOTS / 8);
}

/* Quick planning alone cannot always fit pallets whose size changes onto limited trucks. */
static void short_notice_never_leaves_a_rolling_policy_without_a_plan(void **state)
{
    unsigned features = LC_HAS_TRUCK_LIMITS | LC_HAS_VARYING_PALLETS | LC_HAS_DISPATCH_COSTS;
    int late = 0;
    for (uint64_t seed = 0; seed < 1500; seed++, free_arena(state)) {
        lc_instance book = random_book(seed, features, (book_size){6, 3, 3, 1, 6, 4, 4}, &arena);
        lc_conditions conditions = LC_CONDITIONS;
        conditions.notice = 0;
        conditions.safety = (int32_t)(seed % 2);
        const outcome *run = simulate(&book, conditions, &lc_planner_quick);
        for (size_t i = 0; run && i < LC_RULE_COUNT; i++) {
            audit(run, i);
            late += run->result->ledgers[i].late_units > 0;
        }
    }
    assert_true(late > 100);
}

static void review_without_sleep(lc_review *review, const void *context, void *state)
{
    const lc_policy *policy = context;
    policy->review(review, policy->context, state);
    lc_review_sleep(review, 0);
}

static void sleeping_changes_no_decision(void **state)
{
    int compared = 0;
    for (uint64_t seed = 0; seed < 500 + DEPOTS / 2; seed++, free_arena(state)) {
        lc_instance book = some_book(seed, 500, ALL_FEATURES, ALL_RULES, SMALL_BOOK);
        outcome *run = simulate(&book, random_conditions(seed), &lc_planner_quick);
        if (!run)
            continue;
        for (lc_policy *policy = run->policies.items;
             policy < run->policies.items + run->policies.count; policy++) {
            if (!policy->review)
                continue;
            policy->context = LC_COPY(&arena, policy, 1);
            policy->review = review_without_sleep;
        }
        lc_replication *awake = lc_arena_new(&arena, 1, lc_replication_size(&run->policies));
        lc_arena scratch = {0};
        lc_error error = {0};
        assert_ok(lc_replicate(&run->simulation, 1, NULL, &scratch, awake, &error), &error);
        lc_arena_free(&scratch);
        for (size_t i = 0; i < run->policies.count; i++, compared++)
            if (memcmp(&awake->ledgers[i], &run->result->ledgers[i], sizeof(lc_ledger)) != 0)
                fail_msg("seed %d, %s", (int)seed, run->policies.items[i].name);
    }
    assert_true(compared > 2500);
}

static void a_far_order_takes_few_events(void **state)
{
    (void)state;
    for (int64_t available = 1; available <= 2; available++) {
        lc_instance book = random_book(0, 0, (book_size){1, 1, 1, 1, 1, 1, 1}, &arena);
        book.orders.items[0] =
            (lc_order){.earliest = 999990, .due = 999999, .latest = 999999, .quantity = 5};
        book.vehicles.items[0].terms.available = available == 1 ? 1 : LC_UNLIMITED;
        lc_error error = {0};
        assert_ok(lc_instance_index(&book, &arena, &error), &error);
        const outcome *run = simulate(&book, (lc_conditions)LC_CONDITIONS, &lc_planner_quick);
        assert_in_range(run->result->events, 6 * 6, 6 * 30);
        for (size_t i = 0; i < run->policies.count; i++)
            assert_int_equal(run->result->ledgers[i].late_units, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(units_are_conserved_under_any_delays),
        cmocka_unit_test(no_run_that_is_on_time_beats_the_optimum),
        cmocka_unit_test(only_delays_and_limits_make_units_late),
        cmocka_unit_test(with_full_notice_only_limits_make_a_depot_late),
        cmocka_unit_test(limited_trucks_are_booked_ahead_in_time),
        cmocka_unit_test(rolling_with_full_notice_costs_the_optimum),
        cmocka_unit_test(replications_cost_what_planning_inside_them_would),
        cmocka_unit_test(unannounced_orders_change_no_earlier_decision),
        cmocka_unit_test(short_notice_never_leaves_a_rolling_policy_without_a_plan),
        cmocka_unit_test(sleeping_changes_no_decision),
        cmocka_unit_test(a_far_order_takes_few_events),
    };
    return cmocka_run_group_tests(tests, NULL, free_arena);
}
