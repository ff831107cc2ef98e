/* Which positions an item may have in each step, and the room for its passes. */
#include "policies/planners/large/item.h"

static const double MARGIN = 1 + 1e-9;

/* Moving the last units in after some step to a lot of their own in a later one. */
typedef struct {
    int32_t later;
    double saving; /* for each unit, before freight */
    double setup;
    double refund; /* the least that each full pallet of them paid before */
} delay;

static double setup_of(const lc_item *item, int32_t step, int64_t units)
{
    return lc_premium(lc_lane_arrival(item->market->lane, item->stairs.product, step), units);
}

static double pallet_price(const lc_item *item, int32_t step)
{
    return item->stairs.is_loose && !item->lists_lots ? 0 : item->market->prices[step];
}

/* The fewest units that pay for a later lot of their own: a part of a pallet, or whole ones. */
static double units_worth_a_lot(const lc_item *item, delay move, double share, double price)
{
    double pallet = (double)item->stairs.pallet, fixed = (move.setup + share) * MARGIN;
    double saving = move.saving * pallet - (price - move.refund);
    if (item->stairs.is_loose)
        return saving > 0 ? fixed * pallet / saving : INFINITY;
    if (move.saving > 0 && fixed + price < move.saving * pallet)
        return (fixed + price * MARGIN) / move.saving;
    if (saving < 0 || (saving == 0 && fixed > 0))
        return INFINITY;
    return pallet * (fixed > 0 ? ceil(fixed / saving) : 1);
}

static double units_worth_a_truck(const lc_item *item, delay move)
{
    const lc_tariff *tariff = lc_lane_tariff(item->market->lane, move.later);
    double overflow = lc_overflow_price(item->market, move.later);
    double fewest = isinf(overflow) ? INFINITY : units_worth_a_lot(item, move, 0, overflow);
    for (const lc_truck_type *type = tariff->types;
         type < tariff->types + tariff->type_count && move.saving > 0; type++) {
        double cost = lc_money_to_double(type->full_cost) + move.setup;
        double units = floor(cost * MARGIN / move.saving) + 1;
        bool fits = units <= (double)type->terms.pallets * (double)item->stairs.pallet;
        if (fits && type->terms.available == LC_UNLIMITED)
            fewest = fmin(fewest, units);
    }
    return fewest;
}

static double units_worth_a_delay(const lc_item *item, delay move, lc_reach reach)
{
    if (reach.kind == LC_AT_MARKET)
        return units_worth_a_lot(item, move, reach.surcharge, pallet_price(item, move.later));
    if (reach.kind == LC_AT_AUCTION)
        return units_worth_a_lot(item, move, reach.shares[move.later], reach.rates[move.later]);
    return units_worth_a_truck(item, move);
}

/* `stays` adds up the holding by step, and `next_open` finds the next step with trucks. */
typedef struct {
    const double *stays;
    const int32_t *next_open;
    double cheapest_unit, cheapest_pallet; /* so far */
} outlook;

/* With more in after `step`, the last units would cost more to hold than to bring later. */
static double most_worth_having(const lc_item *item, int32_t step, lc_reach reach, outlook view)
{
    const lc_stairs *stairs = &item->stairs;
    double most = stairs->positions[stairs->position_count - 1];
    for (int32_t later = view.next_open[step + 1]; later < stairs->steps;
         later = view.next_open[lc_min(stairs->steps, later + 1 + (later - step) / 4)]) {
        double opened = (double)stairs->stairs[later - 1].opened;
        if (opened >= most)
            break;
        delay move = {later,
                      view.stays[later] - view.stays[step] -
                          (item->steps[later].unit_price - view.cheapest_unit),
                      setup_of(item, later, item->market->lane->products[stairs->product].quantity),
                      reach.kind == LC_AT_MARKET ? view.cheapest_pallet : 0};
        most = fmin(most, opened + units_worth_a_delay(item, move, reach));
    }
    return most;
}

/* A share of a pallet is rounded down to a billionth. */
static double share_of_a_unit(const lc_stairs *stairs)
{
    return fmax(0, 1 / (double)stairs->pallet - 1e-9);
}

static void set_prices(lc_item *item, double *stays, int32_t *next_open)
{
    const lc_market *market = item->market;
    const lc_stairs *stairs = &item->stairs;
    double room = stairs->is_loose && !item->lists_lots ? share_of_a_unit(stairs) : 0;
    next_open[stairs->steps] = stairs->steps;
    for (int32_t step = stairs->steps - 1; step >= 0; step--) {
        lc_cost_function arrival = lc_lane_arrival(market->lane, stairs->product, step);
        next_open[step] = lc_has_trucks(market->lane, step) ? step : next_open[step + 1];
        item->steps[step].unit_price =
            next_open[step] == step
                ? lc_money_to_double(lc_lowest_rate(arrival)) + room * market->prices[step]
                : item->steps[step + 1].unit_price;
        stays[step] = stays[step + 1] - stairs->stairs[step].stay;
    }
}

/*
 * Units that came earlier could have filled the pallet instead. That costs no more, unless they
 * were needed by then, or gained by being in, or came at other terms.
 */
static int32_t count_toppers(const lc_item *item, int32_t step)
{
    const lc_stairs *stairs = &item->stairs;
    const lc_item_step *before = &item->steps[step - 1];
    int32_t last = before->low;
    if (stairs->row == 1)
        return 0;
    if (stairs->is_loose || item->market->lane->products[stairs->product].varies)
        last = before->high;
    while (last < before->high &&
           stairs->positions[last + 1] <= (double)stairs->stairs[step - 1].gaining)
        last++;
    return last - before->low + 1;
}

/* Of a position before the step and a higher one after it. */
static int64_t count_pairs(const lc_item_step *here)
{
    int64_t pairs = 0;
    for (int32_t to = here->low; to <= here->high; to++)
        pairs += lc_min(to - 1, here[-1].high) - here[-1].low + 1;
    return pairs;
}

static void count_lots(lc_item *item, int32_t step)
{
    lc_item_step *here = &item->steps[step];
    const lc_item_step *before = here - 1;
    int32_t row = item->stairs.row, span = here->high - before->low;
    here->fewest = (int32_t)lc_max(1, lc_ceil_div(lc_max(0, here->low - before->high), row));
    int64_t sizes =
        item->lists_lots ? count_pairs(here) : lc_ceil_div(span, row) - here->fewest + 1;
    sizes = lc_has_trucks(item->market->lane, step) ? sizes : 0;
    here->size_count = (int32_t)lc_min(sizes, INT32_MAX);
    item->sizes += sizes;
    here->toppers = count_toppers(item, step);
    item->constant += here->unit_price *
                      (item->stairs.positions[here->low] - item->stairs.positions[before->low]);
    item->states += here->high - here->low + 1;
    item->widest = (int32_t)lc_max(item->widest, span + 1);
    item->work +=
        60 + 10 * sizes + span * (4 + (item->lists_lots ? 0 : sizes)) / 3 + 2 * here->toppers;
}

lc_item lc_item_outline(const lc_market *market, const lc_stairs *stairs, lc_reach reach,
                        lc_arena *arena)
{
    lc_item item = {.market = market, .stairs = *stairs, .constant = stairs->constant};
    item.lists_lots = stairs->is_loose && reach.pays_by_lot;
    item.stairs.row = item.lists_lots ? 1 : stairs->row;
    lc_item_step *steps = LC_NEW(arena, lc_item_step, stairs->steps + 2);
    double *stays = LC_NEW(arena, double, stairs->steps + 1);
    int32_t *next_open = LC_NEW(arena, int32_t, stairs->steps + 1);
    if (arena->failed)
        return item;
    item.steps = steps + 1;
    set_prices(&item, stays, next_open);
    outlook view = {stays, next_open, INFINITY, INFINITY};
    for (int32_t step = 0, high = 0; step < stairs->steps; step++) {
        high = (int32_t)lc_max(high, stairs->stairs[step].floor);
        if (next_open[step] == step && high + 1 < stairs->position_count) {
            view.cheapest_unit = fmin(view.cheapest_unit, item.steps[step].unit_price);
            view.cheapest_pallet = fmin(view.cheapest_pallet, pallet_price(&item, step));
            double most = most_worth_having(&item, step, reach, view);
            while (high + 1 < stairs->position_count && stairs->positions[high + 1] <= most)
                high++;
        }
        item.steps[step].low = stairs->stairs[step].floor;
        item.steps[step].high = high;
        count_lots(&item, step);
    }
    return item;
}

static void list_lots(const lc_item *item, int32_t step)
{
    const lc_item_step *here = &item->steps[step], *before = here - 1;
    const lc_stairs *stairs = &item->stairs;
    double weight = (double)stairs->lane->products[stairs->product].given->weight;
    lc_lot_size *lot = here->sizes;
    for (int32_t to = here->low; to <= here->high && here->size_count > 0; to++)
        for (int32_t from = before->low; from < to && from <= before->high; from++) {
            double units = stairs->positions[to] - stairs->positions[from];
            double pallets = units * share_of_a_unit(stairs);
            *lot++ = (lc_lot_size){to - from - 1,
                                   to - before->low,
                                   1,
                                   pallets,
                                   units * weight,
                                   setup_of(item, step, (int64_t)units),
                                   pallets * pallet_price(item, step)};
        }
}

/* A pallet that may be part-filled counts as just one unit, as does any where their size varies. */
static void list_sizes(const lc_item *item, int32_t step)
{
    const lc_item_step *here = &item->steps[step], *before = here - 1;
    const lc_lane_product *product = &item->stairs.lane->products[item->stairs.product];
    for (int32_t i = 0, row = item->stairs.row; i < here->size_count; i++) {
        int32_t pallets = here->fewest + i, offset = (pallets - 1) * row;
        int32_t first = (int32_t)lc_max(here->low - before->low, offset + 1);
        int32_t last =
            (int32_t)lc_min(here->high, (int64_t)before->high + row + offset) - before->low;
        int64_t units = (pallets - 1) * (product->varies ? 1 : item->stairs.pallet) + 1;
        here->sizes[i] = (lc_lot_size){offset,
                                       first,
                                       last - first + 1,
                                       pallets,
                                       (double)units * (double)product->given->weight,
                                       setup_of(item, step, units),
                                       pallets * pallet_price(item, step)};
    }
}

void lc_item_furnish(lc_item *item, bool keeps_values, lc_arena *arena)
{
    lc_lot_size *sizes = LC_NEW(arena, lc_lot_size, item->sizes);
    double *values = LC_NEW(arena, double, 1 + (keeps_values ? item->states : 2 * item->widest));
    for (size_t i = 0; i < LC_COUNT(item->rows); i++)
        item->rows[i] = LC_NEW(arena, double, item->widest);
    if (arena->failed)
        return;
    item->steps[-1].values = values++;
    for (int32_t step = 0; step < item->stairs.steps; step++) {
        lc_item_step *here = &item->steps[step];
        here->sizes = sizes;
        sizes += here->size_count;
        (item->lists_lots ? list_lots : list_sizes)(item, step);
        here->values = keeps_values ? values : values + step % 2 * item->widest;
        values += keeps_values ? here->high - here->low + 1 : 0;
    }
}
