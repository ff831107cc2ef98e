/*
 * A basis as sparse triangular factors, B = LU, and one elementary matrix for each column that has
 * been replaced since (Dantzig & Orchard-Hays, "The product form for the inverse in the simplex
 * method"). Vectors are indexed by place: a row or a column has the place of its pivot.
 */
#ifndef LC_SUPPORT_MIP_SIMPLEX_LU_H
#define LC_SUPPORT_MIP_SIMPLEX_LU_H

#include "support/mip/simplex/sparse.h"

typedef struct {
    int32_t row, column;
    double inverse; /* of the pivot's value */
} lc_pivot;

typedef struct {
    lc_arena *arena;
    LC_LIST(lc_pivot) pivots;                      /* by place; `column` follows the replacements */
    LC_LIST(int32_t) places;                       /* by row */
    lc_lines lower, upper, lower_rows, upper_rows; /* without their diagonals */
    lc_lines etas;
    LC_LIST(lc_nonzero) eta_pivots;
    int64_t steps; /* of work so far */

    /* Scratch for factoring. */
    LC_LIST(int32_t) counts, sums, queue;
    LC_LIST(lc_nonzero) nucleus;
    lc_sparse done, open; /* a column's entries in rows with a pivot, and in the others */
} lc_lu;

/*
 * The matrix has `height` rows, and its last so many columns are unit columns, by row. They stand
 * in for any of the `chosen` that depend on the others, or are lacking. Check the arena afterwards.
 */
void lc_lu_factor(lc_lu *lu, const lc_lines *columns, int32_t height, const int32_t *chosen,
                  int32_t count);

/* Turn v into the solution of B x = v, and of x B = v. */
void lc_lu_solve(lc_lu *lu, lc_sparse *vector);
void lc_lu_solve_transposed(lc_lu *lu, lc_sparse *vector);

/* Puts a column in a place of the basis. `solved` is what lc_lu_solve made of it. */
void lc_lu_replace(lc_lu *lu, int32_t place, int32_t column, const lc_sparse *solved);

/* Forgets all but the first replacements. The caller puts the pivots' columns back. */
void lc_lu_rewind(lc_lu *lu, size_t replacements);

#endif
