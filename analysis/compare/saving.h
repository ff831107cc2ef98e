/* What a comparison comes to: two costs with their bounds, and the saving between them. */
#ifndef LC_ANALYSIS_COMPARE_SAVING_H
#define LC_ANALYSIS_COMPARE_SAVING_H

#include "analysis/compare/comparison.h"
#include "support/table.h"

/* As the cost and the bound of a policy that was not run. */
#define LC_NO_COST (-1)

typedef struct {
    lc_money on_time_cost, on_time_bound, window_cost, window_bound;
    lc_money shared_doubt; /* of the lanes in which both policies are the same problem */
} lc_run_costs;

lc_run_costs lc_costs_of(const lc_comparison *comparison);

static inline bool lc_has_both_costs(const lc_run_costs *costs)
{
    return costs->on_time_cost != LC_NO_COST && costs->window_cost != LC_NO_COST;
}

static inline lc_money lc_money_saved(const lc_run_costs *costs)
{
    return lc_has_both_costs(costs) ? costs->on_time_cost - costs->window_cost : LC_NO_COST;
}

static inline bool lc_costs_are_proven(const lc_run_costs *costs)
{
    return costs->on_time_bound >= costs->on_time_cost && costs->window_bound >= costs->window_cost;
}

static inline lc_cell lc_cost_cell(lc_money cost)
{
    return cost == LC_NO_COST ? lc_cell_blank() : lc_cell_money(cost);
}

/* What windows save, in percent. All NaN unless both policies ran. */
typedef struct {
    double gap_pct;                        /* of the window cost: the paper's measure */
    double saving_pct;                     /* of the on-time cost: a planner's measure */
    double saving_pct_min, saving_pct_max; /* the range for the true optima that the bounds allow */
} lc_saving;

lc_saving lc_saving_of(const lc_run_costs *costs);

/* How full the trucks are. NaN if there are none. */
double lc_utilisation_pct(const lc_ledger *ledger);

#endif
