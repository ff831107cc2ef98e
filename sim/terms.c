#include "sim/terms.h"

lc_money lc_discounted(lc_money rate, const lc_discount *discount, int64_t units)
{
    lc_money cost = 0;
    int64_t charged = 0;
    for (size_t i = 0; i < discount->count && discount->items[i].from < units; i++) {
        cost += rate * (discount->items[i].from - charged);
        charged = discount->items[i].from;
        rate = discount->items[i].rate;
    }
    return cost + rate * (units - charged);
}

lc_money lc_trucks_cost(const lc_vehicle_terms *terms, const lc_discount *discount, int64_t trucks,
                        int64_t pallets)
{
    lc_money rate = terms->cost_per_pallet;
    if (discount->count == 0)
        return trucks * terms->cost + pallets * rate;
    int64_t full = pallets / terms->pallets;
    return trucks * terms->cost + lc_discounted(rate, discount, pallets % terms->pallets) +
           (full > 0 ? full * lc_discounted(rate, discount, terms->pallets) : 0);
}
