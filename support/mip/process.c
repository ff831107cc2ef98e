#define _GNU_SOURCE /* NOLINT: for posix_spawn_file_actions_addchdir_np, pipe2 and environ */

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

/*
 * Linux's parent-death signal follows one thread, and would miss the children of a wrapper script.
 * So a warden reads the lifeline: first the program's process group, and then the end of the file.
 * The program's own process names the group, so there is no moment at which it runs unknown.
 */
static const char WARDEN[] = "if read -r group; then read -r end; kill -s KILL -- \"-$group\"; fi;"
                             "command -p rm -rf -- \"$1\"";
static const char LAUNCHER[] = "echo $$ >&0 && exec \"$@\" </dev/null";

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

/* Starts a shell as the leader of a process group, in `folder` if given. Returns 0 or an errno. */
static int start_shell(const char *const *command, const char *folder, int input,
                       const char *output, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    int fault = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    if (!fault)
        fault = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    if (!fault)
        fault = posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, output,
                                                 O_WRONLY | O_CREAT, 0600);
    if (!fault)
        fault = posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    if (!fault && folder)
        fault = posix_spawn_file_actions_addchdir_np(&actions, folder);
    if (!fault)
        fault =
            posix_spawn(child, "/bin/sh", &actions, &attributes, (char *const *)command, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return fault;
}

static void end_group(pid_t leader)
{
    kill(-leader, SIGKILL);
    while (waitpid(leader, NULL, 0) < 0 && errno == EINTR)
        continue;
}

/* Returns 0 or an errno. */
static int post_warden(lc_workspace *workspace)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return errno;
    const char *command[] = {"sh", "-c", WARDEN, "sh", workspace->folder, NULL};
    int fault = start_shell(command, NULL, ends[0], "/dev/null", &workspace->warden);
    workspace->lifeline = ends[1];
    close(ends[0]);
    if (fault)
        close(ends[1]);
    return fault;
}

lc_status lc_workspace_open(lc_workspace *workspace, lc_arena *arena, lc_error *error)
{
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent)
        parent = "/tmp";
    lc_buffer path = {.arena = arena};
    lc_buffer_add(&path, "%s/laycan-XXXXXX", parent);
    if (arena->failed)
        return lc_fail_memory(error);
    *workspace = (lc_workspace){.folder = mkdtemp(path.bytes.items)};
    if (!workspace->folder)
        return lc_fail(error, LC_FAILED, "%s: cannot make a temporary folder (%s); set TMPDIR",
                       parent, strerror(errno));
    int fault = post_warden(workspace);
    if (!fault)
        return LC_OK;
    rmdir(workspace->folder);
    return lc_fail(
        error, LC_FAILED,
        "cannot start /bin/sh to watch over a solver (%s); try fewer --jobs, or --solver "
        "builtin",
        strerror(fault));
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *place)
{
    (void)file, (void)kind, (void)place;
    remove(path);
    return 0;
}

void lc_workspace_close(const lc_workspace *workspace)
{
    nftw(workspace->folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
    end_group(workspace->warden);
    close(workspace->lifeline);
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
static lc_process_outcome watch(pid_t child, const char *log, const lc_effort *effort)
{
    /* Writing its input may have used up the time, which is no fault of the program's. */
    double deadline = effort->deadline > 0 ? fmax(effort->deadline, lc_clock_seconds()) : INFINITY;
    for (long pause = 100000;; pause = lc_min(pause + pause / 16, 20000000)) {
        siginfo_t news = {0};
        if (waitid(P_PID, (id_t)child, &news, WEXITED | WNOHANG | WNOWAIT) != 0 && errno == ECHILD)
            return (lc_process_outcome){LC_PROCESS_EXITED, 0}; /* the host reaps its children */
        if (news.si_pid == child)
            return (lc_process_outcome){news.si_code == CLD_EXITED ? LC_PROCESS_EXITED
                                                                   : LC_PROCESS_CRASHED,
                                        news.si_status};

        struct stat file = {0};
        stat(log, &file);
        double late = lc_clock_seconds() - deadline;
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

/* Returns 0 or an errno. */
static int launch(const char *const *command, const lc_workspace *workspace, const char *log,
                  lc_arena *arena, pid_t *child)
{
    const char *path = lc_program_path(command[0], arena);
    const char *const opening[] = {"sh", "-c", LAUNCHER, "sh", path};
    lc_words words = {0};
    for (size_t i = 0; i < LC_COUNT(opening); i++)
        LC_PUSH(arena, &words, opening[i]);
    while (*command++)
        LC_PUSH(arena, &words, *command);
    if (arena->failed)
        return ENOMEM;
    return path ? start_shell(words.items, workspace->folder, workspace->lifeline, log, child)
                : ENOENT;
}

lc_status lc_process_run(const char *const *command, const lc_workspace *workspace, const char *log,
                         const lc_effort *effort, lc_process_outcome *outcome, lc_error *error)
{
    lc_arena arena = {0};
    const char *log_path = lc_format(&arena, "%s/%s", workspace->folder, log);
    pid_t child = 0;
    int fault = launch(command, workspace, log_path, &arena, &child);
    if (!fault && child > 0) {
        *outcome = watch(child, log_path, effort);
        end_group(child);
    }
    lc_arena_free(&arena);
    if (fault)
        return lc_fail(error, LC_FAILED, "cannot run %s (%s); check that it is installed whole",
                       command[0], strerror(fault));
    return LC_OK;
}
