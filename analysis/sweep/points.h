/*
 * The points of a sweep and what was found there. Points are numbered with `early` varying fastest,
 * then `late`, the vehicles, the freight scale, the holding scale and the tariff.
 */
#ifndef LC_ANALYSIS_SWEEP_POINTS_H
#define LC_ANALYSIS_SWEEP_POINTS_H

#include "analysis/compare/parties.h"
#include "analysis/statistics/group.h"
#include "analysis/sweep/sweep.h"

size_t lc_sweep_size(const lc_sweep_grid *grid);
lc_variation lc_sweep_variation(const lc_sweep_grid *grid, size_t point);

/* A scenario is the consecutive points that differ only in their windows. */
static inline size_t lc_scenario_size(const lc_sweep_grid *grid)
{
    return grid->early.count * grid->late.count;
}

/* A line is the consecutive points along one side of the window: `early`, if that varies. */
static inline const lc_widths *lc_line_widths(const lc_sweep_grid *grid)
{
    return grid->early.count > 1 ? &grid->early : &grid->late;
}

/* The customers or the suppliers. */
typedef struct {
    lc_parties parties;
    lc_run_costs *costs; /* by point and then by party */
} lc_sweep_side;

static inline lc_run_costs *lc_side_costs(const lc_sweep_side *side, size_t point)
{
    return side->costs + point * side->parties.list.count;
}

typedef struct {
    lc_ledger of[LC_RULE_COUNT];
} lc_ledger_pair;

/* A policy that has no feasible plan gets LC_NO_COST. */
typedef struct {
    lc_run_costs *totals; /* by point */
    /* For a book only. */
    lc_ledger_pair *ledgers; /* by point */
    lc_sweep_side sides[LC_PARTY_KINDS];
} lc_sweep_costs;

/* LC_INFEASIBLE only if no point has any plan. */
lc_status lc_sweep_plan(const lc_sweep_grid *grid, const lc_instance *instance,
                        const lc_compare_settings *settings, lc_progress progress,
                        lc_sweep_costs costs, lc_error *error);

typedef struct {
    lc_group group;
    int64_t infeasible;
    /* For each period by which it is wider than the point before it on its line. */
    lc_sample marginal_saving, marginal_saving_pct;
} lc_point_tally;

typedef struct {
    const lc_sweep_grid *grid;
    lc_point_tally *points;
    /* For a book only. */
    const lc_instance *instance;
    lc_sweep_costs costs;
} lc_sweep_findings;

/*
 * The narrowest point of a scenario that gives 90% of its best saving, or SIZE_MAX if none saves.
 * That is one party's saving, or the whole book's if `side` is NULL.
 */
size_t lc_sweep_enough(const lc_sweep_findings *findings, size_t scenario,
                       const lc_sweep_side *side, int32_t party);

/* Adds sweep.csv, which it also leaves in `points`, and the other tables. */
lc_status lc_sweep_add_tables(const lc_sweep_findings *findings, lc_table *points,
                              lc_results *results);

/* A side's table, as yet without rows, and its row on what a party's widest window is worth. */
lc_table lc_sweep_worth_table(const lc_sweep_side *side, lc_arena *arena);
void lc_sweep_add_worth(lc_table *table, const lc_sweep_findings *findings, size_t scenario,
                        const lc_sweep_side *side, int32_t party);

/* What sets a point apart from others, as "van, holding ×2". It may be "". */
const char *lc_sweep_scenario_label(const lc_sweep_grid *grid, size_t point, lc_arena *arena);

/* As "For van, 2 late.", under a chart of one line among several. NULL if there is no other. */
const char *lc_sweep_line_note(const lc_sweep_grid *grid, size_t line, lc_arena *arena);

/* An empty chart of saving against width. */
lc_chart lc_sweep_width_chart(const lc_sweep_findings *findings, const char *name,
                              const char *title, lc_arena *arena);

/* The report dwells on the `featured` scenario. */
void lc_sweep_add_charts(const lc_sweep_findings *findings, size_t featured, lc_report *report);
void lc_sweep_show_worth(const lc_sweep_findings *findings, size_t featured, lc_party_kind which,
                         lc_results *results);

/* Adds the tables, the report and the summary. */
lc_status lc_sweep_add_results(const lc_sweep_findings *findings, lc_results *results);

/* "day", "week" and so on, or "period". */
const char *lc_sweep_unit(const lc_sweep_findings *findings);

#endif
