/* Choosing trucks as a covering problem in two dimensions, and its linear relaxation. */
#ifndef LC_SIM_MODEL_TARIFF_COVER_H
#define LC_SIM_MODEL_TARIFF_COVER_H

#include "sim/model/tariff/parts.h"
#include "support/limits.h"

enum { LC_MOST_PIECES = 2 * LC_MAX_TRUCK_KINDS + 1 };

typedef struct {
    int64_t pallets, weight;
} lc_cover_need;

/* So many pieces meet all of the need that they can. */
static inline int64_t lc_enough_of(lc_cover_need gives, lc_cover_need need)
{
    return lc_max(gives.pallets > 0 ? lc_ceil_div(need.pallets, gives.pallets) : 0,
                  gives.weight > 0 ? lc_ceil_div(need.weight, gives.weight) : 0);
}

static inline lc_cover_need lc_need_after(lc_cover_need need, int64_t count, lc_cover_need gives)
{
    return (lc_cover_need){lc_max(0, need.pallets - lc_plus_lots(0, count, gives.pallets)),
                           lc_max(0, need.weight - lc_plus_lots(0, count, gives.weight))};
}

/* What a cover is made of: a full truck, an empty one, or a pallet on the partly filled one. */
typedef struct {
    lc_cover_need gives;
    lc_money cost;
    int32_t type, index; /* of its truck, and among all the pieces */
    int64_t most;        /* some cheapest cover has no more of it */
    int64_t shared;      /* the limit on its vehicle's pieces together, or LC_UNLIMITED */
    bool is_joined;      /* it shares that limit with the piece before it */
    bool is_ample;       /* only the need sets its `most` */
    /* Over it and the later pieces: common divisors, and the range of their weight a pallet. */
    lc_cover_need common;
    int64_t lightest, heaviest;
} lc_cover_piece;

typedef struct {
    const lc_cover_piece *first, *end;
    int64_t left; /* of the first piece's shared limit */
    lc_cover_need need;
    lc_cover_need useful; /* no piece counts for more than this, which is at least the need */
} lc_cover;

/* Lagrangian multipliers, and what they prove. Rounding errors can only weaken it. */
typedef struct {
    double per_pallet, per_weight;
    double bound;       /* on the cost of any cover */
    double first_limit; /* what one more of `left` would take off the bound */
    double first_count; /* of the first piece in the relaxation */
} lc_cover_prices;

static inline double lc_worth(const lc_cover_prices *prices, lc_cover_need need)
{
    return prices->per_pallet * (double)need.pallets + prices->per_weight * (double)need.weight;
}

static inline lc_cover_need lc_useful_part(const lc_cover *cover, const lc_cover_piece *piece)
{
    return (lc_cover_need){lc_min(piece->gives.pallets, cover->useful.pallets),
                           lc_min(piece->gives.weight, cover->useful.weight)};
}

/* Rounded up, so that a bound errs on the safe side. */
static inline double lc_profit(const lc_cover *cover, const lc_cover_prices *prices,
                               const lc_cover_piece *piece)
{
    return lc_worth(prices, lc_useful_part(cover, piece)) * (1 + 1e-15) - (double)piece->cost;
}

/* The bound that these multipliers give. */
lc_cover_prices lc_price_cover(const lc_cover *cover, double per_pallet, double per_weight);

/* The best multipliers, or the first whose bound passes `enough`. */
lc_cover_prices lc_relax_cover(const lc_cover *cover, double enough);

/* Lowers the `most` of pieces that others replace in bulk. `pieces` are the cover's own. */
void lc_break_ties(lc_cover_piece *pieces, const lc_cover *cover, const lc_cover_prices *prices);

typedef struct {
    lc_money cost, step; /* every cost is a multiple of the step */
    int64_t counts[LC_MOST_PIECES];
    int64_t tries; /* the counts that searches have tried */
} lc_best_cover;

/* Replaces the best if some cover costs less, with `spent` added. */
void lc_search_cover(lc_cover cover, lc_money spent, lc_best_cover *best);

#endif
