#include "sim/model/closures.h"

#include "sim/model/indexing.h"
#include "support/limits.h"

#include <stdlib.h>

static int by_supplier_then_period(const void *left, const void *right)
{
    const lc_closure *a = left, *b = right;
    return a->supplier != b->supplier ? LC_ORDER(a->supplier, b->supplier)
                                      : LC_ORDER(a->period, b->period);
}

static unsigned closed_by_row(const lc_instance *instance, lc_closure sought)
{
    const lc_closure *row = bsearch(&sought, instance->closures.items, instance->closures.count,
                                    sizeof sought, by_supplier_then_period);
    return row ? row->what : 0;
}

unsigned lc_closed_for(const lc_instance *instance, int32_t supplier, int32_t period)
{
    if (instance->closures.count == 0)
        return 0;
    unsigned what = closed_by_row(instance, (lc_closure){.supplier = supplier, .period = period});
    lc_period_unit unit = instance->dating.unit;
    if (unit != LC_PERIOD_DAY && unit != LC_PERIOD_WORKDAY)
        return what;
    int32_t weekly = LC_EVERY(lc_weekday(lc_period_start(&instance->dating, period)));
    return what | closed_by_row(instance, (lc_closure){.supplier = supplier, .period = weekly});
}

int32_t lc_find_dispatch_period(const lc_instance *instance, int32_t from, int32_t to)
{
    int32_t period = from;
    for (; !lc_takes_dispatches(instance, period); period += from < to ? 1 : -1)
        if (period == to)
            return 0;
    return period;
}

/* An indexed instance may share its rows with others, so those in order are left untouched. */
static void tidy_closures(lc_instance *instance)
{
    LC_SORT(&instance->closures, by_supplier_then_period);
    lc_closure *rows = instance->closures.items;
    size_t kept = 0;
    for (size_t i = 0; i < instance->closures.count; i++) {
        if (kept > 0 && by_supplier_then_period(&rows[kept - 1], &rows[i]) == 0)
            rows[kept - 1].what |= rows[i].what;
        else if (kept++ != i)
            rows[kept - 1] = rows[i];
    }
    instance->closures.count = kept;
}

lc_status lc_settle_orders(lc_instance *instance, lc_arena *arena, lc_error *error)
{
    int32_t first = lc_first_period(instance);
    if (first == 1 && instance->closures.count == 0)
        return LC_OK;
    tidy_closures(instance);
    if (!instance->orders_as_given)
        instance->orders_as_given = instance->orders.items;
    LC_UNSHARE(arena, &instance->orders);
    if (arena->failed)
        return lc_fail_memory(error);
    for (int32_t i = 0; i < (int32_t)instance->orders.count; i++) {
        lc_order *order = &instance->orders.items[i];
        if (order->due < order->earliest)
            continue; /* a shortage, whose `due` is only a price: see shortages.h */
        int32_t asked = (int32_t)lc_max(first, order->due);
        int32_t due = lc_find_dispatch_period(instance, asked, first);
        if (due == 0)
            due = lc_find_dispatch_period(instance, asked, LC_MAX_PERIODS);
        if (due == 0)
            return lc_fail(error, LC_BAD_INPUT,
                           "order %s can never leave, since every period is closed for "
                           "dispatches; leave some day open",
                           lc_order_name(instance, i, arena));
        order->earliest = (int32_t)lc_min(due, lc_max(first, order->earliest));
        order->latest = (int32_t)lc_max(due, lc_max(first, order->latest));
        order->due = due;
    }
    return LC_OK;
}
