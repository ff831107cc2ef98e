/* Choosing trucks as a covering problem in two dimensions, and its linear relaxation. */
#ifndef LC_SIM_MODEL_TARIFF_COVER_H
#define LC_SIM_MODEL_TARIFF_COVER_H

#include "sim/model/tariff.h"

typedef struct {
    int64_t pallets, weight;
} lc_need;

/* What a cover is made of: a full truck, an empty one, or a pallet on the partly filled one. */
typedef struct {
    lc_need gives;
    lc_money cost;
    int32_t type;
    int64_t most;   /* some cheapest cover has no more of it */
    int64_t shared; /* the limit on its vehicle's pieces together, or LC_UNLIMITED */
    bool is_joined; /* it shares that limit with the piece before it */
    bool is_ample;  /* only the need sets its `most` */
    lc_need common; /* the greatest common divisors of what it and the later pieces give */
} lc_piece;

typedef struct {
    const lc_piece *first, *end;
    int64_t left; /* of the first piece's shared limit */
    lc_need need;
    lc_need useful; /* no piece counts for more than this, which is at least the need */
} lc_cover;

/* Lagrangian multipliers, and what they prove. Rounding errors can only weaken it. */
typedef struct {
    double per_pallet, per_weight;
    double bound;       /* on the cost of any cover */
    double first_limit; /* what one more of `left` would take off the bound */
    double first_count; /* of the first piece in the relaxation */
} lc_cover_prices;

static inline double lc_worth(const lc_cover_prices *prices, lc_need need)
{
    return prices->per_pallet * (double)need.pallets + prices->per_weight * (double)need.weight;
}

/* The bound that these multipliers give. */
lc_cover_prices lc_price_cover(const lc_cover *cover, double per_pallet, double per_weight);

/* The best multipliers, or the first whose bound passes `enough`. */
lc_cover_prices lc_relax_cover(const lc_cover *cover, double enough);

/* Lowers the `most` of pieces that others replace in bulk. `pieces` are the cover's own. */
void lc_break_ties(lc_piece *pieces, const lc_cover *cover);

#endif
