/*
 * A lane with fewer steps, whose optimum is a bound on the full lane's: dynamic discretization
 * discovery (Boland, Hewitt, Marshall & Savelsbergh, "The continuous-time service network design
 * problem").
 *
 * Limited trucks and weekly closures make a step of every period, even where nothing else changes.
 * Were the trucks of such a stretch unlimited and its days open, the cost of acting would be linear
 * in time, and some optimum would act at its two ends alone. So the outline leaves the stretch out,
 * and lifts the limits at its ends. Where a plan then needs more trucks than there are, it is drawn
 * again with more of the stretch.
 */
#ifndef LC_POLICIES_MIP_OUTLINE_H
#define LC_POLICIES_MIP_OUTLINE_H

#include "policies/planners/lane/plan.h"
#include "policies/planners/mip/lane_model.h"

typedef struct {
    const lc_lane *full;
    bool *is_event, *is_kept; /* by the full lane's step */
    int32_t refinements;

    /* As it was last drawn. */
    lc_lane lane;
    int32_t *full_steps, *own_steps; /* from each lane's steps to the other's */
} lc_outline;

/* Whether goods can both arrive and leave in a step. Only such a one can stand in for others. */
static inline bool lc_lane_is_open(const lc_lane *lane, int32_t step)
{
    return lc_lane_tariff(lane, step)->type_count > 0 && lc_lane_may_dispatch(lane, step);
}

/* Whether a delivery can cost less for coming sooner on the same terms. */
static inline bool lc_lane_rewards_haste(const lc_lane *lane)
{
    return (lane->features & LC_HAS_WINDOWS) &&
           (lane->features & (LC_HAS_DISPATCH_COSTS | LC_HAS_SOFT_WINDOWS | LC_HAS_WHOLE_ORDERS));
}

static inline bool lc_tariff_has_limits(const lc_tariff *tariff)
{
    for (int32_t i = 0; i < tariff->type_count; i++)
        if (tariff->types[i].terms.available != LC_UNLIMITED)
            return true;
    return false;
}

/* For one of the outline's steps. */
static inline const lc_tariff *lc_outline_real_tariff(const lc_outline *outline, int32_t step)
{
    return lc_lane_tariff(outline->full, outline->full_steps[step]);
}

static inline bool lc_outline_lifts(const lc_outline *outline, int32_t step)
{
    return lc_lane_tariff(&outline->lane, step)->types !=
           lc_outline_real_tariff(outline, step)->types;
}

/* Out of memory, these set the arena's `failed`. */
lc_outline lc_outline_start(const lc_lane *full, lc_arena *arena);
void lc_outline_draw(lc_outline *outline, lc_arena *arena);

/* Of a plan for the full lane. Dominance does not hold among steps that are kept for it alone. */
void lc_outline_keep_steps(lc_outline *outline, const lc_plan *plan);
bool lc_outline_has_steps(const lc_outline *outline, const lc_plan *plan);

/* Gives a plan the steps that a table of the outline has for its own. */
void lc_outline_translate(const int32_t *steps, lc_plan *plan);

/* Keeps more steps wherever the outline's tidy plan gains by a lifted limit. False if nowhere. */
bool lc_outline_refine(lc_outline *outline, const lc_plan *plan);

/* Bars needless deliveries from a model of the outline, which is in the traced form. */
void lc_model_add_dominance(lc_lane_model *model, const lc_outline *outline);

#endif
