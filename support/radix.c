#include "support/radix.h"

#include <stdlib.h>
#include <string.h>

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS, FEWEST_ITEMS = 256 };

/* Each pass deals the items from one array into the other. */
typedef struct {
    char *from, *to;
    size_t count, size;
} deck;

static int64_t key_of(const deck *cards, size_t index, size_t offset)
{
    int32_t key;
    memcpy(&key, cards->from + index * cards->size + offset, sizeof key);
    return key;
}

static void deal(deck *cards, size_t offset, int64_t least, int shift)
{
    size_t starts[DIGITS] = {0}, size = cards->size;
    for (size_t i = 0; i < cards->count; i++)
        starts[(key_of(cards, i, offset) - least) >> shift & (DIGITS - 1)]++;
    for (size_t digit = 0, start = 0; digit < DIGITS; digit++) {
        start += starts[digit];
        starts[digit] = start - starts[digit];
    }
    for (size_t i = 0; i < cards->count; i++) {
        size_t place = starts[(key_of(cards, i, offset) - least) >> shift & (DIGITS - 1)]++;
        memcpy(cards->to + place * size, cards->from + i * size, size);
    }
    *cards = (deck){cards->to, cards->from, cards->count, size};
}

static void sort_stably(deck *cards, size_t offset)
{
    int64_t least = INT32_MAX, most = INT32_MIN;
    bool is_sorted = true;
    for (size_t i = 0; i < cards->count; i++) {
        int64_t key = key_of(cards, i, offset);
        is_sorted &= key >= most;
        least = lc_min(least, key);
        most = lc_max(most, key);
    }
    for (int shift = 0; !is_sorted && (most - least) >> shift > 0; shift += DIGIT_BITS)
        deal(cards, offset, least, shift);
}

void lc_radix_sort(void *items, size_t count, size_t size, size_t major, size_t minor,
                   int (*compare)(const void *, const void *))
{
    char *spare = count >= FEWEST_ITEMS ? malloc(count * size) : NULL;
    if (!spare) {
        lc_sort(items, count, size, compare);
        return;
    }
    deck cards = {items, spare, count, size};
    sort_stably(&cards, minor);
    sort_stably(&cards, major);
    if (cards.from == spare)
        cards.from = memcpy(items, spare, count * size);
    free(spare);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && key_of(&cards, end, minor) == key_of(&cards, first, minor) &&
               key_of(&cards, end, major) == key_of(&cards, first, major))
            end++;
        if (end - first > 1)
            lc_sort(cards.from + first * size, end - first, size, compare);
    }
}
