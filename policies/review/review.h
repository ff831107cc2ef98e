/* Runs a policy that is written against <laycan/policy.h>, and shows it only what is known. */
#ifndef LC_POLICIES_REVIEW_REVIEW_H
#define LC_POLICIES_REVIEW_REVIEW_H

#include "policies/review/carrier.h"

#include <laycan/policy.h>

/* The state for one run of lc_review_hold, under LC_LEAVE_WHEN_ABLE. NULL if out of memory. */
lc_review *lc_review_new(const lc_policy *policy, const lc_agenda *agenda,
                         const lc_carrier *fastest, int32_t safety, lc_arena *arena);

int32_t lc_review_hold(lc_sim *sim, void *state);

#endif
