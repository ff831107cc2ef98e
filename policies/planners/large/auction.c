#include "policies/planners/large/auction.h"

static const double LEAST_STRIDE = 0.2, MOST_STRIDE = 100, IMBALANCE_TO_IGNORE = 0.002;

/* Below these log-odds, a truck's rates do not matter. */
static const double OUT_OF_DEMAND = -9;

/* So far below a truck's log-odds, a bidder counts for nothing. */
static const double UNHEARD_OF = -30;

typedef struct {
    lc_offer *offer;
    int32_t kind;
    lc_bid **bids, **end; /* those that have a use for it */
    double temperature;
    int64_t work;
} auction;

/* About e to the x, for x up to 0. */
static double decay(double x)
{
    double power = x > -32 ? 1 + x / 32 : 0;
    for (int i = 0; i < 5; i++)
        power *= power;
    return power;
}

/* The log of the probability that has these log-odds. */
static double log_chance(double log_odds)
{
    return lc_soft_min(lc_softness_at(1), 0, log_odds);
}

static inline lc_priced_lot best_lot(const lc_bid *bid, lc_truck_rates rates)
{
    lc_priced_lot best = bid->with[0];
    best.cost += lc_freight_at(rates, best.pallets, best.weight);
    for (const lc_priced_lot *lot = bid->with + 1; lot < bid->with + bid->sizes; lot++) {
        double odds, cost = lot->cost + lc_freight_at(rates, lot->pallets, lot->weight);
        best.cost = lc_soft_choice(bid->soft, best.cost, cost, &odds);
        best.pallets += odds * (lot->pallets - best.pallets);
        best.weight += odds * (lot->weight - best.weight);
    }
    return best;
}

static void find_best_lots(auction *self)
{
    lc_truck_rates rates = lc_rates_of(self->offer);
    for (lc_bid **bid = self->bids; bid < self->end; bid++) {
        (*bid)->lots[self->kind] = best_lot(*bid, rates);
        self->work += 6 * (*bid)->sizes;
    }
}

/*
 * The level at which the bids above it add up to the shares' budget, by Newton's method. One that
 * must have this truck bids more than it could ever be asked for.
 */
static double find_demand(auction *self)
{
    double budget = self->offer->budgets[LC_FOR_SHARE], top = -1e9;
    double most = 1e3 * (self->offer->cost + self->offer->budgets[LC_RENT] + self->temperature);
    for (lc_bid **each = self->bids; each < self->end; each++) {
        lc_bid *bid = *each;
        bid->gain = lc_lesser(most, bid->otherwise - bid->lots[self->kind].cost);
        if (bid->gain - budget > top * bid->temperature)
            top = (bid->gain - budget) / bid->temperature;
    }
    self->work += 3 * (self->end - self->bids);
    double level = budget > 0 ? fmax(self->offer->demand, top) : top;
    for (int32_t last_count = -1, rounds = 0; budget > 0; rounds++) {
        double gains = 0, temperatures = 0;
        int32_t count = 0;
        for (lc_bid **bid = self->bids; bid < self->end; bid++) {
            bool pays = (*bid)->gain > level * (*bid)->temperature;
            gains += pays * (*bid)->gain;
            temperatures += pays * (*bid)->temperature;
            count += pays;
        }
        self->work += 2 * (self->end - self->bids);
        if (count == last_count || (rounds > 1 && count > last_count))
            break;
        level = count > 0 ? fmax(top, (gains - budget) / temperatures) : top;
        last_count = count;
    }
    return level;
}

/* What more of each budget would add to the bound, for each truck that is expected to run. */
static void weigh_budgets(auction *self, double worth[LC_BUDGETS])
{
    lc_offer *offer = self->offer;
    double runs = log_chance(offer->demand), pallets = 0, weight = 0;
    for (lc_bid **each = self->bids; each < self->end; each++) {
        const lc_bid *bid = *each;
        double aboard = decay(lc_lesser(0, log_chance(bid->gain / bid->temperature) - runs));
        pallets += aboard * bid->lots[self->kind].pallets;
        weight += aboard * bid->lots[self->kind].weight;
    }
    self->work += 8 * (self->end - self->bids);
    worth[LC_FOR_PALLET] = pallets / offer->pallets;
    worth[LC_FOR_WEIGHT] = offer->payload > 0 ? weight / offer->payload : 0;
    worth[LC_FOR_SHARE] = 1;
    worth[LC_RENT] = offer->available / fmax(1e-9, decay(runs));
}

static void bid_again(auction *self, double worth[LC_BUDGETS])
{
    find_best_lots(self);
    self->offer->demand = find_demand(self);
    weigh_budgets(self, worth);
}

/* Rent is a debt: taking from it raises it. */
static void transfer(lc_offer *offer, lc_budget from, lc_budget to, double amount)
{
    offer->budgets[from] = fmax(0, offer->budgets[from] + (from == LC_RENT ? amount : -amount));
    offer->budgets[to] = fmax(0, offer->budgets[to] + (to == LC_RENT ? -amount : amount));
}

/* Moves money from the budget that is worth least to the one worth most, by a secant step. */
static void rebalance(auction *self, double worth[LC_BUDGETS])
{
    lc_offer *offer = self->offer;
    lc_budget from = LC_RENT, to = LC_FOR_SHARE;
    for (lc_budget each = 0; each < LC_RENT; each++) {
        from = offer->budgets[each] > 0 && worth[each] < worth[from] ? each : from;
        to = worth[each] > worth[to] ? each : to;
    }
    to = offer->budgets[LC_RENT] > 0 && worth[LC_RENT] > worth[to] ? LC_RENT : to;
    double slope = worth[to] - worth[from], imbalance = slope / (worth[to] + worth[from]);
    if (!(imbalance > IMBALANCE_TO_IGNORE) || (offer->demand < OUT_OF_DEMAND && to != LC_RENT))
        return;
    double wanted = offer->stride * imbalance * self->temperature * offer->pallets;
    double amount = fmin(wanted, fmin(from == LC_RENT ? INFINITY : offer->budgets[from],
                                      to == LC_RENT ? offer->budgets[to] : INFINITY));
    transfer(offer, from, to, amount);
    bid_again(self, worth);
    double slope_after = worth[to] - worth[from];
    double kept = slope_after < slope ? slope / (slope - slope_after) : INFINITY;
    if (amount == wanted)
        offer->stride =
            fmax(LEAST_STRIDE, fmin(MOST_STRIDE, offer->stride * fmax(0.3, fmin(2, kept))));
    if (kept > 0.8)
        return;
    transfer(offer, to, from, amount * (1 - kept));
    bid_again(self, worth);
}

static double above(double excess)
{
    return excess > 0 ? excess : 0;
}

/* Rounding must not take the shares past their budget. */
static void set_shares(auction *self)
{
    double level = self->offer->demand, sum = 0;
    for (lc_bid **bid = self->bids; bid < self->end; bid++)
        sum += above((*bid)->gain - level * (*bid)->temperature);
    double scale = sum > 0 ? fmin(1, self->offer->budgets[LC_FOR_SHARE] / sum) : 0;
    for (lc_bid **bid = self->bids; bid < self->end; bid++)
        (*bid)->shares[self->kind] = scale * above((*bid)->gain - level * (*bid)->temperature);
}

bool lc_is_keen(double gain, double temperature)
{
    return gain > UNHEARD_OF * temperature;
}

static void sell(auction *self, lc_bid *bids, int32_t count)
{
    double level = lc_lesser(0, self->offer->demand);
    self->end = self->bids;
    for (lc_bid *bid = bids; bid < bids + count; bid++) {
        bid->otherwise = lc_soft_min(bid->soft, bid->earlier, bid->others[self->kind]);
        bid->shares[self->kind] = 0;
        *self->end = bid;
        self->end +=
            lc_is_keen(bid->otherwise - bid->lots[self->kind].cost - level * bid->temperature,
                       bid->temperature);
    }
    self->offer->demand = find_demand(self);
    if (self->offer->demand >= OUT_OF_DEMAND || self->offer->budgets[LC_RENT] > 0) {
        double worth[LC_BUDGETS];
        weigh_budgets(self, worth);
        for (int rounds = self->offer->payload > 0 ? 2 : 1; rounds > 0; rounds--)
            rebalance(self, worth);
    }
    set_shares(self);
    for (lc_bid *bid = bids; bid < bids + count; bid++)
        bid->earlier = lc_soft_min(bid->soft, bid->earlier,
                                   bid->lots[self->kind].cost + bid->shares[self->kind]);
    self->work += 20 * (int64_t)count + 50;
}

int64_t lc_hold_auction(const lc_offers *offers, lc_bid *bids, int32_t count, double temperature,
                        lc_bid **room)
{
    auction self = {.bids = room, .temperature = temperature};
    for (int32_t kind = offers->count - 1; kind >= 0; kind--) {
        lc_truck_rates rates = lc_rates_of(&offers->items[kind]);
        for (lc_bid *bid = bids; bid < bids + count; bid++) {
            bid->lots[kind] = best_lot(bid, rates);
            bid->others[kind] = kind + 1 < offers->count
                                    ? lc_soft_min(bid->soft, bid->others[kind + 1],
                                                  bid->lots[kind + 1].cost + bid->shares[kind + 1])
                                    : bid->without;
            bid->earlier = LC_FAR;
            self.work += 6 * (bid->sizes - 1);
        }
    }
    for (self.kind = 0; self.kind < offers->count; self.kind++) {
        self.offer = &offers->items[self.kind];
        sell(&self, bids, count);
    }
    return self.work;
}
