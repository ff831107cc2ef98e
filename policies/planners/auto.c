/* Runs the planners that suit a lane, each from the best so far, until the plan is proven. */
#include "policies/planner.h"

/* Past this many products times steps, the MIP seldom proves anything in the time it would get. */
enum { MIP_MOST_CELLS = 200 };

static lc_status run_share(const lc_planner *planner, const lc_task *task, double share,
                           lc_solution *best)
{
    if (lc_solution_is_optimal(best) || !planner->accepts(task->lane))
        return LC_OK;
    lc_task part = *task;
    part.effort = lc_effort_share(&task->effort, share);
    return lc_planner_run(planner, &part, best);
}

static lc_status plan_lane(const lc_task *task, lc_solution *best)
{
    const lc_lane *lane = task->lane;
    LC_TRY(run_share(&lc_planner_concave, task, 0.5, best));
    LC_TRY(run_share(&lc_planner_exact, task, 0.5, best));
    LC_TRY(run_share(&lc_planner_quick, task, 1, best));
    LC_TRY(run_share(&lc_planner_large, task, 0.5, best));
    bool small = (int64_t)lane->product_count * lane->steps <= MIP_MOST_CELLS;
    if (small || best->cost == LC_MONEY_INFINITE)
        LC_TRY(run_share(&lc_planner_mip, task, 0.25, best));
    return LC_OK;
}

static bool accepts_all(const lc_lane *lane)
{
    (void)lane;
    return true;
}

const lc_planner lc_planner_auto = {
    .name = "auto",
    .summary = "the best of the others for each lane",
    .needs = "lanes",
    .accepts = accepts_all,
    .plan = plan_lane,
};
