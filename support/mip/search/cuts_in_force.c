/* The rows of a relaxation that come and go, and the bases that are kept for waiting nodes. */
#include "support/mip/search/relaxation.h"

/* Past this, a node starts from whichever basis was the last. */
enum { MOST_BASIS_BYTES = 48 << 20 };

struct lc_basis {
    LC_LIST(lc_cut *) cuts;
    LC_LIST(uint8_t) standings; /* four to a byte */
    lc_basis *next_spare;
};

void lc_relaxation_add_cut(lc_relaxation *lp, lc_cut *cut)
{
    cut->in_force = true;
    cut->idle = 0;
    LC_PUSH(lp->arena, &lp->cuts, cut);
    for (int32_t at = 0; at < cut->count; at++)
        lp->entries[at] = (lc_nonzero){cut->columns[at], cut->coefficients[at]};
    lc_relaxation_load_row(lp, cut->count, LC_AT_LEAST, cut->limit);
}

bool lc_relaxation_cuts_admit(const lc_relaxation *lp, const double *values)
{
    for (size_t index = 0; index < lp->cuts.count; index++) {
        const lc_cut *cut = lp->cuts.items[index];
        double most = 1e-3;
        for (int32_t at = 0; at < cut->count; at++)
            most += lc_nudged(cut->coefficients[at] * values[cut->columns[at]], 1e-6);
        if (most < cut->limit)
            return false;
    }
    return true;
}

/* Removes the rows of the cuts that are no longer in force. */
static void drop_cuts(lc_relaxation *lp)
{
    if (lp->arena->failed || !LC_RESERVE(lp->arena, &lp->kept, lp->cuts.count + 1))
        return;
    int32_t first = lp->problem->core_height;
    double *units = lp->row_units.items + first;
    size_t count = 0;
    for (size_t index = 0; index < lp->cuts.count; index++) {
        lp->kept.items[index] = lp->cuts.items[index]->in_force;
        units[count] = units[index];
        lp->cuts.items[count] = lp->cuts.items[index];
        count += lp->kept.items[index];
    }
    lp->cuts.count = count;
    lp->row_units.count = (size_t)first + count;
    lc_simplex_keep_rows(&lp->simplex, first, lp->kept.items);
}

void lc_relaxation_age_cuts(lc_relaxation *lp, int32_t patience)
{
    const lc_variable *rows =
        lp->simplex.variables.items + lp->simplex.width + lp->problem->core_height;
    for (size_t index = 0; index < lp->cuts.count && !lp->arena->failed; index++) {
        lc_cut *cut = lp->cuts.items[index];
        cut->idle = rows[index].standing == LC_BASIC ? cut->idle + 1 : 0;
        cut->in_force = cut->idle <= patience;
    }
    drop_cuts(lp);
}

static lc_basis *new_basis(lc_relaxation *lp)
{
    lc_basis *basis = lp->spare_bases;
    if (basis) {
        lp->spare_bases = basis->next_spare;
        return basis;
    }
    if (lp->basis_bytes > MOST_BASIS_BYTES)
        return NULL;
    lp->basis_bytes +=
        sizeof *basis + lp->cuts.count * sizeof(lc_cut *) + lp->simplex.variables.count / 4;
    return LC_NEW(lp->arena, lc_basis, 1);
}

lc_basis *lc_relaxation_keep_basis(lc_relaxation *lp)
{
    lc_basis *basis = new_basis(lp);
    if (!basis || lp->arena->failed || !LC_RESERVE(lp->arena, &basis->cuts, lp->cuts.count + 1) ||
        !LC_RESERVE(lp->arena, &basis->standings, lp->simplex.variables.count / 4 + 1))
        return NULL;
    size_t core = (size_t)lp->simplex.width + (size_t)lp->problem->core_height, count = 0;
    basis->cuts.count = 0;
    for (size_t at = 0; at < lp->simplex.variables.count; at++) {
        lc_standing standing = lp->simplex.variables.items[at].standing;
        if (at >= core && standing == LC_BASIC)
            continue;
        if (at >= core)
            basis->cuts.items[basis->cuts.count++] = lp->cuts.items[at - core];
        uint8_t *byte = &basis->standings.items[count / 4];
        *byte = (uint8_t)((count % 4 ? *byte : 0) | (standing + 1) << 2 * (count % 4));
        count++;
    }
    lc_mip_meter_count(lp->meter, 0.5 * (double)count);
    return basis;
}

void lc_relaxation_restore_basis(lc_relaxation *lp, const lc_basis *basis)
{
    for (size_t index = 0; index < lp->cuts.count; index++)
        lp->cuts.items[index]->in_force = false;
    drop_cuts(lp);
    for (size_t index = 0; index < basis->cuts.count && !lp->arena->failed; index++)
        lc_relaxation_add_cut(lp, basis->cuts.items[index]);
    for (int32_t at = 0; at < (int32_t)lp->simplex.variables.count && !lp->arena->failed; at++)
        lc_simplex_set_standing(&lp->simplex, at,
                                (basis->standings.items[at / 4] >> 2 * (at % 4) & 3) - 1);
    lc_mip_meter_count(lp->meter, 0.5 * (double)lp->simplex.variables.count);
}

void lc_relaxation_recycle_basis(lc_relaxation *lp, lc_basis *basis)
{
    basis->next_spare = lp->spare_bases;
    lp->spare_bases = basis;
}
