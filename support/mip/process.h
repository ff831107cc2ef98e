/* Runs another program without a shell, in a folder of its own, and leaves nothing behind. */
#ifndef LC_SUPPORT_MIP_PROCESS_H
#define LC_SUPPORT_MIP_PROCESS_H

#include "support/effort.h"
#include "support/error.h"
#include "support/text.h"

/* The absolute path of a program on PATH, or NULL. */
const char *lc_program_path(const char *name, lc_arena *arena);

/* A new private folder under TMPDIR, and its removal with all that it holds. */
lc_status lc_workspace_make(lc_arena *arena, const char **folder, lc_error *error);
void lc_workspace_remove(const char *folder);

typedef enum {
    LC_PROCESS_EXITED,
    LC_PROCESS_CRASHED,
    LC_PROCESS_STOPPED, /* at the host's request */
    LC_PROCESS_OVERRAN, /* it was still running soon after the deadline */
    LC_PROCESS_HUNG,    /* likewise, and it had neither printed nor computed */
    LC_PROCESS_FLOODED  /* it printed without end */
} lc_process_end;

typedef struct {
    lc_process_end end;
    int code; /* the exit status, or the signal of a crash */
} lc_process_outcome;

/*
 * Runs the command, which ends with NULL, in `folder`, with all its output in the file `log`
 * there. Its children end with it. LC_FAILED only if it cannot be started.
 */
lc_status lc_process_run(const char *const *command, const char *folder, const char *log,
                         const lc_effort *effort, lc_process_outcome *outcome, lc_error *error);

#endif
