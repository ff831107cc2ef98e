/*
 * Each relaxation of `large` on its own, so that no other hides a false bound by ending the run.
 * For a longer run, give the first seed and their number as arguments.
 */
#include "kit/planned.h"
#include "policies/follow_plan.h"
#include "policies/planners/large/beam.h"
#include "policies/planners/large/decomposition.h"
#include "policies/planners/large/pool.h"
#include "policies/planners/large/pricing.h"
#include "support/limits.h"

#include <inttypes.h>
#include <stdlib.h>

static uint64_t first_seed = 0, seed_count = 2400;

static const double MOST_BYTES = 1e8;

typedef enum { PRICING, POOL, EXCHANGE, DECOMPOSITION, BEAM, METHODS } method;

static const char *const NAMES[METHODS] = {"pricing", "pool", "exchange", "decomposition", "beam"};

typedef struct {
    int lanes, bundled, faults;
    int ran[METHODS], tight[METHODS]; /* within a hundredth of the optimum */
} score;

typedef struct {
    uint64_t seed;
    lc_instance book;
    lc_dispatch_rule rule;
    lc_lane lane;
    lc_money optimum;
    lc_market market;
    lc_money misses[METHODS]; /* the least distance from the optimum */
    score *score;
    lc_arena arena;
} trial;

static lc_meter ample_meter(void)
{
    return lc_meter_start(&(lc_effort){.work = 0.05, .jobs = 1});
}

static void note(trial *tried, method which, lc_money miss)
{
    tried->misses[which] = lc_min(tried->misses[which], miss);
    if (miss >= 0)
        return;
    print_error("seed %" PRIu64 " (%s): %s is %s beyond the optimum, %s\n", tried->seed,
                lc_rules_in_force(&tried->book, &tried->arena), NAMES[which],
                lc_money_text(-miss).text, lc_money_text(tried->optimum).text);
    tried->score->faults++;
}

static void check_bound(trial *tried, method which, double bound)
{
    assert_true(bound < 1e-3 * LC_FAR);
    if (bound > 0)
        note(tried, which,
             tried->optimum -
                 lc_sure_bound(&tried->market, bound, lc_money_to_double(tried->optimum)));
}

static void check_beam(trial *tried, const lc_goods *goods, const lc_exchange *exchange)
{
    lc_meter meter = ample_meter();
    lc_plan plan;
    if (!lc_search_by_beam(goods, exchange, (lc_beam_settings){.width = 8}, &meter, &tried->arena,
                           &plan))
        return;
    lc_plan_tidy(&plan);
    if (!lc_plan_fits_trucks(&tried->lane, &plan))
        return;
    lc_error error = {0};
    lc_task task = {&tried->lane, &(lc_planning){0}, LC_DEFAULT_EFFORT, &tried->arena, &error};
    lc_solution found = LC_NO_SOLUTION;
    assert_ok(lc_solution_offer(&task, &plan, &found), &error);
    lc_plan_to_instance(&tried->lane, &found.plan);
    lc_ledger ledger;
    assert_ok(lc_follow_plan(&tried->book, 0, tried->rule, &found.plan, NULL, &tried->arena,
                             &ledger, &error),
              &error);
    assert_int_equal(lc_ledger_total(&ledger), found.cost);
    note(tried, BEAM, found.cost - tried->optimum);
}

static lc_parcels parcels_of(trial *tried, bool takes_all)
{
    lc_parcels parcels = {0};
    for (int32_t i = 0; i < tried->lane.product_count; i++)
        if (takes_all || lc_suits_parcels(&tried->lane, i))
            lc_parcels_add_product(&parcels, &tried->lane, i, &tried->arena);
    lc_parcels_sort(&parcels);
    return parcels;
}

static void check_pricing(trial *tried)
{
    lc_meter meter = ample_meter();
    lc_goods goods = {&tried->market, .parcels = parcels_of(tried, false)};
    lc_plan lots = {0};
    check_bound(tried, PRICING,
                lc_find_prices(&tried->market, &goods.parcels,
                               1.2 * lc_money_to_double(tried->optimum), &meter, &tried->arena,
                               &lots));
    lc_parcels_add_lots(&goods.parcels, &tried->lane, &lots, &tried->arena);
    lc_parcels_sort(&goods.parcels);
    check_beam(tried, &goods, NULL);
}

static void check_pool(trial *tried)
{
    lc_parcels parcels = parcels_of(tried, true);
    for (int halves = 0; halves <= (tried->lane.features & LC_HAS_WEIGHTS ? 2 : 0); halves++) {
        lc_meter meter = ample_meter();
        lc_market market = lc_market_open(&tried->lane, 0.5 * halves, &tried->arena);
        double *loads = LC_NEW(&tried->arena, double, tried->lane.steps);
        check_bound(tried, POOL, lc_parcels_price(&parcels, &market, loads, &meter));
        check_bound(tried, POOL, lc_pooled_bound(&market, &parcels, &meter));
    }
}

static void check_exchange(trial *tried, double sweeps)
{
    lc_meter meter = ample_meter();
    lc_parcels parcels = parcels_of(tried, false);
    lc_goods goods = {&tried->market,
                      .parcels = lc_parcels_bundle(&parcels, &tried->lane, &tried->arena)};
    tried->score->bundled += goods.parcels.all.count < parcels.all.count;
    lc_reach reach = {.surcharge = lc_truck_cost(&tried->market) / 4};
    if (!lc_goods_outline(&goods, reach, MOST_BYTES, &meter, &tried->arena))
        return;
    lc_exchange exchange = lc_exchange_open(&goods, lc_truck_cost(&tried->market), &tried->arena);
    assert_non_null(exchange.steps);
    lc_goods_furnish(&goods, &tried->arena);
    assert_true(lc_exchange_trade(&exchange, sweeps, &meter));
    meter = ample_meter();
    check_bound(tried, EXCHANGE, lc_exchange_bound(&exchange, &meter));
    check_beam(tried, &goods, &exchange);
}

static void check_decomposition(trial *tried, double sweeps)
{
    for (int32_t i = 0; i < tried->lane.product_count; i++)
        if (lc_is_loose(&tried->lane, i))
            return;
    lc_meter meter = ample_meter();
    check_bound(tried, DECOMPOSITION,
                lc_decomposition_bound(&tried->market, sweeps, MOST_BYTES, &meter));
}

static void check_lane(trial *tried)
{
    lc_error error = {0};
    assert_ok(lc_lane_of(&tried->book, 0, tried->rule, NULL, &tried->arena, &tried->lane, &error),
              &error);
    tried->market = lc_market_open(&tried->lane, 0, &tried->arena);
    if (!tried->market.workhorse)
        return;
    for (method each = 0; each < METHODS; each++)
        tried->misses[each] = LC_MONEY_INFINITE;
    check_pricing(tried);
    check_pool(tried);
    check_exchange(tried, 2);
    check_exchange(tried, 40);
    check_decomposition(tried, tried->seed % 4 == 0 ? 1 : 20);
    tried->score->lanes++;
    for (method each = 0; each < METHODS; each++) {
        tried->score->ran[each] += tried->misses[each] < LC_MONEY_INFINITE;
        tried->score->tight[each] += tried->misses[each] <= tried->optimum / 100;
    }
}

/* `tight` is the least share of its lanes on which each must be so. */
static void check_score(const score *total, uint64_t books, double tight)
{
    for (method each = 0; each < METHODS; each++)
        print_message("%s ran on %d of %d lanes, and was tight on %d\n", NAMES[each],
                      total->ran[each], total->lanes, total->tight[each]);
    assert_int_equal(total->faults, 0);
    assert_true(total->lanes > (int)books / 3);
    for (method each = 0; each < METHODS; each++) {
        assert_true(total->ran[each] > total->lanes / 3);
        assert_true(total->tight[each] > tight * total->ran[each]);
    }
}

/* Each strains some argument that the relaxations rest on. */
enum {
    CHEAP_HOLDING = 1 << 0,
    FREE_HOLDING = 1 << 1,
    FREE_TRUCK = 1 << 2,
    ODD_PALLETS = 1 << 3, /* for mixed products: one unit, or the most there can be */
    FORBIDDING_COSTS = 1 << 4,
    NO_PALLET_COSTS = 1 << 5 /* so that the exchange charges for weight */
};

static unsigned twists_of(uint64_t seed)
{
    uint64_t often = lc_hash(seed, 1), seldom = often & lc_hash(seed, 2) & lc_hash(seed, 3);
    return (unsigned)(seldom | (often & (CHEAP_HOLDING | NO_PALLET_COSTS)));
}

/* As a user might write to rule a day out. It dwarfs the cost of any good plan. */
static const lc_money FORBIDDING = 98765432 * LC_MONEY_UNIT + 10000;

static void twist_product(lc_product *product, unsigned twists, uint64_t draw)
{
    if (twists & CHEAP_HOLDING) {
        product->terms.holding_cost /= 10;
        for (size_t i = 0; i < product->holding_discount.count; i++)
            product->holding_discount.items[i].rate /= 10;
    }
    if ((twists & FREE_HOLDING) && draw % 2 == 0) {
        product->terms.holding_cost = 0;
        product->holding_discount.count = 0;
    }
    if ((twists & ODD_PALLETS) && product->is_mixed)
        product->terms.units_per_pallet = draw % 3 == 0 ? LC_MAX_CAPACITY : 1;
    if ((twists & FORBIDDING_COSTS) && product->overrides.count > 0)
        product->overrides.items[draw % product->overrides.count].terms.unit_cost = FORBIDDING;
}

static void twist_vehicle(lc_vehicle *vehicle, unsigned twists, bool is_first)
{
    bool is_free = (twists & FREE_TRUCK) && is_first;
    vehicle->terms.cost = is_free ? 0 : vehicle->terms.cost;
    if (is_free || (twists & NO_PALLET_COSTS)) {
        vehicle->terms.cost_per_pallet = 0;
        vehicle->pallet_discount.count = 0;
    }
}

static lc_instance twisted_rows(uint64_t seed, unsigned rules, book_size size, lc_arena *arena)
{
    static const unsigned FEATURES[] = {ALL_FEATURES, ALL_FEATURES, LC_HAS_WINDOWS,
                                        LC_HAS_WINDOWS | LC_HAS_TRUCK_LIMITS};
    lc_instance book = random_depot_rows(seed, FEATURES[lc_hash(seed, 4) % LC_COUNT(FEATURES)],
                                         rules & ~(unsigned)LC_WITH_SUPPLIERS, size, arena);
    unsigned twists = twists_of(seed);
    for (size_t i = 0; i < book.products.count; i++)
        twist_product(&book.products.items[i], twists, lc_hash(seed, 5 + i));
    for (size_t i = 0; i < book.vehicles.count; i++)
        twist_vehicle(&book.vehicles.items[i], twists, i == 0);
    for (size_t i = 0; i < book.orders.count && (twists & FORBIDDING_COSTS); i++)
        if (book.orders.items[i].tardiness_cost > 0)
            book.orders.items[i].tardiness_cost = FORBIDDING;
    return book;
}

static void draw_book(trial *tried, unsigned rules, book_size size)
{
    lc_error error = {0};
    tried->rule = tried->seed % 5 == 0 ? LC_ON_TIME : LC_WINDOW;
    tried->book = twisted_rows(tried->seed, rules, size, &tried->arena);
    assert_ok(lc_instance_index(&tried->book, &tried->arena, &error), &error);
}

static void none_passes_brute_force(void **state)
{
    (void)state;
    score total = {0};
    for (uint64_t seed = first_seed; seed < first_seed + seed_count; seed++) {
        trial tried = {.seed = seed, .score = &total};
        unsigned rules = seed % 7 == 0 ? 0 : ALL_RULES;
        book_size size = rules ? TINY_DEPOT : TINY_BOOK;
        draw_book(&tried, rules, size);
        lc_instance rows = twisted_rows(seed, rules, size, &tried.arena);
        tried.optimum = brute_force(&rows, tried.rule, NULL);
        if (tried.optimum < LC_MONEY_INFINITE)
            check_lane(&tried);
        lc_arena_free(&tried.arena);
    }
    check_score(&total, seed_count, 0.2);
}

/* By a planner that shares nothing with the relaxations, or infinite if it finds no proof. */
static lc_money proven_optimum(trial *tried)
{
    lc_error error = {0};
    lc_solution found = LC_NO_SOLUTION;
    if (lc_lane_of(&tried->book, 0, tried->rule, NULL, &tried->arena, &tried->lane, &error) !=
        LC_OK)
        return LC_MONEY_INFINITE;
    lc_task task = {
        &tried->lane, &(lc_planning){0}, {.work = 0.003, .jobs = 1}, &tried->arena, &error};
    bool suits_exact = lc_planner_takes(&lc_planner_exact, &tried->lane);
    lc_status status =
        lc_planner_run(suits_exact ? &lc_planner_exact : &lc_planner_mip, &task, &found);
    assert_true(status == LC_OK || status == LC_INFEASIBLE);
    return lc_solution_is_optimal(&found) ? found.cost : LC_MONEY_INFINITE;
}

/* Here stock can run far ahead, so the ranges of the positions bind. */
static void none_passes_a_proof_over_many_steps(void **state)
{
    (void)state;
    const book_size sizes[] = {{30, 2, 8, 3, 12, 6, 6},
                               {40, 1, 14, 3, 30, 8, 5},
                               {20, 4, 4, 3, 8, 5, 8},
                               {12, 2, 4, 2, 200, 4, 30}};
    uint64_t count = seed_count / 20;
    score total = {0};
    for (uint64_t seed = first_seed; seed < first_seed + count; seed++) {
        trial tried = {.seed = seed, .score = &total};
        draw_book(&tried, seed % 3 == 0 ? 0 : ALL_RULES, sizes[seed % LC_COUNT(sizes)]);
        tried.optimum = proven_optimum(&tried);
        if (tried.optimum < LC_MONEY_INFINITE)
            check_lane(&tried);
        lc_arena_free(&tried.arena);
    }
    check_score(&total, count, 0.05);
}

/* The exchange trades in bundles of small parcels, but its bound must let them part company. */
static void none_passes_a_proof_with_bundles(void **state)
{
    (void)state;
    score total = {0};
    for (uint64_t seed = first_seed; seed < first_seed + seed_count / 100; seed++) {
        trial tried = {.seed = seed, .rule = LC_WINDOW, .score = &total};
        tried.book = random_depot_rows(seed, LC_HAS_WINDOWS, LC_WITH_WEIGHT | LC_WITH_SOFT_WINDOWS,
                                       (book_size){4, 4, 150, 2, 3, 9, 60}, &tried.arena);
        for (size_t i = 0; i < tried.book.products.count; i++)
            tried.book.products.items[i].is_mixed = true;
        lc_error error = {0};
        assert_ok(lc_instance_index(&tried.book, &tried.arena, &error), &error);
        tried.optimum = proven_optimum(&tried);
        if (tried.optimum < LC_MONEY_INFINITE)
            check_lane(&tried);
        lc_arena_free(&tried.arena);
    }
    assert_int_equal(total.faults, 0);
    assert_true(total.bundled > total.lanes / 2 && total.tight[EXCHANGE] > 0);
}

/* Each is best brought and sent when due, on one full truck: its lateness cancels in the sums. */
static void prohibitive_costs_do_not_round_a_bound_up(void **state)
{
    (void)state;
    score total = {0};
    for (uint64_t seed = 0; seed < 100; seed++) {
        trial tried = {.seed = seed, .rule = LC_WINDOW, .score = &total};
        int64_t units = 100 + (int64_t)(lc_hash(seed, 0) % 100);
        lc_product product = {.name = "P",
                              .terms = {.units_per_pallet = units, .holding_cost = LC_MONEY_UNIT}};
        lc_vehicle van = {
            .name = "V",
            .terms = {.pallets = 1, .cost = 50 * LC_MONEY_UNIT, .available = LC_UNLIMITED}};
        LC_PUSH(&tried.arena, &tried.book.customers, "");
        LC_PUSH(&tried.arena, &tried.book.products, product);
        LC_PUSH(&tried.arena, &tried.book.vehicles, van);
        for (int32_t due = 1; due <= 3; due++) {
            lc_order order = {.earliest = due, .due = due, .latest = due + 3, .quantity = units};
            order.tardiness_cost = FORBIDDING - 10000 * (lc_money)(lc_hash(seed, due) % 1000);
            LC_PUSH(&tried.arena, &tried.book.orders, order);
            tried.optimum += van.terms.cost;
        }
        lc_error error = {0};
        assert_ok(lc_instance_index(&tried.book, &tried.arena, &error), &error);
        check_lane(&tried);
        lc_arena_free(&tried.arena);
    }
    check_score(&total, 100, 0.99);
}

int main(int argc, char **argv)
{
    if (argc == 3) {
        first_seed = strtoull(argv[1], NULL, 10);
        seed_count = strtoull(argv[2], NULL, 10);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(none_passes_brute_force),
        cmocka_unit_test(none_passes_a_proof_over_many_steps),
        cmocka_unit_test(none_passes_a_proof_with_bundles),
        cmocka_unit_test(prohibitive_costs_do_not_round_a_bound_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
