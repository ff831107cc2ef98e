/* Planners find a lane's cheapest plan, or a good one with a true bound. */
#ifndef LC_POLICIES_PLANNERS_PLANNER_H
#define LC_POLICIES_PLANNERS_PLANNER_H

#include "policies/planners/lane/plan.h"
#include "support/effort.h"

typedef struct lc_planner lc_planner;

/* The user's choices of how to plan. A zeroed one means the defaults. */
typedef struct {
    const lc_planner *planner;
    const char *solver; /* the MIP solver's name */
    uint64_t seed;
    int32_t population, generations; /* for the genetic algorithms */
    lc_warnings warnings;            /* may be called from any thread */
} lc_planning;

/* The best that is known for a lane. It is optimal if `bound` has reached `cost`. */
typedef struct {
    lc_plan plan;        /* tidy, in the lane's steps and indices */
    lc_money cost;       /* LC_MONEY_INFINITE while there is no plan */
    lc_money bound;      /* no plan costs less */
    const char *planner; /* the name of the one that found the plan or proved it */
    /* Some planner lacked effort. Set for one that uses half of it; one that skips work sets it. */
    bool is_cut_short;
    double effort_needed; /* for work that was skipped or skimped, or 0 */
} lc_solution;

#define LC_NO_SOLUTION ((lc_solution){.cost = LC_MONEY_INFINITE})

typedef struct {
    const lc_lane *lane;
    const lc_planning *planning;
    lc_effort effort;
    lc_arena *arena; /* for the solution */
    lc_error *error;
} lc_task;

/* The parts that a planner offers to play in `auto`, which picks one planner for each, but gives
 * every prover a turn. */
enum {
    LC_SPECIALIST = 1 << 0, /* soon proves most of the few lanes that it takes */
    LC_PROVER = 1 << 1,     /* proves small lanes, and declares `shares` */
    LC_HEURISTIC = 1 << 2,  /* a plan and a bound for a lane of any size */
    LC_LAST_RESORT = 1 << 3 /* finds a plan where the others found none, or shows there is none */
};

/* What a prover wants before and after the heuristic. 0 skips the turn. */
typedef struct {
    double first; /* a share of the effort */
    double last;  /* a claim on the rest, where the heuristic's counts as 1 */
} lc_proof_shares;

struct lc_planner {
    const char *name;
    const char *summary;

    unsigned supports; /* each LC_HAS_ feature by name, so that a new one is declined */
    bool (*fits)(const lc_lane *lane); /* its limits of size and shape; NULL if it has none */
    const char *needs;                 /* those limits, to end "planner X takes only ..." */

    unsigned roles; /* without any, it runs only when named */
    int priority;   /* a role goes to the highest that takes the lane */
    lc_proof_shares (*shares)(const lc_task *task);

    /*
     * Improves `best`, which may hold a plan and a bound to start from, and never worsens either.
     * It adds the work that it spends to the effort's gauge.
     * Running out of effort is no failure, even if that leaves no plan. Only lc_planner_run calls
     * it, and frees `scratch` afterwards.
     */
    lc_status (*plan)(const lc_task *task, lc_arena *scratch, lc_solution *best);
};

extern const lc_planner lc_planner_auto, lc_planner_exact, lc_planner_large, lc_planner_quick,
    lc_planner_mip, lc_planner_concave, lc_planner_ga1, lc_planner_ga2;

/* Ends with NULL. */
extern const lc_planner *const lc_planners[];

/* LC_BAD_INPUT, with the names that exist, if there is none such. */
lc_status lc_planner_find(const char *name, const lc_planner **planner, lc_error *error);

/* Whether the planner supports all of the lane's features, and the lane fits it. */
bool lc_planner_takes(const lc_planner *planner, const lc_lane *lane);

/* LC_BAD_INPUT unless it takes the lane. The message says why not, and ends with `way_out`. */
lc_status lc_planner_require(const lc_planner *planner, const lc_lane *lane, const char *way_out,
                             lc_error *error);

/* Leaves `best` as it is if that suffices, or if the planner does not take the lane. */
lc_status lc_planner_run(const lc_planner *planner, const lc_task *task, lc_solution *best);

/* The same for a planner that takes the lane, which `best` then names if it gained anything. */
lc_status lc_planner_run_for_credit(const lc_planner *planner, const lc_task *task,
                                    lc_solution *best);

/*
 * Finishes a plan that has shipments, and keeps it if it beats `best`. Trucks and dispatches are
 * chosen as in lane/plan.h where the plan has none. The plan is copied, so it may be scratch.
 */
lc_status lc_solution_offer(const lc_task *task, const lc_plan *plan, lc_solution *best);

/* Keeps the higher bound. One above the plan's cost is caught later, as an internal error. */
void lc_solution_raise_bound(lc_solution *best, lc_money bound);

static inline bool lc_solution_is_optimal(const lc_solution *solution)
{
    return solution->bound >= solution->cost;
}

/* A gap beyond this is worth more than the usual time and memory. */
#define LC_WIDE_GAP 0.02

static inline bool lc_is_within_gap(lc_money cost, lc_money bound, double gap)
{
    return bound >= cost ||
           (cost < LC_MONEY_INFINITE && (double)(cost - bound) <= gap * (double)bound);
}

/* Whether planning may stop: the plan is proven, or within the effort's `gap` of its bound. */
static inline bool lc_solution_suffices(const lc_task *task, const lc_solution *solution)
{
    return lc_is_within_gap(solution->cost, solution->bound, task->effort.gap);
}

/*
 * Plans a lane as the user chose, always ending with a plan: `quick` gives one if the planner does
 * not. `start` is NULL or the plan that the lane was built to start from. Unlike a planner's, the
 * solution's plan is in the instance's periods and indices.
 */
lc_status lc_plan_lane(const lc_task *task, const lc_plan *start, lc_solution *solution);

/* The same from a solution that has no plan, but may have a bound. It may end without a plan. */
lc_status lc_improve_lane(const lc_task *task, const lc_plan *start, lc_solution *solution);

/* Offers the plan that the lane was built to start from. */
lc_status lc_solution_offer_start(const lc_task *task, const lc_plan *start, lc_solution *best);

/* Fails if the lane of that label is left without a plan, or with a bound above its cost. */
lc_status lc_solution_check(const lc_solution *solution, const char *label, lc_error *error);

#endif
