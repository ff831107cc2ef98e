/* What the simulator has charged. Every cost that laycan reports comes from here. */
#ifndef LC_SIM_LEDGER_H
#define LC_SIM_LEDGER_H

#include "support/error.h"

typedef struct {
    lc_money freight;  /* cost and cost_per_pallet */
    lc_money holding;  /* holding_cost */
    lc_money ordering; /* order_cost and unit_cost */
    lc_money dispatch; /* dispatch_cost and dispatch_unit_cost */
    lc_money lateness;
    int64_t trucks, pallets;
    int64_t capacity; /* of those trucks, in pallets */
    int64_t units;    /* dispatched */
    int64_t late_units, late_unit_periods;
} lc_ledger;

lc_money lc_ledger_total(const lc_ledger *ledger);

/* Adds `part`, such as a lane's ledger, to `sum`. LC_BAD_INPUT if the money overflows. */
lc_status lc_ledger_add(lc_ledger *sum, const lc_ledger *part, lc_error *error);

#endif
