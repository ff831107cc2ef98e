/* Runs the planners that suit a lane, each from the best so far, until the plan is proven. */
#include "policies/planners/quick/quick.h"

/* Past these sizes, a proof seldom comes within the effort that is left for it. */
enum { EXACT_MOST_PRODUCTS = 12, MIP_MOST_CELLS = 150 };

static lc_status run_share(const lc_planner *planner, const lc_task *task, double share,
                           lc_solution *best)
{
    if (!planner || lc_solution_is_optimal(best) || !planner->accepts(task->lane))
        return LC_OK;
    lc_task part = *task;
    part.effort = lc_effort_share(&task->effort, share);
    return lc_planner_run(planner, &part, best);
}

/* The planner that is most likely to prove the lane's optimum, or NULL if none is. */
static const lc_planner *prover_for(const lc_lane *lane)
{
    if (lc_planner_exact.accepts(lane))
        return lane->product_count <= EXACT_MOST_PRODUCTS ? &lc_planner_exact : NULL;
    return (int64_t)lane->product_count * lane->steps <= MIP_MOST_CELLS ? &lc_planner_mip : NULL;
}

static lc_status plan_lane(const lc_task *task, lc_solution *best)
{
    /* Most lanes end here, in far less than these shares. */
    LC_TRY(run_share(&lc_planner_concave, task, 0.2, best));
    LC_TRY(run_share(&lc_planner_exact, task, 0.02, best));
    if (lc_solution_is_optimal(best))
        return LC_OK;
    const lc_planner *prover = prover_for(task->lane);
    if (prover == &lc_planner_mip)
        LC_TRY(run_share(prover, task, 0.005, best));

    LC_TRY(run_share(&lc_planner_large, task, prover ? 0.4 : 1, best));
    if (best->cost == LC_MONEY_INFINITE)
        return run_share(&lc_planner_mip, task, 1, best);
    /* A time limit is all to be used; counted work is spent where it pays best. */
    double share = task->effort.deadline > 0 ? 1 : prover == &lc_planner_exact ? 0.6 : 0.15;
    return run_share(prover, task, share, best);
}

const lc_planner lc_planner_auto = {
    .name = "auto",
    .summary = "the best of the others for each lane",
    .needs = "lanes",
    .accepts = lc_accepts_every_lane,
    .plan = plan_lane,
};
