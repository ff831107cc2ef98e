/* What one delivery asks of its trucks. */
#ifndef LC_SIM_MODEL_CARGO_H
#define LC_SIM_MODEL_CARGO_H

#include "sim/model/instance.h"

/* A pallet, in the shares that mixed products fill. */
#define LC_PALLET_SHARES INT64_C(1000000000)

/* Cargoes add up field by field. */
typedef struct {
    int64_t own_pallets; /* those that one product has to itself */
    int64_t shares;      /* of the mixed products' last pallets */
    int64_t weight;      /* in millionths, up to LC_MONEY_INFINITE */
} lc_cargo;

/* Of all the units of one product in a delivery. A share is rounded down, so three thirds fit. */
static inline lc_cargo lc_cargo_of(const lc_product *product, int64_t units_per_pallet,
                                   int64_t units)
{
    int64_t weight, rest = units % units_per_pallet;
    if (__builtin_mul_overflow(units, product->weight, &weight))
        weight = LC_MONEY_INFINITE;
    return (lc_cargo){
        .own_pallets = units / units_per_pallet + (rest > 0 && !product->is_mixed),
        .shares = product->is_mixed ? rest * LC_PALLET_SHARES / units_per_pallet : 0,
        .weight = lc_min(weight, LC_MONEY_INFINITE),
    };
}

static inline lc_cargo lc_cargo_sum(lc_cargo a, lc_cargo b)
{
    return (lc_cargo){lc_min(a.own_pallets + b.own_pallets, LC_MONEY_INFINITE), a.shares + b.shares,
                      lc_min(a.weight + b.weight, LC_MONEY_INFINITE)};
}

/* `cargo` once one product's part of it has grown from `before` to `after`. */
static inline lc_cargo lc_cargo_replace(lc_cargo cargo, lc_cargo before, lc_cargo after)
{
    return lc_cargo_sum(cargo,
                        (lc_cargo){after.own_pallets - before.own_pallets,
                                   after.shares - before.shares, after.weight - before.weight});
}

static inline int64_t lc_cargo_pallets(lc_cargo cargo)
{
    return cargo.own_pallets + lc_ceil_div(cargo.shares, LC_PALLET_SHARES);
}

#endif
