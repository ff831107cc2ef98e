/* Steps on the file system. Those that return false leave the reason in errno. */
#ifndef LC_SUPPORT_OUTPUT_FILES_H
#define LC_SUPPORT_OUTPUT_FILES_H

#include "support/error.h"
#include "support/text.h"

bool lc_write_all(int descriptor, const char *bytes, size_t length);
/* Makes the file if there is none. */
bool lc_append_to_file(const char *path, const char *bytes, size_t length);
/* A hash of the file's bytes, to tell whether it has changed. */
bool lc_fingerprint_file(const char *path, uint64_t *fingerprint);

/* True if the file can be read and has exactly this text. */
bool lc_file_has_text(const char *path, const char *text);

/* Makes a folder and those above it, and adds each new one to `made`, outermost first. */
bool lc_make_folders(const char *path, lc_words *made, lc_arena *arena);
/* Removes a folder and the files in it, as far as it can. It follows no link and needs no arena. */
void lc_remove_flat_folder(const char *path);

/* Says that `path` cannot be written, for the reason in errno, and what to do about it. */
lc_status lc_fail_writing(lc_error *error, const char *path);

#endif
