#include "sim/engine/ledger.h"

#include "support/text.h"

lc_money lc_capped_cost(lc_money rate, const lc_discount *discount, int64_t units)
{
    lc_money cost = 0;
    for (size_t i = discount->count; i-- > 0;) {
        const lc_break *step = &discount->items[i];
        if (units > step->from) {
            cost = lc_capped_sum(cost, lc_capped_product(step->rate, units - step->from));
            units = step->from;
        }
    }
    return lc_capped_sum(cost, lc_capped_product(rate, units));
}

lc_money lc_ledger_total(const lc_ledger *ledger)
{
    lc_money inbound = lc_capped_sum(ledger->freight, ledger->ordering);
    lc_money outbound = lc_capped_sum(ledger->dispatch, ledger->lateness);
    lc_money timing = lc_capped_sum(ledger->earliness, ledger->tardiness);
    return lc_capped_sum(lc_capped_sum(inbound, outbound), lc_capped_sum(ledger->holding, timing));
}

lc_status lc_ledger_check(const lc_ledger *ledger, lc_error *error)
{
    if (lc_ledger_total(ledger) >= LC_MONEY_INFINITE)
        return lc_fail(error, LC_BAD_INPUT,
                       "the costs add up to more than %s, the most that laycan counts; state them "
                       "in a larger unit, such as thousands",
                       lc_grouped_text(lc_money_to_double(LC_MONEY_INFINITE), 0).text);
    /* Every other count is at most one of these. */
    if (lc_max(ledger->capacity, lc_max(ledger->units, ledger->late_unit_periods)) >=
        LC_MONEY_INFINITE)
        return lc_fail(error, LC_BAD_INPUT,
                       "the trucks' room or the late units add up to more than 2^61, the most "
                       "that laycan counts; state quantities in a larger unit");
    if (lc_max(ledger->weight, ledger->co2) >= LC_MONEY_INFINITE)
        return lc_fail(error, LC_BAD_INPUT,
                       "the weights or the co2 add up to more than %s, the most that laycan "
                       "counts; state them in a larger unit, such as tonnes",
                       lc_grouped_text(lc_money_to_double(LC_MONEY_INFINITE), 0).text);
    return LC_OK;
}

lc_status lc_ledger_add(lc_ledger *sum, const lc_ledger *part, lc_error *error)
{
    int64_t *sums = (int64_t *)sum;
    const int64_t *parts = (const int64_t *)part;
    for (size_t i = 0; i < sizeof *sum / sizeof(int64_t); i++)
        sums[i] = lc_capped_sum(sums[i], parts[i]);
    return lc_ledger_check(sum, error);
}
