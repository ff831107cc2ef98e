#include "kit/planned.h"

/* Ten days that each need a tenth of a mixed pallet, and a van that would hold them all. */
static lc_money cost_with_holding(lc_money holding_cost)
{
    lc_instance book = {0};
    LC_PUSH(&test_arena, &book.customers, "");
    LC_PUSH(&test_arena, &book.products,
            (lc_product){.name = "tea",
                         .is_mixed = true,
                         .terms = {.units_per_pallet = 10, .holding_cost = holding_cost}});
    LC_PUSH(&test_arena, &book.vehicles,
            (lc_vehicle){
                .name = "van",
                .terms = {.pallets = 6, .cost = 100 * LC_MONEY_UNIT, .available = LC_UNLIMITED}});
    for (int32_t day = 1; day <= 10; day++)
        LC_PUSH(&test_arena, &book.orders,
                (lc_order){.earliest = day, .due = day, .latest = day, .quantity = 1});
    lc_error error = {0};
    assert_ok(lc_instance_index(&book, &test_arena, &error), &error);
    return planned(&(lc_planning){.planner = &lc_planner_quick}, LC_DEFAULT_EFFORT, &book,
                   LC_ON_TIME, NULL, &test_arena)
        .cost;
}

static void mixed_lots_share_a_truck_while_that_pays(void **state)
{
    (void)state;
    assert_int_equal(cost_with_holding(LC_MONEY_UNIT), (100 + 45) * LC_MONEY_UNIT);
    assert_int_equal(cost_with_holding(60 * LC_MONEY_UNIT), 5 * (100 + 60) * LC_MONEY_UNIT);
    assert_int_equal(cost_with_holding(200 * LC_MONEY_UNIT), 10 * (100 * LC_MONEY_UNIT));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mixed_lots_share_a_truck_while_that_pays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
