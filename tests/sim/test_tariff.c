#include "kit/oracle.h"
#include "sim/model/tariff/parts.h"
#include "support/limits.h"

#include <string.h>

static lc_tariff tariff_of(const lc_instance *book, int64_t most_pallets, lc_arena *arena)
{
    lc_truck_type *types = LC_NEW(arena, lc_truck_type, book->vehicles.count);
    for (size_t i = 0; i < book->vehicles.count; i++)
        types[i] = (lc_truck_type){.kind = (int32_t)i,
                                   .vehicle = (int32_t)i,
                                   .terms = book->vehicles.items[i].terms,
                                   .discount = &book->vehicles.items[i].pallet_discount};
    return lc_tariff_build(types, (int32_t)book->vehicles.count, most_pallets, arena);
}

static void assert_loads_cost(const lc_tariff *tariff, int64_t pallets, lc_money expected)
{
    int64_t loads[LC_MAX_TRUCK_KINDS], loaded = 0;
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

/* Adds a type at a time to the cheapest freight of each load. */
static lc_money *freight_by_recursion(const lc_tariff *tariff, int64_t most, lc_arena *arena)
{
    lc_money *freight = LC_NEW(arena, lc_money, most + 1);
    for (int64_t pallets = 1; pallets <= most; pallets++)
        freight[pallets] = LC_MONEY_INFINITE;
    for (int32_t i = 0; i < tariff->type_count; i++) {
        const lc_vehicle_terms *terms = &tariff->types[i].terms;
        for (int64_t pallets = most; pallets > 0; pallets--) {
            for (int64_t load = lc_min(pallets, terms->available * terms->pallets); load; load--) {
                lc_money cost = lc_trucks_cost(terms, tariff->types[i].discount,
                                               lc_ceil_div(load, terms->pallets), load);
                freight[pallets] = lc_min(freight[pallets], freight[pallets - load] + cost);
            }
        }
    }
    return freight;
}

/* Sizes with a common factor, at one rate, and now and then a dear type that breaks the pattern. */
static lc_truck_type type_of_one_rate(uint64_t seed, int32_t vehicle, const lc_discount *discount)
{
    uint64_t bits = lc_hash(seed, (uint64_t)vehicle);
    bool is_dear = vehicle == 0 && seed % 3 == 0;
    int64_t size = is_dear ? 7 : 3 * (int64_t)(1 + bits % 8);
    lc_vehicle_terms terms = {.pallets = size,
                              .cost = (is_dear ? 900 : 100) * size / 3,
                              .cost_per_pallet = 20 * (lc_money)(seed % 2),
                              .available = 2 + (int64_t)(bits >> 32) % 4};
    return (lc_truck_type){
        .kind = vehicle, .vehicle = vehicle, .terms = terms, .discount = discount};
}

static void many_limited_types_of_one_rate_are_priced_exactly(void **state)
{
    (void)state;
    enum { MOST = 250, SEARCHED_TYPES = 7, MOST_TYPES = 20 };
    for (uint64_t seed = 0; seed < 30; seed++) {
        lc_arena arena = {0};
        lc_discount discount = {.items = (lc_break[]){{2, 9}, {7, 0}}, .count = seed % 4 / 3 * 2};
        lc_truck_type types[MOST_TYPES];
        int32_t count = seed % 5 == 0 ? MOST_TYPES : SEARCHED_TYPES;
        for (int32_t i = 0; i < count; i++)
            types[i] = type_of_one_rate(seed, i, &discount);
        lc_tariff table = lc_tariff_build(types, count, MOST, &arena),
                  search = lc_tariff_build(types, count, 0, &arena);
        const lc_money *expected = freight_by_recursion(&table, MOST, &arena);
        assert_int_equal(table.tabulated, lc_min(MOST, table.capacity) + 1);
        for (int64_t pallets = 0; pallets < table.tabulated; pallets++) {
            assert_int_equal(lc_tariff_freight(&table, pallets), expected[pallets]);
            assert_loads_cost(&table, pallets, expected[pallets]);
            if (count == SEARCHED_TYPES && pallets % 11 == 0)
                assert_loads_cost(&search, pallets, expected[pallets]);
        }
        lc_arena_free(&arena);
    }
}

/* Any search that steps through the counts of the small types takes hours over these. */
static void trucks_of_vastly_different_sizes_are_mixed_at_once(void **state)
{
    (void)state;
    static const lc_discount NONE = {0};
    const int64_t ANY = LC_UNLIMITED, BILLION = 1000000000;
    const struct {
        int64_t fleet[3][4]; /* pallets, cost, cost per pallet, available */
        int64_t pallets;
        lc_money freight;
    } cases[] = {
        {{{BILLION, 312, 0, ANY}, {1, 815, 0, ANY}}, BILLION / 2, 312},
        {{{BILLION, 900, 0, 3}, {1, 7, 0, ANY}, {33, 200, 0, ANY}}, BILLION + 34, 900 + 200 + 7},
        {{{BILLION, 5, 2, ANY}, {3, 9, 0, ANY}, {7, 20, 0, ANY}}, BILLION / 2, 5 + BILLION},
        {{{2, 10, 0, ANY}, {4, 20, 0, ANY}, {BILLION + 1, 6 * BILLION, 0, ANY}},
         9 * BILLION + 1,
         45 * BILLION + 10},
        {{{BILLION, BILLION, 0, 1}, {10, 11, 0, BILLION / 100}, {1, 3, 0, ANY}},
         BILLION / 5,
         11 * BILLION / 100 + 3 * BILLION / 10},
    };
    for (size_t i = 0; i < LC_COUNT(cases); i++) {
        lc_truck_type types[3];
        for (int32_t k = 0; k < 3; k++) {
            const int64_t *row = cases[i].fleet[k];
            types[k] = (lc_truck_type){.kind = k, .vehicle = k, .discount = &NONE};
            types[k].terms = (lc_vehicle_terms){
                .pallets = row[0], .cost = row[1], .cost_per_pallet = row[2], .available = row[3]};
        }
        lc_tariff tariff = lc_tariff_build(types, 3, 0, &test_arena);
        int64_t tries = 0;
        assert_int_equal(lc_tariff_freight_beyond_table(&tariff, cases[i].pallets, &tries),
                         cases[i].freight);
        assert_in_range(tries, 1, 100);
        assert_loads_cost(&tariff, cases[i].pallets, cases[i].freight);
    }
}

static int64_t draw(uint64_t *seed, int64_t least, int64_t most)
{
    *seed = lc_hash(*seed, 1);
    return least + (int64_t)((*seed >> 8) % (uint64_t)(most - least + 1));
}

/* Up to `vehicles`, of up to `bands` each. A third of the fleets are full of ties. */
static int32_t draw_cards(uint64_t seed, int32_t vehicles, int32_t bands, int64_t largest,
                          lc_truck_type *types)
{
    static lc_break breaks[] = {{1, 2}, {3, 0}};
    static const lc_discount DISCOUNTS[] = {{0}, {breaks, 2, 2}};
    bool has_ties = seed % 3 == 0, has_weights = seed % 5 > 0, has_rates = seed % 4 == 0;
    int32_t count = 0;
    for (int32_t vehicle = (int32_t)draw(&seed, 1, vehicles); vehicle > 0; vehicle--) {
        int64_t available = draw(&seed, 0, 1) ? LC_UNLIMITED : draw(&seed, 1, 4);
        lc_money rate = has_rates ? 3 * draw(&seed, 0, 2) : 0;
        const lc_discount *discount = &DISCOUNTS[rate > 0 && draw(&seed, 0, 1)];
        for (int64_t band = draw(&seed, 1, bands); band > 0; band--, count++) {
            int64_t size = draw(&seed, 1, largest), weight = draw(&seed, 1, 2 * largest);
            lc_money cost = has_ties ? 4 * size + 2 * weight : draw(&seed, 0, 9 * largest);
            bool has_limit = has_weights && draw(&seed, 0, 30) > 0;
            types[count] = (lc_truck_type){count, vehicle, .discount = discount};
            types[count].terms = (lc_vehicle_terms){size, cost, rate, available,
                                                    .max_weight = has_limit ? weight : 0};
        }
    }
    return count;
}

enum { GRID_PALLETS = 26, GRID_WEIGHT = 50 };
typedef lc_money grid[GRID_PALLETS][GRID_WEIGHT];

/* Allows one more truck of the vehicle, of any band and with any load. */
static void add_truck_to_grid(grid costs, const lc_truck_type *types, int32_t count,
                              int32_t vehicle)
{
    for (int64_t cell = GRID_PALLETS * GRID_WEIGHT - 1; cell > 0; cell--) {
        int64_t pallets = cell / GRID_WEIGHT, weight = cell % GRID_WEIGHT;
        for (const lc_truck_type *type = types; type < types + count; type++) {
            const lc_vehicle_terms *terms = &type->terms;
            int64_t rest = terms->max_weight > 0 ? lc_max(0, weight - terms->max_weight) : 0;
            for (int64_t load = lc_min(pallets, terms->pallets);
                 type->vehicle == vehicle && load >= 0; load--)
                costs[pallets][weight] =
                    lc_min(costs[pallets][weight],
                           costs[pallets - load][rest] + terms->cost +
                               lc_discounted(terms->cost_per_pallet, type->discount, load));
        }
    }
}

static void fill_grid(grid costs, const lc_truck_type *types, int32_t count)
{
    for (int64_t cell = 0; cell < GRID_PALLETS * GRID_WEIGHT; cell++)
        costs[cell / GRID_WEIGHT][cell % GRID_WEIGHT] = cell > 0 ? LC_MONEY_INFINITE : 0;
    for (int32_t i = 0; i < count; i++) {
        bool is_useful = i == 0 || types[i].vehicle != types[i - 1].vehicle;
        for (int64_t truck = 0; is_useful && truck < types[i].terms.available; truck++) {
            grid before;
            memcpy(before, costs, sizeof before);
            add_truck_to_grid(costs, types, count, types[i].vehicle);
            is_useful = memcmp(before, costs, sizeof before) != 0;
        }
    }
}

/* Books the delivery, checks that the trucks may take it, and returns what they cost. */
static lc_money checked_booking(const lc_tariff *tariff, int64_t pallets, int64_t weight)
{
    lc_truck_load loads[LC_MAX_TRUCK_KINDS];
    int64_t booked[LC_MAX_VEHICLES + 1] = {0};
    lc_money quoted = lc_tariff_book(tariff, pallets, weight, loads), cost = 0;
    if (quoted == LC_MONEY_INFINITE)
        return quoted;
    for (int32_t i = 0; i < tariff->type_count; i++) {
        const lc_truck_type *type = &tariff->types[i];
        booked[type->vehicle] += loads[i].count;
        assert_true(booked[type->vehicle] <= type->terms.available);
        assert_in_range(loads[i].pallets, 0, loads[i].count * type->terms.pallets);
        cost += lc_trucks_cost(&type->terms, type->discount, loads[i].count, loads[i].pallets);
        pallets -= loads[i].pallets;
        if (loads[i].count > 0 && weight > 0)
            weight -= type->terms.max_weight > 0 ? loads[i].count * type->terms.max_weight : weight;
    }
    assert_int_equal(pallets, 0);
    assert_true(weight <= 0);
    assert_int_equal(cost, quoted);
    return cost;
}

static void bookings_are_the_cheapest_that_hold_and_carry(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 140; seed++) {
        lc_arena arena = {0};
        lc_truck_type types[12];
        int32_t count = draw_cards(seed, 4, 3, 7, types);
        lc_tariff tariff = lc_tariff_build(types, count, seed % 7 ? GRID_PALLETS : 4, &arena);
        grid costs;
        fill_grid(costs, types, count);
        for (int64_t cell = 0; cell < GRID_PALLETS * GRID_WEIGHT; cell += 1 + cell % 7) {
            int64_t pallets = cell / GRID_WEIGHT, weight = cell % GRID_WEIGHT;
            lc_money expected = costs[pallets][weight];
            assert_int_equal(lc_tariff_book(&tariff, pallets, weight, NULL), expected);
            assert_int_equal(checked_booking(&tariff, pallets, weight), expected);
            lc_carriage fleet = lc_tariff_fleet(&tariff, pallets, weight);
            assert_int_equal(fleet.cost, expected);
            if (expected == LC_MONEY_INFINITE)
                continue;
            assert_true(fleet.pallets >= pallets && fleet.payload >= weight);
            assert_int_equal(costs[lc_min(fleet.pallets, GRID_PALLETS - 1)]
                                  [lc_min(fleet.payload, GRID_WEIGHT - 1)],
                             expected);
        }
        for (int64_t pallets = 0; pallets < GRID_PALLETS; pallets++) {
            assert_int_equal(lc_tariff_freight(&tariff, pallets), costs[pallets][0]);
            assert_int_equal(pallets <= tariff.capacity, costs[pallets][0] < LC_MONEY_INFINITE);
            if (pallets <= tariff.capacity)
                assert_loads_cost(&tariff, pallets, costs[pallets][0]);
        }
        for (int64_t weight = 0; weight < GRID_WEIGHT; weight++)
            assert_int_equal(weight <= tariff.payload, costs[0][weight] < LC_MONEY_INFINITE);
        lc_arena_free(&arena);
    }
}

/* The table and the search share no method, so each checks the other where no grid reaches. */
static void long_cards_cost_the_same_by_table_and_by_search(void **state)
{
    (void)state;
    for (uint64_t seed = 1; seed <= 30; seed++) {
        lc_arena arena = {0};
        lc_truck_type types[LC_MAX_TRUCK_KINDS];
        int32_t count = draw_cards(seed, seed % 10 ? 3 : 16, 16, 33, types);
        lc_tariff table = lc_tariff_build(types, count, 120, &arena);
        assert_true(table.frontier_count > 10 || !table.has_weight_limits);
        uint64_t dice = seed;
        for (int i = 0; i < 20; i++) {
            int64_t pallets = draw(&dice, 0, lc_max(1, table.frontier_count) - 1);
            int64_t weight = draw(&dice, 1, 1 + 3 * pallets);
            assert_int_equal(checked_booking(&table, pallets, weight),
                             lc_tariff_book(&table, pallets, weight, NULL));
        }
        lc_arena_free(&arena);
    }
}

static lc_truck_type band(int32_t vehicle, int64_t pallets, lc_money cost, int64_t kilos,
                          int64_t available)
{
    static const lc_discount NONE = {0};
    return (lc_truck_type){
        .vehicle = vehicle,
        .terms = {pallets, cost, .available = available, .max_weight = kilos * LC_MONEY_UNIT},
        .discount = &NONE};
}

/* Any search that steps through the counts takes hours over these. */
static void vast_deliveries_are_booked_in_few_tries(void **state)
{
    (void)state;
    const int64_t ANY = LC_UNLIMITED, MANY = 10000000;
    const struct {
        lc_truck_type types[4];
        int64_t pallets, kilos;
        lc_money cost;
    } cases[] = {
        /* One consignment tops up the trailers, by pallets and then by weight. */
        {{band(0, 33, 640, 24000, ANY), band(1, 6, 210, 3200, ANY), band(2, 1, 62, 1000, 1),
          band(2, 2, 108, 2000, 1)},
         33 * MANY + 2,
         24000 * MANY,
         640 * MANY + 108},
        {{band(0, 33, 640, 24000, ANY), band(1, 6, 210, 3200, ANY), band(2, 1, 62, 1000, 1),
          band(2, 2, 108, 2000, 1)},
         MANY,
         24000 * MANY + 2001,
         640 * MANY + 210},
        /* Both sides bind. The first three cost 5 a pallet and 1 a kilo, but sizes are even. */
        {{band(0, 2, 20, 10, ANY), band(1, 10, 52, 2, ANY), band(2, 6, 36, 6, ANY),
          band(3, 1, 900, 1, ANY)},
         12 * MANY - 1,
         12 * MANY - 1,
         72 * MANY},
        /* A cheap card runs out. */
        {{band(0, 4, 4, 1, MANY), band(0, 1, 4, 4, MANY), band(1, 1, 100, 1, ANY),
          band(2, 2, 201, 2, ANY)},
         5 * MANY / 2 + 1,
         5 * MANY / 2 + 1,
         4 * MANY + 100},
    };
    for (size_t i = 0; i < LC_COUNT(cases); i++) {
        lc_tariff tariff = lc_tariff_build(cases[i].types, 4, 0, &test_arena);
        int64_t weight = cases[i].kilos * LC_MONEY_UNIT, tries = 0;
        lc_truck_load loads[4];
        assert_int_equal(lc_search_fleet(&tariff, cases[i].pallets, weight, loads, &tries),
                         cases[i].cost);
        assert_in_range(tries, 1, 300);
        assert_int_equal(checked_booking(&tariff, cases[i].pallets, weight), cases[i].cost);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(freight_is_the_cheapest_mix),
        cmocka_unit_test(a_billion_pallets_need_no_long_table),
        cmocka_unit_test(many_limited_types_of_one_rate_are_priced_exactly),
        cmocka_unit_test(trucks_of_vastly_different_sizes_are_mixed_at_once),
        cmocka_unit_test(bookings_are_the_cheapest_that_hold_and_carry),
        cmocka_unit_test(long_cards_cost_the_same_by_table_and_by_search),
        cmocka_unit_test(vast_deliveries_are_booked_in_few_tries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
