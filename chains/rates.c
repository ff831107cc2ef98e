#include "chains/rates.h"

#include <math.h>

int lc_rate_key_order(const lc_rate_key *one, const lc_rate_key *other)
{
    return one->from != other->from         ? LC_ORDER(one->from, other->from)
           : one->to != other->to           ? LC_ORDER(one->to, other->to)
           : one->product != other->product ? LC_ORDER(one->product, other->product)
                                            : LC_ORDER(one->period, other->period);
}

static int rate_order(const void *one, const void *other)
{
    const lc_rate *a = one, *b = other;
    int order = lc_rate_key_order(&a->key, &b->key);
    return order != 0 ? order : LC_ORDER(a->row, b->row);
}

void lc_rates_sort(lc_rates *rates)
{
    LC_SORT(rates, rate_order);
}

static size_t first_from(const lc_rates *rates, lc_rate_key key)
{
    size_t low = 0, high = rates->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (lc_rate_key_order(&rates->items[middle].key, &key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool lc_rates_find(const lc_rates *rates, lc_rate_key key, double values[LC_MAX_RATES])
{
    bool found = false;
    for (int level = 0; level < 4; level++) {
        lc_rate_key wanted = {key.from, key.to, level & 2 ? key.product : LC_ANY_PRODUCT,
                              level & 1 ? key.period : LC_ANY_PERIOD};
        size_t at = first_from(rates, wanted);
        if (at == rates->count || lc_rate_key_order(&rates->items[at].key, &wanted) != 0)
            continue;
        found = true;
        for (size_t value = 0; value < LC_MAX_RATES; value++)
            if (!isnan(rates->items[at].values[value]))
                values[value] = rates->items[at].values[value];
    }
    return found;
}

size_t lc_rates_next_pair(const lc_rates *rates, size_t at)
{
    lc_rate_key key = rates->items[at].key;
    return first_from(rates, (lc_rate_key){key.from, key.to + 1, LC_ANY_PRODUCT, LC_ANY_PERIOD});
}
