/* What both formulations start from: a balance for each site, product and period that needs one. */
#ifndef LC_CHAINS_BALANCES_H
#define LC_CHAINS_BALANCES_H

#include "chains/chain.h"

/* The arrays are by lc_chain_cell. */
typedef struct {
    const lc_chain *chain;
    lc_scope scope;
    lc_formulation *formulation;
    lc_problem *problem;
    lc_mip *mip;
    double *demands;
    double *needs; /* the most that can be of use there; the demand, until the caller adds to it */
    int32_t *rows; /* LC_MIP_NONE where nothing is needed */
} lc_balances;

/* False if memory runs out. */
bool lc_balances_start(lc_balances *balances, const lc_chain *chain, lc_scope scope,
                       lc_formulation *formulation);

/* Adds the rows in order of time, once the needs are known. */
void lc_balances_add_rows(lc_balances *balances);

/* "Seoul,P1,3", or less where there is no product, for the name of a row or a column. */
const char *lc_balances_label(const lc_balances *balances, int32_t site, int32_t product,
                              int32_t period);

/* Adds a column for the stock at the end of a period, if any can be of use. */
void lc_balances_add_stock(lc_balances *balances, lc_column_role role, double holding_cost);

/* Notes that each unit of a column is a move of `move.quantity` in the plan. */
void lc_balances_explain(lc_balances *balances, int32_t column, lc_move move);

#endif
