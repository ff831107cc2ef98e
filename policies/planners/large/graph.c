#include "policies/planners/large/graph.h"

#include <string.h>

typedef struct {
    int32_t from, to; /* a node before the step, and a position after it, from the floor */
    int32_t pallets;
} draft;

/* The cheapest path to a position or a node. */
typedef struct {
    double cost;
    int32_t pallets;
    int32_t index; /* a position's node, or a node's position */
} path;

typedef struct {
    const lc_item *item;
    LC_LIST(draft) drafts;
    path *nodes, *reached;
    double *held;
    int32_t fewest; /* pallets to any node before the step */
    int32_t most_nodes, most_kinds;
    lc_arena *scratch;
} drawing;

static double price_of(const lc_item_step *here, int32_t pallets)
{
    const lc_lot_size *size = pallets < here->fewest ? NULL : &here->sizes[pallets - here->fewest];
    return size ? size->setup + size->freight : 0;
}

static void add_draft(drawing *self, const lc_item_step *here, int32_t from, int32_t to,
                      int32_t pallets)
{
    if (to < here->low || lc_is_far(here->values[to - here->low]))
        return;
    double cost = self->nodes[from].cost + price_of(here, pallets);
    if (cost < self->reached[to - here->low].cost)
        self->reached[to - here->low] = (path){cost, self->nodes[from].pallets + pallets, 0};
    LC_PUSH(self->scratch, &self->drafts, (draft){from, to - here->low, pallets});
}

static void draft_arcs(drawing *self, int32_t step, int32_t sources, int64_t most)
{
    const lc_item_step *here = &self->item->steps[step];
    int32_t row = self->item->stairs.row;
    self->drafts.count = 0;
    for (int32_t i = 0; i <= here->high - here->low; i++)
        self->reached[i].cost = LC_FAR;
    for (int32_t node = 0; node < sources && (int64_t)self->drafts.count <= most; node++) {
        int32_t from = self->nodes[node].index,
                stride = from - here[-1].low < here->toppers ? 1 : row;
        add_draft(self, here, node, from, 0);
        for (int32_t to = from + stride; to <= here->high && here->size_count > 0; to += stride)
            add_draft(self, here, node, to, (int32_t)lc_ceil_div(to - from, row));
    }
}

static void include_value(lc_tolls *tolls, int32_t value)
{
    int32_t end =
        tolls->count > 0 ? (int32_t)lc_max(tolls->least + tolls->count, value + 1) : value + 1;
    tolls->least = tolls->count > 0 ? (int32_t)lc_min(tolls->least, value) : value;
    tolls->count = end - tolls->least;
}

static void add_nodes(drawing *self, int32_t step, lc_layer *layer, lc_arena *arena)
{
    const lc_item_step *here = &self->item->steps[step];
    lc_item_holding(self->item, step, self->held);
    self->fewest = INT32_MAX;
    for (int32_t i = 0; i <= here->high - here->low; i++) {
        path *way = &self->reached[i];
        if (lc_is_far(way->cost))
            continue;
        way->index = layer->node_count++;
        self->nodes[way->index] = (path){way->cost + self->held[i], way->pallets, here->low + i};
        self->fewest = (int32_t)lc_min(self->fewest, way->pallets);
    }
    layer->held = LC_NEW(arena, double, layer->node_count);
    layer->values = LC_NEW(arena, double, layer->node_count);
    layer->levels = LC_NEW(arena, uint16_t, layer->node_count);
    for (int32_t node = 0; node < layer->node_count && !arena->failed; node++) {
        layer->held[node] = self->held[self->nodes[node].index - here->low];
        layer->levels[node] = (uint16_t)(self->nodes[node].pallets - self->fewest);
        include_value(&layer->tolls[LC_LEVEL], self->nodes[node].pallets - self->fewest);
    }
}

static int32_t drift_of(const drawing *self, const lc_layer *layer, const draft *arc)
{
    return arc->pallets + layer[-1].levels[arc->from] - layer->levels[self->reached[arc->to].index];
}

/* False if its numbers do not fit. */
static bool add_arcs(drawing *self, lc_layer *layer, lc_arena *arena)
{
    const draft *first = self->drafts.items, *end = first + self->drafts.count;
    const lc_tolls *loads = &layer->tolls[LC_LOAD], *drifts = &layer->tolls[LC_DRIFT];
    for (const draft *arc = first; arc < end; arc++) {
        include_value(&layer->tolls[LC_LOAD], arc->pallets);
        include_value(&layer->tolls[LC_DRIFT], drift_of(self, layer, arc));
    }
    int64_t kinds = (int64_t)loads->count * drifts->count;
    lc_arc *arcs = LC_NEW(arena, lc_arc, self->drafts.count);
    if (!arcs ||
        lc_max(kinds, lc_max(layer->node_count, layer->tolls[LC_LEVEL].count)) > UINT16_MAX)
        return false;
    for (const draft *arc = first; arc < end; arc++)
        arcs[layer->arc_count++] =
            (lc_arc){(uint16_t)arc->from, (uint16_t)self->reached[arc->to].index,
                     (uint16_t)((arc->pallets - loads->least) * drifts->count +
                                drift_of(self, layer, arc) - drifts->least)};
    layer->arcs = arcs;
    self->most_nodes = (int32_t)lc_max(self->most_nodes, layer->node_count);
    self->most_kinds = (int32_t)lc_max(self->most_kinds, kinds);
    return true;
}

static bool add_layer(drawing *self, lc_graph *graph, int32_t step, int64_t most_arcs,
                      lc_arena *arena)
{
    lc_layer *layer = &graph->layers[step];
    draft_arcs(self, step, layer[-1].node_count, most_arcs - graph->arc_count);
    graph->arc_count += (int64_t)self->drafts.count;
    if (self->drafts.count == 0 || graph->arc_count > most_arcs || self->scratch->failed)
        return false;
    add_nodes(self, step, layer, arena);
    if (arena->failed || !add_arcs(self, layer, arena))
        return false;
    graph->node_count += layer->node_count;
    for (lc_tolls *tolls = layer->tolls; tolls < layer->tolls + LC_COUPLINGS; tolls++) {
        tolls->items = LC_NEW(arena, double, tolls->count);
        graph->most_values = (int32_t)lc_max(graph->most_values, tolls->count);
    }
    const lc_tolls *loads = &layer->tolls[LC_LOAD];
    layer->prices = LC_NEW(arena, double, loads->count);
    for (int32_t i = 0; layer->prices && i < loads->count; i++)
        layer->prices[i] = price_of(&self->item->steps[step], loads->least + i);
    return !arena->failed;
}

bool lc_graph_of(const lc_item *item, int64_t most_arcs, lc_arena *arena, lc_graph *graph)
{
    lc_arena scratch = {0};
    drawing self = {.item = item,
                    .nodes = LC_NEW(&scratch, path, item->widest),
                    .reached = LC_NEW(&scratch, path, item->widest),
                    .held = LC_NEW(&scratch, double, item->widest),
                    .scratch = &scratch};
    lc_layer *layers = LC_NEW(arena, lc_layer, item->stairs.steps + 1);
    lc_layer start = {
        .node_count = 1, .levels = LC_NEW(arena, uint16_t, 1), .values = LC_NEW(arena, double, 1)};
    bool fits = !scratch.failed && !arena->failed;
    if (fits) {
        layers[0] = start;
        *graph = (lc_graph){
            .layers = layers + 1, .steps = item->stairs.steps, .constant = item->constant};
        lc_item_solve_backwards(item);
    }
    for (int32_t step = 0; fits && step < item->stairs.steps; step++)
        fits = add_layer(&self, graph, step, most_arcs, arena);
    graph->carried = LC_NEW(arena, double, self.most_nodes);
    graph->ahead = LC_NEW(arena, double, self.most_nodes);
    graph->kinds = LC_NEW(arena, double, self.most_kinds);
    arena->failed |= scratch.failed;
    lc_arena_free(&scratch);
    return fits && !arena->failed;
}
