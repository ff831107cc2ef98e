/* Tracing an item's paths back from its values. */
#include "policies/planners/large/item.h"

int32_t lc_item_best_end(const lc_item *item)
{
    const lc_item_step *last = &item->steps[item->stairs.steps - 1];
    int32_t best = 0;
    for (int32_t i = 1; i <= last->high - last->low; i++)
        best = last->values[i] < last->values[best] ? i : best;
    return last->low + best;
}

int32_t lc_item_origins(const lc_item *item, int32_t step, int32_t position, lc_lot_origin *origins)
{
    const lc_item_step *before = &item->steps[step - 1];
    const double *units = item->stairs.positions;
    double price = item->steps[step].unit_price;
    int32_t count = 0, row = item->stairs.is_loose ? 1 : item->stairs.row;
    int32_t lowest = lc_has_trucks(item->market->lane, step) ? before->low : position;
    for (int32_t top = position, bottom = position; top >= lowest;
         top = bottom - 1, bottom -= row) {
        /* Without the price of the units, which the values leave to the steps to come. */
        lc_lot_origin best = {.value = LC_FAR};
        for (int32_t from = (int32_t)lc_min(top, before->high); from >= lc_max(bottom, lowest);
             from--) {
            double value = before->values[from - before->low];
            best = value < best.value ? (lc_lot_origin){from, value} : best;
        }
        best.value += price * (units[best.from] - units[before->low]);
        if (!lc_is_far(best.value))
            origins[count++] = best;
    }
    return count;
}

void lc_item_best_path(const lc_item *item, lc_lot_origin *origins, double *units)
{
    const lc_stairs *stairs = &item->stairs;
    for (int32_t step = stairs->steps - 1, position = lc_item_best_end(item); step >= 0; step--) {
        const lc_item_step *here = &item->steps[step];
        lc_lot_origin best = {position, LC_FAR};
        for (int32_t i = 0, count = lc_item_origins(item, step, position, origins); i < count;
             i++) {
            lc_lot_origin way = origins[i];
            double lot = stairs->positions[position] - stairs->positions[way.from];
            int64_t size = lc_ceil_div(position - way.from, stairs->row) - here->fewest;
            if (lot > 0)
                way.value +=
                    here->sizes[size].setup + here->sizes[size].freight + lot * here->unit_price;
            /* Of equal paths, the one that brings its goods last keeps least in stock. */
            best = way.value <= best.value + 1e-12 * fabs(best.value) ? way : best;
        }
        units[step] = stairs->positions[position] - stairs->positions[best.from];
        position = best.from;
    }
}
