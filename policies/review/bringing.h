/* What the simple policies have in common. Like them, it sees only <laycan/policy.h>. */
#ifndef LC_POLICIES_REVIEW_BRINGING_H
#define LC_POLICIES_REVIEW_BRINGING_H

#include <laycan/policy.h>

/*
 * Brings the needs whose aim is `aim` or sooner, as far as the trucks hold them. Where trucks are
 * limited, it also brings what those of later periods could not bring in time.
 */
void lc_bring_due(lc_review *review, int32_t aim);

/* Brings needs, earliest deadline first, until the load reaches either limit. */
void lc_bring_up_to(lc_review *review, int64_t most_pallets, int64_t most_weight);

/* Brings the largest trucks that the needs fill, and all the rest too if a deadline forces one. */
void lc_bring_full_trucks(lc_review *review);

/* The most urgent need that has not been brought in full, or NULL. */
const lc_need *lc_first_waiting(lc_review *review);

/* The next period in which a deadline forces a truck, or INT32_MAX if nothing is waiting. */
int32_t lc_next_forced(lc_review *review);

/* The same, or the next period if full trucks may be waiting for a vehicle. */
int32_t lc_next_full_or_forced(lc_review *review);

#endif
