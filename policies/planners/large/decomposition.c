/*
 * With true minima, block coordinate ascent soon stalls on ties (Werner, "A linear programming
 * approach to max-sum problem: a review"). So they are soft, and harden as the sweeps run out.
 */
#include "policies/planners/large/decomposition.h"

#include "policies/planners/large/graph.h"
#include "policies/planners/large/haulier.h"

enum { FEWEST_RESIDUES = 24, MOST_STATES = 1 << 22 };

static const double COLDEST = 5e-4; /* of a pallet's freight */

typedef struct {
    const lc_market *market;
    lc_graph *graphs;
    int32_t count;
    lc_haulier haulier;
    double work;          /* of a sweep */
    double *stack;        /* a row of residues for each graph, and one more */
    double *own, *trucks; /* by value */
} decomposition;

static const lc_tolls *tolls_of(const decomposition *self, int32_t graph, int32_t step,
                                lc_coupling coupling)
{
    return &self->graphs[graph].layers[step].tolls[coupling];
}

/* Tolls with one value stay at zero and only shift a total, so they are taken together. */
static double *start_total(const decomposition *self, int32_t step, lc_coupling coupling)
{
    double *total = self->haulier.steps[step].totals[coupling];
    int64_t sum = 0;
    for (int32_t i = 0; i < self->count; i++) {
        const lc_tolls *tolls = tolls_of(self, i, step, coupling);
        sum += tolls->count == 1 ? tolls->least : 0;
    }
    lc_forbid(total, self->haulier.ring.modulus);
    total[lc_residue(self->haulier.ring, sum)] = 0;
    return total;
}

/* Settles each graph's tolls in turn, against all that the trucks and the others then offer. */
static void settle(const decomposition *self, int32_t step, bool forwards, lc_coupling coupling)
{
    lc_ring ring = self->haulier.ring;
    double *after = self->stack, cap = 2 * lc_truck_cost(self->market);
    lc_haulier_bid(&self->haulier, step, coupling, after);
    for (int32_t i = self->count - 1; i >= 0; i--) {
        const lc_tolls *tolls = tolls_of(self, i, step, coupling);
        if (tolls->count > 1) {
            lc_ring_take(ring, after, tolls, after + ring.modulus);
            after += ring.modulus;
        }
    }
    double *total = start_total(self, step, coupling);
    for (int32_t i = 0; i < self->count; i++) {
        const lc_tolls *tolls = tolls_of(self, i, step, coupling);
        lc_graph_bid(&self->graphs[i], step, forwards, coupling, ring.soft, self->own);
        if (tolls->count == 1)
            continue;
        after -= ring.modulus;
        lc_ring_between(ring, total, after, tolls, self->trucks);
        lc_tolls_settle(tolls, self->own, self->trucks, cap);
        lc_ring_add(ring, total, tolls, total);
    }
}

/* Any tolls give a bound, so it may stop in any step. */
static void sweep(const decomposition *self, bool forwards, const lc_meter *meter)
{
    int32_t steps = self->market->lane->steps;
    for (int32_t done = 0; done < steps && !lc_meter_is_overdrawn(meter); done++) {
        int32_t step = forwards ? done : steps - 1 - done;
        for (lc_coupling turn = 0; turn < LC_COUPLINGS; turn++)
            settle(self, step, forwards, forwards ? turn : LC_COUPLINGS - 1 - turn);
        for (int32_t i = 0; i < self->count; i++)
            lc_graph_leave(&self->graphs[i], step, forwards, self->haulier.ring.soft);
        lc_haulier_leave(&self->haulier, step, forwards);
    }
}

/* A pass forwards with true minima, which returns the bound. */
static double solve(decomposition *self)
{
    lc_haulier *haulier = &self->haulier;
    int32_t steps = self->market->lane->steps;
    haulier->ring.soft = (lc_softness){0};
    for (int32_t step = 0; step < steps; step++) {
        for (lc_coupling coupling = 0; coupling < LC_COUPLINGS; coupling++) {
            double *total = start_total(self, step, coupling);
            for (int32_t i = 0; i < self->count; i++)
                if (tolls_of(self, i, step, coupling)->count > 1)
                    lc_ring_add(haulier->ring, total, tolls_of(self, i, step, coupling), total);
        }
        lc_haulier_leave(haulier, step, true);
    }
    double bound = lc_least(haulier->steps[steps - 1].so_far, haulier->ring.modulus);
    for (int32_t i = 0; i < self->count; i++)
        bound += lc_graph_solve(&self->graphs[i]);
    return bound;
}

/* Returns its bytes, and adds to the work of a sweep and to the `heaviest` loads. */
static double weigh_graph(decomposition *self, const lc_graph *graph, int32_t modulus,
                          int64_t *heaviest)
{
    double values = 0;
    for (const lc_layer *layer = graph->layers; layer < graph->layers + graph->steps; layer++) {
        *heaviest++ += layer->tolls[LC_LOAD].least + layer->tolls[LC_LOAD].count - 1;
        for (const lc_tolls *tolls = layer->tolls; tolls < layer->tolls + LC_COUPLINGS; tolls++)
            values += tolls->count > 1 ? tolls->count + 1 : 0;
    }
    self->work += values * (30 + 2.5 * modulus) +
                  6 * (double)(graph->arc_count + graph->node_count) + 100.0 * graph->steps;
    return 8 * values + 6 * (double)graph->arc_count + 18 * (double)graph->node_count +
           200.0 * graph->steps;
}

static bool draw_graph(const lc_market *market, int32_t product, double bytes, lc_meter *meter,
                       lc_arena *arena, lc_graph *graph)
{
    lc_arena scratch = {0};
    lc_stairs stairs = lc_stairs_of(market->lane, product, market->lane->steps, false, &scratch);
    lc_item item = {.states = INT64_MAX};
    if (!scratch.failed && !stairs.is_loose)
        item = lc_item_outline(market, &stairs, (lc_reach){.kind = LC_AT_ANY_LOAD}, &scratch);
    bool fits = !scratch.failed && item.states <= MOST_STATES &&
                lc_meter_affords_sweeps(meter, (double)item.work);
    if (fits)
        lc_item_furnish(&item, true, &scratch);
    fits = fits && !scratch.failed && lc_graph_of(&item, (int64_t)(bytes / 10), arena, graph);
    lc_meter_spend(meter, fits ? 2 * item.work + 20 * graph->arc_count : 0);
    arena->failed |= scratch.failed;
    lc_arena_free(&scratch);
    return fits;
}

/* False if it is too large. */
static bool lay_out(decomposition *self, double most_bytes, lc_meter *meter, lc_arena *arena)
{
    const lc_lane *lane = self->market->lane;
    int64_t truck = self->market->workhorse->terms.pallets, values = 0;
    int32_t modulus =
        (int32_t)lc_min(LC_MOST_RESIDUES, truck * lc_ceil_div(FEWEST_RESIDUES, truck));
    int64_t *heaviest = LC_NEW(arena, int64_t, lane->steps);
    self->graphs = LC_NEW(arena, lc_graph, lane->product_count);
    self->work = 5.0 * lane->steps * modulus * modulus;
    double bytes = most_bytes - 50.0 * lane->steps * modulus;
    for (; self->count < lane->product_count; self->count++) {
        lc_graph *graph = &self->graphs[self->count];
        if (arena->failed || bytes < 0 ||
            !draw_graph(self->market, self->count, bytes, meter, arena, graph))
            return false;
        bytes -= weigh_graph(self, graph, modulus, heaviest);
        values = lc_max(values, graph->most_values);
        if (!lc_meter_affords_sweeps(meter, self->work)) {
            /* This notes what all the products would need, if the rest are like these. */
            const lc_lane_product *last = &lane->products[self->count];
            double done = fmax((self->count + 1.0) / lane->product_count,
                               (double)(last->first_order + last->order_count) / lane->order_count);
            lc_meter_affords_sweeps(meter, self->work / done);
            return false;
        }
    }
    self->haulier = lc_haulier_open(self->market, modulus, heaviest, arena);
    self->stack = LC_NEW(arena, double, (self->count + 1) * modulus);
    self->own = LC_NEW(arena, double, values);
    self->trucks = LC_NEW(arena, double, values);
    return !arena->failed;
}

double lc_decomposition_bound(const lc_market *market, double sweeps, double most_bytes,
                              lc_meter *meter)
{
    lc_arena arena = {0};
    decomposition self = {.market = market};
    double bound = 0;
    if (lay_out(&self, most_bytes, meter, &arena)) {
        solve(&self);
        lc_meter part = lc_meter_part(meter, 0.95);
        double left = 1;
        for (int32_t done = 0; left > 0; done++) {
            self.haulier.ring.soft =
                lc_softness_at(lc_temperature(COLDEST * lc_pallet_rate(market), left));
            sweep(&self, done % 2 == 1, meter);
            lc_meter_spend(&part, (int64_t)self.work);
            left = 1 - fmax(lc_meter_progress(&part), (done + 1) / sweeps);
        }
        bound = solve(&self);
    }
    bound = arena.failed ? NAN : bound;
    lc_arena_free(&arena);
    return bound;
}
