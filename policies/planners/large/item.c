/*
 * The positions lie in rows, a pallet apart. A lot is then one pallet that may be part-filled,
 * which reaches any position up to a row ahead, and some full ones, which each go a row further.
 * The first is a minimum over a sliding window (van Herk, "A fast algorithm for local minimum and
 * maximum filters on rectangular and octagonal kernels"), so a step takes time linear in its
 * positions for each number of pallets.
 */
#include "policies/planners/large/item.h"

#include <string.h>

/* One step. Indices count from the floor before it. */
typedef struct {
    const lc_item_step *here;
    const lc_lot_size *sizes, *sizes_end;
    const double *before; /* the cost so far, for `sources` positions */
    int32_t sources, row;
    int32_t low, end; /* of the positions after the step */

    double *held;    /* the cost of each position after the step, from `low` */
    double *ahead;   /* the same with all later steps, from 0 */
    double *topped;  /* with the first pallet: the cost so far, or in turn the cost to go */
    double *carried; /* in a sweep backwards, the cost of the later steps */
} stage;

static stage stage_of(const lc_item *item, int32_t step)
{
    const lc_item_step *here = &item->steps[step], *before = here - 1;
    return (stage){.here = here,
                   .sizes = here->sizes,
                   .sizes_end = here->sizes + here->size_count,
                   .before = before->values,
                   .sources = before->high - before->low + 1,
                   .row = item->stairs.row,
                   .low = here->low - before->low,
                   .end = here->high - before->low + 1,
                   .held = item->rows[0],
                   .ahead = item->rows[1],
                   .topped = item->rows[2],
                   .carried = item->rows[3]};
}

static inline int32_t least_of(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static void copy(double *to, const double *from, int32_t count)
{
    memcpy(to, from, (size_t)count * sizeof *to);
}

void lc_item_holding(const lc_item *item, int32_t step, double *costs)
{
    const lc_item_step *here = &item->steps[step];
    lc_stairs_costs(&item->stairs, step, here[0].unit_price - here[1].unit_price,
                    here->high - here->low + 1, costs);
}

/* Sets `topped` from the sources a row below, and from the toppers that lie between. */
static void top_up(const stage *at)
{
    int32_t beyond = at->end - at->row; /* from here on, the next row has no such position */
    lc_forbid(at->topped, at->end);
    if (beyond > 0)
        copy(at->topped + at->row, at->before, least_of(at->sources, beyond));
    for (int32_t first = 0; first < at->here->toppers; first += at->row) {
        int32_t end = least_of(first + at->row, at->here->toppers), i = first;
        double least = LC_FAR;
        for (; i < end; i++) {
            at->topped[i] = lc_lesser(at->topped[i], least);
            least = lc_lesser(least, at->before[i]);
        }
        for (int32_t stop = least_of(first + at->row, at->end); i < stop; i++)
            at->topped[i] = lc_lesser(at->topped[i], least);
        least = LC_FAR;
        for (i = end - 1; i >= first && first < beyond; i--) {
            least = lc_lesser(least, at->before[i]);
            if (i < beyond)
                at->topped[i + at->row] = least;
        }
    }
}

static void pass_forwards(const stage *at, lc_softness soft)
{
    double *values = at->here->values;
    lc_forbid(values, at->end - at->low);
    if (at->sources > at->low)
        copy(values, at->before + at->low, at->sources - at->low);
    for (const lc_lot_size *lot = at->sizes; lot < at->sizes_end; lot++)
        lc_blend(soft, values + lot->first - at->low, at->topped + lot->first - lot->offset,
                 lot->setup + lot->freight, lot->count);
    lc_add(values, values, at->held, at->end - at->low);
}

/* Sets `carried` from `ahead`. It mirrors the two above. */
static void pass_backwards(const stage *at, lc_softness soft)
{
    int32_t beyond = at->end - at->row;
    lc_forbid(at->topped, at->end);
    for (const lc_lot_size *lot = at->sizes; lot < at->sizes_end; lot++)
        lc_blend(soft, at->topped + lot->first - lot->offset, at->ahead + lot->first,
                 lot->setup + lot->freight, lot->count);
    lc_forbid(at->carried, at->sources);
    if (beyond > 0)
        copy(at->carried, at->topped + at->row, least_of(at->sources, beyond));
    for (int32_t first = 0; first < at->here->toppers; first += at->row) {
        int32_t end = least_of(first + at->row, at->here->toppers);
        double least = LC_FAR;
        for (int32_t i = first; i < end; i++)
            at->carried[i] = least = lc_lesser(least, at->carried[i]);
        least = lc_least(at->topped + end, least_of(first + at->row, at->end) - end);
        for (int32_t i = end - 1; i >= first; i--) {
            at->carried[i] = lc_lesser(at->carried[i], least);
            least = lc_lesser(least, at->topped[i]);
        }
    }
    lc_blend(soft, at->carried, at->ahead, 0, at->sources);
}

static void look_ahead(const lc_item *item, int32_t step, const stage *at, bool forwards)
{
    int32_t count = at->end - at->low;
    if (!forwards && step == item->stairs.steps - 1)
        memset(at->carried, 0, (size_t)count * sizeof *at->carried);
    if (!forwards)
        copy(at->here->values, at->carried, count);
    lc_item_holding(item, step, at->held);
    lc_forbid(at->ahead, at->low);
    lc_add(at->ahead + at->low, at->held, at->here->values, count);
}

double lc_item_bid(const lc_item *item, int32_t step, bool forwards, lc_softness soft,
                   double *costs)
{
    stage at = stage_of(item, step);
    look_ahead(item, step, &at, forwards);
    if (at.here->size_count == 0)
        return 0;
    top_up(&at);
    for (const lc_lot_size *lot = at.sizes; lot < at.sizes_end; lot++)
        *costs++ = lot->setup + lc_soft_least_sum(soft, at.topped + lot->first - lot->offset,
                                                  at.ahead + lot->first, lot->count);
    return lc_soft_least_sum(soft, at.before, at.ahead, at.sources);
}

void lc_item_leave(const lc_item *item, int32_t step, bool forwards, lc_softness soft)
{
    stage at = stage_of(item, step);
    (forwards ? pass_forwards : pass_backwards)(&at, soft);
}

void lc_item_solve_backwards(const lc_item *item)
{
    for (int32_t step = item->stairs.steps - 1; step >= 0; step--) {
        stage at = stage_of(item, step);
        look_ahead(item, step, &at, false);
        pass_backwards(&at, (lc_softness){0});
    }
}

double lc_item_solve(const lc_item *item)
{
    for (int32_t step = 0; step < item->stairs.steps; step++) {
        stage at = stage_of(item, step);
        lc_item_holding(item, step, at.held);
        top_up(&at);
        pass_forwards(&at, (lc_softness){0});
    }
    const lc_item_step *last = &item->steps[item->stairs.steps - 1];
    return item->constant + last->values[lc_item_best_end(item) - last->low];
}
