/* The statistics of policies that have met the same replications. */
#ifndef LC_ANALYSIS_SIMULATE_SCORES_H
#define LC_ANALYSIS_SIMULATE_SCORES_H

#include "analysis/simulate/simulation.h"
#include "analysis/statistics/statistics.h"

/* In the order of their columns. */
typedef enum {
    LC_TOTAL_COST,
    LC_ON_TIME_PCT,
    LC_LATE_UNIT_PERIODS,
    LC_REGRET_PCT,
    LC_FREIGHT_COST,
    LC_HOLDING_COST,
    LC_ORDERING_COST,
    LC_DISPATCH_COST,
    LC_LATENESS_COST,
    LC_TRUCKS,
    LC_UTILISATION_PCT,
    LC_EARLINESS_COST,
    LC_TARDINESS_COST,
    LC_WEIGHT,
    LC_CO2,
    LC_MEASURE_COUNT
} lc_measure;

extern const char *const lc_measure_names[LC_MEASURE_COUNT];

/* Whether it has a column under a book's LC_WITH_ `rules`. */
bool lc_measure_applies(lc_measure measure, unsigned rules);

/* One replication's values, which are blank where a ratio has no divisor. */
void lc_measure_cells(const lc_replication *replication, size_t policy,
                      lc_cell cells[LC_MEASURE_COUNT]);

typedef struct {
    const lc_policies *policies;
    bool exact;        /* every replication is bound to be the same */
    bool late_is_free; /* no late cost was given */
    int64_t count;     /* of replications */
    int64_t unproven;  /* of those, the ones whose `window` plan is not proven */
    lc_sample (*measures)[LC_MEASURE_COUNT];
    lc_sample *differences; /* of the costs, for each pair */
    lc_sample planned_on_time;
    /* Window savings: with full knowledge, between the rolling policies, and the first less that.
     */
    lc_sample planned_saving, saving, lost_saving;
} lc_scores;

/* Out of memory, it sets the arena's `failed`. */
lc_scores lc_scores_start(const lc_policies *policies, lc_arena *arena);
void lc_scores_add(lc_scores *scores, const lc_replication *replication);

/* The interval of `exact` scores is their value. */
lc_estimate lc_scores_estimate(const lc_scores *scores, const lc_sample *sample);
lc_estimate lc_score_of(const lc_scores *scores, size_t policy, lc_measure measure);

bool lc_is_late_for_free(const lc_scores *scores, size_t policy);
/* The cheapest on average. While lateness is free, a late policy wins only if all are late. */
size_t lc_scores_best(const lc_scores *scores);
/* The cost of `policy` less that of `other`, paired by replication. */
lc_estimate lc_scores_difference(const lc_scores *scores, size_t policy, size_t other);
/* The mean saving as a percentage of the mean planned one, with the delta method's interval. */
lc_estimate lc_scores_remaining_pct(const lc_scores *scores);

/* The index of the rolling policy with this rule, or the count of policies if it does not run. */
size_t lc_rolling_policy(const lc_policies *policies, lc_dispatch_rule rule);

#endif
