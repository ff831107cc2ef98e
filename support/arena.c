#include "support/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

struct lc_block {
    lc_block *next, *previous;
    alignas(max_align_t) unsigned char bytes[];
};

/*
 * From OWN_BLOCK_BYTES up, an allocation has a block to itself, so that lists grow by realloc.
 * Shared blocks are small, or else malloc would shrink and regrow the heap for each small lane.
 */
enum { SHARED_BYTES = 16 * 1024, OWN_BLOCK_BYTES = 8 * 1024 };

static bool has_own_block(size_t bytes)
{
#ifdef LC_SANITIZE
    (void)bytes;
    return true; /* so that the sanitizer sees each allocation's ends */
#else
    return bytes >= OWN_BLOCK_BYTES;
#endif
}

static bool is_too_large(size_t count, size_t size)
{
    size_t bytes;
    return __builtin_mul_overflow(count, size, &bytes) || bytes > PTRDIFF_MAX / 2;
}

static void link_block(lc_arena *arena, lc_block *block)
{
    block->previous = NULL;
    block->next = arena->blocks;
    if (block->next)
        block->next->previous = block;
    arena->blocks = block;
}

static void unlink_block(lc_arena *arena, const lc_block *block)
{
    if (block->previous)
        block->previous->next = block->next;
    else
        arena->blocks = block->next;
    if (block->next)
        block->next->previous = block->previous;
}

static void *fail(lc_arena *arena)
{
    arena->failed = true;
    return NULL;
}

void *lc_arena_new(lc_arena *arena, size_t count, size_t size)
{
    if (is_too_large(count, size))
        return fail(arena);
    size_t bytes = count * size;
    if (has_own_block(bytes)) {
        lc_block *block = calloc(1, sizeof *block + bytes);
        if (!block)
            return fail(arena);
        link_block(arena, block);
        return block->bytes;
    }
    if (!arena->shared || arena->used + bytes > SHARED_BYTES) {
        lc_block *block = malloc(sizeof *block + SHARED_BYTES);
        if (!block)
            return fail(arena);
        link_block(arena, block);
        arena->shared = block;
        arena->used = 0;
    }
    void *memory = arena->shared->bytes + arena->used;
    arena->used += (bytes + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    return memset(memory, 0, bytes);
}

void *lc_arena_copy(lc_arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = lc_arena_new(arena, count, size);
    return copy && count > 0 ? memcpy(copy, items, count * size) : copy;
}

void lc_arena_reset(lc_arena *arena)
{
    lc_block *kept = arena->shared;
    if (kept)
        unlink_block(arena, kept);
    lc_arena_free(arena);
    if (kept)
        link_block(arena, kept);
    arena->shared = kept;
}

void lc_arena_free(lc_arena *arena)
{
    for (lc_block *block = arena->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *arena = (lc_arena){0};
}

void lc_arena_adopt(lc_arena *arena, lc_arena *from)
{
    for (lc_block *block = from->blocks, *next; block; block = next) {
        next = block->next;
        link_block(arena, block);
    }
    arena->failed |= from->failed;
    *from = (lc_arena){0};
}

static void *resize_own_block(lc_arena *arena, unsigned char *memory, size_t bytes)
{
    lc_block *block = (lc_block *)(void *)(memory - offsetof(lc_block, bytes));
    unlink_block(arena, block);
    lc_block *moved = realloc(block, sizeof *block + bytes);
    if (!moved) {
        link_block(arena, block);
        return fail(arena);
    }
    link_block(arena, moved);
    return moved->bytes;
}

bool lc_list_grow(lc_arena *arena, void *items_address, size_t *capacity, size_t size,
                  size_t wanted)
{
    size_t doubled = *capacity < 4 ? 8 : 2 * *capacity;
    size_t count = wanted > doubled ? wanted : doubled;
    void *items, *grown;
    memcpy(&items, items_address, sizeof items);
    if (is_too_large(count, size)) {
        grown = fail(arena);
    } else if (items && has_own_block(*capacity * size)) {
        grown = resize_own_block(arena, items, count * size);
    } else {
        grown = lc_arena_new(arena, count, size);
        if (grown && items)
            memcpy(grown, items, *capacity * size);
    }
    if (!grown)
        return false;
    memcpy(items_address, &grown, sizeof grown);
    *capacity = count;
    return true;
}

void lc_sort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    enum { FEW = 24, SMALL_BYTES = 64 };
    unsigned char *bytes = items, moved[SMALL_BYTES];
    for (size_t i = 1; i < count; i++) {
        size_t place = i;
        if (compare(bytes + (i - 1) * size, bytes + i * size) <= 0)
            continue;
        if (count > FEW || size > SMALL_BYTES) {
            qsort(items, count, size, compare);
            return;
        }
        memcpy(moved, bytes + i * size, size);
        while (--place > 0 && compare(bytes + (place - 1) * size, moved) > 0)
            continue;
        memmove(bytes + (place + 1) * size, bytes + place * size, (i - place) * size);
        memcpy(bytes + place * size, moved, size);
    }
}
