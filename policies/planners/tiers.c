#include "policies/planners/tiers.h"

bool lc_discount_tier(lc_money rate, const lc_discount *discount, int64_t most, size_t index,
                      lc_tier *tier)
{
    if (index > discount->count || (index > 0 && discount->items[index - 1].from >= most))
        return false;
    tier->from = index > 0 ? discount->items[index - 1].from : 0;
    tier->to = index < discount->count ? lc_min(most, discount->items[index].from) : most;
    tier->rate = index > 0 ? discount->items[index - 1].rate : rate;
    tier->intercept = lc_discounted(rate, discount, tier->from) - tier->rate * tier->from;
    return true;
}
