/*
 * Format 1, in 64-bit words of the writer's byte order:
 *
 *     header   "laycanCK", format, result size, identity, checksum
 *     block    count, that many results, checksum
 *
 * Each checksum goes on from the one before, so a block is only valid in its own place.
 */
#include "analysis/runner/checkpoint.h"

#include "support/effort.h"
#include "support/output/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <stdalign.h>
#include <string.h>
#include <unistd.h>

enum { FORMAT = 1, BLOCK_BYTES = 64 * 1024, WORD = sizeof(uint64_t) };

static const double SECONDS_BETWEEN_SAVES = 0.1;

/* On a slow disk saves come less often, so that waiting for it takes at most this share of a run.
 */
static const double SHARE_SPENT_SAVING = 0.02;

typedef struct {
    char magic[WORD];
    uint64_t format, result_size, identity, checksum;
} header;

struct lc_checkpoint {
    const char *path;
    int file;
    off_t end;                          /* of the last whole block */
    uint64_t checksum;                  /* up to there */
    size_t result_size, block_capacity; /* as stored */
    void *whole_result;                 /* zero past the stored size */
    unsigned char *results; /* of one block, with room for a word before and after them */
    size_t count, given;
    bool reading;
    double next_save; /* on the clock */
};

static uint64_t checksum_of(uint64_t checksum, const void *bytes, size_t length)
{
    for (size_t at = 0; at < length; at += WORD) {
        uint64_t word = 0;
        memcpy(&word, (const unsigned char *)bytes + at, length - at < WORD ? length - at : WORD);
        checksum = lc_hash(checksum, word);
    }
    return checksum;
}

static lc_status fail_writing(const char *path, lc_error *error)
{
    return lc_fail(error, LC_FAILED, "cannot write the checkpoint %s: %s; check the disk", path,
                   strerror(errno));
}

static lc_status append(lc_checkpoint *checkpoint, const void *bytes, size_t length,
                        lc_error *error)
{
    if (lseek(checkpoint->file, checkpoint->end, SEEK_SET) < 0 ||
        !lc_write_all(checkpoint->file, bytes, length))
        return fail_writing(checkpoint->path, error);
    checkpoint->end += (off_t)length;
    return LC_OK;
}

static lc_status check_header(const header *found, const header *wanted, const char *path,
                              lc_error *error)
{
    static const char WAY_OUT[] = "leave out --resume to start afresh";
    if (memcmp(found->magic, wanted->magic, sizeof found->magic) != 0 ||
        found->checksum != checksum_of(0, found, offsetof(header, checksum)))
        return lc_fail(error, LC_BAD_INPUT, "%s: the checkpoint is damaged; %s", path, WAY_OUT);
    if (found->format != FORMAT)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: the checkpoint has format %" PRIu64
                       ", which this version cannot read; upgrade laycan, or %s",
                       path, found->format, WAY_OUT);
    if (found->identity != wanted->identity || found->result_size != wanted->result_size)
        return lc_fail(error, LC_BAD_INPUT,
                       "%s: the checkpoint is of another design, input or options; repeat the "
                       "interrupted command, or %s",
                       path, WAY_OUT);
    return LC_OK;
}

static lc_status start(lc_checkpoint *checkpoint, const lc_checkpoint_request *request,
                       const char *folder, lc_error *error)
{
    header found, wanted = {{0}, FORMAT, request->result_size, request->identity, 0};
    /* A file too short for a header was killed at birth, and holds nothing. */
    checkpoint->reading =
        request->resume && pread(checkpoint->file, &found, sizeof found, 0) == sizeof found;
    if (checkpoint->reading && request->first_size > 0 && found.result_size == request->first_size)
        wanted.result_size = request->first_size;
    checkpoint->result_size = wanted.result_size;
    checkpoint->block_capacity = 1 + BLOCK_BYTES / wanted.result_size;
    memcpy(wanted.magic, "laycanCK", sizeof wanted.magic);
    checkpoint->checksum = wanted.checksum = checksum_of(0, &wanted, offsetof(header, checksum));
    if (checkpoint->reading) {
        checkpoint->end = sizeof found;
        return check_header(&found, &wanted, request->path, error);
    }
    if (ftruncate(checkpoint->file, 0) != 0)
        return fail_writing(request->path, error);
    LC_TRY(append(checkpoint, &wanted, sizeof wanted, error));
    if (!lc_sync_descriptor(checkpoint->file) || !lc_sync(folder))
        return fail_writing(request->path, error);
    return LC_OK;
}

lc_status lc_checkpoint_open(const lc_checkpoint_request *request, lc_arena *arena,
                             lc_checkpoint **checkpoint, lc_error *error)
{
    lc_checkpoint *opened = LC_NEW(arena, lc_checkpoint, 1);
    unsigned char *block = lc_arena_new(
        arena, alignof(max_align_t) + BLOCK_BYTES + request->result_size + WORD, sizeof *block);
    void *whole_result = lc_arena_new(arena, 1, request->result_size);
    const char *folder = lc_parent_path(request->path, arena);
    if (!opened || !block || arena->failed)
        return lc_fail_memory(error);
    *opened = (lc_checkpoint){
        .path = request->path,
        .file = open(request->path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666),
        .whole_result = whole_result,
        .results = block + alignof(max_align_t),
        .next_save = lc_clock_seconds() + SECONDS_BETWEEN_SAVES};
    if (opened->file < 0)
        return fail_writing(request->path, error);
    lc_status status = start(opened, request, folder, error);
    if (status == LC_OK)
        *checkpoint = opened;
    else
        lc_checkpoint_close(opened);
    return status;
}

/* False at the end, or at a torn block, which the next save then writes over. */
static bool read_block(lc_checkpoint *checkpoint)
{
    uint64_t count, stored;
    unsigned char *block = checkpoint->results - WORD;
    if (pread(checkpoint->file, block, WORD, checkpoint->end) != WORD)
        return false;
    memcpy(&count, block, WORD);
    if (count == 0 || count > checkpoint->block_capacity)
        return false;
    size_t length = WORD + count * checkpoint->result_size;
    if (pread(checkpoint->file, checkpoint->results, length, checkpoint->end + WORD) !=
        (ssize_t)length)
        return false;
    memcpy(&stored, block + length, WORD);
    if (stored != checksum_of(checkpoint->checksum, block, length))
        return false;
    checkpoint->checksum = stored;
    checkpoint->end += (off_t)(length + WORD);
    checkpoint->count = count;
    return true;
}

const void *lc_checkpoint_next(lc_checkpoint *checkpoint)
{
    if (checkpoint->reading && checkpoint->given == checkpoint->count) {
        checkpoint->given = checkpoint->count = 0;
        checkpoint->reading = read_block(checkpoint);
    }
    if (!checkpoint->reading)
        return NULL;
    size_t size = checkpoint->result_size;
    return memcpy(checkpoint->whole_result, checkpoint->results + checkpoint->given++ * size, size);
}

static lc_status write_block(lc_checkpoint *checkpoint, lc_error *error)
{
    uint64_t count = checkpoint->count;
    unsigned char *block = memcpy(checkpoint->results - WORD, &count, WORD);
    size_t length = WORD + count * checkpoint->result_size;
    uint64_t checksum = checksum_of(checkpoint->checksum, block, length);
    memcpy(block + length, &checksum, WORD);
    LC_TRY(append(checkpoint, block, length + WORD, error));
    checkpoint->checksum = checksum;
    checkpoint->count = 0;
    return LC_OK;
}

lc_status lc_checkpoint_save(lc_checkpoint *checkpoint, lc_error *error)
{
    if (checkpoint->reading || checkpoint->count == 0)
        return LC_OK;
    double began = lc_clock_seconds();
    LC_TRY(write_block(checkpoint, error));
    if (!lc_sync_descriptor(checkpoint->file))
        return fail_writing(checkpoint->path, error);
    double took = lc_clock_seconds() - began;
    checkpoint->next_save = began + fmax(SECONDS_BETWEEN_SAVES, took / SHARE_SPENT_SAVING);
    return LC_OK;
}

lc_status lc_checkpoint_save_if_due(lc_checkpoint *checkpoint, lc_error *error)
{
    if (lc_clock_seconds() < checkpoint->next_save)
        return LC_OK;
    return lc_checkpoint_save(checkpoint, error);
}

lc_status lc_checkpoint_add(lc_checkpoint *checkpoint, const void *result, lc_error *error)
{
    if (checkpoint->count == checkpoint->block_capacity)
        LC_TRY(write_block(checkpoint, error));
    memcpy(checkpoint->results + checkpoint->count++ * checkpoint->result_size, result,
           checkpoint->result_size);
    return LC_OK;
}

void lc_checkpoint_close(lc_checkpoint *checkpoint)
{
    close(checkpoint->file);
}
