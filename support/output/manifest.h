/*
 * A hidden list of the files that runs have left in a folder, each with its fingerprint, so that a
 * later run can tell them from the user's own. The list is also the folder's lock.
 */
#ifndef LC_SUPPORT_OUTPUT_MANIFEST_H
#define LC_SUPPORT_OUTPUT_MANIFEST_H

#include "support/output/files.h"

typedef struct {
    const char *name;
    uint64_t fingerprint;
} lc_manifest_entry;

typedef LC_LIST(lc_manifest_entry) lc_manifest_entries;

typedef struct {
    const char *path; /* NULL unless it is open */
    int descriptor;
    lc_manifest_entries earlier;
} lc_manifest;

/* Locks and reads it. The system frees the lock when the process ends, however it ends. */
lc_status lc_manifest_open(lc_manifest *manifest, const char *folder, lc_arena *arena,
                           lc_error *error);

/*
 * Lists `entries` after the earlier ones, or in their place. A commit does the first before it
 * moves a file and the second at its end, so no file of ours is ever unlisted.
 */
bool lc_manifest_extend(lc_manifest *manifest, const lc_manifest_entries *entries, lc_arena *arena);
bool lc_manifest_replace(lc_manifest *manifest, const lc_manifest_entries *entries,
                         lc_arena *arena);

/* Unlocks it, and removes it if it lists nothing. */
void lc_manifest_close(lc_manifest *manifest);

#endif
