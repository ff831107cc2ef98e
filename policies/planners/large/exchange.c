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

void lc_exchange_charge(const lc_exchange *exchange, size_t index, const lc_item *item,
                        int32_t step, lc_softness soft, double part)
{
    const lc_exchange_step *here = &exchange->steps[step];
    lc_lot_size *first = item->steps[step].sizes, *end = first + item->steps[step].size_count;
    for (int32_t kind = 0; kind < here->offers.count; kind++) {
        lc_truck_rates rates = lc_rates_of(&here->offers.items[kind]);
        double share = here->shares[index * here->offers.count + kind];
        for (lc_lot_size *lot = first; lot < end; lot++) {
            double freight = part * (share + lc_freight_at(rates, lot->pallets, lot->weight));
            lot->freight = kind > 0 ? lc_soft_min(soft, lot->freight, freight) : freight;
        }
    }
}

typedef struct {
    const lc_exchange *exchange;
    bool forwards;
    double temperature;
    lc_bid *bids, **keen;
    lc_berth **berths; /* by bid */
    lc_truck_rates *rates;
    int32_t bid_count;
    lc_priced_lot *lots;
    double *others;
    double *costs;                         /* of one item's lots */
    lc_priced_lot *offered, *next_offered; /* one bidder after another */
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

/* Offers the lots that are not dearer than any price could make up for, and at least the best. */
static void offer_lots(sweep *self, lc_bid *bid, const lc_item_step *here, double price)
{
    const double *costs = self->costs;
    double least = LC_FAR;
    for (int32_t i = 0; i < here->size_count; i++)
        least = lc_lesser(least, costs[i] + price * here->sizes[i].pallets);
    bid->with = self->next_offered;
    for (int32_t i = 0; i < here->size_count; i++) {
        const lc_lot_size *lot = &here->sizes[i];
        if (costs[i] + 0.5 * price * lot->pallets <=
                least + OUT_OF_REACH * bid->temperature + 2 * price ||
            (i == 0 && lc_is_far(least)))
            self->next_offered[bid->sizes++] = (lc_priced_lot){costs[i], lot->pallets, lot->weight};
    }
    self->next_offered += bid->sizes;
}

static void take_item_bids(sweep *self, int32_t step)
{
    const lc_goods *goods = self->exchange->goods;
    self->next_offered = self->offered;
    for (size_t i = 0; i < goods->items.count; i++) {
        const lc_item *item = &goods->items.items[i];
        lc_bid bid = {.temperature = self->temperature};
        bid.without =
            lc_item_bid(item, step, self->forwards, lc_softness_at(bid.temperature), self->costs);
        offer_lots(self, &bid, &item->steps[step], goods->market->prices[step]);
        if (bid.sizes > 0)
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
        *self->next_offered = (lc_priced_lot){berth->cost, pallets, weight};
        lc_bid bid = {
            .temperature = self->temperature * pallets, .with = self->next_offered++, .sizes = 1};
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

static int64_t most_sizes(const lc_item *item)
{
    int64_t most = 0;
    for (int32_t step = 0; step < item->stairs.steps; step++)
        most = lc_max(most, item->steps[step].size_count);
    return most;
}

bool lc_exchange_trade(const lc_exchange *exchange, double sweeps, lc_meter *meter)
{
    const lc_goods *goods = exchange->goods;
    int64_t bidders = (int64_t)goods->items.count + exchange->most_berths, sizes = 1, item_work = 0;
    for (size_t i = 0; i < goods->items.count; i++) {
        sizes += most_sizes(&goods->items.items[i]);
        item_work += 3 * goods->items.items[i].work;
    }
    lc_arena arena = {0};
    sweep self = {.exchange = exchange,
                  .bids = LC_NEW(&arena, lc_bid, bidders),
                  .keen = LC_NEW(&arena, lc_bid *, bidders),
                  .berths = LC_NEW(&arena, lc_berth *, bidders),
                  .rates = LC_NEW(&arena, lc_truck_rates, exchange->most_offers),
                  .lots = LC_NEW(&arena, lc_priced_lot, bidders * exchange->most_offers),
                  .others = LC_NEW(&arena, double, bidders * exchange->most_offers),
                  .costs = LC_NEW(&arena, double, sizes),
                  .offered = LC_NEW(&arena, lc_priced_lot, sizes + bidders),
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
