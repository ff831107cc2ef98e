#define _GNU_SOURCE /* NOLINT: for posix_spawn_file_actions_addchdir_np and environ */

#include "support/mip/process.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <math.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* Past the deadline. A program with no sign of life may just be slow to load. */
static const double GRACE_SECONDS = 0.5, SILENT_GRACE_SECONDS = 3;
enum { MOST_LOG_BYTES = 64 << 20 };

const char *lc_program_path(const char *name, lc_arena *arena)
{
    const char *search = getenv("PATH");
    lc_words folders = lc_text_split(arena, search ? search : "/usr/bin:/bin", ':');
    for (size_t i = 0; i < folders.count; i++) {
        char folder[PATH_MAX];
        if (!realpath(*folders.items[i] ? folders.items[i] : ".", folder))
            continue;
        const char *path = lc_format(arena, "%s/%s", folder, name);
        struct stat file;
        if (stat(path, &file) == 0 && S_ISREG(file.st_mode) && access(path, X_OK) == 0)
            return path;
    }
    return NULL;
}

lc_status lc_workspace_make(lc_arena *arena, const char **folder, lc_error *error)
{
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent)
        parent = "/tmp";
    lc_buffer path = {.arena = arena};
    lc_buffer_add(&path, "%s/laycan-XXXXXX", parent);
    if (arena->failed)
        return lc_fail_memory(error);
    *folder = mkdtemp(path.bytes.items);
    if (!*folder)
        return lc_fail(error, LC_FAILED, "%s: cannot make a temporary folder (%s); set TMPDIR",
                       parent, strerror(errno));
    return LC_OK;
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file, (void)kind, (void)place;
    remove(path);
    return 0;
}

void lc_workspace_remove(const char *folder)
{
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

/* Starts the program as the leader of a process group. Returns 0 or an errno. */
static int start(const char *path, const char *const *command, const char *folder, int log,
                 pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    int fault = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    if (!fault)
        fault = posix_spawn_file_actions_addchdir_np(&actions, folder);
    for (int output = STDOUT_FILENO; output <= STDERR_FILENO && !fault; output++)
        fault = posix_spawn_file_actions_adddup2(&actions, log, output);
    if (!fault)
        fault = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (!fault)
        fault = posix_spawn(child, path, &actions, &attributes, (char *const *)command, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return fault;
}

/* Its output may still be in its buffer, so its processor time counts as a sign of life too. */
static bool has_been_busy(pid_t child)
{
    clockid_t clock;
    struct timespec used;
    return clock_getcpuclockid(child, &clock) == 0 && clock_gettime(clock, &used) == 0 &&
           (used.tv_sec > 0 || used.tv_nsec > 50000000);
}

/* Leaves the child unreaped, so that its group's number cannot pass to a stranger. */
static lc_process_outcome watch(pid_t child, int log, const lc_effort *effort)
{
    for (long pause = 100000;; pause = lc_min(pause + pause / 16, 20000000)) {
        siginfo_t news = {0};
        if (waitid(P_PID, (id_t)child, &news, WEXITED | WNOHANG | WNOWAIT) != 0 && errno == ECHILD)
            return (lc_process_outcome){LC_PROCESS_EXITED, 0}; /* the host reaps its children */
        if (news.si_pid == child)
            return (lc_process_outcome){news.si_code == CLD_EXITED ? LC_PROCESS_EXITED
                                                                   : LC_PROCESS_CRASHED,
                                        news.si_status};

        struct stat file = {0};
        fstat(log, &file);
        double late = effort->deadline > 0 ? lc_clock_seconds() - effort->deadline : -INFINITY;
        if (lc_effort_stopped(effort))
            return (lc_process_outcome){.end = LC_PROCESS_STOPPED};
        if (file.st_size > MOST_LOG_BYTES)
            return (lc_process_outcome){.end = LC_PROCESS_FLOODED};
        if (late > GRACE_SECONDS && (file.st_size > 0 || has_been_busy(child)))
            return (lc_process_outcome){.end = LC_PROCESS_OVERRAN};
        if (late > SILENT_GRACE_SECONDS)
            return (lc_process_outcome){.end = LC_PROCESS_HUNG};
        nanosleep(&(struct timespec){.tv_nsec = pause}, NULL);
    }
}

static void end_group(pid_t child)
{
    kill(-child, SIGKILL);
    while (waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
}

lc_status lc_process_run(const char *const *command, const char *folder, const char *log,
                         const lc_effort *effort, lc_process_outcome *outcome, lc_error *error)
{
    lc_arena arena = {0};
    const char *path = lc_program_path(command[0], &arena);
    const char *log_path = lc_format(&arena, "%s/%s", folder, log);
    int output = open(log_path, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
    pid_t child = 0;
    int fault = arena.failed ? ENOMEM
                : output < 0 ? errno
                : !path      ? ENOENT
                             : start(path, command, folder, output, &child);
    lc_arena_free(&arena);
    if (!fault && child > 0) {
        *outcome = watch(child, output, effort);
        end_group(child);
    }
    if (output >= 0)
        close(output);
    if (fault)
        return lc_fail(error, LC_FAILED, "cannot run %s (%s); check that it is installed whole",
                       command[0], strerror(fault));
    return LC_OK;
}
