/* The calendar, and the simulator as the judge of fixed plans. */
#include "analysis/compare/comparison.h"
#include "kit/oracle.h"
#include "policies/follow_plan.h"
#include "scenarios/books/book.h"
#include "sim/engine/calendar.h"
#include "sim/model/trucks.h"
#include "support/random.h"

static void events_come_by_period_then_kind_then_insertion(void **state)
{
    (void)state;
    enum { COUNT = 3000 };
    lc_calendar calendar = {.arena = &test_arena};
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, 1);
    for (size_t i = 0; i < COUNT; i++) {
        int64_t period = lc_random_between(rng, 0, 9) * (LC_CALENDAR_END / 9);
        int64_t kind = lc_random_between(rng, LC_ORDER_ANNOUNCED, LC_PERIOD_CLOSES);
        lc_calendar_add(&calendar, (int32_t)period, (lc_event_kind)kind,
                        (size_t)((period * 8 + kind) * COUNT) + i);
    }
    size_t taken = 0, last = 0;
    for (lc_event event; lc_calendar_next(&calendar, &event); taken++, last = event.subject) {
        assert_true(taken == 0 || event.subject > last);
        assert_int_equal(event.subject / COUNT / 8, lc_event_period(event));
        assert_int_equal(event.subject / COUNT % 8, lc_event_kind_of(event));
    }
    assert_int_equal(taken, COUNT);
}

static lc_instance read_book(const char *folder)
{
    lc_book book;
    lc_error error = {0};
    assert_ok(lc_book_read(folder, &(lc_book_options){0}, &test_arena, &book, &error), &error);
    return book.instance;
}

static lc_instance worked_book(void)
{
    const char *folder = write_book(
        "customer,order,product,quantity,due,earliest,latest\n"
        "Busan,A,tea,25,2,1,3\nBusan,B,tea,10,5,5,5\nSeoul,C,rice,4,6,6,6\n",
        "product,units_per_pallet,holding_cost,order_cost,unit_cost,dispatch_cost,"
        "dispatch_unit_cost,period\ntea,10,2,7,1,3,0.5,\ntea,,5,,,,,3\nrice,4,1,0,0,0,0,\n",
        "vehicle,pallets,cost,cost_per_pallet,available,customer\nvan,3,100,10,2,\n"
        "van,,90,,,Busan\n");
    write_file(folder, "discounts.csv",
               "cost,name,from,rate\nunit_cost,tea,30,0.2\nholding_cost,tea,8,1\n"
               "cost_per_pallet,van,2,4\n");
    return read_book(folder);
}

static lc_plan worked_plan(void)
{
    lc_plan plan = {0};
    LC_PUSH(&test_arena, &plan.shipments, (lc_shipment){2, 0, 35});
    LC_PUSH(&test_arena, &plan.trucks, (lc_trucks){2, 0, 2, 4});
    LC_PUSH(&test_arena, &plan.dispatches, (lc_dispatch){2, 0, 25});
    LC_PUSH(&test_arena, &plan.dispatches, (lc_dispatch){5, 1, 10});
    return plan;
}

static void a_worked_plan_pays_every_cost(void **state)
{
    (void)state;
    lc_instance book = worked_book();
    lc_plan plan = worked_plan();
    lc_trace trace = {.arena = &test_arena, .policy = "window"};
    lc_ledger ledger;
    lc_error error = {0};
    assert_ok(lc_follow_plan(&book, 0, LC_WINDOW, &plan, &trace, &test_arena, &ledger, &error),
              &error);
    assert_int_equal(ledger.freight, (2 * 90 + (10 + 10 + 4) + 10) * LC_MONEY_UNIT);
    assert_int_equal(ledger.ordering, (7 + 30 + 1) * LC_MONEY_UNIT);
    assert_int_equal(ledger.holding, (2 * (8 * 2 + 2) + (8 * 5 + 2)) * LC_MONEY_UNIT);
    assert_int_equal(ledger.dispatch, 2 * 3 * LC_MONEY_UNIT + 35 * LC_MONEY_UNIT / 2);
    assert_int_equal(ledger.capacity, 6);

    lc_table events = lc_trace_table(&trace, &book, &test_arena);
    lc_buffer story = {.arena = &test_arena};
    for (size_t row = 0; row < lc_table_rows(&events); row++)
        lc_buffer_add(&story, "%d %s %s; ", (int)lc_table_cell(&events, row, "period").integer,
                      lc_table_cell(&events, row, "event").text,
                      lc_money_text(lc_table_cell(&events, row, "cost").money).text);
    assert_string_equal(lc_buffer_text(&story),
                        "1 announce 0; 1 announce 0; 1 review 0; 2 review 0; 2 load 38; "
                        "2 depart 214; 2 arrive 0; 2 dispatch 15.5; 2 hold 78; 5 review 0; "
                        "5 dispatch 8; ");
}

static void expect_faults(const lc_plan *plan, lc_dispatch_rule rule, int faults, const char *part)
{
    lc_instance book = worked_book();
    lc_ledger ledger;
    lc_error error = {0};
    assert_int_equal(lc_follow_plan(&book, 0, rule, plan, NULL, &test_arena, &ledger, &error),
                     LC_INFEASIBLE);
    assert_contains(error.message, part);
    assert_int_equal(error.faults, faults);
}

#define EXPECT_BREAK(change, faults, part)             \
    do {                                               \
        lc_plan plan = worked_plan();                  \
        change;                                        \
        expect_faults(&plan, LC_WINDOW, faults, part); \
    } while (0)

static void each_break_is_named_with_its_place_and_size(void **state)
{
    (void)state;
    EXPECT_BREAK(plan.trucks.items[0].count = 1, 1, "Busan, period 2: van is overfull by 1 pallet");
    EXPECT_BREAK(plan.trucks.items[0].count = 4, 1, "period 2: van is overbooked by 2 trucks");
    EXPECT_BREAK(plan.trucks.count = 0, 1, "make 4 pallets and the trucks carry 0");
    EXPECT_BREAK(plan.trucks.items[0].pallets = 5, 1, "which is 1 too many");
    EXPECT_BREAK(plan.shipments.items[0].units = 33, 1, "period 5: the stock of tea falls 2 units");
    EXPECT_BREAK(plan.shipments.items[0].units = 36, 1, "the stock of tea ends at 1 unit,");
    EXPECT_BREAK(plan.dispatches.items[1].period = 3, 1,
                 "order B sends 10 units 2 periods too early");
    EXPECT_BREAK(plan.dispatches.items[0].period = 4, 1, "1 period too late: its last period is 3");
    EXPECT_BREAK(plan.dispatches.items[0].units = 26, 2, "order A gets 1 unit more than its 25");
    EXPECT_BREAK(plan.dispatches.count = 1, 2, "period 5: order B is left 10 units short");
    EXPECT_BREAK(plan.dispatches.items[1].period = 7, 3,
                 "period 7: the plan acts outside the horizon");
    EXPECT_BREAK(plan.dispatches.items[1].order = 2, 3, "order C belongs to another lane");
    EXPECT_BREAK(plan.dispatches.items[1].order = 9, 3, "there is no order number 9");
    EXPECT_BREAK(plan.shipments.items[0].product = 1, 4, "35 units of rice is 35 more than");
    EXPECT_BREAK(plan.shipments.items[0].units = INT64_MAX, 4, "of tea cannot be brought");

    lc_plan plan = worked_plan();
    plan.dispatches.items[0].period = 3;
    expect_faults(&plan, LC_ON_TIME, 1, "its only period is 2");
}

static void faults_give_dates_and_overflow_is_refused(void **state)
{
    (void)state;
    lc_instance book = read_book(
        write_book("product,quantity,due\ntea,100000000000,2026-03-02\ntea,1,2026-03-13\n",
                   "product,units_per_pallet,holding_cost\ntea,1000000000,1000000000\n",
                   "vehicle,pallets,cost\nship,1000,1\n"));
    lc_plan plan = {0};
    LC_PUSH(&test_arena, &plan.shipments, (lc_shipment){1, 0, 100000000001});
    LC_PUSH(&test_arena, &plan.trucks, (lc_trucks){1, 0, 1, 101});
    LC_PUSH(&test_arena, &plan.dispatches, (lc_dispatch){1, 0, 100000000000});
    lc_ledger ledger;
    lc_error error = {0};
    lc_follow_plan(&book, 0, LC_WINDOW, &plan, NULL, &test_arena, &ledger, &error);
    assert_contains(error.message, "period 12 (2026-03-13): order 2 is left 1 unit short");

    LC_PUSH(&test_arena, &plan.dispatches, (lc_dispatch){12, 1, 1});
    book.orders.items[0].latest = plan.dispatches.items[0].period = 12;
    assert_int_equal(lc_follow_plan(&book, 0, LC_WINDOW, &plan, NULL, &test_arena, &ledger, &error),
                     LC_BAD_INPUT);
    assert_contains(error.message, "larger unit");
}

/* The model as it is stated, a period at a time. Each part gives -1 if a rule is broken. */
static lc_money dense_freight(const lc_instance *book, const lc_plan *plan, int32_t period,
                              int64_t pallets)
{
    lc_money cost = 0;
    for (size_t i = 0; i < plan->trucks.count; i++) {
        lc_trucks row = plan->trucks.items[i];
        if (row.period != period)
            continue;
        lc_vehicle_terms terms = lc_truck_terms(book, row.kind, 0, period);
        if (row.count > terms.available || row.pallets > row.count * terms.pallets)
            return -1;
        cost += lc_trucks_cost(&terms, &book->vehicles.items[row.kind].pallet_discount, row.count,
                               row.pallets);
        pallets -= row.pallets;
    }
    return pallets == 0 ? cost : -1;
}

static int64_t units_in(const lc_plan *plan, int32_t product, int32_t period)
{
    int64_t units = 0;
    for (size_t i = 0; i < plan->shipments.count; i++)
        if (plan->shipments.items[i].product == product &&
            plan->shipments.items[i].period == period)
            units += plan->shipments.items[i].units;
    return units;
}

static int64_t units_out(const lc_instance *book, const lc_plan *plan, int32_t product,
                         int32_t period)
{
    int64_t units = 0;
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        lc_dispatch row = plan->dispatches.items[i];
        if (book->orders.items[row.order].product == product && row.period == period)
            units += row.units;
    }
    return units;
}

static bool fills_orders(const lc_instance *book, const lc_plan *plan)
{
    for (size_t order = 0; order < book->orders.count; order++) {
        lc_order left = book->orders.items[order];
        for (size_t i = 0; i < plan->dispatches.count; i++) {
            lc_dispatch row = plan->dispatches.items[i];
            if ((size_t)row.order == order &&
                (row.period < left.earliest || row.period > left.latest))
                return false;
            left.quantity -= (size_t)row.order == order ? row.units : 0;
        }
        if (left.quantity != 0)
            return false;
    }
    return true;
}

static lc_money dense_cost(const lc_instance *book, const lc_plan *plan)
{
    int64_t stock[8] = {0};
    lc_money cost = 0;
    for (int32_t period = 1; period <= book->periods; period++) {
        int64_t pallets = 0;
        for (int32_t i = 0; i < (int32_t)book->products.count; i++) {
            const lc_product *product = &book->products.items[i];
            lc_product_terms terms = lc_product_terms_in(product, period);
            int64_t in = units_in(plan, i, period), out = units_out(book, plan, i, period);
            stock[i] += in - out;
            if (stock[i] < 0 || (stock[i] > 0 && period == book->periods))
                return -1;
            pallets += lc_ceil_div(in, terms.units_per_pallet);
            cost += (in > 0) * terms.order_cost + (out > 0) * terms.dispatch_cost +
                    lc_discounted(terms.unit_cost, &product->unit_discount, in) +
                    lc_discounted(terms.holding_cost, &product->holding_discount, stock[i]) +
                    out * terms.dispatch_unit_cost;
        }
        lc_money freight = dense_freight(book, plan, period, pallets);
        if (freight < 0)
            return -1;
        cost += freight;
    }
    return fills_orders(book, plan) ? cost : -1;
}

static void nudge(const lc_instance *book, lc_plan *plan, gsl_rng *rng)
{
    lc_shipment *shipment = &plan->shipments.items[gsl_rng_get(rng) % plan->shipments.count];
    lc_trucks *trucks = &plan->trucks.items[gsl_rng_get(rng) % plan->trucks.count];
    lc_dispatch *dispatch = &plan->dispatches.items[gsl_rng_get(rng) % plan->dispatches.count];
    int32_t period = (int32_t)lc_random_between(rng, 1, book->periods);
    int64_t step = gsl_rng_get(rng) % 2 ? 1 : -1, choice = lc_random_between(rng, 0, 7);
    int32_t *periods[] = {&shipment->period, &trucks->period, &dispatch->period, &dispatch->period};
    int64_t *counts[] = {&shipment->units, &trucks->count, &trucks->pallets, &dispatch->units};
    if (choice < 4)
        *periods[choice] = period;
    else
        *counts[choice - 4] = lc_max(1, *counts[choice - 4] + step);
    lc_plan_tidy(plan);
}

static void edited_plans_are_judged_as_the_model_says(void **state)
{
    (void)state;
    int legal = 0, illegal = 0;
    lc_arena arena = {0};
    for (uint64_t seed = 0; seed < 400; seed++, lc_arena_reset(&arena)) {
        lc_instance book =
            random_book(seed, ALL_FEATURES, (book_size){9, 3, 3, 3, 9, 4, 5}, &arena);
        lc_compare_settings settings = {.planning.planner = &lc_planner_quick,
                                        .effort = LC_DEFAULT_EFFORT};
        lc_comparison comparison;
        lc_error error = {0};
        if (lc_compare(&book, &settings, &arena, &comparison, &error) != LC_OK)
            continue;
        lc_random random;
        gsl_rng *rng = lc_random_seed(&random, seed);
        for (int edit = 0; edit < 20; edit++) {
            lc_plan plan = lc_plan_copy(&comparison.of[edit % 2].lanes[0].plan, &arena);
            nudge(&book, &plan, rng);
            lc_ledger ledger;
            lc_error_clear(&error);
            lc_status status =
                lc_follow_plan(&book, 0, LC_WINDOW, &plan, NULL, &arena, &ledger, &error);
            assert_int_equal(status == LC_OK ? lc_ledger_total(&ledger) : -1,
                             dense_cost(&book, &plan));
            ++*(status == LC_OK ? &legal : &illegal);
        }
    }
    lc_arena_free(&arena);
    assert_true(legal > 1000 && illegal > 1000);
}

static void a_plan_need_not_be_in_order(void **state)
{
    (void)state;
    lc_instance book = worked_book();
    lc_plan tidy = worked_plan(), untidy = worked_plan();
    untidy.dispatches.items[0].units = 20;
    LC_PUSH(&test_arena, &untidy.dispatches, (lc_dispatch){2, 0, 5});
    lc_ledger first, second;
    lc_error error = {0};
    assert_ok(lc_follow_plan(&book, 0, LC_WINDOW, &tidy, NULL, &test_arena, &first, &error),
              &error);
    assert_ok(lc_follow_plan(&book, 0, LC_WINDOW, &untidy, NULL, &test_arena, &second, &error),
              &error);
    assert_memory_equal(&first, &second, sizeof first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(events_come_by_period_then_kind_then_insertion),
        cmocka_unit_test(a_worked_plan_pays_every_cost),
        cmocka_unit_test(each_break_is_named_with_its_place_and_size),
        cmocka_unit_test(faults_give_dates_and_overflow_is_refused),
        cmocka_unit_test(edited_plans_are_judged_as_the_model_says),
        cmocka_unit_test(a_plan_need_not_be_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
