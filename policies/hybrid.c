#include "policies/policy.h"
#include "policies/review/bringing.h"

static void review_lane(lc_review *review, const void *context, void *state)
{
    int32_t interval = *(const int32_t *)context, now = lc_review_period(review);
    int32_t *last_truck = state;
    if (*last_truck == 0)
        *last_truck = lc_review_next_open(review, 1) - 1;
    lc_bring_full_trucks(review);
    if (lc_review_load(review) == 0 && now - *last_truck >= interval)
        lc_bring_up_to(review, LC_NO_LIMIT, LC_NO_LIMIT);
    if (lc_review_load(review) > 0)
        *last_truck = now;
    lc_review_sleep(review,
                    (int32_t)lc_min(*last_truck + interval, lc_next_full_or_forced(review)));
}

const lc_policy_type lc_policy_hybrid = {
    .name = "hybrid",
    .summary = "acts as full-truck, but brings all that is waiting once its interval has passed "
               "without a truck",
    .rule = LC_WINDOW,
    .takes_interval = true,
    .review = review_lane,
    .state_size = sizeof(int32_t),
};
