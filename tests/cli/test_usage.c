#include "kit/kit.h"

#define BOOK SOURCE_DIR "/examples/book"

static void every_command_has_help_with_an_example(void **state)
{
    (void)state;
    const char *const commands[] = {"reproduce", "run",    "generate", "compare", "replay", "sweep",
                                    "simulate",  "export", "fleet",    "network", "init",   "plan"};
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
        {"compare " BOOK " --out --quiet", "--out needs its DIR, but is followed by --quiet"},
        {"compare " BOOK " --out --quite", "or write --out=--quite"},
        {"compare " BOOK " --out -h", "--out needs its DIR"},
        {"compare --out -- " BOOK, "--out needs its DIR"},
        {"replay " BOOK " --plan --out=there", "--plan needs its"},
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

static void a_value_may_start_with_dashes(void **state)
{
    (void)state;
    run_result run = shell("for out in --out=--odd '--out -' '--out -1'; do "
                           "laycan compare " BOOK " $out --quiet --no-report; done; "
                           "LC_ALL=C ls -d -- */costs.csv");
    assert_string_equal(run.out, "--odd/costs.csv\n-/costs.csv\n-1/costs.csv\n");
}

static void options_may_follow_the_argument_in_any_environment(void **state)
{
    (void)state;
    const char *const variables[] = {"POSIXLY_CORRECT", "POSIX_ME_HARDER"};
    for (size_t i = 0; i < LC_COUNT(variables); i++) {
        run_result run =
            shell("%s=1 laycan compare " BOOK " --format csv --no-report", variables[i]);
        assert_exit(run, 0);
        assert_contains(run.out, "total_cost");
    }
}

/* Opening a FIFO waits for its reader, and more than it holds is only taken by one that reads. */
static void a_signal_ends_the_wait_for_input(void **state)
{
    (void)state;
    const char *const commands[] = {"compare - <pipe", "compare pipe", "sweep pipe --early 0:1",
                                    "simulate - <pipe", "export pipe"};
    const char *const signals[] = {"INT", "TERM", "HUP"};
    for (size_t i = 0; i < LC_COUNT(commands) * LC_COUNT(signals); i++) {
        run_result run = shell("mkfifo pipe; env --default-signal=HUP laycan %s & exec 3>pipe; "
                               "seq 50000 >&3; kill -%s $!; exec 3>&-; "
                               "wait $!; status=$?; ls -A; exit $status",
                               commands[i / LC_COUNT(signals)], signals[i % LC_COUNT(signals)]);
        assert_exit(run, 1);
        assert_string_equal(run.err, "interrupted\n");
        assert_string_equal(run.out, "pipe\n");
    }
}

/* The summary cannot be printed, since nothing empties the pipe. */
static void a_signal_ends_what_cannot_stop_cleanly(void **state)
{
    (void)state;
    static const char *const SENDERS[] = {"kill $!", "while kill $!; do sleep 0.1; done"};
    for (size_t i = 0; i < LC_COUNT(SENDERS); i++) {
        run_result run = shell("mkfifo pipe; exec 3<>pipe; dd if=/dev/zero of=pipe oflag=nonblock; "
                               "laycan compare " BOOK " --out out >&3 & "
                               "for try in $(seq 300); do [ -e out/costs.csv ] || sleep 0.1; done; "
                               "%s; wait $!",
                               SENDERS[i]);
        assert_exit(run, 1);
        assert_contains(run.err, "interrupted\n");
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
        cmocka_unit_test(a_value_may_start_with_dashes),
        cmocka_unit_test(options_may_follow_the_argument_in_any_environment),
        cmocka_unit_test(a_signal_ends_the_wait_for_input),
        cmocka_unit_test(a_signal_ends_what_cannot_stop_cleanly),
        cmocka_unit_test(bash_completes_commands_options_and_choices),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
