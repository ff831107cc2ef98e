/*
 * The relaxation by Dantzig-Wolfe decomposition, so that the simplex method has three rows however
 * many limits there are: the share of the pallets, that of the weight, and one that blends whole
 * choices of the limited pieces. Only the Lagrangian bound is trusted, never the simplex's value.
 */
#include "sim/model/tariff/cover.h"

#include <math.h>

enum { PALLETS, WEIGHT, BLEND, ROWS, MOST_PIVOTS = 60 };

static const double SHORTFALL_COST = 1e32, TOLERANCE = 1e-13;

typedef struct {
    double rows[ROWS];
    double cost, first_count;
} column;

static void add_pieces(column *to, const lc_cover *cover, const lc_cover_piece *piece, double count)
{
    lc_cover_need gives = lc_useful_part(cover, piece);
    to->rows[PALLETS] += count * (double)gives.pallets;
    to->rows[WEIGHT] += count * (double)gives.weight;
    to->cost += count * (double)piece->cost;
    to->first_count += piece == cover->first ? count : 0;
}

/* Sets the bound. Returns the best ample piece if one pays, and else all limited ones that do. */
static column price(const lc_cover *cover, lc_cover_prices *prices)
{
    column limited = {.rows[BLEND] = 1}, ample = {0};
    double profits = 0, best_yield = 1 + TOLERANCE;
    const lc_cover_piece *best_ample = NULL;
    for (const lc_cover_piece *piece = cover->first; piece < cover->end;) {
        const lc_cover_piece *head = piece, *best = piece;
        double profit = 0;
        do {
            double own = lc_profit(cover, prices, piece);
            if (own > profit) {
                profit = own;
                best = piece;
            }
        } while (++piece < cover->end && piece->is_joined);
        if (profit == 0)
            continue;
        int64_t shared = head == cover->first ? cover->left : head->shared;
        double count = (double)(shared == LC_UNLIMITED ? head->most : shared);
        profits += count * profit;
        if (head == cover->first)
            prices->first_limit = profit;
        if (!best->is_ample) {
            add_pieces(&limited, cover, best, count);
        } else if (profit + (double)best->cost > best_yield * (double)best->cost) {
            best_yield = 1 + profit / fmax((double)best->cost, TOLERANCE);
            best_ample = best;
        }
    }
    prices->bound = lc_worth(prices, cover->need) * (1 - TOLERANCE) - profits * (1 + TOLERANCE);
    if (!best_ample)
        return limited;
    add_pieces(&ample, cover, best_ample, 1);
    return ample;
}

lc_cover_prices lc_price_cover(const lc_cover *cover, double per_pallet, double per_weight)
{
    lc_cover_prices prices = {.per_pallet = per_pallet, .per_weight = per_weight};
    price(cover, &prices);
    return prices;
}

static double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* By cofactors, and afresh at each pivot, so that errors do not add up. */
static bool invert(const column *basis, double inverse[ROWS][ROWS])
{
    for (int i = 0; i < ROWS; i++) {
        const double *a = basis[(i + 1) % ROWS].rows, *b = basis[(i + 2) % ROWS].rows;
        inverse[i][0] = a[1] * b[2] - a[2] * b[1];
        inverse[i][1] = a[2] * b[0] - a[0] * b[2];
        inverse[i][2] = a[0] * b[1] - a[1] * b[0];
    }
    double determinant = dot(inverse[0], basis[0].rows);
    if (determinant == 0)
        return false;
    for (int i = 0; i < ROWS; i++)
        for (int row = 0; row < ROWS; row++)
            inverse[i][row] /= determinant;
    return true;
}

/* The ratio test. Returns the column that leaves, or -1. */
static int make_way(double inverse[ROWS][ROWS], const double *amounts, const column *entering)
{
    int leaving = -1;
    double least = 0;
    for (int i = 0; i < ROWS; i++) {
        double rate = dot(inverse[i], entering->rows), scale = 0;
        for (int row = 0; row < ROWS; row++)
            scale += fabs(inverse[i][row] * entering->rows[row]);
        if (rate > TOLERANCE * scale && (leaving < 0 || amounts[i] / rate < least)) {
            least = amounts[i] / rate;
            leaving = i;
        }
    }
    return leaving;
}

lc_cover_prices lc_relax_cover(const lc_cover *cover, double enough)
{
    const double needs[ROWS] = {(double)cover->need.pallets, (double)cover->need.weight, 1};
    column basis[ROWS] = {[BLEND] = {.rows[BLEND] = 1}};
    for (int row = PALLETS; row <= WEIGHT; row++) {
        basis[row].rows[row] = needs[row] > 0 ? needs[row] : -1;
        basis[row].cost = needs[row] > 0 ? SHORTFALL_COST : 0;
    }
    lc_cover_prices best = {0};
    double inverse[ROWS][ROWS];
    for (int pivot = 0; pivot < MOST_PIVOTS && invert(basis, inverse); pivot++) {
        double amounts[ROWS], duals[ROWS] = {0}, first_count = 0;
        for (int i = 0; i < ROWS; i++) {
            amounts[i] = dot(inverse[i], needs);
            first_count += amounts[i] * basis[i].first_count;
            for (int row = 0; row < ROWS; row++)
                duals[row] += basis[i].cost * inverse[i][row];
        }
        column entering = {0};
        if (duals[PALLETS] < 0 || duals[WEIGHT] < 0) {
            entering.rows[duals[PALLETS] < 0 ? PALLETS : WEIGHT] = -1;
        } else {
            lc_cover_prices prices = {.per_pallet = duals[PALLETS], .per_weight = duals[WEIGHT]};
            entering = price(cover, &prices);
            if (prices.bound >= best.bound)
                best = prices;
            best.first_count = first_count;
            double gain = dot(duals, entering.rows) - entering.cost;
            bool is_solved =
                entering.rows[BLEND] > 0 && gain <= TOLERANCE * lc_worth(&prices, cover->need);
            if (is_solved || best.bound > enough)
                break;
        }
        int leaving = make_way(inverse, amounts, &entering);
        if (leaving < 0)
            break;
        basis[leaving] = entering;
    }
    return best;
}
