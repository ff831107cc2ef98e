/* Sorting in linear time, for lists as long as a book. */
#ifndef LC_SUPPORT_RADIX_H
#define LC_SUPPORT_RADIX_H

#include "support/arena.h"

/*
 * As lc_sort, where `compare` goes first by the int32_t at offset `major`, and then by that at
 * `minor`. A radix sort does that much, so `compare` has only ties to break.
 */
void lc_radix_sort(void *items, size_t count, size_t size, size_t major, size_t minor,
                   int (*compare)(const void *, const void *));

#define LC_RADIX_SORT(items, count, type, major, minor, compare)               \
    lc_radix_sort(items, (size_t)(count), sizeof(type), offsetof(type, major), \
                  offsetof(type, minor), compare)

#endif
