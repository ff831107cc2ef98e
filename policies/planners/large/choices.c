#include "policies/planners/large/choices.h"

lc_choices lc_choices_start(const lc_goods *goods, const lc_exchange *exchange, lc_arena *arena)
{
    int64_t widest = 0;
    for (size_t i = 0; i < goods->items.count; i++)
        widest = lc_max(widest, goods->items.items[i].widest);
    return (lc_choices){.goods = goods,
                        .exchange = exchange,
                        .picks = LC_NEW(arena, lc_picks *, goods->items.count),
                        .holding = LC_NEW(arena, double *, goods->items.count),
                        .origins = LC_NEW(arena, lc_lot_origin, widest + 1),
                        .quotes = LC_NEW(arena, lc_parcel_quote, goods->parcels.all.count),
                        .first_parcel = (int32_t)goods->parcels.all.count,
                        .parcels = LC_NEW(arena, lc_parcel_prices, goods->parcels.all.count + 1)};
}

/* A quote stands until the search has gone back past its step. */
static double price_sooner(lc_choices *choices, int32_t parcel)
{
    lc_parcel_quote *quote = &choices->quotes[parcel];
    if (quote->work == 0 || quote->soonest >= choices->step) {
        *quote = lc_parcel_price(&choices->goods->parcels.all.items[parcel], choices->goods->market,
                                 choices->step - 1);
        choices->work += quote->work;
    }
    return quote->cost;
}

static void price_parcels(lc_choices *choices, int32_t end)
{
    const lc_market *market = choices->goods->market;
    const lc_parcel *parcels = choices->goods->parcels.all.items;
    const lc_exchange_step *here =
        choices->exchange ? &choices->exchange->steps[choices->step] : NULL;
    const lc_berth *berth = here ? here->berths : NULL,
                   *berths_end = here ? berth + here->berth_count : NULL;
    double all_sooner = 0;
    int32_t pressing = 0;
    for (int32_t i = choices->first_parcel;; i++) {
        lc_parcel_prices *prices = &choices->parcels[i];
        *prices = (lc_parcel_prices){.all_sooner = all_sooner, .pressing = pressing};
        if (i == end)
            return;
        while (berth != berths_end && berth->parcel < i)
            berth++;
        double count = (double)parcels[i].count;
        prices->now = lc_parcel_cost(market->lane, &parcels[i], choices->step);
        prices->sooner = berth != berths_end && berth->parcel == i && !lc_is_far(berth->elsewhere)
                             ? berth->elsewhere / count
                             : price_sooner(choices, i);
        pressing += lc_is_far(prices->sooner);
        all_sooner += lc_is_far(prices->sooner) ? 0 : prices->sooner * count;
        choices->work += 20;
    }
}

void lc_choices_enter(lc_choices *choices, int32_t step, int32_t end)
{
    const lc_goods *goods = choices->goods;
    lc_arena_reset(&choices->arena);
    choices->step = step;
    for (size_t i = 0; i < goods->items.count; i++) {
        const lc_item *item = &goods->items.items[i];
        int32_t count = item->steps[step].high - item->steps[step].low + 1;
        choices->picks[i] = LC_NEW(&choices->arena, lc_picks, count);
        choices->holding[i] = LC_NEW(&choices->arena, double, count);
        if (choices->holding[i])
            lc_stairs_costs(&item->stairs, step, 0, count, choices->holding[i]);
        const double *units = item->stairs.positions;
        choices->due += (units[item->steps[step].low] - units[item->steps[step - 1].low]) /
                        (double)item->stairs.pallet;
        choices->work += 50 + 2 * count;
    }
    while (choices->first_parcel > 0 &&
           goods->parcels.all.items[choices->first_parcel - 1].latest >= step) {
        const lc_parcel *parcel = &goods->parcels.all.items[--choices->first_parcel];
        choices->due += parcel->pallets * (double)parcel->count;
    }
    price_parcels(choices, end);
}

lc_picks lc_choices_of_item(lc_choices *choices, size_t index, int32_t position)
{
    const lc_item *item = &choices->goods->items.items[index];
    const lc_lane *lane = item->market->lane;
    int32_t step = choices->step, product = item->stairs.product,
            at = position - item->steps[step].low;
    lc_picks *known = &choices->picks[index][at];
    if (known->items)
        return *known;
    int32_t origins = lc_item_origins(item, step, position, choices->origins), count = 0;
    lc_pick *picks = LC_NEW(&choices->arena, lc_pick, origins);
    for (const lc_lot_origin *way = choices->origins; picks && way < choices->origins + origins;
         way++) {
        int64_t units =
            (int64_t)(item->stairs.positions[position] - item->stairs.positions[way->from]);
        lc_cargo cargo = lc_lane_cargo(lane, product, step, units);
        double cost = choices->holding[index][at] +
                      lc_money_to_double(lc_lane_arrival_cost(lane, product, step, units));
        if (count == 0 || cost + way->value < picks[count - 1].haul.value)
            picks[count++] =
                (lc_pick){{(double)cargo.own_pallets + (double)cargo.shares / LC_PALLET_SHARES,
                           (double)cargo.weight, cost, cost + way->value},
                          (double)units / (double)item->stairs.pallet,
                          way->from};
    }
    choices->work += 50 + 30 * origins + position - item->steps[step - 1].low;
    return *known = (lc_picks){picks, count};
}
