/*
 * The input is read as a journal. Since a fuzzer can hardly forge checksums, it is then also laid
 * over a sound journal as damage, after which only true results may come back, in order.
 */
#include "entry.h"

#include "analysis/runner/checkpoint.h"
#include "kit/kit.h"

#include <stdio.h>
#include <stdlib.h>

enum { RESULTS = 21, JOURNAL_BYTES = 1024 };

static void require(bool condition)
{
    if (!condition)
        abort();
}

static void store(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
}

/* Checks the results that the journal has, and adds the rest in blocks of growing size. */
static void resume(const char *path, bool is_ours)
{
    lc_arena arena = {0};
    lc_error error = {0};
    lc_checkpoint *checkpoint;
    lc_checkpoint_request request = {path, 7, sizeof(uint64_t), .resume = true};
    if (lc_checkpoint_open(&request, &arena, &checkpoint, &error) == LC_OK) {
        uint64_t index = 0;
        for (const uint64_t *result; (result = lc_checkpoint_next(checkpoint)); index++)
            require(!is_ours || *result == index);
        for (; index < RESULTS; index++) {
            require(lc_checkpoint_add(checkpoint, &index, &error) == LC_OK);
            if ((index & (index - 1)) == 0)
                require(lc_checkpoint_save(checkpoint, &error) == LC_OK);
        }
        lc_checkpoint_close(checkpoint);
    } else {
        require(error.status == LC_BAD_INPUT);
    }
    lc_arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *path;
    static uint8_t sound[JOURNAL_BYTES];
    static size_t sound_size;
    if (!path) {
        path = text("%s/journal", scratch_folder());
        resume(path, true);
        FILE *file = fopen(path, "rb");
        require(file != NULL);
        sound_size = fread(sound, 1, sizeof sound, file);
        fclose(file);
    }
    store(path, data, size);
    resume(path, false);

    uint8_t damaged[JOURNAL_BYTES];
    for (size_t i = 0; i < sound_size; i++)
        damaged[i] = sound[i] ^ (i < size ? data[i] : 0);
    store(path, damaged, sound_size);
    resume(path, true);
    resume(path, true);
    return 0;
}
