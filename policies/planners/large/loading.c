#include "policies/planners/large/loading.h"

enum { MOST_OPTIONS = 6, MOST_TO_CONSIDER = 80 };

static const double SLACK = 1e-10; /* of a pallet, for sums of fractions */
static const double UPSET = 0.6;

static const lc_tariff *tariff_of(const lc_loader *loader)
{
    return lc_lane_tariff(loader->choices->goods->market->lane, loader->choices->step);
}

static lc_haul haul_with(lc_haul haul, const lc_haul *from, const lc_haul *to)
{
    return (lc_haul){haul.pallets + to->pallets - from->pallets,
                     haul.weight + to->weight - from->weight, haul.cost + to->cost - from->cost,
                     haul.value + to->value - from->value};
}

static int64_t pallets_in(lc_haul haul)
{
    return (int64_t)ceil(fmin(haul.pallets - SLACK, LC_MONEY_INFINITE));
}

static int64_t weight_of(lc_haul haul)
{
    return (int64_t)fmax(0, fmin(haul.weight, LC_MONEY_INFINITE));
}

static bool is_pressing(const lc_loader *loader, const lc_waiting *line)
{
    return lc_is_far(loader->choices->parcels[line->parcel].sooner);
}

static double chance(uint64_t whim, uint64_t key)
{
    return (double)(lc_hash(whim, key) >> 11) * 0x1p-53;
}

static lc_upgrade upgrade_of(const lc_pick *picks, int32_t owner, int32_t from, int32_t to,
                             lc_yardstick room)
{
    lc_haul more = haul_with((lc_haul){0}, &picks[from].haul, &picks[to].haul);
    return (lc_upgrade){-more.value / (lc_room_of(room, more.pallets, more.weight) + SLACK),
                        more.pallets,
                        more.weight,
                        -more.value,
                        owner,
                        from,
                        to};
}

static void add_hull(lc_loader *loader, int32_t owner, lc_yardstick room)
{
    lc_picks picks = loader->items.items[owner].picks;
    lc_upgrade *upgrades = loader->upgrades.items;
    size_t first = loader->upgrades.count, count = first;
    for (int32_t to = 1; to < picks.count; to++) {
        lc_upgrade next = upgrade_of(picks.items, owner, to - 1, to, room);
        while (count > first && upgrades[count - 1].gain < next.gain)
            next = upgrade_of(picks.items, owner, upgrades[--count].from, to, room);
        upgrades[count++] = next;
    }
    loader->upgrades.count = count;
}

static void list_upgrades(lc_loader *loader, lc_yardstick room)
{
    const lc_parcel *parcels = loader->choices->goods->parcels.all.items;
    loader->upgrades.count = 0;
    loader->least = loader->settled;
    for (int32_t i = 0; i < (int32_t)loader->items.count; i++) {
        loader->least = lc_haul_sum(loader->least, loader->items.items[i].picks.items[0].haul);
        add_hull(loader, i, room);
    }
    for (int32_t i = 0; i < (int32_t)loader->backlog.count; i++) {
        const lc_waiting *line = &loader->backlog.items[i];
        const lc_parcel *parcel = &parcels[line->parcel];
        lc_parcel_prices prices = loader->choices->parcels[line->parcel];
        double count = (double)line->count, saving = prices.sooner - prices.now;
        if (is_pressing(loader, line)) {
            lc_haul all = {count * parcel->pallets, count * parcel->weight, count * prices.now,
                           count * prices.now};
            loader->least = lc_haul_sum(loader->least, all);
            continue;
        }
        loader->least.value += count * prices.sooner;
        if (saving > 0)
            loader->upgrades.items[loader->upgrades.count++] =
                (lc_upgrade){saving / (lc_room_of(room, parcel->pallets, parcel->weight) + SLACK),
                             parcel->pallets, parcel->weight, saving, .owner = i};
    }
}

static double pieces_in(const lc_loader *loader, const lc_upgrade *upgrade)
{
    return upgrade->from == upgrade->to ? (double)loader->backlog.items[upgrade->owner].count : 1;
}

/* The load with every upgrade that gains more than its room costs on the best truck. */
static lc_haul natural_load(const lc_loader *loader)
{
    double rate = loader->choices->goods->market->prices[loader->choices->step];
    lc_haul load = loader->least;
    for (const lc_upgrade *each = loader->upgrades.items;
         each < loader->upgrades.items + loader->upgrades.count; each++)
        if (each->gain > rate) {
            load.pallets += pieces_in(loader, each) * each->pallets;
            load.weight += pieces_in(loader, each) * each->weight;
        }
    return load;
}

/* How many pieces of an upgrade would still fit, up to `most`, as a fraction. */
static double pieces_that_fit(lc_carriage trucks, lc_haul load, const lc_upgrade *upgrade,
                              double most)
{
    double pallets = (double)trucks.pallets + SLACK - load.pallets,
           weight = (double)trucks.payload - load.weight;
    if (most * upgrade->pallets > pallets)
        most = pallets / upgrade->pallets;
    return most * upgrade->weight > weight ? weight / upgrade->weight : most;
}

/* A load that takes the upgrades in order, and the last of them in part. */
typedef struct {
    lc_haul load;
    size_t next;
    double part;
} cursor;

/* False if the upgrades run out before the trucks are full. */
static bool advance(const lc_loader *loader, cursor *at, lc_carriage trucks)
{
    for (; at->next < loader->upgrades.count; at->next++, at->part = 0) {
        const lc_upgrade *upgrade = &loader->upgrades.items[at->next];
        double left = pieces_in(loader, upgrade) - at->part;
        double pieces = fmax(0, pieces_that_fit(trucks, at->load, upgrade, left));
        at->load.pallets += pieces * upgrade->pallets;
        at->load.weight += pieces * upgrade->weight;
        at->load.value -= pieces * upgrade->saving;
        at->part += pieces;
        if (pieces < left)
            return true;
    }
    return false;
}

/* A search for trucks beyond a table may take long. */
static lc_carriage find_trucks(lc_loader *loader, int64_t pallets, int64_t weight)
{
    const lc_tariff *tariff = tariff_of(loader);
    int64_t tries = 0, weighings = 0;
    if (pallets >= tariff->tabulated && !tariff->repeats)
        lc_tariff_freight_beyond_table(tariff, pallets, &tries);
    lc_carriage trucks = lc_tariff_fleet_counted(tariff, pallets, weight, &weighings);
    loader->work += 60 + 40 * tries + 30 * weighings * tariff->type_count;
    return trucks;
}

static int by_promise(const void *left, const void *right)
{
    const lc_option *a = left, *b = right;
    return a->promise != b->promise ? LC_ORDER(a->promise, b->promise)
                                    : LC_ORDER(a->trucks.cost, b->trucks.cost);
}

/* The trucks that the growing load needs, from one below its natural size to one above. */
static void list_options(lc_loader *loader, double natural)
{
    const lc_tariff *tariff = tariff_of(loader);
    double truck = (double)tariff->types[0].terms.pallets;
    lc_carriage start = {.pallets =
                             (int64_t)fmax(0, fmin(natural, (double)tariff->capacity) - truck),
                         .payload = tariff->payload};
    cursor at = {.load = loader->least};
    advance(loader, &at, start);
    int64_t pallets = lc_max(1, pallets_in(at.load)), weight = weight_of(at.load);
    for (int32_t i = 0; i < MOST_TO_CONSIDER && at.load.pallets < natural + truck; i++) {
        lc_carriage trucks = find_trucks(loader, pallets, weight);
        if (trucks.cost >= LC_MONEY_INFINITE)
            break;
        bool is_full = advance(loader, &at, trucks);
        LC_PUSH(loader->arena, &loader->options,
                (lc_option){trucks, at.load.value + lc_money_to_double(trucks.cost)});
        if (!is_full)
            break;
        bool by_pallets = at.load.pallets > (double)trucks.pallets - 1e-6;
        pallets = by_pallets ? trucks.pallets + 1 : lc_max(1, pallets_in(at.load));
        weight = by_pallets ? weight_of(at.load) : trucks.payload + 1;
    }
    LC_SORT(&loader->options, by_promise);
    loader->options.count = (size_t)lc_min(MOST_OPTIONS, (int64_t)loader->options.count);
}

static int by_gain(const void *left, const void *right)
{
    const lc_upgrade *a = left, *b = right;
    return a->gain != b->gain ? LC_ORDER(b->gain, a->gain)
           : a->to != b->to   ? LC_ORDER(a->to, b->to)
                              : LC_ORDER(a->owner, b->owner);
}

void lc_loader_prepare(lc_loader *loader, uint64_t whim)
{
    size_t most = loader->backlog.count;
    for (size_t i = 0; i < loader->items.count; i++)
        most += (size_t)loader->items.items[i].picks.count;
    loader->options.count = 0;
    if (!LC_RESERVE(loader->arena, &loader->upgrades, most) ||
        !LC_RESERVE(loader->arena, &loader->taken, loader->backlog.count))
        return;
    list_upgrades(loader, (lc_yardstick){.per_pallet = 1});
    lc_haul natural = natural_load(loader);
    const lc_vehicle_terms *best = &tariff_of(loader)->types[0].terms;
    if (best->max_weight > 0) {
        /* Weight counts for more of the room as it comes closer to filling the best truck. */
        double scale = (double)best->pallets / (double)best->max_weight;
        double heaviness = whim ? 1.6 * chance(whim, 0) - 0.3
                                : (scale * natural.weight / (natural.pallets + SLACK) - 0.7) / 0.5;
        heaviness = fmax(0, fmin(0.99, heaviness));
        if (heaviness > 0)
            list_upgrades(loader, (lc_yardstick){1 - heaviness, heaviness * scale});
    }
    for (lc_upgrade *each = loader->upgrades.items;
         whim && each < loader->upgrades.items + loader->upgrades.count; each++)
        each->gain *=
            1 + UPSET *
                    (chance(whim, 2 * (uint64_t)each->owner + 1 + (each->from == each->to)) - 0.5) *
                    (each->from == each->to ? 0.3 : 1);
    LC_SORT(&loader->upgrades, by_gain);
    list_options(loader, natural.pallets);
    loader->work += 100 + 10 * (int64_t)most + 70 * (int64_t)loader->upgrades.count;
}

/* Where the whole upgrade is too large, a part of it may still fit. */
static lc_haul upgrade_item(lc_loader *loader, const lc_upgrade *upgrade, lc_carriage trucks,
                            lc_haul load)
{
    lc_undecided *item = &loader->items.items[upgrade->owner];
    for (int32_t to = upgrade->to; to > upgrade->from && item->chosen == upgrade->from; to--) {
        lc_haul fuller =
            haul_with(load, &item->picks.items[upgrade->from].haul, &item->picks.items[to].haul);
        if (fuller.pallets <= (double)trucks.pallets + SLACK &&
            fuller.weight <= (double)trucks.payload) {
            item->chosen = to;
            return fuller;
        }
    }
    return load;
}

lc_haul lc_loader_fill(lc_loader *loader, lc_carriage trucks)
{
    lc_haul load = loader->least;
    for (size_t i = 0; i < loader->items.count; i++)
        loader->items.items[i].chosen = 0;
    for (size_t i = 0; i < loader->backlog.count; i++)
        loader->taken.items[i] =
            is_pressing(loader, &loader->backlog.items[i]) ? loader->backlog.items[i].count : 0;
    for (const lc_upgrade *each = loader->upgrades.items;
         each < loader->upgrades.items + loader->upgrades.count &&
         load.pallets < (double)trucks.pallets - SLACK;
         each++) {
        if (each->from < each->to) {
            load = upgrade_item(loader, each, trucks, load);
            continue;
        }
        int64_t pieces =
            (int64_t)fmax(0, pieces_that_fit(trucks, load, each, pieces_in(loader, each)));
        double count = (double)pieces,
               now = loader->choices->parcels[loader->backlog.items[each->owner].parcel].now;
        loader->taken.items[each->owner] = pieces;
        load = lc_haul_sum(load, (lc_haul){count * each->pallets, count * each->weight, count * now,
                                           -count * each->saving});
    }
    loader->work += 2 * (int64_t)(loader->items.count + loader->backlog.count) +
                    8 * (int64_t)loader->upgrades.count;
    const lc_tariff *tariff = tariff_of(loader);
    bool is_tabulated = !tariff->has_weight_limits && pallets_in(load) < tariff->tabulated;
    loader->work += is_tabulated ? 60 : 0;
    lc_money freight = is_tabulated
                           ? lc_tariff_book(tariff, pallets_in(load), weight_of(load), NULL)
                           : find_trucks(loader, pallets_in(load), weight_of(load)).cost;
    double cost = freight < LC_MONEY_INFINITE ? lc_money_to_double(freight) : LC_FAR;
    return lc_haul_sum(load, (lc_haul){.cost = cost, .value = cost});
}
