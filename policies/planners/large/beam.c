#include "policies/planners/large/beam.h"

#include "policies/planners/large/loading.h"

#include <string.h>

enum { MOST_CHILDREN = 6, STRATA = 256 };

/* In ticks. */
static const float POOR_OPTION = 0.6f * LC_TRUCK_TICKS;
static const double CROWDING = 0.05 * LC_TRUCK_TICKS;

/* One way through the steps so far. */
typedef struct {
    double rank;    /* its cost, and a guess of what lies ahead */
    double ticks;   /* its cost */
    uint64_t key;   /* of its nodes */
    int64_t levels; /* of its nodes together */
    int32_t parent; /* among the step after's */
    int32_t row;    /* of its arcs */
} trail;

typedef struct {
    trail *trails;
    int32_t *arcs; /* a row of products for each trail */
    int32_t count;
} generation;

typedef struct {
    double rank;
    int32_t cell;
} ranked_cell;

typedef struct {
    const lc_terrain *terrain;
    const lc_beam_shape *shape;
    const lc_graphs *graphs;
    int32_t products, step;
    lc_arena *arena;
    lc_freights *freights;
    lc_loading loading;
    LC_LIST(ranked_cell) cells;
    int32_t *favourites; /* each product's best arc from the trail in hand */
    generation children;
    int32_t *seen;       /* a hash table of children, plus one */
    generation *history; /* by step from the shape's first, with the start after the last */
    int64_t work;
} beam;

static int32_t *arcs_of(const beam *search, const generation *kin, int32_t row)
{
    return &kin->arcs[(size_t)row * search->products];
}

static generation *generation_at(const beam *search, int32_t step)
{
    return &search->history[step - search->shape->steps.first];
}

static uint64_t node_key(int32_t product, int32_t node)
{
    uint64_t bits = ((uint64_t)product << 32 | (uint32_t)node) * UINT64_C(0x9e3779b97f4a7c15);
    return (bits ^ bits >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
}

static float guess_ahead(const beam *search, int32_t product, int32_t node)
{
    const lc_tolls *tolls = search->terrain->tolls;
    return tolls ? search->shape->trust * tolls->products[product].below[node] : 0;
}

static void list_options(beam *search, int32_t parent)
{
    lc_loading *loading = &search->loading;
    const int32_t *taken = arcs_of(search, generation_at(search, search->step + 1), parent);
    bool starts = search->step + 1 == search->shape->steps.end;
    float cutoff = search->terrain->room ? INFINITY : POOR_OPTION;
    lc_loading_clear(loading);
    for (int32_t product = 0; product < search->products; product++) {
        const lc_graph *graph = &search->graphs->of[product];
        lc_range arcs = lc_graph_arcs(
            graph, starts ? lc_schedule_node(search->terrain->schedule, product, search->step)
                          : graph->arcs[taken[product]].to);
        size_t first = loading->options.count;
        if (!LC_RESERVE(search->arena, &loading->options, first + (size_t)(arcs.end - arcs.first)))
            return;
        for (int32_t i = arcs.first; i < arcs.end; i++) {
            const lc_arc *arc = &graph->arcs[i];
            uint64_t draw = (node_key(product, arc->to) * (search->shape->seed | 1)) >> 48;
            float value = arc->cost + guess_ahead(search, product, arc->to) +
                          search->shape->noise * 0x1p-16f * (float)(int32_t)draw;
            loading->options.items[loading->options.count++] = (lc_option){i, arc->pallets, value};
        }
        search->favourites[product] = lc_loading_add(loading, product, first, cutoff);
    }
}

/* Whether the trucks of the earlier steps have room for all that these arcs leave to them. */
static bool leaves_room(const beam *search, const int32_t *arcs)
{
    const lc_lane *lane = search->graphs->lane;
    if (!search->terrain->room || search->step == 0 || (lane->features & LC_HAS_VARYING_PALLETS))
        return true;
    int64_t pallets = 0;
    for (int32_t product = 0; product < search->products; product++) {
        const lc_graph *graph = &search->graphs->of[product];
        pallets += lc_ceil_div(graph->positions[graph->arcs[arcs[product]].to].unshipped,
                               lc_lane_terms(lane, product, 0)->units_per_pallet);
    }
    return pallets <= search->terrain->room[search->step];
}

static bool add_child(beam *search, int32_t parent, int32_t cell)
{
    generation *children = &search->children;
    int32_t *arcs = arcs_of(search, children, children->count);
    memcpy(arcs, search->favourites, (size_t)search->products * sizeof *arcs);
    int64_t load = lc_loading_choose(&search->loading, cell, arcs);
    search->work += 60 + 9 * search->products;
    double excess = lc_prices_excess(search->graphs->prices, search->freights, search->step, load);
    if (isinf(excess) || !leaves_room(search, arcs))
        return false;
    trail child = {.ticks = generation_at(search, search->step + 1)->trails[parent].ticks + excess,
                   .parent = parent,
                   .row = children->count};
    for (int32_t product = 0; product < search->products; product++) {
        const lc_graph *graph = &search->graphs->of[product];
        const lc_arc *arc = &graph->arcs[arcs[product]];
        child.ticks += arc->cost;
        child.rank += guess_ahead(search, product, arc->to);
        child.levels += graph->levels[arc->to];
        child.key += node_key(product, arc->to);
    }
    const lc_tolls *tolls = search->terrain->tolls;
    if (tolls)
        child.rank += search->shape->trust *
                      tolls->links[search->step - 1].below[child.levels % tolls->ring.modulus];
    child.rank += child.ticks;
    children->trails[children->count++] = child;
    return true;
}

static void rank_cells(beam *search)
{
    const lc_loading *loading = &search->loading;
    search->cells.count = 0;
    for (int32_t cell = 0; cell < loading->cells; cell++) {
        double rank = lc_loading_value(loading, cell);
        if (isinf(rank))
            continue;
        /* A coarse cell's load is known only once its arcs are. */
        int64_t load =
            loading->grain == 1
                ? loading->pallets + cell - loading->centre
                : lc_loading_choose(loading, cell, search->favourites + search->products);
        rank += lc_prices_excess(search->graphs->prices, search->freights, search->step, load);
        if (!isinf(rank))
            LC_PUSH(search->arena, &search->cells, (ranked_cell){rank, cell});
        search->work += 15 + (loading->grain == 1 ? 0 : 10 * (int64_t)loading->choosers.count);
    }
}

static void add_children(beam *search, int32_t parent)
{
    const lc_tariff *tariff = lc_lane_tariff(search->graphs->lane, search->step);
    list_options(search, parent);
    if (!search->arena->failed)
        lc_loading_solve(&search->loading,
                         tariff->type_count > 0 ? tariff->types[0].terms.pallets : 1,
                         tariff->capacity);
    if (search->arena->failed)
        return;
    rank_cells(search);
    ranked_cell *cells = search->cells.items;
    for (int32_t added = 0; added < MOST_CHILDREN && search->cells.count > 0;) {
        size_t best = 0;
        for (size_t i = 1; i < search->cells.count; i++)
            best = cells[i].rank < cells[best].rank ? i : best;
        added += add_child(search, parent, cells[best].cell);
        cells[best] = cells[--search->cells.count];
    }
}

static int by_rank(const void *left, const void *right)
{
    const trail *a = left, *b = right;
    return a->rank != b->rank ? LC_ORDER(a->rank, b->rank) : LC_ORDER(a->row, b->row);
}

/* Drops children that a better one repeats, and marks down those at a level with better ones. */
static void thin_children(beam *search)
{
    generation *children = &search->children;
    lc_sort(children->trails, (size_t)children->count, sizeof(trail), by_rank);
    size_t slots = 2 * (size_t)children->count;
    memset(search->seen, 0, slots * sizeof *search->seen);
    uint32_t crowds[STRATA] = {0};
    int32_t kept = 0;
    for (int32_t i = 0; i < children->count; i++) {
        trail child = children->trails[i];
        size_t slot = (child.key >> 32) % slots;
        while (search->seen[slot] > 0 && children->trails[search->seen[slot] - 1].key != child.key)
            slot = (slot + 1) % slots;
        if (search->seen[slot] > 0)
            continue;
        child.rank += CROWDING * (31 - __builtin_clz(++crowds[child.levels % STRATA]));
        children->trails[kept++] = child;
        search->seen[slot] = kept;
    }
    search->work += 200 * (int64_t)children->count;
    children->count = kept;
    lc_sort(children->trails, (size_t)kept, sizeof(trail), by_rank);
}

/* False if no trail gets through the step. */
static bool advance(beam *search)
{
    search->children.count = 0;
    for (int32_t parent = 0; parent < generation_at(search, search->step + 1)->count; parent++)
        add_children(search, parent);
    thin_children(search);
    generation *kept = generation_at(search, search->step);
    kept->count = (int32_t)lc_min(search->children.count, search->shape->width);
    kept->trails = LC_COPY(search->arena, search->children.trails, kept->count);
    kept->arcs = LC_NEW(search->arena, int32_t, (size_t)kept->count * search->products);
    if (search->arena->failed)
        return false;
    for (int32_t i = 0; i < kept->count; i++)
        memcpy(arcs_of(search, kept, i), arcs_of(search, &search->children, kept->trails[i].row),
               (size_t)search->products * sizeof *kept->arcs);
    return kept->count > 0;
}

/* Where to rejoin the schedule: from a trail, after a step. */
typedef struct {
    int32_t step, trail;
    double gain;
    double own_ticks; /* the schedule's, over the steps so far */
} junction;

static void find_junction(beam *search, junction *best)
{
    const lc_schedule *schedule = search->terrain->schedule;
    const lc_endings *endings = search->terrain->endings;
    const generation *kin = generation_at(search, search->step);
    double own_ending = 0;
    best->own_ticks += lc_prices_excess(search->graphs->prices, search->freights, search->step,
                                        schedule->loads[search->step]);
    for (int32_t product = 0; product < search->products; product++) {
        int32_t taken = lc_schedule_path(schedule, product)[search->step];
        const lc_arc *arc = &search->graphs->of[product].arcs[taken];
        best->own_ticks += arc->cost;
        own_ending += endings[product].ticks[arc->to];
    }
    for (int32_t i = kin->count - 1; i >= 0; i--) {
        const int32_t *arcs = arcs_of(search, kin, i);
        double gain = best->own_ticks + own_ending - kin->trails[i].ticks;
        for (int32_t product = 0; product < search->products; product++)
            gain -= endings[product].ticks[search->graphs->of[product].arcs[arcs[product]].to];
        if (gain >= best->gain)
            *best = (junction){search->step, i, gain, best->own_ticks};
    }
    search->work += 3 * (int64_t)search->products * (kin->count + 4);
}

static lc_changes changes_up_to(const beam *search, junction joint, lc_arena *arena)
{
    const lc_schedule *schedule = search->terrain->schedule;
    lc_changes changes = {0};
    const int32_t *last = arcs_of(search, generation_at(search, joint.step), joint.trail);
    for (int32_t product = 0; product < search->products; product++) {
        const lc_arc *arcs = search->graphs->of[product].arcs;
        int32_t node = arcs[last[product]].to;
        for (int32_t step = joint.step - 1; node != lc_schedule_node(schedule, product, step);
             step--) {
            int32_t arc = search->terrain->endings[product].arcs[node];
            LC_PUSH(arena, &changes, (lc_change){product, step, arc});
            node = arcs[arc].to;
        }
    }
    for (int32_t step = joint.step, row = joint.trail; step < search->shape->steps.end; step++) {
        const int32_t *arcs = arcs_of(search, generation_at(search, step), row);
        for (int32_t product = 0; product < search->products; product++)
            if (!search->terrain->endings ||
                arcs[product] != lc_schedule_path(schedule, product)[step])
                LC_PUSH(arena, &changes, (lc_change){product, step, arcs[product]});
        row = generation_at(search, step)->trails[row].parent;
    }
    return changes;
}

lc_changes lc_beam_search(const lc_terrain *terrain, const lc_beam_shape *shape, lc_arena *arena,
                          lc_arena *scratch, int64_t *work)
{
    const lc_graphs *graphs = terrain->schedule->graphs;
    size_t products = (size_t)graphs->lane->product_count, most = MOST_CHILDREN * shape->width;
    beam search = {.terrain = terrain,
                   .shape = shape,
                   .graphs = graphs,
                   .products = (int32_t)products,
                   .arena = scratch,
                   .loading.arena = scratch};
    search.freights = LC_NEW(scratch, lc_freights, 1);
    search.favourites = LC_NEW(scratch, int32_t, 2 * products);
    search.children.trails = LC_NEW(scratch, trail, most);
    search.children.arcs = LC_NEW(scratch, int32_t, most * products);
    search.seen = LC_NEW(scratch, int32_t, 2 * most);
    search.history = LC_NEW(scratch, generation, shape->steps.end - shape->steps.first + 1);
    if (scratch->failed)
        return (lc_changes){0};
    trail start = {0};
    *generation_at(&search, shape->steps.end) = (generation){&start, search.favourites, 1};
    junction best = {.step = -1};
    for (search.step = shape->steps.end - 1; search.step >= shape->steps.first; search.step--) {
        if (lc_effort_expired(terrain->effort) || !advance(&search))
            break;
        if (terrain->endings)
            find_junction(&search, &best);
        else if (search.step == 0)
            best.step = 0;
    }
    *work += search.work + search.loading.work + search.freights->work;
    if (best.step < 0)
        return (lc_changes){0};
    return changes_up_to(&search, best, arena);
}
