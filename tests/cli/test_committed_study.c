/* results/study and docs/replication.md against the code. */
#include "kit/kit.h"

#include <string.h>

static void assert_documented(const char *words)
{
    if (!strstr(read_file(SOURCE_DIR, "docs/replication.md"), words))
        fail_msg("docs/replication.md should have \"%s\"", words);
}

static void results_study_is_what_reproduce_gives(void **state)
{
    (void)state;
    const char *out = scratch_folder(), *committed = SOURCE_DIR "/results/study";
    assert_exit(laycan("reproduce --out %s", out), 0);
    run_result stale = shell("cd '%s' && for file in *.csv */* $(cd %s && ls */by_*.csv); do "
                             "cmp -s $file %s/$file || echo $file; done",
                             committed, out, out);
    assert_exit(stale, 0);
    if (*stale.out)
        fail_msg("out of date; docs/replication.md says how to refresh them:\n%.800s", stale.out);
}

static void the_page_has_the_studys_gaps_and_verdicts(void **state)
{
    (void)state;
    const char *const designs[] = {"single-vehicle", "multi-vehicle"};
    for (size_t i = 0; i < LC_COUNT(designs); i++) {
        csv_file gaps = read_csv(SOURCE_DIR "/results/study", text("%s/by_window.csv", designs[i]));
        const char *line = text("| %s | `deadline` |", designs[i]);
        for (size_t row = 0; row < gaps.rows; row++) {
            double gap = csv_number(&gaps, row, "gap_pct");
            line =
                text("%s %.1f ± %.1f |", line, gap, csv_number(&gaps, row, "gap_pct_high") - gap);
        }
        assert_documented(line);
    }
    csv_file claims = read_csv(SOURCE_DIR "/results/study", "claims.csv");
    for (size_t row = 0; row < claims.rows; row++) {
        const char *design = csv_text(&claims, row, "design");
        assert_documented(text("| `%s` | %.*s | %s |", csv_text(&claims, row, "claim"),
                               (int)strcspn(design, "-"), design,
                               csv_text(&claims, row, "claim_verdict")));
    }
}

static csv_file swept(const char *words)
{
    const char *out = scratch_folder();
    assert_exit(laycan("sweep %s --no-report --out %s", words, out), 0);
    return read_csv(out, "sweep.csv");
}

static void the_page_has_the_savings_of_its_sweeps(void **state)
{
    (void)state;
    csv_file widths = swept("single-vehicle --early 1:4,6,8");
    const char *line = "| Mean saving |";
    for (size_t row = 0; row < widths.rows; row++)
        line = text("%s %.1f%% |", line, csv_number(&widths, row, "saving_pct"));
    assert_documented(line);

    csv_file sets = swept("multi-vehicle --set vehicle_types=4 --set tariff=uniform --tariff "
                          "uniform,increasing,decreasing --vehicles V10,V10+V20+V30+V40");
    const char *const labels[] = {
        "any", "uniform or increasing", "any", "uniform or increasing", "any", "decreasing"};
    for (size_t row = 0; row < LC_COUNT(labels); row++)
        assert_documented(text("| %s | %s | %s | %.1f%% |", labels[row],
                               lc_grouped_text(csv_number(&sets, row, "on_time_cost"), 2).text,
                               lc_grouped_text(csv_number(&sets, row, "window_cost"), 2).text,
                               csv_number(&sets, row, "saving_pct")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_study_is_what_reproduce_gives),
        cmocka_unit_test(the_page_has_the_studys_gaps_and_verdicts),
        cmocka_unit_test(the_page_has_the_savings_of_its_sweeps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
