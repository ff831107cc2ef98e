#include "cli/mpi/protocol.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

static int standard_error = -1;
static bool greeted;

void cli_member_start(void)
{
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (nowhere < 0)
        return;
    standard_error = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    close(nowhere);
}

/* Returns how many tasks come before the first that failed, whose error it leaves in `failure`. */
static int64_t compute_order(const lc_runner *runner, const cli_order *order,
                             unsigned char *results, lc_error *failure)
{
    lc_effort effort = runner->effort;
    effort.jobs = 1;
    if (effort.deadline > 0) /* hosts have no clock in common */
        effort.deadline = lc_clock_seconds() + order->seconds_left;
    int64_t computed = order->tasks.count;
#pragma omp parallel num_threads(runner->effort.jobs)
    {
        lc_worker worker = {.workload = &runner->workload, .effort = effort, .pace = order->pace};
        lc_error error = {0};
#pragma omp for schedule(dynamic)
        for (int64_t i = 0; i < order->tasks.count; i++) {
            void *result = results + (size_t)i * runner->workload.result_size;
            if (lc_worker_compute(&worker, order->tasks.first + i, result, &error) == LC_OK)
                continue;
#pragma omp critical
            if (i < computed) {
                computed = i;
                *failure = error;
            }
        }
        lc_arena_free(&worker.arena);
    }
    return computed;
}

static void fill_order(const lc_runner *runner, const cli_order *order)
{
    size_t result_size = runner->workload.result_size;
    unsigned char *results = calloc((size_t)order->tasks.count, result_size);
    lc_error failure = {0};
    cli_reply reply = {0};
    double start = lc_clock_seconds();
    if (results)
        reply.computed = compute_order(runner, order, results, &failure);
    else
        (void)lc_fail_memory(&failure);
    reply.seconds = lc_clock_seconds() - start;
    cli_send(CLI_LEADER, &reply, sizeof reply);
    cli_send(CLI_LEADER, results, (size_t)reply.computed * result_size);
    if (reply.computed < order->tasks.count)
        cli_send(CLI_LEADER, &failure, sizeof failure);
    free(results);
}

static void greet(uint64_t identity, int64_t threads)
{
    greeted = true;
    cli_send(CLI_LEADER, &(cli_hello){identity, threads}, sizeof(cli_hello));
}

void cli_member_serve(uint64_t identity, const lc_runner *runner)
{
    dup2(standard_error, STDERR_FILENO); /* for the planners' warnings */
    greet(identity, runner->effort.jobs);
    cli_order order;
    for (cli_receive(CLI_LEADER, &order, sizeof order); order.tasks.count > 0;
         cli_receive(CLI_LEADER, &order, sizeof order))
        fill_order(runner, &order);
}

void cli_member_finish(void)
{
    if (greeted)
        return;
    greet(0, 0);
    cli_order dismissal;
    cli_receive(CLI_LEADER, &dismissal, sizeof dismissal);
}
