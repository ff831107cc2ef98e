#include "analysis/simulate/scores.h"

#include <math.h>

const char *const lc_measure_names[LC_MEASURE_COUNT] = {
    "total_cost",      "on_time_pct",    "late_unit_periods", "regret_pct",    "freight_cost",
    "holding_cost",    "ordering_cost",  "dispatch_cost",     "lateness_cost", "trucks",
    "utilisation_pct", "earliness_cost", "tardiness_cost",    "weight",        "co2",
};

bool lc_measure_applies(lc_measure measure, unsigned rules)
{
    static const unsigned NEEDED[LC_MEASURE_COUNT] = {[LC_EARLINESS_COST] = LC_WITH_SOFT_WINDOWS,
                                                      [LC_TARDINESS_COST] = LC_WITH_SOFT_WINDOWS,
                                                      [LC_WEIGHT] = LC_WITH_WEIGHT,
                                                      [LC_CO2] = LC_WITH_EMISSIONS};
    return (rules & NEEDED[measure]) == NEEDED[measure];
}

/* Unlike lc_percentage it divides first, which can show in a result's last digit. */
static lc_cell percentage(int64_t part, int64_t whole)
{
    return whole > 0 ? lc_cell_real(100 * ((double)part / (double)whole)) : lc_cell_blank();
}

void lc_measure_cells(const lc_replication *replication, size_t policy,
                      lc_cell cells[LC_MEASURE_COUNT])
{
    const lc_ledger *ledger = &replication->ledgers[policy];
    lc_money total = lc_ledger_total(ledger), planned = replication->planned[LC_WINDOW];
    cells[LC_TOTAL_COST] = lc_cell_money(total);
    cells[LC_ON_TIME_PCT] = percentage(ledger->units - ledger->late_units, ledger->units);
    cells[LC_LATE_UNIT_PERIODS] = lc_cell_integer(ledger->late_unit_periods);
    cells[LC_REGRET_PCT] =
        total == planned ? lc_cell_real(0) : percentage(total - planned, planned);
    cells[LC_FREIGHT_COST] = lc_cell_money(ledger->freight);
    cells[LC_HOLDING_COST] = lc_cell_money(ledger->holding);
    cells[LC_ORDERING_COST] = lc_cell_money(ledger->ordering);
    cells[LC_DISPATCH_COST] = lc_cell_money(ledger->dispatch);
    cells[LC_LATENESS_COST] = lc_cell_money(ledger->lateness);
    cells[LC_TRUCKS] = lc_cell_integer(ledger->trucks);
    cells[LC_UTILISATION_PCT] = percentage(ledger->pallets, ledger->capacity);
    cells[LC_EARLINESS_COST] = lc_cell_money(ledger->earliness);
    cells[LC_TARDINESS_COST] = lc_cell_money(ledger->tardiness);
    cells[LC_WEIGHT] = lc_cell_money(ledger->weight);
    cells[LC_CO2] = lc_cell_money(ledger->co2);
}

lc_scores lc_scores_start(const lc_policies *policies, lc_arena *arena)
{
    lc_scores scores = {.policies = policies};
    scores.measures = lc_arena_new(arena, policies->count, sizeof *scores.measures);
    scores.differences = LC_NEW(arena, lc_sample, policies->count * (policies->count - 1) / 2);
    return scores;
}

/* For later > earlier. */
static lc_sample *pair_of(const lc_scores *scores, size_t later, size_t earlier)
{
    return &scores->differences[later * (later - 1) / 2 + earlier];
}

size_t lc_rolling_policy(const lc_policies *policies, lc_dispatch_rule rule)
{
    size_t i = 0;
    while (i < policies->count && !(lc_policy_is_rolling(&policies->items[i]) &&
                                    lc_policy_rule(&policies->items[i]) == rule))
        i++;
    return i;
}

static void add_savings(lc_scores *scores, const lc_replication *replication, const lc_money *costs)
{
    size_t on_time = lc_rolling_policy(scores->policies, LC_ON_TIME);
    size_t window = lc_rolling_policy(scores->policies, LC_WINDOW);
    if (on_time == scores->policies->count || window == scores->policies->count ||
        replication->planned[LC_ON_TIME] < 0)
        return;
    lc_money planned = replication->planned[LC_ON_TIME] - replication->planned[LC_WINDOW];
    lc_money saving = costs[on_time] - costs[window];
    lc_sample_add(&scores->planned_on_time, lc_money_to_double(replication->planned[LC_ON_TIME]));
    lc_sample_add(&scores->planned_saving, lc_money_to_double(planned));
    lc_sample_add(&scores->saving, lc_money_to_double(saving));
    lc_sample_add(&scores->lost_saving, lc_money_to_double(planned - saving));
}

void lc_scores_add(lc_scores *scores, const lc_replication *replication)
{
    lc_money costs[LC_MAX_POLICIES] = {0};
    for (size_t i = 0; i < scores->policies->count; i++) {
        lc_cell cells[LC_MEASURE_COUNT];
        lc_measure_cells(replication, i, cells);
        for (lc_measure measure = 0; measure < LC_MEASURE_COUNT; measure++)
            lc_sample_add(&scores->measures[i][measure], lc_cell_number(cells[measure]));
        costs[i] = lc_ledger_total(&replication->ledgers[i]);
        for (size_t earlier = 0; earlier < i; earlier++)
            lc_sample_add(pair_of(scores, i, earlier),
                          lc_money_to_double(costs[i] - costs[earlier]));
    }
    add_savings(scores, replication, costs);
    scores->count++;
    scores->unproven += replication->window_bound < replication->planned[LC_WINDOW];
}

lc_estimate lc_scores_estimate(const lc_scores *scores, const lc_sample *sample)
{
    double mean = lc_sample_mean(sample);
    return scores->exact ? (lc_estimate){mean, mean, mean} : lc_estimate_mean(sample);
}

lc_estimate lc_score_of(const lc_scores *scores, size_t policy, lc_measure measure)
{
    lc_estimate score = lc_scores_estimate(scores, &scores->measures[policy][measure]);
    /* Student's interval knows nothing of a measure's range. */
    if (measure != LC_REGRET_PCT && score.low < 0)
        score.low = 0;
    if ((measure == LC_ON_TIME_PCT || measure == LC_UTILISATION_PCT) && score.high > 100)
        score.high = 100;
    return score;
}

bool lc_is_late_for_free(const lc_scores *scores, size_t policy)
{
    return scores->late_is_free && scores->measures[policy][LC_LATE_UNIT_PERIODS].mean > 0;
}

size_t lc_scores_best(const lc_scores *scores)
{
    size_t best = 0;
    for (size_t i = 1; i < scores->policies->count; i++) {
        bool late = lc_is_late_for_free(scores, i);
        if (late != lc_is_late_for_free(scores, best) ? !late : pair_of(scores, i, best)->mean < 0)
            best = i;
    }
    return best;
}

lc_estimate lc_scores_difference(const lc_scores *scores, size_t policy, size_t other)
{
    if (policy == other)
        return (lc_estimate){0, 0, 0};
    if (policy > other)
        return lc_scores_estimate(scores, pair_of(scores, policy, other));
    lc_estimate reverse = lc_scores_estimate(scores, pair_of(scores, other, policy));
    return (lc_estimate){0 - reverse.value, 0 - reverse.high, 0 - reverse.low};
}

/* A ratio r of means varies as saving - r * planned does, over the planned mean. */
lc_estimate lc_scores_remaining_pct(const lc_scores *scores)
{
    const lc_sample *saving = &scores->saving, *planned = &scores->planned_saving;
    if (planned->count == 0 || planned->mean <= 0)
        return (lc_estimate){NAN, NAN, NAN};
    double ratio = saving->mean / planned->mean, scale = 100 / planned->mean;
    double twice_shared = saving->squares + planned->squares - scores->lost_saving.squares;
    double squares = saving->squares - ratio * twice_shared + ratio * ratio * planned->squares;
    lc_sample scaled = {
        .count = saving->count, .mean = 100 * ratio, .squares = fmax(0, squares) * scale * scale};
    return lc_scores_estimate(scores, &scaled);
}
