/* What a lane's announced orders lack at a review. Needs are listed only as far as they are read.
 */
#ifndef LC_POLICIES_REVIEW_NEEDS_H
#define LC_POLICIES_REVIEW_NEEDS_H

#include "policies/review/carrier.h"

#include <laycan/policy.h>

typedef struct {
    lc_need shown; /* its `units` are kept here, and the review fills in the rest */
    const lc_carrier *shown_for;
    int32_t entry, bay;
} lc_listed_need;

/* A bay at one review. */
typedef struct {
    int32_t period;
    int64_t claimed; /* of its cover, by the entries listed so far */
    int64_t allowed; /* what trucks may bring beyond the needs so far */
    int64_t counted; /* scratch, and zero between calls */
} lc_bay_view;

typedef struct {
    const lc_agenda *agenda;
    const lc_carrier *fastest;
    /* Goods under way may come too late for an order, so a bay's totals do not tell its needs. */
    bool is_phased;

    int32_t *open; /* the announced entries by deadline; those before `first_open` are filled */
    int32_t first_open, open_count;
    int32_t *wanting; /* the bays that may have needs */
    int32_t wanting_count;
    bool *is_wanting;

    const lc_sim *sim;
    int32_t now, next_open;
    int32_t soonest;        /* in which goods that are booked now could leave */
    int64_t unlisted_units; /* or more */
    lc_listed_need *items;
    size_t count;
    lc_bay_view *bays;
} lc_needs;

/* Out of memory, it sets the arena's `failed`. */
lc_needs lc_needs_of(const lc_agenda *agenda, const lc_carrier *fastest, lc_arena *arena);

/* Starts the list afresh, at a review. */
void lc_needs_open(lc_needs *needs, const lc_sim *sim);

/* By deadline, and NULL past the last. */
lc_listed_need *lc_needs_at(lc_needs *needs, size_t index);

/* What all needs would fill if they arrived in that period. Not if `is_phased`. O(products). */
lc_cargo lc_needs_total(lc_needs *needs, int32_t arrival);

/* The same for those from `first` up to `end`, which have been listed. */
lc_cargo lc_needs_cargo(lc_needs *needs, size_t first, size_t end, int32_t arrival);

#endif
