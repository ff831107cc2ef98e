#include "support/output/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool lc_write_all(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t written = write(descriptor, bytes, length);
        if (written < 0 && errno != EINTR)
            return false;
        bytes += lc_max(written, 0);
        length -= (size_t)lc_max(written, 0);
    }
    return true;
}

bool lc_append_to_file(const char *path, const char *bytes, size_t length)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return false;
    bool written = lc_write_all(descriptor, bytes, length);
    return close(descriptor) == 0 && written;
}

bool lc_fingerprint_file(const char *path, uint64_t *fingerprint)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    uint64_t words[2048], hash = 0;
    for (size_t length = sizeof words; length == sizeof words;) {
        memset(words, 0, sizeof words);
        length = fread(words, 1, sizeof words, file);
        hash = lc_hash(hash, length);
        for (size_t i = 0; i * sizeof *words < length; i++)
            hash = lc_hash(hash, words[i]);
    }
    *fingerprint = hash;
    bool whole = !ferror(file);
    return fclose(file) == 0 && whole;
}

bool lc_file_has_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return false;
    while (*text && getc(file) == (unsigned char)*text)
        text++;
    bool is_same = *text == '\0' && getc(file) == EOF;
    fclose(file);
    return is_same;
}

bool lc_make_folders(const char *path, lc_words *made, lc_arena *arena)
{
    for (size_t end = strspn(path, "/"); path[end] != '\0'; end += strspn(path + end, "/")) {
        end += strcspn(path + end, "/");
        const char *folder = lc_text_slice(arena, path, end);
        if (arena->failed || !LC_RESERVE(arena, made, made->count + 1)) {
            errno = ENOMEM;
            return false;
        }
        if (mkdir(folder, 0777) == 0) {
            LC_PUSH(arena, made, folder);
            continue;
        }
        int reason = errno == EEXIST ? ENOTDIR : errno;
        struct stat found;
        if (stat(folder, &found) != 0 || !S_ISDIR(found.st_mode)) {
            errno = reason;
            return false;
        }
    }
    return true;
}

void lc_remove_flat_folder(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (descriptor < 0)
        return;
    DIR *listing = fdopendir(descriptor);
    if (listing) {
        for (const struct dirent *entry; (entry = readdir(listing));)
            unlinkat(descriptor, entry->d_name, 0);
        closedir(listing);
    } else {
        close(descriptor);
    }
    rmdir(path);
}

lc_status lc_fail_writing(lc_error *error, const char *path)
{
    int reason = errno;
    if (reason == ENOMEM)
        return lc_fail_memory(error);
    bool is_full = reason == ENOSPC || reason == EDQUOT || reason == EFBIG;
    return lc_fail(error, LC_FAILED, "cannot write %s: %s; %s", path, strerror(reason),
                   is_full ? "free some space, or choose another folder with --out"
                           : "choose a folder that you can write to with --out");
}
