/* The public API as a host program uses it. */
#include "kit/kit.h"

#include <laycan/laycan.h>

#include <gsl/gsl_errno.h>
#include <locale.h>
#include <pthread.h>
#include <stdlib.h>

/* By hand: on time, a van in each of periods 2 and 5; within the windows, one van in period 2. */
static const char *two_orders(void)
{
    return write_book("product,quantity,due,earliest\ntea,20,2,1\ntea,20,5,2\n",
                      "product,units_per_pallet,holding_cost\ntea,10,2.25\n",
                      "vehicle,pallets,cost\nvan,4,100.5\n");
}

typedef struct {
    const char *book, *out, *planner;
    lc_costs on_time, window;
    lc_error error;
} host_job;

static void *compare_and_write(void *argument)
{
    host_job *job = argument;
    lc_compare_options options = LC_COMPARE_OPTIONS;
    options.planner = job->planner;
    lc_book *book;
    if (lc_book_open(job->book, &book, &job->error) != LC_OK)
        return NULL;
    for (int round = 0; round < 5 && job->error.status == LC_OK; round++) {
        lc_result *result;
        if (lc_book_compare(book, &options, &result, &job->error) != LC_OK)
            break;
        job->on_time = *lc_result_costs(result, "on-time");
        job->window = *lc_result_costs(result, "window");
        lc_result_write(result, job->out, &job->error);
        lc_result_free(result);
    }
    lc_book_close(book);
    return NULL;
}

static void assert_worked_costs(const host_job *job)
{
    assert_ok(job->error.status, &job->error);
    assert_int_equal(job->on_time.total, 201 * LC_MONEY_UNIT);
    assert_int_equal(job->on_time.trucks, 2);
    assert_int_equal(job->window.total, 201 * LC_MONEY_UNIT / 2);
    assert_int_equal(job->window.lower_bound, job->window.total);
}

static void two_threads_use_the_solver_at_once(void **state)
{
    (void)state;
    host_job jobs[2];
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        jobs[i] = (host_job){.book = two_orders(), .out = scratch_folder(), .planner = "mip"};
    for (int i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, compare_and_write, &jobs[i]), 0);
    for (int i = 0; i < 2; i++) {
        pthread_join(threads[i], NULL);
        assert_worked_costs(&jobs[i]);
    }
    assert_exit(shell("diff -r %s %s", jobs[0].out, jobs[1].out), 0);
}

static int gsl_complaints;

static void count_complaint(const char *reason, const char *file, int line, int code)
{
    (void)reason, (void)file, (void)line, (void)code;
    gsl_complaints++;
}

static void a_hosts_locale_and_gsl_handler_change_nothing(void **state)
{
    (void)state;
    const char *locales = scratch_folder();
    if (shell("localedef -i tr_TR -f ISO-8859-9 %s/host", locales).status != 0)
        skip();
    host_job plain = {.book = two_orders(), .out = scratch_folder()}, hosted = plain;
    hosted.out = scratch_folder();
    compare_and_write(&plain);

    /* Turkish has a decimal comma, and its capital I is not that of i. */
    setenv("LOCPATH", locales, 1);
    assert_non_null(setlocale(LC_ALL, "host"));
    unsetenv("LOCPATH");
    assert_string_equal(localeconv()->decimal_point, ",");
    gsl_set_error_handler(count_complaint);
    compare_and_write(&hosted);
    assert_true(gsl_set_error_handler(NULL) == count_complaint);
    setlocale(LC_ALL, "C");

    assert_worked_costs(&hosted);
    assert_int_equal(gsl_complaints, 0);
    assert_exit(shell("diff -r %s %s", plain.out, hosted.out), 0);
}

static void failures_come_back_as_messages(void **state)
{
    (void)state;
    lc_error error = {0};
    lc_book *book;
    lc_result *result;
    assert_int_equal(lc_book_open("no-such-book", &book, &error), LC_BAD_INPUT);
    assert_null(book);
    assert_contains(error.message, "no-such-book");

    const char *path = two_orders();
    assert_ok(lc_book_open(path, &book, &error), &error);
    assert_int_equal(lc_book_compare(book, &(lc_compare_options){0}, &result, &error),
                     LC_BAD_INPUT);
    assert_null(result);
    assert_contains(error.message, "start them from LC_COMPARE_OPTIONS");
    assert_ok(lc_book_compare(book, NULL, &result, &error), &error);
    assert_null(lc_result_costs(result, "early"));
    assert_int_equal(lc_result_write(result, path, &error), LC_BAD_INPUT);
    lc_result_free(result);
    lc_book_close(book);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_threads_use_the_solver_at_once),
        cmocka_unit_test(a_hosts_locale_and_gsl_handler_change_nothing),
        cmocka_unit_test(failures_come_back_as_messages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
