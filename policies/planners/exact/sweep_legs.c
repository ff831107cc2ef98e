/* What each leg does to the tiers, and what it charges for them. */
#include "policies/planners/exact/sweep.h"

/* The tier of `stage` that counts a product's units whose window opens at `opening` or later. */
static int32_t tier_of(const lc_stage *stage, int32_t product, int32_t opening)
{
    int32_t tier = stage->first_tier[product];
    while (tier + 1 < stage->first_tier[product + 1] && stage->opens[tier + 1] >= opening)
        tier++;
    return tier;
}

static void take_supply(lc_carry *carry, int64_t units)
{
    int32_t from_base = (int32_t)lc_min(units, carry->base);
    carry->base -= from_base;
    carry->absorbed += (int32_t)units - from_base;
}

/* Follows the count for `opening` back from a stage, through the orders and supplies of `step`. */
static lc_carry carry_back(const lc_sweep *sweep, const lc_stage *stage, int32_t product,
                           int32_t opening, int32_t step)
{
    const lc_lane_product *goods = sweep->products[product].goods;
    const lc_demand *orders = &sweep->search->lane->orders[goods->first_order];
    lc_carry carry = {.tier = tier_of(stage, product, opening)};
    int32_t supply = goods->supply_count - 1;
    while (supply >= 0 && goods->supplies[supply].period >= stage->step)
        supply--;
    for (int32_t i = goods->order_count - 1; i >= 0 && orders[i].latest >= step; i--) {
        if (orders[i].latest >= stage->step || orders[i].earliest < opening)
            continue;
        for (; supply >= 0 && goods->supplies[supply].period > orders[i].latest; supply--)
            take_supply(&carry, goods->supplies[supply].units);
        carry.base += (int32_t)orders[i].quantity;
    }
    for (; supply >= 0 && goods->supplies[supply].period >= step; supply--)
        take_supply(&carry, goods->supplies[supply].units);
    return carry;
}

/* The holding on a product's stock at the end of `step`, if no truck comes before `stage`. */
static lc_charge charge_for(const lc_sweep *sweep, const lc_stage *stage, int32_t index,
                            int32_t step)
{
    const lc_lane *lane = sweep->search->lane;
    const lc_sweep_product *product = &sweep->products[index];
    lc_carry stock = carry_back(sweep, stage, index, step + 1, step + 1);
    if (product->least_stock && product->least_stock[step] > stock.base) {
        stock.absorbed += product->least_stock[step] - stock.base;
        stock.base = product->least_stock[step];
    }
    lc_money rate = lc_lane_terms(lane, product->index, step)->holding_cost;
    return (lc_charge){stock, rate * lc_lane_span(lane, step)};
}

typedef LC_LIST(lc_charge) charge_list;

/* Makes the leg from `stage` to `target` out of `shorter`, the leg to the stage after that. */
static void lay_leg(lc_sweep *sweep, const lc_stage *stage, const lc_stage *target,
                    const lc_leg *shorter, charge_list *charges, lc_leg *leg)
{
    lc_arena *arena = sweep->search->arena;
    int32_t steps = target[1].step - target->step;
    int32_t inherited = shorter ? shorter->first_charge[sweep->product_count] : 0;
    int32_t *first_charge = LC_NEW(arena, int32_t, sweep->product_count + 1);
    lc_carry *tiers = LC_NEW(arena, lc_carry, target->tier_count);
    if (arena->failed ||
        !LC_RESERVE(arena, charges, inherited + steps * sweep->product_count + 1) ||
        !charges->items)
        return;
    int32_t count = 0;
    leg->forced = shorter ? shorter->forced : 0;
    for (int32_t product = 0; product < sweep->product_count; product++) {
        if (shorter)
            for (int32_t i = shorter->first_charge[product]; i < shorter->first_charge[product + 1];
                 i++)
                charges->items[count++] = shorter->charges[i];
        for (int32_t step = target[1].step - 1; step >= target->step; step--) {
            lc_charge charge = charge_for(sweep, stage, product, step);
            leg->forced += charge.rate * charge.stock.base;
            lc_charge *last = count > first_charge[product] ? &charges->items[count - 1] : NULL;
            if (last && last->stock.tier == charge.stock.tier &&
                last->stock.absorbed == charge.stock.absorbed)
                last->rate += charge.rate;
            else if (stage->released[charge.stock.tier] > charge.stock.absorbed)
                charges->items[count++] = charge;
        }
        first_charge[product + 1] = count;
        for (int32_t i = target->first_tier[product]; i < target->first_tier[product + 1]; i++)
            tiers[i] = carry_back(sweep, stage, product, target->opens[i], target->step);
    }
    leg->charges = LC_COPY(arena, charges->items, count);
    leg->first_charge = first_charge;
    leg->tiers = tiers;
    lc_search_spend(sweep->search, count + (int64_t)(steps + 1) * sweep->search->lane->order_count);
    lc_sweep_use_bytes(sweep, sizeof *leg + sizeof *leg->charges * count +
                                  sizeof *tiers * (sweep->product_count + target->tier_count));
    sweep->search->exhausted |= sweep->spare_bytes == 0;
}

/* Would trucks at `between`, for the orders that end from there to `stage`, pay for themselves? */
static bool stop_pays(const lc_sweep *sweep, const lc_stage *stage, const lc_stage *between,
                      const lc_stage *target)
{
    const lc_lane *lane = sweep->search->lane;
    lc_money saved = 0;
    int32_t pallets = 0;
    for (int32_t index = 0; index < sweep->product_count; index++) {
        const lc_sweep_product *product = &sweep->products[index];
        const lc_demand *orders = &lane->orders[product->goods->first_order];
        int64_t units = 0, unit_periods = 0;
        for (int32_t i = product->goods->order_count - 1;
             product->steady && i >= 0 && orders[i].latest >= between->step; i--) {
            if (orders[i].latest >= stage->step || orders[i].earliest <= target->step)
                continue;
            int32_t waits_until = lane->periods[lc_min(orders[i].earliest, between->step)];
            units += orders[i].quantity;
            unit_periods += orders[i].quantity * (waits_until - lane->periods[target->step]);
        }
        const lc_product_terms *terms = product->goods->terms;
        saved += unit_periods * terms->holding_cost - (units > 0 ? terms->order_cost : 0);
        pallets += lc_pallets_of(product, units);
    }
    return saved > between->freight[pallets];
}

static bool leg_is_too_long(const lc_sweep *sweep, const lc_stage *stage, const lc_stage *target)
{
    for (const lc_stage *between = target + 1;
         between < stage && lc_search_spend(sweep->search, sweep->search->lane->order_count / 2);
         between++)
        if (stop_pays(sweep, stage, between, target))
            return true;
    return false;
}

static int32_t last_opening(const lc_sweep *sweep, const lc_stage *stage, int32_t product)
{
    const lc_lane_product *goods = sweep->products[product].goods;
    const lc_demand *orders = &sweep->search->lane->orders[goods->first_order];
    int64_t last = 0;
    for (int32_t i = 0; i < goods->order_count && orders[i].latest < stage->step; i++)
        last = lc_max(last, orders[i].earliest);
    return (int32_t)last;
}

/* Sums up the orders that the sweep has yet to meet at this stage. */
static void look_ahead(const lc_sweep *sweep, lc_stage *stage)
{
    lc_carry *unshipped = LC_NEW(sweep->search->arena, lc_carry, sweep->product_count);
    int32_t *openings = LC_NEW(sweep->search->arena, int32_t, sweep->product_count);
    for (int32_t i = 0; unshipped && openings && i < sweep->product_count; i++) {
        openings[i] = last_opening(sweep, stage, i);
        unshipped[i] = carry_back(sweep, stage, i, 0, 0);
        stage->fewest_pallets += lc_pallets_of(&sweep->products[i], unshipped[i].base);
    }
    stage->last_opening = openings;
    stage->unshipped = unshipped;
}

void lc_sweep_lay_legs(lc_sweep *sweep)
{
    lc_arena *arena = sweep->search->arena;
    charge_list charges = {0};
    for (int32_t from = 1; from < sweep->stage_count && lc_search_goes_on(sweep->search); from++) {
        lc_stage *stage = &sweep->stages[from];
        look_ahead(sweep, stage);
        stage->reach = stage[-1].reach;
        while (leg_is_too_long(sweep, stage, &sweep->stages[stage->reach]))
            stage->reach++;
        stage->legs = LC_NEW(arena, lc_leg, from - stage->reach);
        const lc_leg *shorter = NULL;
        for (int32_t to = from - 1; to >= stage->reach && lc_search_goes_on(sweep->search); to--) {
            lc_leg *leg = &stage->legs[to - stage->reach];
            lay_leg(sweep, stage, &sweep->stages[to], shorter, &charges, leg);
            shorter = leg;
        }
    }
}
