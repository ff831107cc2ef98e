#include "job.h"

#include "support/effort.h"

#include <fcntl.h>
#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static const char LAYCAN[] = BINARY_DIR "/laycan";

job command_job(const char *words, const char *path)
{
    job task = {0};
    lc_words given = lc_text_split(&test_arena, words, ' ');
    for (size_t i = 0; i < given.count; i++)
        if (*given.items[i])
            LC_PUSH(&test_arena, &task.command,
                    strcmp(given.items[i], "@") == 0        ? path
                    : strcmp(given.items[i], "laycan") == 0 ? LAYCAN
                                                            : given.items[i]);
    LC_PUSH(&test_arena, &task.command, NULL);
    return task;
}

job laycan_job(const char *words, const char *path)
{
    return command_job(text("laycan %s --out out --quiet --no-report", words), path);
}

/* A job that gives up must not run the handler that removes its section's scratch folders. */
static void leave_at_once(void)
{
    _exit(EXIT_FAILURE);
}

static _Noreturn void become(const job *task)
{
    int log = chdir(task->folder) == 0 ? open("log", O_WRONLY | O_CREAT, 0600) : -1;
    if (log < 0 || dup2(log, STDOUT_FILENO) < 0 || dup2(log, STDERR_FILENO) < 0)
        _exit(EXIT_FAILURE);
    if (task->work) {
        atexit(leave_at_once);
        task->work(task);
        _exit(fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
    }
    execvp(task->command.items[0], (char *const *)task->command.items);
    perror(task->command.items[0]);
    _exit(EXIT_FAILURE);
}

static void start(job *task)
{
    task->folder = scratch_folder();
    fflush(NULL);
    task->seconds = -lc_clock_seconds();
    task->process = fork();
    if (task->process == 0)
        become(task);
    if (task->process < 0)
        fail_msg("cannot start a process");
}

static void finish_one(job *jobs, size_t started)
{
    int status = 0;
    struct rusage usage;
    pid_t process = wait4(-1, &status, 0, &usage);
    double now = lc_clock_seconds();
    for (job *task = jobs; task < jobs + started; task++) {
        if (task->process != process)
            continue;
        task->process = 0;
        task->seconds += now;
        task->megabytes = (double)usage.ru_maxrss / 1024;
        task->failed = status != 0;
        if (task->failed)
            fprintf(stderr, "a job failed: %.500s\n", log_of(task));
    }
}

void run_jobs(job *jobs, size_t count, int width)
{
    for (size_t started = 0, finished = 0; finished < count; finished++) {
        while (started < count && started - finished < (size_t)width)
            start(&jobs[started++]);
        finish_one(jobs, started);
    }
}

job run_alone(job task)
{
    run_jobs(&task, 1, 1);
    if (task.failed)
        exit(EXIT_FAILURE);
    return task;
}

double least_seconds(job task)
{
    double least = INFINITY;
    for (int i = 0; i < 7; i++)
        least = fmin(least, run_alone(task).seconds);
    return least;
}

const char *log_of(const job *done)
{
    return file_exists(done->folder, "log") ? read_file(done->folder, "log") : "";
}

static int remove_entry(const char *path, const struct stat *info, int kind, struct FTW *walk)
{
    (void)info, (void)kind, (void)walk;
    return remove(path);
}

void discard(const char *folder)
{
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

outcome laycan_outcome(const job *done, size_t row)
{
    csv_file costs = read_csv(done->folder, "out/costs.csv");
    return (outcome){.seconds = done->seconds,
                     .megabytes = done->megabytes,
                     .cost = csv_number(&costs, row, "total_cost"),
                     .bound = csv_number(&costs, row, "lower_bound")};
}

const char *generated(const char *words)
{
    job task = command_job(text("laycan generate %s --out out --quiet", words), NULL);
    return text("%s/out", run_alone(task).folder);
}

const char *exported(const char *instance, const char *words)
{
    const char *path = text("%s/model.mps", scratch_folder());
    job task = command_job("sh -c", NULL);
    task.command.count--;
    const char *const rest[] = {text("\"$0\" export \"$1\" %s --format mps > \"$2\"", words),
                                LAYCAN, instance, path, NULL};
    for (size_t i = 0; i < LC_COUNT(rest); i++)
        LC_PUSH(&test_arena, &task.command, rest[i]);
    run_alone(task);
    return path;
}
