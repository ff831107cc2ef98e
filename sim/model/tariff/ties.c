/*
 * Pieces of equal rate give countless covers of one cost, which no bound can tell apart. But if so
 * many of a piece can be swapped at no loss for ample ones, some cheapest cover has fewer. The
 * lightest and the heaviest of the pieces that the relaxation favours can stand in for the rest.
 */
#include "sim/model/tariff/cover.h"

/* In units of the common divisors. It stays at LC_UNLIMITED once it overflows. */
static int64_t cross(const lc_cover_piece *a, const lc_cover_piece *b, lc_cover_need unit)
{
    return lc_plus_lots(0, a->gives.pallets / unit.pallets, b->gives.weight / unit.weight);
}

static bool is_lighter(const lc_cover_piece *a, const lc_cover_piece *b)
{
    return (double)a->gives.weight * (double)b->gives.pallets <
           (double)b->gives.weight * (double)a->gives.pallets;
}

static bool is_at_most(int64_t a, int64_t b)
{
    return a <= b && a != LC_UNLIMITED;
}

/* Caps the piece if `count` of it are no better than so many of `a` and `b` together. */
static void try_swap(lc_cover_piece *piece, int64_t count, const lc_cover_piece *a, int64_t of_a,
                     const lc_cover_piece *b, int64_t of_b)
{
    if (count <= 0 || of_a < 0 || of_b < 0)
        return;
    int64_t common = lc_gcd(count, lc_gcd(of_a, of_b));
    count /= common;
    of_a /= common;
    of_b /= common;
    if (count <= piece->most &&
        is_at_most(lc_plus_lots(0, count, piece->gives.pallets),
                   lc_plus_lots(lc_plus_lots(0, of_a, a->gives.pallets), of_b, b->gives.pallets)) &&
        is_at_most(lc_plus_lots(0, count, piece->gives.weight),
                   lc_plus_lots(lc_plus_lots(0, of_a, a->gives.weight), of_b, b->gives.weight)) &&
        is_at_most(lc_plus_lots(lc_plus_lots(0, of_a, a->cost), of_b, b->cost),
                   lc_plus_lots(0, count, piece->cost))) {
        piece->most = count - 1;
        piece->is_ample = false;
    }
}

static void try_swaps_for(lc_cover_piece *piece, const lc_cover_piece *other)
{
    try_swap(piece, other->gives.pallets, other, piece->gives.pallets, other, 0);
    try_swap(piece, other->gives.weight, other, piece->gives.weight, other, 0);
}

void lc_break_ties(lc_cover_piece *pieces, const lc_cover *cover, const lc_cover_prices *prices)
{
    lc_cover_piece *light = NULL, *heavy = NULL;
    for (lc_cover_piece *piece = pieces; piece < cover->end; piece++) {
        if (!piece->is_ample || lc_worth(prices, piece->gives) < (double)piece->cost * (1 - 1e-9))
            continue;
        light = !light || is_lighter(piece, light) ? piece : light;
        heavy = !heavy || is_lighter(heavy, piece) ? piece : heavy;
    }
    if (!light)
        return;
    lc_cover_need unit = {lc_max(1, pieces->common.pallets), lc_max(1, pieces->common.weight)};
    for (lc_cover_piece *piece = pieces; piece < cover->end; piece++) {
        if (piece == light || piece == heavy)
            continue;
        try_swaps_for(piece, light);
        try_swaps_for(piece, heavy);
        try_swap(piece, cross(light, heavy, unit) - cross(heavy, light, unit), light,
                 cross(piece, heavy, unit) - cross(heavy, piece, unit), heavy,
                 cross(light, piece, unit) - cross(piece, light, unit));
    }
    if (light != heavy)
        try_swaps_for(light, heavy);
    if (light != heavy && light->is_ample)
        try_swaps_for(heavy, light);
}
