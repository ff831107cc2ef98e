/* Shortages against an oracle that follows each unit, on books with all that bears on them. */
#include "kit/kit.h"
#include "sim/model/shortages.h"
#include "sim/model/variation.h"
#include "support/random.h"

#include <string.h>

enum { PERIODS = 8, FAR = 24, PARTIES = 2, PRODUCTS = 3, VEHICLES = 2, MOST_ORDERS = 8 };

/* A book, with the facts that the oracle reads in plain arrays. */
typedef struct {
    lc_instance book;
    bool no_dispatches[FAR], no_arrivals[PARTIES][FAR];
    int32_t lead_time[VEHICLES][PARTIES], away[VEHICLES];
    bool serves[VEHICLES][PARTIES];
    int64_t stock[PARTIES][PRODUCTS][FAR];
} depot;

static int32_t draw(gsl_rng *random, int32_t least, int32_t most)
{
    return (int32_t)lc_random_between(random, least, most);
}

static void draw_trucks(depot *drawn, gsl_rng *random)
{
    const lc_vehicle_terms inherited = {LC_INHERIT, LC_INHERIT, LC_INHERIT, LC_INHERIT,
                                        LC_INHERIT, LC_INHERIT, LC_INHERIT};
    for (int32_t i = 0; i < VEHICLES; i++) {
        lc_vehicle vehicle = {text("V%d", i), .terms = {.pallets = 4, .available = LC_UNLIMITED}};
        lc_vehicle_override row = {LC_ANY, LC_ANY, draw(random, 1, PERIODS), inherited};
        row.terms.available = 0;
        drawn->away[i] = row.period;
        LC_PUSH(&test_arena, &vehicle.overrides, row);
        for (int32_t supplier = 0; supplier < PARTIES; supplier++) {
            row = (lc_vehicle_override){LC_ANY, supplier, LC_ANY, inherited};
            row.terms.lead_time = drawn->lead_time[i][supplier] = draw(random, 0, 9);
            drawn->serves[i][supplier] = draw(random, 0, 3) > 0;
            row.terms.available = drawn->serves[i][supplier] ? LC_INHERIT : 0;
            LC_PUSH(&test_arena, &vehicle.overrides, row);
        }
        LC_PUSH(&test_arena, &drawn->book.vehicles, vehicle);
    }
}

static void draw_closures(depot *drawn, gsl_rng *random)
{
    for (int32_t count = draw(random, 0, 8); count > 0; count--) {
        lc_closure row = {draw(random, LC_ANY, PARTIES - 1), draw(random, 1, 12), LC_NO_ARRIVALS};
        if (row.supplier == LC_ANY)
            row.what = (unsigned)draw(random, 1, 3);
        drawn->no_dispatches[row.period] |= (row.what & LC_NO_DISPATCHES) != 0;
        for (int32_t supplier = 0; supplier < PARTIES; supplier++)
            drawn->no_arrivals[supplier][row.period] |=
                (row.what & LC_NO_ARRIVALS) && (row.supplier == LC_ANY || row.supplier == supplier);
        LC_PUSH(&test_arena, &drawn->book.closures, row);
    }
}

static depot draw_depot(uint64_t seed)
{
    lc_random stream;
    gsl_rng *random = lc_random_seed(&stream, seed);
    depot drawn = {.book = {.today = draw(random, 1, 3)}};
    lc_instance *book = &drawn.book;
    book->pooled = seed % 2;
    for (int32_t i = 0; i < PARTIES; i++) {
        LC_PUSH(&test_arena, &book->customers, text("C%d", i));
        LC_PUSH(&test_arena, &book->suppliers, text("S%d", i));
    }
    for (int32_t i = 0; i < PRODUCTS; i++)
        LC_PUSH(&test_arena, &book->products,
                (lc_product){text("P%d", i), .terms.units_per_pallet = 5, .supplier = i % PARTIES});
    for (int32_t count = draw(random, 1, MOST_ORDERS); count > 0; count--) {
        lc_order order = {.customer = draw(random, 0, PARTIES - 1), .tardiness_cost = 7};
        order.product = draw(random, 0, PRODUCTS - 1);
        order.earliest = draw(random, 1, PERIODS);
        order.due = draw(random, order.earliest, PERIODS);
        order.latest = draw(random, order.due, PERIODS);
        order.quantity = draw(random, 1, 9);
        LC_PUSH(&test_arena, &book->orders, order);
    }
    for (int32_t count = draw(random, 0, 14); count > 0; count--) {
        lc_stock_row row = {.customer = draw(random, 0, PARTIES - 1)};
        row.product = draw(random, 0, PRODUCTS - 1);
        row.period = draw(random, 0, 11);
        row.quantity = draw(random, 1, 4);
        drawn
            .stock[book->pooled ? 0 : row.customer][row.product][lc_max(row.period, book->today)] +=
            row.quantity;
        LC_PUSH(&test_arena, &book->stock, row);
    }
    draw_trucks(&drawn, random);
    draw_closures(&drawn, random);
    lc_error error = {0};
    assert_ok(lc_instance_index(book, &test_arena, &error), &error);
    return drawn;
}

static bool truck_can_arrive(const depot *drawn, int32_t supplier, int32_t period)
{
    bool can = false;
    for (int32_t i = 0; i < VEHICLES; i++)
        can |= drawn->serves[i][supplier] && period != drawn->away[i] &&
               period >= drawn->book.today + drawn->lead_time[i][supplier];
    return can && !drawn->no_arrivals[supplier][period];
}

/* Takes the next unit of stock, and gives the first period in which it can leave, or FAR. */
static int32_t serve_unit(depot *drawn, const lc_order *order)
{
    int64_t *stock = drawn->stock[drawn->book.pooled ? 0 : order->customer][order->product];
    int32_t arrival = 0;
    while (arrival < FAR && stock[arrival] == 0)
        arrival++;
    if (arrival < FAR)
        stock[arrival]--;
    bool is_there = false;
    for (int32_t period = 1; period < FAR; period++) {
        is_there |= period == arrival || truck_can_arrive(drawn, order->product % PARTIES, period);
        if (is_there && !drawn->no_dispatches[period])
            return period;
    }
    return FAR;
}

static int32_t lane_of(const depot *drawn, const lc_order *order)
{
    return (drawn->book.pooled ? 0 : order->customer) * PARTIES + order->product % PARTIES;
}

static void count_short_units(depot *drawn, int64_t short_units[MOST_ORDERS][FAR])
{
    bool is_hopeless[PARTIES * PARTIES] = {false};
    for (int32_t latest = 1; latest < FAR; latest++) {
        for (size_t i = 0; i < drawn->book.orders.count; i++) {
            const lc_order *order = &drawn->book.orders.items[i];
            for (int64_t unit = 0; order->latest == latest && unit < order->quantity; unit++) {
                int32_t possible = serve_unit(drawn, order);
                if (possible == FAR)
                    is_hopeless[lane_of(drawn, order)] = true;
                else if (possible > latest)
                    short_units[i][possible]++;
            }
        }
    }
    for (size_t i = 0; i < drawn->book.orders.count; i++)
        if (is_hopeless[lane_of(drawn, &drawn->book.orders.items[i])])
            memset(short_units[i], 0, sizeof short_units[i]);
}

static lc_shortages relieve(const lc_instance *book, lc_instance *relieved)
{
    lc_shortages shortages;
    lc_error error = {0};
    assert_ok(lc_relieve_shortages(book, &test_arena, relieved, &shortages, &error), &error);
    return shortages;
}

static void shortages_are_those_of_the_oracle(void **state)
{
    (void)state;
    int clean = 0, in_parts = 0, longer = 0;
    for (uint64_t seed = 0; seed < 4000; seed++) {
        depot drawn = draw_depot(seed);
        int64_t expected[MOST_ORDERS][FAR] = {0}, found[MOST_ORDERS][FAR] = {0};
        count_short_units(&drawn, expected);
        lc_instance relieved;
        lc_shortages shortages = relieve(&drawn.book, &relieved);
        for (size_t i = 0; i < shortages.count; i++) {
            const lc_shortage *shortage = &shortages.items[i];
            found[shortage->order][shortage->possible] = shortage->units;
            in_parts += i > 0 && shortage[-1].order == shortage->order;
        }
        assert_memory_equal(found, expected, sizeof found);
        assert_int_equal(lc_refuse_shortages(&drawn.book, &(lc_error){0}),
                         shortages.count > 0 ? LC_INFEASIBLE : LC_OK);
        clean += shortages.count == 0;
        longer += relieved.periods > drawn.book.periods;
    }
    assert_true(clean > 100 && in_parts > 100 && longer > 100);
}

static void check_part(const lc_instance *book, const lc_instance *relieved,
                       const lc_shortages *shortages, const lc_shortage *shortage)
{
    const lc_order *line = &book->orders.items[shortage->order];
    const lc_order *part = &relieved->orders.items[shortage->part];
    assert_string_equal(part->name, text("%d", shortage->order + 1));
    assert_int_equal(part->quantity, shortage->units);
    assert_int_equal(part->earliest, shortage->possible);
    assert_int_equal(part->latest, shortage->possible);
    assert_int_equal(lc_order_penalty(part, shortage->possible), 7 * (line->latest - line->due));
    assert_true(relieved->periods >= shortage->possible);

    lc_dispatch sent[] = {{line->latest, shortage->order, 1},
                          {shortage->possible, shortage->order, 1}};
    lc_assign_late_dispatches(shortages,
                              &(lc_plan){.dispatches = {.items = sent, .count = LC_COUNT(sent)}});
    assert_int_equal(sent[0].order, shortage->order);
    assert_int_equal(sent[1].order, shortage->part);
}

static int64_t units_of(const lc_instance *book)
{
    int64_t units = 0;
    for (size_t i = 0; i < book->orders.count; i++)
        units += book->orders.items[i].quantity;
    return units;
}

static void short_units_become_orders_that_indexing_leaves_alone(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        lc_instance book = draw_depot(seed).book, relieved, varied, again;
        lc_shortages shortages = relieve(&book, &relieved);
        lc_error error = {0};
        assert_ok(lc_instance_vary(&relieved, &LC_NO_VARIATION, &test_arena, &varied, &error),
                  &error);
        for (size_t i = 0; i < shortages.count; i++)
            check_part(&book, &varied, &shortages, &shortages.items[i]);
        assert_int_equal(units_of(&varied), units_of(&book));
        assert_int_equal(varied.lane_count, book.lane_count);
        assert_int_equal(relieve(&varied, &again).count, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shortages_are_those_of_the_oracle),
        cmocka_unit_test(short_units_become_orders_that_indexing_leaves_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
