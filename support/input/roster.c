#include "support/input/roster.h"

#include "support/input/spelling.h"

#include <string.h>

static int32_t look_up(const lc_roster_index *index, const char *name)
{
    int32_t found = lc_names_find(&index->names, name);
    return found == LC_NO_NAME ? LC_NO_NAME : index->members.items[found];
}

/* Returns the stored name. One that leads to two members is ambiguous from then on. */
static const char *file_under(lc_roster_index *index, lc_arena *arena, const char *name,
                              int32_t member)
{
    index->names.arena = arena;
    if (!LC_RESERVE(arena, &index->members, index->members.count + 1))
        return "";
    int32_t found = lc_names_add(&index->names, name);
    if (found == LC_NO_NAME)
        return "";
    if ((size_t)found == index->members.count)
        index->members.items[index->members.count++] = member;
    else
        index->members.items[found] = LC_AMBIGUOUS_NAME;
    return index->names.list.items[found];
}

static const char *key_of(lc_roster *roster, const char *spelling)
{
    roster->key.arena = roster->arena;
    return lc_name_key(&roster->key, spelling);
}

static int32_t add_member(lc_roster *roster, const char *spelling)
{
    int32_t member = (int32_t)roster->names.count;
    const char *stored = file_under(&roster->spellings, roster->arena, spelling, member);
    const char *name = lc_trimmed(roster->arena, stored);
    const char *key = key_of(roster, spelling);
    int32_t twin = look_up(&roster->keys, key);
    if (twin != LC_NO_NAME) {
        /* While members are being defined, the i-th spelling is the i-th member's. */
        name = stored;
        if (twin >= 0)
            roster->names.items[twin] = roster->spellings.names.list.items[twin];
    }
    file_under(&roster->keys, roster->arena, key, member);
    LC_PUSH(roster->arena, &roster->names, name);
    return roster->arena->failed ? LC_NO_NAME : member;
}

int32_t lc_roster_define(lc_roster *roster, const char *spelling)
{
    if (roster->arena->failed)
        return LC_NO_NAME;
    int32_t member = look_up(&roster->spellings, spelling);
    return member != LC_NO_NAME ? member : add_member(roster, spelling);
}

int32_t lc_roster_find(lc_roster *roster, const char *spelling)
{
    if (roster->arena->failed)
        return LC_NO_NAME;
    int32_t member = look_up(&roster->spellings, spelling);
    if (member != LC_NO_NAME)
        return member;
    member = look_up(&roster->keys, key_of(roster, spelling));
    if (member == LC_AMBIGUOUS_NAME) {
        member = look_up(&roster->spellings, lc_trimmed(roster->arena, spelling));
        member = member >= 0 ? member : LC_AMBIGUOUS_NAME;
    }
    if (member < 0)
        return member;
    file_under(&roster->spellings, roster->arena, spelling, member);
    const char *name = roster->names.items[member];
    if (roster->merged && *name && strcmp(spelling, name) != 0)
        LC_PUSH(roster->arena, roster->merged,
                lc_format(roster->arena, "%s as %s", lc_quote(spelling).text, lc_quote(name).text));
    return member;
}

int32_t lc_roster_enrol(lc_roster *roster, const char *spelling)
{
    int32_t member = lc_roster_find(roster, spelling);
    return member != LC_NO_NAME ? member : lc_roster_define(roster, spelling);
}

const char *lc_roster_hint(lc_roster *roster, const char *spelling)
{
    /* Only a screenful of faults is shown, and each search is linear. */
    enum { MOST_HINTS = 20, MOST_NAMES = 100000 };
    if (roster->hints_given++ >= MOST_HINTS || roster->names.count > MOST_NAMES)
        return "";
    const char *nearest = NULL;
    size_t least = strnlen(spelling, 12) / 4 + 1;
    for (size_t i = 0; i < roster->names.count; i++) {
        size_t distance = lc_edit_distance(spelling, roster->names.items[i]);
        if (distance < least) {
            least = distance;
            nearest = roster->names.items[i];
        }
    }
    return nearest ? lc_format(roster->arena, " (did you mean %s?)", lc_quote(nearest).text) : "";
}
