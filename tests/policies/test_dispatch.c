/* The dispatches for given arrivals, against trying them all. */
#include "kit/oracle.h"
#include "policies/planners/lane/dispatch/goods.h"
#include "policies/planners/lane/plan.h"
#include "support/random.h"

enum { MOST_STEPS = 16 };

/* Brings each order in one or two parts, at most `lead` steps before its deadline. */
static lc_plan random_arrivals(const lc_lane *lane, uint64_t seed, int32_t lead, lc_arena *arena)
{
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, seed);
    lc_plan plan = {0};
    int64_t unsupplied = lane->products[0].unsupplied;
    for (int32_t i = 0; i < lane->order_count; i++) {
        const lc_demand *order = &lane->orders[i];
        int64_t units = lc_min(unsupplied, order->quantity);
        int64_t parts[] = {lc_random_between(rng, 0, units), units};
        parts[1] -= parts[0];
        unsupplied -= units;
        for (int part = 0; part < 2; part++) {
            int64_t step = lc_random_between(rng, lc_max(0, order->latest - lead), order->latest);
            LC_PUSH(arena, &plan.shipments, (lc_shipment){(int32_t)step, 0, parts[part]});
        }
    }
    lc_plan_tidy(&plan);
    return plan;
}

/* Dispatches, checks every rule, and returns the cost of all but the arrivals. */
static lc_money dispatched_cost(const lc_lane *lane, lc_plan *plan, lc_arena *arena)
{
    lc_error error = {0};
    lc_money cost;
    assert_ok(lc_plan_dispatch(lane, plan, arena, &error), &error);
    int64_t *sent = LC_NEW(arena, int64_t, lane->order_count);
    for (size_t i = 0; i < plan->dispatches.count; i++) {
        const lc_dispatch *row = &plan->dispatches.items[i];
        const lc_demand *order = &lane->orders[row->order];
        assert_in_range(row->period, order->earliest, order->latest);
        assert_true(lc_lane_may_dispatch(lane, row->period));
        assert_in_range(row->units, lane->instance->whole_orders ? order->quantity : 1,
                        order->quantity);
        sent[row->order] += row->units;
    }
    for (int32_t i = 0; i < lane->order_count; i++)
        assert_int_equal(sent[i], lane->orders[i].quantity);
    assert_ok(lc_plan_price(lane, plan, arena, &cost, &error), &error);
    for (const lc_shipment *in = plan->shipments.items;
         in < plan->shipments.items + plan->shipments.count; in++)
        cost -= lc_lane_arrival_cost(lane, 0, in->period, in->units);
    return cost;
}

typedef struct {
    const lc_lane *lane;
    int64_t arriving[MOST_STEPS], leaving[MOST_STEPS];
} trial;

static lc_money stock_cost(const trial *tried)
{
    lc_money cost = 0;
    int64_t stock = 0;
    for (int32_t step = 0; step < tried->lane->steps; step++) {
        stock += tried->arriving[step] - tried->leaving[step];
        if (stock < 0)
            return LC_MONEY_INFINITE;
        cost += lc_lane_holding_cost(tried->lane, 0, step, stock) +
                lc_lane_dispatch_cost(tried->lane, 0, step, tried->leaving[step]);
    }
    return cost;
}

/* Tries every way to send the rest of an order from step `from` on, and all later orders. */
static lc_money least_cost(trial *tried, int32_t index, int64_t sent, int32_t from)
{
    const lc_lane *lane = tried->lane;
    if (index == lane->order_count)
        return stock_cost(tried);
    const lc_demand *order = &lane->orders[index];
    if (sent == order->quantity)
        return least_cost(tried, index + 1, 0, 0);
    int64_t units = lane->instance->whole_orders ? order->quantity : 1;
    lc_money least = LC_MONEY_INFINITE;
    for (int32_t step = (int32_t)lc_max(from, order->earliest); step <= order->latest; step++) {
        if (!lc_lane_may_dispatch(lane, step))
            continue;
        tried->leaving[step] += units;
        least = lc_min(least, units * lc_lane_penalty(lane, index, step) +
                                  least_cost(tried, index, sent + units, step));
        tried->leaving[step] -= units;
    }
    return least;
}

static lc_money optimum_for(const lc_lane *lane, const lc_plan *plan)
{
    assert_true(lane->steps <= MOST_STEPS);
    trial tried = {.lane = lane};
    for (size_t i = 0; i < plan->shipments.count; i++)
        tried.arriving[plan->shipments.items[i].period] += plan->shipments.items[i].units;
    for (int32_t i = 0; i < lane->products[0].supply_count; i++)
        tried.arriving[lane->products[0].supplies[i].period] += lane->products[0].supplies[i].units;
    return least_cost(&tried, 0, 0, 0);
}

typedef struct {
    int books, missed;
    double excess; /* of all costs together over the optima's */
} score;

static score score_of(unsigned features, bool is_whole, book_size size)
{
    score found = {0};
    double costs = 0, optima = 0;
    unsigned rules = LC_WITH_SOFT_WINDOWS | LC_WITH_STOCK | LC_WITH_CLOSED_DAYS;
    for (uint64_t seed = 0; seed < 2000; seed++) {
        lc_arena arena = {0};
        lc_error error = {0};
        lc_lane lane;
        lc_instance book = random_depot(seed, features | LC_HAS_WINDOWS, rules, size, &arena);
        book.whole_orders = is_whole;
        if (lc_lane_of(&book, 0, LC_WINDOW, NULL, &arena, &lane, &error) == LC_OK) {
            lc_plan plan = random_arrivals(&lane, seed, 3, &arena);
            lc_money optimum = optimum_for(&lane, &plan);
            if (optimum < LC_MONEY_INFINITE) {
                lc_money cost = dispatched_cost(&lane, &plan, &arena);
                assert_true(cost >= optimum);
                found.books++;
                found.missed += cost > optimum;
                costs += (double)cost;
                optima += (double)optimum;
            }
        }
        lc_arena_free(&arena);
    }
    assert_true(found.books > 1500);
    found.excess = costs / optima - 1;
    return found;
}

static const book_size FEW_UNITS = {8, 1, 5, 1, 2, 1, 1}, MANY_UNITS = {8, 1, 7, 1, 30, 1, 1};
enum { VARYING = LC_HAS_VARYING_COSTS | LC_HAS_UNIT_COSTS };

static void costs_by_the_unit_are_least(void **state)
{
    (void)state;
    assert_int_equal(score_of(0, false, FEW_UNITS).missed, 0);
    assert_int_equal(score_of(VARYING, false, FEW_UNITS).missed, 0);
}

static void a_few_whole_orders_cost_least(void **state)
{
    (void)state;
    assert_int_equal(score_of(0, true, MANY_UNITS).missed, 0);
    assert_int_equal(score_of(VARYING, true, MANY_UNITS).missed, 0);
}

static void setups_cost_nearly_least(void **state)
{
    (void)state;
    for (int mix = 0; mix < 4; mix++) {
        bool is_whole = mix & 1;
        score found = score_of(LC_HAS_DISPATCH_COSTS | (mix & 2 ? VARYING : 0), is_whole,
                               is_whole ? MANY_UNITS : FEW_UNITS);
        assert_true(found.missed < found.books / 100 && found.excess < 0.001);
    }
}

static void discounts_cost_little_more(void **state)
{
    (void)state;
    assert_true(score_of(LC_HAS_DISCOUNTS | LC_HAS_DISPATCH_COSTS, false, FEW_UNITS).excess < 0.01);
}

/* One product whose orders all have penalties, and windows of up to twice `reach`. */
static lc_instance busy_book(uint64_t seed, int32_t orders, int32_t periods, int32_t reach,
                             lc_arena *arena)
{
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, seed);
    lc_instance book = {0};
    LC_PUSH(arena, &book.customers, "");
    LC_PUSH(arena, &book.products,
            (lc_product){.name = "tea", .terms = {.units_per_pallet = 10, .holding_cost = 500}});
    LC_PUSH(arena, &book.vehicles,
            (lc_vehicle){.name = "van", .terms = {.pallets = 12, .available = LC_UNLIMITED}});
    for (int32_t i = 0; i < orders; i++) {
        lc_order order = {.due = (int32_t)lc_random_between(rng, 1, periods)};
        order.earliest = (int32_t)lc_max(1, order.due - lc_random_between(rng, 0, reach));
        order.latest = order.due + (int32_t)lc_random_between(rng, 0, reach);
        order.quantity = lc_random_between(rng, 1, 50);
        order.earliness_cost = lc_random_between(rng, 1, 1000);
        order.tardiness_cost = lc_random_between(rng, 1, 2000);
        LC_PUSH(arena, &book.orders, order);
    }
    return book;
}

static lc_lane lane_of(lc_instance *book, lc_arena *arena)
{
    lc_error error = {0};
    lc_lane lane;
    assert_ok(lc_instance_index(book, arena, &error), &error);
    assert_ok(lc_lane_of(book, 0, LC_WINDOW, NULL, arena, &lane, &error), &error);
    return lane;
}

static bool lowers(lc_money *price, lc_money bound)
{
    bool is_lower = bound < *price;
    *price = lc_min(*price, bound);
    return is_lower;
}

/* A flow is cheapest exactly if no cycle of changes saves anything: Bellman & Ford's test. */
static bool has_saving_cycle(const lc_lane *lane, const lc_plan *plan, lc_arena *arena)
{
    int64_t *change = LC_NEW(arena, int64_t, lane->steps);
    lc_money *prices = LC_NEW(arena, lc_money, lane->steps);
    const lc_dispatch *rows = plan->dispatches.items, *end = rows + plan->dispatches.count;
    for (size_t i = 0; i < plan->shipments.count; i++)
        change[plan->shipments.items[i].period] += plan->shipments.items[i].units;
    for (const lc_dispatch *row = rows; row < end; row++)
        change[row->period] -= row->units;
    bool changed = true;
    for (int32_t round = 0; changed && round <= lane->steps; round++) {
        changed = false;
        int64_t stock = 0;
        for (int32_t step = 0; step + 1 < lane->steps; step++) {
            lc_money holding = lc_lane_holding_cost(lane, 0, step, 1);
            changed |= lowers(&prices[step + 1], prices[step] + holding);
            if ((stock += change[step]) > 0)
                changed |= lowers(&prices[step], prices[step + 1] - holding);
        }
        for (const lc_dispatch *row = rows; row < end; row++)
            for (int32_t step = lane->orders[row->order].earliest;
                 step <= lane->orders[row->order].latest; step++)
                changed |= lowers(&prices[row->period],
                                  prices[step] + lc_lane_penalty(lane, row->order, step) -
                                      lc_lane_penalty(lane, row->order, row->period));
    }
    return changed;
}

static void no_exchange_betters_a_busy_product(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 40; seed++) {
        lc_arena arena = {0};
        lc_instance book = busy_book(seed, seed == 0 ? 4000 : 400, seed == 0 ? 365 : 60,
                                     7 + (int32_t)seed % 8, &arena);
        lc_lane lane = lane_of(&book, &arena);
        lc_plan plan = random_arrivals(&lane, seed, 1 + (int32_t)(seed + 4) % 9, &arena);
        dispatched_cost(&lane, &plan, &arena);
        assert_false(has_saving_cycle(&lane, &plan, &arena));
        lc_arena_free(&arena);
    }
}

/* Wide windows are narrowed, and a crowd of orders uses up the searches' work. */
static void wide_and_crowded_windows_keep_the_rules(void **state)
{
    (void)state;
    for (uint64_t mix = 0; mix < 8; mix++) {
        lc_arena arena = {0};
        lc_instance book =
            mix & 4 ? busy_book(mix, 1000, 3000, 1500, &arena) : busy_book(mix, 8000, 4, 4, &arena);
        book.whole_orders = mix & 1;
        book.products.items[0].terms.dispatch_cost = mix & 2 ? LC_MONEY_UNIT : 0;
        lc_lane lane = lane_of(&book, &arena);
        lc_plan plan = random_arrivals(&lane, mix, mix & 4 ? 500 : 1, &arena);
        lc_money cost = dispatched_cost(&lane, &plan, &arena), earliest;

        lc_arrived_goods goods = {&lane, 0, plan.shipments.items,
                                  plan.shipments.items + plan.shipments.count};
        lc_dispatches rows = {0};
        assert_true(lc_dispatch_earliest(&goods, &rows, &arena));
        plan.dispatches.items = rows.items;
        plan.dispatches.count = rows.count;
        lc_error error = {0};
        assert_ok(lc_plan_price(&lane, &plan, &arena, &earliest, &error), &error);
        assert_true(cost < earliest);
        lc_arena_free(&arena);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(costs_by_the_unit_are_least),
        cmocka_unit_test(a_few_whole_orders_cost_least),
        cmocka_unit_test(setups_cost_nearly_least),
        cmocka_unit_test(discounts_cost_little_more),
        cmocka_unit_test(no_exchange_betters_a_busy_product),
        cmocka_unit_test(wide_and_crowded_windows_keep_the_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
