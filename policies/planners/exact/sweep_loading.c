/*
 * The ways to load a stage's trucks. They take either all that is owed, or as much as fits, so a
 * loading is a capacity and the number of pallets that each product leaves behind. Room goes
 * spare only where a product stays behind whole to save its setup.
 */
#include "policies/planners/exact/sweep.h"

/* How many cuts a pass may try for one capacity, for each state that it may keep. */
enum { CUTS_PER_STATE = 128 };

/* What a pallet costs if it is left behind: on this leg, and per period before a step beyond it. */
typedef struct {
    lc_money on_leg, per_period;
    int32_t before;
} burden;

/* One product, while the trucks are loaded for one state and one leg. */
typedef struct {
    int32_t units, pallets; /* owed */
    int32_t pallets_after;  /* owed by the products that follow */
    int32_t unshipped;      /* pallets that these trucks and all earlier ones must bring */

    lc_money setup; /* if any are loaded */

    int32_t cheapest_left; /* in the loading that holds least */
    lc_money cheapest_holding, next_price;

    int32_t loaded;     /* units, in the loading being tried */
    burden last_loaded; /* infinite if nothing is loaded */
    burden first_left;  /* negative unless that pallet is sure to stay together */
} cargo;

typedef struct {
    lc_sweep *sweep;
    const lc_stage *stage, *target;
    const lc_leg *leg;
    lc_money all_loaded; /* the least cost at which any state takes this leg leaving nothing */

    const lc_state *state;
    int32_t pallets, unshipped; /* of all products */
    lc_money setups;            /* of all products */
    int64_t cuts_left;
    lc_money price; /* of the last pallet left in the loading that holds least */
    cargo cargoes[LC_SWEEP_MOST_PRODUCTS];
} loading;

static int32_t units_loaded(const loading *dock, int32_t product, int32_t left)
{
    const cargo *goods = &dock->cargoes[product];
    return left == 0 ? goods->units
                     : (goods->pallets - left) * dock->sweep->products[product].pallet;
}

static lc_money holding_of(const loading *dock, int32_t product, int32_t left)
{
    return lc_leg_holding(dock->leg, product, dock->state->units,
                          units_loaded(dock, product, left));
}

static int32_t unshipped_pallets(const loading *dock, int32_t product, int64_t loaded)
{
    const lc_carry *unshipped = &dock->stage->unshipped[product];
    return lc_pallets_of(&dock->sweep->products[product],
                         unshipped->base + lc_carried(unshipped, dock->state->units, loaded));
}

/* A child with `unshipped` pallets yet to come is of no use at this cost or more. */
static lc_money cost_limit(const loading *dock, int32_t unshipped)
{
    const lc_stage *target = dock->target;
    lc_money to_come = target->to_come[lc_max(unshipped, dock->stage->fewest_pallets)];
    return lc_min(dock->all_loaded, target->frontier.ceiling - to_come);
}

static void add_child(const loading *dock, lc_money cost, int32_t unshipped)
{
    const lc_stage *target = dock->target;
    lc_sweep *sweep = dock->sweep;
    lc_state *child = sweep->child;
    child->cost = cost;
    child->estimate = cost + target->to_come[unshipped];
    child->parent = dock->state;
    child->stage = (int32_t)(target - sweep->stages);
    for (int32_t product = 0, i = 0; product < sweep->product_count; product++) {
        int32_t loaded = dock->cargoes[product].loaded;
        for (; i < target->first_tier[product + 1]; i++) {
            const lc_carry *tier = &dock->leg->tiers[i];
            child->units[i] = tier->base + (int32_t)lc_carried(tier, dock->state->units, loaded);
        }
        child->units[target->tier_count + product] = loaded;
    }
    sweep->search->work += 2 * target->tier_count;
    lc_frontier_add(sweep, child);
}

/* The step before which a product's `unit`th unit in line must be held, if it misses this leg. */
static int32_t held_before(const loading *dock, int32_t product, int64_t unit)
{
    int32_t tier = dock->stage->first_tier[product];
    while (dock->state->units[tier] < unit)
        tier++;
    return (int32_t)lc_min(dock->stage->opens[tier], dock->target->step);
}

/* Settles how many pallets a product leaves, and weighs those on either side of the cut. */
static void cut_cargo(loading *dock, int32_t index, int32_t left, lc_money holding)
{
    const lc_sweep_product *product = &dock->sweep->products[index];
    cargo *goods = &dock->cargoes[index];
    lc_money rate = product->goods->terms->holding_cost;
    goods->loaded = units_loaded(dock, index, left);
    goods->last_loaded = (burden){.on_leg = LC_MONEY_INFINITE};
    goods->first_left = (burden){.on_leg = -1};
    if (left < goods->pallets && !product->goods->varies) {
        int32_t others = units_loaded(dock, index, left + 1);
        goods->last_loaded =
            (burden){holding_of(dock, index, left + 1) - holding + goods->setup,
                     rate * (goods->loaded - others), held_before(dock, index, others + 1)};
    }
    if (!product->steady || goods->units - goods->loaded < product->pallet)
        return;
    /* An order yet to appear could push in, and spread these units over several pallets. */
    int32_t before = held_before(dock, index, goods->loaded + product->pallet);
    if (before < lc_min(dock->stage->last_opening[index], dock->target->step))
        return;
    lc_money setup_saved = left == goods->pallets ? goods->setup : 0;
    goods->first_left = (burden){holding - holding_of(dock, index, left - 1) - setup_saved,
                                 rate * product->pallet, before};
}

/* A tie needs a margin on one side, or two loadings would rule each other out. */
static bool outweighs(const burden *left, const burden *loaded, lc_money margin)
{
    return left->on_leg >= loaded->on_leg && left->per_period >= loaded->per_period + margin &&
           left->before >= loaded->before;
}

/* Would it do no harm to swap a pallet of this product with one of a product before it? */
static bool can_swap(const loading *dock, int32_t product)
{
    const cargo *goods = &dock->cargoes[product];
    for (const cargo *other = dock->cargoes; other < goods; other++)
        if (outweighs(&other->first_left, &goods->last_loaded, 0) ||
            outweighs(&goods->first_left, &other->last_loaded, 1))
            return true;
    return false;
}

static bool may_cut(loading *dock)
{
    return --dock->cuts_left >= 0 &&
           lc_search_spend(dock->sweep->search, 8 + dock->sweep->product_count / 4);
}

/*
 * Shares `to_leave` pallets among this product and those after it. `cost` is the least that the
 * child can still cost, and `unshipped` the fewest pallets that it can have yet to come.
 */
static void share_out(loading *dock, int32_t product, int32_t to_leave, lc_money cost,
                      int32_t unshipped)
{
    if (product == dock->sweep->product_count) {
        add_child(dock, cost, unshipped);
        return;
    }
    const cargo *goods = &dock->cargoes[product];
    int32_t fewest = (int32_t)lc_max(0, to_leave - goods->pallets_after);
    int32_t most = (int32_t)lc_min(to_leave, goods->pallets);
    int32_t start = (int32_t)lc_max(fewest, lc_min(most, goods->cheapest_left));
    /* Holding is convex in the pallets left, so the regret only grows away from `start`. */
    for (int32_t way = -1; way <= 1; way += 2)
        for (int32_t left = start + (way > 0); left >= fewest && left <= most; left += way) {
            lc_money holding = holding_of(dock, product, left);
            lc_money regret =
                holding - goods->cheapest_holding - dock->price * (left - goods->cheapest_left);
            if (cost + regret >= cost_limit(dock, unshipped) || !may_cut(dock))
                break;
            regret += left < goods->pallets ? goods->setup : 0;
            if (cost + regret >= cost_limit(dock, unshipped))
                continue;
            cut_cargo(dock, product, left, holding);
            if (can_swap(dock, product))
                continue;
            int32_t wasted = unshipped_pallets(dock, product, goods->loaded) -
                             (goods->unshipped - (goods->pallets - left));
            if (wasted == 0 || cost + regret < cost_limit(dock, unshipped + wasted))
                share_out(dock, product + 1, to_leave - left, cost + regret, unshipped + wasted);
        }
}

static void price_next_pallet(loading *dock, int32_t product)
{
    cargo *goods = &dock->cargoes[product];
    goods->next_price =
        goods->cheapest_left == goods->pallets
            ? LC_MONEY_INFINITE
            : holding_of(dock, product, goods->cheapest_left + 1) - goods->cheapest_holding;
}

/* Leaves one more pallet behind in the loading that holds least, and returns its price. */
static lc_money leave_cheapest(loading *dock)
{
    int32_t cheapest = 0;
    for (int32_t i = 1; i < dock->sweep->product_count; i++)
        if (dock->cargoes[i].next_price <= dock->cargoes[cheapest].next_price)
            cheapest = i;
    cargo *goods = &dock->cargoes[cheapest];
    dock->price = goods->next_price;
    goods->cheapest_left++;
    goods->cheapest_holding += dock->price;
    price_next_pallet(dock, cheapest);
    return dock->price;
}

/* Loadings that the pass had no time for count as dropped. */
static void note_untried(const loading *dock, lc_money cost, int32_t unshipped)
{
    int64_t fewest = lc_max(unshipped, dock->stage->fewest_pallets);
    if (dock->cuts_left < 0)
        dock->sweep->dropped = lc_min(dock->sweep->dropped, cost + dock->target->to_come[fewest]);
}

static void fill_trucks(loading *dock, int32_t to_leave, lc_money cost, int32_t unshipped)
{
    dock->cuts_left = CUTS_PER_STATE * (int64_t)dock->sweep->width;
    share_out(dock, 0, to_leave, cost, unshipped);
    note_untried(dock, cost, unshipped);
}

/* Loads each product from this one on whole, or else not at all if that saves a setup. */
static void skip_setups(loading *dock, int32_t product, int32_t pallets, lc_money cost,
                        int32_t unshipped)
{
    lc_money freight = dock->stage->freight[pallets];
    if (cost + freight >= cost_limit(dock, unshipped) || !may_cut(dock))
        return;
    if (product == dock->sweep->product_count) {
        if (pallets > 0)
            add_child(dock, cost + freight, unshipped);
        return;
    }
    cargo *goods = &dock->cargoes[product];
    goods->loaded = goods->units;
    skip_setups(dock, product + 1, pallets + goods->pallets, cost + goods->setup, unshipped);
    if (goods->setup == 0)
        return;
    goods->loaded = 0;
    int32_t fewest = unshipped_pallets(dock, product, goods->units);
    skip_setups(dock, product + 1, pallets, cost + holding_of(dock, product, goods->pallets),
                unshipped + goods->unshipped - fewest);
}

static void try_skipping_setups(loading *dock)
{
    lc_money cost = dock->state->cost + dock->leg->forced;
    dock->cuts_left = CUTS_PER_STATE * (int64_t)dock->sweep->width;
    skip_setups(dock, 0, 0, cost, dock->stage->fewest_pallets);
    note_untried(dock, cost, dock->stage->fewest_pallets);
}

static void try_capacities(loading *dock)
{
    const lc_stage *stage = dock->stage;
    lc_money cost = dock->state->cost + dock->leg->forced;
    if (cost >= cost_limit(dock, 0))
        return;
    for (int32_t i = 0; i < dock->sweep->product_count; i++) {
        dock->cargoes[i].cheapest_left = 0;
        dock->cargoes[i].cheapest_holding = 0;
        price_next_pallet(dock, i);
    }
    int32_t left = 0, tried = 0;
    for (int32_t capacity = stage->cheaper[dock->pallets];
         capacity > 0 && cost < cost_limit(dock, 0); capacity = stage->cheaper[capacity]) {
        int32_t unshipped = dock->unshipped - capacity;
        tried++;
        if (cost + stage->freight[capacity] >= cost_limit(dock, unshipped))
            continue;
        for (; left < dock->pallets - capacity; left++)
            cost += leave_cheapest(dock);
        if (cost + stage->freight[capacity] < cost_limit(dock, unshipped))
            fill_trucks(dock, left, cost + stage->freight[capacity], unshipped);
    }
    lc_search_spend(dock->sweep->search, tried + (left + 2) * dock->sweep->product_count);
}

static void take_state(loading *dock, const lc_state *state)
{
    dock->state = state;
    dock->pallets = dock->unshipped = 0;
    dock->setups = 0;
    for (int32_t i = dock->sweep->product_count - 1; i >= 0; i--) {
        cargo *goods = &dock->cargoes[i];
        goods->loaded = goods->units = state->units[dock->stage->first_tier[i + 1] - 1];
        goods->pallets = lc_pallets_of(&dock->sweep->products[i], goods->units);
        goods->pallets_after = dock->pallets;
        goods->unshipped = unshipped_pallets(dock, i, 0);
        goods->setup =
            goods->units > 0 ? lc_sweep_setup(&dock->sweep->products[i], dock->stage) : 0;
        dock->setups += goods->setup;
        dock->pallets += goods->pallets;
        dock->unshipped += goods->unshipped;
    }
}

static void take_leg(loading *dock, int32_t to, lc_money all_loaded)
{
    dock->target = &dock->sweep->stages[to];
    dock->leg = &dock->stage->legs[to - dock->stage->reach];
    dock->all_loaded = all_loaded + dock->leg->forced;
}

/* States that leave nothing behind all have the same children, so only the cheapest has any. */
static lc_money load_everything(loading *dock, int32_t from)
{
    const lc_stage *stage = dock->stage;
    const lc_state *cheapest = NULL;
    lc_money cost = LC_MONEY_INFINITE;
    for (size_t i = 0; i < stage->frontier.count; i++) {
        take_state(dock, lc_frontier_state(&stage->frontier, i));
        lc_money loaded = dock->state->cost + stage->freight[dock->pallets] + dock->setups;
        if (loaded < cost) {
            cheapest = dock->state;
            cost = loaded;
        }
    }
    if (!cheapest)
        return cost;
    take_state(dock, cheapest);
    for (int32_t to = stage->reach; to < from; to++) {
        take_leg(dock, to, cost);
        lc_money to_come = dock->target->to_come[stage->fewest_pallets];
        if (dock->all_loaded + to_come < dock->target->frontier.ceiling)
            add_child(dock, dock->all_loaded, stage->fewest_pallets);
    }
    return cost;
}

void lc_sweep_expand(lc_sweep *sweep, int32_t from)
{
    loading dock = {.sweep = sweep, .stage = &sweep->stages[from]};
    const lc_frontier *frontier = &dock.stage->frontier;
    lc_money all_loaded = load_everything(&dock, from);
    for (size_t i = 0; i < frontier->count && !sweep->search->exhausted; i++) {
        take_state(&dock, lc_frontier_state(frontier, i));
        for (int32_t to = from - 1; to >= dock.stage->reach; to--) {
            take_leg(&dock, to, all_loaded);
            if (dock.setups > 0)
                try_skipping_setups(&dock);
            try_capacities(&dock);
        }
    }
}
