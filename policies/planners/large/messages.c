#include "policies/planners/large/messages.h"

/* One product in one step. */
typedef struct {
    lc_ring ring;
    lc_range layer;
    const int32_t *first_arcs;
    const lc_arc *arcs;
    uint8_t (*arc_values)[2];
    const float *loads, *drifts, *levels; /* tolls */
    const float *ahead;                   /* by the node that an arc reaches */
} stage;

static inline stage stage_of(const lc_tolls *tolls, const lc_tolled_graph *product, int32_t step)
{
    return (stage){.ring = tolls->ring,
                   .layer = lc_graph_layer(product->graph, step),
                   .first_arcs = product->graph->first_arcs,
                   .arcs = product->graph->arcs,
                   .arc_values = product->arc_values,
                   .loads = lc_tolls_at(product, step, LC_LOAD),
                   .drifts = lc_tolls_at(product, step, LC_DRIFT),
                   .levels = lc_tolls_at(product, step, LC_LEVEL),
                   .ahead = tolls->links[step].cut ? product->seam : product->below};
}

static inline float tolled_cost(const stage *at, int32_t arc)
{
    return lc_lesser(at->arcs[arc].cost, LC_DEAREST) + at->loads[at->arc_values[arc][LC_LOAD]] +
           at->drifts[at->arc_values[arc][LC_DRIFT]];
}

static void fill_with_dearest(float *costs, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        costs[i] = LC_DEAREST;
}

void lc_product_pass_down(const lc_tolls *tolls, const lc_tolled_graph *product, int32_t step)
{
    stage at = stage_of(tolls, product, step);
    lc_range next = lc_graph_layer(product->graph, step - 1);
    float *above = product->above;
    fill_with_dearest(&above[next.first], next.end - next.first);
    for (int32_t node = at.layer.first; node < at.layer.end; node++) {
        float so_far = above[node] + at.levels[product->node_values[node]];
        for (int32_t arc = at.first_arcs[node]; arc < at.first_arcs[node + 1]; arc++) {
            float *reached = &above[at.arcs[arc].to];
            *reached = lc_soft_min(at.ring, *reached, so_far + tolled_cost(&at, arc));
        }
    }
    lc_costs_level(&above[next.first], next.end - next.first);
}

float lc_product_pass_up(const lc_tolls *tolls, const lc_tolled_graph *product, int32_t step)
{
    stage at = stage_of(tolls, product, step);
    for (int32_t node = at.layer.first; node < at.layer.end; node++) {
        float least = LC_DEAREST;
        for (int32_t arc = at.first_arcs[node]; arc < at.first_arcs[node + 1]; arc++)
            least = lc_soft_min(at.ring, least, tolled_cost(&at, arc) + at.ahead[at.arcs[arc].to]);
        product->below[node] = least + at.levels[product->node_values[node]];
    }
    return lc_costs_level(&product->below[at.layer.first], at.layer.end - at.layer.first);
}

void lc_product_costs(const lc_tolls *tolls, const lc_tolled_graph *product, int32_t step,
                      lc_tally tally, float *costs)
{
    stage at = stage_of(tolls, product, step);
    fill_with_dearest(costs, product->booths[step].count[tally]);
    for (int32_t node = at.layer.first; node < at.layer.end; node++) {
        uint8_t level = product->node_values[node];
        if (tally == LC_LEVEL) {
            float through = product->above[node] + product->below[node];
            costs[level] = lc_soft_min(at.ring, costs[level], through);
            continue;
        }
        float so_far = product->above[node] + at.levels[level];
        for (int32_t arc = at.first_arcs[node]; arc < at.first_arcs[node + 1]; arc++) {
            float *cost = &costs[at.arc_values[arc][tally]];
            *cost = lc_soft_min(at.ring, *cost,
                                so_far + tolled_cost(&at, arc) + at.ahead[at.arcs[arc].to]);
        }
    }
}

static const float *ahead_of(const lc_link *link)
{
    return link->cut ? link[-1].seam : link[-1].below;
}

static void fold(lc_ring ring, const float *from, int way, const float *kernel, float *out)
{
    lc_residues_fold(ring, from, way, kernel, ring.modulus, out);
}

/* The cost of each drop in the total level over a step. */
static void drop_costs(lc_ring ring, const lc_link *link, float *costs)
{
    lc_residues_add(ring, link->tally[LC_LOAD], link->excess, costs);
    fold(ring, costs, 1, link->tally[LC_DRIFT], costs);
}

void lc_trucks_pass_down(const lc_tolls *tolls, int32_t step)
{
    const lc_link *link = &tolls->links[step];
    float drops[LC_MOST_RESIDUES], so_far[LC_MOST_RESIDUES];
    drop_costs(tolls->ring, link, drops);
    lc_residues_add(tolls->ring, link->above, link->tally[LC_LEVEL], so_far);
    fold(tolls->ring, so_far, 1, drops, link[-1].above);
    lc_costs_level(link[-1].above, tolls->ring.modulus);
}

static void cost_ahead(lc_ring ring, const lc_link *link, float *costs)
{
    float drops[LC_MOST_RESIDUES];
    drop_costs(ring, link, drops);
    fold(ring, ahead_of(link), -1, drops, costs);
}

float lc_trucks_pass_up(const lc_tolls *tolls, int32_t step)
{
    const lc_link *link = &tolls->links[step];
    cost_ahead(tolls->ring, link, link->below);
    lc_residues_add(tolls->ring, link->below, link->tally[LC_LEVEL], link->below);
    return lc_costs_level(link->below, tolls->ring.modulus);
}

void lc_trucks_costs(const lc_tolls *tolls, int32_t step, lc_tally tally, float *costs)
{
    lc_ring ring = tolls->ring;
    const lc_link *link = &tolls->links[step];
    float drops[LC_MOST_RESIDUES];
    if (tally == LC_LEVEL) {
        cost_ahead(ring, link, costs);
        lc_residues_add(ring, costs, link->above, costs);
    } else {
        lc_residues_add(ring, link->above, link->tally[LC_LEVEL], drops);
        fold(ring, drops, 1, ahead_of(link), drops);
    }
    if (tally == LC_LOAD) {
        fold(ring, drops, -1, link->tally[LC_DRIFT], costs);
        lc_residues_add(ring, costs, link->excess, costs);
    } else if (tally == LC_DRIFT) {
        lc_residues_add(ring, link->tally[LC_LOAD], link->excess, costs);
        fold(ring, costs, 1, drops, costs);
    }
    lc_costs_level(costs, ring.modulus);
}

float lc_forgone_tolls(const lc_tolled_graph *product, int32_t step, lc_tally tally, float *costs)
{
    const float *tolls = lc_tolls_at(product, step, tally);
    int32_t count = product->booths[step].count[tally];
    costs[0] = -tolls[0];
    for (int32_t value = 1; value < count; value++)
        costs[value] = -tolls[value];
    return -lc_costs_level(costs, count);
}

double lc_trucks_tally(const lc_tolls *tolls, int32_t step, lc_tally tally)
{
    const lc_link *link = &tolls->links[step];
    float *total = link->tally[tally], forgone[LC_MOST_RESIDUES];
    double income = 0;
    lc_residues_only(tolls->ring, link->least[tally], total);
    for (int32_t i = 0; i < tolls->graphs->lane->product_count; i++) {
        int32_t count = tolls->products[i].booths[step].count[tally];
        income += lc_forgone_tolls(&tolls->products[i], step, tally, forgone);
        if (count > 1)
            lc_residues_fold(tolls->ring, total, -1, forgone, count, total);
    }
    return lc_costs_level(total, tolls->ring.modulus) - income;
}
