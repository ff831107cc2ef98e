/* The MIP layer on the linked solver, Cbc and HiGHS, against enumeration. */
#include "kit/kit.h"
#include "support/mip/solver.h"
#include "support/mip/write.h"
#include "support/random.h"

#include <string.h>

enum { SMALL_COLUMNS = 6, SMALL_RANGE = 4 };

/* Integer columns in 0..3, under rows of every sense. Some of these have no solution. */
static lc_mip small_model(uint64_t seed)
{
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, seed);
    lc_mip mip = {.arena = &test_arena, .constant = 0.25};
    for (int i = 0; i < SMALL_COLUMNS; i++)
        lc_mip_column(&mip, lc_integer((double)lc_random_between(rng, -900, 900) / 100, 3), "x");
    for (lc_sense sense = LC_AT_MOST; sense <= LC_AT_LEAST; sense++) {
        int32_t row = lc_mip_row(&mip, sense, (double)lc_random_between(rng, 0, 40), "row");
        for (int i = 0; i < 8; i++) { /* more terms than columns, so some add up */
            int32_t column = (int32_t)lc_random_between(rng, 0, SMALL_COLUMNS - 1);
            lc_mip_term(&mip, row, column, (double)lc_random_between(rng, -3, 9));
        }
    }
    return mip;
}

static double enumerated_optimum(const lc_mip *mip)
{
    double best = INFINITY;
    for (int code = 0; code < 1 << 2 * SMALL_COLUMNS; code++) {
        double values[SMALL_COLUMNS], sums[3] = {0}, cost = mip->constant;
        for (int i = 0; i < SMALL_COLUMNS; i++) {
            values[i] = (code >> 2 * i) % SMALL_RANGE;
            cost += values[i] * mip->columns.items[i].cost;
        }
        for (const lc_term *term = mip->terms.items; term < mip->terms.items + mip->terms.count;
             term++)
            sums[term->row] += term->coefficient * values[term->column];
        const lc_row *rows = mip->rows.items;
        if (sums[0] <= rows[0].limit && sums[1] == rows[1].limit && sums[2] >= rows[2].limit)
            best = fmin(best, cost);
    }
    return best;
}

/* Equality knapsacks with slacks, after Cornuejols & Dawande: tiny, yet far too hard to prove. */
static lc_mip hard_model(void)
{
    enum { ROWS = 5, ITEMS = 40 };
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, 7);
    lc_mip mip = {.arena = &test_arena};
    for (int i = 0; i < ITEMS; i++)
        lc_mip_column(&mip, lc_integer(0, 1), "item");
    for (int i = 0; i < ROWS; i++) {
        int32_t row = lc_mip_row(&mip, LC_EQUAL, 1000, "split");
        for (int item = 0; item < ITEMS; item++)
            lc_mip_term(&mip, row, item, (double)lc_random_between(rng, 1, 99));
        lc_mip_term(&mip, row, lc_mip_column(&mip, lc_continuous(1, INFINITY), "short"), 1);
    }
    return mip;
}

static lc_mip_result solved(const lc_solver *solver, const lc_mip *mip, lc_mip_request request)
{
    lc_error error = {0};
    lc_mip_result result;
    assert_ok(lc_mip_solve(solver, mip, &request, &test_arena, &result, &error), &error);
    return result;
}

static void check_against_enumeration(const lc_solver *solver, int models)
{
    int infeasible = 0;
    for (int seed = 0; seed < models; seed++) {
        lc_mip mip = small_model((uint64_t)seed);
        double optimum = enumerated_optimum(&mip);
        lc_mip_result result = solved(solver, &mip, (lc_mip_request){0});
        infeasible += isinf(optimum) != 0;
        assert_int_equal(result.state, isinf(optimum) ? LC_MIP_INFEASIBLE : LC_MIP_OPTIMAL);
        if (isinf(optimum))
            continue;
        assert_true(fabs(result.objective - optimum) < 1e-9);
        assert_true(result.bound <= optimum + 1e-9 && result.bound > optimum - 1e-6);
    }
    assert_in_range(infeasible, 1, models / 2);
}

static void the_linked_solver_agrees_with_enumeration(void **state)
{
    (void)state;
    check_against_enumeration(&lc_solver_builtin, 200);
}

static void cbc_agrees_with_enumeration(void **state)
{
    (void)state;
    require_program("cbc");
    check_against_enumeration(&lc_solver_cbc, 25);
}

static void highs_agrees_with_enumeration(void **state)
{
    (void)state;
    require_program("highs");
    check_against_enumeration(&lc_solver_highs, 25);
}

/* HiGHS gets a hundredth of a second for this, or else is ended for overrunning. */
static void a_start_survives_a_model_that_highs_cannot_read_in_time(void **state)
{
    (void)state;
    enum { COLUMNS = 200000 };
    require_program("highs");
    lc_mip mip = {.arena = &test_arena};
    double *start = LC_NEW(&test_arena, double, COLUMNS);
    for (int32_t i = 0; i < COLUMNS; i++) {
        int32_t trucks = lc_mip_column(&mip, lc_integer(1, 9), "trucks");
        lc_mip_term(&mip, lc_mip_row(&mip, LC_AT_LEAST, 25, "load"), trucks, 10);
        start[i] = 3;
    }
    lc_mip_request request = {.effort.deadline = lc_clock_seconds()};
    lc_mip_result result = {.values = start, .objective = 3 * COLUMNS, .bound = -INFINITY};
    lc_error error = {0};
    assert_ok(lc_solver_highs.solve(&mip, &request, &test_arena, &result, &error), &error);
    assert_non_null(result.lapse);
    assert_contains(result.lapse, "overran its time");
    assert_true(result.state == LC_MIP_STOPPED && result.objective == 3 * COLUMNS);
}

static void bounds_hold_at_every_limit(void **state)
{
    (void)state;
    int stopped = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        lc_mip mip = small_model(seed);
        double optimum = enumerated_optimum(&mip);
        mip.step = seed % 2 ? 0.01 : 0;
        lc_mip_request request = {.work = 1 + 100 * (double)(seed % 7)};
        lc_mip_result result = solved(&lc_solver_builtin, &mip, request);
        assert_true(result.bound <= optimum + 1e-9 && result.objective >= optimum - 1e-9);
        if (result.state == LC_MIP_OPTIMAL)
            assert_true(result.objective <= optimum + 1e-6);
        stopped += result.state == LC_MIP_STOPPED;
    }
    assert_in_range(stopped, 20, 180);
}

static void work_limits_repeat_on_any_thread(void **state)
{
    (void)state;
    enum { RUNS = 4 };
    lc_mip mip = hard_model();
    lc_mip_request request = {.work = 5e5};
    lc_mip_result alone = solved(&lc_solver_builtin, &mip, request);
    assert_int_equal(alone.state, LC_MIP_STOPPED);
    assert_true(alone.values && alone.work >= request.work && alone.work < 1.1 * request.work);
    int alike = 0;
#pragma omp parallel for num_threads(RUNS) reduction(+ : alike)
    for (int run = 0; run < RUNS; run++) {
        lc_arena arena = {0};
        lc_error error = {0};
        lc_mip_result result;
        alike +=
            lc_mip_solve(&lc_solver_builtin, &mip, &request, &arena, &result, &error) == LC_OK &&
            result.objective == alone.objective && result.work == alone.work;
        lc_arena_free(&arena);
    }
    assert_int_equal(alike, RUNS);
}

static void a_start_survives_deadlines_and_stops(void **state)
{
    (void)state;
    lc_mip mip = hard_model();
    lc_mip_result first = solved(&lc_solver_builtin, &mip, (lc_mip_request){.work = 5e5});
    atomic_bool stop = true;
    lc_mip_request request = {.start = first.values, .effort.stop = &stop};
    assert_true(solved(&lc_solver_builtin, &mip, request).objective == first.objective);

    request.effort = (lc_effort){.deadline = lc_clock_seconds() + 0.05};
    assert_true(solved(&lc_solver_builtin, &mip, request).objective <= first.objective);

    request = (lc_mip_request){.start = first.values, .work = 1};
    require_program("cbc");
    lc_mip_result result = solved(&lc_solver_cbc, &mip, request);
    assert_int_equal(result.state, LC_MIP_STOPPED);
    assert_true(result.objective <= first.objective && result.bound > -1);
}

static void a_start_that_breaks_the_model_is_ignored(void **state)
{
    (void)state;
    lc_mip mip = {.arena = &test_arena};
    int32_t trucks = lc_mip_column(&mip, lc_integer(300, INFINITY), "trucks");
    lc_mip_term(&mip, lc_mip_row(&mip, LC_AT_LEAST, 25, "load"), trucks, 10);
    const double starts[] = {2, 2.5, NAN};
    for (size_t i = 0; i < LC_COUNT(starts); i++)
        assert_true(
            solved(&lc_solver_builtin, &mip, (lc_mip_request){.start = &starts[i]}).objective ==
            900);
    mip.columns.items[trucks].lower = mip.columns.items[trucks].upper = 5;
    assert_true(solved(&lc_solver_builtin, &mip, (lc_mip_request){0}).objective == 1500);
    mip.columns.items[trucks].upper = 4;
    assert_int_equal(solved(&lc_solver_builtin, &mip, (lc_mip_request){0}).state,
                     LC_MIP_INFEASIBLE);
}

static void the_linked_solver_refuses_a_column_that_nothing_bounds(void **state)
{
    (void)state;
    lc_mip mip = {.arena = &test_arena};
    int32_t sold = lc_mip_column(&mip, lc_integer(-300, INFINITY), "sold");
    lc_error error = {0};
    lc_mip_result result;
    assert_int_equal(
        lc_mip_solve(&lc_solver_builtin, &mip, &(lc_mip_request){0}, &test_arena, &result, &error),
        LC_FAILED);
    assert_contains(error.message, "without bounds");
    lc_mip_term(&mip, lc_mip_row(&mip, LC_AT_MOST, 25, "stock"), sold, 10);
    assert_true(solved(&lc_solver_builtin, &mip, (lc_mip_request){0}).objective == -600);
}

static void numbers_that_overflow_give_no_false_answer(void **state)
{
    (void)state;
    lc_mip mip = hard_model();
    for (size_t i = 0; i < mip.terms.count; i++)
        mip.terms.items[i].coefficient = 1e307; /* whose sums overflow */
    for (size_t i = 0; i < mip.rows.count; i++)
        mip.rows.items[i].limit = 1e307;
    lc_mip_result result = solved(&lc_solver_builtin, &mip, (lc_mip_request){.work = 5e5});
    double cheapest = INFINITY; /* any one column keeps every row */
    for (size_t i = 0; i < mip.columns.count; i++)
        cheapest = fmin(cheapest, mip.columns.items[i].cost);
    assert_true(result.bound <= cheapest + mip.constant);
    assert_true(result.objective >= cheapest + mip.constant);
}

static void the_linked_solver_keeps_its_first_name(void **state)
{
    (void)state;
    const lc_solver *solver;
    lc_error error = {0};
    assert_ok(lc_solver_find("glpk", &solver, &error), &error);
    assert_ptr_equal(solver, &lc_solver_builtin);
}

/* Each name gets a column that must be at least 1.5, so that a lost or merged one shows. */
static lc_mip awkward_model(double *optimum)
{
    const char *names[] = {"a b",
                           "a_b",
                           "a-b",
                           "",
                           "free",
                           "End",
                           "1st",
                           "e5",
                           "서울",
                           "부산",
                           "cost",
                           "st",
                           "x:y<=3\n",
                           "inflow",
                           "\xff",
                           "MARKER",
                           text("%0300d", 1),
                           text("%0150d%0150d", 1, 1)};
    lc_mip mip = {.arena = &test_arena, .named = true, .constant = 0.125};
    *optimum = mip.constant;
    for (size_t i = 0; i < LC_COUNT(names); i++) {
        lc_column column = {.cost = (double)i + 1, .upper = INFINITY, .integer = i % 2};
        column.lower = i % 3 == 0 ? -INFINITY : i % 3 == 1 ? -4 : 0;
        column.upper = i % 5 == 0 ? 9 : INFINITY;
        int32_t index = lc_mip_column(&mip, column, "%s", names[i]);
        lc_mip_term(&mip, lc_mip_row(&mip, LC_AT_LEAST, 3, "%s", names[i]), index, 2);
        *optimum += column.cost * (column.integer ? 2 : 1.5);
    }
    lc_mip_column(&mip, lc_integer(0, 1), "unused");
    lc_mip_row(&mip, LC_AT_MOST, 0, "empty");
    return mip;
}

static void other_solvers_read_both_formats_whatever_the_names(void **state)
{
    (void)state;
    require_program("glpsol");
    require_program("cbc");
    double optimum;
    lc_mip mip = awkward_model(&optimum);
    const char *expected = lc_text_copy(&test_arena, lc_decimal_text(optimum, 3).text);
    for (lc_mip_format format = LC_FORMAT_LP; format <= LC_FORMAT_MPS; format++) {
        const char *path = text("%s/m.%s", scratch_folder(), format == LC_FORMAT_LP ? "lp" : "mps");
        FILE *file = fopen(path, "w");
        lc_error error = {0};
        assert_ok(lc_mip_write(&mip, format, file, path, &error), &error);
        fclose(file);
        const char *flag = format == LC_FORMAT_LP ? "--lp" : "--freemps";
        assert_contains(shell("glpsol %s %s -o /dev/stdout | cat", flag, path).out,
                        text("cost = %s (MIN", expected));
        const char *log = shell("cbc %s solve", path).out;
        assert_contains(log, text(" %s00000\n", expected));
        assert_null(strstr(log, "nvalid"));
        assert_contains(shell("cat %s", path).out, "uC11CuC6B8");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_linked_solver_agrees_with_enumeration),
        cmocka_unit_test(cbc_agrees_with_enumeration),
        cmocka_unit_test(highs_agrees_with_enumeration),
        cmocka_unit_test(a_start_survives_a_model_that_highs_cannot_read_in_time),
        cmocka_unit_test(bounds_hold_at_every_limit),
        cmocka_unit_test(work_limits_repeat_on_any_thread),
        cmocka_unit_test(a_start_survives_deadlines_and_stops),
        cmocka_unit_test(a_start_that_breaks_the_model_is_ignored),
        cmocka_unit_test(the_linked_solver_refuses_a_column_that_nothing_bounds),
        cmocka_unit_test(numbers_that_overflow_give_no_false_answer),
        cmocka_unit_test(the_linked_solver_keeps_its_first_name),
        cmocka_unit_test(other_solvers_read_both_formats_whatever_the_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
