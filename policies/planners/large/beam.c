#include "policies/planners/large/beam.h"

#include "policies/planners/large/loading.h"

#include <string.h>

/* The best tenth of the plans is loaded in so many ways. */
enum { WHIMS = 5, FEWEST_ALIKE = 3, FEWEST_KINDS = 60, MOST_DELIVERIES = 1 << 19 };
enum { MOST_WAITING_LINES = 1 << 24 };

typedef struct {
    int32_t item, from;
} lot;

/* What a partial plan brings in one step, and through `later` in all the later ones. */
typedef struct delivery {
    const struct delivery *later;
    int32_t step;
    int32_t first_parcel; /* those from here on have all come, but for what is waiting */
    int32_t lot_count, waiting_count;
    const lot *lots;
    const lc_waiting *waiting;
} delivery;

typedef struct {
    double spent, rank;
    double burden; /* of what its last delivery left to earlier ones */
    double volume; /* brought so far */
    uint64_t hash; /* of what is still to bring */
    const delivery *last;
} partial_plan;

typedef struct {
    partial_plan plan;
    int32_t parent;
    bool delivers;
    size_t first_lot, first_waiting; /* the next candidate's are the ends, when it is made */
    int32_t lot_count, waiting_count;
} candidate;

/* What is known of the plans that are alike in some way. */
typedef struct {
    uint64_t key;
    int32_t count;
} tally;

typedef struct {
    const lc_goods *goods;
    lc_beam_settings settings;
    size_t items;
    int32_t count;
    partial_plan *plans, *next_plans;
    int32_t *positions, *next_positions; /* by plan, then item */
    lc_choices choices;
    lc_loader loader;
    partial_plan settled; /* the plan in hand, with the items that have no choice */
    LC_LIST(lot) settled_lots;
    double best_rank;
    double kept; /* waiting lines, over all deliveries */
    LC_LIST(candidate) candidates;
    LC_LIST(lot) lots;
    LC_LIST(lc_waiting) waiting;
    LC_LIST(tally) tallies;
    lc_arena *arena;
} beam;

static uint64_t hash_of(uint64_t kind, int64_t index, int64_t value)
{
    return lc_hash((uint64_t)index << 2 | kind, (uint64_t)value);
}

/* Hands the loader the items of a plan. False if one of them is stuck. */
static bool gather_items(beam *self, int32_t parent)
{
    lc_loader *loader = &self->loader;
    const int32_t *positions = &self->positions[parent * self->items];
    self->settled = self->plans[parent];
    self->settled.hash = 0;
    self->settled_lots.count = loader->items.count = 0;
    loader->settled = (lc_haul){0};
    for (int32_t i = 0; i < (int32_t)self->items; i++) {
        lc_picks picks = lc_choices_of_item(&self->choices, (size_t)i, positions[i]);
        if (picks.count == 0)
            return false;
        if (picks.count > 1) {
            loader->items.items[loader->items.count++] = (lc_undecided){i, picks, 0};
            continue;
        }
        const lc_pick *only = picks.items;
        loader->settled = lc_haul_sum(loader->settled, only->haul);
        self->settled.volume += only->volume;
        self->settled.hash += hash_of(0, i, only->from);
        if (only->from != positions[i])
            self->settled_lots.items[self->settled_lots.count++] = (lot){i, only->from};
    }
    loader->work += 15 * (int64_t)self->items;
    return true;
}

static void gather_backlog(beam *self, const delivery *last)
{
    lc_loader *loader = &self->loader;
    loader->backlog.count = 0;
    for (int32_t i = self->choices.first_parcel; i < last->first_parcel; i++)
        LC_PUSH(self->arena, &loader->backlog,
                (lc_waiting){i, self->goods->parcels.all.items[i].count});
    for (int32_t i = 0; i < last->waiting_count; i++)
        LC_PUSH(self->arena, &loader->backlog, last->waiting[i]);
}

/* Takes the items' chosen picks and the haul. False, and adds nothing, if it ranks too low. */
static bool add_candidate(beam *self, int32_t parent, lc_haul haul, candidate *child)
{
    const lc_undecided *first = self->loader.items.items, *end = first + self->loader.items.count;
    *child = (candidate){self->settled, parent, .first_lot = self->lots.count,
                         .first_waiting = self->waiting.count};
    child->plan.rank = child->plan.spent + haul.value;
    child->plan.spent += haul.cost;
    if (lc_is_far(child->plan.rank) ||
        child->plan.rank > self->best_rank + lc_truck_cost(self->goods->market) ||
        !LC_RESERVE(self->arena, &self->lots, self->lots.count + self->items))
        return false;
    self->best_rank = fmin(self->best_rank, child->plan.rank);
    for (size_t i = 0; i < self->settled_lots.count; i++)
        self->lots.items[self->lots.count++] = self->settled_lots.items[i];
    for (const lc_undecided *each = first; each < end; each++) {
        const lc_pick *pick = &each->picks.items[each->chosen];
        child->plan.volume += pick->volume;
        child->plan.hash += hash_of(0, each->item, pick->from);
        if (pick->volume > 0)
            self->lots.items[self->lots.count++] = (lot){each->item, pick->from};
    }
    child->lot_count = (int32_t)(self->lots.count - child->first_lot);
    self->loader.work += 250 + 8 * (end - first);
    return true;
}

static void try_waiting(beam *self, int32_t parent)
{
    const lc_parcel_prices *prices = self->choices.parcels;
    const delivery *last = self->plans[parent].last;
    lc_haul haul = self->loader.settled;
    for (size_t i = 0; i < self->loader.items.count; i++)
        haul = lc_haul_sum(haul, self->loader.items.items[i].picks.items[0].haul);
    if (self->settled_lots.count > 0 || haul.pallets > 0 || prices[last->first_parcel].pressing > 0)
        return;
    uint64_t hash = hash_of(1, last->first_parcel, 0);
    haul.value += prices[last->first_parcel].all_sooner;
    for (const lc_waiting *line = last->waiting; line < last->waiting + last->waiting_count;
         line++) {
        haul.value += (double)line->count * prices[line->parcel].sooner;
        hash += hash_of(2, line->parcel, line->count);
    }
    self->loader.work += 8 * (int64_t)last->waiting_count;
    candidate child;
    if (!add_candidate(self, parent, haul, &child))
        return;
    child.plan.hash += hash;
    LC_PUSH(self->arena, &self->candidates, child);
}

static void try_trucks(beam *self, int32_t parent, lc_carriage trucks)
{
    const lc_loader *loader = &self->loader;
    candidate child;
    if (!add_candidate(self, parent, lc_loader_fill(&self->loader, trucks), &child))
        return;
    child.delivers = true;
    child.plan.hash += hash_of(1, self->choices.first_parcel, 0);
    for (size_t i = 0; i < loader->backlog.count; i++) {
        lc_waiting line = loader->backlog.items[i];
        child.plan.volume +=
            (double)loader->taken.items[i] * self->goods->parcels.all.items[line.parcel].pallets;
        if ((line.count -= loader->taken.items[i]) == 0)
            continue;
        child.plan.hash += hash_of(2, line.parcel, line.count);
        LC_PUSH(self->arena, &self->waiting, line);
    }
    child.plan.burden = self->settings.burden * lc_pallet_rate(self->goods->market) *
                        (self->choices.due - child.plan.volume);
    child.waiting_count = (int32_t)(self->waiting.count - child.first_waiting);
    self->loader.work += 12 * (int64_t)child.waiting_count;
    LC_PUSH(self->arena, &self->candidates, child);
}

static void branch(beam *self, int32_t parent)
{
    int32_t step = self->choices.step;
    if (!gather_items(self, parent))
        return;
    try_waiting(self, parent);
    if (!lc_has_trucks(self->goods->market->lane, step))
        return;
    gather_backlog(self, self->plans[parent].last);
    int32_t whims = self->count > 1 && parent <= self->count / 10 ? WHIMS : 1;
    for (int32_t whim = 0; whim < whims && !self->arena->failed; whim++) {
        lc_loader_prepare(&self->loader,
                          whim > 0 ? self->settings.seed ^ hash_of(3, step, parent * WHIMS + whim)
                                   : 0);
        for (size_t i = 0; i < self->loader.options.count; i++)
            try_trucks(self, parent, self->loader.options.items[i].trucks);
    }
}

static int by_rank(const void *left, const void *right)
{
    const candidate *a = left, *b = right;
    double first = a->plan.rank + a->plan.burden, second = b->plan.rank + b->plan.burden;
    return first != second                ? LC_ORDER(first, second)
           : a->plan.hash != b->plan.hash ? LC_ORDER(a->plan.hash, b->plan.hash)
           : a->parent != b->parent       ? LC_ORDER(a->parent, b->parent)
                                          : LC_ORDER(a->delivers, b->delivers);
}

/* How often the key has been seen before. */
static int32_t count_in(beam *self, uint64_t key)
{
    size_t at = key % self->tallies.count;
    while (self->tallies.items[at].count > 0 && self->tallies.items[at].key != key)
        at = (at + 1) % self->tallies.count;
    self->tallies.items[at].key = key;
    return self->tallies.items[at].count++;
}

static void admit(beam *self, const candidate *child, int32_t place)
{
    int32_t *positions = &self->next_positions[place * self->items];
    memcpy(positions, &self->positions[child->parent * self->items],
           self->items * sizeof *positions);
    self->next_plans[place] = child->plan;
    if (!child->delivers)
        return;
    const lot *lots = &self->lots.items[child->first_lot];
    for (int32_t i = 0; i < child->lot_count; i++)
        positions[lots[i].item] = lots[i].from;
    self->kept += child->waiting_count;
    delivery added = {
        child->plan.last,
        self->choices.step,
        self->choices.first_parcel,
        child->lot_count,
        child->waiting_count,
        LC_COPY(self->arena, lots, child->lot_count),
        LC_COPY(self->arena, &self->waiting.items[child->first_waiting], child->waiting_count)};
    self->next_plans[place].last = LC_COPY(self->arena, &added, 1);
}

/*
 * The relaxation cannot tell how well a plan's volume and last delivery will suit whole trucks. So
 * only a few plans are kept that are alike in those two.
 */
static void keep_best(beam *self, int32_t width)
{
    if (!LC_RESERVE(self->arena, &self->tallies, 4 * self->candidates.count + 1))
        return;
    self->tallies.count = 4 * self->candidates.count + 1;
    memset(self->tallies.items, 0, self->tallies.count * sizeof(tally));
    LC_SORT(&self->candidates, by_rank);
    int32_t alike = (int32_t)lc_max(FEWEST_ALIKE, width / FEWEST_KINDS);
    self->count = 0;
    for (size_t i = 0; i < self->candidates.count && self->count < width; i++) {
        const candidate *child = &self->candidates.items[i];
        int32_t last = child->delivers ? self->choices.step : child->plan.last->step;
        if (count_in(self, child->plan.hash) == 0 &&
            count_in(self, hash_of(3, last, (int64_t)child->plan.volume)) < alike)
            admit(self, child, self->count++);
    }
    partial_plan *plans = self->plans;
    int32_t *positions = self->positions;
    self->plans = self->next_plans;
    self->positions = self->next_positions;
    self->next_plans = plans;
    self->next_positions = positions;
}

static void add_pieces(const lc_parcel *parcel, int32_t step, int64_t count, lc_plan *plan,
                       lc_arena *arena)
{
    for (int32_t i = 0; i < parcel->member_count; i++)
        add_pieces(&parcel->members[i], step, count * parcel->members[i].count, plan, arena);
    if (!parcel->members && count > 0)
        LC_PUSH(arena, &plan->shipments,
                (lc_shipment){step, parcel->product, count * parcel->units});
}

/* Goes forwards. Each delivery brings what the next left waiting, less what came sooner. */
static lc_plan plan_of(const beam *self, const delivery *first, lc_arena *arena)
{
    const lc_goods *goods = self->goods;
    lc_plan plan = {0};
    int64_t *brought = LC_NEW(arena, int64_t, goods->parcels.all.count);
    int32_t *open_lots = LC_NEW(arena, int32_t, self->items),
            *starts = LC_NEW(arena, int32_t, self->items);
    for (const delivery *each = first; each && !arena->failed; each = each->later) {
        for (const lot *own = each->lots; own < each->lots + each->lot_count; own++) {
            const lc_stairs *stairs = &goods->items.items[own->item].stairs;
            if (own->from > 0)
                LC_PUSH(arena, &plan.shipments,
                        (lc_shipment){open_lots[own->item], stairs->product,
                                      (int64_t)(stairs->positions[own->from] -
                                                stairs->positions[starts[own->item]])});
            open_lots[own->item] = each->step;
            starts[own->item] = own->from;
        }
        const delivery *next = each->later;
        for (int32_t i = each->first_parcel; next && i < next->first_parcel; i++)
            add_pieces(&goods->parcels.all.items[i], each->step,
                       goods->parcels.all.items[i].count - brought[i], &plan, arena);
        for (int32_t i = 0; next && i < next->waiting_count; i++) {
            lc_waiting line = next->waiting[i];
            add_pieces(&goods->parcels.all.items[line.parcel], each->step,
                       line.count - brought[line.parcel], &plan, arena);
            brought[line.parcel] = line.count;
        }
    }
    return plan;
}

/* The plans begin as one that has everything still to bring. Its lots close the items' paths. */
static void start(beam *self, const lc_exchange *exchange, int32_t width)
{
    lc_arena *arena = self->arena;
    self->plans = LC_NEW(arena, partial_plan, width);
    self->next_plans = LC_NEW(arena, partial_plan, width);
    self->positions = LC_NEW(arena, int32_t, width * self->items);
    self->next_positions = LC_NEW(arena, int32_t, width * self->items);
    self->choices = lc_choices_start(self->goods, exchange, arena);
    self->loader = (lc_loader){.choices = &self->choices, .arena = arena};
    lot *ends = LC_NEW(arena, lot, self->items);
    delivery end = {.step = self->goods->market->lane->steps,
                    .first_parcel = self->choices.first_parcel,
                    .lot_count = (int32_t)self->items,
                    .lots = ends};
    if (!LC_RESERVE(arena, &self->loader.items, self->items) ||
        !LC_RESERVE(arena, &self->settled_lots, self->items) ||
        !LC_RESERVE(arena, &self->waiting, 1) || arena->failed)
        return;
    for (int32_t i = 0; i < (int32_t)self->items; i++)
        ends[i] = (lot){i, self->positions[i] = lc_item_best_end(&self->goods->items.items[i])};
    self->plans[self->count++].last = LC_COPY(arena, &end, 1);
}

/* One past the last parcel that some plan has still to bring. */
static int32_t end_of_backlogs(const beam *self)
{
    int64_t end = 0;
    for (const partial_plan *plan = self->plans; plan < self->plans + self->count; plan++) {
        const delivery *last = plan->last;
        end =
            lc_max(end, last->waiting_count > 0 ? last->waiting[last->waiting_count - 1].parcel + 1
                                                : last->first_parcel);
    }
    return (int32_t)end;
}

bool lc_search_by_beam(const lc_goods *goods, const lc_exchange *exchange,
                       lc_beam_settings settings, lc_meter *meter, lc_arena *arena, lc_plan *plan)
{
    int32_t steps = goods->market->lane->steps;
    int32_t width = (int32_t)lc_max(1, lc_min(settings.width, MOST_DELIVERIES / steps));
    beam self = {.goods = goods, .settings = settings, .items = goods->items.count, .arena = arena};
    start(&self, exchange, width);
    double work = 0, branched = 0;
    for (int32_t step = steps - 1; step >= 0 && self.count > 0 && !arena->failed; step--) {
        lc_choices_enter(&self.choices, step, end_of_backlogs(&self));
        self.candidates.count = self.lots.count = self.waiting.count = 0;
        self.best_rank = LC_FAR;
        for (int32_t i = 0; i < self.count && !self.choices.arena.failed; i++)
            branch(&self, i);
        arena->failed |= self.choices.arena.failed;
        lc_meter_spend(meter, self.loader.work + self.choices.work);
        work += (double)(self.loader.work + self.choices.work);
        branched += self.count;
        self.loader.work = self.choices.work = 0;
        if (lc_meter_is_overdrawn(meter))
            self.candidates.count = 0;
        double room = fmin(lc_meter_left(meter) / (work + 1),
                           (MOST_WAITING_LINES - self.kept) / (self.kept + 1));
        keep_best(&self, (int32_t)fmax(1, fmin(width, room * branched / (step + 1))));
    }
    lc_arena_free(&self.choices.arena);
    if (self.count > 0 && !arena->failed)
        *plan = plan_of(&self, self.plans[0].last, arena);
    return self.count > 0 && !arena->failed;
}
