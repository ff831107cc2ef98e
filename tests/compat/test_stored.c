/*
 * What users stored with each release must open in this one. The files beside this test are never
 * edited; a new release adds a folder. tests/api/test_install.c builds each program.c.
 */
#include "kit/kit.h"

#define FIRST SOURCE_DIR "/tests/compat/1.0"

/* Cbc reaches the same two optima on the exported models. */
static void assert_optima(const char *out)
{
    csv_file costs = read_csv(out, "costs.csv");
    assert_string_equal(csv_text(&costs, 0, "total_cost"), "606.25");
    assert_string_equal(csv_text(&costs, 1, "total_cost"), "537");
}

static void the_book_has_the_same_optima(void **state)
{
    (void)state;
    const char *out = scratch_folder();
    assert_exit(laycan("compare " FIRST "/book --out %s", out), 0);
    assert_optima(out);
}

static void the_plan_has_the_same_cost(void **state)
{
    (void)state;
    const char *out = scratch_folder();
    assert_exit(laycan("replay " FIRST "/book --plan " FIRST "/plan --out %s", out), 0);
    assert_optima(out);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_book_has_the_same_optima),
        cmocka_unit_test(the_plan_has_the_same_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
