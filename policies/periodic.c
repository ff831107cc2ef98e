#include "policies/policy.h"
#include "policies/review/bringing.h"

/* Rounds are in periods 1, 1 + interval, and so on. This is the last one up to `period`. */
static int32_t round_of(int32_t period, int32_t interval)
{
    return period - (period - 1) % interval;
}

static void review_lane(lc_review *review, const void *context, void *state)
{
    (void)state;
    int32_t interval = *(const int32_t *)context, now = lc_review_period(review);
    /* A round whose trucks would find the depot closed is held as soon as they would not. */
    int32_t round = round_of(now, interval), held = lc_review_next_open(review, round);
    lc_bring_due(review, held == now ? round + interval - 1 : now);

    const lc_need *need = lc_first_waiting(review);
    if (!need)
        return;
    int64_t next_round =
        lc_max(held > now ? held : round + interval, round_of(need->aim, interval));
    lc_review_sleep(review, (int32_t)lc_min(next_round, lc_next_forced(review)));
}

const lc_policy_type lc_policy_periodic = {
    .name = "periodic",
    .summary = "brings what must leave before its next round, and in between only what would be "
               "late",
    .rule = LC_WINDOW,
    .takes_interval = true,
    .review = review_lane,
};
