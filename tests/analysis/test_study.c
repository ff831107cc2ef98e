/* The pinned figures are from statsmodels 0.13.5: anova_lm, tconfint_mean, tconfint_diff and ols.
 */
#include "analysis/study/tallies.h"
#include "kit/kit.h"

#include <math.h>
#include <string.h>

#define assert_close(found, expected) assert_true(fabs((found) / (expected)-1) < 1e-7)

/* By products, window, tariff and replication. The window plan costs 100, so the gap is the rest.
 */
static const int ON_TIME_COSTS[] = {112, 108, 121, 117, 131, 126, 104, 109, 125, 118, 140, 133,
                                    107, 115, 110, 119, 122, 128, 101, 103, 116, 124, 135, 149};

static lc_study *start_study(size_t factor_count)
{
    const lc_cell levels[] = {lc_cell_integer(2),        lc_cell_integer(5),
                              lc_cell_integer(30),       lc_cell_integer(50),
                              lc_cell_integer(70),       lc_cell_text("uniform"),
                              lc_cell_text("decreasing")};
    const lc_cell *kept = LC_COPY(&test_arena, levels, LC_COUNT(levels));
    lc_run_column factors[] = {{"products", kept, 2, 12, false},
                               {"window", kept + 2, 3, 4, true},
                               {"tariff", kept + 5, 2, 2, false}};
    return lc_study_start(NULL, &(lc_run_columns){.items = factors, .count = factor_count},
                          &test_arena);
}

static void add_run(lc_study *study, int row, int on_time, int window, int window_bound)
{
    lc_study_add(study, row,
                 &(lc_run_costs){on_time * LC_MONEY_UNIT, on_time * LC_MONEY_UNIT,
                                 window * LC_MONEY_UNIT, window_bound * LC_MONEY_UNIT, 0});
}

static lc_study *pinned_study(void)
{
    lc_study *study = start_study(3);
    for (int row = 0; row < 24; row++)
        add_run(study, row, ON_TIME_COSTS[row], 100, 100);
    return study;
}

static const char *publish(const lc_study *study)
{
    const char *out = scratch_folder();
    lc_error error = {0};
    lc_folder *folder;
    assert_ok(lc_folder_open(out, NULL, &test_arena, &folder, &error), &error);
    lc_results results = lc_results_start(folder, LC_CSV_PLAIN, &test_arena, &error);
    assert_ok(lc_study_results(study, &results), &error);
    assert_ok(lc_results_publish(&results, ""), &error);
    lc_folder_close(folder);
    assert_exit(shell("grep -rwiE 'nan|inf' --exclude=*.xlsx %s", out), 1);
    return out;
}

static void the_anova_agrees_with_statsmodels(void **state)
{
    (void)state;
    const struct {
        const char *term;
        double df, sum_sq, f, p;
    } expected[] = {
        {"products", 1, 9.375, 0.3722524226, 0.5515547480},
        {"window", 2, 1285.0833333333, 25.5133538171, 0.0000214414},
        {"tariff", 1, 3.375, 0.1340108721, 0.7197817489},
        {"products:window", 2, 36.75, 0.7296147483, 0.4995527322},
        {"products:tariff", 1, 0.0416666667, 0.0016544552, 0.9681293752},
        {"window:tariff", 2, 1771.75, 35.1753722524, 0.0000034696},
        {"residual", 14, 352.5833333333, 0, 0},
    };
    csv_file anova = read_csv(publish(pinned_study()), "anova.csv");
    assert_int_equal(anova.rows, LC_COUNT(expected));
    for (size_t row = 0; row < anova.rows; row++) {
        assert_string_equal(csv_text(&anova, row, "term"), expected[row].term);
        assert_true(csv_number(&anova, row, "df") == expected[row].df);
        assert_close(csv_number(&anova, row, "sum_sq"), expected[row].sum_sq);
        assert_close(csv_number(&anova, row, "eta_sq"), expected[row].sum_sq / 3458.9583333333);
        if (expected[row].f == 0)
            continue;
        assert_close(csv_number(&anova, row, "f"), expected[row].f);
        assert_true(fabs(csv_number(&anova, row, "p") - expected[row].p) < 2e-10);
    }
}

static void means_and_intervals_agree_with_statsmodels(void **state)
{
    (void)state;
    const char *out = publish(pinned_study());
    csv_file means = read_csv(out, "by_window.csv");
    assert_close(csv_number(&means, 1, "n"), 8);
    assert_close(csv_number(&means, 1, "gap_pct"), 15.5);
    assert_close(csv_number(&means, 1, "gap_pct_low"), 5.0676685980999);
    assert_close(csv_number(&means, 2, "gap_pct_high"), 39.4584970040412);
    csv_file pairs = read_csv(out, "by_tariff_and_window.csv");
    assert_close(csv_number(&pairs, 4, "on_time_cost"), (104 + 109 + 101 + 103) / 4.0);

    csv_file spread = read_csv(out, "gap_spread.csv");
    for (size_t row = 0; row < spread.rows; row++) {
        int inside = 0;
        for (size_t run = 0; run < LC_COUNT(ON_TIME_COSTS); run++)
            inside += ON_TIME_COSTS[run] - 100 >= csv_number(&spread, row, "gap_pct_from") &&
                      ON_TIME_COSTS[run] - 100 < csv_number(&spread, row, "gap_pct_to");
        assert_int_equal(csv_number(&spread, row, "n"), inside);
    }
}

static size_t claim_row(const lc_table *claims, const char *contrast)
{
    size_t row = 0;
    while (strcmp(lc_table_cell(claims, row, "contrast").text, contrast) != 0)
        row++;
    return row;
}

static void claims_are_judged_by_their_intervals(void **state)
{
    (void)state;
    const lc_study *study = pinned_study();
    lc_table claims = lc_claims_table(study, study, &test_arena);
    size_t row = claim_row(&claims, "window 50% minus 30%");
    assert_close(lc_table_cell(&claims, row, "low").real, -8.87095011957228);
    assert_close(lc_table_cell(&claims, row, "high").real, 12.62095011957228);
    assert_close(lc_table_cell(&claims, claim_row(&claims, "slope over products"), "low").real,
                 -3.9505912073);
    const char *const verdicts[][3] = {
        {"mean gap", "supported", "supported"},
        {"window 50% minus 30%", "inconclusive", "contradicted"},
        {"window 50% minus 70%", "contradicted", "contradicted"},
        {"window 70% minus 50%", "supported", "supported"},
        {"slope over customers", "inconclusive", "inconclusive"},
        {"decreasing minus others", "inconclusive", "inconclusive"},
    };
    for (size_t i = 0; i < LC_COUNT(verdicts); i++) {
        row = claim_row(&claims, verdicts[i][0]);
        assert_string_equal(lc_table_cell(&claims, row, "verdict").text, verdicts[i][1]);
        assert_string_equal(lc_table_cell(&claims, row, "claim_verdict").text, verdicts[i][2]);
    }
    assert_contains(lc_table_cell(&claims, row, "note").text, "lacks the levels");
}

static void assert_blank(const char *out, const char *file, const char *column, const char *reason)
{
    csv_file csv = read_csv(out, file);
    assert_string_equal(csv_text(&csv, 0, column), "");
    assert_contains(csv_text(&csv, 0, "note"), reason);
}

static void what_cannot_be_known_is_blank_and_explained(void **state)
{
    (void)state;
    lc_study *unreplicated = start_study(2), *constant = start_study(3), *free = start_study(3);
    for (int row = 0; row < 24; row++) {
        if (row % 4 == 0)
            add_run(unreplicated, row, ON_TIME_COSTS[row], 100, 100);
        add_run(constant, row, 100, 30, 30);
        add_run(free, row, ON_TIME_COSTS[row], row == 0 ? 0 : 100, row == 0 ? 0 : 100);
    }
    const char *out = publish(unreplicated);
    assert_blank(out, "anova.csv", "f", "one replication");
    assert_blank(out, "by_products_and_window.csv", "gap_pct_low", "one run");
    out = publish(constant);
    assert_blank(out, "anova.csv", "eta_sq", "same gap");
    assert_blank(out, "by_window.csv", "gap_pct_high", "same gap");
    assert_blank(publish(free), "anova.csv", "sum_sq", "not balanced");

    lc_study *lone = start_study(0);
    add_run(lone, 0, 120, 100, 100);
    assert_blank(publish(lone), "anova.csv", "p", "one level");
}

static void unproven_runs_count_and_widen_the_saving(void **state)
{
    (void)state;
    lc_study *study = start_study(0);
    add_run(study, 0, 200, 100, 100);
    add_run(study, 1, 200, 100, 80);
    const char *out = publish(study);
    csv_file all = read_csv(out, "overall.csv");
    assert_close(csv_number(&all, 0, "n"), 2);
    assert_close(csv_number(&all, 0, "unproven"), 1);
    assert_close(csv_number(&all, 0, "saving_pct_max"), 55);
    assert_contains(read_file(out, "report.html"), "from 50.0% to 55.0%");
}

static void one_policy_alone_is_charted_by_its_cost(void **state)
{
    (void)state;
    lc_study *study = start_study(1);
    for (int32_t level = 0; level < 2; level++) {
        lc_money cost = (70 + level) * LC_MONEY_UNIT;
        lc_study_add(study, 12 * level, &(lc_run_costs){LC_NO_COST, LC_NO_COST, cost, cost, 0});
    }
    const char *out = publish(study);
    assert_contains(read_file(out, "charts/cost_by_products.svg"), "<title>5: 71</title>");
    assert_blank(out, "by_products.csv", "on_time_cost", "one policy was not run");
}

/* GSL's default handler would abort. */
static void huge_samples_and_effects_stay_within_gsl(void **state)
{
    (void)state;
    for (int64_t runs = 12; runs < INT64_C(1) << 45; runs *= 7) {
        for (int power = -12; power < 12; power++) {
            lc_study *study = pinned_study();
            study->all.runs = study->all.gap_pct.count = runs;
            study->all.gap_pct.squares = 3106.375 + pow(10, power) * (double)runs;
            lc_table anova = lc_study_anova(study, &test_arena);
            assert_false(lc_cell_number(lc_table_cell(&anova, 1, "p")) > 1);
            lc_estimate mean = lc_estimate_mean(&study->all.gap_pct);
            assert_true(mean.low < mean.high);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_anova_agrees_with_statsmodels),
        cmocka_unit_test(means_and_intervals_agree_with_statsmodels),
        cmocka_unit_test(claims_are_judged_by_their_intervals),
        cmocka_unit_test(what_cannot_be_known_is_blank_and_explained),
        cmocka_unit_test(unproven_runs_count_and_widen_the_saving),
        cmocka_unit_test(one_policy_alone_is_charted_by_its_cost),
        cmocka_unit_test(huge_samples_and_effects_stay_within_gsl),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
