#include "support/names.h"

#include <string.h>

static uint32_t hash_of(const char *name)
{
    uint64_t hash = 0;
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * UINT64_C(0x100000001b3); /* the FNV prime */
    return (uint32_t)lc_hash(0, hash);
}

/* The slot that holds `name`, or else the free one where it belongs. */
static lc_name_slot *slot_for(const lc_names *names, const char *name, uint32_t hash)
{
    for (uint32_t probe = hash;; probe++) {
        lc_name_slot *slot = &names->slots.items[probe & (names->slots.count - 1)];
        if (slot->index == LC_NO_NAME ||
            (slot->hash == hash && strcmp(names->list.items[slot->index], name) == 0))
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
        names->slots.items[i].index = LC_NO_NAME;
    for (size_t i = 0; i < names->list.count; i++) {
        uint32_t hash = hash_of(names->list.items[i]);
        *slot_for(names, names->list.items[i], hash) = (lc_name_slot){hash, (int32_t)i};
    }
    return true;
}

int32_t lc_names_add(lc_names *names, const char *name)
{
    if (2 * names->list.count >= names->slots.count && !grow(names))
        return LC_NO_NAME;
    uint32_t hash = hash_of(name);
    lc_name_slot *slot = slot_for(names, name, hash);
    if (slot->index == LC_NO_NAME) {
        const char *copy = LC_COPY(names->arena, name, strlen(name) + 1);
        if (!copy || !LC_RESERVE(names->arena, &names->list, names->list.count + 1))
            return LC_NO_NAME;
        *slot = (lc_name_slot){hash, (int32_t)names->list.count};
        names->list.items[names->list.count++] = copy;
    }
    return slot->index;
}

int32_t lc_names_find(const lc_names *names, const char *name)
{
    return names->slots.count > 0 ? slot_for(names, name, hash_of(name))->index : LC_NO_NAME;
}
