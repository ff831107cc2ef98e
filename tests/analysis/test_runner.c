#include "kit/kit.h"

#include "analysis/runner/checkpoint.h"
#include "analysis/runner/runner.h"

#include <omp.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { NEVER = -1 };

/* Task i yields a hash of i, unless the script says otherwise. */
typedef struct {
    int64_t first_waits_for; /* task 0 ends only once this many others have */
    int64_t fails_from, stops_at, consumer_fails_at;
    _Atomic int64_t computed;
    atomic_bool stop;
    int64_t consumed, wrong;
    lc_effort efforts[4]; /* of the first tasks */
} script;

#define SCRIPT ((script){.fails_from = INT64_MAX, .stops_at = NEVER, .consumer_fails_at = NEVER})

static lc_status compute(const void *context, const lc_assignment *task, void *result)
{
    script *play = (script *)context;
    while (task->index == 0 && play->computed < play->first_waits_for)
        sched_yield();
    if (task->index < (int64_t)LC_COUNT(play->efforts))
        play->efforts[task->index] = task->effort;
    if (task->index >= play->fails_from)
        return lc_fail(task->error, LC_INFEASIBLE, "task %d", (int)task->index);
    if (task->index == play->stops_at) {
        play->stop = true;
        return LC_OK; /* as a planner does, with a result that is cut short */
    }
    *(uint64_t *)result += lc_hash(0, (uint64_t)task->index);
    play->computed++;
    return LC_OK;
}

static lc_status consume(void *context, int64_t index, const void *result, lc_error *error)
{
    script *play = context;
    if (index == play->consumer_fails_at)
        return lc_fail(error, LC_FAILED, "disk full");
    play->wrong += index != play->consumed++;
    play->wrong += *(const uint64_t *)result != lc_hash(0, (uint64_t)index);
    return LC_OK;
}

static lc_runner runner_of(script *play, int64_t count, int jobs)
{
    return (lc_runner){.workload = {.count = count,
                                    .result_size = sizeof(uint64_t),
                                    .compute = compute,
                                    .context = play},
                       .effort = {.work = 1, .jobs = jobs, .stop = &play->stop}};
}

static lc_status run_all(script *play, int64_t count, int jobs, lc_error *error)
{
    lc_runner runner = runner_of(play, count, jobs);
    lc_status status = lc_runner_run(&runner, count, consume, play, error);
    assert_int_equal(play->wrong, 0);
    assert_int_equal(runner.done, play->consumed);
    return status;
}

static void results_come_in_order_on_any_threads(void **state)
{
    (void)state;
    lc_error error = {0};
    for (int jobs = 1; jobs <= 7; jobs += 3) {
        script play = SCRIPT;
        lc_runner runner = runner_of(&play, 100, jobs);
        for (int64_t count = 0; count <= 9000; count = 10 * count + 9)
            assert_ok(lc_runner_run(&runner, count, consume, &play, &error), &error);
        assert_int_equal(play.consumed, 9 + 99 + 999);
        assert_int_equal(play.computed, play.consumed);
        assert_int_equal(play.wrong, 0);
    }
}

static void a_slow_task_does_not_stall_the_others(void **state)
{
    (void)state;
    if (omp_get_thread_limit() < 2)
        skip();
    lc_error error = {0};
    script play = SCRIPT;
    play.first_waits_for = 100000;
    assert_ok(run_all(&play, 110000, 2, &error), &error);
    assert_int_equal(play.consumed, 110000);
}

static void the_earliest_failure_is_the_one_told(void **state)
{
    (void)state;
    for (int jobs = 1; jobs <= 5; jobs += 2) {
        lc_error error = {0};
        script play = SCRIPT;
        play.fails_from = 700;
        assert_int_equal(run_all(&play, INT64_C(1) << 40, jobs, &error), LC_INFEASIBLE);
        assert_string_equal(error.message, "task 700");
        assert_int_equal(play.consumed, 700);

        lc_error_clear(&error);
        script writing = SCRIPT;
        writing.fails_from = 700;
        writing.consumer_fails_at = 699;
        assert_int_equal(run_all(&writing, 1000, jobs, &error), LC_FAILED);
        assert_string_equal(error.message, "disk full");
    }
}

static void time_and_threads_are_shared_out(void **state)
{
    (void)state;
    const double limit = 1e6;
    lc_error error = {0};
    script play = SCRIPT;
    lc_runner runner = runner_of(&play, 4, 1);
    double start = lc_clock_seconds();
    runner.effort.deadline = start + limit;
    assert_ok(lc_runner_run(&runner, 4, consume, &play, &error), &error);
    /* The first gets about its quarter, the next also gets savings, and the last all the rest. */
    assert_in_range(play.efforts[0].deadline - start, 0.25 * limit, 0.27 * limit);
    assert_in_range(play.efforts[1].deadline - start, 0.40 * limit, 0.50 * limit);
    assert_true(play.efforts[3].deadline == runner.effort.deadline);

    script lone = SCRIPT, many = SCRIPT;
    assert_ok(run_all(&lone, 1, 3, &error), &error);
    assert_ok(run_all(&many, 4, 3, &error), &error);
    assert_int_equal(lone.efforts[0].jobs, 3);
    assert_int_equal(many.efforts[0].jobs, 1);
}

static lc_status run_with_checkpoint(script *play, int64_t count, lc_checkpoint_request request,
                                     lc_error *error)
{
    lc_arena arena = {0};
    lc_runner runner = runner_of(play, count, 1);
    request.result_size = sizeof(uint64_t);
    lc_status status = lc_checkpoint_open(&request, &arena, &runner.checkpoint, error);
    if (status == LC_OK) {
        /* Each call saves a block. */
        for (int64_t part = 0; part < 4 && status == LC_OK; part++)
            status = lc_runner_run(&runner, count / 4, consume, play, error);
        lc_checkpoint_close(runner.checkpoint);
    }
    lc_arena_free(&arena);
    assert_int_equal(play->wrong, 0);
    return status;
}

static void resuming_computes_only_what_is_missing(void **state)
{
    (void)state;
    lc_error error = {0};
    lc_checkpoint_request request = {.path = text("%s/c", scratch_folder()), .resume = true};
    script stopped = SCRIPT, resumed = SCRIPT, afresh = SCRIPT;
    stopped.stops_at = 30123;
    assert_int_equal(run_with_checkpoint(&stopped, 40000, request, &error), LC_FAILED);
    assert_ok(run_with_checkpoint(&resumed, 40000, request, &error), &error);
    assert_int_equal(resumed.consumed, 40000);
    assert_int_equal(resumed.computed, 40000 - 30123);
    request.resume = false;
    assert_ok(run_with_checkpoint(&afresh, 40, request, &error), &error);
    assert_int_equal(afresh.computed, 40);
}

enum { HEADER_BYTES = 40, TASKS = 8, BLOCK_BYTES = 16 + TASKS / 4 * 8 };
enum { JOURNAL_BYTES = HEADER_BYTES + 4 * BLOCK_BYTES };

static lc_checkpoint_request finished_journal(void)
{
    lc_error error = {0};
    script play = SCRIPT;
    lc_checkpoint_request request = {text("%s/c", scratch_folder()), .identity = 7, .resume = true};
    assert_ok(run_with_checkpoint(&play, TASKS, request, &error), &error);
    return request;
}

static int64_t recomputed(lc_checkpoint_request request)
{
    lc_error error = {0};
    script play = SCRIPT;
    assert_ok(run_with_checkpoint(&play, TASKS, request, &error), &error);
    assert_int_equal(play.consumed, TASKS);
    return play.computed;
}

static void a_journal_cut_at_any_byte_resumes(void **state)
{
    (void)state;
    lc_checkpoint_request request = finished_journal();
    for (int length = 0; length <= JOURNAL_BYTES; length++) {
        assert_int_equal(truncate(request.path, length), 0);
        int64_t whole_blocks = lc_max(0, length - HEADER_BYTES) / BLOCK_BYTES;
        assert_true(recomputed(request) <= TASKS - whole_blocks); /* a block holds one or more */
        assert_int_equal(recomputed(request), 0);
    }
}

static void flip_byte(const char *path, long place)
{
    FILE *file = fopen(path, "r+b");
    assert_non_null(file);
    fseek(file, place, SEEK_SET);
    int byte = fgetc(file);
    fseek(file, place, SEEK_SET);
    fputc(byte ^ 1, file);
    fclose(file);
}

static void a_damaged_byte_is_never_believed(void **state)
{
    (void)state;
    lc_checkpoint_request request = finished_journal();
    for (int place = 0; place < HEADER_BYTES; place++) {
        lc_error error = {0};
        flip_byte(request.path, place);
        assert_int_equal(run_with_checkpoint(&SCRIPT, TASKS, request, &error), LC_BAD_INPUT);
        assert_contains(error.message, "damaged");
        flip_byte(request.path, place);
    }
    for (int place = HEADER_BYTES; place < JOURNAL_BYTES; place++) {
        flip_byte(request.path, place);
        assert_true(recomputed(request) > 0);
    }
}

static void another_runs_journal_is_refused_and_kept(void **state)
{
    (void)state;
    lc_error error = {0};
    lc_checkpoint_request request = finished_journal(), other = request;
    other.identity++;
    assert_int_equal(run_with_checkpoint(&SCRIPT, TASKS, other, &error), LC_BAD_INPUT);
    assert_contains(error.message, "another design");
    assert_int_equal(recomputed(request), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_come_in_order_on_any_threads),
        cmocka_unit_test(a_slow_task_does_not_stall_the_others),
        cmocka_unit_test(the_earliest_failure_is_the_one_told),
        cmocka_unit_test(time_and_threads_are_shared_out),
        cmocka_unit_test(resuming_computes_only_what_is_missing),
        cmocka_unit_test(a_journal_cut_at_any_byte_resumes),
        cmocka_unit_test(a_damaged_byte_is_never_believed),
        cmocka_unit_test(another_runs_journal_is_refused_and_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
