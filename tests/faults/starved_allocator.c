/*
 * Linked with --wrap, so that it sees laycan's own allocations. The one whose number is in
 * FAIL_ALLOCATION fails. Without that variable, their count is printed at the end.
 */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__real_realloc");
void *starved_malloc(size_t size) __asm__("__wrap_malloc");
void *starved_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *starved_realloc(void *memory, size_t size) __asm__("__wrap_realloc");

static atomic_long allocations;
static long doomed;

static void print_count(void)
{
    fprintf(stderr, "allocations: %ld\n", atomic_load(&allocations));
}

__attribute__((constructor)) static void start(void)
{
    const char *number = getenv("FAIL_ALLOCATION");
    if (number)
        doomed = strtol(number, NULL, 10);
    else
        atexit(print_count);
}

static bool must_fail(void)
{
    if (atomic_fetch_add(&allocations, 1) + 1 != doomed)
        return false;
    errno = ENOMEM;
    return true;
}

void *starved_malloc(size_t size)
{
    return must_fail() ? NULL : real_malloc(size);
}

void *starved_calloc(size_t count, size_t size)
{
    return must_fail() ? NULL : real_calloc(count, size);
}

void *starved_realloc(void *memory, size_t size)
{
    return must_fail() ? NULL : real_realloc(memory, size);
}
