/* The means by level, and the spread of the gap. */
#include "analysis/study/tallies.h"
#include "support/output/svg.h"

#include <math.h>

static lc_table level_table(const lc_study *study, const lc_factor_tally *tally, lc_arena *arena)
{
    const lc_study_factor *factor = &tally->factor;
    lc_table table = {.arena = arena};
    table.name = lc_study_file(study, lc_format(arena, "by_%s", factor->name), arena);
    lc_table_add_columns(&table, factor->name);
    lc_group_add_columns(&table);
    for (size_t level = 0; level < factor->level_count; level++) {
        LC_TABLE_ADD(&table, factor->levels[level]);
        lc_group_add_cells(&table, &tally->by_level[level]);
    }
    return table;
}

static lc_table level_and_window_table(const lc_study *study, const lc_factor_tally *tally,
                                       lc_arena *arena)
{
    const lc_study_factor *factor = &tally->factor, *window = &study->window->factor;
    lc_table table = {.arena = arena};
    table.name = lc_study_file(study, lc_format(arena, "by_%s_and_window", factor->name), arena);
    lc_table_add_columns(&table, factor->name);
    lc_table_add_columns(&table, window->name);
    lc_group_add_columns(&table);
    for (size_t i = 0; i < factor->level_count * window->level_count; i++) {
        LC_TABLE_ADD(&table, factor->levels[i / window->level_count],
                     window->levels[i % window->level_count]);
        lc_group_add_cells(&table, &tally->by_level_and_window[i]);
    }
    return table;
}

/* The number of bins, from the first, that hold this share of the runs. */
static size_t bins_holding(const lc_study *study, double share)
{
    size_t bins = 0;
    for (int64_t runs = 0; (double)runs < share * (double)study->all.gap_pct.count;)
        runs += study->gap_bins[bins++];
    return bins;
}

lc_table lc_study_spread(const lc_study *study, lc_arena *arena)
{
    enum { MOST_CLASSES = 24 };
    lc_table table = {.arena = arena, .name = lc_study_file(study, "gap_spread", arena)};
    lc_table_add_columns(&table, "gap_pct_from,gap_pct_to,n,share_pct");
    /* The last class is open-ended, so that a few outliers do not squeeze the rest. */
    size_t bulk = (size_t)lc_min((int64_t)bins_holding(study, 0.995), LC_GAP_BINS - 1);
    size_t width = (size_t)fmax(1, lc_round_step((double)bulk, MOST_CLASSES));
    size_t all = bins_holding(study, 1);
    for (size_t first = 0, end; first < all; first = end) {
        bool is_open = first >= bulk;
        end = is_open ? all : first + width;
        int64_t runs = 0;
        for (size_t bin = first; bin < end && bin < all; bin++)
            runs += study->gap_bins[bin];
        LC_TABLE_ADD(&table, lc_cell_real((double)first / LC_BINS_PER_PERCENT),
                     lc_cell_real(is_open ? NAN : (double)end / LC_BINS_PER_PERCENT),
                     lc_cell_integer(runs),
                     lc_cell_real(100 * (double)runs / (double)study->all.gap_pct.count));
    }
    return table;
}

static lc_status add(lc_results *results, lc_table table)
{
    return lc_results_add(results, &table);
}

lc_status lc_study_add_tables(const lc_study *study, lc_results *results)
{
    lc_arena *arena = results->arena;
    lc_table overall = {.arena = arena, .name = lc_study_file(study, "overall", arena)};
    lc_group_add_columns(&overall);
    lc_group_add_cells(&overall, &study->all);
    LC_TRY(add(results, overall));
    for (size_t i = 0; i < study->factor_count; i++) {
        const lc_factor_tally *tally = &study->factors[i];
        if (lc_factor_varies(tally) || tally == study->window)
            LC_TRY(add(results, level_table(study, tally, arena)));
        if (tally->by_level_and_window)
            LC_TRY(add(results, level_and_window_table(study, tally, arena)));
    }
    LC_TRY(add(results, lc_study_anova(study, arena)));
    return add(results, lc_study_spread(study, arena));
}
