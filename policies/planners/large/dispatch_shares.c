#include "policies/planners/large/dispatch_shares.h"

#include <math.h>

typedef struct {
    int32_t earliest, latest, index;
} window;

static int by_opening_last_first(const void *left, const void *right)
{
    const window *a = left, *b = right;
    return a->earliest != b->earliest ? LC_ORDER(b->earliest, a->earliest)
                                      : LC_ORDER(a->index, b->index);
}

/* Each order in turn pays all that is left in its window. It adds half of that to the shares. */
static void ascend(const lc_lane *lane, int32_t product, const window *windows, double *left,
                   lc_dispatch_shares shares)
{
    for (int32_t step = 0; step < lane->steps; step++)
        left[step] = lc_money_to_double(lc_lane_dispatch(lane, product, step).setup);
    for (const window *order = windows; order < windows + lane->products[product].order_count;
         order++) {
        double paid = INFINITY;
        for (int32_t step = order->earliest; step <= order->latest; step++)
            paid = lc_lane_may_dispatch(lane, step) ? fmin(paid, left[step]) : paid;
        for (int32_t step = order->earliest; step <= order->latest; step++)
            left[step] -= paid;
        shares.by_order[order->index] += paid / 2;
    }
    for (int32_t step = 0; step < lane->steps; step++)
        shares.by_step[step] += left[step] / 2;
}

lc_dispatch_shares lc_share_dispatches(const lc_lane *lane, int32_t product, lc_arena *arena)
{
    const lc_lane_product *goods = &lane->products[product];
    if (!goods->varies && lc_lane_dispatch(lane, product, 0).setup == 0)
        return (lc_dispatch_shares){0};
    lc_dispatch_shares shares = {LC_NEW(arena, double, goods->order_count),
                                 LC_NEW(arena, double, lane->steps)};
    window *windows = LC_NEW(arena, window, goods->order_count);
    double *left = LC_NEW(arena, double, lane->steps);
    int32_t *opening = LC_NEW(arena, int32_t, lane->steps + 1);
    if (arena->failed)
        return (lc_dispatch_shares){0};
    for (int32_t i = 0; i < goods->order_count; i++) {
        const lc_demand *order = &lane->orders[goods->first_order + i];
        windows[i] = (window){order->earliest, order->latest, i};
        opening[order->earliest]++;
        opening[order->latest + 1]--;
    }
    /* Both ways in time are as good, and their mean leaves no order free to go when it likes. */
    ascend(lane, product, windows, left, shares);
    lc_sort(windows, (size_t)goods->order_count, sizeof *windows, by_opening_last_first);
    ascend(lane, product, windows, left, shares);
    for (int32_t step = 0, open = 0; step < lane->steps; step++)
        shares.by_step[step] /= (double)lc_max(1, open += opening[step]);
    return shares;
}
