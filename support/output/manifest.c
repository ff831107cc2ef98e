#include "support/output/manifest.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FINGERPRINT_DIGITS = 16, MOST_BYTES = 1 << 20 };

static bool is_still_at(int descriptor, const char *path)
{
    struct stat held, named;
    return fstat(descriptor, &held) == 0 && stat(path, &named) == 0 && held.st_ino == named.st_ino;
}

static lc_status lock(lc_manifest *manifest, const char *path, const char *folder, lc_error *error)
{
    int descriptor = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return lc_fail_writing(error, folder);
    /* A file system without locks fails in another way, and is used unlocked. */
    bool is_taken = flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    /* Its last holder may have removed the file between our opening and our locking it. */
    if (is_taken || !is_still_at(descriptor, path)) {
        close(descriptor);
        return lc_fail(error, LC_FAILED,
                       "another run is writing to %s; wait for it, or choose another --out",
                       folder);
    }
    *manifest = (lc_manifest){.path = path, .descriptor = descriptor};
    return LC_OK;
}

/* What is listed may be removed, so a damaged line must not lead out of the folder. */
static bool is_entry(const char *line)
{
    if (strspn(line, "0123456789abcdef") != FINGERPRINT_DIGITS || line[FINGERPRINT_DIGITS] != ' ')
        return false;
    const char *name = line + FINGERPRINT_DIGITS + 1;
    return name[0] != '/' && !strstr(name, "..");
}

static lc_status read_entries(lc_manifest *manifest, lc_arena *arena, lc_error *error)
{
    size_t length = (size_t)lc_max(0, lc_min(lseek(manifest->descriptor, 0, SEEK_END), MOST_BYTES));
    char *text = LC_NEW(arena, char, length + 1);
    if (!text)
        return lc_fail_memory(error);
    if (pread(manifest->descriptor, text, length, 0) < 0)
        return lc_fail_writing(error, manifest->path);
    lc_words lines = lc_text_split(arena, text, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = lines.items[i];
        if (is_entry(line))
            LC_PUSH(arena, &manifest->earlier,
                    (lc_manifest_entry){line + FINGERPRINT_DIGITS + 1, strtoull(line, NULL, 16)});
    }
    return arena->failed ? lc_fail_memory(error) : LC_OK;
}

lc_status lc_manifest_open(lc_manifest *manifest, const char *folder, lc_arena *arena,
                           lc_error *error)
{
    const char *path = lc_format(arena, "%s/.laycan-manifest", folder);
    if (arena->failed)
        return lc_fail_memory(error);
    LC_TRY(lock(manifest, path, folder, error));
    return read_entries(manifest, arena, error);
}

/* Makes `entries` the end of the file, from `start` on. */
static bool write_entries(const lc_manifest *manifest, off_t start,
                          const lc_manifest_entries *entries, lc_arena *arena)
{
    lc_buffer text = {.arena = arena};
    for (size_t i = 0; i < entries->count; i++)
        lc_buffer_add(&text, "%016" PRIx64 " %s\n", entries->items[i].fingerprint,
                      entries->items[i].name);
    errno = ENOMEM;
    return !arena->failed && lseek(manifest->descriptor, start, SEEK_SET) == start &&
           lc_write_all(manifest->descriptor, lc_buffer_text(&text), text.bytes.count) &&
           ftruncate(manifest->descriptor, start + (off_t)text.bytes.count) == 0;
}

bool lc_manifest_extend(lc_manifest *manifest, const lc_manifest_entries *entries, lc_arena *arena)
{
    off_t end = lseek(manifest->descriptor, 0, SEEK_END);
    if (write_entries(manifest, end, entries, arena))
        return true;
    int reason = errno;
    if (ftruncate(manifest->descriptor, end) == 0)
        errno = reason;
    return false;
}

bool lc_manifest_replace(lc_manifest *manifest, const lc_manifest_entries *entries, lc_arena *arena)
{
    return write_entries(manifest, 0, entries, arena);
}

void lc_manifest_close(lc_manifest *manifest)
{
    if (!manifest->path)
        return;
    if (lseek(manifest->descriptor, 0, SEEK_END) == 0)
        unlink(manifest->path);
    close(manifest->descriptor);
    manifest->path = NULL;
}
