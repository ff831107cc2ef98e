/* Min-sum message passing along a graph, one step at a time. */
#include "policies/planners/large/graph.h"

#include <string.h>

/* Sets `kinds` to what each kind of arc pays. */
static void price_kinds(const lc_graph *graph, const lc_layer *layer)
{
    const lc_tolls *loads = &layer->tolls[LC_LOAD], *drifts = &layer->tolls[LC_DRIFT];
    double *kind = graph->kinds;
    for (int32_t load = 0; load < loads->count; load++)
        for (int32_t drift = 0; drift < drifts->count; drift++)
            *kind++ = layer->prices[load] + loads->items[load] + drifts->items[drift];
}

/* Sets `kinds` to the cheapest path through each kind of arc, without what that pays. */
static void survey_kinds(const lc_graph *graph, const lc_layer *layer)
{
    const double *before = layer[-1].values, *tolls = layer->tolls[LC_LEVEL].items;
    for (int32_t node = 0; node < layer->node_count; node++)
        graph->ahead[node] = layer->held[node] + tolls[layer->levels[node]] + layer->values[node];
    lc_forbid(graph->kinds, (int64_t)layer->tolls[LC_LOAD].count * layer->tolls[LC_DRIFT].count);
    for (const lc_arc *arc = layer->arcs; arc < layer->arcs + layer->arc_count; arc++)
        graph->kinds[arc->kind] =
            lc_lesser(graph->kinds[arc->kind], before[arc->from] + graph->ahead[arc->to]);
}

static void bid_for_kinds(const lc_graph *graph, const lc_layer *layer, lc_coupling coupling,
                          lc_softness soft, double *costs)
{
    const lc_tolls *loads = &layer->tolls[LC_LOAD], *drifts = &layer->tolls[LC_DRIFT];
    const double *kind = graph->kinds;
    lc_forbid(costs, layer->tolls[coupling].count);
    for (int32_t load = 0; load < loads->count; load++)
        for (int32_t drift = 0; drift < drifts->count; drift++, kind++) {
            if (lc_is_far(*kind))
                continue;
            double *cost = &costs[coupling == LC_LOAD ? load : drift];
            double other = coupling == LC_LOAD ? drifts->items[drift] : loads->items[load];
            *cost = lc_soft_min(soft, *cost, *kind + layer->prices[load] + other);
        }
}

/* Sets `carried` to the cost of each node so far, without its toll. */
static void reach_nodes(const lc_graph *graph, const lc_layer *layer, lc_softness soft)
{
    const double *before = layer[-1].values;
    price_kinds(graph, layer);
    lc_forbid(graph->carried, layer->node_count);
    for (const lc_arc *arc = layer->arcs; arc < layer->arcs + layer->arc_count; arc++)
        graph->carried[arc->to] =
            lc_soft_min(soft, graph->carried[arc->to], before[arc->from] + graph->kinds[arc->kind]);
    lc_add(graph->carried, graph->carried, layer->held, layer->node_count);
}

static void bid_for_levels(const lc_graph *graph, const lc_layer *layer, bool has_tolls,
                           double *costs)
{
    const lc_tolls *tolls = &layer->tolls[LC_LEVEL];
    lc_forbid(costs, tolls->count);
    for (int32_t node = 0; node < layer->node_count; node++)
        costs[layer->levels[node]] =
            lc_lesser(costs[layer->levels[node]], layer->values[node] + graph->carried[node]);
    for (int32_t level = 0; level < tolls->count && has_tolls; level++)
        costs[level] -= tolls->items[level];
}

void lc_graph_bid(const lc_graph *graph, int32_t step, bool forwards, lc_coupling coupling,
                  lc_softness soft, double *costs)
{
    const lc_layer *layer = &graph->layers[step];
    size_t size = (size_t)layer->node_count * sizeof(double);
    if (coupling == LC_LEVEL) {
        if (forwards)
            reach_nodes(graph, layer, soft);
        else if (step == graph->steps - 1)
            memset(graph->carried, 0, size);
        bid_for_levels(graph, layer, !forwards, costs);
        if (!forwards)
            memcpy(layer->values, graph->carried, size);
        return;
    }
    if (coupling == (forwards ? LC_DRIFT : LC_LOAD))
        survey_kinds(graph, layer);
    bid_for_kinds(graph, layer, coupling, soft, costs);
}

void lc_graph_leave(const lc_graph *graph, int32_t step, bool forwards, lc_softness soft)
{
    const lc_layer *layer = &graph->layers[step];
    if (forwards) {
        for (int32_t node = 0; node < layer->node_count; node++)
            layer->values[node] =
                graph->carried[node] + layer->tolls[LC_LEVEL].items[layer->levels[node]];
        return;
    }
    price_kinds(graph, layer);
    lc_forbid(graph->carried, layer[-1].node_count);
    for (const lc_arc *arc = layer->arcs; arc < layer->arcs + layer->arc_count; arc++)
        graph->carried[arc->from] = lc_soft_min(soft, graph->carried[arc->from],
                                                graph->ahead[arc->to] + graph->kinds[arc->kind]);
}

double lc_graph_solve(const lc_graph *graph)
{
    for (int32_t step = 0; step < graph->steps; step++) {
        reach_nodes(graph, &graph->layers[step], (lc_softness){0});
        lc_graph_leave(graph, step, true, (lc_softness){0});
    }
    const lc_layer *last = &graph->layers[graph->steps - 1];
    return graph->constant + lc_least(last->values, last->node_count);
}
