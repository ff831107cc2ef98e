/* Plans a chain at once and in stages, and has the checker price each plan. */
#ifndef LC_CHAINS_PLANNING_H
#define LC_CHAINS_PLANNING_H

#include "chains/chain.h"
#include "support/effort.h"

typedef enum { LC_INTEGRATED, LC_SEQUENTIAL, LC_METHOD_COUNT } lc_method;

typedef struct {
    bool skip[LC_METHOD_COUNT];
    const char *solver; /* NULL for laycan's own search */
    lc_effort effort;
    lc_warnings warnings;
} lc_chain_settings;

typedef enum {
    LC_PLAN_UNKNOWN, /* none was found within the effort */
    LC_PLAN_INFEASIBLE,
    LC_PLAN_FEASIBLE,
    LC_PLAN_OPTIMAL /* no plan of the chain costs less, by any method */
} lc_plan_status;

typedef struct {
    lc_plan_status status;
    lc_chain_plan plan;
    lc_chain_ledger ledger;
    double cost;        /* the ledger's total, or NaN without a plan */
    double bound;       /* no plan of the chain costs less; NaN if none was sought */
    bool stages_proven; /* of a sequential plan: each stage is optimal on its own terms */
} lc_chain_outcome;

/*
 * `integrated` starts from the sequential plan, so it never costs more. It fails if the first
 * method that is asked for ends without a plan: with LC_INFEASIBLE, and why, if there is none.
 */
lc_status lc_plan_chain(const lc_chain *chain, const lc_chain_settings *settings, lc_arena *arena,
                        lc_chain_outcome outcomes[LC_METHOD_COUNT], lc_error *error);

/* The problem is finished, in `arena`, and has names if `named`. */
lc_status lc_formulate(const lc_chain *chain, lc_scope scope, bool named, lc_arena *arena,
                       lc_formulation *formulation, lc_error *error);

/* The integrated model, into a MIP that has its arena: as it stands, or `tight` with cuts. */
lc_status lc_chain_mip(const lc_chain *chain, bool tight, lc_mip *mip, lc_error *error);

#endif
