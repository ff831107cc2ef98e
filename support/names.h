/* Distinct strings, numbered from 0 in the order in which they came. Bytes must match exactly. */
#ifndef LC_SUPPORT_NAMES_H
#define LC_SUPPORT_NAMES_H

#include "support/text.h"

#define LC_NO_NAME (-1)

typedef struct {
    uint32_t hash; /* spares most comparisons, each of which would miss the cache */
    int32_t index; /* into the list, or LC_NO_NAME */
} lc_name_slot;

/* Start it as {.arena = arena}. */
typedef struct {
    lc_arena *arena;
    lc_words list;
    LC_LIST(lc_name_slot) slots; /* a hash table, never over half full */
} lc_names;

/* The index of `name`, which is copied if it is new. LC_NO_NAME only when out of memory. */
int32_t lc_names_add(lc_names *names, const char *name);

/* The index of `name`, or LC_NO_NAME. */
int32_t lc_names_find(const lc_names *names, const char *name);

#endif
