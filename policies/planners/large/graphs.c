#include "policies/planners/large/graphs.h"

#include <math.h>

enum { WIDENING = 4, MOST_WIDTH = 1 << 13 };

/* One product may take this many times its even share of the work, since most take far less. */
static const double SHARE_OF_A_HARD_PRODUCT = 4;
static const double LEAST_CELL_WORK = 4e3, MOST_WORK = 5e8;

static double guess_work(const lc_lane *lane)
{
    return LEAST_CELL_WORK / 4 * lane->product_count * lane->steps;
}

static void add_up(lc_graphs *graphs)
{
    graphs->found = graphs->tight = graphs->complete = true;
    for (int32_t product = 0; product < graphs->lane->product_count; product++) {
        const lc_graph *graph = &graphs->of[product];
        graphs->found &= graph->node_count > 0;
        graphs->tight &= graph->tight;
        graphs->complete &= graph->complete;
        graphs->least += graph->least;
        graphs->bound += graph->bound;
        graphs->arc_count += graph->arc_count;
        graphs->crowded += graph->crowded;
        graphs->work += graph->work;
    }
    for (int32_t step = 0; step < graphs->lane->steps; step++) {
        graphs->least -= graphs->prices->rebate[step];
        graphs->bound -= graphs->prices->rebate[step];
    }
}

lc_status lc_graphs_build(lc_graphs *graphs, const lc_prices *prices, lc_view view, int32_t width,
                          lc_meter *meter, lc_error *error)
{
    const lc_lane *lane = prices->lane;
    lc_arena_free(&graphs->arena);
    *graphs = (lc_graphs){.lane = lane, .prices = prices, .view = view, .width = width};
    graphs->of = LC_NEW(&graphs->arena, lc_graph, lane->product_count);
    if (!graphs->of)
        return lc_fail_memory(error);
    double share = fmin(1, SHARE_OF_A_HARD_PRODUCT / lane->product_count) *
                   fmin(lc_meter_left(meter), MOST_WORK);
    double work = fmin(MOST_WORK, fmax(share, LEAST_CELL_WORK * lane->steps));
    lc_graph_request request = {prices, view, width, work, &meter->effort};
#pragma omp parallel num_threads(lc_meter_threads(meter, lane->product_count, guess_work(lane)))
    {
        lc_arena arena = {0}, scratch = {0};
#pragma omp for schedule(dynamic) nowait
        for (int32_t product = 0; product < lane->product_count; product++) {
            graphs->of[product] = lc_graph_build(&request, product, &arena, &scratch);
            arena.failed |= scratch.failed;
            lc_arena_reset(&scratch);
        }
        lc_arena_free(&scratch);
#pragma omp critical(lc_graphs_arena)
        lc_arena_adopt(&graphs->arena, &arena);
    }
    if (graphs->arena.failed)
        return lc_fail_memory(error);
    add_up(graphs);
    lc_meter_spend(meter, graphs->work);
    return LC_OK;
}

lc_status lc_graphs_widen(lc_graphs *graphs, double most_arcs, lc_meter *meter, lc_error *error)
{
    while (graphs->crowded > 0 && graphs->width < MOST_WIDTH) {
        double arcs = (double)(graphs->arc_count + (WIDENING - 1) * graphs->crowded);
        double work = (double)graphs->work * arcs / (double)lc_max(1, graphs->arc_count);
        if (arcs > most_arcs || work > lc_meter_left(meter))
            break;
        LC_TRY(lc_graphs_build(graphs, graphs->prices, graphs->view, WIDENING * graphs->width,
                               meter, error));
    }
    return LC_OK;
}
