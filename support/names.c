#include "support/names.h"

#include <string.h>

/* The slot that holds `name`, or else the free one where it belongs. */
static int32_t *slot_for(const lc_names *names, const char *name)
{
    uint64_t hash = 0;
    for (const char *at = name; *at; at++)
        hash = (hash ^ (unsigned char)*at) * UINT64_C(0x100000001b3); /* the FNV prime */
    for (uint64_t probe = lc_hash(0, hash);; probe++) {
        int32_t *slot = &names->slots.items[probe & (names->slots.count - 1)];
        if (*slot == LC_NO_NAME || strcmp(names->list.items[*slot], name) == 0)
            return slot;
    }
}

static bool grow(lc_names *names)
{
    size_t count = names->slots.count > 0 ? 2 * names->slots.count : 16;
    if (!LC_RESERVE(names->arena, &names->slots, count))
        return false;
    names->slots.count = count;
    for (size_t i = 0; i < count; i++)
        names->slots.items[i] = LC_NO_NAME;
    for (size_t i = 0; i < names->list.count; i++)
        *slot_for(names, names->list.items[i]) = (int32_t)i;
    return true;
}

int32_t lc_names_add(lc_names *names, const char *name)
{
    if (2 * names->list.count >= names->slots.count && !grow(names))
        return LC_NO_NAME;
    int32_t *slot = slot_for(names, name);
    if (*slot == LC_NO_NAME) {
        const char *copy = LC_COPY(names->arena, name, strlen(name) + 1);
        if (!copy || !LC_RESERVE(names->arena, &names->list, names->list.count + 1))
            return LC_NO_NAME;
        *slot = (int32_t)names->list.count;
        names->list.items[names->list.count++] = copy;
    }
    return *slot;
}

int32_t lc_names_find(const lc_names *names, const char *name)
{
    return names->slots.count > 0 ? *slot_for(names, name) : LC_NO_NAME;
}
