#include "policies/planner.h"

/* Not built yet. */
static bool accepts_nothing(const lc_lane *lane)
{
    (void)lane;
    return false;
}

const lc_planner lc_planner_ga2 = {
    .name = "ga2", .summary = "not built yet", .needs = "nothing", .accepts = accepts_nothing};
