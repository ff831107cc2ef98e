#include "chains/search/search.h"

#include "chains/search/cut_sets.h"
#include "chains/search/neighbourhoods.h"
#include "chains/search/start.h"
#include "support/mip/search/search.h"

/* The work of each of the two threads, for an effort of 1. */
static const double FULL_WORK = 12;

static void separate_briskly(lc_cut_pool *pool, bool at_root, uint64_t seed)
{
    (void)at_root;
    lc_find_cut_sets(pool, 2, seed);
}

static void separate_thoroughly(lc_cut_pool *pool, bool at_root, uint64_t seed)
{
    lc_find_cut_sets(pool, at_root ? 4 : 2, seed);
}

/* For a neighbourhood or a region, where only solutions count. */
static const lc_strategy BRISK = {
    .separate = separate_briskly,
    .root_rounds = 15,
    .node_rounds = 1,
    .node_cuts = 10,
    .stalls = 2,
    .least_gain = 0.02,
    .least_depth = 1e-3,
    .trials = 2,
    .dive_depth = 1,
};

static const lc_strategy THOROUGH = {
    .separate = separate_thoroughly,
    .root_rounds = 100,
    .node_rounds = 1,
    .node_cuts = 10,
    .stalls = 4,
    .least_gain = 0.003,
    .least_depth = 1e-3,
    .cut_period = 10,
    .trials = 8,
    .dive_depth = 0.5,
};

static lc_mip_meter meter_for(const lc_effort *effort, lc_breakdown *breakdown)
{
    double most_work = effort->deadline > 0 ? INFINITY : FULL_WORK * effort->work;
    return (lc_mip_meter){.effort = effort, .most_work = most_work, .breakdown = breakdown};
}

lc_status lc_search_chain(const lc_problem *problem, const lc_effort *effort, lc_incumbent *best,
                          lc_error *error)
{
    lc_breakdown breakdown = {0};
    lc_mip_meter meter = meter_for(effort, &breakdown);
    lc_improver improver = lc_improver_new(problem, &BRISK);
    lc_heuristics heuristics = {lc_make_start, &BRISK, lc_improver_run, .context = &improver};
    lc_branch_and_cut(problem, &THOROUGH, &heuristics, &meter, best);
    LC_TRY(lc_breakdown_status(&breakdown, error));
    return lc_effort_check(effort, error);
}

lc_status lc_tighten_chain(const lc_problem *problem, const lc_effort *effort, lc_mip *mip,
                           lc_error *error)
{
    lc_arena *arena = mip->arena;
    mip->constant = problem->mip.constant;
    mip->columns = problem->mip.columns;
    mip->rows = problem->mip.rows;
    mip->terms = problem->mip.terms;
    LC_UNSHARE(arena, &mip->columns);
    LC_UNSHARE(arena, &mip->rows);
    LC_UNSHARE(arena, &mip->terms);
    lc_breakdown breakdown = {0};
    lc_mip_meter meter = meter_for(effort, &breakdown);
    lc_add_root_cuts(problem, &THOROUGH, &meter, mip);
    return lc_breakdown_status(&breakdown, error);
}
