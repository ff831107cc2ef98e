#include "sim/model/plan.h"

#include "support/radix.h"

#include <string.h>

/* Every row is a period, an index, and then one or two 64-bit amounts. */
enum { AMOUNTS = offsetof(lc_trucks, count) };
_Static_assert(offsetof(lc_shipment, units) == AMOUNTS && offsetof(lc_dispatch, units) == AMOUNTS,
               "rows start alike");

static int compare_keys(int32_t major_a, int32_t minor_a, int32_t major_b, int32_t minor_b)
{
    return major_a != major_b ? LC_ORDER(major_a, major_b) : LC_ORDER(minor_a, minor_b);
}

int lc_rows_by_period(const void *left, const void *right)
{
    const int32_t *a = left, *b = right;
    return compare_keys(a[0], a[1], b[0], b[1]);
}

int lc_shipments_by_product(const void *left, const void *right)
{
    const lc_shipment *a = left, *b = right;
    return compare_keys(a->product, a->period, b->product, b->period);
}

LC_INLINE void tidy(void *items, size_t *count, size_t size)
{
    char *rows = items;
    /* Plans are nearly always in order already, and here the compiler can inline the comparison. */
    for (size_t i = 1; i < *count; i++)
        if (lc_rows_by_period(rows + (i - 1) * size, rows + i * size) > 0)
            lc_radix_sort(rows, *count, size, 0, sizeof(int32_t), lc_rows_by_period);

    size_t kept = 0, amounts = (size - AMOUNTS) / sizeof(int64_t);
    for (size_t at = 0; at < *count; at++) {
        const char *row = rows + at * size;
        const int64_t *amount = (const void *)(row + AMOUNTS);
        char *next = rows + kept * size;
        if (kept > 0 && lc_rows_by_period(next - size, row) == 0) {
            for (size_t i = 0; i < amounts; i++)
                ((int64_t *)(void *)(next - size + AMOUNTS))[i] += amount[i];
        } else if (amount[0] != 0 || amount[amounts - 1] != 0) {
            memmove(next, row, size);
            kept++;
        }
    }
    *count = kept;
}

void lc_plan_tidy(lc_plan *plan)
{
    tidy(plan->shipments.items, &plan->shipments.count, sizeof(lc_shipment));
    tidy(plan->trucks.items, &plan->trucks.count, sizeof(lc_trucks));
    tidy(plan->dispatches.items, &plan->dispatches.count, sizeof(lc_dispatch));
}

lc_plan lc_plan_copy(const lc_plan *plan, lc_arena *arena)
{
    lc_plan copy = *plan;
    LC_UNSHARE(arena, &copy.shipments);
    LC_UNSHARE(arena, &copy.trucks);
    LC_UNSHARE(arena, &copy.dispatches);
    return copy;
}
