/* Backward scheduling: trucks are loaded from the last step to the first. */
#ifndef LC_POLICIES_QUICK_LOADING_H
#define LC_POLICIES_QUICK_LOADING_H

#include "policies/planners/planner.h"
#include "policies/planners/quick/lots.h"

/* When trucks are sent. Lots that could go sooner at no cost fill their spare room. */
typedef enum {
    LC_LOAD_PROMPTLY,  /* once a lot would cost holding if it went sooner */
    LC_LOAD_EAGERLY,   /* whenever there is a lot, and room for it */
    LC_LOAD_PATIENTLY, /* once that holding adds up to what a part load wastes */
} lc_loading_rule;

/* Offers a plan if the lots fit. It reorders them. */
lc_status lc_offer_loaded(const lc_task *task, lc_lots lots, lc_loading_rule loader,
                          lc_solution *best);

#endif
