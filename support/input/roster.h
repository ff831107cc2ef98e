/* The products, customers or sites of an input, found whatever their letter case and outer spaces.
 */
#ifndef LC_SUPPORT_INPUT_ROSTER_H
#define LC_SUPPORT_INPUT_ROSTER_H

#include "support/names.h"

/* From lc_roster_find: several members differ from the spelling only in case or spaces. */
#define LC_AMBIGUOUS_NAME (-2)

typedef struct {
    lc_names names;
    LC_LIST(int32_t) members; /* for each of the names */
} lc_roster_index;

/* Start it as {.arena = arena, .merged = &input.merged}, and check the arena's `failed`. */
typedef struct {
    lc_arena *arena;
    lc_words *merged; /* gains a phrase for each spelling that was taken for another; may be NULL */
    lc_words names;   /* of the members, less outer spaces unless those tell two apart */
    lc_roster_index spellings, keys;
    lc_buffer key;
    int32_t hints_given;
} lc_roster;

/*
 * For the table that defines the members, where each spelling is one of its own. The index equals
 * the earlier count of names if the member is new. Define all before finding any.
 */
int32_t lc_roster_define(lc_roster *roster, const char *spelling);

/* The member spelt so, or else the only one like it, or else a negative number. */
int32_t lc_roster_find(lc_roster *roster, const char *spelling);

/* For names that no table defines: finds the member, or adds it if none is like it. */
int32_t lc_roster_enrol(lc_roster *roster, const char *spelling);

/* For a message about an unknown name: ` (did you mean "P1"?)`, or "". */
const char *lc_roster_hint(lc_roster *roster, const char *spelling);

#endif
