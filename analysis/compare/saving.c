#include "analysis/compare/saving.h"
#include "analysis/statistics/statistics.h"

#include <math.h>

lc_saving lc_saving_of(const lc_run_costs *costs)
{
    if (!lc_has_both_costs(costs))
        return (lc_saving){NAN, NAN, NAN, NAN};
    double saved = (double)lc_money_saved(costs);
    /* Shared lanes save nothing whatever they cost, and dilute the saving most at their dearest. */
    lc_money lowest = costs->on_time_bound + costs->shared_doubt;
    lc_money highest = costs->on_time_cost - costs->shared_doubt;
    /* An on-time plan is a window plan too, so the true saving is never negative. */
    double least = (double)lc_max(0, lowest - costs->window_cost);
    double most = (double)(highest - costs->window_bound);
    return (lc_saving){
        .gap_pct = lc_percentage(saved, (double)costs->window_cost),
        .saving_pct = lc_percentage(saved, (double)costs->on_time_cost),
        .saving_pct_min = lc_percentage(least, (double)lowest),
        .saving_pct_max = lc_percentage(most, (double)highest),
    };
}

lc_run_costs lc_costs_of(const lc_comparison *comparison)
{
    const lc_outcome *on_time = &comparison->of[LC_ON_TIME], *window = &comparison->of[LC_WINDOW];
    return (lc_run_costs){on_time->lanes ? on_time->cost : LC_NO_COST,
                          on_time->lanes ? on_time->bound : LC_NO_COST,
                          window->lanes ? window->cost : LC_NO_COST,
                          window->lanes ? window->bound : LC_NO_COST, window->shared_doubt};
}

double lc_utilisation_pct(const lc_ledger *ledger)
{
    return ledger->capacity > 0 ? lc_percentage((double)ledger->pallets, (double)ledger->capacity)
                                : NAN;
}
