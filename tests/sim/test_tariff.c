#include "kit/oracle.h"

static lc_tariff tariff_of(const lc_instance *book, int64_t most_pallets, lc_arena *arena)
{
    lc_truck_type *types = LC_NEW(arena, lc_truck_type, book->vehicles.count);
    for (size_t i = 0; i < book->vehicles.count; i++)
        types[i] = (lc_truck_type){.vehicle = (int32_t)i,
                                   .terms = book->vehicles.items[i].terms,
                                   .discount = &book->vehicles.items[i].pallet_discount};
    return lc_tariff_build(types, (int32_t)book->vehicles.count, most_pallets, arena);
}

static void assert_loads_cost(const lc_tariff *tariff, int64_t pallets, lc_money expected)
{
    int64_t loads[8], loaded = 0;
    lc_money cost = 0;
    lc_tariff_loads(tariff, pallets, loads);
    for (int32_t i = 0; i < tariff->type_count; i++) {
        const lc_truck_type *type = &tariff->types[i];
        int64_t trucks = lc_ceil_div(loads[i], type->terms.pallets);
        assert_true(trucks <= type->terms.available);
        cost += lc_trucks_cost(&type->terms, type->discount, trucks, loads[i]);
        loaded += loads[i];
    }
    assert_int_equal(loaded, pallets);
    assert_int_equal(cost, expected);
}

static lc_instance random_fleet(uint64_t seed, unsigned features, lc_arena *arena)
{
    features |= LC_HAS_PALLET_COSTS | LC_HAS_DISCOUNTS;
    return random_book(seed, features, (book_size){1, 1, 1, 4, 1, 1, 9}, arena);
}

static void freight_is_the_cheapest_mix(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 600; seed++) {
        lc_arena arena = {0};
        lc_instance book = random_fleet(seed, LC_HAS_TRUCK_LIMITS, &arena);
        lc_tariff tariff = tariff_of(&book, seed % 2 ? 100 : 3, &arena);
        for (int64_t pallets = 0; pallets <= 24; pallets++) {
            lc_money expected = brute_force_freight(&book, 1, pallets);
            assert_int_equal(lc_tariff_freight(&tariff, pallets), expected);
            if (expected < LC_MONEY_INFINITE)
                assert_loads_cost(&tariff, pallets, expected);
        }
        lc_arena_free(&arena);
    }
}

static void a_billion_pallets_need_no_long_table(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 300; seed++) {
        lc_arena arena = {0};
        lc_instance book = random_fleet(seed, 0, &arena);
        lc_tariff table = tariff_of(&book, 1000000000, &arena),
                  search = tariff_of(&book, 0, &arena);
        assert_in_range(table.tabulated, 2, 1000);
        for (int64_t pallets = 1000000000; pallets < 1000000010; pallets++) {
            assert_loads_cost(&table, pallets, lc_tariff_freight(&search, pallets));
            assert_loads_cost(&search, pallets, lc_tariff_freight(&table, pallets));
        }
        lc_arena_free(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(freight_is_the_cheapest_mix),
        cmocka_unit_test(a_billion_pallets_need_no_long_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
