/*
 * A journal of fixed-size results, which is only ever appended to, in checksummed blocks. Whenever
 * its writer dies, the blocks before the last are whole, and the reader drops a torn one.
 */
#ifndef LC_ANALYSIS_RUNNER_CHECKPOINT_H
#define LC_ANALYSIS_RUNNER_CHECKPOINT_H

#include "support/arena.h"
#include "support/error.h"

typedef struct lc_checkpoint lc_checkpoint;

typedef struct {
    const char *path;
    uint64_t identity; /* of the work, so that no other work's results are taken for its own */
    size_t result_size;
    size_t first_size; /* as in lc_workload; such a journal goes on in that size */
    bool resume;       /* keep the results of an existing journal, rather than start afresh */
} lc_checkpoint_request;

/*
 * LC_BAD_INPUT, leaving the file alone, if one to resume is of other work or another format.
 * If this fails, there is nothing to close.
 */
lc_status lc_checkpoint_open(const lc_checkpoint_request *request, lc_arena *arena,
                             lc_checkpoint **checkpoint, lc_error *error);

/* The next saved result, aligned for its type and good until the next call. NULL after the last. */
const void *lc_checkpoint_next(lc_checkpoint *checkpoint);

/* Only once lc_checkpoint_next has given NULL. The result may wait in memory until a save. */
lc_status lc_checkpoint_add(lc_checkpoint *checkpoint, const void *result, lc_error *error);

/* Writes and syncs the results that have been added. */
lc_status lc_checkpoint_save(lc_checkpoint *checkpoint, lc_error *error);
/* Saves at most a few times a second, so it is cheap to call. */
lc_status lc_checkpoint_save_if_due(lc_checkpoint *checkpoint, lc_error *error);

/* Does not save. */
void lc_checkpoint_close(lc_checkpoint *checkpoint);

#endif
