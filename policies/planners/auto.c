/*
 * A sequential algorithm portfolio (Gomes & Selman, "Algorithm Portfolios"). Each role goes to the
 * planner that suits the lane, and they run in turn, each from the best so far, until a proof.
 */
#include "policies/planners/planner.h"

static const double SPECIALIST_SHARE = 0.2, HEURISTIC_SHARE_BEFORE_A_PROOF = 0.4;

/* Of the planners that have one of these roles and take the lane, the first in priority, or NULL.
 */
static const lc_planner *choose(const lc_lane *lane, unsigned roles)
{
    const lc_planner *chosen = NULL;
    for (const lc_planner *const *each = lc_planners; *each; each++)
        if (((*each)->roles & roles) && (!chosen || (*each)->priority > chosen->priority) &&
            lc_planner_takes(*each, lane))
            chosen = *each;
    return chosen;
}

static lc_status run_share(const lc_planner *planner, const lc_task *task, double share,
                           lc_solution *best)
{
    if (!planner || share == 0)
        return LC_OK;
    lc_task part = *task;
    part.effort = lc_effort_share(&task->effort, share);
    return lc_planner_run_for_credit(planner, &part, best);
}

static lc_status plan_lane(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    (void)scratch;
    const lc_lane *lane = task->lane;
    const lc_planner *prover = choose(lane, LC_PROVER);
    lc_proof_shares shares = prover ? prover->shares(lane) : (lc_proof_shares){0};

    /* Most lanes end here, in far less than these shares. */
    LC_TRY(run_share(choose(lane, LC_SPECIALIST), task, SPECIALIST_SHARE, best));
    LC_TRY(run_share(prover, task, shares.first, best));
    if (lc_solution_suffices(task, best))
        return LC_OK;

    LC_TRY(run_share(choose(lane, LC_HEURISTIC), task,
                     shares.last > 0 ? HEURISTIC_SHARE_BEFORE_A_PROOF : 1, best));
    if (best->cost == LC_MONEY_INFINITE)
        return run_share(choose(lane, LC_LAST_RESORT), task, 1, best);
    /* A time limit is all to be used; counted work is spent where it pays best. */
    bool takes_the_rest = shares.last > 0 && task->effort.deadline > 0;
    return run_share(prover, task, takes_the_rest ? 1 : shares.last, best);
}

static bool suits_some_planner(const lc_lane *lane)
{
    for (const lc_planner *const *each = lc_planners; *each; each++)
        if ((*each)->roles && lc_planner_takes(*each, lane))
            return true;
    return false;
}

const lc_planner lc_planner_auto = {
    .name = "auto",
    .summary = "the best of the others for each lane",
    .supports = LC_ALL_FEATURES, /* it plans nothing itself, so the others' lists decide */
    .fits = suits_some_planner,
    .needs = "lanes that another planner takes",
    .plan = plan_lane,
};
