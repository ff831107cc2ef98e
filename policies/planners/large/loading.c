#include "policies/planners/large/loading.h"

#include <math.h>
#include <stdlib.h>

enum { CELLS_A_SIDE = 96, MOST_CELLS_BELOW = 1024, MOST_TRUCKS_A_SIDE = 8 };

void lc_loading_clear(lc_loading *loading)
{
    loading->options.count = loading->choosers.count = 0;
    loading->pallets = loading->widest = loading->play = 0;
}

int32_t lc_loading_add(lc_loading *loading, int32_t product, size_t first, float cutoff)
{
    lc_option *options = loading->options.items;
    size_t end = loading->options.count, kept = first + 1;
    for (size_t i = first + 1; i < end; i++) {
        if (options[i].value < options[first].value) {
            lc_option better = options[i];
            options[i] = options[first];
            options[first] = better;
        }
    }
    lc_option best = options[first];
    options[first] = (lc_option){.arc = best.arc};
    int64_t widest = 0;
    for (size_t i = first + 1; i < end; i++) {
        lc_option other = {options[i].arc, options[i].pallets - best.pallets,
                           options[i].value - best.value};
        if (other.value < cutoff && other.pallets != 0) {
            options[kept++] = other;
            widest = lc_max(widest, abs(other.pallets));
        }
    }
    loading->pallets += best.pallets;
    loading->widest = lc_max(loading->widest, widest);
    loading->play += widest;
    loading->work += 10 + 5 * (int64_t)(end - first);
    loading->options.count = widest > 0 ? kept : first;
    if (widest > 0)
        LC_PUSH(loading->arena, &loading->choosers,
                (lc_chooser){.product = product, .first = (int32_t)first, .end = (int32_t)kept});
    return best.arc;
}

static int32_t shift_of(const lc_loading *loading, const lc_option *option)
{
    if (loading->grain == 1)
        return option->pallets;
    int64_t cells = (llabs(option->pallets) + loading->grain / 2) / loading->grain;
    return (int32_t)(option->pallets < 0 ? -cells : cells);
}

static float *row_of(const lc_loading *loading, size_t choosers)
{
    return &loading->table.items[choosers * (size_t)loading->cells];
}

/* The cells that the choosers before this one can reach. */
static lc_chooser reach_before(const lc_loading *loading, size_t chooser)
{
    return chooser > 0 ? loading->choosers.items[chooser - 1]
                       : (lc_chooser){.low = loading->centre, .high = loading->centre};
}

static void fill_row(lc_loading *loading, size_t index)
{
    lc_chooser *chooser = &loading->choosers.items[index], before = reach_before(loading, index);
    const float *from = row_of(loading, index);
    float *row = row_of(loading, index + 1);
    for (int32_t cell = 0; cell < loading->cells; cell++)
        row[cell] = INFINITY;
    chooser->low = before.low;
    chooser->high = before.high;
    for (int32_t i = chooser->first; i < chooser->end; i++) {
        int64_t shift = shift_of(loading, &loading->options.items[i]);
        int64_t low = lc_max(0, before.low + shift);
        int64_t high = lc_min(loading->cells - 1, before.high + shift);
        if (low > high)
            continue;
        float value = loading->options.items[i].value;
#pragma omp simd
        for (int64_t cell = low; cell <= high; cell++) {
            float via = from[cell - shift] + value;
            row[cell] = via < row[cell] ? via : row[cell];
        }
        chooser->low = (int32_t)lc_min(chooser->low, low);
        chooser->high = (int32_t)lc_max(chooser->high, high);
        loading->work += 12 + (high - low) / 4;
    }
}

void lc_loading_solve(lc_loading *loading, int64_t truck, int64_t capacity)
{
    int64_t side = lc_max(truck, lc_min(loading->widest * 3 / 2, MOST_TRUCKS_A_SIDE * truck));
    int64_t above = lc_min(loading->play, side);
    int64_t below = lc_min(loading->play, side + lc_max(0, loading->pallets - capacity));
    loading->grain =
        lc_max(1, lc_max(lc_ceil_div(above, CELLS_A_SIDE), lc_ceil_div(below, MOST_CELLS_BELOW)));
    loading->centre = (int32_t)lc_ceil_div(below, loading->grain);
    loading->cells = loading->centre + 1 + (int32_t)lc_ceil_div(above, loading->grain);
    if (!LC_RESERVE(loading->arena, &loading->table,
                    (loading->choosers.count + 1) * (size_t)loading->cells))
        return;
    for (int32_t cell = 0; cell < loading->cells; cell++)
        loading->table.items[cell] = cell == loading->centre ? 0 : INFINITY;
    for (size_t i = 0; i < loading->choosers.count; i++)
        fill_row(loading, i);
}

float lc_loading_value(const lc_loading *loading, int32_t cell)
{
    return row_of(loading, loading->choosers.count)[cell];
}

int64_t lc_loading_choose(const lc_loading *loading, int32_t cell, int32_t *arcs)
{
    int64_t pallets = loading->pallets;
    for (size_t index = loading->choosers.count; index-- > 0;) {
        const lc_chooser *chooser = &loading->choosers.items[index];
        const float *before = row_of(loading, index);
        float reached = row_of(loading, index + 1)[cell];
        for (int32_t i = chooser->first; i < chooser->end; i++) {
            const lc_option *option = &loading->options.items[i];
            int64_t from = (int64_t)cell - shift_of(loading, option);
            if (from < 0 || from >= loading->cells)
                continue;
            float via = before[from] + option->value;
            if (via == reached) {
                arcs[chooser->product] = option->arc;
                pallets += option->pallets;
                cell = (int32_t)from;
                break;
            }
        }
    }
    return pallets;
}
