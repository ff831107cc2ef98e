/* A second opinion on a simulated run, from its log and the book alone. */
#ifndef TEST_AUDIT_H
#define TEST_AUDIT_H

#include "analysis/simulate/simulation.h"

/* Checks that a policy kept every rule in a small book, and that its ledger is what it owes. */
void audit_log(const lc_simulation *simulation, const lc_trace *trace, size_t policy,
               const lc_ledger *ledger);

#endif
