#include "kit/kit.h"

#include "support/random.h"

#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* About a second of work in either build. No test relies on that. */
#ifdef LC_SANITIZE
#define LONG_RUN "run single-vehicle --planner quick --jobs 2 --no-report --replications 12"
#else
#define LONG_RUN "run single-vehicle --planner quick --jobs 2 --no-report --replications 200"
#endif
#define ENDLESS_RUN "run single-vehicle --jobs 1 --replications 100000000"
#define SHORT_RUN "run single-vehicle --replications 1 --set periods=6 --no-report"

enum { HEADER_BYTES = 40 };

static pid_t running;

static void start(const char *arguments, const char *out, const char *log)
{
    const char *command =
        text("exec '%s/laycan' %s --out '%s' >'%s/log' 2>&1", BINARY_DIR, arguments, out, log);
    running = fork();
    assert_true(running >= 0);
    if (running == 0) {
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
}

static int end_by(int signal_number)
{
    int status = 0;
    if (running > 0 && kill(running, signal_number) == 0)
        waitpid(running, &status, 0);
    running = 0;
    return status;
}

static int end_stray_run(void **state)
{
    (void)state;
    end_by(SIGKILL);
    return 0;
}

static void pause_for(int64_t microseconds)
{
    nanosleep(&(struct timespec){.tv_nsec = 1000 * microseconds}, NULL);
}

static off_t checkpoint_bytes(const char *out)
{
    struct stat info;
    return stat(text("%s/.laycan-checkpoint/results", out), &info) == 0 ? info.st_size : 0;
}

/* Returns sooner if the run ends. */
static void await_checkpoint_beyond(const char *out, off_t bytes)
{
    siginfo_t ended = {0};
    while (checkpoint_bytes(out) <= bytes && ended.si_pid == 0) {
        pause_for(2000);
        waitid(P_PID, (id_t)running, &ended, WEXITED | WNOHANG | WNOWAIT);
    }
}

static void twenty_kills_end_in_the_same_bytes(void **state)
{
    (void)state;
    const char *unbroken = scratch_folder(), *out = scratch_folder(), *log = scratch_folder();
    assert_exit(laycan(LONG_RUN " --out %s", unbroken), 0);
    lc_random random;
    gsl_rng *rng = lc_random_seed(&random, 20);
    for (int kills = 0; kills < 20; kills++) {
        off_t saved = lc_max(HEADER_BYTES, checkpoint_bytes(out));
        start(LONG_RUN " --resume", out, log);
        if (kills % 4 == 1)
            await_checkpoint_beyond(out, saved);
        pause_for(lc_random_between(rng, 0, 40000));
        int status = end_by(SIGKILL);
        assert_true(WIFSIGNALED(status) || WEXITSTATUS(status) == 0);
    }
    assert_exit(laycan(LONG_RUN " --resume --out %s", out), 0);
    assert_exit(shell("diff -r %s %s", unbroken, out), 0);
}

static void a_signal_stops_cleanly_and_keeps_earlier_results(void **state)
{
    (void)state;
    const int signals[] = {SIGINT, SIGTERM};
    for (size_t i = 0; i < LC_COUNT(signals); i++) {
        const char *out = scratch_folder(), *log = scratch_folder();
        assert_exit(laycan(SHORT_RUN " --out %s", out), 0);
        const char *earlier = shell("cd %s && cat *.csv design.ini", out).out;
        start(ENDLESS_RUN, out, log);
        await_checkpoint_beyond(out, HEADER_BYTES);
        int status = end_by(signals[i]);
        assert_true(WIFEXITED(status) && WEXITSTATUS(status) == 1);
        assert_contains(read_file(log, "log"), "with --resume to continue");
        assert_string_equal(shell("cd %s && cat *.csv design.ini", out).out, earlier);
        assert_false(file_exists(out, ".laycan-staging"));
        assert_true(checkpoint_bytes(out) > HEADER_BYTES);
    }
}

static void out_has_one_writer_and_its_checkpoint_one_command(void **state)
{
    (void)state;
    const char *out = scratch_folder();
    start(ENDLESS_RUN, out, scratch_folder());
    await_checkpoint_beyond(out, HEADER_BYTES);
    run_result second = laycan(SHORT_RUN " --out %s", out);
    assert_int_not_equal(second.status, 0);
    assert_contains(second.err, "another");
    end_by(SIGKILL);

    off_t saved = checkpoint_bytes(out);
    assert_true(saved > HEADER_BYTES);
    const char *const others[] = {SHORT_RUN, ENDLESS_RUN " --seed 1", ENDLESS_RUN " --pool",
                                  ENDLESS_RUN " --time-limit 9", "reproduce"};
    for (size_t i = 0; i < LC_COUNT(others); i++) {
        run_result other = laycan("%s --resume --out %s", others[i], out);
        assert_exit(other, 2);
        assert_contains(other.err, "another design");
    }
    assert_int_equal(checkpoint_bytes(out), saved);

    start("run single-vehicle --jobs 2 --quiet --replications 100000000 --seed 2014 --resume", out,
          scratch_folder());
    await_checkpoint_beyond(out, saved);
    assert_true(WIFSIGNALED(end_by(SIGKILL)));
    assert_exit(laycan(SHORT_RUN " --out %s", out), 0);
    assert_false(file_exists(out, ".laycan-checkpoint"));
}

static void finished_results_need_no_resuming_unless_they_differ(void **state)
{
    (void)state;
    const char *out = scratch_folder();
    assert_contains(laycan(SHORT_RUN " --resume --out %s", out).out, "Results are in");
    const char *runs = read_file(out, "runs.csv");
    run_result again = laycan(SHORT_RUN " --resume --out %s", out);
    assert_exit(again, 0);
    assert_contains(again.out, "Nothing to resume");
    assert_string_equal(laycan(SHORT_RUN " --resume --format csv --out %s", out).out, runs);

    assert_exit(shell("rm %s/runs.csv && laycan " SHORT_RUN " --resume --out %s", out, out), 0);
    assert_string_equal(read_file(out, "runs.csv"), runs);
    assert_exit(laycan(SHORT_RUN " --seed 1 --resume --out %s", out), 0);
    assert_string_not_equal(read_file(out, "runs.csv"), runs);
}

/* The kept checkpoint has two of four runs, which are told by seconds that no real run took. */
static void a_terminal_gets_a_bar_with_the_time_left(void **state)
{
    (void)state;
    /* `script` lends the run a terminal, which is typed a Ctrl-C once the bar is there. */
    run_result result =
        shell("command -v script || exit 77; : >screen; "
              "(for i in $(seq 600); do grep -q left screen && break; sleep 0.1; done; "
              "printf '\\003') | TERM=xterm script -qfec 'exec laycan " ENDLESS_RUN "' screen");
    if (result.status == 77)
        skip();
    assert_exit(result, 1);
    assert_contains(result.out, "run [------------------------]   0%, about ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(twenty_kills_end_in_the_same_bytes, end_stray_run),
        cmocka_unit_test_teardown(a_signal_stops_cleanly_and_keeps_earlier_results, end_stray_run),
        cmocka_unit_test_teardown(out_has_one_writer_and_its_checkpoint_one_command, end_stray_run),
        cmocka_unit_test(finished_results_need_no_resuming_unless_they_differ),
        cmocka_unit_test(a_terminal_gets_a_bar_with_the_time_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
