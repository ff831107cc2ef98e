#include "kit/kit.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_study_is_what_reproduce_gives),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
