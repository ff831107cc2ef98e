/* What the simulator has charged. Every cost that laycan reports comes from here. */
#ifndef LC_SIM_ENGINE_LEDGER_H
#define LC_SIM_ENGINE_LEDGER_H

#include "sim/model/terms.h"
#include "support/error.h"

/* Of 64-bit fields alone, so that ledgers add up as arrays. */
typedef struct {
    lc_money freight;  /* cost and cost_per_pallet */
    lc_money holding;  /* holding_cost */
    lc_money ordering; /* order_cost and unit_cost */
    lc_money dispatch; /* dispatch_cost and dispatch_unit_cost */
    lc_money lateness; /* beyond the windows */
    int64_t trucks, pallets;
    int64_t capacity; /* of those trucks, in pallets */
    int64_t units;    /* dispatched */
    int64_t late_units, late_unit_periods;

    /* Zero without the rules of a working depot, and then left out of checkpoints. */
    lc_money earliness, tardiness; /* within the windows */
    int64_t weight, co2;           /* brought and emitted, in millionths */
} lc_ledger;

/*
 * Arithmetic on amounts in 0..LC_MONEY_INFINITE that stops there, so that one check at the end
 * finds an overflow anywhere.
 */
static inline int64_t lc_capped_sum(int64_t a, int64_t b)
{
    return lc_min(a + b, LC_MONEY_INFINITE);
}

static inline int64_t lc_capped_product(int64_t a, int64_t b)
{
    int64_t product;
    return __builtin_mul_overflow(a, b, &product) ? LC_MONEY_INFINITE
                                                  : lc_min(product, LC_MONEY_INFINITE);
}

/* The cost of `units` at `rate` up to the first break, and at the breaks' rates beyond, capped. */
lc_money lc_capped_cost(lc_money rate, const lc_discount *discount, int64_t units);

lc_money lc_ledger_total(const lc_ledger *ledger);

/* LC_BAD_INPUT if the total or a count has reached the cap. */
lc_status lc_ledger_check(const lc_ledger *ledger, lc_error *error);

/* Adds `part`, such as a lane's ledger, to `sum`. LC_BAD_INPUT if the money overflows. */
lc_status lc_ledger_add(lc_ledger *sum, const lc_ledger *part, lc_error *error);

#endif
