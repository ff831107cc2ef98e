/* Deliveries that just fit their trucks, shared out among bookings. */
#include "analysis/plan/bookings.h"
#include "kit/kit.h"
#include "support/random.h"

enum { PRODUCTS = 5, VEHICLES = 3, ARRIVAL = 5, TWELFTHS = 12 };

typedef struct {
    lc_instance book;
    lc_lane_outcome lane;
    int64_t pallets, weight;
} delivery;

/* Every pallet's size divides twelve, so twelfths count mixed ones exactly. */
static void draw_goods(delivery *drawn, gsl_rng *random, int64_t most_units)
{
    static const int64_t SIZES[] = {1, 2, 3, 4, 6, 12};
    int64_t twelfths = 0;
    for (int32_t i = 0; i < PRODUCTS; i++) {
        int64_t size = SIZES[lc_random_between(random, 0, 5)];
        int64_t units = lc_random_between(random, 1, most_units);
        lc_product product = {text("P%d", i), .terms.units_per_pallet = size};
        product.is_mixed = lc_random_between(random, 0, 1);
        product.weight = lc_random_between(random, 1, 60);
        twelfths +=
            product.is_mixed ? units * TWELFTHS / size : lc_ceil_div(units, size) * TWELFTHS;
        drawn->weight += units * product.weight;
        LC_PUSH(&test_arena, &drawn->book.products, product);
        LC_PUSH(&test_arena, &drawn->lane.plan.shipments, (lc_shipment){ARRIVAL, i, units});
    }
    drawn->pallets = lc_ceil_div(twelfths, TWELFTHS);
}

/* Each truck may carry `slack_pct` more than its pallets weigh on average. */
static delivery draw_delivery(uint64_t seed, int64_t most_units, int64_t slack_pct)
{
    lc_random stream;
    gsl_rng *random = lc_random_seed(&stream, seed);
    delivery drawn = {.book = {.today = 1}};
    LC_PUSH(&test_arena, &drawn.book.customers, "");
    draw_goods(&drawn, random, most_units);
    int64_t left = drawn.pallets, each = lc_ceil_div(drawn.weight, drawn.pallets);
    for (int32_t i = 0; i < VEHICLES && left > 0; i++) {
        int64_t pallets = i + 1 < VEHICLES ? lc_random_between(random, 1, left) : left;
        lc_vehicle_terms terms = {pallets + (int64_t)(seed % 3), .cost_per_pallet = seed % 2,
                                  .available = 1, .lead_time = i,
                                  .max_weight = pallets * each * (100 + slack_pct) / 100};
        LC_PUSH(&test_arena, &drawn.book.vehicles, (lc_vehicle){text("V%d", i), .terms = terms});
        LC_PUSH(&test_arena, &drawn.lane.plan.trucks, (lc_trucks){ARRIVAL, i, 1, pallets});
        left -= pallets;
    }
    lc_error error = {0};
    assert_ok(lc_instance_index(&drawn.book, &test_arena, &error), &error);
    return drawn;
}

/* Returns whether any booking needs restacking. */
static bool check_delivery(delivery drawn)
{
    lc_plan planned = lc_plan_copy(&drawn.lane.plan, &test_arena);
    lc_bookings bookings =
        lc_bookings_of(&drawn.book, &(lc_outcome){.lanes = &drawn.lane}, &test_arena);
    assert_int_equal(bookings.count, drawn.lane.plan.trucks.count);
    int64_t units[PRODUCTS] = {0}, weight = 0, pallets = 0;
    bool restacks = false, overloads = false;
    for (size_t i = 0; i < bookings.count; i++) {
        const lc_booking *booking = &bookings.items[i];
        int32_t kind = booking->trucks.kind;
        lc_vehicle_terms terms = drawn.book.vehicles.items[kind].terms;
        int64_t listed = 0, full_pallets = 0;
        for (size_t row = 0; row < booking->goods.count; row++) {
            lc_shipment goods = booking->goods.items[row];
            const lc_product *product = &drawn.book.products.items[goods.product];
            int64_t size = product->terms.units_per_pallet;
            units[goods.product] += goods.units;
            listed += goods.units * product->weight;
            full_pallets += goods.units / size;
        }
        assert_int_equal(booking->book_period, ARRIVAL - bookings.count + 1 + i);
        assert_int_equal(booking->is_in_stages, bookings.count > 1);
        assert_int_equal(booking->needs_restacking, listed != booking->weight);
        assert_in_range(booking->trucks.pallets + booking->split_pallets, full_pallets,
                        terms.pallets);
        assert_in_range(booking->weight, 0, terms.max_weight);
        assert_int_equal(drawn.lane.plan.trucks.items[kind].pallets, booking->trucks.pallets);
        if (terms.cost_per_pallet > 0)
            assert_int_equal(booking->trucks.pallets, planned.trucks.items[kind].pallets);
        pallets += booking->trucks.pallets;
        weight += booking->weight;
        restacks |= booking->needs_restacking;
        overloads |= listed > terms.max_weight;
    }
    for (int32_t i = 0; i < PRODUCTS; i++)
        assert_int_equal(units[i], drawn.lane.plan.shipments.items[i].units);
    assert_int_equal(weight, drawn.weight);
    assert_int_equal(pallets, drawn.pallets);
    assert_int_equal(overloads, restacks);
    return restacks;
}

static void all_goods_are_loaded_and_no_booking_passes_its_limits(void **state)
{
    (void)state;
    int tight = 0, roomy = 0;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        tight += check_delivery(draw_delivery(seed, 30, 0));
        roomy += check_delivery(draw_delivery(seed, 30, 30));
        check_delivery(draw_delivery(seed, 100000000, 1));
    }
    assert_true(tight > 100);
    assert_true(roomy < 50);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(all_goods_are_loaded_and_no_booking_passes_its_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
