/*
 * A sequential algorithm portfolio (Gomes & Selman, "Algorithm Portfolios"). Each role goes to the
 * planner that suits the lane, and they run in turn, each from the best so far, until a proof.
 */
#include "policies/planners/planner.h"

#include <math.h>

static const double SPECIALIST_SHARE = 0.2;

/* A planner may overrun its share. Those after it still get this part of the whole. */
static const double LEAST_REST = 0.01;

enum { MOST_PROVERS = 4 };

typedef struct {
    const lc_planner *planner;
    lc_proof_shares shares;
} prover;

/* Of those that have the role, take the lane and come after `above`: the first, or NULL. */
static const lc_planner *choose(const lc_lane *lane, unsigned role, const lc_planner *above)
{
    const lc_planner *chosen = NULL;
    for (const lc_planner *const *each = lc_planners; *each; each++)
        if (((*each)->roles & role) && (!above || (*each)->priority < above->priority) &&
            (!chosen || (*each)->priority > chosen->priority) && lc_planner_takes(*each, lane))
            chosen = *each;
    return chosen;
}

/* The share is of the work that the gauge has not yet seen, or of the time that is left. */
static lc_status run_share(const lc_planner *planner, const lc_task *task, double share,
                           lc_solution *best)
{
    lc_task part = *task;
    part.effort.work =
        fmax(part.effort.work - task->effort.gauge->done, LEAST_REST * part.effort.work);
    part.effort = lc_effort_share(&part.effort, share);
    return planner && share > 0 ? lc_planner_run_for_credit(planner, &part, best) : LC_OK;
}

static size_t list_provers(const lc_task *task, prover provers[MOST_PROVERS])
{
    size_t count = 0;
    for (const lc_planner *next = choose(task->lane, LC_PROVER, NULL); next && count < MOST_PROVERS;
         next = choose(task->lane, LC_PROVER, next))
        provers[count++] = (prover){next, next->shares(task)};
    return count;
}

static lc_status plan_lane(const lc_task *task, lc_arena *scratch, lc_solution *best)
{
    (void)scratch;
    const lc_lane *lane = task->lane;
    prover provers[MOST_PROVERS];
    size_t count = list_provers(task, provers);

    /* Most lanes end here, in far less than these shares. */
    LC_TRY(run_share(choose(lane, LC_SPECIALIST, NULL), task, SPECIALIST_SHARE, best));
    double claims = 0;
    for (size_t i = 0; i < count; i++) {
        LC_TRY(run_share(provers[i].planner, task, provers[i].shares.first, best));
        claims += provers[i].shares.last;
    }
    if (lc_solution_suffices(task, best))
        return LC_OK;

    LC_TRY(run_share(choose(lane, LC_HEURISTIC, NULL), task, 1 / (1 + claims), best));
    if (best->cost == LC_MONEY_INFINITE)
        return run_share(choose(lane, LC_LAST_RESORT, NULL), task, 1, best);
    for (size_t i = 0; i < count; i++) {
        double claim = provers[i].shares.last;
        if (claim > 0)
            LC_TRY(run_share(provers[i].planner, task, fmin(1, claim / claims), best));
        claims -= claim;
    }
    return LC_OK;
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
