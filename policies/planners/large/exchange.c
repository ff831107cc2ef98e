#include "policies/planners/large/exchange.h"

#include <string.h>

enum { MOST_SHARES = 1 << 23 };

static const double COLDEST = 0.002; /* of a pallet's freight */

/* A lot that is dearer than the bidder's best by so many temperatures is not worth a bid. */
static const double OUT_OF_REACH = 40;

static int32_t first_berth(const lc_lane *lane, const lc_parcel *parcel, double patience)
{
    int32_t step = parcel->latest;
    for (bool has_any = false; step > 0; step--) {
        has_any |= lc_has_trucks(lane, step);
        if (has_any && step <= parcel->opens &&
            lc_parcel_cost(lane, parcel, step - 1) - parcel->costs[0] > patience * parcel->pallets)
            break;
    }
    return step;
}

/* Returns the number of shares. */
static double count_berths(lc_exchange *exchange, double patience, int32_t *firsts)
{
    const lc_goods *goods = exchange->goods;
    const lc_lane *lane = goods->market->lane;
    double shares = 0;
    for (int32_t step = 0; step < lane->steps; step++) {
        exchange->steps[step].berth_count = 0;
        shares += (double)goods->items.count * exchange->steps[step].offers.count;
    }
    for (size_t i = 0; i < goods->parcels.all.count && shares <= MOST_SHARES; i++) {
        firsts[i] = first_berth(lane, &goods->parcels.all.items[i], patience);
        for (int32_t step = firsts[i]; step <= goods->parcels.all.items[i].latest; step++) {
            exchange->steps[step].berth_count += lc_has_trucks(lane, step);
            shares += exchange->steps[step].offers.count;
        }
    }
    return shares;
}

static void lay_berths(lc_exchange *exchange, const int32_t *firsts, lc_arena *arena)
{
    const lc_goods *goods = exchange->goods;
    const lc_lane *lane = goods->market->lane;
    for (lc_exchange_step *here = exchange->steps; here < exchange->steps + lane->steps; here++) {
        here->berths = LC_NEW(arena, lc_berth, here->berth_count);
        here->shares =
            LC_NEW(arena, double, (goods->items.count + here->berth_count) * here->offers.count);
        exchange->most_offers = (int32_t)lc_max(exchange->most_offers, here->offers.count);
        exchange->most_berths = (int32_t)lc_max(exchange->most_berths, here->berth_count);
        here->berth_count = 0;
    }
    for (int32_t i = 0; i < (int32_t)goods->parcels.all.count && !arena->failed; i++) {
        const lc_parcel *parcel = &goods->parcels.all.items[i];
        double sooner = LC_FAR, count = (double)parcel->count;
        for (int32_t step = firsts[i]; step <= parcel->latest; step++) {
            lc_exchange_step *here = &exchange->steps[step];
            if (!lc_has_trucks(lane, step))
                continue;
            double cost = count * lc_parcel_cost(lane, parcel, step);
            here->berths[here->berth_count++] = (lc_berth){i, cost, sooner};
            sooner = fmin(sooner, cost + count * parcel->pallets * goods->market->prices[step]);
        }
    }
}

lc_exchange lc_exchange_open(const lc_goods *goods, double patience, lc_arena *arena)
{
    const lc_lane *lane = goods->market->lane;
    lc_exchange exchange = {.goods = goods, .steps = LC_NEW(arena, lc_exchange_step, lane->steps)};
    int32_t *firsts = LC_NEW(arena, int32_t, goods->parcels.all.count);
    for (int32_t step = 0; step < lane->steps && !arena->failed; step++)
        exchange.steps[step].offers = lc_offers_of(lc_lane_tariff(lane, step), arena);
    double shares = INFINITY;
    for (int32_t tries = 0; tries < 3 && shares > MOST_SHARES && !arena->failed; tries++)
        shares = count_berths(&exchange, patience / (1 << tries), firsts);
    if (shares > MOST_SHARES)
        return (lc_exchange){0};
    lay_berths(&exchange, firsts, arena);
    exchange.sweep_work = 20 * shares;
    for (size_t i = 0; i < goods->items.count; i++)
        exchange.sweep_work += 3 * (double)goods->items.items[i].work;
    return exchange;
}

/* A pallet that may be part-filled weighs just one unit, as may any where their size varies. */
static lc_bid sizes_of(const lc_item *item, int32_t step)
{
    const lc_lane_product *product = &item->market->lane->products[item->stairs.product];
    double unit = (double)product->given->weight;
    lc_bid bid = {.sizes = item->steps[step].sizes,
                  .pallets = item->steps[step].fewest,
                  .pallet_weight = product->varies ? unit : unit * (double)item->stairs.pallet};
    bid.weight = unit + (bid.pallets - 1) * bid.pallet_weight;
    return bid;
}

void lc_exchange_charge(const lc_exchange *exchange, size_t index, const lc_item *item,
                        int32_t step, lc_softness soft, double part)
{
    const lc_exchange_step *here = &exchange->steps[step];
    lc_bid bid = sizes_of(item, step);
    double *freights = item->steps[step].freights;
    lc_forbid(freights, bid.sizes);
    for (int32_t kind = 0; kind < here->offers.count; kind++) {
        lc_rates rates = lc_rates_of(&here->offers.items[kind]);
        double first = here->shares[index * here->offers.count + kind] +
                       lc_freight_at(rates, bid.pallets, bid.weight);
        double further = lc_freight_at(rates, 1, bid.pallet_weight);
#pragma omp simd
        for (int32_t size = 0; size < bid.sizes; size++)
            freights[size] = lc_soft_min(soft, freights[size], part * (first + further * size));
    }
}

typedef struct {
    const lc_exchange *exchange;
    bool forwards;
    double temperature;
    lc_bid *bids, **keen;
    lc_berth **berths; /* by bid */
    lc_rates *rates;
    int32_t bid_count;
    lc_best_lot *lots;
    double *others;
    double *costs;  /* of each item's lots, one item after another */
    double *passed; /* by parcel: its cost in the steps that this sweep has passed */
    int64_t work;
} sweep;

static void place(sweep *self, lc_bid bid, const lc_exchange_step *here, size_t bidder)
{
    bid.soft = lc_softness_at(bid.temperature);
    bid.shares = here->shares + bidder * here->offers.count;
    bid.lots = self->lots + self->bid_count * here->offers.count;
    bid.others = self->others + self->bid_count * here->offers.count;
    self->bids[self->bid_count++] = bid;
}

/* Drops the largest lots while they cost more than any price could make up for. */
static void trim(lc_bid *bid, double price)
{
    double least = bid->without;
    for (int32_t size = 0; size < bid->sizes; size++)
        least = lc_lesser(least, bid->with[size] + price * (bid->pallets + size));
    while (bid->sizes > 1 &&
           bid->with[bid->sizes - 1] + 0.5 * price * (bid->pallets + bid->sizes - 1) >
               least + OUT_OF_REACH * bid->temperature + 3 * price)
        bid->sizes--;
}

static void take_item_bids(sweep *self, int32_t step)
{
    const lc_goods *goods = self->exchange->goods;
    double *costs = self->costs;
    for (size_t i = 0; i < goods->items.count; i++) {
        lc_bid bid = sizes_of(&goods->items.items[i], step);
        bid.without = lc_item_bid(&goods->items.items[i], step, self->forwards,
                                  lc_softness_at(self->temperature), costs);
        if (bid.sizes == 0)
            continue;
        bid.temperature = self->temperature;
        bid.with = costs;
        costs += bid.sizes;
        trim(&bid, goods->market->prices[step]);
        place(self, bid, &self->exchange->steps[step], i);
    }
}

static void pass_berth(sweep *self, lc_berth *berth, lc_softness soft, double cost)
{
    berth->elsewhere = self->passed[berth->parcel];
    self->passed[berth->parcel] = lc_soft_min(soft, berth->elsewhere, cost);
}

/* A parcel that has no use for any truck here pays no shares, and passes on at once. */
static void take_parcel_bids(sweep *self, const lc_exchange_step *here)
{
    const lc_goods *goods = self->exchange->goods;
    int32_t kinds = here->offers.count;
    for (int32_t kind = 0; kind < kinds; kind++)
        self->rates[kind] = lc_rates_of(&here->offers.items[kind]);
    for (int32_t i = 0; i < here->berth_count; i++) {
        lc_berth *berth = &here->berths[i];
        const lc_parcel *parcel = &goods->parcels.all.items[berth->parcel];
        double pallets = parcel->pallets * (double)parcel->count,
               weight = parcel->weight * (double)parcel->count;
        double freight = LC_FAR,
               elsewhere = lc_lesser(berth->elsewhere, self->passed[berth->parcel]);
        for (int32_t kind = 0; kind < kinds; kind++)
            freight = lc_lesser(freight, lc_freight_at(self->rates[kind], pallets, weight));
        if (!lc_is_keen(elsewhere - berth->cost - freight, self->temperature * pallets)) {
            memset(here->shares + (goods->items.count + i) * kinds, 0,
                   (size_t)kinds * sizeof *here->shares);
            pass_berth(self, berth, (lc_softness){0}, berth->cost + freight);
            continue;
        }
        lc_bid bid = {.temperature = self->temperature * pallets,
                      .with = &berth->cost,
                      .sizes = 1,
                      .pallets = pallets,
                      .weight = weight};
        bid.without = lc_soft_min(lc_softness_at(bid.temperature), berth->elsewhere,
                                  self->passed[berth->parcel]);
        self->berths[self->bid_count] = berth;
        place(self, bid, here, goods->items.count + i);
    }
    self->work += (int64_t)here->berth_count * (10 + 2 * kinds);
}

static void trade_in(sweep *self, int32_t step)
{
    const lc_goods *goods = self->exchange->goods;
    const lc_exchange_step *here = &self->exchange->steps[step];
    self->bid_count = 0;
    take_item_bids(self, step);
    int32_t item_bids = self->bid_count;
    take_parcel_bids(self, here);
    self->work +=
        lc_hold_auction(&here->offers, self->bids, self->bid_count, self->temperature, self->keen);
    lc_softness soft = lc_softness_at(self->temperature);
    for (size_t i = 0; i < goods->items.count; i++) {
        const lc_item *item = &goods->items.items[i];
        lc_exchange_charge(self->exchange, i, item, step, soft, 1);
        lc_item_leave(item, step, self->forwards, soft);
    }
    for (int32_t i = item_bids; i < self->bid_count; i++)
        pass_berth(self, self->berths[i], self->bids[i].soft, self->bids[i].earlier);
}

bool lc_exchange_trade(const lc_exchange *exchange, double sweeps, lc_meter *meter)
{
    const lc_goods *goods = exchange->goods;
    int64_t bidders = (int64_t)goods->items.count + exchange->most_berths, sizes = 1, item_work = 0;
    for (size_t i = 0; i < goods->items.count; i++) {
        sizes += goods->items.items[i].widest + 1;
        item_work += 3 * goods->items.items[i].work;
    }
    lc_arena arena = {0};
    sweep self = {.exchange = exchange,
                  .bids = LC_NEW(&arena, lc_bid, bidders),
                  .keen = LC_NEW(&arena, lc_bid *, bidders),
                  .berths = LC_NEW(&arena, lc_berth *, bidders),
                  .rates = LC_NEW(&arena, lc_rates, exchange->most_offers),
                  .lots = LC_NEW(&arena, lc_best_lot, bidders * exchange->most_offers),
                  .others = LC_NEW(&arena, double, bidders * exchange->most_offers),
                  .costs = LC_NEW(&arena, double, sizes),
                  .passed = LC_NEW(&arena, double, goods->parcels.all.count)};
    int32_t steps = goods->market->lane->steps;
    double left = 1;
    for (int32_t done = 0; !arena.failed && (done % 2 == 1 || left > 0); done++) {
        self.forwards = done % 2 == 1;
        self.temperature = lc_temperature(COLDEST * lc_pallet_rate(goods->market), left);
        self.work = item_work;
        lc_forbid(self.passed, (int64_t)goods->parcels.all.count);
        for (int32_t i = 0; i < steps && !lc_meter_is_overdrawn(meter); i++)
            trade_in(&self, self.forwards ? i : steps - 1 - i);
        lc_meter_spend(meter, self.work);
        left = 1 - fmax(lc_meter_progress(meter), (done + 1) / sweeps);
    }
    bool has_room = !arena.failed;
    lc_arena_free(&arena);
    return has_room;
}
