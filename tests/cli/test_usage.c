#include "kit/kit.h"

#define BOOK SOURCE_DIR "/examples/book"

static void every_command_has_help_with_an_example(void **state)
{
    (void)state;
    const char *const commands[] = {"reproduce", "run",    "generate", "compare", "replay", "sweep",
                                    "simulate",  "export", "fleet",    "network", "init"};
    const char *overview = laycan("--help").out, *manual = laycan("--man-page").out;
    for (size_t i = 0; i < LC_COUNT(commands); i++) {
        run_result help = laycan("%s --help", commands[i]);
        assert_exit(help, 0);
        assert_contains(help.out, text("Example:\n  laycan %s", commands[i]));
        assert_contains(overview, text("  %s ", commands[i]));
        assert_contains(manual, text(".SS laycan %s", commands[i]));
    }
    assert_string_equal(laycan("--version").out, "laycan " LC_VERSION "\n");
}

static void bad_usage_names_the_value_and_the_way_out(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"", "Usage: laycan COMMAND"},
        {"comprae", "no command \"comprae\"; the nearest is compare"},
        {"compare", "compare needs its INSTANCE"},
        {"compare " BOOK " extra", "unexpected argument \"extra\""},
        {"compare " BOOK " --erly 2", "no option --erly; did you mean --early?"},
        {"compare " BOOK " --early", "--early: missing argument"},
        {"compare " BOOK " --early 1 --early 2", "--early is given twice"},
        {"compare " BOOK " --early -1", "--early \"-1\" is not valid; give a whole number from 0"},
        {"compare " BOOK " --late 1000000", "past the limit of 1000000 periods"},
        {"compare " BOOK " --jobs 0", "--jobs \"0\" is not valid"},
        {"compare " BOOK " --time-limit nan", "--time-limit \"nan\" is not valid"},
        {"compare " BOOK " --tariff flat", "choose one of uniform, increasing, decreasing"},
        {"compare " BOOK " --vehicles barge", "no vehicle \"barge\""},
        {"compare " BOOK " --policy early", "--policy \"early\""},
        {"compare " BOOK " --planner best", "no planner \"best\"; choose one of auto"},
        {"compare " BOOK " --planner concave", "try --planner auto"},
        {"replay " BOOK, "replay needs --plan"},
    };
    for (size_t i = 0; i < LC_COUNT(cases); i++) {
        run_result result = laycan("%s", cases[i][0]);
        assert_exit(result, 2);
        assert_contains(result.err, cases[i][1]);
        assert_string_equal(result.out, "");
    }
}

static const char *completed(const char *words, int position)
{
    return shell("bash -c 'source <(laycan --bash-completion); COMP_WORDS=(laycan %s); "
                 "COMP_CWORD=%d; _laycan; echo \"${COMPREPLY[*]}\"'",
                 words, position)
        .out;
}

static void bash_completes_commands_options_and_choices(void **state)
{
    (void)state;
    assert_string_equal(completed("rep", 1), "replay reproduce\n");
    assert_string_equal(completed("compare --time-", 2), "--time-limit\n");
    assert_string_equal(completed("compare --solver c", 3), "cbc\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_has_help_with_an_example),
        cmocka_unit_test(bad_usage_names_the_value_and_the_way_out),
        cmocka_unit_test(bash_completes_commands_options_and_choices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
