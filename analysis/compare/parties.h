/* A book's customers or its suppliers, each with the lanes that are theirs added up. */
#ifndef LC_ANALYSIS_COMPARE_PARTIES_H
#define LC_ANALYSIS_COMPARE_PARTIES_H

#include "analysis/compare/saving.h"

typedef enum { LC_CUSTOMERS, LC_SUPPLIERS, LC_PARTY_KINDS } lc_party_kind;

typedef struct {
    const char *name;  /* as in result files, so it may be "" */
    const char *label; /* as in charts, so it may not */
    int64_t orders, units;
} lc_party;

/* Those with orders, in the book's order. A pool is one customer. There may be no suppliers. */
typedef struct {
    const char *noun, *title; /* "customer" and "Customer" */
    LC_LIST(lc_party) list;
    int32_t lane_count;
    int32_t *of_lane; /* -1 for a lane without orders */
} lc_parties;

/* Out of memory, it sets the arena's `failed`, and has none. */
lc_parties lc_parties_of(const lc_instance *instance, lc_party_kind side, lc_arena *arena);

/* Fills `costs`, which has a place for each party. */
void lc_costs_by_party(const lc_parties *parties, const lc_comparison *comparison,
                       lc_run_costs *costs);

typedef struct {
    int32_t party;
    lc_run_costs costs;
} lc_party_saving;

typedef LC_LIST(lc_party_saving) lc_ranking;

/* The parties that have both costs. Those who save most come first, and ties keep their order. */
lc_ranking lc_rank_by_saving(const lc_parties *parties, const lc_run_costs *costs, lc_arena *arena);

#endif
