/*
 * Finds good tolls by coordinate ascent. Each move shifts a product's tolls in one step so that the
 * product and the trucks come to rank its values alike. With true minima this soon stalls on ties,
 * so the minima start soft and harden as the work runs out.
 */
#include "policies/planners/large/messages.h"

#include <string.h>

enum { SHORTEST_BLOCK = 12, USUAL_BLOCK = 45 };

/* In ticks. */
static const float LAST_SOFTNESS = 8e-5f * LC_TRUCK_TICKS;
static const float SOFTNESS_TO_STEER_BY = 1.2e-3f * LC_TRUCK_TICKS;
static const float HOPELESS = 2 * LC_TRUCK_TICKS, HIGHEST_TOLL = 4 * LC_TRUCK_TICKS;

static const double USUAL_WORK = 5e9; /* more than this buys more sweeps, even for a small lane */

/* `before` is the tally of the products before this one, and `after` all else on the trucks' side.
 */
static void move_tolls(const lc_tolls *all, const lc_tolled_graph *product, int32_t step,
                       lc_tally tally, const float *before, const float *after)
{
    int32_t count = product->booths[step].count[tally];
    float *tolls = lc_tolls_at(product, step, tally);
    float own[LC_MOST_RESIDUES], trucks[LC_MOST_RESIDUES], moved[LC_MOST_RESIDUES];
    lc_product_costs(all, product, step, tally, own);
    lc_residues_between(all->ring, before, after, count, trucks);
    for (int32_t value = 0; value < count; value++)
        trucks[value] -= tolls[value];
    lc_costs_level(own, count);
    lc_costs_level(trucks, count);
    for (int32_t value = 0; value < count; value++)
        moved[value] = tolls[value] + 0.5f * (lc_lesser(trucks[value], HOPELESS) -
                                              lc_lesser(own[value], HOPELESS));
    lc_costs_level(moved, count);
    for (int32_t value = 0; value < count; value++)
        moved[value] = lc_lesser(moved[value], HIGHEST_TOLL);
    if (tally == LC_LEVEL) {
        lc_range layer = lc_graph_layer(product->graph, step);
        for (int32_t node = layer.first; node < layer.end; node++)
            product->below[node] +=
                moved[product->node_values[node]] - tolls[product->node_values[node]];
    }
    memcpy(tolls, moved, (size_t)count * sizeof *tolls);
}

/* Moves one tally's tolls for each product in turn. `stack` has a row for each, and one more. */
static void balance_tally(const lc_tolls *tolls, int32_t step, lc_tally tally, float *stack)
{
    lc_ring ring = tolls->ring;
    int32_t products = tolls->graphs->lane->product_count;
    float forgone[LC_MOST_RESIDUES], *after = stack;
    lc_trucks_costs(tolls, step, tally, after);
    for (int32_t i = products - 1; i >= 0; i--) {
        int32_t count = tolls->products[i].booths[step].count[tally];
        if (count == 1)
            continue;
        lc_forgone_tolls(&tolls->products[i], step, tally, forgone);
        lc_residues_fold(ring, after, 1, forgone, count, after + ring.modulus);
        after += ring.modulus;
    }
    float *total = tolls->links[step].tally[tally];
    lc_residues_only(ring, tolls->links[step].least[tally], total);
    for (int32_t i = 0; i < products; i++) {
        int32_t count = tolls->products[i].booths[step].count[tally];
        if (count == 1)
            continue;
        after -= ring.modulus;
        move_tolls(tolls, &tolls->products[i], step, tally, total, after);
        lc_forgone_tolls(&tolls->products[i], step, tally, forgone);
        lc_residues_fold(ring, total, -1, forgone, count, total);
    }
    lc_costs_level(total, ring.modulus);
}

static void pass_step_down(const lc_tolls *tolls, int32_t step)
{
    for (int32_t i = 0; i < tolls->graphs->lane->product_count; i++)
        lc_product_pass_down(tolls, &tolls->products[i], step);
    lc_trucks_pass_down(tolls, step);
}

static void sweep_down(const lc_tolls *tolls, lc_range block, float *stack)
{
    for (int32_t step = block.end - 1; step >= block.first; step--) {
        balance_tally(tolls, step, LC_LEVEL, stack);
        balance_tally(tolls, step, LC_DRIFT, stack);
        balance_tally(tolls, step, LC_LOAD, stack);
        if (step > block.first)
            pass_step_down(tolls, step);
    }
}

static void sweep_up(const lc_tolls *tolls, lc_range block, float *stack)
{
    for (int32_t step = block.first; step < block.end; step++) {
        balance_tally(tolls, step, LC_LOAD, stack);
        balance_tally(tolls, step, LC_DRIFT, stack);
        for (int32_t i = 0; i < tolls->graphs->lane->product_count; i++)
            lc_product_pass_up(tolls, &tolls->products[i], step);
        balance_tally(tolls, step, LC_LEVEL, stack);
        lc_trucks_pass_up(tolls, step);
    }
}

static void split_evenly(lc_range nodes, float *above, const float *below, float *seam)
{
    for (int32_t node = nodes.first; node < nodes.end; node++) {
        seam[node] = 0.5f * (below[node] - above[node]);
        above[node] = -seam[node];
    }
}

/* Gives each side of a cut half of what it costs to cross it at each node. */
static void mend_cut(const lc_tolls *tolls, int32_t step)
{
    pass_step_down(tolls, step);
    for (int32_t i = 0; i < tolls->graphs->lane->product_count; i++) {
        const lc_tolled_graph *product = &tolls->products[i];
        split_evenly(lc_graph_layer(product->graph, step - 1), product->above, product->below,
                     product->seam);
    }
    const lc_link *link = &tolls->links[step - 1];
    split_evenly((lc_range){0, tolls->ring.modulus}, link->above, link->below, link->seam);
}

static int32_t count_blocks(const lc_lane *lane)
{
    return lane->steps < 2 * SHORTEST_BLOCK ? 1
                                            : 2 * (int32_t)lc_max(1, lane->steps / USUAL_BLOCK / 2);
}

static lc_range block_of(const lc_lane *lane, int64_t index)
{
    return (lc_range){(int32_t)(index * lane->steps / count_blocks(lane)),
                      (int32_t)((index + 1) * lane->steps / count_blocks(lane))};
}

/*
 * Sweeps all blocks at once, neighbours in opposite directions. Where two meet, the costs on both
 * sides are fresh, so that cut is mended. False if out of memory.
 */
static bool sweep_blocks(const lc_tolls *tolls, int32_t sweep, const lc_meter *meter)
{
    const lc_lane *lane = tolls->graphs->lane;
    int32_t blocks = count_blocks(lane);
    bool failed = false;
#pragma omp parallel num_threads(lc_meter_threads(meter, blocks, (double)tolls->sweep_work / 2)) \
    reduction(||                                                                                 \
              : failed)
    {
        lc_arena arena = {0};
        float *stack = LC_NEW(&arena, float, (lane->product_count + 1) * tolls->ring.modulus);
#pragma omp for schedule(dynamic) nowait
        for (int32_t i = 0; i < blocks; i++)
            if (stack && !lc_effort_stopped(&meter->effort))
                ((i + sweep) % 2 == 0 ? sweep_up : sweep_down)(tolls, block_of(lane, i), stack);
        failed = arena.failed;
        lc_arena_free(&arena);
    }
    for (int32_t i = 1 + sweep % 2; i < blocks; i += 2)
        mend_cut(tolls, block_of(lane, i).first);
    return !failed;
}

/* Sets every tally and every `below` afresh, and returns the least cost of both sides together. */
static double pass_up(lc_tolls *tolls, float softness, lc_meter *meter)
{
    const lc_lane *lane = tolls->graphs->lane;
    tolls->ring = lc_ring_of(tolls->ring.modulus, softness);
    double total = 0; /* exact, in any order, when it matters: with whole tolls and no softness */
#pragma omp parallel reduction(+ : total) \
    num_threads(lc_meter_threads(meter, lane->steps, (double)tolls->sweep_work / 4))
    {
#pragma omp for schedule(dynamic) nowait
        for (int32_t i = 0; i < lane->product_count; i++)
            for (int32_t step = 0; step < lane->steps; step++)
                total += lc_product_pass_up(tolls, &tolls->products[i], step);
#pragma omp for schedule(dynamic) nowait
        for (int32_t step = 0; step < lane->steps; step++)
            for (lc_tally tally = 0; tally < LC_TALLIES; tally++)
                total += lc_trucks_tally(tolls, step, tally);
    }
    for (int32_t step = 0; step < lane->steps; step++)
        total += lc_trucks_pass_up(tolls, step);
    lc_meter_spend(meter, tolls->sweep_work / 4);
    return total;
}

static void set_cuts(lc_tolls *tolls, bool cut)
{
    const lc_lane *lane = tolls->graphs->lane;
    for (int32_t i = 1; i < count_blocks(lane); i++)
        tolls->links[block_of(lane, i).first].cut = cut;
}

/* Falls by a nearly constant factor, to about a hundredth, as `left` goes from 1 to 0. */
static float softness_at(float left)
{
    float root = 1 + 0.78f * left, square = root * root;
    return LAST_SOFTNESS * square * square * square * square;
}

bool lc_tolls_balance(lc_tolls *tolls, double sweeps, lc_meter *meter)
{
    set_cuts(tolls, true);
    pass_up(tolls, softness_at(1), meter);
    for (int32_t step = tolls->graphs->lane->steps - 1; step > 0; step--)
        if (!tolls->links[step].cut)
            pass_step_down(tolls, step);
    sweeps *= sqrt(fmax(1, lc_meter_left(meter) / USUAL_WORK));
    bool failed = false;
    for (int32_t sweep = 0; !failed; sweep++) {
        float left = (float)(1 - fmax(lc_meter_progress(meter), sweep / sweeps));
        if (left <= 0)
            break;
        tolls->ring = lc_ring_of(tolls->ring.modulus, softness_at(left));
        failed = !sweep_blocks(tolls, sweep, meter);
        lc_meter_spend(meter, tolls->sweep_work);
    }
    set_cuts(tolls, false);
    return !failed;
}

int64_t lc_tolls_bound(lc_tolls *tolls, lc_meter *meter)
{
    const lc_lane *lane = tolls->graphs->lane;
    for (int32_t i = 0; i < lane->product_count; i++) {
        const lc_booth *last = &tolls->products[i].booths[lane->steps - 1];
        float *all = tolls->products[i].tolls;
        for (int32_t toll = 0; toll < last->first[LC_LEVEL] + last->count[LC_LEVEL]; toll++)
            all[toll] = (float)(int32_t)(all[toll] + 0.5f);
    }
    return (int64_t)pass_up(tolls, 0, meter);
}

void lc_tolls_look_ahead(lc_tolls *tolls, lc_meter *meter)
{
    const lc_lane *lane = tolls->graphs->lane;
    pass_up(tolls, SOFTNESS_TO_STEER_BY, meter);
    for (int32_t i = 0; i < lane->product_count; i++) {
        lc_tolled_graph *product = &tolls->products[i];
        for (int32_t step = 0; step < lane->steps; step++) {
            lc_range layer = lc_graph_layer(product->graph, step);
            const float *levels = lc_tolls_at(product, step, LC_LEVEL);
            for (int32_t node = layer.first; node < layer.end; node++)
                product->below[node] -= levels[product->node_values[node]];
        }
    }
    for (int32_t step = 0; step < lane->steps; step++)
        for (int32_t i = 0; i < tolls->ring.modulus; i++)
            tolls->links[step].below[i] -= tolls->links[step].tally[LC_LEVEL][i];
}
