/* Shares a comparison's effort among its lanes and policies, and its threads among those. */
#ifndef LC_ANALYSIS_COMPARE_TURNS_H
#define LC_ANALYSIS_COMPARE_TURNS_H

#include "analysis/compare/lane_work.h"

/*
 * Fills the lanes of each policy that is to be planned, except the window's of shared lanes. Of
 * several faults, the first lane's is reported.
 */
lc_status lc_plan_in_turns(const lc_comparing *job);

#endif
