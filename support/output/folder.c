#include "support/output/folder.h"

#include "support/output/manifest.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Inputs are known by identity rather than by path, since links give a file many paths. */
typedef struct {
    dev_t device;
    ino_t inode;
} file_identity;

struct lc_staged_file {
    lc_folder *folder;
    const char *name;
    const char *staged, *target;
    const char *backup; /* a second link to the file that it replaces, for undoing the commit */
    bool replaces;
    bool in_place; /* the target is an input with the very same bytes, so it stays */
};

struct lc_folder {
    lc_arena *arena;
    lc_error *error;
    const char *path, *staging, *checkpoints;
    lc_words set_aside;
    lc_words made; /* folders that go again if they stay empty */
    LC_LIST(file_identity) inputs;
    LC_LIST(lc_staged_file *) files;
    lc_manifest manifest;
};

static void guard(lc_folder *folder, const struct stat *input)
{
    LC_PUSH(folder->arena, &folder->inputs, (file_identity){input->st_dev, input->st_ino});
}

static void guard_input(lc_folder *folder, const char *path)
{
    struct stat found;
    if (stat(path, &found) != 0)
        return;
    guard(folder, &found);
    DIR *listing = S_ISDIR(found.st_mode) ? opendir(path) : NULL;
    if (!listing)
        return;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (fstatat(dirfd(listing), entry->d_name, &found, 0) == 0 && S_ISREG(found.st_mode))
            guard(folder, &found);
    closedir(listing);
}

static bool is_input(const lc_folder *folder, const char *path)
{
    struct stat found;
    if (stat(path, &found) != 0)
        return false;
    for (size_t i = 0; i < folder->inputs.count; i++)
        if (folder->inputs.items[i].device == found.st_dev &&
            folder->inputs.items[i].inode == found.st_ino)
            return true;
    return false;
}

static lc_status prepare(lc_folder *folder, const lc_words *inputs)
{
    for (size_t i = 0; inputs && i < inputs->count; i++)
        guard_input(folder, inputs->items[i]);
    if (folder->arena->failed)
        return lc_fail_memory(folder->error);
    if (!lc_make_folders(folder->path, &folder->made, folder->arena))
        return lc_fail_writing(folder->error, folder->path);
    if (is_input(folder, folder->path))
        return lc_fail(folder->error, LC_BAD_INPUT,
                       "%s holds this command's input, which results must not overwrite; choose "
                       "another folder with --out",
                       folder->path);
    LC_TRY(lc_manifest_open(&folder->manifest, folder->path, folder->arena, folder->error));
    lc_remove_flat_folder(folder->staging); /* a killed run's */
    return mkdir(folder->staging, 0777) == 0 ? LC_OK : lc_fail_writing(folder->error, folder->path);
}

lc_status lc_folder_open(const char *path, const lc_words *inputs, lc_arena *arena,
                         lc_folder **folder, lc_error *error)
{
    size_t length = strlen(path);
    if (length == 0)
        return lc_fail(error, LC_BAD_INPUT, "--out is empty; name a folder for the results");
    while (length > 1 && path[length - 1] == '/')
        length--;
    lc_folder *opened = LC_NEW(arena, lc_folder, 1);
    if (!opened)
        return lc_fail_memory(error);
    *opened = (lc_folder){.arena = arena, .error = error};
    opened->path = lc_text_slice(arena, path, length);
    opened->staging = lc_format(arena, "%s/.laycan-staging", opened->path);
    opened->checkpoints = lc_format(arena, "%s/.laycan-checkpoint", opened->path);
    lc_status status = prepare(opened, inputs);
    if (status != LC_OK)
        lc_folder_close(opened);
    *folder = status == LC_OK ? opened : NULL;
    return status;
}

static const lc_staged_file *find_file(const lc_folder *folder, const char *name)
{
    for (size_t i = 0; i < folder->files.count; i++)
        if (strcmp(folder->files.items[i]->name, name) == 0)
            return folder->files.items[i];
    return NULL;
}

static lc_status stage(lc_folder *folder, const char *name, const char *text, lc_staged_file **file)
{
    lc_arena *arena = folder->arena;
    lc_staged_file *added = LC_NEW(arena, lc_staged_file, 1);
    if (!added || arena->failed)
        return lc_fail_memory(folder->error);
    if (find_file(folder, name))
        return lc_fail(folder->error, LC_FAILED, "internal error: two results are called %s", name);
    added->folder = folder;
    added->name = lc_text_copy(arena, name);
    added->target = lc_format(arena, "%s/%s", folder->path, name);
    added->staged = lc_format(arena, "%s/%zu.new", folder->staging, folder->files.count);
    added->backup = lc_format(arena, "%s/%zu.old", folder->staging, folder->files.count);
    LC_PUSH(arena, &folder->files, added);
    if (arena->failed)
        return lc_fail_memory(folder->error);
    *file = added;
    return lc_staged_append(added, text, strlen(text));
}

static lc_status refuse_to_overwrite(const lc_staged_file *file)
{
    return lc_fail(file->folder->error, LC_BAD_INPUT,
                   "%s is this command's input, and a result would overwrite it; choose another "
                   "folder with --out",
                   file->target);
}

lc_status lc_folder_create(lc_folder *folder, const char *name, lc_staged_file **file)
{
    LC_TRY(stage(folder, name, "", file));
    return is_input(folder, (*file)->target) ? refuse_to_overwrite(*file) : LC_OK;
}

lc_status lc_folder_write(lc_folder *folder, const char *name, const char *text)
{
    lc_staged_file *file;
    LC_TRY(stage(folder, name, text, &file));
    if (!is_input(folder, file->target))
        return LC_OK;
    file->in_place = lc_file_has_text(file->target, text);
    return file->in_place ? LC_OK : refuse_to_overwrite(file);
}

lc_status lc_staged_append(lc_staged_file *file, const char *bytes, size_t length)
{
    if (!lc_append_to_file(file->staged, bytes, length))
        return lc_fail_writing(file->folder->error, file->target);
    return LC_OK;
}

const char *lc_staged_path(const lc_staged_file *file)
{
    return file->staged;
}

const char *lc_folder_scratch(const lc_folder *folder)
{
    return folder->staging;
}

const char *lc_folder_path(const lc_folder *folder)
{
    return folder->path;
}

lc_status lc_folder_checkpoint(lc_folder *folder, const char *name, const char **path)
{
    *path = lc_format(folder->arena, "%s/%s", folder->checkpoints, name);
    if (!lc_make_folders(folder->checkpoints, &folder->made, folder->arena))
        return lc_fail_writing(folder->error, folder->checkpoints);
    return LC_OK;
}

static const char *path_in(const lc_folder *folder, const char *name)
{
    return lc_format(folder->arena, "%s/%s", folder->path, name);
}

static bool is_unchanged(const lc_folder *folder, lc_manifest_entry entry)
{
    uint64_t fingerprint;
    return lc_fingerprint_file(path_in(folder, entry.name), &fingerprint) &&
           fingerprint == entry.fingerprint;
}

static bool is_listed(const lc_folder *folder, const char *name)
{
    for (size_t i = 0; i < folder->manifest.earlier.count; i++)
        if (strcmp(folder->manifest.earlier.items[i].name, name) == 0)
            return true;
    return false;
}

bool lc_folder_holds(const lc_folder *folder, const char *name, const char *text)
{
    bool holds = is_listed(folder, name) && lc_file_has_text(path_in(folder, name), text);
    for (size_t i = 0; holds && i < folder->manifest.earlier.count; i++)
        holds = is_unchanged(folder, folder->manifest.earlier.items[i]);
    return holds;
}

static const char *parent_of(const char *path, lc_arena *arena)
{
    const char *slash = strrchr(path, '/');
    return lc_text_slice(arena, path, slash ? (size_t)(slash - path) : 0);
}

static bool move_into_place(lc_staged_file *file)
{
    lc_folder *folder = file->folder;
    if (file->in_place)
        return true;
    if (!lc_make_folders(parent_of(file->target, folder->arena), &folder->made, folder->arena))
        return false;
    file->replaces =
        linkat(AT_FDCWD, file->target, AT_FDCWD, file->backup, 0) == 0 || errno != ENOENT;
    return rename(file->staged, file->target) == 0;
}

static lc_status move_all_or_none(lc_folder *folder)
{
    size_t moved = 0;
    while (moved < folder->files.count && move_into_place(folder->files.items[moved]))
        moved++;
    if (moved == folder->files.count)
        return LC_OK;
    lc_status status = lc_fail_writing(folder->error, folder->files.items[moved]->target);
    while (moved-- > 0) {
        const lc_staged_file *file = folder->files.items[moved];
        if (file->replaces)
            rename(file->backup, file->target);
        else if (!file->in_place)
            unlink(file->target);
    }
    return status;
}

static void keep_users_file(lc_folder *folder, const lc_staged_file *file, uint64_t ours)
{
    uint64_t theirs;
    if (!file->replaces || is_listed(folder, file->name) ||
        !lc_fingerprint_file(file->backup, &theirs) || theirs == ours)
        return;
    const char *path = lc_format(folder->arena, "%s.bak", file->target);
    for (int number = 2; link(file->backup, path) != 0; number++) {
        if (errno != EEXIST)
            return;
        path = lc_format(folder->arena, "%s.bak%d", file->target, number);
    }
    LC_PUSH(folder->arena, &folder->set_aside, path);
}

const lc_words *lc_folder_set_aside(const lc_folder *folder)
{
    return &folder->set_aside;
}

/* A file that the user has changed since is theirs. One that is an input waits for a later run. */
static void remove_stale_files(lc_folder *folder, lc_manifest_entries *listed)
{
    for (size_t i = 0; i < folder->manifest.earlier.count; i++) {
        lc_manifest_entry entry = folder->manifest.earlier.items[i];
        const char *path = path_in(folder, entry.name);
        if (find_file(folder, entry.name) || !is_unchanged(folder, entry))
            continue;
        if (is_input(folder, path) || unlink(path) != 0)
            LC_PUSH(folder->arena, listed, entry);
        else if (strchr(entry.name, '/'))
            rmdir(parent_of(path, folder->arena));
    }
}

lc_status lc_folder_commit(lc_folder *folder)
{
    lc_manifest_entries listed = {0};
    for (size_t i = 0; i < folder->files.count; i++) {
        const lc_staged_file *file = folder->files.items[i];
        lc_manifest_entry entry = {.name = file->name};
        if (!lc_fingerprint_file(file->staged, &entry.fingerprint))
            return lc_fail_writing(folder->error, file->target);
        LC_PUSH(folder->arena, &listed, entry);
    }
    if (!lc_manifest_extend(&folder->manifest, &listed, folder->arena))
        return lc_fail_writing(folder->error, folder->path);
    LC_TRY(move_all_or_none(folder));

    /* The results are out. If tidying fails now, the longer list lets the next run finish it. */
    for (size_t i = 0; i < listed.count; i++)
        keep_users_file(folder, folder->files.items[i], listed.items[i].fingerprint);
    remove_stale_files(folder, &listed);
    lc_manifest_replace(&folder->manifest, &listed, folder->arena);
    lc_remove_flat_folder(folder->checkpoints);
    return LC_OK;
}

void lc_folder_close(lc_folder *folder)
{
    if (!folder)
        return;
    if (folder->manifest.path)
        lc_remove_flat_folder(folder->staging);
    lc_manifest_close(&folder->manifest);
    while (folder->made.count > 0)
        rmdir(folder->made.items[--folder->made.count]);
}
